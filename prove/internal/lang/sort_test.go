package lang

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestANameHasTheSortOfAllItsDefinitions(t *testing.T) {
	for want, texts := range map[sort][]string{
		numberSort: {
			"a = |-2|*norm(3)", "a = max(1, sqrt(2))", "a = sum(x in 1..2: x)", "for t in 1..2: a[t] = t; point t",
			"V(x) = x; a = V(1)", "sqrt = x; a = sqrt(4)", "a = max(1, 2); max(k) = x",
		},
		vectorSort: {
			"a = -x/2 + y", "a = F(x)", "a = grad(f, 0)", "a[0] = 0; a[1] = x", "a[0] = x; a[1] = 0",
			"V(k, v) = k*v; a = V(2, x)", "operator abs: monotone; a = abs(0)",
			"point u[1]; for u in 1..2: a[u] = u[1]", "V(k) = 1; operator V[1]: monotone; a = V[1](x)",
			"a = norm(1, 2)",
			// In these loops, a line reads one that stands below it.
			"for t in 1..2:;  for s in 2..t: a = G[1](x);  operator G[t]: monotone",
			"for t in 1..9:;  a[t] = b[t-1];  b[t] = c[t-1];  c[t] = x;  d[t] = 1; for t in 1..2: e[t] = 1",
		},
		normSort: {"a = |x|", "a = -2*norm(x)/3", "V(v) = |v|; a = V(x)"},
		scalarSort: {
			"a = f(x)", "a = dot(x, y)", "a = |x|^2", "a = |x| + 1", "a = |x|*|y|",
			"a[0] = |x|; a[1] = f(x)", "a[0] = f(x); a[1] = |x|",
		},
		mixedSort: {"a[0] = x; a[1] = f(x)", "a[0] = |x|; a[1] = x", "a = x*f(x)"},
	} {
		for _, lines := range texts {
			assert.Equal(t, want, parsedLines(t, lines).names["a"], lines)
		}
	}
}

func TestASortPassesThroughAnyNumberOfLaterLines(t *testing.T) {
	const names = 30
	lines := "for t in 1..99:"
	for i := range names {
		lines += fmt.Sprintf(";  a%d[t] = a%d[t-1]", i, i+1)
	}
	lines += fmt.Sprintf(";  a%d[t] = x", names)
	assert.Equal(t, vectorSort, parsedLines(t, lines).names["a0"])
}

func TestTheLimitOnVisitsNamesBothItsCauses(t *testing.T) {
	s, x := parsedLines(t, "a = 1").sorter(), parseWhole("a", (*lineParser).expression)
	visit := func() (err error) {
		defer catch("", &err, nil)
		s.of(x)
		return nil
	}
	*s.visits = mostVisits - 1
	assert.NoError(t, visit())
	assert.Regexp(t, "takes too long.*later lines.*abbreviations", visit())
}

// A theorem's goals depend on the sorts of these sides, and are listed before anything is run.
func TestAnEquationWhoseSidesHaveNoSortIsRefusedAtOnce(t *testing.T) {
	for _, lines := range []string{
		"V(k) = V(k); show V(1) = 0", "show 0 = V(1); V(k) = V(k)", "V(k) = V(k); for t in 0..1: invariant V(t) = 0",
	} {
		_, err := Parse("c.claim", fileOfLines(lines))
		assert.ErrorContains(t, err, "one uses itself", lines)
	}
}

func TestANameIsFoundWhereverAnExpressionHasIt(t *testing.T) {
	for _, text := range []string{
		"t", "x[1, t]", "F(t)", "F[t](x)", "-t", "|t|", "t + 1", "1 + 2*3^t",
		"sum(i in t..2: i)", "sum(i in 1..t: i)", "sum(i in 1..2: t)",
	} {
		x := parseWhole(text, (*lineParser).expression)
		assert.True(t, mentions(x, func(name string) bool { return name == "t" }), text)
		assert.False(t, mentions(x, func(name string) bool { return name == "s" }), text)
	}
}
