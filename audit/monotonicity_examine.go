package audit

import (
	"context"
	"math/big"

	"github.com/vicheck/vicheck/audit/internal/check"
	"github.com/vicheck/vicheck/audit/internal/monotone"
	"github.com/vicheck/vicheck/internal/exact/interval"
	"github.com/vicheck/vicheck/internal/exact/rational"
	"github.com/vicheck/vicheck/problem"
)

// The methods of this file need a.mutex held.

func (a *Auditor) monotonicity(ctx context.Context) Monotonicity {
	r := a.examine(ctx)
	switch {
	case r.Refutation != nil:
		witness := &Witness{X: r.Refutation.X, Y: r.Refutation.Y, Pairing: *enclosure(r.Refutation.Pairing)}
		return Monotonicity{Status: Refuted, Witness: witness}
	case r.Bound.Proved():
		modulus, _ := interval.Point(r.Bound.Modulus()).Floats()
		return Monotonicity{Status: Proved, Modulus: modulus}
	}
	return Monotonicity{Status: Unknown}
}

// distance encloses the distance to the solution from a point of the domain with
// the given tangent residual. It is nil unless F is proved to be strongly
// monotone and to have a solution.
func (a *Auditor) distance(ctx context.Context, x []interval.Interval, residual interval.Interval) *Enclosure {
	distance, ok := a.examine(ctx).Distance(ctx, x, residual)
	if !ok {
		return nil
	}
	return enclosure(distance)
}

// examine keeps its result, unless the end of ctx may have cut the search short.
func (a *Auditor) examine(ctx context.Context) *monotone.Result {
	if a.monotone != nil {
		return a.monotone
	}
	r := a.examineAfresh(ctx)
	if ctx.Err() == nil {
		a.monotone = r
	}
	return r
}

func (a *Auditor) examineAfresh(ctx context.Context) *monotone.Result {
	domain := monotone.Domain{
		Set:    a.domain,
		Inside: func() []*big.Rat { return a.inside(ctx) },
		Try: func(budget float64, search func()) {
			_ = a.meter.Run(ctx, budget, search) // cut short, it has learnt less
		},
	}
	if game, ok := a.problem.Operator.(problem.Game); ok && game.ColumnPayoff == nil {
		// F is linear and skew, so every pairing is that of the zero matrix.
		zero := rational.Matrix{Columns: game.Dim(), Rows: make([][]rational.Entry, game.Dim())}
		return monotone.Affine(ctx, zero, domain)
	}
	if affine, ok := a.operator.(check.Affine); ok {
		return monotone.Affine(ctx, affine.Matrix, domain)
	}
	program, _ := problem.AsProgram(a.problem.Operator) // it compiled when a was made
	saddle, _ := a.problem.Operator.(problem.Saddle)
	return monotone.Formula(ctx, program, len(saddle.Min), domain)
}

// inside returns a point of the domain's relative interior or, where that would
// take long, any point of it. It returns nil if that would too.
func (a *Auditor) inside(ctx context.Context) (x []*big.Rat) {
	const budget = 3e8 // for each try on each factor: about a third of a second
	for k, finder := range a.finders {
		var part []*big.Rat
		// A try that is cut short leaves part nil.
		_ = a.meter.Run(ctx, budget, func() { part = finder.Inside() })
		if part == nil {
			_ = a.meter.Run(ctx, budget, func() { part = finder.Member() })
		}
		if len(part) != a.domain[k].Set.Dim() {
			return nil
		}
		x = append(x, part...)
	}
	return x
}
