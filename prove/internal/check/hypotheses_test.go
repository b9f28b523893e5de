package check_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/vicheck/vicheck/prove/internal/check"
	"github.com/vicheck/vicheck/prove/internal/program"
)

func TestEachHypothesisHasTheFormatsIDAndSaysWhereItComesFrom(t *testing.T) {
	for claim, want := range map[string][]string{
		"operator K: skew, monotone; point x; show |K(x)| <= 0": {
			"K 1 1 2: K skew at (0, x) {0 0 [0 1] false}",
			"K 1 1 2 reversed: K skew at (0, x), reversed {0 0 [0 1] true}",
		},
		"set X: convex; function f: weakly_convex(1), lipschitz(2); point x, y; show f(x) <= f(y)": {
			"f 1 1 2: f weakly_convex at (x, y) {1 0 [0 1] false}",
			"f 1 2 1: f weakly_convex at (y, x) {1 0 [1 0] false}",
			"f 2 1: f lipschitz(2) at x {1 1 [0] false}",
			"f 2 2: f lipschitz(2) at y {1 1 [1] false}",
		},
	} {
		var got []string
		for _, h := range check.Hypotheses(model(t, claim)) {
			got = append(got, fmt.Sprint(h.ID, ": ", h.Name, " ", *h.Origin))
		}
		assert.Equal(t, want, got)
	}
}

// At 0 and 1, the function 5x²/2 leaves (5 − μ)/2 − (5 − μ)²/(2(L − μ)) of its condition. The format multiplies that by
// L − μ exactly if L − μ depends on a parameter.
func TestTheConditionOfASmoothFunctionWithSymbolicConstants(t *testing.T) {
	for l, want := range map[string]string{"L": "(5 - μ)*(L - 5)/2", "μ + 2": "(5 - μ)*(μ - 3)/4"} {
		o := unrounded(t, "param μ > 0; param L > μ; function f: strongly_convex(μ), smooth("+l+"); "+
			"point z, x; show f(x) <= f(z)")
		c := onTheLine(t, o, "0", "1", "5", "0")
		c.Values = []program.Number{program.Fraction(5, 2), {}}
		hypotheses := check.Hypotheses(check.At(o.Model, c))
		assert.Len(t, hypotheses, 2)
		for _, h := range hypotheses {
			assert.Equal(t, numberIn(t, o, want).String(), check.Value(h.Form, c.Metric).String(), l)
		}
	}
}

func TestWhoseConditionsAreSufficient(t *testing.T) {
	for declaration, want := range map[string]bool{
		"operator F: monotone, strongly_monotone(1)":          true,
		"operator F: lipschitz(1), lipschitz(2)":              true,
		"operator F: monotone, cocoercive(1)":                 true,
		"operator F: comonotone(-1), comonotone(-2)":          true,
		"operator F: comonotone(-1), monotone":                true,
		"operator F: comonotone(-1), lipschitz(1)":            false,
		"operator F: monotone, lipschitz(1)":                  false,
		"operator F: linear, lipschitz(1)":                    true,
		"operator F: linear, monotone":                        false,
		"operator F: linear, monotone, lipschitz(1)":          false,
		"operator F: symmetric, monotone":                     false,
		"operator F: symmetric, monotone, lipschitz(1)":       true,
		"operator F: symmetric, comonotone(-1), lipschitz(2)": false,
		"operator F: skew, monotone, lipschitz(1)":            true,
		"function f: quadratic, convex":                       false,
		"function f: quadratic, smooth(1)":                    true,
		"function f: convex, lipschitz(1)":                    true,
		"function f: weakly_convex(0), lipschitz(1)":          true,
		"function f: weakly_convex(1), lipschitz(1)":          false,
		"set X: diameter(1)":                                  true,
	} {
		assert.Equal(t, want, check.Sufficient(model(t, declaration+"; show 0 <= 0").Objects[0]), declaration)
	}
	assert.False(t, check.Sufficient(program.Object{Classes: []program.Membership{{Class: "unheard of"}}}))
}

// The narrower class keeps each slope that all the classes allow, and the equalities of a linear map.
func TestANarrowedOperatorHasTheCommonSlopes(t *testing.T) {
	for classes, want := range map[string]string{ // its slopes among −1 to 4, and each condition's slack
		"monotone, strongly_monotone(1)":             "[1 2 3 4] [0]",
		"strongly_monotone(1), lipschitz(3)":         "[1 2 3] [0]",
		"linear, strongly_monotone(1), lipschitz(3)": "[1 2 3] [1]",
		"symmetric, comonotone(-1), lipschitz(2)":    "[0 1 2] [1 0]",
	} {
		narrow := check.Narrowed(model(t, "operator F: "+classes+"; show 0 <= 0").Objects[0])[0]
		slopes := slices.DeleteFunc(strings.Fields("-1 0 1 2 3 4"), func(slope string) bool {
			return check.MatrixMeets(t.Context(), narrow.Conditions, row("1"), rows(slope)) != nil
		})
		var slacks []int
		for _, c := range narrow.Conditions {
			slacks = append(slacks, c.Slack)
		}
		assert.Equal(t, want, fmt.Sprint(slopes, slacks), classes)
	}
	for _, declaration := range []string{"operator F: linear, monotone", "operator F: linear", "set X: convex"} {
		assert.Empty(t, check.Narrowed(model(t, declaration+"; show 0 <= 0").Objects[0]), declaration)
	}
}
