package gate

import (
	"math"

	"github.com/vicheck/vicheck/impl/num"
)

// On 1/2 < u < 1 the switch is ρ = 1/(1 + e⁻ᵍ), where g = 1/(1−t) − 1/t and
// t = (4u²−1)/3. In partial fractions, g(u) = Σ weight/(at − u).
var poles = [...]struct{ at, weight float64 }{{0.5, 0.75}, {-0.5, -0.75}, {1, 0.375}, {-1, -0.375}}

// saturation is the |g| past which e^−|g| is about to underflow.
const saturation = 650

// switchSeries fills rho with the Taylor coefficients ρ⁽ᵏ⁾(u)/k!, for
// 1/2 ≤ u ≤ 1 and len(rho) ≥ 1.
func switchSeries[T num.Real[T]](u T, rho []T) {
	var small [16]T
	n, scratch := len(rho), small[:]
	if 2*n > len(small) {
		scratch = make([]T, 2*n)
	}
	g, spread := scratch[:n], scratch[n:2*n] // spread is the series of ρ·(1 − ρ)

	one := num.Of[T](1)
	for _, pole := range poles {
		inverse := one.Div(num.Of[T](pole.at).Sub(u))
		term := num.Of[T](pole.weight)
		for k := range g {
			term = term.Mul(inverse)
			g[k] = g[k].Add(term)
		}
	}
	clear(rho)
	if !(math.Abs(g[0].Float()) < saturation) {
		if u.Float() > 0.75 {
			rho[0] = one
		}
		return
	}

	decay := g[0].Abs().Neg().Exp()
	rho[0] = one.Div(one.Add(decay))
	complement := rho[0].Mul(decay) // 1 − ρ, free of cancellation
	if g[0].Float() < 0 {
		rho[0], complement = complement, rho[0]
	}
	// Compare coefficients in ρ′ = g′·ρ·(1 − ρ).
	for k := 1; k < n; k++ {
		spread[k-1] = rho[k-1].Mul(complement)
		for j := range k - 1 {
			spread[k-1] = spread[k-1].Sub(rho[j].Mul(rho[k-1-j]))
		}
		for j := 1; j <= k; j++ {
			rho[k] = rho[k].Add(g[j].Scale(float64(j)).Mul(spread[k-j]))
		}
		rho[k] = rho[k].Div(num.Of[T](float64(k)))
	}
}
