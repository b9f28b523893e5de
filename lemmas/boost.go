package lemmas

import (
	"errors"
	"math"

	"github.com/vicheck/vicheck/impl/domain"
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/impl/oracle"
	"github.com/vicheck/vicheck/impl/solver"
)

// BoostPowerSum is Σrₜᵃ ≤ Rᵃ·Uₐ(K), in the proof of Theorem 8.1.
func BoostPowerSum[T num.Real[T]](c Call) ([]Comparison, error) {
	return onHalpern(c, func(h halpernRun[T]) ([]Comparison, error) {
		exact, miss := h.resolvents()
		return []Comparison{
			scalarAtMost("Σ(rₜ/R)ᵃ ≤ Uₐ(K)", h.warmPowers(exact, miss, h.plan.a, 0, len(exact)), h.plan.majorant()),
		}, nil
	})
}

// BoostBlockPower is (8.5), with the coefficient 16ᵃ, on every block.
func BoostBlockPower[T num.Real[T]](c Call) ([]Comparison, error) {
	return onHalpern(c, func(h halpernRun[T]) (comparisons []Comparison, _ error) {
		exact, miss := h.resolvents()
		for k := 2; k < len(exact); k++ {
			comparisons = append(comparisons, scalarAtMost("Σ(rₜ/R)ᵃ ≤ 16ᵃ(1 + H₂ₖ)ᵃ·k^(1−3a/2)",
				h.warmPowers(exact, miss, h.plan.a, k, 2*k), h.plan.blockPower(float64(k))))
		}
		return comparisons, nil
	})
}

// BoostCost is (8.7): the cost of a run, by its true warm-start distances.
func BoostCost[T num.Real[T]](c Call) ([]Comparison, error) {
	return onHalpern(c, func(h halpernRun[T]) ([]Comparison, error) {
		exact, miss := h.resolvents()
		bound := h.plan.innerFactor() * h.plan.bracket(h.warmPowers(exact, -miss, h.plan.a, 0, len(exact)))
		return []Comparison{CountAtMost("queries ≤ C_𝒮ℒ_𝒮ᵇ[K + 1 + (ηLₚ)^γ·Σrₜᵃ]", h.log.count, bound)}, nil
	})
}

// BoostCap asserts that the cap (8.2) does not interrupt a valid run.
func BoostCap[T num.Real[T]](c Call) ([]Comparison, error) {
	return onHalpern(c, func(h halpernRun[T]) ([]Comparison, error) {
		return []Comparison{CountAtMost("queries ≤ B", h.log.count, h.plan.queryCap()), installsCap(h.calls[0], h.plan)}, nil
	})
}

// declining is a strong solver that does no work.
type declining struct{ solver.StrongSolver[num.F64] }

func (declining) SolveStrong(oracle.Oracle[num.F64], num.Vec[num.F64], float64, float64) (solver.Certificate[num.F64], error) {
	return solver.Certificate[num.F64]{}, solver.ErrFailed
}

// firstCall returns the first inner call of Algorithm 5. That shows its schedule
// at accuracies far beyond any run.
func (c Scales) firstCall() (innerCall[num.F64], error) {
	origin := make(num.Vec[num.F64], 1)
	X := domain.Box[num.F64]{Lower: origin, Upper: num.Vec[num.F64]{num.F64(c.Diameter)}}
	residual := solver.Setting[num.F64]{Domain: X, Order: c.Order, Lipschitz: c.Lipschitz, Diameter: c.Diameter}.Hierarchy(c.Level)
	strong := &recordedStrong[num.F64]{StrongSolver: declining{residual.Strong}}
	residual.Strong = strong
	if _, err := residual.SolveWithin(nil, origin, c.Radius, c.Epsilon); !isFail(err) || len(strong.calls) != 1 {
		return innerCall[num.F64]{}, errors.New("Algorithm 5 did not stop at its first inner failure")
	}
	return strong.calls[0], nil
}

// BoostLogs is the three identities before (8.8), for the μ = 1/η and δ = e/η
// that Algorithm 5 passes down.
func BoostLogs(c Scales) ([]Comparison, error) {
	call, err := c.firstCall()
	if err != nil {
		return nil, err
	}
	return c.logIdentities(call.mu, call.delta), nil
}

func (c Scales) logIdentities(mu, delta float64) []Comparison {
	plan, p, D := c.planOf(mu, delta), float64(c.Order), c.Diameter
	spread, base, fine := D/c.Radius, 8*plan.h*c.accuracy()/(plan.K+1), math.Pow(plan.K+2, 4)
	return []Comparison{
		agrees("ηLₚDᵖ⁻¹ = 8hQ/(K + 1)·(D/R)ᵖ⁻¹", c.Lipschitz*math.Pow(D, p-1)/mu, base*math.Pow(spread, p-1)),
		agrees("LₚDᵖ/δ = 8hQ(K + 2)⁴/(K + 1)·(D/R)ᵖ", c.Lipschitz*math.Pow(D, p)/delta, base*fine*math.Pow(spread, p)),
		agrees("μD/δ = (D/R)(K + 2)⁴", mu*D/delta, spread*fine),
	}
}

// BoostLogControl is (8.8), with the constants of docs/constants.md.
func BoostLogControl(c Scales) ([]Comparison, error) {
	plan, M := c.plan(), c.residualLog()
	return []Comparison{
		scalarAtMost("ℒ_𝒮(1/η, e/η) ≤ (p + 5)·ℒ_𝒜", plan.innerLog(), float64(c.Order+5)*M),
		scalarAtMost("1 + log(K + 2) ≤ 1.3·ℒ_𝒜", 1+math.Log(plan.K+2), 1.3*M),
		scalarAtMost("1 + H_{K+1} ≤ 1.7·ℒ_𝒜", plan.h, 1.7*M),
	}, nil
}

// BoostMajorant is the logarithmic growth (8.6) of Uₐ(K), with the constant of
// docs/constants.md.
func BoostMajorant(c Scales) ([]Comparison, error) {
	plan := c.plan()
	bound := (2*math.Pow(3, plan.a) + 1.1*math.Pow(34, plan.a)) * math.Pow(c.residualLog(), plan.a+1)
	return []Comparison{scalarAtMost("Uₐ(K) ≤ (2·3ᵃ + 1.1·34ᵃ)·ℒ_𝒜ᵃ⁺¹", plan.majorant(), bound)}, nil
}

// BoostInterface is the conclusion of Theorem 8.1: the cap (8.2), and so any
// run under it, obeys (5.3).
func BoostInterface(c Scales) ([]Comparison, error) {
	call, err := c.firstCall()
	if err != nil {
		return nil, err
	}
	plan := c.planOf(call.mu, call.delta)
	return []Comparison{scalarAtMost("B ≤ C_𝒜·(1 + Qᵅ)·ℒ_𝒜ᵇ⁺⁴", plan.queryCap(), c.residualCost()), installsCap(call, plan)}, nil
}
