package formula_test

import (
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/diff/fd"

	"github.com/vicheck/vicheck/internal/exact/interval"
	"github.com/vicheck/vicheck/problem"
	"github.com/vicheck/vicheck/problem/formula"
)

func TestDerivativesAgreeWithDifferences(t *testing.T) {
	for text, want := range formulas {
		p := compile(t, inXY(text))
		slope := fd.Gradient(nil, func(x []float64) float64 { return evaluate(t, p, x...)[0] }, []float64{3, 2}, &fd.Settings{Formula: fd.Central})
		tolerance := 1e-7 * (1 + math.Abs(want))
		jacobian, err := p.Jacobian()
		require.NoError(t, err)
		assert.InDeltaSlice(t, []float64{slope[0], slope[1], 0, 1}, evaluate(t, jacobian, 3, 2), tolerance, text)
		saddle := compile(t, problem.Saddle{Min: []string{"x"}, Max: []string{"y"}, Objective: text})
		assert.InDeltaSlice(t, []float64{slope[0], -slope[1]}, evaluate(t, saddle, 3, 2), tolerance, text)

		e, err := formula.NewEvaluator(p)
		require.NoError(t, err)
		start, index := e.Pattern()
		value, entries, row := make([]float64, 2), make([]float64, len(index)), make([]float64, 2)
		require.True(t, e.Value(value, []float64{3, 2}))
		assert.InDeltaSlice(t, []float64{want, 2}, value, 1e-12, text)
		e.Jacobian(entries, []float64{3, 2})
		for k := range start[1] {
			row[index[k]] = entries[k]
		}
		assert.InDeltaSlice(t, slope, row, tolerance, text)
		assert.IsIncreasing(t, index[:start[1]], text)
		assert.Equal(t, []int{1}, index[start[1]:start[2]], text)
	}
}

func TestWhereAGradientIsDefined(t *testing.T) {
	none := math.NaN()
	for _, test := range []struct {
		objective string
		x, slope  float64
	}{
		{"log(x)", -1, none}, {"0*log(x)", -1, none}, {"(1/x)^0", 0, none}, {"x + 1/0", 1, none}, {"x + 0*(x/0)", 1, none}, {"0^-1", 1, none},
		{"0*x^-2", 0, none}, {"0*x^0.5", -1, none}, {"0*(-1)^x", 0.5, none}, {"sqrt(x)", 0, none}, {"sqrt(x)^2", -1, none},
		{"x^2", -1, -2}, {"x^1", 0, 1}, {"x^1.5", 0, 0}, {"sqrt(x^2)^3", 0, 0}, {"x*sqrt(x)", 0, 0}, {"sqrt(x)*x", 4, 3},
		{"abs(x)", 0, none}, {"max(x, 1)", 1, none}, {"min(x, 1)", 1, none}, {"abs(x)^0.5", 0, none}, {"max(x, 1)^2", 1, none}, {"(x + 1)*abs(x)", 0, none},
		{"abs(x)^1.5", 0, 0}, {"max(x, 0)^2", 0, 0}, {"min(0, x)^2", 0, 0}, {"x*abs(x)", 0, 0}, {"x^2*abs(x) + x", 0, 1}, {"max(x, x)", 0, 1}, {"abs(0)*x", 0, 0},
		{"abs(x)^3", -2, -12}, {"x*abs(x)", -2, 4}, {"x^sqrt(4)", -1, -2},
	} {
		gradient := evaluate(t, compile(t, problem.Saddle{Min: []string{"x"}, Objective: test.objective}), test.x)
		if math.IsNaN(test.slope) {
			assert.Nil(t, gradient, test.objective)
		} else {
			assert.Equal(t, []float64{test.slope}, gradient, test.objective)
		}
	}
}

func TestOutputsThatShareAPartHaveTheirOwnDerivatives(t *testing.T) {
	jacobian, err := compile(t, problem.Formula{Variables: []string{"x", "y"}, Components: []string{"3*(x*y)", "5*(x*y)"}}).Jacobian()
	require.NoError(t, err)
	assert.Equal(t, []float64{6, 21, 10, 35}, evaluate(t, jacobian, 7, 2))
}

func TestVariablesThatAreNotUsedHaveNoDerivatives(t *testing.T) {
	f := problem.Formula{Variables: strings.Fields("a b c d e"), Components: strings.Fields("e e e e e")}
	j, err := formula.Differentiate(compile(t, f), 100)
	require.NoError(t, err)
	assert.Equal(t, []int{4, 4, 4, 4, 4}, j.Index)

	none, err := new(formula.Program).Jacobian()
	require.NoError(t, err)
	assert.Empty(t, none.Outputs)
}

