package lang

import (
	"math/big"

	"github.com/vicheck/vicheck/prove/internal/program"
)

// An evaluator runs a claim file for one instance, or for one goal of a theorem.
type evaluator struct {
	claim *Claim
	model program.Model
	region
	frame *frame // nil unless this is a theorem
	// digits is how many an irrational constant is rounded to, unless it is exactly.
	digits int
	// numbersOnly leaves out every statement that is not about numbers.
	numbersOnly bool

	names  map[string]value
	order  []string // the names that the file defines
	locals []local
	labels labels
	// samples finds an object's earlier sample, by its call and argument.
	samples map[sampleKey]int
	// values finds a function's value at a point.
	values map[sampleKey]program.Vector
	norms  norms
	doubt  doubt

	at         position // of the work under way
	depth      int      // of definitions that are being evaluated within one another
	hypotheses int
	steps      int
	work       *int // shared by the instances of a file
}

func newEvaluator(claim *Claim, work *int, digits int) *evaluator {
	return &evaluator{
		claim: claim, work: work, digits: digits,
		region:  region{symbols: &program.Symbols{}},
		names:   map[string]value{},
		doubt:   doubt{names: map[string]bool{}},
		samples: map[sampleKey]int{},
		values:  map[sampleKey]program.Vector{},
	}
}

func (e *evaluator) charge(at position, work int) {
	e.at = at
	*e.work += work
	if *e.work > mostWork {
		at.fail("the claim needs more arithmetic than the limit for one file; " +
			"use fewer instances, or shorter loops or numbers")
	}
}

// account charges for the numbers of a value that was just computed, and holds them to the limits.
func (e *evaluator) account(at position, v value) value {
	count := func(x program.Number) {
		bits := x.Bits()
		if bits > mostBits {
			at.fail("a number here has more than %d digits", mostDigits)
		}
		words := bits / 64
		_, top, bottom := x.Parts()
		terms := len(top) + len(bottom) - 1
		e.charge(at, terms*terms*(operationWork+words*(words+operationWork)))
	}
	countAll := func(v program.Vector) {
		for _, entry := range v {
			count(entry.Value)
		}
	}
	e.charge(at, operationWork)
	switch v := v.(type) {
	case number:
		count(v.Number)
	case vector:
		countAll(v.Vector)
	case norm:
		count(v.factor)
	case length:
		countAll(v.Vector)
	case scalar:
		if len(v.Terms) > mostTerms {
			at.fail("a scalar here has more than %d inner products", mostTerms)
		}
		count(v.Constant)
		countAll(v.Values)
		for _, t := range v.Terms {
			count(t.Coefficient)
		}
	case object, abbreviation:
	}
	return v
}

func (e *evaluator) evaluate(x expression) value {
	switch x := x.(type) {
	case literal:
		return e.account(x.position, number{x.value})
	case reference:
		return e.lookUp(e.place(x))
	case call:
		return e.account(x.position, e.call(x))
	case negation:
		return e.account(x.position, scale(x.position, program.MinusOne, e.evaluate(x.operand)))
	case bars:
		return e.length(x)
	case fold:
		return e.fold(x)
	case chain:
		result := e.evaluate(x.first)
		for _, l := range x.links {
			if l.operator.text == "^" && (is[vector](result) || is[object](result)) {
				failPower(l.operator.position, result)
			}
			result = e.account(l.operator.position, e.apply(l.operator, result, e.evaluate(l.operand)))
		}
		return result
	}
	panic("lang: an expression of no known kind")
}

func (e *evaluator) apply(operator token, a, b value) value {
	switch at := operator.position; operator.text {
	case "+":
		return e.add(at, a, program.One, b)
	case "-":
		return e.add(at, a, program.MinusOne, b)
	case "*":
		return e.multiply(at, a, b)
	case "/":
		return e.divide(at, a, b)
	default:
		return e.raise(at, a, b)
	}
}

func (e *evaluator) length(x bars) value {
	v := e.evaluate(x.operand)
	if n, ok := v.(number); ok {
		return number{e.absolute(x.position, n.Number)}
	}
	if isScalar(v) {
		x.fail("the absolute value of %s %s; bars go round a vector, and |s| <= t is the two bounds s <= t and -s <= t",
			v.noun(), notLinear)
	}
	if !is[vector](v) {
		x.fail("bars go round a vector, and this is %s", v.noun())
	}
	return norm{program.One, v.(vector).Vector}
}

// ends evaluates the ends of a loop's range.
func (e *evaluator) ends(r loopRange) (from, to program.Number) {
	from, to = e.whole(r.from, "the start of a range"), e.whole(r.to, "the end of a range")
	if _, taken := e.find(r.variable.text); taken {
		r.variable.fail("%s is already defined; give the loop variable another name", r.variable.text)
	}
	return from, to
}

// repeat runs body with the loop's variable set to each value of a range whose length is constant.
func (e *evaluator) repeat(r loopRange, from, to program.Number, body func()) {
	count := small(to.Minus(from)) + 1
	e.steps += max(count, 0)
	if e.steps > mostSteps {
		r.variable.fail("the loops take more than %d steps", mostSteps)
	}
	for i := range count {
		e.with(r.variable, from.Plus(program.Whole(i)), body)
	}
}

func (e *evaluator) number(x expression, role string) program.Number {
	v := e.evaluate(x)
	if !is[number](v) {
		x.start().fail("%s must be a number, and this is %s", role, v.noun())
	}
	return v.(number).Number
}

// whole returns a number that is whole for every value of the parameters.
func (e *evaluator) whole(x expression, role string) program.Number {
	n := e.number(x, role)
	switch {
	case !n.IsWhole() && n.IsConstant():
		x.start().fail("%s must be a whole number, and this is %s", role, n)
	case !n.IsWhole():
		x.start().unsupported("%s must be a whole number, and %s is not evidently one", role, n)
	case n.IsRational() && n.Rat().Num().CmpAbs(big.NewInt(mostIndex)) > 0:
		x.start().fail("%s is beyond the limit of %d", role, mostIndex)
	}
	return n
}

// small returns a whole rational number as an int. One that is past any limit on indices stays so.
func small(n program.Number) int {
	whole := n.Rat().Num()
	if whole.CmpAbs(big.NewInt(2*mostIndex)) > 0 {
		return whole.Sign() * 2 * mostIndex
	}
	return int(whole.Int64())
}

func (e *evaluator) vector(x expression, role string) program.Vector {
	v := e.evaluate(x)
	w, ok := asVector(v)
	if !ok {
		x.start().fail("%s must be a vector, and this is %s", role, v.noun())
	}
	e.account(x.start(), v) // its users go through it again
	return w
}
