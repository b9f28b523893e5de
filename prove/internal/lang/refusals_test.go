package lang

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// faultOfLines puts the lines after the preamble, and adds a `show` if they have none.
func faultOfLines(lines string) error {
	if !strings.Contains(lines, "show ") {
		lines += "; show 0 <= 0"
	}
	_, err := instances(preamble + strings.ReplaceAll(lines, "; ", "\n"))
	return err
}

func TestACallNeedsTheRightNumberOfArguments(t *testing.T) {
	for name, arguments := range map[string][]string{
		"dot": {"x", "y"}, "sqrt": {"4"}, "abs": {"4"}, "norm": {"x"}, "adjoint": {"K", "x"}, "grad": {"f", "x"},
		"normal": {"X", "x"}, "resolvent": {"F", "1", "x"}, "prox": {"f", "1", "x"}, "project": {"X", "x"},
		"F": {"x"}, "f": {"x"},
	} {
		line := func(arguments ...string) string {
			return "operator K: linear; a = " + name + "(" + strings.Join(arguments, ", ") + ")"
		}
		require.NoError(t, faultOfLines(line(arguments...)))
		more := line(append(arguments, "y")...)
		requireFault(t, faultOfLines(more), Invalid, fmt.Sprintf("it has %d arguments", len(arguments)+1), more)
		if len(arguments) > 1 {
			require.Regexp(t, "it has 1 argument$", faultOfLines(line(arguments[0])))
		}
	}
}

func TestAValueOfTheWrongKindIsBadInput(t *testing.T) {
	for lines, want := range map[string]string{
		"a = abs(x)":              "6:5: abs takes a number, and this is a vector",
		"a = min(f)":              "6:5: min(a, b) takes numbers; ",
		"a = min(1, x)":           "6:5: min(a, b) takes numbers, and this has a vector",
		"a = max(1, x)":           "6:5: max(a, b) takes numbers, and this has a vector",
		"a = max(t in 1..2: |x|)": "6:5: max(…) takes only numbers",
		"a = max(t in 2..1: t)":   "6:5: the range of max is empty",
		"a = x(y)":                "6:5: x is a vector and cannot be called",
		"a = X(y)":                "6:5: X is a set",
		"a = F[2](y)":             "6:5: F[2] is not defined",
		"a = resolvent(x, 1, y)":  "6:15: the first argument of resolvent must be an operator, and this is a vector",
		"a = resolvent(F, x, y)":  "6:18: the step of resolvent must be a number, and this is a vector",
		"a = F(1)":                "6:7: the argument of F must be a vector, and this is a number",
		"a = |F|":                 "6:5: bars go round a vector, and this is an operator",
		"a = F":                   "6:5: this is an operator; only a number, a scalar or a vector can be named",
		"g(v) = v; a = g":         "7:5: this is an abbreviation; only a number",
		"a = |x|^2 + x":           "6:11: a scalar and a vector cannot be added",
		"a = 2*F":                 "6:6: an operator cannot be multiplied",
		"a = F*|x|":               "6:6: an operator times a norm is not linear",
		"a = x*|x|":               "6:6: a vector times a norm is not linear",
		"a = |x|*x":               "6:8: a norm times a vector is not linear",
		"a = 2^x":                 "6:6: an exponent must be a number, and this is a vector",
		"a = x^T":                 "6:6: a vector has no power; its squared length is |v|^2",
		"a = dot(x, y)^2":         "6:14: a scalar to the power 2 is not linear",
		"a[1/2] = 1":              "6:3: an index must be a whole number, and this is 1/2",
		"assume x <= y":           "6:10: a vector has no order",
		"assume 1 = x":            "6:10: a number cannot equal a vector",
		"assume |x| < 1":          "6:12: strict inequalities are supported only in assumptions on numbers",
		"assume 1 < |x|":          "6:10: strict inequalities are supported only in assumptions on numbers",
		"assume x in F":           "6:13: `in` needs a set, and this is an operator",
		"assume x in 1":           "6:13: `in` needs a set, and this is a number",
		"show F <= 1":             "6:8: an operator cannot be compared",
		"function g: weakly_convex(1); a = prox(g, 1, x)": "7:13: g may have the curvature -1",
	} {
		requireFault(t, faultOfLines(lines), Invalid, "c.claim:"+want, lines)
	}
}

