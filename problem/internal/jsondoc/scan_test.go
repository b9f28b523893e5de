package jsondoc

import (
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/problem/internal/fault"
	"github.com/vicheck/vicheck/problem/internal/limit"
	"github.com/vicheck/vicheck/problem/internal/source"
)

func sourceOf(text string) *source.Source {
	s := source.New("f")
	s.Text = text
	return s
}

// read gives what a reader makes of a document.
func read[T any](text string, reader func(Value) T) (T, error) {
	return fault.Catch(func() T { return reader(Scan(sourceOf(text))) })
}

// compact writes a value back with nothing between its parts.
func compact(v Value) string {
	var parts []string
	if v.Kind() == Map {
		for key, content := range v.Members() {
			parts = append(parts, key.Raw()+":"+compact(content))
		}
		return "{" + strings.Join(parts, ",") + "}"
	}
	if v.Kind() == List {
		for _, item := range v.Items() {
			parts = append(parts, compact(item))
		}
		return "[" + strings.Join(parts, ",") + "]"
	}
	return v.Raw()
}

var tokens = strings.Fields(`{ "a" : [ 1 , [ ] , { "b" : null } , -2.5e3 ] , "c\"]\\" : false , "d" : 7 }`)

func TestSpaceAndCommentsMayStandBetweenAnyTokens(t *testing.T) {
	for _, gap := range []string{
		"", " ", "\t", "\n", "\f", "\u00a0", "\u200b", "/**/", "/* ] \n 1 */", "#]\n", "// 1\n", "//\n",
	} {
		got, err := read(gap+strings.Join(tokens, gap)+gap, compact)
		require.NoError(t, err, "%q", gap)
		assert.Equal(t, strings.Join(tokens, ""), got, "%q", gap)
	}
	for text, want := range map[string]string{"1//": "1", "[1/3]": "[1/3]", "[null//1\n]": "[null]"} {
		got, err := read(text, compact)
		require.NoError(t, err, text)
		assert.Equal(t, want, got)
	}
}

var trailingComma = regexp.MustCompile(`([^\[{,:]) , ([\]}])`)

// A document with one token lost, added or replaced is read only if encoding/json takes it, but for trailing commas.
func TestSlipsAgreeWithEncodingJSON(t *testing.T) {
	for at := range tokens {
		for _, slip := range []string{"", "{", "}", "[", "]", ":", ",", "=", "/", `"e"`, "3", "true", "word"} {
			for replaced := range 2 {
				spoilt := slices.Replace(slices.Clone(tokens), at, at+replaced, strings.Fields(slip)...)
				text := strings.Join(spoilt, " ")
				strict := trailingComma.ReplaceAllString(text, "$1 $2")
				got, err := read(text, compact)
				require.Equal(t, json.Valid([]byte(strict)), err == nil, "%s: %v", text, err)
				if err == nil {
					require.Equal(t, strings.ReplaceAll(strict, " ", ""), got)
				}
			}
		}
	}
}

func TestSyntaxErrorsGiveTheirPlaceAndCause(t *testing.T) {
	for text, want := range map[string]string{
		"[1] /* note":   "f:1:5: this comment is never closed",
		"[1] / note":    `f:1:5: expected the end of the file, which holds one JSON document, found "/"`,
		"[1] / note */": `f:1:5: expected the end of the file, which holds one JSON document, found "/"`,
		"[1, , 2]":      `f:1:5: expected a value, found ","`,
		"[1 2]":         `f:1:4: expected "," or "]", found "2"`,
		"{1: 2}":        `f:1:2: expected a key in quotes, found "1"`,
		`{"a" = 2}`:     `f:1:6: expected ":", found "="`,
		"[\"a\n\"]":     "f:1:2: this text has no closing quote on its line",
		`"a\"`:          "f:1:1: this text has no closing quote on its line",
		"[yes]":         `f:1:2: "yes" is not a number, nor text in quotes`,
		"[1/0]":         `f:1:2: "1/0" divides by zero`,
		"1//3":          `f:1:1: "//" starts a comment here; write a fraction as "1/3"`,
	} {
		_, err := read(text, Value.Kind)
		assert.EqualError(t, err, want, text)
	}
}

func TestOpeningSkipsComments(t *testing.T) {
	assert.Equal(t, byte('{'), Opening(sourceOf(" # [\n{")))
	assert.Zero(t, Opening(sourceOf(" # [")))
}

func TestDocumentsAreReadUpToTheLimits(t *testing.T) {
	const room = 5
	for want, test := range map[string]struct {
		most int
		read func(n int)
	}{
		"nested deeper": {limit.Nesting, func(n int) {
			Scan(sourceOf(strings.Repeat("[", n) + strings.Repeat("]", n)))
		}},
		"limit of 10000 keys": {limit.Keys, func(n int) {
			text := []byte("{")
			for k := range n {
				text = fmt.Appendf(text, `"%d": 0,`, k)
			}
			Scan(sourceOf(string(text)+"}")).Object(nil, func(_, _ Value) {})
		}},
		"very long numbers": {limit.LongDigits(0) / 10_000, func(n int) {
			Each(Scan(sourceOf("["+strings.Repeat(`"1e9999",`, n)+"]")), Value.Numeral)
		}},
		"limit for a compressed file": {room, func(n int) {
			s := sourceOf("[" + strings.Repeat("0,", n-1) + "]") // the list is a value too
			s.Keep(s.Room()-room, 0)
			Scan(s)
		}},
	} {
		assert.Nil(t, fault.Attempt(func() { test.read(test.most) }), want)
		err := fault.Attempt(func() { test.read(test.most + 1) })
		require.NotNil(t, err, want)
		assert.Contains(t, err.Cause, want)
	}
}
