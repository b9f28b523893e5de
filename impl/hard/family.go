// Package hard implements the lower-bound construction of Sections 10 and 11:
// the hard family F_V, its truncations, and the resisting choice of a frame.
//
// Jets are matrix-free. One takes O(d) new storage and shares the frame's
// vectors, so the dimensions of Theorem 11.3 are within reach.
package hard

import (
	"github.com/vicheck/vicheck/impl/domain"
	"github.com/vicheck/vicheck/impl/gate"
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/impl/operator"
)

// Family is all that a solver may know of the hard family: only the frame is
// hidden. Make one with [New].
type Family[T num.Real[T]] struct {
	// Order is p, and Links is m: one more than the budget of queries.
	Order, Links      int
	Lipschitz, Radius float64
	// The parameters (10.4).
	Q, C, Tau, Lambda T
	// Gate is h_τ. The construction takes any profile in its place, but the
	// paper's results need the properties of Lemma 10.1.
	Gate operator.Profile[T]
}

// New returns the family of order p, from 2 to [gate.MaxOrder], with m ≥ 2
// links, for a positive bound Lₚ on the ball of a positive radius R.
func New[T num.Real[T]](p, m int, lipschitz, radius float64) Family[T] {
	f := Family[T]{Order: p, Links: m, Lipschitz: lipschitz, Radius: radius}
	links := num.Of[T](float64(m))
	f.Q = num.Ratio[T](2*m-1, 2*m)
	f.C = num.Of[T](radius).Div(links.Sqrt().Scale(2))
	f.Tau = f.C.Div(links.Scale(8))
	f.Lambda = num.Pow(f.Tau, p-1).Scale(lipschitz).Div(num.Of[T](gate.Bound(p)))
	f.Gate = gate.Gate[T]{Tau: f.Tau}
	return f
}

// Ball returns the family's domain in dimension d. Solvers start at its centre.
func (f Family[T]) Ball(d int) domain.Ball[T] {
	return domain.Ball[T]{Center: make(num.Vec[T], d), Radius: num.Of[T](f.Radius)}
}

// Frame is a list of orthonormal vectors v₁, v₂, …. Operators and jets share
// its storage, so it is read-only.
type Frame[T num.Real[T]] []num.Vec[T]

// Operator returns F_V of (10.5) for a frame of m vectors. For the first t of
// them, 1 ≤ t ≤ m, it returns the truncated operator Fₜ of (11.1).
func (f Family[T]) Operator(v Frame[T]) operator.RidgeSum[T] {
	var link operator.Profile[T] = weighted[T]{f.Lambda.Mul(f.Q).Neg(), f.Gate}
	ridges := make([]operator.Ridge[T], len(v)-1)
	for i := range ridges {
		ridges[i] = operator.Ridge[T]{In: v[i], Out: v[i+1], Profile: link}
	}
	return operator.RidgeSum[T]{Offset: v[0].Scale(f.Lambda.Mul(f.C).Neg()), Shift: f.Lambda, Ridges: ridges}
}

// weighted keeps a ridge's weight out of its vectors, which are not copied.
type weighted[T num.Real[T]] struct {
	weight  T
	profile operator.Profile[T]
}

func (w weighted[T]) Derivatives(t T, out []T) {
	w.profile.Derivatives(t, out)
	num.Vec[T](out).Rescale(w.weight)
}

// Zero returns the coordinates s₁, …, sₘ of the zero of F_V along its frame.
func (f Family[T]) Zero() num.Vec[T] {
	s := make(num.Vec[T], f.Links)
	s[0] = f.C
	for i := 1; i < len(s); i++ {
		f.Gate.Derivatives(s[i-1], s[i:i+1])
		s[i] = f.Q.Mul(s[i])
	}
	return s
}
