package rational_test

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/vicheck/vicheck/internal/exact/rational"
)

func same(t *testing.T, what string, got, want *big.Rat) {
	t.Helper()
	if got.String() != want.String() {
		t.Fatalf("%s is %v, want %v", what, got, want)
	}
}

// number draws a fraction whose denominator is short, a long one that others share, or a long one of its own.
func number(random *rand.Rand, kind int) *big.Rat {
	x := big.NewRat(random.Int64N(13)-6, 1+random.Int64N(12))
	if long := new(big.Int).Lsh(big.NewInt(1), 300); kind > 0 && random.IntN(4) > 0 {
		x.Quo(x, new(big.Rat).SetInt(long.Add(long, big.NewInt(1+int64(kind-1)*random.Int64N(1000)))))
	}
	return x
}

func TestAgainstBigRat(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for trial := range 600 {
		height, n := 1+random.IntN(3), 1+random.IntN(5)
		m, x, offset := rational.Matrix{Columns: n, Rows: make([][]rational.Entry, height)}, rational.Zeros(n), rational.Zeros(height)
		for j := range x {
			x[j] = number(random, trial%3)
		}
		for i := range m.Rows {
			offset[i] = number(random, trial%2)
			row, product, size := rational.Zeros(n), new(big.Rat), new(big.Rat)
			for j := range row {
				if row[j] = number(random, 0); row[j].Sign() != 0 {
					m.Rows[i] = append(m.Rows[i], rational.Entry{Column: j, Value: row[j]})
				}
				product.Add(product, new(big.Rat).Mul(row[j], x[j]))
				size.Add(size, new(big.Rat).Mul(new(big.Rat).Abs(row[j]), x[j]))
			}
			unit := rational.Zeros(height)
			unit[i] = rational.One
			same(t, "a dot product", rational.Dot(row, x), product)
			same(t, "a product", m.Times(x)[i], product)
			same(t, "a product with an offset", m.TimesPlus(x, offset)[i], new(big.Rat).Add(product, offset[i]))
			same(t, "a product of absolute values", m.Abs().Times(x)[i], size)
			same(t, "a product with the transpose", rational.Dot(m.Transpose().Times(unit), x), product)
			shifted := rational.Matrix{Rows: [][]rational.Entry{rational.Shifted(m.Rows[i], 2)}}
			same(t, "a shifted product", shifted.Times(append(rational.Zeros(2), x...))[0], product)
		}
		a, b := number(random, 0), number(random, 0)
		same(t, "a difference", rational.Sub(a, b), new(big.Rat).Sub(a, b))
		if rational.Cmp(a, b) != a.Cmp(b) {
			t.Fatalf("%v and %v compare as %d", a, b, rational.Cmp(a, b))
		}
	}
}

// Denominators past a certain length are taken out of a vector first.
func TestAProductIsRightForEachLengthOfDenominator(t *testing.T) {
	row := []rational.Entry{{Column: 0, Value: big.NewRat(3, 1)}, {Column: 1, Value: big.NewRat(-1, 1)}}
	m := rational.Matrix{Columns: 2, Rows: [][]rational.Entry{row}}
	for bits := range uint(600) {
		x := new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Lsh(big.NewInt(1), bits))
		same(t, "3x − x", m.Times([]*big.Rat{x, x})[0], new(big.Rat).Add(x, x))
	}
}

func TestTheLengthOfASumIsThatOfItsDenominators(t *testing.T) {
	var s rational.Sum
	s.AddProduct(big.NewRat(100, 3), big.NewRat(100, 7))
	s.AddProduct(rational.Zero, big.NewRat(1, 101))
	s.AddProduct(big.NewRat(1, 101), rational.Zero)
	if s.Bits() != 2+3 {
		t.Errorf("3 and 7 have %d bits", s.Bits())
	}
	same(t, "the sum", s.Take(), big.NewRat(10000, 21))
	if s.Bits() != 0 {
		t.Errorf("an empty sum has %d bits", s.Bits())
	}
}
