package hard

import (
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/impl/operator"
)

// Axes returns the frame of the first m coordinate vectors of ℝᵈ. They are
// windows on one array, so the frame takes O(d) storage.
func Axes[T num.Real[T]](d, m int) Frame[T] {
	strip := num.Axis[T](2*d, d)
	v := make(Frame[T], m)
	for i := range v {
		v[i] = strip[d-i : 2*d-i : 2*d-i]
	}
	return v
}

// OnAxes returns F_V for V = [Axes], in any dimension from m up. A value takes
// O(d) time rather than O(md), which suits chains of thousands of links.
func (f Family[T]) OnAxes() operator.Operator[T] { return onAxes[T]{f} }

type onAxes[T num.Real[T]] struct{ Family[T] }

func (f onAxes[T]) Value(x num.Vec[T]) num.Vec[T] {
	image := make(num.Vec[T], len(x)) // T_V(x)
	for i := 1; i < f.Links; i++ {
		f.Gate.Derivatives(x[i-1], image[i:i+1])
	}
	image.Rescale(f.Q)
	image[0] = f.C
	return x.Sub(image).Scale(f.Lambda)
}

func (f onAxes[T]) Jet(x num.Vec[T], p int) operator.Jet[T] {
	return f.Operator(Axes[T](len(x), f.Links)).Jet(x, p)
}
