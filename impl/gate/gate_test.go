package gate

import (
	"encoding/json"
	"math"
	"math/big"
	"os"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/impl/num"
)

type reference struct {
	Bounds map[int]struct{ Value string } `json:"B_p"`
	Values map[string]string              `json:"h_1"`
	Offset string                         `json:"b_tau_over_tau"`
	Switch map[string][]string            `json:"rho_derivatives_0_to_3"`
}

func loadReference(t *testing.T) (r reference) {
	data, err := os.ReadFile("testdata/reference-values.json")
	require.NoError(t, err)
	require.NoError(t, json.Unmarshal(data, &r))
	require.NotEmpty(t, r.Bounds)
	require.NotEmpty(t, r.Values)
	require.NotEmpty(t, r.Switch)
	return r
}

func decimal(t *testing.T, text string) num.DD {
	exact, ok := new(big.Rat).SetString(text)
	require.True(t, ok)
	hi, _ := exact.Float64()
	lo, _ := exact.Sub(exact, new(big.Rat).SetFloat64(hi)).Float64()
	return num.DD{Hi: hi, Lo: lo}
}

func relativeError[T num.Real[T]](got T, want num.DD) float64 {
	return got.Wide().Sub(want).Div(want).Abs().Float()
}

func agreesWithReference[T num.Real[T]](t *testing.T, tolerance float64) {
	r, g := loadReference(t), Gate[T]{Tau: num.Of[T](1)}
	assert.Less(t, relativeError(g.Offset(), decimal(t, r.Offset)), tolerance)
	for at, want := range r.Values {
		assert.Less(t, relativeError(g.Value(num.Narrow[T](decimal(t, at))), decimal(t, want)), tolerance, at)
	}
	for at, want := range r.Switch {
		out := make([]T, 5)
		g.Derivatives(num.Narrow[T](decimal(t, at)), out)
		for k := range want {
			assert.Less(t, relativeError(out[k+1], decimal(t, want[k])), tolerance, "derivative %d at %s", k, at)
		}
	}
}

func TestAgreesWithReference(t *testing.T) {
	t.Run("float64", func(t *testing.T) { agreesWithReference[num.F64](t, 5e-14) })
	t.Run("double-double", func(t *testing.T) { agreesWithReference[num.DD](t, 1e-24) })
}

func TestBoundIsJustAboveTheSupremum(t *testing.T) {
	for p, want := range loadReference(t).Bounds {
		supremum := decimal(t, want.Value)
		assert.True(t, supremum.Less(num.DD{Hi: Bound(p)}), "p = %d", p)
		assert.Less(t, relativeError(num.F64(Bound(p)), supremum), 0x1p-51, "p = %d", p)
	}
	assert.Greater(t, Bound(MaxOrder), Bound(MaxOrder-1))
	assert.True(t, math.IsNaN(Bound(MaxOrder+1)))
}

// The reference stops at 25 digits. Romberg's rule on ρ, which never reads the
// table, checks the rest.
func TestTableMatchesQuadrature(t *testing.T) {
	var area num.DD
	const steps = 1024
	for i := range steps {
		left, width := 0.5+float64(i)/(2*steps), 1.0/(2*steps)
		area = area.Add(romberg(left, width))
		right := left + width
		require.Less(t, integral(num.DD{Hi: right}).Sub(area).Abs().Float(), 2*num.Unit[num.DD](), "u = %v", right)
		require.InDelta(t, area.Hi, integral(num.F64(right)).Float(), num.Unit[num.F64](), "u = %v", right)
	}
}

func romberg(left, width float64) num.DD {
	rho := func(u float64) num.DD {
		var out [1]num.DD
		switchSeries(num.DD{Hi: u}, out[:])
		return out[0]
	}
	sum := rho(left).Add(rho(left + width)).Scale(0.5)
	row := []num.DD{sum.Scale(width)}
	for pieces := 2; pieces <= 128; pieces *= 2 {
		step := width / float64(pieces)
		for i := 1; i < pieces; i += 2 {
			sum = sum.Add(rho(left + float64(i)*step))
		}
		next := []num.DD{sum.Scale(step)}
		for j, coarse := range row {
			next = append(next, next[j].Add(next[j].Sub(coarse).Div(num.DD{Hi: math.Ldexp(1, 2*j+2) - 1})))
		}
		row = next
	}
	return row[len(row)-1]
}

func TestPlateauIsExactlyFlat(t *testing.T) {
	g, out := Gate[num.F64]{Tau: 0.3}, make([]num.F64, 7)
	for _, s := range []num.F64{0, 1e-300, 0.1, 0.15, -0.15} {
		g.Derivatives(s, out)
		assert.Equal(t, make([]num.F64, 7), out, "s = %v", s)
	}
	assert.Positive(t, g.Value(0.153).Float())
	assert.True(t, math.IsNaN(g.Value(num.F64(math.NaN())).Float()))
}

func TestEndsOfTheRampAreFinite(t *testing.T) {
	g, out := Gate[num.DD]{Tau: num.DD{Hi: 1}}, make(num.Vec[num.DD], 9)
	for gap := 0.1; gap > 1e-40; gap *= 0.9 {
		for _, s := range []num.DD{num.DD{Hi: 0.5}.Add(num.DD{Hi: gap}), num.DD{Hi: 1}.Sub(num.DD{Hi: gap})} {
			g.Derivatives(s, out)
			require.True(t, out.IsFinite(), "s = %v", s)
			require.GreaterOrEqual(t, out[0].Hi, 0.0)
			require.InDelta(t, math.Round(2*s.Hi-1), out[1].Hi, 0.1)
		}
	}
}

func TestScalingAndParity(t *testing.T) {
	unit, scaled := make([]num.F64, 6), make([]num.F64, 6)
	Gate[num.F64]{Tau: 1}.Derivatives(0.7, unit)
	Gate[num.F64]{Tau: 4}.Derivatives(-2.8, scaled)
	for k := range unit {
		assert.InEpsilon(t, unit[k].Float()*math.Pow(-4, float64(1-k)), scaled[k].Float(), 1e-15, "derivative %d", k)
	}
}

func benchmarkRamp[T num.Real[T]](b *testing.B) {
	for _, p := range []int{1, 3} {
		b.Run(strconv.Itoa(p), func(b *testing.B) {
			g, out := Gate[T]{Tau: num.Of[T](1)}, make([]T, p)
			for b.Loop() {
				g.Derivatives(num.Of[T](0.8), out)
			}
		})
	}
}

func BenchmarkRamp(b *testing.B) {
	b.Run("float64", benchmarkRamp[num.F64])
	b.Run("double-double", benchmarkRamp[num.DD])
}
