package interval

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func rat(text string) *big.Rat {
	r, _ := new(big.Rat).SetString(text)
	return r // nil for ""
}

func span(lo, hi string) Interval { return Interval{Lo: rat(lo), Hi: rat(hi)} }

// A sample is an interval with some of its numbers: its ends, or numbers very near those that it lacks.
type sample struct {
	Interval
	points []*big.Rat
}

// samples has an interval for each way in which its ends can lie around 0.
func samples() (all []sample) {
	ends := []string{"", "-3", "-1/2", "0", "1/4", "2", ""}
	points := []string{"-1e9", "-3", "-1/2", "-1e-9", "0", "1e-9", "1/4", "2", "1e9"}
	for i, lo := range ends[:len(ends)-1] {
		for _, hi := range ends[max(i, 1):] {
			for _, open := range []bool{false, true} {
				s := sample{Interval: Interval{rat(lo), rat(hi), open}}
				for _, text := range points {
					if x := rat(text); (lo == "" || x.Cmp(s.Lo) >= 0) && (hi == "" || x.Cmp(s.Hi) <= 0) && (text != "0" || !open) {
						s.points = append(s.points, x)
					}
				}
				if !open || (lo == "0") != (hi == "0") {
					all = append(all, s)
				}
			}
		}
	}
	return all
}

// requireRange checks that got holds the values, and hardly more: it may be
// infinite only past a large one, and reach 0 only beside a small one.
func requireRange(t *testing.T, got Interval, values []*big.Rat, what ...any) {
	t.Helper()
	for _, value := range values {
		require.True(t, got.Contains(value), "%v: %v lacks %v", what, got, value)
	}
	lo, hi := got.Floats()
	least, _ := slices.MinFunc(values, (*big.Rat).Cmp).Float64()
	most, _ := slices.MaxFunc(values, (*big.Rat).Cmp).Float64()
	require.True(t, least-lo < 1e-4 || least < -1e4, "%v: %v starts below %v", what, got, least)
	require.True(t, hi-most < 1e-4 || most > 1e4, "%v: %v ends above %v", what, got, most)
	require.Equal(t, slices.MinFunc(values, (*big.Rat).Cmp).Sign() > 0, got.Positive(), "%v: %v", what, got)
	require.Equal(t, slices.MaxFunc(values, (*big.Rat).Cmp).Sign() < 0, got.Negative(), "%v: %v", what, got)
}

func TestPredicatesHoldOfEveryPoint(t *testing.T) {
	for _, x := range samples() {
		all := func(holds func(p *big.Rat) bool) bool {
			return !slices.ContainsFunc(x.points, func(p *big.Rat) bool { return !holds(p) })
		}
		assert.Equal(t, all(func(p *big.Rat) bool { return p.Sign() > 0 }), x.Positive(), x)
		assert.Equal(t, all(func(p *big.Rat) bool { return p.Sign() < 0 }), x.Negative(), x)
		assert.Equal(t, all(func(p *big.Rat) bool { return p.Sign() >= 0 }), x.NonNegative(), x)
		assert.Equal(t, all(func(p *big.Rat) bool { return p.Sign() <= 0 }), x.NonPositive(), x)
		assert.Equal(t, all(func(p *big.Rat) bool { return p.Sign() == 0 }), x.IsZero(), x)
		assert.Equal(t, len(x.points) == 1, x.Exact(), x)
		for _, text := range []string{"-3", "-1/2", "0", "1/4", "2"} {
			bound := rat(text)
			assert.Equal(t, all(func(p *big.Rat) bool { return p.Cmp(bound) > 0 }), x.Above(bound), x, text)
			assert.Equal(t, all(func(p *big.Rat) bool { return p.Cmp(bound) <= 0 }), x.AtMost(bound), x, text)
			assert.Equal(t, !all(func(p *big.Rat) bool { return p.Cmp(bound) != 0 }), x.Contains(bound), x, text)
		}
	}
	assert.False(t, span("1/3", "1/2").Exact())
	assert.False(t, span("1/3", "2/3").Exact())
	assert.False(t, span("2/3", "1/3").Exact(), "bounds that cross are no equation")
	assert.False(t, Int(0).WithoutZero().Positive())
}

