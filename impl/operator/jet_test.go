package operator

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/impl/num"
)

type vec = num.Vec[num.F64]

// cubic is (1 + s₀ + 2s₁ + s₀²s₁, 2 + 4s₀ + s₁ + 3s₁² + (s₀ + s₁)³), with a
// part of each kind.
var cubic = Jet[num.F64]{
	Value:     vec{1, 2},
	Shift:     1,
	Linear:    num.Stack(2, []vec{{0, 2}, {4, 0}}),
	Ridges:    []RidgeJet[num.F64]{{Out: vec{0, 1}, In: vec{1, 1}, Derivatives: vec{0, 0, 6}}},
	Monomials: []Monomial[num.F64]{{Row: 0, Variables: []int{0, 0, 1}, Coefficient: 1}, {Row: 1, Variables: []int{1, 1}, Coefficient: 3}},
}

func TestJetOfAPolynomialWorkedByHand(t *testing.T) {
	require.Equal(t, vec{21, 165}, cubic.Taylor(vec{2, 3}))
	require.Equal(t, vec{13, 6, 79, 94}, cubic.Jacobian(vec{2, 3}).Data)
	require.Equal(t, vec{1, 2}, cubic.Tensor(0))
	require.Equal(t, vec{1, 4, 2, 1}, cubic.Tensor(1))
	require.Equal(t, vec{0, 0, 0, 0, 0, 0, 0, 6}, cubic.Tensor(2))
	require.Equal(t, vec{0, 6, 2, 6, 2, 6, 0, 6, 2, 6, 0, 6, 0, 6, 0, 6}, cubic.Tensor(3))
	require.Equal(t, make(vec, 32), cubic.Tensor(4))
}

func TestRestrictedJetIsTheJetAlongTheSubspace(t *testing.T) {
	u := vec{0.6, 0.8}
	line := cubic.Restricted(num.Stack(2, []vec{u}))
	require.InEpsilon(t, u.Dot(cubic.Taylor(vec{3, 4})).Float(), line.Taylor(vec{5})[0].Float(), 1e-14)
	require.InEpsilon(t, u.Dot(cubic.Jacobian(vec{3, 4}).Apply(u)).Float(), line.Jacobian(vec{5}).Data[0].Float(), 1e-14)
	require.InEpsilon(t, u.Dot(cubic.Apply(u, u, u)).Float(), line.Tensor(3)[0].Float(), 1e-14)
	require.Equal(t, vec{1, 1}, cubic.Ridges[0].In, "the original is untouched")
}

func TestRegularizedAddsAKnownAffineTerm(t *testing.T) {
	square := RidgeSum[num.F64]{Offset: vec{0}, Ridges: []Ridge[num.F64]{{Out: vec{1}, In: vec{1}, Profile: Power[num.F64]{2}}}}
	G := Regularized[num.F64]{F: square, Mu: 3, Center: vec{1}}
	require.Equal(t, vec{17}, G.Value(vec{4}))
	require.Equal(t, vec{17 + 7}, G.Jet(vec{4}, 2).Taylor(vec{1}))
}

func TestAFlatRidgeLeavesNoTraceInAJet(t *testing.T) {
	f := RidgeSum[num.F64]{Offset: vec{1}, Ridges: []Ridge[num.F64]{{Out: vec{7}, In: vec{1}, Profile: Kink[num.F64]{3}}}}
	require.Equal(t, Jet[num.F64]{Value: vec{1}}, f.Jet(vec{-1}, 3))
}

func TestIsFiniteSeesEveryPart(t *testing.T) {
	nan := num.F64(math.NaN())
	require.True(t, cubic.IsFinite())
	for _, jet := range []Jet[num.F64]{
		{Value: vec{nan}},
		{Shift: nan},
		{Linear: num.Stack(1, []vec{{nan}})},
		{Ridges: []RidgeJet[num.F64]{{Derivatives: vec{nan}}}},
		{Ridges: []RidgeJet[num.F64]{{In: vec{nan}}}},
		{Ridges: []RidgeJet[num.F64]{{Out: vec{nan}}}},
		{Monomials: []Monomial[num.F64]{{Coefficient: num.F64(math.Inf(1))}}},
	} {
		require.False(t, jet.IsFinite())
	}
}
