package exact

import (
	"math/big"
	"math/bits"
)

// A Form is the quadratic form zᵀ(Num/Den)z, with Num symmetric and Den > 0.
type Form struct {
	Num [][]*big.Int
	Den *big.Int
}

// maxFormBits bounds the memory that the entries of a form may take.
const maxFormBits = 3e9

// NewForm returns the form zᵀMz of a square matrix, or false if it is too large.
func NewForm(m [][]*big.Rat) (Form, bool) {
	den, n := one, int64(len(m))
	for _, row := range m {
		if den = commonDenominator(den, row); n*n*int64(den.BitLen()) > maxFormBits {
			return Form{}, false
		}
	}
	// Going through m by rows is much kinder to the cache than fetching Mⱼᵢ with Mᵢⱼ.
	entries, words := make([]big.Int, n*(n+1)/2), den.BitLen()/bits.UintSize+2
	storage := make([]big.Word, len(entries)*words)
	entry := func(i, j int) *big.Int { return &entries[i*(i+1)/2+j] }
	for k := range entries {
		entries[k].SetBits(storage[k*words : k*words : (k+1)*words])
	}
	var factor, rest, term big.Int
	for i, row := range m {
		for j, x := range row {
			if x.Sign() == 0 {
				continue
			}
			factor.QuoRem(den, x.Denom(), &rest)
			sum := entry(max(i, j), min(i, j))
			sum.Add(sum, term.Mul(&factor, x.Num()))
		}
		entry(i, i).Lsh(entry(i, i), 1)
	}
	return Form{symmetric(len(m), entry), shift(den, 1)}, true
}

// symmetric builds a matrix row by row from its entries with j ≤ i.
func symmetric(n int, entry func(i, j int) *big.Int) [][]*big.Int {
	s := make([][]*big.Int, n)
	for i := range s {
		s[i] = make([]*big.Int, n)
		for j := range i + 1 {
			s[i][j] = entry(i, j)
			s[j][i] = s[i][j]
		}
	}
	return s
}

func identity(n int) [][]*big.Int {
	return symmetric(n, func(i, j int) *big.Int {
		if i == j {
			return one
		}
		return zero
	})
}

// restrict returns ZᵀSZ, where the basis holds the columns of Z.
func restrict(s [][]*big.Int, basis []Row) [][]*big.Int {
	image, scratch := zeros(len(s)), new(big.Int) // image is S times the ith column
	return symmetric(len(basis), func(i, j int) *big.Int {
		if j == 0 {
			for k := range s {
				basis[i].dotInto(image[k], scratch, s[k])
			}
		}
		return basis[j].dotInto(new(big.Int), scratch, image)
	})
}

// Solve returns z with (Num/Den)·z = b, for a positive definite form.
func (f Form) Solve(b Vector) []*big.Rat {
	z := solve(f.Num, b.Num)
	for _, num := range z.Num {
		num.Mul(num, f.Den)
	}
	return Vector{z.Num, mul(z.Den, b.Den)}.Rats()
}

// A Sign is what has been proved of a form; nothing, if all its fields are zero.
type Sign struct {
	Semidefinite bool       // the form is never negative
	Definite     bool       // it is positive except at 0
	Modulus      *big.Rat   // if not nil, it is at least Modulus·‖z‖², with Modulus > 0
	Negative     []*big.Int // if not nil, a vector at which it is negative
}

// Sign examines f, giving up once elimination has cost the given work, in
// units of very roughly a nanosecond.
func (f Form) Sign(work int64) Sign {
	return f.scaled(sign(f.Num, identity(len(f.Num)), work))
}

// SignOn examines f on the span of a basis.
func (f Form) SignOn(basis []Row, work int64) Sign {
	n := len(f.Num)
	if len(basis) == n {
		return f.Sign(work)
	}
	// Restriction lengthens the numbers, so first see if it is needed.
	whole := f.Sign(0)
	var cost int64
	for _, b := range basis {
		words := int64(bitLen(b.Value) / 64)
		cost += int64(n*len(b.Index)) * (100 + words*words)
	}
	if cost > work || cost > work/10 && whole.Negative == nil {
		whole.Negative = nil
		return whole
	}
	s := f.scaled(sign(restrict(f.Num, basis), restrict(identity(n), basis), work))
	if s.Negative != nil {
		s.Negative = Combine(n, basis, s.Negative)
	} else if s.Modulus == nil && whole.Semidefinite {
		return whole
	}
	return s
}

func (f Form) scaled(s Sign) Sign {
	if s.Modulus != nil {
		s.Modulus.Quo(s.Modulus, new(big.Rat).SetInt(f.Den))
	}
	return s
}
