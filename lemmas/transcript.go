package lemmas

import (
	"slices"

	"github.com/google/go-cmp/cmp"

	"github.com/vicheck/vicheck/impl/hard"
	"github.com/vicheck/vicheck/impl/num"
)

// SameTranscript reports whether two runs agree in every query, in every
// coefficient of every answer, and in their outputs. There is no tolerance, and
// NaN equals nothing.
func SameTranscript[T num.Real[T]](a, b hard.Transcript[T]) bool {
	// Reflection on each entry would take seconds in the dimension (11.2).
	return cmp.Equal(a, b, cmp.Comparer(slices.Equal[num.Vec[T]]))
}
