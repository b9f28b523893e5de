package challenge

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/vicheck/vicheck/audit"
	"github.com/vicheck/vicheck/problem"
	"github.com/vicheck/vicheck/solve"
)

type solveFunc = func(context.Context, *Task) (*problem.Certificate, error)

func at(x []float64) *problem.Certificate { return &problem.Certificate{X: problem.Vector(x...)} }

func claimStart(_ context.Context, task *Task) (*problem.Certificate, error) {
	return at(task.Start), nil
}

func run(t *testing.T, solver Solver, options Options) *Report {
	report, err := Run(t.Context(), solver, options)
	require.NoError(t, err)
	return report
}

// parabola is F(x, y) = (x + 2y + x²/2, y − 2x) on the unit square, solved at 0.
func parabola() Options {
	return Options{Problems: []*problem.Problem{{
		Operator: problem.Formula{Variables: []string{"x", "y"}, Components: []string{"x + 2*y + x^2/2", "y - 2*x"}},
		Domain:   problem.Box{Lower: problem.Vector(0, 0), Upper: problem.Vector(1, 1)},
		Start:    problem.Vector(1, 7),
	}}}
}

func TestTaskAnswers(t *testing.T) {
	report := run(t, Solver{Order: 3, Solve: func(_ context.Context, task *Task) (*problem.Certificate, error) {
		assert.Equal(t, []float64{1, 1}, task.Start)
		jet, err := task.Jet(task.Start)
		assert.Equal(t, [][]float64{{3.5, -1}, {2, 2, -2, 1}, {1, 0, 0, 0, 0, 0, 0, 0}}, jet)
		x, _ := task.Project([]float64{-3, 0.5})
		assert.Equal(t, []float64{0, 0.5}, x)
		_, overflow := task.Value([]float64{1e200, 0})
		assert.ErrorIs(t, overflow, ErrNoValue)
		return at([]float64{0, 0}), err
	}}, parabola())
	assert.Equal(t, []Case{{Kind: "given", Dimension: 2, Outcome: Solved, Queries: 2, InfeasibleQueries: 1}}, report.Cases)
	assert.Equal(t, Passed, report.Status)
	assert.Contains(t, report.String(), "query 2, at (1e+200, 0), is 1e+200 outside")
}

func TestOutcomesOfGoSolvers(t *testing.T) {
	querying := func(times int, x ...float64) solveFunc {
		return func(_ context.Context, task *Task) (*problem.Certificate, error) {
			for range times {
				if _, err := task.Value(x); err != nil {
					return nil, err
				}
			}
			return at([]float64{0, 0}), nil
		}
	}
	returning := func(c *problem.Certificate, err error) solveFunc {
		return func(context.Context, *Task) (*problem.Certificate, error) { return c, err }
	}
	for want, solvers := range map[Outcome][]solveFunc{
		Solved: {querying(5, 1, 1)},
		FalseSuccess: {
			claimStart, returning(at([]float64{math.NaN(), 0}), nil),
			returning(&problem.Certificate{X: problem.Vector(1, 1), Epsilon: problem.Number(100)}, nil),
			returning(&problem.Certificate{X: problem.Vector(0, 0), Value: problem.Vector(1, 1)}, nil),
		},
		GaveUp:          {returning(nil, errors.New("too hard")), returning(at([]float64{1}), errors.New("too hard"))},
		OutOfBudget:     {querying(6, 1, 1)},
		InfeasibleQuery: {querying(1, 2, 2)},
		BrokeProtocol:   {querying(1, 1), querying(1, math.Inf(1), 0), returning(nil, nil), returning(at([]float64{0}), nil)},
		Crashed:         {func(context.Context, *Task) (*problem.Certificate, error) { panic("oops") }},
		TimedOut:        {func(context.Context, *Task) (*problem.Certificate, error) { <-t.Context().Done(); return nil, nil }},
	} {
		options := parabola()
		if options.MaxQueries, options.Strict = 5, true; want == TimedOut {
			options.Timeout = time.Millisecond
		}
		for i, solve := range solvers {
			report := run(t, Solver{Solve: solve}, options)
			assert.Equal(t, want, report.Cases[0].Outcome, i)
			assert.Equal(t, want == Solved, report.Status == Passed, want)
		}
	}
}

// Every generated problem must be one that a solver can be held to.
func TestGeneratedProblemsAreFair(t *testing.T) {
	solver, _ := Solver{Order: 1}.completed()
	for i := range 6 * len(kinds) {
		q, _, err := kinds[i%len(kinds)].generate(t.Context(), uint64(i), solver)
		require.NoError(t, err)
		assert.NotEqual(t, audit.Refuted, q.auditor.Monotonicity().Status)
		_, err = solve.Solve(t.Context(), q.problem, solve.Options{})
		require.NoError(t, err, q.problem.Name)

		// Its file tells the solver the same again, and the constant that it tells is true.
		document, err := q.problem.MarshalJSON()
		require.NoError(t, err)
		saved, err := problem.Parse("saved", document)
		require.NoError(t, err)
		again, err := pose(t.Context(), saved, solver)
		require.NoError(t, err)
		x, y := floatVector(q.problem.Start), q.project(make([]float64, saved.Dim()))
		assert.Equal(t, append(x, q.lipschitz), append(floatVector(again.problem.Start), again.lipschitz))
		fx, _ := q.query(x, false)
		fy, _ := again.query(y, false)
		assert.LessOrEqual(t, floats.Distance(fx[0], fy[0], 2), q.lipschitz*floats.Distance(x, y, 2)+1e-9)
	}
}

