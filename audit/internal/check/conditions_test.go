package check_test

import (
	"context"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/vicheck/vicheck/audit/internal/check"
	"github.com/vicheck/vicheck/internal/exact/rational"
)

// v reads numbers parted by spaces. A dot is an absent one.
func v(text string) (x []*big.Rat) {
	for field := range strings.FieldsSeq(text) {
		entry, _ := new(big.Rat).SetString(field)
		x = append(x, entry)
	}
	return x
}

func matrix(columns int, rows ...string) rational.Matrix {
	m := rational.Matrix{Columns: columns, Rows: make([][]rational.Entry, len(rows))}
	for i, row := range rows {
		for j, entry := range v(row) {
			if entry.Sign() != 0 {
				m.Rows[i] = append(m.Rows[i], rational.Entry{Column: j, Value: entry})
			}
		}
	}
	return m
}

func box(lower, upper string) check.Box { return check.Box{Lower: v(lower), Upper: v(upper)} }

// A script is a finder with fixed answers.
type script struct {
	x, line, members    string
	point, direction, y string
	level               string
}

func (s script) location() *check.Location {
	if s.x == "" {
		return nil
	}
	return &check.Location{X: v(s.x), Direction: v(s.line)}
}

func (s script) witness() check.Witness {
	return check.Witness{Point: v(s.point), Direction: v(s.direction), Multipliers: v(s.y), Level: v(s.level + " .")[0]}
}

func (s script) Members() (members [][]*big.Rat) {
	for member := range strings.SplitSeq(s.members, ",") {
		members = append(members, v(member))
	}
	return members
}

func (s script) Snap([]*big.Rat, *big.Rat, func() check.Vector) *check.Location { return s.location() }
func (s script) Nearest(check.Vector, uint) *check.Location                     { return s.location() }
func (s script) Cone([]*big.Rat, check.Vector, uint) check.Witness              { return s.witness() }
func (s script) Minimize([]*big.Rat, check.Vector, uint) check.Witness          { return s.witness() }

func judge(set check.Set, measure check.Measure, f, x, ε string, s script) *check.Finding {
	operator := check.Affine{Matrix: matrix(set.Dim(), make([]string, set.Dim())...), Offset: v(f)}
	return check.Checker{Operator: operator, Domain: check.Domain{{Set: set, Finder: s}}}.Judge(context.Background(), check.Question{
		X: v(x), Measure: measure, Epsilon: v(ε)[0], Snap: big.NewRat(1, 100),
		Multipliers: func(*check.Conditions, uint) check.Witness { return s.witness() },
	})
}

