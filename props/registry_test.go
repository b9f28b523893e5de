package props_test

import (
	"testing"

	"github.com/vicheck/vicheck/instance"
	"github.com/vicheck/vicheck/props"
	"github.com/vicheck/vicheck/props/claims"
)

func TestGeneratedCasesAreValidAndSurviveJSON(t *testing.T) {
	for _, claim := range claims.All() {
		t.Run(claim.ID, func(t *testing.T) {
			t.Parallel()
			props.RequireValidCases(t, claim, 0, 30)
			for h := instance.Hypotheses(1); h != 0; h <<= 1 {
				if claim.Hypotheses.Has(h) {
					props.RequireValidCases(t, claim, h, 5)
				}
			}
		})
	}
}

func TestEveryBoundFailsWhenScaled(t *testing.T) {
	for _, claim := range claims.All() {
		if !claim.Identity {
			t.Run(claim.ID, func(t *testing.T) {
				t.Parallel()
				props.RequireRefutedWhenScaled(t, claim)
			})
		}
	}
}
