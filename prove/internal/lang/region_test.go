package lang

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/prove/internal/program"
)

func TestTheFactsAndRequirementsOfARun(t *testing.T) {
	const wide, ends = "param γ in [-1, 1]; ", "γ + 1 >= 0, 1 - γ >= 0"
	const prox = "param μ >= 0; param γ > 0; function f: %s; point x; u = prox(f, γ, x)"
	for _, c := range []struct{ lines, facts, required string }{
		{wide + "assume γ <= 2; assume 1 <= 2", ends, ""},
		{wide + "param δ in [0, γ]", ends + ", δ >= 0, γ - δ >= 0", ""},
		{wide + "c = 1/γ + 2/γ", ends + ", (γ^2 > 0)", "γ != 0"},
		{wide + "c = sqrt(γ)", ends + ", (γ >= 0), sqrt(γ) >= 0", "γ >= 0"},
		{wide + "c = abs(γ); assume γ >= 0", ends + ", (γ >= 0), γ >= 0", "γ >= 0"},
		{"param γ in [0, 1]; c = abs(γ) + abs(γ - 1)", "γ >= 0, 1 - γ >= 0", ""},
		{"param n = 0..; c = 2^n", "n >= 0, (2)^n > 0, (2)^n - 1 >= 0", ""},
		{"param n = 0..; param γ in [0, 2]; c = γ^n", "n >= 0, γ >= 0, 2 - γ >= 0, (γ > 0), (γ)^n > 0", "γ > 0"},
		{fmt.Sprintf(prox, "strongly_convex(μ)"), "μ >= 0, γ > 0", ""},
		{fmt.Sprintf(prox, "weakly_convex(μ)"), "μ >= 0, γ > 0, (1 - μ*γ > 0)", "1 - μ*γ > 0"},
	} {
		o := conclusionAt(t, c.lines+"; show 0 <= 0")
		assert.Equal(t, c.facts, factsAsText(o.Facts), c.lines)
		assert.Equal(t, c.required, requirementsAsText(o), c.lines)
	}
	require.Empty(t, conclusionAt(t, wide+"show 0 <= sqrt(γ); assume γ >= 0").Requirements)
}

// With its root cleared, the quotient is (1 − √γ)/(1 − γ).
func TestTheRootOfAQuotientNeedsItsDenominatorNotToVanish(t *testing.T) {
	o := conclusionAt(t, "param γ in [0, 1]; c = sqrt(1/(1 + sqrt(γ))); show 0 <= 0")
	require.Contains(t, requirementsAsText(o), "1 - γ != 0")
}

func TestAnIntervalWithNoPointIsEmpty(t *testing.T) {
	for interval, isEmpty := range map[string]bool{"[1, 0]": true, "(1, 1]": true, "[1, 1)": true, "[1, 1]": false} {
		assert.Equal(t, isEmpty, conclusionAt(t, "param γ in "+interval+"; show 0 <= 0").Trivial, interval)
	}
}

func TestEachComparisonThatIsNotEvidentTakesTheNextChoice(t *testing.T) {
	const lines = "param a, b, c in [-1, 1]; evident = abs(1 - a); show 0 <= abs(a) + abs(b) + abs(c)"
	o := obligationOf(t, lines, theConclusion, View{Choices: []bool{true, false}})
	require.Equal(t, "0 <= c - b + a", goalAsText(o.Model))
	require.Equal(t, "[a b c]", fmt.Sprint(o.Branches))
	require.Equal(t, "a >= 0, -b >= 0, c >= 0", requirementsAsText(o))
}

