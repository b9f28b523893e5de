package formula_test

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/internal/exact/interval"
	"github.com/vicheck/vicheck/problem"
	"github.com/vicheck/vicheck/problem/formula"
)

func rat(text string) *big.Rat {
	r, _ := new(big.Rat).SetString(text)
	return r
}

// between reads "lo hi", or one number.
func between(text string) interval.Interval {
	lo, hi, wide := strings.Cut(text, " ")
	if !wide {
		hi = lo
	}
	return interval.Interval{Lo: rat(lo), Hi: rat(hi)}
}

func enclose(t *testing.T, text, x string) (interval.Interval, error) {
	y, err := formula.Enclose(t.Context(), interval.New(128), compile(t, inXY(text)), []interval.Interval{between(x), interval.Int(0)})
	if err != nil {
		return interval.Interval{}, err
	}
	return y[0], nil
}

func TestExactAndMissingValues(t *testing.T) {
	for _, c := range []struct{ formula, x, want string }{
		{"sqrt(x)", "4/9", "2/3"}, {"x^(2/3)", "0.008", "0.04"}, {"x^x", "0", "1"}, {"exp(x) - exp(x)", "1", "0"}, {"(x-1)*exp(x)", "1", "0"},
		{"2*x - sin(abs(x)) + tanh(x) + atan(x) + cos(x)", "0", "1"}, {"max(x, sqrt(2))", "2", "2"}, {"min(x, sqrt(2))", "1/3", "1/3"},
		{"1/x", "0", "division by 0 is undefined"}, {"x^-1", "0", "(0)^(-1) is undefined"}, {"sqrt(x)", "-2", "sqrt(-2) is undefined"},
		{"0*log(x)", "-1", "log(-1) is undefined"}, {"x^sqrt(2)", "-1", "is undefined"}, {"1/(sqrt(x)^2 - 2) + log(-x)", "2", "log(-2) is undefined"},
		{"1/(sqrt(x)^2 - 2) + sqrt(sqrt(x)^2 - 2)", "2", "division by ["}, {"(-1)^(sqrt(x)^2)", "2", "not known"}, {"log(x)", "0 1", "not known"},
		{"log(-exp(-1e9*x))", "1", "is undefined"}, {"1/(exp(1e9*x) - exp(x*1e9))", "1", "is undefined"},
	} {
		y, err := enclose(t, c.formula, c.x)
		if want := rat(c.want); want != nil {
			assert.True(t, err == nil && y.Exact() && y.Contains(want), "%s: %v, %v", c.formula, y, err)
		} else if assert.ErrorContains(t, err, c.want, c.formula) && strings.HasSuffix(c.want, "undefined") {
			assert.ErrorIs(t, err, interval.ErrUndefined, c.formula)
		} else {
			assert.ErrorIs(t, err, interval.ErrUnknown, c.formula)
		}
	}
}

