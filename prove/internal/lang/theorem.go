package lang

import (
	"errors"
	"fmt"
	"slices"

	"github.com/vicheck/vicheck/prove/internal/program"
)

// A Theorem is a claim for every value in its settings' ranges, with exact roots. It is true if all its goals are.
type Theorem struct {
	Claim    *Claim
	Settings []Setting
	// Invariants are those that the proof goes through, whoever gave them. Each is a goal before it is a hypothesis.
	Invariants []Invariant
	// Factor, unless nil, multiplies the right side of the conclusion.
	Factor *program.Number
}

// A Goal is one of the claims into which a theorem falls.
type Goal struct {
	Kind      GoalKind
	Invariant int // for a Base or a Step
}

// A GoalKind says what a [Goal] asserts.
type GoalKind uint8

// The kinds of goal.
const (
	// Defined asserts only that every step of every open loop and sum makes sense.
	// Its cuts call the index of the outer one index1, and that of one inside it index2.
	Defined GoalKind = iota
	// Base asserts an invariant at the start of its range.
	Base
	// Step asserts an invariant at t + 1, given it up to t. Its cuts and steps call t by the invariant's variable.
	Step
	// Conclusion asserts what the claim shows or, for an identity, that left ≤ right.
	Conclusion
	// Converse asserts that right ≤ left, for an identity.
	Converse
)

// Goals returns the theorem's goals, each after those that it may use.
func (t Theorem) Goals() (goals []Goal) {
	if slices.ContainsFunc(t.Settings, func(s Setting) bool { return s.Free() && s.values.kind == integers }) {
		goals = append(goals, Goal{Kind: Defined})
	}
	for i := range t.Invariants {
		goals = append(goals, Goal{Base, i}, Goal{Step, i})
	}
	goals = append(goals, Goal{Kind: Conclusion})
	if t.Claim.hasConverse {
		goals = append(goals, Goal{Kind: Converse})
	}
	return goals
}

// A View says how to run the claim for one piece of a goal's proof. Its cuts choose the piece. The rest are hints,
// and what is proved with any hints is true.
type View struct {
	Cuts []Cut
	// Choices say, for each comparison of numbers x and y that is not evident, whether x ≤ y. The default is true.
	Choices []bool
	// Steps are where the open loops are run, as expressions in the parameters.
	Steps []string
	// Probes are evaluated last, for a finder. No proof has any.
	Probes []Probe
}

// An Obligation is a goal on one piece of the region. It holds if its requirements do, and its model's claim does.
type Obligation struct {
	Instance
	Symbols      *program.Symbols
	Requirements []program.Requirement
	// Branches has y − x for each choice that was taken.
	Branches []program.Number
	// Trivial says that there is no model, because the piece is evidently empty or the goal is [Defined].
	Trivial bool
	Probed  []Probed
	Outline Outline
}

// Run derives an obligation from the claim's text.
func (t Theorem) Run(goal Goal, view View) (*Obligation, error) {
	e := newEvaluator(t.Claim, new(int), exactly)
	e.restricts, e.cuts, e.choices = true, view.Cuts, view.Choices
	probed, err := e.runGoal(t, goal, view)
	var fault *Error
	empty := errors.As(err, &fault) && fault.Kind == Empty
	if err != nil && !empty {
		return nil, err
	}
	o := &Obligation{Symbols: e.symbols, Requirements: e.requirements, Branches: e.branches, Probed: probed}
	o.Outline = e.frame.outline
	o.Trivial = empty || goal.Kind == Defined
	if o.Trivial {
		e.model, e.labels, e.order, e.norms = program.Model{Facts: e.model.Facts}, labels{}, nil, norms{}
	}
	o.Instance = e.finish(e.parameters)
	return o, nil
}

