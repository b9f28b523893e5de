package exact

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
)

func pair(a, b int64) []*big.Int { return []*big.Int{big.NewInt(a), big.NewInt(b)} }

// A support names the rows of a conflict, which Hull then takes for equations.
func TestAGeneratorOfWeightZeroLeavesTheSupport(t *testing.T) {
	d := decompose([]Row{Unit(0), Unit(1)}, Vector{pair(5, 0), one}, []int{0, 1})
	assert.Equal(t, []int{0}, d.support)
}

func TestTheCentreOfASliverIsInside(t *testing.T) {
	// Most boundaries are far from the origin, but one is very near.
	sliver := Polyhedron{
		{Unit(0).Neg(), new(big.Rat)}, {Unit(0), big.NewRat(1, 1e12)},
		{Unit(1), big.NewRat(1, 1)}, {Unit(1).Neg(), big.NewRat(1, 1)},
	}
	center, basis := sliver.Hull(Vector{pair(0, 0), one})
	assert.Len(t, basis, 2)
	for _, h := range sliver {
		assert.Equal(t, 1, h.Side(NewVector(center)))
	}
}

func TestPrimitiveCancelsTheCommonFactor(t *testing.T) {
	assert.True(t, NewRow(pair(6, -9)).Primitive().equal(NewRow(pair(2, -3))))
}

func TestAFormPastTheMemoryLimitIsRefused(t *testing.T) {
	const n = 1000
	row := make([]*big.Rat, n)
	for j := range row {
		row[j] = new(big.Rat)
	}
	row[0] = PowerOfTwo(-4000) // a denominator that all 10⁶ entries would share
	m := make([][]*big.Rat, n)
	for i := range m {
		m[i] = row
	}
	_, ok := NewForm(m)
	assert.False(t, ok)
}

func TestEliminationDoesNotCopyAMatrixThatItCannotAfford(t *testing.T) {
	blank := symmetric(30, func(int, int) *big.Int { return zero })
	assert.Equal(t, Sign{}, eliminate(blank, 1e5))
	assert.Equal(t, Sign{Semidefinite: true}, eliminate(blank, 1e6))
}
