package lang

import (
	"fmt"
	"slices"

	"github.com/vicheck/vicheck/prove/internal/program"
)

// series returns a symbol for a sum of numbers over an open range, such as a harmonic number. If no term can be
// negative, the sum is at least its first few terms. Nothing else is known of it, which is enough where a bound has
// such a sum only to spare.
func (e *evaluator) series(x fold, from, to program.Number) program.Number {
	isLocal := func(name string) bool {
		return slices.ContainsFunc(e.locals, func(l local) bool { return l.name == name })
	}
	if mentions(x.body, isLocal) || e.frame.supposing {
		x.unsupported("a sum of numbers with symbolic ends may depend on no other loop or sum")
	}
	e.refuseSecondMeanings(x.body)
	e.dependent = true
	name := seriesName(x, from, to)
	i := slices.IndexFunc(e.symbols.List, func(s program.Symbol) bool { return s.Name == name })
	if i < 0 {
		i = len(e.symbols.List)
		e.symbols.Add(program.Symbol{Name: name, Kind: program.Series})
	}
	sum := e.symbols.Number(i)
	if e.hasNoNegativeTerm(x, from, to) {
		last := from.Minus(program.One)
		for count := 0; count < mostLeadingTerms && e.model.Facts.Positive(to.Minus(last)); count++ {
			last = last.Plus(program.One)
		}
		e.learn(program.Fact{Value: sum.Minus(e.sum(x, from, last).(number).Number)})
	}
	return sum
}

// seriesName is the same for two sums only if they have the same ends and the same term.
func seriesName(x fold, from, to program.Number) string {
	return fmt.Sprintf("sum(%s in %s..%s: %s)", x.over.variable.text, from, to, printer{}.expression(x.body))
}

// hasNoNegativeTerm reports whether that is evident of the term at a new symbol for any index, with no requirement.
// It leaves no trace of that symbol.
func (e *evaluator) hasNoNegativeTerm(x fold, from, to program.Number) (evident bool) {
	before, facts, symbols := e.region, e.model.Facts, len(e.symbols.List)
	frame := *e.frame
	e.frame.supposing = true
	_ = e.attempt(func() {
		index := e.symbols.Add(program.Symbol{Name: "any index", Kind: program.Integer})
		e.learn(program.Fact{Value: index.Minus(from)})
		e.learn(program.Fact{Value: to.Minus(index)})
		term, isNumber := e.term(x, index).(number)
		evident = isNumber && e.model.Facts.NonNegative(term.Number) && len(e.requirements) == len(before.requirements)
	})
	e.region, e.model.Facts, *e.frame = before, facts, frame
	e.symbols.List = e.symbols.List[:symbols]
	return evident
}
