package main

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
)

// A mutant is one small change of the source.
type mutant struct {
	id   int    // the number of its switch
	file string // from the module's root, with slashes
	line int
	// function is the name of the declaration, with the receiver's type for a method, and version a digest of its text.
	function, version string
	// change is the code and what becomes of it. It ends in a number, such as #2, if the function has had it before.
	change string
}

// name stays the same when other parts of the file change.
func (m mutant) name() string { return m.file + " " + m.function + ": " + m.change }

// key tells the mutant also from its namesake in another version of the function.
func (m mutant) key() string { return digest(m.name() + m.version) }

func (m mutant) String() string {
	return fmt.Sprintf("%s:%d %s: %s", m.file, m.line, m.function, m.change)
}

func digest(text string) string { return fmt.Sprintf("%.8x", sha256.Sum256([]byte(text))) }

// A weaver rewrites one file, so that each of its mutants stands behind a switch of package toggle. No operand is
// evaluated twice, and no line moves.
type weaver struct {
	pkg     *packages.Package
	file    string
	source  string
	within  mutant         // what the mutants of the present declaration share
	uses    map[string]int // how often each name has been given
	mutants []mutant       // those of earlier files too
	edits   []edit
	imports map[string]string // the names of the packages that the switches need, by path
}

// An edit replaces the bytes from, …, to − 1. Nodes are visited from the outside in, so at one offset the texts that
// close a call go in the reverse order of their making, and before those that open one.
type edit struct {
	from, to, rank int
	text           string
}

const (
	switches    = "toggle_"
	quotedRunes = 60 // of the source, in a mutant's name
)

func (w *weaver) weave(file *ast.File, togglePath string) string {
	w.imports = map[string]string{togglePath: switches}
	w.uses = make(map[string]int)
	for _, declaration := range file.Decls {
		w.within = mutant{file: w.file, function: title(declaration), version: digest(w.text(declaration))}
		ast.PreorderStack(declaration, nil, w.visit)
	}
	if len(w.edits) == 0 {
		return w.source
	}
	for _, path := range slices.Sorted(maps.Keys(w.imports)) {
		w.open(file.Name.End(), fmt.Sprintf("; import %s %q", w.imports[path], path))
	}
	slices.SortFunc(w.edits, func(a, b edit) int {
		return cmp.Or(cmp.Compare(a.from, b.from), cmp.Compare(a.to, b.to), cmp.Compare(a.rank, b.rank))
	})
	var woven strings.Builder
	done := 0
	for _, e := range w.edits {
		woven.WriteString(w.source[done:e.from] + e.text)
		done = e.to
	}
	return woven.String() + w.source[done:]
}

// add registers a mutant of node, and returns its number.
func (w *weaver) add(node ast.Node, change string) int {
	quoted := strings.Join(strings.Fields(w.text(node)), " ")
	m := w.within
	m.id, m.line = len(w.mutants)+1, w.pkg.Fset.Position(node.Pos()).Line
	m.change = fmt.Sprintf("%.*s ⇒ %s", quotedRunes, quoted, change)
	w.uses[m.name()]++
	if uses := w.uses[m.name()]; uses > 1 {
		m.change += fmt.Sprintf(" #%d", uses)
	}
	w.mutants = append(w.mutants, m)
	return m.id
}

// title names a function, a method as Type.Method, and the variables of a package as "var".
func title(declaration ast.Decl) string {
	function, ok := declaration.(*ast.FuncDecl)
	if !ok {
		return "var"
	}
	if function.Recv == nil {
		return function.Name.Name
	}
	receiver, _, _ := strings.Cut(types.ExprString(function.Recv.List[0].Type), "[")
	return strings.TrimPrefix(receiver, "*") + "." + function.Name.Name
}

func (w *weaver) offset(p token.Pos) int { return w.pkg.Fset.Position(p).Offset }

func (w *weaver) text(node ast.Node) string {
	return w.source[w.offset(node.Pos()):w.offset(node.End())]
}

func (w *weaver) replace(from, to token.Pos, text string) {
	w.edits = append(w.edits, edit{w.offset(from), w.offset(to), len(w.edits) + 1, text})
}

func (w *weaver) open(at token.Pos, text string) { w.replace(at, at, text) }

func (w *weaver) wrap(node ast.Node, before, after string) {
	w.open(node.Pos(), before)
	end := w.offset(node.End())
	w.edits = append(w.edits, edit{end, end, -len(w.edits), after})
}

// call makes node the last argument of a switch, whose call begins as format says.
func (w *weaver) call(node ast.Node, format string, arguments ...any) {
	w.wrap(node, " "+switches+"."+fmt.Sprintf(format, arguments...), ")")
}

// spell writes a type as the woven file can name it.
func (w *weaver) spell(t types.Type) string {
	return types.TypeString(t, func(p *types.Package) string {
		if p == w.pkg.Types {
			return ""
		}
		if w.imports[p.Path()] == "" {
			w.imports[p.Path()] = fmt.Sprintf("%s_%d", p.Name(), len(w.imports))
		}
		return w.imports[p.Path()]
	})
}
