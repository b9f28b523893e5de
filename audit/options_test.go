package audit_test

import (
	"encoding/json"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/audit"
	"github.com/vicheck/vicheck/problem"
)

func TestEpsilonIsTheCallersThenTheCertificatesThenTheDefault(t *testing.T) {
	p := formulas(t, "0.25", box("0", "1"))
	for _, c := range []struct {
		certificate string
		option      *big.Rat
		epsilon     float64
		want        audit.Verdict
	}{
		{`{"x": [0.5], "epsilon": 1}`, ratio(1, 8), 0.125, audit.Rejected},
		{`{"x": [0.5], "epsilon": 1}`, nil, 1, audit.Verified},
		{`[0.5]`, ratio(1, 2), 0.5, audit.Verified},
		{`[0.5]`, nil, 1e-6, audit.Rejected},
	} {
		report := check(t, p, certificate(t, c.certificate), audit.Options{Epsilon: c.option})
		assert.Equal(t, c.want, report.Verdict, c)
		assert.Equal(t, c.epsilon, report.Epsilon, c)
		assert.Equal(t, c.epsilon == 1e-6, report.DefaultEpsilon, c)
	}
}

func TestNegativeOptionsAreRefused(t *testing.T) {
	p, c := formulas(t, "x", box("0", "1")), certificate(t, "[0]")
	_, err := audit.Check(p, &c, audit.Options{Epsilon: ratio(-1, 9)})
	assert.ErrorContains(t, err, "epsilon must not be negative")
	_, err = audit.Check(p, &c, audit.Options{Snap: ratio(-1, 9)})
	assert.ErrorContains(t, err, "snap must not be negative")
}

func TestAbsentReasonsAndInfiniteEndsAreNull(t *testing.T) {
	data, err := json.Marshal([]audit.Reason{"", audit.Residual})
	require.NoError(t, err)
	assert.JSONEq(t, `[null, "residual"]`, string(data))

	var e audit.Enclosure
	require.NoError(t, json.Unmarshal([]byte(`{"lower": null, "upper": null}`), &e))
	assert.Equal(t, audit.Enclosure{Lower: math.Inf(-1), Upper: math.Inf(1)}, e)
}

func TestARejectionOfBothPointsDescribesTheSnappedOne(t *testing.T) {
	report := check(t, formulas(t, "4; 3", box("0, 0", "1, 1")), certificate(t, "[1e-10, 0.5]"), audit.Options{})
	assert.Equal(t, audit.Residual, report.Reason)
	assert.Equal(t, 1e-10, report.Moved)
	assert.Equal(t, &audit.Enclosure{Lower: 3, Upper: 3}, report.Residual)
}

func TestAnUndecidedVerdictRestsOnTheHighestPrecision(t *testing.T) {
	report := check(t, formulas(t, "sqrt(x)^2 - 2", box("0", "5")), certificate(t, `{"x": [2], "epsilon": 0}`), audit.Options{})
	assert.Equal(t, audit.Undecided, report.Verdict)
	assert.Contains(t, report.Message, "8192 bits")
}

func TestBadInputIsAnErrorAndNoVerdict(t *testing.T) {
	p, lp := formulas(t, "x; y", box("0, 0", "1, 1")), parse(t, `{"q": [1], "lb": [0]}`)
	origin := &problem.Certificate{X: zeros(2)}
	huge := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), 1_000_000))
	for _, c := range []struct {
		p      *problem.Problem
		answer *problem.Certificate
		want   string
	}{
		{nil, origin, "no problem"},
		{p, nil, "no certificate"},
		{&problem.Problem{Operator: p.Operator, Domain: freeSpace(1)}, origin, "domain"},
		{p, &problem.Certificate{X: zeros(3)}, "wrong length"},
		{p, &problem.Certificate{X: zeros(3), Matching: problem.ByPosition}, "wrong length"},
		{p, &problem.Certificate{X: zeros(2), Names: []string{"x", "x"}}, `"x"`},
		{p, &problem.Certificate{Outcome: problem.Infeasible}, "wrong length"},
		{lp, &problem.Certificate{Matching: problem.ByPosition}, "wrong length"},
		{constant(zeros(2), problem.Ellipsoid{Center: zeros(2), Matrix: []vector{
			{new(big.Rat).Inv(huge), ratio(0, 1)}, {ratio(0, 1), ratio(1, 1)},
		}}), origin, "to be proved positive definite"},
	} {
		_, err := audit.Check(c.p, c.answer, audit.Options{})
		assert.ErrorContains(t, err, c.want)
	}
}
