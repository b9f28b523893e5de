package audit_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/vicheck/vicheck/audit"
	"github.com/vicheck/vicheck/problem"
)

type vector = []*big.Rat

func ratio(p, q int64) *big.Rat  { return big.NewRat(p, q) }
func add(x, y *big.Rat) *big.Rat { return new(big.Rat).Add(x, y) }
func mul(x, y *big.Rat) *big.Rat { return new(big.Rat).Mul(x, y) }

func dot(x, y vector) *big.Rat {
	sum := new(big.Rat)
	for i := range x {
		sum.Add(sum, mul(x[i], y[i]))
	}
	return sum
}

// plus returns x + t·y.
func plus(x vector, t *big.Rat, y vector) vector {
	z := make(vector, len(x))
	for i := range z {
		z[i] = add(x[i], mul(t, y[i]))
	}
	return z
}

func zeros(n int) vector { return slices.Repeat(vector{ratio(0, 1)}, n) }

func drawVector(t *rapid.T, n int, least int64) vector {
	x := make(vector, n)
	for i := range x {
		x[i] = ratio(rapid.Int64Range(least, 9).Draw(t, "p"), rapid.SampledFrom([]int64{1, 3, 7, 10}).Draw(t, "q"))
	}
	return x
}

// A plant is a point of a domain with a normal there, and a tangent of length 2
// orthogonal to that normal. By Moreau's theorem, the residual of
// F(x) = −normal − s·tangent is 2s.
type plant struct {
	domain             problem.Domain
	x, normal, tangent vector
}

func drawPlant(t *rapid.T, kinds ...string) plant {
	n := rapid.IntRange(4, 7).Draw(t, "n")
	p := plant{x: drawVector(t, n, -9), normal: zeros(n), tangent: zeros(n)}
	copy(p.tangent, problem.Vector(1, -1, 1, -1))
	orthogonal := func() vector {
		a := drawVector(t, n, -9)
		a[2] = add(a[2], ratio(20, 1))
		return plus(a, mul(dot(a, p.tangent), ratio(-1, 4)), p.tangent)
	}
	weights := drawVector(t, 12, 0)
	switch rapid.SampledFrom(kinds).Draw(t, "kind") {
	case "box":
		box := problem.Box{Lower: plus(p.x, ratio(-1, 1), drawVector(t, n, 1)), Upper: plus(p.x, ratio(1, 1), drawVector(t, n, 1))}
		box.Lower[0], box.Upper[2] = p.x[0], nil
		for i := 4; i < n; i++ {
			box.Upper[i], p.normal[i] = p.x[i], weights[i]
		}
		p.domain = box
	case "simplex":
		p.x = append(drawVector(t, 4, 1), zeros(n-4)...)
		p.normal = plus(slices.Repeat(weights[:1], n), ratio(-1, 1), append(zeros(4), weights[4:n]...))
		p.domain = problem.Simplex{Dimension: n, Total: dot(p.x, slices.Repeat(vector{ratio(1, 1)}, n))}
	case "ball":
		radial := append(problem.Vector(1, 1, 1, 1), zeros(n-4)...)
		p.normal = plus(p.normal, weights[0], radial)
		p.domain = problem.Ball{Center: plus(p.x, ratio(-1, 3), radial), Radius: ratio(2, 3)}
	case "ellipsoid":
		// M is a multiple of I + aaᵀ, and M·radial is orthogonal to the tangent.
		radial, a := orthogonal(), orthogonal()
		level := add(dot(radial, radial), mul(dot(a, radial), dot(a, radial)))
		e := problem.Ellipsoid{Center: plus(p.x, ratio(-1, 1), radial)}
		for i := range n {
			row := plus(zeros(n), a[i], a)
			row[i] = add(row[i], ratio(1, 1))
			e.Matrix = append(e.Matrix, plus(zeros(n), new(big.Rat).Inv(level), row))
			p.normal[i] = mul(weights[0], dot(row, radial))
		}
		p.domain = e
	case "polytope":
		// More rows than dimensions may be active, and a row may repeat.
		var d problem.Polytope
		for j := range rapid.IntRange(1, 10).Draw(t, "rows") {
			a, kind := orthogonal(), rapid.IntRange(0, 4).Draw(t, "row")
			if kind == 0 && j > 0 && dot(d.Matrix[0], p.tangent).Sign() == 0 {
				a = plus(zeros(n), ratio(1e6, 1), d.Matrix[0])
			} else if kind >= 3 {
				a = plus(a, ratio(-1, 1), p.tangent)
			}
			var lower *big.Rat
			upper := dot(a, p.x)
			switch kind {
			case 1:
				p.normal = plus(p.normal, weights[j], a)
			case 2:
				lower, p.normal = upper, plus(p.normal, add(weights[j], ratio(-2, 1)), a)
			case 4:
				lower, upper = add(upper, ratio(-1, 1)), add(upper, ratio(1, 1))
			}
			d.Matrix, d.Lower, d.Upper = append(d.Matrix, a), append(d.Lower, lower), append(d.Upper, upper)
		}
		p.domain = d
	case "product":
		first, second := drawPlant(t, simpleKinds...), drawPlant(t, simpleKinds...)
		return plant{
			problem.Product{Factors: []problem.Domain{first.domain, second.domain}},
			slices.Concat(first.x, second.x), slices.Concat(first.normal, second.normal), slices.Concat(first.tangent, zeros(len(second.x))),
		}
	}
	return p
}

