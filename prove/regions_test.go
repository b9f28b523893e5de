package prove

import (
	"context"
	"math/big"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/internal/system/lists"
	"github.com/vicheck/vicheck/prove/internal/check"
	"github.com/vicheck/vicheck/prove/internal/forall"
	"github.com/vicheck/vicheck/prove/internal/identity"
	"github.com/vicheck/vicheck/prove/internal/lang"
	"github.com/vicheck/vicheck/prove/internal/program"
	"github.com/vicheck/vicheck/prove/internal/region"
	"github.com/vicheck/vicheck/prove/internal/symbolic"
)

func TestEachTheoremEndsAsItsFirstLineSays(t *testing.T) {
	for _, folder := range []string{"../examples/claims/for-all", "testdata/regions"} {
		paths, err := filepath.Glob(folder + "/*.claim")
		require.NoError(t, err)
		require.NotEmpty(t, paths)
		for _, path := range paths {
			t.Run(filepath.Base(path), func(t *testing.T) {
				t.Parallel()
				claim, err := Load(path)
				require.NoError(t, err)
				report, err := Run(t.Context(), []Claim{claim}, Options{Out: t.TempDir()})
				require.NoError(t, err)
				instance := report.Claims[0].Instances[0]
				expected, _, _ := strings.Cut(claim.Text(), "\n")
				require.Contains(t, expected, string(instance.Status), instance.Message)
				if instance.Status == Proved {
					require.NotNil(t, instance.evidence.theorem, "the proof is for the exact constants")
					requirePinnedProofsHold(t, instance.evidence.theorem)
				}
				requireReplays(t, instance, true)
			})
		}
	}
}

// requirePinnedProofsHold pins each piece of a proof at its closed ends and at random points, and gives the result to
// the checker of ordinary proofs. That shares no code with the checker of signs, and completes the squares itself.
func requirePinnedProofsHold(t *testing.T, proof *forall.Proof) {
	t.Helper()
	const randomPoints = 6
	for _, leaf := range proof.Leaves {
		if leaf.Piece.Identity == nil {
			continue
		}
		r := symbolic.Region(t.Context(), leaf.Obligation)
		points, _ := r.Landmarks()
		require.NotEmpty(t, points)
		points = points[:min(len(points), randomPoints)]
		sampler := r.Sampler()
		for range randomPoints {
			if point, ok := sampler.Far(r.Variables()); ok {
				points = append(points, point)
			}
		}
		for _, point := range points {
			if point.Rounded == 0 { // the ordinary checker takes only fractions
				requirePinnedProofHolds(t, proof.Theorem, leaf, point)
			}
		}
	}
}

func requirePinnedProofHolds(t *testing.T, theorem lang.Theorem, leaf forall.Leaf, point region.Point) {
	t.Helper()
	formAt := func(f program.Form) program.Form {
		image, defined := identity.FormAt(f, point, 0)
		require.True(t, defined)
		return image
	}
	valueOf := func(text string) *big.Rat {
		x, err := leaf.Reader.Number(text, leaf.Facts)
		require.NoError(t, err)
		return point.Value(x)
	}
	pinned := leaf.Reduced.Program
	pinned.Left, pinned.Right = lists.Map(pinned.Left, formAt), formAt(pinned.Right)
	pinned.Hypotheses = slices.Clone(pinned.Hypotheses)
	proof := program.Proof{
		Factor:      program.One.Rat(),
		Weights:     lists.Map(leaf.Piece.Identity.Weights, valueOf),
		Multipliers: make([]*big.Rat, len(pinned.Hypotheses)),
	}
	for j, h := range pinned.Hypotheses {
		pinned.Hypotheses[j].Form = formAt(h.Form)
		for _, m := range leaf.Piece.Identity.Multipliers {
			if m.Hypothesis == h.ID {
				proof.Multipliers[j] = valueOf(m.Value)
			}
		}
	}
	_, err := check.Proof(t.Context(), &pinned, proof)
	require.NoError(t, err, point.Values)

	if leaf.Goal.Kind == lang.Conclusion && len(leaf.View.Steps)+len(theorem.Invariants)+len(leaf.Piece.Zeros) == 0 {
		at, _ := symbolic.PointOf(theorem, leaf.Obligation, point)
		requireProvesTheInstance(t, theorem, at, &pinned, proof)
	}
}

// requireProvesTheInstance holds a pinned proof to the instance that the claim gives without any symbol.
func requireProvesTheInstance(t *testing.T, theorem lang.Theorem, at symbolic.Point, pinned *program.Program,
	proof program.Proof,
) {
	t.Helper()
	instance, err := theorem.At(at, lang.Exactly)
	require.NoError(t, err, at)
	reduced, err := check.Reduce(t.Context(), instance.Model)
	require.NoError(t, err)
	sameID := func(a, b program.Hypothesis) bool { return a.ID == b.ID }
	if reduced.Vectors != pinned.Vectors || !slices.EqualFunc(reduced.Hypotheses, pinned.Hypotheses, sameID) {
		return // at this point two vectors coincide, and the hypotheses are numbered differently
	}
	for j, h := range reduced.Hypotheses {
		// With symbols, the condition on a smooth function is multiplied by L − μ.
		if scaled := pinned.Hypotheses[j].Values; proof.Multipliers[j] != nil && len(scaled) > 0 {
			ratio := scaled[0].Value.Over(h.Values[0].Value)
			proof.Multipliers[j] = program.Rational(proof.Multipliers[j]).Times(ratio).Rat()
		}
	}
	_, err = check.Proof(t.Context(), &reduced.Program, proof)
	require.NoError(t, err, at)
}

