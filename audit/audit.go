// Package audit decides, with proof, whether a point solves a variational
// inequality to a given accuracy. Most programs need only [Check], [Options] and
// the Verdict and Message of a [Report].
//
// Finders, which may use floating point, suggest points, multipliers and
// directions. A small checker evaluates them in exact rationals, or in intervals
// that are rounded outward, and it alone gives a verdict. When it can prove neither
// answer it says [Undecided].
package audit

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"sync"

	"github.com/vicheck/vicheck/audit/internal/check"
	"github.com/vicheck/vicheck/audit/internal/find"
	"github.com/vicheck/vicheck/audit/internal/monotone"
	"github.com/vicheck/vicheck/internal/system/parallel"
	"github.com/vicheck/vicheck/internal/system/work"
	"github.com/vicheck/vicheck/problem"
)

// Options adjust an audit. The zero value gives the defaults.
type Options struct {
	// Measure is what Epsilon bounds. If empty it is the problem's default. Where that is
	// RelativeKKT for a linear or quadratic programme, an answer is then also rejected if its
	// objective is proved to disagree with the optimum, or if there is no solution.
	Measure Measure
	// Epsilon ≥ 0 is the accuracy to prove. If nil it is the certificate's or,
	// without one, 1e-6.
	Epsilon *big.Rat
	// ObjectiveEpsilon ≥ 0 is τ: the objective of a linear or quadratic programme agrees with
	// the optimum p if it is within τ·max(1, |p|) of it. If nil it is 100 times Epsilon.
	ObjectiveEpsilon *big.Rat
	// Snap ≥ 0 limits the move onto nearby constraints: coordinate i moves by at
	// most Snap·max(1, |xᵢ|), or Snap times the domain's extent along i if that is
	// positive and smaller. If nil it is 1e-9; 0 means the point as given. Only
	// the measures Tangent and Gap snap.
	Snap *big.Rat
	// VerdictOnly leaves out what the verdict does not need: the other measures,
	// monotonicity, the distance, the objective, advice on a rejection, and the
	// optimum unless the verdict depends on it.
	VerdictOnly bool
	// KeepMeasure keeps the advice on a rejection from trying, and naming, other measures.
	KeepMeasure bool
}

var defaultEpsilon, defaultSnap = big.NewRat(1, 1e6), big.NewRat(1, 1e9)

// An Auditor audits certificates for one problem, and does only once the work
// that they share. It is safe for concurrent use; calls run one at a time.
type Auditor struct {
	problem  *problem.Problem
	names    []string // of the variables, or nil
	operator check.Operator
	scaled   check.Scaled
	sources  []problem.Domain // of each factor of domain

	mutex     sync.Mutex
	domain    check.Domain
	finders   []find.Finder // of each factor of domain
	meter     work.Meter
	emptiness map[int]error    // of each factor that was examined
	monotone  *monotone.Result // once examined
	// What the audits so far have proved of a programme's optimum, and the finder that goes with it.
	bracket   *check.Bracket
	optimizer *find.Optimizer
	// forgotten is the best point of the brackets that forgetAnswers has dropped, or nil.
	forgotten []*big.Rat
}

// New prepares to audit answers to p, which must not change afterwards. It
// fails if p is not valid, its domain is proved empty, or the matrix of an ellipsoid
// is not positive definite.
func New(p *problem.Problem) (*Auditor, error) {
	a, err := NewContext(context.Background(), p)
	if err == nil {
		err = a.refuseEmpty(context.Background(), mediumDomain)
	}
	if err != nil {
		return nil, err
	}
	return a, nil
}

// NewContext is [New], but stops with ctx's error once ctx is done. Unless the domain
// is small, it leaves the search for [ErrEmptyDomain] to the first audit that needs it.
func NewContext(ctx context.Context, p *problem.Problem) (*Auditor, error) {
	if p == nil {
		return nil, errors.New("there is no problem to audit")
	}
	a := &Auditor{problem: p, emptiness: map[int]error{}}
	var err error
	if stopped := a.run(ctx, func() { err = a.prepare(ctx) }); stopped != nil {
		return nil, stopped
	}
	if err != nil {
		return nil, err
	}
	return a, nil
}

func (a *Auditor) prepare(ctx context.Context) error {
	announce(ctx, "preparing the problem")
	if err := a.problem.Validate(); err != nil {
		return err
	}
	a.names = a.problem.Variables()
	if err := a.setOperator(a.problem.Operator); err != nil {
		return err
	}
	if err := a.addFactors(ctx, a.problem.FeasibleSet()); err != nil {
		return fmt.Errorf("domain: %w", err)
	}
	return a.refuseEmpty(ctx, smallDomain)
}

