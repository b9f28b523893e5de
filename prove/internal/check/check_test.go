package check_test

import (
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/prove/internal/check"
	"github.com/vicheck/vicheck/prove/internal/lang"
	"github.com/vicheck/vicheck/prove/internal/program"
)

// model reads a claim whose lines are separated by semicolons.
func model(t *testing.T, lines string) program.Model {
	t.Helper()
	claim, err := lang.Parse("test", "claim a/b\n"+strings.ReplaceAll(lines, "; ", "\n"))
	require.NoError(t, err)
	instances, err := claim.Instances()
	require.NoError(t, err)
	return instances[0].Model
}

// row reads numbers, and gives nil for any other word.
func row(text string) (numbers []*big.Rat) {
	for _, field := range strings.Fields(text) {
		x, _ := new(big.Rat).SetString(field)
		numbers = append(numbers, x)
	}
	return numbers
}

func rows(text string) (matrix [][]*big.Rat) {
	for line := range strings.SplitSeq(text, ",") {
		matrix = append(matrix, row(line))
	}
	return matrix
}

func requireOutcome(t *testing.T, err error, fault, name string) {
	t.Helper()
	if fault == "" {
		require.NoError(t, err, name)
	} else {
		require.ErrorContains(t, err, fault, name)
	}
}

// Each wrong proof breaks one condition, and all but the malformed ones would prove something false.
func TestEachConditionOfAProof(t *testing.T) {
	const notSquares = "not a sum of squares"
	const firm = "operator P: firmly_nonexpansive; point x, y; show |P(x) - P(y)|^2 <= |x - y|^2"
	const best = "point x; show min(t in 1..2: t*|x|^2) <= |x|^2/2"
	const convex = "function f: convex; point x, z; assume grad(f, z) = 0; "
	for name, c := range map[string]struct{ claim, factor, weights, multipliers, fault string }{
		"right":                      {firm, "1", "1", "2", ""},
		"too small a multiplier":     {firm, "1", "1", "1999999999999999999999/1000000000000000000000", notSquares},
		"too small a factor":         {firm, "999999999999999999999/1000000000000000000000", "1", "2", notSquares},
		"a missing multiplier":       {firm, "1", "1", "", "a multiplier for each"},
		"a weight too many":          {firm, "1", "1 0", "2", "a weight for each"},
		"a multiplier too many":      {firm, "1", "1", "2 0", "a multiplier for each"},
		"a weight too few":           {best, "3", "1", "", "a weight for each"},
		"no factor":                  {firm, "nil", "1", "2", "it needs a factor"},
		"no weight":                  {firm, "1", "nil", "2", "a weight is negative"},
		"a multiplier left at 0":     {"point x; assume |x| <= 1; show 0 <= 0", "1", "1", "nil", ""},
		"a negative multiplier":      {"point x; assume |x|^2 >= 1; show |x|^2 <= 1", "1", "1", "-1", "is negative"},
		"right weights":              {best, "3", "1/2 1/2", "", ""},
		"a negative weight":          {best, "1", "3/2 -1/2", "", "a weight is negative"},
		"weights below 1":            {best, "1", "1/2 0", "", "add up to 1"},
		"weights above 1":            {"point x; show -|x|^2 <= -2*|x|^2", "1", "2", "", "add up to 1"},
		"a constant to spare":        {"point x; assume |x| <= 1; show |x|^2 <= 2", "1", "1", "1", ""},
		"a negative constant":        {"point x; assume |x| <= 1; show |x|^2 <= 1/2", "1", "1", "1", "negative constant"},
		"values that cancel":         {convex + "show f(z) <= f(x)", "1", "1", "0 1", ""},
		"values that do not":         {convex + "show f(x) <= f(z)", "1", "1", "0 0", "do not cancel"},
		"a zero pivot with a row":    {"point x, y; show dot(x, y) <= |y|^2", "1", "1", "", notSquares},
		"a zero pivot, far entry":    {"point x, y, z; show dot(x, z) <= |y|^2 + |z|^2", "1", "1", "", notSquares},
		"a negative first pivot":     {"point x, y; show |x|^2 <= |y|^2", "1", "1", "", notSquares},
		"a negative last pivot":      {"point x, y; show 3*dot(x, y) <= |x|^2 + |y|^2", "1", "1", "", notSquares},
		"a singular form":            {"point x, w, y; show dot(x, y) + dot(y, x) <= |x|^2 + |y|^2", "1", "1", "", ""},
		"an equation is used":        {"point x, y; assume 2*x = 3*y; show 4*|x|^2 <= 9*|y|^2", "1", "1", "", ""},
		"an equation is not widened": {"point x, y; assume 2*x = 3*y; show |x|^2 <= 2*|y|^2", "1", "1", "", notSquares},
		"a square that vanishes":     {"point x, y; assume |x| <= 0; show dot(x, y) <= 0", "1", "1", "0", ""},
		"a bounded square":           {"point x, y; assume |x| <= 1; show dot(x, y) <= 0", "1", "1", "0", notSquares},
		"a square under a value":     {convex + "assume |x|^2 <= f(x); show |x|^2 <= 0", "1", "1", "0 0 0", notSquares},
		"a square above 0":           {"point x; assume |x| >= 0; show |x|^2 <= 0", "1", "1", "0", notSquares},
		"a product below 0":          {"point x, y; assume dot(x, y) <= 0; show |x|^2 <= 0", "1", "1", "0", notSquares},
		"one call on equal vectors":  {"operator F: monotone; point x, y; assume x = y; show |F(x) - F(y)|^2 <= 0", "1", "1", "0", ""},
		"one value at equal vectors": {"function f: convex; point x; assume prox(f, 1, x) = x; show f(x) <= f(prox(f, 1, x))", "1", "1", "0 0", ""},
		"two elements at one point":  {"operator F: monotone; point x; u = resolvent(F, 1, x); assume u = x; show |F(u)|^2 <= 0", "1", "1", "0", notSquares},
		"two steps on one vector":    {"operator F: monotone; point x; show |resolvent(F, 1, x) - resolvent(F, 2, x)|^2 <= 0", "1", "1", "0", notSquares},
	} {
		reduced, err := check.Reduce(t.Context(), model(t, c.claim))
		require.NoError(t, err)
		_, err = check.Proof(t.Context(), &reduced.Program, program.Proof{Factor: row(c.factor)[0], Weights: row(c.weights), Multipliers: row(c.multipliers)})
		requireOutcome(t, err, c.fault, name)
	}
}

