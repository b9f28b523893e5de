package monotone

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/audit/internal/check"
	"github.com/vicheck/vicheck/audit/internal/monotone/proof"
	"github.com/vicheck/vicheck/internal/exact/rational"
	"github.com/vicheck/vicheck/internal/numeric/linear"
	"github.com/vicheck/vicheck/internal/system/work"
	"github.com/vicheck/vicheck/problem"
)

// entries builds a matrix. Repeated entries add.
type entries [][]problem.Entry

func (m entries) add(i, j int, value *big.Rat) {
	m[i] = append(m[i], problem.Entry{Column: j, Value: value})
}

// addSquare adds weight·(Σ values[k]·z[indices[k]])².
func (m entries) addSquare(weight *big.Rat, indices []int, values ...int64) {
	for k, i := range indices {
		for l, j := range indices {
			m.add(i, j, rational.Mul(weight, big.NewRat(values[k]*values[l], 1)))
		}
	}
}

func (m entries) matrix(columns int) rational.Matrix {
	matrix := rational.Matrix{Columns: columns, Rows: make([][]rational.Entry, len(m))}
	for i, row := range problem.NewSparse(columns, m).Rows {
		for _, e := range row {
			matrix.Rows[i] = append(matrix.Rows[i], rational.Entry(e))
		}
	}
	return matrix
}

// subspace is the x with equations·x = 0.
func subspace(equations rational.Matrix) Domain {
	zeros := rational.Zeros(len(equations.Rows))
	set := check.NewPolyhedron(check.FreeBox(equations.Columns), equations, check.Box{Lower: zeros, Upper: zeros})
	return Domain{
		Set:    check.Domain{{Set: set}},
		Inside: func() []*big.Rat { return rational.Zeros(equations.Columns) },
		Try:    func(_ float64, search func()) { search() },
	}
}

func space(n int) Domain { return subspace(rational.Matrix{Columns: n}) }

// semidefinite is the textbook test of zᵀMz ≥ μ‖z‖² on the null space of some
// equations: project on that space by Gram and Schmidt, then eliminate.
func semidefinite(m rational.Matrix, μ *big.Rat, equations rational.Matrix) bool {
	var orthogonal, basis [][]*big.Rat
	extend := func(row []rational.Entry) []*big.Rat {
		v := rational.Zeros(m.Columns)
		for _, e := range row {
			v[e.Column] = e.Value
		}
		for _, u := range orthogonal {
			share := rational.Quo(rational.Dot(u, v), rational.Dot(u, u))
			v = rational.Each(func(v, u *big.Rat) *big.Rat { return rational.Sub(v, rational.Mul(share, u)) }, v, u)
		}
		if rational.Dot(v, v).Sign() == 0 {
			return nil
		}
		orthogonal = append(orthogonal, v)
		return v
	}
	for _, row := range equations.Rows {
		extend(row)
	}
	for i := range m.Columns {
		if v := extend([]rational.Entry{{Column: i, Value: rational.One}}); v != nil {
			basis = append(basis, v)
		}
	}
	s := make([][]*big.Rat, len(basis))
	for i, u := range basis {
		for _, v := range basis {
			twice := rational.Add(rational.Dot(u, m.Times(v)), rational.Dot(v, m.Times(u)))
			s[i] = append(s[i], rational.Sub(twice, rational.Mul(rational.Add(μ, μ), rational.Dot(u, v))))
		}
	}
	for k := range s {
		if s[k][k].Sign() < 0 {
			return false
		}
		for i := k + 1; i < len(s); i++ {
			if s[i][k].Sign() != 0 && s[k][k].Sign() == 0 {
				return false
			}
			for j := k + 1; j < len(s) && s[i][k].Sign() != 0; j++ {
				s[i][j] = rational.Sub(s[i][j], rational.Quo(rational.Mul(s[i][k], s[k][j]), s[k][k]))
			}
		}
	}
	return true
}

