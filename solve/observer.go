package solve

import (
	"context"

	"github.com/vicheck/vicheck/impl/domain"
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/impl/operator"
)

// An observer counts an operator's queries for its job, and notes the best point.
type observer[T num.Real[T]] struct {
	operator.Operator[T]
	job    *job
	domain domain.Domain[T]
	seen   bool // whether the job's best point is from this run
}

func (o *observer[T]) Value(x num.Vec[T]) num.Vec[T] {
	value := o.Operator.Value(x)
	o.see(x, value)
	return value
}

func (o *observer[T]) Jet(x num.Vec[T], p int) operator.Jet[T] {
	jet := o.Operator.Jet(x, p)
	o.see(x, jet.Value)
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
		if residual := domain.TangentResidual(o.domain, x, value).Float(); !o.seen || residual < result.Residual {
			o.record(x, residual)
		}
	}
	o.job.report()
}

func (o *observer[T]) record(x num.Vec[T], residual float64) {
	o.job.best, o.job.result.Residual, o.seen = num.Convert[num.DD](x), residual, true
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