func TestACounterexampleIsAtTheSimplestFalsePoint(t *testing.T) {
	const step = "operator F: cocoercive(1); point x, y; show |x - γ*F(x) - y + γ*F(y)| <= |x - y|"
	const halpern = "operator T: nonexpansive; point z, x[0]; assume T(z) = z; " +
		"for t in 0..n-1: x[t+1] = (x[0] + (t+1)*T(x[t]))/(t+2); "
	for lines, want := range map[string]string{
		"param γ > 0; " + step:            "γ = 3",
		"param γ in (0, 2.3); " + step:    "γ = 9/4",
		"param γ in (0, 2.0001]; " + step: "γ = 20001/10000",
		"param n = 1..; " + halpern + "show |x[n] - T(x[n])|^2 <= 16/(n+1)^3*|x[0] - z|^2": "n = 4",
		"param n = 1..; point x; show 0 <= (2*n - 999)*(2*n - 1001)*|x|^2":                 "n = 500",
		"param γ in [0, 1]; point x, y; assume γ*|x|^2 <= γ*|y|^2; show |x|^2 <= |y|^2":    "γ = 0",
	} {
		report, err := Run(t.Context(), inline(t, lines), Options{})
		require.NoError(t, err)
		require.Equal(t, "false at "+want, report.Claims[0].Instances[0].Message, lines)
	}
}

func TestAClaimThatMakesNoSenseAtOnePointIsBadInput(t *testing.T) {
	const trivial = "; point x; show |x|^2 <= 2*|x|^2"
	for lines, want := range map[string]string{
		"param γ in (0, 2); a = 1/(3*γ - 2)":                     `:3:\d+: division by zero \(at γ = 2/3\)`,
		"param γ in [0, 2); a = 1/γ":                             `:3:\d+: division by zero \(at γ = 0\)`,
		"param γ in (0, 2); a = 1/(γ^2 - 2)":                     `:3:\d+: division by zero \(at γ ≈ 1.41421356`,
		"param n = 1..; for t in 1..n: a[t] = 1/(t - 500)":       `:3:\d+: division by zero \(at n = 500, t = 500\)`,
		"param γ in (0, 1); a = sqrt(1 - 2*γ)":                   `:3:\d+: .* has no root \(at γ = 2/3\)`,
		"param μ in (-1, 1); operator F: lipschitz(μ)":           `:3:\d+: .*must not be negative.*μ = -1/2`,
		"param μ in (0, 1); param γ > 1; assume γ^2 + μ <= 1":    `:4:\d+: no value of the parameters`,
		"param μ > 1; param γ in (μ, 1/μ)":                       `:3:\d+: no value of the parameters`,
		"param n = 1..; assume 3*n >= 4; assume 3*n <= 5":        `:4:\d+: no value of the parameters`,
		"param a > 0; point u; assume |u| >= a; assume |u| <= 1": `at a = \d+, nothing satisfies the hypotheses`,
	} {
		report, err := Run(t.Context(), inline(t, lines+trivial), Options{})
		require.Error(t, err, lines)
		require.Regexp(t, want, err.Error())
		require.Nil(t, report)
	}
}

// Beyond γ = 1 the claim is still true, but the pairwise conditions do not show it.
func TestAnUndecidedTheoremSaysWhereItWasProved(t *testing.T) {
	report, err := Run(t.Context(), inline(t, "param γ in (0, 4); operator F: monotone, lipschitz(1); point a, b; "+
		"assume F(a) = F(b); show γ*|F((a + b)/2) - F(a)|^2 <= |a - b|^2/4"), Options{})
	require.NoError(t, err)
	instance := report.Claims[0].Instances[0]
	require.Equal(t, Undecided, instance.Status)
	for _, part := range []string{"proved at γ = 1", "proved where γ", "no proof was found where γ", "--set"} {
		require.Contains(t, instance.Message, part)
	}
}

func TestASearchOfARegionShowsItsStagesAndCanBeStopped(t *testing.T) {
	claim, err := Load("testdata/regions/gd-one-step.claim")
	require.NoError(t, err)
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	report, err := Run(ctx, []Claim{claim}, Options{Progress: func(stage string, _, _ int) {
		if strings.Contains(stage, "looking for a proof where γ") {
			stop()
		}
	}})
	require.NoError(t, err)
	require.True(t, report.Partial)
	require.Equal(t, Undecided, report.Status)
}

// The bound of Drori and Teboulle is attained, so the claim is true with a little room and false with a little less.
func TestAParameterThatRestsOnARootIsDecidedLikeAnyConstant(t *testing.T) {
	const lines = "c = sqrt(2); param g = 1/c; param room = 1.001, 0.999; function f: convex, smooth(1); " +
		"point z, x[0]; assume grad(f, z) = 0; for t in 0..2: x[t+1] = x[t] - g*grad(f, x[t]); " +
		"show f(x[3]) - f(z) <= room/(12*g + 2)*|x[0] - z|^2"
	report, err := Run(t.Context(), inline(t, lines), Options{Out: t.TempDir()})
	require.NoError(t, err)
	for i, want := range []Status{Proved, Refuted} {
		instance := report.Claims[0].Instances[i]
		require.Equal(t, want, instance.Status, instance.Message)
		require.NotNil(t, instance.evidence.reduced, "the ordinary finder has a programme")
		requireReplays(t, instance, true)
	}
}
