// Package mps reads linear and quadratic programmes in the MPS and QPS formats,
// fixed or free. Where solvers read a file in different ways it follows the common
// reading, and says so in a caution.
package mps

import (
	"slices"
	"strings"

	"github.com/vicheck/vicheck/problem/internal/fault"
	"github.com/vicheck/vicheck/problem/internal/model"
	"github.com/vicheck/vicheck/problem/internal/source"
)

// A side is what ROWS, RHS and RANGES say of a row, from which its bounds follow.
type side struct {
	sense       byte // L, G or E
	value, span *model.Given
}

// Matches reports whether s starts as an MPS file does.
func Matches(s *source.Source) bool {
	for at, line := range s.Lines() {
		if first := source.AppendFields(nil, at, line, 1)[0].Text; first[0] != '*' {
			return slices.Contains([]string{"NAME", "ROWS", "OBJSENSE", "OBJNAME"}, strings.ToUpper(first))
		}
	}
	return false
}

// Read tries the free format, which also covers most fixed files, and then the fixed
// one, whose names may hold spaces. If both fail, it reports the one that got further.
func Read(s *source.Source) *model.Model {
	var found *model.Model
	free := s.Try(func() { found = read(s, false) })
	if free == nil {
		return found
	}
	if free.Line == 0 { // every line was understood
		fault.Refuse(free)
	}
	if fixed := s.Try(func() { found = read(s, true) }); fixed != nil {
		if fixed.Line > free.Line || fixed.Line == 0 {
			fault.Refuse(fixed)
		}
		fault.Refuse(free)
	}
	return found
}

type reader struct {
	*model.Builder
	fixed       bool
	section     string
	ended       bool
	objective   string           // the row's name
	rowIndex    map[string]int   // an index into Rows, objectiveRow or spareRow
	sides       []side           // of the Rows
	sets        map[string]*sets // by section
	column      int              // being read
	integer     bool             // between markers
	quadraticAt int              // the offset of the first quadratic entry

	byGLPK           bool
	maximizeRemarkAt int // the offset of a comment that says to maximise, or −1
}

const objectiveRow, spareRow = -1, -2

