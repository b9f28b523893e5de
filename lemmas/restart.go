package lemmas

import (
	"math"
	"slices"

	"github.com/vicheck/vicheck/impl/domain"
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/impl/oracle"
	"github.com/vicheck/vicheck/impl/solver"
	"github.com/vicheck/vicheck/instance"
)

// RestartDistance is (5.5), μ‖x − z*‖ ≤ ‖G(x) + n‖, at the normal that makes
// the right side least.
func RestartDistance[T num.Real[T]](c AtPoint) ([]Comparison, error) {
	vi := instance.BuildVI[T](c.VI)
	x := vi.Point(c.X)
	value := vi.Operator.Value(x)
	return []Comparison{
		AtMost("μ‖x − z*‖ ≤ ‖G(x) + n‖", x.Distance(vi.Solution).Scale(c.Mu), domain.TangentResidual(vi.Domain, x, value),
			residualMagnitude(vi, value)+c.Mu*vi.Size.Point),
	}, nil
}

// restartStage is one call that Algorithm 4 makes.
type restartStage[T num.Real[T]] struct {
	center, output num.Vec[T]
	radius, sigma  float64
}

type recordedResidual[T num.Real[T]] struct {
	solver.ResidualSolver[T]
	stages []restartStage[T]
}

func (r *recordedResidual[T]) SolveWithin(F oracle.Oracle[T], x0 num.Vec[T], R, epsilon float64) (solver.Certificate[T], error) {
	found, err := r.ResidualSolver.SolveWithin(F, x0, R, epsilon)
	r.stages = append(r.stages, restartStage[T]{x0, found.Point, R, epsilon})
	return found, err
}

// RestartCertificate is the first half of Lemma 5.3: under a true promise,
// Algorithm 4 keeps each halved promise true and ends in a certificate.
func RestartCertificate[T num.Real[T]](c Call) ([]Comparison, error) {
	run, err := startStrongRun[T](c, c.level())
	if err != nil {
		return nil, err
	}
	residual := &recordedResidual[T]{ResidualSolver: run.setting.Hierarchy(c.level())}
	trial := solver.RestartTrial[T]{Setting: run.setting, Residual: residual}
	found, err := trial.Try(run.oracle, run.start, c.Mu, c.radius(), c.Tolerance)
	if err != nil {
		return stopped(err)
	}
	comparisons := run.isCertificate(run.vi.Operator, found, c.Tolerance)
	center := run.start
	for j, stage := range residual.stages {
		r := math.Ldexp(c.radius(), -j)
		comparisons = append(comparisons,
			Exactly("a stage starts at the last output, with half the radius", slices.Equal(stage.center, center) && stage.radius == r),
			agrees("σ = max(δ, μr/2)", stage.sigma, max(c.Tolerance, c.Mu*r/2)),
			Exactly("the stages end at the first σ = δ", (stage.sigma == c.Tolerance) == (j == len(residual.stages)-1)))
		if j > 0 {
			comparisons = append(comparisons,
				AtMost("‖z − z*‖ ≤ R/2ʲ", center.Distance(run.vi.Solution), num.Of[T](r), run.vi.Size.Point+run.magnitude/c.Mu))
		}
		center = stage.output
	}
	return comparisons, nil
}

// RestartQueries is the conclusion of Lemma 5.3: (5.4) for 𝒮ⱼ, 1 ≤ j < p − 1.
func RestartQueries[T num.Real[T]](c Call) ([]Comparison, error) {
	j := c.level()
	if j >= c.Order-1 {
		return nil, nil // Algorithm 6 never restarts its last level
	}
	run, err := startStrongRun[T](c, j)
	if err != nil {
		return nil, err
	}
	return run.withinStrongCost(run.setting.Hierarchy(j+1).Strong, j)
}
