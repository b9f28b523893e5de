package check_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/prove/internal/check"
	"github.com/vicheck/vicheck/prove/internal/program"
)

// judge checks a case that lists only the claim's own unknowns. It fills the auxiliary ones with nonsense.
func judge(t *testing.T, claim, metric, vectors, values string, matrices ...string) (check.Sides, error) {
	t.Helper()
	m := model(t, claim)
	c := program.Case{Metric: row(metric), Vectors: rows(vectors), Values: row(values)}
	for _, i := range m.Auxiliary {
		c.Vectors = slices.Insert(c.Vectors, i, slices.Repeat(row("77"), len(c.Metric)))
	}
	given := make([][][]*big.Rat, len(m.Objects))
	for i, matrix := range matrices {
		if matrix != "" {
			given[i] = rows(matrix)
		}
	}
	return check.Case(t.Context(), m, c.With(given))
}

// Each class is tried with a member that attains its condition, and with a case just past it.
func TestEachConditionOfAFunctionThatNeedNotBeConvex(t *testing.T) {
	const broken, unrealised = "breaks the hypothesis", "no function of all its classes"
	// The unknowns are z, x, the gradients at x and at z, and the values at x and at z.
	for name, c := range map[string]struct{ classes, vectors, values, fault string }{
		"concave":                {"nonconvex, smooth(2)", "0, 1, -2, 0", "-1 0", ""},
		"too concave":            {"nonconvex, smooth(2)", "0, 1, -2.02, 0", "-1.01 0", broken},
		"too convex":             {"nonconvex, smooth(2)", "0, 1, 2.02, 0", "1.01 0", broken},
		"up and down":            {"nonconvex, smooth(2)", "0, 2, 0, 0", "2 0", ""},
		"up too far":             {"nonconvex, smooth(2)", "0, 2, 0, 0", "2.01 0", "smooth at (z, x)"},
		"down too far":           {"nonconvex, smooth(2)", "0, 2, 0, 0", "-2.01 0", "smooth at (x, z)"},
		"silently convex":        {"smooth(2)", "0, 1, -2, 0", "-1 0", broken},
		"weakly convex":          {"weakly_convex(2)", "0, 1, 50, 0", "-1 0", ""},
		"not weakly convex":      {"weakly_convex(2)", "0, 1, 50, 0", "-1.01 0", broken},
		"the smaller constant":   {"weakly_convex(3), weakly_convex(2)", "0, 1, 50, 0", "-1.01 0", broken},
		"weakly convex, smooth":  {"weakly_convex(1), smooth(3)", "0, 4, 0, 0", "6 0", ""},
		"not both":               {"weakly_convex(1), smooth(3)", "0, 4, 0, 0", "6.01 0", broken},
		"lipschitz":              {"convex, lipschitz(2)", "0, 1, 2, -2", "0 0", ""},
		"steep at the first":     {"convex, lipschitz(2)", "0, 1, 2.01, -2", "0 0", "lipschitz(2) at x"},
		"steep at the last":      {"convex, lipschitz(2)", "0, 1, 2, -2.01", "0 0", "lipschitz(2) at z"},
		"a convex member":        {"weakly_convex(1), lipschitz(2)", "0, 1, 2, -2", "0 0", ""},
		"a concave member":       {"weakly_convex(1), lipschitz(2)", "0, 1, -1, 0", "-1/2 0", ""},
		"neither":                {"weakly_convex(1), lipschitz(2)", "0, 10, 0, 0", "21 0", unrealised},
		"neither, though smooth": {"nonconvex, smooth(1), lipschitz(1)", "0, 10, 0, 0", "11 0", unrealised},
	} {
		_, err := judge(t, "function f: "+c.classes+"; point z, x; show f(x) <= f(z)", "1", c.vectors, c.values)
		requireOutcome(t, err, c.fault, name)
	}
}

