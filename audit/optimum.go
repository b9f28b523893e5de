package audit

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/vicheck/vicheck/audit/internal/check"
	"github.com/vicheck/vicheck/audit/internal/find"
	"github.com/vicheck/vicheck/internal/exact/interval"
	"github.com/vicheck/vicheck/internal/exact/rational"
	"github.com/vicheck/vicheck/internal/system/lists"
	"github.com/vicheck/vicheck/internal/system/work"
	"github.com/vicheck/vicheck/problem"
)

// A small relative KKT error says that an answer solves a nearby problem. This file asks whether it solves the user's
// own: it has the optimum of a linear or quadratic programme bracketed, and compares the answer's objective with that.

// objectiveEpsilonFactor times ε is the default τ.
var objectiveEpsilonFactor = big.NewRat(100, 1)

// A standing is what is proved of an objective's value beside the optimum.
type standing int

const (
	unproved standing = iota
	agrees
	disagrees
	noSolution
	inconsistentByRounding // there is no solution, but rounding errors in the data would explain that
)

// isProgram reports whether the problem is a linear or quadratic programme.
func (a *Auditor) isProgram() bool {
	_, isQuadratic := a.problem.Operator.(problem.Quadratic)
	return isQuadratic && a.isPolyhedral()
}

// prepareBracket states the programme as a minimisation, once.
func (a *Auditor) prepareBracket(ctx context.Context) {
	if a.bracket != nil {
		return
	}
	quadratic := a.problem.Operator.(problem.Quadratic)
	program := check.Program{Gradient: a.operator.(check.Affine), Constant: quadratic.Constant}
	program.Set, _ = a.domain.Flatten()
	if quadratic.Maximize {
		program.Constant = rational.Neg(quadratic.Constant)
	}
	switch {
	case find.Entries(program.Gradient.Matrix) == 0 || a.examine(ctx).Everywhere():
		program.Convexity = check.ConvexEverywhere
	case a.monotonicity(ctx).Status == Proved:
		program.Convexity = check.ConvexOnSet
	}
	a.meter.Spend(0) // a proof of convexity that was cut short is not kept
	a.openBracket(program)
}

func (a *Auditor) openBracket(program check.Program) {
	a.bracket = check.NewBracket(program)
	a.optimizer = find.NewOptimizer(&a.meter, a.bracket)
}

// forgetAnswers keeps a verdict from depending on the order of the answers. No optimum is sought for a programme that
// is not proved convex, so its bracket holds only the best answer so far, and would reject a later local minimum.
func (a *Auditor) forgetAnswers() {
	if a.bracket == nil || a.bracket.Point() == nil || a.bracket.Program().Convexity != check.NotProvedConvex {
		return
	}
	a.forgotten = a.bestPoint()
	a.openBracket(a.bracket.Program())
}

// narrow works on the bracket until isEnough says so, or the budget is spent.
func (a *Auditor) narrow(ctx context.Context, guess find.Guess, budget float64, isEnough func() bool) {
	a.prepareBracket(ctx)
	// If the search is cut short, the bracket keeps what it has got.
	_ = a.meter.Run(ctx, budget, func() { a.optimizer.Narrow(guess, budget, isEnough) })
	a.meter.Spend(0)
}

// hasOptimum reports whether the programme is proved to have a solution.
func (a *Auditor) hasOptimum() bool { return a.bracket.Optimum().Bounded() }

// verdictBudget is the work that the bracket may take when a verdict depends on it: two seconds or so for a small
// problem, and up to twenty for a large one.
func (a *Auditor) verdictBudget() float64 { return min(2e9+200*a.evaluationCost(), 2e10) }

// ownSense turns a value of the minimised objective into one of the user's.
func (a *Auditor) ownSense(x check.Number) check.Number {
	if _, maximises := a.sense(); maximises {
		return x.Neg()
	}
	return x
}

// BestPoint returns the point with the best objective among those that the audits so far have proved
// feasible, or nil. It is only for a linear or quadratic programme, and for a small one it is an exact solution.
func (a *Auditor) BestPoint() []*big.Rat {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	if a.bracket == nil {
		return nil
	}
	return slices.Clone(a.bestPoint())
}

func (a *Auditor) bestPoint() []*big.Rat {
	x, objective := a.bracket.Point(), a.bracket.Program().Objective
	if x == nil || (a.forgotten != nil && objective(a.forgotten).Cmp(objective(x)) < 0) {
		return a.forgotten
	}
	return x
}

// optimumDecides reports whether the verdict depends on the optimum, once the relative KKT test is passed.
func (j *job) optimumDecides() bool {
	return j.report.Measure == Optimal || (j.isProgram() && j.options.Measure == "" && j.report.Measure == RelativeKKT)
}

// objectiveEpsilon returns τ for a given ε.
func (j *job) objectiveEpsilon(ε *big.Rat) *big.Rat {
	return cmp.Or(j.options.ObjectiveEpsilon, rational.Mul(objectiveEpsilonFactor, ε))
}

