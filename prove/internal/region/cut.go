package region

import (
	"math/big"
	"slices"

	"github.com/vicheck/vicheck/prove/internal/fraction"
	"github.com/vicheck/vicheck/prove/internal/poly"
	"github.com/vicheck/vicheck/prove/internal/program"
)

// A Cut divides a region into the parts where a parameter is below, at and above a value in the earlier parameters.
type Cut struct {
	Parameter int
	Value     program.Number
	// Root is 0, or else 1 or −1 for the value Value + Root·√Radicand, whose root the table of symbols may lack.
	Root, Radicand program.Number
}

// Text writes the value in the claim language.
func (c Cut) Text() string {
	if c.Root.IsZero() {
		return c.Value.String()
	}
	root := "sqrt(" + c.Radicand.String() + ")"
	switch below := c.Root.Sign() < 0; {
	case c.Value.IsZero() && below:
		return "-" + root
	case c.Value.IsZero():
		return root
	case below:
		return c.Value.String() + " - " + root
	}
	return c.Value.String() + " + " + root
}

// Parameters returns the variables that can be cut, which are those that are not powers.
func (r *Region) Parameters() Set { return r.Variables() &^ r.Dependent() }

// Dependent returns the variables that are really functions of the parameters: powers and sums.
func (r *Region) Dependent() Set { return r.OfKind(program.Power) | r.OfKind(program.Series) }

// CutFor returns a cut that helps with a number whose sign could not be shown. It is where one of the number's factors
// is 0, or else at a closed end. If strict is not set, a factor may touch 0 and need only keep its sign.
func (r *Region) CutFor(x program.Number, strict bool) (Cut, bool) {
	_, factors := r.Factor(x)
	for _, factor := range factors {
		need := program.Fact{Value: factor.Base, Strict: strict || factor.Exponent < 0}
		if !need.Strict && factor.Exponent%2 == 0 {
			continue
		}
		if v, _ := r.ShowEitherSign(need); v != nil {
			continue
		}
		if cut, ok := r.cutAtZero(factor.Base); ok {
			return cut, true
		}
		if v, _ := r.ShowEitherSign(program.Fact{Value: factor.Base}); v != nil {
			return r.cutAtClosedEnd(factor.Base)
		}
	}
	return Cut{}, false
}

// cutAtClosedEnd is for a polynomial that keeps its sign, but is not visibly other than 0.
func (r *Region) cutAtClosedEnd(g program.Number) (Cut, bool) {
	zero, vanishes := r.With(program.Fact{Value: g}, program.Fact{Value: g.Negated()}).Find()
	for _, a := range r.atoms {
		elsewhere := vanishes && zero.Meets(program.Fact{Value: a.value, Strict: true})
		if a.Strict() || r.Held(a.value)&r.Held(g) == 0 || elsewhere {
			continue
		}
		if cut, ok := r.cutAtZero(a.value); ok {
			return cut, true
		}
	}
	for _, i := range (r.Held(g) & r.Parameters()).List() {
		if vanishes && !zero.Rounded.Has(i) {
			return Cut{Parameter: i, Value: program.Rational(zero.Values[i])}, true
		}
	}
	return Cut{}, false
}

// cutAtZero returns a cut along which a polynomial vanishes or, for an integer, next to which it changes its sign.
func (r *Region) cutAtZero(g program.Number) (Cut, bool) {
	x := r.level(g)
	if x < 0 || !r.Parameters().Has(x) {
		return Cut{}, false
	}
	alone := r.Held(g)&r.Variables() == 1<<x
	if alone && r.Symbols.List[x].Kind == program.Integer {
		return r.cutAtRoot(g, x)
	}
	c := r.coefficients(g, x)
	if slices.ContainsFunc(c, func(c program.Number) bool { return r.level(c) == x }) { // x is under a root
		if alone {
			return r.cutAtRoot(g, x)
		}
		return r.CutFor(r.Symbols.Polynomial(r.withoutRoots(topOf(g))), true)
	}
	if len(c) == 2 {
		if v, _ := r.ShowEitherSign(program.Fact{Value: c[1], Strict: true}); v == nil {
			return r.CutFor(c[1], true)
		}
		return Cut{Parameter: x, Value: c[0].Negated().Over(c[1])}, true
	}
	if alone {
		return r.cutAtRoot(g, x)
	}
	if len(c) == 3 && r.Symbols.List[x].Kind == program.Real {
		return r.cutAtQuadratic(g, x)
	}
	return Cut{}, false
}