var (
	simpleKinds = []string{"box", "simplex", "ball", "ellipsoid", "polytope"}
	allKinds    = append([]string{"polytope", "product"}, simpleKinds...)
)

// withResidual returns a random affine problem, and its value at the plant.
func (p plant) withResidual(t *rapid.T, residual *big.Rat) (*problem.Problem, vector) {
	value := plus(plus(zeros(len(p.x)), ratio(-1, 1), p.normal), mul(residual, ratio(-1, 2)), p.tangent)
	var f problem.Affine
	for i := range p.x {
		row := drawVector(t, len(p.x), -9)
		f.Matrix, f.Offset = append(f.Matrix, row), append(f.Offset, new(big.Rat).Sub(value[i], dot(row, p.x)))
	}
	return &problem.Problem{Operator: f, Domain: p.domain}, value
}

func check(t require.TestingT, p *problem.Problem, c problem.Certificate, options audit.Options) *audit.Report {
	report, err := audit.Check(p, &c, options)
	require.NoError(t, err)
	return report
}

func TestEpsilonAtTheResidualVerifiesAndAHairBelowRejects(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		planted, residual := drawPlant(t, allKinds...), drawVector(t, 1, 1)[0]
		p, _ := planted.withResidual(t, residual)
		report := check(t, p, problem.Certificate{X: planted.x, Epsilon: residual}, audit.Options{})
		require.Equal(t, audit.Verified, report.Verdict, report.Message)
		assert.Zero(t, report.Moved)
		assert.True(t, problem.Number(report.Residual.Lower).Cmp(residual) <= 0 && residual.Cmp(problem.Number(report.Residual.Upper)) <= 0)

		report = check(t, p, problem.Certificate{X: planted.x, Epsilon: add(residual, problem.Number(-1e-300))}, audit.Options{})
		assert.Equal(t, audit.Residual, report.Reason, report.Message)
	})
}

func TestPlantedSolutionIsVerifiedExactlyAndAfterRounding(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		planted := drawPlant(t, allKinds...)
		p, value := planted.withResidual(t, ratio(0, 1))
		c := problem.Certificate{X: planted.x, Normal: planted.normal, Value: value, Epsilon: ratio(0, 1)}
		report := check(t, p, c, audit.Options{})
		require.Equal(t, audit.Verified, report.Verdict, report.Message)
		assert.Equal(t, &audit.Enclosure{}, report.Gap)

		c.X, c.Epsilon = plus(c.X, ratio(1, 1e14), drawVector(t, len(c.X), -9)), ratio(1, 1e7)
		report = check(t, p, c, audit.Options{})
		require.Equal(t, audit.Verified, report.Verdict, report.Message)
		assert.Less(t, report.Moved, 1e-11)
	})
}

func TestCorruptedCertificateIsRejected(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		planted := drawPlant(t, allKinds...)
		p, value := planted.withResidual(t, ratio(0, 1))
		// F(y) = F(x) + y − x, so a wrong point has a wrong value.
		f := problem.Affine{Offset: plus(value, ratio(-1, 1), planted.x)}
		for i := range planted.x {
			f.Matrix = append(f.Matrix, zeros(len(value)))
			f.Matrix[i][i] = ratio(1, 1)
		}
		p.Operator = f
		c := problem.Certificate{X: planted.x, Normal: planted.normal, Value: value}
		field := rapid.SampledFrom([]vector{c.X, c.Normal, c.Value}).Draw(t, "field")
		i := rapid.IntRange(0, len(field)-1).Draw(t, "i")
		field[i] = add(field[i], problem.Number(rapid.SampledFrom([]float64{-2.1e-6, 2.1e-6, 1, -1e30}).Draw(t, "error")))
		assert.Equal(t, audit.Rejected, check(t, p, c, audit.Options{VerdictOnly: true}).Verdict)
	})
}