// The matrices are sums of few squares, with a skew part and a disturbance that floating point cannot see.
func TestSmallMatricesAreDecidedAsTheTextbookDecidesThem(t *testing.T) {
	random, seen := rand.New(rand.NewPCG(1, 2)), map[string]int{}
	for trial := range 400 {
		n := 1 + random.IntN(6)
		row := func() (indices []int, values []int64) {
			for i := range n {
				indices, values = append(indices, i), append(values, random.Int64N(7)/2*(random.Int64N(3)-1))
			}
			return indices, values
		}
		m, rows := make(entries, n), make(entries, random.IntN(5)/2)
		for range random.IntN(n + 3) {
			indices, values := row()
			fraction := big.NewRat(1, 1+random.Int64N(9))
			exponent := []int{0, 0, 0, 0, 0, 0, 0, -90, -90, 1100}[random.IntN(10)]
			m.addSquare(rational.Mul(fraction, linear.PowerOfTwo(exponent)), indices, values...)
		}
		i, j := random.IntN(n), random.IntN(n)
		m.add(i, j, big.NewRat(5, 3))
		m.add(j, i, big.NewRat(-5, 3))
		i, j = random.IntN(n), random.IntN(n)
		sign := big.NewRat(random.Int64N(3)-1, 1)
		m.add(i, j, rational.Mul(sign, linear.PowerOfTwo(-100*random.IntN(2))))
		for r := range rows {
			_, values := row()
			for j, value := range values {
				rows.add(r, j, big.NewRat(value, 3))
			}
		}
		matrix, equations := m.matrix(n), rows.matrix(n)
		r := Affine(t.Context(), matrix, subspace(equations))
		want := semidefinite(matrix, rational.Zero, equations)
		require.Equal(t, want, r.Bound.Proved(), "trial %d", trial)
		require.Equal(t, !want, r.Refutation != nil, "trial %d", trial)
		everywhere := semidefinite(matrix, rational.Zero, rational.Matrix{})
		require.Equal(t, everywhere, r.Everywhere(), "trial %d", trial)
		require.True(t, !want || semidefinite(matrix, r.Bound.Modulus(), equations), "trial %d", trial)
		seen[fmt.Sprint(want, r.Bound.Strong(), len(rows) > 0)]++

		modulus, notDefinite := Definite(t.Context(), matrix)
		isDefinite := semidefinite(matrix, linear.PowerOfTwo(-400), rational.Matrix{})
		require.Equal(t, !isDefinite, notDefinite, "trial %d", trial)
		if isDefinite {
			require.Positive(t, modulus.Sign(), "trial %d", trial)
			require.True(t, semidefinite(matrix, modulus, rational.Matrix{}), "trial %d", trial)
		}
	}
	for kind, count := range seen {
		assert.Greater(t, count, 10, kind)
	}
	assert.Len(t, seen, 6)
}

// ring is Σ (zᵢ + z₂ᵢ + z₃ᵢ)², the singular Hessian of the test problems CVXQP.
func ring(n int) entries {
	m := make(entries, n)
	for i := 1; i <= n; i++ {
		m.addSquare(big.NewRat(int64(i), 1), []int{i - 1, (2*i - 1) % n, (3*i - 1) % n}, 1, 1, 1)
	}
	return m
}

// scattered has three entries of size 1 in each row beside its diagonal, in places that leave no sparse factors.
func scattered(n int, diagonal func(i int) int64, unit func(i int) int64) entries {
	m, random := make(entries, n), rand.New(rand.NewPCG(3, 4))
	for i := range n {
		m.add(i, i, big.NewRat(diagonal(i)*unit(i)*unit(i), 1))
	}
	for range 3 {
		for i, j := range random.Perm(n) {
			m.add(i, j, big.NewRat((2*random.Int64N(2)-1)*unit(i)*unit(j), 1))
		}
	}
	return m
}

func banded(n int, shift *big.Rat, stencil ...int64) entries {
	m := make(entries, n)
	for i := range n {
		m.add(i, i, shift)
		if indices := []int{i, i + 1, i + 2}[:len(stencil)]; i+len(stencil) <= n {
			m.addSquare(rational.One, indices, stencil...)
		}
	}
	return m
}

func TestLargeMatrices(t *testing.T) {
	constant := func(c int64) func(int) int64 { return func(int) int64 { return c } }
	mixedUnits := func(i int) int64 { return 1 + int64(i%7) }
	dented := ring(400)
	dented.add(399, 399, big.NewRat(-1e6, 1))
	hilbert := make(entries, 20)
	for i := range hilbert {
		for j := range hilbert {
			hilbert.add(i, j, big.NewRat(1, int64(i+j+1)))
		}
	}
	refuted := math.NaN()
	for name, c := range map[string]struct {
		m           entries
		least, most float64 // of the modulus
	}{
		"a Laplacian":                   {banded(2000, rational.Zero, 1, -1), 0, 0},
		"a Laplacian, slightly lowered": {banded(2000, big.NewRat(-1, 1e9), 1, -1), refuted, 0},
		"second differences":            {banded(400, rational.Zero, 1, -2, 1), 0, 0},
		"second differences, raised":    {banded(2000, big.NewRat(1, 100), 1, -2, 1), 0.008, 0.01},
		"the same, barely":              {banded(2000, big.NewRat(1, 1e12), 1, -2, 1), 1e-14, 1e-12},
		"singular, not dominant":        {ring(400), 0, 0},
		"the same, dented":              {dented, refuted, 0},
		"dominant":                      {scattered(8000, constant(4), constant(1)), 1, 4},
		"dominant in other units":       {scattered(8000, constant(4), mixedUnits), 1e-3, 4},
		"indefinite, with full factors": {scattered(8000, constant(2), constant(1)), refuted, 0},
		"Hilbert's":                     {hilbert, 7e-29, 7.8e-29},
	} {
		r := Affine(t.Context(), c.m.matrix(len(c.m)), space(len(c.m)))
		if math.IsNaN(c.least) {
			assert.NotNil(t, r.Refutation, name)
		} else if assert.True(t, r.Bound.Proved(), name) {
			modulus, _ := r.Bound.Modulus().Float64()
			assert.True(t, c.least <= modulus && modulus <= c.most, "%s: %v", name, modulus)
		}
	}
}

