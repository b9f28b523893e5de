package lemmas

import (
	"context"
	"slices"

	"github.com/vicheck/vicheck/impl/model"
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/impl/oracle"
	"github.com/vicheck/vicheck/impl/solver"
	"github.com/vicheck/vicheck/instance"
)

// correction is one run of the model correction of Lemma 4.3, from the point x.
type correction[T num.Real[T]] struct {
	solver.Certificate[T]
	vi      instance.BuiltVI[T]
	x       num.Vec[T]
	r       T // ‖x − z*‖, the least radius that the lemma admits
	queries int
	// step is the same model solved again, for the accuracy that it reports.
	step model.Step[T]
}

func correct[T num.Real[T]](vi instance.BuiltVI[T], x num.Vec[T]) (c correction[T], err error) {
	c = correction[T]{vi: vi, x: x, r: x.Distance(vi.Solution)}
	if c.step, err = vi.Model(x).Solve(); err != nil {
		return c, err
	}
	G := oracle.New(context.Background(), vi.Operator, vi.Domain, oracle.Unlimited)
	c.Certificate, err = settingOf(vi).Correct(G, x)
	c.queries = G.Queries()
	return c, err
}

func settingOf[T num.Real[T]](vi instance.BuiltVI[T]) solver.Setting[T] {
	return solver.Setting[T]{Domain: vi.Domain, Order: vi.Order, Lipschitz: vi.Lipschitz, Diameter: vi.Diameter}
}

// modelError bounds, for G as it is evaluated, how far a step is from solving
// (4.1) exactly.
func modelError[T num.Real[T]](vi instance.BuiltVI[T], step model.Step[T]) float64 {
	return step.Residual + allowance[T](vi.Size.Value+step.Magnitude)
}

// bound returns Aₚ·Lₚ·rᵖ, where Aₚ = (2p + 1)·3ᵖ/p!.
func (c correction[T]) bound() T {
	return overFactorial(c.r.Scale(3), c.vi.Order).Scale(float64(2*c.vi.Order + 1)).Scale(c.vi.Lipschitz)
}

// boundError is the effect of an inexact step on a residual that the lemma
// bounds: 2p + 1 times its own size through ‖s‖ᵖ, and once directly.
func (c correction[T]) boundError() float64 {
	return float64(2*c.vi.Order+2) * modelError(c.vi, c.step)
}

// CorrectionStep is the first bound of Lemma 4.3: ‖y − x‖ ≤ 3r.
func CorrectionStep[T num.Real[T]](c AtPoint) ([]Comparison, error) {
	return correctionWithin(c, "‖y − x‖ ≤ 3r", num.Of[T](3))
}

// CorrectionProof is [CorrectionStep] with the constant that its proof reaches.
func CorrectionProof[T num.Real[T]](c AtPoint) ([]Comparison, error) {
	return correctionWithin(c, "‖y − x‖ ≤ (2p + 1)r/(2p − 1)", num.Ratio[T](2*c.Order+1, 2*c.Order-1))
}

func correctionWithin[T num.Real[T]](c AtPoint, label string, constant T) ([]Comparison, error) {
	vi := instance.BuildVI[T](c.VI)
	run, err := correct(vi, vi.Point(c.X))
	if err != nil {
		return nil, err
	}
	length := run.Point.Distance(run.x)
	reach := num.Max(length, run.r)
	if reach.Float() == 0 {
		return nil, nil
	}
	// An error ρ in (4.1) adds at most ρ/(Lₚ‖s‖ᵖ⁻¹/p!) to the proof's bound.
	stiffness := overFactorial(reach, vi.Order).Div(reach).Float() * vi.Lipschitz
	return []Comparison{
		AtMost(label, length, run.r.Mul(constant), vi.Size.Point).Widened(modelError(vi, run.step) / stiffness),
	}, nil
}

// CorrectionCertificate is the second bound of Lemma 4.3, ‖G(y) + n‖ ≤ AₚLₚrᵖ,
// for a feasible y and a true normal n.
func CorrectionCertificate[T num.Real[T]](c AtPoint) ([]Comparison, error) {
	vi := instance.BuildVI[T](c.VI)
	run, err := correct(vi, vi.Point(c.X))
	if err != nil {
		return nil, err
	}
	y, n := run.Point, run.Normal
	value := vi.Operator.Value(y)
	return []Comparison{
		AtMost("‖G(y) + n‖ ≤ AₚLₚrᵖ", value.Add(n).Norm(), run.bound(), vi.Size.Value).Widened(run.boundError()),
		inDomain("y ∈ X", c.Domain, y, vi.Size.Point),
		inNormalCone("n ∈ N(y)", vi.Domain, y, n, run.step.Magnitude),
		NotPositive("the certificate carries G(y)", run.Value.Distance(value), vi.Size.Value, 0),
	}, nil
}

// CorrectionQueries is the last sentence of Lemma 4.3: at most two queries.
func CorrectionQueries[T num.Real[T]](c AtPoint) ([]Comparison, error) {
	vi := instance.BuildVI[T](c.VI)
	run, err := correct(vi, vi.Point(c.X))
	if err != nil {
		return nil, err
	}
	return []Comparison{
		CountAtMost("queries ≤ 2", run.queries, 2),
		Exactly("the jet at x is counted, and so is G(y) if y ≠ x", run.queries >= 2 || run.queries == 1 && slices.Equal(run.Point, run.x)),
	}, nil
}
