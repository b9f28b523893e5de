package lang

import (
	"fmt"
	"slices"

	"github.com/vicheck/vicheck/prove/internal/check"
	"github.com/vicheck/vicheck/prove/internal/program"
)

var builtIn = []string{"dot", "sqrt", "grad", "normal", "resolvent", "prox", "project", "sum", "min"}

// onNumbers are the functions of numbers.
var onNumbers = []string{"sqrt", "min", "max", "abs"}

// redefinable are built in until a file gives their names to something else.
var redefinable = []string{"max", "abs", "norm", "adjoint"}

type sampleKey struct {
	object       int
	call, vector string
}

func (e *evaluator) call(c call) value {
	argument := func(i int) program.Vector { return e.vector(c.arguments[i], "the argument of "+c.name) }
	name := e.place(reference{c.position, c.name, c.indices}).String()
	defined, isDefined := e.find(name)
	if a, abbreviated := defined.(abbreviation); abbreviated {
		return e.expandCall(c, a)
	}
	if !isDefined && slices.Contains(redefinable, name) {
		e.refuseSecondMeaning(c)
	}
	switch name {
	case "min", "max", "abs":
		if !isDefined || name == "min" {
			return number{e.callOnNumbers(c)}
		}
	case "dot":
		c.expect(2, "dot(v, w)")
		return scalar{program.Zero().PlusDot(program.One, argument(0), argument(1))}
	case "sqrt":
		c.expect(1, "sqrt(2)")
		v := e.evaluate(c.arguments[0])
		if !is[number](v) {
			c.fail("the square root of %s %s; a length is written |v|", v.noun(), notLinear)
		}
		return number{e.power(c.position, v.(number).Number, program.Half)}
	case "norm":
		if !isDefined {
			c.expect(1, "norm(v)")
			return e.length(bars{c.position, c.arguments[0]})
		}
	case "adjoint":
		if !isDefined {
			c.expect(2, "adjoint(K, v)")
			return vector{e.adjoint(c, e.object(c, program.Operator), argument(1))}
		}
	case "grad":
		c.expect(2, "grad(f, v)")
		return vector{e.element(c, e.object(c, program.Function), argument(1)).G}
	case "normal":
		c.expect(2, "normal(X, v)")
		return vector{e.element(c, e.object(c, program.Set), argument(1)).G}
	case "resolvent":
		c.expect(3, "resolvent(F, step, v)")
		return e.resolvent(c, e.object(c, program.Operator), e.step(c), argument(2))
	case "prox":
		c.expect(3, "prox(f, step, v)")
		return e.resolvent(c, e.object(c, program.Function), e.step(c), argument(2))
	case "project":
		c.expect(2, "project(X, v)")
		return e.resolvent(c, e.object(c, program.Set), program.One, argument(1))
	}
	callee := e.callee(c, name)
	c.expect(1, c.name+"(v)")
	v := argument(0)
	if callee.kind == program.Operator {
		return vector{e.element(c, callee, v).G}
	}
	// A subgradient may be assumed to exist: the polyhedral function through the samples has one, and a weakly convex
	// function is a convex one less a square.
	key := sampleKey{object: callee.index, vector: v.Key()}
	if e.values[key] == nil {
		e.element(c, callee, v)
	}
	return scalar{program.Form{Values: e.values[key]}}
}

// refuseSecondMeaning is for a call of a built-in function. A theorem tells sums apart by their text, and evaluates a
// formula where it is used, so the same text must not call something else further down.
func (e *evaluator) refuseSecondMeaning(c call) {
	_, abbreviated := e.claim.abbreviations[c.name]
	if e.frame != nil && (abbreviated || e.claim.names[c.name] != numberSort) {
		c.unsupported("%s is built in here, and gets another meaning further down; choose another name there", c.name)
	}
}