func TestValuesFarOutOfRangeComeBack(t *testing.T) {
	for text, want := range map[string]string{
		"log(exp(-1e9*x))": "-1e+09", "log(1 + exp(1e9*x))": "1e+09", "log(exp(1e9*x) + 1)": "1e+09", "1/(1 + exp(-1e9*x))": "1", "exp(1e9*x)*exp(1 - 1e9*x)": "2.71828",
		"exp(-1e9*x)/(exp(-1e9*x) + exp(1 - 1e9*x))": "0.268941", "exp(1e9*x)/(exp(1e9*x + 1) - exp(1e9*x))": "0.581977",
		"log(sqrt(4*exp(1e9*x))) - 5e8": "0.693147", "log((2*exp(1e9*x))^3) - 3e9": "2.07944", "log(abs(-exp(1e9*x)))": "1e+09", "-exp(1e9*x)/exp(1e9*x)": "-1",
		"log(max(exp(-1e9*x), exp(-2e9*x)))": "-1e+09", "log(min(3*exp(-1e9*x), exp(1 - 1e9*x))) + 1e9": "1", "log(y + exp(-1e9*x))": "-1e+09", "log(exp(-1e9*x) - y)": "-1e+09",
		"atan(exp(1e9*x))": "1.5708", "2^exp(-1e9*x)": "1", "exp(exp(-1e9*x))": "1", "exp(800*x)/1e347": "2.72637", "exp(800*x)*exp(800*x)/1e694": "7.43312",
		"exp(1e9*x) - exp(2e9*x)": "[-Inf, -1.79769e+308]", "exp(-1e9*sqrt(2)*x)*exp(1e9*sqrt(2)*x)": "1",
	} {
		y, err := enclose(t, text, "1")
		require.NoError(t, err, text)
		assert.Equal(t, want, y.String(), text)
	}
	for _, x := range []string{"1", "1e300", "1 2"} {
		tiny, err := enclose(t, "exp(-1e9*x)", x)
		assert.True(t, err == nil && tiny.Positive() && tiny.AtMost(rat("1e-1000")), x)
	}
	sum, err := enclose(t, "1 + exp(1e9*x)", "1 2") // too wide to scale, which would lose the 1
	assert.True(t, err == nil && sum.Above(rat("1e1000")))
	for _, text := range []string{"exp(exp(exp(x)))", "x^x^x", "x^10000", "1/exp(-x/1e298)", "exp(x)^1.5", "exp(x)^exp(x) + 1"} {
		y, err := enclose(t, text, "1e300")
		assert.True(t, err == nil && y.Above(rat("1e40")), "%s: %v, %v", text, y, err)
	}
}

func TestOutputsShareTheirSize(t *testing.T) {
	p := compile(t, problem.Formula{Variables: []string{"x", "y", "z"}, Components: []string{"3*exp(1e9*x)", "-exp(1e9*x - 1)", "z*exp(2e9*x)"}})
	factor, rest, err := formula.EncloseScaled(t.Context(), interval.New(128), p, interval.Points(problem.Vector(1, 0, 0)))
	require.NoError(t, err)
	assert.Equal(t, "[1.79769e+308, +Inf] [3 -0.367879 0]", fmt.Sprint(factor, rest))
	_, _, err = formula.EncloseScaled(t.Context(), interval.New(128), compile(t, inXY("1/x")), interval.Points(problem.Vector(0, 0)))
	assert.ErrorIs(t, err, interval.ErrUndefined)
}

func TestTheSharedSizeIsTheLargestThatHasABound(t *testing.T) {
	scale := func(text, x string) (interval.Interval, []interval.Interval) {
		box := []interval.Interval{between(x), between("1/3")}
		factor, rest, err := formula.EncloseScaled(t.Context(), interval.New(128), compile(t, inXY(text)), box)
		require.NoError(t, err, text)
		return factor, rest
	}
	for _, text := range []string{"x", "exp(-x)", "exp(x)^exp(x)"} {
		factor, rest := scale(text, "1e9")
		assert.True(t, factor.Exact() && factor.Contains(rat("1")), text)
		assert.True(t, rest[1].Exact() && rest[1].Contains(rat("1/3")), text)
	}
	_, rest := scale("exp(x)", "1000 1001")
	assert.Equal(t, "[0.367879, 1]", rest[0].String())

	// A sum is scaled in the same way, so that it cannot overflow.
	y, err := enclose(t, "log(exp(x)^1000 + 1)", "1000 1100")
	require.NoError(t, err)
	assert.True(t, y.Contains(rat("1100000")) && y.AtMost(rat("1100001")), y)
}

func TestASquareIsNotNegative(t *testing.T) {
	for text, want := range map[string]string{"x*x": "[0, 4]", "x*(x + y)": "[-2, 4]", "x - (x + y)": "[-3, 3]"} {
		y, err := enclose(t, text, "-1 2")
		require.NoError(t, err)
		assert.Equal(t, want, y.String())
	}
}

