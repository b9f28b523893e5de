package forall_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/prove/internal/forall"
	"github.com/vicheck/vicheck/prove/internal/lang"
	"github.com/vicheck/vicheck/prove/internal/pythontest"
)

// A trial is a claim whose lines are separated by semicolons, a certificate, and the fault that the checker must find.
type trial struct{ claim, certificate, fault string }

func (c trial) run(t *testing.T) {
	claim, err := lang.Parse("test", "claim a/b\n"+strings.ReplaceAll(c.claim, "; ", "\n"))
	require.NoError(t, err)
	settings, err := claim.Settings()
	require.NoError(t, err)
	decoder := json.NewDecoder(strings.NewReader(c.certificate))
	decoder.DisallowUnknownFields()
	var certificate forall.Certificate
	require.NoError(t, decoder.Decode(&certificate))
	_, err = forall.Check(t.Context(), claim, settings[0], &certificate)
	if c.fault == "" {
		require.NoError(t, err)
	} else {
		require.ErrorContains(t, err, c.fault)
	}
	if testing.Short() {
		return
	}
	verdict, notes := pythontest.Verdict(t, savedAs(t, claim, settings[0], &certificate))
	require.Equal(t, c.fault != "", verdict == "invalid", "the Python checker says %s %s", verdict, notes)
}

// savedAs returns the path of a proof file with the certificate.
func savedAs(t *testing.T, claim *lang.Claim, settings []lang.Setting, certificate *forall.Certificate) string {
	var parameters []map[string]string
	for _, s := range settings {
		key := "range"
		if s.Range == "" {
			key = "value"
		}
		parameters = append(parameters, map[string]string{"name": s.Name, key: s.String()})
	}
	data, err := json.Marshal(map[string]any{
		"format": "vicheck-proof/2", "claim": claim.Plain(nil), "parameters": parameters,
		"theorems": []any{certificate},
	})
	require.NoError(t, err)
	path := filepath.Join(t.TempDir(), "proof.json")
	require.NoError(t, os.WriteFile(path, data, 0o600))
	return path
}

func runAll(t *testing.T, trials map[string]trial) {
	for name, c := range trials {
		t.Run(name, c.run)
	}
}

// concluding is the certificate with only a conclusion. It says that no step needs anything to be defined.
func concluding(piece string) string { return `{"defined": {}, "conclusion": ` + piece + `}` }

// identity is a piece with the weight 1. Its other fields follow that one, and then come the piece's.
func identity(fields string, others ...string) string {
	return `{` + strings.Join(append(others, `"identity": {"weights": ["1"]`+fields+`}`), ", ") + `}`
}

// square is the field for weight·‖unknown 1‖².
func square(weight string) string {
	return `, "squares": [{"weight": "` + weight + `", "vectors": [[{"unknown": 1, "times": "1"}]]}]`
}

// multiples is the field for the given hypotheses and multipliers, in turn.
func multiples(pairs ...string) string {
	var list []string
	for i := 0; i < len(pairs); i += 2 {
		list = append(list, `{"hypothesis": "`+pairs[i]+`", "value": "`+pairs[i+1]+`"}`)
	}
	return `, "multipliers": [` + strings.Join(list, ", ") + `]`
}

func cut(parameter, at, below, equal, above string) string {
	return `{"cut": {"parameter": "` + parameter + `", "at": "` + at +
		`", "below": ` + below + `, "equal": ` + equal + `, "above": ` + above + `}}`
}

// shows is the trial that 0 ≤ c·‖x‖² on a region, with the square's weight written as given.
func shows(region, c, written, fault string) trial {
	return trial{region + "; point x; show 0 <= (" + c + ")*|x|^2", concluding(identity(square(written))), fault}
}

const notVisible = "not visibly non-negative"

