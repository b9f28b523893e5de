package props

import (
	"errors"
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/generators"
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/instance"
	"github.com/vicheck/vicheck/lemmas"
)

// dial is a case of one number in [0, 1], or in [0, 2] without the radius.
type dial struct {
	X float64 `json:"x"`
}

func (d dial) Validate(dropped instance.Hypotheses) error {
	if d.X < 0 || d.X > 1 && !dropped.Has(instance.Radius) {
		return errors.New("x is outside [0, 1]")
	}
	return nil
}

func (d dial) String() string { return fmt.Sprint("x = ", d.X) }

func (d dial) Classes() []string {
	return []string{"any", "any", fmt.Sprint("upper half: ", d.X > 0.5)}
}

func drawDial(s generators.Source) dial {
	if s.Drops(instance.Radius) {
		return dial{s.Real("x", 0, 2, 0)}
	}
	return dial{s.Real("x", 0, 1, 0)}
}

func dialClaim(id string, sides func(dial) ([]lemmas.Comparison, error)) Claim {
	return Define(Definition[dial]{Info: Info{ID: id, Hypotheses: instance.Radius}, Generate: drawDial, Precise: sides})
}

// dialBelow asserts x ≤ limit.
func dialBelow(id string, limit float64) Claim {
	return dialClaim(id, func(d dial) ([]lemmas.Comparison, error) {
		return []lemmas.Comparison{lemmas.AtMost("x ≤ limit", num.DD{Hi: d.X}, num.DD{Hi: limit}, 0)}, nil
	})
}

func dialIdentity(id string) Claim {
	return Define(Definition[dial]{
		Info: Info{ID: id, Identity: true}, Generate: drawDial,
		Precise: func(d dial) ([]lemmas.Comparison, error) {
			return []lemmas.Comparison{lemmas.Exactly("x + x = 2x", d.X+d.X == 2*d.X)}, nil
		},
	})
}

func mustCheck(t *testing.T, options Options, claims ...Claim) *Report {
	t.Helper()
	report, err := Check(t.Context(), claims, options)
	require.NoError(t, err)
	return report
}
