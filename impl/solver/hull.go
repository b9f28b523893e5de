package solver

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/vicheck/vicheck/impl/domain"
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/impl/oracle"
)

// method is a nest of Halpern runs, with what it takes to foresee its tolerances.
type method[T num.Real[T]] struct {
	run    func(F oracle.Oracle[T], x0 num.Vec[T], R, epsilon float64) (Certificate[T], error)
	alpha  float64 // the outermost run has the horizon Qᵅ
	levels int
}

// solveInHull checks the problem and the precision, and runs a method under the
// reduction of Appendix A.1.
func solveInHull[T num.Real[T]](F oracle.Oracle[T], problem Problem[T], build func(Setting[T]) method[T]) (Certificate[T], error) {
	if err := cmp.Or(problem.validate(), problem.validateOrder(), problem.validateLipschitz()); err != nil {
		return Certificate[T]{}, err
	}
	X, x0 := problem.Domain, problem.Start
	codimension := domain.Codimension(X)
	if codimension == X.Dim() {
		return solveAtPoint(F, problem)
	}
	guard := &precisionGuard[T]{inner: F, domain: X, point: x0}
	s, G := Setting[T]{X, problem.Order, problem.Lipschitz, X.Diameter()}, oracle.Oracle[T](guard)
	var hull domain.Hull[T]
	if codimension > 0 {
		hull = domain.HullOf(X, x0)
		s.Domain, G, x0 = hull, oracle.Restricted[T]{F: guard, Hull: hull}, make(num.Vec[T], hull.Dim())
	}
	m, R := build(s), min(cmp.Or(problem.Radius, s.Diameter), s.Diameter)
	if err := guard.foresee(s, m, R, problem.Epsilon); err != nil {
		return guard.latest(), err
	}
	found, err := m.run(G, x0, R, problem.Epsilon)
	if err == nil && codimension > 0 {
		// A run ends with a query at its output, so the full value is at hand.
		lifted := Certificate[T]{guard.point, hull.LiftNormal(found.Normal, guard.value), guard.value}
		found, err = verified(lifted, problem.Epsilon)
	}
	if errors.Is(err, ErrFailed) {
		err = guard.explain(err)
	}
	if err != nil {
		return guard.latest(), err
	}
	return found, nil
}

// solveAtPoint handles a domain of one point, where every vector is a normal.
func solveAtPoint[T num.Real[T]](F oracle.Oracle[T], problem Problem[T]) (Certificate[T], error) {
	value, err := F.Value(problem.Start)
	if err != nil {
		return Certificate[T]{Point: problem.Start}, err
	}
	return Certificate[T]{problem.Start, value.Neg(), value}, nil
}

func (p Problem[T]) validateLipschitz() error {
	if !isPositive(p.Lipschitz) {
		return fmt.Errorf("%w: the Lipschitz bound is %g; it must be positive and finite", ErrProblem, p.Lipschitz)
	}
	return nil
}
