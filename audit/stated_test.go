package audit_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/audit"
	"github.com/vicheck/vicheck/problem"
)

// mps minimises ±(2x + 3y) + 10 over x, y ≥ 0 with x + y ≥ demand and x + 2y ≤ or ≥ 4.
func mps(head string, sign int, capacity string, demand int) string {
	return fmt.Sprintf(`NAME
%sROWS
 N cost
 G demand
 %s cap
COLUMNS
 x cost %d demand 1
 x cap 1
 y cost %d demand 1
 y cap 2
RHS
 RHS1 demand %d cap 4
 RHS1 cost -10
ENDATA
`, head, capacity, 2*sign, 3*sign, demand)
}

var (
	solvableLP   = mps("", 1, "L", 1) // the optimum is 12, at (1, 0)
	infeasibleLP = mps("", 1, "L", 10)
	unboundedLP  = mps("", -1, "G", 1)
	maximisingLP = mps("OBJSENSE\n MAX\n", 1, "L", 1) // the optimum is 18, at (4, 0)
)

func coinFile(status, objective, x string) string {
	return fmt.Sprintf("%s - objective value %s\n      0 x %s 0\n      1 y 0 1\n", status, objective, x)
}

func TestAClaimThatThereIsNoSolutionIsChecked(t *testing.T) {
	for _, c := range []struct {
		problem, status string
		reason          audit.Reason
		says            string
	}{
		{infeasibleLP, "INFEASIBLE", audit.Unsolvable, "row cap within the variables' bounds. The solver is right"},
		{unboundedLP, "UNBOUNDED", audit.Unsolvable, "The solver is right"},
		{infeasibleLP, "UNBOUNDED", audit.Unsolvable, `wrong to report "UNBOUNDED": the problem is infeasible`},
		{unboundedLP, "INFEASIBLE", audit.Unsolvable, `wrong to report "INFEASIBLE": the problem has feasible points`},
		{solvableLP, "INFEASIBLE", audit.WrongStatus, "the problem has an optimum, which lies in [12, 12]"},
		{maximisingLP, "UNBOUNDED", audit.WrongStatus, "the problem has an optimum, which lies in [18, 18]"},
	} {
		for _, measure := range append(measures[:5:5], "", audit.Optimal) {
			answer := certificate(t, "status = "+c.status+"\n")
			r := check(t, parse(t, c.problem), answer, audit.Options{Measure: measure})
			assert.Equal(t, audit.Rejected, r.Verdict)
			assert.Equal(t, c.reason, r.Reason, r.Message)
			assert.Contains(t, r.Message, c.says)
		}
	}
}

func TestAClaimThatCannotBeCheckedIsUndecided(t *testing.T) {
	concave := parse(t, `{"P": [[-1]], "q": [0], "lb": [0]}`)
	r := check(t, concave, certificate(t, "status = UNBOUNDED\n"), audit.Options{})
	assert.Equal(t, audit.Undecided, r.Verdict)
	assert.Contains(t, r.Message, "neither proved nor refuted")
}

func TestAFileWithoutAPointOrAClaim(t *testing.T) {
	stopped := problem.Certificate{Status: "UNDEFINED", Outcome: problem.Stopped}
	assert.Equal(t, audit.Unsolvable, check(t, parse(t, infeasibleLP), stopped, audit.Options{}).Reason)
	_, err := audit.Check(parse(t, solvableLP), &stopped, audit.Options{})
	require.Error(t, err)
}

func TestAClaimBesideAPoint(t *testing.T) {
	for _, measure := range append(measures[:5:5], "", audit.Optimal) {
		options := audit.Options{Measure: measure}
		r := check(t, parse(t, infeasibleLP), certificate(t, coinFile("Infeasible", "20", "10")), options)
		assert.Equal(t, audit.Rejected, r.Verdict)
		assert.Regexp(t, `^the problem has no solution.*demand and row cap.*right to report "Infeasible"$`, r.Message)
		assert.NotRegexp(t, "tighter|would be verified", r.Message)

		r = check(t, parse(t, solvableLP), certificate(t, coinFile("Infeasible", "12", "1")), options)
		assert.Equal(t, audit.Verified, r.Verdict)
		assert.Contains(t, r.Message, `wrong to report "Infeasible"`)
	}
}

func glpkFile(objective, sense, x string) string {
	return fmt.Sprintf(`c Objective:  cost = %[1]s (%s)
s bas 2 2 f f %[1]s
i 1 b 1 0
i 2 b 1 0
j 1 b %[3]s 0
j 2 l 0 0
e o f
`, objective, sense, x)
}

