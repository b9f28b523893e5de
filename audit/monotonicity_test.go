package audit_test

import (
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/vicheck/vicheck/audit"
	"github.com/vicheck/vicheck/problem"
)

func TestMonotonicityOfFormulas(t *testing.T) {
	plane, square := box("null, null", "null, null"), box("-1, -1", "1, 1")
	for _, c := range []struct {
		f, domain string
		want      audit.Status
		modulus   float64 // the true one
	}{
		{"y; -x", plane, audit.Proved, 0},
		{"x^3 + 2*x + y; exp(y) + 3*y - x", plane, audit.Proved, 2},
		{"x^3", box("-1", "1"), audit.Proved, 0},
		{"x^2", box("0", "null"), audit.Proved, 0},
		{"x^2", box("-0.001", "1"), audit.Refuted, 0},
		{"x^3 - 1e-12*x", box("-1", "1"), audit.Refuted, 0},
		{"x^3/3 - x^2 + 1.4*x", box("-4", "4"), audit.Proved, 0.4},
		{"x + 3*y; y", square, audit.Refuted, 0},
		{"x + y^2; y", box("-1, -1.1", "1, 1"), audit.Refuted, 0},
		{"-1/x", box("-1", "1"), audit.Refuted, 0}, // its derivative is positive wherever it has one
		{"x; -y", box("0, 2", "1, 2"), audit.Proved, 1},
		{"3*x; -y", polytope("[1, -1], [-1, 1]", "0, 0", "null, null"), audit.Proved, 1},
		{"-y - z; -x - z; -x - y", triangle, audit.Proved, 1},
		{"y + z; x + z; x + y", triangle, audit.Refuted, 0},
		{"-x; -y", ball("1, 1", "0"), audit.Proved, 0},
		{"sqrt(x^2)", box("-1e-9", "1"), audit.Refuted, 0},
		{"x/sqrt(x^2)", box("-1", "1"), audit.Unknown, 0},
		{"x; -y", box("null, 0", "null, 1e-60"), audit.Refuted, 0},
		{"x + y; x + 0.99*y", polytope("[1, 3]", "0", "1e-60"), audit.Refuted, 0},
		// Singular Jacobians that vary.
		{"(x + 2*y)^3 + y; 2*(x + 2*y)^3 - x", plane, audit.Proved, 0},
		{"(x + 2*y)^3; 2.001*(x + 2*y)^3", square, audit.Refuted, 0},
		{"exp(x - y) + x; y - exp(x - y)", plane, audit.Proved, 1},
		{"-1/(x + y); -1/(x + y)", box("1, 1", "2, 2"), audit.Proved, 0},
		{"1/(x + y) + x; 1/(x + y) + y", box("1, 1", "2, 2"), audit.Proved, 0.5},
		{"1/(x + y) + 0.49*x; 1/(x + y) + 0.49*y", box("1, 1", "2, 2"), audit.Refuted, 0},
		{"(x + y)^4; (x + y)^4 + (y + z)^4; (y + z)^4", box("0, 0, 0", "1, 1, 1"), audit.Proved, 0},
		// No derivative, or no value, on the boundary.
		{"sqrt(x)", box("0", "4"), audit.Proved, 0.25},
		{"x^0.3", box("0", "1"), audit.Proved, 0.3},
		{"log(x) - log(1 - x)", box("0", "1"), audit.Proved, 4},
		{"log(x) + x/x; log(y); log(z)", triangle, audit.Proved, 3},
		{"x - 1e-3*sqrt(x)", box("0", "1"), audit.Refuted, 0},
		{"log(x)", box("-2", "-1"), audit.Unknown, 0},
		{"log(x); y", box("0, 0", "0, 1"), audit.Unknown, 0},
		{"0^x", box("0", "1"), audit.Refuted, 0}, // it jumps at 0
		{"log(x) + 2^x", box("0", "1"), audit.Proved, 2.4},
		{"-log(-x)", box("-1", "0"), audit.Proved, 1},
		// Kinks and waves.
		{"2*x - sin(abs(x))", box("-1", "1"), audit.Proved, 1},
		{"x + abs(x)", box("null", "null"), audit.Proved, 0},
		{"0.99*x + abs(x)", box("-1e-9", "1"), audit.Refuted, 0},
		{"abs(x)", box("0", "1"), audit.Proved, 1},
		{"x*abs(x)", box("null", "null"), audit.Proved, 0},
		{"max(0, x + y - 1); max(0, x + y - 1) + min(y, 2*y)", plane, audit.Proved, 0},
		{"max(x, y); max(x, y)", square, audit.Refuted, 0},
		{"max(x, y); -min(x, y) - 0.1*y", polytope("[1, -1]", "0", "0"), audit.Refuted, 0},
		{"tanh(x) + y; atan(y) - x", plane, audit.Proved, 0},
		{"x + cos(x)", box("null", "null"), audit.Proved, 0},
		{"sin(x)", box("-1.57", "1.571"), audit.Refuted, 0},
	} {
		a, err := audit.New(formulas(t, c.f, c.domain))
		require.NoError(t, err)
		m := a.Monotonicity()
		assert.Equal(t, c.want, m.Status, c.f)
		assert.LessOrEqual(t, m.Modulus, c.modulus, c.f)
		assert.Equal(t, c.modulus > 0, m.Modulus > 0, c.f)
	}
}

