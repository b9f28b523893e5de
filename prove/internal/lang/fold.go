package lang

import (
	"fmt"
	"slices"

	"github.com/vicheck/vicheck/prove/internal/program"
)

// An openFold is the unknown that stands for a sum or a minimum over an open range.
type openFold struct {
	// term tells folds apart: it has the fold's name and its term, with the values of the local names put in.
	term     string
	from, to program.Number
	value    value
}

func (e *evaluator) fold(x fold) value {
	from, to := e.ends(x.over)
	switch {
	case x.name == "sum" && e.isOpen(from, to):
		return e.openSum(x, from, to)
	case x.name == "sum":
		return e.sum(x, from, to)
	case x.name == "min" && e.frame != nil && e.frame.inInvariant && e.termSort(x) != numberSort:
		return e.openMinimum(x, from, to)
	case e.termSort(x) != numberSort:
		if x.name == "max" {
			x.fail("max(…) takes only numbers; to bound every term, make its index a parameter")
		}
		x.fail("min(…) can only be the whole smaller side of `show`")
	case e.isOpen(from, to):
		x.unsupported("%s(…) of numbers needs a range with fixed ends", x.name)
	}
	var terms []program.Number
	e.repeat(x.over, from, to, func() { terms = append(terms, e.number(x.body, "a term of "+x.name)) })
	if len(terms) == 0 {
		x.fail("the range of %s is empty", x.name)
	}
	return number{e.extreme(x.position, x.name, terms)}
}

// extreme returns the least or the greatest of some numbers, for the name "min" or "max".
func (e *evaluator) extreme(at position, name string, terms []program.Number) program.Number {
	best := terms[0]
	for _, term := range terms[1:] {
		if e.atMost(at, best, term) == (name == "max") {
			best = term
		}
	}
	return best
}

// sum adds the terms over a range of constant length.
func (e *evaluator) sum(x fold, from, to program.Number) value {
	var total value = number{}
	var terms []program.Term // set aside, so that a long sum takes linear time
	e.repeat(x.over, from, to, func() {
		total = e.account(x.position, e.add(x.position, total, program.One, e.evaluate(x.body)))
		if s, isScalar := total.(scalar); isScalar {
			terms = append(terms, s.Terms...)
			s.Terms = nil
			total = s
		}
	})
	if s, isScalar := total.(scalar); isScalar {
		s.Terms = terms
		return e.account(x.position, s)
	}
	return total
}

// openSum takes off the last term for as long as that is at one of the frame's steps, and leaves the rest an unknown.
// So the sums to t and to t + 1 share one unknown, and differ by a term.
func (e *evaluator) openSum(x fold, from, to program.Number) value {
	e.atAnyIndex(x.over, from, to, func(index program.Number) {
		refuseNumberAmongVectors(x.position, "the term of this sum", e.sum(x, index, index), e.termSort(x))
	})
	length := to.Minus(from)
	if isShort := length.IsRational() && small(length) < mostUnrolled; !isShort && e.termSort(x) == numberSort {
		return number{e.series(x, from, to)}
	}
	facts, last := e.model.Facts, to
	for slices.ContainsFunc(e.frame.steps, last.Equal) && facts.AtMost(from, last) && e.hasTerm(x, last) {
		last = last.Minus(program.One)
	}
	var earlier value = number{}
	switch length := last.Minus(from); {
	case length.IsRational() && small(length) < mostUnrolled:
		return e.sum(x, from, to)
	case !facts.Positive(length.Negated()):
		earlier = e.foldUnknown(x, from, last, func(name string) value {
			return e.opaque(x.position, e.termSort(x), name)
		})
	}
	return e.add(x.position, earlier, program.One, e.sum(x, last.Plus(program.One), to))
}

