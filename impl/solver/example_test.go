package solver_test

import (
	"context"
	"fmt"

	"github.com/vicheck/vicheck/impl/domain"
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/impl/operator"
	"github.com/vicheck/vicheck/impl/oracle"
	"github.com/vicheck/vicheck/impl/solver"
)

// Algorithm 6 on F(x, y) = (y − 1/4, 1/2 − x), which circles its solution.
func Example() {
	type vec = num.Vec[num.F64]
	square := domain.Box[num.F64]{Lower: vec{0, 0}, Upper: vec{1, 1}}
	rotation := operator.RidgeSum[num.F64]{Offset: vec{-0.25, 0.5}, Linear: num.Stack(2, []vec{{0, 1}, {-1, 0}})}

	F := oracle.New(context.Background(), rotation, square, oracle.Unlimited)
	found, err := solver.Paper[num.F64]{}.Solve(F, solver.Problem[num.F64]{
		Domain: square, Start: vec{1, 1}, Epsilon: 1e-3, Order: 2, Lipschitz: 1,
	})
	fmt.Printf("%.3f %v %v\n", found.Point, found.Residual() <= 1e-3, err)
	// Output: [0.500 0.250] true <nil>
}
