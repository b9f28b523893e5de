// Package lpfile reads linear and quadratic programmes in CPLEX's LP format:
//
//	\ a comment
//	Maximize
//	 profit: 3 chairs + 5 tables - [ chairs^2 + 2 chairs * tables ] / 2
//	Subject To
//	 wood: 2 chairs + 3 tables <= 8
//	Bounds
//	 -1 <= chairs <= 4
//	End
//
// The format has no standard, and solvers silently read a slip in different ways. So whatever is not plainly one thing
// is refused. Variables are numbered as they first appear, which is how GLPK numbers them in its solution files.
package lpfile

import (
	"math/big"
	"strconv"
	"strings"

	"github.com/vicheck/vicheck/problem/internal/fault"
	"github.com/vicheck/vicheck/problem/internal/model"
	"github.com/vicheck/vicheck/problem/internal/numeral"
	"github.com/vicheck/vicheck/problem/internal/source"
)

type reader struct {
	*model.Builder
	scanner
	rowNames map[string]bool
	// lastRow has, for each variable, the number of the last expression that held it, counting from 1.
	lastRow     []int
	expressions int
	// exponents has the e1 of each number such as 3e1 that may be meant as 3 times e1, with its first offset.
	exponents map[string]int
	// headings has each word that was taken for a heading where a variable could stand, with its offset.
	headings map[string]int
}

// Matches reports whether s starts as an LP file does.
func Matches(s *source.Source) bool {
	start := newScanner(s)
	opened, _ := start.keyword()
	return opened == minimize || opened == maximize
}

// Read reads a file that Matches.
func Read(s *source.Source) *model.Model {
	r := &reader{
		Builder: model.NewBuilder(s), scanner: newScanner(s),
		rowNames: map[string]bool{}, exponents: map[string]int{}, headings: map[string]int{},
	}
	sense, _ := r.keyword()
	r.take(":")
	r.Maximize, r.SenseStated = sense == maximize, true
	for current := r.objective(); current != end; {
		current = r.section(current)
	}
	if r.rest() != "" {
		r.unexpected("nothing after End")
	}
	if len(r.Columns) == 0 {
		s.FailFile("the LP file has no variables")
	}
	r.checkColumns()
	r.nameRows()
	return r.Finish()
}

// section reads the statements under a heading, and returns the next heading.
func (r *reader) section(current section) section {
	for {
		if r.rest() == "" {
			r.FailFile("the LP file has no End line; is it cut short? If it is whole, add one")
		}
		if current == integers || current == semicontinuous || current == constraints && r.repeatsSubjectTo() {
			r.noteHeading()
		}
		if next, ok := r.heading(); ok {
			return next
		}
		switch current {
		case constraints:
			r.constraint()
		case bounds:
			r.bound()
		case integers, semicontinuous:
			r.RefuseDiscrete(r.requiredName(), string(current))
		case minimize, maximize:
			r.Fail(r.at, "this is a second objective, but a problem has only one")
		case end: // Read stops there
		default:
			r.Fail(r.at, "the file holds %s, which vicheck does not handle", current)
		}
	}
}

// repeatsSubjectTo looks ahead for an "st" among the constraints that is about to be taken for a heading.
func (r *reader) repeatsSubjectTo() bool {
	ahead := r.scanner
	opened, _ := ahead.heading()
	return opened == constraints
}

// objective returns the heading that follows it.
func (r *reader) objective() section {
	if _, several := cutWords(r.rest(), "multi-objectives"); several {
		r.Fail(r.at, "the file holds several objectives, which vicheck does not handle")
	}
	if !r.atSubjectTo() {
		r.label()
	}
	if r.atEmptyObjective() {
		r.noteHeading()
	} else {
		r.Constant = r.expression(true, func(j int, value *big.Rat) {
			r.Columns[j].Cost = r.plus(r.Columns[j].Cost, value)
		})
	}
	next, ok := r.objectiveEnd()
	if !ok {
		r.unexpected("+, - or Subject To")
	}
	return next
}

// atEmptyObjective takes the gen of "cost: gen" for a variable, although that word can head a section.
func (r *reader) atEmptyObjective() bool {
	ahead := r.scanner
	opened, isHeading := ahead.heading()
	return r.atSubjectTo() || isHeading && (r.startsLine || opened == constraints)
}

// noteHeading remembers the next word, which is about to be taken for a heading although a variable could stand there.
func (r *reader) noteHeading() {
	ahead := r.scanner
	word, isName := ahead.name()
	if isName {
		r.headings[word.Text] = word.At
	}
}

