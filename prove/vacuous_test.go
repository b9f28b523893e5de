package prove

import (
	"context"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/internal/system/lists"
	"github.com/vicheck/vicheck/prove/internal/find"
	"github.com/vicheck/vicheck/prove/internal/program"
)

func TestOnlyACheckedContradictionIsReportedWithTheHypothesesThatItUses(t *testing.T) {
	e := noEvidence(t, "point x; assume |x|^2 <= 5; for i in 1..8: assume |x|^2 <= -i; show 0 <= |x|^2")
	with := func(multipliers ...int64) error {
		proof := proofOfFactor(1, 1)
		proof.Multipliers = make([]*big.Rat, len(e.reduced.Hypotheses))
		copy(proof.Multipliers, lists.Map(multipliers, func(m int64) *big.Rat { return big.NewRat(m, 1) }))
		return e.contradiction(t.Context(), proof)
	}
	names := lists.Map(e.reduced.Hypotheses, func(h program.Hypothesis) string { return h.Name })
	require.NoError(t, with(1))
	require.ErrorIs(t, with(0, 1), errContradictory)
	assert.True(t, strings.HasSuffix(with(0, 1).Error(), "cannot all hold: "+names[1]))
	assert.True(t, strings.HasSuffix(with(0, 1, 1, 1, 1, 1, 1).Error(), "; "+names[6]))
	assert.True(t, strings.HasSuffix(with(0, 1, 1, 1, 1, 1, 1, 1, 1).Error(), "; "+names[6]+"; 2 more"))
}

func TestBothSidesAreSaidToBeZeroOnlyIfThatIsProved(t *testing.T) {
	offering := func(factor int64, found bool) prover {
		return func(context.Context, *program.Program) (program.Proof, bool) { return proofOfFactor(factor, 1), found }
	}
	const zero = "point x; assume x = 0; show |x|^2 <= 2*|x|^2"
	for name, c := range map[string]struct {
		claim string
		find  prover
		want  bool
	}{
		"both are zero":         {zero, find.Prove, true},
		"no proof is found":     {zero, offering(1, false), false},
		"the right is positive": {"point x; show 0 <= |x|^2", offering(1, true), false},
		"the left is negative":  {"point x; show -|x|^2 <= 0", offering(1, true), false},
		"the factor is 0":       {"point x; show -|x|^2 <= 0", offering(0, true), false},
	} {
		e := noEvidence(t, c.claim)
		assert.False(t, e.forcesZero(t.Context(), c.find), "%s, before the claim is proved", name)
		require.NoError(t, e.addProof(t.Context(), proofOfFactor(1, 1)), name)
		assert.Equal(t, c.want, e.forcesZero(t.Context(), c.find), name)
	}
}
