package generators_test

import (
	"encoding/json"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/generators"
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/instance"
)

func orbits(n int, dropped instance.Hypotheses) []instance.Orbit {
	generator := generators.Rapid(func(s generators.Source) instance.Orbit {
		return generators.Orbit(s, s.Size("steps", 1, 16), generators.MapOptions{})
	}, dropped)
	all := make([]instance.Orbit, n)
	for i := range all {
		all[i] = generator.Example(1 + i*0x9e3779b1)
	}
	return all
}

func TestOrbitsAreValidAndCoverEveryClass(t *testing.T) {
	const n = 2000
	counts := map[string]int{}
	least, most, widest := math.Inf(1), 0.0, 0
	for _, o := range orbits(n, 0) {
		data, err := json.Marshal(o)
		require.NoError(t, err)
		var read instance.Orbit
		require.NoError(t, json.Unmarshal(data, &read))
		require.NoError(t, read.Validate(0), "%s", data)
		require.Equal(t, o.Classes(), read.Classes())
		for _, class := range o.Classes() {
			counts[class]++
		}
		least, most, widest = min(least, o.Radius), max(most, o.Radius), max(widest, o.Map.Dim())
	}
	for _, class := range []string{
		"map: isometry", "map: threshold", "map: projection", "map: approach", "map: affine-resolvent", "map: resolvent", "map: free-form",
		"dimension: 1", "dimension: 2–4", "dimension: 5–16", "dimension: over 16",
		"scale: under 1e-3", "scale: 1e-3 to 1e3", "scale: over 1e3",
	} {
		assert.Greater(t, counts[class], n/50, class)
	}
	assert.Less(t, least, 1e-6)
	assert.Greater(t, most, 1e6)
	assert.Equal(t, 32, widest)
}

func TestMapsAreFirmInBothPrecisions(t *testing.T) {
	for _, o := range orbits(400, 0) {
		checkFirm[num.F64](t, o)
		checkFirm[num.DD](t, o)
	}
}

// checkFirm tests that 2P − I is nonexpansive on all pairs of the orbit, the
// fixed point and some points off the orbit.
func checkFirm[T num.Real[T]](t *testing.T, o instance.Orbit) {
	b, err := instance.BuildOrbit[T](o)
	require.NoError(t, err)
	z := b.Map.FixedPoint
	xs, ys := append(b.X, z), append(b.Y, b.Map.Apply(z))
	for i := range min(len(z), 3) {
		x := z.AddScaled(num.Of[T](-o.CertifiedRadius()), num.Axis[T](len(z), i))
		xs, ys = append(xs, x), append(ys, b.Map.Apply(x))
	}
	size, err := b.Map.Magnitude(o.CertifiedRadius())
	require.NoError(t, err)
	tolerance := 128 * num.Unit[T]() * size
	require.LessOrEqual(t, ys[o.Steps+1].Distance(z).Float(), tolerance, "z* is not fixed:\n%v", o)
	for i := range xs {
		for j := range i {
			dx, dy := xs[i].Sub(xs[j]), ys[i].Sub(ys[j])
			if excess := dy.Add(dy).Distance(dx).Sub(dx.Norm()).Float(); !(excess <= tolerance) {
				t.Fatalf("points %d and %d are stretched by %g:\n%v", i, j, excess, o)
			}
		}
	}
}

// The wishes that ask for another map's values get them, so the free-form map
// covers that one.
func TestFreeFormReproducesEveryOtherMap(t *testing.T) {
	type vec = num.Vec[num.DD]
	for _, o := range orbits(200, 0) {
		b, err := instance.BuildOrbit[num.DD](o)
		require.NoError(t, err)
		free := o
		free.Map = instance.Map{Kind: instance.FreeForm, Center: make([]float64, o.Map.Dim())}
		points, values := []vec{b.Map.FixedPoint}, []vec{b.Map.FixedPoint}
		for step, x := range b.X {
			near, value := 0, b.Y[step].Add(b.Y[step]).Sub(x)
			for i, v := range points {
				if x.Distance(v).Less(x.Distance(points[near])) {
					near = i
				}
			}
			wish := value.Sub(values[near]).Scale(num.DD{Hi: 1 / max(x.Distance(points[near]).Hi, 1e-300)})
			free.Map.Wishes = append(free.Map.Wishes, wish.Floats())
			points, values = append(points, x), append(values, value)
		}
		copied, err := instance.BuildOrbit[num.DD](free)
		require.NoError(t, err)
		miss := copied.Y[o.Steps].Add(b.Map.FixedPoint).Distance(b.Y[o.Steps]).Hi
		require.Less(t, miss, 1e-6*o.Radius, "%v", o)
	}
}

func TestDroppedHypothesesOfAnOrbitAreBrokenAndNoOthers(t *testing.T) {
	for _, dropped := range []instance.Hypotheses{instance.Firmness, instance.Radius} {
		broken := 0
		for _, o := range orbits(200, dropped) {
			require.NoError(t, o.Validate(dropped))
			require.NotEmpty(t, o.String())
			if o.Validate(0) != nil {
				broken++
			}
		}
		assert.Greater(t, broken, 150, dropped)
	}
}
