package labels

import (
	"slices"
	"strconv"
	"strings"

	"github.com/vicheck/vicheck/problem/internal/answer"
	"github.com/vicheck/vicheck/problem/internal/fault"
)

// A numbered label is cut into its numbers and the rest: x[2] is "x#" and 2.
type numbered struct {
	stem    string
	numbers []int
}

var ordinals = []string{"first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"}

func cut(text string) (n numbered) {
	word := loosest(text)
	if i := slices.Index(ordinals, word); i >= 0 {
		return numbered{"#th", []int{i + 1}}
	}
	var stem strings.Builder
	for i := 0; i < len(word); {
		end := len(word) - len(strings.TrimLeft(word[i:], "0123456789"))
		if end == i {
			stem.WriteByte(word[i])
			i++
			continue
		}
		number, _ := strconv.Atoi(word[i:end]) // too long a one becomes the largest
		n.numbers, i = append(n.numbers, number), end
		stem.WriteByte('#')
	}
	n.stem = stem.String()
	if suffix := strings.TrimPrefix(n.stem, "#"); suffix == "st" || suffix == "nd" || suffix == "rd" {
		n.stem = "#th"
	}
	return n
}

func isIndexed(text string) bool { return cut(text).numbers != nil }

// isCount reports the labels 0, 1, 2, … or 1, 2, 3, ….
func isCount(texts []string) bool {
	first := 1
	if len(texts) > 0 && texts[0] == "0" {
		first = 0
	}
	for i, text := range texts {
		if text != strconv.Itoa(first+i) {
			return false
		}
	}
	return true
}

// The stems that tell a game's two players apart.
var rowStems, columnStems = []string{"x#", "p#", "r#", "row#"}, []string{"y#", "q#", "c#", "col#", "column#"}

// byNumber honours labels that number all the entries, from 0 or from 1, under one
// stem or under one for each player of a game.
func byNumber(texts []string, v Variables) Match {
	if len(texts) == 0 {
		return Match{}
	}
	type group struct{ numbers, entries []int }
	var stems []string
	groups := map[string]*group{}
	for i, text := range texts {
		n := cut(text)
		if groups[n.stem] == nil {
			stems, groups[n.stem] = append(stems, n.stem), &group{}
		}
		if len(n.numbers) != 1 || len(stems) > 2 {
			return Match{}
		}
		g := groups[n.stem]
		g.numbers, g.entries = append(g.numbers, n.numbers[0]), append(g.entries, i)
	}
	if len(stems) == 2 {
		if slices.Contains(columnStems, stems[0]) {
			slices.Reverse(stems)
		}
		if v.RowStrategies == 0 || !slices.Contains(rowStems, stems[0]) || !slices.Contains(columnStems, stems[1]) {
			return Match{}
		}
		if g := groups[stems[0]]; len(g.entries) != v.RowStrategies {
			refuse("labels like %s are on %s, but the row player has %d strategies", fault.Quote(texts[g.entries[0]]), fault.Entries(len(g.entries)), v.RowStrategies)
		}
	}
	var entry []int
	for _, stem := range stems {
		g := groups[stem]
		first, placed := slices.Min(g.numbers), slices.Repeat([]int{-1}, len(g.entries))
		for k, number := range g.numbers {
			if first > 1 || number-first >= len(placed) || placed[number-first] >= 0 {
				return Match{}
			}
			placed[number-first] = g.entries[k]
		}
		entry = append(entry, placed...)
	}
	return Match{Entry: entry}
}

// refuseDisorder refuses labels that could not be honoured, if they speak against the file's order.
func refuseDisorder(l answer.Labels, v Variables) {
	if text, repeats := firstRepeat(l.Texts); repeats && text != "" && (l.Role == answer.Key || isIndexed(text)) {
		refuse(repeatedLabel, fault.Quote(text))
	}
	const advice = "; give the problem \"variables\" with these names, or number the entries from 0 or 1 without a gap"
	last, isAxes := map[string]int{}, true
	cuts := make([]numbered, len(l.Texts))
	for i, text := range l.Texts {
		n := cut(text)
		cuts[i], isAxes = n, isAxes && (n.stem == "x" || n.stem == "y" || n.stem == "z")
		if before, seen := last[n.stem]; seen && n.numbers != nil && slices.Compare(cuts[before].numbers, n.numbers) >= 0 {
			refuse("the label %s comes after %s, so the order of the entries is not clear"+advice, fault.Quote(text), fault.Quote(l.Texts[before]))
		}
		last[n.stem] = i
	}
	// Years may skip; an index that starts at 0 or 1, or is a bare number, may not.
	isIndex := len(last) == 1 && !slices.ContainsFunc(cuts, func(n numbered) bool { return len(n.numbers) != 1 }) &&
		(cuts[0].numbers[0] <= 1 || cuts[0].stem == "#")
	for i := 1; i < len(cuts); i++ {
		switch {
		case isAxes && cuts[i].stem < cuts[i-1].stem:
			refuse("the label %s comes after %s, so the order of the entries is not clear"+advice, fault.Quote(l.Texts[i]), fault.Quote(l.Texts[i-1]))
		case isIndex && cuts[i].numbers[0] != cuts[i-1].numbers[0]+1:
			refuse("the labels skip from %s to %s, but each of the %d variables needs an entry"+advice, fault.Quote(l.Texts[i-1]), fault.Quote(l.Texts[i]), v.Count)
		}
	}
}