// Each witness that is refused would, but for the one condition that it breaks, prove a
// verdict. Beside it stands one that meets them all.
func TestEachConditionOnAWitnessIsNeeded(t *testing.T) {
	corner := check.NewPolyhedron(box("0 0", ". ."), matrix(2, "1 1"), box(".", "2"))   // a triangle
	wedge := check.NewPolyhedron(box("0 .", ". ."), matrix(2, "1 -1"), box(".", "0"))   // 0 ≤ x ≤ y
	sliver := check.NewPolyhedron(box(". .", ". ."), matrix(2, "1 0"), box("0", "1/2")) // its extent along x is 1/2
	flat := check.NewPolyhedron(box(". .", ". ."), matrix(2, "1 0"), box("0", "0"))
	pinned := check.NewPolyhedron(box("0 0", "0 9"), matrix(2, "1 1"), box(".", "5"))
	disc, oval := check.NewBall(v("0 0"), v("5")[0]), &check.Ellipsoid{Center: v("0 0"), Matrix: matrix(2, "64", "0 1"), Modulus: v("1")[0]}
	const tangent, natural, gap, kkt = check.Tangent, check.Natural, check.Gap, check.KKT
	const verified, tooLarge, undecided, infeasible = check.Verified, check.TooLarge, check.Undecided, check.Infeasible
	for _, c := range []struct {
		name    string
		set     check.Set
		measure check.Measure
		f, x, ε string
		script  script
		want    check.Outcome
	}{
		{"a normal", corner, tangent, "-1 -1", "1 1", "0", script{y: "1"}, verified},
		{"a multiplier of the wrong sign", corner, tangent, "1 1", "1 1", "0", script{y: "-1"}, undecided},
		{"a multiplier on a slack row", corner, tangent, "-1 -1", "1/2 1", "0", script{y: "1"}, undecided},
		{"too many multipliers", corner, tangent, "-1 -1", "1 1", "0", script{y: "1 1"}, undecided},
		{"a missing multiplier", corner, tangent, "-1 -1", "1 1", "0", script{y: "."}, undecided},
		{"a tangent", corner, tangent, "1 1", "1 1", "1", script{direction: "-1 -1"}, tooLarge},
		{"a direction through a row", corner, tangent, "-1 -1", "1 1", "1", script{direction: "1 1"}, undecided},
		{"a direction through a bound", corner, tangent, "0 -1", "0 2", "1/2", script{direction: "-1 1"}, undecided},
		{"a direction uphill", corner, tangent, "-1 -1", "1 1", "1", script{direction: "-1 -1"}, undecided},
		{"a long direction", corner, tangent, "-3 -1", "1 1", "2", script{direction: "9 -9"}, undecided},

		{"multipliers for the gap", corner, gap, "-1 -1", "1/2 1/2", "1", script{y: "1"}, verified},
		{"the slack of their row", corner, gap, "-1 -1", "1/2 1/2", "0.9", script{y: "1"}, undecided},
		{"the distance from a bound", corner, gap, "1 0", "1/2 1/2", "0.4", script{y: "0"}, undecided},
		{"a multiplier for a row's absent bound", corner, gap, "1 1", "1 1", "1", script{y: "-1"}, undecided},
		{"a pull towards a variable's absent bound", corner, gap, "-1 -1", "1/2 1/2", "0.9", script{y: "1/2"}, undecided},
		{"a better point", corner, gap, "-1 -1", "1/2 1/2", "0.9", script{point: "2 0"}, tooLarge},
		{"a better point past a row", corner, gap, "-1 -1", "1/2 1/2", "1", script{point: "3 0"}, undecided},
		{"a better point past a bound", corner, gap, "-1 0", "1/2 1/2", "1.5", script{point: "3 -1"}, undecided},
		{"a ray", wedge, gap, "0 -1", "1 2", "9", script{direction: "0 1"}, tooLarge},
		{"a ray through a slack row", wedge, gap, "-1 1", "1 2", "9", script{direction: "1 0"}, undecided},
		{"a ray through a slack bound", wedge, gap, "1 0", "1 2", "9", script{direction: "-1 0"}, undecided},
		{"a level ray", wedge, gap, "1 0", "1 2", "9", script{direction: "0 1"}, undecided},
		{"the solution on an ellipsoid", oval, gap, "8 0", "0 0", "1", script{direction: "1/8 0"}, verified},
		{"a solution too short", oval, gap, "8 0", "0 0", "0.9", script{direction: "1/16 0"}, undecided},
		{"a solution too long", oval, gap, "8 0", "0 0", "1.1", script{direction: "1/4 0"}, undecided},

		{"the projection", corner, natural, "-2 -2", "0 0", "1.5", script{x: "1 1", y: "1"}, verified},
		{"an infeasible projection", corner, natural, "-2 -2", "0 0", "1.5", script{x: "2 2", y: "0"}, undecided},
		{"a projection too near", corner, natural, "-2 -2", "0 0", "1", script{x: "0 0", y: "0"}, undecided},
		{"a projection too far", corner, natural, "-2 -2", "0 0", "1.5", script{x: "2 0", y: "1"}, undecided},
		{"the point as its own projection", corner, natural, "-1 -1", "1 1", "0", script{y: "1"}, verified},

		{"KKT multipliers", corner, kkt, "-1 -1", "1 0.9", "0.1", script{y: "1", level: "0"}, verified},
		{"their complementarity", corner, kkt, "-1 -1", "1 0.9", "0.09", script{y: "1", level: "0"}, undecided},
		{"their stationarity", corner, kkt, "-1 -2", "1 1", "0.9", script{y: "1", level: "0"}, undecided},
		{"their sign", corner, kkt, "1 1", "1 1", "0.1", script{y: "-1", level: "0"}, undecided},
		{"too few of them", corner, kkt, "0 0", "1 1", "0", script{level: "0"}, undecided},
		{"a level that no bound needs to meet", box(".", "."), kkt, "1", "0", "1", script{level: "0"}, verified},
		{"a level that is not reached", box("0", "."), kkt, "1/4", "1", "1/4", script{level: "1"}, verified},
		{"a level", box("0", "."), kkt, "1", "1", "1/2", script{level: "1/2"}, verified},
		{"a level too high", box("0", "."), kkt, "1", "1", "0.4", script{level: "0.7"}, undecided},
		{"a level too low", box("0", "."), kkt, "1", "1", "0.4", script{level: "0.3"}, undecided},
		{"a negative level", box("0", "."), kkt, "1", "0", "0", script{level: "-1"}, undecided},
		{"no level", box("0", "."), kkt, "1", "0", "0", script{}, undecided},
		{"a direction against all multipliers", box("0", "."), kkt, "1", "1", "0.4", script{direction: "-1"}, tooLarge},
		{"one that meets no bound", box(".", "0"), kkt, "1", "0", "0.9", script{direction: "-1"}, tooLarge},
		{"its approach to a bound", box("0", "."), kkt, "1", "1", "1/2", script{direction: "-1"}, undecided},
		{"its approach to a row", corner, kkt, "-1 -1", "1 0.9", "0.1", script{direction: "1 1"}, undecided},
		{"its crossing a bound", box("0", "."), kkt, "1", "0", "0", script{direction: "-1"}, undecided},
		{"its crossing a row", corner, kkt, "-1 -1", "1 1", "0", script{direction: "1 1"}, undecided},
		{"its going uphill", box("0", "."), kkt, "1", "0", "0", script{direction: "1"}, undecided},
		{"a broken row needs no witness", corner, kkt, "0 0", "1 1.2", "0.1", script{}, infeasible},

		{"a snap", box("0", "."), tangent, "1", "-0.01", "0", script{x: "0"}, verified},
		{"a snap to an upper bound", box(".", "0"), tangent, "-1", "0.01", "0", script{x: "0"}, verified},
		{"a snap with an entry missing", box("0", "."), tangent, "1", "-0.01", "0", script{x: "."}, undecided},
		{"no snap", box("0", "."), tangent, "1", "-0.01", "0", script{}, infeasible},
		{"a snap that is infeasible", box("0", "."), tangent, "0", "-0.01", "0", script{x: "-0.001"}, undecided},
		{"a snap of the wrong length", box("0", "."), tangent, "1", "-0.01", "0", script{x: "0 0"}, undecided},
		{"a snap too long", box("0", "."), tangent, "1", "-0.011", "0", script{x: "0"}, undecided},
		{"a snap where the point as given is verified", box("0", "."), tangent, "0", "0.001", "0", script{x: "-1"}, verified},
		{"a snap of a large number", box("-99", "."), tangent, "1", "-100", "0", script{x: "-99"}, verified},
		{"one too long for it", box("-98.9", "."), tangent, "1", "-100", "0", script{x: "-98.9"}, undecided},
		{"a snap within a box's extent", box("1", "1.5"), tangent, "1", "0.995", "0", script{x: "1"}, verified},
		{"one past it", box("1", "1.5"), tangent, "1", "0.994", "0", script{x: "1"}, undecided},
		{"a snap within a simplex's extent", check.NewSimplex(2, v("1/2")[0]), tangent, "0 0", "-0.005 1/2", "0", script{x: "0 1/2"}, verified},
		{"one past it", check.NewSimplex(2, v("1/2")[0]), tangent, "0 0", "-0.006 1/2", "0", script{x: "0 1/2"}, undecided},
		{"a simplex without extent", check.NewSimplex(1, v("1/2")[0]), tangent, "0", "0.51", "0", script{x: "1/2"}, verified},
		{"a large one without extent", check.NewSimplex(1, v("9")[0]), tangent, "0", "9.09", "0", script{x: "9"}, verified},
		{"a member that shows an extent", sliver, tangent, "0 0", "-0.005 0", "0", script{x: "0 0", members: "1/2 0"}, verified},
		{"two that are far from 0 but not apart", check.NewPolyhedron(box(".", "."), matrix(1, "1"), box("1/2", "0.6")), tangent, "0", "0.498", "0", script{x: "1/2", members: "0.6"}, undecided},
		{"two that do", sliver, tangent, "0 0", "-0.003 0", "0", script{x: "0.001 0", members: "0.4 0,0 0"}, verified},
		{"one that is too near", sliver, tangent, "0 0", "-0.005 0", "0", script{x: "0 0", members: "0.4 0"}, undecided},
		{"one that is outside", sliver, tangent, "0 0", "-0.006 0", "0", script{x: "0 0", members: "0.6 0"}, undecided},
		{"a far point that shows it", sliver, tangent, "0 0", "-0.005 0", "0", script{x: "0 0", point: "1/2 0"}, verified},
		{"a ray that does", sliver, tangent, "0 0", "-0.001 0", "0", script{x: "0 0.01", members: "1/2 0", direction: "0 1"}, verified},
		{"a ray the other way", sliver, tangent, "0 0", "-0.001 0", "0", script{x: "0 0.01", members: "1/2 0", direction: "0 -1"}, verified},
		{"a ray along another axis", sliver, tangent, "0 0", "-0.006 0", "0", script{x: "0 0", direction: "0 1"}, undecided},
		{"a ray against another axis", sliver, tangent, "0 0", "-0.006 0", "0", script{x: "0 0", direction: "0 -1"}, undecided},
		{"an extent not proved to be 0", flat, tangent, "0 0", "0.01 0", "0", script{x: "0 0", y: "1"}, undecided},
		{"a variable that its bounds fix", pinned, tangent, "0 0", "0.01 0", "0", script{x: "0 0"}, verified},

		{"a line to the sphere", disc, tangent, "-3 -4", "3.003 4.004", "0", script{x: "3.003 4.004", line: "3 4"}, verified},
		{"no line", disc, tangent, "0 0", "3.003 4.004", "0", script{x: "3.003 4.004"}, undecided},
		{"a line that misses", disc, tangent, "0 0", "5.001 0", "0", script{x: "5.001 0", line: "0.001 1"}, undecided},
		{"a line that points inward", disc, tangent, "0 0", "5.001 0", "0", script{x: "5.001 0", line: "-1 0"}, undecided},
		{"a line along the sphere", disc, tangent, "0 0", "5.001 0", "0", script{x: "5 0", line: "0 1"}, undecided},
		{"a line that touches", disc, tangent, "-1 0", "5 0.001", "0", script{x: "5 0.001", line: "0 1"}, verified},
		{"a line too long", disc, tangent, "-1 0", "5.06 0", "0", script{x: "5.06 0", line: "1 0"}, undecided},
		{"a line within the extent", oval, tangent, "-1 0", "0.1275 0", "0", script{x: "0.1275 0", line: "1 0"}, verified},
		{"a line past it", oval, tangent, "-1 0", "0.1276 0", "0", script{x: "0.1276 0", line: "1 0"}, undecided},
		{"a small entry off the diagonal", &check.Ellipsoid{Center: v("0 0"), Matrix: matrix(2, "64 1/9", "1/9 1"), Modulus: v("1/2")[0]}, tangent, "0 0", "0.13 0", "0", script{x: "0.13 0", line: "1 0"}, undecided},
		{"a line's base as a member", oval, tangent, "-1 0", "0.1276 0", "0", script{x: "9 0", line: "1 0", members: "0 0"}, undecided},
	} {
		assert.Equal(t, c.want, judge(c.set, c.measure, c.f, c.x, c.ε, c.script).Outcome, c.name)
	}
}

