package claims

import (
	"github.com/vicheck/vicheck/generators"
	"github.com/vicheck/vicheck/instance"
	"github.com/vicheck/vicheck/lemmas"
)

// atPoint draws an instance and a point, which at times is near the solution.
func atPoint(options generators.VIOptions) func(generators.Source) lemmas.AtPoint {
	return func(s generators.Source) lemmas.AtPoint {
		vi := generators.VI(s, options)
		return lemmas.AtPoint{VI: vi, X: nearSolution(s.In("x"), vi)}
	}
}

// atPair draws an instance and two points, which at times are near each other.
func atPair(options generators.VIOptions) func(generators.Source) lemmas.AtPair {
	return func(s generators.Source) lemmas.AtPair {
		vi := generators.VI(s, options)
		x := generators.Point(s.In("x"), vi.Domain)
		return lemmas.AtPair{VI: vi, X: x, Y: generators.Near(s.In("y"), vi.Domain, x)}
	}
}

func anyPoint(s generators.Source) lemmas.AtPoint { return atPoint(generators.VIOptions{})(s) }

func anyPair(s generators.Source) lemmas.AtPair { return atPair(generators.VIOptions{})(s) }

func nearSolution(s generators.Source, vi instance.VI) []float64 {
	return generators.Near(s, vi.Domain, vi.Solution())
}
