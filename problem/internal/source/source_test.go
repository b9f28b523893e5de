package source

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/problem/internal/fault"
)

func decoded(content string) (string, error) {
	return fault.Catch(func() string {
		s := New("f")
		s.Decode(s.Unpack([]byte(content)))
		return s.Text
	})
}

func TestDecode(t *testing.T) {
	for content, want := range map[string]string{
		"1\r\n2\r3\n":          "1\n2\n3\n",
		"1 2\n\x1a\x00":        "1 2\n",
		"\x1b[1;32m1\x1b[0m":   "1",
		"\n```csv\n1\n```\n":   "\n\n1\n",
		"```csv\n1\n":          "```csv\n1\n",
		"1\n2\n```":            "1\n2\n```",
		"```all on a line ```": "```all on a line ```",
	} {
		got, err := decoded(content)
		assert.NoError(t, err, "%q", content)
		assert.Equal(t, want, got, "%q", content)
	}
	_, err := decoded("1, 2, \x00 3")
	assert.EqualError(t, err, "f: the file is not text: it holds NUL bytes")
}

func TestDamagedGzipIsRefused(t *testing.T) {
	var packed bytes.Buffer
	w, _ := gzip.NewWriterLevel(&packed, gzip.NoCompression)
	_, err := io.WriteString(w, "1\n22\n333\n")
	require.NoError(t, errors.Join(err, w.Close()))
	whole := packed.String()
	got, err := decoded(whole)
	require.NoError(t, err)
	require.Equal(t, "1\n22\n333\n", got)

	cut, altered := whole[:strings.Index(whole, "333")], strings.Replace(whole, "22", "23", 1)
	for _, content := range []string{whole[:5], cut, altered} {
		_, err := decoded(content)
		assert.ErrorContains(t, err, "the gzip file is damaged or cut short", "%q", content)
	}
}

func TestFieldsAreSplitAtEveryKindOfSpace(t *testing.T) {
	for _, space := range []string{" ", "\t", "\u0085", "\u00a0", "\u3000", "\ufeff", "\u200b"} {
		want := []Field{{10, "é"}, {10 + len("é"+space), "b\x01"}}
		assert.Equal(t, want, AppendFields(nil, 10, "é"+space+"b\x01"+space+"c", 2), "%q", space)
	}
}

func TestCells(t *testing.T) {
	long := strings.Repeat("w", 3*maxPadding)
	for _, test := range []struct {
		line      string
		separator rune
		want      []Field
	}{
		{"", ',', []Field{{0, ""}}},
		{" a , １", ',', []Field{{1, "a"}, {5, "1"}}},
		{`"a  b", "c,d"`, ',', []Field{{1, "a  b"}, {9, "c,d"}}},
		{`5" pipe,1`, ',', []Field{{0, `5" pipe`}, {8, "1"}}},
		{`"a b"` + "\t1", ' ', []Field{{1, "a b"}, {6, "1"}}},
		{`"a"` + "\t\t1", '\t', []Field{{1, "a"}, {3, ""}, {5, "1"}}},
		// A cell that is written otherwise than it reads must not be taken for a later one.
		{`"a""b",1,a"b`, ',', []Field{{1, `a"b`}, {7, "1"}, {9, `a"b`}}},
		{`"a  b" 1 "a b"`, ' ', []Field{{1, "a b"}, {7, "1"}, {10, "a b"}}},
		{"1; " + long, ';', []Field{{0, "1"}, {3, long}}},
	} {
		assert.Equal(t, test.want, New("f").Cells(0, test.line, test.separator), test.line)
	}
}

func TestMessagesGiveAPlaceOnlyInText(t *testing.T) {
	s := New("f")
	s.Warn(3, "binary")
	s.Text = "a\néb"
	s.Warn(len("a\né"), "text")
	assert.Equal(t, []string{"f: binary", "f:2:2: text"}, s.Warnings)

	for range 20 {
		s.Warn(0, "again")
	}
	assert.Len(t, s.Warnings, 10)
}

func TestEncodingIsBlamedOnlyIfItIsNotUTF8(t *testing.T) {
	assert.Empty(t, (&Source{Text: "é"}).EncodingHint())
	assert.Contains(t, (&Source{Text: "\xe9"}).EncodingHint(), "save it as UTF-8")
}

func TestRefusedReadingLeavesNoTrace(t *testing.T) {
	s := New("f")
	err := s.Try(func() {
		s.Warn(0, "forgotten")
		s.Keep(s.Room()+1, 0)
	})
	assert.NotNil(t, err)
	assert.Nil(t, s.Try(func() {
		s.Warn(0, "kept")
		s.Keep(s.Room(), 0)
	}))
	assert.Equal(t, []string{"f: kept"}, s.Warnings)
}
