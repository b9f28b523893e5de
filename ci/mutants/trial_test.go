package main

import (
	"bytes"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/props"
	"github.com/vicheck/vicheck/props/claims"
)

// toyModule has a claim on Half, a baseline on Third and a test of Quarter.
var toyModule = map[string]string{
	"go.mod": "module toy\n\ngo 1.22\n",
	"part/part.go": "package part\r\n\r\nconst unused = 17\r\n\r\n" + `
func Half(x int) int { return x / 2 }

func Third(x int) (third int) {
	third = x / 3
	return
}

func Quarter(x *int) { *x /= 4 }

var Fifth = func(x int) int { return x / 5 }
`,
	"part/part_test.go": `package part

import "testing"

func TestQuarter(t *testing.T) {
	x := 12
	if Quarter(&x); x != 3 {
		t.Error(x)
	}
}
`,
	"main.go": `package main

import (
	"os"
	"toy/part"
)

func main() {
	outcome := "survived"
	switch claim := os.Args[2] == "claim"; {
	case claim && part.Half(12) < 0:
		outcome = "inconclusive"
	case claim && part.Half(12) > 6, !claim && (part.Third(12) != 4 || part.Half(12) == -2):
		outcome = "killed"
	}
	os.Stdout.WriteString("{\"outcome\": \"" + outcome + "\"}")
}
`,
}

func toyTrial(t *testing.T, files map[string]string) trial {
	root := t.TempDir()
	for name, content := range files {
		require.NoError(t, os.MkdirAll(filepath.Dir(filepath.Join(root, name)), 0o700))
		require.NoError(t, os.WriteFile(filepath.Join(root, name), []byte(content), 0o600))
	}
	registry := []props.Claim{{Info: props.Info{ID: "toy/half", Identity: true}}}
	return trial{workshop{root, t.TempDir(), "."}, options{workers: 2, timeout: time.Minute}, registry, io.Discard}
}

func TestEachOutcomeIsReportedAsWhatItIs(t *testing.T) {
	cases := []struct {
		name, old, new string
		want           outcome
		by             string
		status         int
	}{
		{"claim", "x / 2", "x", killed, "claim toy/half", exitKilled},
		{"baseline", "x / 3", "x / 6", killed, "baseline", exitKilled},
		{"test", "/= 4", "/= 2", killed, "test part", exitKilled},
		{"killed-after-doubt", "x / 2", "-2", killed, "baseline", exitKilled},
		{"doubt", "x / 2", "-1", inconclusive, "claim toy/half", exitUndecided},
		{"claim-panics", "x / 2", "x / (x - 12)", crashed, "claim toy/half", exitUndecided},
		{"test-panics", "/= 4", "/= *x - 12", crashed, "test part", exitUndecided},
		{"untested", "x / 5", "x", survived, "", exitFailed},
		{"runs-in-place-of-the-body", "*x /= 4", "*x >>= 2", survived, "", exitFailed},
		{"wrong-type", "x / 2", `"half"`, notCompiled, "", exitFailed},
		{"syntax", "x / 2", "x /", notCompiled, "", exitFailed},
		{"gone", "x / 7", "x", stale, "", exitFailed},
		{"ambiguous", "x /", "x *", stale, "", exitFailed},
		{"outside", "17", "18", stale, "", exitFailed},
	}
	var mutants []mutant
	for _, c := range cases {
		mutants = append(mutants, mutant{name: "toy/" + c.name, file: "part/part.go", old: c.old, new: c.new, claims: "toy"})
	}
	toy := toyTrial(t, toyModule)
	r, err := toy.run(t.Context(), mutants)
	require.NoError(t, err)
	for i, c := range cases {
		got := r.Mutants[i]
		assert.Equal(t, c.want, got.Outcome, "%s: %s", c.name, got.Detail)
		assert.Equal(t, c.by, got.String(), c.name)
		assert.Equal(t, c.status, report{Mutants: []result{got}}.status(), c.name)
	}
	assert.Len(t, r.Mutants[0].Attempts, 1, "a kill ends the attempts")
	assert.Equal(t, &score{Mutants: len(cases), Killed: 4, ByClaim: 1, ByBaseline: 2, ByTest: 1}, r.Score)
	assert.Empty(t, r.idleIdentities(toy.registry))
	assert.Equal(t, []string{"toy/half"}, report{Mutants: r.Mutants[1:]}.idleIdentities(toy.registry))

	var text bytes.Buffer
	require.NoError(t, r.print(&text))
	assert.Contains(t, text.String(), "4 of 14 mutants killed: 1 by a claim, 2 by the baseline, 1 by a test.\nsurvived: 2\n")

	toy.timeout = time.Nanosecond
	assert.Equal(t, timedOut, toy.attempt(t.Context(), check{byTest, "part"}, "toy/test", toy.options).Outcome)

	source, err := os.ReadFile(filepath.Join(toy.root, "part", "part.go"))
	require.NoError(t, err)
	assert.Equal(t, toyModule["part/part.go"], string(source))
	entries, _ := os.ReadDir(filepath.Join(toy.root, "part"))
	assert.Len(t, entries, 2)
}

func TestABrokenTreeKillsNothing(t *testing.T) {
	toy := toyTrial(t, toyModule)
	mutants := []mutant{{name: "toy/fifth", file: "part/part.go", old: "x / 5", new: "x", claims: "toy"}}
	for quotient, want := range map[string]string{"x / 1": "does not pass claim toy/half", "y / 2": "does not build"} {
		source := bytes.Replace([]byte(toyModule["part/part.go"]), []byte("x / 2"), []byte(quotient), 1)
		require.NoError(t, os.WriteFile(filepath.Join(toy.root, "part", "part.go"), source, 0o600))
		_, err := toy.run(t.Context(), mutants)
		assert.ErrorContains(t, err, "the unmutated tree "+want)
	}
}

func TestAPanicInAPropertyIsACrash(t *testing.T) {
	output := "--- FAIL: TestSum (0.00s)\n    sum_test.go:9: [rapid] panic after 0 tests: index out of range\n"
	assert.Equal(t, crashed, readTests(output, io.EOF).Outcome)
}

func TestProbePassesATrueClaim(t *testing.T) {
	var stdout bytes.Buffer
	require.Zero(t, probe([]string{"claim", claims.All()[0].ID, "1"}, &stdout, io.Discard))
	var a attempt
	require.NoError(t, json.Unmarshal(stdout.Bytes(), &a))
	assert.Equal(t, survived, a.Outcome)
}

func TestCommandLine(t *testing.T) {
	var stdout, stderr bytes.Buffer
	assert.Equal(t, exitUsage, run(t.Context(), []string{"gate/leak"}, &stdout, &stderr))
	assert.Contains(t, stderr.String(), "did you mean gate/leaks?")

	require.Equal(t, exitKilled, run(t.Context(), []string{"--list", "--json", "num", "gate/leaks"}, &stdout, &stderr))
	var r report
	require.NoError(t, json.Unmarshal(stdout.Bytes(), &r))
	require.Len(t, r.Mutants, 2)
	assert.Equal(t, "gate/leaks", r.Mutants[1].Name)
}
