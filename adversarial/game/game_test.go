package game_test

import (
	"context"
	"fmt"
	"math"
	"runtime"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/adversarial/game"
	"github.com/vicheck/vicheck/generators"
	"github.com/vicheck/vicheck/impl/hard"
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/impl/oracle"
	"github.com/vicheck/vicheck/impl/solver"
	"github.com/vicheck/vicheck/instance"
	"github.com/vicheck/vicheck/lemmas"
)

type vec = num.Vec[num.F64]

func Example() {
	family := hard.New[num.F64](2, 11, 1, 1) // p = 2, and 10 queries
	play, err := game.Resist(context.Background(), family, 22, solver.Extragradient[num.F64]{}, 1e-9)
	if err != nil {
		panic(err)
	}
	fmt.Println(len(play.Simulated.Exchanges), game.Consistent(play), play.Residual().Float() > family.ResidualBound())
	// Output: 10 true true
}

func everySolver[T num.Real[T]](t *testing.T, f hard.Family[T]) []solver.Solver[T] {
	solvers := []solver.Solver[T]{
		game.Prober[T]{Seed: 1, Probes: 100, Greed: 0.5},
		game.Follower[T]{Steps: 100, Step: num.Of[T](1).Div(f.Lambda)},
	}
	for _, method := range solver.Methods() {
		s, err := solver.For[T](method)
		require.NoError(t, err)
		solvers = append(solvers, s)
	}
	return solvers
}

// Jets are compared in their factored form; here they are also multiplied out.
func TestEverySolverIsResistedTensorByTensor(t *testing.T) {
	for p := 2; p <= 4; p++ {
		f := hard.New[num.DD](p, 4, 3, 2)
		for _, s := range everySolver(t, f) {
			play, err := game.Resist(t.Context(), f, 8, s, f.ResidualBound())
			require.NoError(t, err)
			require.Len(t, play.Simulated.Exchanges, 3, "%T", s)
			assert.True(t, game.Consistent(play), "%T", s)
			assert.Greater(t, play.Residual().Float(), f.ResidualBound(), "%T", s)
			for _, e := range play.Simulated.Exchanges {
				final := f.Operator(play.Frame).Jet(e.Query, p)
				for k := range p {
					assert.True(t, cmp.Equal(final.Tensor(k), e.Answer.Tensor(k)), "%T, order %d", s, k)
				}
			}
		}
	}
}

func TestALeakyGateGivesTheFrameAway(t *testing.T) {
	f := instance.BuildHard[num.DD](instance.Hard{Order: 2, Links: 4, Lipschitz: 1, Radius: 1, Leak: 1e-12})
	for _, s := range everySolver(t, f) {
		play, err := game.Resist(t.Context(), f, 8, s, f.ResidualBound())
		require.NoError(t, err)
		assert.False(t, game.Consistent(play), "%T", s)
		first := play.Simulated.Exchanges[0]
		assert.NotEqual(t, first.Answer.Tensor(1), play.Replayed().Exchanges[0].Answer.Tensor(1), "%T", s)
	}
}

// cubicGate is s³: not flat, but zero with two derivatives at 0.
type cubicGate struct{}

func (cubicGate) Derivatives(s num.F64, out []num.F64) {
	clear(out[copy(out, vec{s * s * s, 3 * s * s, 6 * s, 6}):])
}

// The proof of Theorem 11.1 uses the gate's jet at 0 only. Exactly orthogonal
// queries show no more of it; rounded ones need the plateau.
func TestOnlyInexactOrthogonalityNeedsAPlateau(t *testing.T) {
	f := hard.New[num.F64](2, 8, 1, 1)
	f.Gate = cubicGate{}
	consistent := func(s solver.Solver[num.F64]) bool {
		play, err := game.Resist(t.Context(), f, 16, s, f.ResidualBound())
		require.NoError(t, err)
		return game.Consistent(play)
	}
	assert.True(t, consistent(game.Follower[num.F64]{Steps: 7, Step: 1 / f.Lambda}))
	assert.False(t, consistent(game.Prober[num.F64]{Probes: 7}))
}

func TestASmallDimensionGivesARandomFrameAway(t *testing.T) {
	h := instance.Hard{Order: 3, Links: 2, Lipschitz: 1, Radius: 1}
	f := instance.BuildHard[num.F64](h)
	consistentGames := func(d int) (count int) {
		for seed := range uint64(20) {
			play, err := game.Couple(t.Context(), f, generators.RandomFrame[num.F64](seed, d, 2), game.Prober[num.F64]{Seed: seed, Probes: 1}, 1e-30)
			require.NoError(t, err)
			if game.Consistent(play) {
				count++
			} else {
				assert.False(t, lemmas.StaysHidden(h, play))
			}
		}
		return count
	}
	assert.LessOrEqual(t, consistentGames(20), 3)
	assert.GreaterOrEqual(t, consistentGames(hard.RandomDimension(2, 0.25)), 19)
}

