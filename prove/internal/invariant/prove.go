package invariant

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/vicheck/vicheck/prove/internal/forall"
	"github.com/vicheck/vicheck/prove/internal/identity"
	"github.com/vicheck/vicheck/prove/internal/lang"
	"github.com/vicheck/vicheck/prove/internal/program"
	"github.com/vicheck/vicheck/prove/internal/symbolic"
)

// A Result is a certificate, or nil, with what the user should be told.
type Result struct {
	Certificate *forall.Certificate
	Notes       []string
}

// Applies reports whether the theorem has a loop or a sum with symbolic ends, which only an induction can follow.
func Applies(t lang.Theorem) bool {
	isOpen, err := hasOpenLoops(t)
	if err != nil { // it may take a cut before the text can be followed
		return slices.Contains(t.Goals(), lang.Goal{Kind: lang.Defined})
	}
	return isOpen
}

func hasOpenLoops(t lang.Theorem) (bool, error) {
	o, err := t.Run(lang.Goal{Kind: lang.Conclusion}, lang.View{})
	return err == nil && len(o.Outline.Loops)+len(o.Outline.Indices) > 0, err
}

// Lengths returns the parameters that have one value, and set the length of a loop too long to follow step by step.
func Lengths(t lang.Theorem) (names []string) {
	for _, s := range t.Settings {
		wider, err := forall.Widen(t, []string{s.Name})
		if err != nil || s.Value.Compare(program.Whole(mostStepsInFull)) <= 0 {
			continue
		}
		if isOpen, _ := hasOpenLoops(wider); isOpen {
			names = append(names, s.Name)
		}
	}
	return names
}

// FailedInvariants says which of the file's invariants cannot be proved.
func FailedInvariants(ctx context.Context, t lang.Theorem) []string {
	s := &search{ctx: ctx, progress: func(string) {}, theorem: t}
	if Applies(t) {
		_ = attempt(s.proveGiven) // there is then less to report
	}
	return s.notes
}

// A search holds the invariants proved so far, in its theorem and in its certificate.
type search struct {
	ctx         context.Context
	progress    func(stage string)
	theorem     lang.Theorem
	certificate forall.Certificate
	notes       []string
	// variable is the index of the invariants that it writes.
	variable string
}

// Prove looks for a proof by induction.
func Prove(ctx context.Context, t lang.Theorem, progress func(stage string)) Result {
	s := &search{ctx: ctx, progress: progress, theorem: t, variable: freeName(t.Claim)}
	proved := false
	if err := attempt(func() { proved = s.run() }); err != nil {
		s.notes = append(s.notes, err.Error())
	}
	if !proved {
		return Result{Notes: s.notes}
	}
	return Result{&s.certificate, s.notes}
}

// attempt returns an error if the work passes a limit of the exact arithmetic.
func attempt(work func()) (err error) {
	defer program.Recover(&err)
	work()
	return nil
}

// freeName avoids i, which the language gives to the variables of sums.
func freeName(claim *lang.Claim) string {
	name := "t"
	for _, other := range []string{"s", "j", "m", "τ", "step", "step'"} {
		if claim.Defines(name) {
			name = other
		}
	}
	return name
}

func (s *search) run() (proved bool) {
	if defined := (lang.Goal{Kind: lang.Defined}); slices.Contains(s.theorem.Goals(), defined) {
		s.progress("checking that every step is defined")
		piece, failure := symbolic.Prove(s.ctx, s.theorem, defined, symbolic.Options{})
		if failure != nil {
			s.notes = append(s.notes,
				"its steps could not be followed for every value of the parameters: "+cause(failure),
				"give the parameters values with --set to decide some instances")
			return false
		}
		s.certificate.Defined = piece
	}
	s.proveGiven()
	if s.conclude() {
		return true
	}
	if s.tryClaimItself() || s.tryPaidResidual() || s.tryTemplates() {
		return true
	}
	if s.ctx.Err() == nil {
		s.notes = append(s.notes, "no invariant was found from which the claim follows",
			"try giving one, as `for t in a..b: invariant s <= u`, or giving the bound a little room")
	}
	return false
}

func cause(f *symbolic.Failure) string {
	var located *lang.Error
	if errors.As(f.Err, &located) && located.Line > 0 {
		return fmt.Sprintf("at line %d, %s", located.Line, located.Cause)
	}
	return f.Reason
}

