package audit_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/audit"
	"github.com/vicheck/vicheck/problem"
)

// Each point would be verified by an auditor that is too generous in one way.
func TestNearMissesAreRejected(t *testing.T) {
	disc := ball("0, 0", "5")
	for _, c := range []struct {
		name, f, domain, certificate string
		want                         audit.Reason
		residual                     float64
	}{
		{"a normal outside the cone", "1", box("0", "1"), `{"x": [0.5], "normal": [-1]}`, audit.Normal, 1},
		{"a sum that falls short", "0; 0; 0", triangle, "[0.5, 0.25, 0.24]", audit.Infeasible, 0},
		{"inside a ball there is no normal", "-3; -4", disc, "[0.3, 0.4]", audit.Residual, 5},
		{"on a sphere no normal points inward", "3; 4", disc, "[3, 4]", audit.Residual, 5},
	} {
		report := check(t, formulas(t, c.f, c.domain), certificate(t, c.certificate), audit.Options{})
		require.Equal(t, c.want, report.Reason, c.name)
		if c.want != audit.Infeasible {
			assert.Equal(t, &audit.Enclosure{Lower: c.residual, Upper: c.residual}, report.Residual, c.name)
		}
	}
}

func TestTheRowPlayerMaximises(t *testing.T) {
	p, err := problem.Parse("test", []byte(`{"operator": {"type": "game", "payoff": [[3, 4], [1, 2]]}}`))
	require.NoError(t, err)
	assert.Equal(t, audit.Verified, check(t, p, certificate(t, "[1, 0, 1, 0]"), audit.Options{}).Verdict)

	report := check(t, p, certificate(t, "[0, 1, 1, 0]"), audit.Options{})
	assert.Equal(t, audit.Residual, report.Reason)
	assert.InDelta(t, math.Sqrt2, report.Residual.Upper, 1e-15)
	assert.Equal(t, &audit.Enclosure{Lower: 2, Upper: 2}, report.Gap)
}

func TestDegenerateAndLopsidedDomainsAreReadAsTheSetsThatTheyAre(t *testing.T) {
	for _, c := range []struct {
		f, domain, x string
		want         audit.Verdict
	}{
		{"1; 1", ball("1, 2", "0"), "[1, 2]", audit.Verified},
		{"-2; -1", ellipsoid("[1, 1], [0, 1]"), "[1, 0]", audit.Verified}, // the normal is that of x² + xy + y²
		{"-1; 0", ellipsoid("[1, 1], [0, 1]"), "[1, 0]", audit.Rejected},
	} {
		r := check(t, formulas(t, c.f, c.domain), certificate(t, c.x), audit.Options{VerdictOnly: true})
		assert.Equal(t, c.want, r.Verdict, c)
	}
}
