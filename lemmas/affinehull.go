package lemmas

import (
	"github.com/vicheck/vicheck/impl/domain"
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/instance"
)

// AffineHullLift is Appendix A.1, with the hull's origin x_c at Y. A normal ñ of
// the reduced problem lifts to a normal n at x with the same residual, and the
// reduced jet is the jet of the reduced operator.
func AffineHullLift[T num.Real[T]](c AtPair) ([]Comparison, error) {
	vi := instance.BuildVI[T](c.VI)
	x, origin := vi.Point(c.X), vi.Point(c.Y)
	hull := domain.HullOf(vi.Domain, origin)
	z := hull.Coordinates(x)
	jet := vi.Operator.Jet(x, vi.Order)
	reduced := jet.Restricted(hull.Basis)

	reducedNormal := domain.BestNormal(hull, z, reduced.Value)
	n := hull.LiftNormal(reducedNormal, jet.Value)
	lifted, original := jet.Value.Add(n).Norm(), reduced.Value.Add(reducedNormal).Norm()
	polynomial := jet.Taylor(origin.Sub(x))
	return []Comparison{
		NotPositive("x = x_c + Uz", hull.Lift(z).Distance(x), vi.Diameter, vi.Size.Point),
		inNormalCone("n ∈ N(x)", vi.Domain, x, n, jet.Value.Size()),
		NotPositive("‖F(x) + n‖ = ‖F̃(z) + ñ‖", lifted.Sub(original).Abs(), jet.Value.Size(), vi.Size.Value),
		NotPositive("the reduced Taylor polynomial is Uᵀ times the ambient one", reduced.Taylor(z.Neg()).Distance(hull.Basis.Apply(polynomial)),
			polynomial.Size(), vi.Size.Value+vi.Lipschitz*num.Pow(num.F64(vi.Diameter), vi.Order-1).Float()*vi.Size.Point),
	}, nil
}
