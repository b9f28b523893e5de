package interval

import (
	"math"
	"math/big"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

type function struct {
	enclose   func(*Arithmetic, Interval) (Interval, error)
	unrounded func(*Arithmetic, *big.Rat) Interval
	float     func(float64) float64
}

func everywhere(f func(*Arithmetic, Interval) Interval) func(*Arithmetic, Interval) (Interval, error) {
	return func(a *Arithmetic, x Interval) (Interval, error) { return f(a, x), nil }
}

var functions = map[string]function{
	"exp":  {everywhere((*Arithmetic).Exp), (*Arithmetic).exp, math.Exp},
	"log":  {(*Arithmetic).Log, (*Arithmetic).log, math.Log},
	"sqrt": {(*Arithmetic).Sqrt, (*Arithmetic).sqrt, math.Sqrt},
	"sin":  {everywhere((*Arithmetic).Sin), func(a *Arithmetic, x *big.Rat) Interval { return a.sin(x, 0) }, math.Sin},
	"cos":  {everywhere((*Arithmetic).Cos), func(a *Arithmetic, x *big.Rat) Interval { return a.sin(x, 1) }, math.Cos},
	"tanh": {everywhere((*Arithmetic).Tanh), (*Arithmetic).tanh, math.Tanh},
	"atan": {everywhere((*Arithmetic).Atan), (*Arithmetic).atan, math.Atan},
}

// meets reports whether y holds a number that agrees with the reference value to 89 digits.
func meets(y Interval, value *big.Rat) bool {
	slack := new(big.Rat).Mul(new(big.Rat).Abs(value), rat("1e-89"))
	return !y.Above(new(big.Rat).Add(value, slack)) && !y.AtMost(new(big.Rat).Sub(value, slack))
}

// The arguments lie at the edges of each domain, and on both sides of each change of method.
func TestReferenceValues(t *testing.T) {
	table, err := os.ReadFile("testdata/values.txt")
	require.NoError(t, err)
	for _, line := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
		fields := strings.Fields(line)
		f, x, want := functions[fields[0]], rat(fields[1]), rat(fields[2])
		for _, precision := range []uint{8, 53, 128, 256} {
			y, err := f.enclose(New(precision), Point(x))
			require.NoError(t, err)
			require.True(t, meets(y, want), "%s with %d bits: %v", line, precision, y)
			scale := new(big.Rat).Abs(want)
			if (fields[0] == "sin" || fields[0] == "cos") && magnitude(x) >= 0 {
				scale = one // near a multiple of π/2 the error is absolute
			}
			require.True(t, Point(new(big.Rat).Sub(y.Hi, y.Lo)).AtMost(new(big.Rat).Mul(scale, twoTo(3-int(precision)))), "%s with %d bits: %v", line, precision, y)
		}
		// Rounding to fewer bits would hide a fault in the last bits of a series.
		for precision := uint(34); precision < 44 && magnitude(x) < 20; precision++ {
			require.True(t, meets(f.unrounded(New(precision), x), want), "%s with %d bits", line, precision)
		}
	}
}

// The steps are short enough to meet each range in which a function reduces its argument in another way.
func TestFunctionsAgreeWithFloatingPoint(t *testing.T) {
	for name, f := range functions {
		for k := int64(1); k <= 64; k++ {
			y, err := f.enclose(New(64), fraction(k, 16))
			require.NoError(t, err)
			want := f.float(float64(k) / 16)
			lo, hi := y.Floats()
			assert.InDeltaSlice(t, []float64{want, want}, []float64{lo, hi}, 1e-14*math.Abs(want), "%s(%d/16)", name, k)
		}
	}
}

// For |t| < 1/2, ln(1 + t) lies between t − t² and t.
func TestALogarithmTooSmallToWriteIsStillEnclosed(t *testing.T) {
	a := New(8)
	tiny := twoTo(-2 * a.maxBits())
	for _, step := range []*big.Rat{tiny, negate(tiny)} {
		y := a.log(new(big.Rat).Add(one, step))
		assert.True(t, y.Contains(step) && y.Contains(new(big.Rat).Sub(step, new(big.Rat).Mul(step, step))), y)
	}
}

// Rounding would hide the wrong end of so narrow an enclosure, so this function's are wide.
func TestAnIncreasingFunctionTakesTheOuterEnds(t *testing.T) {
	a := New(64)
	y := a.increasing(span("1", "2"), func(x *big.Rat) Interval { return a.Add(Point(x), unit) }, Interval{})
	assert.Equal(t, "[0, 3]", y.String())
	assert.Equal(t, 64, a.precision)
}

