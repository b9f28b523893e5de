package strictjson

import (
	"math/big"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestWholeNumbersMayHaveAPoint(t *testing.T) {
	type sample struct {
		Format string
		N      []int
		X      []float64
	}
	path := filepath.Join(t.TempDir(), "sample.json")
	load := func(fields string) (s sample, err error) {
		require.NoError(t, os.WriteFile(path, []byte(`{"format": "1.0", `+fields+`}`), 0o600))
		_, err = LoadVersioned(path, 1000, "1.0", &s)
		return s, err
	}
	got, err := load(`"n": [2.0, -30.000,4.0], "x": [10.0, 1.0e2, 0.05, 1.00e0]`)
	require.NoError(t, err)
	require.Equal(t, sample{"1.0", []int{2, -30, 4}, []float64{10, 100, 0.05, 1}}, got)

	_, err = load(`"n": [2.0, 2.50]`)
	require.ErrorContains(t, err, `sample.json:1:33: "N" needs a whole number`)
}

// everyKind has a field of each kind that an error can ask for.
type everyKind struct {
	Format string
	Real   float64
	Size   uint
	List   []float64
	Pair   [2]int
	Flag   bool
	Exact  *big.Rat
	Big    big.Rat
	Inner  *everyKind
}

const mostTestBytes = 200

func loadText(t *testing.T, text string) (File, error) {
	t.Helper()
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("f", []byte(text), 0o600))
	return LoadVersioned("f", mostTestBytes, "new", new(everyKind), "old")
}

func TestNothingInAFileIsPassedOverAndEachFaultHasItsPlace(t *testing.T) {
	const start = `{"format": "new",` + "\n"
	longest := start + `"flag": true}` + strings.Repeat(" ", mostTestBytes-len(start)-len(`"flag": true}`))
	for text, want := range map[string]string{
		"\ufeff" + `{"format": "old", "inner": null}`: "",
		start + `"inner": {"format": "format"}}`:      "",
		longest:                                       "",
		longest + "x":                                 "cannot read f: it is larger than the limit",
		" \n":                                         "f is empty",
		"x":                                           "f:1:1: not valid JSON",
		start + `"size": 1,}`:                         "f:2:11: not valid JSON",
		start + `"size": 1} {}`:                       "f:2:12: not valid JSON",
		start + `"list": [1, null]}`:                  "f:2:13: null cannot stand in a list",
		start + `"inner": {"size": 1, "SIZE": 2}}`: `f:2:22: the key "SIZE" is repeated`,
		start + `"ſize": 1, "size": 2}`:            `f:2:12: the key "size" is repeated`,
		start + `"sise": 1}`:                       `f:2:1: unknown key "sise"`,
		start + `"real": 1e999}`:                   `"Real" needs a number within the range of float64`,
		start + `"size": -1}`:                      `"Size" needs a whole number`,
		start + `"list": 1}`:                       `"List" needs a list`,
		start + `"pair": 1}`:                       `"Pair" needs a list`,
		start + `"flag": 1}`:                       `"Flag" needs true or false`,
		start + `"exact": 1}`:                      `"Exact" needs a string`,
		start + `"big": 1}`:                        `"Big" needs a string`,
		start + `"inner": {"format": 1}}`:          `"Format" needs a string`,
		start + `"inner": 1}`:                      `"Inner" needs an object`,
		start + `"exact": "x"}`:                    "f: math/big",
		`{"size": 1}`:                              `f is not a new file: it has no "format"`,
		`null`:                                     `it has no "format"`,
		`{"format": "newer", "later": 1}`:          `f has the format "newer", not "new"`,
	} {
		if _, err := loadText(t, text); want == "" {
			assert.NoError(t, err, text)
		} else {
			assert.ErrorContains(t, err, want, text)
		}
	}
}

func TestAFaultInAPartIsPlacedInTheWholeFile(t *testing.T) {
	file := File{Name: "f", Text: []byte("[0,\n" + `{"size": 1, "sise": 2}]`)}
	part := file.Text[4 : len(file.Text)-1]
	assert.EqualError(t, file.Explain(Decode(part, new(everyKind)), part), `f:2:13: unknown key "sise"`)
}

func TestAFileThatCannotBeReadIsNamedOnce(t *testing.T) {
	path := filepath.Join(t.TempDir(), "missing")
	_, err := Load(path, mostTestBytes)
	require.ErrorIs(t, err, os.ErrNotExist)
	assert.Equal(t, 1, strings.Count(err.Error(), path))
}
