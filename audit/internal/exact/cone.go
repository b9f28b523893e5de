package exact

import (
	"math/big"
	"slices"
)

// A decomposition is v = Σ weights[k]·generators[support[k]] + excess, where the
// weights are positive and the excess is orthogonal to those generators.
type decomposition struct {
	support         []int
	weights, excess Vector // over the same denominator
}

// Excess returns v minus its projection onto the cone that the generators span
// with non-negative weights.
func Excess(generators []Row, v Vector) Vector { return project(generators, v).excess }

// project asks floating point for a support, and once more if that one falls short.
func project(generators []Row, v Vector) decomposition {
	c := newCone(generators, v)
	d := c.start(suggestSupport(generators, v.Num, 0))
	if c.mostAcute(d.excess.Num) >= 0 {
		d = c.start(suggestSupport(generators, tempered(generators, d), 0))
	}
	return c.finish(d)
}

// decompose projects v onto the cone, from any guess at the support.
func decompose(generators []Row, v Vector, guess []int) decomposition {
	c := newCone(generators, v)
	return c.finish(c.start(guess))
}

func newCone(generators []Row, v Vector) cone { return cone{generators, v, map[[2]int]*big.Int{}} }

// start drops generators from a guess until the weights of the rest are positive.
func (c cone) start(guess []int) decomposition {
	d := c.fit(guess)
	for len(d.positive()) < len(d.support) {
		d = c.fit(d.positive())
	}
	return d
}

// finish is Lawson and Hanson's method. It returns only when no generator makes
// an acute angle with the excess; by Moreau's theorem the sum is then the projection.
func (c cone) finish(d decomposition) decomposition {
	for {
		entering := c.mostAcute(d.excess.Num)
		if entering < 0 {
			return d
		}
		d = c.admit(d, entering)
	}
}

type cone struct {
	generators []Row
	v          Vector
	products   map[[2]int]*big.Int // the Gram matrix, as far as it was needed
}

// fit projects v onto the span of some generators; the weights may have any sign.
func (c cone) fit(support []int) decomposition {
	dim, rows := len(c.v.Num), pick(c.generators, support)
	gram, b := make([][]*big.Int, len(rows)), make([]*big.Int, len(rows))
	for k, row := range rows {
		dense := Combine(dim, []Row{row}, []*big.Int{one})
		gram[k], b[k] = make([]*big.Int, len(rows)), row.Dot(c.v.Num)
		for l := range rows {
			pair := [2]int{min(support[k], support[l]), max(support[k], support[l])}
			if c.products[pair] == nil {
				c.products[pair] = rows[l].Dot(dense)
			}
			gram[k][l] = c.products[pair]
		}
	}
	weights := solve(gram, b)
	excess := Combine(dim, rows, weights.Num)
	for i := range excess {
		excess[i].Sub(mul(c.v.Num[i], weights.Den), excess[i])
	}
	den := mul(weights.Den, c.v.Den)
	return decomposition{support, Vector{weights.Num, den}, Vector{excess, den}}
}

func (d decomposition) positive() (support []int) {
	for k, weight := range d.weights.Num {
		if weight.Sign() > 0 {
			support = append(support, d.support[k])
		}
	}
	return support
}

// mostAcute returns a generator whose product with the excess is positive, and
// about the largest for its length; or −1 if there is none.
func (c cone) mostAcute(excess []*big.Int) int {
	best, bestSize := -1, 0
	for j, generator := range c.generators {
		product := generator.Dot(excess)
		if size := product.BitLen() - bitLen(generator.Value); product.Sign() > 0 && (best < 0 || size > bestSize) {
			best, bestSize = j, size
		}
	}
	return best
}

// admit adds a generator to the support. It moves the weights towards the new
// fit, and drops each generator whose weight reaches 0 on the way.
func (c cone) admit(from decomposition, entering int) decomposition {
	d := c.fit(append(slices.Clone(from.support), entering))
	if len(d.positive()) == len(d.support) {
		return d
	}
	weights := append(from.weights.Rats(), new(big.Rat))
	for len(d.positive()) < len(d.support) {
		target, step := d.weights.Rats(), big.NewRat(1, 1)
		for k := range target {
			if target[k].Sign() < 0 {
				ratio := new(big.Rat).Sub(weights[k], target[k])
				if ratio.Quo(weights[k], ratio).Cmp(step) < 0 {
					step = ratio
				}
			}
		}
		var support []int
		var moved []*big.Rat
		for k, w := range target {
			if w.Sub(w, weights[k]).Mul(w, step).Add(w, weights[k]).Sign() > 0 {
				support, moved = append(support, d.support[k]), append(moved, w)
			}
		}
		d, weights = c.fit(support), moved
	}
	return d
}
