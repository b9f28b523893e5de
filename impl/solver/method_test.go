package solver_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/impl/domain"
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/impl/operator"
	"github.com/vicheck/vicheck/impl/oracle"
	"github.com/vicheck/vicheck/impl/solver"
)

// cancelling is F(x) = (x + 1e17) − 1e17 on [−1, 1], which float64 takes for 0.
func cancelling[T num.Real[T]]() solver.Task[T] {
	one := num.Vec[T]{num.Of[T](1)}
	huge := operator.Ridge[T]{Out: one.Scale(num.Of[T](-1e17)), In: one, Profile: operator.Power[T]{}}
	return solver.Task[T]{
		Operator: operator.RidgeSum[T]{Offset: huge.Out.Neg(), Shift: one[0], Ridges: []operator.Ridge[T]{huge}},
		Problem:  solver.Problem[T]{Domain: domain.Box[T]{Lower: one.Neg(), Upper: one}, Start: one.Scale(num.Of[T](0.5)), Epsilon: 1e-6, Order: 2, Lipschitz: 1e-4},
	}
}

func TestRunSeesThroughCancellationInFloat64(t *testing.T) {
	forEachMethod(t, func(t *testing.T, m solver.Method) {
		result, err := solver.Run(t.Context(), m, oracle.Unlimited, cancelling[num.F64](), cancelling[num.DD]())
		require.NoError(t, err)
		require.True(t, result.Wide)
		require.InDelta(t, 0, result.Certificate.Point[0].Float(), 1e-6)
	})
}
