package generators

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/instance"
)

// shortChain is the most links at which a frame is rotated and each coordinate
// is a choice of its own. Longer chains take a few choices whatever their
// length, so that a search can lengthen one and keep its shape.
const shortChain = 24

// Gate draws a gate of any width. It leaks if flatness is dropped.
func Gate(s Source) instance.Gate { return instance.Gate{Tau: Unit(s.In("tau")), Leak: leak(s)} }

func leak(s Source) float64 {
	if !s.Drops(instance.Flatness) {
		return 0
	}
	return s.Scale("leak", 1e-9, 1)
}

// GateArgument draws a number on the plateau, on the ramp, at one of their ends
// or in the tail, of either sign and in units of τ.
func GateArgument(s Source) float64 {
	var u float64
	switch s.Pick("region", 5, 2, 1, 1) {
	case 0:
		u = s.Real("ramp", 0.5, 1, 0.75)
	case 1:
		u = s.Scale("tail", 1, 1e4)
	case 2:
		u = s.Real("plateau", 0, 0.5, 0.25)
	default:
		u = float64(s.Count("end", 1, 2))/2 + s.Real("side", -1, 1, 0)*s.Scale("gap", 1e-16, 0.1)
	}
	if s.Chance("negative", 0.5) {
		return -u
	}
	return u
}

// Hard draws the hard family with 2 to maxLinks links. Its gate leaks if
// flatness is dropped.
func Hard(s Source, maxLinks int) instance.Hard {
	return instance.Hard{
		Order: s.Count("order", instance.MinOrder, instance.MaxOrder), Links: s.Size("links", 2, maxLinks),
		Lipschitz: Unit(s.In("lipschitz")), Radius: Unit(s.In("radius")), Leak: leak(s),
	}
}

// Framed draws an operator of the hard family with 2 to maxLinks links.
func Framed(s Source, maxLinks int) instance.Framed {
	f := instance.Framed{Hard: Hard(s, maxLinks)}
	f.Dimension = f.Links + s.Count("spare dimensions", 0, 3)
	if f.Links <= shortChain {
		f.Mirrors = mirrors(s, f.Dimension)
	}
	return f
}

// ChainPoint draws the coordinates of a point of the ball: one that is inside
// it, on its boundary, among the gates' ramps, or near the zero.
func ChainPoint(s Source, f instance.Framed) []float64 {
	x, family := ChainDirection(s, f), instance.BuildHard[num.F64](f.Hard)
	switch s.Pick("place", 2, 2, 1, 1) {
	case 0:
		scaled(f.Radius*s.Real("depth", 0, 1, 0.5), x)
	case 1:
		scaled(f.Radius, x)
	case 2:
		scaled(1.5*family.Tau.Float()/floats.Norm(x, math.Inf(1)), x)
	default:
		scaled(f.Radius*s.Scale("distance", 1e-6, 1), x)
		floats.Add(x[:f.Links], family.Zero().Floats())
	}
	return intoBall(x, f.Radius)
}

// ChainDirection draws the coordinates of a unit vector.
func ChainDirection(s Source, f instance.Framed) []float64 {
	u := make([]float64, f.Dimension)
	copy(u, alongChain(s, f.Links))
	if f.Dimension > f.Links && s.Chance("off the frame", 0.5) {
		copy(u[f.Links:], s.Vector("spare", f.Dimension-f.Links))
	}
	if floats.Norm(u, 2) < 1e-100 {
		u[0] = 1
	}
	return scaled(1/floats.Norm(u, 2), u)
}

// alongChain draws m numbers of size about 1: free ones, or a smooth curve.
func alongChain(s Source, m int) []float64 {
	if m <= shortChain && !s.Chance("smooth", 0.5) {
		return s.Vector("entries", m)
	}
	const degree = 3
	curve, coefficients := make([]float64, m), s.Vector("curve", degree+1)
	for i := range curve {
		t := float64(2*i+1)/float64(m) - 1
		current, previous := 1.0, t // Chebyshev polynomials, which are of one size
		for _, a := range coefficients {
			curve[i] += a * current
			current, previous = 2*t*current-previous, current
		}
	}
	return curve
}

func intoBall(x []float64, radius float64) []float64 {
	if length := floats.Norm(x, 2); length > radius {
		scaled(radius/length, x)
	}
	return x
}

// SlabPoint draws the coordinates of a point of the ball with |⟨vₘ, x⟩| ≤ τ/2.
func SlabPoint(s Source, f instance.Framed) []float64 {
	family := instance.BuildHard[num.F64](f.Hard)
	last := s.Real("last", -1, 1, 0) * family.Tau.Float() / 2 * (1 - 0x1p-48)
	var x []float64
	if s.Chance("descending", 0.5) {
		x = descent(s.In("descent"), f, last)
	} else {
		x = ChainPoint(s, f)
	}
	x[f.Links-1] = last
	return intoBall(x, f.Radius)
}

// descent draws how the residual x − T_V(x) is shared among the links, and
// scales it until the last coordinate comes down to the one given. The slab's
// points of small residual lie in a thin sheet that ChainPoint would miss.
func descent(s Source, f instance.Framed, last float64) []float64 {
	family, shares := instance.BuildHard[num.F64](f.Hard), alongChain(s, f.Links)
	for i := range shares {
		shares[i] = math.Exp(shares[i])
	}
	scaled(family.C.Float()/floats.Sum(shares), shares)
	x, passed := make([]float64, f.Dimension), make([]num.F64, 1)
	walk := func(amount float64) float64 {
		image := family.C
		for i, share := range shares {
			x[i] = image.Float() - amount*share
			family.Gate.Derivatives(num.F64(x[i]), passed)
			image = family.Q * passed[0]
		}
		return x[f.Links-1]
	}
	low, high := 0.0, 4.0
	for range 24 {
		if middle := (low + high) / 2; walk(middle) > last {
			low = middle
		} else {
			high = middle
		}
	}
	walk(low)
	return x
}
