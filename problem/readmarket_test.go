package problem

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/vicheck/vicheck/problem/internal/array"
	"github.com/vicheck/vicheck/problem/internal/source"
)

const (
	denseMarket   = "%%MatrixMarket matrix array real general\n"
	patternMarket = "%%MatrixMarket matrix coordinate pattern general\n"
)

func TestMatrixMarketKinds(t *testing.T) {
	for text, want := range map[string]string{
		patternMarket + "2 2 1\n1 2":                          "0 1; 0 0",
		"%%MatrixMarket matrix array pattern general\n1 1\n5": "5",
		market + "symmetric\n3 3 2\n1 2 4\n1 3 5":             "0 4 5; 4 0 0; 5 0 0",
		market + "skew-symmetric\n2 2 2\n1 1 0\n2 1 3":        "0 -3; 3 0",
	} {
		got, _, err := readArray(text, array.Options{})
		assert.NoError(t, err, text)
		assert.Equal(t, want, got, text)
	}
}

func TestBadMatrixMarket(t *testing.T) {
	const general, skew = market + "general\n", market + "skew-symmetric\n"
	checkBadArrays(t, map[string]string{
		market + "general symmetric\n1 1 0":                "m:1:1: expected a first line",
		"%%MatrixMarket vector array real general\n1 1\n1": `the kind "vector"`,
		general + "2 2":                "m:2:1: expected the numbers of rows, columns and entries",
		general + "2 2 0 0":            "m:2:1: expected the numbers of rows, columns and entries",
		denseMarket + "1 1 1\n1":       "m:2:1: expected the numbers of rows and columns",
		general + "2 2.5 0":            `m:2:3: expected a whole number`,
		general + "1 10000001 0":       "m:2:1: the shape 1×10000001 is outside the limit",
		skew + "2 3 0":                 "m:2:1: a symmetric or skew-symmetric matrix must be square",
		denseMarket + "1 1\n1 2":       "m:3:1: expected one number",
		patternMarket + "2 2 1\n1 1 5": "m:3:1: expected a row and a column",
		general + "2 2 1\n1 2":         "m:3:1: expected a row, a column and a number",
		general + "2 2 1\n1 2 3 4":     "m:3:1: expected a row, a column and a number",
		general + "2 3 1\n3 1 5":       "m:3:1: the entry (3, 1) lies outside",
		general + "3 2 1\n1 3 5":       "m:3:1: the entry (1, 3) lies outside",
		general + "2 2 1\n1 0 5":       "m:3:1: the entry (1, 0) lies outside",
		skew + "2 2 1\n1 1 -1":         "zeros on its diagonal",
		skew + "2 2 1\n1 1 inf":        "zeros on its diagonal",
	})
	_, err := loadBeside(t, withMatrix(`{"file": "m"}`), skew+"2 2 1\n2 1 inf")
	assert.ErrorContains(t, err, "is +∞")
}

func TestMatrixMarketPoints(t *testing.T) {
	point := func(text string) (string, error) {
		s := source.New("m")
		return catch(func() string { return exact(array.Read(s, []byte(text), array.Options{}).Point(s)) })
	}
	got, err := point(market + "general\n4 1 6\n1 1 inf\n1 1 2\n2 1 2\n2 1 inf\n3 1 -1\n3 1 3")
	assert.NoError(t, err)
	assert.Equal(t, "nil nil 2 0", got, "repeated entries add, and a sum with an infinite term is not finite")

	_, err = point(market + "general\n0 3 0")
	assert.ErrorContains(t, err, "a point is one row or one column")
}
