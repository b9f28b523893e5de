package main

import (
	"fmt"
	"io"
	"maps"
	"slices"
)

// report lists the mutants that are alive with no explanation, or dead in spite of one, and returns their number. Then
// it counts each fate, and each kind of reason.
func (h *hunt) report(out io.Writer, mutants []mutant, known explanations) (findings int) {
	byFate, byExcuse := make(map[fate]int), make(map[excuse]int)
	for _, m := range mutants {
		f := h.fate(m)
		byFate[f]++
		entry, isExplained := known[m.name()]
		switch {
		case isExplained && f == killed: // whether a slow mutant is endless depends on the machine
			fmt.Fprintf(out, "%-9s %s (but %s explains it)\n", f, m, entry.place)
			findings++
		case f.isDeath():
		case isExplained:
			byExcuse[entry.excuse]++
		default:
			fmt.Fprintf(out, "%-9s %s\n", f, m)
			findings++
		}
	}
	fmt.Fprintf(out, "%d mutants", len(mutants))
	for _, f := range fates {
		fmt.Fprintf(out, ", %d %s", byFate[f], f)
	}
	fmt.Fprint(out, "\nalive and explained")
	for _, e := range excuses {
		fmt.Fprintf(out, ", %d %s", byExcuse[e], e)
	}
	fmt.Fprintln(out)
	return findings
}

// reportStale lists the entries about the code whose mutants no longer exist, and returns their number.
func (known explanations) reportStale(out io.Writer, all []mutant, code []string) (findings int) {
	stale := maps.Clone(known)
	for _, m := range all {
		delete(stale, m.name())
	}
	for _, name := range slices.Sorted(maps.Keys(stale)) {
		if entry := stale[name]; len(code) == 0 || anyNames(code, entry.file) {
			fmt.Fprintf(out, "%-9s %s (but %s explains it)\n", "gone", name, entry.place)
			findings++
		}
	}
	return findings
}
