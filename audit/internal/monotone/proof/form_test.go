package proof

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/internal/exact/rational"
	"github.com/vicheck/vicheck/internal/system/work"
)

// plenty returns a meter that stops nothing.
func plenty() *work.Meter { return new(work.Meter) }

func vector(entries ...int64) (v Vector) {
	for i, entry := range entries {
		if entry != 0 {
			v = append(v, Entry{i, big.NewInt(entry)})
		}
	}
	return v
}

func matrix(rows ...[]float64) [][]rational.Entry {
	m := make([][]rational.Entry, len(rows))
	for i, row := range rows {
		for j, entry := range row {
			m[i] = append(m[i], rational.Entry{Column: j, Value: new(big.Rat).SetFloat64(entry)})
		}
	}
	return m
}

func form(rows ...[]float64) *Form { return NewForm(plenty(), matrix(rows...), nil) }

func modulusOf(b Bound) string {
	if !b.Proved() {
		return "none"
	}
	return b.Modulus().RatString()
}

func TestAFormIsTheSymmetricPartOverACommonDenominator(t *testing.T) {
	m := matrix([]float64{1, 0.5, 0}, []float64{-0.5, 0, 3}, []float64{2, 0.25, 0})
	m[0][0].Value, m[2][2].Value = big.NewRat(1, 6), new(big.Rat).SetFrac(new(big.Int).Lsh(one, 700), big.NewInt(9))
	f, z := NewForm(plenty(), m, nil), []*big.Rat{big.NewRat(2, 1), big.NewRat(-3, 1), big.NewRat(5, 1)}
	want := rational.Dot(z, rational.Matrix{Columns: 3, Rows: m}.Times(z))
	assert.Equal(t, want.String(), new(big.Rat).SetFrac(f.At(plenty(), vector(2, -3, 5)), f.Denominator).String())
	assert.Equal(t, "72", f.Denominator.String())
	assert.Len(t, f.Rows[1], 1, "entries that cancel are left out")
	lone := [][]rational.Entry{{{Column: 1, Value: rational.Zero}}, nil}
	assert.Empty(t, NewForm(plenty(), lone, nil).Rows[0], "and so are zeros")
}

func TestAFormLessAModulusKeepsItsScale(t *testing.T) {
	// 3z₀² + 2z₀z₁ + 3z₁² is 11 at (1, −2), where ‖z‖² is 5.
	f := form([]float64{3, 1}, []float64{1, 3}).Less(plenty(), big.NewRat(2, 7))
	assert.Equal(t, "67/7", new(big.Rat).SetFrac(f.At(plenty(), vector(1, -2)), f.Denominator).String())
}

func TestDominanceIsCheckedInEveryRow(t *testing.T) {
	for row := range 3 {
		for diagonal, want := range map[float64]string{2.5: "1/2", 2: "0", 2 - 0x1p-40: "none", -9: "none"} {
			rows := [][]float64{{9, 1, -1}, {1, 9, 1}, {-1, 1, 9}}
			rows[row][row] = diagonal
			b := form(rows...).Check(plenty(), Witness{})
			assert.Equal(t, want, modulusOf(b))
			assert.Equal(t, want == "1/2", b.Strong())
		}
	}
}

func TestAModulusIsTakenAwayFirst(t *testing.T) {
	f := form([]float64{3, 1}, []float64{1, 3})
	for μ, want := range map[*big.Rat]string{
		big.NewRat(2, 1):     "2",
		big.NewRat(1, 3):     "1/3",
		big.NewRat(201, 100): "none",
		big.NewRat(-5, 1):    "2",
		big.NewRat(0, 1):     "2",
	} {
		assert.Equal(t, want, modulusOf(f.Check(plenty(), Witness{Modulus: μ})))
	}
	assert.Equal(t, "none", modulusOf(form([]float64{-1}).Check(plenty(), Witness{Modulus: big.NewRat(-5, 1)})))
	assert.Equal(t, "0", modulusOf(f.Check(plenty(), Witness{Bases: []Basis{{{0, vector(7)}, {1, vector(0, 7)}}}})),
		"a basis changes lengths")
}

// Each wrong basis would hide the negative direction of z₀² − z₁².
func TestABasisMustSpanTheSpace(t *testing.T) {
	f := form([]float64{1, 0}, []float64{0, -1})
	for name, basis := range map[string]Basis{
		"no entry at the pivot":   {{1, vector(1)}},
		"a zero at the pivot":     {{1, Vector{{0, one}, {1, zero}}}},
		"an empty vector":         {{1, nil}},
		"entries that cancel":     {{1, Vector{{1, one}, {1, big.NewInt(-1)}}}},
		"not triangular":          {{0, vector(2, 1)}, {1, vector(2, 1)}},
		"a pivot that is too big": {{2, vector(0, 0, 1)}},
		"a negative pivot":        {{-1, Vector{{-1, one}}}},
	} {
		assert.False(t, f.Check(plenty(), Witness{Bases: []Basis{basis}}).Proved(), name)
	}
	singular := form([]float64{1, 2}, []float64{2, 4})
	assert.False(t, singular.Check(plenty(), Witness{}).Proved())
	assert.True(t, singular.Check(plenty(),
		Witness{Bases: []Basis{nil, {{0, vector(3)}, {1, vector(-2, 1)}}}}).Proved())
	assert.True(t, singular.Check(plenty(), Witness{Bases: []Basis{{{1, vector(2, -1)}}}}).Proved(),
		"the entry at a pivot may be negative")
}

