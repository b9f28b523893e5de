package check_test

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/vicheck/vicheck/audit/internal/check"
)

func number(text string) *big.Rat { return v(text)[0] }

func show(x *big.Rat) string {
	if x == nil {
		return "."
	}
	return x.RatString()
}

// wedge minimises x² + 2x − y + 5 over x ≥ 0, y free, and y − x ≤ 1. The optimum is 4, at (0, 1).
func wedge(convexity check.Convexity) *check.Bracket {
	return check.NewBracket(check.Program{
		Set:       check.NewPolyhedron(box("0 .", ". ."), matrix(2, "-1 1"), box(".", "1")),
		Gradient:  check.Affine{Matrix: matrix(2, "2 0", "0 0"), Offset: v("2 -1")},
		Constant:  number("5"),
		Convexity: convexity,
	})
}

func TestEachConditionOnAFeasiblePoint(t *testing.T) {
	for _, c := range []struct{ name, x, want string }{
		{"valid", "0 1", "4"},
		{"valid, with a quadratic term", "3 0", "20"},
		{"past a variable's bound", "-1e-30 0", "."},
		{"past a row", "0 1.000000000000000000000000000001", "."},
		{"too short", "0", "."},
		{"too long", "0 1 0", "."},
		{"an entry is missing", "0 .", "."},
	} {
		b := wedge(check.NotProvedConvex)
		b.OfferPoint(v(c.x))
		assert.Equal(t, c.want, show(b.Optimum().Hi), c.name)
		assert.Equal(t, c.want == ".", b.Point() == nil, c.name)
		assert.Nil(t, b.Optimum().Lo, c.name)
	}
}

func TestEachConditionOnMultipliers(t *testing.T) {
	for _, c := range []struct {
		name       string
		convexity  check.Convexity
		x, y, want string
	}{
		{"valid", check.ConvexEverywhere, "0 1", "1", "4"},
		{"a tangent elsewhere", check.ConvexEverywhere, "3 0", "1", "-5"},
		{"a tangent outside the set", check.ConvexEverywhere, "0 9", "1", "4"},
		{"convex on the set", check.ConvexOnSet, "0 1", "1", "4"},
		{"convex only on the set, and outside it", check.ConvexOnSet, "0 9", "1", "."},
		{"not convex", check.NotProvedConvex, "0 1", "1", "."},
		{"a free variable is not cancelled", check.ConvexEverywhere, "0 1", "1.000000000000000000001", "."},
		{"a slope towards an absent bound", check.ConvexEverywhere, "-1 0", "1", "."},
		{"too few multipliers", check.ConvexEverywhere, "0 1", "", "."},
		{"a multiplier is missing", check.ConvexEverywhere, "0 1", ".", "."},
		{"the point is too short", check.ConvexEverywhere, "0", "1", "."},
	} {
		b := wedge(c.convexity)
		b.OfferMultipliers(v(c.x), v(c.y))
		assert.Equal(t, c.want, show(b.Optimum().Lo), c.name)
		assert.Nil(t, b.Optimum().Hi, c.name)
	}

	// Only the sign of the multiplier is wrong: it cancels the cost of minimising x over x ≤ 1.
	b := linear(check.NewPolyhedron(box(".", "."), matrix(1, "1"), box(".", "1")), "1")
	b.OfferMultipliers(v("0"), v("-1"))
	assert.Nil(t, b.Optimum().Lo)
}

func linear(set *check.Polyhedron, cost string) *check.Bracket {
	gradient := check.Affine{Matrix: matrix(set.Dim(), make([]string, set.Dim())...), Offset: v(cost)}
	return check.NewBracket(check.Program{
		Set: set, Gradient: gradient, Constant: number("0"), Convexity: check.ConvexEverywhere,
	})
}

func TestABracketKeepsItsBestEnds(t *testing.T) {
	b := wedge(check.ConvexEverywhere)
	for _, x := range []string{"3 0", "0 1", "2 0", "-5 0"} {
		b.OfferPoint(v(x))
		b.OfferMultipliers(v(x), v("1"))
	}
	assert.Equal(t, "4 4", show(b.Optimum().Lo)+" "+show(b.Optimum().Hi))
	assert.Equal(t, v("0 1"), b.Point())
	assert.False(t, b.HasNoSolution())
}

func TestAWorsePointDoesNotRaiseTheUpperEnd(t *testing.T) {
	b := wedge(check.NotProvedConvex)
	b.OfferPoint(v("0 1"))
	b.OfferPoint(v("3 0"))
	assert.Equal(t, "4", show(b.Optimum().Hi))
}

func TestEachConditionOnARay(t *testing.T) {
	// Minimise w² − x − y − z − w over x ≤ 5 as a bound and y ≤ 5 as a row.
	program := check.Program{
		Set:      check.NewPolyhedron(box(". . . .", "5 . . ."), matrix(4, "0 1 0 0"), box(".", "5")),
		Gradient: check.Affine{Matrix: matrix(4, "", "", "", "0 0 0 2"), Offset: v("-1 -1 -1 -1")},
		Constant: number("0"),
	}
	for _, c := range []struct {
		name, point, d string
		want           bool
	}{
		{"valid", "0 0 0 0", "0 0 1 0", true},
		{"no feasible point", "6 0 0 0", "0 0 1 0", false},
		{"it meets a variable's bound", "0 0 0 0", "1e-30 0 1 0", false},
		{"it meets a row", "0 0 0 0", "0 1e-30 1 0", false},
		{"the objective bends up", "0 0 0 0", "0 0 1 1e-30", false},
		{"it bends up the other way", "0 0 0 0", "0 0 1 -1e-30", false},
		{"the objective is level", "0 0 0 0", "-1 0 1 0", false},
		{"the objective rises", "0 0 0 0", "0 0 -1 0", false},
		{"too short", "0 0 0 0", "0 0 1", false},
	} {
		b := check.NewBracket(program)
		b.OfferPoint(v(c.point))
		b.OfferRay(v(c.d))
		assert.Equal(t, c.want, b.HasNoSolution(), c.name)
		assert.Equal(t, c.want, b.Ray() != nil, c.name)
	}
}

