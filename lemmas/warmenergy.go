package lemmas

import (
	"github.com/vicheck/vicheck/impl/halpern"
	"github.com/vicheck/vicheck/impl/num"
)

// warmMiss returns wₜ − P(xₜ), whose length is rₜ.
func (run shadowedRun[T]) warmMiss(t int) num.Vec[T] {
	return halpern.Predict(run.domain, t, run.X[0], run.Y[max(t-1, 0)], run.Y[max(t-2, 0)]).Sub(run.images[t])
}

// WarmStart is the opening of Lemma 7.1: r₀ ≤ 3R and r₁ ≤ 3R.
func WarmStart[T num.Real[T]](c Inexact) ([]Comparison, error) {
	run, err := runShadowed[T](c)
	if err != nil {
		return nil, err
	}
	bound := num.Of[T](c.Radius).Scale(3)
	return []Comparison{
		AtMost("r₀ ≤ 3R", run.warmMiss(0).Norm(), bound, 2*run.drift),
		AtMost("r₁ ≤ 3R", run.warmMiss(1).Norm(), bound, 2*run.drift),
	}, nil
}

// WarmPointwise is (7.8), at both ends of the block:
//
//	rₜ ≤ ‖ȳₜ − 2ȳₜ₋₁ + ȳₜ₋₂‖ + (2t + 1)e.
func WarmPointwise[T num.Real[T]](c InexactBlock) (comparisons []Comparison, err error) {
	run, err := runShadowed[T](c.Inexact)
	if err != nil {
		return nil, err
	}
	for _, t := range []int{c.K, c.Steps} {
		bound := differences[T](run.shadow).second(t).Norm().Add(run.e.Scale(float64(2*t + 1)))
		comparisons = append(comparisons, AtMost("rₜ ≤ ‖ȳₜ − 2ȳₜ₋₁ + ȳₜ₋₂‖ + (2t + 1)e", run.warmMiss(t).Norm(), bound, 8*run.drift))
	}
	return comparisons, nil
}

// WarmEnergy is (7.9), with h = 1 + H₂ₖ: Σrₜ² ≤ 256·R²h²/k² over t = k, …, ℓ.
func WarmEnergy[T num.Real[T]](c InexactBlock) ([]Comparison, error) {
	run, err := runShadowed[T](c.Inexact)
	if err != nil {
		return nil, err
	}
	energy := blockEnergy(c.block(), run.warmMiss)
	return []Comparison{AtMost("Σrₜ² ≤ 256·R²h²/k²", energy, blockUnit[T](c.block()).Scale(256), squaresMagnitude(energy, c.K, 4*run.drift))}, nil
}

// WarmEnergyProof is the step from (7.8) to (7.9):
//
//	Σrₜ² ≤ 2Σ‖ȳₜ − 2ȳₜ₋₁ + ȳₜ₋₂‖² + 50k³e².
func WarmEnergyProof[T num.Real[T]](c InexactBlock) ([]Comparison, error) {
	run, err := runShadowed[T](c.Inexact)
	if err != nil {
		return nil, err
	}
	energy, exact := blockEnergy(c.block(), run.warmMiss), blockEnergy(c.block(), differences[T](run.shadow).second)
	bound := exact.Scale(2).Add(num.Pow(num.Of[T](float64(c.K)), 3).Mul(run.e).Mul(run.e).Scale(50))
	return []Comparison{AtMost("Σrₜ² ≤ 2Σ‖ȳₜ − 2ȳₜ₋₁ + ȳₜ₋₂‖² + 50k³e²", energy, bound, squaresMagnitude(energy.Add(bound), 3*c.K, 4*run.drift))}, nil
}
