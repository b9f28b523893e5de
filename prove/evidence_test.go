package prove

import (
	"math"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/internal/system/lists"
	"github.com/vicheck/vicheck/prove/internal/check"
	"github.com/vicheck/vicheck/prove/internal/forall"
	"github.com/vicheck/vicheck/prove/internal/lang"
	"github.com/vicheck/vicheck/prove/internal/program"
)

// noEvidence returns the empty evidence for a claim whose lines are separated by semicolons.
func noEvidence(t *testing.T, lines string) *evidence {
	t.Helper()
	claim, err := lang.Parse("test", "claim a/b\n"+strings.ReplaceAll(lines, "; ", "\n"))
	require.NoError(t, err, lines)
	instances, err := claim.Instances()
	require.NoError(t, err, lines)
	e, err := newEvidence(t.Context(), claim, instances[0])
	require.NoError(t, err, lines)
	return e
}

func proofOfFactor(a, b int64) program.Proof {
	return program.Proof{Factor: big.NewRat(a, b), Weights: []*big.Rat{big.NewRat(1, 1)}}
}

func theoremOfFactor(factor string) *forall.Certificate {
	identity := &forall.Identity{Weights: []string{"1"}}
	return &forall.Certificate{Factor: factor, Conclusion: &forall.Piece{Identity: identity}}
}

// In each place, c is tried as a true number, and as one that is 0 but for the rounding.
func TestRoundedConstantsStandInOnlyWhereNoZeroIsLost(t *testing.T) {
	for _, lines := range []string{
		"assume c*x = 0",
		"assume x + c*x + y = x + y",
		"assume c*|x|^2 <= 0",
		"assume |y|^2 + c*|x|^2 <= 0",
		"assume c*dot(x, y) <= 0",
		"assume (1 + c)*dot(x, y) <= dot(y, x)",
		"assume |x|^2 + c <= |x|^2",
		"function f: convex; assume c*f(x) <= 0",
		"operator F: monotone; u = F(x) - F(x + c*y)",
		"operator F: monotone; u = resolvent(F, 1, x) - resolvent(F, 1, x + c*y)",
		"operator F: monotone; u = resolvent(F, 1, x) - resolvent(F, 1 + c, x)",
		"operator F: monotone; u = resolvent(F, 1, x); v = F(u + c*y)",
		"operator F: strongly_monotone(c)",
		"function f: strongly_convex(1), smooth(1 + c)",
	} {
		for c, harmless := range map[string]bool{"(φ^2 - φ)": true, "abs(φ^2 - φ - 1)": false} {
			e := noEvidence(t, "φ = (1 + sqrt(5))/2; c = "+c+"; point x, y; "+lines+"; show 0 <= |x|^2")
			assert.Equal(t, harmless, e.reduced != nil, "%s, with c = %s", lines, c)
		}
	}
}

func TestOnlyTheFactorOneProvesAClaimAndTheLeastBoundsItsRatio(t *testing.T) {
	const claim = "point x; show |x|^2 <= 4*|x|^2"
	for _, factors := range [][]int64{{8, 2, 3}, {2, 4, 8}, {3, 4, 1}, {8}} { // in quarters
		ordinary, exact, least, status := noEvidence(t, claim), noEvidence(t, claim), 9.0, Undecided
		for _, quarters := range factors {
			require.NoError(t, ordinary.addProof(t.Context(), proofOfFactor(quarters, 4)))
			require.NoError(t, exact.addTheorem(t.Context(), theoremOfFactor(big.NewRat(quarters, 4).String())))
			least = min(least, float64(quarters)/4)
			if quarters == 4 {
				status = Proved
			}
			for _, e := range []*evidence{ordinary, exact} {
				assert.Equal(t, status, e.status(), factors)
				assert.Equal(t, least, *e.ratio().Upper, factors)
			}
		}
	}
}

func TestTheFactorOfSquaresBoundsTheRatioByItsRoot(t *testing.T) {
	const claim = "point x; show |x| <= 2*|x|"
	ordinary, exact := noEvidence(t, claim), noEvidence(t, claim)
	require.NoError(t, ordinary.addProof(t.Context(), proofOfFactor(1, 4)))
	require.NoError(t, exact.addTheorem(t.Context(), theoremOfFactor("1/4")))
	assert.Equal(t, 0.5, *ordinary.ratio().Upper)
	assert.Equal(t, 0.5, *exact.ratio().Upper)
}

