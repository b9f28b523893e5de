package check_test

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
	"github.com/vicheck/vicheck/audit/internal/find"
	"github.com/vicheck/vicheck/internal/exact/interval"
	"github.com/vicheck/vicheck/internal/exact/rational"
	"github.com/vicheck/vicheck/internal/system/work"
)

// wide reads intervals as pairs of ends.
func wide(text string) (x check.Vector) {
	for ends := v(text); len(ends) > 0; ends = ends[2:] {
		x = append(x, interval.Interval{Lo: ends[0], Hi: ends[1]})
	}
	return x
}

// An audit makes only narrow enclosures, in which a lost radius hides. These are wide.
func TestProductsOfWideEnclosures(t *testing.T) {
	ar, m := check.NewArithmetic(64), matrix(2, "2 -3", "0 1")
	same := func(want string, got ...check.Number) {
		t.Helper()
		for i, x := range wide(want) {
			assert.Equal(t, x.String(), got[i].String())
		}
	}
	same("-5 5 2 3", ar.Times(m, wide("1 3 1 2"), wide("-1 2 1 1"))...)
	same(". . . .", ar.Times(m, wide("1 . 1 2"), wide("0 0 0 0"))...)
	same("5 17", ar.SumSquares(wide("-1 2 -3 -1 2 2")))
	same("0 10", ar.Dot(wide("-1 2 2 2"), wide("2 2 1 3")))
}

func holds(outer, inner check.Number) bool {
	return interval.Hull(outer, inner).String() == outer.String()
}

func TestExcessAndGapEncloseThoseAtEachCorner(t *testing.T) {
	simplex, random := check.NewSimplex(3, rational.One), rand.New(rand.NewPCG(1, 2))
	skew := check.NewPolyhedron(check.FreeBox(3), matrix(3, "1 1 0", "1 -1 0", "0 1 1"), box("-1 -1 -2", "1 1 2"))
	tilted := &check.Ellipsoid{Center: v("0 0 0"), Matrix: matrix(3, "1 1 0", "1 2 0", "0 0 3"), Modulus: big.NewRat(1, 3)}
	for _, factor := range []check.Factor{
		{Set: box("1 0 -1", "2 0 1")}, {Set: simplex, Finder: find.Simplex(simplex)},
		{Set: skew, Finder: find.Polytope(skew, new(work.Meter))}, {Set: tilted, Finder: find.Ellipsoid(tilted, new(work.Meter))},
	} {
		point, ar := check.Domain{factor}.Locate(v("1 0 0")), check.NewArithmetic(check.Precisions[1]) // on the boundary of each
		// The first boxes leave the simplex's normal cone at one corner, and not along an axis.
		boxes := []check.Vector{wide("9 11 7.5 9.5 0 0"), wide("9 11 0 0 7.5 9.5"), wide("9 11 9 9 0 0"), wide("9 9 0 0 -9 9.1")}
		for range 4 {
			var f check.Vector
			for range 3 {
				low := random.Int64N(40) - 20
				f = append(f, check.Number{Lo: big.NewRat(low, 7), Hi: big.NewRat(low+random.Int64N(9), 7)})
			}
			boxes = append(boxes, f)
		}
		for _, f := range boxes {
			excess := point.Excess(ar, f).Square
			gap, _ := point.Gap(ar, f)
			require.True(t, gap.Bounded())
			for k := range 8 {
				corner := make(check.Vector, 3)
				for i := range corner {
					corner[i] = interval.Point([]*big.Rat{f[i].Lo, f[i].Hi}[k>>i&1])
				}
				there, _ := point.Gap(ar, corner)
				assert.True(t, holds(gap, there), "%T: the gap %v misses %v", factor.Set, gap, there)
				assert.True(t, holds(excess, point.Excess(ar, corner).Square), "%T: %v", factor.Set, f)
			}
		}
	}
}

