// Package workload holds the fixed problems on which the baseline and the
// report count the solvers' queries. They are written out, not drawn, so that
// a change of the generators leaves the counts alone.
package workload

import (
	"context"
	"fmt"
	"math"

	"github.com/vicheck/vicheck/impl/domain"
	"github.com/vicheck/vicheck/impl/hard"
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/impl/solver"
	"github.com/vicheck/vicheck/instance"
)

// Problem is an instance with a start and a tolerance.
type Problem struct {
	Name string
	// Q is Lₚ·Dᵖ/ε.
	Q      float64
	narrow solver.Task[num.F64]
	wide   solver.Task[num.DD]
}

// budget keeps a broken solver from running for ever.
const budget = 500_000

// Queries returns how many queries the method needs.
func (p Problem) Queries(ctx context.Context, method solver.Method) (int, error) {
	result, err := solver.Run(ctx, method, budget, p.narrow, p.wide)
	return result.Queries, err
}

// Nudged moves the start, a point inside the domain, by about n roundings of 1.
func (p Problem) Nudged(n int) Problem {
	p.narrow.Problem.Start, p.wide.Problem.Start = nudged(p.narrow.Problem.Start, n), nudged(p.wide.Problem.Start, n)
	return p
}

func nudged[T num.Real[T]](x num.Vec[T], n int) num.Vec[T] {
	return x.AddScaled(num.Of[T](float64(n)*0x1p-50), num.Axis[T](len(x), 0))
}

// Box is a rotation plus a convex quartic and a logistic term, on a box in ℝ⁴,
// at the order p. Its solution lies on a face.
func Box(p int, Q float64) Problem {
	return planted("box", Q, []float64{-0.7, 0.6, -0.5, 0.8}, instance.VI{
		Order:  p,
		Domain: instance.Domain{Kind: instance.Box, Lower: []float64{-1, -1, -1, -1}, Upper: []float64{1, 1, 1, 1}},
		Target: []float64{0.3, -0.4, 1.5, 0.1}, Pressure: 0.5,
		Operator: instance.Operator{
			Skew: [][]float64{{0, 0.9, -0.3, 0.2}, {-0.9, 0, 0.4, 0.1}, {0.3, -0.4, 0, 0.7}, {-0.2, -0.1, -0.7, 0}},
			Terms: []instance.Term{
				{Profile: instance.Power, Degree: 3, Weight: 1, In: []float64{0.6, -0.2, 0.3, 0.5}},
				{Profile: instance.Logistic, Weight: 0.8, In: []float64{-0.4, 0.9, 0.2, 0.3}, At: 0.3},
			},
		},
	})
}

// Ball is a rotation plus an exponential term without a potential, on a ball in
// ℝ³, at the order p. Its solution lies on the sphere.
func Ball(p int, Q float64) Problem {
	return planted("ball", Q, []float64{-0.3, 0.2, -0.4}, instance.VI{
		Order:  p,
		Domain: instance.Domain{Kind: instance.Ball, Center: []float64{0.1, 0, -0.2}, Radius: 1},
		Target: []float64{1.2, -0.7, 0.5}, Pressure: 0.3,
		Operator: instance.Operator{
			Skew: [][]float64{{0, 0.5, -0.8}, {-0.5, 0, 0.3}, {0.8, -0.3, 0}},
			Terms: []instance.Term{
				{Profile: instance.Exponential, Weight: 0.6, In: []float64{0.5, 0.7, -0.2}, Out: []float64{0.1, 0.4, 0.8}, Balance: 1},
			},
		},
	})
}

func planted(name string, Q float64, start []float64, v instance.VI) Problem {
	v.Lipschitz, v.Diameter = v.CertifiedLipschitz(), v.Domain.CertifiedDiameter()
	epsilon := v.Lipschitz * math.Pow(v.Diameter, float64(v.Order)) / Q
	return Problem{
		Name: fmt.Sprintf("%s, p = %d, Q = %.0e", name, v.Order, Q), Q: Q,
		narrow: plantedTask[num.F64](v, start, epsilon), wide: plantedTask[num.DD](v, start, epsilon),
	}
}

func plantedTask[T num.Real[T]](v instance.VI, start []float64, epsilon float64) solver.Task[T] {
	built := instance.BuildVI[T](v)
	return solver.Task[T]{Operator: built.Operator, Problem: solver.Problem[T]{
		Domain: built.Domain, Start: domain.Project(built.Domain, num.VecOf[T](start)),
		Epsilon: epsilon, Order: v.Order, Lipschitz: v.Lipschitz,
	}}
}

// Hard is the family of Section 10 with m links, on the axes of ℝᵐ. Its
// tolerance is just under (10.7), so a method has to reach the last link.
func Hard(p, m int) Problem {
	narrow := hardTask[num.F64](p, m)
	return Problem{
		Name: fmt.Sprintf("hard, p = %d, m = %d", p, m), Q: math.Pow(2, float64(p)) / narrow.Problem.Epsilon,
		narrow: narrow, wide: hardTask[num.DD](p, m),
	}
}

func hardTask[T num.Real[T]](p, m int) solver.Task[T] {
	const justUnder = 0.999
	family := hard.New[T](p, m, 1, 1)
	return solver.Task[T]{Operator: family.OnAxes(), Problem: solver.Problem[T]{
		Domain: family.Ball(m), Start: make(num.Vec[T], m), Epsilon: justUnder * family.ResidualBound(), Order: p, Lipschitz: 1,
	}}
}
