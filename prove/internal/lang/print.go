package lang

import (
	"cmp"
	"slices"
	"strings"

	"github.com/vicheck/vicheck/internal/system/lists"
)

// How tightly each form of expression binds.
const (
	sumLevel = iota
	productLevel
	signLevel
	powerLevel
	operandLevel
)

// A printer writes expressions in the plain spelling, with just the brackets that give the same tree again.
type printer struct {
	// locals, the last first, give the text to write in place of a name.
	locals []replacement
}

type replacement struct{ name, text string }

func (p printer) replacing(name, text string) printer {
	return printer{append(slices.Clip(p.locals), replacement{name, text})}
}

func (p printer) expression(x expression) string {
	switch x := x.(type) {
	case literal:
		return x.text
	case reference:
		return p.reference(x)
	case call:
		if x.indices == nil { // no local name can be called, so one that is spelt like the callee is another name
			return x.name + "(" + p.list(x.arguments) + ")"
		}
		return x.name + "[" + p.list(x.indices) + "](" + p.list(x.arguments) + ")"
	case negation:
		return "-" + p.within(signLevel, x.operand)
	case bars:
		inner := p.expression(x.operand)
		if strings.HasPrefix(inner, "|") || strings.HasSuffix(inner, "|") { // two bars together are one symbol
			inner = "(" + inner + ")"
		}
		return "|" + inner + "|"
	case fold:
		variable := x.over.variable.text
		return x.name + "(" + p.loopRange(x.over) + ": " + p.replacing(variable, variable).expression(x.body) + ")"
	case chain:
		return p.chain(x)
	}
	panic("lang: an expression of no known kind")
}

func (p printer) reference(r reference) string {
	if r.indices != nil {
		return r.name + "[" + p.list(r.indices) + "]"
	}
	for _, local := range slices.Backward(p.locals) {
		if local.name == r.name {
			return local.text
		}
	}
	return r.name
}

func (p printer) list(items []expression) string {
	return strings.Join(lists.Map(items, p.expression), ", ")
}

func (p printer) chain(c chain) string {
	own := level(c)
	text := []string{p.within(own+1, c.first)}
	for _, l := range c.links {
		operator := l.operator.text
		if own == sumLevel {
			operator = " " + operator + " "
		}
		text = append(text, operator, p.within(own+1, l.operand))
	}
	return strings.Join(text, "")
}

// within writes x where only something that binds at least so tightly can stand without brackets.
func (p printer) within(least int, x expression) string {
	if level(x) < least {
		return "(" + p.expression(x) + ")"
	}
	return p.expression(x)
}

func level(x expression) int {
	if _, negated := x.(negation); negated {
		return signLevel
	}
	c, isChain := x.(chain)
	if !isChain {
		return operandLevel
	}
	switch c.links[0].operator.text {
	case "+", "-":
		return sumLevel
	case "*", "/":
		return productLevel
	}
	return powerLevel
}

func (p printer) loopRange(r loopRange) string {
	return r.variable.text + " in " + p.expression(r.from) + ".." + p.expression(r.to)
}

func (p printer) comparison(c comparison) string {
	return p.expression(c.left) + " " + c.relation.text + " " + p.expression(c.right)
}

func (p printer) valueRange(r valueRange) string {
	end := func(x expression, infinite string) string {
		if x == nil {
			return infinite
		}
		text := p.expression(x)
		if span(strings.TrimPrefix(text, "-"), continuesName) == "inf" { // a name, which would be read as infinity
			return "(" + text + ")"
		}
		return text
	}
	switch r.kind {
	case oneValue:
		return p.expression(r.from)
	case integers:
		return p.expression(r.from) + ".." + end(r.to, "")
	case reals:
	}
	opening, closing := "[", "]"
	if r.openBelow {
		opening = "("
	}
	if r.openAbove {
		closing = ")"
	}
	return opening + end(r.from, "-inf") + ", " + end(r.to, "inf") + closing
}

// AsFactor writes the text of a number in the plain spelling, so that it can stand first in a product. A product of
// quotients becomes one quotient, without the factors that are written alike above and below.
func AsFactor(text string) (plain string) {
	plain = "(" + text + ")"
	_ = faultIn(func() {
		var sides quotientSides
		sides.add(parseWhole(text, (*lineParser).expression), 0)
		plain = sides.String()
	})
	return plain
}

// quotientSides holds the factors of a numerator, and those of its denominator.
type quotientSides [2][]string

func (q *quotientSides) add(x expression, side int) {
	if c, isChain := x.(chain); isChain && level(c) == productLevel {
		q.add(c.first, side)
		for _, l := range c.links {
			if l.operator.text == "*" {
				q.add(l.operand, side)
			} else {
				q.add(l.operand, 1-side)
			}
		}
		return
	}
	factor := printer{}.within(powerLevel, x)
	if twin := slices.Index(q[1-side], factor); twin >= 0 {
		q[1-side] = slices.Delete(q[1-side], twin, twin+1)
	} else if factor != "1" {
		q[side] = append(q[side], factor)
	}
}

func (q *quotientSides) String() string {
	above, below := cmp.Or(strings.Join(q[0], "*"), "1"), strings.Join(q[1], "*")
	switch len(q[1]) {
	case 0:
		return above
	case 1:
		return above + "/" + below
	}
	return above + "/(" + below + ")"
}