func TestAWideBoxInsideTheConeHasNoExcessAndNoGap(t *testing.T) {
	simplex, ar := check.NewSimplex(3, rational.One), check.NewArithmetic(check.Precisions[1])
	point := check.Domain{{Set: simplex, Finder: find.Simplex(simplex)}}.Locate(v("1 0 0"))
	gap, _ := point.Gap(ar, wide("0 1 7 8 9 9"))
	assert.True(t, gap.IsZero())
	assert.True(t, point.Excess(ar, wide("9 10 1 2 0 0")).Square.IsZero())
	assert.False(t, point.Excess(ar, wide("9 10 1 . 0 0")).Square.IsZero())
}

func TestAGapInDoubtIsNotInfinite(t *testing.T) {
	ar := check.NewArithmetic(64)
	for _, c := range []struct {
		set      check.Box
		f        string
		infinite bool
		gap      string
	}{
		{box(".", "3"), "0 1", false, ""}, {box("0", "."), "-1 0", false, ""}, {box(".", "3"), "1 2", true, ""}, {box("0", "."), "-2 -1", true, ""},
		{box(".", "3"), "-1 0", false, "0 2"}, {box("0", "."), "0 1", false, "0 1"}, {box("0", "3"), "-1 1", false, "0 3"},
	} {
		gap, infinite := check.Domain{{Set: c.set}}.Locate(v("1")).Gap(ar, wide(c.f))
		assert.Equal(t, c.infinite, infinite, c)
		assert.True(t, c.gap == "" && gap.Hi == nil || gap.String() == wide(c.gap)[0].String(), c)
	}
}

// Each line meets the circle of radius 5 at (3, 4), which is the second factor.
func TestWhereALineMeetsACircle(t *testing.T) {
	disc, ar := check.NewBall(v("0 0"), big.NewRat(5, 1)), check.NewArithmetic(128)
	domain := check.Domain{{Set: box("0", "0")}, {Set: disc, Start: 1, Finder: find.Ellipsoid(disc, new(work.Meter))}}
	for x, line := range map[string]string{"6 8": "6 8", "3/2 2": "3/2 2", "4 4": "1 0", "3 1": "0 1", "3 4": "", "4.5 4.5": "3 1", "1 3": "2 1", "6 6": "9 6"} {
		point := domain.At([]*check.Location{{X: v("0")}, {X: v(x), Direction: v(line)}})
		require.Equal(t, "[0 3 4]", fmt.Sprint(point.Coordinates(ar)), x)
		assert.True(t, point.Excess(ar, wide("1 1 3 3 4 4")).Square.IsZero(), x)
		assert.Equal(t, "25", point.Excess(ar, wide("0 0 -3 -3 -4 -4")).Square.String(), x)
		gap, _ := point.Gap(ar, wide("0 0 1 1 0 0"))
		assert.Equal(t, "8", gap.String(), x)
	}
	// These lines agree with the radius in one coordinate.
	for x, line := range map[string]string{"6 5": "6 2", "4 8": "2 8"} {
		point := domain.At([]*check.Location{{X: v("0")}, {X: v(x), Direction: v(line)}})
		assert.True(t, point.Excess(ar, wide("0 0 3 3 4 4")).Square.IsZero(), x)
	}
	assert.Nil(t, domain.At([]*check.Location{{X: v("0")}, {X: v("6 0"), Direction: v("1 9")}}), "a line that misses")
	assert.Nil(t, domain.At([]*check.Location{{X: v("0")}, {X: v("3 0"), Direction: v("0 1")}}), "a line across the radius")
	assert.True(t, domain.Locate(v("0 -3 4")).Excess(ar, wide("0 0 -3 -3 4 4")).Square.IsZero())
	assert.Equal(t, "25", domain.Locate(v("0 -3 4")).Excess(ar, wide("0 0 -4 -4 -3 -3")).Square.String())
	assert.Equal(t, "25", domain.Locate(v("0 3 3")).Excess(ar, wide("0 0 3 3 4 4")).Square.String(), "inside there is no normal")
}

func TestTheEndsOfAnIntervalThatIsABall(t *testing.T) {
	domain, ar := check.Domain{{Set: check.NewBall(v("0"), rational.One)}}, check.NewArithmetic(64)
	for x, wants := range map[string][2]string{"1": {"0 0", "1 4"}, "-1": {"1 4", "0 0"}} {
		for k, f := range []string{"1 2", "-2 -1"} {
			assert.Equal(t, wide(wants[k])[0].String(), domain.Locate(v(x)).Excess(ar, wide(f)).Square.String())
		}
	}
}