func TestTheStatedObjectiveAndSenseAreCompared(t *testing.T) {
	minimising := mps("OBJSENSE\n MIN\n", 1, "L", 1)
	for _, c := range []struct{ name, problem, answer, kind, says string }{
		{"the same", solvableLP, coinFile("Optimal", "12", "1"), "", ""},
		{"the last digit", solvableLP, coinFile("Optimal", "12.000001", "1"), "", ""},
		{"a rounded point", solvableLP, `{"x": [1.00001, 0], "objective": 12.0000123456789}`, "", ""},
		{"few digits are no excuse", solvableLP, coinFile("Optimal", "12.01", "1"), "stated-objective", "12.01"},
		{"another sign", solvableLP, coinFile("Optimal", "-12", "1"), "stated-objective", "maximise"},
		{"CBC's sign when maximising", maximisingLP, coinFile("Optimal", "-18", "4"), "", ""},
		{"GLPK's constant", solvableLP, glpkFile("-8", "MINimum", "1"), "", ""},
		{"GLPK's constant from CLP", solvableLP, coinFile("Optimal", "-8", "1"), "stated-objective", "another problem"},
		{"maximised", minimising, glpkFile("12", "MAXimum", "1"), "stated-sense", "it maximised"},
		{"minimised", maximisingLP, glpkFile("18", "MINimum", "4"), "stated-sense", "it minimised"},
		{"the same sense", maximisingLP, glpkFile("18", "MAXimum", "4"), "", ""},
	} {
		r := check(t, parse(t, c.problem), certificate(t, c.answer), audit.Options{Epsilon: ratio(1, 1e4)})
		assert.Equal(t, audit.Verified, r.Verdict, c.name)
		var found audit.Caution
		for _, caution := range r.Cautions.All() {
			if caution.Kind != "mps-dialect" {
				assert.Empty(t, found, c.name)
				found = caution
			}
		}
		assert.Equal(t, c.kind, found.Kind, c.name)
		assert.Contains(t, found.Message, c.says, c.name)
	}
}

func TestTheMaximumOfAFileWithoutASenseIsRecognised(t *testing.T) {
	p := parse(t, solvableLP)
	assert.Contains(t, check(t, p, certificate(t, "[4, 0]"), audit.Options{}).Message, "give --maximize")
	assert.NotContains(t, check(t, p, certificate(t, "[2, 0]"), audit.Options{}).Message, "--maximize")
}

func TestSixDigitsFromGLPKGetItsOption(t *testing.T) {
	answer := problem.Certificate{X: problem.Vector(1.33333), Digits: 6, Layout: problem.GLPKReport}
	r := check(t, parse(t, `{"q": [1], "G": [[-3]], "h": [-4]}`), answer, audit.Options{})
	assert.Equal(t, audit.Rejected, r.Verdict)
	assert.Contains(t, r.Message, "with -w")
}

// The programme minimises x over x ≥ 0. Its bracket knows the point 1, or the bound 0, or neither.
func TestAClaimIsRefutedOnlyByAFactThatContradictsIt(t *testing.T) {
	const neither = `the solver reports %q, which was neither proved nor refuted`
	for _, c := range []struct{ known, status, want, says string }{
		{"", "INFEASIBLE", "undecided", neither},
		{"", "UNBOUNDED", "undecided", neither},
		{"point", "INFEASIBLE", "rejected status", "the solver is wrong to report %q: the problem has feasible points"},
		{"point", "UNBOUNDED", "undecided", neither},
		{"bound", "INFEASIBLE", "undecided", neither},
		{"bound", "UNBOUNDED", "rejected status", "the solver is wrong to report %q: the objective is bounded"},
	} {
		a := auditorOf(t, parse(t, `{"q": [1], "lb": [0]}`))
		switch bracket := a.DetachBracket(); c.known {
		case "point":
			bracket.OfferPoint(problem.Vector(1))
		case "bound":
			bracket.OfferMultipliers(zeros(1), nil)
		}
		r := auditWith(t.Context(), t, a, "status = "+c.status+"\n", audit.Options{})
		assert.Equal(t, c.want, outcomeOf(r), c)
		assert.Equal(t, fmt.Sprintf(c.says, c.status), r.Message)
	}
}

