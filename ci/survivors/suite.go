package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"go/parser"
	"go/token"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/vicheck/vicheck/ci/survivors/toggle"
)

const (
	// recordingLimit is the CPU time in which a test must pass on the true code, if it is to be used.
	recordingLimit = 20 * time.Second
	// A mutant is taken to run without end once a test needs slowdown times its usual CPU time, and grace more.
	slowdown = 3
	grace    = 2 * time.Second
)

// A test is one top-level test, with what it did on the true code.
type test struct {
	folder, name string
	version      string        // a digest of its code
	cost         time.Duration // in CPU time
	reaches      map[int]bool  // the mutants that would have behaved differently
}

func (t *test) String() string { return t.folder + "." + t.name }

// A bench builds and runs the woven tests of the module at root, and keeps its files in work.
type bench struct {
	root, work string
	woven      map[string]string // the woven copy of each file
	version    string            // a digest of the base, which fixes the numbers of the mutants
	journal    *journal
}

// noMutant is the number that leaves every switch off.
const noMutant = 0

func (b bench) binary(folder string) string { return filepath.Join(b.work, flat(folder)+".test") }

// testMain is added to the tests of each package.
const testMain = `package %s

import (
	"os"
	"testing"

	%q
)

func TestMain(m *testing.M) {
	if os.Getenv(toggle.MutantVariable) == "" {
		os.Exit(m.Run())
	}
	toggle.Serve(m.Run)
}
`

func (b bench) compile(ctx context.Context, folder, someTest string) error {
	clause, err := parser.ParseFile(token.NewFileSet(), someTest, nil, parser.PackageClauseOnly)
	if err != nil {
		return err
	}
	added, overlayFile := b.binary(folder)+".main", b.binary(folder)+".overlay"
	overlay := struct{ Replace map[string]string }{maps.Clone(b.woven)}
	overlay.Replace[filepath.Join(b.root, folder, "toggle_main_test.go")] = added
	text, _ := json.Marshal(overlay) // strings always encode
	err = errors.Join(os.WriteFile(overlayFile, text, 0o644),
		os.WriteFile(added, fmt.Appendf(nil, testMain, clause.Name, togglePath), 0o644))
	if err != nil {
		return err
	}
	build := exec.CommandContext(ctx, "go", "test", "-c", "-vet=off", "-ldflags=-s -w", "-overlay", overlayFile,
		"-o", b.binary(folder), "./"+folder)
	build.Dir = b.root
	if output, err := build.CombinedOutput(); err != nil {
		return fmt.Errorf("compiling the tests of %s: %w\n%s", folder, err, output)
	}
	return nil
}

// suite compiles the tests in folder, and returns those that pass on the true code.
func (b bench) suite(ctx context.Context, folder string) ([]*test, error) {
	files, _ := filepath.Glob(filepath.Join(b.root, folder, "*_test.go"))
	if len(files) == 0 {
		return nil, nil
	}
	if err := b.compile(ctx, folder, files[0]); err != nil {
		return nil, err
	}
	list := exec.CommandContext(ctx, b.binary(folder), "-test.list", "^(Test|Example|Fuzz)")
	list.Dir = filepath.Join(b.root, folder)
	listed, err := list.Output()
	if err != nil {
		return nil, fmt.Errorf("listing the tests of %s: %w", folder, err)
	}
	code, err := readTests(files)
	if err != nil {
		return nil, err
	}
	var tests []*test
	for name := range strings.FieldsSeq(string(listed)) {
		t := &test{folder: folder, name: name, version: code.version(name)}
		if err := b.record(ctx, t); err != nil {
			return nil, err
		}
		if result := b.journal.run(b.version, t).Result; result != passed {
			fmt.Fprintf(os.Stderr, "%s is left out: %s on the true code\n", t, result)
			continue
		}
		tests = append(tests, t)
	}
	return tests, nil
}

// record runs t on the true code, unless the journal has such a run, and fills in its cost and what it reaches.
func (b bench) record(ctx context.Context, t *test) error {
	file := filepath.Join(b.work, flat(t.String())+"."+b.version+".reaches")
	if _, err := os.Stat(file); err != nil || b.journal.run(b.version, t).Result == notRun {
		if err := os.WriteFile(file, nil, 0o644); err != nil {
			return err
		}
		p, err := b.start(ctx, t.folder, noMutant, toggle.RecordVariable+"="+file)
		if err != nil {
			return err
		}
		defer p.stop()
		if _, err := b.try(ctx, p, b.version, t, recordingLimit); err != nil {
			return err
		}
	}
	numbers, err := os.ReadFile(file)
	if err != nil {
		return err
	}
	t.cost, t.reaches = b.journal.run(b.version, t).Cost, make(map[int]bool)
	for number := range strings.FieldsSeq(string(numbers)) {
		id, err := strconv.Atoi(number)
		if err != nil {
			return fmt.Errorf("%s: %w", file, err)
		}
		t.reaches[id] = true
	}
	return nil
}

// try has p, whose mutant has the key, run a test, and writes the result into the journal.
func (b bench) try(ctx context.Context, p *process, key string, t *test, limit time.Duration) (result, error) {
	outcome, cost := p.run(t, limit)
	if ctx.Err() != nil {
		return notRun, ctx.Err()
	}
	return outcome, b.journal.add(entry{Mutant: key, Test: t.String(), Version: t.version, Result: outcome, Cost: cost})
}
