package printed

import (
	"math/big"
	"regexp"
	"strings"
)

var (
	innermost = regexp.MustCompile(`\[[^\[\]]*\]`)
	// aroundPair is all that may stand around two printed vectors, here marked by @.
	aroundPair = func() *regexp.Regexp {
		const filler = `(?:[\s,;()\[\]]|(?:\w+\.)?(?:[aA]rray|tensor)|dtype=[\w.]+)*`
		return regexp.MustCompile(`^(?:x\s*[=:])?` + filler + `@` + filler + `(?:y\s*[=:])?` + filler + `@` + filler + `$`)
	}()
	tupleOfTuples = regexp.MustCompile(`^[(\[]\s*(\([^()\[\]]*\))\s*,\s*(\([^()\[\]]*\))\s*[)\]]$`)
)

// pair reads two vectors, as Python prints a game's strategies, and reports whether s holds that.
func (s *reader) pair() bool {
	spans := innermost.FindAllStringIndex(s.Text, 3)
	text := strings.TrimSpace(s.Text)
	if match := tupleOfTuples.FindStringSubmatchIndex(text); match != nil {
		at := strings.Index(s.Text, text)
		spans = [][]int{{at + match[2], at + match[3]}, {at + match[4], at + match[5]}}
	}
	if len(spans) != 2 || strings.ContainsAny(s.Text, `'"`) { // in quotes are names, not a strategy
		return false
	}
	around := strings.TrimSpace(s.Text[:spans[0][0]] + "@" + s.Text[spans[0][1]:spans[1][0]] + "@" + s.Text[spans[1][1]:])
	if !aroundPair.MatchString(around) || strings.Count(around, "[")+strings.Count(around, "(") != strings.Count(around, "]")+strings.Count(around, ")") {
		return false
	}
	whole := s.Text
	defer func() { s.Text, s.Labels, s.Hint = whole, nil, "" }()
	vector := func(span []int) []*big.Rat {
		// Blanking what comes before keeps the lines and columns of messages.
		s.Text = strings.Map(func(r rune) rune {
			if r == '\n' {
				return r
			}
			return ' '
		}, whole[:span[0]]) + whole[span[0]:span[1]]
		read, shift := len(s.Spans), span[1]-len(s.Text)
		entries, more := s.point()
		if more != nil {
			s.Fail(s.Spans[read+len(entries)].Start, nestedMessage)
		}
		for k := read; k < len(s.Spans); k++ { // a blank may be shorter than its character
			s.Spans[k].Start += shift
			s.Spans[k].End += shift
		}
		return entries
	}
	s.X, s.Y = vector(spans[0]), vector(spans[1])
	if s.IsPair = len(s.X) > 1 || len(s.Y) > 1; !s.IsPair { // a column of two entries
		s.X, s.Y = append(s.X, s.Y...), nil
	}
	return true
}
