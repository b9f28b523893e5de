package lang

import (
	"slices"
	"strings"

	"github.com/vicheck/vicheck/internal/system/lists"
	"github.com/vicheck/vicheck/prove/internal/program"
)

// A local is the variable of a loop or a sum, or the argument of an abbreviation.
type local struct {
	name  string
	value value
}

// A place is a name with its indices evaluated.
type place struct {
	position
	name    string
	indices []program.Number
}

// String gives x[3], or x[t + 1] in a theorem.
func (p place) String() string {
	if len(p.indices) == 0 {
		return p.name
	}
	return p.name + "[" + strings.Join(lists.Map(p.indices, program.Number.String), ",") + "]"
}

func (e *evaluator) place(r reference) place {
	indices := lists.Map(r.indices, func(x expression) program.Number { return e.whole(x, "an index") })
	return place{r.position, r.name, indices}
}

// find returns what a name stands for, if that is known already.
func (e *evaluator) find(name string) (v value, known bool) {
	for _, l := range slices.Backward(e.locals) {
		if l.name == name {
			return l.value, true
		}
	}
	v, known = e.names[name]
	return v, known
}

func (e *evaluator) lookUp(p place) value {
	name := p.String()
	e.charge(p.position, operationWork+len(name))
	v, known := e.find(name)
	e.doubt.raised = e.doubt.raised || e.doubt.names[name] || !known // then it is from a loop with symbolic ends
	if known {
		return v
	}
	if e.frame != nil && len(p.indices) > 0 {
		return e.fromAnotherStep(p)
	}
	e.failUndefined(p)
	return nil
}

// definePlace carries out a definition of the file.
func (e *evaluator) definePlace(p place, v value) {
	if old, _ := e.find(p.String()); len(p.indices) == 0 && is[vector](old) && is[vector](v) {
		p.fail("%s is already defined, and a name is given only once; %s, or state an equation with `assume`",
			p, writeIterates)
	}
	e.define(p.position, p.String(), v)
	if e.frame != nil && len(p.indices) > 0 && e.frame.running == nil {
		e.addExtent(extent{place: p, last: p.indices})
	}
}

func (e *evaluator) define(at position, name string, v value) {
	if _, taken := e.find(name); taken {
		at.fail("%s is already defined, and a name is given only once", name)
	}
	e.charge(at, 4*operationWork+len(name))
	e.names[name] = v
	e.order = append(e.order, name)
	if e.doubt.raised {
		e.doubt.names[name] = true
	}
}

// with runs body with one more local name, a loop's variable.
func (e *evaluator) with(variable token, x program.Number, body func()) {
	e.among(append(slices.Clip(e.locals), local{variable.text, number{x}}), body)
}

// among runs body with the given local names in place of the present ones. After an error they stay, for its message.
func (e *evaluator) among(locals []local, body func()) {
	outer := e.locals
	e.locals = locals
	body()
	e.locals = outer
}

// settings says "t = 2, s = 0" for the local names that are numbers.
func (e *evaluator) settings() (parts []string) {
	for _, l := range e.locals {
		if n, isNumber := l.value.(number); isNumber && n.String() != l.name {
			parts = append(parts, l.name+" = "+n.String())
		}
	}
	return parts
}

// whereabouts gives the values of the parameters and loop variables, for an error.
func (e *evaluator) whereabouts() string {
	var parts []string
	for _, p := range e.parameters {
		if p.Value.String() != p.Name {
			parts = append(parts, p.Name+" = "+p.Value.String())
		}
	}
	parts = append(parts, e.settings()...)
	if len(parts) == 0 {
		return ""
	}
	return " (at " + strings.Join(parts, ", ") + ")"
}
