package instance

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/vicheck/vicheck/impl/domain"
	"github.com/vicheck/vicheck/impl/num"
)

// BuildDomain returns the set that x describes.
func BuildDomain[T num.Real[T]](x Domain) domain.Domain[T] {
	switch x.Kind {
	case Box:
		return domain.Box[T]{Lower: num.VecOf[T](x.Lower), Upper: num.VecOf[T](x.Upper)}
	case Ball:
		return domain.Ball[T]{Center: num.VecOf[T](x.Center), Radius: num.Of[T](x.Radius)}
	case Ellipsoid:
		return domain.Ellipsoid[T]{SemiAxes: num.VecOf[T](x.SemiAxes)}
	case Simplex:
		return domain.Simplex[T]{Dimension: x.Dimension, Total: num.Of[T](x.Total)}
	case Polytope:
		return buildPolytope[T](x)
	case Embedded:
		basis := Frame[T](x.Dim(), x.Inner.Dim(), x.Mirrors)
		return domain.Embedded[T]{Origin: num.VecOf[T](x.Center), Basis: basis, Inner: BuildDomain[T](*x.Inner)}
	}
	product := make(domain.Product[T], len(x.Factors))
	for i, factor := range x.Factors {
		product[i] = BuildDomain[T](factor)
	}
	return product
}

func buildPolytope[T num.Real[T]](x Domain) domain.Domain[T] {
	d, apex := x.Dim(), num.VecOf[T](x.Apex)
	halfspaces := make([]domain.Halfspace[T], 0, 2*d+len(x.Cuts))
	for i := range d {
		axis := num.Axis[T](d, i)
		halfspaces = append(halfspaces,
			domain.Halfspace[T]{Normal: axis, Bound: num.Of[T](x.Upper[i])},
			domain.Halfspace[T]{Normal: axis.Neg(), Bound: num.Of[T](-x.Lower[i])})
	}
	for _, cut := range x.Cuts {
		normal := num.VecOf[T](cut.Normal)
		halfspaces = append(halfspaces, domain.Halfspace[T]{Normal: normal, Bound: normal.Dot(apex).Add(num.Of[T](cut.Slack))})
	}
	polytope, err := domain.NewPolytope(apex, halfspaces)
	if err != nil {
		panic("instance: a polytope holds its apex and lies in its box, yet " + err.Error())
	}
	return polytope
}

// Frame returns, as rows, the first m axes of ℝᵈ reflected in each mirror in
// turn. They are orthonormal in the precision T; a zero mirror does nothing.
func Frame[T num.Real[T]](d, m int, mirrors [][]float64) num.Mat[T] {
	frame := num.NewMat[T](m, d)
	for i := range m {
		frame.Row(i)[i] = num.Of[T](1)
	}
	for _, mirror := range mirrors {
		normal := num.VecOf[T](mirror).Normalized()
		for i := range m {
			frame.Row(i).Accumulate(frame.Row(i).Dot(normal).Scale(-2), normal)
		}
	}
	return frame
}

// uncut returns x with each polytope replaced by its box: a superset over which
// linear functions are cheap to bound.
func (x Domain) uncut() Domain {
	switch x.Kind {
	case Polytope:
		x.Kind = Box
	case Embedded:
		x.Inner = new(x.Inner.uncut())
	case Product:
		x.Factors = slices.Clone(x.Factors)
		for i, factor := range x.Factors {
			x.Factors[i] = factor.uncut()
		}
	}
	return x
}

// Dilated returns factor·X, for a positive factor. A power of two rounds nothing.
func (x Domain) Dilated(factor float64) Domain {
	for _, lengths := range []*[]float64{&x.Lower, &x.Upper, &x.Apex, &x.Center, &x.SemiAxes} {
		*lengths = slices.Clone(*lengths)
		floats.Scale(factor, *lengths)
	}
	x.Radius, x.Total = factor*x.Radius, factor*x.Total
	x.Cuts, x.Factors = slices.Clone(x.Cuts), slices.Clone(x.Factors)
	for i := range x.Cuts {
		x.Cuts[i].Slack *= factor
	}
	for i := range x.Factors {
		x.Factors[i] = x.Factors[i].Dilated(factor)
	}
	if x.Inner != nil {
		x.Inner = new(x.Inner.Dilated(factor))
	}
	return x
}

// CertifiedDiameter returns a D ≥ diam X, which is exact but for polytopes.
func (x Domain) CertifiedDiameter() float64 { return RoundUp(x.diameter()) }

func (x Domain) diameter() num.DD {
	switch x.Kind {
	case Box, Polytope:
		return num.VecOf[num.DD](x.Upper).Distance(num.VecOf[num.DD](x.Lower))
	case Ball:
		return num.DD{Hi: 2 * x.Radius}
	case Ellipsoid:
		return num.DD{Hi: 2 * slices.Max(x.SemiAxes)}
	case Simplex:
		return num.DD{Hi: 2 * float64(min(x.Dimension-1, 1))}.Sqrt().Scale(x.Total)
	case Embedded:
		return x.Inner.diameter()
	}
	diameters := make(num.Vec[num.DD], len(x.Factors))
	for i, factor := range x.Factors {
		diameters[i] = factor.diameter()
	}
	return diameters.Norm()
}

// RoundUp returns the least float64 that is not below x ≥ 0. An excess within
// double-double rounding does not count, so that an exact 1 stays 1.
func RoundUp(x num.DD) float64 {
	if x.Lo > 8*num.Unit[num.DD]()*x.Hi {
		return math.Nextafter(x.Hi, math.Inf(1))
	}
	return x.Hi
}
