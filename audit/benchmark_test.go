package audit_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/floats"

	"github.com/vicheck/vicheck/audit"
	"github.com/vicheck/vicheck/problem"
)

// denseProblem returns an affine problem in full-length decimals, and its
// solution as floating point gives it. The symmetric part is positive definite
// or, with a rank of n/2, as near to singular as rounding leaves it.
func denseProblem(kind string, n, rank int) (*problem.Problem, problem.Certificate) {
	random := rand.New(rand.NewPCG(1, 2))
	matrix := func(rows, columns int) [][]float64 {
		m := make([][]float64, rows)
		for i := range m {
			for range columns {
				m[i] = append(m[i], random.NormFloat64())
			}
		}
		return m
	}
	gram := func(b [][]float64, skew float64) [][]float64 {
		m, k := matrix(n, n), matrix(n, n)
		for i := range n {
			for j := range n {
				m[i][j] = floats.Dot(b[i], b[j])/float64(n) + skew*(k[i][j]-k[j][i])
			}
		}
		return m
	}
	x, normal, ones := make([]float64, n), make([]float64, n), slices.Repeat([]float64{1}, n)
	for i := range x {
		if x[i] = random.Float64(); i%3 == 0 {
			x[i], normal[i] = 0, -x[i]
		}
	}
	var domain problem.Domain = problem.Box{Lower: zeros(n), Upper: problem.Vector(ones...)}
	switch kind {
	case "simplex":
		floats.Scale(1/floats.Sum(x), x)
		domain = problem.Simplex{Dimension: n, Total: ratio(1, 1)}
	case "ball":
		domain, normal = problem.Ball{Center: zeros(n), Radius: problem.Number(floats.Norm(x, 2))}, x
	case "ellipsoid":
		m := gram(matrix(n, 2*n), 0)
		for i := range normal {
			normal[i] = floats.Dot(m[i], x)
		}
		for i := range m {
			floats.Scale(1/floats.Dot(normal, x), m[i])
		}
		domain = problem.Ellipsoid{Center: zeros(n), Matrix: problem.Matrix(m)}
	case "polytope", "dense-polytope":
		// The unit box and five dense rows, or 2n dense rows; a fifth of those are active.
		var d problem.Polytope
		rows := matrix(5, n)
		for i := range n {
			d.Matrix, d.Lower, d.Upper = append(d.Matrix, zeros(n)), append(d.Lower, ratio(0, 1)), append(d.Upper, ratio(1, 1))
			d.Matrix[i][i] = ratio(1, 1)
		}
		if kind == "dense-polytope" {
			d, rows, normal = problem.Polytope{}, matrix(2*n, n), make([]float64, n)
		}
		for j, row := range rows {
			value := floats.Dot(row, x)
			d.Matrix, d.Lower = append(d.Matrix, problem.Vector(row...)), append(d.Lower, problem.Number(value-1))
			if d.Upper = append(d.Upper, problem.Number(value+float64(j%5))); j%5 == 0 {
				floats.Add(normal, row)
			}
		}
		domain = d
	}
	m, offset := gram(matrix(n, rank), 1), make([]float64, n)
	for i := range offset {
		offset[i] = -normal[i] - floats.Dot(m[i], x)
	}
	f := problem.Affine{Matrix: problem.Matrix(m), Offset: problem.Vector(offset...)}
	return &problem.Problem{Operator: f, Domain: domain}, problem.Certificate{X: problem.Vector(x...)}
}

func BenchmarkAudit(b *testing.B) {
	for _, c := range []struct {
		kind    string
		n, rank int
	}{
		{"box", 100, 200}, {"simplex", 100, 200}, {"ball", 100, 200}, {"ellipsoid", 100, 200}, {"polytope", 100, 200},
		{"dense-polytope", 100, 200}, {"box", 100, 50}, {"box", 1000, 2000}, {"simplex", 1000, 2000}, {"simplex", 1000, 500},
	} {
		b.Run(fmt.Sprintf("%s/dim=%d/rank=%d", c.kind, c.n, min(c.n, c.rank)), func(b *testing.B) {
			p, solution := denseProblem(c.kind, c.n, c.rank)
			b.ReportAllocs()
			for b.Loop() {
				require.Equal(b, audit.Verified, check(b, p, solution, audit.Options{}).Verdict)
			}
		})
	}
}

func TestDenseProblemsInFloatingPointAreVerified(t *testing.T) {
	for _, kind := range []string{"box", "simplex", "ball", "ellipsoid", "polytope", "dense-polytope"} {
		p, solution := denseProblem(kind, 30, 60)
		report := check(t, p, solution, audit.Options{Epsilon: problem.Number(1e-12)})
		require.Equal(t, audit.Verified, report.Verdict, kind)
		require.Positive(t, report.Modulus, kind)
		require.Less(t, report.Gap.Upper, 1e-11, kind)
	}
}

// Rounding the entries of a singular matrix leaves eigenvalues of about ±1e-17.
func TestARoundedSingularMatrixIsRefuted(t *testing.T) {
	p, _ := denseProblem("box", 250, 125)
	a, err := audit.New(p)
	require.NoError(t, err)
	w := a.Monotonicity().Witness
	require.NotNil(t, w)
	difference, pairing := plus(w.X, ratio(-1, 1), w.Y), ratio(0, 1)
	for i, row := range p.Operator.(problem.Affine).Matrix {
		if difference[i].Sign() != 0 {
			pairing = add(pairing, mul(difference[i], dot(row, difference)))
		}
	}
	require.Negative(t, pairing.Sign())
}
