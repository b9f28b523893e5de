package lang

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

// numberedLines repeats a text for i from 1 to n, with the numbers in place of {i} and {i-1}.
func numberedLines(pattern string, n int) string {
	var text strings.Builder
	for i := range n {
		text.WriteString(strings.NewReplacer("{i}", fmt.Sprint(i+1), "{i-1}", fmt.Sprint(i)).Replace(pattern))
	}
	return text.String()
}

// assertLimit makes sure that the lines of the size most are accepted, and that one more is refused.
func assertLimit(t *testing.T, most int, cause string, lines func(size int) string) {
	t.Helper()
	read := func(size int) error {
		claim, err := Parse("c.claim", fileOfLines(lines(size)))
		if err != nil {
			return err
		}
		all, err := claim.Settings()
		if err != nil {
			return err
		}
		_, err = claim.Instance(all[0])
		return err
	}
	assert.NoError(t, read(most), cause)
	assert.ErrorContains(t, read(most+1), cause)
}

func TestNestingStopsAtItsLimit(t *testing.T) {
	assertLimit(t, 100, "the expression is nested more than 100 deep", func(n int) string {
		return "a = 1 + " + strings.Repeat("-", n-1) + "1"
	})
	assertLimit(t, 100, "loops are nested more than 100 deep", func(n int) string {
		return strings.Repeat("for t in 1..0: ", n) + "a = 1"
	})
	// A definition is gone through twice, the first time for its sort.
	for _, use := range []string{"a = V%d(1) + V0(1)", "show V%d(1) + V0(1) <= 2"} {
		assertLimit(t, 100, "the abbreviations use one another too deeply", func(n int) string {
			return "V0(k) = k; " + numberedLines("V{i}(k) = V{i-1}(k); ", n-1) + fmt.Sprintf(use, n-1)
		})
	}
}

func TestDeclarationsStopAtTheirLimit(t *testing.T) {
	const declared = 3 // by the preamble
	assertLimit(t, 200, "more than 200 operators, functions and sets", func(n int) string {
		return fmt.Sprintf("for i in 1..%d: set Y[i]: convex", n-declared)
	})
	assertLimit(t, 200, "or classes for one of them", func(n int) string {
		return "set Y: convex" + strings.Repeat(", convex", n-1)
	})
}

func TestParametersStopAtTheirLimits(t *testing.T) {
	assertLimit(t, 1000, "the parameter has more than 1000 values", func(n int) string {
		return fmt.Sprint("param n = 1..", n)
	})
	assertLimit(t, 1000, "the parameters have more than 1000 combinations", func(n int) string {
		return fmt.Sprintf("param m = 0, 1; param n = 1..500 + m*%d", n-1000)
	})
	assertLimit(t, 24, "c.claim:30:7: ", func(n int) string { return numberedLines("param a{i} in (-inf, inf); ", n) })
}

func TestAFileAndItsIDStopAtTheirLimits(t *testing.T) {
	assertLimit(t, 1<<20, "c.claim:1:1: the file is larger than 1 MiB", func(n int) string {
		return strings.Repeat("#", n-len(fileOfLines("")))
	})
	for length, valid := range map[int]bool{150: true, 151: false} {
		_, err := Parse("c.claim", "claim "+strings.Repeat("a", length)+"\nshow 0 <= 1")
		assert.Equal(t, valid, err == nil, length)
	}
}