func TestKindsAreWhatTheySay(t *testing.T) {
	solver, _ := Solver{Domains: []string{"box"}}.completed()
	marks := map[string]func(m *mat.Dense, f0 []float64, box problem.Box) bool{
		"large-offset": func(_ *mat.Dense, f0 []float64, _ problem.Box) bool { return floats.Norm(f0, 2) > 1e3 },
		"bad-scaling":  func(m *mat.Dense, _ []float64, _ problem.Box) bool { return mat.Cond(m, 2) > 1e4 },
		"rotation": func(m *mat.Dense, _ []float64, _ problem.Box) bool {
			var sum mat.Dense
			sum.Add(m, m.T())
			return mat.Norm(&sum, 1) == 0 && mat.Norm(m, 1) > 0
		},
		"flat-domain": func(_ *mat.Dense, _ []float64, box problem.Box) bool { return box.Lower[0].Cmp(box.Upper[0]) == 0 },
		"degenerate-corner": func(m *mat.Dense, f0 []float64, box problem.Box) bool {
			var zero mat.VecDense
			_ = zero.SolveVec(m, mat.NewVecDense(len(f0), f0))
			return min(math.Abs(zero.AtVec(0)+float(box.Lower[0])), math.Abs(zero.AtVec(0)+float(box.Upper[0]))) < 1e-9
		},
	}
	for name, marked := range marks {
		k, count := kinds[slices.IndexFunc(kinds, func(k kind) bool { return k.name == name })], 0
		for seed := range uint64(20) {
			q, _, err := k.generate(t.Context(), seed, solver)
			require.NoError(t, err)
			d := q.problem.Dim()
			jet, _ := q.query(make([]float64, d), true)
			if marked(mat.NewDense(d, d, jet[1]), jet[0], q.problem.Domain.(problem.Box)) {
				count++
			}
		}
		assert.GreaterOrEqual(t, count, 6, name)
	}
}

func TestEachDeclaredDomainIsPosedAlone(t *testing.T) {
	for _, name := range domainTypes[:5] {
		solver := Solver{Domains: []string{name}}
		solver.Solve = func(_ context.Context, task *Task) (*problem.Certificate, error) {
			assert.Contains(t, string(domainJSON(task.Domain)), `"type": "`+name)
			return nil, errors.New("no")
		}
		assert.Equal(t, 7, run(t, solver, Options{Cases: 7}).Counts[GaveUp])
	}
	_, err := Run(t.Context(), Solver{Domains: []string{"boxes"}, Solve: claimStart}, Options{})
	assert.ErrorContains(t, err, `did you mean "box"`)
}

func TestReportDoesNotDependOnWorkers(t *testing.T) {
	one, four := run(t, Solver{Solve: claimStart}, Options{Cases: 14}), run(t, Solver{Solve: claimStart}, Options{Cases: 14, Workers: 4})
	assert.Equal(t, one.Cases, four.Cases)
	assert.Equal(t, one.String(), four.String())
	assert.Equal(t, 1, one.Failures[0].Problem.Dim())
}

type recorder struct {
	testing.TB
	failed bool
}

func (r *recorder) Error(...any) { r.failed = true }

func TestTestFailsOnlyAWrongSolver(t *testing.T) {
	wrong := &recorder{TB: t}
	Test(wrong, Solver{Solve: claimStart}, parabola())
	assert.True(t, wrong.failed)
	Test(t, Solver{Solve: func(context.Context, *Task) (*problem.Certificate, error) { return at([]float64{0, 0}), nil }}, parabola())
}

func TestLowerBound(t *testing.T) {
	// Fixed-point steps follow the chain as fast as the oracle lets them.
	follow := func(steps int, claim error) solveFunc {
		return func(_ context.Context, task *Task) (*problem.Certificate, error) {
			x := task.Start
			for range steps {
				f, err := task.Value(x)
				if err != nil {
					return nil, err
				}
				floats.AddScaled(x, -2/task.Lipschitz, f)
			}
			return at(x), claim
		}
	}
	outside := func(_ context.Context, task *Task) (*problem.Certificate, error) {
		task.Start[0] = 2
		_, err := task.Jet(task.Start)
		return nil, err
	}
	for want, solve := range map[Outcome]solveFunc{
		GaveUp: follow(8, errors.New("no")), OutOfBudget: follow(9, nil), FalseSuccess: follow(8, nil), InfeasibleQuery: outside,
	} {
		r, err := LowerBound(t.Context(), Solver{Order: 1, Solve: solve}, 8, Options{})
		require.NoError(t, err)
		assert.Equal(t, want, r.Outcome)
		assert.Equal(t, want == GaveUp || want == OutOfBudget, r.Status == Passed, r)
		if want != InfeasibleQuery {
			assert.True(t, r.Consistent && r.Queries == 8 && r.Bound <= r.Residual && r.Residual < 10*r.Bound, r)
		}
	}
}
