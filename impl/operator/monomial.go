package operator

import "github.com/vicheck/vicheck/impl/num"

// Monomial adds Coefficient·Π s[v], over v in Variables, to the entry Row of a
// Taylor polynomial. A variable is repeated for a power.
type Monomial[T num.Real[T]] struct {
	Row         int
	Variables   []int
	Coefficient T
}

// without returns the monomial at s with its factor number skip left out.
func (m Monomial[T]) without(skip int, s num.Vec[T]) T {
	product := m.Coefficient
	for k, v := range m.Variables {
		if k != skip {
			product = product.Mul(s[v])
		}
	}
	return product
}

func (j Jet[T]) ambient(s num.Vec[T]) num.Vec[T] {
	if j.Basis.Cols == 0 {
		return s
	}
	return j.Basis.ApplyTranspose(s)
}

// addRows adds term(m) to the row of each monomial m, in the jet's coordinates.
func (j Jet[T]) addRows(sum num.Vec[T], term func(Monomial[T]) T) {
	rows := sum
	if j.Basis.Cols > 0 {
		rows = make(num.Vec[T], j.Basis.Cols)
	}
	for _, m := range j.Monomials {
		rows[m.Row] = rows[m.Row].Add(term(m))
	}
	if j.Basis.Cols > 0 {
		sum.Accumulate(num.Of[T](1), j.Basis.Apply(rows))
	}
}

func (j Jet[T]) addMonomials(sum, s num.Vec[T]) {
	if len(j.Monomials) == 0 {
		return
	}
	step := j.ambient(s)
	j.addRows(sum, func(m Monomial[T]) T { return m.without(-1, step) })
}

func (j Jet[T]) addMonomialJacobian(sum num.Mat[T], s num.Vec[T]) {
	if len(j.Monomials) == 0 {
		return
	}
	s = j.ambient(s)
	jacobian := sum
	if j.Basis.Cols > 0 {
		jacobian = num.NewMat[T](len(s), len(s))
	}
	for _, m := range j.Monomials {
		row := jacobian.Row(m.Row)
		for k, v := range m.Variables {
			row[v] = row[v].Add(m.without(k, s))
		}
	}
	if j.Basis.Cols > 0 {
		sum.Data.Accumulate(num.Of[T](1), jacobian.Conjugate(j.Basis).Data)
	}
}

func (j Jet[T]) addMonomialForm(sum num.Vec[T], directions []num.Vec[T]) {
	if len(j.Monomials) == 0 {
		return
	}
	lifted := make([]num.Vec[T], len(directions))
	for i, u := range directions {
		lifted[i] = j.ambient(u)
	}
	j.addRows(sum, func(m Monomial[T]) (term T) {
		if len(m.Variables) != len(lifted) {
			return term
		}
		return m.Coefficient.Mul(permanent(m.Variables, lifted, 0))
	})
}

// permanent sums Π directions[σ(k)][variables[k]] over the one-to-one maps σ
// that avoid the directions whose bit is set in used.
func permanent[T num.Real[T]](variables []int, directions []num.Vec[T], used uint) T {
	if len(variables) == 0 {
		return num.Of[T](1)
	}
	var sum, zero T
	for i, u := range directions {
		if factor := u[variables[0]]; used&(1<<i) == 0 && factor != zero {
			sum = sum.Add(factor.Mul(permanent(variables[1:], directions, used|1<<i)))
		}
	}
	return sum
}
