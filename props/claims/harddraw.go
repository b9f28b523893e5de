package claims

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/vicheck/vicheck/generators"
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/instance"
	"github.com/vicheck/vicheck/lemmas"
)

func framed(s generators.Source) instance.Framed { return generators.Framed(s, chainLinks) }

func hardPoint(s generators.Source) lemmas.HardPoint {
	f := framed(s)
	return lemmas.HardPoint{Framed: f, X: generators.ChainPoint(s.In("x"), f)}
}

func slabPoint(s generators.Source) lemmas.SlabPoint {
	f := framed(s)
	return lemmas.SlabPoint{HardPoint: lemmas.HardPoint{Framed: f, X: generators.SlabPoint(s.In("x"), f)}}
}

// hardPair draws two points that need not lie in the ball.
func hardPair(maxLinks int) func(generators.Source) lemmas.HardPair {
	return func(s generators.Source) lemmas.HardPair {
		f := generators.Framed(s, maxLinks)
		x := generators.ChainPoint(s.In("x"), f)
		if s.Chance("outside", 0.2) {
			floats.Scale(s.Scale("stretch", 1, 100), x)
		}
		y := generators.ChainDirection(s.In("y"), f)
		floats.AddScaledTo(y, x, f.Radius*s.Scale("step", 1e-3, 2), y)
		return lemmas.HardPair{Framed: f, X: x, Y: y}
	}
}

// acrossGate draws a step at the scale of τ across one gate, since only the
// ramps have higher derivatives.
func acrossGate(s generators.Source) lemmas.HardPair {
	f := generators.Framed(s, jetLinks)
	tau, link := instance.BuildHard[num.F64](f.Hard).Tau.Float(), int(s.Real("link", 0, 1, 0)*(float64(f.Links)-1.5))
	x := generators.ChainPoint(s.In("x"), f)
	x[link] = tau * generators.GateArgument(s.In("gate"))
	y, step := slices.Clone(x), tau*s.Scale("step", 1e-3, 2)
	y[link] += step
	if s.Chance("oblique", 0.5) {
		floats.AddScaled(y, step*s.Scale("tilt", 0.01, 10), generators.ChainDirection(s.In("y"), f))
	}
	return lemmas.HardPair{Framed: f, X: x, Y: y}
}