// constraint reads "wood: 2 x + y <= 8", or a range such as "1 <= x + y <= 8".
func (r *reader) constraint() {
	start := r.at
	row := model.Row{Name: r.rowName()}
	r.CheckCount(len(r.Rows), source.Field{At: start})
	left, before, isRange := r.leadingLimit()
	constant := r.expression(false, func(j int, value *big.Rat) { r.Matrix.Add(len(r.Rows), j, value, numeral.Finite) })
	after, ok := r.comparison()
	switch {
	case isRange && (!ok || after != before || after == equal):
		r.Fail(start, "a constraint has its variables on the left and a number on the right, "+
			"or is a range such as 1 <= x + y <= 2")
	case !ok:
		r.unexpected("+, -, <=, >= or =")
	}
	r.limitRow(&row, after, r.limit(), constant)
	if isRange {
		r.limitRow(&row, before.reversed(), left, constant)
		r.Caution(start, "this constraint is read as a range; GLPK refuses one, and CBC misreads it")
	}
	if strings.HasPrefix(r.rest(), "->") {
		r.Fail(start, "this is an indicator constraint, which vicheck does not handle")
	}
	r.endStatement("the end of the line, since the right-hand side is one number")
	r.Rows = append(r.Rows, row)
}

func (r *reader) rowName() string {
	label, ok := r.label()
	if !ok {
		return ""
	}
	if r.rowNames[label.Text] {
		r.Fail(label.At, "the row %s is repeated", fault.Quote(label.Text))
	}
	if strings.EqualFold(label.Text, "bounds") && r.endsLine() {
		r.Fail(label.At, "this may name a row or head the bounds; rename the row, or remove the colon")
	}
	r.rowNames[label.Text] = true
	return label.Text
}

// limitRow moves the constant of the row's expression to the other side.
func (r *reader) limitRow(row *model.Row, c comparison, limit model.Given, constant *big.Rat) {
	if constant != nil && limit.Value != nil {
		limit.Value = r.Sum(limit.Value, new(big.Rat).Neg(constant))
	}
	if c.below {
		row.Lower = r.Bound(limit, -1, row.Name)
	}
	if c.above {
		row.Upper = r.Bound(limit, 1, row.Name)
	}
}

// endStatement keeps the y of "x >= 2 + y" from starting the next statement.
func (r *reader) endStatement(wanted string) {
	if r.endsLine() || r.atHeading() {
		return
	}
	ahead := r.scanner
	if label, ok := ahead.label(); !ok || strings.ContainsAny(label.Text, "+-,;") {
		r.unexpected(wanted)
	}
}

// bound reads "x free", "x <= 4", "-1 <= x" or "-1 <= x <= 4".
func (r *reader) bound() {
	left, before, hasLeft := r.leadingLimit()
	name := r.requiredName()
	j := r.declare(name)
	if hasLeft {
		r.limitColumn(j, before.reversed(), left, name.At)
	}
	after, hasRight := r.comparison()
	_, isFree := cutWords(r.rest(), "free")
	switch {
	case hasLeft && hasRight && (after != before || after == equal):
		r.Fail(name.At, "the two comparisons of a bound must point the same way, as in 1 <= x <= 2")
	case hasRight:
		r.limitColumn(j, after, r.limit(), name.At)
	case hasLeft:
	case isFree:
		r.advance(len("free"))
		r.limitColumn(j, atLeast, model.Given{Sign: -1}, name.At)
		r.limitColumn(j, atMost, model.Given{Sign: 1}, name.At)
	default:
		r.unexpected("<=, >=, = or free, since a bound is on one variable")
	}
	r.endStatement("the end of the line, since a bound is one number")
}

func (r *reader) limitColumn(j int, c comparison, limit model.Given, at int) {
	if c.below {
		r.SetLower(&r.Columns[j], limit, at)
	}
	if c.above {
		r.SetUpper(&r.Columns[j], limit, at)
	}
}

// limitText passes over a number or an infinity, with its sign.
func (s *scanner) limitText() (source.Field, bool) {
	negative, _ := s.signs()
	ahead := *s
	f, ok := ahead.number()
	if !ok {
		f, _ = ahead.name()
		if !strings.EqualFold(f.Text, "inf") && !strings.EqualFold(f.Text, "infinity") && f.Text != "∞" {
			return f, false
		}
	}
	*s = ahead
	if negative {
		f.Text = "-" + f.Text
	}
	return f, true
}

func (r *reader) limit() model.Given {
	text, ok := r.limitText()
	if !ok {
		r.unexpected("a number, since variables belong on the left")
	}
	return r.ReadGiven(text)
}

// leadingLimit passes over the "1 <=" of "1 <= x", if the statement starts so.
func (r *reader) leadingLimit() (model.Given, comparison, bool) {
	ahead := r.scanner
	text, isLimit := ahead.limitText()
	c, compared := ahead.comparison()
	if !isLimit || !compared {
		return model.Given{}, c, false
	}
	r.scanner = ahead
	return r.ReadGiven(text), c, true
}

// nameRows calls the rows without a label c1, c2 and so on by their place, as CPLEX does.
func (r *reader) nameRows() {
	for i := range r.Rows {
		if r.Rows[i].Name != "" {
			continue
		}
		name := "c" + strconv.Itoa(i+1)
		for r.rowNames[name] {
			name += "'"
		}
		r.Rows[i].Name = name
	}
}
