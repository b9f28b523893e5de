package lemmas

import (
	"math"

	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/impl/solver"
)

// tryBase runs Algorithm 2.
func (r solverRun[T]) tryBase() (solver.Certificate[T], error) {
	return solver.BaseTrial[T]{Setting: r.setting}.Try(r.oracle, r.start, r.Mu, r.radius(), r.Tolerance)
}

// halvings returns log₊(AₚLₚRᵖ/δ)/(p·log 2): how often R must be halved.
func (c Call) halvings() float64 {
	p := float64(c.Order)
	return max(0, math.Log2((2*p+1)*math.Pow(3*c.radius(), p)/math.Gamma(p+1)*c.Lipschitz/c.Tolerance)/p)
}

// BaseTrialStages bounds the stages of Algorithm 2, under any promise, by
// 1 + log₊(AₚLₚRᵖ/δ)/(p·log 2). They are counted from the queries.
func BaseTrialStages[T num.Real[T]](c Guess) ([]Comparison, error) {
	run, err := startStrongRun[T](c.Call, 0)
	if err != nil {
		return nil, err
	}
	var steps []halvingStep[T]
	run.recordSteps(&steps)
	if _, err := run.tryBase(); err != nil && !isFail(err) {
		return stopped(err)
	}
	// A stage is Tₚ(r, μ) steps, or fewer up to one that stays put.
	stages := 0
	for r := c.radius(); len(steps) > 1; r /= 2 {
		for left := c.halvingCount(r); left > 0 && len(steps) > 0; left-- {
			if steps[0].y == nil {
				left = 0
			}
			steps = steps[1:]
		}
		stages++
	}
	const tie = 1e-12
	return []Comparison{
		CountAtMost("stages ≤ 1 + log₊(AₚLₚRᵖ/δ)/(p·log 2)", stages, 1+c.halvings()).Widened(tie),
		Exactly("the stages go on until AₚLₚrᵖ ≤ δ", float64(stages) >= c.halvings()-tie),
		Exactly("one correction follows the stages", len(steps) == 1 && steps[0].y != nil),
	}, nil
}

// BaseTrialQueries is (4.12) with its constants, under any promise.
func BaseTrialQueries[T num.Real[T]](c Guess) ([]Comparison, error) {
	run, err := startStrongRun[T](c.Call, 0)
	if err != nil {
		return nil, err
	}
	if _, err := run.tryBase(); err != nil && !isFail(err) {
		return stopped(err)
	}
	decay := math.Exp2(-2 * float64(c.Order-1) / float64(c.Order+1))
	bound := 4 + 2*c.halvings() + 2*c.halvingCost(c.radius())/(1-decay)
	return []Comparison{CountAtMost("queries ≤ 2 + 2·stages + 2τκ^γ/(1 − 2⁻ᵃ)", run.log.count, bound)}, nil
}

// BaseTrialCertificate asserts that Algorithm 2 succeeds under a true promise.
func BaseTrialCertificate[T num.Real[T]](c Call) ([]Comparison, error) {
	run, err := startStrongRun[T](c, 0)
	if err != nil {
		return nil, err
	}
	return run.certified(run.tryBase())
}

// BaseTrialFalsePromise asserts that Algorithm 2 ends in FAIL or a true
// certificate, whatever radius it is promised.
func BaseTrialFalsePromise[T num.Real[T]](c Guess) ([]Comparison, error) {
	run, err := startStrongRun[T](c.Call, 0)
	if err != nil {
		return nil, err
	}
	return run.honest(run.tryBase())
}
