package gate_test

import (
	"fmt"

	"github.com/vicheck/vicheck/impl/gate"
	"github.com/vicheck/vicheck/impl/num"
)

func Example() {
	h := gate.Gate[num.F64]{Tau: 1}
	fmt.Printf("h(0.5) = %g, h(2) = %.6f, B₂ = %.6f\n", h.Value(0.5), h.Value(2), gate.Bound(2))
	// Output: h(0.5) = 0, h(2) = 1.213368, B₂ = 4.298782
}
