// Package strictjson reads a JSON file that a person may have edited. It takes
// any way of saving the text, ignores nothing in it, and says where a fault is.
package strictjson

import (
	"bytes"
	"encoding"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"reflect"
	"strings"
	"unicode/utf8"

	"github.com/vicheck/vicheck/internal/text/decode"
)

// File is one well-formed JSON value, in UTF-8, without a repeated key.
type File struct {
	Name string
	Text []byte
}

// Load reads the file at path, of at most limit bytes.
func Load(path string, limit int64) (File, error) {
	data, err := readAtMost(path, limit+1)
	if cause := (*fs.PathError)(nil); errors.As(err, &cause) {
		err = cause.Err
	}
	if err == nil && int64(len(data)) > limit {
		err = fmt.Errorf("it is larger than the limit of %d MiB", limit>>20)
	}
	if err != nil {
		return File{}, fmt.Errorf("cannot read %s: %w", path, err)
	}
	data, _ = decode.Text(data)
	f := File{path, data}
	if len(bytes.TrimSpace(data)) == 0 {
		return f, fmt.Errorf("%s is empty", path)
	}
	if err := json.Unmarshal(data, new(json.RawMessage)); err != nil {
		return f, f.Explain(err, data)
	}
	tokens := json.NewDecoder(bytes.NewReader(data))
	tokens.UseNumber()
	return f, f.checkValue(tokens, false)
}

func readAtMost(path string, limit int64) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(io.LimitReader(file, limit))
}

// checkValue refuses what encoding/json would pass over in silence: a repeated
// key, of which it takes the last, and null in a list, which it reads as 0.
// The text is known to be well formed.
func (f File) checkValue(tokens *json.Decoder, inList bool) error {
	opening, _ := tokens.Token()
	if opening == nil && inList {
		return f.at(int(tokens.InputOffset())-len("null"), "null cannot stand in a list")
	}
	if number, ok := opening.(json.Number); ok {
		f.dropZeroFraction(string(number), int(tokens.InputOffset()))
	}
	if _, nested := opening.(json.Delim); !nested {
		return nil
	}
	list, seen := opening == json.Delim('['), map[string]bool{}
	for tokens.More() {
		if !list {
			token, _ := tokens.Token()
			key, _ := token.(string)
			folded := strings.ToLower(strings.ToUpper(key)) // to encoding/json, even ſ is an s
			if seen[folded] {
				return f.at(int(tokens.InputOffset())-len(key)-2, fmt.Sprintf("the key %.40q is repeated", key))
			}
			seen[folded] = true
		}
		if err := f.checkValue(tokens, list); err != nil {
			return err
		}
	}
	_, err := tokens.Token()
	return err
}

// dropZeroFraction blanks the ".0" of a number that ends at end, so that 2.0, as
// many programs write 2, can be read as a whole number.
func (f File) dropZeroFraction(number string, end int) {
	if _, fraction, found := strings.Cut(number, "."); found && strings.Trim(fraction, "0") == "" {
		copy(f.Text[end-len(fraction)-1:end], strings.Repeat(" ", len(fraction)+1))
	}
}

// Decode is json.Unmarshal that refuses an unknown field.
func Decode[T any](data []byte, target *T) error {
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	return decoder.Decode(target)
}

// Explain rewords an error from decoding part, a piece of the text, and places it.
func (f File) Explain(err error, part []byte) error {
	start := max(0, bytes.Index(f.Text, part))
	var syntax *json.SyntaxError
	var mismatch *json.UnmarshalTypeError
	switch key, unknown := strings.CutPrefix(err.Error(), "json: unknown field "); {
	case errors.As(err, &syntax):
		return f.at(start+int(syntax.Offset)-1, "not valid JSON: "+syntax.Error())
	case errors.As(err, &mismatch):
		field := mismatch.Field[strings.LastIndex(mismatch.Field, ".")+1:]
		return f.at(start+int(mismatch.Offset)-1, fmt.Sprintf("%q needs %s, not this %.40s", field, wanted(mismatch.Type), mismatch.Value))
	case unknown:
		return f.at(start+max(0, bytes.Index(part, []byte(key))), fmt.Sprintf("unknown key %.40s", key))
	}
	return fmt.Errorf("%s: %w", f.Name, err)
}

func wanted(t reflect.Type) string {
	switch zero := reflect.Zero(t); {
	case zero.CanFloat():
		return "a number within the range of float64"
	case t.Kind() == reflect.String, reflect.PointerTo(t).Implements(reflect.TypeFor[encoding.TextUnmarshaler]()), t.Implements(reflect.TypeFor[encoding.TextUnmarshaler]()):
		return "a string"
	case zero.CanInt(), zero.CanUint():
		return "a whole number"
	case t.Kind() == reflect.Slice, t.Kind() == reflect.Array:
		return "a list"
	case t.Kind() == reflect.Bool:
		return "true or false"
	}
	return "an object"
}

func (f File) at(offset int, cause string) error {
	before := f.Text[:min(max(offset, 0), len(f.Text))]
	line, column := 1+bytes.Count(before, []byte("\n")), 1+utf8.RuneCount(before[bytes.LastIndexByte(before, '\n')+1:])
	return fmt.Errorf("%s:%d:%d: %s", f.Name, line, column, cause)
}
