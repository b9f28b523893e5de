package problem

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func mustParse(t *testing.T, text string) *Problem {
	t.Helper()
	p, err := Parse("p", []byte(text))
	require.NoError(t, err, text)
	checkRoundTrip(t, p)
	return p
}

var qpForms = map[string]string{
	`{"c": [1, 2], "x0": 0, "integrality": 0}`: "min 0 + [1 2]x + ½x[0 0; 0 0]x, [0 0] ≤ x ≤ [nil nil]",
	`{"c": [1], "bounds": [null, null]}`:       "min 0 + [1]x + ½x[0]x, [nil] ≤ x ≤ [nil]",
	`{"c": [1], "bounds": [[]]}`:               "min 0 + [1]x + ½x[0]x, [0] ≤ x ≤ [nil]",
	`{"c": [1], "bounds": {"ub": 3}}`:          "min 0 + [1]x + ½x[0]x, [nil] ≤ x ≤ [3]",
	`{"c": [1], "G": [[2]], "h": [3]}`:         "min 0 + [1]x + ½x[0]x, [nil] ≤ [2]x ≤ [3], [nil] ≤ x ≤ [nil]",
	`{"P": [[2]], "A": [[1]], "l": 1}`:         "min 0 + [0]x + ½x[2]x, [1] ≤ [1]x ≤ [nil], [nil] ≤ x ≤ [nil]",
	`{"q": [1, 2]}`:                            "min 0 + [1 2]x + ½x[0 0; 0 0]x, [nil nil] ≤ x ≤ [nil nil]",
	`{"P": [[4, 1], [1, 6]], "q": [[1], [2]], "G": [[1, 2], [3, 4]], "h": [5, Infinity], "A": [[6, 7]], "b": [8], "lb": 0, "ub": [null, 9]}`: "min 0 + [1 2]x + ½x[4 1; 1 6]x, [nil nil 8] ≤ [1 2; 3 4; 6 7]x ≤ [5 nil 8], [0 0] ≤ x ≤ [nil 9]",
	`{"P": null, "q": [1, 2], "G": [], "h": [], "A": [6, 7], "b": 8, "lb": null}`:                                                            "min 0 + [1 2]x + ½x[0 0; 0 0]x, [8] ≤ [6 7]x ≤ [8], [nil nil] ≤ x ≤ [nil nil]",
	`{"P": {"shape": [2, 2], "entries": [[1, 1, 3]]}, "q": [1, 2], "G": {"shape": [0, 2], "entries": []}, "h": [], "ub": 1}`:                 "min 0 + [1 2]x + ½x[0 0; 0 3]x, [nil nil] ≤ x ≤ [1 1]",
	`{"q": [1], "G": [[1], [2]], "h": 0, "lb": [], "ub": []}`:                                                                                "min 0 + [1]x + ½x[0]x, [nil nil] ≤ [1; 2]x ≤ [0 0], [nil] ≤ x ≤ [nil]",
}

// Each short form is read as its longer one.
func TestArgumentsMayBeShort(t *testing.T) {
	const pairs = `{"c": [1, 1, 1], "bounds": [[0, 4], [-1, 0], [2, 3]]}`
	const sparsePairs = `{"shape": [3, 2], "entries": [[0, 1, 4], [1, 0, -1], [2, 0, 2], [2, 1, 3]]}`
	for _, test := range []struct{ short, long string }{
		{`{"c": [1, 1], "bounds": [2, 3]}`, `{"c": [1, 1], "bounds": [[2, 3], [2, 3]]}`},
		{`{"c": [1, 1, 1], "bounds": ` + sparsePairs + `}`, pairs},
		{`{"q": 1, "G": 2, "h": 3}`, `{"q": [1], "G": [[2]], "h": [3]}`},
		{`{"P": [2], "q": [1]}`, `{"P": [[2]], "q": [1]}`},
		{`{"q": [1], "l": null}`, `{"q": [1]}`},
		{`{"q": [1], "A": [[1]], "l": -1e30, "u": 1e30}`, `{"q": [1], "A": [[1]], "l": [null], "u": [null]}`},
	} {
		assert.Equal(t, programme(mustParse(t, test.long)), programme(mustParse(t, test.short)), test.short)
	}
}

