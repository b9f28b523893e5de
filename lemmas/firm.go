package lemmas

import (
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/instance"
)

// OrbitFirm is (6.1), for the last point of an orbit against the first, the one
// before it and the fixed point:
//
//	‖P(x) − P(y)‖² + ‖(x − P(x)) − (y − P(y))‖² ≤ ‖x − y‖².
func OrbitFirm[T num.Real[T]](c instance.Orbit) ([]Comparison, error) {
	o, err := instance.BuildOrbit[T](c)
	t, z := c.Steps, o.Map.FixedPoint
	return []Comparison{
		firmPair(o.X[t].Sub(o.X[0]), o.Y[t].Sub(o.Y[0]), o.Size),
		firmPair(o.X[t].Sub(o.X[t-1]), o.Y[t].Sub(o.Y[t-1]), o.Size),
		firmPair(o.X[t].Sub(z), o.Y[t].Sub(z), o.Size),
	}, err
}

// firmPair is (6.1) for two points that lie dx apart, with images dy apart.
func firmPair[T num.Real[T]](dx, dy num.Vec[T], size float64) Comparison {
	rest := dx.Sub(dy)
	small, large := dy.Dot(dy).Add(rest.Dot(rest)), dx.Dot(dx)
	return AtMost("‖ΔP‖² + ‖Δx − ΔP‖² ≤ ‖Δx‖²", small, large, squaresMagnitude(small.Add(large), 3, 2*size))
}

// OrbitBounded is the remark after (6.2): ‖xₜ − z*‖ ≤ R and ‖yₜ − z*‖ ≤ R.
func OrbitBounded[T num.Real[T]](c instance.Orbit) ([]Comparison, error) {
	o, err := instance.BuildOrbit[T](c)
	t, z := c.Steps, o.Map.FixedPoint
	return []Comparison{
		AtMost("‖xₜ − z*‖ ≤ R", o.X[t].Distance(z), o.Radius, o.Drift),
		AtMost("‖yₜ − z*‖ ≤ R", o.Y[t].Distance(z), o.Radius, o.Drift),
		AtMost("‖y₀ − z*‖ ≤ R", o.Y[0].Distance(z), o.Radius, o.Size),
	}, err
}
