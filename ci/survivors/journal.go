package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"time"
)

// A result is how one run of one test ended.
type result string

const (
	notRun  result = ""
	passed  result = "passed"
	failed  result = "failed"
	stopped result = "stopped" // at the limit on time or memory
)

// An entry is one run of one test.
type entry struct {
	Mutant  string // its key; for a run on the true code, a digest of the whole base
	Test    string
	Version string // of the test
	Result  result
	Cost    time.Duration
}

// A journal has a line for each run, so that a later command goes on where an earlier one stopped. A death stands
// until the mutated function changes, and a pass until that function or the test does.
type journal struct {
	file    *os.File
	entries map[string]map[string]entry // by mutant and test
}

func openJournal(work string) (*journal, error) {
	name := filepath.Join(work, "journal.jsonl")
	file, err := os.OpenFile(name, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o644)
	if err != nil {
		return nil, err
	}
	j := &journal{file: file, entries: make(map[string]map[string]entry)}
	lines, err := os.ReadFile(name)
	if err != nil {
		return nil, err
	}
	for line := range bytes.Lines(lines) {
		var e entry
		if err := json.Unmarshal(line, &e); err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		j.remember(e)
	}
	return j, nil
}

func (j *journal) remember(e entry) {
	if j.entries[e.Mutant] == nil {
		j.entries[e.Mutant] = make(map[string]entry)
	}
	j.entries[e.Mutant][e.Test] = e
}

func (j *journal) add(e entry) error {
	j.remember(e)
	return json.NewEncoder(j.file).Encode(e)
}

// run returns the run of the present version of t on a mutant. Its result is notRun if there is none.
func (j *journal) run(key string, t *test) entry {
	if e := j.entries[key][t.String()]; e.Version == t.version {
		return e
	}
	return entry{}
}

// killer returns the run that killed a mutant, if there is one.
func (j *journal) killer(key string) (entry, bool) {
	for _, e := range j.entries[key] {
		if e.Result != passed {
			return e, true
		}
	}
	return entry{}, false
}
