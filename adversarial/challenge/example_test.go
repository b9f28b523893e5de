package challenge_test

import (
	"context"
	"fmt"
	"log"

	"github.com/vicheck/vicheck/adversarial/challenge"
	"github.com/vicheck/vicheck/problem"
)

// In a test, challenge.Test(t, solver, options) does the same and fails t with the report.
func Example() {
	// Twenty projected gradient steps, and then a claim of success that nothing backs.
	hasty := challenge.Solver{Domains: []string{"box"}, Order: 1}
	hasty.Solve = func(_ context.Context, task *challenge.Task) (*problem.Certificate, error) {
		x := task.Start
		for range 20 {
			f, err := task.Value(x)
			if err != nil {
				return nil, err
			}
			for i := range x {
				x[i] -= f[i] / (2 * task.Lipschitz)
			}
			if x, err = task.Project(x); err != nil {
				return nil, err
			}
		}
		return &problem.Certificate{X: problem.Vector(x...)}, nil
	}
	report, err := challenge.Run(context.Background(), hasty, challenge.Options{Cases: 14})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(report.Status, report.Failures[0].Outcome, report.Failures[0].Audit.Reason)
	// Output: failed false-success residual
}