func TestExactValues(t *testing.T) {
	for _, c := range [][3]string{
		{"exp", "0", "1"}, {"log", "1", "0"}, {"sqrt", "0", "0"}, {"sqrt", "4/9", "2/3"}, {"sqrt", "1e-300", "1e-150"},
		{"sin", "0", "0"}, {"cos", "0", "1"}, {"tanh", "0", "0"}, {"atan", "0", "0"},
	} {
		y, err := functions[c[0]].enclose(New(128), Point(rat(c[1])))
		assert.True(t, err == nil && y.Exact() && y.Contains(rat(c[2])), "%v: %v, %v", c, y, err)
	}
}

func TestFunctionsGiveTheRangeOfTheirValues(t *testing.T) {
	for name, f := range functions {
		for _, x := range samples() {
			lo, hi := x.Floats()
			y, err := f.enclose(New(64), x.Interval)
			switch first, last := x.points[0].Sign(), x.points[len(x.points)-1].Sign(); {
			case name == "log" && last <= 0, name == "sqrt" && last < 0:
				require.ErrorIs(t, err, ErrUndefined, "%s %v", name, x)
			case name == "log" && first <= 0, name == "sqrt" && first < 0:
				require.ErrorIs(t, err, ErrUnknown, "%s %v", name, x)
			case name != "sin" && name != "cos":
				require.NoError(t, err)
				requireEnds(t, y, f.float(lo), f.float(hi), name, x)
				require.Equal(t, name == "exp" || name != "log" && first > 0 || lo > 1, y.Positive(), "%s %v", name, x)
				require.Equal(t, name != "exp" && last < 0 || name == "log" && hi < 1, y.Negative(), "%s %v", name, x)
			case !x.Bounded():
				requireEnds(t, y, -1, 1, name, x)
			}
		}
	}
}

func requireEnds(t *testing.T, y Interval, least, most float64, what ...any) {
	t.Helper()
	lo, hi := y.Floats()
	require.True(t, (lo == least || math.Abs(lo-least) < 1e-14) && (hi == most || math.Abs(hi-most) < 1e-14), "%v: %v, not [%v, %v]", what, y, least, most)
}

func TestSineAndCosineReachTheirExtremesBetweenTheEnds(t *testing.T) {
	for _, name := range []string{"sin", "cos"} {
		for lo := -8.0; lo < 8; lo += 0.75 {
			for hi := lo; hi < lo+8; hi += 0.625 {
				f := functions[name]
				least, most := min(f.float(lo), f.float(hi)), max(f.float(lo), f.float(hi))
				for n := math.Ceil(lo / (math.Pi / 2)); n*math.Pi/2 <= hi; n++ {
					least, most = min(least, f.float(n*math.Pi/2)), max(most, f.float(n*math.Pi/2))
				}
				y, _ := f.enclose(New(64), Interval{Lo: new(big.Rat).SetFloat64(lo), Hi: new(big.Rat).SetFloat64(hi)})
				requireEnds(t, y, least, most, name, lo, hi)
				require.True(t, y.Abs().AtMost(one))
			}
		}
	}
}

func TestHugeArguments(t *testing.T) {
	a, huge := New(128), Point(rat("1e9"))
	assert.True(t, a.Exp(huge).Above(rat("1e9000")) && a.Exp(huge).Hi == nil)
	assert.True(t, a.Exp(huge.Neg()).Positive() && a.Exp(huge.Neg()).AtMost(rat("1e-9000")))
	assert.Equal(t, "1", a.Tanh(huge).String())
	assert.False(t, a.Tanh(huge).Exact())
	assert.Equal(t, "[-1, 1]", a.Sin(Point(twoTo(maxAngleBits+2))).String())
	assert.Less(t, a.Work(), int64(1e7))

	// e^±x at the largest x that is computed, and just past it.
	for _, x := range []int64{256 * 40, 256*40 + 1} {
		fine, coarse := New(128), New(40)
		for _, x := range []*big.Rat{big.NewRat(x, 1), big.NewRat(-x, 1)} {
			assert.True(t, coarse.exp(x).Contains(fine.exp(x).Lo), x)
		}
	}
}

