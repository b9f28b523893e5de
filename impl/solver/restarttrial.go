package solver

import (
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/impl/oracle"
)

// RestartTrial is Algorithm 4: by (5.5), a certificate of norm μr/2 halves the
// promised radius, so a residual solver restarted on its own output converges.
type RestartTrial[T num.Real[T]] struct {
	Setting[T]
	Residual ResidualSolver[T]
}

// Try implements [Trial].
func (t RestartTrial[T]) Try(G oracle.Oracle[T], w num.Vec[T], mu, R, delta float64) (Certificate[T], error) {
	z, r := w, R
	for {
		sigma := max(delta, mu*r/2)
		found, err := t.Residual.SolveWithin(G, z, r, sigma)
		if err != nil || !(sigma > delta) {
			return found, err
		}
		z, r = found.Point, r/2
	}
}

// StrongBound implements [Trial], by Lemma 5.3.
func (t RestartTrial[T]) StrongBound() Bound { return restartBound(t.Order, t.Residual.Bound()) }
