package program

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
)

// The checker reads a hypothesis by its terms, so one that is 0 could hide that the others are all negative squares.
func TestAFormHasNoTermThatIsZero(t *testing.T) {
	x, y := Unit(0), Unit(1)
	product := Zero().PlusDot(One, x, y)
	for name, f := range map[string]Form{
		"the coefficient":       Zero().PlusDot(Number{}, x, y),
		"the first vector":      Zero().PlusDot(One, nil, y),
		"the second vector":     Zero().PlusDot(One, x, nil),
		"a multiple":            Zero().Plus(Number{}, product),
		"the first one's image": product.Substitute([]Vector{nil, y}, nil),
		"the other one's image": product.Substitute([]Vector{x, nil}, nil),
	} {
		assert.Empty(t, f.Terms, name)
	}
}

func TestTwoSumsWithOneFormShareNoTerms(t *testing.T) {
	roomy, square := Form{Terms: make([]Term, 0, 1)}, Zero().PlusDot(One, Unit(0), Unit(0))
	first, second := roomy.Plus(One, square), roomy.Plus(MinusOne, square)
	assert.Equal(t, "1 -1", fmt.Sprint(first.Terms[0].Coefficient, second.Terms[0].Coefficient))
}

func TestSubstitutingReplacesSlacksAndKeepsTheOriginal(t *testing.T) {
	m := Model{Objects: []Object{{Samples: []Sample{{Slacks: []Vector{Unit(0)}}}}}}
	image := m.Substitute([]Vector{Unit(5)}, nil)
	assert.Equal(t, Unit(5).Key(), image.Objects[0].Samples[0].Slacks[0].Key())
	assert.Equal(t, Unit(0).Key(), m.Objects[0].Samples[0].Slacks[0].Key())
}

func TestACombinationHasTheCoordinatesOfItsParts(t *testing.T) {
	pair := func(a, b int64) []*big.Rat { return []*big.Rat{big.NewRat(a, 1), big.NewRat(b, 1)} }
	c, v := Case{Metric: pair(1, 4), Vectors: [][]*big.Rat{pair(2, 3), pair(5, 7)}}, Sparse(pair(10, -1))
	assert.Equal(t, "[15/1 23/1]", fmt.Sprint(c.Coordinates(v)))
	assert.Equal(t, "[15 23]", fmt.Sprint(c.With(nil).Coordinates(v)))
}
