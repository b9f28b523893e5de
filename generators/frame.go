package generators

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/vicheck/vicheck/impl/hard"
	"github.com/vicheck/vicheck/impl/num"
)

// RandomFrame returns a frame of m ≤ d vectors in ℝᵈ that is uniformly
// distributed over the seed: Gaussian vectors, made orthonormal.
func RandomFrame[T num.Real[T]](seed uint64, d, m int) hard.Frame[T] {
	random := frameRandomness(seed)
	return orthonormalFrame(d, m, func(_ int, v num.Vec[T]) { fillGaussian(random, v) })
}

// CompactFrame returns a [RandomFrame] of ℝᵈ as it looks after the rotation that
// fixes the first k axes and brings the frame into the first k + m ≤ d. Only
// those coordinates are kept, so the cost does not depend on d.
//
// A solver whose queries stay in the span of the first k axes and of its answers
// cannot tell the two frames apart. The rotated entries are drawn from their
// exact law, which is Bartlett's decomposition of a Gaussian matrix.
func CompactFrame[T num.Real[T]](seed uint64, d, m, k int) hard.Frame[T] {
	random := frameRandomness(seed)
	return orthonormalFrame(k+m, m, func(i int, v num.Vec[T]) {
		fillGaussian(random, v[:k+i])
		v[k+i] = num.Of[T](math.Sqrt(distuv.ChiSquared{K: float64(d - k - i), Src: random}.Rand()))
	})
}

func frameRandomness(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0x6672616d65)) }

func fillGaussian[T num.Real[T]](random *rand.Rand, v num.Vec[T]) {
	for i := range v {
		v[i] = num.Of[T](random.NormFloat64())
	}
}

func orthonormalFrame[T num.Real[T]](d, m int, fill func(i int, v num.Vec[T])) hard.Frame[T] {
	frame := make(hard.Frame[T], m)
	for i := range frame {
		v := make(num.Vec[T], d)
		fill(i, v)
		v.Orthogonalize(frame[:i])
		v.Rescale(num.Of[T](1).Div(v.Norm()))
		frame[i] = v
	}
	return frame
}