func TestAProofThatSaysNothingOfTheClaimIsRefused(t *testing.T) {
	ranging := noEvidence(t, "param c in [0, 1]; show c <= 2")
	assert.ErrorContains(t, ranging.addProof(t.Context(), proofOfFactor(1, 1)), "another kind")

	half := noEvidence(t, "point x; show 0 = |x|^2")
	assert.ErrorContains(t, half.addProof(t.Context(), proofOfFactor(1, 1)), "another kind")

	moved := noEvidence(t, "point x; show -|x| <= |x|/2 - |x|")
	proof := proofOfFactor(2, 1)
	proof.Multipliers = make([]*big.Rat, len(moved.reduced.Hypotheses))
	assert.Error(t, moved.addProof(t.Context(), proof))
}

// One of the two claims is false by 1e-30 once φ is rounded, though both are true.
func TestACaseForRoundedConstantsRefutesNothing(t *testing.T) {
	for _, relation := range []string{"<=", ">="} {
		e := noEvidence(t, "φ = (1 + sqrt(5))/2; point x; show φ^2*|x|^2 "+relation+" (φ + 1)*|x|^2")
		require.NoError(t, e.offer(t.Context(), caseOf("1")))
		assert.Equal(t, Undecided, e.status())
		assert.LessOrEqual(t, *e.ratio().Lower, 1.0)
	}
}

func TestTheRatioOfACaseIsJustBelowTheTrueOne(t *testing.T) {
	symbols, hair := &program.Symbols{}, program.Fraction(1, 1e15)
	right := program.One
	for _, prime := range []int{2, 3, 5, 7, 11} { // the last two take the way for many roots
		right = right.Plus(symbols.Root(program.Whole(prime), 2))
		for _, left := range []program.Number{program.One, program.MinusOne, right.Plus(program.One), right.Negated()} {
			ratio := program.Rational(lowerRatio(check.Sides{Left: left, Right: right}))
			assert.LessOrEqual(t, ratio.Times(right).Compare(left), 0, "%s over %s", left, right)
			assert.Positive(t, ratio.Plus(hair).Times(right).Compare(left), "%s over %s", left, right)
		}
	}
	tiny := right.Minus(program.Rational(right.Enclose(2 * ratioBits).Lo))
	assert.Nil(t, lowerRatio(check.Sides{Left: program.MinusOne, Right: tiny}), "it is too near 0 to divide by")
}

// The assumption says nothing, since φ² = φ + 1. With φ rounded it would force x = 0.
func TestASquareDoesNotVanishByARoundingError(t *testing.T) {
	path := savedWith(t, "phi = (1 + sqrt(5))/2; point x; assume (phi^2 - phi - 1)^2*|x|^2 <= 0; show |x|^2 <= 0",
		`"parameters": [], "cases": [], "proofs": [{"factor": "1", "weights": ["1"], "multipliers": []}]`)
	report, err := Replay(t.Context(), path)
	require.NoError(t, err)
	assert.Equal(t, Undecided, report.Status)
	requireInPython(t, "undecided", path)
}

// The ratio is 1/3, which no float equals.
func TestTheBoundsOnARatioLieEitherSideOfIt(t *testing.T) {
	e := noEvidence(t, "point x; show |x|^2 <= 3*|x|^2")
	require.NoError(t, e.addProof(t.Context(), proofOfFactor(1, 3)))
	require.NoError(t, e.addTheorem(t.Context(), theoremOfFactor("1/2")))
	require.NoError(t, e.offer(t.Context(), caseOf("1")))
	assert.Equal(t, 1.0/3, *e.ratio().Lower)
	assert.Equal(t, math.Nextafter(1.0/3, 1), *e.ratio().Upper)
}

// caseOf returns a case with the usual metric, whose vectors have the given coordinates.
func caseOf(vectors ...string) program.Example {
	var c program.Case
	for _, vector := range vectors {
		c.Vectors = append(c.Vectors, lists.Map(strings.Fields(vector), func(text string) *big.Rat {
			x, _ := new(big.Rat).SetString(text)
			return x
		}))
	}
	c.Metric = lists.Map(c.Vectors[0], func(*big.Rat) *big.Rat { return big.NewRat(1, 1) })
	return c.With(nil)
}

