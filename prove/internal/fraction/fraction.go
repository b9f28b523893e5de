// Package fraction moves numbers between floating point and short fractions, for the prover's finders.
//
// Sizes and tolerances are passed as binary logarithms, since the solver's numbers can leave the range of float64.
// An infinity has no fraction. Asking for one panics with [big.ErrNaN], as math/big does for a NaN.
package fraction

import (
	"math"
	"math/big"
)

// largestExponent bounds the binary logarithms that are turned into numbers, which would otherwise fill the memory.
const largestExponent = 1e5

// Of returns x exactly.
func Of(x *big.Float) *big.Rat {
	if x.IsInf() {
		panic(big.ErrNaN{})
	}
	exact, _ := x.Rat(nil)
	return exact
}

// OfFloat64 returns x exactly.
func OfFloat64(x float64) *big.Rat { return Of(big.NewFloat(x)) }

// Float64 returns the float64 nearest to x.
func Float64(x *big.Rat) float64 {
	nearest, _ := x.Float64()
	return nearest
}

// Log2 returns about log₂|x|, and −∞ for 0.
func Log2(x *big.Float) float64 {
	mantissa := new(big.Float)
	exponent := x.MantExp(mantissa)
	nearest, _ := mantissa.Float64()
	return float64(exponent) + math.Log2(math.Abs(nearest))
}

// Exp2 returns about 2^exponent.
func Exp2(exponent float64) *big.Rat {
	exponent = max(exponent, -largestExponent)
	whole := math.Floor(exponent)
	mantissa := big.NewFloat(math.Exp2(exponent - whole))
	return Of(new(big.Float).SetMantExp(mantissa, int(whole)))
}

// Simplest returns the first convergent of x's continued fraction that is within tolerance of x.
// The convergents of 3.14159 begin 3, 22/7, 333/106, so a tolerance of 0.01 gives 22/7.
func Simplest(x, tolerance *big.Rat) *big.Rat {
	// Euclid's algorithm runs on the terms of |x|. The convergent is p/q.
	dividend, remainder := new(big.Int).Abs(x.Num()), new(big.Int).Set(x.Denom())
	p, q := big.NewInt(1), big.NewInt(0)
	pBefore, qBefore := big.NewInt(0), big.NewInt(1)
	scaledTolerance := new(big.Int).Mul(tolerance.Num(), x.Denom())
	quotient, product, distance, allowed := new(big.Int), new(big.Int), new(big.Int), new(big.Int)
	for {
		quotient.QuoRem(dividend, remainder, dividend)
		dividend, remainder = remainder, dividend
		pBefore.Add(pBefore, product.Mul(quotient, p))
		qBefore.Add(qBefore, product.Mul(quotient, q))
		p, pBefore = pBefore, p
		q, qBefore = qBefore, q

		// The convergent is off by remainder/(q·the denominator of x). The comparison is made in integers.
		distance.Mul(remainder, tolerance.Denom())
		allowed.Mul(scaledTolerance, q)
		if distance.Cmp(allowed) <= 0 {
			break
		}
	}
	if x.Sign() < 0 {
		p.Neg(p)
	}
	return new(big.Rat).SetFrac(p, q)
}

// Decimal rounds x to a multiple of the largest power of ten below 2^exponent.
func Decimal(x *big.Rat, exponent float64) *big.Rat {
	if math.IsNaN(exponent) || math.Abs(exponent) >= largestExponent {
		return x
	}
	digits := int64(math.Floor(exponent * math.Ln2 / math.Ln10))
	power := new(big.Int).Exp(big.NewInt(10), big.NewInt(max(digits, -digits)), nil)
	unit := new(big.Rat).SetInt(power)
	if digits < 0 {
		unit.Inv(unit)
	}
	steps := new(big.Rat).Quo(x, unit)
	steps.Add(steps, big.NewRat(1, 2))
	return unit.Mul(unit, Floor(steps))
}

// Floor returns the greatest whole number that is at most x.
func Floor(x *big.Rat) *big.Rat { return new(big.Rat).SetInt(new(big.Int).Div(x.Num(), x.Denom())) }

// Sqrt returns √x, and reports whether that is rational.
func Sqrt(x *big.Rat) (*big.Rat, bool) {
	if x.Sign() < 0 {
		return nil, false
	}
	root := new(big.Rat).SetFrac(new(big.Int).Sqrt(x.Num()), new(big.Int).Sqrt(x.Denom()))
	square := new(big.Rat).Mul(root, root)
	return root, square.Cmp(x) == 0
}
