package prove

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"math"
	"math/big"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/vicheck/vicheck/prove/internal/lang"
)

func TestAClaimReadsTheSameHoweverItIsSaved(t *testing.T) {
	const text = "claim a/b\nreference Gérard\npoint x\nfor t in 1..2:\n\ty[t] = t·x\nshow |y[2]|² <= 4\n"
	for _, code := range []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252, utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	} {
		for _, end := range []string{"\n", "\r\n", "\r", " \n\n"} {
			data, err := code.NewEncoder().Bytes([]byte(strings.ReplaceAll(text, "\n", end)))
			require.NoError(t, err)
			claim, err := Read("saved", bytes.NewReader(data))
			require.NoError(t, err, code)
			require.Equal(t, "Gérard", claim.Reference())
			require.Equal(t, "|y[2]|² <= 4", claim.source.Assertion)
			_, err = claim.source.Instances()
			require.NoError(t, err)
		}
	}
}

func TestCoverageClaimsNoMoreThanTheInstances(t *testing.T) {
	for parameters, want := range map[string]string{
		"":                                   "",
		"param n = 1..4; param g = 1/4, 1/2": "n = 1 to 4; g = 1/4, 1/2",
		"param n = 1, 2, 4":                  "n = 1, 2, 4",
		"param k = 1..3; param t = 1..k":     "6 combinations of k = 1 to 3; t = 1 to 3",
	} {
		coverage, err := inline(t, parameters+"; show 0 <= 1")[0].Coverage()
		require.NoError(t, err)
		require.Equal(t, want, coverage)
	}
}

func TestRatiosAreRoundedOutward(t *testing.T) {
	tenth, huge := big.NewRat(1, 10), new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), 2000))
	require.Equal(t, math.Nextafter(0.1, 0), *bound(tenth, false, -1)) // the float64 0.1 is above a tenth
	require.Equal(t, 0.1, *bound(tenth, false, 1))
	require.Equal(t, math.Sqrt2, *bound(big.NewRat(2, 1), true, 1))
	require.Equal(t, math.Nextafter(math.Sqrt2, 0), *bound(big.NewRat(2, 1), true, -1))
	require.Equal(t, 1.5, *bound(big.NewRat(9, 4), true, -1))
	require.Equal(t, math.MaxFloat64, *bound(huge, false, -1))
	require.Nil(t, bound(huge, false, 1))
	require.Nil(t, bound(huge.Neg(huge), false, -1))
}

func TestAClaimThatCannotBeReadWholeIsRefused(t *testing.T) {
	folder := t.TempDir()
	for _, path := range []string{folder, filepath.Join(folder, "missing.claim")} {
		_, err := Load(path)
		require.ErrorContains(t, err, "cannot read "+path+": ")
		require.Equal(t, 1, strings.Count(err.Error(), path), err)
		require.Equal(t, path != folder, errors.Is(err, fs.ErrNotExist), err)
	}
	const start = "claim a/b\nshow 0 <= 1"
	_, err := Read("pipe", io.MultiReader(strings.NewReader(start), iotest.ErrReader(io.ErrClosedPipe)))
	require.ErrorIs(t, err, io.ErrClosedPipe)

	// Cut off at the limit and decoded, the longer file would be short, and say 0 <= 1.
	wide := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewEncoder()
	longest := start + " #" + strings.Repeat("-", lang.MostBytes/2-len(start)-2)
	for text, fits := range map[string]bool{longest: true, longest + "\nassume 1 <= 0": false} {
		data, err := wide.String(text)
		require.NoError(t, err)
		_, err = Read("wide", strings.NewReader(data))
		require.Equal(t, fits, err == nil, err)
		require.True(t, fits || strings.Contains(err.Error(), "MiB"), err)
	}
}
