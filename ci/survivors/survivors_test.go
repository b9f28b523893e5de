package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const sample = `package sample

type span struct{ lo, hi int }

func (s span) Plus(t span) span  { return span{s.lo + t.lo, s.hi} }
func (s span) Minus(t span) span { return t }

func twice(s span) int { return s.Plus(s).lo }

func small(x int) bool { return x < 10 }

func climb(x int) int {
	for x != 7 {
		x++
	}
	return x
}
`

const sampleTests = `package sample

import "testing"

func TestTwice(t *testing.T) {
	if twice(span{3, 4}) != 6 || climb(5) != 7 {
		t.Fail()
	}
}

func TestSmall(t *testing.T) {
	if !small(9) || small(11) {
		t.Fail()
	}
}

func TestAlwaysFails(t *testing.T) {
	small(10)
	t.Fail()
}
`

// sampleModule has one trusted package, one that is not, and the true package of switches.
func sampleModule(t *testing.T) options {
	root := t.TempDir()
	require.NoError(t, os.CopyFS(root, fstest.MapFS{
		"go.mod":                {Data: []byte("module github.com/vicheck/vicheck\n\ngo 1.26.0\n")},
		trustedPage:             {Data: []byte("## The trusted base\n\n| A part | `sample` | 0 |\n")},
		"sample/sample.go":      {Data: []byte(sample)},
		"sample/sample_test.go": {Data: []byte(sampleTests)},
		"finder/finder.go":      {Data: []byte(strings.Replace(sample, "sample", "finder", 1))},
	}))
	require.NoError(t, os.CopyFS(filepath.Join(root, "ci", "survivors", "toggle"), os.DirFS("toggle")))
	root, err := filepath.EvalSymlinks(root)
	require.NoError(t, err)
	return options{root: root, work: t.TempDir(), share: 1}
}

func put(t *testing.T, o options, file, text string) {
	path := filepath.Join(o.root, file)
	require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o755))
	require.NoError(t, os.WriteFile(path, []byte(text), 0o644))
}

// listed runs the tool, and returns its list and the number of tests that it ran.
func listed(t *testing.T, o options, fault string) (list string, runs int) {
	journal := filepath.Join(o.work, "journal.jsonl")
	before, _ := os.ReadFile(journal) // there is none at first
	var out strings.Builder
	if err := run(t.Context(), o, &out); fault == "" {
		require.NoError(t, err)
	} else {
		require.ErrorContains(t, err, fault)
	}
	after, err := os.ReadFile(journal)
	require.NoError(t, err)
	return out.String(), strings.Count(string(after[len(before):]), "\n")
}

const boundaryTest = `package sample
import "testing"
const edge = 12
func TestEdge(t *testing.T) { if small(edge) { t.Fail() } }
`

const sampleExplanations = `sample/sample.go
  wording: Nobody reads
  the upper end.
    span.Plus: s.hi ⇒ s.lo
  limit: It moves the limit by one.
    small: x < 10 ⇒ reversed if equal
`

func TestEachFateAndResuming(t *testing.T) {
	o := sampleModule(t)
	put(t, o, "sample/edge_test.go", boundaryTest)
	list, _ := listed(t, o, "9 mutants need a test")
	assert.Contains(t, list, "9 mutants, 0 killed, 0 endless, 0 survived, 1 unreached, 8 open\n")

	o.patience = time.Minute
	list, _ = listed(t, o, "2 mutants need a test")
	assert.Contains(t, list, `survived  sample/sample.go:5 span.Plus: s.hi ⇒ s.lo
unreached sample/sample.go:10 small: x < 10 ⇒ reversed if equal
9 mutants, 6 killed, 1 endless, 1 survived, 1 unreached, 0 open
`)

	put(t, o, explainedFolder+"/sample.txt", sampleExplanations)
	list, runs := listed(t, o, "")
	assert.Contains(t, list, "alive and explained, 0 equivalent, 0 cautious, 1 wording, 1 limit,")
	assert.Zero(t, runs)

	put(t, o, "sample/edge_test.go", strings.Replace(boundaryTest, "12", "10", 1))
	list, runs = listed(t, o, "1 mutants need a test")
	assert.Contains(t, list, "killed    sample/sample.go:10 small: x < 10 ⇒ reversed if equal (but "+explainedFolder+
		"/sample.txt:6 explains it)\n")
	assert.Equal(t, 2, runs, "only the changed test runs, without the mutant and with it")

	put(t, o, "sample/sample.go", "\n"+strings.Replace(sample, "x < 10", "x <= 9", 1))
	list, runs = listed(t, o, "1 mutants need a test")
	assert.Contains(t, list, "gone      sample/sample.go small: x < 10 ⇒ reversed if equal (but ")
	assert.Equal(t, 4+3, runs, "each test runs on the true code, and only the mutants of small are tried again")
}

func TestAMalformedExplanationIsRefused(t *testing.T) {
	for text, fault := range map[string]string{
		"a.go\n    f: 1 ⇒ 0":                           "x.txt:2: no reason",
		"a.go\n  limit: One more.\nb.go\n    f: 1 ⇒ 0": "x.txt:4: no reason",
		"a.go\n  harmless: It is.\n    f: 1 ⇒ 0":       "x.txt:2: a reason starts with",
		"a.go\n  limit\n    f: 1 ⇒ 0":                  "x.txt:2: a reason starts with",
	} {
		assert.ErrorContains(t, explanations{}.read("x.txt", text), fault)
	}
}

func TestASampleHasItsShareAndLiesInEveryLargerOne(t *testing.T) {
	all := make([]mutant, 1000)
	for i := range all {
		all[i] = mutant{id: i + 1, change: strings.Repeat("x", i)}
	}
	tenth, err := options{share: 0.1}.choose(all)
	require.NoError(t, err)
	half, err := options{share: 0.5}.choose(all)
	require.NoError(t, err)
	assert.InDelta(t, 100, len(tenth), 30)
	assert.InDelta(t, 500, len(half), 50)
	assert.Subset(t, half, tenth)
}
