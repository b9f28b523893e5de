package lang

import (
	"slices"

	"github.com/vicheck/vicheck/prove/internal/program"
)

// A Cut restricts a parameter, or the index of an induction, to one side of an expression in earlier parameters.
type Cut struct {
	Parameter string
	Side      Side
	At        string
}

// A Side is where a [Cut] leaves its parameter. The three sides of one expression make up the whole region.
type Side int

// The sides.
const (
	Below Side = iota - 1
	Equal
	Above
)

// A region is what a run knows of its parameters, beside the facts that it keeps in the model.
type region struct {
	symbols      *program.Symbols
	parameters   []Setting // with the values that they have so far, which may be symbols
	requirements []program.Requirement
	// restricts says that an assumption on numbers narrows the region, and is not just a hypothesis.
	restricts bool
	cuts      []Cut
	// pinnedInteger says that a cut has given an integer parameter one value.
	pinnedInteger bool

	choices  []bool
	branches []program.Number
	// plain are the assumed facts that rest on no requirement, so that even an earlier one may use them.
	// Once a value has depended on a requirement, no later fact is taken for plain.
	plain     program.Facts
	dependent bool
}

// valueOf returns the value that a setting gives its parameter, which is a new symbol if it ranges freely.
func (e *evaluator) valueOf(name token, s Setting) program.Number {
	r := s.values
	switch {
	case s.Range == "":
		return s.Value
	case r.kind == oneValue:
		return e.number(r.from, "a parameter's value")
	}
	kind, evaluate := program.Real, e.number
	if r.kind == integers {
		kind, evaluate = program.Integer, e.whole
	}
	var from, to program.Number
	if r.from != nil {
		from = evaluate(r.from, "the start of a range")
	}
	if r.to != nil {
		to = evaluate(r.to, "the end of a range")
	}
	x := e.variable(name, kind)
	if r.from != nil {
		e.restrict(r.position, program.Fact{Value: x.Minus(from), Strict: r.openBelow})
	}
	if r.to != nil {
		e.restrict(r.position, program.Fact{Value: to.Minus(x), Strict: r.openAbove})
	}
	if width := to.Minus(from); r.from != nil && r.to != nil && width.IsConstant() {
		e.restrict(r.position, program.Fact{Value: width, Strict: r.openBelow || r.openAbove})
	}
	return x
}

// variable returns a new symbol within its cuts, or the value at which a cut pins it.
func (e *evaluator) variable(name token, kind program.SymbolKind) program.Number {
	evaluate := e.number
	if kind == program.Integer {
		evaluate = e.whole
	}
	cuts := slices.DeleteFunc(slices.Clone(e.cuts), func(c Cut) bool { return c.Parameter != name.text })
	places := make([]program.Number, len(cuts))
	for i, cut := range cuts {
		place := parseWhole(cut.At, (*lineParser).expression)
		places[i] = evaluate(place, "the place of a cut")
		// Where a requirement fails the place may have no value, and then the pieces need not cover the point.
		e.dependent = e.dependent || len(e.requirements) > 0 && hasName(place)
	}
	var x program.Number
	if pin := slices.IndexFunc(cuts, func(c Cut) bool { return c.Side == Equal }); pin >= 0 {
		x = places[pin]
		e.pinnedInteger = e.pinnedInteger || kind == program.Integer
	} else {
		x = e.symbols.Add(program.Symbol{Name: name.text, Kind: kind})
	}
	for i, cut := range cuts {
		if cut.Side != Below {
			e.restrict(name.position, program.Fact{Value: x.Minus(places[i]), Strict: cut.Side == Above})
		}
		if cut.Side != Above {
			e.restrict(name.position, program.Fact{Value: places[i].Minus(x), Strict: cut.Side == Below})
		}
	}
	return x
}

// hasName reports whether x reads or calls anything by its name.
func hasName(x expression) (found bool) {
	inspect(x, func(part expression) {
		switch part.(type) {
		case reference, call:
			found = true
		case literal, chain, negation, bars, fold:
		}
	})
	return found
}