// Each class is tried on its edge, and just past it.
func TestEachConditionOfACase(t *testing.T) {
	const broken, unrealised = "breaks the hypothesis", "no operator of all its classes"
	// The unknowns of these three are z, x, and the values at x and at z.
	operator := func(classes string) string {
		return "operator F: " + classes + "; point z, x; show |F(x) - F(z)|^2 <= 0"
	}
	function := func(classes string) string { return "function f: " + classes + "; point z, x; show f(x) <= f(z)" }
	set := func(classes string) string {
		return "set X: " + classes + "; point z, x; show |normal(X, x) - normal(X, z)|^2 <= 0"
	}
	const turn, loose = "0 0, 1 0, 0 1, 0 0", "monotone, lipschitz(1)"
	for name, c := range map[string]struct{ claim, metric, vectors, values, matrix, fault string }{
		"monotone":              {operator("monotone"), "1 1", turn, "", "", ""},
		"not monotone":          {operator("monotone"), "1", "0, 1, -1/99, 0", "", "", broken},
		"strong":                {operator("strongly_monotone(2)"), "1", "0, 3, 6, 0", "", "", ""},
		"not strong":            {operator("strongly_monotone(2)"), "1", "0, 3, 5.99, 0", "", "", broken},
		"cocoercive":            {operator("cocoercive(2)"), "1 1", "0 0, 4 0, 1 1, 0 0", "", "", ""},
		"not cocoercive":        {operator("cocoercive(2)"), "1 1", "0 0, 4 0, 1 1.01, 0 0", "", "", broken},
		"comonotone":            {operator("comonotone(-2)"), "1", "0, 2, -1, 0", "", "", ""},
		"not comonotone":        {operator("comonotone(-2)"), "1", "0, 2, -0.99, 0", "", "", broken},
		"lipschitz":             {operator("lipschitz(3)"), "1", "0, 1, -3, 0", "", "", ""},
		"not lipschitz":         {operator("lipschitz(3)"), "1", "0, 1, -3.01, 0", "", "", broken},
		"nonexpansive":          {operator("nonexpansive"), "1 1", turn, "", "", ""},
		"expansive by a metric": {operator("nonexpansive"), "1 1.01", turn, "", "", broken},
		"firm":                  {operator("firmly_nonexpansive"), "1 1", "0 0, 2 0, 1 1, 0 0", "", "", ""},
		"not firm":              {operator("firmly_nonexpansive"), "1 1", "0 0, 2 0, 1 1.01, 0 0", "", "", broken},
		"the second class":      {operator(loose), "1", "0, 1, 2, 0", "", "", "lipschitz(1) at (x, z)"},

		"convex":              {function("convex"), "1", "0, 1, 2, 0", "2 0", "", ""},
		"above a tangent":     {function("convex"), "1", "0, 1, 2, 0", "2.01 0", "", "convex at (z, x)"},
		"below a tangent":     {function("convex"), "1", "0, 1, 2, 0", "-0.01 0", "", "convex at (x, z)"},
		"smooth":              {function("smooth(4)"), "1", "0, 1, 2, 0", "1/2 0", "", ""},
		"not smooth":          {function("smooth(4), smooth(9)"), "1", "0, 1, 2, 0", "0.49 0", "", broken},
		"strongly convex":     {function("strongly_convex(1)"), "1", "0, 2, 3, 0", "2 0", "", ""},
		"not strongly convex": {function("strongly_convex(1), strongly_convex(0)"), "1", "0, 2, 3, 0", "1.99 0", "", broken},
		"both":                {function("strongly_convex(1), smooth(5)"), "1", "0, 2, 4, 0", "2.5 0", "", ""},
		"not both":            {function("strongly_convex(1), smooth(5)"), "1", "0, 2, 4, 0", "2.49 0", "", broken},
		"quadratic":           {function("strongly_convex(2), smooth(2)"), "1", "0, 1, 2, 0", "1 0", "", ""},
		"not quadratic":       {function("strongly_convex(2), smooth(2)"), "1", "0, 1, 3, 0", "1 0", "", "quadratic at"},

		"normals":          {set("diameter(2)"), "1", "0, 2, 1, -1", "", "", ""},
		"an inward normal": {set("convex"), "1", "0, 2, 1, 1", "", "", "convex at (z, x)"},
		"too wide":         {set("diameter(2)"), "1", "0, 2.01, 1, -1", "", "", "diameter at"},
		"outside the set":  {"set X: convex; point z, x; assume x in X; show |normal(X, z)| <= 0", "1", "0, 1, 1", "", "", broken},

		"an assumption":          {"point x; assume |x| <= 1; show 0 <= 0", "1", "1.01", "", "", broken},
		"an equality from above": {"point x; assume |x| = 1; show 0 <= 0", "1", "1.01", "", "", broken},
		"an equality from below": {"point x; assume |x| = 1; show 0 <= 0", "1", "0.99", "", "", broken},
		"an equation":            {"point x, y; assume x = y; show 0 <= 0", "1 1", "1 1, 1 2", "", "", "assumed equation"},
		"two results":            {operator("monotone"), "1", "1, 1, 0, 1", "", "", "two different results"},
		"a negative metric":      {"point x; show 0 <= |x|^2", "-1", "1", "", "", "metric"},
		"a zero metric":          {"point x; show 0 <= |x|^2", "1 0", "1 1", "", "", "metric"},
		"a short vector":         {"point x, y; show 0 <= 0", "1 1", "1 1, 1", "", "", "dimension"},
		"a long vector":          {"point x, y; show 0 <= 0", "1", "1, 1 1", "", "", "dimension"},
		"a vector too many":      {"point x; show 0 <= 0", "1", "1, 1", "", "", "each unknown"},
		"a value too many":       {"point x; show 0 <= 0", "1", "1", "1", "", "each unknown"},
		"a missing vector":       {"point x, y; show 0 <= 0", "1", "1", "", "", "each unknown"},
		"a missing value":        {function("convex"), "1", "0, 1, 2, 0", "2", "", "each unknown"},

		"no operator named":      {operator(loose), "1 1", turn, "", "", unrealised},
		"a narrower class":       {operator(loose), "1 1", "0 0, 2 0, 1 1, 0 0", "", "", ""},
		"past the narrower":      {operator(loose), "1 1", "0 0, 2 0, 1 1.01, 0 0", "", "", unrealised},
		"a narrower strong one":  {operator("lipschitz(3), strongly_monotone(1)"), "1 1", "0 0, 1 0, 2 1, 0 0", "", "", ""},
		"past the strong one":    {operator("lipschitz(3), strongly_monotone(1)"), "1 1", "0 0, 1 0, 2 1.01, 0 0", "", "", unrealised},
		"comonotone, lipschitz":  {operator("comonotone(-1), lipschitz(1)"), "1 1", turn, "", "", unrealised},
		"nested classes":         {operator("lipschitz(2), nonexpansive"), "1 1", turn, "", "", ""},
		"a matrix":               {operator(loose), "1 1", turn, "", "0 -1, 1 0", ""},
		"a matrix and an offset": {operator(loose), "1 1", "1 1, 2 1, 5 8, 5 7", "", "0 -1, 1 0", ""},
		"a matrix and a metric":  {operator(loose), "4 1", "0 0, 1 0, 0 2, 0 0", "", "0 -1/2, 2 0", ""},
		"a matrix that misses":   {operator(loose), "1 1", turn, "", "0 1, -1 0", "does not give its value"},
		"a matrix not monotone":  {operator(loose), "1 1", turn, "", "0 0, 1 0", "is not monotone"},
		"a matrix too steep":     {operator(loose), "1 1", turn, "", "0 -1, 1 1/99", "is not lipschitz(1)"},
		"a short matrix":         {operator(loose), "1 1", turn, "", "0 -1", "not square"},
		"a tall matrix":          {operator(loose), "1 1", turn, "", "0 -1, 1 0, 0 0", "not square"},
		"a wide matrix":          {operator(loose), "1 1", turn, "", "0 -1 0, 1 0 0", "not square"},
		"a narrow matrix":        {operator(loose), "1 1", turn, "", "0, 1", "not square"},
		"a function's matrix":    {function("convex"), "1", "0, 1, 2, 0", "2 0", "2", "only an operator"},
	} {
		m := model(t, c.claim)
		matrices := make([][][]*big.Rat, len(m.Objects))
		if c.matrix != "" {
			matrices[0] = rows(c.matrix)
		}
		example := program.Case{Metric: row(c.metric), Vectors: rows(c.vectors), Values: row(c.values)}
		_, err := check.Case(t.Context(), m, example.With(matrices))
		requireOutcome(t, err, c.fault, name)
	}
}

