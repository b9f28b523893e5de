package lang

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/prove/internal/check"
	"github.com/vicheck/vicheck/prove/internal/program"
)

const threeObjects = "operator F: monotone; function f: convex; set X: convex; point x, y; "

func TestWhatAShowLineAsksFor(t *testing.T) {
	for shown, want := range map[string]struct {
		goal           string
		squared, moved bool
	}{
		"x = 0":                            {"x·x <= 0", true, false},
		"0 = x":                            {"x·x <= 0", true, false},
		"|x|^1 <= 2":                       {"x·x <= 4", true, false},
		"|x| <= dot(x, y)":                 {"|x|·1 <= x·y", false, false},
		"|x| + |y| <= 0":                   {"|x|·|x| + 2*|x|·|y| + |y|·|y| <= 0", true, false},
		"|x - x| + |y| <= 0":               {"|y|·|y| <= 0", true, false},
		"|x| - |y| <= |x|":                 {"|x|·|x| <= |x|·|x| + 2*|x|·|y| + |y|·|y|", true, true},
		"0 <= |x| - |y|":                   {"|y|·|y| <= |x|·|x|", true, true},
		"|x|*(|y| + 0) <= 0":               {"|y|·|x| <= 0", false, false},
		"min(i in 1..2: -i*|x|) <= f(x)":   {"-|x|·1, -2*|x|·1 <= f(x)", false, false},
		"min(1, 2, 3) <= max(3, 2, 1)":     {"1 <= 3", false, false},
		"dot(x, project(X, y)) <= 0":       {"x·project(X, y) <= 0", false, false},
		"(-1)^(2^64 + 1) <= 0^(2^64)":      {"-1 <= 0", false, false},
		"1^(10^9) <= (-2)^3 + (-1/2)^(-2)": {"1 <= -4", false, false},
	} {
		o := conclusionAt(t, threeObjects+"show "+shown)
		assert.Equal(t, want.goal, goalAsText(o.Model), shown)
		assert.Equal(t, want.squared, o.Squared, shown)
		assert.Equal(t, want.moved, o.Moved, shown)
	}
}

func TestWhatAnAssumeLineSays(t *testing.T) {
	for assumed, want := range map[string]string{
		"assume 1 <= |x|^2":                "1 <= |x|^2: x·x + (-1)",
		"assume |x| <= |y| + 0":            "|x| <= |y| + 0: |y|·1 - |x|·1",
		"for t in 2..2: assume f(x) >= t":  "f(x) >= t for t = 2: f(x) + (-2)",
		"min = 3; assume min(1, 2) <= min": "min(1, 2) <= min: 2",
	} {
		o := conclusionAt(t, threeObjects+assumed+"; show 0 <= 0")
		require.NotEmpty(t, o.Assumptions, assumed)
		assert.Equal(t, want, o.Assumptions[0].Name+": "+multipliedOut(o.Model, o.Assumptions[0].Form))
	}
	o := conclusionAt(t, threeObjects+"assume 0 = x; assume 1 <= 2; show 0 <= 0")
	require.Equal(t, []program.Vector{program.Unit(0).Scaled(program.MinusOne)}, o.Equations)
	require.Equal(t, []string{"1 <= 2"}, assumptionNames(o))
}

func TestAFileMayGiveSomeBuiltInNamesToItsOwnObjects(t *testing.T) {
	for _, name := range []string{"max", "abs", "norm", "adjoint"} {
		o := conclusionAt(t, "operator "+name+": monotone; point x; y = "+name+"(x); show 0 <= 0")
		require.Equal(t, "y", Combination(o.Objects[0].Samples[0].G, o.Vectors), name)
	}
}

func TestARunInFullMayGiveANameTwoMeaningsOrTwoSorts(t *testing.T) {
	instance, err := theoremAsWritten(t, "c = abs(-2); abs(a) = a; show c <= abs(-2)").At(nil, Exactly)
	require.NoError(t, err)
	require.Equal(t, "2 <= -2", goalAsText(instance.Model))
	o := conclusionAt(t, "point x[0]; x[1] = 3; show |x[0]| <= x[1]")
	require.Equal(t, "x[0]·x[0] <= 9", goalAsText(o.Model))
}

func TestAProxIsAPointAtWhichItsMoveOverTheStepIsASubgradient(t *testing.T) {
	o := conclusionAt(t, threeObjects+"u = prox(f, 2, x); g = grad(f, u); show f(u) <= 0")
	samples := o.Objects[1].Samples
	require.Equal(t, "1/2*x - 1/2*u", Combination(samples[0].G, o.Vectors))
	require.Equal(t, []string{"f(u)"}, o.Values)
	require.Equal(t, samples[0].Value, samples[1].Value)
}

// Each equation and each term of a minimum counts as a hypothesis too.
func TestAnInstanceCountsItsHypotheses(t *testing.T) {
	for lines, terms := range map[string]int{
		"assume F(x) = 0; assume f(x) <= f(y); show |F(y)| <= 1": 0,
		"show min(t in 1..3: |F(t*x)|) <= 1":                     3,
		"show |x + y| <= |x| + |y|":                              0,
	} {
		o := conclusionAt(t, threeObjects+lines)
		assert.Equal(t, len(check.Hypotheses(o.Model))+len(o.Equations)+terms, o.Hypotheses, lines)
	}
}
