package solver

import (
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/impl/oracle"
)

// Paper is Algorithm 6, run in the affine hull of the domain. It keeps to its
// schedule however early it passes a solution.
type Paper[T num.Real[T]] struct{}

// Solve implements [Solver].
func (Paper[T]) Solve(F oracle.Oracle[T], problem Problem[T]) (Certificate[T], error) {
	return solveInHull(F, problem, func(s Setting[T]) method[T] { return s.hierarchy(s.Hierarchy(s.Order - 1)) })
}

// Base returns 𝒮₀, the strong solver of Proposition 5.2.
func (s Setting[T]) Base() AdaptiveStrong[T] { return AdaptiveStrong[T]{s, BaseTrial[T]{s}} }

// Hierarchy returns 𝒜ⱼ of Algorithm 6, for 1 ≤ j ≤ p − 1.
func (s Setting[T]) Hierarchy(j int) ExtrapolatedHalpern[T] {
	residual := ExtrapolatedHalpern[T]{s, s.Base()}
	for range j - 1 {
		strong := AdaptiveStrong[T]{s, RestartTrial[T]{s, residual}}
		residual = ExtrapolatedHalpern[T]{s, strong}
	}
	return residual
}

// hierarchy describes top, which has the p − 1 levels of Algorithm 6.
func (s Setting[T]) hierarchy(top ResidualSolver[T]) method[T] {
	return method[T]{top.SolveWithin, top.Bound().Exponent, s.Order - 1}
}
