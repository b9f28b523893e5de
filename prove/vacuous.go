package prove

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/vicheck/vicheck/prove/internal/check"
	"github.com/vicheck/vicheck/prove/internal/program"
)

// This file judges what the search finds about claims that hold for an empty reason.

var errContradictory = errors.New("nothing satisfies the hypotheses, so they would prove anything")

// asserting returns the programme with the same hypotheses and the goal left ≤ right.
func (e *evidence) asserting(left, right program.Form) *program.Program {
	p := e.reduced.Program
	p.Left, p.Right = []program.Form{left}, right
	return &p
}

// contradiction returns an error that names the hypotheses, if the checker accepts the proof that they give 1 ≤ 0.
func (e *evidence) contradiction(ctx context.Context, proof program.Proof) error {
	const mostNamed = 6
	absurd := e.asserting(program.Constant(program.One), program.Zero())
	if _, err := check.Proof(ctx, absurd, proof); err != nil {
		return nil
	}
	var names []string
	for i, multiplier := range proof.Multipliers {
		if multiplier != nil && multiplier.Sign() > 0 {
			names = append(names, e.reduced.Hypotheses[i].Name)
		}
	}
	if len(names) > mostNamed {
		names = append(names[:mostNamed], fmt.Sprintf("%d more", len(names)-mostNamed))
	}
	return fmt.Errorf("%w; given the equations, these cannot all hold: %s", errContradictory, strings.Join(names, "; "))
}

// A prover is a finder of proofs.
type prover func(context.Context, *program.Program) (proof program.Proof, found bool)

// forcesZero reports whether the claim is proved, and its hypotheses force both its sides to 0. With left ≤ right, it
// is enough that right ≤ 0 and 0 ≤ left.
func (e *evidence) forcesZero(ctx context.Context, find prover) bool {
	proves := func(left, right program.Form) bool {
		p := e.asserting(left, right)
		proof, found := find(ctx, p)
		if !found {
			return false
		}
		_, err := check.Proof(ctx, p, proof)
		return err == nil && program.Rational(proof.Factor).Equal(program.One)
	}
	mayBeNegative := func(left program.Form) bool { return !proves(program.Zero(), left) }
	return e.status() == Proved && proves(e.reduced.Right, program.Zero()) &&
		!slices.ContainsFunc(e.reduced.Left, mayBeNegative)
}
