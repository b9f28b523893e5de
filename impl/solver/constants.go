package solver

import (
	"math"

	"github.com/vicheck/vicheck/impl/halpern"
	"github.com/vicheck/vicheck/impl/model"
	"github.com/vicheck/vicheck/impl/num"
)

// CorrectionConstant returns Aₚ = (2p + 1)·3ᵖ/p! of Lemma 4.3.
func CorrectionConstant(p int) float64 { return float64(2*p+1) * power(3, p) / num.Factorial(p) }

// HalvingSteps returns Tₚ(r, μ) of (4.11).
func HalvingSteps(p int, lipschitz, r, mu float64) int {
	condition := halvingFactor(p) * lipschitz * power(r, p-1) / mu
	if condition <= 1 {
		return 1
	}
	return ceiling(math.Pow(condition, 2/float64(p+1)))
}

// halvingFactor returns 2bₚ·(4/3)^((p−1)/2).
func halvingFactor(p int) float64 {
	return 2 * model.Beta[num.F64](p, 1).Float() * math.Sqrt(power(4.0/3, p-1))
}

// PowerSumBound returns Uₐ(K) of (8.1), for a > 0 and K ≥ 2.
func PowerSumBound(a float64, K int) float64 {
	blocks := 0.0
	for k := 2.0; k <= float64(K); k *= 2 {
		blocks += math.Pow(1+harmonic(2*k), a) * math.Pow(k, 1-1.5*a)
	}
	return 2*math.Pow(3, a) + math.Pow(16, a)*blocks
}

// saturated stands for any count too large to reach, with room left to add to it.
const saturated = math.MaxInt / 2

// ceiling returns ⌈x⌉ for an x ≥ 0 that came from math.Pow. An exact tie, such
// as (10¹⁰)^(2/5), may have been rounded up, and must not count as the next integer.
func ceiling(x float64) int {
	const tie = 0x1p-46
	if !(x < saturated) {
		return saturated
	}
	if whole := math.Floor(x); x-whole <= tie*x {
		return int(whole)
	}
	return int(math.Ceil(x))
}

// harmonic returns Hₙ for a whole n. Past 128, the first term left out of the
// Euler–Maclaurin series is under half a rounding.
func harmonic(n float64) float64 {
	const eulerGamma = 0.57721566490153286
	if n <= 128 {
		return halpern.Harmonic[num.F64](int(n)).Float()
	}
	u := 1 / (n * n)
	return math.Log(n) + eulerGamma + 1/(2*n) - u*(1.0/12-u*(1.0/120-u/252))
}

func power(x float64, n int) float64 {
	product := 1.0
	for range n {
		product *= x
	}
	return product
}
