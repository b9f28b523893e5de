package prove

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/prove/internal/pythontest"
)

// requireInPython holds the independent checker to a verdict on a file: a status, or "invalid". A short run leaves
// this out, and goes on with the rest of the test.
func requireInPython(t testing.TB, want, path string) {
	t.Helper()
	if !testing.Short() {
		verdict, notes := pythontest.Verdict(t, path)
		require.Equal(t, want, verdict, "%s: %s", path, notes)
	}
}

func TestThePythonCheckerRunsAsAScript(t *testing.T) {
	pythontest.SkipIfShort(t)
	undecided := edited(t, storedCounterexample, "F(x)/2", "0*F(x)")
	for _, c := range []struct {
		paths  []string
		output string
		status int
	}{
		{[]string{storedProof}, "proved\nfor c = 1\n", 0},
		{[]string{undecided, storedCounterexample}, "undecided\nrefuted\n", 1},
		{[]string{undecided}, "undecided\n", 3},
		{[]string{storedCounterexample, "missing.json"}, "refuted\ninvalid: ", 2},
	} {
		script := exec.CommandContext(t.Context(), "python3", append([]string{pythontest.Script(t)}, c.paths...)...)
		output, _ := script.CombinedOutput()
		require.True(t, strings.HasPrefix(string(output), c.output), "%s", output)
		require.Equal(t, c.status, script.ProcessState.ExitCode())
	}
}

// Each forgery hides a line from a careless reader, or has it misread a name.
func TestNeitherCheckerIsMisledByAClaimsSpelling(t *testing.T) {
	for _, name := range []string{"python-bom-refuted", "python-refdef", "python-sqrt-name"} {
		path := "testdata/forged/" + name + ".json"
		_, err := Replay(t.Context(), path)
		require.Error(t, err, name)
		requireInPython(t, "invalid", path)
	}
	const hidden = "testdata/forged/replay-hidden-assume.json"
	report, err := Replay(t.Context(), hidden)
	require.NoError(t, err)
	require.Equal(t, []string{"assume x = y"}, report.Claims[0].Hypotheses)
	require.Contains(t, report.Claims[0].Text, "\nassume x = y\n")
	requireInPython(t, "invalid", hidden)
}

func TestBothCheckersRefuseAnEquationWithAnEndlessAbbreviation(t *testing.T) {
	for _, lines := range []string{`show V(1) = 0`, `for t in 0..n: invariant V(t) = 0\nshow 0 <= 0`} {
		path := written(t, []byte(`{"format": "vicheck-proof/2", "parameters": [{"name": "n", "range": "1.."}],
			"claim": "claim a/b\nparam n = 1..\nV(k) = V(k)\n`+lines+`",
			"theorems": [{"defined": {}, "conclusion": {"identity": {"weights": ["1"]}}}]}`))
		_, err := Replay(t.Context(), path)
		require.ErrorContains(t, err, "one uses itself", lines)
		requireInPython(t, "invalid", path)
	}
}

func TestThePythonCheckerReadsTheSpellingsOfEarlierFiles(t *testing.T) {
	requireInPython(t, "proved", edited(t, storedProof, "<= c*|x - y|", "≤ √4·c×‖x − y‖÷2"))
	rounded := `{"format": "vicheck-proof/1", "claim": "claim a/b\npoint x\nshow ‖x‖² ≤ √2·⟨x, x⟩", "parameters": [],
		"proofs": [{"factor": "1", "weights": ["1"], "multipliers": []}], "cases": []}`
	verdict, notes := pythontest.Verdict(t, written(t, []byte(rounded)))
	require.Equal(t, "proved", verdict)
	require.Contains(t, notes, "rounded")
}
