package lang

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/prove/internal/program"
)

const withEachKindOfSymbol = "param n = 1..; param γ in [0, 1]; show 0 <= 2^n + sqrt(γ) + sum(i in 1..n: 1/i)"

func TestTheReaderRefusesWhatTheProofFormatLacks(t *testing.T) {
	const arithmetic, exponent, noPower = "only arithmetic and sqrt", "an exponent must be", "no such power"
	o := conclusionAt(t, withEachKindOfSymbol)
	symbols := len(o.Symbols.List)
	for text, want := range map[string]string{
		"sqrt[1](4)": arithmetic, "sqrt(4, 9)": arithmetic, "min(i in 1..n: 1/i)": arithmetic,
		"γ[1]": "not a parameter", "0^n": noPower, "1^γ": noPower,
		"γ^0": exponent, "2^(1/4)": exponent, "2^(1/67)": exponent, "2^(18446744073709551617/2)": exponent,
		"γ^18446744073709551616": "the power has more than", "1e50000": "the number has more than",
		"sqrt(1 + γ)": "no root", "sqrt(1e4000)": "no root",
	} {
		_, err := o.Reader.Number(text, o.Facts)
		require.ErrorContains(t, err, want, text)
		require.Len(t, o.Symbols.List, symbols, text)
	}
	_, err := o.Reader.Number("sqrt(1/(1 + 2^(1/3)))", o.Facts)
	require.ErrorContains(t, err, "no root")
}

func TestAProofMayHaveLongerNumbersThanAClaim(t *testing.T) {
	for _, text := range []string{"1e49999", "sqrt(0)"} {
		_, err := ParseFraction(text)
		require.NoError(t, err, text)
	}
	_, err := ParseFraction("1e30000*1e30000")
	require.ErrorContains(t, err, "more than 50000 digits")
}

// A requirement is shown from the facts before it, which lack those of any power that rests on it.
func TestTheReaderKnowsAPowerOnlyWhereTheFactsMakeItPositive(t *testing.T) {
	o := conclusionAt(t, withEachKindOfSymbol)
	power, sign, err := o.Reader.Signed("2^n", o.Facts)
	require.NoError(t, err)
	require.Equal(t, Positive, sign)
	_, _, err = o.Reader.Signed("2^n", program.Facts{{Value: power}})
	require.ErrorContains(t, err, "no such power")
}

func TestZeroDividesNothingEvenWhereTheFactsContradictOneAnother(t *testing.T) {
	o := conclusionAt(t, "param γ > 0; assume γ <= 0; show 0 <= 0")
	_, err := o.Reader.Number("1/(γ + (0 - γ))", o.Facts)
	require.ErrorContains(t, err, "the divisor 0")
}