func TestBoundsInAFile(t *testing.T) {
	const text = `{"c": [1, 1], "bounds": {"file": "m"}}`
	p, err := loadBeside(t, text, "-inf,0\n2,inf")
	require.NoError(t, err)
	assert.Equal(t, "min 0 + [1 1]x + ½x[0 0; 0 0]x, [nil 2] ≤ x ≤ [0 nil]", programme(p))
	_, err = loadBeside(t, text, market+"general\n2 2 2\n1 2 inf\n1 2 5")
	assert.ErrorContains(t, err, "row 0 and column 1, counting from 0, is given twice")
}

func TestAnAsymmetricMatrixGetsACaution(t *testing.T) {
	const osqp, qp = `{"P": %s, "l": null}`, `{"P": %s, "q": [0, 0, 0]}`
	const quadratic = `{"operator": {"type": "quadratic", "matrix": %s}` + anywhere
	for _, test := range []struct{ form, matrix, read, caution string }{
		{osqp, "[[1, 2], [2, 1]]", "1 2; 2 1", ""},
		{osqp, "[[1, 2], [0, 1]]", "1 2; 2 1", ""},
		{osqp, "[[1, 2], [1, 1]]", "1 2; 2 1", "its upper triangle is mirrored"},
		{osqp, "[[1, 2], [3, 1]]", "1 2; 2 1", "its upper triangle is mirrored"},
		{qp, "[[0, 2, 0], [0, 0, 2], [2, 0, 0]]", "0 1 1; 1 0 1; 1 1 0", "P is not symmetric"},
		{quadratic, "[[1, 2], [2, 1]]", "1 2; 2 1", ""},
		{quadratic, "[[1, 2], [0, 1]]", "1 1; 1 1", "triangular"},
		{quadratic, "[[1, 0, 0], [2, 1, 0], [0, 0, 1]]", "1 1 0; 1 1 0; 0 0 1", "triangular"},
	} {
		p := mustParse(t, fmt.Sprintf(test.form, test.matrix))
		f, _ := AsAffine(p.Operator)
		assert.Equal(t, test.read, dense(f.Rows()), test)
		assert.Equal(t, exact(zeros(p.Dim())), exact(f.Offset), test)
		assert.Equal(t, test.caution == "", p.Cautions == nil, test)
		assert.Contains(t, fmt.Sprint(p.Cautions), test.caution)
	}
}

func TestQPForm(t *testing.T) {
	for text, want := range qpForms {
		p := mustParse(t, text)
		assert.Equal(t, want, programme(p))
		assert.Equal(t, "relative-kkt", p.Measure)
		assert.Empty(t, p.Cautions)
	}
	p := mustParse(t, `{"P": [[4, 1], [3, 6]], "q": [0, 0], "G": [[1, 1]], "h": [1], "A": [[1, 0]], "b": [0]}`)
	assert.Contains(t, fmt.Sprint(p.Cautions), "not symmetric")
	assert.Equal(t, []string{"G[0]", "A[0]"}, p.Domain.(Polytope).RowNames)
	c, err := matched(p, `{"x": [0, 0], "y": [2], "z": [1]}`)
	require.NoError(t, err)
	assert.Equal(t, "1 2", exact(c.RowMultipliers))
}

const anywhere = `, "domain": {"type": "box", "lower": null, "upper": null}}`

