package prove

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/vicheck/vicheck/internal/system/lists"
	"github.com/vicheck/vicheck/prove/internal/check"
	"github.com/vicheck/vicheck/prove/internal/forall"
	"github.com/vicheck/vicheck/prove/internal/lang"
	"github.com/vicheck/vicheck/prove/internal/program"
)

// isShort reports whether a theorem's proof has so few terms, with such short numbers, that it may be worth printing.
func isShort(proof *forall.Proof) bool {
	const mostTerms, longestNumber = 24, 60
	terms := 0
	for _, leaf := range proof.Leaves {
		identity := leaf.Piece.Identity
		if identity == nil {
			continue
		}
		terms += len(identity.Multipliers)
		for _, squares := range identity.Squares {
			terms += len(squares.Vectors)
		}
		isLong := func(m forall.Multiplier) bool { return len(m.Value) > longestNumber }
		if slices.ContainsFunc(identity.Multipliers, isLong) {
			return false
		}
	}
	return terms <= mostTerms
}

// A theoremWriter writes out a certificate that the checker has accepted.
type theoremWriter struct {
	*writeUp
	proof  *forall.Proof
	legend *legend
}

func explainTheorem(w *writeUp, proof *forall.Proof) {
	t := theoremWriter{w, proof, &legend{}}
	invariants := proof.Theorem.Invariants
	w.part("Proof")
	for _, s := range proof.Theorem.Settings {
		if slices.Contains(proof.Certificate.Widened, s.Name) {
			w.say("We prove more: that it holds " + parameters([]lang.Setting{s}).phrase(inSentence) + ".")
		}
	}
	switch len(invariants) {
	case 0:
	case 1:
		w.say("We use induction to show invariant 1:", invariantLines(proof)...)
	default:
		w.say("We use induction to show these invariants, which are numbered in order:", invariantLines(proof)...)
	}
	for _, goal := range proof.Theorem.Goals() {
		t.goal(goal)
	}
	w.closeProof()
}

func invariantLines(proof *forall.Proof) []string {
	return lists.Map(proof.Theorem.Invariants, lang.Invariant.String)
}

// goal leaves out the pieces that have no point, and the check that every step is defined, as a paper would.
func (t theoremWriter) goal(goal lang.Goal) {
	if goal.Kind == lang.Defined {
		return
	}
	leaves := slices.DeleteFunc(slices.Clone(t.proof.Leaves), func(l forall.Leaf) bool {
		return l.Goal != goal || l.Trivial || l.Piece.Empty != ""
	})
	t.introduce(goal)
	if len(leaves) == 0 {
		t.say("No value of the parameters needs this.")
	}
	for i, leaf := range leaves {
		if len(leaves) > 1 {
			t.part(fmt.Sprintf("Case %d of %d", i+1, len(leaves)))
		}
		if len(leaf.View.Cuts) > 0 && len(leaves) > 1 {
			t.say("Let " + inWords(cutsInWords(leaf.View.Cuts)) + ".")
		} else if len(leaf.View.Cuts) > 0 {
			t.say("The region has points only where " + inWords(cutsInWords(leaf.View.Cuts)) + ".")
		}
		if err := t.leaf(leaf); err != nil {
			t.say("This part has been checked, but cannot be written out: " + err.Error() + ".")
		}
	}
}

func (t theoremWriter) introduce(goal lang.Goal) {
	const sides = ", with `left` for its smaller side and `right` for its larger."
	all, of, holds := t.proof.Theorem.Invariants, "", "it holds"
	if len(all) > 1 {
		of, holds = fmt.Sprint(" of invariant ", goal.Invariant+1), "it holds, with any other of its range,"
	}
	switch goal.Kind {
	case lang.Base:
		variable, from, _ := all[goal.Invariant].Range()
		t.part("Base" + of)
		t.say("We show it at " + inSentence(variable+" = "+from) + sides)
	case lang.Step:
		variable, from, to := all[goal.Invariant].Range()
		t.part("Step" + of)
		t.say(fmt.Sprintf("Let `%[2]s <= %[1]s < %[3]s`, and suppose that %[4]s up to `%[1]s`. "+
			"We show it at `%[1]s + 1`.", variable, from, to, holds))
	case lang.Conclusion:
		if len(all) > 0 {
			t.part("Conclusion")
			t.say("We show the claim itself.")
		}
	case lang.Converse:
		t.part("Converse")
		t.say("We show the opposite inequality, so `left` and `right` change places.")
	case lang.Defined:
	}
}

// cutsInWords leaves out each cut that another makes needless.
func cutsInWords(cuts []lang.Cut) (words []string) {
	for _, cut := range cuts {
		if !slices.ContainsFunc(cuts, func(other lang.Cut) bool { return isTighter(other, cut) }) {
			relation := "<=>"[cut.Side-lang.Below]
			words = appendNew(words, inSentence(fmt.Sprintf("%s %c %s", cut.Parameter, relation, cut.At)))
		}
	}
	return words
}

// isTighter is for two cuts of a piece that has a point. It compares only places that are rational.
func isTighter(cut, other lang.Cut) bool {
	at, err := lang.ParseFraction(cut.At)
	otherAt, otherErr := lang.ParseFraction(other.At)
	if cut.Parameter != other.Parameter || other.Side == lang.Equal || err != nil || otherErr != nil {
		return false
	}
	return (cut.Side == lang.Equal || cut.Side == other.Side) && at.Compare(otherAt) == int(other.Side)
}

