// Package jsondoc reads JSON as people write it, and keeps each value's place.
//
// encoding/json cannot serve here: it refuses NaN and the other things that
// people's files hold, lets a repeated key win, and keeps no positions.
package jsondoc

import (
	"errors"
	"iter"
	"strings"
	"unicode/utf8"

	"github.com/vicheck/vicheck/problem/internal/fault"
	"github.com/vicheck/vicheck/problem/internal/limit"
	"github.com/vicheck/vicheck/problem/internal/numeral"
	"github.com/vicheck/vicheck/problem/internal/source"
)

// A document is a JSON text whose syntax has been checked. Only its lists and
// objects are recorded: numbers, which are most of a large file, are scanned
// again when they are wanted.
type document struct {
	*source.Source
	root       int32       // its offset
	containers []container // in the order in which they open
}

type container struct {
	end  int32 // the byte after it
	next int32 // the first container after it
}

type scanner struct {
	*document
	at int // the byte being scanned
}

// Opening returns the first byte of s that is neither space nor comment, or 0.
func Opening(s *source.Source) byte { return (&scanner{document: &document{Source: s}}).peek() }

// Scan checks the syntax of s and returns its root.
func Scan(s *source.Source) Value {
	d := &scanner{document: &document{Source: s}}
	d.skipSpace()
	d.root = int32(d.at)
	d.scanValue(0)
	root := Value{d.document, d.root, int32(d.at), 0}
	if d.skipSpace(); d.at < len(d.Text) {
		d.unexpected("the end of the file, which holds one JSON document")
	}
	return root
}

func (d *scanner) skipSpace() {
	for d.at < len(d.Text) {
		rest := d.Text[d.at:]
		switch c := rest[0]; {
		case c == ' ' || c == '\n' || c == '\t':
			d.at++
		case c == '#' || c == '/':
			if d.scanComment() == "" {
				return
			}
		case ' ' < c && c < utf8.RuneSelf:
			return
		default:
			r, size := utf8.DecodeRuneInString(rest)
			if !source.IsSpace(r) {
				return
			}
			d.at += size
		}
	}
}

// scanComment passes over the comment that starts here, if one does.
func (d *scanner) scanComment() (comment string) {
	switch rest := d.Text[d.at:]; {
	case rest[0] == '#' || strings.HasPrefix(rest, "//"):
		comment, _, _ = strings.Cut(rest, "\n")
	case strings.HasPrefix(rest, "/*"):
		inner, _, closed := strings.Cut(rest[2:], "*/")
		if !closed {
			d.Fail(d.at, "this comment is never closed")
		}
		comment = rest[:len(inner)+len("/**/")]
	}
	d.at += len(comment)
	return comment
}

// Comments yields those of the whole document that holds v.
func (v Value) Comments() iter.Seq[source.Field] {
	return func(yield func(source.Field) bool) {
		for d := (scanner{document: v.doc}); d.at < len(d.Text); {
			start := d.at
			if c := d.Text[start]; c == '"' || c == '\'' {
				d.scanString()
			} else if comment := d.scanComment(); comment == "" {
				d.at++
			} else if !yield(source.Field{At: start, Text: comment}) {
				return
			}
		}
	}
}

// peek returns the next byte that is not space, or 0 at the end.
func (d *scanner) peek() byte {
	if d.skipSpace(); d.at == len(d.Text) {
		return 0
	}
	return d.Text[d.at]
}

func (d *scanner) unexpected(wanted string) {
	if d.at == len(d.Text) {
		d.Fail(d.at, "the file ends where %s should be; is it cut short?", wanted)
	}
	r, _ := utf8.DecodeRuneInString(d.Text[d.at:])
	if strings.ContainsRune("“”„‘’", r) {
		d.Fail(d.at, `%c is a curly quote; JSON needs the straight one, "`, r)
	}
	d.Fail(d.at, "expected %s, found %s%s", wanted, fault.Quote(string(r)), d.EncodingHint())
}

func (d *scanner) scanValue(depth int) {
	first := d.peek()
	d.SpendValues(1, d.at)
	switch first {
	case '[', '{':
		index := len(d.containers)
		d.containers = append(d.containers, container{})
		d.scanItems(first+']'-'[', depth+1) // braces are as far apart as brackets
		d.containers[index] = container{end: int32(d.at), next: int32(len(d.containers))}
	case '"', '\'':
		d.scanString()
	default:
		start := d.at
		d.checkWord(start, d.scanWord())
	}
}

func (d *scanner) scanItems(closer byte, depth int) {
	if depth > limit.Nesting {
		d.Fail(d.at, "lists and objects are nested deeper than the limit of %d", limit.Nesting)
	}
	for d.at++; d.peek() != closer; {
		if closer == '}' {
			if first := d.peek(); first != '"' && first != '\'' {
				d.unexpected("a key in quotes")
			}
			if d.scanValue(depth); d.peek() != ':' {
				d.unexpected(`":"`)
			}
			d.at++
		}
		d.scanValue(depth)
		if next := d.peek(); next == ',' {
			d.at++
		} else if next != closer {
			d.unexpected(`"," or "` + string(closer) + `"`)
		}
	}
	d.at++
}

func (d *scanner) scanString() {
	start := d.at
	for d.at++; d.at < len(d.Text) && d.Text[d.at] != '\n'; d.at++ {
		switch d.Text[d.at] {
		case d.Text[start]:
			d.at++
			return
		case '\\':
			d.at++
		}
	}
	d.Fail(start, "this text has no closing quote on its line%s", d.EncodingHint())
}

func endsWord(r rune) bool {
	switch r {
	case ',', ']', '}', ':', '[', '{', '"', '#', '“', '‘', '„':
		return true
	}
	return (r <= ' ' || r >= utf8.RuneSelf) && source.IsSpace(r)
}

// scanWord passes over a number, null, true or false.
func (d *scanner) scanWord() string {
	word := d.Text[d.at:]
	plain := 0
	for plain < len(word) && (numeral.IsDigit(word[plain]) || word[plain] == '.' || word[plain] == '-') {
		plain++
	}
	for i, r := range word[plain:] {
		i += plain
		if endsWord(r) || r == '/' && (strings.HasPrefix(word[i:], "//") || strings.HasPrefix(word[i:], "/*")) {
			word = word[:i]
			break
		}
	}
	d.at += len(word)
	return word
}

func (d *scanner) checkWord(start int, word string) {
	n, err := numeral.Scan(word)
	switch {
	case word == "":
		d.unexpected("a value")
	case err == nil && strings.HasPrefix(d.Text[d.at:], "//") && d.at+2 < len(d.Text) && numeral.IsDigit(d.Text[d.at+2]):
		d.Fail(start, `"//" starts a comment here; write a fraction as "1/3"`)
	case err == nil:
		d.SpendDigits(n.Size(), start)
	case wordKind(word) != Number:
	case errors.Is(err, numeral.ErrNotNumber):
		d.Fail(start, "%s is not a number, nor text in quotes%s", fault.Quote(word), d.EncodingHint())
	default:
		d.Fail(start, "%s %v", fault.Quote(word), err)
	}
}

func wordKind(word string) Kind {
	switch {
	case word[0] <= '9':
		return Number
	case strings.EqualFold(word, "null"), word == "None":
		return Null
	case strings.EqualFold(word, "true"), strings.EqualFold(word, "false"):
		return Bool
	}
	return Number
}
