package num

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

const referenceBits = 400

func exact(x DD) *big.Float {
	sum := new(big.Float).SetPrec(referenceBits).SetFloat64(x.Hi)
	return sum.Add(sum, big.NewFloat(x.Lo))
}

func fresh() *big.Float { return new(big.Float).SetPrec(referenceBits) }

// unitsOff returns the relative error of got, in double-double roundings.
func unitsOff(got DD, want *big.Float) float64 {
	relative, _ := fresh().Quo(fresh().Sub(exact(got), want), want).Float64()
	return math.Abs(relative) / Unit[DD]()
}

func randomDD(random *rand.Rand, scale float64) DD {
	high := random.NormFloat64() * scale
	return orderedSum(high, high*0x1p-53*(random.Float64()-0.5))
}

// seriesExp sums the exponential series, whose terms cancel by under 200 bits
// for |x| < 60.
func seriesExp(x *big.Float) *big.Float {
	sum, term := fresh().SetInt64(1), fresh().SetInt64(1)
	for k := 1.0; k < 400; k++ {
		sum.Add(sum, term.Quo(term.Mul(term, x), big.NewFloat(k)))
	}
	return sum
}

func TestDoubleDoubleAgreesWithBigFloat(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		a, b := randomDD(random, math.Exp(10*random.NormFloat64())), randomDD(random, 1)
		nearA := DD{-a.Hi, a.Lo * random.Float64()}
		require.Less(t, unitsOff(a.Add(b), fresh().Add(exact(a), exact(b))), 1.0)
		require.Less(t, unitsOff(a.Add(nearA), fresh().Add(exact(a), exact(nearA))), 1.0)
		require.Less(t, unitsOff(a.Sub(b), fresh().Sub(exact(a), exact(b))), 1.0)
		require.Less(t, unitsOff(a.Mul(b), fresh().Mul(exact(a), exact(b))), 2.0)
		require.Less(t, unitsOff(a.Scale(b.Hi), fresh().Mul(exact(a), big.NewFloat(b.Hi))), 2.0)
		require.Less(t, unitsOff(a.Div(b), fresh().Quo(exact(a), exact(b))), 4.0)
		require.Less(t, unitsOff(a.Abs().Sqrt(), fresh().Sqrt(fresh().Abs(exact(a)))), 2.0)
		require.Equal(t, exact(a).Cmp(exact(nearA.Neg())) < 0, a.Less(nearA.Neg()))
	}
}

func TestExpAndLogAgreeWithTheSeries(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for i := range 300 {
		x := randomDD(random, []float64{1e-9, 1, 12}[i%3])
		allowed := 4 * (1 + math.Abs(x.Hi))
		require.Less(t, unitsOff(x.Exp(), seriesExp(exact(x))), allowed)
		power := DD{Hi: math.Exp(x.Hi)}
		require.Less(t, unitsOff(power, seriesExp(exact(power.Log()))), allowed)
	}
}

func TestEdgesOfTheRange(t *testing.T) {
	nan := DD{Hi: math.NaN()}
	require.Equal(t, DD{}, DD{}.Sqrt())
	require.Equal(t, DD{}, DD{Hi: -1e4}.Exp())
	require.Equal(t, DD{}, DD{Hi: 1}.Log())
	require.True(t, math.IsInf(DD{Hi: 1e4}.Exp().Hi, 1))
	require.True(t, math.IsInf(DD{Hi: 1}.Div(DD{}).Hi, 1))
	require.True(t, math.IsNaN(DD{Hi: -1}.Log().Hi))
	for _, x := range []DD{Max(nan, DD{}), Max(DD{}, nan), Min(nan, DD{}), Min(DD{}, nan), Vec[DD]{nan, {}}.Norm()} {
		require.True(t, math.IsNaN(x.Hi))
	}
	require.False(t, Vec[F64]{0, F64(math.Inf(-1))}.IsFinite())
	require.InEpsilon(t, 5e-200, VecOf[F64]([]float64{3e-200, 4e-200}).Size(), 1e-15)
	require.InEpsilon(t, 5e200, VecOf[DD]([]float64{3e200, 4e200}).Size(), 1e-15)
}

func TestPowersAndFactorials(t *testing.T) {
	require.Equal(t, []F64{1, 3, 243, 1.0 / 9}, []F64{Pow[F64](3, 0), Pow[F64](3, 1), Pow[F64](3, 5), Pow[F64](3, -2)})
	require.Equal(t, []float64{1, 1, 120}, []float64{Factorial(0), Factorial(1), Factorial(5)})
}

func solvesToWorkingPrecision[T Real[T]](t *testing.T) {
	// The zero in the corner forces a row exchange.
	matrix := func() Mat[T] { return Mat[T]{3, 3, VecOf[T]([]float64{0, 3, 1, 7, 1, 2, 1, 1, 5})} }
	want := Vec[T]{Ratio[T](1, 3), Ratio[T](-2, 7), Of[T](4)}
	got := matrix().Apply(want)
	require.True(t, matrix().Solve(got))
	require.Less(t, got.Distance(want).Float(), 32*Unit[T]())
	require.False(t, Mat[T]{2, 2, VecOf[T]([]float64{1, 2, 2, 4})}.Solve(VecOf[T]([]float64{1, 1})))
}

func TestSolve(t *testing.T) {
	t.Run("float64", solvesToWorkingPrecision[F64])
	t.Run("double-double", solvesToWorkingPrecision[DD])
}

func TestConjugate(t *testing.T) {
	m, b := Mat[F64]{2, 2, Vec[F64]{1, 2, 3, 4}}, Mat[F64]{2, 2, Vec[F64]{0, 1, 2, 0}}
	require.Equal(t, Vec[F64]{4, 6, 4, 4}, m.Conjugate(b).Data)
}

func TestALongSumStaysAccurate(t *testing.T) {
	const n = 1_000_000
	tenths := slices.Repeat([]float64{0.1}, n)
	require.InEpsilon(t, 100, VecOf[F64](tenths).Size(), 16*Unit[F64]())
	thirds := slices.Repeat(Vec[DD]{Ratio[DD](1, 3)}, n)
	require.Less(t, unitsOff(thirds.Norm(), fresh().Quo(big.NewFloat(1000), big.NewFloat(3))), 16.0)
}