// Equal subexpressions are shared only if they are written alike, so an operand that has no use is always 0.
func TestAnOperandThatHasNoUseIsZero(t *testing.T) {
	for text := range formulas {
		saddle := compile(t, problem.Saddle{Min: []string{"x"}, Max: []string{"y"}, Objective: text})
		hessian, err := saddle.Jacobian()
		require.NoError(t, err)
		for _, n := range slices.Concat(compile(t, inXY(text)).Nodes, saddle.Nodes, hessian.Nodes) {
			if n.Op.Operands() < 2 {
				assert.Zero(t, n.B, "%v in %s", n.Op, text)
			}
		}
	}
}

// The gradients of smooth powers have no Step, so that they are known to be continuous.
func TestSecondDerivativesAroundKinks(t *testing.T) {
	for objective, c := range map[string]struct {
		atMinusTwo, atTwo float64
		jumps             bool
	}{
		"abs(x)^2": {2, 2, false}, "abs(x - 1)^3": {18, 6, false}, "(x - 1)*abs(x - 1)": {-2, 2, false}, "abs(x - 1)*(x - 1)": {-2, 2, false},
		"max(x, 0)^2": {0, 2, false}, "max(0, x)^2": {0, 2, false}, "min(x, 0)^2": {2, 0, false}, "min(0, x - 1)^2": {2, 0, false},
		"max(x, 1)^2": {0, 2, true}, "x^2*abs(x)": {12, 12, true},
	} {
		p := compile(t, problem.Saddle{Min: []string{"x"}, Objective: objective})
		assert.Equal(t, c.jumps, p.Jumps(), objective)
		hessian, err := p.Jacobian()
		require.NoError(t, err)
		assert.Equal(t, []float64{c.atMinusTwo, c.atTwo}, append(evaluate(t, hessian, -2), evaluate(t, hessian, 2)...), objective)
	}
	assert.False(t, compile(t, problem.Saddle{Min: []string{"x"}, Objective: "abs(x)^1.5"}).Jumps())
}

func TestAtAKinkAFormulaHasAValueAndASaddleAdvice(t *testing.T) {
	p := compile(t, inXY("abs(x) + 3*max(x, y)"))
	assert.Equal(t, []float64{0, 0}, evaluate(t, p, 0, 0))
	e, err := formula.NewEvaluator(p)
	require.NoError(t, err)
	entries := make([]float64, 3)
	e.Jacobian(entries, []float64{0, 0})
	assert.Equal(t, []float64{1.5, 1.5, 1}, entries)

	_, err = formula.Enclose(t.Context(), interval.New(64), compile(t, problem.Saddle{Min: []string{"x"}, Objective: "abs(x)"}), []interval.Interval{interval.Int(0)})
	require.ErrorIs(t, err, interval.ErrUndefined)
	assert.ErrorContains(t, err, "abs(u) as t*u with t in [-1, 1]")
}

func TestFloatsHaveNoValueWhereAnyPartHasNone(t *testing.T) {
	for _, text := range []string{"1/x", "0*log(x)", "x^-1", "sqrt(x - 1)", "(x - 1)^0.5", "max(log(x), 1)", "(1/x)^0"} {
		e, err := formula.NewEvaluator(compile(t, inXY(text)))
		require.NoError(t, err)
		value := make([]float64, 2)
		assert.False(t, e.Value(value, []float64{0, 1}), text)
		assert.True(t, math.IsNaN(value[1]), text)
	}
	assert.Equal(t, []float64{1, 0}, []float64{formula.Float(formula.Pow, 0, 0), formula.Float(formula.Pow, 0, 0.5)})
	assert.Equal(t, []float64{3, 0}, []float64{formula.Float(formula.Step, 3, 0.5), formula.Float(formula.Step, 3, -0.5)})
	assert.True(t, math.IsNaN(formula.Float(formula.Step, 1, math.NaN())))
}

func TestGradientsStaySmall(t *testing.T) {
	const depth = 300
	p := compile(t, problem.Saddle{Min: []string{"x"}, Objective: strings.Repeat("exp(x*", depth) + "x" + strings.Repeat(")", depth)})
	assert.Less(t, len(p.Nodes), 8*depth)
	_, err := formula.Differentiate(p, depth)
	assert.ErrorContains(t, err, "limit of 300 operations")
	_, err = (&formula.Program{Variables: make([]string, 3000), Outputs: make([]int, 3000)}).Jacobian()
	assert.ErrorContains(t, err, "the Jacobian passes the limit")
}

func TestTheReleasedProgramIsTheSame(t *testing.T) {
	p, err := inXY("x*x - exp(y)").Compile()
	require.NoError(t, err)
	assert.Equal(t, problem.Node{Op: problem.Sub, A: 2, B: 3}, p.Nodes[p.Outputs[0]])
	assert.Equal(t, []int{0, 1, 2}, []int{problem.Var.Operands(), problem.Log.Operands(), problem.Pow.Operands()})
	jacobian, err := p.Jacobian()
	require.NoError(t, err)
	assert.Equal(t, big.NewRat(1, 1), jacobian.Nodes[jacobian.Outputs[3]].Rat)
}
