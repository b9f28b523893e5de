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
		"a sum of that number":   {free + "x = 1; x[0] = z; y = sum(i in 0..n: x) + z" + end, plain, "other than 0"},
		"a sum of 0":             {free + "x = 0; x[0] = z; y = sum(i in 0..n: x) + z" + end, plain, ""},
		"a member's value": {free + "V(a) = a; function V[1]: convex; y = sum(i in 0..n: V[1](z)) + z" + end, plain,
			added},
		"two members that meet": {free + "operator F[1], F[n]: monotone" + end, plain, twice},
		"two that never do":     {free + "operator F[0], F[n]: monotone" + end, plain, ""},
		"a member and a vector": {free + "operator F[1]: monotone; for t in 0..n: F[t] = z" + end, plain, twice},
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

// A call of min or sqrt is of the built-in function, even where a local name is spelt alike.
func TestALocalNameHidesNoCallInTheTermOfASum(t *testing.T) {
	const free, unequal = "param n = 1..; point z; ", "not a sum"
	const arguments = free + "V(min) = sum(i in 0..n: min(4)*z); W(sqrt) = sum(i in 0..n: sqrt(4)*z); "
	plain := concluding(identity(""))
	runAll(t, map[string]trial{
		"a variable":  {free + "show sum(min in 0..n: min(4)*z) = sum(sqrt in 0..n: sqrt(4)*z)", plain, unequal},
		"an argument": {arguments + "show V(1) = W(1)", plain, unequal},
		"one call":    {free + "show sum(min in 0..n: min(4)*z) = sum(i in 0..n: min(4)*z)", plain, ""},
	})
}

// The claim is false at n = 0. A minimum over 0..i would lie between the two sides, if the series had any index i.
func TestTheTermOfASeriesBringsNoHypothesis(t *testing.T) {
	const claim = "param n = 0..; point z; ignoring(v) = 0; show min(j in 0..n: -j*|z|^2) <= -|z|^2"
	const series = "sum(i in 1..n: ignoring(min(j in 0..i: -j*|z|^2)))"
	none, chained := using(""), using("0 1", "assume 3", "assume 4")
	certificate := induction(chained, "for t in 0..0: invariant "+series+" <= "+series, none, none)
	trial{claim, certificate, "no hypothesis"}.run(t)
}

// The claim is false at β = α = 0, γ = 3/2, where α/β has no value. The pieces take it for 1 where they look below it,
// and for 2 where they look above it, and so leave that point out.
func TestACutCannotExcuseTheDivisionInItsOwnPlace(t *testing.T) {
	const start = "param β >= 0; param α in [0, 3*β]; "
	const end = "param γ in [3/2 - β, 3/2 + β]; point x; assume β*x = 0; show |x| <= 0"
	leaf := identity("", `"signs": ["(β - α) + α", "((3*β - α) + (α - β))/2", "((2*β - α) + α)/2", `+
		`"(3*β - α) + (α - 2*β)", "(β + γ - 3/2) + (1 - γ) + 1/2", "(β - γ + 3/2) + (γ - 2) + 1/2"]`)
	atOne, atTwo := cut("α", "β", leaf, leaf, leaf), cut("α", "2*β", leaf, leaf, leaf)
	const excused = "param μ >= 0; c = 1/μ; param γ > 0; assume μ >= 1; show 0 <= 0"
	runAll(t, map[string]trial{
		"in the proof": {start + end, concluding(cut("γ", "α/β", atOne, atOne, atTwo)), "division by zero"},
		"in the claim": {start + "c = α/β; " + end, concluding(cut("γ", "c", atOne, atOne, atTwo)), "division by zero"},

		"in a call": {start + "V(a) = α/β; " + end, concluding(cut("γ", "V(0)", atOne, atOne, atTwo)),
			"division by zero"},

		"a place with no name": {excused, concluding(cut("γ", "1/2", leaf, leaf, leaf)), ""},
		"a place before any division": {"param β >= 0; param γ >= 0; c = 1/γ; assume γ >= 1; show 0 <= 0",
			concluding(cut("γ", "β + 2", leaf, leaf, leaf)), ""},
	})
}

