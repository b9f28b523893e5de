package printed

import (
	"fmt"
	"math/big"
	"regexp"
	"sort"
	"strings"

	"github.com/vicheck/vicheck/problem/internal/answer"
	"github.com/vicheck/vicheck/problem/internal/source"
)

// MATLAB and Octave print a variable's name and a common factor on lines of their own, and cut a long row into parts:
//
//	x =
//	   1.0e+03 *
//	  Columns 1 through 2
//	    0.0028   -0.0001
//
// A file may hold several variables. A name or a factor holds for the entries below it, up to the next name.

var (
	commonFactor = regexp.MustCompile(`^\s*(?:Common scale factor is\s+(\S+)|(1\.0+e[+-]\d+)\s+\*)\s*$`)
	columnsNote  = regexp.MustCompile(`^\s*Columns? \d+(?: (?:through|and) \d+)?:?\s*$`)
)

// A block starts at a name or a factor, and ends at the next.
type block struct {
	start   int
	name    string
	factor  *big.Rat // or nil
	entries []cell
}

// A display is what stands around the numbers.
type display struct {
	blocks  []block
	wrapped bool // a row is printed in parts
}

// cutDisplay also returns the other lines.
func (s *reader) cutDisplay(lines []line) (d display, rest []line) {
	d.blocks, rest = []block{{}}, lines[:0]
	for _, l := range lines {
		if strings.ContainsAny(l.text, "C*") { // the patterns are slow
			if match := commonFactor.FindStringSubmatch(l.text); match != nil {
				factor := s.Finite(source.Field{At: l.start, Text: match[1] + match[2]})
				d.blocks = append(d.blocks, block{start: l.start, name: d.blocks[len(d.blocks)-1].name, factor: factor})
				continue
			}
			if columnsNote.MatchString(l.text) {
				d.wrapped = true
				continue
			}
		}
		if l.label != "" {
			d.blocks = append(d.blocks, block{start: l.start, name: l.label})
		}
		if l.hasContent() {
			rest = append(rest, l)
		}
	}
	return d, rest
}

// fill shares out the point's cells, and returns the blocks that get any.
func (s *reader) fill(blocks []block, point []cell) (filled []block) {
	for k, b := range blocks {
		n := len(point)
		if k+1 < len(blocks) {
			n = sort.Search(n, func(i int) bool { return point[i].start >= blocks[k+1].start })
		}
		b.entries, point = point[:n], point[n:]
		if n > 0 {
			filled = append(filled, b)
		} else if b.factor != nil {
			s.Fail(b.start, "this common factor has no entries below it")
		}
	}
	return filled
}

// blockLabels calls each entry by its variable's name, with an index if that is a vector.
func blockLabels(blocks []block) answer.Labels {
	list := answer.Labels{Role: answer.Beside}
	for _, b := range blocks {
		for i := range b.entries {
			text := b.name
			if len(b.entries) > 1 {
				text = fmt.Sprintf("%s[%d]", b.name, i+1)
			}
			list.Texts = append(list.Texts, text)
		}
	}
	return list
}