func (t theoremWriter) leaf(leaf forall.Leaf) (err error) {
	defer program.Recover(&err)
	ctx, problem := context.Background(), leaf.Problem
	if len(leaf.Piece.Zeros) > 0 { // the leaf's own problem has them among its equations already
		problem, err = forall.Open(ctx, t.proof.Theorem, leaf.Goal, leaf.View)
	}
	for _, zero := range leaf.Piece.Zeros {
		if err == nil {
			problem, err = t.zero(ctx, problem, zero)
		}
	}
	if err != nil {
		return err
	}
	identity := *leaf.Piece.Identity
	d, err := t.derive(ctx, problem, problem.Reduced.Left, problem.Reduced.Right, identity)
	if err != nil {
		return err
	}
	right := "right"
	if leaf.Goal.Kind == lang.Conclusion && !t.proof.Factor.Equal(program.One) {
		right = t.proof.Factor.String() + "*right"
	}
	var gaps []string
	for i, left := range leftNames(len(identity.Weights)) {
		switch weight := identity.Weights[i]; weight {
		case "0":
		case "1":
			gaps = append(gaps, right+" - "+left)
		default:
			gaps = append(gaps, times(weight, "("+right+" - "+left+")"))
		}
	}
	d.goal = strings.Join(gaps, " + ")
	d.sayIfSquared(t.writeUp)
	d.write(t.writeUp)
	return nil
}

// zero writes the proof that a vector is 0, and returns the problem with that equation.
func (t theoremWriter) zero(ctx context.Context, p *forall.Problem, zero forall.Zero) (*forall.Problem, error) {
	v, err := combination(p, zero.Vector)
	if err != nil {
		return nil, err
	}
	w := v.Substitute(p.Reduced.VectorImages)
	d, err := t.derive(ctx, p, []program.Form{program.Zero().PlusDot(program.One, w, w)}, program.Zero(), zero.Identity)
	if err != nil {
		return nil, err
	}
	names := namesOf(p.Instance)
	d.goal = "-" + times(zero.Identity.Weights[0], names.product(v, v))
	t.say("First, the hypotheses force " + inSentence(names.vector(v)+" = 0") + ".")
	d.write(t.writeUp)
	return p.Assuming(ctx, v)
}

// derive lists an identity's terms. It expands them again, to find the rational squares that a certificate leaves out.
func (t theoremWriter) derive(
	ctx context.Context, p *forall.Problem, left []program.Form, right program.Form, id forall.Identity,
) (*derivation, error) {
	d := &derivation{model: p.Instance, reduced: p.Reduced, legend: t.legend}
	var rest program.Form
	var fault error
	take := func(text string, form program.Form) {
		c, err := p.Reader.Number(text, p.Facts)
		if err != nil {
			fault = err
		}
		rest.Add(c.Negated(), form)
	}
	for i, weight := range id.Weights {
		take(weight, left[i].Plus(program.MinusOne, right))
	}
	for _, m := range id.Multipliers {
		cited := func(h program.Hypothesis) bool { return h.ID == m.Hypothesis }
		h := p.Reduced.Hypotheses[slices.IndexFunc(p.Reduced.Hypotheses, cited)]
		take(m.Value, h.Form)
		d.use(m.Value, h)
	}
	for _, group := range id.Squares {
		squares, err := singleSquares(ctx, p, group)
		if err != nil {
			return nil, err
		}
		for _, s := range squares {
			w := s.vector.Substitute(p.Reduced.VectorImages)
			take(s.weight, program.Zero().PlusDot(program.One, w, w))
			d.addSquare(s.weight, s.vector)
		}
	}
	if id.Constant != "" {
		take(id.Constant, program.Constant(program.One))
		d.terms = append(d.terms, lang.AsFactor(id.Constant))
	}
	if fault != nil {
		return nil, fault
	}
	remainder, err := check.NonNegative(ctx, p.Reduced.Vectors, forall.Expand(ctx, rest))
	if err == nil {
		d.addRemainder(remainder)
	}
	return d, err
}

// A singleSquare is weight·‖vector‖², in the unknowns of the model.
type singleSquare struct {
	weight string
	vector program.Vector
}

// singleSquares completes the squares of a Gram matrix, if the group has one.
func singleSquares(ctx context.Context, p *forall.Problem, group forall.Squares) (squares []singleSquare, err error) {
	vectors := make([]program.Vector, len(group.Vectors))
	var gram program.Form
	for i, written := range group.Vectors {
		vectors[i], err = combination(p, written)
		if err != nil {
			return nil, err
		}
		if len(group.Gram) == 0 {
			squares = append(squares, singleSquare{group.Weight, vectors[i]})
			continue
		}
		for j, text := range group.Gram[i] {
			entry, _ := lang.ParseFraction(text) // the checker has read it
			if j < i {
				entry = entry.Plus(entry)
			}
			gram.Add(entry, program.Zero().PlusDot(program.One, program.Unit(i), program.Unit(j)))
		}
	}
	completed, err := check.NonNegative(ctx, len(vectors), gram)
	for _, square := range completed.Squares {
		factor, v := simplestSquare(square)
		weight := factor.String() + "*(" + group.Weight + ")"
		squares = append(squares, singleSquare{weight, v.Substitute(vectors)})
	}
	return squares, err
}

func combination(p *forall.Problem, written forall.Combination) (v program.Vector, err error) {
	for _, entry := range written {
		times, err := p.Reader.Number(entry.Times, p.Facts)
		if err != nil {
			return nil, err
		}
		v = v.Plus(times, program.Unit(entry.Unknown-1))
	}
	return v, nil
}
