package claims

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/generators"
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/instance"
	"github.com/vicheck/vicheck/lemmas"
	"github.com/vicheck/vicheck/props"
)

// secondEnergyOn is Lemma 6.2 for k ≤ 16 and d ≤ 6, on maps of the given kinds.
func secondEnergyOn(kinds ...instance.MapKind) []props.Claim {
	return []props.Claim{props.Define(props.Definition[lemmas.Block]{
		Info:     props.Info{ID: "second-energy/small"},
		Generate: orbitRange{usual: 16, maps: generators.MapOptions{MaxDimension: 6, Kinds: kinds}}.block,
		Fast:     lemmas.SecondEnergy[num.F64], Precise: lemmas.SecondEnergy[num.DD],
	})}
}

// The supremum is that of a semidefinite programme over all firm maps, at k = 3.
// No other kind of map helps here, so it is the free form that reaches it.
func TestFreeFormMapsAloneReachTheWorstCaseOfLemma62(t *testing.T) {
	const supremum = 9.0 / 16 / (64 * 3.45 * 3.45)
	report, err := props.Tighten(t.Context(), secondEnergyOn(instance.FreeForm), props.TightenOptions{Seed: 1})
	require.NoError(t, err)
	require.InEpsilon(t, supremum, *report.Claims[0].WorstRatio, 0.02)
	require.LessOrEqual(t, *report.Claims[0].WorstRatio, supremum*(1+1e-12))
}

// BenchmarkSecondEnergy times whole cases on one worker: the draw through rapid,
// the orbit, the verdict and the statistics. ci/speed/second_energy.py is its
// counterpart in Hypothesis, for the first two sets of maps.
func BenchmarkSecondEnergy(b *testing.B) {
	closedForm := []instance.MapKind{instance.Isometry, instance.Threshold, instance.AffineResolvent, instance.Approach, instance.Projection}
	for _, maps := range []struct {
		name  string
		kinds []instance.MapKind
	}{
		{"closed-form", closedForm},
		{"with-free-form", append(closedForm, instance.FreeForm)},
		{"with-resolvents", nil},
	} {
		b.Run(maps.name, func(b *testing.B) {
			b.ReportAllocs()
			report, err := props.Check(b.Context(), secondEnergyOn(maps.kinds...), props.Options{Seed: 1, Cases: b.N, Workers: 1})
			require.NoError(b, err)
			require.Equal(b, b.N, report.Claims[0].Cases)
			require.NotEqual(b, props.Violated, report.Claims[0].Status)
			b.ReportMetric(float64(b.N)/b.Elapsed().Seconds(), "cases/s")
		})
	}
}
