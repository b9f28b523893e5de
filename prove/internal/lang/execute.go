package lang

import (
	"fmt"
	"slices"
	"strings"

	"github.com/vicheck/vicheck/prove/internal/program"
)

// execute runs any statement but a parameter, whose value the instance gives.
func (e *evaluator) execute(s statement) {
	if e.skips(s) {
		return
	}
	switch s := s.(type) {
	case parameter:
	case declaration:
		e.declare(s)
		e.reserve(s)
	case abbreviation:
		e.abbreviate(s)
	case points:
		for _, r := range s.names {
			p := e.place(r)
			e.definePlace(p, vector{e.unknown(r.position, label{opening: p.String(), whole: true})})
		}
	case definition:
		p := e.place(s.name)
		v := e.evaluate(s.value)
		if is[object](v) || is[abbreviation](v) {
			s.value.start().fail("this is %s; only a number, a scalar or a vector can be named", v.noun())
		}
		if e.frame != nil && e.frame.generic != nil && len(p.indices) > 0 {
			refuseNumberAmongVectors(p.position, p.String(), v, e.claim.names[p.name])
		}
		e.definePlace(p, e.account(s.name.position, v))
	case loop:
		if from, to := e.ends(s.over); e.isOpen(from, to) {
			e.runOpenLoop(s, from, to)
		} else {
			e.repeat(s.over, from, to, func() { e.executeAll(s.body) })
		}
	case comparison:
		if s.keyword.text == "show" {
			e.show(s)
		} else {
			e.assume(s)
		}
	}
}

func (e *evaluator) executeAll(body []statement) {
	ofEnds := e.doubt.raised
	for _, s := range body {
		e.execute(s)
		e.doubt.raised = ofEnds
	}
}

// skips reports whether a statement is left out. An invariant is no part of the run, and only a theorem reads it.
func (e *evaluator) skips(s statement) bool {
	switch s := s.(type) {
	case parameter, abbreviation:
		return false
	case declaration, points:
	case definition:
		return e.numbersOnly && e.claim.names[s.name.name] != numberSort
	case loop:
		return !slices.ContainsFunc(s.body, func(inner statement) bool { return !e.skips(inner) })
	case comparison:
		if s.keyword.text == "assume" && e.numbersOnly {
			isNumber := func(x expression) bool { return e.sortBy(e.claim.sorter(), x) == numberSort }
			return !isNumber(s.left) || !isNumber(s.right)
		}
		return e.numbersOnly || s.keyword.text == "invariant"
	}
	return e.numbersOnly
}

func (e *evaluator) assume(c comparison) {
	at := c.relation.position
	if c.relation.text == "in" {
		e.assumeMember(c)
		return
	}
	left, right := e.evaluate(c.left), e.evaluate(c.right)
	if c.relation.text == "=" && (is[vector](left) || is[vector](right)) {
		e.countHypotheses(at, 1)
		e.model.Equations = append(e.model.Equations, e.difference(at, left, right))
		return
	}
	name := printer{}.comparison(c)
	if settings := e.settings(); len(settings) > 0 {
		name += " for " + strings.Join(settings, ", ")
	}
	onNumbers, strict := is[number](left) && is[number](right), isStrict(c.relation)
	if strict && !onNumbers {
		failStrict(c.relation)
	}
	values := []value{left, right}
	forms, _ := e.sides(at, values...)
	add := func(smaller, larger int, suffix string) {
		if onNumbers {
			fact := program.Fact{Value: forms[larger].Constant.Minus(forms[smaller].Constant), Strict: strict}
			if e.restricts {
				e.restrict(at, fact)
			} else if strict && fact.Value.IsZero() {
				at.abandon(Empty, "the two sides are equal, so nothing would be claimed")
			}
		}
		e.addAssumption(at, name+suffix, forms[smaller], forms[larger])
		if !onNumbers && isLength(left) && isLength(right) {
			assumed := comparedLengths{len(e.model.Assumptions) - 1, values[smaller], values[larger]}
			e.norms.assumed = append(e.norms.assumed, assumed)
		}
	}
	switch c.relation.text {
	case "<=", "<":
		add(0, 1, "")
	case ">=", ">":
		add(1, 0, "")
	default:
		add(0, 1, ", as <=")
		add(1, 0, ", as >=")
	}
}

// difference returns left − right for the sides of an equation between vectors.
func (e *evaluator) difference(at position, left, right value) program.Vector {
	v, leftFits := asVector(left)
	w, rightFits := asVector(right)
	if !leftFits || !rightFits {
		at.fail("%s cannot equal %s; only 0 is both", left.noun(), right.noun())
	}
	return e.account(at, vector{v.Minus(w)}).(vector).Vector
}

