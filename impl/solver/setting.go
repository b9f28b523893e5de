package solver

import (
	"fmt"
	"math"

	"github.com/vicheck/vicheck/impl/domain"
	"github.com/vicheck/vicheck/impl/model"
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/impl/oracle"
)

// Setting is what Algorithms 1 to 5 share at every level: X, p ≥ 2, and
// positive bounds Lₚ and D. They take it on trust; [Paper] checks it for them.
// Their schedules (radii, tolerances, μ) are float64 in either precision.
type Setting[T num.Real[T]] struct {
	Domain              domain.Domain[T]
	Order               int
	Lipschitz, Diameter float64
}

// Trial is a finite certified trial, as Algorithm 3 requires.
type Trial[T num.Real[T]] interface {
	// Try returns a certificate of norm at most delta for the mu-strongly
	// monotone G, or [ErrFailed], which proves that ‖w − z*‖ > R.
	Try(G oracle.Oracle[T], w num.Vec[T], mu, R, delta float64) (Certificate[T], error)
	// StrongBound returns the bound of the strong solver that Algorithm 3 makes of the trial.
	StrongBound() Bound
}

// StrongSolver is the interface 𝒮 of Definition 5.1.
type StrongSolver[T num.Real[T]] interface {
	// SolveStrong returns a certificate of norm at most delta for the
	// mu-strongly monotone G, at a cost that depends on ‖w − z*‖.
	SolveStrong(G oracle.Oracle[T], w num.Vec[T], mu, delta float64) (Certificate[T], error)
	// Bound returns the constants of (5.4).
	Bound() Bound
}

// ResidualSolver is the interface 𝒜 of Definition 5.1.
type ResidualSolver[T num.Real[T]] interface {
	// SolveWithin returns a certificate of norm at most epsilon for the monotone
	// F, or [ErrFailed], which proves that no solution is within R of x0.
	SolveWithin(F oracle.Oracle[T], x0 num.Vec[T], R, epsilon float64) (Certificate[T], error)
	// Bound returns the constants of (5.3), which hold under a false promise too.
	Bound() Bound
}

// modelStep queries the jet of G at x and solves (4.1).
func (s Setting[T]) modelStep(G oracle.Oracle[T], x num.Vec[T]) (model.Step[T], error) {
	jet, err := G.Jet(x, s.Order)
	if err != nil {
		return model.Step[T]{}, err
	}
	return solveModel(model.Model[T]{Domain: s.Domain, Center: x, Jet: jet, Order: s.Order, Beta: model.Beta[T](s.Order, s.Lipschitz)})
}

// solveModel lets pass a step that is right to half the working digits. That
// is safe, because no certificate relies on the step's accuracy.
func solveModel[T num.Real[T]](m model.Model[T]) (model.Step[T], error) {
	step, err := m.Solve()
	if err != nil && (step.Point == nil || !(step.Residual <= math.Sqrt(num.Unit[T]())*step.Magnitude)) {
		return step, fmt.Errorf("%w: %w", ErrFailed, err)
	}
	return step, nil
}

// Correct is the correction of Lemma 4.3: a model step from x and the value at
// its end, in two queries.
func (s Setting[T]) Correct(G oracle.Oracle[T], x num.Vec[T]) (Certificate[T], error) {
	step, err := s.modelStep(G, x)
	if err != nil {
		return Certificate[T]{}, err
	}
	value, err := G.Value(step.Point)
	if err != nil {
		return Certificate[T]{}, err
	}
	return Certificate[T]{step.Point, step.Normal, value}, nil
}

// verified is the norm test that guards every successful return.
func verified[T num.Real[T]](c Certificate[T], tolerance float64) (Certificate[T], error) {
	if !c.meets(num.Of[T](tolerance)) {
		return Certificate[T]{}, ErrFailed
	}
	return c, nil
}
