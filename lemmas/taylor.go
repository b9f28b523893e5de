package lemmas

import (
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/instance"
)

// TaylorValue is the first bound of Lemma 4.1:
//
//	‖G(y) − Ḡₓ(y)‖ ≤ Lₚ‖y − x‖ᵖ/p!.
func TaylorValue[T num.Real[T]](c AtPair) ([]Comparison, error) {
	vi := instance.BuildVI[T](c.VI)
	G, p, x, y := vi.Operator, vi.Order, vi.Point(c.X), vi.Point(c.Y)
	s := y.Sub(x)
	remainder := G.Value(y).Sub(G.Jet(x, p).Taylor(s))
	return []Comparison{
		AtMost("‖G(y) − Ḡₓ(y)‖ ≤ Lₚ‖s‖ᵖ/p!", remainder.Norm(), overFactorial(s.Norm(), p).Scale(vi.Lipschitz), vi.Size.Value),
	}, nil
}

// TaylorJacobian is the second bound of Lemma 4.1:
//
//	‖DG(y) − DḠₓ(y)‖ ≤ Lₚ‖y − x‖ᵖ⁻¹/(p − 1)!.
func TaylorJacobian[T num.Real[T]](c AtPair) ([]Comparison, error) {
	vi := instance.BuildVI[T](c.VI)
	G, p, x, y := vi.Operator, vi.Order, vi.Point(c.X), vi.Point(c.Y)
	s := y.Sub(x)
	remainder := jacobianGap(G.Jet(y, p), G.Jet(x, p), s)
	return []Comparison{
		AtMost("‖DG(y) − DḠₓ(y)‖ ≤ Lₚ‖s‖ᵖ⁻¹/(p−1)!", operatorNorm(remainder), overFactorial(s.Norm(), p-1).Scale(vi.Lipschitz), vi.Size.Jacobian),
	}, nil
}
