package notation

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestBoundsAreRoundedUp(t *testing.T) {
	for bound, want := range map[float64]string{0: "0", 1.231e-9: "1.24e-09", 9.991: "10", 0.5: "0.5"} {
		require.Equal(t, want, RoundedUp(bound, 3))
	}
	require.Equal(t, "3e-09", RoundedUp(2.1e-9, 1))
	require.Equal(t, "+Inf", RoundedUp(math.Inf(1), 3))

	random := rand.New(rand.NewPCG(1, 2))
	for range 5000 {
		x, digits := math.Pow(10, 600*random.Float64()-300), 1+random.IntN(6)
		printed, err := strconv.ParseFloat(RoundedUp(x, digits), 64)
		require.NoError(t, err)
		require.GreaterOrEqual(t, printed, x)
		require.Less(t, printed-x, x*math.Pow10(1-digits), "more than a unit in the last place")
	}
}

func TestVectorsMatricesAndSumsAreWrittenAsOnPaper(t *testing.T) {
	for _, c := range [][2]string{
		{Number(math.Copysign(0, -1)), "0"},
		{Vector(nil), "()"},
		{Vector([]float64{-2.5}), "−2.5"},
		{Vector([]float64{1, 1.0 / 3}), "(1, 0.333333)"},
		{Matrix(nil), "[]"},
		{Matrix([][]float64{{}}), "[]"},
		{Matrix([][]float64{{7}}), "7"},
		{Matrix([][]float64{{1, 2}}), "[1 2]"},
		{Matrix([][]float64{{1}, {2}}), "[1; 2]"},
		{Sum("", "0"), "0"},
		{Sum("0", Times("−1", "x"), Times("0", "y"), Times("2", "z"), "−3"), "−x + 2·z − 3"},
		{Superscript(190), "¹⁹⁰"},
	} {
		require.Equal(t, c[1], c[0])
	}
}
