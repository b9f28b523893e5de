package lang

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/internal/system/lists"
	"github.com/vicheck/vicheck/prove/internal/program"
)

// withInvariants is a claim on free iterates with an invariant for each assertion, from 0 to n.
func withInvariants(lines string, assertions ...string) string {
	for _, assertion := range assertions {
		lines += "; for t in 0..n: invariant " + assertion
	}
	return freeIterates + lines
}

func TestAnEquationOfScalarsOrNumbersIsTwoInvariantsOrTwoGoals(t *testing.T) {
	for assertion, halves := range map[string][]string{
		"z = 0": {"z = 0"}, "0 = z": {"0 = z"}, "|z| <= 1": {"|z| <= 1"},
		"n = 1": {"n <= 1", "n >= 1"}, "|z| = 1": {"|z| <= 1", "|z| >= 1"},
	} {
		theorem := theoremAsWritten(t, withInvariants("show "+assertion, assertion))
		assert.Equal(t, lists.Map(halves, func(half string) string { return "for t in 0..n: invariant " + half }),
			lists.Map(theorem.Invariants, Invariant.String))
		assert.Equal(t, len(halves) == 2, slices.Contains(theorem.Goals(), Goal{Kind: Converse}), assertion)
	}
}

func TestAnInvariantIsReadBackWithItsRangeAndItsLine(t *testing.T) {
	claim := theoremAsWritten(t, withInvariants("show 0 <= 0", "z = 0", "x[t] = 0")).Claim
	for assertion, line := range map[string]int{"z = 0": 6, "x[t] = 0": 7, "x[t] = z": 0} {
		text := "for t in 0..n: invariant " + assertion
		invariant, err := claim.ParseInvariant(text)
		require.NoError(t, err)
		require.Equal(t, text, invariant.String())
		require.Equal(t, line, invariant.Line())
		variable, from, to := invariant.Range()
		require.Equal(t, []string{"t", "0", "n"}, []string{variable, from, to})
	}
}

// The second and the third invariant are a group. The steps of the view are those on either side of the index.
func TestAGoalUsesOnlyTheInvariantsThatAreProvedBeforeIt(t *testing.T) {
	const lines = "param n = 1..; point z; show 0 <= 0; for t in 0..n + 1: invariant 0 <= |z|; " +
		"for t in 0..n: invariant 0 <= |z|; for t in 0..n: invariant 0 <= |z|; for t in 0..n + 2: invariant 0 <= |z|"
	for _, c := range []struct {
		goal        Goal
		steps, want string
	}{
		{Goal{Base, 0}, "0 1", ""},
		{Goal{Base, 1}, "0 1", "1 at 0, 1 at 1"},
		{Goal{Base, 2}, "0 1", "1 at 0, 1 at 1, 2 at 0"},
		{Goal{Step, 1}, "t t+1 t+2", "1 at t, 1 at t + 1, 1 at t + 2, 2 at t, 3 at t"},
		{Goal{Step, 2}, "t t+1", "1 at t, 1 at t + 1, 2 at t, 2 at t + 1, 3 at t"},
		{theConclusion, "n n+2", "1 at n, 2 at n, 3 at n, 4 at n, 4 at n + 2"},
	} {
		names := assumptionNames(obligationOf(t, lines, c.goal, View{Steps: strings.Fields(c.steps)}))
		assert.Equal(t, c.want, strings.ReplaceAll(strings.Join(names, ", "), "invariant ", ""), c.goal)
	}
}

