package prove

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/vicheck/vicheck/internal/exact/rational"
	"github.com/vicheck/vicheck/prove/internal/affine"
	"github.com/vicheck/vicheck/prove/internal/check"
	"github.com/vicheck/vicheck/prove/internal/find"
	"github.com/vicheck/vicheck/prove/internal/program"
)

// search offers the checker whatever the finders come up with. It fails only if
// the hypotheses are proved contradictory.
func (e *evidence) search(ctx context.Context) error {
	model := e.instance.Model
	isLoose := len(looseOperators(model)) > 0
	solve := find.Solve
	if isLoose {
		solve = find.SolveRelaxed
	}
	found := solve(ctx, &e.reduced.Program)
	if found.Contradiction != nil {
		if err := e.contradiction(ctx, *found.Contradiction); err != nil {
			return err
		}
	}
	for _, proof := range found.Proofs {
		_ = e.addProof(ctx, proof) // a wrong witness is only left out
	}
	twoValued := e.addCases(ctx, e.reduced, found.Cases)
	if e.status() == Undecided {
		e.searchWithZeros(ctx)
	}
	if isLoose && !e.attained() {
		const quick = 40 // hypotheses; with more, a proved claim's lower ratio is left to the matrices
		if model = narrowed(model, 0); e.status() != Proved || len(e.reduced.Hypotheses) <= quick {
			twoValued = e.addCasesOf(ctx, model) || twoValued
		}
		e.addAffineCases(ctx)
	}
	e.addMemberCases(ctx)
	// A worst case may put two results of one call at one point. Moving the points apart costs it little.
	for _, slope := range []int{8, 1e3, 1e6} {
		if twoValued && !e.attained() {
			e.addCasesOf(ctx, withSlopeAtMost(model, slope))
		}
	}
	if e.admissible == nil {
		e.addOrigin(ctx)
	}
	if e.worst == nil {
		e.bothSidesZero = e.forcesZero(ctx, find.Prove)
	}
	count := len(e.reduced.Hypotheses)
	if e.status() == Undecided && ctx.Err() == nil && count > find.MostHypotheses {
		e.remarks = append(e.remarks, fmt.Sprintf("of its %d hypotheses at most %d could be used at once, "+
			"and --sdpa exports it for another solver", count, find.MostHypotheses))
	}
	return nil
}

// addOrigin offers the case in which every unknown is 0, which meets most claims' hypotheses.
func (e *evidence) addOrigin(ctx context.Context) {
	origin := program.Case{Vectors: make([][]*big.Rat, e.reduced.Vectors), Values: rational.Zeros(e.reduced.Values)}
	e.addCases(ctx, e.reduced, []program.Case{origin})
}

// attained reports whether no further case could tell the user more.
func (e *evidence) attained() bool {
	const closeEnough = 1e-6
	r := e.ratio()
	if e.status() == Undecided || r.Lower == nil || r.Upper == nil {
		return false
	}
	return *r.Upper-*r.Lower <= closeEnough*max(*r.Upper, -*r.Upper)
}

// addCasesOf searches a model with more hypotheses than the claim's, and the same unknowns.
func (e *evidence) addCasesOf(ctx context.Context, restricted program.Model) (twoValued bool) {
	reduced, err := check.Reduce(ctx, restricted)
	return err == nil && e.addCases(ctx, reduced, find.Cases(ctx, &reduced.Program))
}

// addCases reports whether a case was refused because one call had two results.
func (e *evidence) addCases(ctx context.Context, reduced *check.Reduction, cases []program.Case) (twoValued bool) {
	for _, c := range cases {
		err := e.offerWithMembers(ctx, reduced.Expand(c).With(make([][][]*big.Rat, len(e.instance.Objects))))
		twoValued = twoValued || errors.Is(err, check.ErrTwoValues)
	}
	return twoValued
}

// addAffineCases tries matrices: a few for a claim that is decided, and many for one that is not.
func (e *evidence) addAffineCases(ctx context.Context) {
	const few, many = 12, 150
	operators := boundedOperators(e.instance.Model)
	if len(operators) == 0 {
		return
	}
	try := func(options affine.Options) {
		for _, c := range affine.Cases(ctx, e.instance.Model, operators, options) {
			_ = e.offerWithMembers(ctx, c.With(c.Matrices))
		}
	}
	if try(affine.Options{Trials: few, Unconstrained: true}); e.status() == Undecided {
		try(affine.Options{Trials: many, Unconstrained: true})
	}
	if e.status() == Undecided {
		try(affine.Options{Trials: many / 2, Unconstrained: true, ByExcess: true})
	}
	hasSet := slices.ContainsFunc(e.instance.Objects, func(o program.Object) bool { return o.Kind == program.Set })
	if hasSet && e.status() == Undecided {
		try(affine.Options{Trials: many / 4})
	}
}

// withSlopeAtMost assumes that the results of one call differ by at most slope times as much as its arguments.
func withSlopeAtMost(m program.Model, slope int) program.Model {
	m.Assumptions = slices.Clone(m.Assumptions)
	for _, object := range m.Objects {
		for i, a := range object.Samples {
			for _, b := range object.Samples[:i] {
				if a.Call == b.Call && a.Call == program.ElementCall {
					d, e := a.Argument.Minus(b.Argument), a.G.Minus(b.G)
					form := program.Zero().PlusDot(program.Whole(slope).Squared(), d, d).PlusDot(program.MinusOne, e, e)
					m.Assumptions = append(m.Assumptions, program.Hypothesis{Form: form})
				}
			}
		}
	}
	return m
}
