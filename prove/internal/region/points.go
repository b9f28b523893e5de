package region

import (
	"cmp"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/vicheck/vicheck/internal/exact/rational"
	"github.com/vicheck/vicheck/prove/internal/fraction"
	"github.com/vicheck/vicheck/prove/internal/line"
	"github.com/vicheck/vicheck/prove/internal/program"
)

// Landmarks returns a point from each part of the region that its walls tell apart, closed ends included, with the
// simplest first. It also reports whether that is all of them, so that none means that the region is empty.
func (r *Region) Landmarks() (points []Point, complete bool) {
	r.ensureWalls()
	variables := r.Variables().List()
	visits := 0
	var extend func(p Point, depth int)
	extend = func(p Point, depth int) {
		if depth == len(variables) {
			points = append(points, p)
			return
		}
		for _, next := range r.landmarksAbove(p, variables[depth]) {
			visits++
			if visits > mostVisits || len(points) >= mostLandmarks || r.ctx.Err() != nil {
				complete = false
				return
			}
			extend(next, depth+1)
		}
	}
	complete = true
	if origin := r.origin(); r.holdsAt(origin, -1) {
		extend(origin, 0)
	}
	slices.SortStableFunc(points, r.Simpler)
	return points, complete
}

// Find returns the simplest point that it can find.
func (r *Region) Find() (Point, bool) {
	points, _ := r.Landmarks()
	if len(points) == 0 {
		return Point{}, false
	}
	return points[0], true
}

// landmarksAbove extends a point by each value of the next variable that stands for an interval or a wall.
func (r *Region) landmarksAbove(p Point, variable int) (points []Point) {
	try := func(value *big.Rat, rounded bool) {
		known := slices.ContainsFunc(points, func(q Point) bool { return q.Values[variable].Cmp(value) == 0 })
		if next := r.with(p, variable, value, rounded); !known && r.holdsAt(next, variable) {
			points = append(points, next)
		}
	}
	whole := r.Symbols.List[variable].Kind == program.Integer
	for _, interval := range line.Between(rootsAbove(p, variable, r.walls[variable])) {
		if simplest := interval.Simplest(); !whole || simplest.IsInt() {
			try(simplest, false)
		}
		if whole && interval.High != nil {
			try(interval.LastWhole(), false)
		}
		if interval.Low == nil {
			continue
		}
		if whole {
			try(interval.FirstWhole(), false)
			try(rational.Add(interval.FirstWhole(), rational.One), false) // a later variable may need it even, or odd
		}
		switch wall, exact := interval.Low.Fraction(); {
		case exact && (!whole || wall.IsInt()):
			try(wall, p.Rounded&r.Variables() != 0)
		case !exact && !whole:
			try(interval.Low.Near(Places), true)
		}
	}
	slices.SortStableFunc(points, r.Simpler)
	return points
}

// Simpler orders points by how hard a case at them is to read: rational ones first, and then by the size of the whole
// numbers, which count steps, and the length of the fractions.
func (r *Region) Simpler(p, q Point) int { return cmp.Compare(r.complexity(p), r.complexity(q)) }

func (r *Region) complexity(p Point) (total float64) {
	for _, i := range r.Variables().List() {
		switch value := p.Values[i]; {
		case value == nil:
		case r.Symbols.List[i].Kind == program.Integer:
			size, _ := rational.Abs(value).Float64()
			total += stepComplexity * size
		default:
			total += float64(value.Num().BitLen() + 2*value.Denom().BitLen())
		}
	}
	return total
}

// Inside returns a point at which no real variable is on a wall. Each variable lies at about the given share of the way
// through its range, between 0 and 1; an endless range is as [line.Interval.At] has it.
func (r *Region) Inside(share func(variable int) *big.Rat) (Point, bool) {
	r.ensureWalls()
	p := r.origin()
	for _, variable := range r.Variables().List() {
		var ok bool
		p, ok = r.insideAbove(p, variable, share(variable))
		if !ok {
			return p, false
		}
	}
	return p, r.holdsAt(p, -1)
}

