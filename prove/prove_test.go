package prove

import (
	"cmp"
	"context"
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// inline reads a claim whose lines are separated by semicolons.
func inline(t testing.TB, lines string) []Claim {
	t.Helper()
	claim, err := Read("inline", strings.NewReader("claim test/inline\n"+strings.ReplaceAll(lines, "; ", "\n")))
	require.NoError(t, err)
	return []Claim{claim}
}

// requireReplays holds the saved file to the verdict, in Go and, if asked, in Python.
func requireReplays(t *testing.T, instance Instance, python bool) {
	t.Helper()
	path := cmp.Or(instance.Proof, instance.Counterexample)
	if instance.Status == Undecided && path == nil {
		return
	}
	require.NotNil(t, path)
	replayed, err := Replay(t.Context(), *path)
	require.NoError(t, err)
	again := replayed.Claims[0].Instances[0]
	require.Equal(t, instance.Status, again.Status)
	require.Equal(t, instance.Ratio, again.Ratio)
	if python {
		requireInPython(t, string(instance.Status), *path)
	}
}

// The ratios are from an independent floating-point programme, good to about six digits.
func TestTheExamples(t *testing.T) {
	const digits = 2e-6
	for name, c := range map[string]struct {
		set      []string
		ratios   []float64
		statuses string // the first letter for each instance
		attained bool
	}{
		"lieder":           {nil, nil, "pppppppppp", true},
		"second-energy":    {nil, nil, "ppppppp", true},
		"proximal-point":   {nil, nil, "ppppp", true},
		"gradient-descent": {nil, nil, "pppppppp", true},
		"energy-step":      {nil, []float64{0.8, 0.771429, 0.761905, 0.757576}, "pppp", true},
		"halpern-too-fast": {nil, []float64{0.5, 0.75, 1, 1.25, 1.5, 1.75}, "ppprrr", true},
		"forward-step":     {nil, []float64{math.Sqrt(1.25)}, "r", true},
		"extragradient":    {[]string{"gamma=1/2"}, []float64{0.9375, 0.597230, 0.447042, 0.457691, 0.483484}, "ppppp", false},
		"zeros-are-convex": {nil, []float64{5}, "u", false},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			report, err := Run(t.Context(), loadExample(t, name), Options{Set: c.set, Out: t.TempDir()})
			require.NoError(t, err)
			require.Len(t, report.Claims[0].Instances, len(c.statuses))
			for i, instance := range report.Claims[0].Instances {
				want := 1.0
				if c.ratios != nil {
					want = c.ratios[i]
				}
				require.Equal(t, c.statuses[i], instance.Status[0], instance.Parameters)
				assert.InDelta(t, want, *instance.Ratio.Upper, digits, instance.Parameters)
				require.LessOrEqual(t, *instance.Ratio.Lower, *instance.Ratio.Upper)
				if c.attained {
					assert.InDelta(t, want, *instance.Ratio.Lower, digits, instance.Parameters)
				}
				requireReplays(t, instance, i == min(3, len(c.statuses)-1))
			}
		})
	}
}