// Where the parameters have values, a false condition is left to the search for contradictions. That would take an
// equation for a strict inequality.
func TestAStrictConditionWithEqualSidesLeavesNothingToClaim(t *testing.T) {
	requireFault(t, faultOfLines("assume 1 < 1"), Empty, "6:10: the two sides are equal", "1 < 1")
	for _, lines := range []string{"assume 1 <= 1", "assume 1 < 2", "assume 2 <= 1"} {
		require.NoError(t, faultOfLines(lines), lines)
	}
}

func TestALimitOfARunLetsTheLargestInputPass(t *testing.T) {
	const large, squares = "a = 10^2000; ", "s[0] = |x|^2; for t in 0..12: s[t+1] = s[t] + s[t]; a = "
	for _, c := range []struct{ within, past, want string }{
		{"for t in 3..200: point p[t]", "for t in 2..200: point p[t]", "200 unknown vectors"},
		{"a[-10^9] = 1", "a[-10^9 - 1] = 1", "an index is beyond the limit"},
		{"a = 2^(65/64)", "a = 2^(1/65)", "denominator is above 64"},
		{"a = 1e2999", "a = 1e3000", "the number has more than 3000 digits"},
		{"a = 2^9999", "a = 2^10001", "the power has more than 3000 digits"},
		{"a = 2^9999", "a = 2^10000", "a number here has more"},
		{large + "b = a*x", large + "b = a*x*a", "a number here has more"},
		{large + "b = a*|x|", large + "b = a*|x|*a", "a number here has more"},
		{large + "b = (|x| + 1)*a", large + "b = (|x| + 1)*a*a", "a number here has more"},
		{large + "b = a*f(x)", large + "b = a*f(x)*a", "a number here has more"},
		{large + "b = a*|x|^2", large + "b = a*|x|^2*a", "a number here has more"},
		{large + "b = (0*f(x) + a)", large + "b = (0*f(x) + a)*a", "a number here has more"},
		{large + "assume |x|^2 <= a", large + "assume |x| <= a", "a number here has more"},
		{"for t in 10^9..0: a[t] = 1", "for t in 10^9..0: a[t] = 1; for t in 0..10^5: a = 1", "100000 steps"},
		{squares + "s[13]", squares + "s[13] + s[13]", "10000 inner products"},
		{"for t in 1..100: assume t*x in X", "for t in 1..142: assume t*x in X", "20000 hypotheses"},
	} {
		require.NoError(t, faultOfLines(c.within), c.within)
		requireFault(t, faultOfLines(c.past), Invalid, c.want, c.past)
	}
}

// freeIterates takes three lines, so what follows starts on line 5.
const freeIterates = "param n = 1..; point z; for t in 0..n: point x[t]; "

