package exact

import (
	"math/big"
	"math/bits"
)

// solve returns x with g·x = b, for a positive semidefinite g with b in its
// range. The columns where x is not 0 are linearly independent.
//
// It lifts a solution modulo a prime to ever higher powers of that prime
// (Dixon's method), reads fractions from the digits, and returns them once they
// satisfy the equations. That last test is all that needs to be trusted.
func solve(g [][]*big.Int, b []*big.Int) Vector {
	rows := make([]Row, len(g))
	for i := range g {
		rows[i] = NewRow(g[i])
	}
	for p := uint64(1<<62 - 57); ; p -= 2 {
		if p < 1<<62-57 && !new(big.Int).SetUint64(p).ProbablyPrime(0) {
			continue
		}
		// A prime that divides a pivot loses an equation; the next one is tried.
		if x, ok := factorModulo(prime(p), g).lift(rows, b); ok {
			return x
		}
	}
}

// A prime is a modulus below 2⁶².
type prime uint64

// mulSub returns c − a·b.
func (p prime) mulSub(c, a, b uint64) uint64 {
	if a == 0 || b == 0 {
		return c
	}
	if product := p.mul(a, b); product <= c {
		return c - product
	}
	return c + uint64(p) - p.mul(a, b)
}

func (p prime) mul(a, b uint64) uint64 {
	hi, lo := bits.Mul64(a, b)
	_, rest := bits.Div64(hi, lo, uint64(p))
	return rest
}

// dotSub returns c − a·b.
func (p prime) dotSub(c uint64, a, b []uint64) uint64 {
	var s wideSum
	for i, x := range a {
		s = s.plusProduct(x, b[i])
	}
	return p.mulSub(c, bits.Rem64(bits.Rem64(s.top, s.hi, uint64(p)), s.lo, uint64(p)), 1)
}

// A factorization is g = L·D·Lᵀ modulo p, leaving out each row whose pivot is 0.
type factorization struct {
	p            prime
	modulus      *big.Int
	lower, upper [][]uint64 // L and Lᵀ off the diagonal
	inverse      []uint64   // D⁻¹, and 0 for a row left out
}

func factorModulo(p prime, g [][]*big.Int) factorization {
	n := len(g)
	f := factorization{p, new(big.Int).SetUint64(uint64(p)), make([][]uint64, n), make([][]uint64, n), make([]uint64, n)}
	scaled, scratch := make([]uint64, n), new(big.Int)
	for i := range n {
		f.lower[i] = make([]uint64, i)
		for j := range i + 1 {
			scaled[j] = p.dotSub(scratch.Mod(g[i][j], f.modulus).Uint64(), f.lower[j], scaled)
			if j < i {
				f.lower[i][j] = p.mul(scaled[j], f.inverse[j])
				f.upper[j] = append(f.upper[j], f.lower[i][j])
			}
		}
		if scaled[i] != 0 {
			f.inverse[i] = scratch.ModInverse(scratch.SetUint64(scaled[i]), f.modulus).Uint64()
		}
	}
	return f
}

func (f factorization) solveInPlace(x []uint64) {
	for i := range x {
		x[i] = f.p.dotSub(x[i], f.lower[i], x)
	}
	for i := len(x) - 1; i >= 0; i-- {
		if f.inverse[i] == 0 {
			x[i] = 0
		} else {
			x[i] = f.p.dotSub(f.p.mul(x[i], f.inverse[i]), f.upper[i], x[i+1:])
		}
	}
}

func (f factorization) lift(rows []Row, b []*big.Int) (x Vector, ok bool) {
	n := len(b)
	rest, sum, words, limbRows := zeros(n), zeros(n), make([]uint64, n), make([]limbRow, n)
	for i := range b {
		rest[i].Set(b[i])
		limbRows[i] = newLimbRow(rows[i])
	}
	power, term, scratch := big.NewInt(1), new(big.Int), new(big.Int)
	for step, nextTry := 1, 1; ; step++ {
		for i := range words {
			words[i] = scratch.Mod(rest[i], f.modulus).Uint64()
		}
		f.solveInPlace(words)
		for i := range words {
			sum[i].Add(sum[i], scratch.Mul(term.SetUint64(words[i]), power))
		}
		for i := range rest {
			rest[i].QuoRem(rest[i].Sub(rest[i], limbRows[i].dotInto(term, scratch, words)), f.modulus, scratch)
		}
		power.Mul(power, f.modulus)
		if step < nextTry {
			continue
		}
		nextTry += 1 + step/3
		if x, ok = reconstruct(sum, power); !ok {
			continue
		}
		kept, all := true, true
		for i := range rows {
			if rows[i].Dot(x.Num).Cmp(mul(b[i], x.Den)) != 0 {
				kept, all = kept && f.inverse[i] == 0, false
			}
		}
		if kept {
			return x, all
		}
	}
}

// reconstruct looks for fractions with terms below √modulus that have the given residues.
func reconstruct(residues []*big.Int, modulus *big.Int) (Vector, bool) {
	limit := modulus.BitLen()/2 - 1
	x := Vector{make([]*big.Int, len(residues)), one}
	for i, residue := range residues {
		// Euclid's algorithm, stopped half way, keeps r ≡ t·residue·Den.
		r0, r, t0, t := new(big.Int).Set(modulus), mul(residue, x.Den), big.NewInt(0), big.NewInt(1)
		r.Mod(r, modulus)
		for q, product := new(big.Int), new(big.Int); r.BitLen() > limit; {
			q.QuoRem(r0, r, r0)
			r0, r, t0, t = r, r0, t, t0.Sub(t0, product.Mul(q, t))
		}
		if t.Sign() < 0 {
			r.Neg(r)
			t.Neg(t)
		}
		if x.Den = mul(x.Den, t); x.Den.BitLen() > limit {
			return Vector{}, false
		}
		if t.Cmp(one) != 0 {
			for j := range i {
				x.Num[j].Mul(x.Num[j], t)
			}
		}
		x.Num[i] = r
	}
	return x, true
}
