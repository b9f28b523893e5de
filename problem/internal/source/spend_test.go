package source

import (
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/vicheck/vicheck/problem/internal/fault"
	"github.com/vicheck/vicheck/problem/internal/limit"
)

func tenTo(n int64) *big.Rat {
	return new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(n), nil))
}

// The figures are those of docs/formats.md, for a small file.
func TestLimitsCanBeReachedButNotPassed(t *testing.T) {
	number := func(text string) func(*Source) { return func(s *Source) { s.Numeral(Field{Text: text}) } }
	sum := func(s *Source) { s.Sum(tenTo(101), new(big.Rat)) }
	for _, test := range []struct {
		spent spending // which leaves just enough to spend once
		spend func(*Source)
		want  string
	}{
		{spending{bytes: 512<<20 - 1}, func(s *Source) { s.Unpack([]byte("1")) }, "limit of 512 MiB"},
		{spending{values: 50_000_000 - 1}, number("1"), "limit of 50000000 values"},
		{spending{kept: 4_000_000 - 1}, number("1"), "limit for a compressed file"},
		{spending{digits: 100_000_000 - 301}, number("1e300"), "the numbers pass the limit of 100000000 digits"},
		{spending{longDigits: 5_000_000 - 351}, number("1e350"), "very long numbers pass the limit of 5000000 digits"},
		{spending{longDigits: 5_000_000 - 101}, sum, "repeated entries passes the limit of 5000000 digits"},
	} {
		s := &Source{spent: &test.spent}
		assert.Nil(t, fault.Attempt(func() { test.spend(s) }), test.want)
		assert.Regexp(t, test.want, fault.Attempt(func() { test.spend(s.Referenced("other")) }))
	}
}

func TestShorterNumbersAreNotChargedAsLong(t *testing.T) {
	s := &Source{spent: &spending{longDigits: limit.LongDigits(0)}}
	assert.Nil(t, fault.Attempt(func() {
		s.Numeral(Field{Text: "1e349"})
		s.Sum(tenTo(100), new(big.Rat))
	}))
}

func TestDigitsOfCountsBothPartsOfAFraction(t *testing.T) {
	r := new(big.Rat).Quo(tenTo(100), new(big.Rat).Add(tenTo(200), big.NewRat(1, 1)))
	assert.InDelta(t, 101+201, DigitsOf(r), 5)
}

func TestLimitsGrowWithTheLargestFile(t *testing.T) {
	s := New("f")
	assert.Equal(t, []int{4_000_000, 1_000_000}, []int{s.Room(), s.MostCells()})
	s.Unpack(make([]byte, 2_000_000))
	s.Referenced("small").Unpack([]byte("1"))
	assert.Equal(t, []int{20_000_000, 4_000_000}, []int{s.Room(), s.MostCells()})
}

func TestSwellingIsLimited(t *testing.T) {
	s := New("f")
	assert.Nil(t, fault.Attempt(func() { s.CheckSwelling(100, 64<<20) }))
	assert.Regexp(t, "limit of 64 MiB", fault.Attempt(func() { s.CheckSwelling(100, 64<<20+1) }))

	lines := []byte("1" + strings.Repeat("\n", s.Room()))
	assert.Nil(t, fault.Attempt(func() { s.Decode(lines) }))
	coloured := append(lines, "\x1b[m"...)
	assert.Regexp(t, "f:1:1: the content passes the limit", fault.Attempt(func() { s.Decode(coloured) }))
}

func TestCellsOfALineAreLimited(t *testing.T) {
	s := New("f")
	many := s.MostCells() + 1
	for separator, line := range map[rune]string{',': strings.Repeat(",", many), ' ': strings.Repeat("1\t", many)} {
		assert.Regexp(t, "limit of 1000000 cells", fault.Attempt(func() { s.Cells(0, line, separator) }))
	}
	assert.Len(t, s.Cells(0, "1"+strings.Repeat(" ", many)+"2", ' '), 2)
}
