package solver

import (
	"encoding/json"
	"math"
	"math/big"
	"os"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/impl/halpern"
	"github.com/vicheck/vicheck/impl/model"
	"github.com/vicheck/vicheck/impl/num"
)

func nearest(x *big.Rat) float64 {
	f, _ := x.Float64()
	return f
}

func TestConstantsAgreeWithIndependentValues(t *testing.T) {
	var reference struct {
		Orders []struct {
			P    int
			A, B *big.Rat
		}
		Halving []struct {
			P, T     int
			L, R, Mu *big.Rat
		}
		Majorant []struct {
			A, Value *big.Rat
			K        int
		}
	}
	data, err := os.ReadFile("testdata/constants.json")
	require.NoError(t, err)
	require.NoError(t, json.Unmarshal(data, &reference))
	require.NotZero(t, len(reference.Orders)*len(reference.Halving)*len(reference.Majorant))

	for _, want := range reference.Orders {
		require.Equal(t, nearest(want.A), CorrectionConstant(want.P))
		require.Equal(t, nearest(want.B), model.Beta[num.F64](want.P, 1).Float())
	}
	for _, want := range reference.Halving {
		require.Equal(t, want.T, HalvingSteps(want.P, nearest(want.L), nearest(want.R), nearest(want.Mu)), "%+v", want)
	}
	for _, want := range reference.Majorant {
		require.InEpsilon(t, nearest(want.Value), PowerSumBound(nearest(want.A), want.K), 1e-14, "%+v", want)
	}
}

func TestATieIsNotRoundedUpButAHairAboveOneIs(t *testing.T) {
	require.Equal(t, 8, HalvingSteps(3, 1, 1, 1.0/24))
	require.Equal(t, 9, HalvingSteps(3, 1+1e-12, 1, 1.0/24))
	s := Setting[num.F64]{Order: 2, Lipschitz: 1, Diameter: 1}
	alpha := s.Hierarchy(1).Bound().Exponent
	for epsilon, K := range map[float64]int{10: 2, 1.0 / 32: 4, 1e-5: 100, 1e-10: 10000, 0.999999e-10: 10001} {
		require.Equal(t, K, s.schedule(alpha, 1, epsilon).K, "ε = %g", epsilon)
	}
}

func TestHarmonicNumbersPastTheDirectSum(t *testing.T) {
	for _, n := range []int{128, 129, 1000, 20000} {
		require.InEpsilon(t, halpern.Harmonic[num.DD](n).Float(), harmonic(float64(n)), 1e-15)
	}
}

// Section 1.2 calls the last level's sum summable. There a = 2/3, and Uₐ(K)
// grows without bound, as the integral of its terms does.
func TestTheLastLevelsSumGrowsLikeAPowerOfTheLogarithm(t *testing.T) {
	const a = 2.0 / 3
	for K, want := range map[int]float64{2: 17.6, 1024: 213.8, 1e6: 523.6} {
		require.InDelta(t, want, PowerSumBound(a, K), 0.05)
	}
	for _, blocks := range []float64{20, 25, 30} {
		top := 1 + harmonic(math.Exp2(blocks+1))
		integral := math.Pow(16, a) * 0.6 * math.Pow(top, 5.0/3) / math.Ln2
		require.InEpsilon(t, integral, PowerSumBound(a, int(math.Exp2(blocks))), 0.02)
	}
	require.InEpsilon(t, PowerSumBound(2, 1<<20), PowerSumBound(2, 1<<30), 1e-9, "at a > 2/3 it does converge")
}

// The paper gives C_𝒮 no value, yet the cap (8.2) needs one. With those derived
// here, the cap of p = 2 is a real number of queries and deeper ones are not.
func TestTheCapSaturatesInADeepHierarchy(t *testing.T) {
	for p, reachable := range map[int]bool{2: true, 3: false, 4: false, MaxOrder: false} {
		s := Setting[num.F64]{Order: p, Lipschitz: 1, Diameter: 1}
		top := s.Hierarchy(p - 1)
		require.True(t, isPositive(top.Bound().Constant))
		B := s.queryCap(top.Strong.Bound(), s.schedule(top.Bound().Exponent, 1, 1e-4), 1)
		require.Positive(t, B)
		require.Equal(t, reachable, B < saturated, "p = %d, B = %d", p, B)
	}
}