func TestEachConditionOnAConflict(t *testing.T) {
	const none, byRounding, firm = "none", "by rounding", "firm"
	for _, c := range []struct{ name, lower, upper, first, second, atLeast, atMost, y, want string }{
		// The rows are first·x ≥ atLeast and second·x ≤ atMost.
		{"valid", ".", ".", "1", "1", "2", "1", "-1 1", firm},
		{"the bounds only touch", ".", ".", "1", "1", "1", "1", "-1 1", none},
		{"a free variable is not cancelled", ".", ".", "1", "1", "2", "1", "-1 1.000000000000000000001", none},
		{"the signs are wrong", ".", ".", "1", "1", "1", "2", "1 -1", none},
		{"too few", ".", ".", "1", "1", "2", "1", "-1", none},
		{"zero", ".", ".", "1", "1", "2", "1", "0 0", none},

		{"rows within rounding", ".", ".", "1", "1", "1.000000000001", "0.999999999999", "-1 1", byRounding},
		{"rows just beyond it", ".", ".", "1", "1", "1.0000000000011", "0.999999999999", "-1 1", firm},
		{"negative rows within it", ".", ".", "1", "1", "-0.999999999999", "-1.000000000001", "-1 1", byRounding},
		// The row's bound, its entry and the variable's bound each give 1e-12.
		{"an upper bound within rounding", "0", "1", "1", "1", "1.000000000003", "9", "-1 0", byRounding},
		{"an upper bound beyond it", "-9", "1", "1", "1", "1.0000000000031", "9", "-1 0", firm},
		{"a lower bound within rounding", "-1", "0", "1", "1", "-9", "-1.000000000003", "0 1", byRounding},
		{"a lower bound beyond it", "-1", "9", "1", "1", "-9", "-1.0000000000031", "0 1", firm},
		{"entries within rounding", "1", ".", "1", "1.000000000001", "0", "0", "-1 1", byRounding},
		{"entries beyond it", "1", ".", "1", "1.000000000003", "0", "0", "-1 1", firm},
		{"negative entries within it", ".", "-1", "-1", "-1.000000000001", "0", "0", "-1 1", byRounding},
		{"a cancelled column that must be large", "1e9", ".", "1", "1", "0.001", "0", "-1 1", byRounding},
		{"a cancelled column that may be large", "0", "1e20", "1", "1", "0.001", "0", "-1 1", firm},
	} {
		rows := box(c.atLeast+" .", ". "+c.atMost)
		b := linear(check.NewPolyhedron(box(c.lower, c.upper), matrix(1, c.first, c.second), rows), "0")
		b.OfferConflict(v(c.y))
		conflict, isFirm := b.Conflict()
		assert.Equal(t, c.want != none, conflict != nil, c.name)
		assert.Equal(t, c.want != none, b.HasNoSolution(), c.name)
		assert.Equal(t, c.want == firm, isFirm, c.name)
		assert.Equal(t, c.want == firm, b.Program().Set.IsFirmlyEmpty(v(c.y)), c.name)
	}
}

func TestAFirmConflictIsNotGivenUpForOneOfRounding(t *testing.T) {
	rows := box("1.0000000000000001 2 .", ". . 1")
	b := linear(check.NewPolyhedron(box(".", "."), matrix(1, "1", "1", "1"), rows), "0")
	for _, y := range []string{"-1 0 1", "0 -1 1", "-1 0 1", "0 0 0"} {
		b.OfferConflict(v(y))
	}
	conflict, isFirm := b.Conflict()
	assert.Equal(t, v("0 -1 1"), conflict)
	assert.True(t, isFirm)
}

func TestAgreement(t *testing.T) {
	const agrees, disagrees, neither = "agrees", "disagrees", "neither"
	for _, c := range []struct{ value, least, most, τ, want string }{
		{"110", "100", "100", "0.1", agrees},
		{"110.000001", "100", "100", "0.1", disagrees},
		{"-110", "-100", "-100", "0.1", agrees},
		{"0.1", "0", "0", "0.1", agrees},
		{"-0.100001", "0", "0", "0.1", disagrees},
		{"110", "99", "110", "0.1", neither},
		{"90", "90", "101", "0.1", neither},
		{"100", "0", "1000", "0.1", neither}, // within τ of neither end, but of a point between
		{"5", "5", ".", "0.1", neither},
		{"5", ".", "5", "0.1", neither},
		{"5", ".", ".", "0.1", neither},
		{"5", "6", ".", "0.1", disagrees},
		{"5", ".", "4", "0.1", disagrees},
		{"5", ".", "-1", "1", disagrees},
		{"500", ".", "-1", "1.5", neither},  // a far optimum would agree
		{"4", "-9", "3", "2", neither},      // both ends agree, but ±1 do not
		{"4", "0.5", "3", "2", neither},     // the lower end does not
		{"-2.5", "-4", "3", "2.5", neither}, // only points near 1 do not
		{"2.5", "-3", "4", "2.5", neither},  // only points near −1 do not
		{"7", "7", "7", "0", agrees},
		{"100", "1", "2", "2", disagrees},
	} {
		optimum := check.Number{Lo: number(c.least), Hi: number(c.most)}
		agree, disagree := check.Agreement(number(c.value), optimum, number(c.τ))
		assert.Equal(t, c.want == agrees, agree, c)
		assert.Equal(t, c.want == disagrees, disagree, c)
	}
}
