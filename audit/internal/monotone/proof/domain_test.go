package proof

import (
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/audit/internal/check"
	"github.com/vicheck/vicheck/internal/exact/interval"
	"github.com/vicheck/vicheck/internal/exact/rational"
	"github.com/vicheck/vicheck/internal/system/work"
	"github.com/vicheck/vicheck/problem"
)

var (
	point = problem.Vector
	inf   = math.Inf(1)
)

func boxDomain(lower, upper []*big.Rat) *Domain {
	return NewDomain(plenty(), check.Domain{{Set: check.Box{Lower: lower, Upper: upper}}})
}

// multipliers is a finder that offers the same ones for any programme.
type multipliers struct {
	check.Finder
	y []*big.Rat
}

func (m multipliers) Minimize([]*big.Rat, check.Vector, uint) check.Witness {
	return check.Witness{Multipliers: m.y}
}

// wedge is x ≥ 0 and y ≤ 0, with x − y between the given bounds.
func wedge(lower, upper, multiplier float64) *Domain {
	rows := rational.Matrix{Columns: 2, Rows: matrix([]float64{1, -1})}
	set := check.NewPolyhedron(check.Box{Lower: point(0, -inf), Upper: point(inf, 0)}, rows,
		check.Box{Lower: point(lower), Upper: point(upper)})
	return NewDomain(plenty(), check.Domain{{Set: set, Finder: multipliers{y: point(multiplier)}}})
}

func TestEquationsMustHoldAllOverTheSet(t *testing.T) {
	assert.Equal(t, []Vector{vector(0, 1)}, boxDomain(point(0, 2, -inf), point(1, 2, inf)).Equations)
	assert.Equal(t, []Vector{vector(1, -1)}, wedge(1, 1, 0).Equations)
	for k, c := range []struct {
		lower, upper float64
		x            []*big.Rat
		want         int
	}{
		{-inf, 0, point(0, 0), 3}, // the origin alone
		{-inf, 1, point(0, 0), 0}, {-inf, 1, point(1, 0), 0}, {-inf, 1, point(0, -1), 0}, {1, inf, point(0.5, -0.5), 0},
		{-inf, 1, point(0.5, -0.5), 0},
		{-inf, 1, point(0.25, -0.25), 0}, {-inf, 0, point(1, 0), 0}, {-inf, 0, point(0), 0},
		{1, 1, point(0.5, -0.5), 1},
	} {
		for _, multiplier := range []float64{-1, 0, 1} {
			d := wedge(c.lower, c.upper, multiplier)
			d.AddImpliedEquations(plenty(), c.x)
			if multiplier >= 0 || c.want < 3 {
				assert.Len(t, d.Equations, c.want, k)
			}
		}
	}
	var meter work.Meter
	var d *Domain
	require.NoError(t, meter.Run(t.Context(), 70, func() { d = NewDomain(&meter, wedge(1, 1, 0).set) }))
	assert.Empty(t, d.Equations, "half of a row is no equation")
}

func TestNarrowingRestsOnTheMultipliers(t *testing.T) {
	for multiplier, want := range map[float64]string{
		1:  "[[0, 3] [-3, 0]]",
		2:  "[[0, 6] [-6, 0]]",
		0:  "[[0, +Inf] [-Inf, 0]]",
		-1: "[[0, +Inf] [-Inf, 0]]",
	} {
		d := wedge(-inf, 3, multiplier)
		d.Narrow(point(9, 9), 0)
		d.Narrow(point(1, -0.5), 0)
		d.Narrow(point(1, -0.5), 1)
		assert.Equal(t, want, fmt.Sprint(d.Box))
	}
}

func TestARefutationNeedsTwoPointsOfTheDomainAndANegativePairing(t *testing.T) {
	d, ar := boxDomain(point(-1, -1), point(1, 1)), interval.New(Precision)
	f := Compiled(t.Context(), compile(t, "x + 0*log(x + 1)", "-y"))
	for k, c := range []struct {
		x, y []*big.Rat
		want string
	}{
		{point(0, 1), point(0.5, -1), "-3.75"}, {point(0, 1), point(0, 0), "-1"},
		{point(0, 2), point(0, 0), ""}, {point(0), point(0, 1), ""}, {point(0, 0), point(1, 1), ""},
		{point(0, 0), point(1, 0.5), ""}, {point(-1, 1), point(-0.9, -1), ""},
		{point(0, 1, 0), point(0, 0, 0), ""},
	} {
		for _, r := range []*Refutation{d.Refute(ar, f, c.x, c.y), d.Refute(ar, f, c.y, c.x)} {
			if assert.Equal(t, c.want != "", r != nil, k) && r != nil {
				assert.Equal(t, c.want, r.Pairing.String())
			}
		}
	}
	assert.Nil(t, d.Refute(ar, Compiled(t.Context(), compile(t, "x*(sqrt(2)^2 - 2)", "0")), point(0, 0), point(1, 0)),
		"the sign is in doubt")
	r := d.Refute(ar, Linear(rational.Matrix{Columns: 2, Rows: matrix([]float64{0, 3}, []float64{0, 0})}), point(1, 0),
		point(0, 1))
	require.NotNil(t, r)
	assert.Equal(t, "[1/1 0/1] [0/1 1/1] -3", fmt.Sprint(r.X, r.Y, r.Pairing))
}

func TestDistanceNeedsAValueAllAround(t *testing.T) {
	d, two := boxDomain(point(0, 0), point(1, 1)), Bound{modulus: big.NewRat(2, 1)}
	x, residual := interval.Points(point(0.25, 0.75)), interval.Point(big.NewRat(1, 2))
	for text, want := range map[string]bool{
		"sqrt(x) + sqrt(1 - y)": true,
		"1/(x - 0.501)":         true,
		"1/(y - 0.499)":         true,
		"1/x":                   false,
		"1/(x - 0.5001)":        false,
		"1/(y - 0.4999)":        false,
	} {
		distance, ok := Distance(t.Context(), compile(t, text, "0"), d, two, x, residual)
		assert.Equal(t, want, ok, text)
		assert.Equal(t, "[0, 0.25]", distance.String())
	}
	_, ok := Distance(t.Context(), nil, nil, two, x, residual)
	assert.True(t, ok)
	_, ok = Distance(t.Context(), compile(t, "1/(sqrt(2)^2 - 2 + 1e-99)", "0"), d, two, x, interval.Int(0))
	assert.True(t, ok, "the point is a solution itself")
	for _, weak := range []Bound{{}, {modulus: rational.Zero}} {
		_, ok = Distance(t.Context(), nil, nil, weak, x, residual)
		assert.False(t, ok)
	}
}
