package prove

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAMessageSaysWhatQualifiesTheStatus(t *testing.T) {
	type step func(*evidence) error
	factor := func(a, b int64) step {
		return func(e *evidence) error { return e.addProof(t.Context(), proofOfFactor(a, b)) }
	}
	theorem := func(e *evidence) error { return e.addTheorem(t.Context(), theoremOfFactor("1")) }
	unit := func(e *evidence) error { return e.offer(t.Context(), caseOf("1")) }
	zero := func(e *evidence) error { e.bothSidesZero = true; return nil }
	remark := func(e *evidence) error { e.remarks = []string{"it is long"}; return nil }
	const (
		plain      = "point x; show |x|^2 <= |x|^2"
		trueRoot   = "point x; y = sqrt(2)*x; show |y|^2 <= 4*|x|^2"
		falseRoot  = "point x; show sqrt(2)*|x|^2 <= |x|^2"
		twoPoints  = "point x, y; show dot(F(x), F(y)) <= 0"
		noCase     = "no counterexample was found"
		nothing    = "no proof was found; " + noCase
		forRounded = "irrational constants were rounded to 30 digits, and the result is for the rounded constants"
		necessary  = " on F are only necessary, and no operator was found that breaks the claim"
	)
	for _, c := range []struct {
		claim string
		steps []step
		why   string
		want  string
	}{
		{plain, []step{factor(1, 1), unit}, "", ""},
		{plain, []step{factor(1, 1)}, "",
			"no case is known that meets the hypotheses, so the claim may hold only because none does"},
		{plain, []step{factor(1, 1), zero}, "", "the hypotheses force both sides to 0"},
		{plain, []step{factor(1, 1)}, stopped, ""},
		{plain, nil, "", nothing},
		{plain, nil, stopped, stopped},
		{plain, []step{remark}, "", noCase + "; it is long"},
		{plain, []step{factor(3, 2)}, "", "true within a factor 1.5; " + noCase},
		{plain, []step{factor(10_022, 10_000)}, stopped, stopped + "; true within a factor 1.00221"},
		{plain, []step{factor(100_022, 100_000)}, "", "true within a factor 1 + 0.0003"},
		{"point x; show 0 <= |x|^2", []step{factor(1e18-1, 1e18)}, "", "true with the factor 1, " +
			"which implies the claim only where the right side is not negative; " + noCase},
		{trueRoot, []step{factor(1, 1), unit}, "", forRounded},
		{trueRoot, []step{factor(1, 1), theorem, unit}, "", ""},
		{trueRoot, nil, "", nothing + "; " + forRounded},
		{falseRoot, []step{unit}, "", ""},
		{falseRoot, []step{factor(2, 1)}, "", "true within a factor 2; " + noCase + "; " + forRounded},
		{falseRoot, []step{factor(2, 1), unit}, "",
			"the counterexample is exact, but the upper ratio is for constants rounded to 30 digits"},
		{"point x; assume (sqrt(2)*sqrt(3) - sqrt(6))*x = 0; show |x|^2 <= 0", nil, "",
			nothing + "; its irrational constants cannot be rounded, since that would change which vectors are equal"},
		{"operator F: monotone, lipschitz(1); " + twoPoints, nil, "",
			"no proof was found; the pairwise conditions" + necessary},
		{"operator F: monotone, lipschitz(1); point x; show |F(x)|^2 <= 0", nil, "", nothing},
		{"point x, y; show |x + y| <= |x| + |y|", nil, "", "no proof was found; " +
			"the inequalities known between its norms are only necessary, and " + noCase},
		{"function f, g: smooth(1); " + plain, nil, "",
			nothing + "; f, g were taken to be convex; say `convex` to confirm that, or else `nonconvex`"},
	} {
		e := noEvidence(t, c.claim)
		for _, add := range c.steps {
			require.NoError(t, add(e), c.claim)
		}
		outcome := e.outcome(c.why)
		assert.Equal(t, c.want, outcome.Message, c.claim)
		assert.Equal(t, c.why == stopped, outcome.stopped, c.claim)
		assert.Equal(t, outcome.Status == Undecided, outcome.Explanation == "", c.claim)
	}
}

