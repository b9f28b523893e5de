package solver

import (
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/impl/oracle"
)

// BaseTrial is Algorithm 2: halve the promised radius until one correction is
// enough, then test the result.
type BaseTrial[T num.Real[T]] struct{ Setting[T] }

// Try implements [Trial].
func (b BaseTrial[T]) Try(G oracle.Oracle[T], w num.Vec[T], mu, R, delta float64) (Certificate[T], error) {
	z, r := w, R
	for factor := CorrectionConstant(b.Order) * b.Lipschitz; factor*power(r, b.Order) > delta; r /= 2 {
		var err error
		if z, err = b.Halve(G, z, mu, r); err != nil {
			return Certificate[T]{}, err
		}
	}
	found, err := b.Correct(G, z)
	if err != nil {
		return Certificate[T]{}, err
	}
	return verified(found, delta)
}

// StrongBound implements [Trial], by Proposition 5.2.
func (b BaseTrial[T]) StrongBound() Bound { return baseBound(b.Order) }
