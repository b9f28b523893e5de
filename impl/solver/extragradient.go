package solver

import (
	"errors"
	"math"

	"github.com/vicheck/vicheck/impl/domain"
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/impl/oracle"
)

// Extragradient is Korpelevich's first-order method. It asks for values only,
// and sets its step from the slope that it sees.
type Extragradient[T num.Real[T]] struct{}

// Solve implements [Solver].
func (Extragradient[T]) Solve(F oracle.Oracle[T], problem Problem[T]) (Certificate[T], error) {
	if err := problem.validate(); err != nil {
		return Certificate[T]{}, err
	}
	const patience = 50000
	watch := watchProgress(F, problem, patience)
	return watch.conclude(extragradient(watch, problem.Domain, problem.Start))
}

// extragradient iterates until the oracle stops it.
func extragradient[T num.Real[T]](F oracle.Oracle[T], X domain.Domain[T], x num.Vec[T]) error {
	// A step τ is taken if τ‖F(y) − F(x)‖ ≤ accepted·‖y − x‖.
	const accepted, sought, growth = 0.9, 0.7, 2
	atX, err := F.Value(x)
	if err != nil {
		return err
	}
	step := X.Diameter() / 4 / domain.TangentResidual(X, x, atX).Float()
	for {
		step = min(step, longestStep(X, atX))
		y := descend(X, x, num.Of[T](step), atX)
		atY, err := F.Value(y)
		if errors.Is(err, oracle.ErrNotFinite) {
			step /= 2
			continue
		} else if err != nil {
			return err
		}
		safe := math.Inf(1)
		if change := atY.Distance(atX).Float(); change > 0 {
			safe = y.Distance(x).Float() / change
		}
		if step <= accepted*safe {
			next := descend(X, x, num.Of[T](step), atY)
			atNext, err := F.Value(next)
			if errors.Is(err, oracle.ErrNotFinite) {
				next, atNext = y, atY
			} else if err != nil {
				return err
			}
			x, atX = next, atNext
		}
		step = max(step/10, min(growth*step, sought*safe))
	}
}

// longestStep returns the τ past which rounding x − τ·value loses half the digits of x.
func longestStep[T num.Real[T]](X domain.Domain[T], value num.Vec[T]) float64 {
	return X.Diameter() / value.Size() / math.Sqrt(num.Unit[T]())
}