// A condition could itself rest on the division, once some value has depended on a requirement.
func TestADivisionMayUseALaterConditionOnlyIfNothingBetweenThemIsInDoubt(t *testing.T) {
	const start, half = "param δ in [0, 1]; c = 1/δ; param n = 0..; param γ in [0, 1]; ", "; assume δ >= 1/2"
	pinned := func(at string) []Cut { return []Cut{{"ε", Equal, at}} }
	for _, c := range []struct {
		lines  string
		cuts   []Cut
		mayUse bool
	}{
		{"d = sqrt(2) + abs(2) + 0^(n + 1)" + half, nil, true},
		{"assume δ >= sqrt(2)/2", nil, true},
		{"assume δ >= n + 1", nil, true},
		{"param ε >= 0" + half, pinned("-(1 + 1)/(-4)"), true},
		{"param ε >= 0" + half, pinned("γ"), false},
		{"param ε >= 0" + half, pinned("1/(γ + 1)"), false},
		{"d = abs(γ); param ε >= 0" + half, pinned("1"), false},
		{"d = sqrt(γ)" + half, nil, false},
		{"d = abs(γ) + sqrt(2)" + half, nil, false},
		{"d = abs(γ) + 0^(n + 1)" + half, nil, false},
		{"d = 0^n" + half, nil, false},
		{"d = 2^n" + half, nil, false},
		{"d = sum(i in 1..n: i)" + half, nil, false},
		{"assume 1/δ <= 2", nil, false},
	} {
		o := obligationOf(t, start+c.lines+"; show 0 <= 0", theConclusion, View{Cuts: c.cuts})
		known := o.Requirements[0].Known
		assert.Equal(t, c.mayUse, known[len(known)-1].Value.Holds(0), c.lines) // δ is the first symbol
		for _, fact := range known {
			assert.True(t, fact.Value.IsPolynomial() && !fact.Value.IsConstant(), "%s: %s", c.lines, fact)
		}
	}
}

func TestPowersAndRootsObeyTheLawsOfExponents(t *testing.T) {
	for _, c := range []struct {
		left, right string
		symbols     int // beside the parameters
	}{
		{"2^(2*n + 4)", "16*2^n*2^n", 1}, {"2^(3*n - 1)", "(2^n)^3/2", 1}, {"(-2)^(2*n + 1)", "-2*(2^n)^2", 1},
		{"4^(n/2)", "2^n", 1}, {"4^(3*n/2)", "(2^n)^3", 1}, {"1^n", "1", 0},
		{"(2^n)^2", "4^n", 1}, {"1/2^n", "(1/2)^n", 1}, {"1/(2^n)^2", "(1/4)^n", 1}, {"0*2^n", "0*8^n", 2},
		{"sqrt(1/(1 - γ))", "sqrt(1 - γ)/(1 - γ)", 1}, {"(1/(1 - γ))^(1/3)", "((1 - γ)^2)^(1/3)/(1 - γ)", 1},
	} {
		lines := fmt.Sprintf("param n = 0..; param γ in [0, 1); c = %s; d = %s; show 0 <= c - d", c.left, c.right)
		o := conclusionAt(t, lines)
		assert.Equal(t, "0 <= 0", goalAsText(o.Model), c)
		assert.Len(t, o.Symbols.List, 2+c.symbols, c)
	}
}

func TestASeriesIsAtLeastItsFirstTermsIfNoTermCanBeNegative(t *testing.T) {
	for term, least := range map[string]string{
		"1/i": " - 25/12", "n - i": " - 4*n + 10", "5 - i": "", "sqrt(i - 5)": "", "1 + 0*sum(j in 1..n: j)": "",
		"g": "",
	} {
		sum, want := "sum(i in 1..n: "+term+")", "n - 9 >= 0"
		o := conclusionAt(t, "param n = 9..; g(a) = 1; show "+sum+" <= "+sum)
		if least != "" {
			fact, err := o.Reader.Number(sum+least, nil)
			require.NoError(t, err)
			want += ", " + program.Fact{Value: fact}.String()
		}
		assert.Equal(t, want, factsAsText(o.Facts), term)
		assert.Equal(t, sum+" <= "+sum, goalAsText(o.Model))
		assert.Len(t, o.Symbols.List, 2, term)
	}
}

func TestARoundedRootIsTheNearestNumberOfThirtyDigits(t *testing.T) {
	for _, degree := range []int{2, 3, 7} {
		for _, radicand := range []string{"2", "3", "5/7", "10/3", "2e-40", "3e50", "1/99999999999", "6", "11/13"} {
			lines := fmt.Sprintf("show %s <= (%[1]s)^(1/%d)", radicand, degree)
			instance, err := theoremAsWritten(t, lines).At(nil, Rounded)
			require.NoError(t, err)
			x, root := instance.Left[0].Constant, instance.Right.Constant
			_, exponent, _ := strings.Cut(new(big.Float).SetRat(root.Rat()).Text('e', 40), "e")
			scale, _ := new(big.Rat).SetString("1e" + exponent)
			unit := program.Rational(scale).Over(program.Whole(10).Power(29))
			require.True(t, root.Over(unit).IsWhole(), lines)
			half := unit.Times(program.Half)
			require.Negative(t, root.Minus(half).Power(degree).Compare(x), lines)
			require.Positive(t, root.Plus(half).Power(degree).Compare(x), lines)
		}
	}
}
