// Package num gives the two working precisions, float64 and double-double, one
// generic interface, and the vectors and matrices built on it.
package num

import "math"

// Real is a working precision. Generic code is declared as
//
//	func F[T num.Real[T]](x num.Vec[T]) T
type Real[T any] interface {
	F64 | DD
	Add(T) T
	Sub(T) T
	Mul(T) T
	Div(T) T
	// Scale multiplies by a float64, which is taken as exact.
	Scale(float64) T
	Neg() T
	Abs() T
	Sqrt() T
	Exp() T
	Log() T
	// Less is false when either side is NaN.
	Less(T) bool
	// Float rounds to the nearest float64.
	Float() float64
	// Wide converts to double-double without loss.
	Wide() DD

	narrow(DD) T
	unit() float64
	// Go does not inline a type parameter's methods, so the inner loops are
	// methods too: one indirect call a vector, not one an entry.
	dot(x, y []T) T
	addScaled(dst, x, y []T) // dst = x + receiver·y
	scale(dst, x []T)        // dst = receiver·x
}

// Of converts x exactly.
func Of[T Real[T]](x float64) T { return Narrow[T](DD{Hi: x}) }

// Narrow rounds x to the precision T.
func Narrow[T Real[T]](x DD) T {
	var zero T
	return zero.narrow(x)
}

// Ratio returns a/b, rounded in the precision T.
func Ratio[T Real[T]](a, b int) T { return Of[T](float64(a)).Div(Of[T](float64(b))) }

// Unit returns the relative size of one rounding error in the precision T.
func Unit[T Real[T]]() float64 {
	var zero T
	return zero.unit()
}

// Pow returns xⁿ; n may be negative.
func Pow[T Real[T]](x T, n int) T {
	if n < 0 {
		return Of[T](1).Div(Pow(x, -n))
	}
	switch n {
	case 0:
		return Of[T](1)
	case 1:
		return x
	}
	power := Pow(x.Mul(x), n/2)
	if n%2 == 1 {
		return power.Mul(x)
	}
	return power
}

// Max returns the larger of a and b, or NaN if either is NaN.
func Max[T Real[T]](a, b T) T {
	if a.Less(b) || isNaN(b) {
		return b
	}
	return a
}

// Min returns the smaller of a and b, or NaN if either is NaN.
func Min[T Real[T]](a, b T) T {
	if b.Less(a) || isNaN(b) {
		return b
	}
	return a
}

func isNaN[T Real[T]](x T) bool { return math.IsNaN(x.Float()) }

// Factorial returns n!, which is exact for n ≤ 22.
func Factorial(n int) float64 {
	product := 1.0
	for k := 2; k <= n; k++ {
		product *= float64(k)
	}
	return product
}
