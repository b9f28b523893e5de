package lemmas

import (
	"math"

	"github.com/vicheck/vicheck/impl/hard"
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/instance"
)

// residualConstant is c_res of Section 11.3.
func residualConstant(p int) float64 {
	return 1 / (math.Pow(2, float64(p)) * 8 * switchPeaks[p] * math.Pow(16, float64(p-1)))
}

// LowerBoundConstant is the rewriting of (10.7) in Section 11.3, and the query
// bound that follows. Bₚ is known to float64 only, so this has one precision.
func LowerBoundConstant(h instance.Hard) ([]Comparison, error) {
	return lowerBoundConstant(h, instance.BuildHard[num.F64](h)), nil
}

func lowerBoundConstant(h instance.Hard, family hard.Family[num.F64]) []Comparison {
	p, m := float64(h.Order), float64(h.Links)
	equal := func(label string, a, b float64) Comparison {
		return sameNumber(label, num.F64(a), num.F64(b), 0)
	}
	bound, scale := hiddenResidual[num.F64](h).Float(), h.Lipschitz*math.Pow(2*h.Radius, p)
	return []Comparison{
		equal("λR/8m = c_res·LₚDᵖ/m^((3p−1)/2)", bound, residualConstant(h.Order)*scale/math.Pow(m, (3*p-1)/2)),
		equal("the implementation's λR/8m", family.ResidualBound(), bound),
		equal("the implementation's c_res", hard.ResidualConstant(h.Order), residualConstant(h.Order)),
		equal("at ε = λR/8m, (c_res·Q)^α − 1 = m − 1", hard.QueryBound(h.Order, scale/bound), m-1),
	}
}

// LowerBoundQueries is the lower half of Theorem 3.3, with the constant of
// Section 11.3. A solver that had N queries against the resisting oracle reached
// some residual ε; for the Q of that ε, N is at least ½(c_res·Q)^α.
func LowerBoundQueries[T num.Real[T]](h instance.Hard, play hard.Play[T]) []Comparison {
	residual := play.Residual()
	Q := num.Pow(num.Of[T](2*h.Radius), h.Order).Scale(h.Lipschitz).Div(residual)
	power := Q.Scale(residualConstant(h.Order)).Log().Mul(num.Ratio[T](2, 3*h.Order-1)).Exp()
	N, magnitude := num.Of[T](float64(h.Links-1)), power.Float()*playMagnitude(h, play)/residual.Float()
	return []Comparison{
		AtMost("½(c_res·Q)^α ≤ N", power.Scale(0.5), N, magnitude),
		NotPositive("(c_res·Q)^α − 1 ≤ N", power.Sub(N).Sub(num.Of[T](1)), N.Float(), magnitude),
	}
}
