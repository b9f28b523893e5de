package audit_test

import (
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/audit"
	"github.com/vicheck/vicheck/problem"
)

func exactly(x float64) *audit.Enclosure { return &audit.Enclosure{Lower: x, Upper: x} }

func TestTheResidualAndTheGapAreReportedWhereTheyAreDefined(t *testing.T) {
	square, rows := box("0, 0", "1, 1"), polytope("[1, 0], [0, 1]", "0, 0", "1, 1")
	snapping := []audit.Measure{audit.Tangent, audit.Gap}
	for _, c := range []struct {
		f, domain, x  string
		measures      []audit.Measure
		residual, gap *audit.Enclosure
		unbounded     bool
	}{
		{"4; 3", square, "[0, 0.5]", measures, exactly(3), exactly(1.5), false},
		{"4; 3", square, "[-1e-10, 0.5]", snapping, exactly(3), exactly(1.5), false},
		{"4; 3", square, "[-1, 0.5]", measures, nil, nil, false},
		{"4; 3", rows, "[0, 0.5]", measures[:3], exactly(3), exactly(1.5), false},
		{"4; 3", rows, "[0, 0.5]", measures[3:], nil, nil, false},
		{"-2", box("0", "null"), "[0]", measures, exactly(2), nil, true},
		{"1/x", box("0", "1"), "[0]", measures, nil, nil, false},
	} {
		for _, measure := range c.measures {
			options := audit.Options{Measure: measure, KeepMeasure: true}
			r := check(t, formulas(t, c.f, c.domain), certificate(t, c.x), options)
			name := fmt.Sprint(c.f, " at ", c.x, ", ", measure)
			assert.Equal(t, c.residual, r.Residual, name)
			assert.Equal(t, c.gap, r.Gap, name)
			assert.Equal(t, c.unbounded, r.GapUnbounded, name)
		}
	}
}

func TestTheErrorEnclosesTheWholeMeasureOrIsAbsent(t *testing.T) {
	// At −0.001 the bound is broken by that much, and nothing can cancel F = −2.
	p, outside := formulas(t, "-2", box("0", "null")), certificate(t, "[-0.001]")
	r := check(t, p, outside, audit.Options{Measure: audit.KKT, VerdictOnly: true})
	assert.InDelta(t, 0.001, r.Error.Lower, 1e-15)
	assert.Equal(t, math.Inf(1), r.Error.Upper)
	assert.Equal(t, exactly(2), check(t, p, outside, audit.Options{Measure: audit.KKT}).Error)

	assert.Nil(t, check(t, p, certificate(t, "[0]"), audit.Options{Measure: audit.Gap}).Error)
	undefined := formulas(t, "1/x", box("0", "1"))
	assert.Nil(t, check(t, undefined, certificate(t, "[0]"), audit.Options{Measure: audit.KKT}).Error)
}

// The point is outside by a hair less than 1, which takes too many digits to be kept exact.
func TestARoundedViolationIsBoundedFromBelow(t *testing.T) {
	hair := new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Lsh(big.NewInt(1), 40_000))
	answer := problem.Certificate{X: vector{sub(hair, ratio(1, 1))}}
	r := check(t, formulas(t, "0", box("0", "1")), answer, audit.Options{Measure: audit.RelativeKKT, VerdictOnly: true})
	assert.Less(t, r.Error.Lower, 1.0)
}

func TestVerdictOnlyLeavesOutTheExtras(t *testing.T) {
	r := check(t, formulas(t, "x", box("0", "1")), certificate(t, "[0]"), audit.Options{VerdictOnly: true})
	assert.Nil(t, r.Gap)
	assert.Equal(t, audit.Unknown, r.Monotone)
}

func TestThereIsNoDistanceWithoutABoundOnTheResidual(t *testing.T) {
	outside := check(t, parse(t, `{"P": [[1]], "q": [0], "lb": [0]}`), certificate(t, "[-1]"), audit.Options{})
	tooLarge := check(t, formulas(t, "x + exp(x)", box("0", "null")), certificate(t, "[1e9]"), audit.Options{})
	for _, r := range []*audit.Report{outside, tooLarge} {
		assert.Positive(t, r.Modulus)
		assert.Nil(t, r.Distance)
	}
}

