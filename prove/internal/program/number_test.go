package program

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/prove/internal/poly"
)

// A sample is a number with the value that it should have at one point, computed in floating point beside it.
type sample struct {
	Number
	value float64
}

// at evaluates x in floating point, from its parts.
func at(x Number, symbols []float64) float64 {
	evaluate := func(p poly.Polynomial) (sum float64) {
		for _, t := range p {
			product, _ := new(big.Float).SetInt(t.Coefficient).Float64()
			for i, value := range symbols {
				product *= math.Pow(value, float64(t.Monomial[i]))
			}
			sum += product
		}
		return sum
	}
	scale, top, bottom := x.Parts()
	factor, _ := scale.Float64()
	return factor * evaluate(top) / evaluate(bottom)
}

func TestArithmeticAgreesWithFloatingPoint(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 150 {
		symbols := &Symbols{}
		γ, μ := 0.5+random.Float64(), 2+random.Float64()
		first, second := symbols.Add(Symbol{Name: "γ"}), symbols.Add(Symbol{Name: "μ"})
		five := symbols.Root(Whole(5), 2)
		point := []float64{γ, μ, math.Sqrt(5), math.Sqrt(γ + math.Sqrt(5)), math.Cbrt(2)}
		pool := []sample{
			{first, γ}, {second, μ}, {five, point[2]}, {symbols.Root(first.Plus(five), 2), point[3]},
			{symbols.Root(Whole(2), 3), point[4]}, {Fraction(-3, 7), -3.0 / 7},
		}
		for range 5 {
			x, y := pool[random.IntN(len(pool))], pool[random.IntN(len(pool))]
			made := []sample{{x.Plus(y.Number), x.value + y.value}, {x.Minus(y.Number), x.value - y.value},
				{x.Times(y.Number), x.value * y.value}}
			if !y.IsZero() {
				quotient := x.Over(y.Number)
				made = append(made, sample{quotient, x.value / y.value})
				require.True(t, quotient.Times(y.Number).Equal(x.Number))
			}
			for _, z := range made {
				require.InDelta(t, z.value, at(z.Number, point), 1e-6*(1+math.Abs(z.value)), z.String())
				if z.IsConstant() && !z.IsZero() {
					require.Equal(t, z.value > 0, z.Sign() > 0, z.String())
				}
			}
			require.Equal(t, x.Equal(y.Number), x.String() == y.String())
			pool = append(pool, made[random.IntN(len(made))])
		}
	}
}

func TestRootsAreWrittenWithThoseAlreadyKnown(t *testing.T) {
	symbols := &Symbols{}
	root := func(a, b int) Number { return symbols.Root(Fraction(a, b), 2) }
	two, three := root(2, 1), root(3, 1)
	require.Equal(t, "3/2", root(9, 4).String())
	require.Equal(t, "2*sqrt(2)", root(8, 1).String())
	require.Equal(t, "sqrt(2)/2", root(1, 2).String())
	require.True(t, root(6, 1).Equal(two.Times(three)))
	require.Equal(t, "1009*sqrt(3)", root(3*1009*1009, 1).String())
	require.Len(t, symbols.List, 2)
}

// √(5 + 2√6) is √2 + √3, which no equation of the three shows.
func TestAHiddenZeroHasNoSign(t *testing.T) {
	symbols := &Symbols{}
	sum := symbols.Root(Whole(2), 2).Plus(symbols.Root(Whole(3), 2))
	hidden := symbols.Root(sum.Squared(), 2).Minus(sum)
	for _, use := range []func(){func() { hidden.Sign() }, func() { One.Over(hidden) }} {
		require.ErrorAs(t, recovered(use), new(Limit))
	}
}

func recovered(use func()) (err error) {
	defer Recover(&err)
	use()
	return nil
}