// isPlain reports whether x has a value whatever the parameters are.
func isPlain(x program.Number) bool {
	return x.IsPolynomial() && x.HoldsOnly(func(s program.Symbol) bool {
		return s.Constant || s.Kind == program.Real || s.Kind == program.Integer
	})
}

// restrict narrows the region to where the fact holds.
func (e *evaluator) restrict(at position, fact program.Fact) {
	if fact.Strict && fact.Value.IsWhole() {
		fact = program.Fact{Value: fact.Value.Minus(program.One)}
	}
	if fact.Value.IsConstant() && !program.Facts(nil).Show(fact) {
		if e.frame != nil && e.frame.depth > 0 { // the loop may have no steps, so this says nothing of the region
			at.unsupported("this condition on numbers fails at a step of the loop")
		}
		at.abandon(Empty, "no value of the parameters meets this, so nothing would be claimed")
	}
	e.learn(fact)
	if !e.dependent && isPlain(fact.Value) && !fact.Value.IsConstant() {
		e.plain = append(e.plain, fact)
	}
}

// learn records a fact that holds throughout the region.
func (e *evaluator) learn(fact program.Fact) {
	known := e.model.Facts
	if !fact.Derived { // a finder must be able to tell the region from the other facts alone
		known = slices.DeleteFunc(slices.Clone(known), func(f program.Fact) bool { return f.Derived })
	}
	if fact.Value.IsConstant() || known.Show(fact) {
		return
	}
	if len(e.model.Facts) == mostFacts {
		e.at.unsupported("there are more than %d conditions on the parameters", mostFacts)
	}
	e.model.Facts = append(slices.Clip(e.model.Facts), fact)
}

// require makes sure of a fact. If it is not evident, the proof will have to show it, and the run goes on as if it had.
func (e *evaluator) require(at position, fact program.Fact, cause string) {
	switch {
	case e.model.Facts.Show(fact):
		return
	case fact.Value.IsConstant():
		at.fail("%s", cause)
	}
	e.requirements = append(e.requirements, e.requirement(at, fact, cause))
	fact.Derived = true
	e.learn(fact)
}

func (e *evaluator) requirement(at position, fact program.Fact, cause string) program.Requirement {
	return program.Requirement{Fact: fact, Known: e.model.Facts, Line: at.line, Column: at.column, Cause: cause}
}

// requireDivisor makes sure that x is not 0.
func (e *evaluator) requireDivisor(at position, x program.Number) {
	const cause = "division by zero"
	facts := e.model.Facts
	switch {
	case facts.Positive(x) || facts.Positive(x.Negated()):
		return
	case x.IsConstant():
		at.fail(cause)
	}
	square := program.Fact{Value: x.Squared(), Strict: true, Derived: true}
	if facts.Show(square) {
		return
	}
	r := e.requirement(at, program.Fact{Value: x, Strict: true}, cause)
	r.EitherSign = true
	e.requirements = append(e.requirements, r)
	e.learn(square)
}

// atMost returns true only if x ≤ y throughout the region, and false only if x ≥ y. Where neither is evident it takes
// the next of the proof's choices, which the proof must then justify.
func (e *evaluator) atMost(at position, x, y program.Number) bool {
	gap := y.Minus(x)
	e.dependent = e.dependent || !gap.IsConstant()
	switch {
	case e.model.Facts.NonNegative(gap):
		return true
	case e.model.Facts.NonNegative(gap.Negated()):
		return false
	}
	chosen := len(e.branches) >= len(e.choices) || e.choices[len(e.branches)]
	e.branches = append(e.branches, gap)
	if !chosen {
		gap = gap.Negated()
	}
	e.require(at, program.Fact{Value: gap}, "which of "+x.String()+" and "+y.String()+" is larger may change")
	return chosen
}

func (e *evaluator) absolute(at position, x program.Number) program.Number {
	if e.atMost(at, program.Number{}, x) {
		return x
	}
	return x.Negated()
}