func TestASeriesHoldsItsExactSumAtBothEnds(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p, q := rapid.Int64Range(1, 50).Draw(t, "p"), int64(51)
		lo := rapid.Int64Range(-490, 490).Draw(t, "lo")
		x := Interval{Lo: big.NewRat(lo, 1001), Hi: big.NewRat(min(490, lo+rapid.Int64Range(0, 9).Draw(t, "width")), 1001)}
		y := New(rapid.UintRange(8, 80).Draw(t, "precision")).series(x, func(int64) (_, _ int64) { return p, q })
		for _, end := range []*big.Rat{x.Lo, x.Hi} {
			sum := new(big.Rat).Sub(one, new(big.Rat).Mul(end, big.NewRat(p, q))) // a geometric series
			require.True(t, y.Bounded() && y.Contains(sum.Inv(sum)), y)
		}
	})
	for _, x := range []Interval{span("0", "1/2"), span("-1/2", "0")} {
		assert.False(t, New(64).series(x, oddRatio).Bounded(), "past its radius")
	}
}

func TestPowersAtTheEdgesOfTheirDomain(t *testing.T) {
	positive := span("0", "4").WithoutZero()
	for _, c := range []struct {
		x, y Interval
		want string
	}{
		{Int(0), Int(0), "exactly 1"}, {Int(0), Int(2), "exactly 0"}, {Int(0), span("1/200", "1/200"), "exactly 0"}, {Int(0), span("1", "2"), "exactly 0"},
		{Int(-2), Int(-3), "exactly -1/8"}, {span("0.008", "0.008"), span("2/3", "2/3"), "exactly 1/25"}, {Int(1), span("1", "2"), "exactly 1"},
		{Int(-1), span("1000000000000000000001", "1000000000000000000001"), "exactly -1"}, {Int(2), Int(1 << 40), "[1.79769e+308, +Inf]"},
		{Int(0), span("0", "1"), "[0, 1]"}, {span("0", "4"), span("1/2", "1/2"), "[0, 2]"}, {span("0", "1/4"), span("0", "1"), "[0, 1]"},
		{span("-2", "1"), Int(2), "[0, 4]"}, {span("-2", "1"), Int(0), "exactly 1"}, {span("-4", "-2"), Int(-1), "[-0.5, -0.25]"},
		{positive, span("-1/2", "-1/2"), "[0.5, +Inf]"}, {span("2", "4"), span("-1", "2"), "[0.25, 16]"},
		{span("4/3", "4/3"), span("1/2", "1/2"), "1.1547"}, {span("3/4", "3/4"), span("1/2", "1/2"), "0.866025"},
		{Int(4), span("1/18446744073709551618", "1/18446744073709551618"), "1"}, // the denominator is 2 modulo 2⁶⁴
		{Int(0), Int(-1), "undefined"}, {Int(0), span("-1/2", "-1/2"), "undefined"}, {Int(-8), span("1/3", "1/3"), "undefined"},
		{span("", "-1"), span("1.1", "1.9"), "undefined"}, {Int(-1), span("-1.9", "-1.1"), "undefined"},
		{Int(-1), span("1", "1.9"), "unknown"}, {Int(-1), span("1.1", "2"), "unknown"}, {Int(-1), span("1.1", ""), "unknown"},
		{span("-1", "0"), span("1/2", "1/2"), "unknown"}, {span("0", "1"), span("-1/2", "-1/2"), "unknown"}, {Int(0), span("-1", "0"), "unknown"},
		{span("-1", "1"), Int(-2), "unknown"}, {Point(twoTo(100)), fraction(3, 100), "exactly 8"},
	} {
		y, err := New(64).Pow(c.x, c.y)
		got := map[error]string{ErrUndefined: "undefined", ErrUnknown: "unknown", nil: y.String()}[err]
		if y.Exact() {
			got = "exactly " + y.Lo.RatString()
		}
		assert.Equal(t, c.want, got, "%v^%v", c.x, c.y)
	}
	for x, want := range map[Interval]bool{positive: true, span("0", "4"): false} {
		y, _ := New(64).Pow(x, span("0.3", "0.3"))
		assert.Equal(t, want, y.Positive())
	}
}

func BenchmarkFunctions(b *testing.B) {
	x := Point(rat("36.932510815735745"))
	for name, f := range functions {
		b.Run(name, func(b *testing.B) {
			for a := New(128); b.Loop(); a.work = 0 {
				_, _ = f.enclose(a, x)
			}
		})
	}
}