func TestEachConditionOnAProofOfNoSolutionIsNeeded(t *testing.T) {
	quadrant := box("0 0", ". .").Linear()
	strip := check.NewPolyhedron(box("0 0", ". ."), matrix(2, "1 0"), box(".", "2"))
	empty := check.NewPolyhedron(box("1 1", ". ."), matrix(2, "1 1"), box(".", "1.9"))
	point := check.NewPolyhedron(box("1 1", ". ."), matrix(2, "1 1"), box(".", "2"))
	for _, c := range []struct {
		name, q, d, y string
		set           *check.Polyhedron
		m             rational.Matrix
		want          bool
	}{
		{"F is negative along a ray", "-1 -1", "0 1", "", quadrant, matrix(2, "0 1", "-1 0"), true},
		{"it is 0 somewhere", "-1 0", "0 1", "", quadrant, matrix(2, "0 1", "-1 0"), false},
		{"it grows", "-1 -1", "1 0", "", quadrant, matrix(2, "0 1", "-1 0"), false},
		{"the ray leaves the bounds", "1 1", "0 -1", "", quadrant, matrix(2, "", ""), false},
		{"the ray leaves a row", "-1 0", "1 0", "0", strip, matrix(2, "", ""), false},
		{"a row keeps F negative", "0 -3", "0 1", "1", strip, matrix(2, "", "1 0"), true},
		{"a row does not", "0 -2", "0 1", "1", strip, matrix(2, "", "1 0"), false},
		{"an empty set", "0 0", "0 0", "1", empty, matrix(2, "", ""), true},
		{"one point", "0 0", "0 0", "1", point, matrix(2, "", ""), false},
		{"no multipliers", "0 0", "0 0", "", empty, matrix(2, "", ""), false},
	} {
		assert.Equal(t, c.want, check.Affine{Matrix: c.m, Offset: v(c.q)}.NoSolution(c.set, check.Witness{Direction: v(c.d), Multipliers: v(c.y)}), c.name)
	}
	assert.True(t, empty.IsEmpty(v("1")))
	assert.False(t, empty.IsEmpty(v("-1")))
	assert.False(t, point.IsEmpty(v("1")))
}