func (e *evaluator) runGoal(t Theorem, goal Goal, view View) (probed []Probed, err error) {
	defer catch(e.claim.File, &err, e)
	// The first pass finds the whole region, so that the second knows it from its first line.
	e.frame, e.numbersOnly = newFrame(), true
	e.runFile(t.Settings)
	for i, r := range e.requirements {
		e.requirements[i].Known = slices.Concat(r.Known, e.plain)
	}
	index, outer := e.prepare(t, goal, view.Steps)

	second := newFrame()
	second.steps, second.generic = e.frame.steps, e.frame.generic
	e.frame, e.numbersOnly, e.names, e.order = second, false, map[string]value{}, nil
	e.model = program.Model{Facts: e.model.Facts}
	e.runFile(t.Settings)
	if goal.Kind == Defined {
		return nil, nil
	}

	e.frame.inInvariant = true
	e.assumeInvariants(t.Invariants, goal, index)
	switch m := &e.model; goal.Kind {
	case Base, Step:
		invariant := t.Invariants[goal.Invariant]
		e.with(invariant.over.variable, index, func() { e.show(invariant.assertion) })
		if m.Identity {
			invariant.assertion.relation.fail("an equation between scalars must be given as two inequalities")
		}
	case Converse:
		m.Left, m.Right = []program.Form{m.Right}, m.Left[0]
	case Conclusion, Defined:
		if t.Factor != nil && m.Moved && !t.Factor.Equal(program.One) {
			e.claim.shown.relation.unsupported("no factor can be proved where norms are subtracted")
		}
		if t.Factor != nil {
			m.Right = program.Zero().Plus(*t.Factor, m.Right)
		}
		if m.Identity && !slices.Contains(t.Goals(), Goal{Kind: Converse}) {
			e.claim.shown.relation.unsupported("the sides of this identity are not evidently vectors, nor scalars")
		}
	}
	e.relateNorms()
	for _, probe := range view.Probes {
		probed = append(probed, e.probe(probe, outer))
	}
	return probed, nil
}

// prepare adds the goal's own symbols and the frame's steps. It returns the index at which an invariant is to be
// proved, and the local names of the steps' texts.
func (e *evaluator) prepare(t Theorem, goal Goal, steps []string) (index program.Number, outer []local) {
	switch goal.Kind {
	case Defined:
		var generic []program.Number
		for depth := range mostOpenNesting {
			name := token{text: fmt.Sprint("index", depth+1)}
			if _, taken := e.find(name.text); taken {
				e.at.unsupported("a theorem needs the name %s for itself", name.text)
			}
			generic = append(generic, e.variable(name, program.Integer))
		}
		e.frame.generic = generic
		return index, nil
	case Base:
		index = e.inductionIndex(Base, t.Invariants[goal.Invariant])
	case Step:
		invariant := t.Invariants[goal.Invariant]
		index = e.inductionIndex(Step, invariant)
		outer = []local{{invariant.over.variable.text, number{index.Minus(program.One)}}}
	case Conclusion, Converse:
	}
	if len(steps) > mostFrameSteps {
		position{0, 1}.fail("the proof has more than %d steps", mostFrameSteps)
	}
	e.among(outer, func() {
		for _, text := range steps {
			e.addStep(e.whole(parseWhole(text, (*lineParser).expression), "a step"))
		}
	})
	return index, outer
}

// How [Theorem.At] treats an irrational constant.
const (
	// Exactly keeps it as it is.
	Exactly = exactly
	// Rounded rounds it as [Claim.Instances] does.
	Rounded = roundedDigits
)

// At returns the instance at one point of the region, with irrational constants rounded to so many digits. The point
// gives a value to each parameter that is [Setting.Free], and it is an error if the point lies outside.
func (t Theorem) At(point []Setting, digits int) (instance Instance, err error) {
	e := newEvaluator(t.Claim, new(int), digits)
	defer catch(t.Claim.File, &err, e)
	for _, s := range t.Settings {
		i := slices.IndexFunc(point, func(p Setting) bool { return p.Name == s.Name })
		if s.Free() && i < 0 {
			position{0, 1}.fail("the parameter %s has no value", s.Name)
		}
		if s.Free() {
			e.cuts = append(e.cuts, Cut{s.Name, Equal, point[i].Value.String()})
		}
	}
	e.restricts = digits == exactly
	e.runFile(t.Settings)
	e.relateNorms()
	return e.finish(e.parameters), nil
}
