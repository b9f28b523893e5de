package operator

import "github.com/vicheck/vicheck/impl/num"

// Profile is a function φ: ℝ → ℝ with exact derivatives.
type Profile[T num.Real[T]] interface {
	// Derivatives fills out with φ(t), φ′(t), φ″(t), ….
	Derivatives(t T, out []T)
}

// Power is tⁿ/n!, with n = Degree.
type Power[T num.Real[T]] struct{ Degree int }

// Derivatives implements [Profile].
func (p Power[T]) Derivatives(t T, out []T) {
	clear(out)
	term := num.Of[T](1)
	for n := 0; n <= p.Degree; n++ {
		if n > 0 {
			term = term.Mul(t).Div(num.Of[T](float64(n)))
		}
		if order := p.Degree - n; order < len(out) {
			out[order] = term
		}
	}
}

// Kink is max(t, 0)ⁿ/n!, with n = Degree. It is Cⁿ⁻¹ but not Cⁿ.
type Kink[T num.Real[T]] struct{ Degree int }

// Derivatives implements [Profile].
func (k Kink[T]) Derivatives(t T, out []T) {
	if t.Float() <= 0 {
		clear(out)
		return
	}
	Power[T](k).Derivatives(t, out)
}

// Exponential is eᵗ.
type Exponential[T num.Real[T]] struct{}

// Derivatives implements [Profile].
func (Exponential[T]) Derivatives(t T, out []T) {
	value := t.Exp()
	for k := range out {
		out[k] = value
	}
}

// Logistic is σ(t) = 1/(1 + e⁻ᵗ), the derivative of log(1 + eᵗ).
type Logistic[T num.Real[T]] struct{}

// Derivatives implements [Profile].
func (Logistic[T]) Derivatives(t T, out []T) {
	decay := t.Abs().Neg().Exp()
	sigma := num.Of[T](1).Div(decay.Add(num.Of[T](1)))
	complement := sigma.Mul(decay) // 1 − σ, free of cancellation
	if t.Float() < 0 {
		sigma, complement = complement, sigma
	}
	out[0] = sigma
	// Leibniz's rule on σ′ = σ·(1 − σ).
	for n := 0; n+1 < len(out); n++ {
		sum, binomial := out[n].Mul(complement), 1.0
		for k := range n {
			sum = sum.Sub(out[k].Mul(out[n-k]).Scale(binomial))
			binomial = binomial * float64(n-k) / float64(k+1)
		}
		out[n+1] = sum
	}
}
