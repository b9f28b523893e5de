package audit_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/audit"
	"github.com/vicheck/vicheck/problem"
)

// A parabola is the objective ½·a·x² + b·x + 5 on [0, 2]. Its numbers are exact in floating point.
type parabola struct {
	a, b     int64
	maximise bool
}

func (p parabola) at(x float64) float64 { return float64(p.a)*x*x/2 + float64(p.b)*x + 5 }

// optimum is at an end or at the vertex, which is at 1 wherever it is inside.
func (p parabola) optimum() float64 {
	if p.maximise {
		return max(p.at(0), p.at(1), p.at(2))
	}
	return min(p.at(0), p.at(1), p.at(2))
}

func (p parabola) operators() []problem.Operator {
	saddle := problem.Saddle{Min: []string{"x"}, Objective: fmt.Sprintf("(%d)*x^2/2 + (%d)*x + 5", p.a, p.b)}
	if p.maximise {
		saddle.Min, saddle.Max = nil, saddle.Min
	}
	return []problem.Operator{saddle, problem.Quadratic{
		Matrix: problem.SparseOf([]vector{{ratio(p.a, 1)}}), Offset: vector{ratio(p.b, 1)}, Constant: ratio(5, 1),
		Maximize: p.maximise,
	}}
}

// The answers are far from optimal, so that a bound which is wrong by the gap shows.
func TestWhatIsSaidOfAnObjectiveIsTrueInEachFormAndOnEachDomain(t *testing.T) {
	domains := []problem.Domain{
		problem.Box{Lower: problem.Vector(0), Upper: problem.Vector(2)},
		problem.Ball{Center: problem.Vector(1), Radius: ratio(1, 1)},
	}
	for _, p := range []parabola{
		{2, -2, false}, {2, -2, true}, {-2, 2, false}, {-2, 2, true}, {0, 1, false}, {0, 1, true},
	} {
		for _, operator := range p.operators() {
			for _, domain := range domains {
				for _, ε := range []int64{0, 9} {
					r := check(t, &problem.Problem{Operator: operator, Domain: domain},
						problem.Certificate{X: vector{ratio(1, 2)}}, audit.Options{Epsilon: ratio(ε, 1)})
					p.requireTrueAtOneHalf(t, r, fmt.Sprintf("%v as a %T on a %T", p, operator, domain))
				}
			}
		}
	}
}

func (p parabola) requireTrueAtOneHalf(t *testing.T, r *audit.Report, name string) {
	require.Nil(t, r.NoSolution, name)
	require.Equal(t, &audit.Enclosure{Lower: p.at(0.5), Upper: p.at(0.5)}, r.Objective, name)
	if p.a == 0 || p.a < 0 == p.maximise {
		require.True(t, r.OptimumAtLeast != nil && r.OptimumAtMost != nil, "%s is convex", name)
	}
	require.False(t, r.OptimumAtLeast != nil && *r.OptimumAtLeast > p.optimum(), name)
	require.False(t, r.OptimumAtMost != nil && *r.OptimumAtMost < p.optimum(), name)
	if e, distance := r.ObjectiveError, math.Abs(p.at(0.5)-p.optimum()); e != nil {
		require.True(t, e.Lower <= distance && distance <= e.Upper, name)
	}
}

func TestASaddleWithTwoPlayersHasNoOptimum(t *testing.T) {
	p := &problem.Problem{
		Operator: problem.Saddle{Min: []string{"x"}, Max: []string{"y"}, Objective: "x*y"},
		Domain:   problem.Box{Lower: problem.Vector(-1, -1), Upper: problem.Vector(1, 1)},
	}
	r := check(t, p, problem.Certificate{X: problem.Vector(0, 0)}, audit.Options{})
	assert.Equal(t, audit.Verified, r.Verdict)
	assert.Nil(t, r.OptimumAtLeast)
	assert.Nil(t, r.OptimumAtMost)
}

func saddleOn(t *testing.T, player, objective, domain string) *problem.Problem {
	const format = `{"operator": {"type": "saddle", %q: ["x"], "objective": %q}, "domain": %s}`
	return parse(t, fmt.Sprintf(format, player, objective, domain))
}

// bracketOf shows the bounds on the optimum, with a dot for one that is absent.
func bracketOf(r *audit.Report) string {
	end := func(x *float64) string {
		if x == nil {
			return "."
		}
		return fmt.Sprint(*x)
	}
	return end(r.OptimumAtLeast) + " " + end(r.OptimumAtMost)
}

