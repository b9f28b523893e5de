package operator

import (
	"slices"

	"github.com/vicheck/vicheck/impl/num"
)

// Jet is the Taylor polynomial of an operator at a point, in the step s:
//
//	Value + Shift·s + Linear·s + Σ Ridges + Σ Monomials.
//
// Any part but Value may be absent, so a jet without Linear needs no d×d
// storage. A jet may share storage with its operator: treat it as read-only.
type Jet[T num.Real[T]] struct {
	Value     num.Vec[T]
	Shift     T
	Linear    num.Mat[T]
	Ridges    []RidgeJet[T]
	Monomials []Monomial[T]
	// Basis, when present, says that Monomials are written in ambient
	// coordinates: they take Basisᵀ·s, and Basis maps their sum back.
	Basis num.Mat[T]
}

// RidgeJet is Out·Σⱼ Derivatives[j−1]·⟨In, s⟩ʲ/j!, for j ≥ 1.
type RidgeJet[T num.Real[T]] struct {
	Out, In     num.Vec[T]
	Derivatives num.Vec[T]
}

// series returns Σⱼ Derivatives[j−1]·tʲ⁻ᵏ/(j−k)! over j ≥ 1, for k = 0 or 1:
// the ridge's scalar polynomial or its derivative.
func (r RidgeJet[T]) series(t T, k int) T {
	var sum T
	for j := len(r.Derivatives); j >= 1; j-- {
		sum = sum.Add(r.Derivatives[j-1])
		if j > k {
			sum = sum.Mul(t)
		}
		if j-k > 1 {
			sum = sum.Div(num.Of[T](float64(j - k)))
		}
	}
	return sum
}

// Taylor returns the polynomial's value at the step s: Ḡₓ(x + s) of Section 4.
func (j Jet[T]) Taylor(s num.Vec[T]) num.Vec[T] {
	sum := j.Value.AddScaled(j.Shift, s)
	j.addLinear(sum, s)
	for _, r := range j.Ridges {
		sum.Accumulate(r.series(r.In.Dot(s), 0), r.Out)
	}
	j.addMonomials(sum, s)
	return sum
}

func (j Jet[T]) addLinear(sum, s num.Vec[T]) {
	for i := range j.Linear.Rows {
		sum[i] = sum[i].Add(j.Linear.Row(i).Dot(s))
	}
}

// Jacobian returns the polynomial's Jacobian at the step s.
func (j Jet[T]) Jacobian(s num.Vec[T]) num.Mat[T] {
	m := num.NewMat[T](len(s), len(s))
	j.JacobianInto(m, s)
	return m
}

// JacobianInto is [Jet.Jacobian], overwriting the d×d matrix m.
func (j Jet[T]) JacobianInto(m num.Mat[T], s num.Vec[T]) {
	clear(m.Data[copy(m.Data, j.Linear.Data):])
	m.AddDiagonal(j.Shift)
	for _, r := range j.Ridges {
		m.AddOuter(r.series(r.In.Dot(s), 1), r.Out, r.In)
	}
	j.addMonomialJacobian(m, s)
}

// Apply returns DᵏF[u₁, …, uₖ] for k ≥ 1 directions; it is zero past the
// jet's order.
func (j Jet[T]) Apply(directions ...num.Vec[T]) num.Vec[T] {
	k := len(directions)
	sum := make(num.Vec[T], len(j.Value))
	if k == 1 {
		sum.Accumulate(j.Shift, directions[0])
		j.addLinear(sum, directions[0])
	}
	for _, r := range j.Ridges {
		if k > len(r.Derivatives) {
			continue
		}
		weight := r.Derivatives[k-1]
		for _, u := range directions {
			weight = weight.Mul(r.In.Dot(u))
		}
		sum.Accumulate(weight, r.Out)
	}
	j.addMonomialForm(sum, directions)
	return sum
}

// Tensor returns all dᵏ⁺¹ entries of DᵏF, with ∂Fᵢ/∂x_a…∂x_z at the index
// whose digits in base d are a, …, z, i.
func (j Jet[T]) Tensor(k int) num.Vec[T] {
	if k == 0 {
		return j.Value.Clone()
	}
	d := len(j.Value)
	var entries num.Vec[T]
	var extend func(directions []num.Vec[T])
	extend = func(directions []num.Vec[T]) {
		if len(directions) == k {
			entries = append(entries, j.Apply(directions...)...)
			return
		}
		for a := range d {
			extend(append(directions, num.Axis[T](d, a)))
		}
	}
	extend(make([]num.Vec[T], 0, k))
	return entries
}

// Regularized returns the jet of F(z) + mu·(z − c) at a point z = c + offset.
func (j Jet[T]) Regularized(mu T, offset num.Vec[T]) Jet[T] {
	j.Value = j.Value.AddScaled(mu, offset)
	j.Shift = j.Shift.Add(mu)
	return j
}

// Restricted returns the jet of z ↦ B·F(x + Bᵀz) at 0, where the rows of B are
// orthonormal (Appendix A.1). The jet must not be restricted already.
func (j Jet[T]) Restricted(basis num.Mat[T]) Jet[T] {
	j.Value = basis.Apply(j.Value)
	if j.Linear.Rows > 0 {
		j.Linear = j.Linear.Conjugate(basis)
	}
	j.Ridges = slices.Clone(j.Ridges)
	for i, r := range j.Ridges {
		j.Ridges[i].Out, j.Ridges[i].In = basis.Apply(r.Out), basis.Apply(r.In)
	}
	j.Basis = basis
	return j
}

// IsFinite reports whether no coefficient is NaN or infinite.
func (j Jet[T]) IsFinite() bool {
	finite := func(x T) bool { return x.Float()*0 == 0 }
	return j.Value.IsFinite() && finite(j.Shift) && j.Linear.Data.IsFinite() &&
		!slices.ContainsFunc(j.Ridges, func(r RidgeJet[T]) bool {
			return !r.Derivatives.IsFinite() || !r.Out.IsFinite() || !r.In.IsFinite()
		}) &&
		!slices.ContainsFunc(j.Monomials, func(m Monomial[T]) bool { return !finite(m.Coefficient) })
}
