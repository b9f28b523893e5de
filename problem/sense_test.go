package problem

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestOnlyAnAssumedSenseCanChange(t *testing.T) {
	other := Caution{Kind: "mps-dialect"}
	for _, assumed := range []bool{false, true} {
		for _, own := range []Sense{Minimize, Maximize} {
			p := &Problem{Operator: Quadratic{Maximize: own == Maximize}, SenseAssumed: assumed}
			p.Cautions = []Caution{{Kind: senseAssumed}, other}
			for _, given := range []Sense{Minimize, Maximize, "max"} {
				said, err := p.WithSense(given)
				require.Equal(t, given != "max" && (assumed || given == own), err == nil, "%+v, %s", p, given)
				if err == nil {
					want := &Problem{Operator: Quadratic{Maximize: given == Maximize}, Cautions: []Caution{other}}
					assert.Equal(t, want, said)
				}
			}
		}
	}
}

func TestAMaximumIsNotMatchedToAnAssumedMinimum(t *testing.T) {
	for _, assumed := range []bool{false, true} {
		p := unnamed(1)
		p.SenseAssumed = assumed
		for _, stated := range []Sense{"", Minimize, Maximize} {
			_, err := (&Certificate{X: Vector(1), Sense: stated}).Match(p)
			assert.Equal(t, assumed && stated == Maximize, err != nil, "%v, %s", assumed, stated)
		}
	}
}
