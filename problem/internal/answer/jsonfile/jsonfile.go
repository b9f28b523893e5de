// Package jsonfile reads an answer in JSON: a certificate, a list, or a pair of lists.
package jsonfile

import (
	"math/big"
	"slices"

	"github.com/agnivade/levenshtein"

	"github.com/vicheck/vicheck/problem/internal/answer"
	"github.com/vicheck/vicheck/problem/internal/fault"
	"github.com/vicheck/vicheck/problem/internal/jsondoc"
	"github.com/vicheck/vicheck/problem/internal/source"
)

type reader struct{ answer.Answer }

// Read returns the answer in a document.
func Read(root jsondoc.Value) *answer.Answer {
	r := &reader{}
	r.document(root)
	for comment := range root.Comments() {
		r.AddRemark(root.Source(), comment)
	}
	return &r.Answer
}

func (r *reader) document(root jsondoc.Value) {
	if root.Kind() != jsondoc.Map {
		r.point(root)
		return
	}
	if isNumbers(root) {
		keyed := &reader{}
		keyed.point(root)
		r.ByKeys = &keyed.Answer
		if _, hasX := root.Member("x"); !hasX {
			r.Hint = missingX(keyed.Labels[0].Texts[0])
			return
		}
	}
	r.certificate(root)
}

// isNumbers reports an object such as {"coal": 1, "gas": 2}.
func isNumbers(root jsondoc.Value) (found bool) {
	for _, content := range root.Members() {
		if found = content.Kind() == jsondoc.Number; !found {
			break
		}
	}
	return found
}

func missingX(firstKey string) string {
	return `the key "x", which holds the point, is missing; the first key that is not known is ` + fault.Quote(firstKey)
}

// The keys under which a list beside "x" surely names its entries, and those under which it may.
var (
	nameKeys  = []string{"variables", "variable_names", "variablenames", "var_names", "varnames", "names", "x_names", "column_names", "col_names", "colnames"}
	labelKeys = []string{"variable", "vars", "name", "labels", "keys", "order", "columns", "index", "indices"}
)

func (r *reader) certificate(root jsondoc.Value) {
	var extra [][2]jsondoc.Value
	o := root.Object([]string{"x", "normal", "value", "epsilon", "format"}, func(key, content jsondoc.Value) { extra = append(extra, [2]jsondoc.Value{key, content}) })
	if status, ok := root.Member("status"); ok && status.Kind() == jsondoc.String {
		r.Status = source.Trim(status.Text())
	}
	if _, hasPoint := o.Optional("x"); !hasPoint {
		_, isNull := o.Fields["x"]
		_, isProblem := root.Member("operator")
		_, isQP := root.Member("q")
		_, isLP := root.Member("c")
		switch {
		case isProblem || (isQP || isLP) && r.Status == "":
			root.Fail("this is a problem, where an answer should be; the problem comes first")
		case r.Meaning() != "" && r.Meaning() != "solved":
			return
		case len(extra) > 0 && !isNull:
			root.Fail("%s", missingX(extra[0][0].Text()))
		}
	}
	r.point(o.Required("x"))
	for _, member := range extra {
		checkExtra(o, member[0])
		r.readExtra(member[0].Keyword(), member[1])
	}
	if normal, ok := o.Optional("normal"); ok {
		r.Normal = claimed(normal, plainEntry)
	}
	if value, ok := o.Optional("value"); ok {
		r.readValue(value)
	}
	if epsilon, ok := o.Optional("epsilon"); ok {
		if r.Epsilon = epsilon.Finite(); r.Epsilon.Sign() < 0 {
			epsilon.Fail("it must not be negative")
		}
	}
}

// readValue reads the claimed F(x). One number beside a longer point cannot be that, and is the objective, as in CVXPY.
func (r *reader) readValue(v jsondoc.Value) {
	r.ValueIsLone = v.Kind() == jsondoc.Number
	if r.ValueIsLone && (len(r.X) > 1 || r.IsPair) {
		r.StateObjective(v.Numeral(), 0)
	} else {
		r.Value = claimed(v, plainEntry)
	}
}

// objectiveKeys are what SciPy, OSQP, CVXOPT and people call the objective's value.
var objectiveKeys = []string{"fun", "obj_val", "primal objective", "objective", "objective_value"}

