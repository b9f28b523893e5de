package lang

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// parsedLines is like attempt, but only parses.
func parsedLines(t *testing.T, lines string) *Claim {
	t.Helper()
	claim, err := Parse("c.claim", fileOfLines(lines))
	require.NoError(t, err, lines)
	return claim
}

// assertRefusals is given the place and the whole cause of the error in each text, or their start and then "…".
func assertRefusals(t *testing.T, table map[string]string) {
	t.Helper()
	for lines, want := range table {
		_, err := attempt(lines)
		if start, isCut := strings.CutSuffix(want, "…"); isCut {
			assert.ErrorContains(t, err, "c.claim:"+start, lines)
		} else {
			assert.EqualError(t, err, "c.claim:"+want, lines)
		}
	}
}

// assertPlainLines is given the plain spelling of each text. An empty one stands for the text itself.
func assertPlainLines(t *testing.T, table map[string]string) {
	t.Helper()
	for written, plain := range table {
		if plain == "" {
			plain = written
		}
		assert.Equal(t, fileOfLines(plain)+"\n", parsedLines(t, written).Plain(nil), written)
	}
}

func TestPastedCharactersHaveAPlainSpelling(t *testing.T) {
	assertPlainLines(t, map[string]string{
		"a\ufeff=\u200b1":             "a = 1",
		"\ufeffa = 1; \t # a comment": "a = 1",
		"x\u0302 = u₀ + u₉ + x′ + x'": "",
		"a = 2⁰ + 2¹⁰":                "a = 2^0 + 2^10",
		"assume x ∈ X":                "assume x in X",
		"a = +−1 − +2":                "a = -1 - 2",
		"a = ‖‖x‖ + 1‖ + ‖1 + ‖x‖‖":   "a = |(|x| + 1)| + |(1 + |x|)|",
	})
}

func TestThePlainSpellingKeepsJustTheBracketsThatGroup(t *testing.T) {
	assertPlainLines(t, map[string]string{
		"a = (b - c) - (d - e)":    "",
		"a = (b/c)/(d/e)":          "",
		"a = (2^3)^4 + (-2)^2":     "",
		"a = -(b*c)*(d + e)":       "",
		"a = (b*c) + (-d)*((e^2))": "a = b*c + -d*e^2",
		"V(k,v)=(k*v)":             "V(k, v) = k*v",
	})
}

func TestAWordIsSpecialOnlyInItsOwnPlace(t *testing.T) {
	assertPlainLines(t, map[string]string{
		"param = 1; param[1] = 2":                                "",
		"format = 1; format[1] = 2":                              "",
		"format vicheck-claim/1; a = 1":                          "a = 1",
		"assume grad in X; a = grad + 1":                         "",
		"a = sum[1](x) + min(b, c) + max(i in 1..2: i)":          "",
		"for t in range(1)..2: a = 1":                            "",
		"for t in 1..2:\n    reference[t] = 1\n    claim[t] = 2": "",
	})
}

func TestEachEndOfARangeIsPrintedAsItWasRead(t *testing.T) {
	assertPlainLines(t, map[string]string{
		"param a > 1":               "param a in (1, inf)",
		"param a >= 1":              "param a in [1, inf)",
		"param a < 1":               "param a in (-inf, 1)",
		"param a <= 1":              "param a in (-inf, 1]",
		"param a = [−∞, +∞]":        "param a in (-inf, inf)",
		"param a in [-inf, -1]":     "param a in (-inf, -1]",
		"param a in [+1, inf]":      "param a in [1, inf)",
		"param a in 1..inf, 2..3":   "param a = 1.., 2..3",
		"param a = (1)*max(1, 2)":   "param a = 1*max(1, 2)",
		"param a = (max(1, 2))":     "param a = max(1, 2)",
		"param a = b[1, 2], [1, 2]": "",

		"param a in (1, 2), [1, 2), (1, 2], [1, 2]": "",
		"param a in (max(1, 2), b[1])":              "",
		"param a in ((-inf), (inf))":                "", // names, and not infinities
	})
}

func TestAClassMayFollowItsConstant(t *testing.T) {
	assertPlainLines(t, map[string]string{
		"operator G: monotone -1-comonotone":      "operator G: monotone, comonotone(-1)",
		"function g: smooth(2) 1-strongly convex": "function g: smooth(2), strongly_convex(1)",
	})
}

func TestFreeTextStaysText(t *testing.T) {
	for written, plain := range map[string]string{
		"reference [3],\x1b Lemma\nstatement: A\nreference 1": "reference [3], Lemma 1\nstatement A",
		"statement so\u202e\u00adme words":                    "statement some words",
		"reference:: a\nstatement \u202e= b":                  "reference (: a)\nstatement (= b)",
	} {
		claim, err := Parse("c.claim", "claim a/b\n"+written+"\nshow  0 ≤\t1 # true")
		require.NoError(t, err, written)
		assert.Equal(t, "claim a/b\n"+plain+"\nshow 0 <= 1\n", claim.Plain(nil))
		assert.Equal(t, "0 ≤ 1", claim.Assertion)
	}
}

