// Package halpern holds the anchored iteration of Sections 6 and 7: its update,
// its exact orbits, and the predictor that warm-starts an inexact one.
package halpern

import (
	"github.com/vicheck/vicheck/impl/domain"
	"github.com/vicheck/vicheck/impl/num"
)

// Update returns xₜ₊₁ = (x₀ + (t + 1)·yₜ)/(t + 2), as in (6.2) and (7.5).
func Update[T num.Real[T]](x0, y num.Vec[T], t int) num.Vec[T] {
	// As a step from yₜ, so that a coordinate on which the two agree is kept exactly.
	next := x0.Sub(y)
	next.Rescale(num.Ratio[T](1, t+2))
	next.Accumulate(num.Of[T](1), y)
	return next
}

// Predict returns the warm start wₜ of (7.2), given x₀ and the two latest
// answers, last = ŷₜ₋₁ and beforeLast = ŷₜ₋₂. It does not read one that does not
// exist yet, and may return one of its arguments.
func Predict[T num.Real[T]](X domain.Domain[T], t int, x0, last, beforeLast num.Vec[T]) num.Vec[T] {
	switch t {
	case 0:
		return x0
	case 1:
		return last
	}
	return domain.Project(X, last.Add(last.Sub(beforeLast)))
}

// Harmonic returns Hₜ = 1 + 1/2 + … + 1/t, with H₀ = 0.
func Harmonic[T num.Real[T]](t int) (sum T) {
	for i := t; i >= 1; i-- {
		sum = sum.Add(num.Ratio[T](1, i))
	}
	return sum
}

// Orbit holds the points xₜ and their images yₜ, from t = 0.
type Orbit[T num.Real[T]] struct{ X, Y []num.Vec[T] }

// Run returns the orbit (6.2) of the map P from x₀, for t = 0, …, last. It calls
// P once for each t, in order, and keeps both the argument and the result.
func Run[T num.Real[T]](P func(x num.Vec[T]) num.Vec[T], x0 num.Vec[T], last int) Orbit[T] {
	orbit := Orbit[T]{X: make([]num.Vec[T], last+1), Y: make([]num.Vec[T], last+1)}
	x := x0
	for t := range orbit.X {
		if t > 0 {
			x = Update(x0, orbit.Y[t-1], t-1)
		}
		orbit.X[t], orbit.Y[t] = x, P(x)
	}
	return orbit
}
