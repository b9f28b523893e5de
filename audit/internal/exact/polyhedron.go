package exact

import (
	"math"
	"math/big"
	"slices"
)

// A HalfSpace is Normal·x ≤ Bound.
type HalfSpace struct {
	Normal Row
	Bound  *big.Rat
}

// Slack returns Bound − Normal·x.
func (h HalfSpace) Slack(x Vector) *big.Rat {
	return new(big.Rat).SetFrac(h.slackNumerator(x), mul(h.Bound.Denom(), x.Den))
}

// Side returns the sign of the slack: 1 inside, 0 on the boundary, −1 outside.
func (h HalfSpace) Side(x Vector) int { return h.slackNumerator(x).Sign() }

func (h HalfSpace) slackNumerator(x Vector) *big.Int {
	used := mul(h.Normal.Dot(x.Num), h.Bound.Denom())
	return used.Sub(mul(h.Bound.Num(), x.Den), used)
}

// Opposite returns Normal·x ≥ Bound.
func (h HalfSpace) Opposite() HalfSpace {
	return HalfSpace{h.Normal.Neg(), new(big.Rat).Neg(h.Bound)}
}

// A Polyhedron is an intersection of half-spaces.
type Polyhedron []HalfSpace

// Contains reports whether x is in p.
func (p Polyhedron) Contains(x Vector) bool {
	return !slices.ContainsFunc(p, func(h HalfSpace) bool { return h.Side(x) < 0 })
}

// Active returns the half-spaces with x on their boundary.
func (p Polyhedron) Active(x Vector) Polyhedron {
	return slices.DeleteFunc(slices.Clone(p), func(h HalfSpace) bool { return h.Side(x) != 0 })
}

// Normals returns the outward normals.
func (p Polyhedron) Normals() []Row {
	normals := make([]Row, len(p))
	for j, h := range p {
		normals[j] = h.Normal
	}
	return normals
}

// Nearest returns the point of p nearest to z. If p is empty it returns instead
// the indices of half-spaces that contradict each other.
func (p Polyhedron) Nearest(z Vector) (y Vector, conflict []int) {
	y, support, ok := p.nearest(z, nil)
	if !ok {
		return Vector{}, support
	}
	return y, nil
}

// nearest reduces the search to a cone. With sⱼ the slacks at z, let (u, −τ) be
// the excess of (0, −1) over the cone of the (Normalⱼ, sⱼ). If it is 0, the
// weights are Farkas's proof that p is empty; otherwise z + u/τ is the answer.
func (p Polyhedron) nearest(z Vector, guess []int) (y Vector, support []int, ok bool) {
	dim, slacks := len(z.Num), make([]*big.Rat, len(p))
	for j, h := range p {
		slacks[j] = h.Slack(z)
	}
	s := NewVector(slacks)
	generators, violation := p.Normals(), math.MinInt
	for j, g := range generators {
		if s.Num[j].Sign() < 0 {
			violation = max(violation, s.Num[j].BitLen()-bitLen(g.Value))
		}
		if s.Num[j].Sign() != 0 {
			generators[j] = Row{append(slices.Clip(g.Index), dim), append(slices.Clip(g.Value), s.Num[j])}
		}
	}
	if violation == math.MinInt {
		return z, nil, true
	}
	v := Vector{append(zeros(dim), big.NewInt(-1)), one}
	if guess == nil {
		guess = suggestSupport(generators, v.Num, -violation)
	}
	d := decompose(generators, v, guess)
	if d.excess.IsZero() {
		return Vector{}, d.support, false
	}
	// The slacks were multiplied by s.Den, and so is the step.
	τ := mul(new(big.Int).Neg(d.excess.Num[dim]), s.Den)
	y = Vector{make([]*big.Int, dim), mul(z.Den, τ)}
	for i := range y.Num {
		y.Num[i] = mul(z.Num[i], τ)
		y.Num[i].Add(y.Num[i], mul(d.excess.Num[i], z.Den))
	}
	return y.reduced(), d.support, true
}

// reduced cancels the factor that all the numerators share with the denominator.
func (v Vector) reduced() Vector {
	factor := new(big.Int).Set(v.Den)
	for _, num := range v.Num {
		factor.GCD(nil, nil, factor, num)
	}
	w := Vector{zeros(len(v.Num)), new(big.Int).Quo(v.Den, factor)}
	for i, num := range v.Num {
		w.Num[i].Quo(num, factor)
	}
	return w
}
