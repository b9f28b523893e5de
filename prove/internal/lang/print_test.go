package lang

import (
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/prove/internal/program"
)

// A scribbler writes random text that has the syntax of a claim, in all the spellings that people paste.
type scribbler struct{ *rand.Rand }

// fill picks one of the patterns, and puts an expression for each @ in it.
func (s scribbler) fill(depth int, patterns ...string) string {
	parts := strings.Split(patterns[s.IntN(len(patterns))], "@")
	for i := 1; i < len(parts); i++ {
		parts[i] = s.expression(depth) + parts[i]
	}
	return strings.Join(parts, "")
}

func (s scribbler) expression(depth int) string {
	if depth == 0 || s.IntN(5) == 0 {
		return s.fill(0, "x", "γ", "µ", "u₀", "x'", "mean_x", "(inf)", "0", "2", "0.5", "(.5)", "1e-3", "x²")
	}
	return s.fill(depth-1, "@ + @", "@ − @", "@*@", "@ · @", "@/@", "(@)^@", "(@)**@", "(@)", "(@)", "-@", "(+@)", "√@",
		"| @ |", "‖ @ ‖", "|| @ ||", "⟨@, @⟩", "F(@)", "f[@](@)", "y[@]", "y[@][@]", "grad(f, @)", "max(@, @)",
		"sum(i in (@)..(@): @)", "min(i ∈ (@)…(@): @)", "prox(f, @, @)", "∇f(@)", "sum(i in range(@): @)")
}

func (s scribbler) statement(indent string) string {
	const depth = 3
	if len(indent) < 3 && s.IntN(4) == 0 {
		opening := s.fill(1, "for t in (@)..(@):")
		if s.IntN(2) == 0 {
			return opening + " " + s.statement(indent+"\t")
		}
		for range 1 + s.IntN(3) {
			opening += "\n\t" + indent + s.statement(indent+"\t")
		}
		return opening
	}
	return s.fill(depth, "a := @", "b[@] = @ # a comment", "point p, q[@]", "assume (@) ≤ @", "assume (@) == @",
		"assume (@) ∈ X", "assume (@) > @", "operator F, G[@]: Monotone, lipschitz(@)", "function f: L/2-smooth convex")
}

func (s scribbler) claim() string {
	lines := []string{"claim: a/b", s.fill(0, "reference Lemma 6.2 # not this", "statement\tsay \u202eit", "")}
	for range 1 + s.IntN(5) {
		lines = append(lines, s.statement(""), s.fill(2, "", "", "V(k, v) = @", "for t in 0..n: invariant (@) >= @",
			"param n = 1*(@).., 2*(@)", "param n in [@, ∞), (-inf, @]", "param n > @", "param n <= @",
			"param n = 0..(@)"))
	}
	lines = append(lines, s.fill(3, "show (@) <= @", "show (@) ⩾ @"))
	return strings.Join(lines, s.fill(0, "\n", "\r\n", "\u0085"))
}

// sameTree ignores where and how each part was written.
var sameTree = cmp.Options{
	cmp.Exporter(func(reflect.Type) bool { return true }),
	cmpopts.IgnoreTypes(position{}),
	cmp.Comparer(program.Number.Equal),
	cmp.Comparer(func(a, b token) bool { return a.text == b.text }),
	cmp.FilterPath(func(p cmp.Path) bool {
		return p.Last().String() == ".text" && p.Index(-2).Type().Name() == "comparison"
	}, cmp.Ignore()),
}

func TestThePlainSpellingParsesToTheSameTree(t *testing.T) {
	s := scribbler{rand.New(rand.NewPCG(1, 2))}
	for range 300 {
		text := s.claim()
		claim, err := Parse("drawn", text)
		require.NoError(t, err, text)
		plain := claim.Plain(nil)
		again, err := Parse("plain", plain)
		require.NoError(t, err, plain)
		require.Empty(t, cmp.Diff(claim.statements, again.statements, sameTree), "%s\n%s", text, plain)
		require.Equal(t, plain, again.Plain(nil))
		require.Regexp(t, `^[ -"$-~\nγμ₀]*$`, plain)
	}
}

