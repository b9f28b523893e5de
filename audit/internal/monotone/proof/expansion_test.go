package proof

import (
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/internal/exact/interval"
	"github.com/vicheck/vicheck/problem/formula"
)

// nearlyEqual reports whether two enclosures are of one number, as far as their precision tells.
func nearlyEqual(ar *interval.Arithmetic, a, b interval.Interval) bool {
	return ar.Sub(a, b).Abs().AtMost(big.NewRat(1, 1e12))
}

func TestAnExpansionKeepsTheValueAndGathersLikeTerms(t *testing.T) {
	for _, c := range []struct {
		text        string
		plain, full int // terms
	}{
		{"x*y/x - y", 0, 0}, {"(x - x)*y", 0, 0}, {"(x - x)^2 + y", 2, 2}, {"(2*x)^3 + (3*y)^-2", 2, 2},
		{"(x + y)*2 - 2*x - 2*y", 0, 0}, {"(x + y)/-4 + x/4", 1, 1}, {"x*(x + y) - x*x - x*y", 3, 0},
		// A sum that is divided by or raised to a power stays whole, and stands for its multiples too.
		{"(x + y)^3 - (x + y)*(x + y)*(x + y)", 0, 0}, {"sqrt(x + y)*(x + y)", 1, 1},
		{"exp(x)/(x + y)*(x + y)", 1, 1}, {"(3*x + 6*y)^2 + (2*x + 4*y)^2", 1, 1},
		// Roots meet only in a full expansion, and only those of equal numbers.
		{"sqrt(x)*sqrt(x) - x", 2, 0}, {"x^1.5 - x*sqrt(x)", 2, 0}, {"x^1.5 - x*x^0.5", 2, 0},
		{"x^-0.5 - sqrt(x)/x", 2, 0}, {"sqrt(x + y) - sqrt(y + x)", 2, 0}, {"sqrt(x*y) + sqrt(x^3)", 2, 2},
		{"sqrt(2*x + 2*y) + sqrt(x + y) + sqrt(3*x + 3*y)", 3, 3},
	} {
		p, ar := compile(t, c.text, "y"), interval.New(Precision)
		nodes, err := formula.EncloseNodes(t.Context(), ar, p, interval.Points(point(1.75, 0.5)), formula.Knowledge{})
		require.NoError(t, err, c.text)
		for full, terms := range map[bool]int{false: c.plain, true: c.full} {
			e := expand(plenty(), p, full)
			assert.Len(t, e.nodes[p.Outputs[0]], terms, "%s, full: %v", c.text, full)
			for i, node := range e.nodes {
				sum := interval.Int(0)
				for k, coefficient := range node {
					sum = ar.Add(sum, ar.Mul(interval.Point(coefficient), e.monomials[k].enclose(ar, nodes)))
				}
				assert.True(t, nearlyEqual(ar, sum, nodes[i]), "%s: node %d is %v, not %v", c.text, i, nodes[i], sum)
			}
		}
	}
	assert.NotPanics(t, func() { expand(plenty(), compile(t, "x/0"), true) })
}

// The derivative of x + x·log(x + 1) is 1 + log(x + 1) + x/(x + 1), which at 1 is 3/2 + log 2.
func TestACommonDenominatorKeepsTheValue(t *testing.T) {
	f, ar := prepare(compile(t, "x + x*log(x + 1)"), 0, point(1), point(2)), interval.New(Precision)
	nodes, err := formula.EncloseNodes(t.Context(), ar, f.jacobian.Program, interval.Points(point(1)), f.known)
	require.NoError(t, err)
	slope, _ := f.newPencil(true).below(ar, nodes, 1)[0][0].Value.Float64()
	assert.InDelta(t, 1.5+math.Ln2, slope, 1e-12)
}