func TestAffineWitnessesAreFeasibleAndPairAsStated(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p, _ := drawPlant(t, allKinds...).withResidual(t, ratio(0, 1))
		a, err := audit.New(p)
		require.NoError(t, err)
		m := a.Monotonicity()
		require.NotEqual(t, audit.Unknown, m.Status)
		if m.Status == audit.Proved {
			return
		}
		data, err := json.Marshal(m.Witness)
		require.NoError(t, err)
		var w audit.Witness
		require.NoError(t, json.Unmarshal(data, &w))
		difference, pairing := plus(w.X, ratio(-1, 1), w.Y), ratio(0, 1)
		for i, row := range p.Operator.(problem.Affine).Matrix {
			pairing = add(pairing, mul(difference[i], dot(row, difference)))
		}
		assert.Negative(t, w.Pairing.Upper)
		assert.LessOrEqual(t, problem.Number(w.Pairing.Lower).Cmp(pairing), 0)
		assert.LessOrEqual(t, pairing.Cmp(problem.Number(w.Pairing.Upper)), 0)
		for _, x := range []vector{w.X, w.Y} {
			assert.NotEqual(t, audit.Infeasible,
				check(t, p, problem.Certificate{X: x}, audit.Options{Snap: ratio(0, 1), VerdictOnly: true}).Reason)
		}
	})
}

func TestDistanceBoundHoldsAndIsNearlySharp(t *testing.T) {
	report := check(t, formulas(t, "2*x - 1; 5*y", box("0, 0", "1, 1")), certificate(t, "[0.75, 0]"), audit.Options{})
	assert.GreaterOrEqual(t, report.Distance.Upper, 0.25)
	assert.Less(t, math.Abs(report.Distance.Upper-0.25), 1e-3)
}

// Strong monotonicity alone does not give a solution where F lacks a value.
func TestDistanceNeedsASolution(t *testing.T) {
	for _, c := range []struct {
		f, x   string
		exists bool
	}{
		{"x + exp(-1/x)", "[1e-7]", false},
		{"x + 0*log(x)", "[1e-7]", false}, // the bound reaches exactly to the missing point
		{"x - 0.5 + 0*log(x)", "[0.5000001]", true},
		{"log(x) + 1", "[0.3678794]", true},
		{"sqrt(x)", "[1e-14]", true},
		{"log(x)", "[1]", true},
	} {
		report := check(t, formulas(t, c.f, box("0", "1")), certificate(t, c.x), audit.Options{})
		require.Equal(t, audit.Verified, report.Verdict, c.f)
		require.Positive(t, report.Modulus, c.f)
		assert.Equal(t, c.exists, report.Distance != nil, c.f)
	}
}

func oligopoly(firms int, price, slope string) *problem.Problem {
	f := problem.Formula{}
	for i := range firms {
		q := fmt.Sprint("q", i)
		f.Variables, f.Components = append(f.Variables, q),
			append(f.Components, fmt.Sprintf("3 + %s^1.1/1000 - price - %[1]s*slope", q))
	}
	f.Define = []problem.Definition{{Name: "Q", Formula: strings.Join(f.Variables, " + ")},
		{Name: "price", Formula: price}, {Name: "slope", Formula: slope}}
	return &problem.Problem{Operator: f, Domain: problem.Box{Lower: problem.Vector(make([]float64, firms)...),
		Upper: make([]*big.Rat, firms)}}
}

