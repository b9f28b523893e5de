package printed

import (
	"regexp"
	"slices"
	"strings"

	"github.com/vicheck/vicheck/problem/internal/answer"
	"github.com/vicheck/vicheck/problem/internal/fault"
	"github.com/vicheck/vicheck/problem/internal/source"
)

// namedRow returns the point from a file that ends in a header and one row, if that
// row has notes or an index to leave out. For any other lines it returns nil.
func (s *reader) namedRow(lines []line) (point []cell) {
	if len(lines) < 2 || slices.ContainsFunc(lines[:len(lines)-2], line.isNumeric) {
		return nil
	}
	last := lines[len(lines)-1]
	if last.label != "" || last.opens+last.shuts > 0 {
		return nil
	}
	for _, separator := range ";\t, " {
		header, row := s.fields(lines[len(lines)-2], separator), s.fields(last, separator)
		if len(row) < 2 || len(row) != len(header) {
			continue
		}
		indexed := source.HeadsRowIndex(header[0].text) && (row[0].text == "0" || row[0].text == "1")
		if indexed {
			header, row = header[1:], row[1:]
		} else if slices.ContainsFunc(header, cell.isNumber) {
			return nil
		}
		return s.withoutNotes(header, row, indexed)
	}
	return nil
}

func (s *reader) withoutNotes(header, row []cell, indexed bool) (point []cell) {
	var notes []cell
	var names []string
	for i, c := range row {
		switch {
		case c.isNumber() || strings.ContainsAny(c.text, "0123456789.…") || missingMark.MatchString(c.text),
			c.text == "" && len(point) > 0 && i+1 < len(row) && row[i+1].isNumber():
			point, names = append(point, c), append(names, header[i].text)
		case c.text != "":
			notes = append(notes, c)
		}
	}
	if len(point) == 0 || len(notes) == 0 && !indexed {
		return nil
	}
	s.checkThousands(point)
	if len(notes) > 0 {
		s.Warn(notes[0].start, "%s is read as a note, not as part of the point", fault.Quote(notes[0].text))
	}
	if len(point) > 1 {
		s.Labels = []answer.Labels{{Texts: names, Role: answer.Beside}}
	}
	return point
}

func (l line) isNumeric() bool {
	numbers, words := l.census()
	return numbers > 0 && words == 0
}

// lineAt returns the line around an offset, not cut into cells.
func (s *reader) lineAt(at int) line {
	start := strings.LastIndexByte(s.Text[:at], '\n') + 1
	text, _, _ := strings.Cut(s.Text[start:], "\n")
	return line{start: start, text: text}
}

// findLabels looks for names above a row or a column, in comments too, and for a comment
// after each entry.
func (s *reader) findLabels(point []cell) {
	if len(point) < 2 {
		return
	}
	start := point[0].start
	first := s.lineAt(start)
	isRow := point[len(point)-1].start < first.start+len(first.text)
	if !isRow {
		s.remarkLabels(point)
	}
	if before := s.Text[first.start:start]; strings.ContainsAny(before, "=:") { // gas coal = 1 2
		s.headerLabels(line{start: first.start, text: before[:strings.IndexAny(before, "=:")]}, first, len(point), isRow)
	}
	const mostLines = 10
	for above, n := first, 0; above.start > 0 && n < mostLines; n++ {
		above = s.lineAt(above.start - 1)
		s.headerLabels(above, first, len(point), isRow)
	}
}

// headerLabels keeps the cells of a line if they stand over the n entries of the row, or are as many.
func (s *reader) headerLabels(l, row line, n int, isRow bool) {
	text := strings.Trim(strings.TrimLeft(l.text, "#%/ "), " ")
	if _, list, found := strings.Cut(text, ": "); found && !strings.Contains(text, "Unnamed: ") { // variables: gas, coal
		text = list
	}
	if inner, bracketed := strings.CutPrefix(text, "["); bracketed { // a printed list of names
		text = strings.ReplaceAll(strings.TrimSuffix(inner, "]"), "'", "")
	}
	for _, separator := range ";\t, " {
		header, below := s.Cells(l.start, text, separator), s.Cells(row.start, row.text, separator)
		var over, all []string
		for j, name := range header {
			if name.Text != "" {
				all = append(all, name.Text)
			}
			if len(below) == len(header) && source.IsNumber(below[j].Text) {
				over = append(over, name.Text)
			}
		}
		isAligned := isRow && len(over) == n && len(all) > 1
		switch {
		case !slices.ContainsFunc(all, func(word string) bool { return !source.IsNumber(word) }):
			// "# 2 1" is likelier a shape than an order
		case isAligned && separator != ' ':
			s.Labels = append(s.Labels, answer.Labels{Texts: over, Role: answer.Beside})
		case isAligned:
			s.Labels = append(s.Labels, answer.Labels{Texts: over, Role: roleOf(over)})
		case len(all) == n && (isRow || separator != ' '):
			s.Labels = append(s.Labels, answer.Labels{Texts: all, Role: roleOf(all)})
		case len(all) == n:
			s.Labels = append(s.Labels, answer.Labels{Texts: all, Role: answer.Title})
		default:
			continue
		}
		return
	}
}

var (
	nameLike  = regexp.MustCompile(`^[\pL_][\pL\pN_.,\[\]()]*(?: [(\[].*)?$`)
	titleWord = regexp.MustCompile(`(?i)^(?:solution|values?|vector|results?|answer|final|optimal|point|of|the|i|id|index|name)$`)
)

// roleOf tells names, which must fit the problem's, from a title such as "x values".
func roleOf(words []string) answer.Role {
	if slices.ContainsFunc(words, func(word string) bool { return !nameLike.MatchString(word) || titleWord.MatchString(word) }) {
		return answer.Title
	}
	return answer.Beside
}

func (s *reader) remarkLabels(point []cell) {
	texts := make([]string, len(point))
	for i, c := range point {
		rest, _, _ := strings.Cut(s.Text[c.start:], "\n")
		_, remark, found := strings.Cut(rest, " # ")
		if texts[i] = source.Trim(remark); !found || i > 0 && !strings.Contains(s.Text[point[i-1].start:c.start], "\n") {
			return
		}
	}
	s.Labels = append(s.Labels, answer.Labels{Texts: texts, Role: answer.Beside})
}
