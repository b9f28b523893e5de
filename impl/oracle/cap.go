package oracle

import (
	"errors"

	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/impl/operator"
)

// ErrCap reports an exhausted [Cap].
var ErrCap = errors.New("the call's query cap is exhausted")

// Cap is the interruptible cap of Definition 5.1. A capped call hands it to its
// descendants as their oracle, so each of their queries is charged here, and to
// every ancestor in turn, before it reaches the operator.
type Cap[T num.Real[T]] struct {
	inner       Oracle[T]
	limit, used int
	exhausted   bool
}

// NewCap returns a view of F that passes on limit queries.
func NewCap[T num.Real[T]](F Oracle[T], limit int) *Cap[T] { return &Cap[T]{inner: F, limit: limit} }

// Limit returns how many queries the cap passes on in all.
func (c *Cap[T]) Limit() int { return c.limit }

// Used returns how many queries have been charged.
func (c *Cap[T]) Used() int { return c.used }

// Exhausted reports whether this cap, rather than an ancestor, has refused a query.
func (c *Cap[T]) Exhausted() bool { return c.exhausted }

// Value implements [Oracle].
func (c *Cap[T]) Value(x num.Vec[T]) (num.Vec[T], error) {
	if !c.charge() {
		return nil, ErrCap
	}
	return c.inner.Value(x)
}

// Jet implements [Oracle].
func (c *Cap[T]) Jet(x num.Vec[T], p int) (operator.Jet[T], error) {
	if !c.charge() {
		return operator.Jet[T]{}, ErrCap
	}
	return c.inner.Jet(x, p)
}

func (c *Cap[T]) charge() bool {
	if c.used >= c.limit {
		c.exhausted = true
		return false
	}
	c.used++
	return true
}