// In each wrong trial the identity itself is right, and the claim is false.
func TestEachRuleOfVisibleSigns(t *testing.T) {
	const unit = "param γ in [0, 1]"
	same := func(region, c, fault string) trial { return shows(region, c, c, fault) }
	runAll(t, map[string]trial{
		"a fact":                       same(unit, "1 - γ", ""),
		"a linear consequence":         same("param n = 1..; param k = n..", "2*k - n - 1", ""),
		"just past a consequence":      same("param n = 1..; param k = n..", "2*k - n - 2", notVisible),
		"a fact turned round":          same(unit, "γ - 1", notVisible),
		"past a closed end":            same(unit, "1 - γ - 1e-12", notVisible),
		"a product of facts":           same(unit, "γ*(1 - γ)", ""),
		"a product with any sign":      same(unit, "γ*(1 - 2*γ)", notVisible),
		"any sign first":               same(unit, "(1 - 2*γ)*γ", notVisible),
		"a sum with any sign":          same(unit, "γ^2 + (2*γ - 1)", notVisible),
		"a difference":                 same(unit, "γ^2 - γ", notVisible),
		"a negation":                   same(unit, "-(γ^2)", notVisible),
		"an even power":                same(unit, "(1 - 2*γ)^2", ""),
		"an odd power":                 same(unit, "(1 - 2*γ)^3", notVisible),
		"a quotient":                   shows(unit, "γ/(1 + γ)", "γ/(1 + γ)", ""),
		"a negative divisor":           same(unit, "γ/(-2)", notVisible),
		"a divisor that may be 0":      shows(unit, "γ", "γ^2/γ", "not visibly positive"),
		"a square is not positive":     shows(unit, "1", "(2*γ - 1)^2/(2*γ - 1)^2", "not visibly positive"),
		"an assumed condition":         same("param γ > 0; param L > 0; assume γ^2*L^2 <= 1/2", "1 - 2*γ^2*L^2", ""),
		"a constant with a root":       same(unit, "sqrt(2) - 1.41421356237309504880168872420", ""),
		"a constant just below 0":      same(unit, "sqrt(2) - 1.41421356237309504880168872421", notVisible),
		"a root's equation":            shows("φ = (1 + sqrt(5))/2", "φ^2 - φ", "1", ""),
		"a root of a parameter":        same(unit, "sqrt(γ)", ""),
		"a root that the claim lacks":  shows("param γ in [-1, 1]", "γ", "sqrt(γ)^2", "no root"),
		"a power":                      same(unit+"; param n = 0..", "(2 - γ)^n", ""),
		"a power that the claim lacks": shows("param n = 0..", "1", "(-1)^n", "no such power"),
		"a power below 1":              same("param n = 0..", "1 - (1/2)^n", ""),
		"but not before 0":             same("param n = -1..", "1 - (1/2)^n", notVisible),
		"a power above 1":              same("param n = 0..", "1 - 2^n", notVisible),
		"a sum's first terms":          same("param n = 2..", "sum(i in 1..n: 1/i) - 3/2", ""),
		"a term that it may lack":      same("param n = 2..", "sum(i in 1..n: 1/i) - 11/6", notVisible),
		"a sum that may be empty":      same("param n = 0..", "sum(i in 1..n: 1/i) - 1", notVisible),
		"a sum with negative terms":    same("param n = 1..", "sum(i in 1..n: 9 - i)", notVisible),
		"a sum with another end": shows("param n = 1..", "sum(i in 1..n: 1/i)", "sum(i in 1..n+1: 1/i)",
			"not a parameter"),
		"whole numbers above 0":       same("param n = 0..; assume n > 0", "n - 1", ""),
		"real numbers above 0":        same("param γ > 0", "γ - 1", notVisible),
		"a name that is no parameter": shows(unit+"; c = 1", "1", "c", "not a parameter"),
	})
}

