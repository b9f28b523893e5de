package solver

import (
	"errors"
	"fmt"
	"math"

	"github.com/vicheck/vicheck/impl/domain"
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/impl/operator"
	"github.com/vicheck/vicheck/impl/oracle"
)

// errSolved unwinds a method from the query that met its target.
var errSolved = errors.New("solved")

// progressWatch is the oracle of a method without a schedule. It turns each
// answer into a certificate and keeps the best. It ends the run when that meets
// the tolerance with room for rounding, when rounding is all that is left of
// it, or after patience queries that took less than 1% off the residual.
type progressWatch[T num.Real[T]] struct {
	inner   oracle.Oracle[T]
	domain  domain.Domain[T]
	epsilon float64

	best, previous Certificate[T]
	residual       float64 // of best
	slope          float64 // of F, near best
	mark           float64 // the residual when idle was last 0
	idle, patience int
}

func watchProgress[T num.Real[T]](F oracle.Oracle[T], problem Problem[T], patience int) *progressWatch[T] {
	return &progressWatch[T]{
		inner: F, domain: problem.Domain, epsilon: problem.Epsilon, patience: patience,
		best: Certificate[T]{Point: problem.Start}, residual: math.Inf(1), mark: math.Inf(1),
	}
}

func (w *progressWatch[T]) Value(x num.Vec[T]) (num.Vec[T], error) {
	value, err := w.inner.Value(x)
	slope := 0.0
	if err == nil && w.previous.Point != nil {
		if distance := x.Distance(w.previous.Point).Float(); distance > 0 {
			slope = value.Distance(w.previous.Value).Float() / distance
		}
	}
	// One secant may miss the steep directions, so the estimate falls slowly.
	return value, w.see(x, value, max(slope, 0.9*w.slope), err)
}

func (w *progressWatch[T]) Jet(x num.Vec[T], p int) (operator.Jet[T], error) {
	jet, err := w.inner.Jet(x, p)
	return jet, w.see(x, jet.Value, slopeOf(jet), err)
}

func (w *progressWatch[T]) see(x, value num.Vec[T], slope float64, err error) error {
	if err != nil && (!errors.Is(err, oracle.ErrNotFinite) || w.previous.Point == nil) {
		return err
	}
	if err == nil {
		w.previous = certify(w.domain, x, value)
		if residual := w.previous.Residual().Float(); residual <= w.residual {
			w.best, w.residual, w.slope = w.previous, residual, slope
			noise := 2 * neededRoundings * w.rounding()
			if residual+noise <= w.epsilon {
				return errSolved
			} else if residual <= noise {
				return w.outOfPrecision()
			}
		}
	}
	if w.idle++; w.residual < 0.99*w.mark {
		w.idle, w.mark = 0, w.residual
	}
	if w.idle >= w.patience {
		return fmt.Errorf("%w: the residual has stayed near %.3g for %d queries", ErrFailed, w.residual, w.idle)
	}
	return err
}

func (w *progressWatch[T]) rounding() float64 {
	return rounding(w.domain, w.best.Value.Size(), w.slope)
}

func (w *progressWatch[T]) outOfPrecision() error {
	return fmt.Errorf("%w: a residual of %.2g is already lost in rounding", ErrPrecision, w.residual)
}

// conclude turns the error that ended a run into the result of [Solver.Solve].
func (w *progressWatch[T]) conclude(err error) (Certificate[T], error) {
	switch {
	case errors.Is(err, errSolved):
		err = nil
	case errors.Is(err, ErrFailed) && w.residual <= safeRoundings*w.rounding():
		err = w.outOfPrecision()
	}
	return w.best, err
}
