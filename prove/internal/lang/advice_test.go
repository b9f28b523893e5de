package lang

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/prove/internal/check"
)

// fileOfLines puts lines that are separated by semicolons after the preamble, and supplies a `show` if they have none.
func fileOfLines(lines string) string {
	if !strings.Contains(lines, "show ") {
		lines += "; show 0 <= 1"
	}
	return preamble + strings.ReplaceAll(lines, "; ", "\n")
}

func attempt(lines string) ([]Instance, error) { return instances(fileOfLines(lines)) }

func TestOtherSpellingsMeanWhatThePlainOneDoes(t *testing.T) {
	const uses = "; show |G(x) - G(y)|^2 <= 1"
	const usesGradient = "; show |grad(g, x)|^2 <= g(y)"
	for written, plain := range map[string]string{
		"L = 3; function g: L-smooth, 2-strongly convex" + usesGradient: "function g: smooth(3), strongly_convex(2)" +
			usesGradient,
		"function g: convex (1/2)-smooth" + usesGradient:            "function g: convex, smooth(1/2)" + usesGradient,
		"function g: non-convex and 1-Smooth" + usesGradient:        "function g: nonconvex, smooth(1)" + usesGradient,
		"L = 2; operator G: 1/L-co-coercive" + uses:                 "operator G: cocoercive(1/2)" + uses,
		"operator G: -1-comonotone, maximal monotone" + uses:        "operator G: comonotone(-1), monotone" + uses,
		"operator G: firmly nonexpansive" + uses:                    "operator G: firmly_nonexpansive" + uses,
		"operator G: skew-symmetric, 2-Lipschitz continuous" + uses: "operator G: skew, lipschitz(2)" + uses,
		"show <∇f(x), grad f(x - y)> <= 0":                          "show dot(grad(f, x), grad(f, x - y)) <= 0",
		"show norm(x) <= 2*norm(y)":                                 "show |x| <= 2*|y|",
		"show sum(t in range(3): |F(t*x)|^2) <= 0":                  "show sum(t in 0..2: |F(t*x)|^2) <= 0",
		"for t in range(2, 2 + 2): assume F(t*x) = y":               "for t in 2..3: assume F(t*x) = y",
		"for t = 2..3: assume F(t*x) = y":                           "for t in 2..3: assume F(t*x) = y",
		"param a = 1, 2, b = a, 5; show a <= b":                     "param a = 1, 2; param b = a, 5; show a <= b",
		"param a, b > 0, n = 1.., c in (0, a]": "param a > 0; param b > 0; " +
			"param n = 1..; param c in (0, a]",
	} {
		got, err := attempt(written)
		require.NoError(t, err, written)
		want, err := attempt(plain)
		require.NoError(t, err, plain)
		require.Len(t, got, len(want), written)
		for i := range want {
			assert.Equal(t, summary(want[i]), summary(got[i]), written)
		}
	}
}

// summary writes out an instance's settings, equations, hypotheses and sides.
func summary(instance Instance) (lines []string) {
	for _, s := range instance.Settings {
		lines = append(lines, s.Name+" "+s.String())
	}
	for _, equation := range instance.Equations {
		lines = append(lines, equation.Key())
	}
	forms := append(instance.Left, instance.Right)
	for _, h := range check.Hypotheses(instance.Model) {
		lines, forms = append(lines, h.Name), append(forms, h.Form)
	}
	for _, f := range forms {
		lines = append(lines, f.Constant.String(), f.Values.Key())
		for _, t := range f.Terms {
			lines = append(lines, t.Coefficient.String(), t.U.Key(), t.V.Key())
		}
	}
	return lines
}