// A checker that recovered with no error would seem to have accepted its proof.
func TestWhatArithmeticCannotDoIsAnError(t *testing.T) {
	symbols := &Symbols{}
	γ, root := symbols.Add(Symbol{Name: "γ"}), symbols.Root(Whole(2), 2)
	for fault, use := range map[string]func(){
		"too large":                    func() { γ.Power(1000) },
		"a rational number is needed":  func() { root.Rat() },
		"a constant is needed":         func() { γ.Enclose(64) },
		"two parameters have the name": func() { symbols.Add(Symbol{Name: "γ"}) },
		"more than 24": func() {
			full := &Symbols{}
			for i := range poly.MostSymbols + 1 {
				full.Add(Symbol{Name: fmt.Sprint("p", i)})
			}
		},
	} {
		require.ErrorContains(t, recovered(use), fault)
	}
}

// Each is symbol 0 of its own table.
func TestNumbersOfTwoTablesDoNotMix(t *testing.T) {
	γ, μ := (&Symbols{}).Add(Symbol{Name: "γ"}), (&Symbols{}).Add(Symbol{Name: "μ"})
	require.Panics(t, func() { γ.Equal(μ) })
	require.Nil(t, One.Symbols())
}

func TestBitsAreThoseOfTheLongestWholeNumber(t *testing.T) {
	γ := (&Symbols{}).Add(Symbol{Name: "γ"})
	sum := γ.Plus(Whole(1000))
	for _, x := range []Number{Fraction(1000, 3), Fraction(3, 1000), sum, γ.Over(sum), γ.Times(Whole(1000))} {
		require.Equal(t, 10, x.Bits(), x.String())
	}
}

// Another checker must find the same things evident, so what the format's rules miss stays missed.
func TestWhatIsEvidentFollowsTheFormatsRules(t *testing.T) {
	symbols := &Symbols{}
	γ, δ := symbols.Add(Symbol{Name: "γ"}), symbols.Add(Symbol{Name: "δ"})
	negative := Facts{{Value: γ.Negated(), Strict: true}}
	require.True(t, negative.Positive(MinusOne.Over(γ)))
	require.False(t, negative.NonNegative(One.Over(γ)))

	twoDenominators := Facts{{Value: γ}, {Value: γ.Over(δ).Minus(γ)}}
	require.False(t, twoDenominators.NonNegative(γ.Over(δ)))

	for useless, evident := range map[int]bool{499: true, 500: false} { // each takes one of the 500 subtractions
		facts := append(slices.Repeat(Facts{{Value: γ.Plus(One)}}, useless), Fact{Value: γ})
		require.Equal(t, evident, facts.NonNegative(γ))
	}
}

// Whatever is evident of a triangle of integers must be true at each of its points, and the converse holds too.
func TestEvidentLinearGoalsAreThoseThatAreTrue(t *testing.T) {
	symbols := &Symbols{}
	n, k := symbols.Add(Symbol{Name: "n", Kind: Integer}), symbols.Add(Symbol{Name: "k", Kind: Integer})
	facts := Facts{
		{Value: n.Minus(One)}, {Value: Whole(5).Minus(n)}, {Value: k.Minus(n)}, {Value: n.Plus(n).Minus(k)},
	}
	random := rand.New(rand.NewPCG(3, 4))
	for range 500 {
		a, b, c := random.IntN(9)-4, random.IntN(9)-4, random.IntN(41)-10
		least := math.MaxInt
		for i := 1; i <= 5; i++ {
			for j := i; j <= 2*i; j++ {
				least = min(least, a*i+b*j+c)
			}
		}
		goal := n.Times(Whole(a)).Plus(k.Times(Whole(b))).Plus(Whole(c))
		require.Equal(t, least >= 0, facts.NonNegative(goal), goal.String())
		require.Equal(t, least > 0, facts.Positive(goal), goal.String())
		require.Equal(t, least >= 0, facts.NonNegative(goal.Over(k)), goal.String())
		require.False(t, least > 0 && facts.NonNegative(goal.Over(k.Minus(Whole(11)))), goal.String())
	}
}
