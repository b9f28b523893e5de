package solver

import "math"

// Bound is the query bound Constant·(1 + xᴱˣᵖᵒⁿᵉⁿᵗ)·ℒᴸᵒᵍˢ of an interface of
// Definition 5.1. The paper leaves the constants open; docs/constants.md
// derives those used here.
type Bound struct {
	Constant, Exponent float64
	Logs               int
}

// leastLog is the least value of the logarithm (5.2).
const leastLog = 1 + math.Ln2

// inLogs returns the least c with u + v·(ℒ − 1) ≤ c·ℒ for all ℒ ≥ leastLog.
func inLogs(u, v float64) float64 { return max((u+v*math.Ln2)/leastLog, v) }

// guessing returns the constant of Algorithm 3 over a trial whose stages cost
// fixed·ℒ in all, plus weight·κ(r)^exponent at each radius r.
func guessing(p int, fixed, weight, exponent float64) float64 {
	guesses := inLogs(2, 1/(float64(p-1)*math.Ln2))
	growth := math.Exp2(float64(p-1) * exponent) // of κ^exponent, as r doubles
	geometric := weight / power((1-1/growth)*leastLog, 2)
	return max(guesses*fixed+geometric, growth*geometric)
}

// baseBound makes Proposition 5.2 explicit.
func baseBound(p int) Bound {
	gamma, perLog := 2/float64(p+1), 2/(float64(p)*math.Ln2)
	fixed := inLogs(4+perLog*math.Log(CorrectionConstant(p)), perLog)
	return Bound{roundUp(guessing(p, fixed, 2*math.Pow(halvingFactor(p), gamma), gamma)), gamma, 2}
}

// boostBound makes Theorem 8.1 explicit.
func boostBound(p int, strong Bound) Bound {
	gamma := strong.Exponent
	a := float64(p-1) * gamma
	warmStarts := math.Pow(14, gamma) * (2*math.Pow(3, a) + 1.1*math.Pow(34, a))
	return Bound{roundUp(strong.Constant * power(float64(p+5), strong.Logs) * (1 + warmStarts)), boosted(gamma), strong.Logs + 4}
}

// restartBound makes Lemma 5.3 explicit.
func restartBound(p int, residual Bound) Bound {
	alpha := residual.Exponent
	constant := residual.Constant * power(1.65, residual.Logs) * guessing(p, 1/math.Ln2, math.Exp2(alpha), alpha)
	return Bound{roundUp(constant), alpha, residual.Logs + 2}
}

// roundUp keeps two digits of x ≥ 1, so that a constant can be quoted exactly.
func roundUp(x float64) float64 {
	unit := math.Pow10(int(math.Log10(x)) - 1)
	return math.Ceil(x/unit) * unit
}
