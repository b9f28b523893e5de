package lemmas_test

import (
	"fmt"

	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/instance"
	"github.com/vicheck/vicheck/lemmas"
)

// G(u) = u²/2 on [0, 1] attains the bound of Lemma 4.1.
func ExampleTaylorValue() {
	parabola := instance.VI{
		Order:    2,
		Domain:   instance.Domain{Kind: instance.Box, Lower: []float64{0}, Upper: []float64{1}},
		Operator: instance.Operator{Terms: []instance.Term{{Profile: instance.Power, Degree: 2, Weight: 1, In: []float64{1}}}},
		Target:   []float64{0}, Lipschitz: 1, Diameter: 1,
	}
	c := lemmas.AtPair{VI: parabola, X: []float64{0}, Y: []float64{1}}
	if err := c.Validate(0); err != nil {
		fmt.Println(err)
		return
	}
	comparisons, err := lemmas.TaylorValue[num.DD](c)
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, sides := range comparisons {
		fmt.Println(sides.Label, "is", sides.Small.Float(), "≤", sides.Large.Float())
	}
	// Output: ‖G(y) − Ḡₓ(y)‖ ≤ Lₚ‖s‖ᵖ/p! is 0.5 ≤ 0.5
}
