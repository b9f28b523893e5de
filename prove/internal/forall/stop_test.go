package forall_test

import (
	"context"
	"encoding/json"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/prove/internal/check"
	"github.com/vicheck/vicheck/prove/internal/forall"
	"github.com/vicheck/vicheck/prove/internal/lang"
	"github.com/vicheck/vicheck/prove/internal/program"
)

// A countdown is a context that ends once it has been asked so many times.
type countdown struct {
	context.Context
	left int
}

func (c *countdown) Err() error {
	c.left--
	if c.left < 0 {
		return context.Canceled
	}
	return nil
}

// requireStopsAnywhere ends the context at each of the moments at which run asks, and returns what a whole run gives.
func requireStopsAnywhere(t *testing.T, run func(context.Context) error) error {
	t.Helper()
	for moment := 0; ; moment++ {
		ctx := &countdown{t.Context(), moment}
		err := run(ctx)
		if ctx.left >= 0 {
			require.Positive(t, moment, "it never asks")
			return err
		}
		require.ErrorIs(t, err, context.Canceled, "at moment %d", moment)
	}
}

// Several steps return nonsense once they are stopped, which must become neither a proof nor a fault of the proof.
func TestAStoppedCheckOfATheoremSaysOnlyThat(t *testing.T) {
	theorem := parsed(t, "param γ in [-1, 1]; c = 1/(γ^2 + 1); point x, y, z; assume z = x + y; assume z = 2*x; "+
		"show 0 <= γ^2*|x|^2 + dot(z, y)/3")
	var certificate forall.Certificate
	text := concluding(identity(square("γ^2"), `"signs": ["γ^2 + 1"]`))
	require.NoError(t, json.Unmarshal([]byte(text), &certificate))
	require.NoError(t, requireStopsAnywhere(t, func(ctx context.Context) error {
		_, err := forall.Check(ctx, theorem.Claim, theorem.Settings, &certificate)
		return err
	}))
}

func TestAStoppedCheckOfAProofOrACaseSaysOnlyThat(t *testing.T) {
	instance, err := parsed(t, "operator F: firmly_nonexpansive; point x, y; show |F(x) - F(y)| <= |x - y|").
		At(nil, lang.Exactly)
	require.NoError(t, err)
	reduced, err := check.Reduce(t.Context(), instance.Model)
	require.NoError(t, err)
	zero, one, two := []*big.Rat{new(big.Rat)}, []*big.Rat{big.NewRat(1, 1)}, []*big.Rat{big.NewRat(2, 1)}
	require.NoError(t, requireStopsAnywhere(t, func(ctx context.Context) error {
		_, err := check.Proof(ctx, &reduced.Program, program.Proof{Factor: one[0], Weights: one, Multipliers: two})
		return err
	}))
	c := program.Case{Metric: one, Vectors: [][]*big.Rat{one, zero, one, zero}}
	for _, matrix := range [][][]*big.Rat{nil, {one}} {
		require.NoError(t, requireStopsAnywhere(t, func(ctx context.Context) error {
			_, err := check.Case(ctx, instance.Model, c.With([][][]*big.Rat{matrix}))
			return err
		}))
	}
}