func TestEachConditionOfAnIdentity(t *testing.T) {
	const forward = "param β > 0; param γ in [0, 2*β]; operator F: cocoercive(β); point x, y; " +
		"show |x - γ*F(x) - (y - γ*F(y))| <= |x - y|"
	const gap = `, "squares": [{"weight": "γ*(2*β - γ)", "vectors": [[{"unknown": 3, "times": "1"},
		{"unknown": 4, "times": "-1"}]]}]`
	const two = "param γ in [0, 1]; point x, y; "
	gram := func(rows string) string {
		return concluding(identity(`, "squares": [{"weight": "1", "gram": ` + rows + `, "vectors":
			[[{"unknown": 1, "times": "1"}], [{"unknown": 2, "times": "γ"}]]}]`))
	}
	weighted := func(weights, fields string) string {
		return concluding(`{"identity": {"weights": ` + weights + fields + `}}`)
	}
	const best = two + "show min(t in 1..2: t*|x|^2) <= |x|^2/2"
	const differ, convex = "two sides differ", "param γ > 0; function f: convex; point x, y; "
	runAll(t, map[string]trial{
		"right":               {forward, concluding(identity(multiples("F 1 1 2", "2*γ") + gap)), ""},
		"a wrong multiplier":  {forward, concluding(identity(multiples("F 1 1 2", "3*γ") + gap)), differ},
		"a square left out":   {forward, concluding(identity(multiples("F 1 1 2", "2*γ"))), differ},
		"an unknown id":       {forward, concluding(identity(multiples("F 1 1 3", "2*γ") + gap)), "no hypothesis"},
		"no identity":         {forward, concluding(`{}`), "no identity"},
		"no conclusion":       {forward, `{}`, "no proof"},
		"an unknown too many": {"show 0 <= 0", concluding(identity(square("1"))), "no unknown vector 1"},
		"a multiplier below 0": {two + "assume |x|^2 >= 1; show |x|^2 <= 1",
			concluding(identity(multiples("assume 1", "-1"))), notVisible},

		"a weight that may be 0":    {two + "show 0 <= -|x|^2", weighted(`["0*γ"]`, ""), "visibly positive"},
		"a weight that is 0 at one": {two + "show 0 <= |x|^2", weighted(`["γ"]`, square("γ")), "visibly positive"},
		"an open end":               {"param γ > 0; point x; show 0 <= |x|^2", weighted(`["γ"]`, square("γ")), ""},
		"a negative weight":         {best, weighted(`["3/2", "-1/2"]`, ""), notVisible},
		"a weight too few":          {best, weighted(`["1"]`, ""), "a weight for each"},

		"a constant": {two + "show 0 <= γ", concluding(identity(`, "constant": "γ"`)), ""},
		"a constant of any sign": {two + "show 1 <= 2*γ", concluding(identity(`, "constant": "2*γ - 1"`)),
			notVisible},
		"a constant that is left": {two + "show 1 <= 2*γ", concluding(identity("")), differ},
		"a negative constant left": {two + "show 1 <= γ", concluding(identity(`, "constant": "γ"`)),
			"negative constant"},
		"values that do not cancel": {convex + "show γ*f(x) <= γ*f(y)", concluding(identity("")), "do not cancel"},
		"a rest that is squares":    {two + "show dot(x, y) <= |x|^2 + |y|^2", concluding(identity("")), ""},
		"a rest that is not":        {two + "show 3*dot(x, y) <= |x|^2 + |y|^2", concluding(identity("")), "not a sum"},

		"a Gram matrix": {two + "show 0 <= |x - γ*y|^2", gram(`[["1"], ["-1", "1"]]`), ""},
		"an indefinite one": {two + "show 4*γ*dot(x, y) <= |x|^2 + |γ*y|^2", gram(`[["1"], ["-2", "1"]]`),
			"semidefinite"},
		"a symbolic one": {two + "show 0 <= (γ - 1)*|x|^2", gram(`[["γ - 1"], ["0", "0"]]`), "not rational"},
		"a short one":    {two + "show 0 <= |x|^2", gram(`[["1"]]`), "lower triangle"},

		"a factor": {two + "show 2*|x|^2 <= |x|^2", `{"factor": "2", "conclusion": ` + identity("") + `}`,
			""},
		"too small a factor": {two + "show 3*|x|^2 <= |x|^2", `{"factor": "2", "conclusion": ` + identity("") + `}`,
			"not a sum"},
		"an identity": {two + "show |x|^2 = dot(x, x)",
			`{"conclusion": ` + identity("") + `, "converse": ` + identity("") + `}`, ""},
		"half of an identity": {two + "show 0 = |x|^2", concluding(identity("")),
			"the converse: a piece has no proof"},
		"a false converse": {two + "show 0 = |x|^2",
			`{"conclusion": ` + identity("") + `, "converse": ` + identity("") + `}`, "the converse"},
		"vectors that are one": {two + "show γ*(x + y) = γ*x + γ*y", concluding(identity("")), ""},
		"vectors that are not": {two + "show x = y", concluding(identity("")), "not a sum"},
	})
}