func TestWhatATheoremCannotFollowIsNotCalledBadInput(t *testing.T) {
	const real, shifted, ownEnds = "param γ in [0, 1]; ", "must be t plus a constant", "its own must be fixed"
	for lines, want := range map[string]string{
		"y = x[n/2]":                                            "n/2 is not evidently one",
		"for t in 0..n: y[-t] = z":                              shifted,
		"t[0] = 0; for t in 0..n: y[t[0]] = z":                  shifted,
		"for t in 0..n: for j in 0..t: y[t, j] = z":             ownEnds,
		"for t in 0..n: for j in t..1: y[t, j] = z":             ownEnds,
		"for t in 0..n: for j in n..n + 1: y[t, j] = z":         ownEnds,
		"assume n <= 1; c[1] = 5; d = c[n]":                     "no one line gives the number c[n] a formula",
		"x[-1] = |z|^2; y = x[n]":                               "x[n] is not always a vector, nor always a scalar",
		"y[0, 0] = z; w = y[0]":                                 "y[0] is not evidently defined",
		"y[0] = z; w = y[0, 0]":                                 "y[0,0] is not evidently defined",
		"index2 = 1":                                            "a theorem needs the name index2 for itself",
		"c = 2^(1/n)":                                           "parameters that are whole numbers",
		real + "c = 2^γ":                                        "parameters that are whole numbers",
		"c = 2^(n*n)":                                           "an exponent must be linear",
		"c = (-2)^n":                                            "the sign of a power of -2 changes",
		"for t in 0..n: c[t] = sum(i in 1..n: t)":               "may depend on no other loop or sum",
		"c = n^200*n^200":                                       "c:5:12: a polynomial",
		"y = sum(i in 0..n: sum(j in 0..n: sum(k in 0..n: z)))": "nested more than 2 deep",
	} {
		requireFault(t, firstFault(t, freeIterates+lines+"; show 0 <= 0"), Unsupported, want, lines)
	}
	for lines, want := range map[string]string{
		"for t in 0..n: r[t] = |x[t]|; show min(i in 0..n: r[i]) <= 1": "must be one norm, or else each a scalar",
		"y[0] = 0; y[1] = z; show y[0] = 0":                            "not evidently vectors, nor scalars",
	} {
		requireFault(t, firstFault(t, freeIterates+lines), Unsupported, want, lines)
	}
}

func TestWhatIsWrongForEveryValueIsBadInputInATheoremToo(t *testing.T) {
	const end = "; show 0 <= 0"
	for lines, want := range map[string]string{
		"y = x[n](z)" + end:                "x is a vector and cannot be called",
		"c = 2^sqrt(2)" + end:              "an exponent must be rational",
		"c = n^(2^64)" + end:               "the power has more than",
		"show 0 <= min(i in 0..n: |x[i]|)": "can only be the whole smaller side",
		"for t in 0..n: invariant 0 <= max(i in 0..n: |x[i]|)" + end: "max(…) takes only numbers",
	} {
		requireFault(t, firstFault(t, freeIterates+lines), Invalid, want, lines)
	}
}

func TestWhatATheoremCanFollow(t *testing.T) {
	for _, lines := range []string{
		"k = 1; for t in 0..n: for j in k - 1..k: y[t, j] = z",
		"for t in 0..n: for j in 0..t: for k in 0..1: assume |x[j]| <= k",
		"y[n + 1] = z; for t in 0..n: y[t] = z",
		"y[0, 0] = z; for t in 1..n: y[0, t] = z; for t in 0..n: w[t] = y[0, t]",
		"x[-1] = z; y = x[n]",
		"point k[0]; k = 1; for t in 0..n:;  c[t] = 1;  y[t + k] = z",
		"s(r) = r + sum(i in 0..n: |x[i]|^2); c = s(|z|^2)",
		"for t in 0..n: c[t] = t*sum(i in 1..n: 1/i)",
		"assume 0 <= |z|^2; assume |z|^2 >= 0",
		"c = sqrt(n); param m = 1, 2",
	} {
		require.NoError(t, firstFault(t, freeIterates+lines+"; show 0 <= 0"), lines)
	}
}

// The budget is nearly spent here, so that a short loop shows what a long one would do.
func TestEveryStepOfALoopIsChargedFor(t *testing.T) {
	const left = 200_000
	const doubling = "a(v) = |v|^2; b(v) = a(v) + a(v); c(v) = b(v) + b(v); d(v) = c(v) + c(v); e(v) = d(v) + d(v); "
	for _, body := range []string{"s[t] = 10^1000/t", "s[t] = sqrt(t)", "s[t] = 1;  assume e(z) <= 1"} {
		for steps, isRefused := range map[int]bool{2: false, 200: true} {
			lines := fmt.Sprintf("param γ > 0; point z; %sfor t in 1..%d:;  %s; show 0 <= 0", doubling, steps, body)
			theorem, work := theoremAsWritten(t, lines), mostWork-left
			_, err := theorem.Claim.instance(theorem.Settings, &work)
			require.Equal(t, isRefused, err != nil, "%s: %v", lines, err)
		}
	}
}