// openAbove returns the intervals in which the next variable can lie inside the region.
func (r *Region) openAbove(p Point, variable int) (open []line.Interval) {
	key := strconv.Itoa(variable)
	for _, i := range (r.Variables() & (1<<variable - 1)).List() {
		key += " " + p.Values[i].RatString()
	}
	if known, ok := r.open[key]; ok {
		return known
	}
	whole := r.Symbols.List[variable].Kind == program.Integer
	for _, interval := range line.Between(rootsAbove(p, variable, r.walls[variable])) {
		x := interval.Simplest()
		if whole && !x.IsInt() || !r.extends(r.with(p, variable, x, false), variable) {
			continue
		}
		if last := len(open) - 1; last >= 0 && open[last].High == interval.Low {
			open[last].High = interval.High
		} else {
			open = append(open, interval)
		}
	}
	r.open[key] = open
	return open
}

func (r *Region) insideAbove(p Point, variable int, share *big.Rat) (Point, bool) {
	whole := r.Symbols.List[variable].Kind == program.Integer
	open := r.openAbove(p, variable)
	if len(open) == 0 {
		if !whole {
			return p, false
		}
		points := r.landmarksAbove(p, variable) // its few values are all on walls
		if len(points) == 0 {
			return p, false
		}
		return points[shareOf(share, len(points))], true
	}
	interval := open[shareOf(share, len(open))]
	x := interval.At(share)
	if whole {
		x = wholeNear(x, interval)
	}
	next := r.with(p, variable, x, false)
	return next, r.holdsAt(next, variable)
}

// extends reports whether a point, with values up to the given variable, is the start of one inside the region.
func (r *Region) extends(p Point, variable int) bool {
	if !r.holdsAt(p, variable) {
		return false
	}
	later := (r.Variables() &^ (2<<variable - 1)).List()
	if len(later) == 0 {
		return true
	}
	next := later[0]
	if r.Symbols.List[next].Kind == program.Integer {
		return slices.ContainsFunc(r.landmarksAbove(p, next), func(q Point) bool { return r.extends(q, next) })
	}
	return slices.ContainsFunc(line.Between(rootsAbove(p, next, r.walls[next])), func(interval line.Interval) bool {
		return r.extends(r.with(p, next, interval.Simplest(), false), next)
	})
}

func shareOf(share *big.Rat, count int) int {
	x, _ := share.Float64()
	return min(int(x*float64(count)), count-1)
}

func wholeNear(x *big.Rat, interval line.Interval) *big.Rat {
	below := fraction.Floor(x)
	if interval.Has(below) {
		return below
	}
	return rational.Add(below, rational.One)
}

// A Sampler draws distinct points from inside a region. They have short fractions, which grow longer only as the short
// ones are used up, but avoid the very simplest values, where coincidences happen.
type Sampler struct {
	region *Region
	random *rand.Rand
	drawn  []Point
	tries  int
}

// Sampler returns a sampler that draws the same points on every run.
func (r *Region) Sampler() *Sampler { return &Sampler{region: r, random: rand.New(rand.NewPCG(1, 2))} }

// Next returns a point that differs from all earlier ones in some of the given variables, if it finds one. The
// first few differ in all of them where they can, so that nothing passes for constant by chance.
func (s *Sampler) Next(distinct Set) (Point, bool) {
	f := s.region.focusOn(distinct)
	for draw := range mostDraws {
		s.tries++
		p, ok := f.inside(func(variable int) *big.Rat { return s.share(f.inner, variable) })
		repeats := func(q Point) bool {
			if len(s.drawn) < whollyDistinct && draw < mostDraws/2 {
				return slices.ContainsFunc(distinct.List(), func(i int) bool { return p.Agrees(q, 1<<i) })
			}
			return p.Agrees(q, distinct)
		}
		if ok && !slices.ContainsFunc(s.drawn, repeats) {
			s.drawn = append(s.drawn, p)
			return p, true
		}
		if s.region.ctx.Err() != nil {
			break
		}
	}
	return Point{}, false
}

