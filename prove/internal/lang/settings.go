package lang

import (
	"errors"
	"fmt"
	"slices"

	"github.com/vicheck/vicheck/prove/internal/program"
)

// A Setting gives one parameter one value, or a range of them.
type Setting struct {
	Name  string
	Value program.Number
	// Range, unless empty, stands in place of Value. It is an interval such as (0, 1/L], a range of integers such as
	// 1.., or an expression in such parameters.
	Range  string
	values valueRange
}

// String returns the value or the range.
func (s Setting) String() string {
	if s.Range != "" {
		return s.Range
	}
	return s.Value.String()
}

// Free reports whether the parameter ranges by itself, and so is a symbol.
func (s Setting) Free() bool { return s.Range != "" && s.values.kind != oneValue }

func rangeSetting(name string, r valueRange) Setting {
	return Setting{Name: name, Range: printer{}.valueRange(r), values: r}
}

// ParseSetting reads a setting from its name and its Range. A range with constant ends, such as 10..10, stays a range.
func ParseSetting(name, text string) (s Setting, err error) {
	defer catch("the range of "+name, &err, nil)
	return rangeSetting(name, parseWhole(text, (*lineParser).valueRange)), nil
}

// parseWhole reads one item from a text that is not a line of the file.
func parseWhole[T any](text string, item func(*lineParser) T) T {
	if len(text) > MostBytes {
		position{0, 1}.fail("the text is longer than %d MiB", MostBytes>>20)
	}
	tokens := &lineParser{tokens: tokenise(string([]rune(text)), 0)}
	result := item(tokens)
	tokens.expect("", "")
	return result
}

// An Override replaces the values of one parameter.
type Override struct {
	Name   string
	values []valueRange
}

// ParseOverride reads NAME=VALUES, with the values written as after `param`.
func ParseOverride(text string) (Override, error) {
	o, err := parseOverride(text)
	var fault *Error
	if errors.As(err, &fault) {
		return o, fmt.Errorf("%s; want NAME=VALUES, such as n=1..5, n=1.., step=1/4,1/2 or step=(0,1]", fault.Cause)
	}
	return o, err
}

func parseOverride(text string) (o Override, err error) {
	defer catch("", &err, nil)
	p := parseWhole(text, (*lineParser).parameter)
	usesNames := slices.ContainsFunc(p.values, func(r valueRange) bool {
		return mentions(r.from, anyName) || mentions(r.to, anyName)
	})
	if !usesNames {
		newEvaluator(&Claim{}, new(int), roundedDigits).expand(p.name, p.values)
	}
	return Override{p.name.text, p.values}, nil
}

// Parameters returns the names of the claim's parameters, in order.
func (c *Claim) Parameters() (names []string) {
	for _, s := range c.statements {
		if p, ok := s.(parameter); ok {
			names = append(names, p.name.text)
		}
	}
	return names
}

// Settings returns every combination of the parameters; the first varies slowest.
func (c *Claim) Settings(overrides ...Override) ([][]Setting, error) {
	combinations, work := [][]Setting{nil}, 0
	for range c.Parameters() {
		var longer [][]Setting
		for _, chosen := range combinations {
			next, err := c.nextSettings(chosen, overrides, len(longer), &work)
			if err != nil {
				return nil, err
			}
			for _, s := range next {
				longer = append(longer, append(slices.Clip(chosen), s))
			}
		}
		combinations = longer
	}
	return combinations, nil
}

// nextSettings returns the settings of the parameter after the chosen ones, given so many other combinations.
//
// It is enough to run the statements on numbers, unless one of those reads a number whose name holds other things too,
// as s[0] does beside s[1] = |x|^2. Then every statement is run, which serves for values but for no range.
func (c *Claim) nextSettings(chosen []Setting, overrides []Override, others int, work *int) ([]Setting, error) {
	quick, whole := newEvaluator(c, work, roundedDigits), newEvaluator(c, work, roundedDigits)
	quick.numbersOnly = true
	if (Instance{Settings: chosen}).Symbolic() { // a loop may then have symbolic ends
		quick.frame = newFrame()
	}
	settings, err := quick.nextSettings(chosen, overrides, others)
	if err == nil {
		return settings, nil
	}
	settings, wholeErr := whole.nextSettings(chosen, overrides, others)
	if wholeErr != nil || (Instance{Settings: settings}).Symbolic() {
		return nil, err
	}
	return settings, nil
}

func (e *evaluator) nextSettings(chosen []Setting, overrides []Override, others int) (_ []Setting, err error) {
	defer catch(e.claim.File, &err, e)
	next := e.runFile(chosen)
	if i := slices.IndexFunc(overrides, func(o Override) bool { return o.Name == next.name.text }); i >= 0 {
		next.values = overrides[i].values
	}
	settings := e.expand(next.name, next.values)
	if others+len(settings) > mostInstances {
		next.name.fail("the parameters have more than %d combinations", mostInstances)
	}
	return settings, nil
}

// A doubt follows the values that rest on a rounded root or on a parameter that ranges. The run that lists the settings
// may find a constant for one that is none: it has no proof's choices, and so takes min(1, 1/L) for 1.
type doubt struct {
	names map[string]bool
	// raised says that the statement under way has met such a value, or the ends of a loop around it have.
	raised bool
}

// expand lists a parameter's settings, each once. A value that is in doubt stays an expression, which a theorem reads
// exactly.
func (e *evaluator) expand(name token, ranges []valueRange) (settings []Setting) {
	seen := make(map[string]bool)
	add := func(at position, s Setting) {
		if text := s.String(); !seen[text] {
			seen[text] = true
			settings = append(settings, s)
		}
		e.charge(at, 4*operationWork)
		if len(settings) > mostInstances {
			at.fail("the parameter has more than %d values", mostInstances)
		}
	}
	for _, r := range ranges {
		values, listed := e.listed(r)
		if !listed {
			add(r.position, rangeSetting(name.text, r))
		}
		for _, v := range values {
			add(r.position, Setting{Name: name.text, Value: v})
		}
	}
	return settings
}

// listed returns the values of a range that has finitely many, none in doubt. It stops soon after the limit.
func (e *evaluator) listed(r valueRange) (values []program.Number, listed bool) {
	for _, end := range []expression{r.from, r.to} {
		if end != nil && e.numbersOnly && e.claim.sortOf(end) != numberSort {
			end.start().fail("a parameter's value must be a number, and this depends on a vector")
		}
	}
	e.model.Rounded, e.doubt.raised = false, false
	switch r.kind {
	case reals:
		return nil, false
	case oneValue:
		v := e.number(r.from, "a parameter's value")
		if v.IsRational() && e.model.Rounded {
			r.fail("a parameter's value must be rational; take the root on a line of its own")
		}
		if e.doubt.raised {
			return nil, false
		}
		return []program.Number{v}, true
	case integers:
	}
	from := e.whole(r.from, "the start of a range")
	if r.to == nil {
		return nil, false
	}
	to := e.whole(r.to, "the end of a range")
	if e.doubt.raised {
		return nil, false
	}
	first, last := small(from), small(to)
	if last < first {
		r.fail("the range %d..%d is empty, so nothing would be claimed", first, last)
	}
	for n := first; n <= min(last, first+mostInstances); n++ {
		values = append(values, program.Whole(n))
	}
	return values, true
}