// The line starts so far out that rounding hides which end of [−√2, √2] it meets.
func TestAnEndThatIsHiddenByRoundingIsNotGuessed(t *testing.T) {
	set := &check.Ellipsoid{Center: v("0"), Matrix: matrix(1, "1/2"), Modulus: number("1/2")}
	for _, side := range []string{"1", "-1"} {
		point := check.Domain{{Set: set}}.At([]*check.Location{{X: v(side + "e60"), Direction: v(side)}})
		outward := interval.Points(v(side))
		assert.True(t, point.Excess(check.NewArithmetic(64), outward).Square.Contains(rational.Zero), side)
	}
}

// F is known better or worse at each precision, as a formula is when it runs out of work.
func TestTheBestFindingOfAllPrecisionsIsKept(t *testing.T) {
	const unknown = ""
	for _, c := range []struct {
		values    [4]string
		value     string
		want      check.Outcome
		precision uint
	}{
		{[4]string{"0 2", "0 2", "0 1", "5 5"}, "", check.Verified, 2048},
		{[4]string{unknown, "0 2", "0 3", unknown}, "", check.Undecided, 2048},
		{[4]string{unknown, unknown, unknown, unknown}, "", check.Undecided, 128},
		{[4]string{"0 1", "0 1", "0 1", "0 1"}, "1.5", check.Undecided, 8192},
		{[4]string{"2 9", "2 9", "2 9", "2 9"}, "3", check.TooLarge, 8192},
		{[4]string{"2 9", "0 9", unknown, unknown}, "3", check.TooLarge, 128},
		{[4]string{"0 9", "2 9", "8 9", unknown}, "3", check.WrongValue, 2048},
		{[4]string{"0 9", "2 9", "0 9", "0 9"}, "3", check.TooLarge, 512},
		{[4]string{"2 9", "5 5", "5 5", "5 5"}, "", check.TooLarge, 128},
	} {
		calls := 0
		operator := check.Formula(func(context.Context, *interval.Arithmetic, check.Vector) (check.Vector, error) {
			if calls++; c.values[calls-1] == unknown {
				return wide("0 0"), interval.ErrUnknown
			}
			return wide(c.values[calls-1]), nil
		})
		q := check.Question{X: v("0"), Value: v(c.value), Measure: check.Tangent, Epsilon: rational.One, Snap: rational.Zero}
		f := check.Checker{Operator: operator, Domain: check.Domain{{Set: check.FreeBox(1)}}}.Judge(t.Context(), q)
		assert.Equal(t, c.want, f.Outcome, c)
		assert.Equal(t, c.precision, f.Precision, c)
	}
}

// The projection of (2, 2) is (1, 1), and the finder offers (1/2, 1/2) with its best multiplier.
func TestAProjectionThatIsOnlyNearWidensTheEnclosure(t *testing.T) {
	corner := check.NewPolyhedron(box("0 0", ". ."), matrix(2, "1 1"), box(".", "2"))
	lower, upper := judge(corner, check.Natural, "-2 -2", "0 0", "1", script{x: "1/2 1/2", y: "0"}).Tests[0].Value.Floats()
	assert.InDeltaSlice(t, []float64{0, 2 * math.Sqrt2}, []float64{lower, upper}, 1e-15)
	lower, upper = judge(corner, check.Natural, "-1 -1.1", "0 0", "1", script{x: "1 1", y: "0"}).Tests[0].Value.Floats()
	assert.InDeltaSlice(t, []float64{math.Sqrt2 - 0.1, math.Sqrt2 + 0.1}, []float64{lower, upper}, 1e-15)
}

