package problem

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/vicheck/vicheck/internal/text/printable"
	"github.com/vicheck/vicheck/problem/internal/answer"
	"github.com/vicheck/vicheck/problem/internal/answer/jsonfile"
	"github.com/vicheck/vicheck/problem/internal/answer/printed"
	"github.com/vicheck/vicheck/problem/internal/answer/solverfile"
	"github.com/vicheck/vicheck/problem/internal/array"
	"github.com/vicheck/vicheck/problem/internal/fault"
	"github.com/vicheck/vicheck/problem/internal/foreign"
	"github.com/vicheck/vicheck/problem/internal/jsondoc"
	"github.com/vicheck/vicheck/problem/internal/lpfile"
	"github.com/vicheck/vicheck/problem/internal/mps"
	"github.com/vicheck/vicheck/problem/internal/source"
)

// LoadCertificate reads the answer at path.
func LoadCertificate(path string) (*Certificate, error) {
	data, err := source.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return ParseCertificate(path, data)
}

// ReadCertificate is [ParseCertificate] on all of r.
func ReadCertificate(name string, r io.Reader) (*Certificate, error) {
	data, err := source.ReadAll(name, r)
	if err != nil {
		return nil, err
	}
	return ParseCertificate(name, data)
}

// ParseCertificate reads an answer: a JSON certificate, a solver's solution file, or a
// bare point as a JSON list, a table, a .npy, .npz or Matrix Market file, or a vector as
// NumPy, Julia, MATLAB or R prints it. It goes by the content; name only stands for the file in an [*Error].
// [Certificate.Match] then puts the entries in a problem's order.
func ParseCertificate(name string, data []byte) (*Certificate, error) {
	return catch(func() *Certificate {
		s := source.New(name)
		a := readAnswer(s, s.Unpack(data))
		c := &Certificate{
			X: a.X, Normal: a.Normal, Value: a.Value, Epsilon: a.Epsilon, Digits: a.Digits(),
			Solver: a.Solver, Outcome: Outcome(a.Meaning()), Warnings: s.Warnings,
			Layout: Layout(a.Layout), Objective: (*Stated)(a.Objective), Sense: Sense(a.Sense),
		}
		if c.Outcome != "" {
			c.Status = shortened(a.Status)
		}
		if c.Outcome != "" && c.Outcome != Solved {
			c.Objective = nil // it may be a placeholder, or that of an auxiliary problem
			c.Cautions = []Caution{{"solver-status", c.saidBySolver() + ", so it does not claim that this point is a solution"}}
		}
		if k := slices.IndexFunc(a.Labels, func(l answer.Labels) bool { return l.Role != answer.Title && len(l.Texts) == len(a.X) }); k >= 0 {
			c.Names = a.Labels[k].Texts
		}
		if a.X == nil || a.Labels != nil || a.Y != nil || a.Z != nil || a.ByKeys != nil || a.Hint != "" ||
			a.ValueIsLone || a.Remarks != nil {
			c.read = a
		}
		return c
	})
}

// UnmarshalJSON is [ParseCertificate].
func (c *Certificate) UnmarshalJSON(data []byte) error { return unmarshal(c, data, ParseCertificate) }

func readAnswer(s *source.Source, data []byte) *answer.Answer {
	if bytes.HasPrefix(data, []byte(source.NpyMagic)) {
		return &answer.Answer{X: array.NpyPoint(s, data)}
	}
	if bytes.HasPrefix(data, []byte(source.ZipMagic)) {
		x, y := array.NpzAnswer(s, data)
		return &answer.Answer{X: x, Y: y}
	}
	s.Decode(data)
	foreign.RefuseAnswer(s)
	if array.IsMatrixMarket(s) {
		return &answer.Answer{X: array.ReadMatrixMarket(s).Point(s)}
	}
	if a := solverfile.Read(s); a != nil {
		return a
	}
	var root jsondoc.Value
	switch opening := jsondoc.Opening(s); {
	case opening == '{':
		root = jsondoc.Scan(s)
		// Any other "format" is the solver's own field.
		if format, ok := root.Member("format"); ok && format.Kind() == jsondoc.String && strings.HasPrefix(format.Keyword(), "vicheck") {
			checkFormat(format)
		}
		if a := solverfile.ReadJSON(root); a != nil {
			return a
		}
		return jsonfile.Read(root)
	case opening == '[' && !isCommented(s) && s.Try(func() { root = jsondoc.Scan(s) }) == nil:
		return jsonfile.Read(root)
	case mps.Matches(s) && strings.Contains(s.Text, "ENDATA"):
		s.FailFile("this is an MPS problem, where an answer should be; the problem comes first")
	case lpfile.Matches(s) && subjectTo.MatchString(s.Text[:min(len(s.Text), headBytes)]):
		s.FailFile("this is a problem in the LP format, where an answer should be; the problem comes first")
	}
	return printed.Read(s)
}

// isCommented reports a list whose # comments may name its entries. JSON would drop them.
func isCommented(s *source.Source) bool {
	return strings.Contains(s.Text, "#") && !strings.Contains(s.Text, "/*") && isPrinted(s)
}

func isPrinted(s *source.Source) bool {
	trial := s.Trial()
	return trial.Try(func() { printed.Read(trial) }) == nil
}

// shortened returns the start of a file's words, safe to print.
func shortened(text string) string { return printable.Line(fmt.Sprintf("%.120s", text)) }

func (c *Certificate) saidBySolver() string {
	said := fmt.Sprintf("%s reported %q", cmp.Or(c.Solver, "the solver"), c.Status)
	if c.Outcome != Solved && !strings.Contains(c.Status, string(c.Outcome)) {
		said += " (" + string(c.Outcome) + ")"
	}
	return said
}

func (c *Certificate) checkHasPoint() {
	if c.X == nil && c.read.Listing == nil && c.Matching == "" {
		fault.Demand(c.Status != "", "", "%s", cmp.Or(c.read.Hint, "the solution file holds no point; is it cut short?"))
		fault.Refuse(fault.New("", "%s and %v", c.saidBySolver(), ErrNoPoint))
	}
}
