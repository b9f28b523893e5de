// Package operator defines operators F: ℝᵈ → ℝᵈ with exact jets.
package operator

import "github.com/vicheck/vicheck/impl/num"

// Operator is a map with exact derivatives. Neither method keeps or changes x.
type Operator[T num.Real[T]] interface {
	// Value returns F(x).
	Value(x num.Vec[T]) num.Vec[T]
	// Jet returns (F, DF, …, Dᵖ⁻¹F) at x, as in (3.3), for p ≥ 2.
	Jet(x num.Vec[T], p int) Jet[T]
}

// Regularized is G(z) = F(z) + Mu·(z − Center), as in (7.3).
type Regularized[T num.Real[T]] struct {
	F      Operator[T]
	Mu     T
	Center num.Vec[T]
}

// Value returns G(z).
func (g Regularized[T]) Value(z num.Vec[T]) num.Vec[T] {
	return g.F.Value(z).AddScaled(g.Mu, z.Sub(g.Center))
}

// Jet returns the jet of G at z from one jet of F.
func (g Regularized[T]) Jet(z num.Vec[T], p int) Jet[T] {
	return g.F.Jet(z, p).Regularized(g.Mu, z.Sub(g.Center))
}
