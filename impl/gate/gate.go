// Package gate implements the gate h_τ of Section 10.1, built on the paper's
// example of a switch ρ, and its smoothness constant Bₚ.
package gate

import "github.com/vicheck/vicheck/impl/num"

// Gate is h_τ(s) = τ·∫₀^{s/τ} ρ of (10.1), with τ = Tau > 0, as an
// operator.Profile. On the plateau |s| ≤ τ/2 it and all its derivatives are
// exactly zero. Elsewhere the error of h_τ(s) is a few roundings of |s|.
type Gate[T num.Real[T]] struct{ Tau T }

// Value returns h_τ(s).
func (g Gate[T]) Value(s T) T {
	var out [1]T
	g.Derivatives(s, out[:])
	return out[0]
}

// Derivatives fills out with h_τ(s), h_τ′(s), h_τ″(s), ….
func (g Gate[T]) Derivatives(s T, out []T) {
	clear(out)
	size, half := s.Abs(), g.Tau.Scale(0.5)
	switch {
	case len(out) == 0 || size.Less(half) || size == half:
		return
	case size.Less(g.Tau):
		g.ramp(size.Div(g.Tau), out)
	default: // the tail, and NaN
		out[0] = size.Sub(g.Offset())
		if len(out) > 1 {
			out[1] = num.Of[T](1)
		}
	}
	if s.Float() < 0 {
		for k := 0; k < len(out); k += 2 {
			out[k] = out[k].Neg()
		}
	}
}

// Offset returns b_τ, for which h_τ(s) = s − b_τ when s ≥ τ.
func (g Gate[T]) Offset() T { return num.Narrow[T](table().offset).Mul(g.Tau) }

// ramp fills out at s = τ·u, for 1/2 ≤ u ≤ 1: h_τ⁽ᵏ⁾(s) = τ¹⁻ᵏ·ρ⁽ᵏ⁻¹⁾(u).
func (g Gate[T]) ramp(u T, out []T) {
	out[0] = integral(u).Mul(g.Tau)
	if len(out) == 1 {
		return
	}
	switchSeries(u, out[1:])
	factor := num.Of[T](1)
	for k := 2; k < len(out); k++ {
		factor = factor.Scale(float64(k - 1)).Div(g.Tau)
		out[k] = out[k].Mul(factor)
	}
}
