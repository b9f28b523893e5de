package hard

import (
	"github.com/vicheck/vicheck/impl/domain"
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/impl/operator"
)

// Exchange is a query and its whole answer (3.3), whatever part of it the
// solver asked for.
type Exchange[T num.Real[T]] struct {
	Query  num.Vec[T]
	Answer operator.Jet[T]
}

// Transcript is the history of a run and the point that it ended with.
type Transcript[T num.Real[T]] struct {
	Exchanges []Exchange[T]
	Output    num.Vec[T]
}

// Play is a finished game between a solver and the hard family.
type Play[T num.Real[T]] struct {
	Family Family[T]
	Frame  Frame[T]
	// Simulated is the run whose query t was answered by Fₜ.
	Simulated Transcript[T]
	// Actual is a second run of the same solver, on the fixed operator F_V. It
	// is nil if there was none.
	Actual *Transcript[T]
}

// Replayed returns the simulated run with the answers that F_V gives to its
// queries.
func (p Play[T]) Replayed() Transcript[T] {
	F, replayed := p.Family.Operator(p.Frame), Transcript[T]{Output: p.Simulated.Output}
	for _, e := range p.Simulated.Exchanges {
		replayed.Exchanges = append(replayed.Exchanges, Exchange[T]{e.Query, F.Jet(e.Query, p.Family.Order)})
	}
	return replayed
}

// Residual returns the tangent residual on F_V of the solver's output: that of
// the actual run, if there was one.
func (p Play[T]) Residual() T {
	x := p.Simulated.Output
	if p.Actual != nil {
		x = p.Actual.Output
	}
	return domain.TangentResidual(p.Family.Ball(len(x)), x, p.Family.Operator(p.Frame).Value(x))
}