func TestEachConditionOfALinearMap(t *testing.T) {
	// The unknowns are x and K(x).
	once := func(classes string) string { return "operator K: " + classes + "; point x; show |K(x)| <= 0" }
	// The unknowns are x, K(x) and adjoint(K, x).
	both := "operator K: linear, lipschitz(9); point x; show |K(x) - adjoint(K, x)| <= 0"
	for name, c := range map[string]struct{ claim, metric, vectors, matrix, fault string }{
		"a matrix":              {once("linear"), "1 1", "1 0, 1 3", "1 2, 3 4", ""},
		"none":                  {once("linear, lipschitz(1)"), "1", "1, 1", "", "it needs a matrix"},
		"no dimension":          {once("linear"), "", ",", "", ""},
		"no call":               {"operator K: linear; point x; show 0 <= 0", "1", "1", "2", ""},
		"an offset":             {once("linear"), "1", "1, 3", "2", "does not give its value"},
		"not square":            {once("linear"), "1 1", "1 0, 1 3", "1 2", "not square"},
		"lipschitz":             {once("linear, lipschitz(2)"), "1 1", "1 0, 0 0", "0 2, 0 0", ""},
		"steep off the samples": {once("linear, lipschitz(2)"), "1 1", "1 0, 0 0", "0 2.01, 0 0", "not lipschitz(2)"},
		"steep by the metric":   {once("linear, lipschitz(2)"), "1.01 1", "1 0, 0 0", "0 2, 0 0", "not lipschitz(2)"},
		"monotone":              {once("linear, monotone"), "1 1", "1 0, 1 0", "1 2, 0 1", ""},
		"not monotone":          {once("linear, monotone"), "1 1", "1 0, 1 0", "1 2.01, 0 1", "not monotone"},
		"symmetric":             {once("symmetric"), "2 1", "1 0, 0 2", "0 1, 2 0", ""},
		"not in the metric":     {once("symmetric"), "2 1", "1 0, 0 1", "0 1, 1 0", "not symmetric"},
		"eigenvalues at the end": {once("symmetric, strongly_monotone(1), lipschitz(3)"), "1 1", "1 0, 2 1",
			"2 1, 1 2", ""},
		"one too low": {once("symmetric, strongly_monotone(1), lipschitz(3)"), "1 1", "1 0, 2 0", "2 0, 0 0.99",
			"not between 1 and 3"},
		"one too high": {once("symmetric, strongly_monotone(1), lipschitz(3)"), "1 1", "1 0, 2 0", "2 0, 0 3.01",
			"not between 1 and 3"},
		"no upper end":        {once("symmetric, monotone"), "1 1", "1 0, 2 0", "2 0, 0 -0.01", "not at least 0"},
		"two half-lines":      {once("symmetric, comonotone(-1)"), "1 1", "1 0, 0 0", "0 0, 0 -1", ""},
		"between them":        {once("symmetric, comonotone(-1)"), "1 1", "1 0, 0 0", "0 0, 0 -0.99", "not comonotone"},
		"skew":                {once("skew, lipschitz(2)"), "4 1", "1 0, 0 4", "0 -1, 4 0", ""},
		"skew, too steep":     {once("skew, lipschitz(1.99)"), "4 1", "0 0, 0 0", "0 -1, 4 0", "not lipschitz"},
		"not skew":            {once("skew"), "4 1", "1 0, 0 1", "0 -1, 1 0", "not skew"},
		"a diagonal":          {once("skew"), "1 1", "1 0, 0 0", "0 0, 0 1", "not skew"},
		"an adjoint":          {both, "2 1", "1 0, 1 3, 1 4", "1 2, 3 4", ""},
		"only the transpose":  {both, "2 1", "1 0, 1 3, 1 2", "1 2, 3 4", "K*: its matrix does not give its value"},
		"an adjoint's matrix": {both, "1", "1, 1, 1", "1", "no matrix of its own"},
	} {
		matrices := []string{c.matrix}
		if name == "an adjoint's matrix" {
			matrices = append(matrices, c.matrix)
		}
		_, err := judge(t, c.claim, c.metric, c.vectors, "", matrices...)
		requireOutcome(t, err, c.fault, name)
	}
}

func TestEachConditionOfAQuadratic(t *testing.T) {
	const claim = "function f: quadratic, strongly_convex(1), smooth(3); point z, x; show f(x) <= f(z)"
	const vectors = "0 0, 1 0, 7 1, 5 0"
	for name, c := range map[string]struct{ values, matrix, fault string }{
		"both ends":     {"6 0", "2 1, 1 2", ""},
		"a high value":  {"6.01 0", "2 1, 1 2", "quadratic at (x, z)"},
		"a low value":   {"5.99 0", "2 1, 1 2", "quadratic at (x, z)"},
		"no Hessian":    {"6 0", "", "it needs a matrix"},
		"another one":   {"6 0", "2 0, 0 2", "does not give its value"},
		"not symmetric": {"6 0", "2 0, 1 2", "not quadratic"},
		"too flat":      {"6 0", "2 1, 1 1.99", "not between 1 and 3"},
		"too curved":    {"6 0", "2 1, 1 2.01", "not between 1 and 3"},
	} {
		_, err := judge(t, claim, "1 1", vectors, c.values, c.matrix)
		requireOutcome(t, err, c.fault, name)
	}
}

