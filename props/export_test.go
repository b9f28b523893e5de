package props

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/instance"
)

// These checks need a claim's unexported parts. registry_test.go applies them to
// the paper's claims, which this package cannot import.

// RequireValidCases checks that drawn cases keep their hypotheses, and that JSON
// gives back a case that is judged the same.
func RequireValidCases(t *testing.T, claim Claim, dropped instance.Hypotheses, cases int) {
	for index := range cases {
		c, err := claim.draw(dropped, claim.caseSeed(2, index))
		require.NoError(t, err)
		require.NoError(t, c.Validate(dropped), "%v", c)
		values, err := json.Marshal(c)
		require.NoError(t, err, "%v", c)
		read, err := claim.decode(values)
		require.NoError(t, err, "%s", values)
		require.Equal(t, c.String(), read.String())
		if index == 0 && dropped == 0 {
			require.Equal(t, claim.judge(c, 1).decisive, claim.judge(read, 1).decisive)
		}
	}
}

// RequireRefutedWhenScaled finds a case with a ratio, and checks that the bound
// fails on it when scaled to just under that ratio.
func RequireRefutedWhenScaled(t *testing.T, claim Claim) {
	for index := range claim.Cases {
		c, err := claim.draw(0, claim.caseSeed(3, index))
		require.NoError(t, err)
		// A violation has to show in both precisions. They can differ by more than
		// rounding, as the tangent residual jumps at the boundary.
		if ratio := min(claim.examine(c, asStated).ratio, claim.examinePrecisely(c, asStated).ratio); ratio > 1e-12 {
			require.Equal(t, refuted, claim.examine(c, whatIf{scale: 0.99 * ratio}).verdict, "ratio %v on\n%v", ratio, c)
			return
		}
	}
	t.Fatal("no case has a ratio")
}