// affineOperators are given with their M and q.
var affineOperators = map[string]string{
	`{"type": "affine", "matrix": {"shape": [2, 2], "entries": [[1, 0, 1], [0, 1, 2], [1, 0, "1/2"], [1.0, 1, 3], [1, 1, -3]]}, "offset": {"shape": [2, 1], "entries": [[1, 0, 2], [1, 0, 3]]}, "variables": ["a b", 7]}`: "0 2; 3/2 0 | 0 5",
	`{"type": "quadratic", "matrix": [[2, 1], [3, 4]], "offset": [5, 6], "constant": 7}`:               "2 2; 2 4 | 5 6",
	`{"type": "quadratic", "matrix": [[2, 1], [1, 4]], "offset": [5, 6], "maximize": true}`:            "-2 -1; -1 -4 | -5 -6",
	`{"type": "quadratic", "offset": [5]}`:                                                             "0 | 5",
	`{"type": "game", "payoff": [[1, 2]]}`:                                                             "0 -1 -2; 1 0 0; 2 0 0 | 0 0 0",
	`{"type": "game", "payoff": {"shape": [1, 2], "entries": [[0, 1, 2]]}, "column_payoff": [[3, 4]]}`: "0 0 -2; -3 0 0; -4 0 0 | 0 0 0",
}

func TestAffineOperators(t *testing.T) {
	for text, want := range affineOperators {
		p := mustParse(t, `{"operator": `+text+anywhere)
		before := described(p)
		f, ok := AsAffine(p.Operator)
		require.True(t, ok)
		assert.Equal(t, want, dense(f.Rows())+" | "+exact(f.Offset))
		assert.Equal(t, before, described(p))
	}
	_, ok := AsAffine(Formula{})
	assert.False(t, ok)
}

func inSpace(domain string) string {
	return `{"operator": {"type": "quadratic", "offset": [0, 0, 0]}, "domain": ` + domain + `}`
}

// shorthands are domains, each with its meaning written out.
var shorthands = map[string]string{
	`{"type": "box", "lower": 0, "upper": null}`:           `{"type": "box", "lower": [0, 0, 0], "upper": [null, null, null]}`,
	`{"type": "box", "lower": "-inf", "upper": [1, 2, 3]}`: `{"type": "box", "lower": [null, null, null], "upper": [1, 2, 3]}`,
	`{"type": "product", "factors": [{"type": "box", "dimension": 2, "lower": 0, "upper": 1}, {"type": "box", "lower": 2, "upper": 3}]}`: `{"type": "product", "factors": [{"type": "box", "lower": [0, 0], "upper": [1, 1]}, {"type": "box", "lower": [2], "upper": [3]}]}`,
	`{"type": "polytope", "matrix": [[1, 1, 1], [1, 0, 0]], "lower": null, "upper": 1, "variable_lower": 0, "rows": ["a", "b"]}`:         `{"type": "polytope", "matrix": [[1, 1, 1], [1, 0, 0]], "lower": [null, null], "upper": [1, 1], "variable_lower": [0, 0, 0], "rows": ["a", "b"]}`,
	`{"type": "polytope", "matrix": {"shape": [0, 3], "entries": []}, "lower": [], "upper": [], "variable_upper": 1}`:                    `{"type": "box", "lower": [null, null, null], "upper": [1, 1, 1]}`,
}

func TestOneBoundForAll(t *testing.T) {
	for short, long := range shorthands {
		assert.Equal(t, described(mustParse(t, inSpace(long))), described(mustParse(t, inSpace(short))))
	}
}

func productOf(factors string) string { return `{"type": "product", "factors": [` + factors + `]}` }

func TestABoxInAProductTakesItsDimensionFromItsBounds(t *testing.T) {
	for bounds, want := range map[string]Box{
		`"lower": 0, "upper": [1, 2]`: {Vector(0, 0), Vector(1, 2)},
		`"lower": 0, "upper": null`:   {Vector(0), Vector(infinity)},
		`"lower": null, "upper": 1`:   {Vector(-infinity), Vector(1)},
	} {
		rest := fmt.Sprintf(`{"type": "simplex", "dimension": %d}`, 3-want.Dim())
		p := mustParse(t, inSpace(productOf(`{"type": "box", `+bounds+`}, `+rest)))
		assert.Equal(t, want.json(), p.Domain.(Product).Factors[0].json())
	}
}