// Each claim is true, and only the named fault stands in the way of its proof.
func TestAMalformedCertificateIsRefused(t *testing.T) {
	const claim, x = "param n = 1..; point x; show 0 <= 9*|x|^2", `[{"unknown": 1, "times": "1"}]`
	const badEntry, triangle = `[{"unknown": 1, "times": "m"}]`, "lower triangle"
	squares := func(vectors, gram string) string {
		return concluding(identity(`, "squares": [{"weight": "1", "vectors": [` + vectors + `]` + gram + `}]`))
	}
	zero := `"zeros": [{"vector": ` + badEntry + `, "identity": {"weights": ["1"]}}]`
	runAll(t, map[string]trial{
		"right":                 {claim, squares(x+", "+x, `, "gram": [["1"], ["0", "1"]]`), ""},
		"a row too many":        {claim, squares(x, `, "gram": [["1"], ["0", "1"]]`), triangle},
		"a row and no vector":   {claim, squares("", `, "gram": [["-1"]]`), triangle},
		"no rows are no matrix": {claim, squares(x, `, "gram": []`), ""},
		"a short row":           {claim, squares(x+", "+x, `, "gram": [["1"], ["0"]]`), triangle},
		"a long row":            {claim, squares(x+", "+x, `, "gram": [["1", "0"], ["0", "1"]]`), triangle},
		"a weight too many":     {claim, concluding(`{"identity": {"weights": ["1", "1"]}}`), "a weight for each"},
		"the unknown 0":         {claim, squares(`[{"unknown": 0, "times": "1"}]`, ""), "no unknown vector 0"},
		"a square of no value":  {claim, squares(badEntry, ""), "m is not a parameter"},
		"a zero of no value":    {claim, concluding(identity("", zero)), "m is not a parameter"},
		"empty by no value":     {claim, concluding(`{"empty": "m"}`), "m is not a parameter"},
		"no invariant":          {claim, induction("{}", "for t in 0..n: invariant", "{}", "{}"), "expected"},
	})
}

// Were a product taken for the square of one of its factors, the wrong ones would pass.
func TestAProductOfTwoUnknownsIsNoSquare(t *testing.T) {
	const start, notSquares = "point x, y; show 0 <= ", "not a sum"
	plain := concluding(identity(""))
	runAll(t, map[string]trial{
		"in order":        {start + "dot(x, y)", plain, notSquares},
		"the other order": {start + "dot(y, x)", plain, notSquares},
		"both":            {"param γ > 0; " + start + "γ*dot(x, y) - γ*dot(y, x)", plain, ""},
	})
}

