// Package answer holds an answer as a file gives it, before it meets a problem. The
// packages below it read one family of formats each, and match labels to variables.
package answer

import (
	"math/big"

	"github.com/vicheck/vicheck/problem/internal/numeral"
	"github.com/vicheck/vicheck/problem/internal/source"
)

// An Answer is what a reader found. In its vectors nil stands for NaN or an infinity.
type Answer struct {
	X, Normal, Value []*big.Rat
	Epsilon          *big.Rat
	Labels           []Labels // the lists that may name the entries of X
	Remarks          []Remark
	Spans            []Span // of the entries of X, and then of a pair's Y, if they are printed or JSON

	// Y is the second vector of a pair if IsPair. Otherwise Y and Z are a certificate's
	// keys "y" and "z", whose meaning depends on the problem.
	Y, Z   []*big.Rat
	IsPair bool

	// ByKeys is a JSON object of nothing but numbers, read as names and their values. It is
	// the point only if the problem has those names.
	ByKeys *Answer

	Solver, Status string
	Listing        *Listing // from a solver's file, in place of X
	Layout         string   // one of the layouts below, or empty
	Objective      *Stated
	Sense          string // Minimize, Maximize or empty

	// ValueIsLone is true if Value was one number, outside any list.
	ValueIsLone bool

	// Hint ends the message if the point turns out to have the wrong length.
	Hint string

	digits    int
	fractions bool
}

// The layouts that round their numbers, and the senses.
const (
	GLPKReport  = "glpk-report"
	HiGHSPretty = "highs-pretty"
	CoinText    = "coin-text"

	Minimize = "minimize"
	Maximize = "maximize"
)

// A Stated is a printed number. What its writer held is within Error of Value.
type Stated struct{ Value, Error *big.Rat }

// Labels are a text for each entry.
type Labels struct {
	Texts []string
	Role  Role
	// OwnKey is the JSON key of the texts, in quotes, if it is the solver's own. They may then be about anything.
	OwnKey string
}

// A Role is how sure the reader is that labels were meant to name the entries.
type Role uint8

// The roles.
const (
	Title  Role = iota // words above the point that happen to be as many as its entries
	Beside             // a header, or a column that may hold notes or units
	Key                // a list of names, or the column before the values
)

// A Listing is the variables and rows of a solver's solution file.
type Listing struct {
	Columns, Rows []Item
	OmitsZeros    bool
	// RowsMayLead is true if the first of the Columns may be rows, which only the problem can show.
	RowsMayLead bool
}

// An Item is one variable or row. It has a name, an index from 0, or both.
type Item struct {
	Name        string
	Index       int // −1 if the file gives none
	Value, Dual *big.Rat
	// MayBeRemark is true for a line that is a comment unless the problem has a variable of this name.
	MayBeRemark bool
}

// Entry returns the value of an entry of the point, and notes how it was printed.
func (a *Answer) Entry(s *source.Source, text string, n numeral.Numeral) *big.Rat {
	digits, isDecimal := n.Digits()
	a.digits, a.fractions = max(a.digits, digits), a.fractions || !isDecimal
	return s.Rat(text, n)
}

// StateObjective records the objective, unless it is not finite. Its writer prints at least so many significant
// digits, though it may drop zeros at the end.
func (a *Answer) StateObjective(n numeral.Numeral, leastDigits int) {
	if n.Class == numeral.Finite {
		a.Objective = &Stated{n.Rat(), n.Unit(leastDigits)}
	}
}

// Digits returns the most significant digits of any entry, or 0 if one is a fraction.
func (a *Answer) Digits() int {
	if a.fractions {
		return 0
	}
	return a.digits
}