func TestOperationsGiveTheRangeOfTheirValues(t *testing.T) {
	a := New(64)
	larger := func(z, x, y *big.Rat) *big.Rat { return z.Set(slices.MaxFunc([]*big.Rat{x, y}, (*big.Rat).Cmp)) }
	smaller := func(z, x, y *big.Rat) *big.Rat { return z.Set(slices.MinFunc([]*big.Rat{x, y}, (*big.Rat).Cmp)) }
	for _, x := range samples() {
		over := func(f func(z, x, y *big.Rat) *big.Rat, ys ...*big.Rat) (values []*big.Rat) {
			for _, p := range x.points {
				for _, q := range ys {
					values = append(values, f(new(big.Rat), p, q))
				}
			}
			return values
		}
		requireRange(t, x.Neg(), over((*big.Rat).Mul, rat("-1")), "neg", x)
		requireRange(t, x.Abs(), over(func(z, p, _ *big.Rat) *big.Rat { return z.Abs(p) }, nil), "abs", x)
		requireRange(t, x.PositivePart(), over(larger, zero), "positive part", x)
		requireRange(t, x.NegativePart(), over(smaller, zero), "negative part", x)
		requireRange(t, a.Square(x.Interval), over(func(z, p, _ *big.Rat) *big.Rat { return z.Mul(p, p) }, nil), "square", x)
		cube, err := a.Pow(x.Interval, Int(3))
		require.NoError(t, err)
		requireRange(t, cube, over(func(z, p, _ *big.Rat) *big.Rat { return z.Mul(z.Mul(p, p), p) }, nil), "cube", x)
		for _, y := range samples() {
			requireRange(t, a.Add(x.Interval, y.Interval), over((*big.Rat).Add, y.points...), x, "+", y)
			requireRange(t, a.Sub(x.Interval, y.Interval), over((*big.Rat).Sub, y.points...), x, "-", y)
			requireRange(t, a.Mul(x.Interval, y.Interval), over((*big.Rat).Mul, y.points...), x, "*", y)
			requireRange(t, Max(x.Interval, y.Interval), over(larger, y.points...), x, "max", y)
			requireRange(t, Min(x.Interval, y.Interval), over(smaller, y.points...), x, "min", y)
			if !x.open && !y.open {
				requireRange(t, Hull(x.Interval, y.Interval), slices.Concat(x.points, y.points), x, "hull", y)
			}
			switch quotient, err := a.Div(x.Interval, y.Interval); {
			case y.IsZero():
				require.ErrorIs(t, err, ErrUndefined)
			case y.Contains(zero):
				require.ErrorIs(t, err, ErrUnknown)
			default:
				require.NoError(t, err)
				requireRange(t, quotient, over((*big.Rat).Quo, y.points...), x, "/", y)
			}
		}
	}
}

func TestVectors(t *testing.T) {
	a, x, y := New(64), Points([]*big.Rat{rat("1"), rat("2")}), []Interval{span("3", "4"), Int(5)}
	assert.Equal(t, "[13, 14]", a.Dot(x, y).String())
	assert.Equal(t, "[13, 18]", a.SumSquares(a.Difference(x, y)).String())
	assert.Equal(t, "-3", a.Difference(x, y)[1].String())
	for text, x := range map[string]Interval{"3/2 1/2": span("1", "2"), "5/1 0/1": Int(5)} {
		mid, radius := x.Split()
		assert.Equal(t, text, mid.String()+" "+radius.String())
	}
}

func TestFloatsRoundOutwardInBinaryAndInDecimal(t *testing.T) {
	for text, want := range map[string][2]float64{
		"0": {0, 0}, "0.5": {0.5, 0.5}, "0.2": {0.19999999999999998, 0.2}, "0.3": {0.3, 0.30000000000000004},
		"1e400": {math.MaxFloat64, math.Inf(1)}, "1e-400": {0, 5e-324},
		"3602879701896397/36028797018963968": {0.1, 0.10000000000000002}, // the float64 that prints as 0.1
	} {
		lo, hi := Point(rat(text)).Floats()
		assert.Equal(t, want, [2]float64{lo, hi}, text)
	}
}

func TestReciprocalLeavesOutZero(t *testing.T) {
	for want, x := range map[string]Interval{
		"[0.25, +Inf]": span("0", "4"), "[-Inf, -0.25]": span("-4", "0"), "[0, 1]": span("1", ""), "[-Inf, +Inf]": span("-1", "4"),
	} {
		require.Equal(t, want, x.Reciprocal().String())
	}
}
