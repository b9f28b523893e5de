package array

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/vicheck/vicheck/problem/internal/fault"
	"github.com/vicheck/vicheck/problem/internal/source"
)

var (
	remark = regexp.MustCompile(`^\s*(?:#(?:$|[^A-Z]|[A-Z]+(?:$|[^A-Z/!?]))|%|//|"?sep=."?$)`)
	// missing is a spoilt entry, which must not pass for a label or a heading.
	missing = regexp.MustCompile(`(?i)^(?:n/?a|null|none|missing|#.*|[-+(]?\d[^\pL]*)$`)
	// overflow is what a spreadsheet shows, and may save, for a number too wide for its column.
	overflow  = regexp.MustCompile(`^#{3,}$`)
	year      = regexp.MustCompile(`^(?:19|20)\d\d$`)
	totalsRow = regexp.MustCompile(`(?i)^(?:grand |sub)?(?:totals?|sum)\b`)
)

// A sheet is a CSV file, while it is read. It may have lines of heading, the last of
// which names the columns, a first column that names the rows, and last columns of notes.
type sheet struct {
	*source.Source
	Array
	separator rune
	header    []source.Field
	labelled  bool // the first column names the rows
	indexed   bool // and may do so with numbers
	notes     int  // columns after the numbers
	started   bool
	hasHeader *bool // as the problem says, or nil
	hasCommas bool  // a number has a decimal comma
	hasPoints bool  // a number has a point that can only mark decimals
	counts    bool  // so far the first cells count the rows
	countFrom int   // 0 or 1

	// The first numbers such as 4.000 and 4,000, whose point or comma may mark thousands.
	oddPoint, oddComma source.Field
}

func readCSV(s *source.Source, hasHeader *bool) *Array {
	const cellsPerValue = 4 // cells that are empty or hold words are not kept, but take time
	if strings.Count(s.Text, ",")+strings.Count(s.Text, ";")+strings.Count(s.Text, "\t") > cellsPerValue*s.Room() {
		s.FailSwollen(0)
	}
	t := &sheet{Source: s, separator: separatorOf(s), hasHeader: hasHeader, counts: true}
	for at, line := range s.Lines() {
		if isEmptyRow(line) {
			continue
		}
		if isRemark(line) {
			t.checkRemark(at, line)
			continue
		}
		cells := s.Cells(at, line, t.separator)
		if t.started || t.startsData(at, cells) {
			t.readRow(at, cells)
		}
	}
	if t.Rows == 0 {
		s.FailFile("the file holds no numbers")
	}
	t.checkFirstColumn()
	t.checkMarks()
	New(s, 0, t.Rows, t.Columns)
	return &t.Array
}

// checkFirstColumn speaks up about a column that counts the rows, and that no header names.
func (t *sheet) checkFirstColumn() {
	unnamed := t.Columns - len(withoutEmptyEnd(t.header))
	if !t.counts || t.labelled || t.hasHeader != nil || t.Columns < 2 {
		return
	}
	// R puts no heading over its row numbers, so its header is one cell short.
	if unnamed == 1 || unnamed > 1 && t.countFrom == 0 && t.Rows > 2 {
		t.Warn(0, `the first column, %d, %d, %d, …, is read as data; if it is an index, save the file without one, `+
			`and if it is data, add "header": false beside "file"`, t.countFrom, t.countFrom+1, t.countFrom+2)
	}
}

var doubtfulPoint = regexp.MustCompile(`^[^\d,.]?[1-9]\d{0,2}\.\d{3}$`)

func (t *sheet) notePoint(c source.Field) {
	switch {
	case t.hasPoints && t.oddPoint.Text != "":
	case len(c.Text)-strings.IndexByte(c.Text, '.') != len(".000") || !doubtfulPoint.MatchString(c.Text):
		t.hasPoints = true
	case t.oddPoint.Text == "":
		t.oddPoint = c
	}
}

func (t *sheet) noteComma(c source.Field) {
	t.hasCommas = true
	if t.oddComma.Text == "" && source.DoubtfulComma.MatchString(c.Text) {
		t.oddComma = c
	}
}

