// Package labels decides what the labels on an answer's entries mean. Labels that name
// the variables or number the entries are honoured. Those that nearly do are refused,
// since reading them by position could verify a point that the user did not mean.
package labels

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/vicheck/vicheck/problem/internal/answer"
	"github.com/vicheck/vicheck/problem/internal/fault"
)

// Variables are what labels are matched to.
type Variables struct {
	Count int
	Names []string // or nil
	// RowStrategies is how many of the variables are the row player's, if they are a game's.
	RowStrategies int
}

// A Match gives each variable its entry.
type Match struct {
	Entry  []int // nil if the labels say nothing, and the file's order holds
	ByName bool
	Note   string // what had to be ignored
}

// Reorders reports whether the entries are not in the variables' order.
func (m Match) Reorders() bool { return !slices.IsSorted(m.Entry) }

// Find matches by the lists of labels that a file has. It refuses by [fault.Refuse].
func Find(lists []answer.Labels, v Variables) Match {
	if m, ok := agreed(lists, func(l answer.Labels) Match { return byName(l.Texts, v.Names) }); ok {
		return m
	}
	meant := slices.DeleteFunc(slices.Clone(lists), func(l answer.Labels) bool { return l.Role == answer.Title })
	for _, l := range meant {
		refuseTotals(l.Texts, v)
		if v.Names != nil && !isCount(l.Texts) {
			refuseNearNames(l.Texts, v.Names)
		}
	}
	// An index that merely counts the rows, as pandas adds, yields to any other numbering.
	for _, counts := range []bool{false, true} {
		if m, ok := agreed(lists, func(l answer.Labels) Match {
			if isCount(l.Texts) != counts || isStray(l) {
				return Match{}
			}
			return byNumber(l.Texts, v)
		}); ok && (!counts || !slices.ContainsFunc(meant, isWordy)) {
			return m
		}
	}
	for _, l := range lists {
		if isStray(l) && byNumber(l.Texts, v).Reorders() {
			refuse(`the list under %s may number the entries in another order, or be about something else; `+
				`call it "variables", or remove it`, l.OwnKey)
		}
	}
	var m Match
	for _, l := range slices.DeleteFunc(meant, func(l answer.Labels) bool { return isCount(l.Texts) }) {
		refuseDisorder(l, v)
		if _, repeats := firstRepeat(l.Texts); !repeats && len(l.Texts) > 1 {
			m.Note = fmt.Sprintf("the labels %s, %s%s are not names of the problem's variables, so the entries are taken in the file's order",
				fault.Quote(l.Texts[0]), fault.Quote(l.Texts[1]), strings.Repeat(", …", min(1, len(l.Texts)-2)))
		}
	}
	return m
}

func isWordy(l answer.Labels) bool { return !isCount(l.Texts) }

// isStray reports a solver's own list that has no label such as x2. Its numbers may be those of rows, or values.
func isStray(l answer.Labels) bool {
	return l.OwnKey != "" && !slices.ContainsFunc(l.Texts, func(text string) bool { return cut(text).stem == "x#" })
}

// agreed returns the match of the lists that have one, and refuses two that differ.
func agreed(lists []answer.Labels, match func(answer.Labels) Match) (found Match, ok bool) {
	var first answer.Labels
	for _, l := range lists {
		switch m := match(l); {
		case m.Entry == nil:
		case !ok:
			found, first, ok = m, l, true
		case !slices.Equal(m.Entry, found.Entry):
			refuse("the labels that start with %s and those that start with %s put the entries in different orders; keep one list",
				fault.Quote(first.Texts[0]), fault.Quote(l.Texts[0]))
		}
	}
	return found, ok
}

func refuse(format string, args ...any) { fault.Refuse(fault.New("", format, args...)) }

// Total matches the label of a spreadsheet's totals.
var Total = regexp.MustCompile(`(?i)^(?:grand |sub-?)?(?:totals?|totale|sum|summe|somme|suma|gesamt|Σ|∑)(?:$|[ :(])`)

// TotalMessage refuses such a label.
const TotalMessage = "%s looks like a total, which is no part of the point; remove it"

func refuseTotals(texts []string, v Variables) {
	for i, text := range texts {
		isSpare := len(texts) > v.Count || i == len(texts)-1 && i > 0
		if isSpare && Total.MatchString(text) && !slices.ContainsFunc(v.Names, func(name string) bool { return loosest(name) == loosest(text) }) {
			refuse(TotalMessage, fault.Quote(text))
		}
	}
}

func firstRepeat(texts []string) (string, bool) {
	seen := make(map[string]bool, len(texts))
	for _, text := range texts {
		if seen[text] {
			return text, true
		}
		seen[text] = true
	}
	return "", false
}

// AreShuffled reports labels that are one of the lists of names, or a numbering, in another order.
func AreShuffled(texts []string, lists [][]string) bool {
	for _, names := range lists {
		if m := byName(texts, names); m.Entry != nil {
			return m.Reorders()
		}
	}
	return byNumber(texts, Variables{Count: len(texts)}).Reorders()
}