func TestOnlyAnEquationWithOneOpenCoordinateRemovesIt(t *testing.T) {
	f := form([]float64{-1, 0, 0}, []float64{0, -1, 0}, []float64{0, 0, 3})
	for k, c := range []struct {
		equations []Vector
		basis     Basis
		want      bool
	}{
		{[]Vector{vector(1), vector(1, 1)}, nil, true},
		{[]Vector{vector(1)}, nil, false},
		{[]Vector{vector(1, 1), {}}, nil, false},
		{[]Vector{vector(0, 1), vector(1, 0, -1)}, Basis{{2, vector(1, 0, 1)}}, true},
		{[]Vector{vector(0, 1), vector(1, 0, -2)}, Basis{{2, vector(1, 0, 1)}}, false},
		{[]Vector{vector(0, 1), vector(1, 0, -2)}, Basis{{2, vector(2, 0, 1)}}, false},
	} {
		f.Equations = c.equations
		assert.Equal(t, c.want, f.Check(plenty(), Witness{Bases: []Basis{c.basis}}).Proved(), k)
	}
}

func integerForm(rows ...Vector) *Form { return &Form{Rows: rows, Denominator: one} }

func given(squares ...Square) Witness {
	return Witness{Squares: func(*Form) []Square { return squares }}
}

// With entries near 2⁵² the fixed-point numbers are the entries themselves.
func TestSquaresLeaveRoomForRounding(t *testing.T) {
	const unit = 1 << Point
	for _, sign := range []int64{1, -1} {
		for _, c := range []struct {
			first, off, second int64
			want               bool
		}{
			{2, 0, 2, true}, {1, 0, 2, false}, {2, 0, 1, false}, {7, 5, 7, true}, {7, -5, 7, true}, {6, 5, 7, false},
			{7, 5, 6, false},
			{unit / 2, maxRemainder, unit / 2, true}, {unit / 2, maxRemainder + 1, unit / 2, false},
			{7, -5, 6, false}, {6, -5, 7, false}, {unit / 2, -maxRemainder - 1, unit / 2, false},
		} {
			f := integerForm(vector(unit+c.first, sign*unit+c.off), vector(sign*unit+c.off, unit+c.second))
			assert.Equal(t, c.want, f.isNear(plenty(), []Square{{{0, unit}, {1, sign * unit}}}), c)
		}
	}
}

// The square (z₀ + z₁)² leaves a remainder at an entry that the form does not have.
func TestASquareCountsWhereTheFormHasNoEntry(t *testing.T) {
	const unit = 1 << Point
	f, squares := integerForm(vector(unit+9), vector(0, unit+9)), []Square{{{0, unit}, {1, unit}}}
	assert.False(t, f.isNear(plenty(), squares))
	assert.True(t, f.isNear(plenty(), nil))

	// The last square puts 4 units into each entry. A row pays for its two, and 1 more for the rounding of each.
	squares = []Square{{{0, unit}}, {{1, unit}}, {{0, 1 << 27}, {1, 1 << 27}}}
	for spare, want := range map[int64]bool{10: true, 9: false} {
		assert.Equal(t, want, integerForm(vector(unit+spare), vector(0, unit+spare)).isNear(plenty(), squares), spare)
	}
}

func TestSquaresProveWhatDominanceCannot(t *testing.T) {
	const unit = 1 << Point
	f := integerForm(vector(unit+9, 2*unit), vector(2*unit, 4*unit+99))
	assert.False(t, f.Check(plenty(), Witness{}).Proved())
	assert.Equal(t, "0", modulusOf(f.Check(plenty(), given(Square{{0, unit}, {1, unit}}))))
}

func TestAProductIsInOrder(t *testing.T) {
	assert.Equal(t, []Vector{vector(15, 8)},
		Multiply(plenty(), []Vector{vector(2, 3)}, []Vector{vector(0, 4), vector(5)}, 2))
}

