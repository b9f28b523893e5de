package lemmas

import (
	"math"
	"slices"

	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/impl/operator"
	"github.com/vicheck/vicheck/instance"
)

// ClassMonotone is the first line of (3.1), with the instance's own μ ≥ 0:
//
//	μ‖x − y‖² ≤ ⟨F(x) − F(y), x − y⟩.
func ClassMonotone[T num.Real[T]](c AtPair) ([]Comparison, error) {
	vi := instance.BuildVI[T](c.VI)
	F, x, y := vi.Operator, vi.Point(c.X), vi.Point(c.Y)
	s := x.Sub(y)
	return []Comparison{
		AtMost("μ‖x − y‖² ≤ ⟨F(x) − F(y), x − y⟩", s.Dot(s).Scale(vi.Mu), F.Value(x).Sub(F.Value(y)).Dot(s), vi.Size.Value*s.Size()),
	}, nil
}

// ClassSmooth is the second line of (3.1), with the instance's own Lₚ:
//
//	‖Dᵖ⁻¹F(x) − Dᵖ⁻¹F(y)‖ ≤ Lₚ‖x − y‖.
//
// The norm of a higher tensor is hard to compute, so for p ≥ 3 it is taken over
// the directions in which the operator bends, where a single term attains it.
func ClassSmooth[T num.Real[T]](c AtPair) ([]Comparison, error) {
	vi := instance.BuildVI[T](c.VI)
	p, x, y := vi.Order, vi.Point(c.X), vi.Point(c.Y)
	atX, atY := vi.Operator.Jet(x, p), vi.Operator.Jet(y, p)
	magnitude := vi.Lipschitz*vi.Size.Point + topDerivativeSize(atX) + topDerivativeSize(atY)

	var norm T
	if p == 2 {
		norm, magnitude = operatorNorm(jacobianGap(atX, atY, make(num.Vec[T], len(x)))), magnitude+vi.Size.Jacobian
	} else {
		directions := []num.Vec[T]{x.Sub(y)}
		for _, ridge := range vi.Operator.Ridges {
			directions = append(directions, ridge.In)
		}
		for _, u := range directions {
			repeated := slices.Repeat([]num.Vec[T]{u.Normalized()}, p-1)
			norm = num.Max(norm, atX.Apply(repeated...).Distance(atY.Apply(repeated...)))
		}
	}
	return []Comparison{AtMost("‖Dᵖ⁻¹F(x) − Dᵖ⁻¹F(y)‖ ≤ Lₚ‖x − y‖", norm, x.Distance(y).Scale(vi.Lipschitz), magnitude)}, nil
}

// topDerivativeSize sums the norms of the ridges' parts of the last derivative.
func topDerivativeSize[T num.Real[T]](jet operator.Jet[T]) (size float64) {
	for _, r := range jet.Ridges {
		k := len(r.Derivatives)
		size += math.Abs(r.Derivatives[k-1].Float()) * r.Out.Size() * math.Pow(r.In.Size(), float64(k))
	}
	return size
}

// jacobianGap returns the Jacobian of one jet at its centre less that of
// another's polynomial at the step s.
func jacobianGap[T num.Real[T]](exact, expanded operator.Jet[T], s num.Vec[T]) num.Mat[T] {
	gap := exact.Jacobian(make(num.Vec[T], len(s)))
	gap.Data.Accumulate(num.Of[T](-1), expanded.Jacobian(s).Data)
	return gap
}
