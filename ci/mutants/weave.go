package main

import (
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"slices"
	"strings"
)

// Compiling the generic packages takes far longer than killing a mutant. So one
// overlay holds all mutants: each function gets a faulty copy of its body, which
// runs in its place if switchVariable names that mutant.
const (
	switchVariable = "VICHECK_MUTANT"
	// markPrefix and a mutant's name are the file that the compiler blames for its copy.
	markPrefix = "mutant:"
)

var errStale = errors.New("stale")

// A graft is the code that switches to one mutant, and where it goes.
type graft struct {
	offset int // just past the function's opening brace
	code   string
}

// graftFor makes the graft of m. An error other than errStale means that the
// mutated source does not parse.
func graftFor(m mutant, source string) (graft, error) {
	if n := strings.Count(source, m.old); n != 1 {
		return graft{}, fmt.Errorf("%w: %q occurs %d times in %s", errStale, m.old, n, m.file)
	}
	from := strings.Index(source, m.old)
	to := from + len(m.old)
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, m.file, source, parser.SkipObjectResolution)
	if err != nil {
		return graft{}, err
	}
	signature, body := enclosingFunction(file, file.FileStart+token.Pos(from), file.FileStart+token.Pos(to))
	if body == nil {
		return graft{}, fmt.Errorf("%w: %q is not inside a function in %s", errStale, m.old, m.file)
	}
	if _, err := parser.ParseFile(token.NewFileSet(), m.file, source[:from]+m.new+source[to:], parser.SkipObjectResolution); err != nil {
		return graft{}, err
	}
	start, end := files.Position(body.Lbrace+1), files.Position(body.Rbrace)
	faulty := source[start.Offset:from] + m.new + source[to:end.Offset]
	// The copy must never fall into the true body, even if the fault takes away
	// its last return.
	leave := "return"
	if signature.Results != nil {
		leave = `panic("the mutant does not return")`
	}
	return graft{start.Offset, fmt.Sprintf("if activeMutant == %q {/*line %s%s:%d:%d*/%s\n%s };/*line %s:%d:%d*/",
		m.name, markPrefix, m.name, start.Line, start.Column, faulty, leave, m.file, start.Line, start.Column)}, nil
}

// enclosingFunction returns the outermost function with from, …, to − 1 between its braces.
func enclosingFunction(file *ast.File, from, to token.Pos) (*ast.FuncType, *ast.BlockStmt) {
	for node := range ast.Preorder(file) {
		var signature *ast.FuncType
		var body *ast.BlockStmt
		switch f := node.(type) {
		case *ast.FuncDecl:
			signature, body = f.Type, f.Body
		case *ast.FuncLit:
			signature, body = f.Type, f.Body
		}
		if body != nil && body.Lbrace < from && to <= body.Rbrace {
			return signature, body
		}
	}
	return nil, nil
}

// weave returns the source with its grafts.
func weave(source string, grafts []graft) string {
	for _, g := range slices.SortedStableFunc(slices.Values(grafts), func(a, b graft) int { return cmp.Compare(b.offset, a.offset) }) {
		source = source[:g.offset] + g.code + source[g.offset:]
	}
	return source
}

// switchFile returns a file that declares activeMutant in the package of source.
func switchFile(source string) (string, error) {
	file, err := parser.ParseFile(token.NewFileSet(), "", source, parser.PackageClauseOnly)
	if err != nil {
		return "", err
	}
	return fmt.Sprintf("package %s\n\nimport \"os\"\n\nvar activeMutant = os.Getenv(%q)\n", file.Name.Name, switchVariable), nil
}