// checkMarks speaks up about 4.000 or 4,000 where the file may come from a country in which that is four thousand.
func (t *sheet) checkMarks() {
	if t.oddComma.Text != "" && (t.separator != ';' || t.hasPoints) {
		t.Fail(t.oddComma.At, "%s", source.AmbiguousComma(t.oddComma.Text))
	}
	switch text := fault.Quote(t.oddPoint.Text); {
	case t.oddPoint.Text == "":
	case t.hasCommas:
		t.Fail(t.oddPoint.At, "%s is ambiguous among decimal commas: its point may mark thousands; "+
			"write it without one", text)
	case t.separator == ';' && !t.hasPoints:
		t.Warn(t.oddPoint.At, "the point in %s is read as a decimal point, not as a thousands separator", text)
	}
}

// checkRemark speaks up about a comment that may be a row whose label starts with # or %, or whose first cell
// overflowed. Among spaces, that may as well be a comment such as "### 2024".
func (t *sheet) checkRemark(at int, line string) {
	cells := withoutEmptyEnd(t.Cells(at, line, t.separator))
	if len(cells) < 2 {
		return
	}
	isEntry := func(c source.Field) bool { return source.IsNumber(c.Text) || overflow.MatchString(c.Text) }
	overflowed := overflow.MatchString(cells[0].Text)
	if overflowed && t.separator != ' ' && slices.ContainsFunc(cells[1:], isEntry) {
		t.Fail(cells[0].At, "%s", t.NotANumber(cells[0].Text))
	}
	if slices.ContainsFunc(cells[1:], func(c source.Field) bool { return !source.IsNumber(c.Text) }) {
		return
	}
	if label := strings.TrimLeft(cells[0].Text, "#%/"); overflowed || label != "" && !strings.Contains(label, " ") {
		t.Warn(at, "the line that starts %s is read as a comment, not as a row", fault.Quote(cells[0].Text))
	}
}

func isEmptyRow(line string) bool { return strings.Trim(line, ",;\t \"") == "" }

func isWordLetter(r rune) bool { return unicode.IsLetter(r) && r != 'e' && r != 'E' }

func isRemark(line string) bool { return strings.ContainsAny(line, "#%/=") && remark.MatchString(line) }

// separatorOf goes by the last line, which no title can spoil, and by the first that
// has no words, in case the last is cut short.
func separatorOf(s *source.Source) rune {
	var first, last string
	for _, line := range s.Lines() {
		if isRemark(line) || isEmptyRow(line) {
			continue
		}
		if last = line; first == "" && !strings.ContainsFunc(line, isWordLetter) {
			first = line
		}
	}
	for _, separator := range ";\t," {
		if len(s.Cells(0, last, separator)) > 1 || len(s.Cells(0, first, separator)) > 1 {
			return separator
		}
	}
	return ' '
}

// startsData keeps a heading, or takes the table's shape from its first row.
func (t *sheet) startsData(at int, cells []source.Field) bool {
	isEntry := func(c source.Field) bool { return source.IsNumber(c.Text) || missing.MatchString(c.Text) }
	isSaid := t.hasHeader != nil && *t.hasHeader && t.lacksHeader(cells)
	hasEntry := slices.ContainsFunc(cells, isEntry)
	if isSaid && hasEntry && t.mayBeFirstRow(cells) {
		t.Warn(at, `this line is read as the header, and the shorter one above it as a title; `+
			`if that one is the header, give it a cell for every column`)
	}
	if isSaid || !hasEntry || t.header == nil && isNumberedHeader(cells) {
		t.header = cells
		return false
	}
	t.started = true
	underHeader := len(t.header) == len(cells)
	t.indexed = len(cells) > 1 && underHeader && source.HeadsRowIndex(t.header[0].Text)
	first, end := 0, len(withoutEmptyEnd(cells))
	if t.labelled = t.indexed || cells[0].Text != "" && !isEntry(cells[0]); t.labelled {
		first = 1
	}
	for underHeader && end > first+1 && !isEntry(cells[end-1]) {
		end--
	}
	if t.Columns = end - first; underHeader {
		t.notes = len(withoutEmptyEnd(t.header[end:]))
		t.ColumnLabels = texts(t.header[first:end])
	} else if header := withoutEmptyEnd(t.header); len(header) == t.Columns { // R heads no first column
		t.ColumnLabels = texts(header)
	}
	if t.notes > 0 {
		t.Warn(t.header[end].At, "the column %s holds no number in its first row, and is read as notes", fault.Quote(t.header[end].Text))
	}
	if t.hasHeader == nil && t.ColumnLabels == nil && len(cells) > 1 &&
		isNumberedHeader(append([]source.Field{{}}, cells...)) {
		t.Warn(at, `the line 0, 1, … is read as the first row, but may be the header that pandas writes; `+
			`add "header": true or "header": false beside "file"`)
	}
	return true
}

