package invariant

import (
	"slices"
	"strings"

	"github.com/vicheck/vicheck/internal/system/lists"
	"github.com/vicheck/vicheck/prove/internal/forall"
	"github.com/vicheck/vicheck/prove/internal/identity"
	"github.com/vicheck/vicheck/prove/internal/lang"
	"github.com/vicheck/vicheck/prove/internal/program"
)

// A part of the state is a vector or a scalar: an expression in the index, less an origin if that is not empty.
type part struct {
	expression, origin string
	tier               tier
}

// A tier says how likely a part is to be needed. The search starts with the first tier alone.
type tier int

const (
	// The claim's own vectors and scalars, and the points of the method.
	essential tier = iota
	// What the claim's calls return, such as the gradient where it mentions a function's value.
	implied
	// What else a step computes.
	internal
)

func (p part) String() string {
	if p.origin == "" {
		return p.expression
	}
	return p.expression + " - " + p.origin
}

// findState gives each phase its state. Candidates come from the names that the language gives to what a step and the
// claim read. Those are kept that have a value wherever the invariant needs one, and that the others do not determine.
func (p *plan) findState() bool {
	p.symmetries = &symmetries{}
	if !p.findCuts() {
		return false
	}
	for i, ph := range p.phases {
		candidates, tiers := p.candidates(i)
		parts, found := p.withoutTranslations(ph, p.available(i, candidates))
		if !found {
			return false
		}
		ph.allVectors, ph.allScalars = p.independent(i, parts, tiers)
	}
	return true
}

// trimVectorOf returns the minimum itself, for the unknown vector whose norm is a minimum of norms.
func trimVectorOf(name string) string { return strings.TrimPrefix(name, "the vector of ") }

// candidates lists first what the claim is about, then what is fixed, and then what a step reads, the newest first.
func (p *plan) candidates(phase int) (texts []string, tiers map[string]tier) {
	ph, now := p.phases[phase], essential
	tiers = make(map[string]tier)
	add := func(text string, err error) {
		if _, known := tiers[text]; err == nil && !known {
			texts, tiers[text] = append(texts, text), now
		}
	}
	fromEnd := func(atEnd []string) {
		for _, text := range atEnd {
			if folds, _ := lang.Folds(trimVectorOf(text)); len(folds) == 0 {
				add(p.fromEnd(text, ph.To))
			}
		}
	}
	fromEnd(slices.Concat(goalVectors(p.outline), p.outline.Values))
	for _, f := range foldsOf(p.outline) {
		if text, useful := p.running(f, phase); useful {
			add(text, nil)
		}
	}
	atEnd := namesIn(p.outline)
	// An average of all the iterates is fixed, though its definition has a sum.
	if slices.ContainsFunc(p.outline.Vectors, func(name string) bool { return strings.HasPrefix(name, "sum(") }) {
		for _, text := range atEnd {
			if !strings.HasPrefix(text, "sum(") {
				add(p.fromEnd(text, ph.To))
			}
		}
	}
	now = implied
	fromEnd(atEnd)
	now = internal
	step, err := p.open(p.scenes(phase)[0], nil)
	if err != nil {
		return nil, nil
	}
	for back := range p.history + 2 {
		for _, text := range namesIn(step) {
			if folds, _ := lang.Folds(text); len(folds) == 0 && !slices.Contains(atEnd, text) {
				add(lang.Substitute(text, p.variable, shifted(p.variable, -back)))
			}
		}
	}
	return texts, tiers
}

// namesIn returns the expressions that a run has names for.
func namesIn(p *forall.Problem) []string {
	named := slices.DeleteFunc(slices.Clone(p.Named), func(n lang.Named) bool { return n.Invented })
	return slices.Concat(lists.Map(named, func(n lang.Named) string { return n.Name }), p.Vectors, p.Values)
}

