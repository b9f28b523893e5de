package mps

import (
	"math/big"
	"strings"

	"github.com/vicheck/vicheck/problem/internal/fault"
	"github.com/vicheck/vicheck/problem/internal/model"
	"github.com/vicheck/vicheck/problem/internal/numeral"
	"github.com/vicheck/vicheck/problem/internal/source"
)

// sets are the names of the first set of a section, and of the one being read.
type sets struct{ first, current string }

// inFirstSet reports whether a line belongs to the section's first set, the one that counts. That set may have no
// name. After a set that has one, a line without a name continues it.
func (r *reader) inFirstSet(set source.Field) bool {
	seen := r.sets[r.section]
	switch {
	case seen == nil:
		seen = &sets{set.Text, set.Text}
		r.sets[r.section] = seen
	case set.Text != "":
		seen.current = set.Text
	case seen.current != "":
		r.Caution(set.At, "this line names no set, and is read as part of %s; some solvers take it for another set",
			fault.Quote(seen.current))
	}
	if seen.current != seen.first {
		r.Caution(set.At, "of the sets in %s only the first, %s, is used, and %s is ignored; "+
			"some solvers merge or refuse several sets",
			r.section, fault.Quote(seen.first), fault.Quote(seen.current))
	}
	return seen.current == seen.first
}

// readSides reads a line of RHS or RANGES, whose set may have no name.
func (r *reader) readSides(fields []source.Field) {
	set := source.Field{At: fields[0].At}
	if len(fields)%2 == 1 {
		set, fields = fields[0], fields[1:]
	}
	r.pairs(set.At, fields, func(row, number source.Field) {
		i := r.row(row)
		r.Numeral(number)
		switch {
		case !r.inFirstSet(set) || i == spareRow:
		case i == objectiveRow && r.section == "RANGES":
			r.Caution(row.At, "the range on the objective row is ignored")
		case i == objectiveRow:
			r.checkFirst(r.Constant == nil, row)
			if r.Constant = new(big.Rat).Neg(r.Finite(number)); r.Constant.Sign() != 0 {
				r.Caution(number.At, "the objective's constant is read as minus its RHS entry, %.40s; GLPK takes the "+
					"other sign and QSopt_ex ignores it, which changes the objective's value but not the solutions",
					numeral.Format(r.Constant))
			}
		case r.section == "RHS":
			r.checkFirst(r.sides[i].value == nil, row)
			r.sides[i].value = new(r.ReadGiven(number))
		default:
			r.checkFirst(r.sides[i].span == nil, row)
			r.sides[i].span = new(r.ReadGiven(number))
		}
	})
}

func (r *reader) checkFirst(first bool, row source.Field) {
	if !first {
		r.Fail(row.At, "the row %s has two entries in %s; write one", fault.Quote(row.Text), r.section)
	}
}

// boundRow sets a row's bounds from its sense, its right-hand side and its range.
func (r *reader) boundRow(row *model.Row, given side) {
	rhs := model.Given{Value: zero}
	if given.value != nil {
		rhs = *given.value
	}
	if given.sense != 'L' {
		row.Lower = r.Bound(rhs, -1, row.Name)
	}
	if given.sense != 'G' {
		row.Upper = r.Bound(rhs, 1, row.Name)
	}
	if given.span == nil || rhs.Value == nil {
		return
	}
	far, move := &row.Upper, (*big.Rat).Add
	if given.sense == 'L' || given.sense == 'E' && given.span.Sign < 0 {
		far, move = &row.Lower, (*big.Rat).Sub
	}
	*far = nil
	if given.span.Value != nil {
		*far = move(new(big.Rat), rhs.Value, new(big.Rat).Abs(given.span.Value))
	}
	if given.sense == 'E' && given.span.Sign != 0 {
		r.Caution(given.span.At, "the range R on the equation %s is read by its sign, "+
			"as [rhs, rhs + R] if positive and [rhs + R, rhs] if negative; check that your solver agrees",
			fault.Quote(row.Name))
	}
}

// readBound reads a line of BOUNDS: a type, perhaps a set, a variable, and for most types a number.
func (r *reader) readBound(fields []source.Field) {
	kind, rest := strings.ToUpper(fields[0].Text), fields[1:]
	needsNumber := kind == "LO" || kind == "UP" || kind == "FX" || kind == "LI" || kind == "UI"
	hasSet := len(rest) > 2
	if len(rest) == 2 && !needsNumber {
		_, hasSet = r.ColumnIndex[rest[1].Text]
		hasSet = hasSet || !source.IsNumber(rest[1].Text)
	}
	set := source.Field{At: fields[0].At}
	if hasSet {
		set, rest = rest[0], rest[1:]
	}
	if len(rest) == 0 || len(rest) > 2 || needsNumber && (len(rest) != 2 || !hasSet && !source.IsNumber(rest[1].Text)) {
		r.Fail(fields[0].At, "a line of BOUNDS holds a type such as UP, the set's name, a variable and a number")
	}
	c := &r.Columns[r.knownColumn(rest[0])]
	if !r.inFirstSet(set) {
		return
	}
	lower, upper := model.Given{Sign: -1}, model.Given{Sign: 1}
	if needsNumber {
		lower = r.ReadGiven(rest[1])
		upper = lower
	} else if len(rest) == 2 {
		r.Numeral(rest[1]) // some writers put a number here, but a name is a slip
	}
	switch kind {
	case "LO", "MI":
		r.SetLower(c, lower, rest[0].At)
	case "UP", "PL":
		r.SetUpper(c, upper, rest[0].At)
	case "FX", "FR":
		r.SetLower(c, lower, rest[0].At)
		r.SetUpper(c, upper, rest[0].At)
	case "BV", "LI", "UI", "SI":
		r.RefuseDiscrete(rest[0], "an integer")
	case "SC":
		r.RefuseDiscrete(rest[0], "semi-continuous")
	default:
		r.Fail(fields[0].At, "unknown bound type %s; the types are LO, UP, FX, FR, MI and PL", fault.Quote(fields[0].Text))
	}
}