var (
	sections = []string{"NAME", "OBJSENSE", "OBJNAME", "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "QUADOBJ", "QMATRIX", "QSECTION", "ENDATA"}
	// unsupported sections describe problems that are not a VI on a polyhedron.
	unsupported = map[string]string{
		"QCMATRIX": "quadratic constraints", "CSECTION": "conic constraints", "SOS": "special ordered sets", "SETS": "special ordered sets",
		"INDICATORS": "indicator constraints", "GENCONS": "general constraints", "PWLOBJ": "piecewise-linear objectives",
		"LAZYCONS": "lazy constraints", "USERCUTS": "user cuts",
	}
)

func read(s *source.Source, fixed bool) *model.Model {
	r := &reader{
		Builder: model.NewBuilder(s), fixed: fixed, column: -1, maximizeRemarkAt: -1,
		rowIndex: map[string]int{}, sets: map[string]*sets{},
	}
	var fields []source.Field
	for at, line := range s.Lines() {
		const mostFields = 7
		fields = source.AppendFields(fields[:0], at, line, mostFields)
		switch {
		case r.isComment(at, line, fields):
			r.keepSenseRemark(at, line)
		case r.startSection(at, line, fields):
		case r.section == "ENDATA":
			r.Caution(at, "the text after ENDATA is ignored")
		default:
			r.readLine(at, line, fields)
		}
	}
	if r.section != "ENDATA" {
		s.FailFile("the MPS file has no ENDATA line at its end; is it cut short?")
	}
	return r.finish()
}

// isComment reports a line with * in its first column. Further in, * is a name. Some people indent their comments,
// though, so such a line is taken for one unless it gives a number for a row or a variable.
func (r *reader) isComment(at int, line string, fields []source.Field) bool {
	switch {
	case line[0] == '*':
		return true
	case fields[0].Text != "*":
		return false
	case r.section == "" || r.section == "NAME":
		return true
	case r.section != "ROWS" && r.section != "BOUNDS" && r.holdsEntry(line, fields):
		r.Caution(at, "this * is read as a name, since only a * in the first column starts a comment")
		return false
	}
	r.Caution(at, "this line is read as a comment, but for most solvers a comment's * must be in the first column")
	return true
}

func (r *reader) holdsEntry(line string, fields []source.Field) bool {
	for k := range len(fields) - 1 {
		if r.isDeclared(fields[k].Text) && source.IsNumber(fields[k+1].Text) {
			return true
		}
	}
	second := fixedSpans[2] // a name there may hold spaces
	return len(line) > second.end && r.isDeclared(strings.TrimSpace(line[second.start:second.end]))
}

func (r *reader) isDeclared(name string) bool {
	_, isRow := r.rowIndex[name]
	_, isColumn := r.ColumnIndex[name]
	return isRow || isColumn
}

// startSection reports whether the line is a section's heading, and reads it if so.
func (r *reader) startSection(at int, line string, fields []source.Field) bool {
	atMargin := fields[0].At == at
	if !atMargin && len(fields) > 1 && r.section != "" {
		return false
	}
	word := strings.ToUpper(fields[0].Text)
	if what, ok := unsupported[word]; ok && len(fields) < 3 || word == "CSECTION" {
		r.Fail(at, "the section %s holds %s, which vicheck does not handle", word, what)
	}
	if !slices.Contains(sections, word) || r.isData(word, fields) {
		if atMargin && len(fields) == 1 && r.section != "ENDATA" && r.section != "OBJSENSE" && r.section != "OBJNAME" {
			r.Fail(at, "unknown section %s; the sections are %s", fault.Quote(fields[0].Text), strings.Join(sections, ", "))
		}
		return false
	}
	// CPLEX once wrote the quadratic part after ENDATA, under a second NAME.
	if r.ended && word != "NAME" && word != "ENDATA" && word[0] != 'Q' {
		r.Fail(at, "the section %s comes after ENDATA; a file holds one problem", word)
	}
	r.section, r.ended = word, r.ended || word == "ENDATA"
	switch {
	case len(fields) == 1:
	case word == "NAME" && r.Title == "":
		r.Title = line[fields[1].At-at:]
	case word == "OBJSENSE", word == "OBJNAME":
		r.readLine(fields[1].At, line[fields[1].At-at:], fields[1:])
	case word[0] == 'Q' && r.namesConstraint(word, fields[1]):
		r.Fail(at, "the row %s is a quadratic constraint, which vicheck does not handle", fault.Quote(fields[1].Text))
	}
	return true
}

// namesConstraint reports the heading of a quadratic section that is about another row than the objective. QSECTION
// must name a row. After the other headings may stand a title instead.
func (r *reader) namesConstraint(heading string, name source.Field) bool {
	_, isRow := r.rowIndex[name.Text]
	return (isRow || heading == "QSECTION") && r.row(name) != objectiveRow
}

// isData reports that a line which starts with a section's name is no heading. A free file's data may start at the
// margin too, with a set or a row named RHS.
func (r *reader) isData(word string, fields []source.Field) bool {
	isTitle := word == "NAME" && (r.section == "ENDATA" || len(r.rowIndex) == 0)
	switch {
	case len(fields) == 1 || isTitle:
		return false
	case len(fields) == 2:
		isRepeat := word == r.section && word[0] != 'Q' // a quadratic entry has three fields
		return isRepeat || r.isDeclared(fields[0].Text) && source.IsNumber(fields[1].Text)
	}
	return true
}

func (r *reader) readLine(at int, line string, fields []source.Field) {
	switch r.section {
	case "OBJSENSE":
		r.readSense(fields[0])
		return
	case "OBJNAME":
		if len(r.rowIndex) > 0 {
			r.Fail(at, "OBJNAME must come before ROWS")
		}
		r.objective = source.Trim(line)
		return
	case "COLUMNS":
		if r.readMarker(line) {
			return
		}
	}
	if r.fixed {
		fields = r.fixedFields(at, line)
	} else {
		fields = r.withoutRemark(fields)
	}
	switch r.section {
	case "ROWS":
		r.readRow(fields)
	case "COLUMNS":
		r.readColumn(fields)
	case "RHS", "RANGES":
		r.readSides(fields)
	case "BOUNDS":
		r.readBound(fields)
	case "QUADOBJ", "QMATRIX", "QSECTION":
		r.readQuadratic(fields)
	default:
		r.Fail(at, "expected a section such as ROWS, found %s", fault.Quote(source.Trim(line)))
	}
}

// withoutRemark drops a comment, which starts with $ where a row's name could.
func (r *reader) withoutRemark(fields []source.Field) []source.Field {
	for i, f := range fields {
		if f.Text[0] == '$' && i > 1 && !r.isDeclared(f.Text) {
			return fields[:i]
		}
	}
	return fields
}

// fixedSpans are the columns of the six fields, from 0. The first number may run on
// into the gap after it, and the second up to a card's sequence number.
var fixedSpans = [...]struct{ start, end int }{{1, 3}, {4, 12}, {14, 22}, {24, 39}, {39, 47}, {49, 72}}

// fixedFields returns the fields that are not blank, but keeps the place of the first name.
func (r *reader) fixedFields(at int, line string) (fields []source.Field) {
	part := func(start, end int) string { return line[min(start, len(line)):min(end, len(line))] }
	previous := 0
	for i, span := range fixedSpans {
		raw := part(span.start, span.end)
		text := strings.TrimSpace(raw)
		overruns := (i == 3 || i == 5) && raw != "" && raw[len(raw)-1] != ' ' && strings.TrimSpace(part(span.end, span.end+1)) != ""
		if strings.TrimSpace(part(previous, span.start)) != "" || overruns {
			r.Fail(at, "this line fits neither the free MPS format nor the columns of the fixed one")
		}
		if (i == 2 || i == 4) && strings.HasPrefix(text, "$") && !r.isDeclared(text) {
			break
		}
		if text != "" || i == 1 {
			fields = append(fields, source.Field{At: at + span.start + strings.Index(raw, text), Text: text})
		}
		if strings.Contains(text, " ") {
			r.Caution(at, "the file is read in fixed columns, since the name %s holds a space; "+
				"a solver that reads free MPS splits or refuses such names", fault.Quote(text))
		}
		previous = span.end
	}
	return fields
}