func TestTheCheckerComputesTheNormsItself(t *testing.T) {
	for claim, want := range map[string]string{
		"show |x|*|y| <= |x| + 1":               "5*sqrt(2) 6",
		"show |x| + |-2*x| <= 3":                "225 9",
		"show |x| - |y| <= 1":                   "25 2*sqrt(2) + 3",
		"assume |x| + |y| <= 6.42; show 0 <= 0": "0 0",
		"assume |x| + |y| <= 6.41; show 0 <= 0": "it breaks the hypothesis |x| + |y| <= 6.41",
	} {
		sides, err := judge(t, "point x, y; "+claim, "1 1/4", "3 8, 1 2", "")
		if err != nil {
			assert.EqualError(t, err, want, claim)
			continue
		}
		assert.Equal(t, want, sides.Left.String()+" "+sides.Right.String(), claim)
	}
}

func TestOnlyALinearMapsResultsAreAddedUp(t *testing.T) {
	const plain = "; point x, y; show |K(x + 2*y) - K(x) - 2*K(y)|^2 <= 0"
	const affine = "; point x, y; show |grad(f, (x + y)/2) - grad(f, x)/2 - grad(f, y)/2|^2 <= 0"
	for claim, vanishes := range map[string]bool{
		"operator K: linear" + plain:                                                   true,
		"operator K: lipschitz(1)" + plain:                                             false,
		"function f: quadratic" + affine:                                               true,
		"function f: smooth(1)" + affine:                                               false,
		"function f: quadratic; point x; show |grad(f, 2*x) - 2*grad(f, x)|^2 <= 0":    false,
		"operator K: linear; point x; show |K(x) - adjoint(K, x)|^2 <= 0":              false,
		"operator K: symmetric; point x; show |K(x) - adjoint(K, x)|^2 <= 0":           true,
		"operator K: linear; point x; show |adjoint(K, 2*x) - 2*adjoint(K, x)|^2 <= 0": true,
		"operator K: linear; point x; show |x|^2 <= 0":                                 false,
		"operator K: skew; point x; show |K(x) + adjoint(K, x)|^2 <= 0":                true,
	} {
		reduced, err := check.Reduce(t.Context(), model(t, claim))
		require.NoError(t, err)
		assert.Equal(t, vanishes, len(reduced.Left[0].Terms) == 0, claim)
	}
}

func TestWhichCallsAlwaysHaveAResult(t *testing.T) {
	for declaration, want := range map[string][2]bool{ // a call, and a resolvent with the step 1
		"operator F: monotone":                {false, true},
		"operator F: linear":                  {true, false},
		"operator F: linear, monotone":        {true, true},
		"operator F: skew":                    {true, true},
		"operator F: symmetric, lipschitz(1)": {true, false},
		"operator F: lipschitz(0.9)":          {true, true},
		"operator F: comonotone(-1)":          {false, false},
		"function f: convex, lipschitz(1)":    {true, true},
		"function f: weakly_convex(0.9)":      {false, true},
		"function f: nonconvex, smooth(1)":    {true, false},
		"function f: quadratic":               {true, false},
		"set X: diameter(1)":                  {false, true},
	} {
		o := model(t, declaration+"; show 0 <= 1").Objects[0]
		assert.Equal(t, want, [2]bool{check.DefinedEverywhere(o), check.HasResolvent(o, program.One, nil)}, declaration)
	}
}

// That 1 + γμ is positive is not evident, but follows from the signs of γ and μ.
func TestAMonotoneOperatorHasAResolventForEveryStep(t *testing.T) {
	o := unrounded(t, "param μ >= 0; param γ > 0; operator F: strongly_monotone(μ); show 0 <= 0")
	assert.True(t, check.HasResolvent(o.Objects[0], numberIn(t, o, "γ"), o.Facts))
}

// The condition at (0, x) reads ‖x‖² − ‖Kx‖² − ‖slack‖² = 0. Its two halves are the only hypotheses.
func TestASlackIsWhatTheConditionLeavesOver(t *testing.T) {
	for name, c := range map[string]struct{ claim, multipliers, fault string }{
		"the condition": {"|K(x)|^2 <= |x|^2", "1 0", ""},
		"its reverse":   {"|x|^2 <= |K(x)|^2", "0 1", "not a sum of squares"},
	} {
		reduced, err := check.Reduce(t.Context(), model(t, "operator K: linear, nonexpansive; point x; show "+c.claim))
		require.NoError(t, err)
		proof := program.Proof{Factor: big.NewRat(1, 1), Weights: row("1"), Multipliers: row(c.multipliers)}
		_, err = check.Proof(t.Context(), &reduced.Program, proof)
		requireOutcome(t, err, c.fault, name)
	}
}

func TestEqualSidesBreakNothing(t *testing.T) {
	for vector, broken := range map[string]bool{"1": false, "1.01": true} {
		sides, err := judge(t, "point x; show |x| <= 1", "1", vector, "")
		require.NoError(t, err)
		assert.Equal(t, broken, sides.Broken, vector)
	}
}
