package solver_test

import (
	"errors"
	"flag"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/impl/oracle"
	"github.com/vicheck/vicheck/impl/solver"
	"github.com/vicheck/vicheck/instance"
)

var long = flag.Bool("long", false, "also run Algorithm 6 at Q = 1e10 on generated problems, which takes a minute")

func TestEveryMethodSolvesGeneratedProblems(t *testing.T) {
	forEachMethod(t, func(t *testing.T, m solver.Method) {
		for seed := range 60 {
			c := drawn(seed, 2+seed%2, 1e-4, 0)
			if m.NeedsLipschitz() {
				c = c.atAccuracy(1e3)
			}
			c.requireSolved(t, m)
		}
	})
}

func TestEveryMethodSolvesOnFlatDomains(t *testing.T) {
	forEachMethod(t, func(t *testing.T, m solver.Method) {
		c := rotating(2)
		c.Domain = instance.Domain{Kind: instance.Simplex, Dimension: 5, Total: 1}
		c.Lipschitz = c.CertifiedLipschitz()
		c.requireSolved(t, m)

		c.Domain = instance.Domain{Kind: instance.Ball, Center: c.start}
		result := c.requireSolved(t, m)
		require.Equal(t, 2, result.Queries, "one value, and its confirmation")
		require.Zero(t, result.Certificate.Residual().Float())
	})
}

func TestPaperChoosesItsPrecision(t *testing.T) {
	for _, c := range []struct {
		p    int
		Q    float64
		wide bool
	}{{2, 1e4, false}, {2, 1e8, true}, {3, 1e2, false}, {3, 1e6, true}, {4, 1, false}, {4, 3e5, true}} {
		result := rotating(c.p).atAccuracy(c.Q).requireSolved(t, solver.MethodPaper)
		require.Equal(t, c.wide, result.Wide, "%+v", c)
	}
}

func TestPaperAtTenDigits(t *testing.T) {
	rotating(2).atAccuracy(1e10).requireSolved(t, solver.MethodPaper)
	for p := 2; p <= 4 && *long; p++ {
		for seed := range 16 >> (p - 2) {
			c := drawn(seed, p, 0, 0).atAccuracy(1e10)
			result, err := c.run(t, solver.MethodPaper)
			// Double-double has digits to spare for an F this much larger than LₚDᵖ.
			if spare := 1e4; errors.Is(err, solver.ErrPrecision) && instance.BuildVI[num.F64](c.VI).Size.Value > spare*1e10*c.epsilon {
				require.LessOrEqual(t, result.Queries, 2, "a refusal is prompt")
				t.Logf("p = %d, seed %d: %v", p, seed, err)
				continue
			}
			require.NoError(t, err, "%v", c)
			c.requireTrue(t, result)
			t.Logf("p = %d, seed %d: %d queries", p, seed, result.Queries)
		}
	}
}

func TestAToleranceOutOfReachIsRefusedPromptly(t *testing.T) {
	for _, m := range []solver.Method{solver.MethodPaper, solver.MethodEarlyExit, solver.MethodHalpern} {
		for p := 2; p <= 4; p++ {
			pressed := rotating(p).atAccuracy(1e6)
			pressed.Pressure = 1e25 // only the first answer shows this
			for _, c := range []trial{rotating(p).atAccuracy(1e22), rotating(p).atAccuracy(1e300), pressed} {
				result, err := c.run(t, m)
				require.ErrorIs(t, err, solver.ErrPrecision)
				require.LessOrEqual(t, result.Queries, 2)
			}
		}
	}
	c := rotating(2).atAccuracy(1e40)
	result, err := c.run(t, solver.MethodTensor)
	require.ErrorIs(t, err, solver.ErrPrecision)
	require.Less(t, result.Queries, 100)
	require.Less(t, result.Certificate.Residual().Float(), 1e-28)
}

func TestAdaptiveMethodsGoOnInDoubleDouble(t *testing.T) {
	c := rotating(2)
	c.Operator.Shift, c.epsilon = 1, 1e-24
	for _, m := range []solver.Method{solver.MethodTensor, solver.MethodExtragradient} {
		require.True(t, c.requireSolved(t, m).Wide)
	}
}

func TestAdaptiveTensorNeedsFewQueries(t *testing.T) {
	var counts []int
	for seed := range 1000 {
		counts = append(counts, drawn(seed, 2+seed%4, 1e-11, 0).requireSolved(t, solver.MethodTensor).Queries)
	}
	slices.Sort(counts)
	require.LessOrEqual(t, counts[500], 5)
	require.LessOrEqual(t, counts[990], 20)
}

// Newton's method alone diverges on a logistic curve from far enough away.
func TestAdaptiveTensorRecoversFromOvershooting(t *testing.T) {
	c := trial{start: []float64{90, -70}, epsilon: 1e-9, VI: instance.VI{
		Order: 2, Domain: instance.Domain{Kind: instance.Ball, Center: []float64{0, 0}, Radius: 200}, Target: []float64{1, 2},
		Operator: instance.Operator{Skew: [][]float64{{0, 1e-3}, {-1e-3, 0}}, Terms: []instance.Term{
			{Profile: instance.Logistic, Weight: 1, In: []float64{1, 0}}, {Profile: instance.Logistic, Weight: 1, In: []float64{1, 1}},
		}},
	}}
	require.Less(t, c.requireSolved(t, solver.MethodTensor).Queries, 60)
}

func TestEarlyExitSavesQueries(t *testing.T) {
	for p := 2; p <= 4; p++ {
		c := rotating(p).atAccuracy(1e3)
		require.Less(t, 5*c.requireSolved(t, solver.MethodEarlyExit).Queries, c.requireSolved(t, solver.MethodPaper).Queries)
	}
}

func BenchmarkSolve(b *testing.B) {
	for _, m := range solver.Methods() {
		for p := 2; p <= 4 && (p == 2 || m == solver.MethodPaper); p++ {
			digits := 10
			if m == solver.MethodHalpern {
				digits = 6 // ten take millions of queries
			}
			b.Run(fmt.Sprintf("%s/p=%d/d=5/Q=1e%d", m, p, digits), func(b *testing.B) {
				c := rotating(p).atAccuracy(math.Pow10(digits))
				narrow, wide := task[num.F64](c), task[num.DD](c)
				var result solver.Result
				var err error
				for b.Loop() {
					result, err = solver.Run(b.Context(), m, oracle.Unlimited, narrow, wide)
				}
				require.NoError(b, err)
				c.requireTrue(b, result)
				b.ReportMetric(float64(result.Queries), "queries")
			})
		}
	}
}