// With the price Q^−γ, five firms are monotone up to γ = 1, and not much further.
func TestMonotonicityOfOligopolies(t *testing.T) {
	for _, c := range []struct {
		price, slope string
		want         audit.Status
	}{
		{"(5000/Q)^(1/1.1)", "-price/(1.1*Q)", audit.Proved},
		{"5000^(1/1.2)*Q^(-1/1.2)", "-5000^(1/1.2)*Q^(-1/1.2 - 1)/1.2", audit.Proved},
		{"100/sqrt(Q)", "-50/Q^1.5", audit.Proved},
		{"5000/Q", "-5000/Q^2", audit.Proved},
		{"100 - Q^2", "-2*Q", audit.Proved},
		{"100 - Q^1.5", "-1.5*sqrt(Q)", audit.Proved},
		{"(5000/Q)^1.3", "-1.3*price/Q", audit.Unknown}, // it fails only where one firm has nearly the whole market
		{"5000/Q^2", "-10000/Q^3", audit.Refuted},
	} {
		a, err := audit.New(oligopoly(5, c.price, c.slope))
		require.NoError(t, err)
		assert.Equal(t, c.want, a.Monotonicity().Status, c.price)
	}
}

func BenchmarkMonotonicityOfCournot(b *testing.B) {
	p, err := problem.Load("../examples/problems/cournot.json")
	require.NoError(b, err)
	for b.Loop() {
		a, err := audit.New(p)
		require.NoError(b, err)
		require.Positive(b, a.Monotonicity().Modulus)
	}
}

func TestValuesOutOfRangeAreDecided(t *testing.T) {
	for _, c := range []struct {
		f, domain, x string
		epsilon      *big.Rat
		want         audit.Verdict
	}{
		{"exp(-1e9*x)", box("0", "1"), "[0.5]", ratio(1, 1e6), audit.Verified},
		{"exp(-1e9*x)", box("0", "1"), "[0.5]", ratio(0, 1), audit.Rejected},
		{"-exp(-1e9*x)", box("0", "1"), "[1]", ratio(0, 1), audit.Verified},
		{"log(exp(-1e9*x)) + 5e8", box("0", "1"), "[0.5]", ratio(0, 1), audit.Verified},
		{"exp(-1e9*x)/(exp(-1e9*x) + exp(-1e9*y)) - 0.5; 0", box("0, 0", "1, 1"), "[0.5, 0.5]", ratio(0, 1),
			audit.Verified},
		{"exp(-1e9*x); 0; 0", triangle, "[0.5, 0.25, 0.25]", ratio(1, 1e6), audit.Verified},
		{"exp(1e9*y); 0; 0", triangle, "[0, 0.5, 0.5]", ratio(1, 1e6), audit.Verified},
		{"exp(1e9*y); 0; 0", triangle, "[0.5, 0.5, 0]", ratio(1, 1e6), audit.Rejected},
		{"exp(-1e9*x); 0", ball("0, 0", "1"), "[-1, 0]", ratio(1, 1e6), audit.Verified},
		{"exp(-1e9*x)", polytope("[1]", "-1", "1"), "[-1]", ratio(1, 1e6), audit.Verified},
		{"exp(-1e9*x); 0", polytope("[1, 1]", "-1", "1"), "[-0.5, 0]", ratio(1, 1e6), audit.Rejected},
		{"exp(-1e9*x)", ball("0", "1"), "[-1]", ratio(1, 1e6), audit.Verified},
		{"exp(-1e9*x); 0", ball("0, 0", "1"), "[-0.5, 0]", ratio(1, 1e6), audit.Rejected},
	} {
		report := check(t, formulas(t, c.f, c.domain), certificate(t, c.x),
			audit.Options{Epsilon: c.epsilon, VerdictOnly: true})
		assert.Equal(t, c.want, report.Verdict, "%s at %s in %s", c.f, c.x, c.domain)
	}
}

