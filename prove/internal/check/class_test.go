package check_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/prove/internal/check"
	"github.com/vicheck/vicheck/prove/internal/lang"
	"github.com/vicheck/vicheck/prove/internal/program"
)

func TestTheManualsTableOfClassesIsTheCheckers(t *testing.T) {
	var table strings.Builder
	table.WriteString("| of | class | meaning | its conditions are sufficient, by |\n|---|---|---|---|\n")
	for _, c := range check.Classes {
		sufficient := c.Sufficient
		if sufficient == "" {
			sufficient = "(they are only known to be necessary)"
		}
		fmt.Fprintf(&table, "| %s | `%s` | %s | %s |\n", c.Kind, c.Usage(), c.Meaning, sufficient)
	}
	page, err := os.ReadFile("../../../docs/claim-files.md")
	require.NoError(t, err)
	if !strings.Contains(string(page), "\n\n"+table.String()+"\n") {
		t.Fatalf("docs/claim-files.md must hold this table:\n\n%s", table.String())
	}
}

func TestHypothesesAreCountedAsTheyAreMade(t *testing.T) {
	m := model(t, "operator F: monotone, lipschitz(1); function f: smooth(2), strongly_convex(2); "+
		"set X: diameter(1); point x; for t in 1..4: assume F(t*x) + grad(f, t*x) + normal(X, t*x) = 0; show 0 <= 1")
	const pairs = 4 * 3 / 2
	requireCount(t, m, 2*pairs+3*pairs+3*pairs)

	m = model(t, "operator K: linear, monotone; function f: convex, lipschitz(1); point x, y; "+
		"show dot(K(x) + K(y), adjoint(K, x)) <= f(x) + f(y)")
	requireCount(t, m, 2*3+(2+2)+(2*1+2*3*2))
}

func TestASampleOfALinearMapMeetsEachOfItsAdjoint(t *testing.T) {
	const start = "operator K: linear; point x, y; u = adjoint(K, x) + adjoint(K, y); show 0 <= "
	before, after := model(t, start+"0"), model(t, start+"|K(x)|^2")
	require.Equal(t, len(check.Hypotheses(after))-len(check.Hypotheses(before)), check.NewHypotheses(before.Objects, 0))
}

func requireCount(t *testing.T, m program.Model, want int) {
	t.Helper()
	count := 0
	for index, object := range m.Objects {
		objects := slices.Clone(m.Objects[:index+1])
		for i := range object.Samples {
			objects[index].Samples = object.Samples[:i]
			count += check.NewHypotheses(objects, index)
		}
	}
	require.Equal(t, want, count)
	require.Len(t, check.Hypotheses(m), count)
}

func TestARepeatedClassKeepsItsTighterConstant(t *testing.T) {
	for declaration, want := range map[string]string{
		"function f: smooth(4), smooth(9), convex":           "convex smooth(4)",
		"function f: smooth(0), smooth(4)":                   "convex smooth(0)",
		"function f: smooth(4), smooth(0)":                   "convex smooth(0)",
		"function f: smooth(9), smooth(4)":                   "convex smooth(4)",
		"function f: strongly_convex(1), strongly_convex(2)": "convex strongly_convex(2)",
		"function f: strongly_convex(2), strongly_convex(1)": "convex strongly_convex(2)",
		"set X: diameter(3), diameter(2), diameter(5)":       "convex diameter(2)",
		"operator F: lipschitz(3), lipschitz(2)":             "lipschitz(3) lipschitz(2)",
	} {
		var labels []string
		for _, m := range model(t, declaration+"; show 0 <= 1").Objects[0].Classes {
			labels = append(labels, m.Label)
		}
		require.Equal(t, want, strings.Join(labels, " "), declaration)
	}
}

func TestAClassBelongsToOneKindOfObject(t *testing.T) {
	_, exists := check.ClassNamed(program.Function, "smooth")
	require.True(t, exists)
	_, exists = check.ClassNamed(program.Operator, "smooth")
	require.False(t, exists)
	require.Empty(t, check.Declare("F", program.Operator, nil, check.OfConstants).Classes, "no operator is convex")
}

func TestConstantsAreOrderedByTheirValues(t *testing.T) {
	for x := range 3 {
		require.Equal(t, x <= 1, check.OfConstants(program.Whole(x), program.One))
	}
}

func TestWhichDeclarationsLeaveConvexityUnsaid(t *testing.T) {
	claim, err := lang.Parse("test", `claim a/b
function a: convex
function b: strongly_convex(1)
function c: nonconvex, smooth(1)
function d: weakly_convex(1)
function e: smooth(1)
function f: quadratic
show 0 <= 0`)
	require.NoError(t, err)
	taken, notTaken := claim.Convexity()
	require.Equal(t, []string{"e"}, taken)
	require.Equal(t, []string{"f"}, notTaken)
}

func TestWhichObjectsAreTheirOwnAdjoints(t *testing.T) {
	for declaration, want := range map[string]int{
		"operator K: symmetric, linear": 1, "function f: quadratic": 1, "operator K: linear, skew": -1,
		"operator K: linear": 0, "operator K: monotone": 0,
	} {
		require.Equal(t, want, check.AdjointSign(model(t, declaration+"; show 0 <= 0").Objects[0]), declaration)
	}
}
