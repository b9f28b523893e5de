package audit_test

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/vicheck/vicheck/audit"
	"github.com/vicheck/vicheck/problem"
)

// pattern matches a whole text, in which # stands for any positive number.
func pattern(text string) string {
	return "^" + strings.ReplaceAll(regexp.QuoteMeta(text), "#", `(0\.0*)?[1-9][-+.e0-9]*`) + "$"
}

func freeSpace(n int) problem.Box { return problem.Box{Lower: make(vector, n), Upper: make(vector, n)} }

func TestAMessageSaysWhatWasComparedAndHowMuchIsKnownOfIt(t *testing.T) {
	const blurred = "1 + 1e36*(sqrt(x)^2 - 2)" // 1 at x = 2, of which 128 bits show only a digit or so
	square, line := box("0, 0", "1, 1"), box("0", "null")
	for _, c := range []struct {
		f, domain, answer string
		measure           audit.Measure
		want              string
	}{
		{"x; y", square, `{"x": [0, NaN], "normal": [Infinity, 0]}`, audit.Tangent,
			"coordinate 2 (y) of x is NaN or infinite; coordinate 1 (x) of the normal is NaN or infinite"},
		{"0.25", line, `{"x": [1], "epsilon": 1}`, audit.Tangent, "the tangent residual is 0.25, within ε = 1"},
		{"sqrt(x)^2 - 2", line, "[2]", audit.Tangent, "the tangent residual is at most #, within ε = 1e-06"},
		{"3; -4", square, `{"x": [0.5, 0.5], "epsilon": 1}`, audit.Tangent, "the tangent residual is 5, which " +
			"exceeds ε = 1 by 4; its largest parts are -4 in coordinate 2 (y), 3 in coordinate 1 (x)"},
		{blurred, line, "[2]", audit.Tangent, "the tangent residual is at least #, which exceeds ε = 1e-06 " +
			"by at least #; its largest parts are between # and # in coordinate 1 (x)"},
		{"exp(-1e9*x)", line, `{"x": [1], "epsilon": 0}`, audit.Tangent, "the tangent residual is above 0 but " +
			"at most #, which exceeds ε = 0; its largest parts are above 0 but at most # in coordinate 1 (x)"},
		{"0; 1", square, `{"x": [0, 0], "value": [0, 4], "epsilon": 1}`, audit.Tangent, "the supplied value's " +
			"distance from F(x) is 3, which exceeds ε = 1 by 2; its largest parts are 3 in coordinate 2 (y)"},
		{"1", line, `{"x": [0], "normal": [3], "epsilon": 1}`, audit.Tangent, "the supplied normal's distance " +
			"from the normal cone is 3, which exceeds ε = 1 by 2; its largest parts are 3 in coordinate 1 (x)"},
		{"4", line, `{"x": [0], "normal": [-1], "epsilon": 1}`, audit.Tangent, "‖F(x) + n‖, for the supplied " +
			"normal's projection n onto the normal cone, is 3, which exceeds ε = 1 by 2; its largest parts are 3 " +
			"in coordinate 1 (x)"},
		{"1; 4", square, `{"x": [1, 0.5], "epsilon": 1}`, audit.Gap,
			"the gap is 3, which exceeds ε = 1 by 2; the point is pushed most along coordinate 2 (y), by -4"},
		{"-2", line, "[1]", audit.Gap, "the gap is infinite: F·y falls without end as y goes along the domain; " +
			"the point is pushed most along coordinate 1 (x), by 2"},
	} {
		options := audit.Options{Measure: c.measure, VerdictOnly: true}
		r := check(t, formulas(t, c.f, c.domain), certificate(t, c.answer), options)
		assert.Regexp(t, pattern(c.want), r.Message)
	}
}

func TestAMessageNamesTheThreeLargestPartsInOrder(t *testing.T) {
	p := constant(problem.Vector(1, 0, 2, -4, 2), freeSpace(5))
	r := check(t, p, problem.Certificate{X: zeros(5)}, audit.Options{VerdictOnly: true})
	assert.Regexp(t, "parts are -4 in coordinate 4, 2 in coordinate 3, 2 in coordinate 5$", r.Message)
}

func TestAnUndecidedMessageNamesTheComparisonThatIsOpen(t *testing.T) {
	tie := certificate(t, `{"x": [2], "value": [1], "epsilon": 1}`) // the value passes
	r := check(t, formulas(t, "sqrt(x)^2 - 1", box("0", "5")), tie, audit.Options{})
	assert.Equal(t, "the tangent residual is 1, and 8192 bits do not tell it from ε = 1", r.Message)

	irrational := formulas(t, "sqrt(2)", polytope("[1]", "0", "1")) // no rational multiplier cancels it
	r = check(t, irrational, certificate(t, `{"x": [0], "epsilon": 0}`), audit.Options{Measure: audit.KKT})
	assert.Contains(t, r.Message, "neither multipliers within ε = 0 nor a proof that there are none")
}

func TestAWitnessShowsItsPointsOrTheirStart(t *testing.T) {
	w := audit.Witness{X: vector{ratio(1, 3), ratio(2, 1)}, Y: problem.Vector(0.5, 0)}
	w.Pairing = audit.Enclosure{Lower: math.Inf(-1), Upper: -2}
	assert.Equal(t, "x = (1/3, 2) and y = (0.5, 0) give ⟨F(x) − F(y), x − y⟩ = -2", w.String())

	for entry, shown := range map[int64]int{7: 40, 1234567891: 30} { // at most 40 entries, or 300 digits
		w.X = slices.Repeat(vector{ratio(entry, 1)}, shown+1)
		start := strings.Repeat(w.X[0].RatString()+", ", shown)
		assert.Contains(t, w.String(), "x = ("+start+"and 1 more, which the audit's JSON has)")
	}
}
