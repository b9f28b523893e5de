package oracle_test

import (
	"context"
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/impl/domain"
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/impl/operator"
	"github.com/vicheck/vicheck/impl/oracle"
)

type vec = num.Vec[num.F64]

var square = domain.Box[num.F64]{Lower: vec{0, 0}, Upper: vec{1, 1}}

// fixed gives one answer everywhere, and counts its calls.
type fixed struct {
	answer operator.Jet[num.F64]
	calls  int
}

func (f *fixed) Value(x vec) vec { return f.Jet(x, 2).Value }

func (f *fixed) Jet(vec, int) operator.Jet[num.F64] {
	f.calls++
	return f.answer
}

func constant(value ...num.F64) *fixed { return &fixed{answer: operator.Jet[num.F64]{Value: value}} }

// refuses requires that both kinds of query fail with want.
func refuses(t *testing.T, F oracle.Oracle[num.F64], x vec, want error) {
	t.Helper()
	_, err := F.Value(x)
	require.ErrorIs(t, err, want)
	_, err = F.Jet(x, 2)
	require.ErrorIs(t, err, want)
}

func Example() {
	identity := operator.RidgeSum[num.F64]{Offset: vec{0, 0}, Shift: 1}
	F := oracle.New(context.Background(), identity, square, 1)
	fmt.Println(F.Value(vec{2, 0}))
	fmt.Println(F.Value(vec{1, 0}))
	fmt.Println(F.Value(vec{1, 0}))
	// Output:
	// [] the query is not a point of the domain, at [2 0]
	// [1 0] <nil>
	// [] the query budget is spent
}

func TestARefusedQueryNeverReachesTheOperator(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	f := constant(1, 2)
	F := oracle.New(ctx, f, square, oracle.Unlimited)
	for _, x := range []vec{{1 + 1e-12, 0}, {num.F64(math.NaN()), 0}, {0}, {0, 0, 0}, nil} {
		refuses(t, F, x, oracle.ErrInfeasible)
	}
	refuses(t, oracle.New(ctx, f, square, 0), vec{0, 0}, oracle.ErrBudget)
	cancel()
	refuses(t, F, vec{0, 0}, context.Canceled)
	require.Zero(t, f.calls+F.Queries())
}

func TestABadAnswerIsCountedAndRefused(t *testing.T) {
	for want, f := range map[error]*fixed{oracle.ErrNotFinite: constant(0, num.F64(math.Inf(1))), oracle.ErrShape: constant(1)} {
		F := oracle.New(t.Context(), f, square, oracle.Unlimited)
		refuses(t, F, vec{0, 0}, want)
		require.Equal(t, []int{2, 2}, []int{F.Queries(), f.calls})
	}
	for want, linear := range map[error]num.Mat[num.F64]{
		oracle.ErrNotFinite: num.Stack(2, []vec{{0, 0}, {0, num.F64(math.NaN())}}),
		oracle.ErrShape:     num.NewMat[num.F64](2, 3),
	} {
		f := &fixed{answer: operator.Jet[num.F64]{Value: vec{0, 0}, Linear: linear}}
		_, err := oracle.New(t.Context(), f, square, 1).Jet(vec{0, 0}, 2)
		require.ErrorIs(t, err, want)
	}
}

func TestAnAncestorsCapInterruptsItsDescendants(t *testing.T) {
	f, x := constant(1, 2), vec{0, 0}
	outer := oracle.NewCap[num.F64](oracle.New(t.Context(), f, square, oracle.Unlimited), 3)
	first, second := oracle.NewCap[num.F64](outer, 2), oracle.NewCap[num.F64](outer, 2)

	for _, F := range []oracle.Oracle[num.F64]{first, second} {
		_, err := F.Jet(x, 2)
		require.NoError(t, err)
	}
	_, err := first.Value(x)
	require.NoError(t, err)
	require.False(t, first.Exhausted(), "a cap that is just used up has refused nothing")
	refuses(t, first, x, oracle.ErrCap)
	require.Equal(t, []bool{true, false}, []bool{first.Exhausted(), outer.Exhausted()})

	_, err = second.Value(x)
	require.ErrorIs(t, err, oracle.ErrCap)
	require.Equal(t, []bool{false, true}, []bool{second.Exhausted(), outer.Exhausted()})
	require.Equal(t, []int{3, 3, 3}, []int{outer.Used(), outer.Limit(), f.calls})
}

func TestViewsMakeOneQueryEach(t *testing.T) {
	f := &fixed{answer: operator.Jet[num.F64]{Value: vec{1, 2}, Linear: num.Stack(2, []vec{{3, 4}, {5, 6}})}}
	side := domain.Box[num.F64]{Lower: vec{1, 0}, Upper: vec{1, 1}}
	flat := oracle.Restricted[num.F64]{F: oracle.New(t.Context(), f, side, 2), Hull: domain.HullOf(side, vec{1, 0})}
	G := oracle.Regularized[num.F64]{F: flat, Mu: 10, Center: vec{0.25}}

	value, err := G.Value(vec{0.75})
	require.NoError(t, err)
	jet, err := G.Jet(vec{0.75}, 2)
	require.NoError(t, err)
	require.Equal(t, []vec{{7}, {7}, {16}}, []vec{value, jet.Value, jet.Tensor(1)})
	require.Equal(t, 2, f.calls)
	refuses(t, G, vec{0}, oracle.ErrBudget)
}
