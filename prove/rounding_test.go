package prove

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/vicheck/vicheck/prove/internal/program"
)

// Rounding to 30 digits makes the first constant 0, and gives the second a size that it loses again at 60.
func TestRoundedConstantsDoNotStandInIfTheyLoseOrGainADigit(t *testing.T) {
	const lost, gained = "c = sqrt(1 + 2e-40) - 1; ", "c = sqrt(1 + 2e-40) - 1 - 1e-40; "
	for _, lines := range []string{
		lost + "point x; assume c*x = 0",
		lost + "function f: convex; point x, y; assume y = c*x; v = f(x + y) - f(x)",
		gained + "point x; assume c*x = 0",
		lost + "point x, y; assume c*x = 0; assume (1e-40 - c)*y = 0",
		gained + "point x; y = x/c",
		gained + "d = 1/c",
	} {
		assert.Nil(t, noEvidence(t, lines+"; show 0 <= 1").reduced, lines)
	}
}

func TestRoundedConstantsDoNotStandInIfTheyChangeHowManyValuesThereAre(t *testing.T) {
	e := noEvidence(t, "point x; show |x|^2 <= sqrt(2)*|x|^2")
	e.reduced.Values++
	assert.False(t, roundingIsHarmless(t.Context(), e.asTheorem(), e.instance, e.reduced))
}

func TestEachMonomialOfAFormHasACoefficientOfItsOwn(t *testing.T) {
	const n = 3
	thirty := program.Whole(30)
	product := func(i, j int) program.Form {
		u, v := program.Unit(i).Scaled(program.Whole(3)), program.Unit(j).Scaled(program.Whole(5))
		return program.Zero().PlusDot(program.Whole(2), u, v)
	}
	monomials := []program.Form{program.Constant(thirty)}
	for i := range n {
		monomials = append(monomials, program.Form{Values: program.Unit(i).Scaled(thirty)})
		for j := range i + 1 {
			monomials = append(monomials, product(i, j))
			assert.Empty(t, coefficients(product(i, j), n).Minus(coefficients(product(j, i), n)))
		}
	}
	taken := make(map[int]bool)
	for _, monomial := range monomials {
		entry := coefficients(monomial, n)[0]
		assert.Equal(t, "30", entry.Value.String())
		taken[entry.Index] = true
	}
	assert.Len(t, taken, len(monomials))
}

func TestVectorsAgreeIfNoEntryMovesMuchAgainstTheLargest(t *testing.T) {
	vector := func(first, second program.Number) program.Vector {
		return program.Unit(0).Scaled(first).Plus(second, program.Unit(1))
	}
	one, tiny := program.One, program.Fraction(1, 1e18)
	assert.True(t, agree(vector(one, tiny), vector(one, tiny.Negated())))
	assert.False(t, agree(vector(one, one), vector(one.Negated(), one.Plus(tiny))))
}
