package operator

import (
	"slices"

	"github.com/vicheck/vicheck/impl/num"
)

// RidgeSum is the operator
//
//	F(x) = Offset + Shift·ξ + Linear·ξ + Σ Out·φ(⟨In, ξ⟩ + At),  ξ = x − Center.
//
// Linear and Center may be absent. The form is closed under sums and affine
// changes of variable, and its jets are exact and as small as it is.
type RidgeSum[T num.Real[T]] struct {
	Center, Offset num.Vec[T]
	Shift          T
	Linear         num.Mat[T]
	Ridges         []Ridge[T]
}

// Ridge is one term of a [RidgeSum].
type Ridge[T num.Real[T]] struct {
	Out, In num.Vec[T]
	At      T
	Profile Profile[T]
}

// Value returns F(x).
func (f RidgeSum[T]) Value(x num.Vec[T]) num.Vec[T] { return f.Jet(x, 1).Value }

// Jet returns the jet at x. A ridge that is flat there leaves no trace in it.
func (f RidgeSum[T]) Jet(x num.Vec[T], p int) Jet[T] {
	if f.Center != nil {
		x = x.Sub(f.Center)
	}
	jet := Jet[T]{Value: f.Offset, Shift: f.Shift, Linear: f.Linear}
	jet.Value = jet.Taylor(x)

	var zero T
	storage := make(num.Vec[T], p*len(f.Ridges))
	for k, r := range f.Ridges {
		derivatives := storage[k*p : (k+1)*p]
		r.Profile.Derivatives(r.In.Dot(x).Add(r.At), derivatives)
		if derivatives[0] != zero {
			jet.Value.Accumulate(derivatives[0], r.Out)
		}
		if slices.ContainsFunc(derivatives[1:], func(d T) bool { return d != zero }) {
			if jet.Ridges == nil {
				jet.Ridges = make([]RidgeJet[T], 0, len(f.Ridges)-k)
			}
			jet.Ridges = append(jet.Ridges, RidgeJet[T]{r.Out, r.In, derivatives[1:]})
		}
	}
	return jet
}
