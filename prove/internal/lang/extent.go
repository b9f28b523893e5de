package lang

import (
	"slices"

	"github.com/vicheck/vicheck/prove/internal/program"
)

// An extent is the indices that one statement gives to a name: from those of its place to last. At most one index
// differs between the two.
type extent struct {
	place
	last []program.Number
	// declared marks a member of a family of objects, for which no unknown can stand.
	declared bool

	// The rest is set for a statement in an open loop. Its index number axis is the loop's variable plus offset.
	loop   *openLoop
	axis   int
	offset program.Number
	value  expression // nil for a point
	locals []local
}

// survey records the extents of an open loop's statements, without running them.
func (e *evaluator) survey(open *openLoop, body []statement) {
	for _, s := range body {
		if e.skips(s) {
			continue
		}
		switch s := s.(type) {
		case parameter, abbreviation, comparison:
		case declaration:
			s.keyword.unsupported("a family of %ss must have a fixed number of members", s.keyword.text)
		case points:
			for _, r := range s.names {
				e.surveyName(open, r, nil)
			}
		case definition:
			e.surveyName(open, s.name, s.value)
		case loop:
			e.surveyInner(open, s)
		}
	}
}

func (e *evaluator) surveyInner(open *openLoop, inner loop) {
	if !definesNames(inner.body) {
		return
	}
	isVariable := func(name string) bool { return name == open.variable.text }
	if !mentions(inner.over.from, isVariable) && !mentions(inner.over.to, isVariable) {
		if from, to := e.ends(inner.over); !e.isOpen(from, to) {
			e.repeat(inner.over, from, to, func() { e.survey(open, inner.body) })
			return
		}
	}
	inner.over.variable.unsupported("this loop defines names, so inside one with symbolic ends its own must be fixed")
}

func definesNames(body []statement) bool {
	return slices.ContainsFunc(body, func(s statement) bool {
		_, isComparison := s.(comparison)
		inner, isLoop := s.(loop)
		return !isComparison && (!isLoop || definesNames(inner.body))
	})
}

func (e *evaluator) surveyName(open *openLoop, r reference, value expression) {
	variable := open.variable.text
	varies := func(x expression) bool { return mentions(x, func(name string) bool { return name == variable }) }
	axis := slices.IndexFunc(r.indices, varies)
	if axis < 0 || !isShift(r.indices[axis], variable) || slices.ContainsFunc(r.indices[axis+1:], varies) {
		r.unsupported("in a loop with symbolic ends, one index of %s must be %s plus a constant", r.name, variable)
	}
	e.refuseSecondMeanings(value)
	x := extent{loop: open, axis: axis, value: value, locals: e.locals}
	e.with(open.variable, program.Number{}, func() { x.place = e.place(r) })
	x.offset, x.last = x.indices[axis], slices.Clone(x.indices)
	x.indices[axis], x.last[axis] = open.from.Plus(x.offset), open.to.Plus(x.offset)
	e.addExtent(x)
}

// isShift reports whether x is written as the variable, plus or minus what does not depend on it.
func isShift(x expression, variable string) bool {
	if r, isReference := x.(reference); isReference {
		return r.name == variable && r.indices == nil
	}
	c, isChain := x.(chain)
	if !isChain || level(c) != sumLevel {
		return false
	}
	terms := slices.DeleteFunc(append([]link{{token{text: "+"}, c.first}}, c.links...), func(l link) bool {
		return !mentions(l.operand, func(name string) bool { return name == variable })
	})
	return len(terms) == 1 && terms[0].operator.text == "+" && isShift(terms[0].operand, variable)
}

// reserve keeps the indices that a declaration has used from any other statement.
func (e *evaluator) reserve(d declaration) {
	for _, r := range d.names {
		if e.frame != nil && len(r.indices) > 0 {
			p := e.place(r)
			e.addExtent(extent{place: p, last: p.indices, declared: true})
		}
	}
}

// addExtent makes sure that no name is given twice.
func (e *evaluator) addExtent(x extent) {
	for _, other := range e.frame.extents[x.name] {
		e.charge(x.position, 1)
		if len(x.indices) == len(other.indices) && (x.symbolic() || other.symbolic()) && !e.apart(x, other) {
			x.unsupported("this may define an index of %s that line %d defines too", x.name, other.line)
		}
	}
	e.frame.extents[x.name] = append(e.frame.extents[x.name], x)
}

func (x extent) symbolic() bool {
	return x.loop != nil || slices.ContainsFunc(x.indices, func(i program.Number) bool { return !i.IsRational() })
}

func (e *evaluator) apart(a, b extent) bool {
	before := func(x, y program.Number) bool { return e.model.Facts.Positive(y.Minus(x)) }
	for i := range a.indices {
		if before(a.last[i], b.indices[i]) || before(b.last[i], a.indices[i]) {
			return true
		}
	}
	return false
}

// along returns the indices that x has so far given along one axis, if its others are those of p.
func (e *evaluator) along(x extent, p place, axis int) (first, last program.Number, applies bool) {
	if x.declared || len(x.indices) != len(p.indices) || x.loop != nil && x.axis != axis {
		return first, last, false
	}
	for i := range p.indices {
		if i != axis && !x.indices[i].Equal(p.indices[i]) {
			return first, last, false
		}
	}
	if x.loop != nil && x.loop == e.frame.running {
		return x.indices[axis], x.loop.now.Plus(x.offset).Minus(program.One), true
	}
	return x.indices[axis], x.last[axis], true
}

// isDefined reports whether the statements run so far have evidently defined p. That may take several extents, each of
// which starts by the time that the one before it ends, as x[0] and x[1] to x[n] do.
func (e *evaluator) isDefined(p place) bool {
	facts := e.model.Facts
	for axis, index := range p.indices {
		unused := slices.Clone(e.frame.extents[p.name])
		// An extent is reached if it starts at the index or before, or leaves no gap after one that was reached.
		for starts := []program.Number{index}; len(starts) > 0; starts = starts[1:] {
			covered := false
			unused = slices.DeleteFunc(unused, func(x extent) bool {
				e.charge(p.position, operationWork)
				first, last, applies := e.along(x, p, axis)
				reached := applies && facts.AtMost(first, starts[0])
				if reached {
					covered = covered || facts.AtMost(index, last)
					starts = append(starts, last.Plus(program.One))
				}
				return reached
			})
			if covered {
				return true
			}
		}
	}
	return false
}

// unfold evaluates the definition of a number at the step that gives it the indices of p.
func (e *evaluator) unfold(p place) (v value) {
	facts := e.model.Facts
	for _, x := range e.frame.extents[p.name] {
		first, last, applies := e.along(x, p, x.axis)
		if !applies || x.loop == nil || e.depth >= mostUnrolled {
			continue
		}
		if index := p.indices[x.axis]; facts.AtMost(first, index) && facts.AtMost(index, last) {
			e.depth++
			e.among(x.locals, func() {
				e.with(x.loop.variable, index.Minus(x.offset), func() { v = e.evaluate(x.value) })
			})
			e.depth--
			return v
		}
	}
	p.unsupported("no one line gives the number %s a formula in the parameters; if it is defined by a recursion, "+
		"write its closed form", p)
	return nil
}