// cutAtQuadratic solves for x, once the leading coefficient and the discriminant have their signs.
func (r *Region) cutAtQuadratic(g program.Number, x int) (Cut, bool) {
	c := r.coefficients(g, x)
	if v, _ := r.ShowEitherSign(program.Fact{Value: c[2], Strict: true}); v == nil {
		return r.CutFor(c[2], true)
	}
	// At a closed end the root may become rational, which the language would not see. So that end is cut first.
	earlier := r.Held(g) &^ (1 << x) &^ r.OfKind(program.Integer)
	for _, a := range r.atoms {
		if !a.Strict() && r.Held(a.value)&^earlier == 0 {
			return r.cutAtZero(a.value)
		}
	}
	middle := program.Half.Negated().Times(c[1]).Over(c[2])
	radicand := middle.Squared().Minus(c[0].Over(c[2]))
	if r.Show(program.Fact{Value: radicand}) == nil {
		return r.CutFor(radicand, false)
	}
	for _, side := range []program.Number{program.One, program.MinusOne} {
		beyond := program.Fact{Value: r.Symbols.Number(x).Minus(middle).Times(side)}
		if _, met := r.With(beyond, program.Fact{Value: g}, program.Fact{Value: g.Negated()}).Find(); met {
			return Cut{x, middle, side, radicand}, true
		}
	}
	return Cut{}, false
}

// cutAtRoot is for a polynomial in one variable. It takes the first root that lies in the region, or between two of its
// whole points.
func (r *Region) cutAtRoot(g program.Number, x int) (Cut, bool) {
	rational := r.withoutRoots(topOf(g))
	for _, root := range rootsAbove(r.origin(), x, []poly.Polynomial{rational}) {
		near := root.Near(Places)
		cut := Cut{Parameter: x, Value: program.Rational(near)}
		_, exact := root.Fraction()
		if r.Symbols.List[x].Kind == program.Integer {
			below := fraction.Floor(near)
			cut.Value = program.Rational(below)
			above := cut.Value // the region must have a point at the root or beyond
			if exact && near.IsInt() {
				above = above.Minus(program.One)
			}
			if r.reaches(x, cut.Value, false) && r.reaches(x, above, true) {
				return cut, true
			}
			continue
		}
		margin := program.Rational(new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Lsh(big.NewInt(1), Places/4)))
		if !r.reaches(x, cut.Value.Plus(margin), false) || !r.reaches(x, cut.Value.Minus(margin), true) {
			continue
		}
		if exact {
			return cut, true
		}
		if c := r.coefficients(r.Symbols.Polynomial(rational), x); len(c) == 3 {
			middle := program.Half.Negated().Times(c[1]).Over(c[2])
			side := program.Whole(cut.Value.Compare(middle))
			return Cut{x, middle, side, middle.Squared().Minus(c[0].Over(c[2]))}, true
		}
	}
	return Cut{}, false
}

// reaches reports whether the region has a point where x is above the value, or else one where it is at most the value.
func (r *Region) reaches(x int, value program.Number, above bool) bool {
	fact := program.Fact{Value: r.Symbols.Number(x).Minus(value), Strict: true}
	if !above {
		fact = Negation(fact)
	}
	_, found := r.With(fact).Find()
	return found
}

// CutToPin returns a cut at a value that a parameter cannot leave, in a region that has points but no inside.
func (r *Region) CutToPin() (Cut, bool) {
	for _, fact := range r.Facts {
		if _, slack := r.With(program.Fact{Value: fact.Value, Strict: true}).Find(); slack {
			continue
		}
		_, factors := r.Factor(fact.Value)
		for _, factor := range factors {
			if cut, ok := r.cutAtZero(factor.Base); ok && factor.Exponent > 0 {
				return cut, true
			}
		}
	}
	return Cut{}, false
}

// CutFewValues returns a cut at the first value of an integer among the given parameters, if it has only a few.
func (r *Region) CutFewValues(among Set) (Cut, bool) {
	landmarks, _ := r.Landmarks()
	for _, x := range (among & r.OfKind(program.Integer)).List() {
		if len(landmarks) == 0 {
			break
		}
		least := slices.MinFunc(landmarks, func(p, q Point) int { return p.Values[x].Cmp(q.Values[x]) })
		first := program.Rational(least.Values[x])
		last := first.Plus(program.Whole(fewValues - 1))
		if !r.reaches(x, last, true) && !r.reaches(x, first.Minus(program.One), false) {
			return Cut{Parameter: x, Value: first}, true
		}
	}
	return Cut{}, false
}

// Halve returns a cut through the middle of a parameter's range.
func (r *Region) Halve(x int) (Cut, bool) {
	r.ensureAtoms()
	r.effort = signEffort
	lower, upper := r.bounds(x, r.Variables()&^(2<<x-1))
	whole := r.Symbols.List[x].Kind == program.Integer
	if len(lower) > 0 && len(upper) > 0 && !whole {
		a, b := lower[len(lower)-1], upper[len(upper)-1] // the latest facts come from earlier cuts
		middle := program.Half.Times(b.offset.Over(b.slope).Minus(a.offset.Over(a.slope)))
		if r.Held(middle)&r.Dependent() == 0 && r.level(middle) < x {
			return Cut{Parameter: x, Value: middle}, true
		}
	}
	p, ok := r.Inside(func(int) *big.Rat { return big.NewRat(1, 2) })
	if !ok {
		return Cut{}, false
	}
	return Cut{Parameter: x, Value: program.Rational(p.Values[x])}, true
}
