package halpern_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/vicheck/vicheck/impl/domain"
	"github.com/vicheck/vicheck/impl/halpern"
	"github.com/vicheck/vicheck/impl/num"
)

type vec = num.Vec[num.F64]

func ExampleRun() {
	orbit := halpern.Run(vec.Neg, vec{1}, 4)
	fmt.Printf("%.3f\n", orbit.X)
	// Output: [[1.000] [0.000] [0.333] [0.000] [0.200]]
}

func TestOrbitOfAConstantMapIsExactInDoubleDouble(t *testing.T) {
	zero := func(x num.Vec[num.DD]) num.Vec[num.DD] { return make(num.Vec[num.DD], len(x)) }
	orbit := halpern.Run(zero, num.VecOf[num.DD]([]float64{1}), 100)
	assert.Len(t, orbit.X, 101)
	for step, x := range orbit.X {
		assert.InDelta(t, 0, x[0].Scale(float64(step+1)).Sub(num.DD{Hi: 1}).Float(), 1e-30)
	}
}

func TestUpdate(t *testing.T) {
	assert.Equal(t, vec{5}, halpern.Update(vec{8}, vec{4}, 2))
	for step := range 100 {
		assert.Equal(t, vec{0.1}, halpern.Update(vec{0.1}, vec{0.1}, step), "a point on a bound stays on it")
	}
}

func TestPredict(t *testing.T) {
	X := domain.Box[num.F64]{Lower: vec{0, 0}, Upper: vec{10, 10}}
	x0, last, beforeLast := vec{1, 1}, vec{5, 2}, vec{3, 7}
	assert.Equal(t, x0, halpern.Predict(X, 0, x0, nil, nil))
	assert.Equal(t, last, halpern.Predict(X, 1, x0, last, nil))
	assert.Equal(t, vec{7, 0}, halpern.Predict(X, 2, x0, last, beforeLast), "extrapolated, then projected")
}

func TestHarmonic(t *testing.T) {
	assert.Zero(t, halpern.Harmonic[num.F64](0))
	assert.InDelta(t, 0, halpern.Harmonic[num.DD](10).Sub(num.Ratio[num.DD](7381, 2520)).Float(), 1e-30)
}
