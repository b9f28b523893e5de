package claims

import (
	"github.com/vicheck/vicheck/generators"
	"github.com/vicheck/vicheck/lemmas"
)

func atPoint(options generators.VIOptions) func(generators.Source) lemmas.AtPoint {
	return func(s generators.Source) lemmas.AtPoint {
		vi := generators.VI(s, options)
		return lemmas.AtPoint{VI: vi, X: generators.Point(s.In("x"), vi.Domain)}
	}
}

func atPair(options generators.VIOptions) func(generators.Source) lemmas.AtPair {
	return func(s generators.Source) lemmas.AtPair {
		c := atPoint(options)(s)
		return lemmas.AtPair{VI: c.VI, X: c.X, Y: generators.Near(s.In("y"), c.Domain, c.X)}
	}
}
