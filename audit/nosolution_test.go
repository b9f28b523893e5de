package audit_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/audit"
	"github.com/vicheck/vicheck/problem"
)

// negativeSum is F = 0 on the x ≥ 0 whose sum is at most a bound. That is empty if the bound is negative.
func negativeSum(n int, bound float64) *problem.Problem {
	return constant(zeros(n), problem.Polytope{
		Matrix: []vector{slices.Repeat(problem.Vector(1), n)}, Lower: vector{nil}, Upper: problem.Vector(bound),
		VariableLower: zeros(n),
	})
}

// affineOn is a problem with a constant F. It names its measure, so an empty domain is an outcome and no error.
func affineOn(t *testing.T, f, domain string) *problem.Problem {
	p := parse(t, fmt.Sprintf(`{"operator": {"type": "affine", "matrix": [[0, 0], [0, 0]], "offset": [%s]},
		"domain": %s}`, f, domain))
	p.Measure = string(audit.Tangent)
	return p
}

func TestAnEmptyPolytopeIsRefusedAtOnceOnlyIfItIsSmall(t *testing.T) {
	_, err := audit.NewContext(t.Context(), negativeSum(32, -1))
	require.EqualError(t, err, "domain: the polytope is empty: no point satisfies row 1 within the variables' bounds")
	_, err = audit.NewContext(t.Context(), negativeSum(33, -1))
	require.NoError(t, err)
	_, err = audit.New(negativeSum(33, -1))
	require.ErrorIs(t, err, audit.ErrEmptyDomain)

	factors := []problem.Domain{freeSpace(1), negativeSum(1, 0).Domain, negativeSum(1, -1).Domain}
	_, err = audit.New(constant(zeros(3), problem.Product{Factors: factors}))
	require.ErrorContains(t, err, "domain: factor 3: the polytope is empty")
}

func TestAPointCanMeetAKKTMeasureOnAnEmptyDomain(t *testing.T) {
	p := negativeSum(33, -1e-9)
	bounded := p.Domain.(problem.Polytope)
	bounded.VariableUpper = slices.Repeat(problem.Vector(1), 33)
	p.Domain = bounded
	r := check(t, p, problem.Certificate{X: zeros(33)}, audit.Options{Measure: audit.KKT})
	assert.Equal(t, "verified no-solution", outcomeOf(r))
}

// The rows say that x₁ ≤ x₂ ≤ … ≤ xₙ ≤ x₁ − 1, so the conflict needs them all.
func TestAConflictNamesTwelveRowsAndCountsTheRest(t *testing.T) {
	for n, want := range map[int]string{12: "row 11 and row 12$", 13: `row \d+ and 1 more$`} {
		cycle := problem.Polytope{Lower: make(vector, n), Upper: opposite(unit(n, n-1))}
		for i := range n {
			cycle.Matrix = append(cycle.Matrix, minus(unit(n, i), unit(n, (i+1)%n)))
		}
		_, err := audit.New(constant(zeros(n), cycle))
		assert.Regexp(t, want, err)
	}
}

func TestAProofOfNoSolutionSaysWhichKindItIs(t *testing.T) {
	const (
		ray     = "at every point of the domain, −F points along a direction in which the domain has no end"
		descent = "from any feasible point the objective improves without end along one direction"
		moves   = "; that direction moves coordinate 1"
	)
	for _, c := range []struct {
		p    *problem.Problem
		want string
	}{
		{affineOn(t, "1, 0", box("null, 0", "0, 0")), ray + moves},
		{affineOn(t, "1, 0", polytope("[0, 1]", "0", "0")), ray + moves},
		{affineOn(t, "1, 0", polytope("[0, 1], [0, 1]", "1, null", "null, 0")),
			"the domain is empty: no point satisfies row 1 and row 2"},
		{parse(t, `{"q": [1], "ub": [0]}`), descent + moves},
		{parse(t, `{"P": [[-1]], "q": [-1], "lb": [0]}`), descent + moves},
		{parse(t, `{"q": [1], "lb": [0]}`), ""},
		{affineOn(t, "1, 0", ball("0, 0", "1")), ""},
		{formulas(t, "1", box("null", "null")), ""},
	} {
		proof, isProved := auditorOf(t, c.p).ProveNoSolution(t.Context())
		if assert.Equal(t, c.want != "", isProved, c.want) && isProved {
			assert.Equal(t, c.want, proof.Message)
		}
	}
}

func TestAProgrammeThatIsNotConvexCanLackASolutionToo(t *testing.T) {
	falling := parse(t, `{"P": [[-1]], "q": [-1e-9], "lb": [0]}`)
	for measure, want := range map[audit.Measure]string{
		"": "verified optimum-unproved no-solution", audit.Optimal: "rejected no-solution",
	} {
		assert.Equal(t, want, outcomeOf(check(t, falling, certificate(t, "[0]"), audit.Options{Measure: measure})))
	}
	infeasible := parse(t, `{"P": [[-1]], "q": [0], "G": [[1]], "h": [-1], "lb": [0]}`)
	r := check(t, infeasible, certificate(t, "[0]"), audit.Options{})
	assert.Equal(t, "the problem has no solution, since it is infeasible: no point satisfies row G[0] within the "+
		"variables' bounds. At the point given, row G[0] is above its upper bound -1 by 1, a relative error of 1",
		r.Message)
}

func TestAConflictOfRoundingIsOnlyACautionBesideALargerFault(t *testing.T) {
	p := parse(t, `{"q": [0], "G": [[1], [-1]], "h": [0.3, -0.30000000000000004]}`)
	r := check(t, p, certificate(t, "[1]"), audit.Options{})
	assert.Equal(t, "rejected infeasible optimum-unproved", outcomeOf(r))
	assert.Regexp(t, `^row G\[0\] is above`, r.Message)
}

// A point can be within ε although there is no solution, but it cannot be feasible if the domain is empty.
func TestNoSolutionSettlesAnUndecidedAnswerOnlyIfNoPointCouldPass(t *testing.T) {
	for domain, want := range map[string]string{
		polytope("[0, 1]", "0", "0"):                     "undecided",
		polytope("[0, 1], [0, 1]", "1, null", "null, 0"): "rejected no-solution",
	} {
		a := auditorOf(t, affineOn(t, "1e-9, 0", domain))
		a.WrapFinders(faltering{snap: cannotTell}.wrap)
		r := auditWith(t.Context(), t, a, "[0, 1e-12]", audit.Options{})
		assert.Equal(t, want, outcomeOf(r))
		assert.NotNil(t, r.NoSolution)
	}
}

// Each row x/3 + y/7 = 0 leaves a KKT error of exactly 3/10 for F = (1, 0), and there are too many for exact methods.
func TestAnEmptyDomainDoesNotSettleAnUndecidedKKTError(t *testing.T) {
	const copies = 100
	factors := slices.Repeat([]problem.Domain{problem.Polytope{
		Matrix: []vector{{ratio(1, 3), ratio(1, 7)}}, Lower: zeros(1), Upper: zeros(1),
	}}, copies)
	f := append(slices.Repeat(problem.Vector(1, 0), copies), ratio(0, 1))
	p := constant(f, problem.Product{Factors: append(factors, negativeSum(1, -1e-9).Domain)})
	p.Measure = string(audit.KKT)
	r := check(t, p, problem.Certificate{X: zeros(len(f))}, audit.Options{Epsilon: ratio(3, 10)})
	assert.Equal(t, audit.Undecided, r.Verdict, r.Message)
	assert.NotNil(t, r.NoSolution)
}