func TestWhatAnInvariantAddsToTheConclusion(t *testing.T) {
	const own, outside = "|z| <= 1", "|normal(X, z)|"
	const least, wide, narrow = "min(i in 0..n: |x[i]|)", "min(i in 0..2*n: |z|)", "min(i in 1..n + 1: |z|)"
	for _, c := range []struct{ assertions, want []string }{
		{[]string{"x[t] = 0"}, []string{own}},
		{[]string{outside + " <= 1", "|z| <= 2"}, []string{own, "invariant 2 at 0"}},
		{[]string{least + " <= " + outside}, []string{own, least + " <= its term at 0"}},
		{[]string{"min(i in 0..n: " + outside + ") <= 1"}, []string{own, "invariant 1 at 0"}},
		{[]string{"sum(i in -n..0: " + outside + "^2) <= 1"}, []string{own, "invariant 1 at 0"}},
		{[]string{wide + " <= " + narrow},
			[]string{own, wide + " <= its term at 0", narrow + " >= that over 0..2*n", "invariant 1 at 0"}},
		{[]string{narrow + " <= " + wide},
			[]string{own, wide + " <= its term at 0", wide + " <= that over 1..n + 1", "invariant 1 at 0"}},
	} {
		o := conclusionAt(t, withInvariants("set X: convex; assume "+own+"; show 0 <= 0", c.assertions...), "0")
		assert.Equal(t, c.want, assumptionNames(o), c.assertions)
	}
}

func TestAnInvariantIsNoPartOfTheRun(t *testing.T) {
	lines := withInvariants("show 0 <= 0; for t in 0..1: invariant 1 <= 0", "1/(t - 5) <= 1")
	require.False(t, conclusionAt(t, lines).Trivial)
	require.True(t, conclusionAt(t, lines, "0").Trivial, "once it is proved, it shows that there is no point")
	defined := obligationOf(t, freeIterates+"show 0 <= 0; for t in 0..1/2: invariant 0 <= 0", Goal{}, View{})
	require.True(t, defined.Trivial)
	require.Empty(t, defined.Vectors)
}

func TestWhatTheBaseOfAnInvariantAsksFor(t *testing.T) {
	for assertion, want := range map[string]string{
		"min(i in 0..1: i - 1) <= 0":        "-1, 0 <= 0",
		"0 <= min(i in 1..2: i)":            "0 <= 1",
		"min(i in 1..2: -i*dot(z, z)) <= 0": "-z·z, -2*z·z <= 0",
		"min(i in 0..1: r[i]) <= 1":         "9, z·z <= 1",
		"sum(i in -n..0: |z|^2) <= 0":       "z·z + sum(i in -n..-1: |z|^2) <= 0",
	} {
		lines := withInvariants("r[0] = 3; r[1] = |z|; show |z| - 1 <= 0", assertion)
		o := obligationOf(t, lines, firstBase, View{Steps: []string{"0"}})
		assert.Equal(t, want, goalAsText(o.Model), assertion)
		assert.False(t, o.Moved)
	}
}

// Only the claim's own terms are shown not to be negative.
func TestAMinimumOfScaledNormsInAnInvariantMustLieWithinTheClaims(t *testing.T) {
	for least, isWithin := range map[string]bool{
		"1..n + 1: i*|z|": true, "2..n + 1: i*|z|": true, "1..n: i*|z|": true,
		"0..n + 1: i*|z|": false, "1..n + 2: i*|z|": false, "1..n: -i*|z|": false,
	} {
		lines := withInvariants("show min(i in 1..n + 1: i*|z|) <= 1", fmt.Sprintf("0 <= min(i in %s)", least))
		_, err := theoremAsWritten(t, lines).Run(firstBase, View{})
		if isWithin {
			require.NoError(t, err, least)
		} else {
			requireFault(t, err, Unsupported, "might be negative", least)
		}
	}
}

func TestSubtractedNormsAllowOnlyTheFactorOne(t *testing.T) {
	theorem := theoremAsWritten(t, "point x; show |x| - 1 <= 0")
	theorem.Factor = &program.One
	_, err := theorem.Run(theConclusion, View{})
	require.NoError(t, err)
	theorem.Factor = &program.Half
	_, err = theorem.Run(theConclusion, View{})
	require.ErrorContains(t, err, "no factor can be proved")
}
