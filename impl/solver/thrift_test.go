package solver

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/impl/domain"
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/impl/operator"
	"github.com/vicheck/vicheck/impl/oracle"
)

// diagonalOracle is that of F(x) = (x₁, slope·x₂) on a square around its zero.
func diagonalOracle(t *testing.T, slope num.F64) (*oracle.Counter[num.F64], domain.Domain[num.F64]) {
	X := domain.Box[num.F64]{Lower: num.Vec[num.F64]{-1, -1}, Upper: num.Vec[num.F64]{1, 1}}
	F := operator.RidgeSum[num.F64]{Offset: num.Vec[num.F64]{0, 0}, Linear: num.Stack(2, []num.Vec[num.F64]{{1, 0}, {0, slope}})}
	return oracle.New[num.F64](t.Context(), F, X, oracle.Unlimited), X
}

func TestAnInnerCallExitsAtTheFirstQueryThatMeetsItsTolerance(t *testing.T) {
	start := num.Vec[num.F64]{0.25, 0}
	for delta, atOnce := range map[float64]bool{0.26: true, 0.24: false} {
		G, X := diagonalOracle(t, 1)
		s := Setting[num.F64]{X, 2, 1, X.Diameter()}
		_, err := eagerStrong[num.F64]{s.Base()}.SolveStrong(G, start, 1, delta)
		require.NoError(t, err)
		require.Equal(t, atOnce, G.Queries() == 1, "δ = %g", delta)
	}
}

// The damping has to fall by some nine digits before x₂ can move. An affine F
// leaves no remainder, so it may fall by four a query.
func TestAdaptiveTensorShedsItsDampingQuickly(t *testing.T) {
	F, X := diagonalOracle(t, 1e-12)
	_, err := AdaptiveTensor[num.F64]{}.Solve(F, Problem[num.F64]{Domain: X, Start: num.Vec[num.F64]{0.5, 0.5}, Epsilon: 1e-14, Order: 2})
	require.NoError(t, err)
	require.LessOrEqual(t, F.Queries(), 10)
}
