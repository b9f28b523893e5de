package check_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/prove/internal/check"
	"github.com/vicheck/vicheck/prove/internal/lang"
	"github.com/vicheck/vicheck/prove/internal/program"
)

func drawVector(random *rand.Rand, n int) program.Vector {
	entries := make([]program.Number, n)
	for i := range entries {
		entries[i] = program.Fraction(random.IntN(7)-3, 1+random.IntN(3))
	}
	return program.Combine(entries)
}

// The equations are drawn to hold at a planted point. The general solution must meet them and take in that point.
func TestSolvingLosesNoSolutionAndAddsNone(t *testing.T) {
	const n = 4
	random := rand.New(rand.NewPCG(1, 2))
	for range 30 {
		planted, m := []program.Vector{program.Unit(0)}, program.Model{Vectors: make([]string, n)}
		for len(planted) < n {
			planted = append(planted, drawVector(random, 1))
		}
		for range random.IntN(6) {
			equation := drawVector(random, n)
			m.Equations = append(m.Equations, equation.Minus(equation.Substitute(planted)))
		}
		r, err := check.Reduce(t.Context(), m)
		require.NoError(t, err)
		for _, equation := range m.Equations {
			require.Empty(t, equation.Substitute(r.VectorImages))
		}
		var free []program.Vector
		for _, unknown := range r.Basis {
			free = append(free, planted[unknown])
		}
		for i, image := range r.VectorImages {
			require.Empty(t, image.Substitute(free).Minus(planted[i]))
		}
	}
}

// A certificate cites the unknowns that stay, and shows the signs of the divisors. So both must be the format's.
func TestEachEquationIsSolvedForTheUnknownThatTheFormatNames(t *testing.T) {
	const linear = "operator K: linear; u = "
	for lines, want := range map[string]string{ // the unknowns that are solved for, and then the divisors
		"assume x = 2*y":                  "[y = 1/2*x] [-2]",
		"assume 2*x = γ*y":                "[x = γ/2*y] [2]",
		"assume γ*y = 2*x":                "[x = γ/2*y] [-2]",
		"assume γ^2*x = γ*y":              "[y = γ*x] [-γ]",
		"assume γ*|x|^2 <= 0":             "[x = 0] [γ 1]",
		linear + "K(2*x) + K(x)":          "[K(x) = 1/2*K(2*x)] [1]",
		linear + "K(γ*x) + K(x)":          "[K(γ*x) = γ*K(x)] [-1]",
		linear + "K(γ*x) + K(y) + K(2*y)": "[K(2*y) = 2*K(y)] [1]",
	} {
		o := unrounded(t, "param γ > 0; point x, y; "+lines+"; show 0 <= 0")
		r, err := check.Reduce(t.Context(), o.Model)
		require.NoError(t, err)
		var free, solved []string
		for _, unknown := range r.Basis {
			free = append(free, o.Vectors[unknown])
		}
		for i, image := range r.VectorImages {
			if text := lang.Combination(image, free); text != o.Vectors[i] {
				solved = append(solved, o.Vectors[i]+" = "+text)
			}
		}
		assert.Equal(t, want, fmt.Sprint(solved, r.Divisors), lines)
	}
}

// The first round makes y equal to x, and the second their gradients and their values. That leaves x, z, the gradients
// at x and at z, and the values there.
func TestACaseOfTheProgrammeExpandsToOneOfTheModel(t *testing.T) {
	const claim = "function f: convex; point x, y, z; assume y = x; show f(x) + f(y) <= f(z)"
	r, err := check.Reduce(t.Context(), model(t, claim))
	require.NoError(t, err)
	assert.Equal(t, []int{0, 2, 3, 5}, r.Basis)
	full := r.Expand(program.Case{Metric: row("1"), Vectors: rows("2, 3, 5, 7"), Values: row("11 13")})
	assert.Equal(t, fmt.Sprint(rows("2, 2, 3, 5, 5, 7"), row("11 11 13")), fmt.Sprint(full.Vectors, full.Values))
}

func TestSolvingStopsAtHugeNumbers(t *testing.T) {
	huge, m := program.Whole(10).Power(20_000), program.Model{Vectors: make([]string, 3)}
	for i, fault := range []string{"", "over 30000 digits"} {
		m.Equations = append(m.Equations, program.Unit(i+1).Plus(huge, program.Unit(i)))
		_, err := check.Reduce(t.Context(), m)
		requireOutcome(t, err, fault, "each equation adds 20,000 digits")
	}
}

// With x = 3 and y = 5, x²/2 + xy/3 + y²/5 is 29/2.
func TestTheSquaresOfARemainderAddUpToItsForm(t *testing.T) {
	m := model(t, "point x, y; show 0 <= |x|^2/2 + dot(x, y)/3 + |y|^2/5")
	remainder, err := check.NonNegative(t.Context(), 2, m.Right)
	require.NoError(t, err)
	var sum program.Number
	for _, s := range remainder.Squares {
		root := 3*s.Row[0].Int64() + 5*s.Row[1].Int64()
		sum = sum.Plus(program.Fraction(int(root*root), int(s.Over.Int64())))
	}
	assert.Equal(t, "29/2", sum.String())
}

// ‖u‖² + c·⟨u, v⟩ + ‖v‖² is never negative exactly if |c| ≤ 2, for independent u and v.
func TestAFormOfCombinationsIsJudgedAtItsEdge(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 20 {
		u := drawVector(random, 2).Plus(program.Fraction(2, 3), program.Unit(2))
		v := drawVector(random, 3).Plus(program.Fraction(5, 7), program.Unit(3))
		for hundredths, isSquares := range map[int]bool{-201: false, -200: true, 200: true, 201: false} {
			form := program.Zero().PlusDot(program.One, u, u).PlusDot(program.Fraction(hundredths, 100), u, v)
			_, err := check.NonNegative(t.Context(), 4, form.PlusDot(program.One, v, v))
			require.Equal(t, isSquares, err == nil)
		}
	}
}

func TestASquareBelowAValueNeedNotVanish(t *testing.T) {
	r, err := check.Reduce(t.Context(), model(t, "function f: convex; point x; assume |x|^2 <= f(x); show 0 <= 0"))
	require.NoError(t, err)
	assert.NotEmpty(t, r.VectorImages[0])
}

// F(x) = slope·x is a member of the class that attains its bound on norms.
func TestEachBoundOnNormsIsAttained(t *testing.T) {
	for class, slope := range map[string]program.Number{
		"lipschitz(3)": program.Whole(3), "strongly_monotone(3)": program.Whole(3), "cocoercive(2)": program.Half,
		"nonexpansive": program.One, "firmly_nonexpansive": program.One,
	} {
		bound := model(t, "operator F: "+class+"; show 0 <= 0").Objects[0].Classes[0].Bound
		assert.True(t, bound.Constant.Plus(bound.OfX).Plus(bound.OfG.Times(slope)).IsZero(), class)
	}
}
