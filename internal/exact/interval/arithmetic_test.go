package interval

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func twoTo(n int) *big.Rat {
	r, _ := new(big.Float).SetMantExp(big.NewFloat(1), n).Rat(nil)
	return r
}

// The fractions straddle the limits of the exponent, ±256 times the precision.
func TestABoundIsOnItsSideAndClose(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a := New(rapid.UintRange(1, 12).Draw(t, "precision"))
		limit := a.maxBits()
		for _, exponent := range []int{0, 7, -7, limit - 1, limit, limit + 1, limit + 2, 1 - limit, -limit, -limit - 1, -limit - 2} {
			x := big.NewRat(rapid.Int64Range(512, 1023).Draw(t, "p"), rapid.Int64Range(512, 1023).Draw(t, "q"))
			x.Mul(x, twoTo(exponent))
			for _, x := range []*big.Rat{x, negate(x)} {
				y := Interval{Lo: a.bound(x.Num(), x.Denom(), down), Hi: a.bound(x.Num(), x.Denom(), up)}
				require.True(t, y.Contains(x), y)
				switch size := y.Abs(); {
				case max(exponent, -exponent) < limit:
					require.True(t, a.Mul(Point(new(big.Rat).Abs(x)), Point(twoTo(1-a.precision))).Hi.Cmp(new(big.Rat).Sub(y.Hi, y.Lo)) >= 0, y)
					require.Equal(t, new(big.Rat).SetFrac(y.Lo.Num(), y.Lo.Denom()).String(), y.Lo.String(), "in lowest terms")
				case exponent > limit+1:
					require.True(t, size.Hi == nil && size.Lo.Cmp(twoTo(limit)) == 0, y)
				case exponent < -limit-1:
					require.True(t, size.Lo.Sign() == 0 && size.Hi.Cmp(twoTo(-limit)) == 0, y)
				}
			}
		}
	})
}

func TestShortEndsStayAsTheyAre(t *testing.T) {
	y := New(64).Add(span("1/3", "2/3"), Int(1))
	assert.Equal(t, "4/3 5/3", y.Lo.String()+" "+y.Hi.String())
	assert.Equal(t, "4/1", New(4).Round(span("1", "4")).Hi.String())
	assert.Equal(t, "1/1", New(4).bound(big.NewInt(1024), big.NewInt(1024), up).String())
	assert.Equal(t, "0/1", dyadic(new(big.Int), -3).String())
}

func TestAProductThatUnderflowsKeepsItsSign(t *testing.T) {
	a, tiny := New(8), Point(twoTo(-1500))
	assert.True(t, a.Mul(tiny, tiny).Positive())
	assert.True(t, a.Mul(tiny, tiny.Neg()).Negative())
	assert.False(t, a.Mul(tiny, tiny).Exact())
	assert.Nil(t, a.Square(tiny.Reciprocal()).Hi, "it overflows")
}

func TestAThriftyArithmeticRoundsLongNumbersButKeepsTheirSize(t *testing.T) {
	a := New(64)
	x := Point(new(big.Rat).SetFrac(new(big.Int).Lsh(big.NewInt(1), 700), new(big.Int).Exp(big.NewInt(3), big.NewInt(400), nil)))
	assert.True(t, a.Mul(x, Int(1)).Exact())
	assert.Positive(t, a.Work())

	a.work = thriftyWork + 1
	rounded := a.Mul(x, Int(1))
	assert.True(t, !rounded.Exact() && rounded.Contains(x.Lo))
	lo, hi := rounded.Floats()
	assert.InEpsilon(t, lo, hi, 1e-15)
}

func TestExactNumbersMayBeLongerThanThePrecisionButRoundedEndsMayNot(t *testing.T) {
	a, x := New(16), rat("1000000007/1000000009")
	for want, got := range map[string]Interval{
		"2000000016/1000000009": a.Add(Point(x), Int(1)),
		"3000000021/1000000009": a.Mul(Point(x), Int(3)),
	} {
		assert.True(t, got.Exact() && got.Contains(rat(want)), want)
	}
	y := a.Add(Interval{Lo: x, Hi: one}, Int(1))
	assert.LessOrEqual(t, y.Lo.Num().BitLen(), 17)
}