func TestAClaimsPartsAreListedWithinTheirLoops(t *testing.T) {
	claim, err := Parse("parts", `claim a/b
param c = 3
for i in 1..2:
	operator F[i]: cocoercive(c)
	point x[i]
	assume ‖x[i]‖≤1
	invariant |x[i]| <= 0
for i in 1..2: invariant |x[i]| <= 1
show |x[1]|² ≤ c`)
	require.NoError(t, err)
	require.Equal(t, []string{"for i in 1..2: operator F[i]: cocoercive(c)"}, claim.Classes())
	require.Equal(t, []string{"for i in 1..2: assume |x[i]| <= 1"}, claim.Hypotheses())
	require.Equal(t, []string{
		"for i in 1..2:", "    operator F[i]: cocoercive(c)", "    point x[i]", "    assume |x[i]| <= 1",
	}, claim.Method())
	require.Equal(t, "|x[1]|^2 <= c", claim.Shown())
	require.Contains(t, claim.Plain([][]Setting{{{Name: "c", Value: program.One}}}), "\nparam c = 1\n")
}

func TestAFunctionIsSaidToBeTakenForConvexOnlyIfItIs(t *testing.T) {
	taken, notTaken := parsedLines(t, "function a, b: smooth(1); for i in 1..2: function c[i]: smooth(i); "+
		"function d: quadratic, smooth(1); function e: smooth(1), lipschitz(1); "+
		"function g: nonconvex, smooth(1); function h: smooth(1), convex; operator G: lipschitz(1)").Convexity()
	require.Equal(t, []string{"a", "b", "c[i]"}, taken)
	require.Equal(t, []string{"d", "e"}, notTaken)
}

func TestAFactorKeepsItsValue(t *testing.T) {
	require.Equal(t, "γ", AsFactor("1*γ"))
	require.Equal(t, "(1 + u#2)", AsFactor("1 + u#2"), "what cannot be parsed is bracketed whole")
	require.Equal(t, "γ*(1 - L*γ)/(2*L)", AsFactor("γ*((1 - L*γ)/L)*L/2/L"))
	require.Equal(t, "(1 + γ)", AsFactor("1+γ"))
	random := rand.New(rand.NewPCG(5, 6))
	var draw func(depth int) string
	draw = func(depth int) string {
		if depth == 0 {
			return []string{"1", "2", "3", "-2", "2^2", "(1 + 2)"}[random.IntN(6)]
		}
		return "(" + draw(depth-1) + ")" + []string{"*", "/"}[random.IntN(2)] + draw(random.IntN(depth))
	}
	for range 300 {
		text := draw(4)
		want, err := ParseFraction(text + "*7")
		require.NoError(t, err)
		got, err := ParseFraction(AsFactor(text) + "*7")
		require.NoError(t, err)
		require.True(t, want.Equal(got), "%s became %s", text, AsFactor(text))
	}
}

func TestLaTeXFollowsTheTree(t *testing.T) {
	for line, want := range map[string]string{
		"√3/2":                  `\frac{\sqrt{3}}{2}`,
		"sqrt(3/2)":             `\sqrt{\frac{3}{2}}`,
		"3/2^0.5":               `\frac{3}{2{}^{0.5}}`,
		"(3/2)^n":               `\left(\frac{3}{2}\right)^{n}`,
		"n/2/3":                 `\frac{\frac{n}{2}}{3}`,
		"2^3^4":                 `2{}^{3{}^{4}}`,
		"(2^3)^4":               `(2{}^{3}){}^{4}`,
		"-x^2":                  `-x{}^{2}`,
		"(-x)^2":                `({-}x){}^{2}`,
		"a - (b - c)":           `a - (b - c)`,
		"a - -b":                `a - ({-}b)`,
		"2*3/4*x[t + 1]":        `\frac{2\cdot 3}{4}\,{x}_{t + 1}`,
		"2*(1/2)":               `2\cdot \frac{1}{2}`,
		"x^(1/(2*p))":           `x{}^{1/\allowbreak (2\,p)}`,
		"1e-9^2":                `(10^{-9}){}^{2}`,
		"sum(i in 1..n: i)^2":   `\left(\sum_{i=1}^{n} i\right)^{2}`,
		"sum(i in 1..n: i + 1)": `\sum_{i=1}^{n} (i + 1)`,
		"grad(f, ŷ)":            `\nabla f(\hat{y})`,
		"|slack(K*, u)|^2":      `\|\mathrm{slack}(K{}^{*}, u)\|{}^{2}`,
		"+ (t + 1) * [a]":       `+ (t + 1) \cdot  [a]`,
		"(a + 1)*(b + 1) * [a]": `(a + 1)\,(b + 1) \cdot  [a]`,
		"A(u#2)":                `A(u{}^{\#2})`,
		"γ in (0, 1/L]":         `\gamma  \in  (0,\allowbreak  \frac{1}{L}]`,
		"1/2 * [F at a_b]":      `\frac{1}{2} \cdot  [F\penalty0\ \mathrm{at}\penalty0\ \mathrm{a\_b}]`,
		`\input{$%`:             `\backslash \mathrm{input}\{\$\%`,
	} {
		require.Equal(t, want, LaTeX(line), line)
	}
}

