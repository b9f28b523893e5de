package lang

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/prove/internal/program"
)

// measuring is a claim that gives each norm of a sum an unknown.
func measuring(lines, sum string) string {
	return "point x, y, z; " + lines + "; show 0 + " + sum + " <= 0"
}

// relationsAsText lists each relation between norms with its id, then the equations on norms, and then the norms that
// the claim's own lines have no unknown for.
func relationsAsText(t *testing.T, m program.Model) (all []string) {
	t.Helper()
	names, ids := barred(m), map[string]bool{}
	for _, h := range m.Assumptions {
		require.False(t, ids[h.ID], "two hypotheses have the id %s", h.ID)
		ids[h.ID] = true
		if id, isFirst := strings.CutSuffix(h.ID, fmt.Sprint(" times ", m.Norms[0].Unknown+1)); isFirst {
			require.Len(t, h.Terms, 1, h.ID)
			all = append(all, id+": "+Combination(h.Terms[0].U.Scaled(h.Terms[0].Coefficient), names))
		}
	}
	for _, equation := range m.Equations {
		if slices.Contains(m.Auxiliary, equation[0].Index) {
			all = append(all, "0 = "+Combination(equation, names))
		}
	}
	for _, n := range m.Norms {
		if !n.Written {
			all = append(all, "new "+names[n.Unknown])
		}
	}
	return all
}

func assertRelations(t *testing.T, table map[string][]string) {
	t.Helper()
	for lines, want := range table {
		assert.Equal(t, want, relationsAsText(t, conclusionAt(t, lines).Model), lines)
	}
}

func TestTheHypothesesOnNormsHaveTheIDsOfTheProofFormat(t *testing.T) {
	o := conclusionAt(t, "point x, y; assume |x| <= 2; show |x| + 1 + |y| <= 0")
	got := map[string]string{}
	for _, h := range o.Assumptions[1:] {
		require.True(t, h.Auxiliary, h.ID)
		got[h.ID] = multipliedOut(o.Model, h.Form)
	}
	require.Equal(t, map[string]string{
		"norm 3": "x·x - |x|·|x|", "norm 3 reversed": "-x·x + |x|·|x|",
		"norm 4": "-1·1 + (1)", "norm 4 reversed": "1·1 + (-1)",
		"norm 5": "y·y - |y|·|y|", "norm 5 reversed": "-y·y + |y|·|y|",
		"product 3 4": "|x|·1", "product 4 5": "1·|y|",
		"product 3 5": "-x·y + |x|·|y|", "product 3 5 negated": "x·y + |x|·|y|",
		"assume 1 times 3": "-|x|·|x| + 2*|x|·1",
		"assume 1 times 4": "-|x|·1 + 2*1·1",
		"assume 1 times 5": "-|x|·|y| + 2*1·|y|",
	}, got)
}

func TestAnAssumptionBetweenLengthsIsARelation(t *testing.T) {
	assertRelations(t, map[string][]string{
		measuring("assume |x| <= 2*|y|", "|x|"):     {"assume 1: -|x| + 2*|y|", "new |y|"},
		measuring("assume |x| >= 3", "|x|"):         {"assume 1: |x| - 3*1", "new 1"},
		measuring("assume |x| = |y| + 0", "|x|"):    {"assume 1: |y| - |x|", "assume 2: -|y| + |x|"},
		measuring("assume |x| <= |x|", "|x|"):       nil,
		measuring("assume 1 <= 2", "|x|"):           nil,
		measuring("assume |x| <= dot(x, y)", "|x|"): nil,
		measuring("assume dot(x, y) <= |x|", "|x|"): nil,
	})
}

func TestAClassBoundsTheNormsThatAClaimMeasures(t *testing.T) {
	operator := func(classes string) string { return "operator F: " + classes + "; e = F(x) - F(y)" }
	lipschitz := operator("monotone, lipschitz(2)")
	assertRelations(t, map[string][]string{
		measuring(lipschitz, "|e|"):                        {"F bound 2 1 2: -|e| + 2*|x - y|", "new |x - y|"},
		measuring(lipschitz, "|x - y|"):                    {"F bound 2 1 2: 2*|x - y| - |e|", "new |e|"},
		measuring(lipschitz, "|y/3 - x/3| + |e|"):          {"F bound 2 1 2: 6*|-1/3*x + 1/3*y| - |e|"},
		measuring(lipschitz, "|x|"):                        nil,
		measuring(lipschitz+"; assume x = y", "|e| + 1"):   {"F bound 2 1 2: -|e|"},
		measuring(operator("lipschitz(0)"), "|e|"):         {"F bound 1 1 2: -|e|"},
		measuring(operator("lipschitz(0)"), "|x - y|"):     nil,
		measuring(operator("cocoercive(2)"), "|e|"):        {"F bound 1 1 2: -2*|e| + |x - y|", "new |x - y|"},
		measuring(operator("strongly_monotone(2)"), "|e|"): {"F bound 1 1 2: |e| - 2*|x - y|", "new |x - y|"},
		measuring("set X: diameter(2); assume x in X; assume y in X", "|z|"): {
			"X bound 2 1 2: -|x - y| + 2*1", "new |x - y|", "new 1"},
		measuring("function f: convex, lipschitz(3); g = grad(f, x); h = grad(f, y)", "|h|"): {
			"f bound 2 2 2: -|h| + 3*1", "f bound 2 1 1: 3*1 - |g|", "new 1", "new |g|"},
	})
}

