package problem

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/vicheck/vicheck/problem/internal/answer/labels"
	"github.com/vicheck/vicheck/problem/internal/array"
	"github.com/vicheck/vicheck/problem/internal/fault"
	"github.com/vicheck/vicheck/problem/internal/jsondoc"
	"github.com/vicheck/vicheck/problem/internal/limit"
	"github.com/vicheck/vicheck/problem/internal/source"
)

// tableLayout is the kind of a caution about which of a table's cells are data.
const tableLayout = "table-layout"

// A reference is a file that a problem named, with the labels that it held.
type reference struct {
	at     jsondoc.Value
	labels [2][]string // of the rows and of the columns
	factor Domain      // the innermost factor of a product that names the file, or nil
	first  int         // that factor's first coordinate
}

// placeIn notes a factor that holds the reference, and where that starts in its product. Inner factors come first.
func (file *reference) placeIn(factor Domain, first int) {
	if file.factor == nil {
		file.factor = factor
	}
	file.first += first
}

// referenced reads {"file": …}. A problem may come from anyone, so it can name only
// regular files in its own folder or below.
func (r *reader) referenced(v jsondoc.Value) *array.Array {
	o := v.Strict("file", "key", "header")
	file := o.Required("file")
	var options array.Options
	if key, ok := o.Optional("key"); ok {
		options.Key = key.Text()
	}
	if header, ok := o.Optional("header"); ok {
		header.Expect(jsondoc.Bool)
		options.Header = new(strings.EqualFold(header.Raw(), "true"))
	}
	name := filepath.FromSlash(strings.ReplaceAll(file.Text(), `\`, "/"))
	switch {
	case name == "":
		file.Fail("the file's name is empty")
	case !filepath.IsLocal(name):
		file.Fail("%s is not a path inside the problem's folder; a problem may refer only to files in its own folder or below", fault.Quote(file.Text()))
	case r.folder == "":
		file.Fail("a problem that is not read from a file has no folder in which to find %s; give the problem's path", fault.Quote(file.Text()))
	case len(r.references) == limit.References:
		file.Fail("the problem refers to more than the limit of %d files", limit.References)
	}
	data, err := source.ReadInside(r.folder, name)
	if err != nil {
		file.Fail("cannot read %s in the problem's folder: %v", fault.Quote(file.Text()), err)
	}
	s := v.Source().Referenced(filepath.Join(r.folder, name))
	a := array.Read(s, data, options)
	for _, warning := range s.Warnings {
		r.cautions = append(r.cautions, Caution{tableLayout, warning})
	}
	r.references = append(r.references, reference{at: file, labels: [2][]string{a.RowLabels, a.ColumnLabels}})
	return a
}

// checkLabels refuses a table whose labels give another order than its own, since a
// referenced file is always read as it stands.
func (r *reader) checkLabels(p *Problem) {
	variables := p.Variables()
	_, isGame := p.Operator.(Game)
	for _, file := range r.references {
		rows, columns := file.labels[0], file.labels[1]
		tried := [][]string{rows, columns}
		// A payoff that is transposed has each side in order, but not the two together.
		if isGame && len(rows)+len(columns) == p.Dim() {
			tried = append(tried, slices.Concat(rows, columns))
		}
		for _, texts := range tried {
			if texts != nil && labels.AreShuffled(texts, file.names(p, variables)) {
				file.at.Fail("the labels that start with %s in %s are not in the order of the problem's variables or "+
					"rows; sort the table, which is read as it stands",
					fault.Quote(texts[0]), fault.Quote(file.at.Text()))
			}
		}
	}
}

// names returns the lists of names for which the file's rows or columns may stand.
func (file *reference) names(p *Problem, variables []string) [][]string {
	known := [][]string{variables}
	domain := p.Domain
	if file.factor != nil {
		domain = file.factor
	}
	if polytope, ok := domain.(Polytope); ok {
		known = append(known, polytope.RowNames)
	}
	if variables == nil {
		return known
	}
	if file.factor != nil {
		known = append(known, variables[file.first:][:file.factor.Dim()])
	}
	if game, ok := p.Operator.(Game); ok {
		rows := game.matrix().height()
		known = append(known, variables[:rows], variables[rows:])
	}
	return known
}
