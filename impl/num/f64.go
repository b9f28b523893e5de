package num

import "math"

// F64 is float64 as a [Real].
type F64 float64

// Add returns a + b.
func (a F64) Add(b F64) F64 { return a + b }

// Sub returns a − b.
func (a F64) Sub(b F64) F64 { return a - b }

// Mul returns a·b.
func (a F64) Mul(b F64) F64 { return a * b }

// Div returns a/b.
func (a F64) Div(b F64) F64 { return a / b }

// Scale returns a·b.
func (a F64) Scale(b float64) F64 { return a * F64(b) }

// Neg returns −a.
func (a F64) Neg() F64 { return -a }

// Abs returns |a|.
func (a F64) Abs() F64 { return F64(math.Abs(float64(a))) }

// Sqrt returns √a.
func (a F64) Sqrt() F64 { return F64(math.Sqrt(float64(a))) }

// Exp returns eᵃ.
func (a F64) Exp() F64 { return F64(math.Exp(float64(a))) }

// Log returns the natural logarithm of a.
func (a F64) Log() F64 { return F64(math.Log(float64(a))) }

// Less reports whether a < b.
func (a F64) Less(b F64) bool { return a < b }

// Float returns a.
func (a F64) Float() float64 { return float64(a) }

// Wide returns a as a double-double.
func (a F64) Wide() DD { return DD{Hi: float64(a)} }

func (F64) narrow(x DD) F64 { return F64(x.Hi) }

func (F64) unit() float64 { return 0x1p-53 }

func (a F64) dot(x, y []F64) (sum F64) {
	if len(x) > longestRun {
		half := len(x) / 2
		return a.dot(x[:half], y[:half]) + a.dot(x[half:], y[half:])
	}
	y = y[:len(x)]
	for i := range x {
		sum += x[i] * y[i]
	}
	return sum
}

func (a F64) addScaled(dst, x, y []F64) {
	x, y = x[:len(dst)], y[:len(dst)]
	for i := range dst {
		dst[i] = x[i] + a*y[i]
	}
}

func (a F64) scale(dst, x []F64) {
	x = x[:len(dst)]
	for i := range dst {
		dst[i] = a * x[i]
	}
}