func TestAnAnswerThatIsNotFiniteIsRejectedOnEachKindOfProblem(t *testing.T) {
	for _, p := range []*problem.Problem{
		formulas(t, "x", box("0", "1")), constant(zeros(1), freeSpace(1)), parse(t, `{"q": [1], "lb": [0]}`),
	} {
		r := check(t, p, certificate(t, "[NaN]"), audit.Options{})
		assert.Equal(t, "rejected not-finite", outcomeOf(r))
	}
}

func TestTheCautionOfALooseToleranceBoundsF(t *testing.T) {
	const narrow = `{"operator": {"type": "affine", "matrix": [[1]], "offset": [-1]},
		"domain": {"type": "box", "lower": [1], "upper": [1.0000005]}}`
	for _, c := range []struct {
		p       *problem.Problem
		answer  string
		measure audit.Measure
		bound   string // or empty if there is no caution
	}{
		{parse(t, narrow), "[1]", audit.Tangent, "5e-07"},
		{formulas(t, "1e-9", box("0", "1e6")), "[0]", audit.Tangent, "1e-09"},
		{formulas(t, "1e-9", box("0", "1e6")), "[0]", audit.Gap, ""}, // the gap is 1e-3 at the other end
		{formulas(t, "1e-9", box("0", "1")), "[0]", audit.Gap, "1e-09"},
		{formulas(t, "x - 5", box("10", "11")), `{"x": [0], "epsilon": 20}`, audit.Natural, "6"}, // on [−1, 1]
	} {
		cautions := check(t, c.p, certificate(t, c.answer), audit.Options{Measure: c.measure}).Cautions.All()
		if c.bound == "" {
			assert.Empty(t, cautions)
		} else if assert.Len(t, cautions, 1) {
			assert.Contains(t, cautions[0].Message, "‖F‖ is at most "+c.bound+" all around")
		}
	}
}

func TestNumbersBeyondFloatingPointAreReportedAsTheNearestThatJSONHolds(t *testing.T) {
	p := formulas(t, "0", box("0", "1"))
	for ε, want := range map[string]float64{"0": 0, "1e-400": math.SmallestNonzeroFloat64, "1e400": math.MaxFloat64} {
		answer := certificate(t, `{"x": [0], "epsilon": `+ε+"}")
		assert.Equal(t, want, check(t, p, answer, audit.Options{VerdictOnly: true}).Epsilon)
	}
	r := check(t, p, certificate(t, "[1e400]"), audit.Options{Measure: audit.KKT, VerdictOnly: true})
	assert.Equal(t, math.MaxFloat64, *r.RowViolation)
}

func TestProofsAndEnclosuresSurviveJSON(t *testing.T) {
	written := audit.Report{
		Error:      &audit.Enclosure{Lower: math.Inf(-1), Upper: math.Inf(1)},
		Witness:    &audit.Witness{X: vector{ratio(1, 3)}, Y: vector{ratio(1, 2)}, Pairing: *exactly(-1)},
		NoSolution: &audit.NoSolution{Message: "why", Direction: vector{ratio(2, 3)}, Multipliers: zeros(1)},
	}
	data, err := json.Marshal(written)
	require.NoError(t, err)
	assert.Contains(t, string(data), `"error":{"lower":null,"upper":null}`)
	assert.Contains(t, string(data), `{"x":["1/3"],"y":[0.5],`)
	assert.Contains(t, string(data), `{"message":"why","direction":["2/3"],"multipliers":[0]}`)

	var read audit.Report
	require.NoError(t, json.Unmarshal(data, &read))
	again, err := json.Marshal(read)
	require.NoError(t, err)
	assert.Equal(t, string(data), string(again))
	assert.Equal(t, written.Error, read.Error)

	assert.NotPanics(t, func() { _ = json.Unmarshal([]byte(`{"x": [1, 2], "y": [1]}`), new(audit.Witness)) })
}
