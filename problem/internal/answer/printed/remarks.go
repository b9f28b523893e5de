package printed

import (
	"slices"
	"strings"

	"github.com/vicheck/vicheck/problem/internal/source"
)

// keepRemarks keeps the lines that hold no entry, and the comments that end the others.
func (s *reader) keepRemarks() {
	for at, text := range s.Lines() {
		if s.EntryFrom(at) == s.EntryFrom(at+len(text)) {
			remark := s.AddRemark(s.Source, source.Field{At: at, Text: text})
			if remark != nil && remark.Entry >= 0 {
				remark.Entry = s.entryUnder(line{start: at, text: text}, remark.Entry)
			}
		} else if i := strings.Index(text, " # "); i >= 0 {
			s.AddRemark(s.Source, source.Field{At: at + i, Text: text[i:]})
		}
	}
}

// entryUnder returns the entry below the first cell of a header that is not empty, or −1. The row starts at next.
func (s *reader) entryUnder(header line, next int) int {
	row := s.lineAt(s.Spans[next].Start)
	for _, separator := range ";\t," {
		above, below := s.fields(header, separator), s.fields(row, separator)
		if len(above) < 2 || len(below) < 2 {
			continue
		}
		j := slices.IndexFunc(above, func(c cell) bool { return c.text != "" })
		if j < 0 || j >= len(below) || !below[j].isNumber() {
			return -1
		}
		return s.EntryFrom(below[j].start+1) - 1
	}
	return next
}
