package solver

import (
	"github.com/vicheck/vicheck/impl/halpern"
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/impl/oracle"
)

// PlainHalpern is Algorithm 5 over the base solver without extrapolation: each
// inner problem starts from the last answer, about R/t away. The horizon that
// balances that cost is Q^(1/p), and no nesting improves on it.
type PlainHalpern[T num.Real[T]] struct{}

// Solve implements [Solver].
func (PlainHalpern[T]) Solve(F oracle.Oracle[T], problem Problem[T]) (Certificate[T], error) {
	return solveInHull(F, problem, func(s Setting[T]) method[T] {
		return method[T]{s.plainHalpern, 1 / float64(s.Order), 1}
	})
}

// plainHalpern needs no cap, since the base solver's schedule is finite.
func (s Setting[T]) plainHalpern(F oracle.Oracle[T], x0 num.Vec[T], R, epsilon float64) (Certificate[T], error) {
	plan := s.schedule(1/float64(s.Order), R, epsilon)
	G := oracle.Regularized[T]{F: F, Mu: num.Of[T](1 / plan.eta), Center: x0}
	for t, w := 0, x0; ; t++ {
		found, err := s.Base().SolveStrong(G, w, 1/plan.eta, plan.delta)
		if err != nil {
			return Certificate[T]{}, err
		}
		if t == plan.K {
			return verified(unregularized(G, found), epsilon)
		}
		w, G.Center = found.Point, halpern.Update(x0, found.Point, t)
	}
}
