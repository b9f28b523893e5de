package lemmas

import (
	"math"
	"slices"

	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/impl/oracle"
	"github.com/vicheck/vicheck/impl/solver"
)

// BaseStrongCertificate is the guarantee of Proposition 5.2: without being told
// a radius, 𝒮₀ returns a certificate of norm at most δ.
func BaseStrongCertificate[T num.Real[T]](c Call) ([]Comparison, error) {
	run, err := startStrongRun[T](c, 0)
	if err != nil {
		return nil, err
	}
	return run.certified(run.setting.Base().SolveStrong(run.oracle, run.start, c.Mu, c.Tolerance))
}

// BaseStrongQueries is (5.4) for 𝒮₀, at the true distance.
func BaseStrongQueries[T num.Real[T]](c Call) ([]Comparison, error) {
	run, err := startStrongRun[T](c, 0)
	if err != nil {
		return nil, err
	}
	return run.withinStrongCost(run.setting.Base(), 0)
}

// withinStrongCost runs 𝒮ⱼ and asserts (5.4).
func (r solverRun[T]) withinStrongCost(strong solver.StrongSolver[T], j int) ([]Comparison, error) {
	found, err := strong.SolveStrong(r.oracle, r.start, r.Mu, r.Tolerance)
	if err != nil {
		return stopped(err)
	}
	return append(asConditions(r.isCertificate(r.vi.Operator, found, r.Tolerance)),
		CountAtMost("queries ≤ C_𝒮·(1 + κ(r)^γ)·ℒ_𝒮ᵇ", r.log.count, r.strongCostFrom(r.Distance(), j))), nil
}

// recordedTrial notes the radius of each trial, and whether it was as promised.
type recordedTrial[T num.Real[T]] struct {
	solver.Trial[T]
	run      solverRun[T]
	radii    []float64
	faithful bool // every trial had the w, μ and δ of the call, and followed a FAIL
	done     bool
}

func (t *recordedTrial[T]) Try(G oracle.Oracle[T], w num.Vec[T], mu, R, delta float64) (solver.Certificate[T], error) {
	t.radii = append(t.radii, R)
	t.faithful = t.faithful && !t.done && slices.Equal(w, t.run.start) && mu == t.run.Mu && delta == t.run.Tolerance
	found, err := t.Trial.Try(G, w, mu, R, delta)
	t.done = err == nil
	return found, err
}

// BaseStrongGuesses is the step of Proposition 5.2 that the guesses
// Rⱼ = min(D, 2ʲρ) end by 2·max(r, ρ).
func BaseStrongGuesses[T num.Real[T]](c Call) ([]Comparison, error) {
	run, err := startStrongRun[T](c, 0)
	if err != nil {
		return nil, err
	}
	trial := &recordedTrial[T]{Trial: solver.BaseTrial[T]{Setting: run.setting}, run: run, faithful: true}
	strong := solver.AdaptiveStrong[T]{Setting: run.setting, Trial: trial}
	if _, err := strong.SolveStrong(run.oracle, run.start, c.Mu, c.Tolerance); err != nil {
		return stopped(err)
	}
	comparisons := []Comparison{Exactly("each trial starts from w, until one succeeds", trial.faithful && trial.done)}
	rho := math.Pow(c.condition(1), -1/float64(c.Order-1))
	for j, R := range trial.radii {
		comparisons = append(comparisons,
			agrees("Rⱼ = min(D, 2ʲρ)", R, min(c.Diameter, math.Ldexp(rho, j))),
			scalarAtMost("Rⱼ ≤ 2·max(r, ρ)", R, 2*max(c.Distance(), rho)))
	}
	return comparisons, nil
}
