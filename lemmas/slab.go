package lemmas

import (
	"github.com/vicheck/vicheck/impl/domain"
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/instance"
)

// hiddenResidual returns λR/8m, the bound (10.7).
func hiddenResidual[T num.Real[T]](h instance.Hard) T {
	k := parametersOf[T](h)
	return k.lambda.Scale(h.Radius).Div(k.m.Scale(8))
}

// SlabResidual is Lemma 10.4: λR/8m ≤ r_tan(x) wherever |⟨vₘ, x⟩| ≤ τ/2.
func SlabResidual[T num.Real[T]](c SlabPoint) ([]Comparison, error) {
	h := chainOf[T](c.Framed)
	x := h.inBall(c.X)
	residual := domain.TangentResidual(h.Domain, x, h.Operator.Value(x))
	return []Comparison{AtMost("λR/8m ≤ r_tan(x)", hiddenResidual[T](c.Hard), residual, h.lambda.Float()*h.magnitude(x))}, nil
}

// SlabTelescope is the displayed step in the proof of Lemma 10.4: with
// e = x − T_V(x) along the frame, Σ qᵐ⁻ⁱ·eᵢ ≤ −c/4.
func SlabTelescope[T num.Real[T]](c SlabPoint) ([]Comparison, error) {
	h := chainOf[T](c.Framed)
	x := h.inBall(c.X)
	var sum T
	for _, e := range h.Coordinates(h.displacement(x))[:c.Links] {
		sum = sum.Mul(h.q).Add(e)
	}
	return []Comparison{AtMost("c/4 ≤ −Σ qᵐ⁻ⁱ·eᵢ", h.c.Scale(0.25), sum.Neg(), h.m.Sqrt().Float()*h.magnitude(x))}, nil
}