// Check audits one certificate; see [New] and [Auditor.Audit].
func Check(p *problem.Problem, c *problem.Certificate, options Options) (*Report, error) {
	a, err := NewContext(context.Background(), p)
	if err != nil {
		return nil, err
	}
	return a.Audit(c, options)
}

// Audit judges c. An error means bad input, such as a vector of the wrong
// length; a wrong answer is a Report with the verdict [Rejected].
func (a *Auditor) Audit(c *problem.Certificate, options Options) (*Report, error) {
	return a.AuditContext(context.Background(), c, options)
}

// AuditContext is [Auditor.Audit], but returns as soon as ctx is done, with a report
// that says how far it got. The verdict is then [Undecided] unless it was already proved.
func (a *Auditor) AuditContext(ctx context.Context, c *problem.Certificate, options Options) (*Report, error) {
	if c == nil {
		return nil, errors.New("there is no certificate to audit")
	}
	c, err := a.match(c)
	if err != nil {
		return nil, err
	}
	q, err := a.question(c, options)
	if err != nil {
		return nil, err
	}
	j := newJob(a, c, q, options)
	var badInput error
	if stopped := a.run(ctx, func() { badInput = j.audit(ctx) }); stopped != nil {
		return j.unfinished(stopped), nil
	}
	if badInput != nil {
		return nil, badInput
	}
	return &j.report, nil
}

// match gives c's entries to the variables. A solver that failed on a programme need not have written any.
func (a *Auditor) match(c *problem.Certificate) (*problem.Certificate, error) {
	if !c.HasPoint() && reportsFailure(c) && a.isProgram() {
		return c, nil
	}
	c, err := c.Match(a.problem)
	if err != nil {
		return nil, err
	}
	return c, c.Validate(a.problem.Dim())
}

func (a *Auditor) measure(options Options) Measure {
	return cmp.Or(options.Measure, Measure(a.problem.Measure), Tangent)
}

// question applies the defaults, and refuses options that make no sense.
func (a *Auditor) question(c *problem.Certificate, options Options) (check.Question, error) {
	measure, err := ParseMeasure(string(a.measure(options)))
	q := check.Question{
		X: c.X, Value: c.Value, Normal: c.Normal, Measure: measure.test(),
		Epsilon: cmp.Or(options.Epsilon, c.Epsilon, defaultEpsilon), Snap: cmp.Or(options.Snap, defaultSnap),
	}
	switch {
	case err != nil:
		return q, err
	case q.Epsilon.Sign() < 0:
		return q, errors.New("epsilon must not be negative")
	case q.Snap.Sign() < 0:
		return q, errors.New("snap must not be negative")
	case options.ObjectiveEpsilon != nil && options.ObjectiveEpsilon.Sign() < 0:
		return q, errors.New("the objective's epsilon must not be negative")
	case measure == Optimal && !a.isProgram():
		return q, errors.New("the measure optimal needs a linear or quadratic programme: " +
			"an MPS, QPS or LP file, the QP form, or the operator quadratic on a polyhedral domain")
	case measure.isKKT() && !a.isPolyhedral():
		return q, fmt.Errorf("the measure %s needs a polyhedral domain, and this one has a ball or an ellipsoid: use tangent, natural or gap", measure)
	}
	return q, nil
}

// run does a task alone, and returns ctx's error if that is done first. It does not wait long
// for the task to notice, since a single operation on long numbers can take seconds.
func (a *Auditor) run(ctx context.Context, task func()) error {
	_, err := parallel.Await(ctx, func() (struct{}, error) {
		a.mutex.Lock()
		defer a.mutex.Unlock()
		return struct{}{}, a.meter.Run(ctx, work.Unlimited, func() {
			task()
			a.meter.Spend(0) // what a task finds after ctx is done may be incomplete
		})
	})
	return err
}

// Bounds returns a box that contains the domain. A bound is absent only where
// the domain is unbounded.
func (a *Auditor) Bounds() problem.Box {
	box, _ := a.BoundsContext(context.Background()) // which is never done
	return box
}

// BoundsContext is [Auditor.Bounds], but stops with ctx's error once ctx is done.
func (a *Auditor) BoundsContext(ctx context.Context) (problem.Box, error) {
	var box problem.Box
	if err := a.run(ctx, func() {
		for _, finder := range a.finders {
			for _, side := range finder.Bounds() {
				box.Lower, box.Upper = append(box.Lower, side.Lo), append(box.Upper, side.Hi)
			}
		}
	}); err != nil {
		return problem.Box{}, err
	}
	return box, nil
}
