package problem

import (
	"archive/zip"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/problem/internal/array"
	"github.com/vicheck/vicheck/problem/internal/limit"
	"github.com/vicheck/vicheck/problem/internal/source"
)

// swollen is a small gzip file in which a text is repeated, in members that are each compressed once.
func swollen(start, repeated string, times int, end string) string {
	const perMember = 100_000
	return gzipped(start) + strings.Repeat(gzipped(strings.Repeat(repeated, perMember)), times/perMember+1) +
		gzipped(end)
}

const swollenMessage = "limit for a compressed file of this size"

func TestWhatASmallFileHoldsIsLimited(t *testing.T) {
	most := limit.Kept(0)
	for name, content := range map[string]string{
		"lines":            swollen("Model status\n", "x\n", most, ""),
		"a solver's lines": swollen("Model status\n", "x\n", most/2, ""),
		"JSON":             swollen(`{"x": [`, "1,", most, "]}"),
		"colours":          swollen("1", "\x1b[m", most, ""),
		"one long word":    swollen("(", "abcd", most, ""),
	} {
		require.Less(t, len(content), 1<<18, name)
		_, err := ParseCertificate("c", []byte(content))
		assert.ErrorContains(t, err, swollenMessage, name)
	}
	_, _, err := readArray(swollen("", "1\t", most/4, ""), array.Options{})
	assert.ErrorContains(t, err, "limit of 1000000 cells")
}

func TestOnlyTheNonzerosOfAnArrayAreKept(t *testing.T) {
	const n = 2001
	npz := func(entry string) string {
		header := npyFile[uint8](1, "|u1", fmt.Sprintf("(%d, %[1]d)", n))
		return zipped(zip.Deflate, map[string]string{"m": header + strings.Repeat(entry, n*n)})
	}
	require.Greater(t, n*n, limit.Kept(0))
	_, err := loadBeside(t, withMatrix(`{"file": "m"}`), npz("\x00"))
	assert.NoError(t, err)

	s := source.New("m")
	s.Keep(limit.Kept(0)-n, 0) // as earlier files might have
	_, err = catch(func() *array.Array { return array.Read(s, []byte(npz("\x01")), array.Options{}) })
	assert.ErrorContains(t, err, swollenMessage)
}

func TestLongNumbersAreLimitedInEveryReader(t *testing.T) {
	writers := map[string]func(entries []string) string{
		"QPS": func(entries []string) string {
			return "ROWS\n N obj\nCOLUMNS\n x obj 1\nQUADOBJ\n x x " + strings.Join(entries, "\n x x ") + "\nENDATA"
		},
		"LP cost":     func(entries []string) string { return "min " + strings.Join(entries, " x + ") + " x end" },
		"LP constant": func(entries []string) string { return "min x + " + strings.Join(entries, " + ") + "\nend" },
		"LP row": func(entries []string) string {
			return "min x st " + strings.Join(entries, " x + ") + " x >= 1 end"
		},
		"matrix": func(entries []string) string {
			return withMatrix(`{"shape": [1, 1], "entries": [[0, 0, ` + strings.Join(entries, "], [0, 0, ") + "]]}")
		},
		"vector": func(entries []string) string {
			return `{"q": {"shape": [1, 1], "entries": [[0, 0, ` + strings.Join(entries, "], [0, 0, ") + "]]}}"
		},
	}
	for name, write := range writers {
		for entries, want := range map[string]string{
			strings.Repeat("1e9999 1e-9999 ", 300): "very long numbers",
			"1e9999 " + strings.Repeat("1 ", 600):  "repeated entries",
			"1e9999 1e-9999 1":                     "",
		} {
			_, err := Parse("p", []byte(write(strings.Fields(entries))))
			if want == "" {
				assert.NoError(t, err, name)
			} else {
				assert.ErrorContains(t, err, want, name)
			}
		}
	}
}

func TestOneBoundForAllCountsAsMany(t *testing.T) {
	const wide = `{"type": "ellipsoid", "center": 0, "matrix": {"shape": [1, 10000000], "entries": []}}, `
	const box = `{"type": "box", "dimension": 10000000, "lower": 0, "upper": 1}`
	_, err := Parse("p", []byte(inSpace(productOf(strings.Repeat(wide, 4)+box))))
	assert.ErrorContains(t, err, "limit of 50000000 values")
}

func TestReferencesAreLimited(t *testing.T) {
	const ball = `{"type": "ball", "center": {"file": "m"}, "radius": 1}, `
	text := inSpace(productOf(strings.Repeat(ball, limit.References+1)))
	_, err := loadBeside(t, text, npyFile(1, "<f8", "(1,)", 0.0))
	assert.ErrorContains(t, err, "factors[1000].center.file: the problem refers to more than the limit of 1000 files")
}
