// Package oracle stands between a solver and the operator that it does not
// know: the order-p oracle (3.3), counted, and the views of it that nested
// solvers take.
package oracle

import (
	"context"
	"errors"
	"fmt"

	"github.com/vicheck/vicheck/impl/domain"
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/impl/operator"
)

// Reasons for which a [Counter] gives no answer, besides its context's error.
var (
	ErrBudget     = errors.New("the query budget is spent")
	ErrInfeasible = errors.New("the query is not a point of the domain")
	ErrNotFinite  = errors.New("the operator's answer is not finite")
	ErrShape      = errors.New("the operator's answer has the wrong dimension")
)

// Oracle answers queries about an operator, or refuses them. Each call is one
// query. Neither method changes x, and answers are read-only.
type Oracle[T num.Real[T]] interface {
	// Value returns F(x).
	Value(x num.Vec[T]) (num.Vec[T], error)
	// Jet returns (F, DF, …, Dᵖ⁻¹F) at x, for p ≥ 2.
	Jet(x num.Vec[T], p int) (operator.Jet[T], error)
}

// Unlimited is the budget that is never spent. So is any other negative one.
const Unlimited = -1

// Counter is the oracle of an operator on a domain. A query that it admits is
// counted and makes exactly one call of the operator, which may therefore keep
// state; a query that it refuses makes none. It is not safe for concurrent use.
type Counter[T num.Real[T]] struct {
	ctx             context.Context
	operator        operator.Operator[T]
	domain          domain.Domain[T]
	budget, queries int
}

// New returns the oracle of F on X. It admits budget queries, and none once
// ctx is done.
func New[T num.Real[T]](ctx context.Context, F operator.Operator[T], X domain.Domain[T], budget int) *Counter[T] {
	return &Counter[T]{ctx: ctx, operator: F, domain: X, budget: budget}
}

// Queries returns how many queries have reached the operator.
func (c *Counter[T]) Queries() int { return c.queries }

// Value implements [Oracle].
func (c *Counter[T]) Value(x num.Vec[T]) (num.Vec[T], error) {
	if err := c.admit(x); err != nil {
		return nil, err
	}
	value := c.operator.Value(x)
	if err := c.inspect(x, operator.Jet[T]{Value: value}); err != nil {
		return nil, err
	}
	return value, nil
}

// Jet implements [Oracle].
func (c *Counter[T]) Jet(x num.Vec[T], p int) (operator.Jet[T], error) {
	if err := c.admit(x); err != nil {
		return operator.Jet[T]{}, err
	}
	jet := c.operator.Jet(x, p)
	if err := c.inspect(x, jet); err != nil {
		return operator.Jet[T]{}, err
	}
	return jet, nil
}

func (c *Counter[T]) admit(x num.Vec[T]) error {
	if err := c.ctx.Err(); err != nil {
		return err
	}
	if c.queries == c.budget {
		return ErrBudget
	}
	if !domain.Contains(c.domain, x) {
		return refusal(ErrInfeasible, x)
	}
	c.queries++
	return nil
}

func (c *Counter[T]) inspect(x num.Vec[T], answer operator.Jet[T]) error {
	d, linear := len(x), answer.Linear
	if len(answer.Value) != d || linear.Rows != 0 && (linear.Rows != d || linear.Cols != d || len(linear.Data) != d*d) {
		return refusal(ErrShape, x)
	}
	if !answer.IsFinite() {
		return refusal(ErrNotFinite, x)
	}
	return nil
}

func refusal[T num.Real[T]](reason error, x num.Vec[T]) error {
	const shown = 8
	if len(x) > shown {
		return fmt.Errorf("%w, at a point that begins %.6g", reason, x[:shown].Floats())
	}
	return fmt.Errorf("%w, at %.6g", reason, x.Floats())
}
