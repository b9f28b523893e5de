package audit

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/vicheck/vicheck/audit/internal/check"
	"github.com/vicheck/vicheck/audit/internal/find"
	"github.com/vicheck/vicheck/problem"
)

// A job is the audit of one certificate: first the verdict, then the extras.
type job struct {
	*Auditor
	certificate *problem.Certificate
	question    check.Question
	options     Options

	finding *check.Finding
	report  Report
	// residual and gap are those of the report, before rounding.
	residual, gap check.Number
	value         *big.Rat // a programme's objective at the point, as it is minimised; nil until it is bracketed
	violation     float64  // the relative size of the worst one, at an infeasible point
	slow          []string // the extras that were left out
	// progress is all that another goroutine may read while the job runs.
	progress atomic.Pointer[progress]
}

// progress is the report as it stood when a stage began.
type progress struct {
	report        Report
	stage         string
	slow, pending []string // extras
}

func newJob(a *Auditor, c *problem.Certificate, q check.Question, options Options) *job {
	j := &job{Auditor: a, certificate: c, question: q, options: options, report: Report{
		Verdict: Undecided, Measure: a.measure(options), Monotone: Unknown, Matched: string(c.Matching),
		Epsilon: nearestFloat(q.Epsilon), DefaultEpsilon: options.Epsilon == nil && c.Epsilon == nil,
	}}
	for _, caution := range slices.Concat(a.problem.Cautions, c.Cautions) {
		j.report.Cautions = j.report.Cautions.With(caution.Kind, caution.Message)
	}
	j.progress.Store(&progress{report: j.report, stage: "starting"})
	return j
}

// enter begins a stage. Whatever an earlier one found after ctx was done is not kept.
func (j *job) enter(ctx context.Context, stage string, pending []string) {
	j.meter.Spend(0)
	j.progress.Store(&progress{j.report, stage, slices.Clone(j.slow), pending})
	announce(ctx, stage)
}

// audit fills in the report. Its error is that the domain is empty, or that there is nothing to audit.
func (j *job) audit(ctx context.Context) error {
	j.forgetAnswers()
	j.cautionIfOtherSense()
	if !j.certificate.HasPoint() {
		return j.auditStatus(ctx)
	}
	if err := j.giveVerdict(ctx); err != nil {
		return err
	}
	if !j.options.VerdictOnly {
		j.addExtras(ctx)
	}
	j.mentionStatus()
	return nil
}

func (j *job) giveVerdict(ctx context.Context) error {
	if message := j.notFinite(); message != "" {
		j.report.Verdict, j.report.Reason, j.report.Message = Rejected, NotFinite, message
		return nil
	}
	j.enter(ctx, "checking "+j.report.Measure.noun(), nil)
	j.finding = j.judge(ctx, j.question)
	if j.finding.Point == nil && j.finding.Outcome != check.Verified {
		j.enter(ctx, "checking that the domain is not empty", nil)
		if err := j.refuseEmpty(ctx, anyDomain); err != nil {
			return err
		}
	}
	j.describe()
	if j.report.Verdict == Verified && j.optimumDecides() {
		// If the audit is stopped from here on, it has proved only a part of the verdict.
		passed := j.report
		j.report.Verdict, j.report.Message = Undecided, ""
		j.enter(ctx, "bracketing the optimum; "+passed.Message, nil)
		j.report = passed
		j.bracketOptimum(ctx)
		j.judgeOptimum()
	}
	return nil
}

func (j *job) judge(ctx context.Context, q check.Question) *check.Finding {
	q.Multipliers = find.Multipliers(&j.meter, q.Epsilon, j.certificate.RowMultipliers)
	return j.checker().Judge(ctx, q)
}

func (a *Auditor) checker() check.Checker {
	return check.Checker{Operator: a.operator, Domain: a.domain, Scaled: a.scaled}
}

// unfinished returns the report of a job that was stopped.
func (j *job) unfinished(cause error) *Report {
	p, why := j.progress.Load(), "interrupted"
	if errors.Is(cause, context.DeadlineExceeded) {
		why = "out of time"
	}
	report := p.report
	if report.Message == "" {
		report.Message = fmt.Sprintf("%s before a verdict, while %s", why, p.stage)
	}
	report.LeftOut = strings.Join(slices.Concat(noted(p.slow, tooSlow), noted(p.pending, why)), ", ")
	return &report
}

const tooSlow = "too slow"

func noted(extras []string, why string) (notes []string) {
	for _, name := range extras {
		notes = append(notes, name+" ("+why+")")
	}
	return notes
}
