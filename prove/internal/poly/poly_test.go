package poly

import (
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

const symbols = 3

func draw(random *rand.Rand) Polynomial {
	var terms []Term
	for range 1 + random.IntN(4) {
		var m Monomial
		for i := range symbols {
			m[i] = uint8(random.IntN(3))
		}
		terms = append(terms, Term{m, big.NewInt(random.Int64N(19) - 9)})
	}
	return Sum(terms)
}

// valueAt is the naive reference: it multiplies out one factor at a time.
func valueAt(p Polynomial, point []int64) *big.Int {
	sum := new(big.Int)
	for _, t := range p {
		product := new(big.Int).Set(t.Coefficient)
		for i, x := range point {
			for range t.Monomial[i] {
				product.Mul(product, big.NewInt(x))
			}
		}
		sum.Add(sum, product)
	}
	return sum
}

func TestArithmeticAgreesWithValuesAtPoints(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		p, q := draw(random), draw(random)
		point := []int64{random.Int64N(99) - 49, random.Int64N(99) - 49, random.Int64N(99) - 49}
		a, b := valueAt(p, point), valueAt(q, point)
		requireValue := func(want *big.Int, got Polynomial) {
			require.Equal(t, want.String(), valueAt(got, point).String())
			require.True(t, got.Equal(Sum(slices.Clone(got))), "the terms are in order, and none is 0")
		}
		requireValue(new(big.Int).Add(a, b), p.Plus(q))
		requireValue(new(big.Int).Mul(a, b), p.Times(q))
		requireValue(new(big.Int).Mul(a, b), p.Scaled(b))
		requireValue(valueAt(p, []int64{point[0], b.Int64(), point[2]}), p.Substitute(1, q))
		reduced := p.Times(q).Reduced(1, 2, Constant(big.NewInt(point[1]*point[1])))
		requireValue(new(big.Int).Mul(a, b), reduced)
		require.Less(t, reduced.Degree(1), 2)
	}
}

func TestCancelFindsAPlantedFactor(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 500 {
		p, q, planted := draw(random), draw(random), draw(random)
		if len(p) == 0 || len(q) == 0 || len(planted) == 0 {
			continue
		}
		p, q = p.Times(planted), q.Times(planted)
		common, restOfP, restOfQ := Cancel(p, q)
		require.True(t, common.Times(restOfP).Equal(p))
		require.True(t, common.Times(restOfQ).Equal(q))
		require.Positive(t, common[0].Coefficient.Sign())
		_, divides := common.Over(planted)
		require.True(t, divides)
		if !planted.IsConstant() {
			_, divides = p.Plus(One).Over(planted)
			require.False(t, divides)
		}
	}
}

func TestAHugePolynomialIsRefused(t *testing.T) {
	require.PanicsWithValue(t, TooLarge{}, func() {
		for p := Symbol(0); ; {
			p = p.Times(p)
		}
	})
}

func TestTermsThatCancelAreLeftOut(t *testing.T) {
	p := Symbol(0).Plus(One)
	require.Empty(t, p.Plus(p.Scaled(big.NewInt(-1))))
}

// The large coefficient is neither the first nor the last, of the factor or of its multiples.
func TestCancelFindsAFactorWithALargeCoefficient(t *testing.T) {
	x := Symbol(0)
	planted := x.Times(x).Plus(x.Scaled(big.NewInt(1e15))).Plus(One)
	common, _, _ := Cancel(planted.Times(x.Plus(One)), planted.Times(x.Plus(One).Plus(One)))
	require.True(t, common.Equal(planted))
}

func TestTheHighestDegreeIsAllowed(t *testing.T) {
	p := One
	for range mostDegree {
		p = p.Times(Symbol(0))
	}
	require.Equal(t, mostDegree, p.Degree(0))
	require.PanicsWithValue(t, TooLarge{}, func() { p.Times(Symbol(0)) })
}

func TestAProductIsLimitedByTheSizesOfItsFactors(t *testing.T) {
	ofSize := func(size uint) Polynomial { // each 16 words count as one more term
		return Constant(new(big.Int).Lsh(one, (size-1)*16*bits.UintSize))
	}
	require.Equal(t, 1001, ofSize(1000).Plus(Symbol(0)).Size())
	require.NotPanics(t, func() { ofSize(1000).Times(ofSize(mostProducts / 1000)) })
	require.PanicsWithValue(t, TooLarge{}, func() { ofSize(1001).Times(ofSize(mostProducts / 1000)) })
}