func TestAFileNeedsAnIDAndOneMargin(t *testing.T) {
	for text, want := range map[string]string{
		"# nothing\n":                   "1:1: the file is empty",
		"show 0 <= 1":                   "1:1: the claim has no id",
		" claim a/b\n show 0 <= 1\nx=1": "3:1: this line is indented less than the first",
		"claim a/b\nfor t in 1..2:":     "2:15: the loop has no body",
		"claim a/b # \x00\nshow 0 <= 1": "1:13: this is not text in UTF-8",
	} {
		_, err := Parse("c.claim", text)
		assert.ErrorContains(t, err, "c.claim:"+want, text)
	}
}

func TestAMalformedExpressionIsRefused(t *testing.T) {
	assertRefusals(t, map[string]string{
		"a = 1 $":                     "6:7: the character '$' has no meaning here",
		"a = F(":                      "6:7: expected a number, a name or a bracket, found the end of the line",
		"a = 1)":                      "6:6: expected the end of the line, found `)`",
		"a = <x | y>":                 "6:8: an inner product has a comma…",
		"a = grad[1] f(x)":            "6:13: expected the end of the line, found `f`…",
		"a = prod(t in 1..2: t)":      "6:12: expected `)` to close prod(, found `in`",
		"a = sum[1](t in 1..2: t)":    "6:14: expected `)` to close sum(, found `in`",
		"for t in [1, 2]: a = 1":      "6:10: a range is written a..b, without brackets",
		"for t in range[1](2): a = 1": "6:21: expected `..` between the ends of the range…",
	})
}

func TestAMalformedStatementIsRefused(t *testing.T) {
	assertRefusals(t, map[string]string{
		"1 = 2":               "6:1: expected a statement, such as `assume` or `show`, found `1`",
		"point 1":             "6:7: expected a name, found `1`",
		"set Y convex":        "6:7: expected `:` and then the set's classes, as in `set X: convex`, found `convex`",
		"operator: monotone":  "6:9: expected the operator's name, found `:`",
		"assume 2 >= 1 >= 0":  "6:15: a line holds one comparison…",
		"assume 1 = 1 = 1":    "6:14: a line holds one comparison…",
		"assume 0 < 1 < 2":    "6:14: a line holds one comparison…",
		"assume |x| < 1":      "6:12: strict inequalities are supported only in assumptions on numbers; write `<=`",
		"assume 0 <= 2<x, y>": "6:14: a product needs its `*`, as in 2*<v, w>",
		"invariant 0 <= 1":    "6:1: an invariant stands in one loop…",

		"for s in 1..2: for t in 1..2: invariant 0 <= 1": "6:31: an invariant stands in one loop…",
		"for t in 1..2:;  reference to it":               "7:2: `reference` cannot stand inside a loop",
		"for t in 1..2:;  param a = 1":                   "7:2: `param` cannot stand inside a loop",
		"for s in 1..2:;  for t in 1..2:; a = 1":         "7:16: the loop has no body…",
	})
}

func TestAMalformedDeclarationIsRefused(t *testing.T) {
	assertRefusals(t, map[string]string{
		"operator dot: monotone":           "6:10: dot is built in; give the operator another name",
		"function g:":                      "6:12: expected a class, found the end of the line…",
		"function g: convex,, smooth(1)":   "6:20: expected a class, found `,`…",
		"function g: convex(1)":            "6:13: convex is written without brackets, but here it has 1 argument",
		"function g: -smooth(1)":           "6:13: - smooth is no class of functions…",
		"function g: not very smooth(1)":   "6:13: not very smooth is no class of functions…",
		"function g: odd, 1-smooth":        "6:13: odd is no class of functions…",
		"operator G: strongly[monotone(1)": "6:13: strongly is no class of operators…",
	})
}

func TestAFaultyAbbreviationIsRefused(t *testing.T) {
	assertRefusals(t, map[string]string{
		"V(1) = 2":                  "6:1: only a name can be defined…",
		"V(k = 2":                   "6:1: only a name can be defined…",
		"V(k) -2":                   "6:1: only a name can be defined…",
		"dot(v, w) = 0":             "6:1: only a name can be defined…",
		"V(k, k) = k":               "6:6: V has two arguments named k",
		"for t in 1..1: V(k) = k":   "6:16: an abbreviation cannot stand inside a loop…",
		"V(j, k) = j; a = V(1)":     "7:5: V takes 2 arguments, but here it has 1",
		"V(j, k) = j; a = V(1,2,3)": "7:5: V takes 2 arguments, but here it has 3",
		"V(k) = 1; a = V(F)":        "7:7: an argument must be a number, a scalar or a vector, and this is an operator",
		"V(k) = 1; a = V(V)":        "7:7: an argument must be a number, a scalar or a vector, and this is an abbr…",
		"V(k) = V(k); a = V(1)":     "6:8: the abbreviations use one another too deeply, or one uses itself",

		"V(v, k) = v/k; a = V(x, 0)":          "6:12: division by zero (at k = 0)",
		"param n = 1..; V(n) = 1/0; a = V(n)": "7:9: division by zero",
	})
}
