package lang

import (
	"fmt"
	"slices"

	"github.com/vicheck/vicheck/internal/system/lists"
	"github.com/vicheck/vicheck/prove/internal/check"
	"github.com/vicheck/vicheck/prove/internal/program"
)

// kindOf gives the kind of object that each keyword declares.
var kindOf = map[string]program.Kind{"operator": program.Operator, "function": program.Function, "set": program.Set}

func (e *evaluator) declare(d declaration) {
	kind := kindOf[d.keyword.text]
	for _, declared := range d.names {
		name := e.place(declared)
		if slices.Contains(builtIn, name.name) {
			name.fail("%s is built in; give the %s another name", name, kind)
		}
		if len(e.model.Objects) >= mostVectors || len(d.classes) > mostVectors {
			name.fail("the claim has more than %d operators, functions and sets, or classes for one of them",
				mostVectors)
		}
		var classes []program.Membership
		for _, written := range d.classes {
			classes = append(classes, e.membership(kind, written))
		}
		refuseConflicts(kind, d.classes, classes)
		atMost := func(x, y program.Number) bool { return e.atMost(name.position, x, y) }
		o := check.Declare(name.String(), kind, classes, atMost)
		e.requireMember(name.position, o)
		if kind == program.Function && o.Slopes.Partial && !o.Linear {
			name.fail("these classes do not say enough about %s to give it gradients; add %s", name, missingClass(o))
		}
		e.define(name.position, name.String(), e.addObject(name.position, o))
	}
}

// requireMember makes sure that the object's classes have some slope in common.
func (e *evaluator) requireMember(at position, o program.Object) {
	atMost := func(x, y program.Number) {
		cause := fmt.Sprintf("no %s is in all of these classes, since %s > %s, and hypotheses that nothing "+
			"satisfies would prove anything", o.Kind, x, y)
		e.require(at, program.Fact{Value: y.Minus(x)}, cause)
	}
	if o.Slopes.Most != nil {
		atMost(o.Slopes.Least, *o.Slopes.Most)
	}
	for _, m := range o.Classes {
		// The greatest slope is 1/β wherever β > 0, which the class's slopes leave out unless that is everywhere.
		isReciprocal := m.Class == "cocoercive" || m.Class == "comonotone"
		if isReciprocal && m.Slopes.Most == nil && !e.model.Facts.NonNegative(m.Constant.Negated()) {
			atMost(o.Slopes.Least.Times(m.Constant), program.One)
		}
	}
}

func missingClass(f program.Object) string {
	if check.IsIn(f, "nonconvex") {
		return "`smooth(L)` or `weakly_convex(ρ)`"
	}
	return "`convex`, or `weakly_convex(ρ)`, or `nonconvex, smooth(L)`"
}

// refuseConflicts is given the classes of one object, as they are written and as they were read.
func refuseConflicts(kind program.Kind, written []call, classes []program.Membership) {
	for i, m := range classes {
		class, _ := check.ClassNamed(kind, m.Class)
		for _, refusal := range class.Refuses {
			for _, other := range classes {
				// With the constant 0, a strongly convex function is just convex, and likewise for an operator.
				isVoid := other.Label != other.Class && other.Constant.IsZero()
				if other.Class == refusal.Class && !isVoid {
					written[i].fail("%s cannot go with %s: %s", m.Label, other.Label, refusal.Reason)
				}
			}
		}
	}
}

// addObject gives a linear map the origin as its first sample.
func (e *evaluator) addObject(at position, o program.Object) object {
	added := object{len(e.model.Objects), o.Kind}
	e.model.Objects = append(e.model.Objects, o)
	if o.Linear && o.Kind == program.Operator {
		e.sample(at, added, program.Sample{Call: program.ElementCall}, func() (x, g program.Vector) { return nil, nil })
	}
	return added
}

// adjoint returns the value of adjoint(K, v). The adjoint becomes an object of its own when it is first called.
func (e *evaluator) adjoint(c call, k object, v program.Vector) program.Vector {
	original := e.model.Objects[k.index]
	if !original.Linear {
		c.fail("only a linear map has an adjoint; add `linear` to the classes of %s", original.Name)
	}
	if sign := check.AdjointSign(original); sign != 0 {
		return e.element(c, k, v).G.Scaled(program.Whole(sign))
	}
	adjoint := object{check.AdjointOf(e.model.Objects, k.index), program.Operator}
	if adjoint.index < 0 {
		adjoint = e.addObject(c.position, check.Adjoint(original, k.index))
	}
	return e.element(c, adjoint, v).G
}

// slacks returns those of the object's next sample, which is at x.
func (e *evaluator) slacks(at position, o program.Object, x program.Vector) []program.Vector {
	slacks := make([]program.Vector, o.Slacks())
	if len(o.Samples) == 0 {
		return slacks
	}
	for i := range slacks {
		name := "slack"
		if i > 0 {
			name += fmt.Sprint(i + 1)
		}
		slacks[i] = e.auxiliary(at, label{opening: name + "(" + o.Name + ", ", argument: x})
	}
	return slacks
}

func (e *evaluator) auxiliary(at position, l label) program.Vector {
	unknown := e.unknown(at, l)
	e.model.Auxiliary = append(e.model.Auxiliary, unknown[0].Index)
	return unknown
}

func (e *evaluator) membership(kind program.Kind, written call) program.Membership {
	class, _ := check.ClassNamed(kind, written.name)
	if class.Constant == "" {
		return class.With(program.Number{}, nil)
	}
	constant := e.number(written.arguments[0], "the constant of "+class.Name)
	if !class.Signed {
		cause := fmt.Sprintf("the constant of %s must not be negative, and this is %s", class.Name, constant)
		e.require(written.arguments[0].start(), program.Fact{Value: constant}, cause)
	}
	return class.With(constant, e.model.Facts)
}

// Convexity names the functions whose declarations do not say whether they are convex: those that are taken to be, and
// the others.
func (c *Claim) Convexity() (taken, notTaken []string) {
	for _, d := range declarations(c.statements) {
		said, convex := d.keyword.text != "function", true
		for _, written := range d.classes {
			class, _ := check.ClassNamed(program.Function, written.name)
			said, convex = said || class.SaysConvexity, convex && class.ConvexUnlessSaid
		}
		switch names := lists.Map(d.names, printer{}.reference); {
		case said:
		case convex:
			taken = append(taken, names...)
		default:
			notTaken = append(notTaken, names...)
		}
	}
	return taken, notTaken
}

func declarations(statements []statement) (all []declaration) {
	for _, s := range statements {
		if d, declares := s.(declaration); declares {
			all = append(all, d)
		}
		if l, loops := s.(loop); loops {
			all = append(all, declarations(l.body)...)
		}
	}
	return all
}
