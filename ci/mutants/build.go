package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// A workshop builds the module in root with an overlay, into a scratch folder.
type workshop struct {
	root, scratch string
	// probePackage is the main package that answers probeArgument.
	probePackage string
}

func (w workshop) overlayPath() string { return filepath.Join(w.scratch, "overlay.json") }

func (w workshop) probePath() string { return filepath.Join(w.scratch, "probe.exe") }

func (w workshop) testPath(folder string) string {
	return filepath.Join(w.scratch, strings.ReplaceAll(folder, "/", "_")+".test.exe")
}

// buildProbe builds the probe with every mutant that fits the source and
// compiles. It returns why the others do not, by name.
func (w workshop) buildProbe(ctx context.Context, mutants []mutant) (unfit map[string]attempt, err error) {
	unfit = make(map[string]attempt)
	for {
		folders, err := w.writeOverlay(mutants, unfit)
		if err != nil {
			return nil, err
		}
		// The probe need not import every mutated package.
		output, err := w.compile(ctx, "build", folders...)
		if err == nil {
			output, err = w.compile(ctx, "build", "-o", w.probePath(), w.probePackage)
		}
		if err == nil {
			return unfit, nil
		}
		before := len(unfit)
		for line := range strings.Lines(output) {
			for _, m := range mutants {
				if _, message, blamed := strings.Cut(filepath.ToSlash(line), markPrefix+m.name+":"); blamed {
					unfit[m.name] = attempt{Outcome: notCompiled, Detail: m.file + ":" + strings.TrimSpace(message)}
				}
			}
		}
		if len(unfit) == before {
			return nil, fmt.Errorf("the unmutated tree does not build: %w\n%s", err, output)
		}
	}
}

// writeOverlay weaves in the mutants not yet known to be unfit, and notes those
// that prove so. It returns the packages to compile.
func (w workshop) writeOverlay(mutants []mutant, unfit map[string]attempt) (packages []string, err error) {
	sources, grafts := make(map[string]string), make(map[string][]graft)
	for _, m := range mutants {
		if _, known := unfit[m.name]; known {
			continue
		}
		switch source, g, err := w.graft(m); {
		case errors.Is(err, errStale):
			unfit[m.name] = attempt{Outcome: stale, Detail: strings.TrimPrefix(err.Error(), "stale: ")}
		case err != nil:
			unfit[m.name] = attempt{Outcome: notCompiled, Detail: err.Error()}
		default:
			sources[m.file], grafts[m.file] = source, append(grafts[m.file], g)
		}
	}
	overlay := struct{ Replace map[string]string }{make(map[string]string)}
	replace := func(file, content string) error {
		backing := filepath.Join(w.scratch, strings.ReplaceAll(file, "/", "_"))
		overlay.Replace[filepath.Join(w.root, file)] = backing
		return os.WriteFile(backing, []byte(content), 0o600)
	}
	packages = []string{w.probePackage, "os"} // given several packages, go build writes no file
	for file, source := range sources {
		declaration, err := switchFile(source)
		if err = errors.Join(err, replace(file, weave(source, grafts[file])), replace(path.Dir(file)+"/activemutant.go", declaration)); err != nil {
			return nil, err
		}
		packages = append(packages, "./"+path.Dir(file))
	}
	data, err := json.Marshal(overlay)
	return slices.Compact(slices.Sorted(slices.Values(packages))), errors.Join(err, os.WriteFile(w.overlayPath(), data, 0o600))
}

// graft reads the file of m, whatever its line endings, and makes the graft.
func (w workshop) graft(m mutant) (source string, g graft, err error) {
	data, err := os.ReadFile(filepath.Join(w.root, m.file))
	if err != nil {
		return "", g, fmt.Errorf("%w: %w", errStale, err)
	}
	source = strings.ReplaceAll(string(data), "\r\n", "\n")
	g, err = graftFor(m, source)
	return source, g, err
}

func (w workshop) hasTests(folder string) bool {
	entries, _ := os.ReadDir(filepath.Join(w.root, folder))
	return slices.ContainsFunc(entries, func(e os.DirEntry) bool { return strings.HasSuffix(e.Name(), "_test.go") })
}

func (w workshop) buildTests(ctx context.Context, folder string) error {
	if output, err := w.compile(ctx, "test", "-c", "-vet=off", "-o", w.testPath(folder), "./"+folder); err != nil {
		return fmt.Errorf("the tests of %s do not build: %w\n%s", folder, err, output)
	}
	return nil
}

func (w workshop) compile(ctx context.Context, verb string, args ...string) (output string, err error) {
	cmd := exec.CommandContext(ctx, "go", append([]string{verb, "-overlay", w.overlayPath(), "-ldflags=-w"}, args...)...)
	cmd.Dir = w.root
	data, err := cmd.CombinedOutput()
	return string(data), err
}

// moduleRoot returns the folder of the module that the working directory is in.
func moduleRoot(ctx context.Context) (string, error) {
	output, err := exec.CommandContext(ctx, "go", "list", "-m", "-f", "{{.Dir}}", "github.com/vicheck/vicheck").Output()
	if err != nil {
		return "", fmt.Errorf("this needs the go command, and must run in a checkout of vicheck: %w", err)
	}
	return strings.TrimSpace(string(output)), nil
}
