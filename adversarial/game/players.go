package game

import (
	"math"
	"math/rand/v2"

	"github.com/vicheck/vicheck/impl/domain"
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/impl/oracle"
	"github.com/vicheck/vicheck/impl/solver"
)

// Prober is a solver that probes at random, so its queries leave the span of
// the answers. Unless it stumbles on a solution, its output is the point that
// it would have probed next, with no value. It needs no matrices.
type Prober[T num.Real[T]] struct {
	Seed uint64
	// Probes is how many queries it makes at most.
	Probes int
	// Greed, in [0, 1], is the largest share of a probe that follows the last
	// answer downhill. At 0 every probe is a blind point of the boundary.
	Greed float64
	// Span, if positive, keeps the random directions to that many leading axes.
	Span int
}

// Solve implements solver.Solver.
func (p Prober[T]) Solve(F oracle.Oracle[T], problem solver.Problem[T]) (solver.Certificate[T], error) {
	X, random := problem.Domain, rand.New(rand.NewPCG(p.Seed, 0x70726f6265))
	direction := make(num.Vec[T], X.Dim())
	drawn := direction
	if p.Span > 0 {
		drawn = direction[:min(p.Span, len(direction))]
	}
	blind := func() num.Vec[T] {
		for i := range drawn {
			drawn[i] = num.Of[T](random.NormFloat64())
		}
		return X.Maximize(direction)
	}
	x := blind()
	for range p.Probes {
		value, solved, err := ask(F, problem, x)
		if solved != nil {
			return *solved, nil
		}
		if err != nil {
			return solver.Certificate[T]{Point: x}, err
		}
		x = blind()
		if p.Greed > 0 {
			x = x.AddScaled(num.Of[T](p.Greed*random.Float64()), X.Maximize(value.Neg()).Sub(x))
		}
	}
	return solver.Certificate[T]{Point: x}, solver.ErrFailed
}

// Follower is the solver that the hard family is built against. It iterates
// x ← Π(x − Step·F(x)), which at Step = 1/λ uncovers a link with each query.
// Its output is a weighted mean of the iterates, with no value.
type Follower[T num.Real[T]] struct {
	// Steps is how many queries it makes at most.
	Steps int
	Step  T
	// Tilt is the logarithm of the last iterate's weight over the first's.
	Tilt float64
}

// Solve implements solver.Solver.
func (f Follower[T]) Solve(F oracle.Oracle[T], problem solver.Problem[T]) (solver.Certificate[T], error) {
	x, mean, total := problem.Start, problem.Start, 1.0
	for t := 1; t <= f.Steps; t++ {
		value, solved, err := ask(F, problem, x)
		if solved != nil {
			return *solved, nil
		}
		if err != nil {
			return solver.Certificate[T]{Point: mean}, err
		}
		x = domain.Project(problem.Domain, x.AddScaled(f.Step.Neg(), value))
		weight := math.Exp(f.Tilt * float64(t) / float64(f.Steps))
		total += weight
		mean = mean.AddScaled(num.Of[T](weight/total), x.Sub(mean))
	}
	return solver.Certificate[T]{Point: mean}, solver.ErrFailed
}

// ask returns F(x), and a certificate if x meets the tolerance.
func ask[T num.Real[T]](F oracle.Oracle[T], problem solver.Problem[T], x num.Vec[T]) (num.Vec[T], *solver.Certificate[T], error) {
	value, err := F.Value(x)
	if err != nil {
		return nil, nil, err
	}
	certificate := solver.Certificate[T]{Point: x, Normal: domain.BestNormal(problem.Domain, x, value), Value: value}
	if certificate.Residual().Sub(num.Of[T](problem.Epsilon)).Float() <= 0 {
		return value, &certificate, nil
	}
	return value, nil, nil
}
