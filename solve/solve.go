// Package solve runs the reference implementation's methods on a problem, and
// has the auditor prove the answer before it reports success.
package solve

import (
	"context"
	"errors"
	"fmt"

	"github.com/vicheck/vicheck/audit"
	"github.com/vicheck/vicheck/impl/solver"
	"github.com/vicheck/vicheck/problem"
)

var (
	// ErrUnbounded refuses a domain that is not bounded.
	ErrUnbounded = errors.New("the domain is unbounded")
	// ErrNotMonotone refuses an operator that is proved not to be monotone.
	// The error's text gives the witness.
	ErrNotMonotone = errors.New("the operator is not monotone")
	// ErrNotSolved says that the method ran and gave no verified answer. The
	// error also wraps the cause, such as the context's error.
	ErrNotSolved = errors.New("not solved")
)

// Result is the outcome of a solve.
type Result struct {
	// Certificate is the answer. Beside [ErrNotSolved] it holds only the best
	// point seen, and is nil if F was never evaluated.
	Certificate *problem.Certificate
	// Audit is the proof of exactly this Certificate. It is nil beside
	// [ErrNotSolved], and for a [Custom] problem.
	Audit *audit.Report
	// X is the point rounded to float64, and Residual its tangent residual as
	// the solver computed it.
	X        []float64
	Residual float64
	// Queries counts the evaluations of F, with or without derivatives.
	Queries int
	Method  solver.Method
	Order   int
	// Lipschitz is the Lₚ that was used; 0 for a method that needs none.
	Lipschitz float64
	// Wide reports whether the solve went on to double-double arithmetic.
	Wide bool
}

// Solve returns a certificate that the auditor has verified. If the method ran
// and failed, it returns a Result along with an error that wraps [ErrNotSolved].
// Any other error means that the problem or the options were refused.
func Solve(ctx context.Context, p *problem.Problem, options Options) (*Result, error) {
	j, err := newJob(ctx, p, options, solver.MethodTensor)
	if err != nil {
		return nil, err
	}
	if !options.Force {
		j.enter("testing monotonicity")
		if m := j.auditor.Monotonicity(); m.Status == audit.Refuted {
			return nil, fmt.Errorf("%w: %v", ErrNotMonotone, m.Witness)
		}
	}
	F, err := j.prepare()
	if err != nil {
		return nil, err
	}
	return j.conclude(j.solve(F))
}