func TestEachRequirement(t *testing.T) {
	const unruled = "does not rule out"
	trivially := func(signs ...string) string {
		quoted, _ := json.Marshal(signs)
		return concluding(identity("", `"signs": `+string(quoted)))
	}
	const end, wide = "; point x; show 0 <= 0", "param γ in [-1, 1]; "
	const solved = "point x; assume γ*x = 0; show |x|^2 <= 0"
	const branching = "param γ in [-2, 2]; assume abs(γ) >= 1; point x; show 0 <= γ*|x|^2"
	runAll(t, map[string]trial{
		"a divisor with its sign":   {wide + "c = 1/(γ^2 + 1)" + end, trivially("γ^2 + 1"), ""},
		"a negative one":            {wide + "c = 1/(-γ^2 - 1)" + end, trivially("γ^2 + 1"), ""},
		"without its sign":          {wide + "c = 1/(γ^2 + 1)" + end, trivially(), unruled},
		"with another's sign":       {wide + "c = 1/(2*γ - 1)" + end, trivially("γ^2 + 1"), unruled},
		"a divisor that touches 0":  {wide + "c = 1/γ^2" + end, trivially("γ^2"), unruled},
		"a pole that cancels":       {wide + "c = γ/γ" + end, trivially("γ"), unruled},
		"a negative power":          {wide + "c = γ^-1" + end, trivially("γ"), unruled},
		"a later condition":         {wide + "c = 1/γ; assume γ >= 1/2" + end, trivially(), ""},
		"a root":                    {wide + "c = sqrt(γ)" + end, trivially("γ"), unruled},
		"a root that proves itself": {wide + "c = sqrt(γ)" + end, trivially("sqrt(γ)^2"), unruled},
		"a class's constant":        {wide + "operator F: lipschitz(γ)" + end, trivially("γ"), unruled},
		"classes with no member": {"param μ in [0, 2]; operator F: strongly_monotone(μ), lipschitz(1)" + end,
			trivially(), unruled},
		"a resolvent's step": {"param γ >= 0; operator F: monotone; point y; u = resolvent(F, γ, y)" + end,
			trivially("γ"), unruled},
		"a side of a norm":             {wide + "point x; show |γ*x| <= γ*|x|", trivially("γ"), unruled},
		"the base of a power":          {wide + "param n = 0..; c = γ^n" + end, trivially("γ"), unruled},
		"a positive power of 0":        {"param n = 1..; c = 0^n" + end, trivially(), ""},
		"a power of 0 that may be 1":   {"param n = 0..; c = 0^n" + end, trivially("n"), unruled},
		"one that proves itself":       {"param n = 0..; assume n + 0^n >= 1" + end, trivially("n"), unruled},
		"solving by a positive number": {"param γ in (0, 1]; " + solved, trivially(), ""},
		"solving by one that may be 0": {"param γ in [0, 1]; " + solved, trivially("γ"), unruled},
		"a square that may vanish": {"param γ >= 0; point x; assume γ*|x|^2 <= 0; show |x|^2 <= 0", trivially(),
			"not a sum"},
		"a square that must":         {"param γ > 0; point x; assume γ*|x|^2 <= 0; show |x|^2 <= 0", trivially(), ""},
		"a choice that is not shown": {wide + "point x; show 0 <= (γ - abs(γ))*|x|^2", trivially(), unruled},
		"a choice that shows itself": {branching, concluding(identity(square("γ"), `"signs": ["γ"]`)), unruled},
	})
}

func TestCuts(t *testing.T) {
	const gap, plain = "(n - 500)*(n - 501)", `{"identity": {"weights": ["1"]}}`
	claim := func(region string) string { return region + "; point x; show 0 <= " + gap + "*|x|^2" }
	below, above := identity(square("(500 - n)*(501 - n)")), identity(square(gap))
	const closed = "param γ in [0, 1]; point x; show 0 <= |x|^2"
	weighted := `{"identity": {"weights": ["γ"]` + square("γ") + `}}`
	const distance = "param γ in [-1, 1]; point x; show 0 <= abs(γ)*|x|^2"
	runAll(t, map[string]trial{
		"true at integers only": {claim("param n = 1.."), concluding(cut("n", "500", below, plain, above)), ""},
		"and not between them": {claim("param n >= 1"), concluding(cut("n", "500", below, plain, above)),
			"where n > 500"},
		"a cut between them": {claim("param n = 1.."), concluding(cut("n", "500.5", below, plain, above)),
			"whole number"},
		"nothing below": {claim("param n = 1.."), concluding(cut("n", "500", "null", plain, above)),
			"where n < 500"},
		"nothing at the cut": {claim("param n = 1.."), concluding(cut("n", "500", below, "null", above)),
			"where n = 500"},
		"nothing above": {claim("param n = 1.."), concluding(cut("n", "500", below, plain, "null")),
			"where n > 500"},
		"a cut of no parameter": {claim("param n = 1.."), concluding(cut("m", "500", below, plain, above)), notVisible},

		"a closed end apart": {closed, concluding(cut("γ", "0", `{"empty": "γ + (0 - γ)"}`, plain, weighted)), ""},
		"a piece with a point": {closed, concluding(cut("γ", "1/2", `{"empty": "γ + (1/2 - γ)"}`, plain, weighted)),
			"empty"},
		"a piece of one point": {closed, concluding(`{"empty": "γ + (0 - γ)"}`), "empty"},
		"a plain 0":            {closed, concluding(`{"empty": "0"}`), "empty"},
		"a pin outside": {closed, concluding(cut("γ", "2", plain, `{}`, `{"empty": "(1 - γ) + (γ - 2) + 1"}`)),
			""},
		"a pin inside": {closed, concluding(cut("γ", "1", plain, `{}`, plain)), "no identity"},
		"each branch of abs": {distance,
			concluding(cut("γ", "0", identity(square("-γ")), plain, identity(square("γ")))), ""},
		"a cut at a pole": {"param γ in [0, 1]; param δ > 0; show 0 <= 0",
			concluding(cut("δ", "1/γ", plain, plain, plain)), "division"},
	})
}