// Far returns a point at which each variable is as likely to be near an end, at any distance, as to be in the middle.
func (s *Sampler) Far(variables Set) (Point, bool) {
	f := s.region.focusOn(variables)
	return f.inside(func(variable int) *big.Rat {
		const parts = 64
		if f.inner.Symbols.List[variable].Kind == program.Integer && f.inner.isEndless(variable) {
			steps := int64(math.Exp2(s.random.Float64() * (farthestBits + 1))) // its start has only a few values
			return big.NewRat(steps, steps+1)
		}
		if s.random.IntN(2) == 0 {
			return big.NewRat(1+s.random.Int64N(parts-1), parts)
		}
		odds := int64(math.Exp2(2 + s.random.Float64()*farthestBits))
		return big.NewRat([]int64{1, odds}[s.random.IntN(2)], odds+1)
	})
}

// Outposts returns the closed ends of the region, and points ever nearer to its corners.
func (r *Region) Outposts(variables Set) []Point {
	if variables == 0 {
		return nil
	}
	if r.outposts[variables] == nil {
		points, _ := r.Landmarks()
		points = points[:min(len(points), mostProbes)]
		for _, nearness := range outpostNearness {
			points = append(points, r.Corners(variables, nearness)...)
		}
		r.outposts[variables] = points
	}
	return r.outposts[variables]
}

func (s *Sampler) share(r *Region, variable int) *big.Rat {
	spread := int64(firstSpread + s.tries/2)
	if r.Symbols.List[variable].Kind == program.Integer && r.isEndless(variable) {
		steps := 2 + s.random.Int64N(spread)
		return big.NewRat(steps, steps+1)
	}
	parts := 2*spread + 1
	margin := parts / 8 // near an end, the fractions of a solution are long
	return big.NewRat(1+margin+s.random.Int64N(parts-1-2*margin), parts)
}

// isEndless reports whether no fact bounds the variable from above by earlier ones.
func (r *Region) isEndless(variable int) bool {
	return !slices.ContainsFunc(r.Facts, func(f program.Fact) bool {
		scale, _, _ := f.Value.Parts()
		return r.level(f.Value) == variable && scale.Sign() < 0
	})
}

// Agrees reports whether two points give the same values to some symbols.
func (p Point) Agrees(q Point, on Set) bool {
	return !slices.ContainsFunc(on.List(), func(i int) bool { return p.Values[i].Cmp(q.Values[i]) != 0 })
}

// Corners returns points near the corners and faces of the region. Each of the given variables is in the middle of its
// range, or within about 1/nearness of one end. If that would be too many points, none is in the middle.
func (r *Region) Corners(variables Set, nearness int64) (points []Point) {
	list := (variables | r.focusOn(variables).carriers).List()
	shares := []*big.Rat{big.NewRat(1, nearness+1), big.NewRat(nearness, nearness+1), big.NewRat(3, 7)}
	choices := len(shares)
	if len(list) > mostVariablesWithFaces {
		choices--
	}
	count := 1
	for range min(len(list), mostVariablesWithCorners) {
		count *= choices
	}
	for code := range count {
		p, ok := r.focusOn(variables).inside(func(variable int) *big.Rat {
			place := slices.Index(list, variable)
			if place < 0 {
				return shares[len(shares)-1]
			}
			digits := code
			for range place % mostVariablesWithCorners {
				digits /= choices
			}
			return shares[digits%choices]
		})
		if ok && !slices.ContainsFunc(points, func(q Point) bool { return p.Agrees(q, variables) }) {
			points = append(points, p)
		}
	}
	return points
}

// Around returns the part of the region in which the given real variables are near their values at a point.
func (r *Region) Around(p Point, variables Set) *Region {
	var facts []program.Fact
	for _, i := range (variables &^ r.OfKind(program.Integer)).List() {
		offset := r.Symbols.Number(i).Minus(program.Rational(p.Values[i]))
		radius := program.Rational(rational.Abs(p.Values[i])).Over(program.Whole(aroundNearness))
		if !radius.IsZero() {
			facts = append(facts, program.Fact{Value: radius.Plus(offset)}, program.Fact{Value: radius.Minus(offset)})
		}
	}
	return r.With(facts...)
}
