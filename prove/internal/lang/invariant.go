package lang

import (
	"errors"
	"fmt"
	"slices"

	"github.com/vicheck/vicheck/prove/internal/program"
)

// An Invariant is a statement `for t in a..b: invariant s <= u`, which a theorem proves by induction on t.
type Invariant struct {
	over      loopRange
	assertion comparison
}

// String writes the invariant as one line of a claim file.
func (i Invariant) String() string {
	return "for " + printer{}.loopRange(i.over) + ": invariant " + printer{}.comparison(i.assertion)
}

// Line returns where the claim file gives the invariant, or 0 if it does not.
func (i Invariant) Line() int { return i.assertion.keyword.line }

// Range returns the invariant's variable and its first and last values.
func (i Invariant) Range() (variable, from, to string) {
	return i.over.variable.text, printer{}.expression(i.over.from), printer{}.expression(i.over.to)
}

// Invariants returns those that the file gives, in order. An equation between scalars counts as two.
func (c *Claim) Invariants() []Invariant { return slices.Clone(c.invariants) }

func findInvariants(statements []statement, outer sorter) (all []Invariant) {
	for _, s := range statements {
		l, _ := s.(loop)
		for _, inner := range l.body {
			if assertion, _ := inner.(comparison); assertion.keyword.text == "invariant" {
				all = append(all, halves(Invariant{l.over, assertion}, outer)...)
			}
		}
	}
	return all
}

func halves(i Invariant, outer sorter) []Invariant {
	if !outer.inside(i.over).equatesScalars(i.assertion) {
		return []Invariant{i}
	}
	other := i
	i.assertion.relation.text, other.assertion.relation.text = "<=", ">="
	return []Invariant{i, other}
}

// ParseInvariant reads what [Invariant.String] writes. If the file gives that invariant, the result has its line.
func (c *Claim) ParseInvariant(text string) (invariant Invariant, err error) {
	defer catch("an invariant", &err, nil)
	invariant = parseWhole(text, func(p *lineParser) Invariant {
		p.expect("for", " to start an invariant")
		over, keyword := p.loopRange(), p.peek()
		p.expect("invariant", " after the range")
		return Invariant{over, p.comparison(keyword, []rune(text))}
	})
	for _, given := range c.Invariants() {
		if given.String() == invariant.String() {
			return given, nil
		}
	}
	return invariant, nil
}

// inductionIndex narrows the region to the goal's case of its invariant, and returns the index at which to prove it.
// For a step, that is t + 1 for a new symbol t.
func (e *evaluator) inductionIndex(kind GoalKind, i Invariant) program.Number {
	from, to := e.ends(i.over)
	at := i.over.variable.position
	if kind == Base {
		e.restrict(at, program.Fact{Value: to.Minus(from)})
		return from
	}
	t := e.variable(i.over.variable, program.Integer)
	e.restrict(at, program.Fact{Value: t.Minus(from)})
	e.restrict(at, program.Fact{Value: to.Minus(t), Strict: true})
	return t.Plus(program.One)
}

// assumeInvariants adds each invariant that the goal may use, at each step that is evidently in its range.
//
// Neighbours in the list that have one range are proved together, in the order of their index and then of the list.
// So one that is proved at index may use the earlier ones of its group up to index, and the others up to index − 1.
// It may use earlier groups anywhere, and later ones not at all.
func (e *evaluator) assumeInvariants(all []Invariant, goal Goal, index program.Number) {
	groupStart, groupEnd := len(all), len(all)
	if goal.Kind == Base || goal.Kind == Step {
		own := printer{}.loopRange(all[goal.Invariant].over)
		inGroup := func(k int) bool { return k >= 0 && k < len(all) && printer{}.loopRange(all[k].over) == own }
		for groupStart = goal.Invariant; inGroup(groupStart - 1); {
			groupStart--
		}
		for groupEnd = goal.Invariant; inGroup(groupEnd); {
			groupEnd++
		}
	}
	for k, invariant := range all[:groupEnd] {
		for _, step := range e.stepsWithin(e.ends(invariant.over)) {
			earlier := program.Fact{Value: index.Minus(step), Strict: k >= goal.Invariant}
			if k < groupStart || e.model.Facts.Show(earlier) {
				e.assumeInvariant(k, invariant, step)
			}
		}
	}
}

// assumeInvariant leaves the hypothesis out if it cannot be evaluated at the step, since no proof has to use it.
func (e *evaluator) assumeInvariant(k int, i Invariant, step program.Number) {
	first := len(e.model.Assumptions)
	err := e.attempt(func() {
		e.with(i.over.variable, step, func() { e.assume(i.assertion) })
	})
	if last := len(e.model.Assumptions) - 1; err == nil && last >= first {
		e.model.Assumptions[last].Name = fmt.Sprintf("invariant %d at %s", k+1, step)
	}
}

// attempt runs body, and returns its error unless that shows the region to be empty.
func (e *evaluator) attempt(body func()) error {
	locals, depth := e.locals, e.depth
	err := func() (err error) {
		defer catch(e.claim.File, &err, nil)
		body()
		return nil
	}()
	if fault := (*Error)(nil); errors.As(err, &fault) && fault.Kind == Empty {
		panic(fault)
	}
	e.locals, e.depth = locals, depth
	return err
}
