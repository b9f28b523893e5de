package prove

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func replayed(t *testing.T, name string) *Report {
	t.Helper()
	report, err := Replay(t.Context(), "testdata/proofs/"+name+".json")
	require.NoError(t, err)
	return report
}

func TestAnInductionIsWrittenAsBaseStepAndConclusion(t *testing.T) {
	report := replayed(t, "induction")
	const invariant = "for t in 0..n: invariant |x[t] - z|^2 <= |x[0] - z|^2"
	require.Equal(t, []string{invariant}, report.Claims[0].Instances[0].Invariants)
	require.Regexp(t, `(?s)for all whole n ≥ 1.*operator T: nonexpansive.*invariant \|x.*Base\..*at t = 0.*`+
		`Step\..*0 <= t < n.*\[T nonexpansive at \(z, x\[t\]\)\].*\[invariant 1 at t\].*`+
		`Conclusion\..*\[invariant 1 at n\]`,
		report.Text())
}

func TestCasesZerosAndMultipliersAreWrittenOut(t *testing.T) {
	for name, lines := range map[string][]string{
		"integers":          {"Case 1 of 5. Let n < 2.", "Let n < 20 and n > 2.", "Let n = 20."},
		"zero-step":         {"Let γ = 0.", "force x - y = 0", "= 2/γ * [X convex at (y, x)]"},
		"correction-length": {"8*p^2/((2*p + 1)*(2*p - 1)) * [G monotone at (z, y)]"},
		"norms":             {"(norm(x - y) + norm(e) - norm(x - y + e))^2"},
		"identity":          {"Converse."},
		"adjoint":           {"- |slack(K*, u) - slack(K*, v)|^2", "says that a matrix S"},
		"quadratic-false":   {"Its Hessian has the rows"},
	} {
		text := replayed(t, name).Text()
		for _, line := range lines {
			require.Contains(t, text, line)
		}
	}
}

func TestASecondValueAtOnePointIsExplained(t *testing.T) {
	claim := inline(t, "operator A: monotone; point x, z; u = resolvent(A, 1, x); w = A(u); "+
		"show 0 <= dot(w - A(z), u - z)")
	report, err := Run(t.Context(), claim, Options{})
	require.NoError(t, err)
	require.Contains(t, report.Text(), "A(u#2) = w")
	require.Regexp(t, `u#2\sis\sthat\ssame\spoint`, report.Text())
}

func TestUsersTextStaysText(t *testing.T) {
	require.Equal(t, `a$\_$b$\%$ $\backslash $input$\{$$\gamma $`, latexWords(`a_b% \input{γ`))
	require.Equal(t, `a\x1b\u202e`+"\n    "+`b\nc`+"\n", plainText{}.paragraph("", "a\x1b\u202e", []string{"b\nc"}))
}

func TestCoverageSaysNoMoreThanTheInstances(t *testing.T) {
	at := func(n, γ string) Parameters { return Parameters{{"n", n}, {"γ", γ}} }
	for want, instances := range map[string][]Parameters{
		"n = 1 to 3; γ = 1/2":            {at("2", "1/2"), at("3", "1/2"), at("1", "1/2")},
		"n = 1, 2, 4; γ = 1":             {at("1", "1"), at("2", "1"), at("4", "1")},
		"(n = 1, γ = 1), (n = 2, γ = 2)": {at("1", "1"), at("2", "2")},
		"n = 1, 2; all γ in (0, 1]":      {at("1", "(0, 1]"), at("2", "(0, 1]")},
		"all whole n ≥ 1, γ > 0":         {at("1..", "(0, inf)")},
		"all whole n ≥ 1, γ = 1/n":       {at("1..", "1/n")},
		"n = 1; γ = 1/2, 2, 3":           {at("1", "1/2"), at("1", "2"), at("1", "3")},
		"n = 1; γ = (0, 1], (1, 2]":      {at("1", "(0, 1]"), at("1", "(1, 2]")},
		"":                               nil,
	} {
		require.Equal(t, want, coverage(instances))
	}
}