func TestZeros(t *testing.T) {
	claim := func(μ string) string {
		return "operator F: strongly_monotone(" + μ + "), lipschitz(1); point x, w; assume F(0) = 0; " +
			"show dot(F(x) - x, w) <= 0"
	}
	zero := `"zeros": [{"vector": [{"unknown": 4, "times": "1"}, {"unknown": 1, "times": "-1"}],
		"identity": {"weights": ["1"]` + multiples("F 1 1 2", "2", "F 2 1 2", "1") + `}}]`
	runAll(t, map[string]trial{
		"a forced equation": {claim("1"), concluding(identity("", zero)), ""},
		"without it":        {claim("1"), concluding(identity("")), "not a sum"},
		"one not forced":    {claim("0.999"), concluding(identity("", zero)), "zero 1"},
	})
}

// induction is a certificate by the given invariants, each with its base and its step.
func induction(conclusion string, parts ...string) string {
	var list []string
	for i := 0; i < len(parts); i += 3 {
		list = append(list, `{"invariant": "`+parts[i]+`", "base": `+parts[i+1]+`, "step": `+parts[i+2]+`}`)
	}
	return `{"defined": {}, "invariants": [` + strings.Join(list, ", ") + `], "conclusion": ` + conclusion + `}`
}

// using is a piece that runs the steps, and adds up the hypotheses.
func using(steps string, hypotheses ...string) string {
	var pairs []string
	for _, id := range hypotheses {
		pairs = append(pairs, id, "1")
	}
	quoted, _ := json.Marshal(strings.Fields(steps))
	return identity(multiples(pairs...), `"steps": `+string(quoted))
}

