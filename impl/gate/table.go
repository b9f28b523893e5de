package gate

import (
	"sync"

	"github.com/vicheck/vicheck/impl/num"
)

// ∫ρ has no closed form, so [1/2, 1] is cut into panels, each with the Taylor
// polynomial of h₁ at its middle. The terms left out sum to under 1e-33, and to
// under 1e-18 for the shorter polynomial that float64 uses.
const (
	panelCount  = 512
	panelRadius = 0.25 / panelCount
	wideTerms   = 24
	narrowTerms = 12
)

type panel [wideTerms]num.DD

type panels struct {
	series [panelCount]panel
	offset num.DD // b₁ = 1 − h₁(1)
}

func middle(i int) float64 { return 0.5 + float64(2*i+1)*panelRadius }

var table = sync.OnceValue(func() *panels {
	t := new(panels)
	var area num.DD // h₁ at the left end of the panel
	for i := range t.series {
		p := &t.series[i]
		switchSeries(num.DD{Hi: middle(i)}, p[1:])
		for k := 2; k < wideTerms; k++ {
			p[k] = p[k].Div(num.DD{Hi: float64(k)})
		}
		left, right := horner(p[:], num.DD{Hi: -panelRadius}), horner(p[:], num.DD{Hi: panelRadius})
		p[0] = area.Sub(left)
		area = area.Add(right.Sub(left))
	}
	t.offset = num.DD{Hi: 1}.Sub(area)
	return t
})

func horner[T num.Real[T]](coefficients []num.DD, x T) (sum T) {
	for k := len(coefficients) - 1; k >= 0; k-- {
		sum = sum.Mul(x).Add(num.Narrow[T](coefficients[k]))
	}
	return sum
}

// integral returns h₁(u), for 1/2 ≤ u ≤ 1.
func integral[T num.Real[T]](u T) T {
	i := min(max(int((u.Float()-0.5)/(2*panelRadius)), 0), panelCount-1)
	coefficients := table().series[i][:]
	if _, narrow := any(u).(num.F64); narrow {
		coefficients = coefficients[:narrowTerms]
	}
	// Beside the plateau h₁ is far below the polynomial's error, which must not
	// give it the wrong sign.
	return num.Max(horner(coefficients, u.Sub(num.Of[T](middle(i)))), num.Of[T](0))
}