// lacksHeader reports that what stands above a line, if anything, is a title: too narrow to name the line's numbers.
func (t *sheet) lacksHeader(cells []source.Field) bool {
	cells = withoutEmptyEnd(cells)
	if len(cells) > 0 && !source.IsNumber(cells[0].Text) {
		cells = cells[1:]
	}
	return t.header == nil || len(withoutEmptyEnd(t.header)) < len(cells)
}

// mayBeFirstRow reports a line whose title may be its header after all. Under a single heading, R writes a row's number
// and its value, and a decimal comma makes two cells of one number.
func (t *sheet) mayBeFirstRow(cells []source.Field) bool {
	if headings := len(withoutEmptyEnd(t.header)); headings != 1 {
		return headings > 1
	}
	if len(withoutEmptyEnd(cells)) != 2 {
		return false
	}
	first, second := cells[0].Text, cells[1].Text
	return first == "0" || first == "1" || t.separator == ',' && (!year.MatchString(first) || !year.MatchString(second))
}

func texts(cells []source.Field) (texts []string) {
	for _, c := range cells {
		texts = append(texts, c.Text)
	}
	return texts
}

// isNumberedHeader recognises the ",0,1,2" with which pandas heads an unnamed table.
func isNumberedHeader(cells []source.Field) bool {
	for j, c := range cells[1:] {
		if c.Text != strconv.Itoa(j) {
			return false
		}
	}
	return cells[0].Text == ""
}

func withoutEmptyEnd(cells []source.Field) []source.Field {
	for len(cells) > 0 && cells[len(cells)-1].Text == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

func (t *sheet) readRow(at int, cells []source.Field) {
	if t.Rows == 0 && cells[0].Text == "1" {
		t.countFrom = 1
	}
	t.counts = t.counts && cells[0].Text == strconv.Itoa(t.countFrom+t.Rows)
	if t.labelled {
		if totalsRow.MatchString(cells[0].Text) {
			t.Fail(at, "the row %s looks like a total; remove it, or rename it if it is part of the data", fault.Quote(cells[0].Text))
		}
		if !t.indexed && source.IsNumber(cells[0].Text) {
			t.Fail(at, "this row starts with a number, but the first starts with %s, which is not one", fault.Quote(t.RowLabels[0]))
		}
		t.Keep(1, at)
		t.RowLabels, cells = append(t.RowLabels, cells[0].Text), cells[1:]
	}
	for n := len(cells); n > t.Columns && t.notes > 0 && !source.IsNumber(cells[n-1].Text); n-- {
		cells = cells[:n-1]
	}
	if n := max(len(withoutEmptyEnd(cells)), min(len(cells), t.Columns)); n != t.Columns {
		t.Fail(at, "this row has %s, but the first row of numbers has %d", fault.Count(n, "cell", "cells"), t.Columns)
	}
	for j, c := range cells[:t.Columns] {
		if strings.Contains(c.Text, ",") {
			t.noteComma(c)
			c.Text = source.WithDecimalPoint(c.Text)
		} else if strings.Contains(c.Text, ".") {
			t.notePoint(c)
		}
		value, class := t.Number(c)
		t.Add(t.Rows, j, value, class)
	}
	t.Rows++
}
