package lang

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/internal/system/lists"
	"github.com/vicheck/vicheck/prove/internal/program"
)

// combinationsOf writes out the settings of a claim's instances, with a semicolon between two.
func combinationsOf(t *testing.T, lines string, overrides ...Override) string {
	t.Helper()
	all, err := parsedLines(t, lines).Instances(overrides...)
	require.NoError(t, err, lines)
	return strings.Join(lists.Map(all, func(instance Instance) string {
		return strings.Join(lists.Map(instance.Settings, Setting.Declared), ", ")
	}), "; ")
}

// The run that lists the settings rounds each root, and takes one side of each comparison that is not evident. What
// it then finds for a value may be a constant that the value is not.
func TestAValueThatRestsOnARangeOrARootStaysAnExpression(t *testing.T) {
	for lines, want := range map[string]string{
		"param L > 0; param g = min(1, 1/L), 2": "L in (0, inf), g = min(1, 1/L); L in (0, inf), g = 2",
		"param L >= 0; param g = L/L":           "L in [0, inf), g = L/L",
		"param L >= 0; param g = L*sqrt(2)":     "L in [0, inf), g = L*sqrt(2)",
		"param k = 1..; param n = 2..max(k, 1)": "k = 1.., n = 2..max(k, 1)",
		"param k = 1..; param n = max(k, 1)..2": "k = 1.., n = max(k, 1)..2",

		"param k = 1..; a = max(k, 2); b = max(k, 2); param g = b":        "k = 1.., g = b",
		"param k = 1..; V(a) = max(k, a); param g = V(2)":                 "k = 1.., g = V(2)",
		"param k = 1..; param m = max(k, 2), g = m":                       "k = 1.., m = max(k, 2), g = m",
		"param k = 1..; m = max(k, 2); for t in m..m: a = t; param g = a": "k = 1.., g = a",
		"param k = 1..; for t in 0..k: a[t] = t; param g = a[1]":          "k = 1.., g = a[1]",
		"param k = 1..; a = max(k, 2); b = 2; param n = 1..b":             "k = 1.., n = 1; k = 1.., n = 2",
		"param k = 1..; a = max(k, 2); param m = 2, n = m..2":             "k = 1.., m = 2, n = 2",

		"c = sqrt(2); param g = c, 1":                "g = c; g = 1",
		"c = sqrt(1 + 1e-99); param g = c":           "g = c",
		"c = sqrt(2); param g = c, h = g^2":          "g = c, h = g^2",
		"c = sqrt(2); half = 1/2; param g = half":    "g = 1/2",
		"c = sqrt(4); param g = c":                   "g = 2",
		"param n = 1..max(3, sqrt(2))":               "n = 1..max(3, sqrt(2))",
		"param a = 1, 2; c = sqrt(a); param g = 2*c": "a = 1, g = 2; a = 2, g = 2*c",

		"for t in 1..2: c[t] = sqrt(t + 2); param g = c[1], c[2]":            "g = c[1]; g = 2",
		"for t in 1..2:;  c[t] = sqrt(2);  b[t] = t; param n = 1..b[2]":      "n = 1; n = 2",
		"for t in 1..max(2, sqrt(2)):;  a[t] = 1;  b[t] = t; param g = b[2]": "g = b[2]",
	} {
		assert.Equal(t, want, combinationsOf(t, lines), lines)
	}
}

func TestAParameterMayUseANumberWhoseNameHoldsOtherThingsToo(t *testing.T) {
	for lines, want := range map[string]string{
		"s[0] = 2; s[1] = |x|^2; param n = 1..s[0]":                "n = 1; n = 2",
		"param k = 1..; s[0] = 2; s[1] = x; param g = s[0]":        "k = 1.., g = 2",
		"s[0] = sqrt(2); s[1] = |x|^2; param g = s[0]":             "g = s[0]",
		"param g = 2; g[0] = x; param h = 1/g":                     "g = 2, h = 1/2",
		"k = 1; k[0] = x; for t in 0..k: c[t] = t; param g = c[1]": "g = 1",
		"s[0] = sqrt(2); s[1] = |x|^2; param g = 3":                "g = 3",
	} {
		assert.Equal(t, want, combinationsOf(t, lines), lines)
	}
}

