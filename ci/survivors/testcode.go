package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"strings"
)

// A declaration is a function, a method, a type, a constant or a variable of a test file.
type declaration struct {
	text string
	uses []string // every identifier in it
}

// testCode has the declarations of a package's test files, by name. Methods of different types may share one.
type testCode map[string][]declaration

func readTests(files []string) (testCode, error) {
	code := make(testCode)
	for _, file := range files {
		source, err := os.ReadFile(file)
		if err != nil {
			return nil, err
		}
		syntax, err := parser.ParseFile(token.NewFileSet(), file, source, parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		ast.Inspect(syntax, func(node ast.Node) bool {
			declared := declaredNames(node)
			for _, name := range declared {
				text := source[node.Pos()-syntax.FileStart : node.End()-syntax.FileStart]
				code[name.Name] = append(code[name.Name], declaration{string(text), identifiers(node)})
			}
			return len(declared) == 0
		})
	}
	return code, nil
}

func declaredNames(node ast.Node) []*ast.Ident {
	switch node := node.(type) {
	case *ast.FuncDecl:
		return []*ast.Ident{node.Name}
	case *ast.TypeSpec:
		return []*ast.Ident{node.Name}
	case *ast.ValueSpec:
		return node.Names
	}
	return nil
}

func identifiers(node ast.Node) (names []string) {
	for inner := range ast.Preorder(node) {
		if name, ok := inner.(*ast.Ident); ok {
			names = append(names, name.Name)
		}
	}
	return names
}

// version is a digest of a test, and of the helpers and tables that it names, directly or through others.
func (code testCode) version(test string) string {
	var text strings.Builder
	seen := make(map[string]bool)
	var visit func(name string)
	visit = func(name string) {
		if seen[name] {
			return
		}
		seen[name] = true
		for _, d := range code[name] {
			text.WriteString(d.text)
			for _, used := range d.uses {
				visit(used)
			}
		}
	}
	visit(test)
	return digest(text.String())
}