// refuseSecondMeanings is for a text that is put by without being evaluated, and the abbreviations that it calls. The
// goal [Defined] would come too late, since the second meaning may end the first pass with an empty region.
func (e *evaluator) refuseSecondMeanings(x expression) {
	seen := make(map[string]bool)
	var visit func(part expression)
	visit = func(part expression) {
		e.charge(part.start(), 1)
		c, isCall := part.(call)
		if !isCall || c.indices != nil || seen[c.name] {
			return
		}
		seen[c.name] = true
		defined, isDefined := e.names[c.name]
		if a, abbreviated := defined.(abbreviation); abbreviated {
			inspect(a.body, visit)
		}
		if !isDefined && slices.Contains(redefinable, c.name) {
			e.refuseSecondMeaning(c)
		}
	}
	inspect(x, visit)
}

func (c call) expect(arguments int, form string) {
	if len(c.arguments) != arguments {
		c.fail("%s is written %s, but here it has %s", c.name, form, countOf(len(c.arguments)))
	}
}

func countOf(arguments int) string {
	if arguments == 1 {
		return "1 argument"
	}
	return fmt.Sprint(arguments, " arguments")
}

func (e *evaluator) callOnNumbers(c call) program.Number {
	if c.name == "abs" {
		c.expect(1, "abs(a)")
		v := e.evaluate(c.arguments[0])
		if !is[number](v) {
			c.fail("abs takes a number, and this is %s; a length is |v|, and abs(s) <= t is s <= t and -s <= t",
				v.noun())
		}
		return e.absolute(c.position, v.(number).Number)
	}
	terms := make([]program.Number, len(c.arguments))
	for i, argument := range c.arguments {
		v := e.evaluate(argument)
		if is[object](v) {
			c.fail("%s(a, b) takes numbers; %s", c.name, writeMinimiser)
		}
		if !is[number](v) && c.name == "min" {
			c.fail("min(a, b) takes numbers, and this has %s; the best iterate is min(t in a..b: s)", v.noun())
		}
		if !is[number](v) {
			c.fail("max(a, b) takes numbers, and this has %s; bound each in a claim of its own", v.noun())
		}
		terms[i] = v.(number).Number
	}
	return e.extreme(c.position, c.name, terms)
}

func (e *evaluator) callee(c call, name string) object {
	v, defined := e.find(name)
	if !defined && c.indices != nil {
		v, defined = e.lookUp(e.place(reference{c.position, c.name, c.indices})), true
	}
	callee, ok := v.(object)
	switch {
	case !defined:
		e.failUnknownCall(c)
	case !ok:
		c.fail("%s is %s and cannot be called; a product needs its `*`, and an index square brackets", c.name, v.noun())
	case callee.kind == program.Set:
		c.fail("%s is a set; write project(%[1]s, v) or normal(%[1]s, v)", c.name)
	}
	return callee
}

// object returns a call's first argument.
func (e *evaluator) object(c call, kind program.Kind) object {
	v := e.evaluate(c.arguments[0])
	o, ok := v.(object)
	if !ok || o.kind != kind {
		c.arguments[0].start().fail("the first argument of %s must be %s, and this is %s", c.name,
			object{kind: kind}.noun(), v.noun())
	}
	return o
}

func (e *evaluator) step(c call) program.Number {
	γ := e.number(c.arguments[1], "the step of "+c.name)
	cause := fmt.Sprintf("the step of %s must be positive, and this is %s", c.name, γ)
	e.require(c.arguments[1].start(), program.Fact{Value: γ, Strict: true}, cause)
	return γ
}

// element returns the sample (v, g) for the chosen g in F(v), ∂f(v) or the normal cone.
func (e *evaluator) element(c call, o object, v program.Vector) program.Sample {
	target := e.model.Objects[o.index]
	return e.sample(c.position, o, program.Sample{Call: program.ElementCall, Argument: v},
		func() (x, g program.Vector) {
			e.refuseInInvariant(c, check.DefinedEverywhere(target), target)
			return v, e.unknown(c.position, label{opening: ElementOpening(target), argument: v})
		})
}