func TestParametersAreListedOrLeftToRange(t *testing.T) {
	for lines, want := range map[string]string{
		"param n = 2..2, -1..0, 0":           "n = 2; n = -1; n = 0",
		"param a = 1, b = 2, a, c in 3":      "a = 1, b = 2, c = 3; a = 1, b = 1, c = 3",
		"param a = 1, b < 2":                 "a = 1, b in (-inf, 2)",
		"param a = (1), (2, 3], 4..":         "a = 1; a in (2, 3]; a = 4..",
		"param k = 1.., n = k..2*k, g = 2*k": "k = 1.., n = k..2*k, g = 2*k",

		// A theorem's lines about vectors are left to its goals, and its roots are exact from the start.
		"param n = 1..; for t in 1..n: function g[t]: convex; param a = 1": "n = 1.., a = 1",
		"param L > 0; assume sqrt(2)^2 = 2":                                "L in (0, inf)",
	} {
		assert.Equal(t, want, combinationsOf(t, lines), lines)
	}
}

func TestAFaultyParameterIsRefused(t *testing.T) {
	assertRefusals(t, map[string]string{
		"param a = 1 2":         "6:13: expected the end of the line, found `2`…",
		"param a = 1,":          "6:13: expected a number, a name or a bracket, found the end of the line",
		"param a = (1":          "6:13: expected `)` to close the bracket…",
		"param a in [1]":        "6:14: expected `,` between the ends of the interval…",
		"param a in (0, 1":      "6:17: expected `)` or `]` to close the interval…",
		"param a in (inf, 1)":   "6:13: this end of the range cannot be +inf",
		"param a in (0, -inf)":  "6:16: this end of the range cannot be -inf",
		"param n = 0..-inf":     "6:14: this end of the range cannot be -inf",
		"param a in (0, |x|)":   "6:16: a parameter's value must be a number, and this depends on a vector",
		"param a in (f(x), 1)":  "6:13: a parameter's value must be a number, and this depends on a vector",
		"param L > 0; a = 1/0":  "7:6: division by zero",
		"param L > 0; a = b":    "7:5: b is not defined; above this line…",
		"a = w[0]; param n = 1": "6:5: w[0] is not defined; for any vector…",

		"param L > 0; assume 1 <= 0":       "7:10: no value of the parameters meets this…",
		"a = sqrt(dot(x, x)); param n = 1": "6:5: the square root of a scalar…",
	})
}

func TestAnOverrideIsReadLikeTheValuesOfItsLine(t *testing.T) {
	for text, want := range map[string]string{
		"n=3,4":  "m = 2, n = 3; m = 2, n = 4",
		"n=m":    "m = 2, n = 2",
		"n=2..m": "m = 2, n = 2",
		"n>0":    "m = 2, n in (0, inf)",
	} {
		override, err := ParseOverride(text)
		require.NoError(t, err, text)
		assert.Equal(t, want, combinationsOf(t, "param m = 2, n = 1", override), text)
	}
	for text, want := range map[string]string{
		"n=1/0":   "division by zero; want NAME=VALUES",
		"n=3..1":  "the range 3..1 is empty",
		"n=1,m=2": "expected the end of the line, found `,`",
	} {
		_, err := ParseOverride(text)
		assert.ErrorContains(t, err, want, text)
	}
}