func TestAFirstAttemptIsToldWhatToWrite(t *testing.T) {
	for lines, want := range map[string]string{
		"point z*":                            "write z_star",
		"point z^*":                           "write z_star",
		"x+ = x - F(x)":                       "write x_plus",
		"show |x - x*|^2 <= 1":                "write x_star",
		"show f(x) - f* <= 1":                 "write f_star = f(z)",
		"z = argmin f":                        "`assume grad(f, z) = 0`",
		"z = argmin(f)":                       "`assume grad(f, z) = 0`",
		"show f(x) - min f <= 1":              "The least value is then f(z)",
		"for all w in X: assume |w| <= 1":     "`assume F(z) + normal(X, z) = 0`",
		"show dot(x, w) >= 0 for all w in X":  "`assume y in X`",
		"for w in X: assume |w| <= 1":         "If X is a set",
		"for t in 1:3":                        "`t in a..b:`",
		"for t in range(0, 9, 2): a[t] = 1":   "steps of 1",
		"a[t] = 1 for t in 0..3":              "the loop comes first",
		"for t in 0..3: x = x/2":              "give each iterate its index",
		"for t in 0..3: x[t+1] = x[t]/2":      "write `point x[0]`",
		"point u[0]; show |u_0| <= 1":         "did you mean u[0]?",
		"point u[0]; show |u| <= 1":           "it needs an index, as in u[0]",
		"x_{1} = x":                           "write an index as x[t+1]",
		"point z in X":                        "`assume x in X`",
		"point 0, z*":                         "write z_star",
		"point u v":                           "put commas",
		"param a, b":                          "`param L > 0`",
		"param a, b = 1, 2":                   "`param a = 1, b = 2`",
		"param 0 < a < 1":                     "`param γ in (0, 1]`",
		"param a > 0, a < 1":                  "`param a in (0, 1]`",
		"function g: L-smooth":                "write `param L > 0`",
		"function g: smooth(L); param L = 1":  "L is not defined yet",
		"γ = 1; show gamma <= 1":              "did you mean γ?",
		"γ = 1; show |γx| <= 1":               "a product needs its `*`",
		"show 2<x, y> <= 1":                   "2*<v, w>",
		"show <x, y>= 0":                      "with a space",
		"show (x, y) >= 0":                    "dot(v, w)",
		"show x^T y >= 0":                     "dot(v, w)",
		"show inner(x, y) >= 0":               "dot(v, w)",
		"show |F^T(x)| <= 1":                  "adjoint(K, v)",
		"show |F*x| <= 1":                     "as in F(v)",
		"show |adjoint(F, x)| <= 1":           "add `linear` to the classes of F",
		"show |prox_f(x)| <= 1":               "write prox(f, γ, v)",
		"show |f'(x)| <= 1":                   "write grad(f, v)",
		"show |∇f| <= 1":                      "write grad(f, v) or ∇f(v)",
		"assume 0 ∈ ∂f(x)":                    "`assume grad(f, z) = 0`",
		"show |G(x)| <= 1":                    "`operator G: monotone`",
		"show log(2) <= 1":                    "numbers allow only",
		"assume |x| <= 1 and |y| <= 1":        "an `assume` of its own",
		"prove 0 <= 1":                        "starts with `show`",
		"asusme x = y":                        "did you mean `assume`?",
		"g: convex":                           "a declaration starts with",
		"function g":                          "`function f: convex, smooth(1)`",
		"function g: closed proper convex":    "`convex` alone",
		"function g: quasi-convex":            "quasi-convex is no class of functions. The classes are",
		"operator G: pseudo-monotone":         "pseudo-monotone is no class of operators. The classes are",
		"operator G: 0.5-averaged":            "declare a `nonexpansive` N",
		"show sum(|x| for t in 1..2) <= 1":    "sum(t in a..b: e)",
		"show min(t in 1..2: |x| - t) <= |y|": "move it to the other side",
	} {
		_, err := attempt(lines)
		if assert.ErrorContains(t, err, want, lines) && !strings.Contains(want, "did you mean") {
			assert.NotContains(t, err.Error(), "did you mean", lines)
		}
	}
}

