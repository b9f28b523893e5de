package solver

import (
	"errors"
	"math"

	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/impl/oracle"
)

// AdaptiveStrong is Algorithm 3: it doubles a guessed radius until the trial
// succeeds, always starting from the same point.
type AdaptiveStrong[T num.Real[T]] struct {
	Setting[T]
	Trial Trial[T]
}

// SolveStrong implements [StrongSolver].
func (a AdaptiveStrong[T]) SolveStrong(G oracle.Oracle[T], w num.Vec[T], mu, delta float64) (Certificate[T], error) {
	rho := math.Pow(mu/a.Lipschitz, 1/float64(a.Order-1))
	rho = max(rho, math.SmallestNonzeroFloat64) // doubling must get somewhere
	for R := min(a.Diameter, rho); ; R = min(a.Diameter, 2*R) {
		found, err := a.Trial.Try(G, w, mu, R, delta)
		if !errors.Is(err, ErrFailed) || !(R < a.Diameter) {
			return found, err
		}
	}
}

// Bound implements [StrongSolver].
func (a AdaptiveStrong[T]) Bound() Bound { return a.Trial.StrongBound() }
