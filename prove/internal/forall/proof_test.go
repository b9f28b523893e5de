package forall_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/prove/internal/forall"
	"github.com/vicheck/vicheck/prove/internal/lang"
	"github.com/vicheck/vicheck/prove/internal/program"
)

// evidentLeaf proves a goal whose right side less its left is a sum of squares.
func evidentLeaf() *forall.Piece {
	return &forall.Piece{Identity: &forall.Identity{Weights: []string{"1"}}}
}

// The sum is one norm where n = 1, and a scalar elsewhere. Neither an invariant nor a piece with no point counts.
func TestAProofSaysWhetherOnlySomePiecesAreSquared(t *testing.T) {
	const sum = "sum(t in 1..n: |x|)"
	for _, c := range []struct {
		shown, cutAt string
		mixed        bool
	}{
		{sum + " <= " + sum, "1", true},
		{"|x| <= |x|", "1", false},
		{"|x| <= |x|", "-1", false},
		{"|x|^2 <= |x|^2", "1", false},
	} {
		theorem, leaf := parsed(t, "param n = 0..; point x; show "+c.shown), evidentLeaf()
		split := &forall.Cut{Parameter: "n", At: c.cutAt, Below: leaf, Equal: leaf, Above: leaf}
		proof, err := forall.Check(t.Context(), theorem.Claim, theorem.Settings, &forall.Certificate{
			Defined:    &forall.Piece{},
			Invariants: []forall.Induction{{Invariant: "for t in 0..n: invariant 0 <= 0", Base: leaf, Step: leaf}},
			Conclusion: &forall.Piece{Cut: split},
		})
		require.NoError(t, err, c)
		assert.Equal(t, c.mixed, proof.Mixed, c)
		for _, l := range proof.Leaves {
			assert.Equal(t, l.Trivial, l.Reduced == nil, c)
		}
	}
}

// The caller goes on to report the settings as those of its verdict.
func TestWideningLeavesTheGivenSettingsAlone(t *testing.T) {
	theorem := parsed(t, "param n = 5; show 0 <= n")
	wider, err := forall.Widen(theorem, []string{"n"})
	require.NoError(t, err)
	assert.Equal(t, "5 5..", theorem.Settings[0].String()+" "+wider.Settings[0].String())

	theorem.Settings[0].Value = program.Whole(10).Power(60_000)
	_, err = forall.Widen(theorem, []string{"n"})
	assert.ErrorContains(t, err, "digits")
}

func TestALeafMayLieWithinAHundredCuts(t *testing.T) {
	theorem, goal := parsed(t, "param γ > 0; show 0 <= 0"), lang.Goal{Kind: lang.Conclusion}
	cuts := slices.Repeat([]lang.Cut{{Parameter: "γ", Side: lang.Below, At: "1"}}, 101)
	_, err := forall.CheckGoal(t.Context(), theorem, goal, cuts[:100], evidentLeaf())
	require.NoError(t, err)
	_, err = forall.CheckGoal(t.Context(), theorem, goal, cuts, evidentLeaf())
	require.ErrorContains(t, err, "more than 100 cuts")
}

func TestExpandingGivesOneTermForEachPairInOrder(t *testing.T) {
	const claim = "point a, b, c, d; show 0 <= dot(a + b + c + d, a - b + 2*c + 3*d)"
	instance, err := parsed(t, claim).At(nil, lang.Exactly)
	require.NoError(t, err)
	var terms []string
	for _, term := range forall.Expand(t.Context(), instance.Right).Terms {
		u, v := instance.Vectors[term.U[0].Index], instance.Vectors[term.V[0].Index]
		terms = append(terms, term.Coefficient.String()+u+v)
	}
	assert.Equal(t, "[1aa 3ac 4ad -1bb 1bc 2bd 2cc 5cd 3dd]", fmt.Sprint(terms))
}
