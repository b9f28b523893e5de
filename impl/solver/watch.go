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

// progressWatch is an oracle that turns each answer into a certificate and
// keeps the best. It ends the run at the first that meets the tolerance, or
// after patience queries that took less than 1% off the residual.
type progressWatch[T num.Real[T]] struct {
	inner          oracle.Oracle[T]
	domain         domain.Domain[T]
	epsilon        T
	best           Certificate[T]
	residual, mark float64 // the best now, and when idle was last reset
	idle, patience int
}

func watchProgress[T num.Real[T]](F oracle.Oracle[T], problem Problem[T], patience int) *progressWatch[T] {
	return &progressWatch[T]{
		inner: F, domain: problem.Domain, epsilon: num.Of[T](problem.Epsilon), patience: patience,
		best: Certificate[T]{Point: problem.Start}, residual: math.Inf(1), mark: math.Inf(1),
	}
}

func (w *progressWatch[T]) Value(x num.Vec[T]) (num.Vec[T], error) {
	value, err := w.inner.Value(x)
	return value, w.see(x, value, err)
}

func (w *progressWatch[T]) Jet(x num.Vec[T], p int) (operator.Jet[T], error) {
	jet, err := w.inner.Jet(x, p)
	return jet, w.see(x, jet.Value, err)
}

func (w *progressWatch[T]) see(x, value num.Vec[T], err error) error {
	if err == nil {
		found := certify(w.domain, x, value)
		if residual := found.Residual().Float(); residual <= w.residual {
			w.best, w.residual = found, residual
			if found.meets(w.epsilon) {
				return errSolved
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

// conclude turns the error that ended a run into the result of [Solver.Solve].
func (w *progressWatch[T]) conclude(err error) (Certificate[T], error) {
	if errors.Is(err, errSolved) {
		err = nil
	}
	return w.best, err
}
