package exact

import (
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// A triangle is the lower half of a matrix, by rows.
type triangle [][]float64

// scaledTriangle returns about Sᵢⱼ·2^(n − eᵢ − eⱼ), plus nudge on the diagonal.
func scaledTriangle(s [][]*big.Int, e []int, n int, nudge float64) triangle {
	t := make(triangle, len(s))
	for i := range t {
		t[i] = make([]float64, i+1)
		for j := range t[i] {
			t[i][j] = scaledFloat(s[i][j], n-e[i]-e[j])
		}
		t[i][i] += nudge
	}
	return t
}

// factor overwrites t with its Cholesky factor, and returns the row at which
// that fails, or −1. gonum's does not tell the row, which gives a witness.
func (t triangle) factor() int {
	for i, row := range t {
		pivot := t.reduce(i)
		if !(pivot > 0) {
			return i
		}
		row[i] = math.Sqrt(pivot)
	}
	return -1
}

// reduce factors row i, once the rows above are done, and returns its pivot.
func (t triangle) reduce(i int) float64 {
	row := t[i]
	for j := range i {
		row[j] = (row[j] - floats.Dot(row[:j], t[j][:j])) / t[j][j]
	}
	return row[i] - floats.Dot(row[:i], row[:i])
}

// direction returns the vector at which the form equals the pivot of the reduced row i.
func (t triangle) direction(i int) []float64 {
	z := slices.Clone(t[i])
	t.solveTransposed(z[:i])
	z[i] = -1
	return z
}

// solveTransposed overwrites x with L⁻ᵀx.
func (t triangle) solveTransposed(x []float64) {
	for i := len(x) - 1; i >= 0; i-- {
		x[i] /= t[i][i]
		floats.AddScaled(x[:i], -x[i], t[i][:i])
	}
}

// solve overwrites x with (L·Lᵀ)⁻¹x.
func (t triangle) solve(x []float64) {
	for i, row := range t {
		x[i] = (x[i] - floats.Dot(row[:i], x[:i])) / row[i]
	}
	t.solveTransposed(x)
}

// times multiplies x by the symmetric matrix of which t is half.
func (t triangle) times(x []float64) []float64 {
	y := make([]float64, len(x))
	for i, row := range t {
		y[i] = floats.Dot(row, x[:i+1])
		floats.AddScaled(y[:i], x[i], row[:i])
	}
	return y
}

// roundingAllowance exceeds what rounding does to a row of a factorization.
func roundingAllowance(n int) float64 { return math.Ldexp(float64(n+2), 3-point) }

// suggestFactor returns an L such that L·Lᵀ is a little below A, both in fixed point; or nil.
func suggestFactor(a [][]int64) [][]int64 {
	t := make(triangle, len(a))
	for i, row := range a {
		t[i] = make([]float64, len(row))
		for j, entry := range row {
			t[i][j] = float64(entry) / (1 << point)
		}
		t[i][i] -= roundingAllowance(len(a))
	}
	if t.factor() >= 0 {
		return nil
	}
	l := make([][]int64, len(t))
	for i, row := range t {
		l[i] = make([]int64, len(row))
		for j, entry := range row {
			l[i][j] = int64(math.Round(entry * (1 << point)))
		}
	}
	return l
}

// suggestSign returns values of μ for which S − μG may be positive
// semidefinite, largest first, or vectors at which S may be negative, shortest first.
func suggestSign(s, g [][]*big.Int) (moduli []*big.Rat, directions [][]*big.Int) {
	n, e := len(s), halfLengths(s)
	t := scaledTriangle(s, e, 0, roundingAllowance(n))
	if k := t.factor(); k >= 0 {
		return nil, roundings(t.direction(k), e, 4, 1<<10, 1<<point)
	}

	// Inverse iteration, from a start with no pattern, finds the least ratio of S to G.
	exponent := math.MaxInt
	x := make([]float64, n)
	for i := range x {
		exponent, x[i] = min(exponent, 2*e[i]-g[i][i].BitLen()), math.Sin(float64(i*i+1))
	}
	metric, least := scaledTriangle(g, e, exponent, 0), 0.0
	for range 20 {
		image := metric.times(x)
		length := floats.Dot(x, image)
		x = slices.Clone(image)
		t.solve(x)
		least = length / floats.Dot(x, image)
		floats.Scale(1/floats.Norm(x, 2), x)
	}
	shares := []float64{0.999, 0.9, 0.1}
	if n > 200 {
		shares = shares[1:]
	}
	for _, share := range shares {
		if μ := new(big.Rat).SetFloat64(float64(float32(share * least))); μ != nil && μ.Sign() > 0 {
			moduli = append(moduli, μ.Mul(μ, PowerOfTwo(exponent)))
		}
	}
	return moduli, nil
}

// suggestNull returns a few vectors that S nearly annihilates. If S is a singular
// matrix whose entries were rounded, it is negative at about half of them.
func suggestNull(s [][]*big.Int) (directions [][]*big.Int) {
	const most, negligible = 16, 1e-9
	e := halfLengths(s)
	t := scaledTriangle(s, e, 0, 0)
	for i := 0; i < len(t) && len(directions) < most; i++ {
		if pivot := t.reduce(i); pivot > negligible {
			t[i][i] = math.Sqrt(pivot)
			continue
		}
		directions = append(directions, roundings(t.direction(i), e, 1<<point)...)
		t[i][i] = math.Inf(1) // which leaves this row out of the later ones
	}
	return directions
}

// roundings undoes the scaling of z and rounds it to integers, once for each number of steps.
func roundings(z []float64, e []int, fineness ...float64) (directions [][]*big.Int) {
	largest := floats.Norm(z, math.Inf(1))
	if math.IsInf(largest, 0) || floats.HasNaN(z) {
		return nil
	}
	for _, steps := range fineness {
		direction, longest := zeros(len(e)), slices.Max(e)
		for i := range z {
			direction[i] = shift(big.NewInt(int64(math.Round(z[i]/largest*steps))), longest-e[i])
		}
		directions = append(directions, Vector{direction, zero}.reduced().Num)
	}
	return directions
}

// SuggestSolution returns about what [Form.Solve] does, much sooner.
func (f Form) SuggestSolution(b Vector) []*big.Rat {
	e, x, size := halfLengths(f.Num), make([]float64, len(b.Num)), math.MinInt
	for i := range x {
		size = max(size, b.Num[i].BitLen()-e[i])
	}
	if t := scaledTriangle(f.Num, e, 0, 0); t.factor() < 0 {
		for i := range x {
			x[i] = scaledFloat(b.Num[i], -size-e[i])
		}
		t.solve(x)
	}
	z, ratio := make([]*big.Rat, len(x)), new(big.Rat).SetFrac(f.Den, b.Den)
	for i := range z {
		z[i] = new(big.Rat)
		z[i].SetFloat64(x[i]) // leaves 0 for a value that is not finite
		z[i].Mul(z[i].Mul(z[i], PowerOfTwo(size-e[i])), ratio)
	}
	return z
}