// readExtra keeps a solver's own field if it may bear on the point. One of another shape is ignored.
func (r *reader) readExtra(key string, v jsondoc.Value) {
	if v.Kind() == jsondoc.Number && slices.Contains(objectiveKeys, key) {
		r.StateObjective(v.Numeral(), 0)
	}
	first, ok := v.First()
	if !ok || v.Kind() != jsondoc.List {
		return
	}
	addLabels := func(role answer.Role) {
		texts := jsondoc.Each(v, func(name jsondoc.Value) string { return source.Trim(name.TextOrNumber()) })
		list := answer.Labels{Texts: texts, Role: role}
		if role == answer.Title {
			list.OwnKey = fault.Quote(key)
		}
		r.Labels = append(r.Labels, list)
	}
	_ = v.Source().Try(func() {
		switch {
		case key == "y" && !r.IsPair:
			r.Y = claimed(v, plainEntry)
		case key == "z":
			r.Z = claimed(v, plainEntry)
		case slices.Contains(nameKeys, key):
			addLabels(answer.Key)
		case slices.Contains(labelKeys, key):
			addLabels(answer.Beside)
		case first.Kind() == jsondoc.String && isFlat(v): // honoured under any key, if it is the problem's names
			addLabels(answer.Title)
		}
	})
}

func isFlat(list jsondoc.Value) bool {
	for _, item := range list.Items() {
		if kind := item.Kind(); kind != jsondoc.String && kind != jsondoc.Number {
			return false
		}
	}
	return true
}

// point reads a vector, two of them, or an object from names to numbers.
func (r *reader) point(v jsondoc.Value) {
	if v.Kind() == jsondoc.Map {
		list := answer.Labels{Role: answer.Key}
		for name, number := range v.Members() {
			list.Texts, r.X = append(list.Texts, source.Trim(name.Text())), append(r.X, r.entry(number))
		}
		if r.Labels = append(r.Labels, list); len(r.X) == 0 {
			v.Fail("the object is empty")
		}
		return
	}
	if first, ok := v.First(); ok && first.Kind() == jsondoc.List && v.Len() == 2 {
		parts := jsondoc.Each(v, func(part jsondoc.Value) jsondoc.Value { return part })
		if r.IsPair = parts[1].Kind() == jsondoc.List && max(parts[0].Len(), parts[1].Len()) > 1; r.IsPair {
			r.X, r.Y = claimed(parts[0], r.entry), claimed(parts[1], r.entry)
			return
		}
	}
	r.X = claimed(v, r.entry)
}

func (r *reader) entry(e jsondoc.Value) *big.Rat {
	r.Spans = append(r.Spans, answer.Span{Start: e.Start(), End: e.Start() + len(e.Raw())})
	if readsAsNaN(e) {
		return nil
	}
	return r.Entry(e.Source(), e.Raw(), e.Numeral())
}

func plainEntry(e jsondoc.Value) *big.Rat {
	if readsAsNaN(e) {
		return nil
	}
	return e.Source().Rat(e.Raw(), e.Numeral())
}

// readsAsNaN reports null, which is how JavaScript and MATLAB write NaN, and warns of it.
func readsAsNaN(e jsondoc.Value) bool {
	if e.Kind() != jsondoc.Null {
		return false
	}
	e.Source().Warn(e.Start(), "null is read as NaN")
	return true
}

func claimed(v jsondoc.Value, entry func(jsondoc.Value) *big.Rat) []*big.Rat {
	vector := v.Vector(entry)
	if len(vector) == 0 {
		v.Fail("the list is empty")
	}
	return vector
}

// optionalKeys tells a slip of the hand from a solver's own field. Ignoring a
// misspelt key would verify less than the certificate claims.
var optionalKeys = []struct {
	name     string
	slips    int // the edits that still make it a misspelling
	synonyms []string
}{
	{"epsilon", 2, []string{"eps", "ε", "tol", "tolerance"}},
	{"normal", 1, []string{"normal_vector", "normalvector"}},
	{"value", 1, nil},
}

func checkExtra(o jsondoc.Object, key jsondoc.Value) {
	word := key.Keyword()
	if len(word) > 20 {
		return
	}
	for _, known := range optionalKeys {
		_, present := o.Fields[known.name]
		distance := levenshtein.ComputeDistance(word, known.name)
		switch {
		case !present && (distance <= known.slips || distance == 2 && sameLetters(word, known.name)):
			key.Fail("unknown key %s; did you mean %q? If it is the solver's own field, rename it", fault.Quote(key.Text()), known.name)
		case distance <= 2 || !present && slices.Contains(known.synonyms, word):
			o.Source().Warn(key.Start(), "the key %s is ignored; did you mean %q?", fault.Quote(key.Text()), known.name)
		}
	}
}

func sameLetters(a, b string) bool {
	return slices.Equal(slices.Sorted(slices.Values([]byte(a))), slices.Sorted(slices.Values([]byte(b))))
}
