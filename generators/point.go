package generators

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/vicheck/vicheck/impl/domain"
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/instance"
)

// Point draws a point of x: inside it, on a face or at a vertex.
func Point(s Source, x instance.Domain) []float64 { return project(x, Target(s, x)) }

// Near draws a point of x at anything from 1e-3 of the way to all of the way
// from point to another.
func Near(s Source, x instance.Domain, point []float64) []float64 {
	other := Point(s, x)
	if !s.Chance("close", 0.4) {
		return other
	}
	floats.Sub(other, point)
	return project(x, floats.AddScaledTo(other, point, s.Scale("fraction", 1e-3, 1), other))
}

// Target draws a point of the ambient space whose projection is inside x, on a
// face or at a vertex. What the projection takes off is a normal there.
func Target(s Source, x instance.Domain) []float64 {
	d := x.Dim()
	switch s.Pick("place", 4, 3, 2) {
	case 0:
		return fromCube(x, s.Vector("where", d))
	case 1:
		v := s.Direction("where", d)
		return fromCube(x, scaled(s.Real("beyond", 1, 3, 2)/floats.Norm(v, math.Inf(1)), v))
	}
	outward := s.Direction("where", d)
	if x.Kind == instance.Polytope && s.Chance("apex", 0.5) {
		for i := range outward {
			outward[i] = -math.Abs(outward[i]) // a degenerate apex is the lowest corner
		}
	}
	X := instance.BuildDomain[num.F64](x)
	return floats.AddScaledTo(outward, X.Maximize(num.VecOf[num.F64](outward)).Floats(), X.Diameter(), outward)
}

func project(x instance.Domain, z []float64) []float64 {
	return domain.Project(instance.BuildDomain[num.F64](x), num.VecOf[num.F64](z)).Floats()
}

// fromCube maps the cube [−1, 1]ᵈ onto x, as seen along its affine hull, and
// the outside of the cube outside x.
func fromCube(x instance.Domain, v []float64) []float64 {
	z := slices.Clone(v)
	switch x.Kind {
	case instance.Box, instance.Polytope:
		for i := range z {
			z[i] *= (x.Upper[i] - x.Lower[i]) / 2
		}
		center := middle(x)
		return floats.AddScaledTo(z, center, roomWithinCuts(x, center, z, floats.Norm(v, math.Inf(1))), z)
	case instance.Ball:
		return floats.AddScaledTo(z, x.Center, x.Radius*roundness(v), z)
	case instance.Ellipsoid:
		floats.Mul(z, x.SemiAxes)
		return scaled(roundness(v), z)
	case instance.Simplex:
		floats.AddConst(1, z)
		if positive := (floats.Sum(z) + floats.Norm(z, 1)) / 2; positive > 1e-3 {
			return scaled(x.Total/positive, z)
		}
		return scaled(x.Total, z)
	case instance.Embedded:
		r := x.Inner.Dim()
		floats.Scale(x.CertifiedDiameter(), z)
		copy(z, fromCube(*x.Inner, v[:r]))
		turned := instance.Frame[num.F64](len(z), len(z), x.Mirrors).ApplyTranspose(num.VecOf[num.F64](z))
		return floats.AddTo(z, x.Center, turned.Floats())
	}
	z = z[:0]
	for _, factor := range x.Factors {
		z = append(z, fromCube(factor, v[len(z):len(z)+factor.Dim()])...)
	}
	return z
}

// roundness is the factor that takes the cube onto the ball along v.
func roundness(v []float64) float64 {
	if length := floats.Norm(v, 2); length > 0 {
		return floats.Norm(v, math.Inf(1)) / length
	}
	return 1
}

// roomWithinCuts is the factor that takes the box onto the polytope along a
// step from center, which goes the given fraction of the way to the box's edge.
func roomWithinCuts(x instance.Domain, center, step []float64, fraction float64) float64 {
	room := 1.0
	for _, cut := range x.Cuts {
		slack := cut.Slack
		for i, a := range cut.Normal {
			slack -= a * (center[i] - x.Apex[i])
		}
		if approach := floats.Dot(cut.Normal, step); slack > 0 && approach > 0 {
			room = min(room, fraction*slack/approach)
		}
	}
	return room
}
