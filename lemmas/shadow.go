package lemmas

import "github.com/vicheck/vicheck/impl/num"

// ShadowX is the first half of (7.7), at the last step: ‖xₜ − x̄ₜ‖ ≤ te/2.
func ShadowX[T num.Real[T]](c Inexact) ([]Comparison, error) {
	run, err := runShadowed[T](c)
	if err != nil {
		return nil, err
	}
	t := c.Steps
	return []Comparison{AtMost("‖xₜ − x̄ₜ‖ ≤ te/2", run.X[t].Distance(run.shadow.X[t]), run.e.Scale(float64(t)/2), 2*run.drift)}, nil
}

// ShadowY is the second half of (7.7), at the last step: ‖ŷₜ − ȳₜ‖ ≤ (t + 2)e/2.
func ShadowY[T num.Real[T]](c Inexact) ([]Comparison, error) {
	run, err := runShadowed[T](c)
	if err != nil {
		return nil, err
	}
	t := c.Steps
	return []Comparison{AtMost("‖ŷₜ − ȳₜ‖ ≤ (t + 2)e/2", run.Y[t].Distance(run.shadow.Y[t]), run.e.Scale(float64(t+2)/2), 2*run.drift)}, nil
}
