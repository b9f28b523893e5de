package audit_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/vicheck/vicheck/audit"
	"github.com/vicheck/vicheck/problem"
)

var advice = regexp.MustCompile(`--(snap|eps|measure) ([^ ,]+(?:(?:, [a-z-]+)* or [a-z-]+)?)`)

// advisedOptions returns the options with each change that a report's message advises.
func advisedOptions(report *audit.Report, options audit.Options) (advised []audit.Options) {
	for _, match := range advice.FindAllStringSubmatch(report.Message, -1) {
		for value := range strings.SplitSeq(strings.ReplaceAll(strings.TrimSuffix(match[2], "."), ", ", " or "), " or ") {
			changed := options
			switch number, _ := problem.ParseNumber(value); match[1] {
			case "snap":
				changed.Snap = number
			case "eps":
				changed.Epsilon = number
			default:
				changed.Measure = audit.Measure(value)
			}
			advised = append(advised, changed)
		}
	}
	return advised
}

const noSetting = "No setting near this one verifies it: check that the answer is for this problem, " +
	"or solve again with tighter tolerances"

// An advised ε is the error plus 2%, rounded up to two digits.
func TestAdviceNamesEachNearbySettingThatVerifiesAndNoOther(t *testing.T) {
	const (
		tinyRow  = `{"q": [-1], "G": [[1e-7]], "h": [1e-7], "lb": [0], "ub": [10]}`
		rounding = `{"q": [0], "G": [[1], [-1]], "h": [0.3, -0.30000000000000004]}`
	)
	unitBox, line := box("0", "1"), box("null", "null")
	alone := func(m audit.Measure) audit.Options { return audit.Options{Measure: m, KeepMeasure: true} }
	for _, c := range []struct {
		p       *problem.Problem
		answer  string
		options audit.Options
		want    string
	}{
		{formulas(t, "1", line), "[0]", audit.Options{}, noSetting},
		{formulas(t, "0.007", line), "[0]", audit.Options{}, "It would be verified with --eps 0.0072"},
		{formulas(t, "0.00999", line), "[0]", audit.Options{}, "It would be verified with --eps 0.01"},
		{formulas(t, "0.02", line), "[0]", audit.Options{}, noSetting},
		{formulas(t, "0.7", line), `{"x": [0], "epsilon": 0.001}`, audit.Options{},
			"It would be verified with --eps 0.72"},
		{formulas(t, "1e-400", line), `{"x": [0], "epsilon": 0}`, audit.Options{}, noSetting},
		{formulas(t, "1", unitBox), "[0.01]", alone(audit.Tangent), "With --snap 0.01 the point would be verified"},
		{formulas(t, "1", unitBox), "[0.011]", alone(audit.Tangent), noSetting},
		{formulas(t, "1e6*x", unitBox), "[0.0007]", alone(audit.Natural), "It would be verified with --eps 0.00072"},
		{formulas(t, "1e3", ball("0", "1")), "[-0.9999999]", audit.Options{}, "With --snap 1e-07 the point would " +
			"be verified. It would also be verified with --measure natural"},
		{formulas(t, "log(x)", unitBox), "[-0.001]", alone(audit.KKT), noSetting},
		{formulas(t, "log(x)", unitBox), "[0]", alone(audit.Natural), noSetting},
		{formulas(t, "0", unitBox), "[-0.0007]", alone(audit.KKT), "It would be verified with --eps 0.00072"},

		// Another measure would only overlook what the answer claims.
		{formulas(t, "0", unitBox), `{"x": [0], "value": [1]}`, audit.Options{}, ""},
		{formulas(t, "0", unitBox), `{"x": [0], "normal": [1]}`, audit.Options{}, ""},

		// The answer 10 meets the relative KKT test at 9e-7, but its objective is far from the optimum.
		{parse(t, tinyRow), `{"x": [10], "epsilon": 1e-7}`, alone(""), noSetting},
		{parse(t, tinyRow), `{"x": [10], "epsilon": 1e-7}`, alone(audit.RelativeKKT),
			"It would be verified with --eps 9.2e-07"},
		{parse(t, rounding), `["3007/10000"]`, alone(""), "It would be verified with --eps 0.00072"},
		{parse(t, rounding), `["3007/10000"]`, alone(audit.Optimal), noSetting},
	} {
		answer := certificate(t, c.answer)
		r := check(t, c.p, answer, c.options)
		_, advice, _ := strings.Cut(r.Message, ". ")
		assert.Equal(t, audit.Rejected, r.Verdict, r.Message)
		assert.Equal(t, c.want, advice, r.Message)
		for _, advised := range advisedOptions(r, c.options) {
			advised.VerdictOnly = true
			assert.Equal(t, audit.Verified, check(t, c.p, answer, advised).Verdict, r.Message)
		}
	}
}

// Printing to d digits is blamed for an error of up to 10^(2−d), relative to the point's size.
func TestTooFewDigitsAreBlamedOnlyForAnErrorOfTheirSize(t *testing.T) {
	rootAt := func(root float64) *problem.Problem {
		f := problem.Affine{Matrix: []vector{problem.Vector(1)}, Offset: problem.Vector(-root)}
		return &problem.Problem{Operator: f, Domain: freeSpace(1)}
	}
	upTo1000 := constant(zeros(1), problem.Box{Lower: zeros(1), Upper: problem.Vector(1000)})
	for _, c := range []struct {
		p       *problem.Problem
		measure audit.Measure
		x       float64
		digits  int
		want    bool
	}{
		{rootAt(0.5), audit.Tangent, 0.51, 2, false},
		{rootAt(0.5), audit.Tangent, 0.501, 3, true},
		{rootAt(0.5), audit.Tangent, 0.502, 5, false},
		{rootAt(0.5), audit.Tangent, 0.500000000001, 12, true},
		{rootAt(0.5), audit.Tangent, 0.5000000000001, 13, false},
		{rootAt(0.01), audit.Tangent, 0.0101, 5, true},
		{rootAt(1000), audit.Tangent, 1001, 4, true},
		{rootAt(1000), audit.RelativeKKT, 1010, 5, false},
		{upTo1000, audit.Tangent, 1010, 5, false},
		{upTo1000, audit.KKT, 1010, 4, true},
	} {
		answer := problem.Certificate{X: problem.Vector(c.x), Digits: c.digits, Epsilon: ratio(0, 1)}
		r := check(t, c.p, answer, audit.Options{Measure: c.measure, KeepMeasure: true})
		assert.Equal(t, c.want, strings.Contains(r.Message, "significant digits"), r.Message)
	}
	wrongValue := problem.Certificate{X: problem.Vector(0.501), Value: problem.Vector(9), Digits: 3}
	assert.NotContains(t, check(t, rootAt(0.5), wrongValue, audit.Options{}).Message, "digits")
}

// An assumed sense means nothing without an objective, although a program may set it.
func TestMaximisingIsNotSuggestedWithoutAnObjective(t *testing.T) {
	p := formulas(t, "1", box("0", "1"))
	p.SenseAssumed = true
	assert.NotContains(t, check(t, p, certificate(t, "[1]"), audit.Options{}).Message, "--maximize")
}

// Snapping x alone would verify the point, but the snap that was asked for takes y to 0 as well.
func TestAWiderSnapIsNeverANarrowerOne(t *testing.T) {
	p := formulas(t, "1; 1e9*y - 0.5", box("0, 0", "1, 1"))
	r := check(t, p, certificate(t, "[1e-12, 5e-10]"), audit.Options{KeepMeasure: true})
	assert.Equal(t, audit.Rejected, r.Verdict)
	assert.Zero(t, r.WiderSnap)
}
