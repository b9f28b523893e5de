package lang

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestSubstitutionReplacesANameWhereItIsFree(t *testing.T) {
	for text, want := range map[string]string{
		"x[t + 1]":                      "x[n]",
		"x[2*t - t + m - m, max(t, 0)]": "x[n - 1, max(n - 1, 0)]",
		"t*|F(-t*x)| <= s/t":            "(n - 1)*|F(-(n - 1)*x)| <= s/(n - 1)",
		"sum(j in t + 1..2*t: x[j+t])":  "sum(j in n..2*n - 2: x[n + j - 1])",
		"sum(t in 0..t: t)":             "sum(t in 0..n - 1: t)",
		"sum(n in 0..t: n*t)":           "sum(i in 0..n - 1: i*(n - 1))",
	} {
		got, err := Substitute(text, "t", "n - 1")
		require.NoError(t, err, text)
		assert.Equal(t, want, got, text)
	}
}

func TestTheFoldsOfAnExpressionAreListedOutermostFirst(t *testing.T) {
	const outer = "sum(i in 1..n: min(j in 0..i: x[j]))"
	folds, err := Folds("2*" + outer)
	require.NoError(t, err)
	require.Equal(t, []Fold{{"sum", "i", "1", "n", "min(j in 0..i: x[j])"}, {"min", "j", "0", "i", "x[j]"}}, folds)
	assert.Equal(t, outer, folds[0].String())
}

func TestAClaimDefinesAllItsNamesButItsLocalOnes(t *testing.T) {
	claim := parsedLines(t, "param n = 1; V(k) = k; for t in 1..n: a[t] = t")
	for name, want := range map[string]bool{"n": true, "V": true, "a": true, "F": true, "t": false, "k": false} {
		assert.Equal(t, want, claim.Defines(name), name)
	}
}