// openMinimum returns an unknown that is at most the term at each step, and at most the minimum over any smaller range.
// The least of some norms is the norm of an unknown vector.
func (e *evaluator) openMinimum(x fold, from, to program.Number) value {
	e.require(x.position, program.Fact{Value: to.Minus(from)}, "the range of min is empty")
	return e.foldUnknown(x, from, to, func(name string) (least value) {
		if e.termSort(x) == normSort {
			e.refuseUnseenSigns(x, from, to)
			least = norm{program.One, e.unknown(x.position, label{opening: "the vector of " + name, whole: true})}
		} else {
			least = e.opaque(x.position, scalarSort, name)
		}
		atMost := func(smaller, larger value, what string) {
			forms, _ := e.sides(x.position, smaller, larger)
			e.addAssumption(x.position, what, forms[0], forms[1])
		}
		termAt := func(index program.Number) value {
			v := e.term(x, index)
			if is[norm](least) && !is[norm](v) && !is[number](v) { // it might be negative
				x.unsupported("each term of this minimum must be one norm, or else each a scalar")
			}
			return v
		}
		e.atAnyIndex(x.over, from, to, func(index program.Number) { e.sides(x.position, least, termAt(index)) })
		for _, step := range e.stepsWithin(from, to) {
			if e.hasTerm(x, step) {
				atMost(least, termAt(step), fmt.Sprintf("%s <= its term at %s", name, step))
			}
		}
		facts, term := e.model.Facts, e.termKey(x)
		for _, other := range e.frame.folds {
			if other.term == term && facts.AtMost(from, other.from) && facts.AtMost(other.to, to) {
				atMost(least, other.value, fmt.Sprintf("%s <= that over %s..%s", name, other.from, other.to))
			}
			if other.term == term && facts.AtMost(other.from, from) && facts.AtMost(to, other.to) {
				atMost(other.value, least, fmt.Sprintf("%s >= that over %s..%s", name, other.from, other.to))
			}
		}
		return least
	})
}

// refuseUnseenSigns is for a minimum of norms. The goal [Defined] shows that no term of the claim's own is negative,
// but does not run invariants. So an invariant's term must be a bare norm, or stay within a minimum that is known.
func (e *evaluator) refuseUnseenSigns(x fold, from, to program.Number) {
	_, isBare := x.body.(bars)
	facts, term := e.model.Facts, e.termKey(x)
	covers := func(other openFold) bool {
		return other.term == term && facts.AtMost(other.from, from) && facts.AtMost(to, other.to)
	}
	if e.frame.inInvariant && !isBare && !slices.ContainsFunc(e.frame.folds, covers) {
		x.unsupported("a term of this minimum might be negative; move its factor out of min(…)")
	}
}

// hasTerm reports whether a term can be evaluated. In an invariant, the earliest may need a call of a step not run.
func (e *evaluator) hasTerm(x fold, index program.Number) bool {
	return !e.frame.inInvariant || e.attempt(func() { e.term(x, index) }) == nil
}

func (e *evaluator) term(x fold, index program.Number) (v value) {
	e.with(x.over.variable, index, func() { v = e.evaluate(x.body) })
	return v
}

// foldUnknown returns the unknown for a fold over a range, and has it created the first time.
func (e *evaluator) foldUnknown(x fold, from, to program.Number, create func(name string) value) value {
	term := e.termKey(x)
	for _, known := range e.frame.folds {
		if known.term == term && known.from.Equal(from) && known.to.Equal(to) {
			return known.value
		}
	}
	e.frame.outline.Indices = append(e.frame.outline.Indices, to)
	const variable = "i" // unless that would read as another name
	shown := x.over.variable.text
	if !mentions(x.body, func(name string) bool { return name == variable }) {
		shown = variable
	}
	body := printer{}.replacing(x.over.variable.text, shown).expression(x.body)
	v := create(fmt.Sprintf("%s(%s in %s..%s: %s)", x.name, shown, from, to, body))
	e.frame.folds = append(e.frame.folds, openFold{term, from, to, v})
	return v
}

// termKey is the same for two folds only if their terms are the same at every index.
func (e *evaluator) termKey(x fold) string {
	var p printer
	for _, l := range e.locals {
		switch v := l.value.(type) {
		case number:
			p = p.replacing(l.name, "{"+v.String()+"}")
		case vector:
			p = p.replacing(l.name, "{vector "+v.Key()+"}")
		case scalar, norm, length, object, abbreviation:
			if mentions(x.body, func(name string) bool { return name == l.name }) {
				x.unsupported("the term of a %s with symbolic ends may use only numbers and vectors as arguments",
					x.name)
			}
		}
	}
	return x.name + " " + p.replacing(x.over.variable.text, "{}").expression(x.body)
}

func (e *evaluator) termSort(x fold) sort { return e.sortBy(e.sorter().inside(x.over), x.body) }

// sortBy charges for the visits of a new sorter, since a loop may ask at each step about what it never evaluates.
func (e *evaluator) sortBy(s sorter, x expression) sort {
	found := s.of(x)
	e.charge(x.start(), *s.visits*visitWork)
	return found
}

// sorter knows the sorts of the present local names.
func (e *evaluator) sorter() sorter {
	s := e.claim.sorter()
	for _, l := range e.locals {
		found := mixedSort
		switch l.value.(type) {
		case number:
			found = numberSort
		case vector:
			found = vectorSort
		case norm:
			found = normSort
		case scalar, length:
			found = scalarSort
		case object, abbreviation:
		}
		s.locals = append(s.locals, localSort{l.name, found})
	}
	return s
}
