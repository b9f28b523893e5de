package solver_test

import (
	"context"
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/impl/domain"
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/impl/operator"
	"github.com/vicheck/vicheck/impl/oracle"
	"github.com/vicheck/vicheck/impl/solver"
	"github.com/vicheck/vicheck/instance"
)

type vec = num.Vec[num.F64]

// altered passes each answer of an operator through a function.
type altered struct {
	operator.Operator[num.F64]
	alter func(value vec) vec
}

func (a altered) Value(x vec) vec { return a.alter(a.Operator.Value(x)) }

func (a altered) Jet(x vec, p int) operator.Jet[num.F64] {
	jet := a.Operator.Jet(x, p)
	jet.Value = a.alter(jet.Value)
	return jet
}

// solveNarrow runs a method in float64, and requires that it stops on its own
// at a feasible point.
func solveNarrow(ctx context.Context, t *testing.T, m solver.Method, task solver.Task[num.F64], budget int) (solver.Certificate[num.F64], int, error) {
	t.Helper()
	method, err := solver.For[num.F64](m)
	require.NoError(t, err)
	F := oracle.New(ctx, task.Operator, task.Problem.Domain, budget)
	found, err := method.Solve(F, task.Problem)
	require.True(t, domain.Contains(task.Problem.Domain, found.Point))
	return found, F.Queries(), err
}

// endless is far more queries than any run of these tests may take.
const endless = 2_000_000

func TestFalsePromisesGiveNoFalseCertificate(t *testing.T) {
	forEachMethod(t, func(t *testing.T, m solver.Method) {
		failures := 0
		for seed := range 90 {
			dropped := []instance.Hypotheses{instance.Radius, instance.Lipschitz, instance.Monotonicity}[seed%3]
			c := drawn(seed, 2+seed%2, 1e-4, dropped)
			if m.NeedsLipschitz() {
				c = c.atAccuracy(20)
			}
			narrow, wide := task[num.F64](c), task[num.DD](c)
			if dropped == instance.Radius {
				narrow.Problem.Radius, wide.Problem.Radius = c.Diameter/1000, c.Diameter/1000
			}
			result, err := solver.Run(t.Context(), m, endless, narrow, wide)
			if err == nil {
				c.requireTrue(t, result)
				continue
			}
			require.ErrorIs(t, err, solver.ErrFailed)
			failures++
		}
		if m.NeedsLipschitz() {
			require.Positive(t, failures, "no promise was false enough to matter")
		}
	})
}

// F(x) = sign(x − 1/3) is monotone but has no zero: no Lₚ is true of it.
func TestAProblemWithoutASolutionEndsInFailure(t *testing.T) {
	jump := solver.Task[num.F64]{
		Operator: altered{operator.RidgeSum[num.F64]{Offset: vec{-1.0 / 3}, Shift: 1}, func(value vec) vec {
			return vec{num.F64(math.Copysign(1, value[0].Float()))}
		}},
		Problem: solver.Problem[num.F64]{Domain: domain.Box[num.F64]{Lower: vec{0}, Upper: vec{1}}, Start: vec{1}, Epsilon: 0.01, Order: 2, Lipschitz: 1},
	}
	forEachMethod(t, func(t *testing.T, m solver.Method) {
		_, _, err := solveNarrow(t.Context(), t, m, jump, endless)
		require.Error(t, err)
		require.NotErrorIs(t, err, oracle.ErrBudget)
	})
}

func TestNaNEndsARun(t *testing.T) {
	forEachMethod(t, func(t *testing.T, m solver.Method) {
		for _, good := range []int{0, 1, 2} {
			broken, left := task[num.F64](rotating(3).atAccuracy(1e3)), good
			broken.Operator = altered{broken.Operator, func(value vec) vec {
				if left--; left < 0 {
					value[1] = num.F64(math.NaN())
				}
				return value
			}}
			found, _, err := solveNarrow(t.Context(), t, m, broken, endless)
			require.Error(t, err)
			require.NotErrorIs(t, err, oracle.ErrBudget)
			require.Equal(t, good == 0, math.IsInf(found.Residual().Float(), 1))
		}
	})
}

