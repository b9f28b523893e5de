package check_test

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/prove/internal/check"
	"github.com/vicheck/vicheck/prove/internal/lang"
	"github.com/vicheck/vicheck/prove/internal/program"
)

// unrounded is like model, but keeps roots and the parameters that range as symbols.
func unrounded(t *testing.T, lines string) *lang.Obligation {
	t.Helper()
	claim, err := lang.Parse("test", "claim a/b\n"+strings.ReplaceAll(lines, "; ", "\n"))
	require.NoError(t, err)
	settings, err := claim.Settings()
	require.NoError(t, err)
	o, err := lang.Theorem{Claim: claim, Settings: settings[0]}.Run(lang.Goal{Kind: lang.Conclusion}, lang.View{})
	require.NoError(t, err)
	return o
}

func numberIn(t *testing.T, o *lang.Obligation, text string) program.Number {
	t.Helper()
	x, err := o.Reader.Number(text, o.Facts)
	require.NoError(t, err)
	return x
}

// onTheLine returns the case in one dimension with the given first unknowns. The others are 0.
func onTheLine(t *testing.T, o *lang.Obligation, vectors ...string) program.Example {
	t.Helper()
	c := program.Example{Metric: row("1"), Matrices: make([][][]*big.Rat, len(o.Objects))}
	for range o.Vectors {
		c.Vectors = append(c.Vectors, make([]program.Number, 1))
	}
	for i, text := range vectors {
		c.Vectors[i][0] = numberIn(t, o, text)
	}
	return c
}

func TestEachConditionOfACaseWithRoots(t *testing.T) {
	// The numbers a and b are equal, and are not written alike.
	const start = "a = 1/2^(1/3); b = 2^(2/3)/2; operator F: comonotone(-9); point x, y; "
	const a, b, two = "1/2^(1/3)", "(2^(1/3))^2/2", "two different results"
	const elements = "show |F(x) - F(y)| <= 0"
	resolvents := func(first, second string) string {
		return "show |resolvent(F, " + first + ", x) - resolvent(F, " + second + ", x)| <= 0"
	}
	for name, c := range map[string]struct{ claim, vectors, fault string }{
		"one result":                  {elements, a + " " + b + " 1 1", ""},
		"two results":                 {elements, a + " " + b + " 1 2", two},
		"two results of one step":     {resolvents("a", "b"), "1 0 1 2", two},
		"two steps":                   {resolvents("1", "2"), a + " 0 5 9", ""},
		"a member and its normal":     {"set X: convex; assume x in X; show |normal(X, x)| <= 0", a + " 0 1", ""},
		"a root under a norm":         {"show |x| + |y| <= 0", a + " 1", "a root in its denominator"},
		"a norm that only proofs use": {"operator G: nonexpansive; show |G(x) - G(y)| + 1 <= 0", a, ""},
		"norms of parallel vectors":   {"assume y = (1 + sqrt(2))*x; show |x| + |y| <= 0", "1 1+sqrt(2)", ""},
	} {
		o := unrounded(t, start+c.claim)
		_, err := check.Case(t.Context(), o.Model, onTheLine(t, o, strings.Fields(c.vectors)...))
		requireOutcome(t, err, c.fault, name)
	}
}

// The norm of 1 + √2 is written √(3 + 2√2), and is 2.414….
func TestANormOfARootHasItsValue(t *testing.T) {
	for bound, broken := range map[string]bool{"3.41": true, "3.42": false} {
		o := unrounded(t, "point x; show |x| + 1 <= "+bound)
		sides, err := check.Case(t.Context(), o.Model, onTheLine(t, o, "1 + sqrt(2)"))
		require.NoError(t, err)
		assert.Equal(t, broken, sides.Broken, bound)
	}
}

// A table holds only 24 symbols, and one model judges case after case.
func TestTheNormsOfACaseLeaveNoRootsInARationalModel(t *testing.T) {
	m := model(t, "point x; show |x| + 1 <= 0")
	for _, prime := range []int{2, 3, 5} {
		c := program.Case{Metric: row(fmt.Sprint(prime)), Vectors: rows("1, 0, 0")}
		_, err := check.Case(t.Context(), m, c.With(nil))
		require.NoError(t, err)
	}
	assert.Empty(t, m.Symbols.List)
}
