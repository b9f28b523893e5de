package num

import "math"

var ln2 = DD{0.6931471805599453, 2.3190468138462996e-17}

const (
	expHalvings = 6  // leave |r| < 0.0055,
	expTerms    = 11 // where this many terms of eʳ − 1 reach 1e-33
)

var inverseFactorials = func() (table [expTerms + 1]DD) {
	for k := range table {
		table[k] = DD{Hi: 1}.Div(DD{Hi: Factorial(k)})
	}
	return table
}()

// Exp returns eᵃ, with a relative error of a few times 1 + |a| roundings.
func (a DD) Exp() DD {
	if !(math.Abs(a.Hi) < 709) {
		return DD{Hi: math.Exp(a.Hi)}
	}
	doublings := math.Round(a.Hi / ln2.Hi)
	r := a.Sub(ln2.Scale(doublings)).Scale(1.0 / (1 << expHalvings))

	growth := inverseFactorials[expTerms] // becomes eʳ − 1
	for k := expTerms - 1; k >= 1; k-- {
		growth = inverseFactorials[k].addProduct(growth, r)
	}
	growth = growth.Mul(r)
	for range expHalvings {
		growth = DD{2 * growth.Hi, 2 * growth.Lo}.addProduct(growth, growth)
	}
	return growth.Add(DD{Hi: 1}).ldexp(int(doublings))
}

// Log returns the natural logarithm of a, with an absolute error of a few
// times 1 + |log a| roundings.
func (a DD) Log() DD {
	if !(a.Hi > 0) || math.IsInf(a.Hi, 1) {
		return DD{Hi: math.Log(a.Hi)}
	}
	_, exponent := math.Frexp(a.Hi * math.Sqrt2)
	exponent--
	mantissa := a.ldexp(-exponent) // in [1/√2, √2]
	guess := DD{Hi: math.Log(mantissa.Hi)}
	newtonStep := mantissa.Mul(guess.Neg().Exp()).Sub(DD{Hi: 1})
	return guess.Add(newtonStep).Add(ln2.Scale(float64(exponent)))
}

func (a DD) ldexp(exponent int) DD {
	return DD{math.Ldexp(a.Hi, exponent), math.Ldexp(a.Lo, exponent)}
}