func TestEachConditionOfAnInduction(t *testing.T) {
	const orbit = "param n = 1..; operator T: nonexpansive; point z, x[0]; assume T(z) = z; " +
		"for t in 0..n-1: x[t+1] = T(x[t]); "
	const near, nearer = "|x[t] - z|^2 <= |x[0] - z|^2", "|x[t] - z|^2 <= |x[0] - z|^2/2"
	const stays, halves = orbit + "show |x[n] - z| <= |x[0] - z|", orbit + "show |x[n] - z|^2 <= |x[0] - z|^2/2"
	const all, missing = "for t in 0..n: invariant ", "no hypothesis"
	none, step, last := using(""), using("t", "T 1 1 2", "assume 1"), using("n", "assume 1")

	const empty = `{"empty": "(t - n) + (n - t)"}`
	const free = "param n = 1..; for t in 0..n: point x[t]; "
	const vanishes, isZero = free + "show dot(x[n], x[0]) <= 0", "dot(x[t], x[0]) <= 0"
	const later = "for s in 0..n: invariant dot(x[s], x[0]) <= 0"

	const member = "param n = 1..; set X: convex; point z, w; g = normal(X, z); show dot(g, w - z) <= 0"
	const solves = "param n = 1..; operator F: lipschitz(1); point w; show 0 <= |w|^2"

	const adding = "param n = 1..; for t in 0..n: point x[t]; show 0 <= sum(t in 0..n: |x[t]|^2)"
	const least = free + "show min(t in 0..n: |x[t]|) <= |x[0]|"
	runAll(t, map[string]trial{
		"right":               {stays, induction(last, all+near, none, step), ""},
		"without a base":      {halves, induction(last, all+nearer, none, step), "the base of invariant 1"},
		"a base that is null": {halves, induction(last, all+nearer, "null", step), "the base of invariant 1"},
		"a step that is null": {stays, induction(last, all+near, none, "null"), "the step of invariant 1"},
		"a step without T": {stays, induction(last, all+near, none, using("t", "assume 1")),
			"the step of invariant 1"},
		"past its range":       {stays, induction(last, "for t in 0..n-1: invariant "+near, none, step), missing},
		"an empty range":       {halves, induction(last, "for t in n+1..n: invariant "+nearer, `{}`, empty), missing},
		"the file's, unproved": {orbit + all + nearer + "; " + halves[len(orbit):], induction(last), missing},

		"a base from itself": {vanishes, induction(last, all+isZero, using("0", "assume 1"), "null"), missing},
		"a step from itself": {free + "show 0 <= 0",
			induction(none, all+"dot(x[t] - x[0], x[0]) <= 0", none, using("t+1", "assume 1")), missing},
		"two that use the other": {vanishes,
			induction(last, all+isZero, using("0", "assume 1"), "null", all+isZero, "null", "null"), missing},
		"a later group": {vanishes,
			induction(last, all+isZero, using("0", "assume 1"), "null", later, "null", "null"), missing},
		"an earlier one": {stays,
			induction(last, all+near, none, step, all+near, none, using("t+1", "assume 1")), ""},

		"a step past the loop":   {stays, induction(using("n", "T 1 1 2")), missing},
		"a step before the loop": {orbit + "show |x[1] - z| <= |x[0] - z|", induction(using("-1", "T 1 1 2")), missing},
		"a step in the loop":     {orbit + "show |x[1] - z| <= |x[0] - z|", induction(using("0", "T 1 1 2")), ""},
		"a step that is real":    {"param γ in [0, 1]; " + stays, induction(using("γ")), "whole number"},

		"a call that assumes": {member, induction(using("", "X 1 1 2"), all+"0 <= |normal(X, w)|^2", none, none),
			"may have no result"},
		"a call that was made": {member, induction("null", all+"0 <= |normal(X, z)|^2", none, none),
			"the conclusion"},
		"a resolvent that assumes": {solves, induction(none, all+"0 <= |resolvent(F, 1, w)|^2", none, none),
			"may have no result"},
		"a call that always works": {solves, induction(none, all+"0 <= |F(w)|^2", none, none), ""},

		"the same sum": {adding,
			induction(using("n", "assume 1"), all+"0 <= sum(i in 0..t: |x[i]|^2)", none,
				using("t t+1", "assume 1")), ""},
		"another term": {strings.Replace(adding, ": |x", ": -|x", 1),
			induction(last, all+"0 <= sum(i in 0..t: |x[i]|^2)", none, using("t t+1", "assume 1")), "do not cancel"},
		"a least norm": {least, induction(using("0", "assume 1")), ""},
		"outside of min": {strings.Replace(least, "min(t in 0", "min(t in 1", 1), induction(using("0", "assume 1")),
			missing},
	})
}

