package exact

import (
	"math/big"
	"slices"
)

// Maximize returns a point of p at which c·y is greatest, or false if c·y is
// unbounded there. from must be in p.
//
// The point of p nearest to from + t·c is optimal for every t large enough
// (Mangasarian and Meyer), so t grows until c is seen to lie in the normal cone
// at that point. Degeneracy needs no care, as there are no pivots.
func (p Polyhedron) Maximize(c, from Vector) (Vector, bool) {
	normals := p.Active(from).Normals()
	d := project(normals, c)
	if d.excess.IsZero() {
		return from, true
	}
	scale, ascent := p.scaleAround(from), bitLen(d.excess.Num)
	y, support, _ := p.nearest(farPoint(from, tempered(normals, d), scale+12-ascent, scale), nil)
	for growth := 24; !Excess(p.Active(y).Normals(), c).IsZero(); growth *= 2 {
		if growth == 24 && !Excess(p.Normals(), c).IsZero() {
			return Vector{}, false
		}
		exponent := scale + growth - ascent + d.excess.Den.BitLen() - c.Den.BitLen()
		y, support, _ = p.nearest(farPoint(from, c.Num, exponent, scale), support)
	}
	return y, true
}

// scaleAround returns log₂ of the median distance from x to a boundary that it is not on.
func (p Polyhedron) scaleAround(x Vector) int {
	var distances []int
	for _, h := range p {
		if slack := h.slackNumerator(x); slack.Sign() != 0 {
			distances = append(distances, slack.BitLen()-mul(x.Den, h.Bound.Denom()).BitLen()-bitLen(h.Normal.Value))
		}
	}
	if len(distances) == 0 {
		return 0
	}
	slices.Sort(distances)
	return distances[len(distances)/2]
}

// farPoint returns x + direction·2^exponent, cut to a grid a little finer than
// 2^scale so that its numbers are short.
func farPoint(x Vector, direction []*big.Int, exponent, scale int) Vector {
	grid := scale - 16
	z := Vector{make([]*big.Int, len(x.Num)), shift(one, max(0, -grid))}
	for i := range z.Num {
		cells := shift(x.Num[i], -grid)
		cells.Add(cells.Quo(cells, x.Den), shift(direction[i], exponent-grid))
		z.Num[i] = shift(cells, max(0, grid))
	}
	return z
}
