package instance_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/instance"
)

func chainVI(links ...[]float64) instance.VI {
	return instance.VI{
		Order: 2, Lipschitz: 1e3, Diameter: 20, Target: []float64{0, 0, 0},
		Domain:   instance.Domain{Kind: instance.Ball, Center: []float64{0, 0, 0}, Radius: 10},
		Operator: instance.Operator{Chain: &instance.Chain{Weight: 6, Links: links, At: make([]float64, len(links))}},
	}
}

func TestChainIsTheHardFamily(t *testing.T) {
	vi := chainVI([]float64{1, 0, 0}, []float64{0, 1, 0}, []float64{0, 0, 1})
	const h2 = 1.2133680902996244 // h₁(2)
	value := instance.BuildVI[num.F64](vi).Operator.Value(num.Vec[num.F64]{2, 0.5, 1})
	assert.InDeltaSlice(t, []float64{12, 3 - 5*h2, 6}, value.Floats(), 1e-14)
}

func TestChainLipschitzIsAttainedByOrthonormalLinks(t *testing.T) {
	vi := chainVI([]float64{1, 0, 0}, []float64{0, 1, 0}, []float64{0, 0, 1})
	const steepest = 0.8189863040151968 // where |h₁″| peaks
	u := num.Axis[num.F64](3, 0)
	attained := instance.BuildVI[num.F64](vi).Operator.Jet(u.Scale(steepest), 3).Apply(u, u).Size()
	assert.InEpsilon(t, attained, vi.CertifiedLipschitz(), 1e-14)
}

func TestChainLipschitzAddsUpParallelLinks(t *testing.T) {
	link := []float64{2, 0, 0}
	assert.InEpsilon(t, 2*5*8*4.298781810665087, chainVI(link, link, link).CertifiedLipschitz(), 1e-14)
}

func TestMalformedChains(t *testing.T) {
	link := []float64{1, 0, 0}
	assert.NoError(t, chainVI(link, link).Validate(0))
	assert.ErrorContains(t, chainVI(link).Validate(0), "chain: links has 1 rows")
	assert.ErrorContains(t, chainVI(link, link[:2]).Validate(0), "links[1] has 2 entries")
	negative, short := chainVI(link, link), chainVI(link, link)
	negative.Operator.Chain.Weight, short.Operator.Chain.At = -1, nil
	assert.ErrorContains(t, negative.Validate(0), "weight")
	assert.ErrorContains(t, short.Validate(0), "at has 0 entries")
}
