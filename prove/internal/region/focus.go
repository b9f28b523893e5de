package region

import (
	"math/big"
	"slices"

	"github.com/vicheck/vicheck/internal/exact/rational"
	"github.com/vicheck/vicheck/prove/internal/fraction"
	"github.com/vicheck/vicheck/prove/internal/program"
)

// A focus samples some variables as if others did not hold them back. In the step of an induction, t is below n, and
// nothing else depends on n. So t should range over all integers, and n be chosen afterwards to suit it.
type focus struct {
	whole, inner *Region
	// loose are the variables that can always be made large enough, each with the facts that bound it. Those of a later
	// one hold no earlier one.
	loose  []int
	bounds []program.Facts
	// carriers are the other variables on which the ranges of the given ones depend, as t in k..2k does on k.
	carriers Set
}

func (r *Region) focusOn(variables Set) *focus {
	if known := r.focuses[variables]; known != nil {
		return known
	}
	f := &focus{whole: r, inner: r}
	fixed := variables
	for _, symbol := range r.Symbols.List {
		fixed |= symbolsIn(symbol.Radicand)
	}
	facts := r.Facts
	for _, x := range slices.Backward((r.Variables() &^ fixed).List()) {
		holds := func(fact program.Fact) bool { return fact.Value.Holds(x) }
		own := slices.DeleteFunc(slices.Clone(facts), func(fact program.Fact) bool { return !holds(fact) })
		holdsBack := slices.ContainsFunc(own, func(fact program.Fact) bool { return r.Held(fact.Value)&variables != 0 })
		capped := slices.ContainsFunc(own, func(fact program.Fact) bool { return r.slopeIn(fact.Value, x) == nil })
		if holdsBack && !capped {
			f.loose, f.bounds = append(f.loose, x), append(f.bounds, own)
			facts = slices.DeleteFunc(slices.Clone(facts), holds)
			f.inner = New(r.ctx, r.Symbols, facts)
		}
	}
	for _, fact := range slices.Backward(facts) {
		if level := r.level(fact.Value); level >= 0 && (variables | f.carriers).Has(level) {
			f.carriers |= r.Held(fact.Value) & r.Variables() &^ variables
		}
	}
	r.focuses[variables] = f
	return f
}

// slopeIn returns that of a polynomial in x, if it is a positive fraction, and else nil.
func (r *Region) slopeIn(g program.Number, x int) *big.Rat {
	if !g.IsPolynomial() {
		return nil
	}
	c := r.coefficients(g, x)
	if len(c) != 2 || !c[1].IsRational() || c[1].Sign() < 0 {
		return nil
	}
	return c[1].Rat()
}

// inside is [Region.Inside], with each loose variable at the first whole number above its bounds.
func (f *focus) inside(share func(variable int) *big.Rat) (Point, bool) {
	p, ok := f.inner.Inside(share)
	if !ok || len(f.loose) == 0 {
		return p, ok
	}
	for k, x := range slices.Backward(f.loose) {
		var bounds []*big.Rat
		for _, fact := range f.bounds[k] {
			excess := rational.Quo(p.Value(fact.Value), f.whole.slopeIn(fact.Value, x))
			bounds = append(bounds, rational.Sub(p.Values[x], excess))
		}
		p.Values[x] = rational.Add(fraction.Floor(slices.MaxFunc(bounds, rational.Cmp)), rational.One)
	}
	return p, f.whole.Has(p)
}
