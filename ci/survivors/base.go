package main

import (
	"errors"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"

	"github.com/vicheck/vicheck/ci/survivors/toggle"
	"github.com/vicheck/vicheck/ci/trusted"
)

const (
	trustedPage = "docs/contributing/trusted.md"
	togglePath  = "github.com/vicheck/vicheck/ci/survivors/toggle"
)

// wordingFiles are trusted only because their package is. They word messages or typeset, and get no mutants.
var wordingFiles = []string{
	"prove/internal/lang/advice.go", "prove/internal/lang/error.go", "prove/internal/lang/latex.go",
	"prove/internal/lang/latexline.go",
}

// names tells whether name, which is a file, a package or a tree such as a/..., takes in file.
func names(name, file string) bool {
	tree, isTree := strings.CutSuffix(name, "...")
	return name == file || name == path.Dir(file) || isTree && strings.HasPrefix(file, tree)
}

func anyNames(list []string, file string) bool {
	return slices.ContainsFunc(list, func(name string) bool { return names(name, file) })
}

// weaveBase writes the woven copy of the trusted base, and returns its mutants.
func (b bench) weaveBase() ([]mutant, error) {
	page, err := os.ReadFile(filepath.Join(b.root, trustedPage))
	if err != nil {
		return nil, err
	}
	code := trusted.Code(string(page))
	loaded, err := load(b.root, code)
	if err != nil {
		return nil, err
	}
	var mutants []mutant
	for _, pkg := range loaded {
		for _, syntax := range pkg.Syntax {
			original := pkg.Fset.File(syntax.Pos()).Name()
			file := filepath.ToSlash(strings.TrimPrefix(original, b.root+string(filepath.Separator)))
			if !anyNames(code, file) || slices.Contains(wordingFiles, file) {
				continue
			}
			source, err := os.ReadFile(original)
			if err != nil {
				return nil, err
			}
			w := weaver{pkg: pkg, file: file, source: string(source), mutants: mutants}
			woven := filepath.Join(b.work, flat(file)+".txt")
			if err := os.WriteFile(woven, []byte(w.weave(syntax, togglePath)), 0o644); err != nil {
				return nil, err
			}
			b.woven[original], mutants = woven, w.mutants
		}
	}
	if len(mutants) >= toggle.Capacity {
		return nil, fmt.Errorf("%d mutants are more than toggle.Capacity allows", len(mutants))
	}
	return mutants, nil
}

func load(root string, code []string) ([]*packages.Package, error) {
	var patterns []string
	for _, name := range code {
		if path.Ext(name) == ".go" {
			name = path.Dir(name)
		}
		patterns = append(patterns, "./"+name)
	}
	loaded, err := packages.Load(&packages.Config{Dir: root, Mode: packages.LoadSyntax}, patterns...)
	if err != nil {
		return nil, err
	}
	if packages.PrintErrors(loaded) > 0 {
		return nil, errors.New("the trusted base does not compile")
	}
	slices.SortFunc(loaded, func(a, b *packages.Package) int { return strings.Compare(a.PkgPath, b.PkgPath) })
	return loaded, nil
}

// flat makes a file's name of a path.
func flat(name string) string { return strings.ReplaceAll(name, "/", "_") }

// baseVersion changes whenever the number of a mutant does, or the function that it is in.
func baseVersion(mutants []mutant) string {
	var keys strings.Builder
	for _, m := range mutants {
		keys.WriteString(m.key())
	}
	return digest(keys.String())
}
