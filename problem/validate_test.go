package problem

import (
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/vicheck/vicheck/problem/internal/limit"
)

func freeBox(dim int) Box { return Box{Lower: make([]*big.Rat, dim), Upper: make([]*big.Rat, dim)} }

func nestedProducts(depth int) Domain {
	if depth == 0 {
		return freeBox(2)
	}
	return Product{Factors: []Domain{nestedProducts(depth - 1)}}
}

func TestEachFaultOfAnOperatorIsRefused(t *testing.T) {
	square, zero, xy := zeroMatrix(2), new(big.Rat), []string{"x", "y"}
	shaped := func(rows, columns int) *Sparse { return &Sparse{Columns: columns, Rows: make([][]Entry, rows)} }
	spoilt := &Sparse{Columns: 1, Rows: [][]Entry{{{0, nil}}}}
	for _, test := range []struct {
		operator Operator
		want     string
	}{
		{nil, `no "operator"`},
		{Affine{Sparse: square, Offset: zeros(2), Variables: xy[:1]}, "operator.variables: expected 2 entries"},
		{Affine{Sparse: square, Offset: zeros(2), Variables: []string{"x", ""}}, `variables[1]: the name "" is empty`},
		{Quadratic{Matrix: shaped(1, 2), Offset: zeros(2), Constant: zero}, "operator.matrix: the matrix must be"},
		{Quadratic{Matrix: zeroMatrix(1), Offset: zeros(2), Constant: zero}, "operator.offset: expected 1 entry"},
		{Quadratic{Matrix: square, Offset: zeros(2)}, "operator.constant: the number is missing"},
		{Quadratic{Matrix: square, Offset: zeros(2), Constant: zero, Variables: xy[:1]}, "operator.variables: exp"},
		{Formula{}, "operator.variables: the list is empty"},
		{Formula{Variables: xy, Components: xy[:1]}, "a formula for each variable: 2, not 1"},
		{Formula{Variables: xy, Components: []string{"x", "y", "1"}}, "a formula for each variable: 2, not 3"},
		{Formula{Variables: xy, Components: []string{"x", "z"}}, `unknown variable "z"`},
		{Formula{Variables: xy[:1], Components: xy[:1]}, "the domain has dimension 2, but the operator has 1"},
		{Saddle{Objective: "1"}, "there are no variables"},
		{Game{Sparse: zeroMatrix(1), ColumnPayoff: spoilt}, "operator.column_payoff[0]: the entry in column 0"},
		{Game{Sparse: square, ColumnPayoff: shaped(1, 2)}, "it is 1×2, but must be 2×2"},
		{Game{Sparse: square, ColumnPayoff: shaped(3, 2)}, "it is 3×2, but must be 2×2"},
		{Game{Sparse: square, ColumnPayoff: shaped(2, 1)}, "it is 2×1, but must be 2×2"},
		{Game{Sparse: square, ColumnPayoff: shaped(2, 3)}, "it is 2×3, but must be 2×2"},
		{Game{Sparse: shaped(1, limit.Dimension)}, "the dimension 10000001 is past the limit"},
	} {
		assert.ErrorContains(t, (&Problem{Operator: test.operator, Domain: freeBox(2)}).Validate(), test.want)
	}
	assert.NoError(t, (&Problem{Operator: Game{Sparse: shaped(1, limit.Dimension-1)}}).Validate())
}

func TestEachFaultOfADomainIsRefused(t *testing.T) {
	validate := func(domain Domain) error {
		return (&Problem{Operator: Affine{Sparse: zeroMatrix(2), Offset: zeros(2)}, Domain: domain}).Validate()
	}
	one, row, low, high := big.NewRat(1, 1), Matrix([][]float64{{1, 1}}), Vector(0), Vector(1)
	for _, test := range []struct {
		domain Domain
		want   string
	}{
		{new(freeBox(2)), "*problem.Box is not a domain"},
		{Box{Lower: zeros(2), Upper: zeros(3)}, "domain.upper: expected 2 entries, found 3"},
		{Ball{Center: Vector(0, math.NaN()), Radius: one}, "domain.center[1]: the number is missing"},
		{Ellipsoid{Center: zeros(2), Sparse: zeroMatrix(3)}, "domain.center: expected 3 entries, found 2"},
		{Product{Factors: []Domain{freeBox(2), Simplex{Total: one}}}, "factors[1].dimension: the dimension must be"},
		{Simplex{Dimension: limit.Dimension, Total: one}, "the domain has dimension 10000000, but"},
		{Simplex{Dimension: limit.Dimension + 1, Total: one}, "domain.dimension: the dimension must be"},
		{Polytope{Matrix: Matrix([][]float64{{1, math.NaN()}}), Lower: low, Upper: high}, "domain.matrix[0][1]: the"},
		{Polytope{Matrix: row, Lower: high, Upper: low}, "domain.lower[0]: the lower bound 1 is above"},
		{Polytope{Matrix: row, Upper: high}, "domain.lower: the list is empty"},
		{Polytope{Matrix: row, Lower: low, Upper: zeros(2)}, "domain.upper: expected 1 entry, found 2"},
		{Polytope{Matrix: row, Lower: low, Upper: high, RowNames: []string{"a", "b"}}, "domain.rows: expected 1"},
		{Product{Factors: []Domain{freeBox(2), Product{}}}, "domain.factors[1].factors: the list is empty"},
		{nestedProducts(limit.Nesting + 1), "nested deeper than the limit"},
	} {
		assert.ErrorContains(t, validate(test.domain), test.want)
	}
	assert.NoError(t, validate(nestedProducts(limit.Nesting)))
	assert.NoError(t, validate(Ball{Center: zeros(2), Radius: new(big.Rat)}))
	assert.Zero(t, Polytope{}.Dim())
}

func TestEpsilonMustNotBeNegative(t *testing.T) {
	for _, epsilon := range []float64{-1, 0, 1} {
		err := (&Certificate{X: Vector(1), Epsilon: Number(epsilon)}).Validate(1)
		assert.Equal(t, epsilon < 0, err != nil, epsilon)
	}
	assert.EqualError(t, (*Certificate)(nil).Validate(1), "there is no certificate")
}

func TestAWrongLengthGetsOnlyAHintThatFits(t *testing.T) {
	const total, commas, heading, none = "if it is a total", "decimal commas", "a column's name", `has \d variables?$`
	for _, test := range []struct {
		x    []*big.Rat
		dim  int
		want string
	}{
		{Vector(1.5, 2, 3.5), 2, total}, {Vector(1.5, 2, 3.5), 1, none}, {Vector(1.5, 2, 3.5), 4, none},
		{Vector(1.5, 2, 3), 2, none}, {Vector(1.5, 1.5), 1, none}, {Vector(math.NaN(), 1, 1), 2, none},
		{Vector(1, 2), 1, commas}, {Vector(0, 0, 0), 2, commas}, {Vector(1, 2, 4), 1, none}, {Vector(1), 2, none},
		{Vector(0, 0.5), 1, heading}, {Vector(0, 0.5, 2), 1, none}, {Vector(-0.5, 1), 1, none},
	} {
		assert.Regexp(t, test.want, (&Certificate{X: test.x}).Validate(test.dim), exact(test.x))
	}
}