func TestAwkwardClaims(t *testing.T) {
	const loose = "operator F: monotone, lipschitz(1); "
	const halpern = "operator T: nonexpansive; point z, x; assume T(z) = z; y = (x + T(x))/2; "
	for name, c := range map[string]struct {
		lines   string
		status  Status
		message string
	}{
		"a factor below 1 of a negative side": {"point x; show -4/5*|x|^2 <= -|x|^2", Refuted, ""},
		"two negative sides":                  {"point x; show -|x|^2 <= -4/5*|x|^2", Proved, ""},
		"a right side of 0":                   {"operator F: cocoercive(1); point x, y; show 0 <= dot(F(x) - F(y), x - y)", Proved, ""},
		"a false one with 0":                  {"point x, y; show dot(x, y) <= 0", Refuted, ""},
		"numbers only":                        {"show 1 <= 2", Proved, ""},
		"false numbers":                       {"show 2 <= 1", Refuted, ""},
		"both sides forced to 0":              {halpern + "assume x = z; show |T(x) - x| <= |x - z|/9", Proved, "force both sides to 0"},
		"both forced by inequalities":         {"point x, y; assume |x| <= |y|/2; assume |y| <= |x|; show |x|^2 <= |y|^2/99", Proved, "force both sides to 0"},
		"only just false":                     {halpern + "show |y - T(y)| <= (1 - 1e-9)*|x - z|", Refuted, ""},
		"only just true":                      {halpern + "show |y - T(y)| <= (1 + 1e-12)*|x - z|", Proved, ""},
		"an unbounded ratio":                  {"operator F: monotone; point x, y; show |F(x) - F(y)| <= 1000*|x - y|", Refuted, ""},
		"a steep subgradient":                 {"function f: convex; point x, z; assume grad(f, z) = 0; show |grad(f, x)|^2 <= f(x) - f(z)", Refuted, ""},
		"Jensen":                              {"function f: convex; point x, y; show f((x + y)/2) <= (f(x) + f(y))/2", Proved, ""},
		"Jensen reversed":                     {"function f: convex, smooth(1); point x, y; show f((x + y)/2) >= (f(x) + f(y))/2", Refuted, ""},
		"a quadratic":                         {"function f: strongly_convex(2), smooth(2); point x, z; assume grad(f, z) = 0; show |x - grad(f, x)/2 - z| <= 0", Proved, "both sides"},
		"the identity, from two classes":      {"operator F: strongly_monotone(1), lipschitz(1); point x, y; show |F(x) - F(y) - x + y|^2 <= 0", Proved, "both sides"},
		"a rounded constant":                  {"point x, y; show |x + y|^2 <= sqrt(5)*(|x|^2 + |y|^2)", Proved, ""},
		"false only by rounding":              {"point x; show sqrt(2)^2*|x|^2 <= 2*|x|^2", Proved, ""},
		"not zero only by rounding":           {"point x; show |sqrt(2)^2*x - 2*x|^2 <= 0", Proved, ""},
		"false beyond rounding":               {"point x; show sqrt(2)*|x|^2 <= 1.41421356*|x|^2", Refuted, "rounded"},
		"an irrational length":                {"point x; assume |x|^2 = 2; show |x|^2 <= 1", Refuted, ""},
		"a diameter":                          {"set X: convex, diameter(3); point x, y; show |project(X, x) - project(X, y)| <= 3", Proved, ""},
		"too small a diameter":                {"set X: diameter(3); point x, y; assume x in X; show |x - project(X, y)| <= 2.9", Refuted, ""},
		"a false best iterate":                {"point x, y; show min(t in 0..1: |x - t*y|^2) <= |y|^2", Refuted, ""},
		"nested classes":                      {"operator F: monotone, cocoercive(1), lipschitz(2); point x, y; show |F(x) - F(y)| <= 0.99*|x - y|", Refuted, ""},
		"comonotone":                          {"operator F: comonotone(-1/4); point x, y; show |resolvent(F, 1/3, x) - resolvent(F, 1/3, y)| <= |x - y|", Refuted, ""},
		"comonotone and Lipschitz":            {"operator F: comonotone(-1/4), lipschitz(1); point x, y; show 0 <= dot(F(x) - F(y), x - y)", Refuted, ""},
		"a counterexample with a kink":        {loose + "point a, b; show |F(a) + F(b) - 2*F((a + b)/2)| <= |a - b|/10", Refuted, ""},
		"extragradient is not cocoercive":     {loose + "point x, y; e = F(x - F(x)/2) - F(y - F(y)/2); show |e|^2/2 <= dot(e, x - y)", Refuted, ""},
		"a turn that is not a quarter":        {"operator F: strongly_monotone(1/3), lipschitz(1); point z, x; assume F(z) = 0; show |x - F(x)/3 - z|^2 <= 0.888*|x - z|^2", Refuted, ""},
		"a projected forward step":            {loose + "set X: convex; point z, x; assume F(z) + normal(X, z) = 0; show |project(X, x - F(x)/9) - z| <= |x - z|", Refuted, ""},
		"two loose operators":                 {"operator F, G: monotone, lipschitz(1); point x, y; show |x - y - F(x) + F(y) - G(x) + G(y)|^2 <= 4.9*|x - y|^2", Refuted, ""},
		"true, but not pairwise":              {loose + "point a, b; assume F(a) = F(b); show |F((a + 2*b)/3) - F(a)|^2 <= 0", Undecided, "only necessary"},
		"as pasted":                           {"operator\tΦ: cocoercive(1/2); point u₀, v; γ = 2⁄2; show ‖u₀ − γ·Φ(u₀) − (v − Φ(v))‖² ≤ ⟨u₀ − v, u₀ − v⟩", Proved, ""},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			report, err := Run(t.Context(), inline(t, c.lines), Options{Out: t.TempDir()})
			require.NoError(t, err)
			instance := report.Claims[0].Instances[0]
			require.Equal(t, c.status, instance.Status, instance.Message)
			require.Contains(t, instance.Message, c.message)
			require.Equal(t, c.message == "", instance.Message == "", instance.Message)
			requireReplays(t, instance, true) // the Python checker reads version 1
		})
	}
}

