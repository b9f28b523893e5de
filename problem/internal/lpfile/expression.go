package lpfile

import (
	"math/big"
	"regexp"
	"strings"

	"github.com/vicheck/vicheck/problem/internal/fault"
	"github.com/vicheck/vicheck/problem/internal/numeral"
	"github.com/vicheck/vicheck/problem/internal/source"
)

var one, minusOne, half = big.NewRat(1, 1), big.NewRat(-1, 1), big.NewRat(1, 2)

// expression reads a sum of terms, and gives each variable's coefficient to add. It returns the sum of the terms
// without a variable, or nil if there are none.
func (r *reader) expression(isObjective bool, add func(j int, value *big.Rat)) (constant *big.Rat) {
	r.expressions++
	for first := true; ; first = false {
		negative, signed := r.signs()
		if !signed && !first {
			return constant
		}
		if start := r.at; r.take("[") {
			if !isObjective {
				r.Fail(start, "this is a quadratic constraint, which vicheck does not handle")
			}
			r.quadraticPart(negative)
			continue
		}
		value, number := r.coefficient(negative)
		if number.Text != "" && !r.take("*") && !r.atVariable() {
			r.noteExponent(number)
			r.noteHeading()
			constant = r.plus(constant, value)
			continue
		}
		add(r.linearVariable(number), value)
	}
}

// plus takes nil for a sum that has no terms yet.
func (r *reader) plus(sum, value *big.Rat) *big.Rat {
	if sum == nil {
		return value
	}
	return r.Sum(sum, value)
}

// coefficient returns ±1 and no text if the term does not start with a number.
func (r *reader) coefficient(negative bool) (*big.Rat, source.Field) {
	number, ok := r.number()
	switch {
	case ok && negative:
		return r.Finite(source.Field{At: number.At, Text: "-" + number.Text}), number
	case ok:
		return r.Finite(number), number
	}
	r.SpendValues(1, r.at)
	if negative {
		return minusOne, number
	}
	return one, number
}

// atVariable tells a coefficient from a constant, by what follows the number.
func (r *reader) atVariable() bool {
	ahead := r.scanner
	if _, ok := ahead.name(); !ok {
		return false
	}
	return !r.atSubjectTo() && (!r.startsLine || !r.atHeading())
}

func (r *reader) linearVariable(coefficient source.Field) int {
	name := r.nameAfter(coefficient)
	if r.take("*") || r.take("^") {
		r.Fail(name.At, "a coefficient comes before its variable, and squares and products belong in the objective, "+
			"as in [ x^2 + 2 x * y ] / 2")
	}
	j := r.declare(name)
	if r.lastRow[j] == r.expressions {
		r.Caution(name.At, "the variable %s appears twice in one sum, and its coefficients are added; "+
			"GLPK and CBC refuse that", fault.Quote(name.Text))
	}
	r.lastRow[j] = r.expressions
	return j
}

// nameAfter reads the variable of a term. If that touches its coefficient, the two may be cut in another place.
func (r *reader) nameAfter(coefficient source.Field) source.Field {
	name := r.requiredName()
	if name.At == coefficient.At+len(coefficient.Text) {
		r.noteExponent(coefficient)
	}
	return name
}

func (r *reader) requiredName() source.Field {
	name, ok := r.name()
	if !ok {
		r.unexpected("a variable")
	}
	return name
}

func (r *reader) declare(name source.Field) int {
	j := r.Declare(name)
	if j < len(r.lastRow) {
		return j
	}
	r.lastRow = append(r.lastRow, 0)
	if strings.ContainsAny(name.Text, "/,;²³·×") && slip.MatchString(name.Text) {
		r.Caution(name.At, "%s is read as the name of one variable, as solvers read it", fault.Quote(name.Text))
	}
	return j
}

// slip matches a name that is likelier to be arithmetic or punctuation, such as x/2, x² or "x,".
var slip = regexp.MustCompile(`(?:/[\d.]+|[,;²³])$|[·×]`)

// quadraticPart reads what follows the bracket of "[ 3 x^2 + 4 x * y ] / 2". That is ½xᵀHx with 3 on the diagonal of H,
// and 2 on either side of it.
func (r *reader) quadraticPart(negated bool) {
	for first := true; !r.take("]"); first = false {
		negative, signed := r.signs()
		if !signed && !first {
			r.unexpected("+, - or ]")
		}
		value, number := r.coefficient(negative != negated)
		if number.Text != "" {
			r.take("*")
		}
		i, j := r.factors(number)
		if i != j {
			const valuesPerPair = 2 // in memory
			r.Keep(valuesPerPair, r.at)
			value = new(big.Rat).Mul(value, half)
			r.Hessian.Add(j, i, value, numeral.Finite)
		}
		r.Hessian.Add(i, j, value, numeral.Finite)
	}
	if !r.take("/") || !r.takeTwo() {
		r.unexpected(`"/ 2" after the ], without which solvers differ on whether to halve the sum`)
	}
}

// factors reads "x^2" or "x * y".
func (r *reader) factors(coefficient source.Field) (i, j int) {
	i = r.declare(r.nameAfter(coefficient))
	switch {
	case r.take("*"):
		return i, r.declare(r.requiredName())
	case !r.take("^") || !r.takeTwo():
		r.unexpected("a square or a product, such as x^2 or x * y")
	}
	return i, i
}

func (s *scanner) takeTwo() bool {
	ahead := *s
	number, _ := ahead.number()
	if number.Text != "2" && number.Text != "2.0" {
		return false
	}
	*s = ahead
	return true
}

// noteExponent remembers the name that a number such as 3e1, or the 3e+1 of 3e+1x, may hide.
func (r *reader) noteExponent(number source.Field) {
	e := strings.IndexAny(number.Text, "eE")
	if e < 0 {
		return
	}
	hidden := scanner{file: r.file, at: number.At + e}
	name, _ := hidden.name()
	if _, noted := r.exponents[name.Text]; !noted {
		r.exponents[name.Text] = number.At
	}
}

// checkColumns refuses the slips that show only once every variable is known.
func (r *reader) checkColumns() {
	for _, c := range r.Columns {
		if at, hidden := r.exponents[c.Name]; hidden {
			r.Fail(at, "this may be a number with an exponent, or a multiple of the variable %s; "+
				"put a space after the coefficient, or write the number out", fault.Quote(c.Name))
		}
		if at, inDoubt := r.headings[c.Name]; inDoubt {
			r.Fail(at, "this may head a section, or be the variable %s; give the variable another name",
				fault.Quote(c.Name))
		}
		if !c.LowerSet && c.Upper != nil && c.Upper.Sign() < 0 {
			r.Fail(c.UpperAt, "the variable %s has a negative upper bound, "+
				"but its lower bound is 0 unless one is given, so the domain is empty; "+
				"for no lower bound, start the line with -inf <=", fault.Quote(c.Name))
		}
	}
}
