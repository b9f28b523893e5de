package labels

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/vicheck/vicheck/problem/internal/answer"
	"github.com/vicheck/vicheck/problem/internal/fault"
)

// Doubt returns a caution if remarks speak against giving the entries to the names in the file's order, and otherwise
// nothing. A remark may be prose, so it never reorders a point or gets it refused.
func Doubt(remarks []answer.Remark, names []string) string {
	if len(remarks) == 0 || len(names) == 0 {
		return ""
	}
	const ignored = "; it is not read as labels, so the entries are taken in the file's order"
	g := newGlossary(names)
	if first, second, found := g.outOfOrder(remarks); found {
		return fmt.Sprintf("a comment or a heading names %s before %s, unlike the problem"+ignored,
			fault.Quote(names[first]), fault.Quote(names[second]))
	}
	if entry, called, found := g.misnamed(remarks); found && entry < len(names) {
		return fmt.Sprintf("a comment or a heading calls entry %d %s, but that entry is read as %s"+ignored,
			entry+1, fault.Quote(names[called]), fault.Quote(names[entry]))
	}
	return ""
}

// A glossary gives the variable for the words of a name, joined by spaces.
type glossary map[string]int

// word cuts x[1,2], x_1_2 and x1,2 alike.
var word = regexp.MustCompile(`[\pL\pM]+|\pN+`)

// mostWords bounds the search at each word of a remark.
const mostWords = 8

func wordsOfName(name string) string {
	return strings.Join(word.FindAllString(unit.ReplaceAllString(name, ""), -1), " ")
}

// newGlossary leaves out the names that are numbers, which a remark may hold for any reason.
func newGlossary(names []string) glossary {
	g := glossary{}
	for j, name := range names {
		key := wordsOfName(name)
		if !strings.ContainsFunc(key, unicode.IsLetter) {
			continue
		}
		g[key] = j
		if _, taken := g[folded(key)]; !taken {
			g[folded(key)] = j
		}
	}
	return g
}

// find goes by letter case only where that tells two names apart.
func (g glossary) find(key string) (j int, found bool) {
	if j, found = g[key]; !found {
		j, found = g[folded(key)]
	}
	return j, found
}

// mentions returns the variables that a text names, taking the longest name at each word.
func (g glossary) mentions(text string) (variables []int) {
	for words := word.FindAllString(text, -1); len(words) > 0; {
		n := min(len(words), mostWords)
		for ; n > 0; n-- {
			if j, found := g.find(strings.Join(words[:n], " ")); found {
				variables = append(variables, j)
				break
			}
		}
		words = words[max(n, 1):]
	}
	return variables
}

// outOfOrder looks at where each variable is first named, in one remark and then in all together.
func (g glossary) outOfOrder(remarks []answer.Remark) (first, second int, found bool) {
	var lists [][]int
	for _, r := range remarks {
		lists = append(lists, g.mentions(r.Text))
	}
	for _, list := range append(lists, slices.Concat(lists...)) {
		seen, last := map[int]bool{}, 0
		for _, j := range list {
			if j < last && !seen[j] {
				return last, j, true
			}
			seen[j], last = true, max(last, j)
		}
	}
	return 0, 0, false
}

// misnamed looks for a remark that is just a name, beside the entry of another variable.
func (g glossary) misnamed(remarks []answer.Remark) (entry, called int, found bool) {
	inList := false // of names above the point, the last of which happens to be next to the first entry
	for _, r := range remarks {
		key := wordsOfName(strings.TrimRight(r.Text, " */"))
		j, isName := g.find(key)
		if isName && r.Entry >= 0 && r.Entry != j && !inList && key != "x" { // x is the whole point, too
			return r.Entry, j, true
		}
		inList = isName && r.Entry < 0
	}
	return 0, 0, false
}
