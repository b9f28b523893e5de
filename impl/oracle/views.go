package oracle

import (
	"github.com/vicheck/vicheck/impl/domain"
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/impl/operator"
)

// Regularized is the oracle of G(z) = F(z) + Mu·(z − Center), as in (7.3). Each
// query is one query of F.
type Regularized[T num.Real[T]] struct {
	F      Oracle[T]
	Mu     T
	Center num.Vec[T]
}

// Value implements [Oracle].
func (g Regularized[T]) Value(z num.Vec[T]) (num.Vec[T], error) {
	value, err := g.F.Value(z)
	if err != nil {
		return nil, err
	}
	return value.AddScaled(g.Mu, z.Sub(g.Center)), nil
}

// Jet implements [Oracle].
func (g Regularized[T]) Jet(z num.Vec[T], p int) (operator.Jet[T], error) {
	jet, err := g.F.Jet(z, p)
	if err != nil {
		return jet, err
	}
	return jet.Regularized(g.Mu, z.Sub(g.Center)), nil
}

// Restricted is the oracle of z ↦ UᵀF(x_c + Uz) on the affine hull of a domain
// (Appendix A.1). Each query is one query of F.
type Restricted[T num.Real[T]] struct {
	F    Oracle[T]
	Hull domain.Hull[T]
}

// Value implements [Oracle].
func (r Restricted[T]) Value(z num.Vec[T]) (num.Vec[T], error) {
	value, err := r.F.Value(r.lift(z))
	if err != nil {
		return nil, err
	}
	return r.Hull.Basis.Apply(value), nil
}

// Jet implements [Oracle].
func (r Restricted[T]) Jet(z num.Vec[T], p int) (operator.Jet[T], error) {
	jet, err := r.F.Jet(r.lift(z), p)
	if err != nil {
		return jet, err
	}
	return jet.Restricted(r.Hull.Basis), nil
}

// lift projects because rounding may leave x_c + Uz a hair outside the domain,
// where an operator such as √x has no value.
func (r Restricted[T]) lift(z num.Vec[T]) num.Vec[T] {
	return domain.Project(r.Hull.Ambient, r.Hull.Lift(z))
}