func TestAStatusThatWasNotCheckedIsOnlyQuoted(t *testing.T) {
	const quoted = "^the solver itself reports"
	lp := parse(t, `{"q": [1], "lb": [0]}`)
	stopped := problem.Certificate{X: zeros(1), Status: "limit", Outcome: problem.Stopped}
	assert.Regexp(t, quoted, check(t, lp, stopped, audit.Options{}).Message)

	claim := problem.Certificate{X: problem.Vector(1), Status: "infeasible", Outcome: problem.Infeasible}
	assert.Regexp(t, quoted, check(t, lp, claim, audit.Options{VerdictOnly: true}).Message)
	r := check(t, formulas(t, "1", box("0", "1")), claim, audit.Options{})
	assert.Regexp(t, quoted, r.Message)
	assert.NotContains(t, r.Message, "tighter tolerances")

	stopped.X = nil
	assert.NotContains(t, check(t, parse(t, infeasibleLP), stopped, audit.Options{}).Message, "solver")
}

func stating(x, objective float64) problem.Certificate {
	stated := &problem.Stated{Value: problem.Number(objective), Error: ratio(0, 1)}
	return problem.Certificate{X: problem.Vector(x), Objective: stated}
}

// A solver's sums are allowed 1e-9 of their terms. A point with d ≥ 6 digits is allowed 10^(1−d) of |x·F| besides.
func TestAStatedObjectiveMayDifferByItsRoundingAndNoMore(t *testing.T) {
	for _, c := range []struct {
		p                       *problem.Problem
		x, objective, allowance float64
		digits                  int
	}{
		{parse(t, `{"q": [1], "lb": [0]}`), 0, 0, 1e-9, 0},
		{parse(t, `{"q": [1], "lb": [1000]}`), 1000, 1000, 4e-6, 0},
		{parse(t, `{"q": [1], "lb": [1000]}`), 1000, 1000, 1e-4, 8},
		{parse(t, `{"P": [[1]], "q": [-1000]}`), 1000, -5e5, 1.5e-3, 0},
		{saddleOn(t, "min", "x^2 + 5", box("0", "1")), 0, 5, 5e-9, 0},
	} {
		for share, want := range map[float64][]string{0.9: nil, 1.1: {"stated-objective"}} {
			answer := stating(c.x, c.objective+share*c.allowance)
			answer.Digits = c.digits
			assert.Equal(t, want, cautionKinds(check(t, c.p, answer, audit.Options{})), "%v of %v", share, c.allowance)
		}
	}
}

func TestEachSolverIsAllowedOnlyItsOwnHabit(t *testing.T) {
	maximum := &problem.Problem{ // of x + 10, which is 11
		Operator: problem.Quadratic{
			Matrix: problem.SparseOf([]vector{zeros(1)}), Offset: problem.Vector(1), Constant: ratio(10, 1),
			Maximize: true,
		},
		Domain: problem.Box{Lower: zeros(1), Upper: problem.Vector(1)},
	}
	for _, c := range []struct {
		p         *problem.Problem
		solver    string
		objective float64
		want      []string
	}{
		{maximum, "QSopt_ex", 1, nil},
		{maximum, "HiGHS", 1, []string{"stated-objective"}},
		{maximum, "HiGHS", -11, []string{"stated-objective"}},
		{saddleOn(t, "max", "x + 10", box("0", "1")), "QSopt_ex", 1, []string{"stated-objective"}},
	} {
		answer := stating(1, c.objective)
		answer.Solver = c.solver
		assert.Equal(t, c.want, cautionKinds(check(t, c.p, answer, audit.Options{})), c.solver)
	}
}

func TestWhatIsStatedIsComparedOnlyWithWhatIsKnown(t *testing.T) {
	failed := stating(0, 7)
	failed.Outcome = problem.Stopped
	assert.Empty(t, cautionKinds(check(t, parse(t, `{"q": [1], "lb": [0]}`), failed, audit.Options{})))

	tooLarge := saddleOn(t, "max", "-exp(x)", box("1e9", "2e9"))
	assert.Empty(t, cautionKinds(check(t, tooLarge, stating(1e9, 7), audit.Options{})))
	blurred := saddleOn(t, "min", blurredSquare, box("0", "1"))
	assert.Empty(t, cautionKinds(check(t, blurred, stating(0, 0), audit.Options{})))

	maximised := problem.Certificate{X: zeros(1), Sense: problem.Maximize}
	assert.Empty(t, cautionKinds(check(t, formulas(t, "x", box("0", "1")), maximised, audit.Options{})))
	r := check(t, saddleOn(t, "min", "x^2", box("0", "1")), maximised, audit.Options{})
	assert.Equal(t, []string{"stated-sense"}, cautionKinds(r))
}
