package monotone

import (
	"context"
	"math/big"

	"github.com/vicheck/vicheck/audit/internal/check"
	"github.com/vicheck/vicheck/audit/internal/monotone/proof"
	"github.com/vicheck/vicheck/internal/system/work"
	"github.com/vicheck/vicheck/problem/formula"
)

// Formula tries a proof on the domain's own bounds, then on what more can be
// learnt of the domain, then a refutation, and then a proof in pieces. For a saddle,
// minimized is the number of its minimising variables; otherwise it is 0.
func Formula(ctx context.Context, p *formula.Program, minimized int, d Domain) *Result {
	s := newFormulaSearch(p, minimized, d.Set)
	s.proveOnBounds(ctx)
	if s.domain == nil { // ctx had ended
		return &Result{}
	}
	if !s.isSettled() {
		s.center = d.Inside()
		s.proveOnInterior(ctx, d)
	}
	if !s.bound.Proved() {
		s.runStage(ctx, stageBudget, s.sample)
	}
	if !s.bound.Proved() && s.refutation == nil {
		s.mayCut = true
		s.runStage(ctx, stageBudget, s.prove)
	}
	return &Result{Bound: s.bound, Refutation: s.refutation, domain: s.domain, program: p}
}

// A formulaSearch is the examination of one operator given by formulas. It is the checker's [proof.Finder].
type formulaSearch struct {
	formFinder
	program   *formula.Program
	minimized int
	set       check.Domain
	terms     int // in the set's constraints
	isBox     bool

	domain  *proof.Domain
	formula *proof.Formula // nil if the Jacobian is too large
	center  []*big.Rat     // nil if no point of the domain was found
	mayCut  bool

	bound      proof.Bound
	refutation *proof.Refutation
}

func newFormulaSearch(p *formula.Program, minimized int, set check.Domain) *formulaSearch {
	s := &formulaSearch{formFinder: formFinder{meter: new(work.Meter)}, program: p, minimized: minimized, set: set}
	flat, polyhedral := set.Flatten()
	for _, row := range flat.Matrix.Rows {
		s.terms += len(row)
	}
	s.isBox = polyhedral && s.terms == 0
	return s
}

// runStage gives a stage a budget of its own. One that is cut short leaves what it has found in s.
func (s *formulaSearch) runStage(ctx context.Context, budget float64, stage func()) {
	_ = s.meter.Run(ctx, budget, stage)
}

// proveOnBounds is the first stage. It uses only the bounds and equations that are written in the set.
func (s *formulaSearch) proveOnBounds(ctx context.Context) {
	s.runStage(ctx, proofBudget, func() {
		s.domain = proof.NewDomain(s.meter, s.set)
		if len(s.program.Nodes) <= maxNodes {
			s.formula = proof.NewFormula(s.meter, s, s.program, s.minimized, s.domain)
		}
		s.prove()
	})
}

// isSettled reports whether there is a proof that knowing more of the domain is unlikely to improve.
func (s *formulaSearch) isSettled() bool {
	return s.bound.Strong() || s.bound.Proved() && (s.isBox || !s.canNarrow())
}

// proveOnInterior tries again on the relative interior, with the implied equations and a narrower box.
func (s *formulaSearch) proveOnInterior(ctx context.Context, d Domain) {
	if s.formula == nil || s.center == nil {
		return
	}
	if !s.isBox {
		s.runStage(ctx, stageBudget, func() { d.Try(exploringBudget, s.exploreDomain) })
	}
	s.runStage(ctx, proofBudget, func() {
		s.formula.UseInterior(s.center)
		s.prove()
	})
}

// prove runs the checker. If that fails, an earlier bound stands.
func (s *formulaSearch) prove() {
	if s.formula == nil {
		return
	}
	bound := s.formula.Prove()
	if bound.Proved() {
		s.bound = bound
	}
}

// exploreDomain looks for implied equations, and narrows the sides of the box that the Jacobian depends on.
func (s *formulaSearch) exploreDomain() {
	s.domain.AddImpliedEquations(s.meter, s.center)
	if s.canNarrow() {
		for _, i := range s.jacobianVariables() {
			s.domain.Narrow(s.center, i)
		}
	}
}

// canNarrow weighs two linear programmes for each side against the work allowed.
func (s *formulaSearch) canNarrow() bool {
	programmes := 2 * float64(len(s.jacobianVariables()))
	return programmes*programmeCost(float64(len(s.program.Variables)), float64(s.terms)) <= exploringBudget
}

// jacobianVariables returns the variables that occur in the Jacobian.
func (s *formulaSearch) jacobianVariables() (variables []int) {
	for _, n := range s.formula.Jacobian().Program.Nodes {
		if n.Op == formula.Var {
			variables = append(variables, n.A)
		}
	}
	return variables
}

// Bound implements [proof.Finder].
func (s *formulaSearch) Bound(form *proof.Form, wantModulus bool) proof.Bound {
	want := noModulus
	if wantModulus {
		want = cheapModulus
	}
	return s.examineWithinShare(form, want).Bound
}

// examineWithinShare keeps one hard form from taking all the work that is left.
func (s *formulaSearch) examineWithinShare(form *proof.Form, want goal) (found finding) {
	_ = s.meter.Run(s.meter.Context(), formShare*s.meter.Left(), func() { found = s.examine(form, want) })
	return found
}
