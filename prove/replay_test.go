package prove

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/internal/system/lists"
)

const storedProof, storedCounterexample = "testdata/proof-1.json", "testdata/counterexample-1.json"

const atAPoint = "testdata/proofs/forward-step-too-far.json"

func edited(t *testing.T, path, old, replacement string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	require.Contains(t, string(data), old)
	copied := filepath.Join(t.TempDir(), "edited.json")
	require.NoError(t, os.WriteFile(copied, []byte(strings.Replace(string(data), old, replacement, 1)), 0o600))
	return copied
}

func TestFilesOfVersion1StillOpen(t *testing.T) {
	for path, want := range map[string]Status{storedProof: Proved, storedCounterexample: Refuted} {
		require.True(t, IsProofFile(path))
		report, err := Replay(t.Context(), path)
		require.NoError(t, err)
		require.Equal(t, want, report.Status)
		requireInPython(t, string(want), path)
	}
}

func TestATamperedFileIsRefusedByBothCheckers(t *testing.T) {
	for name, c := range map[string]struct{ path, old, replacement, fault string }{
		"a stronger claim":     {storedProof, "c*|x - y|", "c*|x - y|/2", "not a sum of squares"},
		"another parameter":    {storedProof, `"value": "1"`, `"value": "999999/1000000"`, "not a sum of squares"},
		"a missing parameter":  {storedProof, `{"name": "c", "value": "1"}`, "", "its claim has"},
		"a weaker class":       {storedProof, "firmly_nonexpansive", "monotone", "not a sum of squares"},
		"a broken claim":       {storedProof, "point x, y", "point x", "its claim:5:16: y is not defined"},
		"a multiplier":         {storedProof, `"value": "2"`, `"value": "3"`, "not a sum of squares"},
		"a negative one":       {storedProof, `"value": "2"`, `"value": "-2"`, "negative"},
		"a division by zero":   {storedProof, `"value": "2"`, `"value": "2/0"`, "not a whole number or a fraction"},
		"an invented one":      {storedProof, "P 1 1 2", "P 1 1 3", "has no hypothesis"},
		"one listed twice":     {storedProof, `"multipliers": [`, `"multipliers": [{"hypothesis": "P 1 1 2", "value": "2"}, `, "twice"},
		"a weight":             {storedProof, `"weights": ["1"]`, `"weights": ["1/2"]`, "add up to 1"},
		"a smaller factor":     {storedProof, `"factor": "1"`, `"factor": "1/2"`, "not a sum of squares"},
		"its worst case":       {storedProof, `["0"], ["1"], ["0"]]`, `["0"], ["2"], ["0"]]`, "breaks the hypothesis"},
		"a later format":       {storedProof, "proof/1", "proof/3", "has the format"},
		"a point":              {storedCounterexample, `["0", "1"]]`, `["0", "2"]]`, "breaks the hypothesis"},
		"the solution":         {storedCounterexample, `["0", "0"], ["0", "1"]]`, `["0", "1"], ["0", "1"]]`, "assumed equation"},
		"the metric":           {storedCounterexample, `["1", "1"]`, `["1", "-1"]`, "metric"},
		"the matrix":           {storedCounterexample, `["0", "-1"]`, `["0", "1"]`, "is not monotone"},
		"no matrix":            {storedCounterexample, `{"operator": "F", "rows": [["0", "-1"], ["1", "0"]]}`, "", "no operator of all"},
		"another's matrix":     {storedCounterexample, `"operator": "F"`, `"operator": "G"`, "has no operator"},
		"a stronger class":     {storedCounterexample, "monotone,", "cocoercive(1),", "breaks the hypothesis"},
		"a point named twice":  {atAPoint, `"at":[`, `"at":[{"name":"γ","value":"2000001/1000000"},`, "one value"},
		"a range for a point":  {atAPoint, `"value":"2000001/1000000"`, `"range":"[3, 4]"`, "one value"},
		"a further hypothesis": {storedCounterexample, "show", `assume |x| <= 1/2\nshow`, "breaks the hypothesis"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			path := edited(t, c.path, c.old, c.replacement)
			_, err := Replay(t.Context(), path)
			require.ErrorContains(t, err, path)
			require.ErrorContains(t, err, c.fault)
			requireInPython(t, "invalid", path)
		})
	}
}

func TestValidWitnessesThatSettleNothingAreUndecided(t *testing.T) {
	// -4/5 ≤ (1/2)·(-1) holds, and -4/5 ≤ -1 does not.
	negative := `{"format": "vicheck-proof/1", "claim": "claim a/b\npoint x\nshow -4/5*|x|^2 <= -|x|^2", "parameters": [],
		"proofs": [{"factor": "1/2", "weights": ["1"], "multipliers": []}], "cases": []}`
	stored, err := os.ReadFile(storedProof)
	require.NoError(t, err)
	for path, message := range map[string]string{
		edited(t, storedProof, `"factor": "1"`, `"factor": "1000000005/1000000000"`): "true within a factor 1 + 3e-9",
		edited(t, storedProof, string(stored), negative):                             "only where the right side is not negative",
		edited(t, storedCounterexample, "F(x)/2", "0*F(x)"):                          "no proof",
	} {
		report, err := Replay(t.Context(), path)
		require.NoError(t, err)
		require.Equal(t, Undecided, report.Status)
		require.Contains(t, report.Claims[0].Instances[0].Message, message)
		requireInPython(t, "undecided", path)
	}
}

func TestAProofAndACounterexampleAreWrittenOut(t *testing.T) {
	report, err := Replay(t.Context(), storedProof, storedCounterexample)
	require.NoError(t, err)
	for _, line := range []string{
		"[P firmly_nonexpansive at (u, v)] = dot(u - v, P(u) - P(v)) - |P(u) - P(v)|^2",
		"right - left\n    = 2 * [P firmly_nonexpansive at (x, y)]\n    + |x - y - P(x) + P(y)|^2\n",
		"F(x) = (0, 1)", "(0, -1)\n    (1, 0)", "left = sqrt(5/4) > 1 = right",
	} {
		require.Contains(t, report.Text(), line)
	}
	require.Contains(t, report.LaTeX(), `${}+ \|x - y - P(x) + P(y)\|{}^{2}$`)
}

func FuzzProofFile(f *testing.F) {
	for _, path := range []string{storedProof, storedCounterexample} {
		data, err := os.ReadFile(path)
		require.NoError(f, err)
		f.Add(data)
	}
	path := filepath.Join(f.TempDir(), "fuzzed.json")
	f.Fuzz(func(t *testing.T, data []byte) {
		require.NoError(t, os.WriteFile(path, data, 0o600))
		if report, err := Replay(t.Context(), path); err == nil {
			e := report.Claims[0].Instances[0].evidence
			require.False(t, e.asWritten != nil && e.counterexample != nil, "both proved and refuted")
			require.NotEmpty(t, report.LaTeX())
		}
	})
}

func TestAClaimFileOfVersion1StillOpens(t *testing.T) {
	claim, err := Load("testdata/version-1.claim")
	require.NoError(t, err)
	report, err := Run(t.Context(), []Claim{claim}, Options{Out: t.TempDir()})
	require.NoError(t, err)
	statuses := lists.Map(report.Claims[0].Instances, func(i Instance) Status { return i.Status })
	require.Equal(t, []Status{Refuted, Proved}, statuses)
	for _, instance := range report.Claims[0].Instances {
		requireReplays(t, instance, true)
	}
}
