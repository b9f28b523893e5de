package line

import (
	"math/big"
	"slices"

	"github.com/vicheck/vicheck/internal/exact/rational"
	"github.com/vicheck/vicheck/prove/internal/fraction"
)

var half = big.NewRat(1, 2)

// leastLeapPlaces is how well a root must be known before Newton's method is tried on it.
const leastLeapPlaces = 16

// A Root is a real algebraic number: the one root of a polynomial strictly between two fractions, or a fraction.
// Its methods narrow that interval as they go.
type Root struct {
	polynomial Polynomial
	low, high  *big.Rat // equal if the root is a fraction
	signAbove  int      // of the polynomial, between the root and high
}

// Exactly returns the root x.
func Exactly(x *big.Rat) *Root { return &Root{low: x, high: x} }

// Roots returns the distinct real roots of the polynomials, in rising order.
func Roots(polynomials ...Polynomial) []*Root {
	var roots []*Root
	for _, p := range coprime(polynomials) {
		if len(p) == 2 {
			roots = append(roots, Exactly(rational.Neg(new(big.Rat).SetFrac(p[0], p[1]))))
			continue
		}
		// By Cauchy's bound, each root is smaller in size than 1 + the largest coefficient over the leading one.
		bits := slices.MaxFunc(p, (*big.Int).CmpAbs).BitLen() - p.leading().BitLen() + 2
		bound := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), uint(bits)))
		sturm := newChain(p, p.derivative())
		low := rational.Neg(bound)
		roots = sturm.isolate(roots, low, bound, sturm.changes(low), sturm.changes(bound))
	}
	slices.SortFunc(roots, compareDistinct)
	return roots
}

// isolate appends the roots in (low, high], given the chain's changes of sign at both ends.
func (c chain) isolate(roots []*Root, low, high *big.Rat, atLow, atHigh int) []*Root {
	switch atLow - atHigh {
	case 0:
		return roots
	case 1:
		r := &Root{polynomial: c[0], low: low, high: high, signAbove: c[0].signAt(high)}
		if r.signAbove == 0 {
			r.low = high
		}
		r.settle()
		return append(roots, r)
	}
	middle := rational.Mul(half, rational.Add(low, high))
	atMiddle := c.changes(middle)
	roots = c.isolate(roots, low, middle, atLow, atMiddle)
	return c.isolate(roots, middle, high, atMiddle, atHigh)
}

// settle finds out whether the root is a fraction. If so, it is a whole number over the leading coefficient.
func (r *Root) settle() {
	spacing := new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Abs(r.polynomial.leading()))
	r.narrow(spacing)
	r.Compare(rational.Mul(fraction.Floor(rational.Quo(r.high, spacing)), spacing))
}

// narrow halves the interval, and between halvings tries to leap to a far shorter one.
func (r *Root) narrow(width *big.Rat) {
	for rational.Sub(r.high, r.low).Cmp(width) >= 0 {
		r.halve()
		gap := rational.Sub(r.high, r.low)
		if places := gap.Denom().BitLen() - gap.Num().BitLen(); places > leastLeapPlaces && gap.Cmp(width) >= 0 {
			r.leap(places * 3 / 2)
		}
	}
}

// leap compares the root with the two multiples of 2^−places around the result of one step of Newton's method.
func (r *Root) leap(places int) {
	precision := uint(2*places + slices.MaxFunc(r.polynomial, (*big.Int).CmpAbs).BitLen())
	x := new(big.Float).SetPrec(precision).SetRat(r.low)
	value, slope := new(big.Float).SetPrec(precision), new(big.Float).SetPrec(precision)
	for _, c := range slices.Backward(r.polynomial) {
		slope.Add(slope.Mul(slope, x), value)
		value.Add(value.Mul(value, x), new(big.Float).SetInt(c))
	}
	if slope.Sign() == 0 {
		return
	}
	x.Sub(x, value.Quo(value, slope))
	steps, _ := x.SetMantExp(x, places).Int(nil)
	unit := new(big.Int).Lsh(big.NewInt(1), uint(places))
	for _, offset := range []int64{-1, 1} {
		r.Compare(new(big.Rat).SetFrac(new(big.Int).Add(steps, big.NewInt(offset)), unit))
	}
}

func (r *Root) halve() { r.Compare(rational.Mul(half, rational.Add(r.low, r.high))) }

// Fraction returns the root, if it is rational.
func (r *Root) Fraction() (*big.Rat, bool) { return r.low, r.low.Cmp(r.high) == 0 }

// Near returns a fraction within 2^−places of the root.
func (r *Root) Near(places int) *big.Rat {
	r.narrow(new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Lsh(big.NewInt(1), uint(places))))
	return r.low
}

// Compare returns the sign of the root minus x.
func (r *Root) Compare(x *big.Rat) int {
	if value, exact := r.Fraction(); exact {
		return value.Cmp(x)
	}
	switch {
	case x.Cmp(r.low) <= 0:
		return 1
	case x.Cmp(r.high) >= 0:
		return -1
	}
	side := -r.signAbove * r.polynomial.signAt(x)
	if side >= 0 {
		r.low = x
	}
	if side <= 0 {
		r.high = x
	}
	return side
}

func compareDistinct(a, b *Root) int {
	for a != b {
		switch {
		case a.high.Cmp(b.low) < 0:
			return -1
		case b.high.Cmp(a.low) < 0:
			return 1
		}
		a.halve()
		b.halve()
	}
	return 0
}

// floor returns the greatest whole number that is at most the root.
func (r *Root) floor() *big.Rat {
	r.narrow(rational.One)
	whole := fraction.Floor(r.high)
	if r.Compare(whole) < 0 {
		return rational.Sub(whole, rational.One)
	}
	return whole
}
