package num

import "math"

// Mat is a dense matrix stored by rows.
type Mat[T Real[T]] struct {
	Rows, Cols int
	Data       Vec[T]
}

// NewMat returns a matrix of zeros.
func NewMat[T Real[T]](rows, cols int) Mat[T] {
	return Mat[T]{rows, cols, make(Vec[T], rows*cols)}
}

// Stack returns the matrix with the given rows, each of length cols.
func Stack[T Real[T]](cols int, rows []Vec[T]) Mat[T] {
	m := NewMat[T](len(rows), cols)
	for i, row := range rows {
		copy(m.Row(i), row)
	}
	return m
}

// Row returns row i, which shares m's storage.
func (m Mat[T]) Row(i int) Vec[T] { return m.Data[i*m.Cols : (i+1)*m.Cols : (i+1)*m.Cols] }

// Apply returns M·x.
func (m Mat[T]) Apply(x Vec[T]) Vec[T] {
	y := make(Vec[T], m.Rows)
	for i := range y {
		y[i] = m.Row(i).Dot(x)
	}
	return y
}

// ApplyTranspose returns Mᵀ·y.
func (m Mat[T]) ApplyTranspose(y Vec[T]) Vec[T] {
	x := make(Vec[T], m.Cols)
	for i := range y {
		x.Accumulate(y[i], m.Row(i))
	}
	return x
}

// Conjugate returns B·M·Bᵀ.
func (m Mat[T]) Conjugate(b Mat[T]) Mat[T] {
	result := NewMat[T](b.Rows, b.Rows)
	for i := range b.Rows {
		copy(result.Row(i), b.Apply(m.ApplyTranspose(b.Row(i))))
	}
	return result
}

// AddOuter adds a·u·vᵀ to m in place.
func (m Mat[T]) AddOuter(a T, u, v Vec[T]) {
	for i := range u {
		m.Row(i).Accumulate(a.Mul(u[i]), v)
	}
}

// AddDiagonal adds a·I to the square matrix m in place.
func (m Mat[T]) AddDiagonal(a T) {
	for i := 0; i < len(m.Data); i += m.Cols + 1 {
		m.Data[i] = m.Data[i].Add(a)
	}
}

// Solve overwrites b with M⁻¹b by Gaussian elimination with partial pivoting,
// which destroys m. It reports false if m is singular or not finite.
func (m Mat[T]) Solve(b Vec[T]) bool {
	var zero T
	n := m.Rows
	for k := range n {
		best := m.largestBelow(k)
		if best != k {
			for j := k; j < n; j++ {
				m.Data[k*n+j], m.Data[best*n+j] = m.Data[best*n+j], m.Data[k*n+j]
			}
			b[k], b[best] = b[best], b[k]
		}
		pivotRow := m.Row(k)
		if pivotRow[k] == zero {
			return false
		}
		inverse := Of[T](-1).Div(pivotRow[k])
		for i := k + 1; i < n; i++ {
			if row := m.Row(i); row[k] != zero {
				factor := row[k].Mul(inverse)
				row[k+1:].Accumulate(factor, pivotRow[k+1:])
				b[i] = b[i].Add(factor.Mul(b[k]))
			}
		}
	}
	for k := n - 1; k >= 0; k-- {
		row := m.Row(k)
		b[k] = b[k].Sub(row[k+1:].Dot(b[k+1:])).Div(row[k])
	}
	return b.IsFinite()
}

// largestBelow returns the row i ≥ k with the largest entry in column k.
func (m Mat[T]) largestBelow(k int) int {
	best, largest := k, 0.0
	for i := k; i < m.Rows; i++ {
		if size := math.Abs(m.Data[i*m.Cols+k].Float()); size > largest {
			best, largest = i, size
		}
	}
	return best
}
