package source

import (
	"encoding/csv"
	"strings"

	"golang.org/x/text/width"

	"github.com/vicheck/vicheck/problem/internal/limit"
	"github.com/vicheck/vicheck/problem/internal/numeral"
)

// Cells cuts the line at offset at as a spreadsheet would. A space as the separator
// stands for any run of spaces. A line that is not CSV has no cells.
func (s *Source) Cells(at int, line string, separator rune) []Field {
	if most := s.MostCells(); len(line) > most && countSeparators(line, separator) > most {
		s.Fail(at, "the line passes the limit of %d cells", most)
	}
	var texts []string
	switch {
	case strings.Contains(line, `"`):
		reader := csv.NewReader(strings.NewReader(line))
		if separator == ' ' {
			reader = csv.NewReader(strings.NewReader(strings.Join(strings.FieldsFunc(line, IsSpace), " ")))
		}
		reader.Comma, reader.LazyQuotes, reader.TrimLeadingSpace = separator, true, separator != '\t'
		texts, _ = reader.Read()
	case separator == ' ':
		texts = strings.FieldsFunc(line, IsSpace)
	default:
		texts = strings.Split(line, string(separator))
	}
	cells, offset := make([]Field, len(texts)), 0
	for i, text := range texts {
		text = Trim(text)
		// Only what comes before a quote or a space is sure to stand in the line as it does in the cell.
		head, _, _ := strings.Cut(text, `"`)
		head, _, _ = strings.Cut(head, " ")
		offset += max(0, strings.Index(line[offset:min(len(line), offset+len(head)+maxPadding)], head))
		cells[i] = Field{at + offset, width.Fold.String(text)}
		offset = min(offset+len(text)+1, len(line))
	}
	return cells
}

// MostCells is the limit on the cells of a table or a printed vector, each of which takes the memory of several values.
func (s *Source) MostCells() int {
	const valuesPerCell = 4
	return min(limit.Cells, s.Room()/valuesPerCell)
}

func countSeparators(line string, separator rune) (n int) {
	if separator != ' ' {
		return strings.Count(line, string(separator))
	}
	for range strings.FieldsFuncSeq(line, IsSpace) {
		n++
	}
	return n
}

// maxPadding bounds the search for a cell's place. Past it, the place that is given is too early.
const maxPadding = 100

// IsNumber reports text that reads as a number, perhaps with a decimal comma.
func IsNumber(text string) bool {
	_, err := numeral.Scan(WithDecimalPoint(text))
	return err == nil
}
