// Package model solves the regularised Taylor-model problem (4.1):
//
//	0 ∈ Ḡₓ(y) + β‖y − x‖ᵖ⁻¹(y − x) + N(y).
package model

import (
	"errors"

	"github.com/vicheck/vicheck/impl/domain"
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/impl/operator"
)

// ErrUnsolved reports a model whose residual stayed above rounding level. A
// model that is not monotone, as under a false Lₚ, may cause it.
var ErrUnsolved = errors.New("the model step was not solved to working precision")

// Beta returns β = bₚ·Lₚ, where bₚ = 2p/p!.
func Beta[T num.Real[T]](p int, lipschitz float64) T {
	return num.Of[T](lipschitz).Scale(float64(2 * p)).Div(num.Of[T](num.Factorial(p)))
}

// Model is the operator Mₓ of Lemma 4.2, on its domain.
type Model[T num.Real[T]] struct {
	Domain domain.Domain[T]
	Center num.Vec[T]      // x, a point of the domain
	Jet    operator.Jet[T] // of G at x
	Order  int             // p ≥ 2
	Beta   T               // positive
}

// Step is a solution of a model.
type Step[T num.Real[T]] struct {
	Point num.Vec[T] // y, a point of the domain
	// Normal is the point of N(y) nearest to −Mₓ(y). The paper takes −Mₓ(y)
	// itself, which in floating point would hide the solver's error in a
	// vector that is not a normal.
	Normal num.Vec[T]
	// Residual is ‖Mₓ(y) + Normal‖, and Magnitude the size of the terms it is
	// summed from; rounding alone leaves it near Magnitude·num.Unit.
	Residual, Magnitude float64
}

// Value returns Mₓ(y).
func (m Model[T]) Value(y num.Vec[T]) num.Vec[T] {
	s := y.Sub(m.Center)
	value := m.Jet.Taylor(s)
	value.Accumulate(m.damping(s.Norm()), s)
	return value
}

// damping returns β‖s‖ᵖ⁻¹.
func (m Model[T]) damping(length T) T { return m.Beta.Mul(num.Pow(length, m.Order-1)) }

// Jacobian returns DMₓ(y).
func (m Model[T]) Jacobian(y num.Vec[T]) num.Mat[T] {
	jacobian := num.NewMat[T](len(y), len(y))
	m.jacobianInto(jacobian, y)
	return jacobian
}

func (m Model[T]) jacobianInto(jacobian num.Mat[T], y num.Vec[T]) {
	s := y.Sub(m.Center)
	m.Jet.JacobianInto(jacobian, s)
	if length := s.Norm(); length.Float() > 0 {
		damping := m.damping(length)
		s.Rescale(num.Of[T](1).Div(length))
		jacobian.AddDiagonal(damping)
		jacobian.AddOuter(damping.Scale(float64(m.Order-1)), s, s)
	}
}

// Solve returns the model's solution, checked: its tangent residual is at
// rounding level. Where the centre already meets that test, it is returned.
func (m Model[T]) Solve() (Step[T], error) { return m.SolveFrom(m.Center) }

// SolveFrom is [Model.Solve], started from a point of the domain.
func (m Model[T]) SolveFrom(start num.Vec[T]) (Step[T], error) {
	if !m.Jet.IsFinite() {
		return Step[T]{}, ErrUnsolved
	}
	solver := newNewton(m)
	step := solver.solve(start)
	if !(step.Residual <= acceptedRoundings*num.Unit[T]()*step.Magnitude) {
		return step, ErrUnsolved
	}
	return step, nil
}