// proveGiven keeps those of the file's invariants that it can prove, and reports the others. One that is left out may
// have been a hypothesis of the rest, so they are then proved again.
func (s *search) proveGiven() {
	for given := s.theorem.Claim.Invariants(); len(given) > 0 && s.ctx.Err() == nil; {
		goal, failure := s.add(given...)
		if failure == nil || s.ctx.Err() != nil {
			return
		}
		part := "step"
		if goal.Kind == lang.Base {
			part = "base"
		}
		note := fmt.Sprintf("the %s of the invariant at line %d was not proved", part, given[goal.Invariant].Line())
		if len(failure.False) > 0 {
			note += fmt.Sprintf(": it does not follow at %s", pointText(failure.False[0]))
		} else {
			note += ": " + cause(failure)
		}
		s.notes = append(s.notes, note)
		given = slices.Delete(given, goal.Invariant, goal.Invariant+1)
	}
}

func pointText(point symbolic.Point) (text string) {
	for i, setting := range point {
		if i > 0 {
			text += ", "
		}
		text += setting.Name + " = " + setting.String()
	}
	return text
}

// add proves more invariants, or else keeps none of them and returns the goal that failed.
func (s *search) add(invariants ...lang.Invariant) (lang.Goal, *symbolic.Failure) {
	first, t := len(s.theorem.Invariants), s.theorem
	t.Invariants = slices.Concat(t.Invariants, invariants)
	inductions := slices.Clone(s.certificate.Invariants)
	for i, invariant := range invariants {
		variable, from, _ := invariant.Range()
		name := "an invariant that was found"
		if invariant.Line() > 0 {
			name = fmt.Sprint("the invariant at line ", invariant.Line())
		}
		s.progress("proving " + name)
		base, step := lang.Goal{Kind: lang.Base, Invariant: first + i}, lang.Goal{Kind: lang.Step, Invariant: first + i}
		induction := forall.Induction{Invariant: invariant.String()}
		var failure *symbolic.Failure
		if induction.Base, failure = s.proveGoal(t, base, []string{from}); failure != nil {
			return base, failure
		}
		if induction.Step, failure = s.proveGoal(t, step, []string{variable + " + 1"}); failure != nil {
			return step, failure
		}
		inductions = append(inductions, induction)
	}
	s.theorem, s.certificate.Invariants = t, inductions
	return lang.Goal{}, nil
}

// proveGoal runs more and more of the steps up to each anchor, until the goal follows.
func (s *search) proveGoal(t lang.Theorem, goal lang.Goal, anchors []string) (*forall.Piece, *symbolic.Failure) {
	var failure *symbolic.Failure
	for depth := 1; depth <= mostDepth; depth++ {
		steps := stepsUpTo(anchors, depth)
		_, err := t.Run(goal, lang.View{Steps: steps})
		if err == nil {
			failure = s.doubt(t, goal, steps)
		}
		// A term that cannot be evaluated stays inside its sum's unknown, so the goal may just look false.
		if err != nil || failure != nil && s.sumsFunctionValues() {
			steps = append(steps, s.lastTerms()...)
			failure = s.doubt(t, goal, steps)
		}
		if failure != nil {
			continue
		}
		var piece *forall.Piece
		piece, failure = symbolic.Prove(s.ctx, t, goal, symbolic.Options{Steps: steps})
		// More steps can make a false goal true, but only make a true one harder.
		if failure == nil || s.ctx.Err() != nil || failure.Err == nil && len(failure.False) == 0 {
			return piece, failure
		}
	}
	return nil, failure
}

// lastTerms returns the ends of the claim's sums. Running those steps shows which calls the terms make, such as f(z),
// and an invariant may make the same.
func (s *search) lastTerms() (steps []string) {
	if o, err := s.outline(); err == nil {
		for _, f := range foldsOf(o) {
			steps = append(steps, f.Fold.To)
		}
	}
	return steps
}

// sumsFunctionValues reports whether the claim has both a function and an open sum or minimum.
func (s *search) sumsFunctionValues() bool {
	o, err := s.outline()
	isFunction := func(object program.Object) bool { return object.Kind == program.Function }
	return err == nil && len(foldsOf(o)) > 0 && slices.ContainsFunc(o.Objects, isFunction)
}

