package hard_test

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/impl/hard"
	"github.com/vicheck/vicheck/impl/num"
)

type vec = num.Vec[num.F64]

func Example() {
	family := hard.New[num.F64](2, 3, 1, 1)
	F := family.Operator(hard.Axes[num.F64](3, 3))
	fmt.Printf("x* = %.4f, ‖F(x*)‖ < 1e-18: %t\n", family.Zero(), F.Value(family.Zero()).Size() < 1e-18)
	// Output: x* = [0.2887 0.2327 0.1860], ‖F(x*)‖ < 1e-18: true
}

func TestResidualConstantAgreesWithReference(t *testing.T) {
	data, err := os.ReadFile("testdata/reference-values.json")
	require.NoError(t, err)
	var reference struct {
		Constants map[int]string `json:"c_res"`
	}
	require.NoError(t, json.Unmarshal(data, &reference))
	require.Len(t, reference.Constants, 5)
	for p, text := range reference.Constants {
		want, err := strconv.ParseFloat(text, 64)
		require.NoError(t, err)
		assert.InEpsilon(t, want, hard.ResidualConstant(p), 1e-15, "p = %d", p)
	}
}

func TestParameters(t *testing.T) {
	f := hard.New[num.F64](3, 4, 5, 8)
	assert.Equal(t, vec{0.875, 2, 0.0625}, vec{f.Q, f.C, f.Tau})
	assert.InEpsilon(t, 5.0/256/56.809280621401395, f.Lambda.Float(), 1e-15)
	assert.InEpsilon(t, f.Lambda.Float()/4, f.ResidualBound(), 1e-15)
}

func TestBounds(t *testing.T) {
	// 16384·log 40 = 60438.6, 55296·log 80 = 242308.5, 131072·log 136 = 643911.5.
	for m, want := range map[int]int{2: 60441, 3: 242312, 4: 643916} {
		assert.Equal(t, want, hard.RandomDimension(m, 0.25))
	}
	assert.Equal(t, 1.0, hard.QueryBound(2, 2))
	assert.InEpsilon(t, 99, hard.QueryBound(2, 1e5/hard.ResidualConstant(2)), 1e-14)
}

func TestOnAxesIsTheOperatorOfTheAxes(t *testing.T) {
	f := hard.New[num.F64](4, 5, 3, 2)
	x := vec{0.7, -0.9, 0.2, 30, 0.8, 5}.Scale(f.Tau)
	general := f.Operator(hard.Axes[num.F64](6, 5))
	assert.Less(t, f.OnAxes().Value(x).Distance(general.Value(x)), 1e-15*f.Lambda)
	assert.Equal(t, general.Jet(x, 4), f.OnAxes().Jet(x, 4))
}

func TestJetsAreDerivatives(t *testing.T) {
	type wide = num.Vec[num.DD]
	f := hard.New[num.DD](5, 4, 3, 2)
	F := f.Operator(hard.Axes[num.DD](5, 4))
	x, u := num.VecOf[num.DD]([]float64{0.7, -0.9, 0.6, 3, 1}).Scale(f.Tau), num.VecOf[num.DD]([]float64{1, 2, -1, 3, 1})
	step := f.Tau.Scale(1e-11)
	var directions []wide
	for k := 1; k < f.Order; k++ {
		lower := func(z wide) wide {
			if k == 1 {
				return F.Value(z)
			}
			return F.Jet(z, f.Order).Apply(directions...)
		}
		quotient := lower(x.AddScaled(step, u)).Sub(lower(x.AddScaled(step.Neg(), u))).Scale(num.DD{Hi: 0.5}.Div(step))
		directions = append(directions, u)
		assert.Less(t, F.Jet(x, f.Order).Apply(directions...).Sub(quotient).Size(), 1e-15*quotient.Size(), "order %d", k)
	}
}

func TestResisterStaysOrthogonalToAwkwardPoints(t *testing.T) {
	const d, m = 12, 6
	r, err := hard.NewResister[num.F64](d, m)
	require.NoError(t, err)
	slanted := vec{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12}.Normalized()
	points := []vec{make(vec, d), slanted, slanted, slanted.AddScaled(1e-12, num.Axis[num.F64](d, 5)), num.Axis[num.F64](d, 7).Scale(1e-200)}
	for i, x := range points {
		require.Len(t, r.Extend(x), i+1)
	}
	points = append(points, num.Axis[num.F64](d, 9))
	frame := r.Finish(points[m-1])
	require.Len(t, frame, m)
	for i, v := range frame {
		assert.InDelta(t, 1, v.Size(), 1e-15)
		for _, x := range append(points[:i+1:i+1], frame[:i]...) {
			assert.LessOrEqual(t, math.Abs(v.Dot(x).Float()), 1e-15*x.Size(), "v%d", i+1)
		}
	}
	assert.Len(t, r.Extend(slanted), m)
}

func TestResisterNeedsRoom(t *testing.T) {
	_, err := hard.NewResister[num.F64](7, 4)
	assert.EqualError(t, err, "resisting 3 queries needs dimension 8, not 7")
	_, err = hard.NewResister[num.F64](7, 1)
	assert.ErrorContains(t, err, "at least 1 query")
}
