package forall

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/vicheck/vicheck/prove/internal/check"
	"github.com/vicheck/vicheck/prove/internal/lang"
	"github.com/vicheck/vicheck/prove/internal/program"
)

// checkIdentity returns no error only if the identity shows that the least of left is at most right.
func (p *Problem) checkIdentity(ctx context.Context, left []program.Form, right program.Form, id Identity) error {
	rest, err := p.weightedGoal(left, right, id.Weights)
	if err != nil {
		return err
	}
	hypotheses := make(map[string]program.Form)
	for _, h := range p.Reduced.Hypotheses {
		hypotheses[h.ID] = h.Form
	}
	for _, m := range id.Multipliers {
		form, known := hypotheses[m.Hypothesis]
		if !known {
			return fmt.Errorf("the claim has no hypothesis %.40q", m.Hypothesis)
		}
		if err := p.subtract(ctx, &rest, m.Value, form); err != nil {
			return fmt.Errorf("the multiplier of %s: %w", m.Hypothesis, err)
		}
	}
	for i, squares := range id.Squares {
		form, err := p.squares(ctx, squares)
		if err == nil {
			err = p.subtract(ctx, &rest, squares.Weight, form)
		}
		if err != nil {
			return fmt.Errorf("square %d: %w", i+1, err)
		}
	}
	if id.Constant != "" {
		if err := p.subtract(ctx, &rest, id.Constant, program.Constant(program.One)); err != nil {
			return fmt.Errorf("the constant: %w", err)
		}
	}
	rest = Expand(ctx, rest)
	varies := func(t program.Term) bool { return !t.Coefficient.IsRational() }
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case !rest.Constant.IsRational() || slices.ContainsFunc(rest.Terms, varies):
		return errors.New("its two sides differ")
	}
	_, err = check.NonNegative(ctx, p.Reduced.Vectors, rest)
	return err
}

// weightedGoal returns Σ weightᵢ·(right − leftᵢ). If that is not negative, then neither is the greatest of the
// differences, since the weights have a positive sum.
func (p *Problem) weightedGoal(left []program.Form, right program.Form, weights []string) (program.Form, error) {
	var goal program.Form
	if len(weights) != len(left) {
		return goal, errors.New("it needs a weight for each left side")
	}
	best := lang.AnySign
	for i, text := range weights {
		weight, sign, err := p.nonNegative(text)
		if err != nil {
			return goal, fmt.Errorf("weight %d: %w", i+1, err)
		}
		goal.Add(weight, right)
		goal.Add(weight.Negated(), left[i])
		best = max(best, sign)
	}
	if best != lang.Positive {
		return goal, errors.New("no weight is visibly positive")
	}
	return goal, nil
}

func (p *Problem) nonNegative(text string) (program.Number, lang.Sign, error) {
	value, sign, err := p.Reader.Signed(text, p.Facts)
	if err == nil && sign == lang.AnySign {
		err = fmt.Errorf("%.80q is not visibly non-negative", text)
	}
	return value, sign, err
}

// subtract takes a visibly non-negative multiple of a form from rest.
func (p *Problem) subtract(ctx context.Context, rest *program.Form, multiple string, form program.Form) error {
	c, _, err := p.nonNegative(multiple)
	if err != nil {
		return err
	}
	rest.Add(c.Negated(), form)
	return ctx.Err()
}

// squares returns their sum without its weight, in the unknowns of the reduction.
func (p *Problem) squares(ctx context.Context, s Squares) (sum program.Form, err error) {
	vectors := make([]program.Vector, len(s.Vectors))
	for i, combination := range s.Vectors {
		v, err := p.vector(combination)
		if err != nil {
			return sum, err
		}
		vectors[i] = v.Substitute(p.Reduced.VectorImages)
	}
	hasGram := len(s.Gram) > 0
	if hasGram && !isLowerTriangle(s.Gram, len(vectors)) {
		return sum, errors.New("its Gram matrix is not the lower triangle for its vectors")
	}
	var gram program.Form // in the unknowns that stand for the vectors
	for i := range vectors {
		if !hasGram {
			gram.Add(program.One, program.Zero().PlusDot(program.One, program.Unit(i), program.Unit(i)))
			continue
		}
		var row program.Vector
		for j, text := range s.Gram[i] {
			entry, err := lang.ParseFraction(text)
			if err != nil {
				return sum, fmt.Errorf("the entry %.80q of its Gram matrix is not rational", text)
			}
			if j < i { // it stands for its mirror image too
				entry = entry.Plus(entry)
			}
			row = row.Plus(entry, program.Unit(j))
		}
		gram.Add(program.One, program.Zero().PlusDot(program.One, program.Unit(i), row))
	}
	if hasGram {
		if _, err := check.NonNegative(ctx, len(vectors), gram); err != nil {
			return sum, fmt.Errorf("its Gram matrix is not shown to be semidefinite: %w", err)
		}
	}
	return Expand(ctx, gram.Substitute(vectors, nil)), nil
}

func isLowerTriangle(rows [][]string, n int) bool {
	for i, row := range rows {
		if len(row) != i+1 {
			return false
		}
	}
	return len(rows) == n
}

// Expand returns the form with at most one term for each pair of unknowns i ≤ j, in that order.
// If ctx ends, the result means nothing.
func Expand(ctx context.Context, f program.Form) program.Form {
	sums := make(map[[2]int]program.Number)
	for _, t := range f.Terms {
		for _, u := range t.U {
			if ctx.Err() != nil {
				return f
			}
			factor := t.Coefficient.Times(u.Value)
			for _, v := range t.V {
				pair := [2]int{min(u.Index, v.Index), max(u.Index, v.Index)}
				sums[pair] = sums[pair].Plus(factor.Times(v.Value))
			}
		}
	}
	f.Terms = nil
	for pair, sum := range sums {
		if !sum.IsZero() {
			f.Terms = append(f.Terms,
				program.Term{Coefficient: sum, U: program.Unit(pair[0]), V: program.Unit(pair[1])})
		}
	}
	slices.SortFunc(f.Terms, func(a, b program.Term) int {
		return slices.Compare([]int{a.U[0].Index, a.V[0].Index}, []int{b.U[0].Index, b.V[0].Index})
	})
	return f
}
