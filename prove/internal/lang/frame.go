package lang

import (
	"slices"

	"github.com/vicheck/vicheck/prove/internal/program"
)

// A frame is how a theorem runs a loop whose ends are symbols, an open loop.
//
// It runs the body at a few steps only, such as t − 1 and t, and only where they evidently lie in the loop's range.
// Whatever else those steps read is a new unknown, of which nothing is assumed. So for
//
//	for t in 0..n-1: x[t+1] = T(x[t])
//
// the step t gives an unknown x[t], and x[t + 1] = T(x[t]). Every hypothesis of the resulting model is one that the
// whole run has too, whichever steps were chosen. What is proved of the model is therefore true of the run.
type frame struct {
	steps []program.Number // rising, as far as that is evident
	// running is the open loop whose body is under way.
	running *openLoop
	// extents say which indices each name has been given.
	extents map[string][]extent
	// folds holds the unknowns that stand for sums and minima.
	folds []openFold
	// outline is for the finders.
	outline Outline

	// generic, in the goal [Defined], has a symbol for each depth of open loops and sums. depth of them are in use.
	generic []program.Number
	depth   int
	// inInvariant is set while an invariant is evaluated, whose calls the run itself need not make.
	inInvariant bool
	// supposing is set while numbers are evaluated for steps that the run may not have: the indices that an open loop
	// defines, and the term of a series. That must make no unknown, since a sample or a minimum brings hypotheses.
	supposing bool
}

func newFrame() *frame { return &frame{extents: map[string][]extent{}} }

type openLoop struct {
	loopRange
	from, to program.Number
	now      program.Number // the step under way
}

// isOpen reports whether a range is run only at the frame's steps.
func (e *evaluator) isOpen(from, to program.Number) bool {
	switch {
	case e.frame == nil:
		return false
	case !from.IsRational() || !to.IsRational():
		return true
	}
	return e.pinnedInteger && small(to)-small(from) >= mostUnrolled
}

// stepsWithin returns the frame's steps that evidently lie in a range.
func (e *evaluator) stepsWithin(from, to program.Number) []program.Number {
	facts := e.model.Facts
	return slices.DeleteFunc(slices.Clone(e.frame.steps), func(step program.Number) bool {
		return !facts.AtMost(from, step) || !facts.AtMost(step, to)
	})
}

// addStep keeps the steps in order, so that none is taken for unknown before it is run.
func (e *evaluator) addStep(step program.Number) {
	steps := e.frame.steps
	if slices.ContainsFunc(steps, step.Equal) {
		return
	}
	at := slices.IndexFunc(steps, func(other program.Number) bool { return e.model.Facts.AtMost(step, other) })
	if at < 0 {
		at = len(steps)
	}
	e.frame.steps = slices.Insert(steps, at, step)
}

func (e *evaluator) runOpenLoop(l loop, from, to program.Number) {
	open, outer := &openLoop{loopRange: l.over, from: from, to: to}, e.frame.running
	if outer == nil {
		e.frame.supposing = true
		e.survey(open, l.body)
		e.frame.supposing = false
		e.frame.outline.Loops = append(e.frame.outline.Loops, Span{from, to})
	}
	run := func(step program.Number) {
		open.now = step
		if outer == nil {
			e.frame.running = open
		}
		e.with(l.over.variable, step, func() { e.executeAll(l.body) })
		e.frame.running = outer
	}
	e.atAnyIndex(l.over, from, to, run)
	for _, step := range e.stepsWithin(from, to) {
		run(step)
	}
}

// atAnyIndex does nothing except in the goal [Defined]. There it calls run with a symbol that may be any index of the
// range. What that run requires is thus required of every step, and what it learns or names is forgotten afterwards.
func (e *evaluator) atAnyIndex(r loopRange, from, to program.Number, run func(index program.Number)) {
	f := e.frame
	if f.generic == nil {
		return
	}
	if f.depth == len(f.generic) {
		r.variable.unsupported("loops and sums with symbolic ends are nested more than %d deep", len(f.generic))
	}
	index := f.generic[f.depth]
	bounds := []program.Number{index.Minus(from), to.Minus(index)}
	if slices.ContainsFunc(bounds, func(x program.Number) bool { return x.IsRational() && x.Sign() < 0 }) {
		return
	}
	facts, names, folds := e.model.Facts, len(e.order), len(f.folds)
	for _, bound := range bounds {
		e.learn(program.Fact{Value: bound})
	}
	f.depth++
	run(index)
	f.depth--
	for _, name := range e.order[names:] {
		delete(e.names, name)
	}
	e.model.Facts, e.order, f.folds = facts, e.order[:names], f.folds[:folds]
}

// fromAnotherStep returns the value of an indexed name that no step of the frame has defined.
func (e *evaluator) fromAnotherStep(p place) value {
	if !e.isDefined(p) {
		p.unsupported("%s is not evidently defined here, for every value of the parameters", p)
	}
	s := e.claim.names[p.name]
	if s == numberSort {
		return e.unfold(p)
	}
	e.frame.outline.Indices = append(e.frame.outline.Indices, p.indices...)
	v := e.opaque(p.position, s, p.String())
	e.define(p.position, p.String(), v)
	return v
}

// refuseNumberAmongVectors is for the goal [Defined], and a value for which an unknown of the sort s may stand
// elsewhere. Of numbers, only 0 is a vector.
func refuseNumberAmongVectors(at position, what string, v value, s sort) {
	if _, fits := asVector(v); !fits && s == vectorSort {
		at.unsupported("%s is a number other than 0, but has a name that elsewhere holds a vector", what)
	}
}

// refuseWhileSupposing comes before each new unknown.
func (e *evaluator) refuseWhileSupposing(at position) {
	if e.frame != nil && e.frame.supposing {
		at.unsupported("a number that needs a new vector or scalar cannot be an index or an end in a loop with " +
			"symbolic ends")
	}
}

// opaque returns a new unknown, of which nothing is assumed.
func (e *evaluator) opaque(at position, s sort, name string) value {
	switch s {
	case vectorSort:
		return vector{e.unknown(at, label{opening: name, whole: true})}
	case normSort, scalarSort:
		e.refuseWhileSupposing(at)
		e.labels.values = append(e.labels.values, label{opening: name, whole: true})
		return scalar{program.Form{Values: program.Unit(len(e.labels.values) - 1)}}
	case numberSort, mixedSort:
	}
	at.unsupported("%s is not always a vector, nor always a scalar", name)
	return nil
}
