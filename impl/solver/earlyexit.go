package solver

import (
	"github.com/vicheck/vicheck/impl/domain"
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/impl/operator"
	"github.com/vicheck/vicheck/impl/oracle"
)

// EarlyExit is Algorithm 6 in which every call of 𝒮ⱼ or 𝒜ⱼ returns at the first
// query that certifies its target. Each still meets Definition 5.1, which is
// all that its caller relies on, so the bound of Theorem 3.3 stands.
type EarlyExit[T num.Real[T]] struct{}

// Solve implements [Solver].
func (EarlyExit[T]) Solve(F oracle.Oracle[T], problem Problem[T]) (Certificate[T], error) {
	return solveInHull(F, problem, func(s Setting[T]) method[T] {
		var residual ResidualSolver[T]
		trial := Trial[T](BaseTrial[T]{s})
		for range s.Order - 1 {
			strong := eagerStrong[T]{AdaptiveStrong[T]{s, trial}}
			residual = eagerResidual[T]{ExtrapolatedHalpern[T]{s, strong}}
			trial = RestartTrial[T]{s, residual}
		}
		return s.hierarchy(residual)
	})
}

type eagerStrong[T num.Real[T]] struct{ AdaptiveStrong[T] }

func (e eagerStrong[T]) SolveStrong(G oracle.Oracle[T], w num.Vec[T], mu, delta float64) (Certificate[T], error) {
	exit := &exitWatch[T]{inner: G, domain: e.Domain, target: num.Of[T](delta)}
	return exit.conclude(e.AdaptiveStrong.SolveStrong(exit, w, mu, delta))
}

type eagerResidual[T num.Real[T]] struct{ ExtrapolatedHalpern[T] }

func (e eagerResidual[T]) SolveWithin(F oracle.Oracle[T], x0 num.Vec[T], R, epsilon float64) (Certificate[T], error) {
	// The margin covers rounding, which the precision guard holds far below it.
	const margin = 1 - 1.0/256
	exit := &exitWatch[T]{inner: F, domain: e.Domain, target: num.Of[T](margin * epsilon)}
	return exit.conclude(e.ExtrapolatedHalpern.SolveWithin(exit, x0, R, epsilon))
}

// exitWatch is an oracle that interrupts its caller at the first answer that
// certifies the target.
type exitWatch[T num.Real[T]] struct {
	inner  oracle.Oracle[T]
	domain domain.Domain[T]
	target T
	found  *Certificate[T]
}

func (w *exitWatch[T]) Value(x num.Vec[T]) (num.Vec[T], error) {
	value, err := w.inner.Value(x)
	return value, w.see(x, value, err)
}

func (w *exitWatch[T]) Jet(x num.Vec[T], p int) (operator.Jet[T], error) {
	jet, err := w.inner.Jet(x, p)
	return jet, w.see(x, jet.Value, err)
}

func (w *exitWatch[T]) see(x, value num.Vec[T], err error) error {
	if err != nil {
		return err
	}
	if c := certify(w.domain, x, value); c.meets(w.target) {
		w.found = &c
		return errSolved
	}
	return nil
}

// conclude catches this watch's interruption, and lets an ancestor's pass.
func (w *exitWatch[T]) conclude(c Certificate[T], err error) (Certificate[T], error) {
	if w.found != nil {
		return *w.found, nil
	}
	return c, err
}