func TestAStepOverABox(t *testing.T) {
	p := compile(t, problem.Saddle{Min: []string{"x"}, Objective: "3*max(x - 5, -5)"})
	for x, want := range map[string][2]string{
		"1 2": {"3", "3"}, "-2 -1": {"0", "0"}, "0 1": {"not known", "3"}, "-1 0": {"not known", "0"}, "-1 1": {"not known", "[0, 3]"}, "0": {"undefined", "[0, 3]"},
	} {
		for k, known := range []formula.Knowledge{{}, {Slopes: true}} {
			if nodes, err := formula.EncloseNodes(t.Context(), interval.New(64), p, []interval.Interval{between(x)}, known); err != nil {
				assert.ErrorContains(t, err, want[k], x)
			} else {
				assert.Equal(t, want[k], nodes[p.Outputs[0]].String(), x)
			}
		}
	}
	_, err := formula.Apply(interval.New(64), formula.Step, between("0 1"), between("0"))
	assert.ErrorIs(t, err, interval.ErrUnknown, "it has a value where the adjoint is 0")
	assert.True(t, p.Jumps())
	assert.False(t, compile(t, inXY("abs(x)")).Jumps())
}

func TestANodeThatIsKnownNotToBeZero(t *testing.T) {
	p, box := compile(t, inXY("log(x)")), []interval.Interval{between("0 1"), between("0 1")}
	for node, ok := range []bool{true, false} {
		known := formula.Knowledge{Nonzero: make([]bool, len(p.Nodes))}
		known.Nonzero[node] = true
		_, err := formula.EncloseNodes(t.Context(), interval.New(64), p, box, known)
		assert.Equal(t, ok, err == nil)
	}
}

func TestAnEvaluationStopsWithItsContextOrItsWork(t *testing.T) {
	terms := make([]string, 200)
	for i := range terms {
		terms[i] = fmt.Sprintf("log(x + %d)", i)
	}
	p, x := compile(t, inXY(strings.Join(terms, "+"))), []interval.Interval{between("0.1"), between("0")}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := formula.Enclose(ended, interval.New(128), p, x)
	require.ErrorIs(t, err, interval.ErrUnknown)
	require.ErrorIs(t, err, context.Canceled)

	// The work allowed grows with the program, and an ordinary node needs only a part of its share.
	ar := interval.New(128)
	_, err = formula.Enclose(t.Context(), ar, p, x)
	require.NoError(t, err)
	assert.Less(t, ar.Work()/int64(len(terms)), int64(50_000))

	// 20 of the sums below are too many for a short program, but not among 100,000 other nodes.
	// Each is charged for reducing a fraction of a million bits.
	long := interval.Point(new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), 1<<20)))
	p = compile(t, inXY("x"+strings.Repeat(" + 1", 20)))
	padded := &formula.Program{Nodes: append(slices.Clone(p.Nodes), make([]formula.Node, 100_000)...)}
	for i := len(p.Nodes); i < len(padded.Nodes); i++ {
		padded.Nodes[i].Op = formula.Var
	}
	_, err = formula.Enclose(t.Context(), interval.New(1<<18), padded, []interval.Interval{long, long})
	require.NoError(t, err)
	_, err = formula.Enclose(t.Context(), interval.New(1<<18), p, []interval.Interval{long, long})
	require.ErrorIs(t, err, interval.ErrUnknown)
	assert.ErrorContains(t, err, "too long")
}

func TestWhichOperandIsSingular(t *testing.T) {
	for text, want := range map[string]int{
		"x/y": 1, "y/x": 0, "log(y)": 1, "sqrt(y)": 1, "y^x": 1, "y^-2": 1,
		"y/2": -1, "y/-2": -1, "y^2": -1, "exp(y)": -1,
	} {
		p := compile(t, inXY(text))
		if operand, ok := p.Singular(p.Outputs[0]); assert.Equal(t, want >= 0, ok, text) && ok {
			assert.Equal(t, formula.Node{Op: formula.Var, A: want}, p.Nodes[operand], text)
		}
	}
}
