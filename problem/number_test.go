package problem

import (
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func TestNumbersAgreeWithBigRat(t *testing.T) {
	spelling := rapid.StringMatching(`-?[0-9]{1,22}(\.[0-9]{0,22})?(e[-+]?[0-9]{1,2})?`)
	rapid.Check(t, func(t *rapid.T) {
		text := spelling.Draw(t, "text")
		want, _ := new(big.Rat).SetString(text)
		got, err := ParseNumber(text)
		require.NoError(t, err)
		require.Equal(t, want.String(), got.String()) // in lowest terms, too
		back, err := ParseNumber(FormatNumber(got))
		require.NoError(t, err)
		require.Equal(t, want.String(), back.String())
	})
}

func TestParseNumber(t *testing.T) {
	for text, want := range map[string]string{
		"010/08": "5/4", "1.5/2e1": "3/40", "-0.000": "0", "0.0625": "1/16", "1d+2": "100", "1//3": "1/3", "−1e−2": "-1/100",
	} {
		got, err := ParseNumber(text)
		require.NoError(t, err)
		assert.Equal(t, want, got.RatString())
	}
	for _, text := range []string{"", ".", "-", "1e", "1_000", "--1", "1/2/3", "NaN", "inf", "1 2", "0b1"} {
		_, err := ParseNumber(text)
		assert.Error(t, err, text)
	}
}

func TestNumberIsTheShortestDecimal(t *testing.T) {
	assert.Equal(t, "1/10 -3 nil nil", exact(Vector(0.1, -3, math.NaN(), math.Inf(1))))
	assert.Nil(t, Vector())
}

func TestLongPowersOfTenSurviveReuse(t *testing.T) {
	for _, text := range []string{"-7e9999", "3e9999", "2e-9999", "0.005e-10000", "1e10000"} {
		want, _ := new(big.Rat).SetString(text)
		got, err := ParseNumber(text)
		require.NoError(t, err)
		require.Zero(t, want.Cmp(got), text)
		got.Add(got, got) // the caller owns it
	}
}

func TestNumbersShareNoMemory(t *testing.T) {
	for _, text := range []string{"0", "7", "0.5", "-0.1234567890123456789e-8"} {
		first, err := ParseNumber(text)
		require.NoError(t, err)
		want := new(big.Rat).Set(first)
		first.Mul(first, first).Add(first, big.NewRat(1, 3))
		assert.Equal(t, new(big.Rat).Add(new(big.Rat).Mul(want, want), big.NewRat(1, 3)).String(), first.String())
		second, err := ParseNumber(text)
		require.NoError(t, err)
		assert.Equal(t, want.String(), second.String())
	}
}