func TestTheBetterOfTwoCasesIsKeptWhicheverCameFirst(t *testing.T) {
	worst := func(e *evidence) *checkedCase { return e.worst }
	counterexample := func(e *evidence) *checkedCase { return e.counterexample }
	const hair = "1.00000001"
	for name, c := range map[string]struct {
		kept           func(*evidence) *checkedCase
		better, lesser program.Example
	}{
		"the greater ratio":          {worst, caseOf("3", "1"), caseOf("2", "1")},
		"greater by a hair":          {worst, caseOf(hair, "1"), caseOf("1", "1")},
		"greater, though less flat":  {worst, caseOf("3 0", "1 0"), caseOf("2", "1")},
		"flatter, and a hair less":   {worst, caseOf("1", "1"), caseOf(hair+" 0", "1 0")},
		"the same, below zero":       {worst, caseOf("-"+hair, "1"), caseOf("-1 0", "1 0")},
		"shorter numerators":         {counterexample, caseOf("2", "1"), caseOf("2001", "1")},
		"shorter denominators":       {counterexample, caseOf("2", "1"), caseOf("2", "1/1001")},
		"shorter, for all its ratio": {counterexample, caseOf("2", "1"), caseOf("2 3", "1 1")},
	} {
		for _, cases := range [][]program.Example{{c.better, c.lesser}, {c.lesser, c.better}} {
			e := noEvidence(t, "point x, y; show dot(x, y) <= |y|^2")
			for _, one := range cases {
				require.NoError(t, e.offer(t.Context(), one), name)
			}
			assert.Equal(t, c.better, c.kept(e).Example, name)
		}
	}
}

// The worst ratio is 1/2, and with √2 rounded it is a little more or less.
func TestWhatIsExactOutranksWhatIsRounded(t *testing.T) {
	e := noEvidence(t, "point x; y = sqrt(2)*x; show |y|^2 <= 4*|x|^2")
	require.NoError(t, e.addProof(t.Context(), proofOfFactor(3, 4)))
	require.NoError(t, e.addCase(t.Context(), e.roundedSite(), caseOf("1")))
	assert.InDelta(t, 0.5, *e.ratio().Lower, 1e-15)
	assert.Equal(t, provedFactor{value: big.NewRat(3, 4), rounded: true}, e.leastFactor())

	for _, factor := range []string{"2", "1"} {
		require.NoError(t, e.addTheorem(t.Context(), theoremOfFactor(factor)))
		assert.Equal(t, factor == "2", e.leastFactor().rounded, "only a proof of the claim displaces the rounded one")
	}
	assert.Equal(t, Ratio{Upper: new(1.0)}, e.ratio())

	exact, err := e.siteAt(nil)
	require.NoError(t, err)
	for _, at := range []site{exact, e.roundedSite()} {
		require.NoError(t, e.addCase(t.Context(), at, caseOf("1")))
		assert.False(t, e.worst.site.Rounded)
		assert.InDelta(t, 0.5, *e.ratio().Lower, 1e-15)
	}
}

func TestTheLeastFactorMayComeFromEitherKindOfProof(t *testing.T) {
	for _, quarters := range [][2]int64{{2, 3}, {3, 2}, {2, 4}} {
		e := noEvidence(t, "point x; show |x|^2 <= 4*|x|^2")
		require.NoError(t, e.addProof(t.Context(), proofOfFactor(quarters[0], 4)))
		require.NoError(t, e.addTheorem(t.Context(), theoremOfFactor(big.NewRat(quarters[1], 4).String())))
		assert.Equal(t, provedFactor{value: big.NewRat(1, 2)}, e.leastFactor(), quarters)
	}
}

// The nearest float to 1/10 is above it.
func TestALowerRatioIsRoundedDown(t *testing.T) {
	for claim, want := range map[string]float64{
		"|x|^2 <= 10*|x|^2": math.Nextafter(0.1, 0), "|x| <= 10*|x|": math.Nextafter(0.1, 0),
		"-|x|^2 <= 2*|x|^2": -0.5, "0*|x| <= |x|": 0,
	} {
		e := noEvidence(t, "point x; show "+claim)
		require.NoError(t, e.offer(t.Context(), caseOf("1")))
		assert.Equal(t, want, *e.ratio().Lower, claim)
	}
}

// Where the right side is 0, every factor holds, even one that has no root.
func TestANegativeFactorOfSquaresBoundsTheRatioByZero(t *testing.T) {
	e := noEvidence(t, "point x; assume x = 0; show |x| <= 2*|x|")
	require.NoError(t, e.addProof(t.Context(), proofOfFactor(-1, 1)))
	assert.Equal(t, Ratio{Upper: new(0.0)}, e.ratio())
}