func (e *evaluator) resolvent(c call, o object, γ program.Number, v program.Vector) value {
	target, asked := e.model.Objects[o.index], program.Sample{Call: program.ResolventCall, Step: γ, Argument: v}
	if o.kind == program.Function { // also for an earlier sample, which may be from a loop with another range
		e.requireProx(c, target, γ)
	}
	return vector{e.sample(c.position, o, asked, func() (x, g program.Vector) {
		e.refuseInInvariant(c, check.HasResolvent(target, γ, e.model.Facts), target)
		opening := fmt.Sprintf("%s(%s, ", c.name, target.Name)
		if o.kind != program.Set {
			opening += γ.String() + ", "
		}
		u := e.unknown(c.position, label{opening: opening, argument: v})
		return u, v.Minus(u).Scaled(program.One.Over(γ))
	}).X}
}

// requireProx makes sure that f + ‖· − v‖²/(2γ) is strongly convex, so that its one stationary point is its minimiser.
func (e *evaluator) requireProx(c call, f program.Object, γ program.Number) {
	if f.Slopes.Partial {
		c.fail("%s may have no prox, since nothing bounds its curvature from below; declare it `convex`", f.Name)
	}
	if ρ := f.Slopes.Least.Negated(); !e.model.Facts.NonNegative(f.Slopes.Least) {
		cause := fmt.Sprintf("%s may have the curvature %s, so its prox needs a step γ with "+
			"1 + γ*(%[2]s) > 0, and this is %s", f.Name, f.Slopes.Least, γ)
		e.require(c.arguments[1].start(), program.Fact{Value: program.One.Minus(γ.Times(ρ)), Strict: true}, cause)
	}
}

// refuseInInvariant is for a call that the run has not made. To make it assumes that it has a result, and an
// invariant must assume nothing.
func (e *evaluator) refuseInInvariant(c call, alwaysHasResult bool, o program.Object) {
	if e.frame != nil && e.frame.inInvariant && !alwaysHasResult {
		c.unsupported("this call on %s may have no result, so an invariant can use it only where the method has "+
			"made it already", o.Name)
	}
}

// sample returns the object's sample with the call, step and argument of s, and creates it the first time.
func (e *evaluator) sample(at position, o object, s program.Sample,
	create func() (x, g program.Vector)) program.Sample {
	key, target := sampleKey{o.index, s.Call + s.Step.String(), s.Argument.Key()}, &e.model.Objects[o.index]
	if i, ok := e.samples[key]; ok {
		return target.Samples[i]
	}
	s.X, s.G = create()
	s.Slacks = e.slacks(at, *target, s.X)
	if o.kind == program.Function {
		point := sampleKey{object: o.index, vector: s.X.Key()}
		if e.values[point] == nil {
			e.values[point] = program.Unit(len(e.labels.values))
			e.labels.values = append(e.labels.values, label{opening: target.Name + "(", argument: s.X})
		}
		s.Value = e.values[point]
	}
	e.countHypotheses(at, check.NewHypotheses(e.model.Objects, o.index))
	e.samples[key] = len(target.Samples)
	target.Samples = append(target.Samples, s)
	return s
}

func (e *evaluator) countHypotheses(at position, more int) {
	if e.hypotheses += more; e.hypotheses > mostHypotheses {
		at.fail("the claim has more than %d hypotheses, counting one for each class and pair of points", mostHypotheses)
	}
}

func (e *evaluator) unknown(at position, l label) program.Vector {
	e.refuseWhileSupposing(at)
	if len(e.labels.vectors) == mostVectors {
		at.fail("the claim has more than %d unknown vectors, counting points and the results of calls", mostVectors)
	}
	e.labels.vectors = append(e.labels.vectors, l)
	return program.Unit(len(e.labels.vectors) - 1)
}
