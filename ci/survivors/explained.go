package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// explainedFolder has a file for each package. Each says why the mutants that stay alive cannot falsify a verdict:
//
//	problem/read.go
//	  equivalent: The loop below does nothing
//	  on an empty list.
//	    readRows: len(rows) == 0 ⇒ false
//
// A line at the margin names a source file. A reason is indented by two spaces, and its mutants by four.
const explainedFolder = "ci/survivors/explained"

// An excuse is the kind of a reason. The manual defines each.
type excuse string

var excuses = []excuse{"equivalent", "cautious", "wording", "limit", "margin", "system"}

// An explanation is the entry of one mutant.
type explanation struct {
	file   string // of the mutant
	excuse excuse
	place  string // of the entry
}

// explanations are found by the mutant's name.
type explanations map[string]explanation

func readExplanations(root string) (explanations, error) {
	known := make(explanations)
	files, _ := filepath.Glob(filepath.Join(root, explainedFolder, "*.txt")) // the pattern is valid
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			return nil, err
		}
		if err := known.read(explainedFolder+"/"+filepath.Base(file), string(text)); err != nil {
			return nil, err
		}
	}
	return known, nil
}

func (known explanations) read(name, text string) error {
	var entry explanation
	inReason := false
	for i, line := range strings.Split(text, "\n") {
		entry.place = fmt.Sprintf("%s:%d", name, i+1)
		words := strings.TrimSpace(line)
		isMutant := strings.HasPrefix(line, "    ")
		switch {
		case words == "":
		case !strings.HasPrefix(line, " "):
			entry.file, entry.excuse, inReason = words, "", false
		case isMutant && entry.excuse == "":
			return fmt.Errorf("%s: no reason stands above this mutant", entry.place)
		case isMutant:
			known[entry.file+" "+words], inReason = entry, false
		case !inReason:
			kind, reason, _ := strings.Cut(words, ": ")
			if !slices.Contains(excuses, excuse(kind)) || reason == "" {
				return fmt.Errorf("%s: a reason starts with one of %v, and a colon", entry.place, excuses)
			}
			entry.excuse, inReason = excuse(kind), true
		}
	}
	return nil
}