func TestARangeIsDescribedAsItIs(t *testing.T) {
	for text, want := range map[string]struct {
		declared, inWords string
		free              bool
		first, last       string // of integers
	}{
		"1..":         {"n = 1..", "whole n ≥ 1", true, "1", ""},
		"k..2*k":      {"n = k..2*k", "whole n from k to 2*k", true, "k", "2*k"},
		"(0, inf)":    {"n in (0, inf)", "n > 0", true, "", ""},
		"[0, inf)":    {"n in [0, inf)", "n ≥ 0", true, "", ""},
		"(0, 1]":      {"n in (0, 1]", "n in (0, 1]", true, "", ""},
		"[0, 1)":      {"n in [0, 1)", "n in [0, 1)", true, "", ""},
		"(-inf, inf)": {"n in (-inf, inf)", "n in (-inf, inf)", true, "", ""},
		"2*k":         {"n = 2*k", "n = 2*k", false, "", ""},
	} {
		s, err := ParseSetting("n", text)
		require.NoError(t, err, text)
		assert.Equal(t, want.declared, s.Declared())
		assert.Equal(t, want.inWords, s.InWords())
		assert.Equal(t, want.free, s.Free(), text)
		first, last, isInteger := s.Integers()
		assert.Equal(t, want.first+".."+want.last, first+".."+last, text)
		assert.Equal(t, want.first != "", isInteger, text)
	}
}

func TestARangeFromElsewhereIsReadWholeOrNotAtAll(t *testing.T) {
	_, err := ParseSetting("n", "1..2, 3")
	assert.ErrorContains(t, err, "the range of n: expected the end of the line, found `,`")
	_, err = ParseSetting("n", strings.Repeat("1", MostBytes+1))
	assert.EqualError(t, err, "the range of n: the text is longer than 1 MiB")
}

func TestASavedClaimHasTheSettingsThatWereChecked(t *testing.T) {
	claim := parsedLines(t, "param a = 7, 8; c = 1; param b = 9")
	var overrides []Override
	for _, text := range []string{"a=1,2", "b=(0,1],[2,3]"} {
		override, err := ParseOverride(text)
		require.NoError(t, err)
		overrides = append(overrides, override)
	}
	all, err := claim.Settings(overrides...)
	require.NoError(t, err)
	require.Len(t, all, 4)
	assert.Equal(t, preamble+"param a = 1, 2\nc = 1\nparam b in (0, 1], [2, 3]\nshow 0 <= 1\n",
		claim.Plain(DistinctSettings(all)))
	assert.Equal(t, preamble+"param a = 2\nc = 1\nparam b in [2, 3]\nshow 0 <= 1\n",
		claim.Plain(DistinctSettings(all[3:])))
}

// theoremOfLines is for a claim that has one instance.
func theoremOfLines(t *testing.T, lines string) Theorem {
	t.Helper()
	claim := parsedLines(t, lines)
	all, err := claim.Settings()
	require.NoError(t, err, lines)
	require.Len(t, all, 1, lines)
	return Theorem{Claim: claim, Settings: all[0]}
}

func TestAnOutlineHasTheRegionAndNoVectors(t *testing.T) {
	outline, err := theoremOfLines(t, "param n = 1..; assume n <= 5; for t in 0..n: a[t] = t; z = F(w)").Outline()
	require.NoError(t, err)
	assert.True(t, outline.Trivial)
	require.Len(t, outline.Settings, 1)
	n := outline.Settings[0].Value
	assert.True(t, n.Equal(outline.Symbols.Number(0)))
	assert.True(t, outline.Facts.AtMost(program.One, n))
	assert.True(t, outline.Facts.AtMost(n, program.Whole(5)))
}

func TestAProbeGivesTheValueAtItsStep(t *testing.T) {
	probes := lists.Map([]string{"t*y", "t^2", "F"}, func(text string) Probe { return Probe{text, "t", "1 + 2"} })
	o, err := theoremOfLines(t, "param n = 1..").Run(Goal{Kind: Conclusion}, View{Probes: probes})
	require.NoError(t, err)
	require.Len(t, o.Probed, 3)
	require.NoError(t, o.Probed[0].Err)
	assert.True(t, o.Probed[0].IsVector)
	assert.Equal(t, "3*y", Combination(o.Probed[0].Vector, o.Vectors))
	require.NoError(t, o.Probed[1].Err)
	assert.False(t, o.Probed[1].IsVector)
	assert.Equal(t, "9", o.Probed[1].Scalar.Constant.String())
	assert.ErrorContains(t, o.Probed[2].Err, "this is an operator")
}
