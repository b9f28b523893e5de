package lemmas

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/instance"
)

// softOrbit starts at 1 under P(u) = max(u − λ, 0). For λ = 1/4 its points are
// 1, 7/8, 3/4, 5/8, 1/2, …, and each image is 1/4 less.
func softOrbit(lambda float64, steps int) instance.Orbit {
	m := instance.Map{Kind: instance.Threshold, Center: []float64{0}, Thresholds: []float64{lambda}}
	return instance.Orbit{Map: m, Offset: []float64{1}, Radius: 1, Steps: steps}
}

func TestOrbitLemmasByHand(t *testing.T) {
	type D = num.DD
	sides := func(small, large float64) func([]Comparison, error) {
		return func(comparisons []Comparison, err error) {
			t.Helper()
			require.NoError(t, err)
			assert.InEpsilon(t, small, comparisons[0].Small.Hi, 1e-14, comparisons[0].Label)
			assert.InEpsilon(t, large, comparisons[0].Large.Hi, 1e-14, comparisons[0].Label)
		}
	}
	sliding := softOrbit(0.25, 2)
	sides(1.0/16, 1.0/16)(OrbitFirm[D](sliding))
	sides(0.75, 1)(OrbitBounded[D](sliding))
	sides(1.0/8, 1.0/8)(FirstDiffA[D](sliding))
	sides(1.0/8, 1)(FirstDiffB[D](sliding))
	sides(0.25, 17.0/9)(FirstDiffResidual[D](sliding))
	sides(3.0/8, 1.25)(FirstDiffRecursion[D](LateStep{sliding}))
	sides(1.0/6, 2.0/3)(FirstDiffC[D](LateStep{softOrbit(1, 2)}))

	// x = 1, 3/4, 1/2, 1/4 and y = 1/2, 1/4, 0, 0; h = 1 + H₄ = 37/12.
	block, unit := Block{Orbit: softOrbit(0.5, 3), K: 2}, 37.0*37/144/4
	sides(1.0/16, 64*unit)(SecondEnergy[D](block))
	sides(1.0/16, 32*unit)(SecondEnergyProof[D](block))
	sides(1.0/16, 1.0/16)(SecondEnergyTelescope[D](block))
	sides(1.0/16, 14*unit)(SecondEnergySupply[D](block))
	sides(0.25, 37.0/12)(SecondEnergyTerms[D](block))
	sides(1.0/16, 1.0/8)(SecondEnergySplit[D](block))

	// While the map is a translation, errors of +e put xₜ ahead by te/2.
	const e = 1.0 / 256
	pushed := Inexact{Orbit: sliding, Horizon: 2, Errors: [][]float64{{2}}}
	sides(e, e)(ShadowX[D](pushed))
	sides(2*e, 2*e)(ShadowY[D](pushed))
	sides(0.25, 3)(WarmStart[D](pushed))
	sides(e, 5*e)(WarmPointwise[D](InexactBlock{pushed, 2}))
	sides(e*e, 256*unit)(WarmEnergy[D](InexactBlock{pushed, 2}))
	sides(e*e, 400*e*e)(WarmEnergyProof[D](InexactBlock{pushed, 2}))

	pushed.Errors, pushed.Outward = [][]float64{{1}, {-1}}, true
	sides(e, e)(ShadowX[D](pushed))
}

func TestNegationFirstBreaksLemma62At3477(t *testing.T) {
	negation := instance.Map{Kind: instance.Isometry, Center: []float64{0}, Weight: 0.5, Reflected: true}
	for k, broken := range map[int]bool{3476: false, 3477: true} {
		c, err := SecondEnergy[num.DD](Block{instance.Orbit{Map: negation, Offset: []float64{1}, Radius: 1, Steps: 2*k - 1}, k})
		require.NoError(t, err)
		assert.Equal(t, broken, c[0].Small.Sub(c[0].Large).Hi > c[0].Allowance, k)
	}
}

// These are the worst cases that a semidefinite programme finds for small t and k.
func TestASoftThresholdDissipatesAllAtOnce(t *testing.T) {
	for k := 2; k <= 16; k++ {
		c, err := SecondEnergy[num.DD](Block{softOrbit(2/float64(k+1), 2*k-1), k})
		require.NoError(t, err)
		assert.InEpsilon(t, 1/float64((k+1)*(k+1)), c[0].Small.Hi, 1e-12, k)
	}
}

func TestOrbitIdentitiesFailWithAWeightOffByOne(t *testing.T) {
	o := differences[num.F64]{X: []num.Vec[num.F64]{{1}}}
	for step := range 3 {
		o.Y = append(o.Y, o.X[step].Scale(0.5))
		o.X = append(o.X, o.X[0].AddScaled(num.F64(step+2), o.Y[step]).Scale(1/num.F64(step+3)))
	}
	for _, c := range o.identities(3, 1) {
		assert.Greater(t, c.Small.Hi, 1e6*c.Allowance, c.Label)
	}
}

func TestResolventUniqueFailsForAnotherStep(t *testing.T) {
	interval := instance.Domain{Kind: instance.Box, Lower: []float64{0}, Upper: []float64{1}}
	vi := instance.VI{Order: 2, Domain: interval, Operator: instance.Operator{Shift: 1}, Target: []float64{0}, Lipschitz: 1, Diameter: 1}
	c := Resolved{VI: vi, Eta: 1, First: []float64{0.5}, Second: []float64{3}}
	require.NoError(t, c.Validate(0))
	assert.Contains(t, c.String(), "Pη(1) = 0.5, Pη(4) = 1")
	for eta, fails := range map[float64]bool{1: false, 1.001: true} {
		got, err := resolventMatches(c, instance.BuildMap[num.F64](instance.Map{Kind: instance.Resolvent, VI: &vi, Weight: eta}))
		require.NoError(t, err)
		assert.Equal(t, fails, got[0].Small.Hi > got[0].Allowance, eta)
	}
}

func TestOrbitCasesRefuseStepsOutsideTheirLemma(t *testing.T) {
	assert.ErrorContains(t, LateStep{softOrbit(1, 1)}.Validate(0), "at least 2")
	for steps, valid := range map[int]bool{2: false, 3: true, 5: true, 6: false} {
		assert.Equal(t, valid, Block{softOrbit(1, steps), 3}.Validate(0) == nil, steps)
	}
	assert.Error(t, Block{softOrbit(1, 1), 1}.Validate(0))
	assert.ErrorContains(t, Inexact{Orbit: softOrbit(1, 3), Horizon: 2}.Validate(0), "horizon")
	assert.ErrorContains(t, Inexact{Orbit: softOrbit(1, 3), Horizon: 3}.Validate(0), "at least one")
	assert.ErrorContains(t, Inexact{Orbit: softOrbit(1, 3), Horizon: 3, Errors: [][]float64{{1, 1}}}.Validate(0), "errors")
}