func TestANameWithoutAValueGetsAdviceThatFitsIt(t *testing.T) {
	for lines, want := range map[string]string{
		"point u[0], u[1]; a = u[2]":      "so far there are u[0] to u[1]",
		"point u[0]; a = u[2]":            "so far there is only u[0]",
		"point u[0], u[1]; a = u":         "it needs an index, as in u[0]",
		"a = u[0]; point u[1]":            "to start a sequence, write `point u[0]`",
		"param n = 1; a = n[0]":           "to start a sequence, write `point n[0]`",
		"point u_0; a = u[0]; point u[1]": "did you mean u_0?",
		"a = u[0]":                        "for any vector, write `point u[0]`",
		"a = u; point u":                  "u is not defined yet",
		"a = xq":                          "write `param xq > 0`",

		"operator Grow: monotone; a = Grov(x)": "did you mean Grow?",
		"γ = 1; a = γF(x)":                     "a product needs its `*`",
		"a = G(x); operator G: monotone":       "it must be declared above",
		"a = P_X(x)":                           "write project(X, v)",
		"a = N_X(x)":                           "write normal(X, v)",
		"a = J_F(x)":                           "write resolvent(F, γ, v)",
		"operator K: linear; a = K'(x)":        "write adjoint(K, v)",
		"a = prox_F(x)":                        "did you mean prox?",
	} {
		_, err := attempt(lines)
		assert.ErrorContains(t, err, want, lines)
	}
	// These only resemble something that one of the declared objects has.
	for _, name := range strings.Fields("D T fun dF P_F N_F J_X F'") {
		_, err := attempt("operator K: linear; a = " + name + "(x)")
		assert.ErrorContains(t, err, "write `operator "+name+": monotone`")
	}
}

func TestOnlyAVectorThatIsOverwrittenIsToldToTakeAnIndex(t *testing.T) {
	assertRefusals(t, map[string]string{
		"x = y":                "6:1: x is already defined, and a name is given only once; give each iterate…",
		"x = 1":                "6:1: x is already defined, and a name is given only once",
		"point u[0]; u[0] = x": "7:1: u[0] is already defined, and a name is given only once",
	})
}

func TestClassesThatMakeNoSenseTogetherAreRefused(t *testing.T) {
	for lines, want := range map[string]string{
		"function g: nonconvex, convex, smooth(1)":                     "nonconvex cannot go with convex",
		"function g: strongly_convex(1), nonconvex":                    "nonconvex cannot go with strongly_convex(1)",
		"function g: strongly_convex(1), lipschitz(2)":                 "grow without bound",
		"function g: quadratic, lipschitz(2)":                          "only an affine function",
		"function g: nonconvex":                                        "add `smooth(L)` or `weakly_convex(ρ)`",
		"function g: nonconvex, lipschitz(1)":                          "add `smooth(L)` or `weakly_convex(ρ)`",
		"function g: lipschitz(1)":                                     "add `convex`",
		"function g: quadratic, strongly_convex(2), smooth(1)":         "no function is in all of these classes",
		"operator K: skew, symmetric":                                  "only 0 is both",
		"operator K: skew, strongly_monotone(1)":                       "skew cannot go with strongly_monotone(1)",
		"operator K: linear, strongly_monotone(2), lipschitz(1)":       "no operator is in all of these classes",
		"function g: weakly_convex(2); a = prox(g, 1/2, x)":            "1 + γ*(-2) > 0",
		"function g: nonconvex, smooth(2); a = prox(g, 1/2, x)":        "1 + γ*(-2) > 0",
		"function g: quadratic; a = prox(g, 1, x)":                     "may have no prox",
		"function g: weakly_convex(2); a = prox(g, 0.49, x)":           "",
		"function g: weakly_convex(9), smooth(1); a = prox(g, 0.9, x)": "",
		"function g: strongly_convex(0), lipschitz(2)":                 "",
	} {
		_, err := attempt(lines)
		if want == "" {
			assert.NoError(t, err, lines)
		} else {
			assert.ErrorContains(t, err, want, lines)
		}
	}
}
