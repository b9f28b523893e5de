package solver

import (
	"fmt"
	"math"

	"github.com/vicheck/vicheck/impl/halpern"
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/impl/oracle"
)

// ExtrapolatedHalpern is Algorithm 5: an inexact Halpern iteration on the
// resolvent, each of whose strongly monotone problems starts from a prediction.
type ExtrapolatedHalpern[T num.Real[T]] struct {
	Setting[T]
	Strong StrongSolver[T]
}

// errExhausted is FAIL by the call's own cap. It does not wrap [oracle.ErrCap],
// which is left to mean that an ancestor is being interrupted.
var errExhausted = fmt.Errorf("%w within the query cap", ErrFailed)

// SolveWithin implements [ResidualSolver].
func (h ExtrapolatedHalpern[T]) SolveWithin(F oracle.Oracle[T], x0 num.Vec[T], R, epsilon float64) (Certificate[T], error) {
	strong := h.Strong.Bound()
	plan := h.schedule(boosted(strong.Exponent), R, epsilon)
	capped := oracle.NewCap(F, h.queryCap(strong, plan, R))

	var G oracle.Regularized[T]
	var last, beforeLast Certificate[T]
	x := x0
	for t := 0; t <= plan.K; t++ {
		w := halpern.Predict(h.Domain, t, x0, last.Point, beforeLast.Point)
		G = oracle.Regularized[T]{F: capped, Mu: num.Of[T](1 / plan.eta), Center: x}
		found, err := h.Strong.SolveStrong(G, w, 1/plan.eta, plan.delta)
		if capped.Exhausted() {
			return Certificate[T]{}, errExhausted
		} else if err != nil {
			return Certificate[T]{}, err
		}
		beforeLast, last = last, found
		if t < plan.K {
			x = halpern.Update(x0, last.Point, t)
		}
	}
	return verified(unregularized(G, last), epsilon)
}

// unregularized turns a certificate for G into one for G.F, without a query.
func unregularized[T num.Real[T]](G oracle.Regularized[T], c Certificate[T]) Certificate[T] {
	c.Value = c.Value.AddScaled(G.Mu.Neg(), c.Point.Sub(G.Center))
	return c
}

// Bound implements [ResidualSolver], by Theorem 8.1.
func (h ExtrapolatedHalpern[T]) Bound() Bound { return boostBound(h.Order, h.Strong.Bound()) }

// boosted returns α = γ/(1 + γ).
func boosted(gamma float64) float64 { return gamma / (1 + gamma) }

// schedule holds the horizon and the parameters (7.1) of one Halpern run.
type schedule struct {
	K          int
	eta, delta float64
}

func (s Setting[T]) schedule(alpha, R, epsilon float64) schedule {
	K := max(2, ceiling(math.Pow(s.Lipschitz*power(R, s.Order)/epsilon, alpha)))
	k := float64(K)
	e := R / power(k+2, 4)
	eta := 8 * R * (1 + harmonic(k+1)) / (epsilon * (k + 1))
	return schedule{K, eta, e / eta}
}

// queryCap returns B of (8.2).
func (s Setting[T]) queryCap(strong Bound, plan schedule, R float64) int {
	mu, gamma := 1/plan.eta, strong.Exponent
	kappa := s.Lipschitz * power(s.Diameter, s.Order-1) / mu
	logarithm := 1 + math.Log(2+kappa+(kappa+1)*mu*s.Diameter/plan.delta) // (5.2)
	warmStarts := math.Pow(plan.eta*s.Lipschitz*power(R, s.Order-1), gamma) * PowerSumBound(float64(s.Order-1)*gamma, plan.K)
	return ceiling(strong.Constant*power(logarithm, strong.Logs)*(float64(plan.K)+1+warmStarts)) + 1
}
