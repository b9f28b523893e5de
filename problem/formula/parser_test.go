package formula_test

import (
	"errors"
	"math"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/internal/exact/interval"
	"github.com/vicheck/vicheck/problem"
	"github.com/vicheck/vicheck/problem/formula"
)

func compile(t testing.TB, operator problem.Operator) *formula.Program {
	p, err := problem.AsProgram(operator)
	require.NoError(t, err)
	return p
}

func inXY(text string, define ...problem.Definition) problem.Formula {
	return problem.Formula{Variables: []string{"x", "y"}, Components: []string{text, "y"}, Define: define}
}

func inX(text string) problem.Formula {
	return problem.Formula{Variables: []string{"x"}, Components: []string{text}}
}

// evaluate returns nil where the program is not known to have a value.
func evaluate(t testing.TB, p *formula.Program, x ...float64) (outputs []float64) {
	values, _ := formula.Enclose(t.Context(), interval.New(80), p, interval.Points(problem.Vector(x...)))
	for _, value := range values {
		lo, _ := value.Floats()
		outputs = append(outputs, lo)
	}
	return outputs
}

// formulas are given with their values at (3, 2).
var formulas = map[string]float64{
	"-x^2": -9, "-2^2": -4, "(-x)**2": 9, "y^x^2": 512, "y^-x": 0.125, "x^y": 9, "2^-1*x": 1.5, "x-y-1": 0, "x/y/2": 0.75,
	"x - -y": 5, "0-x": -3, "x*x*x + x/x": 28, "1D-1*x − .5 × y": -0.7, "x^0 + x^1 + 0*y": 4, "(x+1)^(1/2)": 2, "7": 7,
	"SQRT(x+1) + ln(exp(y)) + log (1)": 4, "sqrt(x+1)^3": 8, "(x+1)*sqrt(x+1)": 8, "x^sqrt(4)": 9, "(-2)^3/y": -4,
	"abs(y - x)": 1, "x*abs(x)": 9, "abs(-x)*-x": -9, "abs(y - x)^2.5*x": 3, "abs(x)^0.75": math.Pow(3, 0.75), "max(x, y)^2": 9, "max(0, x*y)^1.5": math.Pow(6, 1.5),
	"min(y - x, 0)^3": -1, "max(y - x, 0)^2": 0, "min(x, y, 7)": 2, "max(1,x, 2*y)": 4, "max(0,1)": 1, "max(x, x)": 3, "min(max(0,5), x, y)": 2, "y*sqrt(x+1)": 4, "y*abs(x)": 6,
	"sin(x)*cos(y)": math.Sin(3) * math.Cos(2), "tanh(x/y) - atan(x*y)": math.Tanh(1.5) - math.Atan(6), "x + -y": 1, "--x": 3, "1*x^1/1": 3, "1/x": 1. / 3, "1^x": 1,
	"4^0.5*x": 6, "0^0*x": 3, "0^2 + x": 3, "(2/3)^-2*x": 6.75, "x - 0": 3, "x + 0": 3, "x*1": 3, "x*0": 0, "min(x, x)": 3, "sqrt(x + 1) + 2": 4, "abs(x)*3": 9, "max(x, 0)/3": 1,
	"+x - ++y": 1, "\ufeffx\u200b + y": 5, "max(x, 1+4, y)": 5, "max(x, 0.5,4)": 4, "x^y + sqrt(x^y)": 12,
	"abs(x) + x": 6, "abs(y - x)^3": 1,
}

func TestValues(t *testing.T) {
	for text, want := range formulas {
		assert.InDelta(t, want, evaluate(t, compile(t, inXY(text)), 3, 2)[0], 1e-12, text)
	}
}

func TestWhatIsPlainlyExactIsSimplified(t *testing.T) {
	want := compile(t, inXY("x"))
	for _, text := range []string{"x + 0", "x - 0", "0 + x", "x*1", "1*x", "x/1", "x^1", "x + 0*y", "x + y*0", "x*y^0", "-(0 - x)", "--x", "min(x, x)", "max(x, x)", "x*0^0", "x*(-1)^2"} {
		assert.Equal(t, want, compile(t, inXY(text)), text)
	}
	assert.Equal(t, compile(t, inXY("x - y")), compile(t, inXY("x + -y")))
}

