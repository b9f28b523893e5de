package problem

import "math/big"

// A Program is the syntax tree of some formulas, flattened so that a repeated
// subexpression appears once and each node follows its operands: one pass over
// Nodes evaluates it.
//
// A Program has a value at a point only if every node has one, whether or not
// an output depends on it. The gradient of log(x) is thus undefined at −1.
type Program struct {
	Variables []string
	Nodes     []Node
	Outputs   []int // an index into Nodes for each component
}

// A Node is one operation of a [Program].
type Node struct {
	Op   Op
	A, B int      // the operands, as indices of earlier nodes; for Var, A indexes Variables
	Rat  *big.Rat // the value of a Const
}

// An Op is what a [Node] computes from its operands a and b.
type Op uint8

// The operations. Rational constants are folded, so the exponent in x^(1/1.2)
// is a Const.
const (
	Const Op = iota
	Var
	Neg  // −a
	Add  // a + b
	Sub  // a − b
	Mul  // a·b
	Div  // a/b, for b ≠ 0
	Pow  // aᵇ, for a > 0; or a = 0 and b ≥ 0, with 0⁰ = 1; or a < 0 and an integer b
	Sqrt // √a, for a ≥ 0
	Exp  // eᵃ
	Log  // ln a, for a > 0
)

// Operands returns how many of a node's A and B are indices of nodes.
func (op Op) Operands() int {
	switch op {
	case Const, Var:
		return 0
	case Neg, Sqrt, Exp, Log:
		return 1
	default:
		return 2
	}
}