func TestMonotonicityOfSaddles(t *testing.T) {
	for objective, want := range map[string]audit.Status{
		"(x^2 + z^2 - 1)*y + x^4": audit.Proved, "(x^2 - z^2)*y": audit.Refuted, "x*z*y": audit.Refuted,
		"x*y + y^2":                        audit.Refuted,
		"max(0, x + z)^2 + abs(x)^3 + x*y": audit.Proved, "abs(x - 4) + abs(y)": audit.Proved,
		"x^2 - 1e-9*abs(x - 1/3)": audit.Unknown,
	} {
		a, err := audit.New(&problem.Problem{
			Operator: problem.Saddle{Min: []string{"x", "z"}, Max: []string{"y"}, Objective: objective},
			Domain:   problem.Box{Lower: problem.Vector(-3, -3, 0), Upper: problem.Vector(3, 3, 5)},
		})
		require.NoError(t, err)
		assert.Equal(t, want, a.Monotonicity().Status, objective)
	}
}

// Each domain hides, in another way, the directions or the points at which the operator is not strongly monotone.
func TestMonotonicityUsesAllThatIsKnownOfTheDomain(t *testing.T) {
	written, implied := polytope("[1, -1]", "0", "0"), polytope("[1, -1], [-1, 1]", "0, 0", "null, null")
	affine := func(matrix, domain string) *problem.Problem {
		const format = `{"operator": {"type": "affine", "matrix": [%s], "offset": [0, 0]}, "domain": %s}`
		return parse(t, fmt.Sprintf(format, matrix, domain))
	}
	for k, c := range []struct {
		p       *problem.Problem
		want    audit.Status
		modulus float64 // the true one
	}{
		{affine("[3, 0], [0, -1]", written), audit.Proved, 1},
		{affine("[3, 0], [0, -1]", implied), audit.Proved, 1},
		{affine("[2, 0], [0, 0]", written), audit.Proved, 1},
		{affine("[1, 0], [0, -3]", written), audit.Refuted, 0},
		{affine("[1, 0], [0, -3]", implied), audit.Refuted, 0},
		{affine("[1, 2], [2, 5]", box("0, 0", "1, 1")), audit.Proved, 3 - 2*math.Sqrt2},
		{formulas(t, "3*x; -y", written), audit.Proved, 1},
		{formulas(t, "3*x; -y", implied), audit.Proved, 1},
		{formulas(t, "2*x; 0", written), audit.Proved, 1},
		{formulas(t, "x + 2*y; 2*x + 5*y", box("0, 0", "1, 1")), audit.Proved, 3 - 2*math.Sqrt2},
		{formulas(t, "2*x; y^2", polytope("[0, 1]", "1", "2")), audit.Proved, 2},
		{formulas(t, "x^3/3", ball("2", "1")), audit.Proved, 1},
		{formulas(t, "x^2", box("-1", "1")), audit.Refuted, 0},
	} {
		m := auditorOf(t, c.p).Monotonicity()
		assert.Equal(t, c.want, m.Status, k)
		assert.True(t, 0.9*c.modulus <= m.Modulus && m.Modulus <= c.modulus, "%d: %v", k, m.Modulus)
	}
}

// The derivative is (x − 1)² + 0.4, but its enclosure on the whole interval has negative numbers.
func TestMonotonicityIsProvedInPieces(t *testing.T) {
	m := auditorOf(t, formulas(t, "x^3/3 - x^2 + 1.4*x", box("0", "2"))).Monotonicity()
	assert.Equal(t, audit.Proved, m.Status)
}

func TestOnlyTermsBetweenOpponentsCancel(t *testing.T) {
	cube := problem.Box{Lower: zeros(3), Upper: problem.Vector(1, 1, 1)}
	for objective, want := range map[string]audit.Status{"x*z + y": audit.Refuted, "x + z*y": audit.Proved} {
		saddle := problem.Saddle{Min: []string{"x", "z"}, Max: []string{"y"}, Objective: objective}
		assert.Equal(t, want, auditorOf(t, &problem.Problem{Operator: saddle, Domain: cube}).Monotonicity().Status)
	}

	// Both players gain if they choose alike, so there are several equilibria.
	game := parse(t, `{"operator": {"type": "game", "payoff": [[1, 0], [0, 1]], "column_payoff": [[1, 0], [0, 1]]}}`)
	r := check(t, game, certificate(t, "[1, 0, 1, 0]"), audit.Options{})
	assert.Equal(t, audit.Refuted, r.Monotone)
	assert.Contains(t, fmt.Sprint(r.Cautions.All()), "the game may have others")
	r = check(t, formulas(t, "-x", box("-1", "1")), certificate(t, "[0]"), audit.Options{})
	assert.Contains(t, fmt.Sprint(r.Cautions.All()), "may be only stationary")
}
