package solve

import (
	"math"
	"slices"

	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/impl/operator"
	"github.com/vicheck/vicheck/problem"
)

// formula is an operator with jets of the order that it was expanded to.
type formula[T num.Real[T]] struct {
	expansion
	valueNodes int        // F itself needs only this many nodes
	values     num.Vec[T] // of the nodes, at the latest point
}

func newFormula[T num.Real[T]](p *problem.Program, e expansion) *formula[T] {
	f := &formula[T]{e, len(p.Nodes), make(num.Vec[T], len(e.program.Nodes))}
	for i, n := range e.program.Nodes {
		if n.Op == problem.Const {
			f.values[i] = rounded[T](n.Rat)
		}
	}
	return f
}

// evaluate leaves NaN in a node that is undefined.
func (f *formula[T]) evaluate(x num.Vec[T], from, to int) {
	v := f.values
	for i := from; i < to; i++ {
		switch n := f.program.Nodes[i]; n.Op {
		case problem.Var:
			v[i] = x[n.A]
		case problem.Neg:
			v[i] = v[n.A].Neg()
		case problem.Add:
			v[i] = v[n.A].Add(v[n.B])
		case problem.Sub:
			v[i] = v[n.A].Sub(v[n.B])
		case problem.Mul:
			v[i] = v[n.A].Mul(v[n.B])
		case problem.Div:
			v[i] = definedIf(v[n.B].Float() != 0, v[n.A].Div(v[n.B]))
		case problem.Pow:
			v[i] = pow(v[n.A], v[n.B])
		case problem.Sqrt:
			v[i] = v[n.A].Sqrt()
		case problem.Exp:
			v[i] = v[n.A].Exp()
		case problem.Log:
			v[i] = definedIf(v[n.A].Float() > 0, v[n.A].Log())
		}
	}
}

func definedIf[T num.Real[T]](defined bool, value T) T {
	if !defined {
		return num.Of[T](math.NaN())
	}
	return value
}

func pow[T num.Real[T]](a, b T) T {
	base, exponent := a.Float(), b.Float()
	switch {
	case base == 0:
		return definedIf(exponent >= 0, num.Of[T](math.Pow(0, exponent)))
	case b == num.Of[T](math.Round(exponent)) && math.Abs(exponent) < 1<<30:
		return num.Pow(a, int(exponent))
	}
	return definedIf(base > 0, a.Log().Mul(b).Exp())
}

// Value implements [operator.Operator].
func (f *formula[T]) Value(x num.Vec[T]) num.Vec[T] {
	f.evaluate(x, 0, f.valueNodes)
	defined := !slices.ContainsFunc(f.values[:f.valueNodes], func(v T) bool { return math.IsNaN(v.Float()) })
	value := make(num.Vec[T], len(x))
	for i := range value {
		value[i] = definedIf(defined, f.values[f.program.Outputs[i]])
	}
	return value
}

// Jet implements [operator.Operator].
func (f *formula[T]) Jet(x num.Vec[T], _ int) operator.Jet[T] {
	jet := operator.Jet[T]{Value: f.Value(x), Linear: num.NewMat[T](len(x), len(x))}
	f.evaluate(x, f.valueNodes, len(f.values))
	for i, term := range f.terms {
		coefficient := f.values[f.program.Outputs[len(x)+i]]
		if len(term.variables) == 1 {
			jet.Linear.Row(term.row)[term.variables[0]] = coefficient
		} else {
			jet.Monomials = append(jet.Monomials, operator.Monomial[T]{Row: term.row, Variables: term.variables, Coefficient: coefficient})
		}
	}
	return jet
}