// root is F(x) = √x − 1/10, whose derivative is infinite at 0.
type root struct{}

func (root) Value(x vec) vec { return vec{x[0].Sqrt() - 0.1} }

func (r root) Jet(x vec, _ int) operator.Jet[num.F64] {
	return operator.Jet[num.F64]{Value: r.Value(x), Shift: 0.5 / x[0].Sqrt()}
}

func TestAdaptiveMethodsStepAroundWhatIsNotFinite(t *testing.T) {
	for _, m := range []solver.Method{solver.MethodTensor, solver.MethodExtragradient} {
		for _, c := range []struct{ lower, start num.F64 }{{0, 0}, {0, 1}, {-1, 1}} {
			X := domain.Box[num.F64]{Lower: vec{c.lower}, Upper: vec{1}}
			problem := solver.Problem[num.F64]{Domain: X, Start: vec{c.start}, Epsilon: 1e-10, Order: 2}
			found, _, err := solveNarrow(t.Context(), t, m, solver.Task[num.F64]{Operator: root{}, Problem: problem}, 300)
			require.NoError(t, err, "%s, %+v", m, c)
			require.InDelta(t, 0.01, found.Point[0].Float(), 1e-10)
		}
	}
}

func TestBudgetAndContextAreHonoured(t *testing.T) {
	c := rotating(3).atAccuracy(1e3)
	forEachMethod(t, func(t *testing.T, m solver.Method) {
		for budget := range 3 {
			_, queries, err := solveNarrow(t.Context(), t, m, task[num.F64](c), budget)
			require.ErrorIs(t, err, oracle.ErrBudget)
			require.Equal(t, budget, queries)
		}
		ctx, cancel := context.WithCancel(t.Context())
		interrupted := task[num.F64](c)
		interrupted.Operator = altered{interrupted.Operator, func(value vec) vec { cancel(); return value }}
		_, queries, err := solveNarrow(ctx, t, m, interrupted, oracle.Unlimited)
		require.ErrorIs(t, err, context.Canceled)
		require.Equal(t, 1, queries)
	})
}

func TestOneBudgetCoversBothPrecisions(t *testing.T) {
	c := rotating(2)
	c.epsilon = 1e-25
	needed := c.requireSolved(t, solver.MethodTensor).Queries
	result, err := solver.Run(t.Context(), solver.MethodTensor, needed-1, task[num.F64](c), task[num.DD](c))
	require.ErrorIs(t, err, oracle.ErrBudget)
	require.Equal(t, needed-1, result.Queries)
}

func TestInvalidProblemsAreNamed(t *testing.T) {
	c := rotating(2)
	for cause, spoil := range map[string]func(*solver.Task[num.F64]){
		"no operator":     func(task *solver.Task[num.F64]) { task.Operator = nil },
		"no domain":       func(task *solver.Task[num.F64]) { task.Problem.Domain = nil },
		"the start":       func(task *solver.Task[num.F64]) { task.Problem.Start = vec{2} },
		"the tolerance":   func(task *solver.Task[num.F64]) { task.Problem.Epsilon = math.NaN() },
		"the radius":      func(task *solver.Task[num.F64]) { task.Problem.Radius = -1 },
		"the order":       func(task *solver.Task[num.F64]) { task.Problem.Order = 1 },
		"Lipschitz bound": func(task *solver.Task[num.F64]) { task.Problem.Lipschitz = 0 },
	} {
		narrow := task[num.F64](c)
		spoil(&narrow)
		_, err := solver.Run(t.Context(), solver.MethodPaper, oracle.Unlimited, narrow, task[num.DD](c))
		require.ErrorIs(t, err, solver.ErrProblem)
		require.ErrorContains(t, err, cause)
	}
	_, err := c.run(t, "newton")
	require.ErrorContains(t, err, `unknown method "newton"`)
}