func TestAGameIsPlayedOnUnitSimplicesUnlessItHasADomain(t *testing.T) {
	const game = `{"operator": {"type": "game", "payoff": [[1, 2]]}`
	one := big.NewRat(1, 1)
	want := Product{Factors: []Domain{Simplex{Dimension: 1, Total: one}, Simplex{Dimension: 2, Total: one}}}
	simplices := productOf(`{"type": "simplex", "dimension": 1}, {"type": "simplex", "dimension": 2}`)
	assert.Equal(t, want, mustParse(t, game+"}").Domain)
	assert.Equal(t, want, mustParse(t, game+`, "domain": `+simplices+"}").Domain)
	assert.Equal(t, freeBox(3), mustParse(t, game+anywhere).Domain)
}

func TestASaddleMayListItsVariablesAgain(t *testing.T) {
	const saddle = `{"type": "saddle", "min": "x", "max": "y", "variables": ["x", "y"], "objective": "x*y"}`
	assert.Equal(t, []string{"x", "y"}, mustParse(t, `{"operator": `+saddle+anywhere).Variables())
}

func TestSparseEllipsoid(t *testing.T) {
	p := mustParse(t, inSpace(`{"type": "ellipsoid", "center": [0, 0, 0], "matrix": {"shape": [3, 3], "entries": [[0, 0, 1], [1, 1, 2], [2, 2, 3]]}}`))
	assert.Equal(t, "1 0 0; 0 2 0; 0 0 3", dense(p.Domain.(Ellipsoid).Rows()))
}

func TestDefinitionsKeepTheirOrderAndCase(t *testing.T) {
	p := mustParse(t, `{"operator": {"type": "saddle", "max": ["y"], "define": {"b": 2, "B": "b*y", "a": "B^2"}, "objective": "-a"}`+anywhere)
	assert.Equal(t, []Definition{{"b", "2"}, {"B", "b*y"}, {"a", "B^2"}}, p.Operator.(Saddle).Define)
}

func withMatrix(matrix string) string {
	return `{"operator": {"type": "game", "payoff": ` + matrix + `}}`
}

// emptyPolytope has a matrix of so many rows, all of them zero.
func emptyPolytope(rows int, lower, upper string) string {
	const format = `{"type": "polytope", "matrix": {"shape": [%d, 3], "entries": []}, "lower": %s, "upper": %s}`
	return inSpace(fmt.Sprintf(format, rows, lower, upper))
}

