package solve_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"github.com/vicheck/vicheck/problem"
	"github.com/vicheck/vicheck/solve"
)

func Example() {
	p, err := problem.Load("../examples/problems/cournot.json")
	if err != nil {
		log.Fatal(err)
	}
	result, err := solve.Solve(context.Background(), p, solve.Options{Epsilon: 1e-9})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s %.3f\n", result.Audit.Verdict, result.X)
	// Output: verified [36.933 41.818 43.707 42.659 39.179]
}

// The operator is Go code, so the answer is checked in floating point only.
func ExampleCustom() {
	custom := solve.Custom{
		Value: func(x []float64) []float64 {
			return []float64{math.Atan(x[0]) + x[1], 1 - x[0]}
		},
		Jacobian: func(x []float64) [][]float64 {
			return [][]float64{{1 / (1 + x[0]*x[0]), 1}, {-1, 0}}
		},
		Domain: problem.Ball{Center: problem.Vector(0, 0), Radius: problem.Number(2)},
	}
	result, err := custom.Solve(context.Background(), solve.Options{Epsilon: 1e-9})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.6f\n", result.X)
	// Output: [1.000000 -0.785398]
}
