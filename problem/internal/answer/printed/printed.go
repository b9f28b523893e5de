// Package printed reads a bare point in text: a row or a column, a table with labels,
// or a vector as a programming language prints it.
package printed

import (
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/vicheck/vicheck/problem/internal/answer"
	"github.com/vicheck/vicheck/problem/internal/fault"
	"github.com/vicheck/vicheck/problem/internal/limit"
	"github.com/vicheck/vicheck/problem/internal/numeral"
	"github.com/vicheck/vicheck/problem/internal/source"
)

var (
	pointLabel = regexp.MustCompile(`(?i)^(?:x|ans|point|solution)$`)
	// sizeNote is Julia's "3-element Vector{Float64}:" or MATLAB's "3×1 single".
	sizeNote = regexp.MustCompile(`^\s*\d+(?:-element|[×x]\d+) `)
)

type reader struct {
	*source.Source
	*answer.Answer
	heading []line // what stands above a row or a column
}

// Read returns the point in s.
func Read(text *source.Source) *answer.Answer {
	s := &reader{Source: text, Answer: &answer.Answer{}}
	if at := strings.Index(s.Text, `{"`); at >= 0 {
		s.Fail(at, "a JSON certificate must have nothing before it")
	}
	if s.plainColumn() {
		return s.Answer
	}
	if !s.pair() {
		s.X, s.Y = s.point()
		s.IsPair = s.Y != nil
	}
	s.keepRemarks()
	return s.Answer
}

// plainColumn is the quick way through the commonest large file: a number on each line.
func (s *reader) plainColumn() bool {
	text := strings.TrimSpace(s.Text)
	first, _, _ := strings.Cut(text, "\n") // it may be a date
	if !source.IsNumber(first) || strings.Trim(text, "0123456789.eE+-\n") != "" || strings.Contains(text, "\n\n") {
		return false
	}
	if n := strings.Count(text, "\n") + 1; n > limit.Dimension {
		s.FailFile("%d entries pass the limit of %d on the dimension", n, limit.Dimension)
	}
	for at, line := range s.Lines() {
		s.X = append(s.X, s.entry(cell{start: at, text: source.Trim(line)}))
	}
	return true
}

// point reads a row or a column of numbers, below any lines of heading. Its brackets may cut it into two vectors.
func (s *reader) point() (first, second []*big.Rat) {
	d, lines := s.cutDisplay(s.lines())
	cells := s.tableColumn(lines)
	isTable := cells != nil
	if !isTable {
		if cells = s.namedRow(lines); cells == nil {
			cells = s.vectorCells(s.dropHeading(lines), d.wrapped)
		}
		s.findLabels(cells)
		s.Hint = s.lengthHint(cells)
	}
	blocks := s.fill(d.blocks, cells)
	if !isTable && len(blocks) > 1 {
		s.Labels = append(s.Labels, blockLabels(blocks))
	}
	point := make([]*big.Rat, 0, len(cells))
	for _, b := range blocks {
		for _, c := range b.entries {
			s.checkParentheses(c, len(cells) == 1)
			point = append(point, s.scaledEntry(c, b.factor))
			s.Spans = append(s.Spans, answer.Span{Start: c.start, End: c.start + len(c.text)})
		}
	}
	for _, b := range blocks {
		switch cut := s.secondVector(b.entries); {
		case cut == 0:
		case len(blocks) > 1:
			s.Fail(b.entries[cut].start, nestedMessage)
		default:
			return slices.Clip(point[:cut]), point[cut:]
		}
	}
	return point, nil
}

func (s *reader) scaledEntry(c cell, factor *big.Rat) *big.Rat {
	value := s.entry(c)
	if value == nil || factor == nil {
		return value
	}
	s.SpendDigits(source.DigitsOf(factor), c.start)
	return new(big.Rat).Mul(value, factor)
}

// checkParentheses refuses an entry such as (2.5), which a spreadsheet writes
// for −2.5. Alone it is likelier to be a vector, and gets a warning.
func (s *reader) checkParentheses(c cell, alone bool) {
	before, opened := strings.CutSuffix(strings.TrimRight(s.Text[:c.start], " "), "(")
	after, _ := strings.CutPrefix(s.Text[c.start:], c.text)
	last, _ := utf8.DecodeLastRuneInString(before)
	isCall := unicode.IsLetter(last) || unicode.IsDigit(last) // np.float64(2.5)
	if _, negative := numeral.CutSign(c.text); negative || !opened || isCall || !strings.HasPrefix(strings.TrimLeft(after, " "), ")") {
		return
	}
	if alone {
		s.Warn(c.start, "(%s) is read as a vector, not as a negative number", c.text)
	} else {
		s.Fail(c.start, "%s is ambiguous: its parentheses may mark a negative number; write a minus sign, or drop them", fault.Quote("("+c.text+")"))
	}
}

func (s *reader) entry(c cell) *big.Rat {
	if isEllipsis(c.text) {
		s.Fail(c.start, "%s stands for entries that were not printed; save the whole vector", fault.Quote(c.text))
	}
	text := source.WithDecimalPoint(c.text)
	return s.Entry(s.Source, text, s.Numeral(source.Field{At: c.start, Text: text}))
}