// The form z₀² + 3z₀z₁ + z₁² is indefinite, so each of these must fail.
func TestMalformedSquaresProveNothing(t *testing.T) {
	const unit = 1 << Point
	f := integerForm(vector(2*unit, 3*unit), vector(3*unit, 2*unit))
	for name, w := range map[string]Witness{
		"none":           given(),
		"out of order":   given(Square{{1, unit}, {0, unit}}),
		"repeated":       given(Square{{0, unit}, {0, -unit}, {1, unit}}),
		"out of range":   given(Square{{2, unit}}),
		"negative index": given(Square{{-1, unit}}),
		"overflowing":    given(Square{{0, math.MinInt64}, {1, math.MinInt64}}, Square{{0, math.MaxInt64}}),
	} {
		assert.False(t, f.Check(plenty(), w).Proved(), name)
	}
	for value, ok := range map[int64]bool{maxTerm: false, -maxTerm: false, maxTerm - 1: true, 1 - maxTerm: true} {
		_, got := prefixesByRow([]Square{{{0, value}}}, 1)
		assert.Equal(t, ok, got)
	}
	for _, wrong := range []Square{{{0, 1}, {0, 1}}, {{1, 1}, {0, 1}}} {
		_, ok := prefixesByRow([]Square{wrong}, 2)
		assert.False(t, ok)
	}
	_, ok := prefixesByRow(slices.Repeat([]Square{{{0, 1}}}, maxSquares+1), 1)
	assert.False(t, ok)
	// An entry of 2⁶⁴, or squares that sum to it, would wrap round to 0.
	huge := Vector{{0, big.NewInt(unit)}, {1, new(big.Int).Lsh(one, 64)}}
	assert.False(t, integerForm(huge, Vector{{0, huge[1].Value}, {1, huge[0].Value}}).isNear(plenty(), nil))
	assert.False(t, integerForm(vector(unit)).isNear(plenty(), slices.Repeat([]Square{{{0, unit}}}, 1<<12)))
}

func TestWideProductsAgreeWithBigOnes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		var z int128
		sum := new(big.Int)
		for range 1 + random.IntN(6) {
			x, y := random.Int64N(4*maxTerm)-2*maxTerm, random.Int64N(2*maxTerm)-maxTerm
			z.addProduct(x, y)
			sum.Add(sum, new(big.Int).Mul(big.NewInt(x), big.NewInt(y)))
		}
		wide := new(big.Int).Lsh(big.NewInt(int64(z.hi)), 64)
		require.Zero(t, sum.Cmp(wide.Add(wide, new(big.Int).SetUint64(z.lo))))
		got, fits := z.rounded()
		require.Equal(t, sum.Rsh(sum, Point).BitLen() <= maxEntryBits, fits)
		require.True(t, !fits || got == sum.Int64())
	}
}

// Each form has a known direction at which it is barely below the modulus, and
// each witness is one that is right for a form close by, or is random.
func TestNoWitnessProvesAFalseBound(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	small := func() int64 { return random.Int64N(9) - 4 }
	proved := 0
	for range 3000 {
		// (a·z₀ + b·z₁)² + ε·z₁² is ε·a² at (−b, a).
		a, b, ε := float64(1+random.IntN(4)), float64(small()), math.Ldexp(float64(small()), -random.IntN(48))
		f := form([]float64{a * a, 2 * a * b}, []float64{0, b*b + ε})
		var w Witness
		if random.IntN(2) == 0 {
			w.Modulus = new(big.Rat).SetFloat64(math.Ldexp(float64(small()), -random.IntN(48)))
		}
		for range random.IntN(3) {
			w.Bases = append(w.Bases, Basis{{random.IntN(2), vector(small(), small())},
				{1, vector(int64(-b), int64(a))}}[random.IntN(2):])
		}
		w.Squares = func(f *Form) []Square {
			shrink := 1 - math.Ldexp(float64(small()), -random.IntN(52))
			term := func(i int, x float64) Term {
				return Term{i, int64(math.Ldexp(x*shrink*math.Sqrt2, Point-f.Scale(i)))}
			}
			return []Square{{term(0, a), term(1, b)}}
		}
		if bound := f.Check(plenty(), w); bound.Proved() {
			proved++
			most := rational.Quo(new(big.Rat).SetFloat64(ε*a*a), new(big.Rat).SetFloat64(a*a+b*b))
			require.LessOrEqual(t, bound.Modulus().Cmp(most), 0, "a = %v, b = %v, ε = %v", a, b, ε)
		}
	}
	assert.Greater(t, proved, 300)
}

// A form with rows left out would be dominant, so work that is cut short must return nothing.
func TestWorkThatIsCutShortProvesNothing(t *testing.T) {
	m, whole := matrix([]float64{1, 3}, []float64{0, 1}), form([]float64{1, 3}, []float64{0, 1})
	var meter work.Meter
	stopped := map[bool]int{}
	for budget := 0.0; budget < 4000; budget += 20 {
		err := meter.Run(t.Context(), budget, func() {
			f := NewForm(&meter, m, nil)
			require.Equal(t, whole, f)
			for _, w := range []Witness{{Modulus: big.NewRat(1, 2)}, {Bases: []Basis{nil}}} {
				require.False(t, f.Check(&meter, w).Proved())
			}
			require.Negative(t, f.At(&meter, vector(1, -1)).Sign())
		})
		stopped[err != nil]++
	}
	assert.Len(t, stopped, 2, "some budgets suffice and some do not")
}