// standing compares the objective at the point that was judged with the bracket as it is.
func (j *job) standing(τ *big.Rat) standing {
	if conflict, isFirm := j.bracket.Conflict(); conflict != nil && !isFirm {
		return inconsistentByRounding
	}
	if j.bracket.HasNoSolution() {
		return noSolution
	}
	switch agree, disagree := check.Agreement(j.value, j.bracket.Optimum(), τ); {
	case agree:
		return agrees
	case disagree:
		return disagrees
	}
	return unproved
}

// bracketOptimum narrows the bracket as far as this audit needs, and puts it in the report.
func (j *job) bracketOptimum(ctx context.Context) {
	j.prepareBracket(ctx)
	passed, τ := j.report.Verdict == Verified, j.objectiveEpsilon(j.question.Epsilon)
	var guess find.Guess
	if j.finding != nil {
		x := j.question.X
		if j.finding.Point != nil { // which is rational on a polyhedron
			x = lists.Map(j.finding.X, func(entry check.Number) *big.Rat { return entry.Lo })
		}
		j.value = j.bracket.Program().Objective(x)
		guess = find.Guess{X: x, IsNear: passed}
		if j.finding.Conditions != nil {
			guess.Multipliers = j.finding.Conditions.Witness.Multipliers
		}
	}
	isEnough := func() bool { return j.hasOptimum() && (!passed || j.standing(τ) != unproved) }
	j.narrow(ctx, guess, j.bracketBudget(), isEnough)
	j.reportBracket()
}

// bracketBudget gives the most work where the most depends on it.
func (j *job) bracketBudget() float64 {
	passed := j.report.Verdict == Verified
	switch {
	case j.report.Measure == Optimal && (passed || j.claimsNoSolution()):
		return work.Unlimited
	case j.claimsNoSolution() || (passed && j.report.Measure.isRelative()):
		return j.verdictBudget()
	case !passed:
		return j.verdictBudget() / 2
	}
	return min(extraBudget, 2e8+10*j.evaluationCost())
}

func (j *job) reportBracket() {
	r := &j.report
	if r.NoSolution = j.noSolutionOfProgram(); r.NoSolution != nil {
		return
	}
	optimum := j.bracket.Optimum()
	r.setOptimum(j.ownSense(optimum))
	if j.value != nil && j.finding.F != nil && optimum.Bounded() {
		r.ObjectiveError = enclosure(j.objectiveError())
	}
}

// objectiveError encloses the distance from the objective to the optimum.
func (j *job) objectiveError() check.Number {
	return check.NewArithmetic(check.ReachPrecision).Sub(interval.Point(j.value), j.bracket.Optimum()).Abs()
}

func (r *Report) setOptimum(optimum check.Number) {
	least, most := optimum.Floats()
	if !math.IsInf(least, 0) {
		r.OptimumAtLeast = &least
	}
	if !math.IsInf(most, 0) {
		r.OptimumAtMost = &most
	}
}

// noSolutionOfProgram returns the bracket's proof that there is no solution, or nil.
func (a *Auditor) noSolutionOfProgram() *NoSolution {
	if !a.bracket.HasNoSolution() {
		return nil
	}
	set := a.bracket.Program().Set
	w := check.Witness{Direction: a.bracket.Ray(), Multipliers: rational.Zeros(set.Rows.Dim())}
	if conflict, _ := a.bracket.Conflict(); conflict != nil {
		w = check.Witness{Direction: rational.Zeros(set.Dim()), Multipliers: conflict}
	}
	return &NoSolution{a.describeRay(set, w), w.Direction, w.Multipliers}
}

// judgeOptimum applies the bracket to an answer that has passed its measure.
func (j *job) judgeOptimum() {
	r, τ := &j.report, j.objectiveEpsilon(j.question.Epsilon)
	r.ObjectiveEpsilon = nearestFloat(τ)
	s := j.standing(τ)
	finding := j.describeStanding(s, τ)
	decides, isStrict := j.optimumDecides(), r.Measure == Optimal
	switch {
	case s == agrees:
		if r.Measure.isRelative() {
			r.Message = finding + "; " + r.Message
		}
	case !decides:
		if s != unproved {
			r.Cautions = r.Cautions.With(WrongOptimum, finding)
		}
	case s == disagrees:
		r.Verdict, r.Reason, r.Message = Rejected, WrongObjective, j.despiteMeasure(finding)
	case s == noSolution || (s == inconsistentByRounding && isStrict):
		r.Verdict, r.Reason, r.Message = Rejected, Unsolvable, j.despiteMeasure(finding)
	case isStrict:
		r.Verdict, r.Message = Undecided, r.Message+", but "+finding
	default:
		r.Cautions = r.Cautions.With(OptimumUnproved, finding)
	}
}