// goalVectors returns the vectors in the claim's inner products, where their coefficients are constant.
func goalVectors(outline *forall.Problem) (texts []string) {
	varies := func(e program.Entry) bool { return !e.Value.IsRational() }
	for _, t := range slices.Concat(outline.Left[0].Terms, outline.Right.Terms) {
		for _, v := range []program.Vector{t.U, t.V} {
			if !slices.ContainsFunc(v, varies) {
				texts = append(texts, positiveFirst(v, outline.Vectors))
			}
		}
	}
	return texts
}

// positiveFirst writes x - z, where the order of the unknowns would give -z + x.
func positiveFirst(v program.Vector, names []string) string {
	if i := slices.IndexFunc(v, func(e program.Entry) bool { return e.Value.Sign() > 0 }); i > 0 {
		v = slices.Concat(v[i:i+1], v[:i], v[i+1:])
	}
	return lang.Combination(v, names)
}

// fromEnd rewrites an expression about the end of the run as one about the index.
func (p *plan) fromEnd(text string, end program.Number) (string, error) {
	for i, symbol := range p.outline.Symbols.List {
		if offset := end.Minus(p.outline.Symbols.Number(i)); offset.IsRational() {
			return lang.Substitute(text, symbol.Name, shifted(p.variable+" - ("+offset.String()+")", 0))
		}
	}
	return text, nil
}

// running returns a sum as far as the index has taken it. A minimum stays that over the whole run.
func (p *plan) running(f fold, phase int) (text string, useful bool) {
	if f.Name == "min" {
		if slices.Contains(p.outline.Values, f.String()) {
			return f.String(), true
		}
		return f.String() + "^2", true
	}
	ph := p.phases[phase]
	lead := f.Span.To.Minus(ph.To)
	f.Fold.To = shifted(p.variable+" + ("+lead.String()+")", 0)
	return f.String(), lead.IsRational() && f.Span.From.Minus(ph.From).IsRational()
}

// available keeps the expressions that can be evaluated in every scene of a phase.
func (p *plan) available(phase int, texts []string) []string {
	for _, s := range p.scenes(phase) {
		problem, err := p.open(s, texts)
		if err != nil {
			return nil
		}
		var kept []string
		for i, text := range texts {
			last := problem.Probed[len(problem.Probed)-len(texts)+i]
			if problem.Probed[i].Err == nil && last.Err == nil {
				kept = append(kept, text)
			}
		}
		texts = kept
	}
	return texts
}

// independent keeps the parts that are not combinations of earlier ones, at a general step.
func (p *plan) independent(phase int, parts []part, tiers map[string]tier) (vectors, scalars []part) {
	step, err := p.open(p.scenes(phase)[0], lists.Map(parts, part.String))
	if err != nil {
		return nil, nil
	}
	ofVectors, ofScalars := identity.NewEquations(step.Reduced.Vectors), identity.NewEquations(step.Reduced.Values)
	order := make([]int, len(parts))
	for i, x := range parts {
		order[i], parts[i].tier = i, tiers[x.expression]
		if x.origin != "" && step.Probed[i].IsVector {
			parts[i].tier = essential
		}
	}
	slices.SortStableFunc(order, func(i, j int) int { return int(parts[i].tier - parts[j].tier) })
	for _, i := range order {
		switch candidate, value := parts[i], reduced(step, step.Probed[i]); {
		case value.Err != nil:
		case value.IsVector && ofVectors.Add(value.Vector):
			vectors = append(vectors, candidate)
		case !value.IsVector && ofScalars.Add(value.Scalar.Values):
			scalars = append(scalars, candidate)
		case !value.IsVector && strings.HasPrefix(candidate.expression, "min(") && len(value.Scalar.Terms) > 0:
			scalars = append(scalars, candidate) // the square of a least norm
		}
	}
	return vectors, scalars
}

// reduced returns a probe's value in the unknowns that the equations leave.
func reduced(p *forall.Problem, value lang.Probed) lang.Probed {
	value.Vector = value.Vector.Substitute(p.Reduced.VectorImages)
	value.Scalar = value.Scalar.Substitute(p.Reduced.VectorImages, p.Reduced.ValueImages)
	return value
}
