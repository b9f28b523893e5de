package lang

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/internal/system/lists"
	"github.com/vicheck/vicheck/prove/internal/program"
)

func labelledInstance(t *testing.T, lines string) Instance {
	t.Helper()
	instance, err := parsedLines(t, lines).Instance(nil)
	require.NoError(t, err, lines)
	return instance
}

func TestAnUnknownIsNamedAfterTheCallThatMadeIt(t *testing.T) {
	for lines, want := range map[string]string{
		"assume F(0) = F(-x - 2*y) + F(x/2 - y)":                                   "F(0); F(-x - 2*y); F(1/2*x - y)",
		"u = x + y; v = y + x; assume F(v) = 0":                                    "F(u)",
		"assume grad(f, x) = normal(X, y)":                                         "grad(f, x); normal(X, y)",
		"operator K: linear, monotone, lipschitz(1); assume K(x) = 0":              "K(x); slack(K, x); slack2(K, x)",
		"operator K: linear; assume adjoint(K, x) = adjoint(K, y) + adjoint(K, x)": "adjoint(K, x); adjoint(K, y)",
	} {
		assert.Equal(t, "x; y; "+want, strings.Join(labelledInstance(t, lines).Vectors, "; "), lines)
	}
}

func TestAValueOfAStepThatIsNotRunKeepsItsName(t *testing.T) {
	theorem := theoremOfLines(t, "param n = 1..; for t in 0..n: s[t] = f(t*x); show s[n] <= 0")
	o, err := theorem.Run(Goal{Kind: Conclusion}, View{})
	require.NoError(t, err)
	assert.Equal(t, []string{"s[n]"}, o.Values)
}

func TestTwoSamplesAtOnePointAreToldApart(t *testing.T) {
	samples := labelledInstance(t, "u = resolvent(F, 1, x); assume F(u) = 0").Objects[0].Samples
	assert.Equal(t, []string{"u", "u#2"}, lists.Map(samples, func(s program.Sample) string { return s.Name }))
}

func TestALongArgumentGetsOneNameOfItsOwn(t *testing.T) {
	instance := labelledInstance(t, "a = 1; assume F(10^80*x) = F(10^80*y)")
	require.Len(t, instance.Named, 4)
	for i, named := range instance.Named {
		assert.Equal(t, i >= 2, named.Invented, named.Name)
		if named.Invented {
			assert.Regexp(t, `^point#\d+$`, named.Name)
			assert.Equal(t, "F("+named.Name+")", instance.Vectors[i])
			assert.Equal(t, instance.Objects[0].Samples[i-2].X.Key(), named.Vector.Key())
		}
	}
	assert.NotEqual(t, instance.Named[2].Name, instance.Named[3].Name)
}

func TestAnInstanceHasItsSymbolsAndTheHypothesesOfItsNorms(t *testing.T) {
	instance := labelledInstance(t, "show |x| <= |x - y| + |y|")
	assert.NotNil(t, instance.Symbols)
	ids := lists.Map(instance.Assumptions, func(h program.Hypothesis) string { return h.ID })
	assert.Subset(t, ids, []string{"norm 3", "norm 4", "norm 5", "product 3 4"})
}
