package printed

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/vicheck/vicheck/problem/internal/answer"
	"github.com/vicheck/vicheck/problem/internal/answer/labels"
	"github.com/vicheck/vicheck/problem/internal/fault"
	"github.com/vicheck/vicheck/problem/internal/source"
)

var (
	// counterName heads a column that a person, rather than a program, made to number the entries.
	counterName = regexp.MustCompile(`(?i)^(?:i|j|k|n|no\.?|id|row|var|variable|name|label|coordinate)$`)
	// spoiltNumber is a cell that is no number, and no heading either.
	spoiltNumber = regexp.MustCompile(`^$|^[-+(]?\d[^\pL]*$|^\S* ?\d+[.,]\d`)
)

// tableColumn returns the point from a table in which the other columns hold only
// names, notes or an index. For any other lines it returns nil.
func (s *reader) tableColumn(lines []line) []cell {
	for _, separator := range ";\t,=: " {
		header, rows := s.tableAtEnd(lines, separator)
		above := lines[:len(lines)-len(rows)]
		switch {
		case len(rows) < 2:
			continue
		case header != nil && separator != '=' && separator != ':':
			above = above[:len(above)-1]
		case s.isList(above, rows, separator):
			header = make([]cell, len(rows[0]))
		default:
			continue
		}
		if point := s.onlyNumericColumn(header, rows); point != nil {
			s.skipHeading(above)
			s.checkThousands(point)
			return point
		}
	}
	return nil
}

// onlyNumericColumn also keeps the other columns, as labels.
func (s *reader) onlyNumericColumn(header []cell, rows [][]cell) (point []cell) {
	var lists []answer.Labels
	for j, name := range header {
		column, texts := make([]cell, len(rows)), make([]string, len(rows))
		for i, row := range rows {
			column[i], texts[i] = row[j], row[j].text
		}
		headsIndex := j == 0 && (source.HeadsRowIndex(name.text) || counterName.MatchString(name.text))
		isIndex := headsIndex && !slices.ContainsFunc(column, cell.isNoIndex)
		switch {
		case isIndex || !slices.ContainsFunc(column, cell.isEntry):
			lists = append(lists, answer.Labels{Texts: texts, Role: answer.Beside})
		case point != nil:
			return nil
		default:
			if point = column; j > 0 {
				lists[j-1].Role = answer.Key
			}
		}
	}
	if point != nil {
		s.Labels = lists
	}
	return point
}

// isNoIndex reports a cell that cannot stand in a column of indices. A total can, to be refused by name.
func (c cell) isNoIndex() bool {
	return strings.Trim(c.text, "0123456789") != "" && !labels.Total.MatchString(c.text)
}

func (c cell) isEntry() bool {
	return c.isNumber() || c.text != "" && c.text[len(c.text)-1] <= '9' && source.Grouped.MatchString(c.text)
}

var (
	listedName = regexp.MustCompile(`^[\pL_](?:[^=:]|:\S)*$`)
	// endsInNumber is the "gas 1" that a comma cuts from "gas 1,5".
	endsInNumber = regexp.MustCompile(`\s[-+]?\d+$`)
)

// isList reports rows of a name and a number that have no header.
func (s *reader) isList(above []line, rows [][]cell, separator rune) bool {
	if slices.ContainsFunc(above, func(l line) bool { numbers, _ := l.census(); return numbers > 0 }) ||
		slices.ContainsFunc(rows, func(row []cell) bool { return len(row) != 2 || !listedName.MatchString(row[0].text) }) {
		return false
	}
	if separator == ',' && !slices.ContainsFunc(rows, func(row []cell) bool { return !endsInNumber.MatchString(row[0].text) || row[1].isNoIndex() }) {
		s.Fail(rows[0][0].start, "%s is ambiguous: its comma may mark decimals or end a name; add a header, or write decimal points",
			fault.Quote(rows[0][0].text+","+rows[0][1].text))
	}
	// In "iterations: 7" over "x: 0.5", only the last line is the point.
	isLog := (separator == '=' || separator == ':') && pointLabel.MatchString(rows[len(rows)-1][0].text) && len(rows[0][0].text) > 1
	return !isLog
}

// tableAtEnd returns the last lines that have one number of fields, above 1,
// and the header that is the last of them to hold no data, if there is one.
func (s *reader) tableAtEnd(lines []line, separator rune) (header []cell, rows [][]cell) {
	for i, l := range slices.Backward(lines) {
		if !strings.ContainsRune(l.text, separator) || separator == ' ' && !l.isWords() {
			break
		}
		row := s.fields(l, separator)
		if len(row) < 2 || len(rows) > 0 && len(row) != len(rows[0]) {
			break
		}
		isData := slices.ContainsFunc(row, cell.isEntry) || i > 0 && len(s.fields(lines[i-1], separator)) == len(row) && spoilt(row, rows)
		// pandas heads an unnamed column with 0, and its index with nothing.
		if !isData || len(rows) > 0 && row[0].text == "" && rows[0][0].text != "" {
			slices.Reverse(rows)
			return row, rows
		}
		rows = append(rows, row)
	}
	slices.Reverse(rows)
	return nil, rows
}

// isWords reports a line that spaces may cut into a table's cells: not "x = 1", a printed
// vector or a row with other separators.
func (l line) isWords() bool {
	text := source.Trim(l.text)
	return text != "" && l.label == "" && !strings.ContainsAny(text[:1], "[(") && !strings.ContainsAny(text[len(text)-1:], "])") &&
		!strings.Contains(text, ", ") && !strings.Contains(text, ";") && !strings.Contains(text, " # ")
}

// spoilt reports a row of data with a fault where the last row has a number.
// Taken for the header, it would hide the rows above it.
func spoilt(row []cell, rowsFromLast [][]cell) bool {
	j := len(row) - 1
	if len(rowsFromLast) > 0 {
		// A number in the first column is the value only if no other column has one.
		last := rowsFromLast[0]
		if k := slices.IndexFunc(last[1:], cell.isNumber); k >= 0 || last[0].isNumber() {
			j = k + 1
		}
	}
	return missingMark.MatchString(row[j].text) || spoiltNumber.MatchString(row[j].text)
}

func (s *reader) fields(l line, separator rune) []cell {
	fields := s.Cells(l.start, l.text, separator)
	cells := make([]cell, len(fields))
	for i, f := range fields {
		cells[i] = cell{start: f.At, text: f.Text, gap: string(separator)}
	}
	return cells
}

func (c cell) isNumber() bool { return source.IsNumber(c.text) }

// countsFrom reports whether the cells read first, first+1, and so on.
func countsFrom(first int, cells []cell) bool {
	for i, c := range cells {
		if c.text != strconv.Itoa(first+i) {
			return false
		}
	}
	return true
}