// Where an invariant is assumed, its minimum of norms is the norm of a vector. These would then show that x = 0.
func TestAnInvariantsMinimumOfNormsIsNotNegative(t *testing.T) {
	const claim = "param n = 1..; point x; show |x| + 0*|x|^2 <= 0"
	proving := func(term string) string {
		invariant := "for t in 1..n: invariant min(i in 0..0: " + term + ") <= 0*|x|^2 - |x|"
		return induction(using("n", "assume 1", "product 3 5"), invariant, using(""), using(""))
	}
	runAll(t, map[string]trial{
		"a negative factor": {claim, proving("-|x|"), "a side is negative"},
		"a sum":             {claim, proving("sum(j in 0..1: -|x|/2)"), "must be one norm"},
		"a negative factor on the larger side": {claim,
			induction(using(""), "for t in 1..n: invariant 0 <= min(i in 0..n: -|x|)", using(""), using("")),
			"might be negative"},
	})
}

func TestWidening(t *testing.T) {
	widened := func(name, weight string) string {
		return `{"widened": ["` + name + `"], "defined": {}, "conclusion": ` + identity(square(weight)) + `}`
	}
	claim := func(n, c string) string { return "param n = " + n + "; point x; show 0 <= (" + c + ")*|x|^2" }
	const notWhole = "one whole value"
	runAll(t, map[string]trial{
		"right":                {claim("5", "n - 5"), widened("n", "n - 5"), ""},
		"only above its value": {claim("5", "n - 6"), widened("n", "n - 6"), notVisible},
		"a fraction":           {claim("1/2", "n - 1"), widened("n", "n - 1"), notWhole},
		"a range":              {claim("-1..", "n"), widened("n", "n"), notWhole},
		"no parameter's name":  {claim("5", "1"), widened("m", "1"), notWhole},
	})
}

func TestEveryStepMustBeDefined(t *testing.T) {
	claim := func(lines string) string { return "param n = 1..; point x[0]; " + lines + "; show 0 <= 0" }
	const loop, unruled, undefined = "for t in 0..n-1: ", "does not rule out", "not evidently defined"
	certificate := concluding(identity(""))
	runAll(t, map[string]trial{
		"right":                {claim(loop + "x[t+1] = x[t]/(t + 1)"), certificate, ""},
		"with no proof of it":  {claim(loop + "x[t+1] = x[t]"), `{"conclusion": ` + identity("") + `}`, "no proof"},
		"a pole at step 500":   {claim(loop + "x[t+1] = x[t]/(t - 500)"), certificate, unruled},
		"a pole in a sum":      {claim("s = sum(t in 0..n: x[0]/(t - 500))"), certificate, unruled},
		"a pole past the end":  {claim(loop + "x[t+1] = x[t]/(n - t)"), certificate, ""},
		"a pole at the end":    {claim(loop + "x[t+1] = x[t]/(n - t - 1)"), certificate, unruled},
		"a pole in a number":   {claim(loop + "c[t] = t; for t in 1..n: x[t] = x[0]/c[t-1]"), certificate, unruled},
		"a number from before": {claim(loop + "c[t] = t + 1; for t in 1..n: x[t] = x[0]/c[t-1]"), certificate, ""},
		"before the start":     {claim(loop + "x[t+1] = x[t-1]"), certificate, undefined},
		"itself":               {claim(loop + "x[t+1] = x[t+1]"), certificate, undefined},
		"past the end":         {claim(loop + "x[t+1] = x[t]; y = x[n+1]"), certificate, undefined},
		"a gap": {claim("for t in 2..n: x[t] = x[0]; for t in 0..n: y[t] = x[t]"), certificate,
			undefined},
		"twice":                 {claim(loop + "x[t] = x[0]"), certificate, "defines too"},
		"every other index":     {claim(loop + "y[2*t] = x[0]"), certificate, "plus a constant"},
		"a recursion of number": {claim("c[0] = 1; " + loop + "c[t+1] = c[t]/2"), certificate, "closed form"},
		"a prox that another loop has too": {claim("function f: weakly_convex(1); " +
			"for t in 2..n: y[t] = prox(f, 1/t, x[0]); for t in 1..n: w[t] = prox(f, 1/t, x[0])"),
			certificate, unruled},
		"a false step": {claim("for t in 5..n: assume 1 <= 0"), certificate, "fails at a step"},
	})
}
