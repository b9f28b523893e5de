package invariant

import (
	"iter"
	"math/big"
	"slices"

	"github.com/vicheck/vicheck/internal/exact/rational"
	"github.com/vicheck/vicheck/internal/numeric/linear"
	"github.com/vicheck/vicheck/internal/system/lists"
	"github.com/vicheck/vicheck/prove/internal/cone"
	"github.com/vicheck/vicheck/prove/internal/fraction"
)

// A solver's solution uses every unknown that it may. A person's invariant has a few terms, and so have the proofs that
// go through it. So groups of unknowns are left out, the larger first, for as long as the programme seems feasible.

// solutions yields values of the unknowns, the thinnest first.
func (p *plan) solutions(whole *programme, budget *float64) iter.Seq[[]*big.Rat] {
	return func(yield func([]*big.Rat) bool) {
		search := cone.NewSearch(p.ctx)
		var c cone.Cone
		if !search.Attempt(func() { c = search.NewCone(whole.vectors, whole.values, whole.rows) }) {
			return
		}
		c, feasible := shrink(search, c, budget)
		if !feasible {
			return
		}
		p.progress("shortening an invariant")
		stages, thinning := []cone.Cone{c}, float64(thinningBudget)
		for _, group := range p.groups() {
			if thinning <= 0 {
				break
			}
			thinner, changed := search.Holding(stages[len(stages)-1], lists.Map(group, linear.RatUnit))
			if !changed {
				continue
			}
			if thinner, feasible = shrink(search, thinner, &thinning); feasible {
				stages = append(stages, thinner)
			}
		}
		// A guess may have been wrong, so a few earlier stages are tried too.
		last := len(stages) - 1
		for _, stage := range slices.Compact([]int{last, last / 2, 0}) {
			point, outcome := search.ExactPoint(stages[stage], exactBudget)
			if outcome != cone.Finished {
				continue
			}
			if simple, changed := simplified(search, stages[stage], point.Values); changed && !yield(simple) {
				return
			}
			if !yield(point.Values) {
				return
			}
		}
	}
}

// simplified holds one unknown after another at a simple multiple of the largest, where the programme allows that.
func simplified(search *cone.Search, c cone.Cone, values []*big.Rat) (_ []*big.Rat, changed bool) {
	largest := slices.MaxFunc(values, func(x, y *big.Rat) int { return rational.Abs(x).Cmp(rational.Abs(y)) })
	reference, budget := slices.Index(values, largest), float64(thinningBudget)
	for k := range values {
		if k == reference || values[reference].Sign() == 0 {
			continue
		}
		ratio := new(big.Rat).Quo(values[k], values[reference])
		for _, near := range simpleNeighbours(ratio) {
			equation := linear.RatUnit(k).Plus(new(big.Rat).Neg(near), linear.RatUnit(reference))
			held, saysMore := search.Holding(c, []linear.RatRow{equation})
			if !saysMore || budget <= 0 {
				break
			}
			if near.Cmp(ratio) == 0 {
				c = held
				break
			}
			held, feasible := shrink(search, held, &budget)
			if !feasible {
				continue
			}
			if point, outcome := search.ExactPoint(held, lookBudget); outcome == cone.Finished {
				c, values, changed = held, point.Values, true
				break
			}
		}
	}
	return values, changed
}

// simpleNeighbours returns the simplest fractions within ever smaller shares of x.
func simpleNeighbours(x *big.Rat) (near []*big.Rat) {
	for _, share := range simplifyingShares {
		tolerance := new(big.Rat).Abs(rational.Mul(x, new(big.Rat).SetFloat64(share)))
		if y := fraction.Simplest(x, tolerance); len(near) == 0 || y.Cmp(near[len(near)-1]) != 0 {
			near = append(near, y)
		}
	}
	return near
}

// shrink charges a budget for [cone.Search.Shrink], at what it usually costs.
func shrink(search *cone.Search, c cone.Cone, budget *float64) (_ cone.Cone, feasible bool) {
	const usualSteps, costOfPresolving = 60, 3e7
	*budget -= costOfPresolving + usualSteps*c.Feasibility().StepCost()
	smaller, feasible := search.Shrink(c, lookBudget)
	return smaller, feasible
}

// groups lists the unknowns of each vector of the state, of the highest degree, and of each atom, and then each alone.
// Within each kind, those come first that a person would least expect.
func (p *plan) groups() (groups [][]int) {
	add := func(t template, belongs func(a atom, f factor, u unknown) bool) {
		var group []int
		for _, u := range t.unknowns {
			if belongs(t.atoms[u.atom], t.factors[u.factor], u) {
				group = append(group, u.number)
			}
		}
		groups = append(groups, group)
	}
	for _, ph := range p.phases {
		for i := range slices.Backward(ph.vectors) {
			add(ph.template, func(a atom, _ factor, _ unknown) bool {
				return a.kind == product &&
					(a.first == i || a.second == i)
			})
		}
		for i := range slices.Backward(ph.template.factors) {
			add(ph.template, func(_ atom, _ factor, u unknown) bool { return u.factor == i })
		}
	}
	for _, ph := range p.phases {
		for i := range slices.Backward(ph.template.atoms) {
			add(ph.template, func(_ atom, _ factor, u unknown) bool { return u.atom == i })
		}
	}
	for _, ph := range p.phases {
		alone := slices.Clone(ph.template.unknowns)
		slices.SortStableFunc(alone, func(a, b unknown) int {
			return ph.template.factors[b.factor].degree - ph.template.factors[a.factor].degree
		})
		for _, u := range alone {
			groups = append(groups, []int{u.number})
		}
	}
	return groups
}
