package problem

import (
	"github.com/vicheck/vicheck/problem/internal/fault"
	"github.com/vicheck/vicheck/problem/internal/jsondoc"
	"github.com/vicheck/vicheck/problem/internal/limit"
)

// Product is the Cartesian product of its Factors, in order.
type Product struct {
	Factors []Domain
}

// Dim returns the number of coordinates.
func (p Product) Dim() int {
	dim := 0
	for _, factor := range p.Factors {
		dim += factor.Dim()
	}
	return dim
}

func (r *reader) product(v jsondoc.Value) Product {
	factors := v.Strict("type", "factors").Required("factors")
	first := 0
	return Product{Factors: jsondoc.Each(factors, func(v jsondoc.Value) Domain {
		before := len(r.references)
		factor := r.domain(v, 0)
		for k := before; k < len(r.references); k++ {
			r.references[k].placeIn(factor, first)
		}
		first += factor.Dim()
		return factor
	})}
}

func (p Product) check(path string, depth int) {
	fault.Demand(depth < limit.Nesting, path, "products are nested deeper than the limit of %d", limit.Nesting)
	fault.Demand(len(p.Factors) > 0, path+".factors", "the list is empty")
	for i, factor := range p.Factors {
		checkDomain(fault.Item(path+".factors", i), factor, depth+1)
	}
}

func (p Product) json() string {
	return typed("product", field("factors", jsonLines(p.Factors, Domain.json)))
}
