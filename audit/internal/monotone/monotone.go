// Package monotone looks for a proof or a refutation of monotonicity, within a
// budget of work. It is a finder: whatever it returns was made by package proof,
// so a mistake here costs an answer and never gives a wrong one.
//
// Every question comes down to the sign of a quadratic form. affine.go asks it once, for
// the operator's matrix. formula.go asks it for each box on which the checker has bounded
// the Jacobian. form.go restricts a form to the directions within the domain (hull.go),
// and view.go then tries these methods, the cheapest first:
//
//   - dominance.go scales a large matrix until it is diagonally dominant;
//   - negative.go looks, in floating point, for a direction in which the form is negative;
//   - nullspace.go splits the exact null vectors off a singular form;
//   - cholesky.go writes a definite form as a sum of squares, less a modulus from modulus.go;
//   - rational.go eliminates in exact arithmetic, where floating point has failed.
//
// refute.go turns a negative direction into two points of the domain. settings.go
// holds every tolerance and limit.
package monotone

import (
	"context"
	"math/big"

	"github.com/vicheck/vicheck/audit/internal/check"
	"github.com/vicheck/vicheck/audit/internal/monotone/proof"
	"github.com/vicheck/vicheck/internal/exact/interval"
	"github.com/vicheck/vicheck/internal/system/work"
	"github.com/vicheck/vicheck/problem/formula"
)

// A Domain is a set, with the auditor's means of exploring it.
type Domain struct {
	Set check.Domain
	// Inside returns a point of the set, in its relative interior if it can, or nil.
	Inside func() []*big.Rat
	// Try runs a search that calls the finders of Set, and cuts it short past the given work.
	Try func(budget float64, search func())
}

// A Result is what was shown: a Bound, a Refutation, or neither.
type Result struct {
	Bound      proof.Bound
	Refutation *proof.Refutation

	domain       *proof.Domain    // nil if it was not needed
	program      *formula.Program // nil for an affine operator
	onWholeSpace bool             // whether an affine operator's proof made no use of the domain
}

// Everywhere reports whether the operator is affine, and proved to be monotone on the whole space.
func (r *Result) Everywhere() bool { return r.onWholeSpace }

// Distance is [proof.Distance] for this result.
func (r *Result) Distance(
	ctx context.Context, x []interval.Interval, residual interval.Interval,
) (_ interval.Interval, ok bool) {
	return proof.Distance(ctx, r.program, r.domain, r.Bound, x, residual)
}

// untilSpent runs a step on what is left of the meter's budget. If that ends first,
// the step is dropped where it stands and the caller goes on with what it already has.
func untilSpent(meter *work.Meter, step func()) {
	_ = meter.Run(meter.Context(), work.Unlimited, step)
}