// No operator has ⟨d, e⟩ ≥ μ‖d‖² and ⟨d, e⟩ ≥ β‖e‖² if μβ > 1.
func TestSomeOperatorIsInAllItsClassesThroughoutTheRegion(t *testing.T) {
	const empty = "no operator is in all"
	within := func(region, classes, fault string) trial {
		return trial{region + "; operator F: " + classes + "; show 0 <= 0", concluding(identity("")), fault}
	}
	runAll(t, map[string]trial{
		"cocoercive":       within("param β >= 0", "strongly_monotone(2), cocoercive(β)", empty),
		"comonotone":       within("param β in [-1, 1]", "comonotone(β), strongly_monotone(2)", empty),
		"up to the limit":  within("param β in [0, 1/2]", "strongly_monotone(2), cocoercive(β)", ""),
		"always positive":  within("param β > 0; param μ in (0, 1/β]", "strongly_monotone(μ), cocoercive(β)", ""),
		"never positive":   within("param β <= 0; param μ > 0", "strongly_monotone(μ), comonotone(β)", ""),
		"without a second": within("param β in (-inf, inf)", "comonotone(β), lipschitz(1)", ""),
	})
}

// In the piece for n = 20 the sum is still a series, and n is no symbol.
func TestASeriesMayBeTheFirstSymbol(t *testing.T) {
	leaf := identity("")
	const claim = "param n = 1..; h = sum(i in 1..n: 1/i); show h <= sum(i in 1..n: 1/i)"
	trial{claim, concluding(cut("n", "20", leaf, leaf, leaf)), ""}.run(t)
}

// The sum has no value from n = 2 on, wherever it stands.
func TestTheRangeOfAParameterMakesSenseAtEveryTerm(t *testing.T) {
	const broken = "sum(i in 1..n: 1/(i - 2))"
	declaring := func(values, fault string) trial {
		return trial{"param n = 1..; param g " + values + "; show 0 <= 0", concluding(identity("")), fault}
	}
	runAll(t, map[string]trial{
		"a value":        declaring("= "+broken, "division by zero"),
		"a lower end":    declaring("> "+broken, "division by zero"),
		"an upper end":   declaring("<= "+broken, "division by zero"),
		"a later name":   declaring("= sum(i in 1..n: c); c = 1", "not defined"),
		"a harmonic sum": declaring("in (0, 1/sum(i in 1..n: 1/i)]", ""),
	})
}

// Each wrong claim is false. With the later meaning in both places, the first pass would find the region empty, and
// then no term and no step would be looked at.
func TestASecondMeaningCannotEmptyTheRegion(t *testing.T) {
	const free, both = "param n = 1..; param a in [2, 3]; ", "another meaning further down"
	const redefined, impossible = "; abs(u) = 0; assume ", " + min(a^2, 1); show 1 <= 0"
	const direct, indirect = "sum(i in 1..n: abs(i))", "sum(i in 1..n: V(i))"
	const leaf = `{"choices": [false], "signs": ["(a - 1)*(a + 1)"]}`
	empty := `{"defined": ` + leaf + `, "conclusion": ` + leaf + `}`
	runAll(t, map[string]trial{
		"in a formula": {free + "for t in 0..n: c[t] = abs(t)" + redefined + "c[n] >= 0" + impossible, empty, both},
		"in a series":  {free + "s = " + direct + redefined + "s >= " + direct + impossible, empty, both},
		"in an abbreviation": {free + "V(u) = abs(u); s = " + indirect + redefined + "s >= " + indirect + impossible,
			empty, both},
		"with one meaning": {free + "V(u) = abs(u); abs(u) = 0; s = " + indirect + "; assume s >= " + indirect +
			impossible, empty, ""},
		"a member of a family": {free + "operator abs[1]: monotone; point x; for t in 0..n: y[t] = abs[1](x); " +
			"show 0 <= 0", concluding(identity("")), ""},
		"an object of the file": {free + "operator norm: monotone; point x; for t in 0..n: y[t] = norm(x); show 0 <= 0",
			concluding(identity("")), ""},
	})
}
