package instance

import (
	"slices"

	"github.com/vicheck/vicheck/impl/domain"
	"github.com/vicheck/vicheck/impl/num"
)

// settle returns the point of X, the built form of described, that a float64
// point stands for. One that float64 takes to be on the boundary is put on it,
// so that both precisions see the same normal cone.
func settle[T num.Real[T]](described Domain, X domain.Domain[T], point []float64) num.Vec[T] {
	x := domain.Project(X, num.VecOf[T](point))
	if num.Unit[T]() == num.Unit[num.F64]() {
		return x
	}
	reach := 64 * num.Unit[num.F64]() * X.Extent()
	outward := X.ProjectNormal(x, x.Sub(middle[T](described)), reach)
	if outward.Size() <= reach {
		return x
	}
	return domain.Project(X, x.AddScaled(num.Of[T](4*reach), outward.Normalized()))
}

// middle returns the centre of x or, for a polytope, of its box.
func middle[T num.Real[T]](x Domain) (center num.Vec[T]) {
	switch x.Kind {
	case Box, Polytope:
		return num.VecOf[T](x.Lower).Add(num.VecOf[T](x.Upper)).Scale(num.Of[T](0.5))
	case Ball:
		return num.VecOf[T](x.Center)
	case Ellipsoid:
		return make(num.Vec[T], x.Dim())
	case Simplex:
		return slices.Repeat(num.Vec[T]{num.Ratio[T](1, x.Dimension).Scale(x.Total)}, x.Dimension)
	case Embedded:
		return num.VecOf[T](x.Center).Add(Frame[T](x.Dim(), x.Inner.Dim(), x.Mirrors).ApplyTranspose(middle[T](*x.Inner)))
	}
	for _, factor := range x.Factors {
		center = append(center, middle[T](factor)...)
	}
	return center
}
