package lang

import (
	"slices"

	"github.com/vicheck/vicheck/prove/internal/program"
)

// An Instance is a claim at one choice of its parameters. If they range over a region, it has only its Settings, and
// its [Theorem] gives its models.
type Instance struct {
	Settings []Setting
	program.Model
	Named []Named
	// Hypotheses is about how many the model has.
	Hypotheses int
	// Reader reads numbers in the model's symbols.
	Reader Reader
}

// Symbolic reports whether some parameter ranges freely. If none does, one that is an expression is a constant, which
// is rounded or kept exact like any other.
func (i Instance) Symbolic() bool { return slices.ContainsFunc(i.Settings, Setting.Free) }

// Instances returns the instance at every combination of the parameters. Irrational constants are rounded.
func (c *Claim) Instances(overrides ...Override) ([]Instance, error) {
	combinations, err := c.Settings(overrides...)
	if err != nil {
		return nil, err
	}
	instances, work := make([]Instance, len(combinations)), 0
	// The last is likely the largest, so one past a limit is refused at once.
	for i, chosen := range slices.Backward(combinations) {
		instances[i], err = c.instance(chosen, &work)
		if err != nil {
			return nil, err
		}
	}
	return instances, nil
}

// Instance returns the instance with the given settings, which must be those of the claim's parameters, in order.
func (c *Claim) Instance(settings []Setting) (Instance, error) { return c.instance(settings, new(int)) }

func (c *Claim) instance(settings []Setting, work *int) (instance Instance, err error) {
	e := newEvaluator(c, work, roundedDigits)
	defer catch(c.File, &err, e)
	if instance.Settings = settings; instance.Symbolic() {
		e.digits, e.restricts, e.numbersOnly = exactly, true, true
		e.frame = newFrame()
		e.runFile(settings)
		return instance, nil
	}
	e.runFile(settings)
	e.relateNorms()
	return e.finish(settings), nil
}

func (e *evaluator) finish(settings []Setting) Instance {
	named := e.nameUnknowns()
	e.model.Symbols = e.symbols
	e.model.Assumptions = append(e.model.Assumptions, e.norms.hypotheses(e.model)...)
	return Instance{settings, e.model, named, e.hypotheses, Reader{e.symbols}}
}

// runFile executes the file up to the first parameter that has no setting, which it returns, or to its end.
func (e *evaluator) runFile(settings []Setting) (next parameter) {
	bound := 0
	for _, s := range e.claim.statements {
		e.doubt.raised = false
		p, isParameter := s.(parameter)
		if !isParameter {
			e.execute(s)
			continue
		}
		if bound == len(settings) {
			return p
		}
		e.at = p.name.position
		if bound == len(e.parameters) {
			e.parameters = append(e.parameters, Setting{Name: p.name.text, Value: e.valueOf(p.name, settings[bound])})
		} else {
			e.revisit(settings[bound].values)
		}
		e.doubt.raised = settings[bound].Range != ""
		e.define(p.name.position, p.name.text, e.account(p.name.position, number{e.parameters[bound].Value}))
		bound++
	}
	return parameter{}
}

// revisit evaluates the range of a parameter that has its value from the first pass. Only in the second does the goal
// [Defined] look at the terms of a series.
func (e *evaluator) revisit(r valueRange) {
	for _, end := range []expression{r.from, r.to} {
		if end != nil {
			e.evaluate(end)
		}
	}
}
