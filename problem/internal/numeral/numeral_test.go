package numeral

import (
	"math"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/problem/internal/limit"
)

func scanned(t *testing.T, text string) Numeral {
	t.Helper()
	n, err := Scan(text)
	require.NoError(t, err, "%.40s", text)
	return n
}

func TestScanSaysWhyTextIsRefused(t *testing.T) {
	long := strings.Repeat("7", limit.Digits)
	for text, want := range map[string]string{
		"1e":             "is not a number",
		"1e+":            "is not a number",
		"1/":             "is not a number",
		"1/inf":          "is not a number",
		"1/0e5":          "divides by zero",
		"1e10001":        "exponent past the limit",
		"1e-10001/2":     "exponent past the limit",
		"2/1e10001":      "exponent past the limit",
		"1e5000/1e-5001": "exponent past the limit",
		"1e-5000/1e5001": "exponent past the limit",
		long + ".7":      "has 10001 digits",
		long + "7/2":     "has 10001 digits",
		"2/7" + long:     "has 10001 digits",
	} {
		_, err := Scan(text)
		assert.ErrorContains(t, err, want, "%.40s", text)
	}
	for _, atTheLimit := range []string{long, "1e5000/1e-5000", "1e-5000/1e5000", "1e10000/1e10000"} {
		scanned(t, atTheLimit)
	}
}

func TestALetterWithoutDigitsIsNoExponent(t *testing.T) {
	for _, after := range []string{"e", "e+x", "eggs"} {
		d, rest, err := CutDecimal("2.5"+after, "e")
		require.NoError(t, err)
		assert.Equal(t, "5/2", d.Rat().String())
		assert.Equal(t, after, rest)
	}
}

func TestSizeCountsTheDigitsWrittenOut(t *testing.T) {
	for text, want := range map[string]int{"12.345": 5, "1e300": 301, "1e-300": 301, "12/3e4": 7} {
		assert.Equal(t, want, scanned(t, text).Size(), text)
	}
}

func TestUnitIsThatOfTheLastDigit(t *testing.T) {
	for _, test := range []struct {
		text        string
		leastDigits int
		want        string
	}{
		{"2.50", 0, "0.01"}, {"2.5e3", 0, "100"}, {"0.025", 4, "1e-5"}, {"12.345", 4, "0.001"}, {"0", 4, "0.001"},
		{"1/3", 4, "0"}, {"0.5/3", 4, "0"},
	} {
		assert.Equal(t, test.want, Format(scanned(t, test.text).Unit(test.leastDigits)), test.text)
	}
}

func TestFormatKeepsExponentsForVeryLargeAndSmallNumbers(t *testing.T) {
	for _, text := range []string{
		"0", "0.0001", "1e-5", "-1.25e-5", "100000000000000000000", "1e21", "-1.25e21", "1e10000", "1e-10000", "-1/3",
	} {
		r, _ := new(big.Rat).SetString(text)
		assert.Equal(t, text, Format(r))
	}
	zeros := strings.Repeat("0", limit.Exponent)
	for _, pastTheLimit := range []string{"10" + zeros, "0." + zeros + "1"} {
		r, _ := new(big.Rat).SetString(pastTheLimit)
		assert.Equal(t, pastTheLimit, Format(r))
	}
}

func TestFromFloatTellsWhatIsNotFinite(t *testing.T) {
	for want, x := range map[Class]float64{
		Finite: -math.MaxFloat64, NaN: math.NaN(), PlusInfinity: math.Inf(1), MinusInfinity: math.Inf(-1),
	} {
		r, class := FromFloat(x)
		assert.Equal(t, want, class)
		assert.Equal(t, want == Finite, r != nil)
	}
}
