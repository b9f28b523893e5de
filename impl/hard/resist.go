package hard

import (
	"fmt"
	"slices"

	"github.com/vicheck/vicheck/impl/num"
)

// Resister builds a frame while it is being asked about, as in the proof of
// Theorem 11.1: each new vector is orthogonal to the earlier ones and to every
// point seen so far. Orthogonality holds up to rounding, which the gate's
// plateau absorbs.
type Resister[T num.Real[T]] struct {
	links int
	frame Frame[T]
	span  []num.Vec[T] // an orthonormal basis of the frame and the points
	taken []float64    // the squared length of each axis's projection on span
}

// NewResister returns the builder of a frame of m vectors in dimension d.
func NewResister[T num.Real[T]](d, m int) (*Resister[T], error) {
	if m < 2 {
		return nil, fmt.Errorf("the resisting oracle needs a budget of at least 1 query, not %d", m-1)
	}
	if least := ResistingDimension(m); d < least {
		return nil, fmt.Errorf("resisting %d queries needs dimension %d, not %d", m-1, least, d)
	}
	return &Resister[T]{links: m, taken: make([]float64, d)}, nil
}

// Extend takes the query xₜ, a finite point of ℝᵈ, and returns v₁, …, vₜ. A
// frame that has all its m vectors stays as it is.
func (r *Resister[T]) Extend(x num.Vec[T]) Frame[T] {
	if len(r.frame) < r.links {
		r.include(x.Normalized())
		// The span misses a dimension, so the freest axis has at least 1/√d of
		// its length outside it.
		freest := slices.Index(r.taken, slices.Min(r.taken))
		r.include(num.Axis[T](len(x), freest))
		r.frame = append(r.frame, r.span[len(r.span)-1])
	}
	return slices.Clip(r.frame)
}

// Finish takes the solver's output and returns the whole frame. A solver that
// stopped early counts as having spent its other queries at the output.
func (r *Resister[T]) Finish(output num.Vec[T]) Frame[T] {
	for len(r.frame) < r.links {
		r.Extend(output)
	}
	return r.frame
}

// include widens the span to hold u, which has length 1 or 0 and is overwritten.
func (r *Resister[T]) include(u num.Vec[T]) {
	u.Orthogonalize(r.span)
	if u.Size() <= 1024*num.Unit[T]() {
		return // only rounding is left, which points nowhere in particular
	}
	u = u.Normalized()
	r.span = append(r.span, u)
	for i, entry := range u {
		r.taken[i] += entry.Float() * entry.Float()
	}
}
