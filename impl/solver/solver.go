// Package solver holds the paper's Algorithms 1 to 6 and, behind the same
// interface, simpler methods to compare them with.
//
// A solver knows its operator only through an [oracle.Oracle], which carries
// the caller's context and query budget. It reports success only after it has
// evaluated ‖F(x) + n‖ ≤ ε, whatever it was promised about F.
package solver

import (
	"errors"
	"fmt"
	"math"

	"github.com/vicheck/vicheck/impl/domain"
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/impl/oracle"
)

// Reasons for which a solver gives no certificate, besides its oracle's.
var (
	// ErrFailed is the paper's FAIL: a promise about the problem was false, or
	// the method stopped making progress.
	ErrFailed = errors.New("no certificate was found")
	// ErrPrecision says that the tolerance is too fine for the working precision.
	ErrPrecision = errors.New("the working precision cannot reach this tolerance")
	// ErrProblem says that the public data are not valid.
	ErrProblem = errors.New("invalid problem")
)

// Solver is a method for monotone variational inequalities.
type Solver[T num.Real[T]] interface {
	// Solve returns a certificate whose residual is at most problem.Epsilon.
	//
	// With any error but [ErrProblem], Point is still feasible: the method's
	// output so far. Value and Normal are those at Point, or nil if no query
	// was answered.
	Solve(F oracle.Oracle[T], problem Problem[T]) (Certificate[T], error)
}

// Problem is what a solver is told: the public data of Definition 3.1.
type Problem[T num.Real[T]] struct {
	Domain domain.Domain[T]
	// Start is x₀, a point of the domain.
	Start num.Vec[T]
	// Epsilon is the positive tolerance on the tangent residual.
	Epsilon float64
	// Order is p, from 2 to [MaxOrder]. First-order methods ignore it.
	Order int
	// Lipschitz is a positive bound Lₚ. Adaptive methods ignore it.
	Lipschitz float64
	// Radius promises a solution within that distance of Start. Zero, like any
	// radius past it, stands for the diameter, which is always true.
	Radius float64
}

// MaxOrder is the highest order p that the solvers take.
const MaxOrder = 8

// Certificate is a feasible point x, a normal n ∈ N(x) and the value F(x).
type Certificate[T num.Real[T]] struct {
	Point, Normal, Value num.Vec[T]
}

// Residual returns ‖F(x) + n‖, which is infinite if F was never evaluated.
func (c Certificate[T]) Residual() T {
	if len(c.Value) != len(c.Point) {
		return num.Of[T](math.Inf(1))
	}
	return c.Value.Add(c.Normal).Norm()
}

// meets reports whether the residual is at most tolerance; NaN is not.
func (c Certificate[T]) meets(tolerance T) bool {
	return c.Residual().Sub(tolerance).Float() <= 0
}

// certify returns the best certificate at a point whose value is known.
func certify[T num.Real[T]](X domain.Domain[T], x, value num.Vec[T]) Certificate[T] {
	return Certificate[T]{x, domain.BestNormal(X, x, value), value}
}

// validate checks what every method reads.
func (p Problem[T]) validate() error {
	switch {
	case p.Domain == nil:
		return fmt.Errorf("%w: it has no domain", ErrProblem)
	case !domain.Contains(p.Domain, p.Start):
		return fmt.Errorf("%w: the start is not a point of the domain", ErrProblem)
	case !isPositive(p.Epsilon):
		return fmt.Errorf("%w: the tolerance is %g; it must be positive and finite", ErrProblem, p.Epsilon)
	case !(p.Radius >= 0):
		return fmt.Errorf("%w: the radius is %g; it cannot be negative", ErrProblem, p.Radius)
	}
	return nil
}

func (p Problem[T]) validateOrder() error {
	if p.Order < 2 || p.Order > MaxOrder {
		return fmt.Errorf("%w: the order is %d; it must be from 2 to %d", ErrProblem, p.Order, MaxOrder)
	}
	return nil
}

func isPositive(x float64) bool { return x > 0 && x <= math.MaxFloat64 }