// dropHeading returns the lines from the first that is plainly the point's.
func (s *reader) dropHeading(lines []line) []line {
	first := slices.IndexFunc(lines, func(l line) bool {
		_, words := l.census()
		return words == 0 && (l.label == "" || l.opens > 0 || pointLabel.MatchString(l.label))
	})
	if first < 0 { // read the likeliest line, or show what is wrong with it
		first = slices.IndexFunc(lines, func(l line) bool { numbers, _ := l.census(); return numbers > 0 })
	}
	if first < 0 {
		s.FailFile("the file holds no numbers")
	}
	s.heading = lines[:first]
	s.skipHeading(s.heading)
	return lines[first:]
}

// skipHeading speaks up about lines that may have been meant as entries.
func (s *reader) skipHeading(lines []line) {
	for _, l := range lines {
		switch numbers, _ := l.census(); {
		case len(l.cells) == 1 && missingMark.MatchString(l.cells[0].text):
			s.entry(l.cells[0])
		case numbers == 0 && len(l.cells) == 1:
			s.refuseThousands(l)
		case numbers > 0 && !sizeNote.MatchString(l.text):
			s.Warn(l.start, "the line %s is read as a heading, not as part of the point", fault.Quote(l.text))
		}
	}
}

// vectorCells returns the entries of lines that make one row or one column.
func (s *reader) vectorCells(lines []line, wrapped bool) []cell {
	depth, groups := 0, 0
	for i, l := range lines {
		if i > 0 && l.label != "" {
			s.diagnose(lines)
			s.Fail(l.start, "%s starts a second value; a bare point is one vector", fault.Quote(l.label))
		}
		if depth += l.opens - l.shuts; depth < 0 {
			s.Fail(l.start, "this line closes a bracket that was never opened")
		}
		if l.opens > 0 {
			groups++
		}
		wrapped = wrapped || l.index != ""
	}
	if depth > 0 {
		s.Fail(lines[0].start, "a bracket is never closed; is the file cut short?")
	}
	// NumPy wraps a long vector inside one pair of brackets.
	wrapped = wrapped || groups == 1 && lines[0].opens > 0 && lines[len(lines)-1].shuts > 0

	var rows [][]cell
	var counter rCounter
	decimal := s.hasDecimalCommas(lines)
	for _, l := range lines {
		if !decimal {
			l.cells = splitAtCommas(l.cells)
		}
		s.checkIndex(&counter, l)
		if len(l.cells) > 0 {
			rows = append(rows, l.cells)
		}
	}
	cells := slices.Concat(rows...)
	for _, c := range cells {
		if !c.isNumber() {
			s.diagnose(lines)
			s.entry(c)
		}
	}
	for _, row := range rows {
		s.checkSeparators(row)
	}
	s.checkThousands(cells)
	switch {
	case len(rows) == 0:
		s.FailFile("the file holds no numbers")
	case len(rows) == 1 || len(rows) == len(cells), wrapped && !slices.ContainsFunc(lines, endsRow):
	case len(rows) == 2 && len(rows[0]) == len(rows[1]) && countsFrom(0, rows[0]) && groups == 0:
		s.Warn(rows[0][0].start, "the line 0, 1, … is read as the names of the columns")
		return rows[1]
	default:
		s.diagnose(lines)
		wide := rows[slices.IndexFunc(rows, func(row []cell) bool { return len(row) > 1 })]
		s.Fail(wide[1].start, "the numbers fill %d rows, and this one has %d columns; a point is one row or one column", len(rows), len(wide))
	}
	measureDepths(lines, cells)
	return cells
}

// An rCounter follows the places with which R starts the lines of a vector.
type rCounter struct {
	entries  int // so far
	fromZero bool
}

// checkIndex refuses a line that is not where its index says, since then lines were lost or moved.
func (s *reader) checkIndex(count *rCounter, l line) {
	count.fromZero = count.fromZero || l.index == "0" && count.entries == 0
	place := count.entries + 1
	if count.fromZero {
		place--
	}
	switch {
	case l.index == "" || l.index == strconv.Itoa(place):
	case l.index == "1" && !count.fromZero:
		s.Warn(l.start, "this line starts another vector, which is read as the rest of the point")
		count.entries = 0
	default:
		s.Fail(l.start, "this line is marked [%s], but its place is [%d]; is a line missing or out of order?",
			l.index, place)
	}
	count.entries += len(l.cells)
}

// endsRow reports a semicolon that ends a row of a MATLAB matrix.
func endsRow(l line) bool { return l.shuts == 0 && strings.Contains(l.text, ";") }

// checkSeparators refuses a row with a hole, or with two kinds of separator as
// in a matrix or in "1 234,5; 2".
func (s *reader) checkSeparators(row []cell) {
	if slices.ContainsFunc(row[1:], func(c cell) bool { return strings.Contains(c.gap, "\t") }) {
		s.refuseThousands(s.lineAt(row[0].start)) // tabs part the numbers, so a space may be inside one
	}
	kind := func(c cell) int { return min(1, strings.Count(c.gap, ",")) + 2*min(1, strings.Count(c.gap, ";")) }
	for _, c := range row[1:] {
		switch {
		case strings.Count(c.gap, ",") > 1 || strings.Count(c.gap, ";") > 1 || c.gap == "\t\t":
			s.Fail(c.start, "the cell before %s is empty; write a number in it, 0 if that is meant", fault.Quote(c.text))
		case kind(c) != kind(row[1]) || len(row) > 2 && strings.Contains(c.gap, "]"):
			s.refuseThousands(s.lineAt(c.start))
			s.Fail(c.start, "the line mixes separators, or has a decimal point and a decimal comma; a point is one row or one column")
		}
	}
}
