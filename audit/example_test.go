package audit_test

import (
	"fmt"
	"log"

	"github.com/vicheck/vicheck/audit"
	"github.com/vicheck/vicheck/problem"
)

func Example() {
	auditor, err := audit.New(&problem.Problem{
		Operator: problem.Formula{Variables: []string{"x", "y"}, Components: []string{"x - 3", "y - 3"}},
		Domain:   problem.Ball{Center: problem.Vector(0, 0), Radius: problem.Number(1)},
	})
	if err != nil {
		log.Fatal(err)
	}
	for _, x := range [][]float64{{0.7071067811865476, 0.7071067811865476}, {0.6, 0.8}} {
		report, err := auditor.Audit(&problem.Certificate{X: problem.Vector(x...)}, audit.Options{})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s: residual at most %.1f, monotonicity %s\n", report.Verdict, report.Residual.Upper, report.Monotone)
	}
	// Output:
	// verified: residual at most 0.0, monotonicity proved
	// rejected: residual at most 0.6, monotonicity proved
}
