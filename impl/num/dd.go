package num

import "math"

// DD is a double-double: the unevaluated sum Hi + Lo, where Hi is that sum
// rounded to float64. It carries about 31 digits over float64's range of
// exponents. A result that overflows is NaN or infinite.
type DD struct{ Hi, Lo float64 }

// twoSum returns a + b exactly.
func twoSum(a, b float64) DD {
	sum := a + b
	fromB := sum - a
	return DD{sum, (a - (sum - fromB)) + (b - fromB)}
}

// orderedSum returns a + b exactly, given |a| ≥ |b|.
func orderedSum(a, b float64) DD {
	sum := a + b
	return DD{sum, b - (sum - a)}
}

// twoProduct returns a·b exactly. The conversion keeps the compiler from
// fusing the product into a later sum, which would count its error twice.
func twoProduct(a, b float64) DD {
	product := float64(a * b)
	return DD{product, math.FMA(a, b, -product)}
}

// Add returns a + b, to full relative accuracy even when the terms cancel.
func (a DD) Add(b DD) DD {
	high, low := twoSum(a.Hi, b.Hi), twoSum(a.Lo, b.Lo)
	high = orderedSum(high.Hi, high.Lo+low.Hi)
	return orderedSum(high.Hi, high.Lo+low.Lo)
}

// Sub returns a − b.
func (a DD) Sub(b DD) DD { return a.Add(b.Neg()) }

// Mul returns a·b.
func (a DD) Mul(b DD) DD {
	product := twoProduct(a.Hi, b.Hi)
	return orderedSum(product.Hi, product.Lo+(float64(a.Hi*b.Lo)+float64(a.Lo*b.Hi)))
}

// Scale returns a·b.
func (a DD) Scale(b float64) DD {
	product := twoProduct(a.Hi, b)
	return orderedSum(product.Hi, product.Lo+float64(a.Lo*b))
}

// Div returns a/b.
func (a DD) Div(b DD) DD {
	quotient := a.Hi / b.Hi
	if quotient == 0 || math.IsInf(quotient, 0) {
		return DD{Hi: quotient}
	}
	return orderedSum(quotient, a.Sub(b.Scale(quotient)).Hi/b.Hi)
}

// Neg returns −a.
func (a DD) Neg() DD { return DD{-a.Hi, -a.Lo} }

// Abs returns |a|.
func (a DD) Abs() DD {
	if a.Hi < 0 {
		return a.Neg()
	}
	return a
}

// Sqrt returns √a.
func (a DD) Sqrt() DD {
	root := math.Sqrt(a.Hi)
	if root == 0 || math.IsInf(root, 0) {
		return DD{Hi: root}
	}
	return orderedSum(root, a.Sub(twoProduct(root, root)).Hi/(2*root))
}

// Less reports whether a < b.
func (a DD) Less(b DD) bool { return a.Hi < b.Hi || a.Hi == b.Hi && a.Lo < b.Lo }

// Float returns the nearest float64.
func (a DD) Float() float64 { return a.Hi }

// Wide returns a.
func (a DD) Wide() DD { return a }

func (DD) narrow(x DD) DD { return x }

func (DD) unit() float64 { return 0x1p-104 }

func (a DD) dot(x, y []DD) DD {
	if len(x) > longestRun {
		half := len(x) / 2
		return a.dot(x[:half], y[:half]).Add(a.dot(x[half:], y[half:]))
	}
	y = y[:len(x)]
	var sum DD
	for i := range x {
		sum = sum.addProduct(x[i], y[i])
	}
	return sum
}

func (a DD) addScaled(dst, x, y []DD) {
	x, y = x[:len(dst)], y[:len(dst)]
	for i := range dst {
		dst[i] = x[i].addProduct(a, y[i])
	}
}

func (a DD) scale(dst, x []DD) {
	x = x[:len(dst)]
	for i := range dst {
		dst[i] = a.Mul(x[i])
	}
}

// addProduct returns a + b·c, with an error relative to |a| + |b·c|.
func (a DD) addProduct(b, c DD) DD {
	product := twoProduct(b.Hi, c.Hi)
	sum := twoSum(a.Hi, product.Hi)
	return twoSum(sum.Hi, sum.Lo+(a.Lo+(product.Lo+(float64(b.Hi*c.Lo)+float64(b.Lo*c.Hi)))))
}