func TestACounterexampleSaysWhenItsSidesAreNotTheClaims(t *testing.T) {
	report, err := Run(t.Context(), inline(t, "point x, y; show |x| - |y| <= |x - y|/2"), Options{})
	require.NoError(t, err)
	assert.Equal(t, Refuted, report.Status)
	assert.Equal(t, "left and right are the sides once each subtracted term has moved to the other",
		report.Claims[0].Instances[0].Message)
}

func TestAReportIsProvedOnlyIfAllIsAndRefutedIfAnythingIs(t *testing.T) {
	statuses := []Status{Proved, Undecided, Refuted} // the later one prevails
	one, other := inline(t, "show 0 <= 1")[0].source, inline(t, "show 0 <= 2")[0].source
	for i, first := range statuses {
		for j, second := range statuses {
			var oneClaim, twoClaims Report
			oneClaim.add(one, Instance{Status: first, stopped: first == Undecided})
			oneClaim.add(one, Instance{Status: second})
			twoClaims.add(one, Instance{Status: first})
			twoClaims.add(other, Instance{Status: second})
			oneClaim.conclude()
			twoClaims.conclude()
			want := statuses[max(i, j)]
			assert.Equal(t, []Status{want, want, want},
				[]Status{oneClaim.Status, oneClaim.Claims[0].Status, twoClaims.Status})
			assert.Equal(t, first == Undecided, oneClaim.Partial)
			assert.False(t, twoClaims.Partial)
		}
	}
}

func TestAResultSaysForWhichParametersItHasAStatus(t *testing.T) {
	at := func(n, γ string, status Status) Instance {
		return Instance{Parameters: Parameters{{"n", n}, {"γ", γ}}, Status: status}
	}
	// Counted with their repeats, the proved instances would be as many as all combinations of their values.
	one, two := at("1", "1", Proved), at("2", "2", Proved)
	listed := Result{Instances: []Instance{one, two, one, two, at("3", "1", Refuted)}}
	assert.Equal(t, "(n = 1, γ = 1), (n = 2, γ = 2)", listed.Coverage(Proved))
	assert.Equal(t, "n = 3; γ = 1", listed.Coverage(Refuted))
	assert.Empty(t, listed.Coverage(Undecided))
	assert.True(t, listed.Listed())
	assert.True(t, Result{Instances: []Instance{at("1..", "1", Proved)}}.Listed())
	assert.False(t, Result{Instances: []Instance{at("1..", "1/n", Proved)}}.Listed())
	assert.False(t, Result{Instances: []Instance{at("1..", "(0, 1]", Proved), at("1..", "(1, 2]", Proved)}}.Listed())
	assert.True(t, Result{Instances: []Instance{at("1..", "1/n", Proved), at("1..", "2/n", Proved)}}.Listed())

	constants := Result{Instances: []Instance{at("c*c", "1/c", Proved)}} // c is a root, and no parameter
	assert.True(t, constants.Listed())
	assert.Equal(t, "n = c*c; γ = 1/c", constants.Coverage(Proved))
}

func TestParametersAreSaidToRangeOnlyIfTheyDo(t *testing.T) {
	for want, parameters := range map[string]Parameters{
		"":                                  nil,
		"at n = 3, γ = 1/4":                 {{"n", "3"}, {"γ", "1/4"}},
		"at n = (":                          {{"n", "("}},
		"for all γ in (0, 1]":               {{"γ", "(0, 1]"}},
		"for all whole n ≥ 1, at γ = 1/n":   {{"n", "1.."}, {"γ", "1/n"}},
		"for all γ > 0, whole n ≥ 2, L ≥ 1": {{"γ", "(0, inf)"}, {"n", "2.."}, {"L", "[1, inf)"}},
	} {
		assert.Equal(t, want, parameters.Phrase())
		data, err := json.Marshal(parameters)
		require.NoError(t, err)
		read := Parameters{{"earlier", "1"}}
		require.NoError(t, json.Unmarshal(data, &read))
		assert.Equal(t, parameters, read)
	}
	require.Error(t, json.Unmarshal([]byte(`{"n": 3}`), new(Parameters)))
}
