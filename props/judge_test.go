package props

import (
	"errors"
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/lemmas"
)

func TestJudgeVerdicts(t *testing.T) {
	type sides = func(dial) ([]lemmas.Comparison, error)
	bound := func(small, large, allowance float64) sides {
		return func(dial) ([]lemmas.Comparison, error) {
			return []lemmas.Comparison{{Label: "bound", Small: num.DD{Hi: small}, Large: num.DD{Hi: large}, Allowance: allowance}}, nil
		}
	}
	failing := func(dial) ([]lemmas.Comparison, error) { return nil, errors.New("no convergence") }
	panicking := func(dial) ([]lemmas.Comparison, error) { panic("index out of range") }

	for name, test := range map[string]struct {
		fast, precise sides
		scale         float64
		verdict       verdict
		ratio         float64
	}{
		"plainly true":                  {bound(1, 2, 1e-15), failing, 1, upheld, 0.5},
		"equal within the allowance":    {bound(1+1e-15, 1, 1e-14), failing, 1, upheld, 1},
		"false in both precisions":      {bound(3, 2, 1e-15), bound(3, 2, 1e-30), 1, refuted, 1.5},
		"false in float64 only":         {bound(3, 2, 1e-15), bound(1, 2, 1e-30), 1, upheld, 0.5},
		"false but unconfirmed":         {bound(3, 2, 1e-15), failing, 1, undecided, 0},
		"hidden by float64's allowance": {bound(3, 2, 10), bound(3, 2, 1e-14), 1, refuted, 1.5},
		"false at a tiny scale":         {nil, bound(3e-200, 2e-200, 1e-230), 1, refuted, 1.5},
		"noise over noise":              {bound(3e-17, 1e-17, 1e-15), bound(3e-33, 1e-33, 1e-31), 1, trivial, 0},
		"zero on both sides":            {bound(0, 0, 0), failing, 1, trivial, 0},
		"positive against zero":         {nil, bound(1, 0, 1e-30), 1, refuted, 0},
		"NaN on the left":               {bound(math.NaN(), 1, 0), bound(math.NaN(), 1, 0), 1, undecided, 0},
		"infinite bound":                {nil, bound(1, math.Inf(1), 0), 1, undecided, 0},
		"NaN allowance":                 {nil, bound(1, 2, math.NaN()), 1, undecided, 0},
		"negative allowance":            {nil, bound(1, 2, -5), 1, undecided, 0},
		"panic":                         {panicking, panicking, 1, undecided, 0},
		"scaled down":                   {nil, bound(1, 2, 1e-30), 0.25, refuted, 0.5},
		"scaled to nearly nothing":      {nil, bound(1, 2, 1e-30), 1e-300, refuted, 0.5},
		"scaled up":                     {nil, bound(3, 2, 1e-30), 2, upheld, 1.5},
		"scaled past overflow":          {nil, bound(1e10, 2e10, 1e-20), 1e300, upheld, 0.5},
	} {
		t.Run(name, func(t *testing.T) {
			claim := Define(Definition[dial]{Info: Info{ID: "a/b"}, Generate: drawDial, Fast: test.fast, Precise: test.precise})
			j := claim.judge(dial{}, test.scale)
			require.Equal(t, test.verdict, j.verdict)
			require.InDelta(t, test.ratio, j.ratio, 1e-12)
		})
	}
}