var badForms = []struct{ text, want string }{
	{`{"P": [[4, 1], [0, 2]], "q": [1, 1]}`, "p:1:7: P: P is triangular"},
	{`{"P": [[4, 0], [1, 2]], "q": [1, 1]}`, "triangular"},
	{`{"P": [[4]]}`, `the key "q" is missing`},
	{`{"P": [[4]], "q": [1, 1]}`, `it is 1×1, but "q" has 2 entries`},
	{`{"P": [[4, 0], [1]], "q": [1, 1]}`, "p:1:16: P[1]: expected 2 entries, found 1"},
	{`{"q": []}`, "q: the list is empty"},
	{`{"q": [1], "G": [[1]]}`, `"G" is given without "h"`},
	{`{"q": [1], "b": [1]}`, `"b" is given without "A"`},
	{`{"q": [1], "G": [[1, 2]], "h": [1]}`, `G: it has 2 columns, but "q" has 1 entry`},
	{`{"q": [1], "A": [[1]], "b": [1, 2]}`, `b: it has 2 entries, but "A" has 1 row`},
	{`{"q": [1], "lb": [2], "ub": 1}`, "p:1:19: lb[0]: the lower bound 2 is above"},
	{`{"q": [1], "A": [[1]], "l": [0], "b": [1]}`, `unknown key "b"`},
	{`{"q": [1], "A": [[1]], "l": [0, 0]}`, `l: it has 2 entries, but "A" has 1 row`},
	{`{"q": [1], "A": [[1]], "l": [2], "u": [1]}`, `l[0]: the lower bound 2 is above`},
	{`{"q": [1], "A": [[1]], "l": [1e30]}`, "no point meets"},
	{`{"q": [1], "u": [1]}`, `"u" is given without "A"`},
	{`{"P": [[4, 0], [1, 2]], "A": [[1, 1]], "u": [1]}`, "lower triangular"},
	{`{"c": [1], "A": [[1]], "b": [1]}`, "does not say whether x ≥ 0"},
	{`{"c": [1], "G": [[1]], "h": [1], "bounds": [0, 1]}`, `unknown key "bounds"`},
	{`{"c": [1], "A_ub": [[1]], "h": [1]}`, `unknown key "h"`},
	{`{"c": [1], "A_ub": [[1]]}`, `"A_ub" is given without "b_ub"`},
	{`{"c": [1], "A_eq": [[1, 2]], "b_eq": [1]}`, `it has 2 columns, but "c" has 1 entry`},
	{`{"c": [1, 1], "integrality": [0, 1], "variables": ["a", "b"]}`, `the variable "b" is an integer`},
	{`{"c": [1, 1, 1], "bounds": [[0, 0, 0], [1, 1, 1]]}`, "or 3 pairs, but found 2×3"},
	{`{"c": [1, 1], "bounds": [0, 1, 0, 1]}`, "found 1×4"},
	{`{"c": [1, 1], "bounds": [[0, 1], null]}`, "bounds[1]: expected a pair"},
	{`{"c": [1, 1], "bounds": [[0, 1], [3, 2]]}`, "x[1], the lower bound 3 is above"},
	{`{"c": [1, 1], "bounds": [Infinity, null]}`, "no point meets"},
	{`{"c": [1, 1], "bounds": {"lb": [0, 0, 0]}}`, "expected 2 entries"},
	{`{"c": [1, 1], "integrality": [-1, 0]}`, "the variable x[0] is an integer"},
	{`{"c": [1, 1], "bounds": [null, -Infinity]}`, "no point meets"},
	{`{"c": [1, 1], "bounds": 5}`, "bounds: expected a list"},
	{`{"c": [1, 1], "bounds": [1]}`, "found 1×1"},
	{`{"c": [1, 1, 1], "bounds": [[0, 1], [0, 1]]}`, "found 2×2"},
	{`{"c": [1], "bounds": [[0, 1], [0, 1]]}`, "found 2×2"},
	{`{"c": [1, 1], "bounds": [{}]}`, "bounds[0]: expected a number"},
	{`{"c": [1, 1], "bounds": [[], 5]}`, "bounds[1]: expected a pair"},
	{`{"c": [1, 1], "bounds": [[0, 1], {"ub": 1}]}`, "bounds[1]: expected a pair"},
	{`{"c": [1, 1, 1], "bounds": [[0, 1], [2], [3, 4, 5]]}`, "bounds[1]: expected a pair"},
	{`{"c": [1, 1, 1], "bounds": [[0, 1], [2, 3, 4], [5]]}`, "bounds[1]: expected a pair"},
	{`{"c": [1], "bounds": {"shape": [3, 3], "entries": []}}`, "a pair [lower, upper] in each row, but found 3×3"},
	{`{"c": [1], "bounds": {"shape": [1, 2], "entries": [[0, 1, 1], [0, 1, 2]]}}`, "is given twice"},
	{`{"c": [1], "bounds": {"shape": [1, 2], "entries": [[0, 0, -1], [0, 0, -2]]}}`, "is given twice"},
	{`{"c": [1], "l": [0]}`, `unknown key "l"`},
	{`{"A_ub": [[1]], "b_ub": [1]}`, `the key "c" is missing`},
	{`{"A_eq": [[1]], "b_eq": [1]}`, `the key "c" is missing`},
	{`{"Q": [[1]], "c": [1]}`, `unknown key "c" in a QP`},
	{`{"P": [[1, 2]], "q": [1, 1]}`, "p:1:7: P: the matrix must be square"},
	{`{"q": [], "l": []}`, "q: the list is empty"},
	{`{"q": [1], "variables": ["a", "b"]}`, "p:1:25: variables: expected 1 entry"},
	{`{"q": [1], "lb": {}}`, `lb: the key "shape" is missing`},
	{`{"q": [1], "G": [[1], [2]], "h": [1]}`, `h: it has 1 entry, but "G" has 2 rows`},
	{`{"q": [1], "G": [{}], "h": [1]}`, "G[0]: expected a number"},
	{`{"q": [1], "measure": "best"}`, `unknown measure "best"`},
	{withMatrix(`{"shape": [2, 2], "entries": [[0, 2, 1]]}`), "operator.payoff.entries[0]: (0, 2) is no position in a 2×2 matrix; rows and columns count from 0"},
	{withMatrix(`{"shape": [2, 2], "entries": [[-1, 0, 1]]}`), "no position"},
	{withMatrix(`{"shape": [2, 2], "entries": [[0.5, 0, 1]]}`), "no position"},
	{withMatrix(`{"shape": [2, 2], "entries": [[0, 1]]}`), "[row, column, value]"},
	{withMatrix(`{"shape": [2, 2], "entries": [[0, 1, 1, 1]]}`), "[row, column, value]"},
	{withMatrix(`{"shape": [2, 2], "entries": [[2, 0, 1]]}`), "no position"},
	{withMatrix(`{"shape": [2, 2], "entries": null}`), "entries: expected a list"},
	{withMatrix(`{"shape": [2], "entries": []}`), "[rows, columns]"},
	{withMatrix(`{"shape": [2, 2, 2], "entries": []}`), "[rows, columns]"},
	{withMatrix(`[1, 2]`), "payoff[0]: expected a row, found a number"},
	{withMatrix(`[[1], {}]`), "payoff[1]: expected a row, found an object"},
	{withMatrix(`{"file": ""}`), "name is empty"},
	{withMatrix(`{"file": "m.csv", "header": "true"}`), "header: expected true or false"},
	{emptyPolytope(0, "[1]", "[]"), "the matrix has no rows"},
	{emptyPolytope(0, "[]", "[-1]"), "the matrix has no rows"},
	{emptyPolytope(1, "[]", "[-1]"), "domain.lower: the list is empty"},
	{emptyPolytope(1, "[1]", "[]"), "domain.upper: the list is empty"},
	{withMatrix(`{"shape": [1e12, 2], "entries": []}`), "limit"},
	{withMatrix(`{"shape": [2, 0], "entries": []}`), "no columns"},
	{withMatrix(`{"file": "m.csv"}`), "no folder"},
	{withMatrix(`[[1, 2]], "column_payoff": [[1], [2]]`), "it is 2×1, but must be 1×2"},
	{withMatrix(`[[1]], "variables": ["a", "a"]`), `operator.variables[1]: the name "a" is repeated`},
	{withMatrix(`[[1]], "variables": ["a", "b\u001b"]`), "control character"},
	{withMatrix(`[[1]], "variables": ["a"]`), "expected 2 entries"},
	{inSpace(`{"type": "product", "factors": [{"type": "box", "lower": 0, "upper": 1}]}`), `needs its "dimension"`},
	{inSpace(`{"type": "product", "factors": [{"type": "box", "lower": null, "upper": null}]}`), `add "dimension"`},
	{inSpace(`{"type": "box", "dimension": 2, "lower": [0, 0, 0], "upper": 1}`), `as "dimension" says`},
	{inSpace(`{"type": "box", "lower": [0], "upper": 1}`), "dimension 1, but the operator has 3"},
	{inSpace(`{"type": "polytope", "matrix": [[1, 1, 1]], "lower": 0, "upper": 1, "variable_lower": 2, "variable_upper": 1}`), "domain.variable_lower[0]: the lower bound 2"},
	{inSpace(`{"type": "ball", "center": [0, 0, 0], "radius": "1e10000/1e-10000"}`), "exponent past the limit"},
	{`{"operator": {"type": "saddle", "min": ["x"], "max": ["y"], "variables": ["y", "x"], "objective": "x*y"}` + anywhere, `those of "min" and then`},
	{`{"operator": {"type": "saddle", "min": ["x"], "define": {"a": 1, "a": 2}, "objective": "x"}` + anywhere, "repeated"},
	{`{"operator": {"type": "saddle", "min": ["x"], "define": {"a": 1, "A": "1 + z"}, "objective": "x"}` + anywhere, `p:1:76: operator.define.A`},
}