func TestContradictoryHypothesesAreBadInput(t *testing.T) {
	for _, hypotheses := range []string{
		"assume 2 <= 1",
		"point x; assume |x| <= 1; assume |x| >= 2",
		"point x; assume |x|^2 <= -1",
		"point x, y; assume x = 0; assume dot(x, y) >= 1",
		"point x, y; assume |x|^2 + |y|^2 <= dot(x, y); assume |y| = 1",
		"operator T: nonexpansive; point x, y; assume |x - y| <= 1; assume |T(x) - T(y)| >= 2",
		"function f: convex; point x, z; assume grad(f, z) = 0; assume f(x) + 1 <= f(z)",
	} {
		report, err := Run(t.Context(), inline(t, hypotheses+"; point u; show |u|^2 <= 0"), Options{})
		assert.ErrorIs(t, err, errContradictory, hypotheses)
		assert.Nil(t, report)
	}
}

func TestAStoppedRunIsUndecidedAndSavesNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	out := t.TempDir()
	report, err := Run(ctx, loadExample(t, "lieder"), Options{Out: out})
	require.NoError(t, err)
	require.True(t, report.Partial)
	require.Equal(t, Undecided, report.Status)
	saved, _ := os.ReadDir(out)
	require.Empty(t, saved)
}

func TestBadSettingsAreRefused(t *testing.T) {
	for set, want := range map[string]string{
		"m=1": "the parameters are n", "n": "want NAME=VALUES", "n=3..1": "empty",
		"n=1/2": "whole number", "n=1 n=2": "set twice",
	} {
		_, err := Run(t.Context(), loadExample(t, "lieder"), Options{Set: strings.Fields(set)})
		require.ErrorContains(t, err, want, set)
	}
	_, err := Run(t.Context(), append(inline(t, "show 1 <= 2"), inline(t, "show 2 <= 1")...), Options{})
	require.ErrorContains(t, err, "the one id")
}

func TestTheReportHasTheContractsFields(t *testing.T) {
	out := t.TempDir()
	report, err := Run(t.Context(), inline(t, "param n = 3; param N = 1/2; point x; show |N*x| <= |x|/2"), Options{Out: out})
	require.NoError(t, err)
	data, err := json.Marshal(report.Claims[0].Instances)
	require.NoError(t, err)
	path, _ := json.Marshal(filepath.Join(out, "test-inline.n=3.N=1_2.json"))
	require.Equal(t, `[{"parameters":{"n":"3","N":"1/2"},"status":"proved","ratio":{"lower":1,"upper":1},"proof":`+string(path)+`,"counterexample":null}]`, string(data))
	var read []Instance
	require.NoError(t, json.Unmarshal(data, &read))
	require.Equal(t, Parameters{{"n", "3"}, {"N", "1/2"}}, read[0].Parameters)
	requireReplays(t, report.Claims[0].Instances[0], true)
}

func TestEveryBuiltInProofReplays(t *testing.T) {
	tasks, err := plan(BuiltIn(), nil)
	require.NoError(t, err)
	saved, err := paper.ReadDir("paper/proofs")
	require.NoError(t, err)
	require.Len(t, saved, len(tasks), "run go generate ./prove")
	for _, task := range tasks {
		e, err := newEvidence(t.Context(), task.claim.source, task.instance)
		require.NoError(t, err)
		require.True(t, e.addBuiltInProof(t.Context(), task.stem+".json"), "%s: run go generate ./prove", task.subject())
		require.NotNil(t, e.admissible, task.subject())
	}
}