func TestRelativeErrorsOnAProduct(t *testing.T) {
	second := check.NewPolyhedron(box("-3 .", ". ."), matrix(2, "-1 1"), box("0", "1"))
	c := check.Checker{
		Operator: check.Affine{Matrix: matrix(3, "-1 0 1", "", ""), Offset: v("-1 0 0")},
		Domain:   check.Domain{{Set: box(".", "9")}, {Set: second, Start: 1}},
	}
	for x, want := range map[string]string{"1 -4 -3.5": "1/4", "1 3 2": "1/5", "1 0 -1/4": "1/4", "3 0 0": "1", "10 -3 -3": "1/10"} {
		q := check.Question{X: v(x), Measure: check.RelativeKKT, Epsilon: big.NewRat(1, 20)}
		q.Multipliers = func(*check.Conditions, uint) check.Witness { return script{y: "0", level: "1"}.witness() }
		tests := c.Judge(t.Context(), q).Tests
		assert.Equal(t, v(want)[0].String(), tests[len(tests)-1].Value.Hi.String(), x)
	}
}

func TestFIsEvaluatedAtThePointThatIsJudged(t *testing.T) {
	for offset, want := range map[string]check.Outcome{"0": check.Verified, "-1/200": check.TooLarge} {
		c := check.Checker{
			Operator: check.Affine{Matrix: matrix(1, "-1"), Offset: v(offset)},
			Domain:   check.Domain{{Set: box("0", "."), Finder: script{x: "0"}}},
		}
		q := check.Question{X: v("-1/100"), Measure: check.Tangent, Epsilon: rational.Zero, Snap: big.NewRat(1, 100)}
		f := c.Judge(t.Context(), q)
		assert.Equal(t, want, f.Outcome)
		assert.Equal(t, "0", f.X[0].String())
	}
	assert.Equal(t, "0.001", judge(box("0", "."), check.Tangent, "0", "0.001", "0", script{x: "0"}).X[0].String(), "as given comes first")
}

// The normal (2, 2) is its own projection, and leaves F + n = (1, 1). The finder's multiplier would leave 0.
func TestASuppliedNormalIsNotJudgedByAProjectionThatIsOnlyNear(t *testing.T) {
	corner := check.NewPolyhedron(box("0 0", ". ."), matrix(2, "1 1"), box(".", "2"))
	c := check.Checker{
		Operator: check.Affine{Matrix: matrix(2, "", ""), Offset: v("-1 -1")},
		Domain:   check.Domain{{Set: corner, Finder: script{y: "1"}}},
	}
	q := check.Question{X: v("1 1"), Normal: v("2 2"), Measure: check.Tangent, Epsilon: rational.One, Snap: rational.Zero}
	assert.Equal(t, "[0, 1.41421]", c.Judge(t.Context(), q).Tests[1].Value.String())
}

func TestAFactorOfFScalesTheMeasure(t *testing.T) {
	for failure, want := range map[error]string{nil: "6", interval.ErrUnknown: "[1, +Inf]"} {
		c := check.Checker{
			Operator: check.Formula(func(context.Context, *interval.Arithmetic, check.Vector) (check.Vector, error) {
				return wide("1 ."), nil
			}),
			Domain: check.Domain{{Set: box("0", ".")}},
			Scaled: func(context.Context, *interval.Arithmetic, check.Vector) (check.Number, check.Vector, error) {
				return interval.Int(3), wide("2 2"), failure
			},
		}
		for _, measure := range []check.Measure{check.Tangent, check.Gap} {
			f := c.Judge(t.Context(), check.Question{X: v("1"), Measure: measure, Epsilon: rational.Zero, Snap: rational.Zero})
			assert.Equal(t, want, f.Tests[0].Value.String())
		}
	}
}

func TestTheKKTMeasuresRefuseACurvedFactor(t *testing.T) {
	c := check.Checker{
		Operator: check.Affine{Matrix: matrix(2, "", ""), Offset: v("0 0")},
		Domain:   check.Domain{{Set: check.NewBall(v("0"), rational.One)}, {Set: box("0", "1"), Start: 1}},
	}
	assert.PanicsWithValue(t, "check: the KKT measures need a polyhedral domain", func() {
		c.Judge(t.Context(), check.Question{X: v("9 0"), Measure: check.KKT, Epsilon: rational.Zero})
	})
}
