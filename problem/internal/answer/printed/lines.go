package printed

import (
	"errors"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/width"

	"github.com/vicheck/vicheck/problem/internal/limit"
	"github.com/vicheck/vicheck/problem/internal/numeral"
	"github.com/vicheck/vicheck/problem/internal/source"
)

// A line of a bare point, cut into cells.
type line struct {
	start int // in the file
	text  string
	label string // the x of "x = 1 2 3"
	cells []cell
	opens int    // brackets opened
	shuts int    // brackets closed
	index string // the 4 of R's "[4] 0.1 0.2"
	bare  string // the text without its label, index, decoration and comment
}

// A cell is a run of text between separators. Commas stay inside it until the
// whole file has shown whether they separate numbers or mark decimals.
type cell struct {
	start  int
	text   string
	quoted bool
	gap    string // what stands between it and the cell before
	depth  int    // see measureDepths
}

var (
	label = regexp.MustCompile(`^\s*([\pL_][^=:,;\[(]{0,60}?)\s*[=:]`)
	// decoration is what languages print around the numbers of a vector.
	decoration = regexp.MustCompile(`,\s*(?:dtype|device|shape|requires_grad|grad_fn)=(?:\([^)]*\)|[^,)]*)` +
		`|\b(?:(?:np|numpy|jnp|torch)\.)?(?:[aA]rray|matrix|tensor|c|float\d*|u?int\d+|Float\d+|Int\d+|BigFloat|Real|Any|Rational\{\w+\})[(\[]` +
		`|\]\.?'`)
	rIndex      = regexp.MustCompile(`^\s*\[\d+\] +[^\s\[]`)
	remark      = regexp.MustCompile(`^\s*(?:#(?:$|[^A-Z]|[A-Z]+(?:$|[^A-Z/!?]))|%|//|sep=.\s*$|(?:Name: .*)?dtype: \w+\s*$)`)
	missingMark = regexp.MustCompile(`(?i)^(?:n/?a|null|none|missing|nothing|#.*)$`)
)

// lines returns the lines that hold anything but separators and comments.
func (s *reader) lines() []line {
	const bytesPerValue = 4 // the patterns below are slow
	if len(s.Text)/bytesPerValue > s.Room() {
		s.FailSwollen(0)
	}
	var lines []line
	start, cells := 0, 0
	for text := range strings.SplitSeq(s.Text, "\n") {
		if strings.TrimSpace(text) != "" && (!strings.ContainsAny(text, "#%/=:") || !remark.MatchString(text)) {
			l := s.cutLine(start, text)
			if cells += max(1, len(l.cells)); cells > s.MostCells() {
				s.failTooLong(start)
			}
			if l.hasContent() || l.label != "" {
				lines = append(lines, l)
			}
		}
		start += len(text) + 1
	}
	return lines
}

func (l line) hasContent() bool { return len(l.cells) > 0 || l.opens+l.shuts > 0 }

func (s *reader) failTooLong(at int) {
	s.Fail(at, "a table or a printed vector passes the limit of %d cells; save a longer point as JSON, "+
		".npy or a plain column", s.MostCells())
}

func blank(text string) string { return strings.Repeat(" ", len(text)) }

// undecorated blanks all but the numbers, separators and brackets of l.
func (l *line) undecorated() string {
	text, _, _ := strings.Cut(l.text, " # ")
	if head := text[:min(len(text), 100)]; rIndex.MatchString(head) {
		end := strings.IndexByte(text, ']') + 1
		text, l.index = blank(text[:end])+text[end:], strings.Trim(source.Trim(text[:end]), "[]")
	} else if match := label.FindStringSubmatch(head); match != nil {
		text, l.label = blank(match[0])+text[len(match[0]):], match[1]
	}
	if !strings.ContainsAny(text, "('=") && strings.LastIndexByte(text, '[') <= 0 {
		return text
	}
	return decoration.ReplaceAllStringFunc(text, func(found string) string {
		switch found[0] {
		case ',':
			return blank(found)
		case ']':
			return "]" + blank(found[1:])
		default:
			return blank(found[1:]) + "("
		}
	})
}

func endsCell(r rune) bool { return source.IsSpace(r) || strings.ContainsRune(`;[]()"`, r) }

func (s *reader) cutLine(start int, text string) line {
	l := line{start: start, text: text}
	if strings.Count(text, ",") > s.MostCells() || strings.Count(text, "(") > s.MostCells() {
		s.failTooLong(start)
	}
	text = l.undecorated()
	l.bare = text
	gapStart, filled := 0, false
	for at := 0; at < len(text); {
		r, size := utf8.DecodeRuneInString(text[at:])
		c := cell{start: start + at, gap: text[gapStart:at]}
		switch {
		case r == '[' || r == '(':
			if l.opens++; l.opens-l.shuts > limit.Nesting {
				s.Fail(start+at, "brackets are nested deeper than the limit of %d", limit.Nesting)
			}
		case r == ']' || r == ')':
			l.shuts++
		case r == '"':
			content, _, _ := strings.Cut(text[at+1:], `"`)
			c.text, c.quoted, size = strings.TrimFunc(content, source.IsSpace), true, min(len(content)+2, len(text)-at)
		case !endsCell(r):
			if size = strings.IndexFunc(text[at:], endsCell); size < 0 {
				size = len(text) - at
			}
			c.text = text[at : at+size]
		}
		at += size
		if c.text != "" {
			c.text = width.Fold.String(c.text)
			filled = filled || strings.Trim(c.text, ",") != ""
			if l.cells, gapStart = append(l.cells, c), at; len(l.cells) > s.MostCells() {
				s.failTooLong(start)
			}
		}
	}
	if !filled {
		l.cells = nil
	}
	return l
}

// census counts the line's numbers and its other words.
func (l line) census() (numbers, words int) {
	for _, c := range l.cells {
		for piece := range strings.SplitSeq(c.text, ",") {
			if _, err := numeral.Scan(piece); !errors.Is(err, numeral.ErrNotNumber) || isEllipsis(piece) {
				numbers++
			} else if piece != "" {
				words++
			}
		}
	}
	return numbers, words
}

func isEllipsis(text string) bool {
	return text == "..." || text == "…" || text == "⋮" || text == "⋯"
}
