package lemmas

import (
	"github.com/vicheck/vicheck/impl/domain"
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/instance"
)

// GapsOrder is (A.1): 0 ≤ g_M(x) ≤ g_S(x) ≤ D·r_tan(x). The Minty gap is a
// supremum over z, taken here at x, at Y and at the Stampacchia maximiser.
func GapsOrder[T num.Real[T]](c AtPair) ([]Comparison, error) {
	vi := instance.BuildVI[T](c.VI)
	F, x := vi.Operator, vi.Point(c.X)
	value := F.Value(x)
	farthest := vi.Domain.Maximize(value.Neg())
	stampacchia := value.Dot(x.Sub(farthest))
	var minty T
	for _, z := range []num.Vec[T]{vi.Point(c.Y), farthest} {
		minty = num.Max(minty, F.Value(z).Dot(x.Sub(z)))
	}
	magnitude := vi.Size.Value*vi.Diameter + value.Size()*vi.Size.Point
	return []Comparison{
		AtMost("g_M(x) ≤ g_S(x)", minty, stampacchia, magnitude),
		AtMost("g_S(x) ≤ D·r_tan(x)", stampacchia, domain.TangentResidual(vi.Domain, x, value).Scale(vi.Diameter),
			magnitude+residualMagnitude(vi, value)*vi.Diameter),
	}, nil
}

// GapsProximal is what the abstract's proximal-residual guarantee rests on:
//
//	‖z − P_η(z)‖/η ≤ r_tan(z).
func GapsProximal[T num.Real[T]](c Proximal) ([]Comparison, error) {
	r := buildProximal[T](c)
	value := r.F.Value(r.z)
	return []Comparison{
		AtMost("‖z − P_η(z)‖/η ≤ r_tan(z)", r.proximalResidual(), domain.TangentResidual(r.G.Domain, r.z, value), residualMagnitude(r.G, value)),
	}, nil
}

// GapsResolvent is the first display of Appendix A.2, for z ∈ X:
//
//	r_tan(P_η(z)) ≤ ‖z − P_η(z)‖/η ≤ D/η.
func GapsResolvent[T num.Real[T]](c Proximal) ([]Comparison, error) {
	r := buildProximal[T](c)
	y := r.G.Solution
	value := r.F.Value(y)
	return []Comparison{
		AtMost("r_tan(P_η(z)) ≤ ‖z − P_η(z)‖/η", domain.TangentResidual(r.G.Domain, y, value), r.proximalResidual(), residualMagnitude(r.G, value)),
		AtMost("‖z − P_η(z)‖ ≤ D", r.z.Distance(y), num.Of[T](c.Diameter), r.G.Size.Point),
	}, nil
}
