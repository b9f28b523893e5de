package jsondoc

import (
	"slices"
	"strings"

	"golang.org/x/text/width"

	"github.com/vicheck/vicheck/internal/text/nearest"
	"github.com/vicheck/vicheck/problem/internal/fault"
	"github.com/vicheck/vicheck/problem/internal/limit"
	"github.com/vicheck/vicheck/problem/internal/source"
)

// Keyword returns a key or a type name without its case, width or padding.
func (v Value) Keyword() string { return strings.ToLower(width.Fold.String(source.Trim(v.Text()))) }

// Member returns the value at a keyword, if v is an object that has it.
func (v Value) Member(name string) (Value, bool) {
	if v.Kind() == Map {
		for key, content := range v.Members() {
			if key.Keyword() == name {
				return content, true
			}
		}
	}
	return Value{}, false
}

// An Object is a JSON object with known keys, none of them repeated.
type Object struct {
	Value
	Fields map[string]Value // by keyword
}

// Object passes each key that is not one of known to other.
func (v Value) Object(known []string, other func(key, content Value)) Object {
	v.Expect(Map)
	o := Object{v, map[string]Value{}}
	seen := map[string]Value{}
	for key, content := range v.Members() {
		name := key.Keyword()
		isKnown := slices.ContainsFunc(known, func(k string) bool { return strings.ToLower(k) == name })
		if !isKnown {
			name = key.Text() // a solver may tell its f from its F
		}
		if first, repeated := seen[name]; repeated {
			key.Fail("the key %s is repeated; it first appears on line %d", fault.Quote(key.Text()), v.doc.Place(&fault.Error{}, first.Start()).Line)
		}
		if seen[name] = key; len(seen) > limit.Keys {
			key.Fail("an object has more than the limit of %d keys", limit.Keys)
		}
		if isKnown {
			o.Fields[name] = content
		} else {
			other(key, content)
		}
	}
	return o
}

// Strict refuses any key that is not one of known.
func (v Value) Strict(known ...string) Object {
	return v.Object(known, func(key, _ Value) { key.FailUnknown("key", known) })
}

// FailUnknown refuses a keyword, and suggests the nearest of those known.
func (v Value) FailUnknown(what string, known []string) {
	v.Fail("unknown %s %s; did you mean %q? (valid here: %s)",
		what, fault.Quote(v.Text()), nearest.Name(v.Keyword(), known), strings.Join(known, ", "))
}

// Optional reports a field that is present and not null.
func (o Object) Optional(key string) (Value, bool) {
	v, ok := o.Fields[strings.ToLower(key)]
	return v, ok && v.Kind() != Null
}

// Required refuses an object without the key.
func (o Object) Required(key string) Value {
	v, ok := o.Fields[strings.ToLower(key)]
	if !ok {
		o.Fail("the key %q is missing", key)
	}
	return v
}