func TestRationalConstantsAreFolded(t *testing.T) {
	for text, want := range map[string]string{
		"2 + 3": "5", "2 - 3": "-1", "2*3": "6", "2/3": "2/3", "2/-3": "-2/3", "2^-3": "1/8", "(-2)^-3": "-1/8",
		"0^2": "0", "0^0": "1",
	} {
		nodes := compile(t, inX(text)).Nodes
		require.Len(t, nodes, 1, text)
		assert.Equal(t, want, nodes[0].Rat.RatString(), text)
	}
}

func TestNames(t *testing.T) {
	for _, name := range []string{"q_1", "_q", "x2", "Az", "λ₂", "xλ", "x[3]", "x[3][14]"} {
		f := problem.Formula{Variables: []string{name}, Components: []string{name + "*" + name + "-" + name}}
		assert.Equal(t, []float64{6}, evaluate(t, compile(t, f), 3), name)
	}
	for _, name := range []string{"", "2x", "x[", "x[i]", "x-y", "x²"} {
		_, err := formula.Source{Variables: []formula.Text{{Text: name}}}.Compile()
		assert.ErrorContains(t, err, "cannot name a variable", name)
	}
}

func TestVariablesMayBearTheNamesOfFunctions(t *testing.T) {
	f := problem.Formula{Variables: []string{"sin", "max", "abs"}, Components: []string{"sin", "max(max, sin) + abs", "abs(abs)*sin(0)"}}
	assert.Equal(t, []float64{1, -1, 0}, evaluate(t, compile(t, f), 1, 2, -3))
}

func define(pairs ...string) (list []problem.Definition) {
	for i := 0; i < len(pairs); i += 2 {
		list = append(list, problem.Definition{Name: pairs[i], Formula: pairs[i+1]})
	}
	return list
}

func TestDefinitions(t *testing.T) {
	assert.Equal(t, []float64{6, 2}, evaluate(t, compile(t, inXY("total^2/growth - 14", define("r", "0.25", "growth", "1 + r", "total", "x + y")...)), 3, 2))
	saddle := problem.Saddle{Max: []string{"y"}, Objective: "gain", Define: define("c", "3", "gain", "c*y^2")}
	assert.Equal(t, []float64{-12}, evaluate(t, compile(t, saddle), 2))

	// Only a definition that is used bears on where F has a value.
	idle := define("l", "log(x)", "m", "2*l", "n", "1")
	assert.NotNil(t, evaluate(t, compile(t, inXY("n", idle...)), -1, 0))
	assert.Nil(t, evaluate(t, compile(t, inXY("0*m", idle...)), -1, 0))

	// Written out, this would have 2⁵⁰ terms.
	doubling := define("a", "x")
	for range 50 {
		last := doubling[len(doubling)-1].Name
		doubling = append(doubling, define(last+"a", last+" + "+last)...)
	}
	p := compile(t, inXY(doubling[50].Name, doubling...))
	assert.Less(t, len(p.Nodes), 60)
	assert.Equal(t, []float64{1 << 50, 0}, evaluate(t, p, 1, 0))

	for want, list := range map[string][]problem.Definition{
		`operator.define.a: column 1 of the formula: "b" is not defined yet`: define("a", "b", "b", "1"),
		`"a" is not defined yet`:         define("a", "a + 1"),
		`"x" is already a variable`:      define("x", "1"),
		`the definition "a" is repeated`: define("a", "1", "a", "2"),
		`"2a" cannot name a definition`:  define("2a", "1"),
		`did you mean "growth"?`:         define("growth", "1", "a", "grwth"),
		"operator.define.idle: column 4": define("idle", "1 +"),
		"limit of ±10000":                define("a", "x^9999", "b", "a^9999"),
		"longer than the limit of 4 MiB": define("a", strings.Repeat(" ", 4<<20)+"1"),
	} {
		_, err := inXY("x", list...).Compile()
		assert.ErrorContains(t, err, want)
	}
}

