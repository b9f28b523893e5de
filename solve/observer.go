package solve

import (
	"context"

	"github.com/vicheck/vicheck/impl/domain"
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/impl/operator"
	"github.com/vicheck/vicheck/impl/oracle"
	"github.com/vicheck/vicheck/impl/solver"
)

// An observer counts an operator's queries for its job, and notes the best point.
type observer[T num.Real[T]] struct {
	operator.Operator[T]
	job    *job
	domain domain.Domain[T]
	seen   bool // whether the job's best point is from this run

	singular   int    // jets that were not finite
	onSingular func() // called once they are more than a few
}

func (o *observer[T]) oracle(ctx context.Context) oracle.Oracle[T] {
	return oracle.New(ctx, o, o.domain, o.job.MaxQueries-o.job.result.Queries)
}

func (o *observer[T]) Value(x num.Vec[T]) num.Vec[T] {
	value := o.Operator.Value(x)
	o.see(x, value)
	return value
}

func (o *observer[T]) Jet(x num.Vec[T], p int) operator.Jet[T] {
	const tolerated = 3
	jet := o.Operator.Jet(x, p)
	o.see(x, jet.Value)
	if o.onSingular != nil && !jet.IsFinite() {
		if o.singular++; o.singular > tolerated {
			o.onSingular()
		}
	}
	return jet
}

func (o *observer[T]) see(x, value num.Vec[T]) {
	// A residual can cost as much as a query, so a long run is only sampled.
	const always, then = 2000, 16
	result := &o.job.result
	if result.Queries++; result.Queries > always && result.Queries%then != 0 {
		return
	}
	if len(value) == len(x) && value.IsFinite() {
		c := solver.Certificate[T]{Point: x, Normal: domain.BestNormal(o.domain, x, value), Value: value}
		if !o.seen || c.Residual().Float() < result.Residual {
			o.record(c)
		}
	}
	o.job.report()
}

func (o *observer[T]) record(c solver.Certificate[T]) {
	o.job.best = answer{Point: num.Convert[num.DD](c.Point), Normal: num.Convert[num.DD](c.Normal), Value: num.Convert[num.DD](c.Value)}
	o.job.result.Residual, o.seen = c.Residual().Float(), true
}

// interruptible ends a run at its next projection once ctx is done, by a panic
// that run recovers. The oracle alone would wait for the next query, and in a
// large problem one model step can take minutes.
type interruptible[T num.Real[T]] struct {
	domain.Domain[T]
	ctx context.Context
}

type interruption struct{}

func (d interruptible[T]) Linearize(z num.Vec[T]) (num.Vec[T], domain.Derivative[T]) {
	if d.ctx.Err() != nil {
		panic(interruption{})
	}
	return d.Domain.Linearize(z)
}
