package solver_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/impl/oracle"
	"github.com/vicheck/vicheck/impl/solver"
)

// A hierarchy that is a level short still returns true certificates, and at any
// Q within reach it makes fewer queries, so no bound tells the two apart.
func TestPaperRunsAllItsLevels(t *testing.T) {
	for p := 2; p <= 4; p++ {
		given := task[num.DD](rotating(p).atAccuracy(2))
		problem := given.Problem
		s := solver.Setting[num.DD]{Domain: problem.Domain, Order: p, Lipschitz: problem.Lipschitz, Diameter: problem.Domain.Diameter()}
		var top solver.ResidualSolver[num.DD]
		var trial solver.Trial[num.DD] = solver.BaseTrial[num.DD]{Setting: s}
		for range p - 1 {
			top = solver.ExtrapolatedHalpern[num.DD]{Setting: s, Strong: solver.AdaptiveStrong[num.DD]{Setting: s, Trial: trial}}
			trial = solver.RestartTrial[num.DD]{Setting: s, Residual: top}
		}
		assembled := oracle.New(t.Context(), given.Operator, problem.Domain, oracle.Unlimited)
		want, err := top.SolveWithin(assembled, problem.Start, s.Diameter, problem.Epsilon)
		require.NoError(t, err)

		paper := oracle.New(t.Context(), given.Operator, problem.Domain, oracle.Unlimited)
		got, err := solver.Paper[num.DD]{}.Solve(paper, problem)
		require.NoError(t, err)
		require.Equal(t, assembled.Queries(), paper.Queries(), "p = %d", p)
		require.Equal(t, want, got)
	}
}