var badFormulas = map[string]string{
	"":        "column 1 of the formula: the formula ends",
	"x + * y": "column 5 of the formula: expected a number, a variable or (, found \"*\"\n    x + * y\n        ^",
	"2x":      "column 2 of the formula: expected an operator, found \"x\"; a product needs its *",
	"−x + X":  `column 6 of the formula: unknown variable "X"; did you mean "x"?`,
	"x²":      "write a power with ^",
	"0,5*x":   "decimals take a point",
	"sinh(x)": `unknown function "sinh"; the functions are abs, atan, cos, exp, ln, log, max, min, sin, sqrt, tanh`,
	"max(x)":  "max needs two arguments", "abs(x, y)": "only min and max take several", "min(x,)": "column 7", "abs x": "needs its argument in parentheses",
	"max(x, 0,5)": "column 9 of the formula: this comma is ambiguous", "step(x, y)": "unknown function",
	"y*(x + (1)":      "column 3 of the formula: this ( is never closed",
	"x)":              "column 2",
	"x^9^9^9":         "limit of ±10000",
	"(x^9999+1)^9999": "limit of ±10000",
	"x*1e999999999":   "exponent past the limit",
	"x*1e9999^4":      "limit of 30000 digits", "x*(1e-9999*1e-9999)*(1e-9999*1e-9999)*1 + (1e-9999*1e-9999)*(1e-9999*1e-9999)": "limit of 30000 digits",
	"x*1e9999^9999":                             "limit of 30000 digits",
	strings.Repeat("1e9999*", 9) + "x":          "limit of 30000 digits",
	strings.Repeat("1e9999/3^9999+", 999) + "x": "limit on constants",
	strings.Repeat("(", 2000) + "x":             "nested deeper",
	strings.Repeat("-", 2000) + "x":             "nested deeper",
}

func TestBadFormulas(t *testing.T) {
	for text, want := range badFormulas {
		_, err := inXY(text).Compile()
		assert.ErrorContains(t, err, want, "%.40s", text)
	}
	for want, f := range map[string]problem.Formula{
		"is repeated":         {Variables: []string{"x", "x"}, Components: []string{"1", "1"}},
		"cannot name":         {Variables: []string{"a b"}, Components: []string{"1"}},
		"for each variable":   {Variables: []string{"λ₁", "x[2]"}, Components: []string{"λ₁*x[2]"}},
		"2*d-3 for a product": {Variables: []string{"d"}, Components: []string{"2d-3"}},
	} {
		_, err := f.Compile()
		assert.ErrorContains(t, err, want)
	}
}

// Whatever compiles is in order, can be differentiated, and has enclosures that agree across precisions.
func FuzzFormula(f *testing.F) {
	for text := range formulas {
		f.Add(text, "x")
	}
	for text := range badFormulas {
		f.Add("a", text[:min(len(text), 60)])
	}
	f.Fuzz(func(t *testing.T, text, a string) {
		p, err := problem.AsProgram(problem.Saddle{Min: []string{"x"}, Max: []string{"y"}, Objective: text, Define: define("a", a)})
		if err != nil {
			require.ErrorAs(t, err, new(*problem.Error))
			return
		}
		if p, err = p.Jacobian(); err != nil {
			return
		}
		require.Len(t, p.Outputs, 4)
		for i, n := range p.Nodes {
			for _, operand := range []int{n.A, n.B}[:n.Op.Operands()] {
				require.Less(t, operand, i)
			}
		}
		x := interval.Points(problem.Vector(0.75, -2))
		coarse, errCoarse := formula.Enclose(t.Context(), interval.New(12), p, x)
		fine, errFine := formula.Enclose(t.Context(), interval.New(64), p, x)
		require.False(t, errCoarse == nil && errors.Is(errFine, interval.ErrUndefined) || errFine == nil && errors.Is(errCoarse, interval.ErrUndefined))
		for i := range min(len(coarse), len(fine)) {
			require.True(t, interval.New(64).Sub(coarse[i], fine[i]).Contains(new(big.Rat)))
		}
	})
}