// untypeset turns the LaTeX of plain arithmetic back into the claim language.
var untypeset = strings.NewReplacer(`\left`, "", `\right`, "", `\allowbreak`, "", `\cdot`, "*", `\,`, "*",
	"{-}", "-", `\sqrt`, "sqrt", `\frac`, "fraction", "}{", ", ", "{", "(", "}", ")")

// A reader of the page must get the value that the text has, also where the expression is one factor of a line.
func TestTypesetArithmeticKeepsItsValue(t *testing.T) {
	s := scribbler{rand.New(rand.NewPCG(7, 8))}
	var draw func(depth int) string
	draw = func(depth int) string {
		if depth == 0 {
			return s.fill(0, "2", "3", "5", "1e-1", "2e1")
		}
		pattern := s.fill(0, "$ + $", "$ - $", "$*$", "$/$", "$/$", "($)", "($)", "-$", "($)^2", "$*2^-1", "√4/$")
		for strings.Contains(pattern, "$") {
			pattern = strings.Replace(pattern, "$", draw(s.IntN(depth)), 1)
		}
		return pattern
	}
	value := func(text string) (program.Number, error) {
		claim, err := Parse("value", "claim a/b\nfraction(a, b) = a/b\nshow "+text+" <= 0")
		require.NoError(t, err, text)
		instance, err := claim.Instance(nil)
		if err != nil {
			return program.Number{}, err
		}
		return instance.Left[0].Constant, nil
	}
	for range 1000 {
		text := draw(4)
		want, err := value(text + " * 7")
		if err != nil { // it divides by 0
			continue
		}
		page := LaTeX(text + " * [")
		got, err := value(untypeset.Replace(strings.NewReplacer("{}^", "^", "[", "7").Replace(page)))
		require.NoError(t, err)
		require.True(t, want.Equal(got), "%s became %s", text, page)
	}
}

// Whatever the line, TeX must be able to pair its braces and its brackets that grow.
func TestLaTeXIsBalanced(t *testing.T) {
	s := scribbler{rand.New(rand.NewPCG(3, 4))}
	for range 500 {
		line := []rune(s.statement("\t\t\t"))
		text := LaTeX(string(line[s.IntN(len(line)):]))
		text = strings.NewReplacer(`\{`, "", `\}`, "", `\#`, "", `\left`, "{", `\right`, "}").Replace(text)
		depth := 0
		for _, r := range text {
			depth += strings.Count(string(r), "{") - strings.Count(string(r), "}")
			require.False(t, depth < 0 || r > '~' || r == '#', string(line))
		}
		require.Zero(t, depth, string(line))
	}
}

func BenchmarkReadingAndPrintingManyStatementLines(b *testing.B) {
	text := "claim a/b\n" + strings.Repeat("statement some words\n", 49_000) + "show 0 <= 1"
	for b.Loop() {
		claim, err := Parse("long", text)
		require.NoError(b, err)
		require.NotEmpty(b, claim.Plain(nil))
	}
}
