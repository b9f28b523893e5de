package exact

import (
	"math/big"
	"slices"
)

// eliminate decides the sign of zᵀSz by Bareiss's fraction-free elimination,
// unless that takes more than the given work. After each pivot the rows that
// remain hold the Schur complement times that pivot.
func eliminate(s [][]*big.Int, work int64) Sign {
	n := len(s)
	if int64(n*n)*500 > work {
		return Sign{}
	}
	u := make([][]*big.Int, n) // the upper triangle
	for i := range u {
		u[i] = zeros(n)
		for j := i; j < n; j++ {
			u[i][j].Set(s[i][j])
		}
	}
	var pivots []int
	previous := one
	var left, right, rest big.Int
	for k, row := range u {
		if z := negativeAt(row, k, func(j int) *big.Int { return u[j][j] }); z != nil {
			return Sign{Negative: backSubstitute(u, pivots, previous, z)}
		}
		if row[k].Sign() == 0 {
			continue
		}
		words := int64(row[k].BitLen() / 64)
		if work -= int64((n-k)*(n-k)) * (50 + 15*words + 2*words*words); work < 0 {
			return Sign{}
		}
		for i := k + 1; i < n; i++ {
			for j := i; j < n; j++ {
				left.Sub(left.Mul(u[i][j], row[k]), right.Mul(row[i], row[j]))
				u[i][j].QuoRem(&left, previous, &rest)
			}
		}
		pivots, previous = append(pivots, k), row[k]
	}
	return Sign{Semidefinite: true, Definite: len(pivots) == n}
}

// backSubstitute extends z, a vector for the Schur complement, to one at which S has the same sign.
func backSubstitute(u [][]*big.Int, pivots []int, determinant *big.Int, z []*big.Int) []*big.Int {
	for _, entry := range z {
		entry.Mul(entry, determinant)
	}
	for _, k := range slices.Backward(pivots) {
		z[k].Neg(z[k].Quo(NewRow(u[k]).Dot(z), u[k][k]))
	}
	return z
}