func TestOnlyTheResolventOfAMonotoneOperatorIsNonexpansive(t *testing.T) {
	const monotone, two = "operator F: monotone; ", "u = resolvent(F, 2, x); v = resolvent(F, 2, y)"
	const proxes = "function f: weakly_convex(1/4); u = prox(f, 2, x); v = prox(f, 2, y)"
	assertRelations(t, map[string][]string{
		measuring(monotone+two, "|u - v|"):                       {"F step 1 2: -|u - v| + |x - y|", "new |x - y|"},
		measuring(monotone+two, "|u|"):                           nil,
		measuring("operator F: comonotone(-1); "+two, "|u - v|"): nil,
		measuring(proxes, "|u - v|"):                             nil,
		measuring(monotone+"u = resolvent(F, 1, x); v = resolvent(F, 2, y)", "|u - v|"): {
			"F step 1 2: -|u - v| + |2*x - y - u|", "new |2*x - y - u|"},
		measuring(monotone+"u = resolvent(F, 2, x); g = F(y)", "|y - u|"): {
			"F step 1 2: -|y - u| + |x - y - 2*g|", "new |x - y - 2*g|"},
	})
}

func TestDistancesAreMeasuredFromASolution(t *testing.T) {
	const resolvents = "operator F: monotone; u = resolvent(F, 2, x); v = resolvent(F, 2, y); "
	assertRelations(t, map[string][]string{
		measuring("operator F: lipschitz(2); g = F(x); assume F(z) = 0; h = F(y); point w", "|w|"): {
			"F bound 1 1 2: 2*|x - z| - |g - F(z)|", "F bound 1 2 3: 2*|-y + z| - |F(z) - h|",
			"new |x - z|", "new |g - F(z)|", "new |-y + z|", "new |F(z) - h|"},
		measuring("operator F: monotone; g = F(x); assume F(z) = 0", "|y|"): nil,
		measuring(resolvents+"assume u = 0", "|z|"): {
			"F step 1 2: -|u - v| + |x - y|", "new |u - v|", "new |x - y|"},
		measuring(resolvents+"assume x = 0", "|z|"): nil,
	})
}

func TestDistancesFromASolutionStopAtTwentyNorms(t *testing.T) {
	const lines = "operator F: lipschitz(1); assume F(z) = 0; for t in 1..11:;  point p[t];  g[t] = F(p[t])"
	require.Len(t, conclusionAt(t, measuring(lines, "|x| + |y|")).Norms, 20)
}

func TestANormThatIsAMultipleOfAnotherGivesAnEquation(t *testing.T) {
	const unit = "param γ in [0, 1]; "
	assertRelations(t, map[string][]string{
		measuring("w = -2*x", "|x| + |w|"):                         {"0 = -2*|x| + |w|"},
		measuring("w = x + y", "|w| + |x - y|"):                    nil,
		measuring("assume 2*x = y", "|x| + |y|"):                   {"0 = -2*|x| + |y|"},
		measuring("assume -2*x = y", "|x| + |y|"):                  {"0 = -2*|x| + |y|"},
		measuring("assume x = y; assume x = z", "|x| + |z| + |y|"): {"0 = -|x| + |z|", "0 = -|x| + |y|"},
		measuring("assume x = 0", "1 + |x|"):                       {"0 = |x|"},
		measuring(unit+"assume γ*x = y", "|x| + |y|"):              {"0 = -γ*|x| + |y|"},
		measuring(unit+"assume γ*x = γ*y", "|x| + |y|"):            nil,
	})
}

// An empty size says that the ratio of the two factors changes its sign, or has a pole.
func TestAMultipleThatDependsOnAParameterNeedsOneSignAndNoPole(t *testing.T) {
	for _, c := range []struct{ interval, first, second, size string }{
		{"[0, 1]", "1", "γ", "γ"}, {"[-1, 0]", "1", "γ", "-γ"}, {"[-1, 1]", "1", "γ", ""},
		{"(0, 1]", "γ", "1", "1/γ"}, {"[0, 1]", "γ", "1", ""},
		{"[-1, 0)", "γ", "1", "-1/γ"}, {"[-1, 0]", "γ", "1", ""},
		{"(0, 1]", "γ", "(γ - 1)", "(1 - γ)/γ"}, {"(0, 2]", "γ", "(γ - 1)", ""},
	} {
		o := conclusionAt(t, measuring("param γ in "+c.interval, "|"+c.first+"*x| + |"+c.second+"*x|"))
		size := ""
		for _, equation := range o.Equations {
			size = equation[0].Value.Negated().Over(equation[1].Value).String()
		}
		assert.Equal(t, c.size, size, c)
	}
}

func TestAnEquationIsNotSolvedByACoefficientThatMayBeZero(t *testing.T) {
	lines := measuring("zero = sqrt(3 + 2*sqrt(2)) - sqrt(2) - 1; assume zero*x = y", "|x| + |y|")
	requireFault(t, firstFault(t, lines), Unsupported, "it may be 0", lines)
}

// Here w = 4u − 3v.
func TestThreeVectorsInAPlaneObeyTheTriangleInequalities(t *testing.T) {
	const plane, anySign = "u = 2*x; v = x + y; w = 5*x - 3*y", "param γ in [-1, 1]"
	sides := func(id string) []string {
		return []string{
			id + " side 1: -4*|u| + 3*|v| + |w|", id + " side 2: 4*|u| - 3*|v| + |w|",
			id + " side 3: 4*|u| + 3*|v| - |w|",
		}
	}
	assertRelations(t, map[string][]string{
		measuring(plane, "|u| + |v| + |w| + 1"):       sides("triangle 4 5 6"),
		measuring(plane, "1 + |u| + |z| + |v| + |w|"): sides("triangle 5 7 8"),
		measuring(anySign, "|x| + |y| + |x + γ*y|"):   nil,
		measuring(anySign, "|x| + |y| + |γ*y|"):       nil,
	})
}
