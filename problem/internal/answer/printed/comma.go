package printed

import (
	"slices"
	"strings"

	"github.com/vicheck/vicheck/problem/internal/fault"
	"github.com/vicheck/vicheck/problem/internal/source"
)

// hasDecimalCommas reports whether the unquoted commas in lines mark decimals:
// each lies inside a number, something else separates the numbers, and none has
// a decimal point.
func (s *reader) hasDecimalCommas(lines []line) bool {
	if s.hasCommaHeader(lines) {
		return false
	}
	var cells, wholeParts []cell
	for _, l := range lines {
		cells = append(cells, l.cells...)
	}
	for _, c := range cells {
		whole, _, hasComma := strings.Cut(c.text, ",")
		switch {
		case c.quoted:
		case strings.Contains(c.text, ".") || hasComma && !source.DecimalComma.MatchString(c.text):
			return false
		case hasComma && whole == "" && strings.TrimSpace(c.gap) == "":
			return false // an empty first column, or "1 ,2"
		case hasComma:
			wholeParts = append(wholeParts, cell{start: c.start, text: whole})
		}
	}
	if len(wholeParts) == 0 || len(cells) == 1 {
		return false
	}
	if len(cells) == len(lines) && len(wholeParts) == len(cells) {
		first := cells[0]
		if len(cells) > 2 && (countsFrom(0, wholeParts) || countsFrom(1, wholeParts)) {
			s.Fail(first.start, "%s is ambiguous: it may have a decimal comma, or be an index and a value; write decimal points, or drop the index", fault.Quote(first.text))
		}
		s.Warn(first.start, "%s and the lines below it are read as numbers with decimal commas, not as two columns", fault.Quote(first.text))
	}
	return true
}

// hasCommaHeader reports the header of two columns, of which the first may have no name, right above lines
// that each have one cell. Then the commas below separate columns too.
func (s *reader) hasCommaHeader(lines []line) bool {
	isOther := func(l line) bool { return len(l.cells) > 1 || !strings.Contains(l.text, ",") }
	if len(s.heading) == 0 || slices.ContainsFunc(lines, isOther) {
		return false
	}
	header := s.fields(s.heading[len(s.heading)-1], ',')
	return len(header) == 2 && header[1].text != "" && !slices.ContainsFunc(header, cell.isNumber)
}

// checkThousands refuses numbers such as 1,234 unless another number, or the
// semicolons that go with decimal commas, settle what the comma means.
func (s *reader) checkThousands(cells []cell) {
	settled := false
	for _, c := range cells {
		settled = settled || strings.Contains(c.gap, ";") || strings.Contains(c.text, ",") && !source.DoubtfulComma.MatchString(c.text)
	}
	hasPoint := slices.ContainsFunc(cells, func(c cell) bool { return strings.Contains(c.text, ".") })
	for _, c := range cells {
		if (hasPoint || !settled) && strings.Contains(c.text, ",") && source.DoubtfulComma.MatchString(c.text) {
			s.Fail(c.start, "%s", source.AmbiguousComma(c.text))
		}
	}
}

// splitAtCommas moves the unquoted commas out of cells and into their gaps.
func splitAtCommas(cells []cell) []cell {
	var split []cell
	var gap strings.Builder
	for _, c := range cells {
		gap.WriteString(c.gap)
		pieces, at := []string{c.text}, c.start
		if !c.quoted {
			pieces = strings.Split(c.text, ",")
		}
		for i, piece := range pieces {
			if i > 0 {
				gap.WriteByte(',')
			}
			if piece != "" {
				split = append(split, cell{start: at, text: piece, quoted: c.quoted, gap: gap.String()})
				gap.Reset()
			}
			at += len(piece) + 1
		}
	}
	return split
}