func TestBadForms(t *testing.T) {
	for _, test := range badForms {
		_, err := Parse("p", []byte(test.text))
		assert.ErrorContains(t, err, test.want)
	}
}

func TestSparseBuiltInCodeIsValidated(t *testing.T) {
	one := big.NewRat(1, 1)
	for _, row := range [][]Entry{{{1, one}, {0, one}}, {{0, one}, {0, one}}, {{2, one}}, {{-1, one}}, {{0, nil}}, {{0, new(big.Rat)}}} {
		p := &Problem{Operator: Game{Sparse: &Sparse{Columns: 2, Rows: [][]Entry{row}}}}
		assert.ErrorContains(t, p.Validate(), "see NewSparse")
	}
	assert.ErrorContains(t, (&Problem{Operator: Game{Payoff: [][]*big.Rat{{one}}, Sparse: zeroMatrix(1)}}).Validate(), "both dense and sparse")
}

func TestSparseAgreesWithDense(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const n = 3
		var sums [n][n]float64
		rows := make([][]Entry, n)
		for _, e := range rapid.SliceOf(rapid.SliceOfN(rapid.IntRange(0, n-1), 3, 3)).Draw(t, "entries") {
			sums[e[0]][e[1]] += float64(e[2] - 1)
			rows[e[0]] = append(rows[e[0]], Entry{e[1], big.NewRat(int64(e[2]-1), 1)})
		}
		s := NewSparse(n, rows)
		symmetric, transposed := s.Symmetric(), s.Transpose()
		require.Same(t, symmetric, symmetric.Symmetric())
		for _, m := range []*Sparse{s, symmetric, transposed} {
			require.NoError(t, (&Problem{Operator: Game{Sparse: m}}).Validate())
		}
		for i := range n {
			for j := range n {
				require.Equal(t, []float64{sums[i][j], sums[j][i], (sums[i][j] + sums[j][i]) / 2},
					rounded([]*big.Rat{s.Dense()[i][j], transposed.Dense()[i][j], symmetric.Dense()[i][j]}))
			}
		}
	})
}

// BenchmarkParseSparseLCP reads a problem with four entries a row, and an answer to it.
func BenchmarkParseSparseLCP(b *testing.B) {
	for _, n := range []int{100_000, 1_000_000} {
		b.Run(strconv.Itoa(n), func(b *testing.B) {
			random := rand.New(rand.NewPCG(1, 2))
			vector := jsonList(make([]int, n), func(int) string { return fmt.Sprint(random.NormFloat64()) })
			var entries []byte
			for k := range 4 * n {
				entries = fmt.Appendf(entries, "[%d, %d, %v], ", k/4, random.IntN(n), random.NormFloat64())
			}
			data := fmt.Appendf(nil, `{"operator": {"type": "affine", "matrix": {"shape": [%d, %[1]d], "entries": [%s]}, "offset": %s},
				"domain": {"type": "box", "lower": 0, "upper": null}}`, n, entries, vector)
			b.ReportAllocs()
			for b.Loop() {
				p, err := Parse("", data)
				require.NoError(b, err)
				_, err = matched(p, vector)
				require.NoError(b, err)
			}
		})
	}
}
