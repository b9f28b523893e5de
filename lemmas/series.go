package lemmas

import (
	"gonum.org/v1/gonum/mathext"

	"github.com/vicheck/vicheck/impl/num"
)

// These are written out here so that a wrong one in the implementation cannot
// cancel against a bound's.

// overFactorial returns tⁿ/n!.
func overFactorial[T num.Real[T]](t T, n int) T {
	product := num.Of[T](1)
	for k := 1; k <= n; k++ {
		product = product.Mul(t).Div(num.Of[T](float64(k)))
	}
	return product
}

// harmonicSum returns Hₜ.
func harmonicSum[T num.Real[T]](t int) (sum T) {
	for i := 1; i <= t; i++ {
		sum = sum.Add(num.Ratio[T](1, i))
	}
	return sum
}

// onePlusHarmonic returns 1 + Hₜ.
func onePlusHarmonic[T num.Real[T]](t int) T { return harmonicSum[T](t).Add(num.Of[T](1)) }

// harmonicNumber returns Hₙ, also for an n too large to sum to.
func harmonicNumber(n float64) float64 {
	const summed = 1000
	if n <= summed {
		return harmonicSum[num.F64](int(n)).Float()
	}
	return harmonicSum[num.F64](summed).Float() + mathext.Digamma(n+1) - mathext.Digamma(summed+1)
}
