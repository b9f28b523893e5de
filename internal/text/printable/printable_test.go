package printable

import (
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
)

func TestALineShowsWhatWouldSteer(t *testing.T) {
	for text, want := range map[string]string{
		"a\r\nverified":        `a\r\nverified`,
		"\x1b[2J\b\t\x7f":      `\x1b[2J\b\t\x7f`,
		"\u0085\u009b\u2028":   `\u0085\u009b\u2028`,
		"\u202eabc\u2066":      `\u202eabc\u2066`,
		"k\xf6l \x9b \xe2\x80": `k\xf6l \x9b \xe2\x80`,
		`C:\new "ε" שלום 変数 �`: `C:\new "ε" שלום 変数 �`,
	} {
		assert.Equal(t, want, Line(text))
		assert.Equal(t, want, Line(want), "a second pass changes nothing")
	}
}

func TestExactlyTheSteeringCharactersAreEscaped(t *testing.T) {
	var escaped, want []string
	for _, span := range [][2]rune{
		{0, 0x1f}, {0x7f, 0x9f}, {0x61c, 0x61c}, {0x200e, 0x200f}, {0x2028, 0x202e}, {0x2066, 0x2069},
	} {
		for r := span[0]; r <= span[1]; r++ {
			want = append(want, fmt.Sprintf("%U", r))
		}
	}
	for r := range rune(utf8.MaxRune + 1) {
		shown := Line(string(r))
		if shown != string(r) {
			escaped = append(escaped, fmt.Sprintf("%U", r))
			assert.Regexp(t, `^\\[0-9a-z]+$`, shown)
		}
	}
	assert.Equal(t, want, escaped)
}

func TestEveryLineStartsWithTheMargin(t *testing.T) {
	want := []string{"> a", "> \tb", "> é", `> d\u2028e\v\f\x1b[A`}
	assert.Equal(t, want, strings.Split(Lines("> ", "a\r\n\tb\ré\nd\u2028e\v\f\x1b[A"), "\n"))
}
