package audit

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/vicheck/vicheck/audit/internal/check"
	"github.com/vicheck/vicheck/audit/internal/find"
	"github.com/vicheck/vicheck/internal/exact/interval"
	"github.com/vicheck/vicheck/internal/exact/rational"
	"github.com/vicheck/vicheck/problem"
)

// A solver's file states more than a point: how the run ended, the objective, and sometimes its sense. This file
// compares those with what the audit found. A difference often means that the two did not read the same problem.

func reportsFailure(c *problem.Certificate) bool {
	return c.Outcome != "" && c.Outcome != problem.Solved
}

func (j *job) claimsNoSolution() bool {
	claims := []problem.Outcome{problem.Infeasible, problem.Unbounded, problem.InfeasibleOrUnbounded}
	return slices.Contains(claims, j.certificate.Outcome)
}

// checkClaim judges a solver's claim that a programme has no solution. It proves the claim right, or gives the proved
// fact that refutes it, or does neither.
func (j *job) checkClaim() (isRight bool, refutation string) {
	claim := j.certificate.Outcome
	conflict, _ := j.bracket.Conflict()
	switch {
	case conflict != nil && claim == problem.Unbounded:
		return false, "the problem is infeasible"
	case j.bracket.Ray() != nil && claim == problem.Infeasible:
		return false, "the problem has feasible points"
	case j.bracket.HasNoSolution():
		return true, ""
	case j.hasOptimum():
		return false, "the problem has an optimum, which " + j.whereOptimumLies()
	case j.bracket.Point() != nil && claim == problem.Infeasible:
		return false, "the problem has feasible points"
	case j.bracket.Optimum().Lo != nil && claim == problem.Unbounded:
		return false, "the objective is bounded"
	}
	return false, ""
}

// describeClaim says whether the solver is right that there is no solution.
func (j *job) describeClaim() string {
	switch isRight, refutation := j.checkClaim(); {
	case isRight:
		return fmt.Sprintf("the solver is right to report %q", j.certificate.Status)
	case refutation != "":
		return fmt.Sprintf("the solver is wrong to report %q: %s", j.certificate.Status, refutation)
	}
	return fmt.Sprintf("the solver reports %q, which was neither proved nor refuted", j.certificate.Status)
}

// auditStatus gives the verdict on a file that holds no point, only how its solver failed. If that is no claim about
// the problem, and the problem may well have a solution, the error says that there is nothing to audit.
func (j *job) auditStatus(ctx context.Context) error {
	j.enter(ctx, "checking whether the problem has a solution", nil)
	j.bracketOptimum(ctx)
	r := &j.report
	switch _, refutation := j.checkClaim(); {
	case r.NoSolution != nil:
		r.Verdict, r.Reason, r.Message = Rejected, Unsolvable, j.describeNoSolution()
		if j.claimsNoSolution() {
			r.Message = twoSentences(r.Message, j.describeClaim())
		}
	case !j.claimsNoSolution():
		_, err := j.certificate.Match(j.problem)
		return cmp.Or(err, problem.ErrNoPoint)
	case refutation != "":
		r.Verdict, r.Reason, r.Message = Rejected, WrongStatus, j.describeClaim()
	default:
		r.Message = j.describeClaim()
	}
	return nil
}

// mentionStatus adds to the message how the solver said that it ended, unless that was well.
func (j *job) mentionStatus() {
	c, r := j.certificate, &j.report
	switch {
	case !reportsFailure(c):
	case j.claimsNoSolution() && j.isProgram() && j.bracket != nil:
		r.Message = twoSentences(r.Message, j.describeClaim())
	default:
		const format = "the solver itself reports %q (%s), and at its point %s"
		r.Message = fmt.Sprintf(format, c.Status, c.Outcome, r.Message)
	}
}

// cautionIfOtherSense compares the sense that the file states with the problem's.
func (j *job) cautionIfOtherSense() {
	has, maximises := j.sense()
	stated := j.certificate.Sense
	if !has || stated == "" || (stated == problem.Maximize) == maximises {
		return
	}
	did, does := "maximised", "minimises"
	if maximises {
		did, does = "minimised", "maximises"
	}
	j.report.Cautions = j.report.Cautions.With("stated-sense", fmt.Sprintf(
		"the solver says that it %s the objective, but the problem as it was read %s it", did, does))
}

// cautionIfOtherObjective compares the objective that the file states with ours at the point.
func (j *job) cautionIfOtherObjective(objective check.Number) {
	c := j.certificate
	if c.Objective == nil || !objective.Bounded() || reportsFailure(c) {
		return
	}
	noise := j.objectiveNoise(objective)
	if find.Float(rational.Sub(objective.Hi, objective.Lo)) > noise { // ours is too vague to contradict theirs
		return
	}
	stated, allowance := c.Objective.Value, find.Float(c.Objective.Error)+noise
	isStated := func(value *big.Rat) bool { return math.Abs(find.Float(rational.Sub(value, stated))) <= allowance }
	if slices.ContainsFunc(j.asSolverPrints(objective.Lo), isStated) {
		return
	}
	cause := "the solver may have read another problem, or the answer may belong to one"
	if isStated(rational.Neg(objective.Lo)) {
		cause = "the signs differ, so one of the two may maximise where the other minimises"
	}
	j.report.Cautions = j.report.Cautions.With("stated-objective", fmt.Sprintf(
		"the solver gives the objective as %s, but at its point it is %s: %s",
		inDigits(stated, objectiveDigits, toNearest), inDigits(objective.Lo, objectiveDigits, toNearest), cause))
}

// asSolverPrints lists the numbers that the file's solver may print for an objective, without having misread anything.
func (j *job) asSolverPrints(objective *big.Rat) []*big.Rat {
	values := []*big.Rat{objective}
	quadratic, ok := j.problem.Operator.(problem.Quadratic)
	if !ok {
		return values
	}
	c, withoutConstant := j.certificate, rational.Sub(objective, quadratic.Constant)
	switch {
	case strings.Contains(c.Solver, "GLPK"): // which gives the constant of an MPS file the other sign
		values = append(values, rational.Sub(withoutConstant, quadratic.Constant))
	case strings.Contains(c.Solver, "QSopt"):
		values = append(values, withoutConstant)
	case c.Layout == problem.CoinText && quadratic.Maximize:
		values = append(values, rational.Neg(objective))
	}
	return values
}

// objectiveNoise estimates how far the solver's objective may be from ours because it printed the point
// to few digits, and because it computed in floating point.
func (j *job) objectiveNoise(objective check.Number) float64 {
	const (
		fewestDigits = 6    // that any solver prints; a file with fewer has left out trailing zeros
		solverNoise  = 1e-9 // relative to the objective's terms
	)
	share := solverNoise
	if digits := j.certificate.Digits; digits > 0 {
		share += math.Pow(10, float64(1-max(digits, fewestDigits)))
	}
	terms := 0.0
	x, f := find.Floats(interval.Points(j.question.X)), find.Floats(j.finding.F)
	for i := range x {
		terms += math.Abs(x[i] * f[i])
	}
	// Near a minimum F is small although its terms are not, and they are what the solver summed.
	size := terms + math.Abs(find.Float(objective.Lo))
	if quadratic, ok := j.problem.Operator.(problem.Quadratic); ok {
		for i, cost := range quadratic.Offset {
			size += math.Abs(x[i] * find.Float(cost))
		}
	}
	return share*terms + solverNoise*max(1, size)
}
