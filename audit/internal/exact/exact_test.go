package exact

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

// Small entries make degenerate and redundant rows common.
func drawInts(t *rapid.T, n int) []*big.Int {
	x := make([]*big.Int, n)
	for i := range x {
		x[i] = big.NewInt(rapid.Int64Range(-3, 3).Draw(t, "entry"))
	}
	return x
}

// determinant expands along the first row.
func determinant(m [][]*big.Int) *big.Int {
	if len(m) == 0 {
		return big.NewInt(1)
	}
	sum := new(big.Int)
	for j := len(m) - 1; j >= 0; j-- {
		var minor [][]*big.Int
		for _, row := range m[1:] {
			minor = append(minor, slices.Delete(slices.Clone(row), j, j+1))
		}
		sum.Sub(mul(m[0][j], determinant(minor)), sum)
	}
	return sum
}

func subsets(n int) (all [][]int) {
	all = [][]int{nil}
	for i := range n {
		for _, subset := range all {
			all = append(all, append(slices.Clone(subset), i))
		}
	}
	return all
}

// vertices applies Cramer's rule to every choice of dim boundaries.
func vertices(p Polyhedron, dim int) (all []Vector) {
	for _, subset := range subsets(len(p)) {
		if len(subset) != dim {
			continue
		}
		replaced := func(column int) *big.Int {
			var m [][]*big.Int
			for _, h := range pick(p, subset) {
				row := Combine(dim, []Row{h.Normal}, []*big.Int{one})
				if m = append(m, row); column >= 0 {
					row[column] = h.Bound.Num()
				}
			}
			return determinant(m)
		}
		if d := replaced(-1); d.Sign() != 0 {
			x := make([]*big.Rat, dim)
			for i := range x {
				x[i] = new(big.Rat).SetFrac(replaced(i), d)
			}
			if p.Contains(NewVector(x)) {
				all = append(all, NewVector(x))
			}
		}
	}
	return all
}

func TestPolytopeAgainstItsVertices(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		dim := rapid.IntRange(1, 3).Draw(t, "dim")
		var p Polyhedron
		for i := range dim {
			p = append(p, HalfSpace{Unit(i), big.NewRat(3, 1)}, HalfSpace{Unit(i).Neg(), big.NewRat(1e9, 1)})
		}
		for range rapid.IntRange(0, 5).Draw(t, "rows") {
			p = append(p, HalfSpace{NewRow(drawInts(t, dim)), big.NewRat(rapid.Int64Range(-1, 2).Draw(t, "bound"), 1)})
		}
		corners, z := vertices(p, dim), Vector{drawInts(t, dim), big.NewInt(3)}
		y, conflict := p.Nearest(z)
		require.Equal(t, len(corners) == 0, conflict != nil)
		if conflict != nil {
			return
		}
		c := Step(Vector{drawInts(t, dim), one}.Rats(), PowerOfTwo(-90), drawInts(t, dim))
		best, bounded := p.Maximize(NewVector(c), y)
		require.True(t, bounded && p.Contains(y) && p.Contains(best))
		away := y.Rats()
		for i, entry := range z.Rats() {
			away[i].Sub(entry, away[i])
		}
		for _, corner := range corners {
			assert.LessOrEqual(t, corner.Dot(c).Cmp(best.Dot(c)), 0)
			assert.LessOrEqual(t, corner.Dot(away).Cmp(y.Dot(away)), 0)
		}

		// A boundary holds the centre, and every direction, exactly if it holds every vertex.
		center, basis := p.Hull(y)
		require.True(t, p.Contains(NewVector(center)))
		for _, h := range p {
			equation := !slices.ContainsFunc(corners, func(x Vector) bool { return h.Side(x) != 0 })
			assert.Equal(t, equation, h.Side(NewVector(center)) == 0)
			for _, b := range basis {
				assert.True(t, !equation || h.Normal.Dot(Combine(dim, []Row{b}, []*big.Int{one})).Sign() == 0)
			}
		}
		for _, corner := range corners {
			offset, span := corner.Rats(), slices.Clone(basis)
			for i := range offset {
				offset[i].Sub(offset[i], center[i])
			}
			for _, b := range basis {
				span = append(span, b.Neg())
			}
			assert.True(t, Excess(span, NewVector(offset)).IsZero())
		}
	})
}

func TestDecompositionIgnoresTheGuess(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		dim := rapid.IntRange(1, 6).Draw(t, "dim")
		generators := make([]Row, rapid.IntRange(1, 12).Draw(t, "generators"))
		for j := range generators {
			generators[j] = NewRow(drawInts(t, dim))
		}
		v := Vector{drawInts(t, dim), big.NewInt(7)}
		d := decompose(generators, v, rapid.SliceOf(rapid.IntRange(0, len(generators)-1)).Draw(t, "guess"))
		projection := Combine(dim, pick(generators, d.support), d.weights.Num)
		assert.Len(t, d.positive(), len(d.support))
		assert.Zero(t, NewRow(projection).Dot(d.excess.Num).Sign())
		for i, entry := range Step(d.excess.Rats(), new(big.Rat).SetFrac(one, d.weights.Den), projection) {
			assert.Zero(t, entry.Cmp(v.Rats()[i]))
			assert.Zero(t, d.excess.Rats()[i].Cmp(Excess(generators, v).Rats()[i]))
		}
		for _, g := range generators {
			assert.LessOrEqual(t, g.Dot(d.excess.Num).Sign(), 0)
		}
	})
}

func TestSolveSurvivesAPivotThatItsPrimeDivides(t *testing.T) {
	x := solve([][]*big.Int{{big.NewInt(1<<62 - 57)}}, []*big.Int{big.NewInt(5)})
	assert.Zero(t, x.Rats()[0].Cmp(big.NewRat(5, 1<<62-57)))
}

// A symmetric matrix is semidefinite exactly when no principal minor is negative.
func leastMinorSign(s [][]*big.Int) int {
	least := 1
	for _, subset := range subsets(len(s)) {
		least = min(least, determinant(symmetric(len(subset), func(i, j int) *big.Int { return s[subset[i]][subset[j]] })).Sign())
	}
	return least
}

func TestSignAgainstPrincipalMinors(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for range 10 {
			// A Gram matrix, often singular, and a disturbance that may be far below rounding.
			n, rank, scale := rapid.IntRange(1, 4).Draw(t, "n"), rapid.IntRange(0, 5).Draw(t, "rank"), rapid.IntRange(0, 70).Draw(t, "scale")
			b := make([][]*big.Int, n)
			for i := range b {
				b[i] = drawInts(t, rank)
			}
			s := symmetric(n, func(i, j int) *big.Int {
				return new(big.Int).Add(shift(NewRow(b[i]).Dot(b[j]), scale), big.NewInt(rapid.SampledFrom([]int64{0, 0, 0, 1, -1}).Draw(t, "noise")))
			})
			want, got := leastMinorSign(s), Form{s, one}.Sign(1e9)
			require.Equal(t, [3]bool{want < 0, want >= 0, want > 0}, [3]bool{got.Negative != nil, got.Semidefinite, got.Definite})
			assert.True(t, got.Negative == nil || formAt(s, got.Negative).Sign() < 0)
			assert.True(t, want >= 0 || !nearSquare(s, s, new(big.Rat)) && !diagonallyDominant(s))
			if μ := got.Modulus; μ != nil {
				assert.GreaterOrEqual(t, leastMinorSign(symmetric(n, func(i, j int) *big.Int {
					return new(big.Int).Sub(mul(s[i][j], μ.Denom()), mul(identity(n)[i][j], μ.Num()))
				})), 0)
			}
		}
	})
}
