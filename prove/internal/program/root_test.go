package program

import (
	"cmp"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
)

// The primes 1009 and 1013 are past those that Root tries as factors.
func TestARootToItsDegreeIsItsRadicand(t *testing.T) {
	for _, n := range []int{2, 3, 5} {
		symbols := &Symbols{}
		γ := symbols.Add(Symbol{Name: "γ"})
		large := Whole(1009 * 1013).Power(n)
		for _, x := range []Number{
			{}, γ, Whole(6).Power(n).Times(large), large.Plus(One), Whole(12).Over(large), Whole(8), Fraction(3, 2),
			One.Minus(γ).Times(large), Whole(6),
		} {
			root := symbols.Root(x, n)
			require.True(t, root.Power(n).Equal(x), "the root %d of %s is not %s", n, x, root)
			require.False(t, root.IsConstant() && root.Sign() < 0, root)
		}
	}
}

func TestFloorRootOfEachSmallNumber(t *testing.T) {
	for n := 2; n <= 3; n++ {
		power := func(x int64) int64 { return new(big.Int).Exp(big.NewInt(x), big.NewInt(int64(n)), nil).Int64() }
		for x := range int64(300) {
			root, exact := FloorRoot(big.NewInt(x), n)
			require.True(t, power(root.Int64()) <= x && x < power(root.Int64()+1), "the root %d of %d", n, x)
			require.Equal(t, power(root.Int64()) == x, exact)
		}
	}
}

// A quotient has an evident sign only if its denominator cannot be 0.
func TestAQuotientByWhatMayBeZeroHasNoSign(t *testing.T) {
	γ := (&Symbols{}).Add(Symbol{Name: "γ"})
	require.False(t, Facts{{Value: γ}}.NonNegative(One.Over(γ)))
	require.True(t, Facts{{Value: γ, Strict: true}}.Positive(One.Over(γ)))
}

func TestConstantsWithRootsCompareByTheirValues(t *testing.T) {
	symbols := &Symbols{}
	two, three := symbols.Root(Whole(2), 2), symbols.Root(Whole(3), 2)
	rising := []Number{three.Negated(), MinusOne, {}, One, two, Fraction(3, 2), three, Whole(2)}
	for i, x := range rising {
		for j, y := range rising {
			require.Equal(t, cmp.Compare(i, j), x.Compare(y), "%s and %s", x, y)
		}
	}
}

// The enclosure of this root starts at 0 exactly, and the root is 0.
func TestTheRootOfAHiddenZeroHasNoSign(t *testing.T) {
	symbols := &Symbols{}
	two := symbols.Root(Whole(2), 2)
	root := symbols.Root(symbols.Root(Whole(3).Plus(two).Plus(two), 2).Minus(two).Minus(One), 2)
	require.Panics(t, func() { root.Sign() })
	require.Panics(t, func() { root.Negated().Sign() })
}

func TestVectorsThatDifferHaveDifferentKeys(t *testing.T) {
	γ := (&Symbols{}).Add(Symbol{Name: "γ"})
	seen := make(map[string]bool)
	for _, x := range []Number{
		One, MinusOne, Half, Fraction(1, 3), Fraction(2, 3), Whole(17), γ, γ.Squared(), One.Over(γ),
	} {
		for _, v := range []Vector{{{0, x}}, {{1, x}}, {{0, One}, {1, x}}} {
			require.False(t, seen[v.Key()], v.Key())
			seen[v.Key()] = true
		}
	}
}

func TestACubeRootIsNoProductOfSquareRoots(t *testing.T) {
	symbols := &Symbols{}
	symbols.Root(Whole(2), 2)
	require.True(t, symbols.Root(Whole(2), 3).Power(3).Equal(Whole(2)))
}

func TestALargeSquareIsTakenOutOfARoot(t *testing.T) {
	symbols := &Symbols{}
	γ, square := symbols.Add(Symbol{Name: "γ"}), Whole(1009*1013).Squared()
	require.Equal(t, "1022117", symbols.Root(square, 2).String())
	require.Equal(t, "1022117*sqrt(1 - γ)", symbols.Root(One.Minus(γ).Times(square), 2).String())
}

func TestAnEnclosureHoldsItsNumberAndNarrowsWithThePrecision(t *testing.T) {
	root, two := (&Symbols{}).Root(Whole(2), 2), Whole(2)
	for _, precision := range precisions {
		enclosure := root.Enclose(precision)
		low, high := Rational(enclosure.Lo), Rational(enclosure.Hi)
		require.True(t, low.Squared().Compare(two) < 0 && high.Squared().Compare(two) > 0)
		require.Negative(t, high.Minus(low).Compare(Half.Power(int(precision)-4)))
	}
	require.Equal(t, "1/2", Half.Enclose(64).Hi.String())
}
