package problem

import (
	"errors"
	"fmt"
	"math/big"
	"math/bits"
	"strconv"
	"strings"
	"sync/atomic"
)

var errNotNumber = errors.New("is not a number")

// ParseNumber reads a finite number exactly, in any spelling that a file may
// use: 0.1, 1e-9, 1D-3, 4/3.
func ParseNumber(text string) (*big.Rat, error) {
	n, err := scanNumeral(strings.TrimSpace(text))
	if err == nil && n.class != finite {
		err = errors.New("is not finite")
	}
	if err != nil {
		return nil, fmt.Errorf("%s %w", quote(text), err)
	}
	return n.rat(), nil
}

type class uint8

const (
	finite class = iota
	notANumber
	plusInfinity
	minusInfinity
)

// A numeral is a number whose spelling and limits have been checked, but whose
// value has not been computed. That keeps refusals quick.
type numeral struct {
	class   class
	value   decimal
	divisor *decimal // nil unless it is a fraction
}

// A decimal is ±whole.fraction × 10^exponent.
type decimal struct {
	negative        bool
	whole, fraction string
	exponent        int
}

// minusSigns are what word processors and typesetting make of a hyphen.
var minusSigns = []string{"-", "−", "–", "‐", "‑", "﹣", "－"}

func cutSign(text string) (rest string, negative bool) {
	if text == "" || isDigit(text[0]) {
		return text, false
	}
	for _, minus := range minusSigns {
		if rest, ok := strings.CutPrefix(text, minus); ok {
			return rest, true
		}
	}
	return strings.TrimPrefix(text, "+"), false
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func cutDigits(text string) (digits, rest string) {
	end := 0
	for end < len(text) && isDigit(text[end]) {
		end++
	}
	return text[:end], text[end:]
}

// cutDecimal reads the longest decimal that text starts with, whose exponent
// is introduced by one of the letters in markers.
func cutDecimal(text, markers string) (d decimal, rest string, err error) {
	rest, d.negative = cutSign(text)
	d.whole, rest = cutDigits(rest)
	if strings.HasPrefix(rest, ".") {
		d.fraction, rest = cutDigits(rest[1:])
	}
	switch digits := len(d.whole) + len(d.fraction); {
	case digits == 0:
		return d, text, errNotNumber
	case digits > maxDigits:
		return d, rest, fmt.Errorf("has %d digits; the limit is %d", digits, maxDigits)
	}
	if rest == "" || strings.IndexByte(markers, rest[0]) < 0 {
		return d, rest, nil
	}
	unsigned, negative := cutSign(rest[1:])
	digits, after := cutDigits(unsigned)
	if digits == "" {
		return d, rest, nil
	}
	if d.exponent, err = strconv.Atoi(digits); err != nil || d.exponent > maxExponent {
		return d, after, fmt.Errorf("has an exponent past the limit of ±%d", maxExponent)
	}
	if negative {
		d.exponent = -d.exponent
	}
	return d, after, nil
}

// scanNumeral checks that all of text is a number. Its errors read on from the
// quoted text.
func scanNumeral(text string) (n numeral, err error) {
	const markers = "eEdDf" // D is Fortran's, f is Julia's Float32
	var rest string
	n.value, rest, err = cutDecimal(text, markers)
	if errors.Is(err, errNotNumber) {
		return scanNonFinite(text)
	}
	if err != nil || rest == "" {
		return n, err
	}
	rest, isFraction := strings.CutPrefix(strings.TrimSpace(rest), "/")
	if !isFraction {
		return n, errNotNumber
	}
	divisor, rest, err := cutDecimal(strings.TrimSpace(strings.TrimPrefix(rest, "/")), markers)
	switch {
	case err != nil:
		return n, err
	case rest != "":
		return n, errNotNumber
	case strings.Trim(divisor.whole+divisor.fraction, "0") == "":
		return n, errors.New("divides by zero")
	}
	n.divisor = &divisor
	return n, nil
}

func scanNonFinite(text string) (numeral, error) {
	word, negative := cutSign(text)
	if len(word) <= len("infinity") {
		switch strings.ToLower(word) {
		case "nan", "nan32":
			return numeral{class: notANumber}, nil
		case "inf", "inf32", "infinity", "∞":
			if negative {
				return numeral{class: minusInfinity}, nil
			}
			return numeral{class: plusInfinity}, nil
		}
	}
	return numeral{}, errNotNumber
}

// size is about the number of digits that the exact value takes.
func (n numeral) size() int {
	size := len(n.value.whole) + len(n.value.fraction) + max(n.value.exponent, -n.value.exponent)
	if n.divisor != nil {
		size += numeral{value: *n.divisor}.size()
	}
	return size
}

// rat returns the exact value, or nil if it is not finite.
func (n numeral) rat() *big.Rat {
	if n.class != finite {
		return nil
	}
	r := n.value.rat()
	if n.divisor != nil {
		r.Quo(r, n.divisor.rat())
	}
	return r
}

func (d decimal) rat() *big.Rat {
	scale := d.exponent - len(d.fraction)
	r := smallDecimal(d, scale)
	if r == nil {
		digits, _ := new(big.Int).SetString(d.whole+d.fraction, 10)
		power := powerOfTen(max(scale, -scale))
		if r = new(big.Rat); scale < 0 {
			r.SetFrac(digits, power)
		} else {
			r.SetInt(digits.Mul(digits, power))
		}
	}
	if d.negative {
		r.Neg(r)
	}
	return r
}

// powersOfTen keeps those that were needed: a few bytes of input can ask for a long one.
var powersOfTen [maxExponent + 1]atomic.Pointer[big.Int]

// powerOfTen returns 10ⁿ, which must not be modified.
func powerOfTen(n int) *big.Int {
	if n > maxExponent {
		return new(big.Int).Mul(powerOfTen(maxExponent), powerOfTen(n-maxExponent))
	}
	if powersOfTen[n].Load() == nil {
		powersOfTen[n].Store(new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(n)), nil))
	}
	return powersOfTen[n].Load()
}

// smallDecimal returns |d| = digits × 10^scale without a gcd, which would
// dominate the time to read a large matrix: only twos and fives can cancel.
// It returns nil if the digits or the fives do not fit in 64 bits.
func smallDecimal(d decimal, scale int) *big.Rat {
	const mostFives = 27
	if scale > 0 || scale < -mostFives {
		return nil
	}
	var digits uint64
	for _, part := range [2]string{d.whole, d.fraction} {
		for i := range len(part) {
			if digits >= 1e18 {
				return nil
			}
			digits = 10*digits + uint64(part[i]-'0')
		}
	}
	twos, fives := -scale, -scale
	shared := min(twos, bits.TrailingZeros64(digits))
	digits, twos = digits>>shared, twos-shared
	for ; fives > 0 && digits%5 == 0; fives-- {
		digits /= 5
	}
	odd := uint64(1)
	for range fives {
		odd *= 5
	}
	r := new(big.Rat).SetUint64(digits)
	denominator := r.Denom() // a reference, now that r is set
	denominator.Lsh(denominator.SetUint64(odd), uint(twos))
	return r
}
