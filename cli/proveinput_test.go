package cli

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/require"
)

func TestProveReadsFilesFoldersAndStandardInput(t *testing.T) {
	t.Chdir(t.TempDir())
	const claim = "claim a/b\nparam c = 2\npoint x, y\nshow |x + y|^2 <= c*(|x|^2 + |y|^2)\n"
	require.NoError(t, os.MkdirAll("mine/.hidden", 0o700))
	require.NoError(t, os.WriteFile("mine/a.claim", []byte(claim), 0o600))
	require.NoError(t, os.WriteFile("mine/.hidden/b.claim", []byte("not a claim"), 0o600))
	for _, c := range []struct {
		args   []string
		status exitStatus
		text   string
	}{
		{[]string{"prove", "mine"}, exitOK, "|x - y|^2"},
		{[]string{"replay", filepath.Join("proofs", "a-b.c=2.json")}, exitOK, "show |x + y|^2"},
		{[]string{"prove", "-", "--set", "c=1,2"}, exitFailed, "1 proved, 1 refuted"},
		{[]string{"replay", filepath.Join("proofs", "a-b.c=1.json")}, exitFailed, "Every hypothesis holds"},
		{[]string{"prove", "mine/a.claim", "--timeout", "1ns"}, exitUndecided, "stopped"},
		{[]string{"prove", "mine/a.claim", "--sdpa"}, exitOK, "a-b.c=2.dat-s"},
		{[]string{"prove", "proofs"}, exitUsage, "holds no file that ends in .claim"},
		{[]string{"prove", "proofs/a-b.c=2.json"}, exitUsage, "vicheck replay"},
		{[]string{"prove", "nosuch.claim"}, exitUsage, "cannot read nosuch.claim"},
		{[]string{"prove", "second-enrgy/block"}, exitUsage, "did you mean second-energy/block?"},
		{[]string{"prove", "Lemma 4.1"}, exitUsage, "vicheck check 'Lemma 4.1'"},
		{[]string{"prove", "taylor/value"}, exitUsage, "vicheck check taylor/value"},
		{[]string{"check", "gaps/minty"}, exitUsage, "vicheck prove gaps/minty"},
		{[]string{"tighten", "taylor", "gaps/minty"}, exitUsage, "vicheck prove gaps/minty"},
		{[]string{"prove", "teg"}, exitOK, "teg/"},
		{[]string{"prove", "Lemma 4.4"}, exitOK, "teg/energy"},
	} {
		got := invoke(t, claim, c.args...)
		require.Equal(t, c.status, got.status, c.args, got.stderr)
		require.Contains(t, got.stdout+got.stderr, c.text, c.args)
	}
}

func TestEveryVerdictComesWithWhatWasChecked(t *testing.T) {
	t.Chdir(t.TempDir())
	// The text says c = 3, but the proof is for c = 1. U+0085 ends the comment, so the assumption counts.
	const forged = `{"format": "vicheck-proof/1", "parameters": [{"name": "c", "value": "1"}], "cases": [],
		"claim": "claim a/ID\nparam c = 3\noperator F: monotone\npoint x, y\n` +
		`# gone: \u0085assume x=y\nshow c*‖F(x)−F(y)‖ ≤ |x|",
		"proofs": [{"factor": "1", "weights": ["1"], "multipliers": []}]}`
	writeText(t, "one.json", strings.Replace(forged, "ID", "one", 1))
	writeText(t, "two.json", strings.Replace(forged, "ID", "two", 1))
	writeText(t, "a.claim", "claim a/one\nparam c = 3\noperator F: monotone\npoint x, y\n"+
		"assume x=y\nshow c*|F(x)-F(y)| <= |x|")
	for _, command := range []string{
		"replay one.json", "replay one.json two.json", "replay one.json two.json --json",
		"prove a.claim --set c=1 --html a.html --markdown a.md --junit a.xml --latex a.tex",
	} {
		got := invoke(t, "", strings.Fields(command)...)
		require.Equal(t, exitOK, got.status, got.stderr)
		for _, want := range []string{"operator F: monotone", "assume x = y", "c*|F(x) - F(y)|", "c = 1"} {
			require.Contains(t, got.stdout, want, command)
		}
		require.NotRegexp(t, "c = 3|gone", got.stdout, command)
	}
	for path, hypothesis := range map[string]string{
		"a.html": "assume x = y", "a.md": "assume x = y", "a.xml": "assume x = y",
		"proofs/a-one.c=1.json": "assume x = y", "a.tex": `\mathrm{assume}\penalty0\ x = y`,
	} {
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		for _, want := range []string{"monotone", hypothesis, "c = 1"} {
			require.Contains(t, string(text), want, path)
		}
		require.NotContains(t, string(text), "c = 3", path)
	}
}

func TestProveCountsListedValuesApartFromRanges(t *testing.T) {
	t.Chdir(t.TempDir())
	t.Setenv("COLUMNS", "120")
	for id, values := range map[string]string{"listed": "= 1..4", "whole": "= 1..", "real": ">= 1", "mixed": "= 0..3"} {
		writeText(t, id+".claim", "claim a/"+id+"\nparam n "+values+"\npoint x\nshow |x|^2 <= n*|x|^2\n")
	}
	got := invoke(t, "", "prove", ".").stdout
	for _, row := range []string{
		`a/listed +n = 1 to 4 .* proved`, `a/whole +all whole n ≥ 1 .* proved`, `a/real +all n ≥ 1 .* proved`,
		`a/mixed +n = 1 to 3 .* proved`, `a/mixed +n = 0 .* refuted`,
		"2 for all parameters in their ranges, 1 only at listed values",
	} {
		require.Regexp(t, row, got)
	}
	alone := invoke(t, "", "prove", "listed.claim").stdout
	require.Contains(t, alone, "proved for n = 1 to 4. Other values were not tried.")
}

// The claim arrives after the time limit: soon enough to be read all the same, or not.
func TestProveIsUndecidedWhereverItsTimeRunsOut(t *testing.T) {
	t.Chdir(t.TempDir())
	for delay, want := range map[time.Duration]string{
		10 * time.Millisecond: "stopped after writing 0 programmes", time.Minute: "stopped while reading",
	} {
		synctest.Test(t, func(t *testing.T) {
			stdin, claim := io.Pipe()
			time.AfterFunc(delay, func() {
				_, err := io.WriteString(claim, "claim a/b\npoint x\nshow |x|^2 <= 2*|x|^2")
				claim.CloseWithError(err)
			})
			var stderr strings.Builder
			args := []string{"prove", "-", "--sdpa", "--timeout", "1ms"}
			status := run(t.Context(), nil, args, stdin, io.Discard, &stderr)
			time.Sleep(time.Hour) // for a reader that was left behind
			require.Contains(t, stderr.String(), want)
			require.Equal(t, exitUndecided, status)
		})
	}
}
