package problem

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// An Error says what is wrong with a problem or a certificate, and where.
type Error struct {
	File         string // empty for a value built in code
	Line, Column int    // from 1, in characters; 0 where there is no one place
	Path         string // the field, such as "operator.matrix[2][0]", if there is one
	Cause        string

	inFormula bool
	offset    int // into the formula, in bytes
}

func (e *Error) Error() string {
	place := e.File
	if e.Line > 0 {
		place = strings.TrimPrefix(fmt.Sprintf("%s:%d:%d", e.File, e.Line, e.Column), ":")
	}
	var text strings.Builder
	for _, part := range []string{place, e.Path} {
		if part != "" {
			text.WriteString(part + ": ")
		}
	}
	return text.String() + e.Cause
}

func fault(path, format string, args ...any) *Error {
	return &Error{Path: path, Cause: fmt.Sprintf(format, args...)}
}

// A refusal carries an Error up through a recursive reader, as a panic that
// the reader's entry point catches.
type refusal struct{ err *Error }

func refuse(err *Error) { panic(refusal{err}) }

// attempt runs read and returns what it refused, if anything.
func attempt(read func()) (err *Error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case refusal:
			err = r.err
		default:
			panic(r)
		}
	}()
	read()
	return nil
}

// catch is attempt for functions that return an error interface.
func catch[T any](read func() T) (result T, _ error) {
	if err := attempt(func() { result = read() }); err != nil {
		return result, err
	}
	return result, nil
}

func item(path string, i int) string { return path + "[" + strconv.Itoa(i) + "]" }

// quote shows a user's text in a message: short, and with no control characters.
func quote(text string) string {
	const longest = 40
	if utf8.RuneCountInString(text[:min(len(text), 4*longest+4)]) > longest {
		return fmt.Sprintf("%.*q…", longest, text)
	}
	return strconv.Quote(text)
}

func count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return strconv.Itoa(n) + " " + many
}

func entries(n int) string { return count(n, "entry", "entries") }
