package solve_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/problem"
	"github.com/vicheck/vicheck/solve"
)

// F(x) = x − (2, 0, …, 0) projects that point onto the simplex, whose rows state no upper bound.
func TestASimplexWrittenAsAPolytopeIsSolvedInFloat64(t *testing.T) {
	const n = 100
	rows, offset := make([][]float64, n), make([]float64, n)
	for i := range rows {
		rows[i] = make([]float64, n)
		rows[i][i] = 1
	}
	offset[0] = -2
	result, err := solve.Solve(t.Context(), &problem.Problem{
		Operator: problem.Affine{Matrix: problem.Matrix(rows), Offset: problem.Vector(offset...)},
		Domain: problem.Polytope{
			Matrix: problem.Matrix(append(rows, slices.Repeat([]float64{1}, n))),
			Lower:  problem.Vector(append(make([]float64, n), 1)...),
			Upper:  append(make([]*big.Rat, n), problem.Number(1)),
		},
	}, solve.Options{})
	require.NoError(t, err)
	assert.False(t, result.Wide)
	assert.InDeltaSlice(t, append([]float64{1}, make([]float64, n-1)...), result.X, 1e-6)
}