func TestCompactFramesHideAsOftenAsWholeOnes(t *testing.T) {
	const d, m, games = 40, 3, 4000
	// With a plateau this wide, about half of the games stay on it.
	f := hard.New[num.F64](2, m, 1, 1)
	f.Gate = instance.BuildGate[num.F64](instance.Gate{Tau: 0.4})
	rate := func(span int, frame func(seed uint64) hard.Frame[num.F64]) (hidden float64) {
		for seed := range uint64(games) {
			play, err := game.Couple(t.Context(), f, frame(seed), game.Prober[num.F64]{Seed: seed, Probes: m, Greed: 0.5, Span: span}, 1e-30)
			require.NoError(t, err)
			if len(play.Actual.Exchanges[0].Answer.Ridges)+len(play.Actual.Exchanges[1].Answer.Ridges) == 0 {
				hidden++
			}
		}
		return hidden / games
	}
	whole := rate(m, func(seed uint64) hard.Frame[num.F64] { return generators.RandomFrame[num.F64](seed, d, m) })
	compact := rate(m, func(seed uint64) hard.Frame[num.F64] { return generators.CompactFrame[num.F64](seed, d, m, m) })
	assert.InDelta(t, 0.4, whole, 0.3)
	assert.InDelta(t, whole, compact, 0.04)
}

func TestSessionRefusesWhatTheTheoremExcludes(t *testing.T) {
	f := hard.New[num.F64](2, 3, 1, 1)
	_, err := game.NewSession(t.Context(), f, 5)
	require.ErrorContains(t, err, "needs dimension 6")

	session, err := game.NewSession(t.Context(), f, 6)
	require.NoError(t, err)
	outside, start := vec{2, 0, 0, 0, 0, 0}, session.Problem(1).Start
	for _, x := range []vec{outside, {0}, {0, 0, 0, 0, 0, num.F64(math.NaN())}} {
		_, err = session.Oracle().Value(x)
		require.ErrorIs(t, err, oracle.ErrInfeasible)
		_, err = session.Finish(x)
		require.ErrorIs(t, err, game.ErrOutput)
	}
	value, err := session.Oracle().Value(start)
	require.NoError(t, err)
	jet, err := session.Oracle().Jet(value.Normalized().Scale(-0.75*f.Tau), 5)
	require.NoError(t, err)
	assert.Len(t, jet.Ridges[0].Derivatives, 1, "no derivative past order p − 1")
	_, err = session.Oracle().Value(start)
	require.ErrorIs(t, err, oracle.ErrBudget)

	play, err := session.Finish(start)
	require.NoError(t, err)
	assert.True(t, game.Consistent(play))
	_, err = session.Finish(play.Frame[2])
	assert.ErrorContains(t, err, "already finished")
}

// drifting is a solver that does not repeat itself.
type drifting struct{ runs *uint64 }

func (d drifting) Solve(F oracle.Oracle[num.F64], problem solver.Problem[num.F64]) (solver.Certificate[num.F64], error) {
	*d.runs++
	return game.Prober[num.F64]{Seed: *d.runs, Probes: 1}.Solve(F, problem)
}

func TestGamesReportWhatGoesWrong(t *testing.T) {
	f, prober := hard.New[num.F64](2, 4, 1, 1), game.Prober[num.F64]{Probes: 3}
	play, err := game.Resist(t.Context(), f, 8, drifting{new(uint64)}, 1e-30)
	require.NoError(t, err)
	assert.Len(t, play.Frame, 4, "an early stop still gives a whole frame")
	assert.False(t, game.Consistent(play))

	_, err = game.Resist(t.Context(), f, 8, solver.Extragradient[num.F64]{}, -1)
	require.ErrorIs(t, err, solver.ErrProblem)
	_, err = game.Couple(t.Context(), f, hard.Axes[num.F64](8, 3), prober, 1e-30)
	require.ErrorContains(t, err, "3 vectors")
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = game.Resist(cancelled, f, 8, prober, 1e-30)
	assert.ErrorIs(t, err, context.Canceled)
}

// BenchmarkCouple plays in all the coordinates of (11.2), at δ = 1/4. MB-held is
// all that the process has taken from the system so far, so it bounds the peak.
func BenchmarkCouple(b *testing.B) {
	for m := 2; m <= 4; m++ {
		f, d := hard.New[num.F64](3, m, 1, 1), hard.RandomDimension(m, 0.25)
		b.Run(fmt.Sprintf("m=%d,d=%d", m, d), func(b *testing.B) {
			for b.Loop() {
				play, err := game.Couple(b.Context(), f, generators.RandomFrame[num.F64](1, d, m), game.Prober[num.F64]{Probes: m, Greed: 0.5}, 1e-30)
				require.NoError(b, err)
				require.True(b, game.Consistent(play))
			}
			var memory runtime.MemStats
			runtime.ReadMemStats(&memory)
			b.ReportMetric(float64(memory.Sys)/1e6, "MB-held")
		})
	}
}
