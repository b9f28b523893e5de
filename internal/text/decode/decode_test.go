package decode

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func TestUnicodeIsReadInEachOfItsEncodings(t *testing.T) {
	// Without a mark, one of the first two characters must be ASCII. Ā and 一 have a zero for their low byte.
	withASCII, without := []string{"12", "1λ", "λ1", "λ = 𝑥\n"}, []string{"", "λ", "λμ", "Ā一"}
	check := func(code encoding.Encoding, texts ...string) {
		for _, want := range texts {
			data, err := code.NewEncoder().Bytes([]byte(want))
			require.NoError(t, err)
			text, guessed := Text(data)
			assert.Equal(t, want, string(text), code)
			assert.False(t, guessed, code)
		}
	}
	for _, code := range []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM,
		unicode.UTF16(unicode.BigEndian, unicode.UseBOM), unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		utf32.UTF32(utf32.BigEndian, utf32.UseBOM), utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
	} {
		check(code, withASCII...)
		check(code, without...)
	}
	check(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), append(withASCII, "Ā1")...)
	check(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), withASCII...)
}

func TestOtherBytesAreGuessedAtOnlyIfTheyHoldNoUTF8(t *testing.T) {
	text, guessed := Text([]byte("caf\xe9 \x80"))
	assert.Equal(t, "café €", string(text))
	assert.True(t, guessed)

	for _, kept := range []string{"λ caf\xe9", "\u0080 caf\xe9", "1\x002", "\x00\x00\x00\x001"} {
		text, guessed = Text([]byte(kept))
		assert.Equal(t, kept, string(text))
		assert.False(t, guessed)
	}
}
