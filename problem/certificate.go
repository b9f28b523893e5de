package problem

import (
	"bytes"
	"io"
	"math/big"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
)

// A Certificate is a claimed solution. In its vectors a nil entry stands for a
// value that is not finite: NaN or an infinity.
type Certificate struct {
	X       []*big.Rat
	Normal  []*big.Rat // a claimed element of N(X), or nil
	Value   []*big.Rat // the claimed F(X), or nil
	Epsilon *big.Rat   // the claimed accuracy, or nil

	// Names are what a table calls the entries of X, or nil; see [Certificate.Arrange].
	Names []string
	// Warnings say what reading the file had to assume or ignore. Show them to
	// the user.
	Warnings []string
}

type namedVector struct {
	key     string
	entries []*big.Rat
}

func (c *Certificate) vectors() []namedVector {
	return []namedVector{{"x", c.X}, {"normal", c.Normal}, {"value", c.Value}}
}

// LoadCertificate reads the certificate or bare point at path.
func LoadCertificate(path string) (*Certificate, error) { return loadFile(path, ReadCertificate) }

// ReadCertificate is [ParseCertificate] on all of r.
func ReadCertificate(name string, r io.Reader) (*Certificate, error) {
	return readAll(name, r, ParseCertificate)
}

// ParseCertificate reads a JSON certificate or a bare point: a JSON list, a row
// or column of text, a vector as NumPy, Julia, MATLAB or R prints it, or a .npy
// file. It goes by the content; name only stands for the file in an [*Error].
func ParseCertificate(name string, data []byte) (*Certificate, error) {
	return catch(func() *Certificate {
		if bytes.HasPrefix(data, []byte(npyMagic)) {
			return &Certificate{X: (&source{name: name}).npyPoint(data)}
		}
		s := newSource(name, data)
		c := s.certificate()
		if c.Warnings = s.warnings; len(s.names) == len(c.X) {
			c.Names = s.names
		}
		return c
	})
}

// UnmarshalJSON is [ParseCertificate].
func (c *Certificate) UnmarshalJSON(data []byte) error { return unmarshal(c, data, ParseCertificate) }

func (s *source) certificate() *Certificate {
	switch (&document{source: s}).peek() {
	case '{':
		return scanJSON(s).certificate()
	case '[':
		var root value
		if attempt(func() { root = scanJSON(s) }) == nil {
			return &Certificate{X: root.claimedVector()}
		}
		s.digits = 0
	}
	return &Certificate{X: s.textPoint()}
}

func (v value) certificate() *Certificate {
	var extra []value
	o := v.object([]string{"x", "normal", "value", "epsilon", "format"}, func(key value) { extra = append(extra, key) })
	if format, ok := o.fields["format"]; ok && format.kind() == stringKind && strings.HasPrefix(format.keyword(), "vicheck") {
		format.checkFormat() // any other "format" is the solver's own field
	}
	if _, ok := o.fields["x"]; !ok {
		if _, isProblem := v.member("operator"); isProblem {
			v.fail("this is a problem, where a certificate should be")
		}
		if len(extra) > 0 {
			v.fail(`the key "x", which holds the point, is missing; the first key that is not known is %s`, quote(extra[0].text()))
		}
	}
	for _, key := range extra {
		o.checkExtra(key)
	}
	c := &Certificate{X: o.required("x").claimedVector()}
	if normal, ok := o.optional("normal"); ok {
		c.Normal = normal.claimedVector()
	}
	if claimed, ok := o.optional("value"); ok {
		c.Value = claimed.claimedVector()
	}
	if epsilon, ok := o.optional("epsilon"); ok {
		if c.Epsilon = epsilon.finite(); c.Epsilon.Sign() < 0 {
			epsilon.fail("it must not be negative")
		}
	}
	return c
}

func (v value) claimedVector() []*big.Rat {
	vector := v.vector(func(entry value) *big.Rat {
		if entry.kind() == nullKind { // NaN, as JavaScript and MATLAB write it
			v.doc.warn(entry.start(), "null is read as NaN")
			return nil
		}
		return entry.numeral().rat()
	})
	if len(vector) == 0 {
		v.fail("the list is empty")
	}
	return vector
}

// optionalKeys tells a slip of the hand from a solver's own field. Ignoring a
// misspelt key would verify less than the certificate claims.
var optionalKeys = []struct {
	name     string
	slips    int // the edits that still make it a misspelling
	synonyms []string
}{
	{"epsilon", 2, []string{"eps", "ε", "tol", "tolerance"}},
	{"normal", 1, []string{"normal_vector", "normalvector"}},
	{"value", 1, nil},
}

func (o object) checkExtra(key value) {
	word := key.keyword()
	if len(word) > 20 {
		return
	}
	for _, known := range optionalKeys {
		_, present := o.fields[known.name]
		distance := levenshtein.ComputeDistance(word, known.name)
		switch {
		case !present && (distance <= known.slips || distance == 2 && sameLetters(word, known.name)):
			key.fail("unknown key %s; did you mean %q? If it is the solver's own field, rename it", quote(key.text()), known.name)
		case distance <= 2 || !present && slices.Contains(known.synonyms, word):
			o.doc.warn(key.start(), "the key %s is ignored; did you mean %q?", quote(key.text()), known.name)
		}
	}
}

func sameLetters(a, b string) bool {
	return slices.Equal(slices.Sorted(slices.Values([]byte(a))), slices.Sorted(slices.Values([]byte(b))))
}
