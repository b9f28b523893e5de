package forall_test

import (
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/prove/internal/check"
	"github.com/vicheck/vicheck/prove/internal/forall"
	"github.com/vicheck/vicheck/prove/internal/lang"
	"github.com/vicheck/vicheck/prove/internal/program"
)

var (
	oddClaims = flag.Int("odd-claims", 1500, "how many random claims to try as theorems")
	oddSeed   = flag.Uint64("odd-seed", 1, "the seed of those claims")
)

// oddGrammar gives the texts that may stand for each capital word in braces. Many make no sense, or only for some n.
var oddGrammar = map[string][]string{
	"END":   {"0", "1", "2", "n", "n", "n", "n - 1", "n + 1", "2*n", "max(n, 2)"},
	"INDEX": {"0", "1", "n", "@", "@", "@", "@ - 1", "@ + 1"},
	"LOCAL": {"i", "i", "i", "min", "sqrt"},
	"NUMBER": {
		"0", "1", "-1", "n", "γ", "@", "@", "k", "c[{INDEX}]", "{NUMBER}*{NUMBER}", "({NUMBER} - {NUMBER})",
		"1/({NUMBER} + 1)", "min(4)", "sqrt(4)", "sqrt({NUMBER})", "abs({NUMBER})", "min({NUMBER}, 1)", "{NUMBER}^n",
		"0^{INDEX}", "sum({FOLD}: {NUMBER})", "ignoring({VECTOR})", "ignoring({SCALAR})",
	},
	"VECTOR": {
		"z", "z", "0", "k", "x[{INDEX}]", "x[{INDEX}]", "y[{INDEX}]", "{NUMBER}*{VECTOR}", "({VECTOR} - {VECTOR})",
		"F({VECTOR})", "sum({FOLD}: {VECTOR})", "sum({FOLD}: {VECTOR})", "V({VECTOR})", "V[1]({VECTOR})",
	},
	"SCALAR": {
		"|{VECTOR}|^2", "dot({VECTOR}, z)", "s[{INDEX}]", "{NUMBER}*{SCALAR}", "sum({FOLD}: {SCALAR})", "{NUMBER}",
		"({SCALAR} + {SCALAR})",
	},
	"FOLD": {"{LOCAL} in {END}..{END}", "{LOCAL} in 0..n"},
	"LINE": {
		"for t in {END}..{END}: {STEP}", "for t in 0..n: {STEP}", "for t in 0..n:;  {STEP};  {STEP}", "k[0] = z",
		"c[{END}] = {NUMBER}", "y[{END}] = {VECTOR}", "s[{END}] = {SCALAR}", "operator V[1]: monotone",
		"abs(a) = a - 1", "operator G: strongly_monotone({NUMBER}), cocoercive(γ)",
	},
	"STEP": {
		"c[t] = {NUMBER}", "c[t+1] = {NUMBER}", "y[t] = {VECTOR}", "y[t+1] = {VECTOR}", "s[t] = {SCALAR}",
		"assume {NUMBER} <= {NUMBER}",
	},
	"CONDITION": {"assume 0 <= 0", "assume 0 <= 0", "assume {NUMBER} <= {NUMBER}"},
	"SHOWN": {
		"0 <= 0", "{VECTOR} = {VECTOR}", "sum({FOLD}: {VECTOR}) = sum({FOLD}: {VECTOR})", "{SCALAR} <= {SCALAR}",
		"0 <= {NUMBER}*|z|^2",
	},
}

var oddWord = regexp.MustCompile(`\{[A-Z]+\}`)

// oddText fills in the words of a text, and writes the innermost variable for each @.
func oddText(random *rand.Rand, text, variable string, depth int) string {
	if strings.HasPrefix(text, "for t") {
		variable = "t"
	}
	text = oddWord.ReplaceAllStringFunc(text, func(word string) string {
		const deepest, simplest = 5, 3
		choices := oddGrammar[strings.Trim(word, "{}")]
		if depth > deepest {
			choices = choices[:min(len(choices), simplest)]
		}
		written := oddText(random, choices[random.IntN(len(choices))], variable, depth+1)
		if word == "{FOLD}" {
			variable, _, _ = strings.Cut(written, " ")
		}
		return written
	})
	return strings.ReplaceAll(text, "@", variable)
}

// The reference is the full run at each point of a grid. No proof here cites a hypothesis, so the claim must hold
// there without any.
func TestWhatIsProvedForARegionHoldsAtItsPoints(t *testing.T) {
	const text = "param n = 0..; param γ in [0, 2]; operator F: monotone; point z; for t in -1..2*n+1: point x[t]; " +
		"k = 2; ignoring(v) = 0; V(a) = 0; {CONDITION}; "
	random, proved := rand.New(rand.NewPCG(*oddSeed, 0)), 0
	for range *oddClaims {
		lines := oddText(random, text+strings.Repeat("{LINE}; ", random.IntN(3))+"show {SHOWN}", "n", 0)
		theorem := parsed(t, lines)
		if _, err := forall.Check(t.Context(), theorem.Claim, theorem.Settings, oddProof(random)); err != nil {
			continue
		}
		proved++
		for n := range 4 {
			for γ := range 3 {
				point := []lang.Setting{{Name: "n", Value: program.Whole(n)}, {Name: "γ", Value: program.Whole(γ)}}
				require.NoError(t, holdsAt(t, theorem, point), "n = %d, γ = %d: %s", n, γ, lines)
			}
		}
	}
	assert.Greater(t, proved, *oddClaims/20)
}

// oddProof says that the two sides differ by a sum of squares, at some steps and perhaps in pieces.
func oddProof(random *rand.Rand) *forall.Certificate {
	steps := []string{"", "n", "0 n", "n-1 n n+1", "0 1"}
	cutUp := func(leaf *forall.Piece, parameters ...string) *forall.Piece {
		if random.IntN(3) > 0 {
			return leaf
		}
		parameter, at := parameters[random.IntN(len(parameters))], fmt.Sprint(random.IntN(3))
		return &forall.Piece{Cut: &forall.Cut{Parameter: parameter, At: at, Below: leaf, Equal: leaf, Above: leaf}}
	}
	leaf := &forall.Piece{
		Steps: strings.Fields(steps[random.IntN(len(steps))]), Identity: &forall.Identity{Weights: []string{"1"}},
	}
	return &forall.Certificate{Defined: cutUp(&forall.Piece{}, "n", "index1"), Conclusion: cutUp(leaf, "n", "γ")}
}

// holdsAt returns no error if the point is outside the region, or the claim makes sense there and needs no hypothesis.
func holdsAt(t *testing.T, theorem lang.Theorem, point []lang.Setting) (err error) {
	const lineOfCondition = 10 // which is not met where it has no value
	instance, err := theorem.At(point, lang.Exactly)
	var fault *lang.Error
	if errors.As(err, &fault) && (fault.Kind == lang.Empty || fault.Line == lineOfCondition) {
		return nil
	}
	if err != nil {
		return err
	}
	reduced, err := check.Reduce(t.Context(), instance.Model)
	require.NoError(t, err)
	rest := forall.Expand(t.Context(), reduced.Right.Plus(program.MinusOne, reduced.Left[0]))
	defer program.Recover(&err)
	_, err = check.NonNegative(t.Context(), reduced.Vectors, rest)
	return err
}
