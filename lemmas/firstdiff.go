package lemmas

import (
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/instance"
)

// FirstDiffA is the first bound of Lemma 6.1, at the orbit's last step:
//
//	‖aₜ‖ ≤ ‖bₜ‖,  aₜ = yₜ − yₜ₋₁,  bₜ = xₜ − xₜ₋₁.
func FirstDiffA[T num.Real[T]](c instance.Orbit) ([]Comparison, error) {
	o, err := instance.BuildOrbit[T](c)
	d, t := differences[T](o.Orbit), c.Steps
	return []Comparison{AtMost("‖aₜ‖ ≤ ‖bₜ‖", d.a(t).Norm(), d.b(t).Norm(), 2*o.Size)}, err
}

// FirstDiffB is the second bound of Lemma 6.1: ‖bₜ‖ ≤ 2R·Hₜ/(t + 1).
func FirstDiffB[T num.Real[T]](c instance.Orbit) ([]Comparison, error) {
	o, err := instance.BuildOrbit[T](c)
	d, t := differences[T](o.Orbit), c.Steps
	bound := o.Radius.Mul(harmonicSum[T](t)).Mul(num.Ratio[T](2, t+1))
	return []Comparison{AtMost("‖bₜ‖ ≤ 2R·Hₜ/(t + 1)", d.b(t).Norm(), bound, 2*o.Drift)}, err
}

// FirstDiffResidual is the third bound of Lemma 6.1, at the last step and, as
// its proof adds, at t = 0:
//
//	‖xₜ − yₜ‖ ≤ 2R(1 + Hₜ₊₁)/(t + 1).
func FirstDiffResidual[T num.Real[T]](c instance.Orbit) ([]Comparison, error) {
	o, err := instance.BuildOrbit[T](c)
	at := func(label string, t int) Comparison {
		bound := o.Radius.Mul(onePlusHarmonic[T](t + 1)).Mul(num.Ratio[T](2, t+1))
		return AtMost(label, o.X[t].Distance(o.Y[t]), bound, 2*o.Drift)
	}
	return []Comparison{at("‖xₜ − yₜ‖ ≤ 2R(1 + Hₜ₊₁)/(t + 1)", c.Steps), at("‖x₀ − y₀‖ ≤ 4R", 0)}, err
}

// FirstDiffIdentity is (6.4), and the identity behind the residual's bound:
//
//	bₜ = t·aₜ₋₁/(t + 1) + (yₜ₋₂ − x₀)/(t(t + 1)),
//	t(xₜ₋₁ − yₜ₋₁) = x₀ − xₜ₋₁ − (t + 1)bₜ.
func FirstDiffIdentity[T num.Real[T]](c LateStep) ([]Comparison, error) {
	o, err := instance.BuildOrbit[T](c.Orbit)
	return differences[T](o.Orbit).identities(c.Steps, o.Size), err
}

func (o differences[T]) identities(t int, size float64) []Comparison {
	anchored := o.Y[t-2].Sub(o.X[0]).Scale(num.Ratio[T](1, t).Mul(num.Ratio[T](1, t+1)))
	residual := o.X[t-1].Sub(o.Y[t-1]).Scale(num.Ratio[T](t, 1))
	return []Comparison{
		Equal("bₜ = t·aₜ₋₁/(t + 1) + (yₜ₋₂ − x₀)/(t(t + 1))", o.b(t), anchored.AddScaled(num.Ratio[T](t, t+1), o.a(t-1)), size),
		Equal("t(xₜ₋₁ − yₜ₋₁) = x₀ − xₜ₋₁ − (t + 1)bₜ", residual, o.X[0].Sub(o.X[t-1]).AddScaled(num.Ratio[T](-t-1, 1), o.b(t)), float64(t)*size),
	}
}

// FirstDiffC is (6.5): ‖cₜ‖ ≤ 2R(1 + Hₜ₋₁)/(t(t + 1)), for cₜ = bₜ − aₜ₋₁.
func FirstDiffC[T num.Real[T]](c LateStep) ([]Comparison, error) {
	o, err := instance.BuildOrbit[T](c.Orbit)
	d, t := differences[T](o.Orbit), c.Steps
	bound := o.Radius.Mul(onePlusHarmonic[T](t - 1)).Mul(num.Ratio[T](2, t)).Mul(num.Ratio[T](1, t+1))
	return []Comparison{AtMost("‖cₜ‖ ≤ 2R(1 + Hₜ₋₁)/(t(t + 1))", d.c(t).Norm(), bound, 4*o.Drift)}, err
}

// FirstDiffRecursion is the step that the proof of Lemma 6.1 inducts on:
//
//	(t + 1)‖bₜ‖ ≤ t‖bₜ₋₁‖ + 2R/t.
func FirstDiffRecursion[T num.Real[T]](c LateStep) ([]Comparison, error) {
	o, err := instance.BuildOrbit[T](c.Orbit)
	d, t := differences[T](o.Orbit), c.Steps
	bound := d.b(t - 1).Norm().Scale(float64(t)).Add(o.Radius.Mul(num.Ratio[T](2, t)))
	return []Comparison{AtMost("(t + 1)‖bₜ‖ ≤ t‖bₜ₋₁‖ + 2R/t", d.b(t).Norm().Scale(float64(t+1)), bound, 4*float64(t)*o.Size)}, err
}
