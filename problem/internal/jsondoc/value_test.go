package jsondoc

import (
	"encoding/json"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/problem/internal/fault"
)

func TestTextAgreesWithEncodingJSON(t *testing.T) {
	pieces := []string{
		"", "a", "λ", "\xff", "xxde00", `\"`, `\\`, `\/`, `\b\f\n\r\t`, `\u03bb`, `\ud83d`, `\uDE00`,
		`\q`, `\u12`, `\uwxyz`, `\x0041`,
	}
	for _, first := range pieces {
		for _, second := range pieces {
			text := `"` + first + second + `"`
			var want string
			invalid := json.Unmarshal([]byte(text), &want) != nil
			got, err := read(text, Value.Text)
			require.Equal(t, invalid, err != nil, "%s: %v", text, err)
			require.Equal(t, want, got, text)
		}
	}
}

func TestValuesAreReadOnlyAsWhatTheyAre(t *testing.T) {
	kind := func(v Value) string { return v.Kind().String() }
	number := func(v Value) string { return v.Finite().RatString() }
	whole := func(v Value) string {
		if n, ok := v.Whole(0, math.MaxInt32); ok {
			return fmt.Sprint(n)
		}
		return "no"
	}
	names := func(v Value) string { return fmt.Sprint(Each(v, Value.TextOrNumber)) }
	vector := func(v Value) string { return fmt.Sprint(v.Vector(Value.Finite)) }
	size := func(v Value) string { return v.Strict("size").Required("size").Raw() }
	for _, test := range []struct {
		reader     func(Value) string
		text, want string
	}{
		{kind, "False", "true or false"},
		{number, "[1]", "f:1:1: expected a number, found a list"},
		{number, `""`, `f:1:1: "" is not a number`},
		{whole, "3.0", "3"},
		{whole, `"6/2"`, "3"},
		{whole, "2147483647.0", "2147483647"},
		{whole, "1.5", "no"},
		{whole, "-1", "no"},
		{whole, "18446744073709551617", "no"}, // 2⁶⁴ + 1
		{names, `["a", 1.50]`, "[a 1.50]"},
		{names, `'it\'s'`, "[it's]"},
		{names, "[null]", "f:1:2: [0]: expected text, found null"},
		{names, "[[1]]", "f:1:2: [0]: expected text, found a list"},
		{names, "true", "f:1:1: expected a list, found true or false"},
		{names, `{"a": "b"}`, "f:1:1: expected a list, found an object"},
		{vector, "[[1], []]", "f:1:7: [1]: expected a number, found a list of 0 entries: a vector is one flat list"},
		{vector, "[{}]", "f:1:2: [0]: expected a number, found an object"},
		{size, `{" ＳIZE ": 1}`, "1"},
		{size, `["size", 1]`, "f:1:1: expected an object, found a list"},
		{size, `{"size": 1, "ſize": 2}`, `f:1:13: unknown key "ſize"; did you mean "size"? (valid here: size)`},
	} {
		got, err := read(test.text, test.reader)
		if err != nil {
			got = err.Error()
		}
		assert.Equal(t, test.want, got, test.text)
	}
}

func TestAPathQuotesAKeyThatIsNoShortWord(t *testing.T) {
	long := strings.Repeat("k", 50)
	for key, want := range map[string]string{"a": "a", `a\nb`: `"a\nb"`, long: `"` + long[:40] + `"…`} {
		for _, content := range Scan(sourceOf(`{"` + key + `": 1}`)).Members() {
			assert.Equal(t, want, content.Describe("").Path)
		}
	}
}

func TestLocateFindsTheColumnInTheFile(t *testing.T) {
	const text, outside = `{"f": ["a\u03bb\ud83dbc", 789, [456]]}`, -1
	for _, test := range []struct {
		path   string
		offset int // in the formula, once its escapes are undone
		at     string
	}{
		{"f[0]", outside, `"a`}, {"f[0]", 0, "a"}, {"f[0]", 1, `\u03bb`}, {"f[0]", 6, "bc"}, {"f[0]", 8, `", 789`},
		{"f[1]", 1, "789"}, {"f[2]", 1, "[456"}, {"f[3]", outside, `["a`},
	} {
		err := fault.New(test.path, "")
		if test.offset != outside {
			fault.InFormula(err, test.offset)
		}
		assert.Equal(t, 1+strings.Index(text, test.at), Scan(sourceOf(text)).Locate(err).Column, test)
	}
}
