package lemmas

import (
	"math"

	"gonum.org/v1/gonum/mat"

	"github.com/vicheck/vicheck/impl/num"
)

// The extreme direction of a matrix is found in float64, and the matrix is then
// applied to it in the precision T. An error in the direction is of second
// order, and can only understate a violation.

// operatorNorm returns the largest singular value of m.
func operatorNorm[T num.Real[T]](m num.Mat[T]) T {
	size := m.Data.Size()
	if !(size > 0 && size <= math.MaxFloat64) {
		return num.Of[T](size)
	}
	var gram mat.SymDense
	gram.SymOuterK(1, mat.NewDense(m.Rows, m.Cols, m.Data.Scale(num.Of[T](1/size)).Floats()).T())
	return m.Apply(eigenvector[T](&gram, m.Cols-1)).Norm()
}

// leastEigenvalue returns that of the symmetric part of the square matrix m.
func leastEigenvalue[T num.Real[T]](m num.Mat[T]) T {
	symmetric := mat.NewSymDense(m.Rows, nil)
	for i := range m.Rows {
		for j := range i + 1 {
			symmetric.SetSym(i, j, m.Row(i)[j].Add(m.Row(j)[i]).Float())
		}
	}
	u := eigenvector[T](symmetric, 0)
	return u.Dot(m.Apply(u))
}

// eigenvector returns a unit eigenvector of m, counting from the least
// eigenvalue, or NaNs if there is none to be had.
func eigenvector[T num.Real[T]](m *mat.SymDense, index int) num.Vec[T] {
	var eigen mat.EigenSym
	if !num.VecOf[num.F64](m.RawSymmetric().Data).IsFinite() || !eigen.Factorize(m, true) {
		return make(num.Vec[T], m.SymmetricDim()).Scale(num.Of[T](math.NaN()))
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	return num.VecOf[T](mat.Col(nil, index, &vectors)).Normalized()
}
