// Package problem holds variational inequalities and their claimed solutions
// as exact values, and reads and writes the files that describe them.
//
// Every number is a [big.Rat]: 0.1 in a file is 1/10. Values that are read may
// share one Rat between entries, so treat the numbers as immutable.
package problem

import "math/big"

// Format names the version of the problem and certificate files.
const Format = "vicheck/1"

// A Problem asks for x in Domain with 0 ∈ F(x) + N(x), where F is the Operator
// and N the domain's normal cone.
type Problem struct {
	Name, Source string // optional
	Operator     Operator
	// Domain is never nil in a problem that was read. In one built in code it
	// may be nil for a Game; FeasibleSet covers both.
	Domain Domain
	Start  []*big.Rat // optional first point for a solver
}

// Dim returns the number of variables.
func (p *Problem) Dim() int { return p.Operator.Dim() }

// FeasibleSet returns Domain or, for a game without one, its two simplices.
func (p *Problem) FeasibleSet() Domain {
	if game, ok := p.Operator.(Game); ok && p.Domain == nil {
		return game.simplices()
	}
	return p.Domain
}

// An Operator is an [Affine], a [Formula], a [Saddle] or a [Game].
type Operator interface {
	// Dim returns the number of variables.
	Dim() int
	isOperator()
}

// Affine is F(x) = Matrix·x + Offset. Matrix is square, a slice per row.
type Affine struct {
	Matrix [][]*big.Rat
	Offset []*big.Rat
}

// Formula gives each component of F as an expression in Variables.
type Formula struct {
	Variables  []string
	Components []string
}

// Saddle is F = (∇ₓφ, −∇ᵧφ) for the Objective φ, with x the variables in Min
// and y those in Max. Max may be empty.
type Saddle struct {
	Min, Max  []string
	Objective string
}

// Game is F(x, y) = (−Ay, Aᵀx) for the Payoff A, which the row player x maximises.
type Game struct {
	Payoff [][]*big.Rat
}

// Dim returns the number of variables.
func (a Affine) Dim() int { return len(a.Matrix) }

// Dim returns the number of variables.
func (f Formula) Dim() int { return len(f.Variables) }

// Dim returns the number of variables.
func (s Saddle) Dim() int { return len(s.Min) + len(s.Max) }

// Dim returns the number of rows plus the number of columns.
func (g Game) Dim() int { return len(g.Payoff) + columns(g.Payoff) }

func (Affine) isOperator()  {}
func (Formula) isOperator() {}
func (Saddle) isOperator()  {}
func (Game) isOperator()    {}

func (g Game) simplices() Domain {
	return Product{Factors: []Domain{
		Simplex{Dimension: len(g.Payoff), Total: big.NewRat(1, 1)},
		Simplex{Dimension: columns(g.Payoff), Total: big.NewRat(1, 1)},
	}}
}

func columns(matrix [][]*big.Rat) int {
	if len(matrix) == 0 {
		return 0
	}
	return len(matrix[0])
}