// These are definite, but too barely for floating point. Only exact elimination proves them.
func TestNearlySingularMatricesFromData(t *testing.T) {
	// The sample covariance of three assets over three periods is singular until it is rounded.
	covariance := make(entries, 3)
	for i, row := range [][]string{
		{"0.0001953733333333333", "0.0005209499999999998", "0.00026042666666666666"},
		{"0.0005209499999999998", "0.0033992500000000004", "0.001727525"},
		{"0.00026042666666666666", "0.001727525", "0.0008781033333333334"},
	} {
		for j, text := range row {
			value, err := problem.ParseNumber(text)
			require.NoError(t, err)
			covariance.add(i, j, value)
		}
	}
	// The normal equations for fitting a cubic to yearly figures.
	cubic := make(entries, 4)
	for year := int64(1990); year <= 2020; year++ {
		powers := []int64{1, year, year * year, year * year * year}
		for i, x := range powers {
			for j, y := range powers {
				cubic.add(i, j, rational.Mul(big.NewRat(x, 1), big.NewRat(y, 1)))
			}
		}
	}
	for name, m := range map[string]entries{"covariance": covariance, "cubic": cubic} {
		matrix := m.matrix(len(m))
		bound := Affine(t.Context(), matrix, space(len(m))).Bound
		require.True(t, bound.Strong(), name)
		assert.True(t, semidefinite(matrix, bound.Modulus(), rational.Matrix{}), name)
	}
}

// The Laplacian of the complete graph is dense and singular. Lowered by a hair, it has no null vector to find.
func TestACostlySearchForNullVectorsWaitsUnlessTheMatrixSeemsSingular(t *testing.T) {
	const n = 250
	for _, lowering := range []*big.Rat{rational.Zero, linear.PowerOfTwo(-45)} {
		rows := make([][]rational.Entry, n)
		for i := range rows {
			for j := range n {
				rows[i] = append(rows[i], rational.Entry{Column: j, Value: big.NewRat(-1, 1)})
			}
			rows[i][i].Value = rational.Sub(big.NewRat(n-1, 1), lowering)
		}
		meter := new(work.Meter)
		form := proof.NewForm(meter, rows, nil)
		v := view{meter: meter, original: form, form: form}
		a := approximate(meter, form)
		require.NoError(t, meter.Run(t.Context(), matrixBudget, func() {
			v.refuteByPivot(a)
			v.decideByNullSpaceUnlessWasteful(a)
		}))
		assert.True(t, a.nearlySingular)
		assert.Equal(t, lowering.Sign() == 0, a.triedNullSpace, lowering)
	}
}

func TestAnEndedContextProvesNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	r := Affine(ctx, ring(50).matrix(50), space(50))
	assert.True(t, !r.Bound.Proved() && r.Refutation == nil)
}

// A countdown is a context that ends once it has been asked so many times.
type countdown struct {
	context.Context
	left *int
}

func (c countdown) Err() error {
	*c.left--
	if *c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestASearchThatIsStoppedAnywhereSaysNothingFalse(t *testing.T) {
	definite := banded(3, big.NewRat(1, 100), 1, -2, 1).matrix(3)
	program, err := problem.AsProgram(problem.Formula{Variables: []string{"x"}, Components: []string{"x^3"}})
	require.NoError(t, err)
	for asked := range 8 {
		_, notDefinite := Definite(countdown{t.Context(), new(asked)}, definite)
		assert.False(t, notDefinite, asked)
		assert.False(t, Formula(countdown{t.Context(), new(asked)}, program, 0, space(1)).Bound.Strong(), asked)
	}
}

func TestAProofHoldsEverywhereOnlyIfItNeedsNoEquation(t *testing.T) {
	firstAxis := entries{{{Column: 1, Value: rational.One}}}.matrix(2)
	for second, want := range map[int64]bool{0: true, -1: false} {
		m := make(entries, 2)
		m.add(1, 1, big.NewRat(second, 1))
		r := Affine(t.Context(), m.matrix(2), subspace(firstAxis))
		assert.True(t, r.Bound.Proved())
		assert.Equal(t, want, r.Everywhere())
	}
}

func BenchmarkMatrices(b *testing.B) {
	for name, m := range map[string]entries{
		"dominant/100000": scattered(100_000, func(int) int64 { return 4 }, func(int) int64 { return 1 }),
		"banded/100000":   banded(100_000, big.NewRat(1, 100), 1, -2, 1),
		"singular/1000":   ring(1000),
	} {
		matrix, domain := m.matrix(len(m)), space(len(m))
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				require.True(b, Affine(b.Context(), matrix, domain).Bound.Proved())
			}
		})
	}
}