func (e *evaluator) addAssumption(at position, name string, smaller, larger program.Form) {
	e.countHypotheses(at, 1)
	e.charge(at, len(name))
	id, slack := fmt.Sprint("assume ", len(e.model.Assumptions)+1), larger.Plus(program.MinusOne, smaller)
	e.account(at, scalar{slack})
	e.model.Assumptions = append(e.model.Assumptions, program.Hypothesis{ID: id, Name: name, Form: slack})
}

func (e *evaluator) assumeMember(c comparison) {
	v, target := e.vector(c.left, "what stands before `in`"), e.evaluate(c.right)
	set, ok := target.(object)
	if is[vector](target) {
		c.right.start().fail("this is one vector, not a set; to say that 0 is in F(z), write F(z) = 0")
	}
	if !ok || set.kind != program.Set {
		c.right.start().fail("`in` needs a set, and this is %s", target.noun())
	}
	e.sample(c.relation.position, set, program.Sample{Call: program.MembershipCall, Argument: v},
		func() (x, g program.Vector) { return v, nil })
}

// show makes the comparison the model's goal.
func (e *evaluator) show(c comparison) {
	at := c.relation.position
	var smaller []value
	var larger value
	switch c.relation.text {
	case "<=":
		smaller = e.candidates(c.left)
		larger = e.evaluate(c.right)
	case ">=":
		larger = e.evaluate(c.left)
		smaller = e.candidates(c.right)
	default:
		smaller = []value{e.evaluate(c.left)}
		larger = e.evaluate(c.right)
	}
	identity := c.relation.text == "="
	if identity && (is[vector](smaller[0]) ||
		is[vector](larger)) { // two vectors are equal if they are no distance apart
		smaller[0], larger, identity = norm{program.One, e.difference(at, smaller[0], larger)}, number{}, false
	}
	values, m := append(smaller, larger), &e.model
	var forms []program.Form
	if slices.ContainsFunc(values, is[length]) &&
		!slices.ContainsFunc(values, func(v value) bool { return !isLength(v) }) {
		m.Squared = true
		forms, m.Moved = e.squaredLengths(at, values)
	} else {
		m.Moved = false
		forms, m.Squared = e.sides(at, values...)
	}
	m.Left, m.Right, m.Identity = forms[:len(smaller)], forms[len(smaller)], identity
}

// candidates returns values whose least is the smaller side x of a goal.
func (e *evaluator) candidates(x expression) (values []value) {
	least, isFold := x.(fold)
	if !isFold || least.name != "min" {
		return []value{e.evaluate(x)}
	}
	from, to := e.ends(least.over)
	if e.isOpen(from, to) {
		return []value{e.openMinimum(least, from, to)}
	}
	e.repeat(least.over, from, to, func() {
		e.countHypotheses(least.position, 1)
		values = append(values, e.account(least.position, e.evaluate(least.body)))
	})
	if len(values) == 0 {
		least.fail("the range of min is empty")
	}
	if e.frame != nil && e.frame.inInvariant && e.termSort(least) == normSort {
		e.requireNorms(least, values)
	}
	return values
}

// requireNorms is for a minimum of norms that an invariant is to prove. Wherever that invariant is assumed, the minimum
// is the norm of an unknown vector, so no term may be negative.
func (e *evaluator) requireNorms(least fold, terms []value) {
	for _, term := range terms {
		if !is[norm](term) && !is[number](term) {
			least.unsupported("each term of this minimum must be one norm, or else each a scalar")
		}
		e.sides(least.position, norm{factor: program.One}, term)
	}
}

// sides returns the forms of the values compared. If each is a number or one norm, and some is a norm, all are squared.
func (e *evaluator) sides(at position, values ...value) (forms []program.Form, squared bool) {
	isSum := func(v value) bool { return is[length](v) || is[scalar](v) }
	squared = slices.ContainsFunc(values, is[norm]) && !slices.ContainsFunc(values, isSum)
	const negative = "a side is negative here; where one norm is compared with another or with a number, neither " +
		"side may be"
	for _, v := range values {
		switch {
		case is[vector](v):
			at.fail("a vector has no order; compare its norm or an inner product")
		case !isScalar(v):
			at.fail("%s cannot be compared; apply it to a vector first", v.noun())
		case !squared:
			forms = append(forms, e.asScalar(at, v))
		case is[norm](v):
			e.require(at, program.Fact{Value: v.(norm).factor}, negative)
			forms = append(forms, v.(norm).squared())
		default:
			e.require(at, program.Fact{Value: v.(number).Number}, negative)
			forms = append(forms, program.Constant(v.(number).Squared()))
		}
	}
	return forms, squared
}
