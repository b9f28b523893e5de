package line

import (
	"math/big"

	"github.com/vicheck/vicheck/internal/exact/rational"
	"github.com/vicheck/vicheck/prove/internal/fraction"
)

// An Interval is open, and not empty. A nil end is infinite.
type Interval struct{ Low, High *Root }

// Between returns the intervals that the roots leave of the line, in rising order.
func Between(roots []*Root) []Interval {
	intervals := make([]Interval, len(roots)+1)
	for i, root := range roots {
		intervals[i].High, intervals[i+1].Low = root, root
	}
	return intervals
}

// Has reports whether x lies in the interval.
func (v Interval) Has(x *big.Rat) bool {
	return (v.Low == nil || v.Low.Compare(x) < 0) && (v.High == nil || v.High.Compare(x) > 0)
}

// Simplest returns the fraction in the interval with the least denominator, and of those the nearest to 0.
func (v Interval) Simplest() *big.Rat {
	switch {
	case v.Has(rational.Zero):
		return rational.Zero
	case v.High == nil:
		return v.FirstWhole()
	case v.Low == nil:
		return v.LastWhole()
	}
	for {
		x := simplestBetween(v.Low.low, v.High.high)
		if v.Has(x) {
			return x
		}
		v.Low.halve()
		v.High.halve()
	}
}

// FirstWhole returns the least whole number above the lower end, which must be finite.
func (v Interval) FirstWhole() *big.Rat { return rational.Add(v.Low.floor(), rational.One) }

// LastWhole returns the greatest whole number below the upper end, which must be finite.
func (v Interval) LastWhole() *big.Rat {
	whole := v.High.floor()
	if v.High.Compare(whole) == 0 {
		return rational.Sub(whole, rational.One)
	}
	return whole
}

// simplestBetween returns the simplest fraction strictly between two others, from their continued fractions.
func simplestBetween(low, high *big.Rat) *big.Rat {
	if high.Sign() <= 0 {
		return rational.Neg(simplestBetween(rational.Neg(high), rational.Neg(low)))
	}
	if low.Sign() < 0 {
		return rational.Zero
	}
	whole := fraction.Floor(low)
	if next := rational.Add(whole, rational.One); next.Cmp(high) < 0 {
		return next
	}
	least := new(big.Rat).Inv(rational.Sub(high, whole))
	tail := rational.Add(fraction.Floor(least), rational.One)
	if whole.Cmp(low) != 0 {
		tail = simplestBetween(least, new(big.Rat).Inv(rational.Sub(low, whole)))
	}
	return rational.Add(whole, new(big.Rat).Inv(tail))
}

// At returns a short fraction at about the given share of the way through the interval, between 0 and 1. An infinite
// end is reached as the odds share/(1 − share) grow, so 9/10 of the way through (2, ∞) is about 11.
func (v Interval) At(share *big.Rat) *big.Rat {
	rest := rational.Sub(rational.One, share)
	// The fraction may be off by this part of its distance from the nearer end.
	slack := rational.Mul(big.NewRat(1, 16), rational.Mul(share, rest))
	low, high := v.exactlyAt(rational.Sub(share, slack)), v.exactlyAt(rational.Add(share, slack))
	x := simplestBetween(low, high)
	for !v.Has(x) {
		for _, end := range []*Root{v.Low, v.High} {
			if end != nil {
				end.halve()
			}
		}
		x = v.exactlyAt(share)
	}
	return x
}

func (v Interval) exactlyAt(share *big.Rat) *big.Rat {
	const places = 40 // of an irrational end; a point nearer to it than that is pushed inside by the caller
	odds := rational.Quo(share, rational.Sub(rational.One, share))
	switch {
	case v.Low == nil && v.High == nil:
		return rational.Sub(odds, new(big.Rat).Inv(odds))
	case v.High == nil:
		return rational.Add(v.Low.Near(places), odds)
	case v.Low == nil:
		return rational.Sub(v.High.Near(places), new(big.Rat).Inv(odds))
	}
	compareDistinct(v.Low, v.High)
	low, high := v.Low.Near(places), v.High.Near(places)
	return rational.Add(low, rational.Mul(share, rational.Sub(high, low)))
}
