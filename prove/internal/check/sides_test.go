package check_test

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/prove/internal/check"
	"github.com/vicheck/vicheck/prove/internal/lang"
	"github.com/vicheck/vicheck/prove/internal/program"
)

func TestACaseBreaksAClaimOnlyIfItsRelationFails(t *testing.T) {
	for relation, broken := range map[string][3]bool{
		"<=": {false, false, true}, ">=": {true, false, false}, "=": {true, false, true},
	} {
		for i, x := range []string{"1", "2", "3"} {
			sides, err := judge(t, "point x; show |x|^2 "+relation+" 4", "1", x, "")
			require.NoError(t, err)
			assert.Equal(t, broken[i], sides.Broken, "%s² %s 4", x, relation)
		}
	}
}

// The numbers a and b are equal, since (1 + √2)² = 3 + 2√2, but their roots' equations do not show it.
func TestEqualArgumentsWrittenDifferentlyHaveOneResult(t *testing.T) {
	const start = "claim a/b\noperator F: comonotone(-1)\npoint x\na = 1 + sqrt(2)\nb = sqrt(3 + 2*sqrt(2))\nshow "
	for name, c := range map[string]struct {
		shown, vectors string
		isCase         bool
	}{
		"two results":          {"|F(a*x) - F(b*x)|^2 <= 0", "1, 1, 2", false},
		"different arguments":  {"|F(a*x) - F(2*b*x)|^2 <= 0", "1, 1, 2", true},
		"the larger one first": {"|F(2*a*x) - F(b*x)|^2 <= 0", "1, 2, 1", true},
	} {
		claim, err := lang.Parse("test", start+c.shown)
		require.NoError(t, err)
		exact, err := lang.Theorem{Claim: claim}.At(nil, lang.Exactly)
		require.NoError(t, err)
		example := program.Case{Metric: row("1"), Vectors: rows(c.vectors)}.With(make([][][]*big.Rat, 1))
		_, err = check.Case(t.Context(), exact.Model, example)
		assert.Equal(t, c.isCase, err == nil, "%s: %v", name, err)
	}
}

// The slopes of these classes are 0 to 2 and −1 to 1, so neither lies within the other, and the pairwise conditions
// alone show no operator.
func TestClassesThatShareOnlyTheirLeastSlopeAreNotNested(t *testing.T) {
	const claim = "operator F: cocoercive(1/2), lipschitz(1); point z, x; show |F(x) - F(z)|^2 <= 0"
	_, err := judge(t, claim, "1 1", "0 0, 1 0, 0.5 0.8, 0 0", "")
	assert.ErrorContains(t, err, "no operator of all its classes")
}

func TestTheSlopesOfSeveralClassesAreThoseCommonToAll(t *testing.T) {
	for classes, want := range map[[2]string]string{
		{"cocoercive(1/2)", "lipschitz(3)"}:      "0 to 2",
		{"strongly_monotone(1)", "lipschitz(3)"}: "1 to 3",
		{"nonexpansive", "lipschitz(3)"}:         "-1 to 1",
		{"firmly_nonexpansive", "monotone"}:      "0 to 1",
		{"comonotone(0)", "lipschitz(3)"}:        "0 to 3",
		{"comonotone(-1)", "lipschitz(3)"}:       "partial",
	} {
		for _, list := range []string{classes[0] + ", " + classes[1], classes[1] + ", " + classes[0]} {
			slopes, got := model(t, "operator F: "+list+"; show 0 <= 0").Objects[0].Slopes, "partial"
			if !slopes.Partial {
				got = slopes.Least.String() + " to " + slopes.Most.String()
			}
			assert.Equal(t, want, got, list)
		}
	}
}
