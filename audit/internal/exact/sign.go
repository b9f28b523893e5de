package exact

import (
	"math/big"
	"math/bits"
	"slices"
)

// sign examines zᵀSz. The modulus is relative to zᵀGz, for a positive definite G.
func sign(s, g [][]*big.Int, work int64) Sign {
	var kept []int
	for i, row := range s {
		if z := negativeAt(row, i, func(j int) *big.Int { return s[j][j] }); z != nil {
			return Sign{Negative: z}
		}
		if row[i].Sign() > 0 {
			kept = append(kept, i)
		}
	}
	if len(kept) == len(s) {
		return signWithPositiveDiagonal(s, g, work)
	}
	// The other rows are zero.
	units := make([]Row, len(kept))
	for k, i := range kept {
		units[k] = Unit(i)
	}
	part := signWithPositiveDiagonal(symmetric(len(kept), func(i, j int) *big.Int { return s[kept[i]][kept[j]] }), identity(len(kept)), work)
	if part.Negative != nil {
		return Sign{Negative: Combine(len(s), units, part.Negative)}
	}
	return Sign{Semidefinite: part.Semidefinite}
}

// negativeAt returns a vector at which the form is negative, if row i shows one
// by a negative diagonal entry, or by a zero one beside an entry that is not.
func negativeAt(row []*big.Int, i int, diagonal func(int) *big.Int) []*big.Int {
	j := slices.IndexFunc(row, func(entry *big.Int) bool { return entry.Sign() != 0 })
	if row[i].Sign() > 0 || j < 0 {
		return nil
	}
	z := zeros(len(row))
	z[i].SetInt64(1)
	if row[i].Sign() == 0 {
		// With b = row[j] and c its diagonal, the form is c − 2|b|·zᵢ < 0.
		z[i].Add(one, z[i].Abs(z[i].Quo(diagonal(j), row[j])))
		z[j].SetInt64(int64(-row[j].Sign()))
	}
	return z
}

func signWithPositiveDiagonal(s, g [][]*big.Int, work int64) Sign {
	if len(s) == 0 {
		return Sign{Semidefinite: true, Definite: true}
	}
	moduli, directions := suggestSign(s, g)
	for _, z := range directions {
		if formAt(s, z).Sign() < 0 {
			return Sign{Negative: z}
		}
	}
	for _, μ := range moduli {
		if nearSquare(s, g, μ) {
			return Sign{Semidefinite: true, Definite: true, Modulus: μ}
		}
	}
	for _, z := range suggestNull(s) {
		if formAt(s, z).Sign() < 0 {
			return Sign{Negative: z}
		}
	}
	if result := eliminate(s, work); result.Semidefinite || result.Negative != nil {
		return result
	}
	return Sign{Semidefinite: diagonallyDominant(s)}
}

func formAt(s [][]*big.Int, z []*big.Int) *big.Int {
	sparse, sum := NewRow(z), new(big.Int)
	for k, i := range sparse.Index {
		sum.Add(sum, mul(sparse.Value[k], sparse.Dot(s[i])))
	}
	return sum
}

func diagonallyDominant(s [][]*big.Int) bool {
	for i, row := range s {
		spare, size := shift(row[i], 1), new(big.Int)
		for _, entry := range row {
			spare.Sub(spare, size.Abs(entry))
		}
		if spare.Sign() < 0 {
			return false
		}
	}
	return true
}

// point is the place of the binary point in nearSquare's fixed-point numbers.
const point = 52

// halfLengths returns e such that Sᵢᵢ/4^eᵢ is near 1.
func halfLengths(s [][]*big.Int) []int {
	e := make([]int, len(s))
	for i := range s {
		e[i] = s[i][i].BitLen() / 2
	}
	return e
}

// fixedPoint returns the lower triangle of a positive multiple of S − μG, its
// rows and columns scaled alike and its entries rounded down; or nil if one is large.
func fixedPoint(s, g [][]*big.Int, μ *big.Rat) [][]int64 {
	e, a := halfLengths(s), make([][]int64, len(s))
	var entry, term big.Int
	for i := range a {
		a[i] = make([]int64, i+1)
		for j := range a[i] {
			entry.Sub(entry.Mul(s[i][j], μ.Denom()), term.Mul(g[i][j], μ.Num()))
			if shiftInto(&entry, &entry, point+1-μ.Denom().BitLen()-e[i]-e[j]).BitLen() > point+4 {
				return nil
			}
			a[i][j] = entry.Int64()
		}
	}
	return a
}

// nearSquare proves S − μG positive semidefinite by writing it, once scaled, as
// L·Lᵀ + E with E diagonally dominant. Any integer matrix L will do.
func nearSquare(s, g [][]*big.Int, μ *big.Rat) bool {
	a := fixedPoint(s, g, μ)
	l := suggestFactor(a)
	if a == nil || l == nil {
		return false
	}
	spare := make([]int64, len(a))
	for i := range a {
		for j, entry := range a[i] {
			product, ok := fixedDot(l[i][:j+1], l[j])
			if !ok {
				return false
			}
			// Both terms were rounded down, so their difference is within 1 of Eᵢⱼ.
			switch difference := entry - product; {
			case i == j:
				spare[i] += difference - 1
			case max(difference, -difference) > 1<<40: // so that no sum overflows
				return false
			default:
				spare[i] -= max(difference, -difference) + 1
				spare[j] -= max(difference, -difference) + 1
			}
		}
	}
	return slices.Min(spare) >= 0
}

// fixedDot returns ⌊a·b/2^point⌋, or false if that is large. With entries of
// at most 2⁵⁴, and fewer than 2¹⁸ of them, the sum fits in 128 bits.
func fixedDot(a, b []int64) (int64, bool) {
	var hi, lo, sizes uint64
	for k, x := range a {
		y := b[k]
		h, l := bits.Mul64(uint64(x), uint64(y))
		h -= uint64(x>>63&y) + uint64(y>>63&x) // from the unsigned product to the signed
		var carry uint64
		lo, carry = bits.Add64(lo, l, 0)
		hi += h + carry
		sizes |= uint64(x^x>>63) | uint64(y^y>>63)
	}
	ok := sizes < 1<<54 && len(a) < 1<<18 && int64(hi) < 1<<46 && int64(hi) > -1<<46
	return int64(hi<<(64-point) | lo>>point), ok
}