// doubt returns a failure if the goal has no proof at one point well inside its region. Most goals that are tried are
// false, and this is much quicker than a search that cuts the region.
func (s *search) doubt(t lang.Theorem, goal lang.Goal, steps []string) *symbolic.Failure {
	cuts := s.skipping(mostDepth)
	if goal.Kind == lang.Step {
		variable, from, _ := t.Invariants[goal.Invariant].Range()
		cuts = append(cuts, lang.Cut{Parameter: variable, Side: lang.Above, At: shifted(from, mostDepth)})
	}
	problem, err := forall.Open(s.ctx, t, goal, lang.View{Cuts: cuts, Steps: steps})
	if err != nil || problem.Trivial || len(problem.Branches) > 0 {
		return nil
	}
	r := symbolic.Region(s.ctx, problem.Obligation)
	point, found := r.Sampler().Next(0)
	if !found || identity.SeemsTrue(s.ctx, &problem.Reduced.Program, r, point) {
		return nil
	}
	failure := &symbolic.Failure{Reason: "it has no proof at a sampled value"}
	if named, rational := symbolic.PointOf(t, problem.Obligation, point); rational {
		failure.False = []symbolic.Point{named}
	}
	return failure
}

// stepsUpTo returns each anchor, and so many steps before it.
func stepsUpTo(anchors []string, depth int) (steps []string) {
	for _, anchor := range anchors {
		for back := depth; back >= 0; back-- {
			if step := shifted(anchor, -back); !slices.Contains(steps, step) {
				steps = append(steps, step)
			}
		}
	}
	return steps
}

// shifted returns the text of index + offset, multiplied out.
func shifted(index string, offset int) string {
	const marker = "index"
	text, _ := lang.Substitute(fmt.Sprintf("%s[%s + %d]", marker, marker, offset), marker, index)
	return text[len(marker)+1 : len(text)-1]
}

// conclude tries to prove the claim from the invariants so far.
func (s *search) conclude() bool {
	s.progress("proving the conclusion")
	anchors := s.conclusionAnchors()
	for _, goal := range s.theorem.Goals() {
		if goal.Kind != lang.Conclusion && goal.Kind != lang.Converse {
			continue
		}
		piece, failure := s.proveGoal(s.theorem, goal, anchors)
		if failure != nil {
			return false
		}
		*s.certificate.Of(goal) = piece
	}
	return true
}

// conclusionAnchors returns the indices that the claim mentions, and the ends of the invariants' ranges.
func (s *search) conclusionAnchors() (anchors []string) {
	for _, invariant := range s.theorem.Invariants {
		_, _, to := invariant.Range()
		anchors = append(anchors, to)
	}
	if o, err := s.outline(); err == nil {
		for _, index := range o.Outline.Indices {
			anchors = append(anchors, index.String())
		}
	}
	return anchors
}

// outline runs the conclusion without any step. If the text cannot be followed for the first values of the integer
// parameters, which the proof then takes apart, it leaves those out.
func (s *search) outline() (p *forall.Problem, err error) {
	t := s.theorem
	t.Invariants = nil
	for skipped := range mostDepth + 1 {
		p, err = forall.Open(s.ctx, t, lang.Goal{Kind: lang.Conclusion}, lang.View{Cuts: s.skipping(skipped)})
		if err == nil {
			break
		}
	}
	return p, err
}

// skipping returns the cuts that leave out the first values of each integer parameter.
func (s *search) skipping(values int) (cuts []lang.Cut) {
	for _, setting := range s.theorem.Settings {
		if from, _, isInteger := setting.Integers(); isInteger && values > 0 {
			cuts = append(cuts, lang.Cut{Parameter: setting.Name, Side: lang.Above, At: shifted(from, values-1)})
		}
	}
	return cuts
}

// tryFound proves some invariants, given as text, and then the conclusion. If that fails, it forgets them.
func (s *search) tryFound(texts ...string) bool {
	theorem, inductions := s.theorem, s.certificate.Invariants
	var invariants []lang.Invariant
	for _, text := range texts {
		invariant, err := s.theorem.Claim.ParseInvariant(text)
		if err != nil {
			return false
		}
		invariants = append(invariants, invariant)
	}
	if _, failure := s.add(invariants...); failure == nil && s.conclude() {
		return true
	}
	s.theorem, s.certificate.Invariants = theorem, inductions
	return false
}

// tryClaimItself takes the claim for the invariant, with the index in place of the last integer parameter.
func (s *search) tryClaimItself() bool {
	for _, setting := range slices.Backward(s.theorem.Settings) {
		from, _, isInteger := setting.Integers()
		if !isInteger {
			continue
		}
		assertion, err := lang.Substitute(s.theorem.Claim.Shown(), setting.Name, s.variable)
		return err == nil &&
			s.tryFound(fmt.Sprintf("for %s in %s..%s: invariant %s", s.variable, from, setting.Name, assertion))
	}
	return false
}
