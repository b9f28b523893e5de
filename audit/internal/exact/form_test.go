package exact

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func drawMatrix(t *rapid.T, n int) [][]*big.Rat {
	m := make([][]*big.Rat, n)
	for i := range m {
		m[i] = Vector{drawInts(t, n), big.NewInt(rapid.Int64Range(1, 7).Draw(t, "denominator"))}.Rats()
	}
	return m
}

// pairing returns uᵀMv + vᵀMu, term by term.
func pairing(m [][]*big.Rat, u, v []*big.Int) *big.Rat {
	sum := new(big.Rat)
	for i, row := range m {
		for j, entry := range row {
			weight := new(big.Rat).SetInt(new(big.Int).Add(mul(u[i], v[j]), mul(v[i], u[j])))
			sum.Add(sum, weight.Mul(weight, entry))
		}
	}
	return sum
}

func TestAFormHasTheValuesOfItsMatrix(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 6).Draw(t, "n")
		m, z := drawMatrix(t, n), drawInts(t, n)
		f, ok := NewForm(m)
		require.True(t, ok)
		assert.Equal(t, pairing(m, z, z).String(), new(big.Rat).SetFrac(shift(formAt(f.Num, z), 1), f.Den).String())
	})
}

func TestSignOnAPlaneAgainstItsTwoByTwoForm(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m, u, v := drawMatrix(t, 4), drawInts(t, 4), drawInts(t, 4)
		u[0], u[1], v[0], v[1] = one, zero, zero, one
		for i := range m {
			m[i][i].Add(m[i][i], big.NewRat(rapid.Int64Range(0, 4).Draw(t, "shift"), 1))
		}
		a, b, c := pairing(m, u, u), pairing(m, u, v), pairing(m, v, v)
		least := min(a.Sign(), c.Sign(), new(big.Rat).Mul(a, c).Cmp(b.Mul(b, b)))

		f, _ := NewForm(m)
		plane := []Row{NewRow(u), NewRow(v)}
		got := f.SignOn(plane, 1e9)
		require.Equal(t, [2]bool{least < 0, least >= 0}, [2]bool{got.Negative != nil, got.Semidefinite})
		if z := got.Negative; z != nil {
			assert.Negative(t, pairing(m, z, z).Sign())
			assert.True(t, NewRow(z).equal(NewRow(Combine(4, plane, z[:2]))), "the witness is in the plane")
		}
		// With no work allowed, a negative direction outside the plane is no witness.
		hurried := f.SignOn(plane, 0)
		assert.Nil(t, hurried.Negative)
		assert.False(t, hurried.Semidefinite && least < 0)
	})
}

func TestAPlaneMayHaveAModulusThatTheSpaceLacks(t *testing.T) {
	f := Form{identity(3), one}
	f.Num[2][2] = zero
	got := f.SignOn([]Row{Unit(0), Unit(1)}, 1e9)
	require.NotNil(t, got.Modulus)
	assert.True(t, got.Modulus.Cmp(big.NewRat(9, 10)) > 0 && got.Modulus.Cmp(big.NewRat(1, 1)) <= 0, got.Modulus)
}

func TestEliminationGivesWayWhenItsWorkIsSpent(t *testing.T) {
	assert.Equal(t, Sign{}, eliminate(identity(30), 1e5))
	assert.Equal(t, Sign{Semidefinite: true, Definite: true}, eliminate(identity(30), 1e6))

	long := symmetric(4, func(i, j int) *big.Int { return shift(identity(4)[i][j], 6400) })
	assert.Equal(t, Sign{}, eliminate(long, 1e6))
	assert.True(t, eliminate(long, 1e8).Definite)
}

func TestMaximizeOnAnUnboundedWedge(t *testing.T) {
	// 0 ≤ y and x + 10¹²·y ≤ 10¹²: the tip (10¹², 0) is far beyond the nearest boundaries.
	wedge := Polyhedron{{NewRow(pair(0, -1)), new(big.Rat)}, {NewRow(pair(1, 1e12)), big.NewRat(1e12, 1)}}
	from := Vector{pair(0, 1), big.NewInt(2)}
	tip, bounded := wedge.Maximize(Vector{pair(1, 0), one}, from)
	require.True(t, bounded)
	assert.Equal(t, []string{"1000000000000", "0"}, []string{tip.Rats()[0].RatString(), tip.Rats()[1].RatString()})

	_, bounded = wedge.Maximize(Vector{pair(0, 1), one}, from)
	assert.False(t, bounded)
}