// The three points of Ryu et al. meet both pairwise conditions, and belong to no operator.
func TestAWorstCaseOfNoOperatorIsRefused(t *testing.T) {
	m := model(t, "operator F: monotone, lipschitz(1); point a, b; assume F(a) = 0; assume F(b) = 0; show |F((a + b)/2)| <= |a - b|/10")
	c := program.Case{Metric: row("1 1"), Vectors: rows("-1 0, 1 0, 0 0, 0 0, 0 1")}
	require.False(t, slices.ContainsFunc(check.Hypotheses(check.At(m, c.With(nil))), func(h program.Hypothesis) bool {
		return check.Value(h.Form, c.Metric).Sign() < 0
	}))
	for _, matrix := range [][][]*big.Rat{nil, rows("0 0, 0 0"), rows("0 -1, 1 0")} {
		_, err := check.Case(t.Context(), m, c.With([][][]*big.Rat{matrix}))
		require.Error(t, err)
	}
}

func TestACaseHasAMatrixOrNilForEachObject(t *testing.T) {
	m := model(t, "operator F: monotone; show 0 <= 0")
	for count, fault := range []string{"each unknown", "", "each unknown"} {
		_, err := check.Case(t.Context(), m, program.Case{}.With(make([][][]*big.Rat, count)))
		requireOutcome(t, err, fault, "one operator")
	}
	_, err := check.Case(t.Context(), program.Model{}, program.Example{})
	require.NoError(t, err)
}

func TestTheLeftSideIsTheLeastOfItsTerms(t *testing.T) {
	sides, err := check.Case(t.Context(), model(t, "point x; show min(t in 0..2: |x|^2*((t - 1)^2 + 1)) <= 7"),
		program.Case{Metric: row("2"), Vectors: rows("3")}.With(nil))
	require.NoError(t, err)
	require.Equal(t, "18 7", sides.Left.String()+" "+sides.Right.String())
}
