package forall_test

import "testing"

// In each wrong trial the claim is false, since the name has two meanings.
func TestABuiltInNameKeepsOneMeaningThroughATheorem(t *testing.T) {
	const free, both = "param n = 1..; for t in 0..n: point x[t]; ", "another meaning further down"
	const norms, numbers = "sum(i in 0..n: norm(x[i]))", "sum(i in 1..n: max(i, 1))"
	plain := concluding(identity(""))
	runAll(t, map[string]trial{
		"in a formula":   {free + "for t in 0..n: c[t] = abs(t); abs(a) = -1; show c[n] <= -1", plain, both},
		"in a sum":       {free + "s = " + norms + "; norm(v) = 2*|v|; show " + norms + " <= s", plain, both},
		"in a series":    {free + "s = " + numbers + "; max(a, b) = 0; show s <= " + numbers, plain, both},
		"for a function": {free + "s = " + norms + "; function norm: convex; show " + norms + " <= s", plain, both},
		"for an adjoint": {free + "operator K: linear; y = adjoint(K, x[0]); adjoint(a, b) = a; show 0 <= 0", plain,
			both},
		"from the start": {free + "abs(a) = -1; for t in 0..n: c[t] = abs(t); show c[n] <= -1", plain, ""},
		"for a number":   {free + "max = max(1, 2); show max <= 2", plain, ""},
	})
}

// At n = 0 the claim never asks for a normal at z, and is false.
func TestAStepThatMayNotBeRunPutsNoPointInADomain(t *testing.T) {
	const start = "param n = 0..; set X: convex; point z, w; ignoring(v) = 0; g = normal(X, w); "
	const end = "; show dot(g, z - w) <= 0"
	member := concluding(using("", "X 1 1 2"))
	runAll(t, map[string]trial{
		"a step that is run": {start + "for t in 0..0: y[t + ignoring(normal(X, z))] = z" + end, member, ""},
		"an index of a loop": {start + "for t in 1..n: y[t + ignoring(normal(X, z))] = z" + end, member, "new vector"},
		"the end of an inner loop": {start + "for t in 1..n: for j in 0..ignoring(normal(X, z)): y[t, j] = z" + end,
			member, "new vector"},
		"the term of a series": {start + "assume 0*|z|^2 <= sum(i in 1..n: ignoring(normal(X, z)))" + end, member,
			"no hypothesis"},
	})
}

// Each wrong claim has no meaning at some n, as a run in full would say.
func TestATheoremMakesSenseAtEveryStep(t *testing.T) {
	const free, end, twice = "param n = 1..; point z; ", "; show 0 <= 0", "defines too"
	const added = "cannot be added"
	plain := concluding(identity(""))
	runAll(t, map[string]trial{
		"a sum of operators":     {free + "operator F: monotone; y = sum(i in 0..n: F)" + end, plain, added},
		"a sum of abbreviations": {free + "g(a) = 1; c = sum(i in 0..n: g)" + end, plain, added},
		"a number among vectors": {free + "x[0] = 1; for t in 0..n: x[t+1] = x[t] + z" + end, plain, "other than 0"},
		"0 among vectors":        {free + "x[0] = 0; for t in 0..n: x[t+1] = x[t] + z" + end, plain, ""},
		"a number among scalars": {free + "s[0] = 1; for t in 0..n: s[t+1] = s[t] + |z|^2" + end, plain, ""},
		"a number beside them":   {free + "x = 1; for t in 0..n: x[t] = x*z" + end, plain, ""},
		"two members that meet":  {free + "operator F[1], F[n]: monotone" + end, plain, twice},
		"two that never do":      {free + "operator F[0], F[n]: monotone" + end, plain, ""},
		"a member and a vector":  {free + "operator F[1]: monotone; for t in 0..n: F[t] = z" + end, plain, twice},
		"a member as a vector": {free + "operator F[0]: monotone; for t in 1..n: F[t] = z; " +
			"for t in 0..n: y[t] = F[t]" + end, plain, "not evidently defined"},
	})
}

// A division may rely on a later condition only if that has its simplified value wherever it has one at all.
func TestAConditionExcusesADivisionOnlyWhereItIsNotMet(t *testing.T) {
	plain := concluding(identity(""))
	runAll(t, map[string]trial{
		"0^0 is 1, so n = 0 meets it": {"param n = 0..; c = 1/n; assume n + 0^(n^2) >= 1; show 0 <= 0", plain,
			"does not rule out"},
		"a power of 0 that is 0":   {"param n = 0..; c = 1/n; assume n + 0^(n + 1) >= 1; show 0 <= 0", plain, ""},
		"γ = 0 does not meet it":   {"param γ in [0, 1]; assume γ^2/γ > 0; show 0 <= 0", plain, ""},
		"nothing else excludes it": {"param γ in [0, 1]; assume γ^2/γ >= 0; show 0 <= 0", plain, "does not rule out"},
	})
}
