package answer

import (
	"sort"
	"strings"
	"unicode"

	"github.com/vicheck/vicheck/problem/internal/source"
)

// A Remark is a comment or a heading. It orders no entries, but it may show that they are in another order.
type Remark struct {
	Text  string
	Entry int // the entry that it stands next to, or −1
}

// A Span is the bytes of a file from Start up to End.
type Span struct{ Start, End int }

// AddRemark keeps a text of the file and returns it, or returns nil if it has no letter. The Spans must be complete.
func (a *Answer) AddRemark(s *source.Source, f source.Field) *Remark {
	if !strings.ContainsFunc(f.Text, unicode.IsLetter) {
		return nil
	}
	s.Keep(len(f.Text), f.At) // looking for names is slow
	a.Remarks = append(a.Remarks, Remark{f.Text, a.entryBeside(s, f)})
	return &a.Remarks[len(a.Remarks)-1]
}

// EntryFrom returns the first entry that starts at the offset or later, or the number of entries if none does.
func (a *Answer) EntryFrom(at int) int {
	return sort.Search(len(a.Spans), func(k int) bool { return a.Spans[k].Start >= at })
}

// entryBeside returns the entry that only punctuation parts from a remark, or −1. One on the same line comes first.
func (a *Answer) entryBeside(s *source.Source, remark source.Field) int {
	next := a.EntryFrom(remark.At)
	leads := func(between string) bool {
		rest := strings.TrimLeft(s.Text[remark.At+len(remark.Text):], between)
		return next < len(a.Spans) && len(s.Text)-len(rest) == a.Spans[next].Start
	}
	trails := next > 0 && len(strings.TrimRight(s.Text[:remark.At], " \t,;])")) == a.Spans[next-1].End
	switch {
	case trails && !leads(" \t"):
		return next - 1
	case leads(" \t\n,;[("):
		return next
	}
	return -1
}