func TestTheObjectiveAndTheEndsOfTheBracket(t *testing.T) {
	for _, c := range []struct {
		p                 *problem.Problem
		x                 string
		measure           audit.Measure
		bracket           string
		objective, excess *audit.Enclosure
	}{
		{parse(t, `{"P": [[2]], "q": [-2], "lb": [0], "ub": [4]}`), "[3]", "", "-1 -1", exactly(3), exactly(4)},
		{parse(t, `{"q": [1], "lb": [0]}`), "[1e-10]", audit.Tangent, "0 0", exactly(0), exactly(0)},
		{parse(t, `{"P": [[-2]], "q": [0], "lb": [0], "ub": [4]}`), "[3]", "", ". -9", exactly(-9), nil},
		{parse(t, `{"q": [1], "lb": [0]}`), "[-1]", audit.Tangent, "0 0", nil, nil},
		{parse(t, `{"q": [-1], "lb": [0]}`), "[1]", "", ". .", exactly(-1), nil},
		{saddleOn(t, "min", "x^2", box("1", "4")), "[2]", "", "0 4", exactly(4), nil},
		{saddleOn(t, "max", "x^2", box("1", "4")), "[2]", "", "4 .", exactly(4), nil},
		// The objective at a point outside the domain bounds nothing.
		{saddleOn(t, "min", "x^2", box("1", "4")), "[0]", audit.Natural, ". .", exactly(0), nil},
	} {
		r := check(t, c.p, certificate(t, c.x), audit.Options{Measure: c.measure, KeepMeasure: true})
		assert.Equal(t, c.bracket, bracketOf(r), r.Message)
		assert.Equal(t, c.objective, r.Objective, r.Message)
		assert.Equal(t, c.excess, r.ObjectiveError, r.Message)
	}
}

// This is x² in truth, but 128 bits enclose it only to within some thousands.
const blurredSquare = "x^2 + 1e42*(sqrt(2)^2 - 2)"

func TestAWideEnclosureOfTheObjectiveWidensTheBracket(t *testing.T) {
	r := check(t, saddleOn(t, "min", blurredSquare, box("0", "1")), certificate(t, "[0]"), audit.Options{})
	assert.Negative(t, *r.OptimumAtLeast)
	assert.Positive(t, *r.OptimumAtMost)
}

func TestTheToleranceOfTheObjectiveIsReportedWhereItIsUsed(t *testing.T) {
	p, answer := parse(t, `{"q": [1], "lb": [0]}`), certificate(t, "[0]")
	assert.Equal(t, 1e-4, check(t, p, answer, audit.Options{}).ObjectiveEpsilon)
	for _, τ := range []float64{0, 0.5} {
		r := check(t, p, answer, audit.Options{Measure: audit.Tangent, ObjectiveEpsilon: problem.Number(τ)})
		assert.Equal(t, τ, r.ObjectiveEpsilon)
		assert.Equal(t, "the tangent residual is 0, within ε = 1e-06", r.Message)
	}
}

// The answer breaks the row by less than ε, and is ten times the optimum.
func TestAFilesOwnMeasureLetsTheOptimumDecideOnlyIfItIsRelative(t *testing.T) {
	p := parse(t, `{"q": [-1], "G": [[1e-7]], "h": [1e-7], "lb": [0], "ub": [10]}`)
	for measure, want := range map[string]string{
		"kkt": "verified wrong-optimum", "relative-kkt": "rejected objective",
	} {
		p.Measure = measure
		assert.Equal(t, want, outcomeOf(check(t, p, certificate(t, "[10]"), audit.Options{})))
	}
	noProgramme := constant(zeros(1), freeSpace(1))
	noProgramme.Measure = "relative-kkt"
	assert.Equal(t, "verified", outcomeOf(check(t, noProgramme, certificate(t, "[0]"), audit.Options{})))
}

// The objective −x² on [−1, 2] has a local minimum at −1, and is lower at 1.5 and at 2.
func TestALocalMinimumIsJudgedAlikeWhateverWasAuditedBefore(t *testing.T) {
	p := parse(t, `{"P": [[-2]], "q": [0], "lb": [-1], "ub": [2]}`)
	for _, measure := range optimumMeasures {
		options := audit.Options{Measure: measure}
		a, best := auditorOf(t, p), -1.0
		for _, x := range []float64{-1, 1.5, -1, 2, -1, 0} {
			answer := fmt.Sprintf("[%v]", x)
			alone := check(t, p, certificate(t, answer), options)
			r := auditWith(t.Context(), t, a, answer, options)
			assert.Equal(t, outcomeOf(alone), outcomeOf(r), answer)
			assert.Equal(t, bracketOf(alone), bracketOf(r), answer)
			if math.Abs(x) > math.Abs(best) {
				best = x
			}
			assert.Equal(t, best, float(a.BestPoint()[0]))
		}
		auditWith(t.Context(), t, a, "[1]", audit.Options{VerdictOnly: true}) // which needs no bracket
		assert.Equal(t, best, float(a.BestPoint()[0]))
	}
}

// The answer and its multipliers bracket the optimum by [0, 2000], which settles nothing. The programme is too large
// to be solved exactly first.
func TestABracketIsNarrowedUntilItSettlesTheObjective(t *testing.T) {
	const variables = 40
	all := func(entry string) string { return "[" + strings.Repeat(entry+", ", variables-1) + entry + "]" }
	p := parse(t, fmt.Sprintf(`{"q": %s, "lb": %s, "ub": %s}`, all("1e-7"), all("0"), all("1e9")))
	r := check(t, p, certificate(t, all("5e8")), audit.Options{VerdictOnly: true})
	assert.Equal(t, "rejected objective", outcomeOf(r), r.Message)
}
