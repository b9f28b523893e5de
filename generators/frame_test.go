package generators_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/vicheck/vicheck/generators"
	"github.com/vicheck/vicheck/impl/hard"
	"github.com/vicheck/vicheck/impl/num"
)

// Any fixed unit vector among the first k axes overlaps any vector of a uniform
// frame by the law ½(1 + ⟨v, x⟩) ~ Beta((d−1)/2, (d−1)/2).
func TestFramesAreUniform(t *testing.T) {
	const m, k, samples = 3, 2, 10000
	compact := func(seed uint64, d, m int) hard.Frame[num.F64] {
		return generators.CompactFrame[num.F64](seed, d, m, k)
	}
	for _, c := range []struct {
		name  string
		d     int
		frame func(seed uint64, d, m int) hard.Frame[num.F64]
	}{{"whole", 5, generators.RandomFrame[num.F64]}, {"compact", 5, compact}, {"compact, large", 1000, compact}} {
		overlaps := make([][]float64, m)
		for seed := range uint64(samples) {
			for i, v := range c.frame(seed, c.d, m) {
				overlaps[i] = append(overlaps[i], (0.6*v[0] + 0.8*v[1]).Float())
			}
		}
		law := distuv.Beta{Alpha: float64(c.d-1) / 2, Beta: float64(c.d-1) / 2}
		for i, sample := range overlaps {
			slices.Sort(sample)
			distance := 0.0
			for rank, overlap := range sample {
				distance = max(distance, math.Abs(law.CDF((1+overlap)/2)-(float64(rank)+0.5)/samples))
			}
			// A true law is this far off once in 1,500 seeds; one dimension more is 0.025 off.
			assert.Less(t, distance, 0.02, "%s, v%d", c.name, i+1)
		}
	}
}

func TestFramesAreOrthonormal(t *testing.T) {
	for _, frame := range []hard.Frame[num.DD]{generators.RandomFrame[num.DD](1, 6, 6), generators.CompactFrame[num.DD](1, 1e9, 6, 2)} {
		require.Len(t, frame, 6)
		for i, v := range frame {
			assert.InDelta(t, 0, v.Norm().Sub(num.DD{Hi: 1}).Float(), 1e-30)
			for _, u := range frame[:i] {
				assert.InDelta(t, 0, u.Dot(v).Float(), 1e-30)
			}
		}
	}
}
