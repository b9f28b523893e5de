package problem

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"math/big"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/vicheck/vicheck/internal/system/lists"
	"github.com/vicheck/vicheck/problem/internal/limit"
)

const clean = `{"operator": {"type": "affine", "matrix": [[1, -0.5], [0.001, 2]], "offset": [0, "4/3"]},
"domain": {"type": "box", "lower": [0, null], "upper": [1, 2]}}`

func edited(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(clean) }

func onDomain(domain string) string {
	return `{"operator": {"type": "affine", "matrix": [[1]], "offset": [0]}, "domain": ` + domain + `}`
}

func encoded(e encoding.Encoding, text string) string {
	out, err := e.NewEncoder().String(text)
	if err != nil {
		panic(err)
	}
	return out
}

func exact(vector []*big.Rat) string {
	return strings.Join(lists.Map(vector, func(r *big.Rat) string {
		if r == nil {
			return "nil"
		}
		return r.RatString()
	}), " ")
}

var savedProblems = map[string]string{
	"clean":            clean,
	"BOM":              "\ufeff" + clean,
	"UTF-16LE":         encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), clean),
	"UTF-16BE":         encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM), clean),
	"UTF-16LE, no BOM": encoded(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), clean),
	"UTF-16BE, no BOM": encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), clean),
	"UTF-32":           encoded(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), clean),
	"code page":        encoded(charmap.Windows1252, edited(`{"operator"`, `{"name": "Mészáros", "operator"`)),
	"CRLF":             edited("\n", "\r\n"),
	"letter case":      strings.ToUpper(clean),
	"Python's repr":    edited(`"`, `'`, "null", "None"),
	"infinity":         edited("null", "-Infinity"),
	"infinity as text": edited("null", `"-inf"`),
	"Fortran":          edited("0.001", "1D-3"),
	"Unicode minus":    edited("-0.5", "−.5"),
	"numbers as text":  edited("-0.5", `"\u22120,5"`, "0.001", `" 1 / 1000 "`),
	"comments":         "// made by hand\n" + edited("\n", " /* ] */ # }\n", "2]}", "2,],}"),
	"code fence":       "```json\n" + clean + "\n```\n",
	"column vectors":   edited("[1, 2]}", "[[1], [2]]}"),
	"format":           edited(`{"operator"`, `{"format": "vicheck/1", "operator"`),
	"no format":        edited(`{"operator"`, `{"format": null, "operator"`),
	"stated dimension": edited(`"box"`, `"box", "dimension": 2`),
}

func TestProblemsAsSaved(t *testing.T) {
	for name, text := range savedProblems {
		t.Run(name, func(t *testing.T) {
			p, err := Parse("p.json", []byte(text))
			require.NoError(t, err)
			f, box := p.Operator.(Affine), p.Domain.(Box)
			assert.Equal(t, []string{"1 -1/2", "1/1000 2", "0 4/3", "0 nil", "1 2"},
				lists.Map([][]*big.Rat{f.Matrix[0], f.Matrix[1], f.Offset, box.Lower, box.Upper}, exact))
		})
	}
}

var badProblems = []struct{ text, want string }{
	{" \n", "p.json: the file is empty"},
	{"PK\x03\x04", "zip archive"},
	{clean[:60], "cut short"},
	{clean + "{}", "p.json:2:64: expected the end of the file"},
	{`{"x": [1]}`, "it comes second"},
	{edited(`"offset"`, `"ofset"`), `p.json:1:68: operator: unknown key "ofset"; did you mean "offset"?`},
	{edited(`"type": "box"`, `"tpye": "box"`), `did you mean "type"?`},
	{edited(`"box"`, `"bocks"`), `p.json:2:20: domain.type: unknown domain type "bocks"; did you mean "box"?`},
	{edited(`"upper"`, `"Lower"`), `the key "Lower" is repeated; it first appears on line 2`},
	{edited(`, "upper": [1, 2]`, ""), `domain: the key "upper" is missing`},
	{edited(`"box"`, `“box”`), "curly quote"},
	{edited("0.001, ", ""), "p.json:1:55: operator.matrix[1]: expected 2 entries, found 1"},
	{edited("0.001", "NaN"), "operator.matrix[1][0]: NaN is not a finite number"},
	{edited("0.001", "null"), "expected a number, found null"},
	{edited("0.001", `"1,234"`), "ambiguous"},
	{edited("0.001", "0x10"), `"0x10" is not a number`},
	{edited("0.001", "1//3"), "starts a comment"},
	{edited("4/3", "4/0.0"), "divides by zero"},
	{edited("null", "Infinity"), "domain.lower[1]: no point meets"},
	{edited("null", "3"), "p.json:2:40: domain.lower[1]: the lower bound 3 is above the upper bound 2, so the domain is empty"},
	{edited(`{"operator"`, `{"later": 1, "format": "vicheck/2", "operator"`), `reads only "vicheck/1"`},
	{edited(`{"operator"`, `{"start": [1], "operator"`), "start: expected 2 entries"},
	{onDomain("null"), `no "domain"`},
	{onDomain(`{"type": "ball", "center": [0], "radius": -1}`), "domain.radius: it is negative"},
	{onDomain(`{"type": "simplex", "dimension": 2}`), "dimension 2, but the operator has 1 variable"},
	{onDomain(`{"type": "simplex", "dimension": 1.5}`), "whole number"},
	{onDomain(`{"type": "product", "factors": [{"type": "ellipsoid", "center": [0], "matrix": [[1, 0]]}]}`), "domain.factors[0].matrix: the matrix must be square"},
	{`{"operator": {"type": "saddle", "min": ["x"], "objective": "x \u2212 y"}}`, `p.json:1:70: operator.objective: column 5 of the formula: unknown variable "y"`},
	{"hello", "a problem is an MPS or LP file"},
	{"λ", "a problem is an MPS or LP file"},
	{`{"name": "a"}`, `the key "operator" is missing`},
	{`{"operator": 5}`, "operator: expected an object, found a number"},
	{`{"operator": {}, "q": [1]}`, `unknown key "q"`},
	{`{"domain": {}, "q": [1]}`, `unknown key "q"`},
	{edited(`{"operator"`, `{"x": [1, 2], "operator"`), `unknown key "x"`},
	{edited(`"affine"`, `"afine"`), `unknown operator type "afine"; did you mean "affine"?`},
	{edited(`"type": "box", `, ""), `domain: the key "type" is missing`},
	{edited(`"box"`, `"box", "dimension": 3`), `domain.lower: expected 3 entries, as "dimension" says`},
	{onDomain(`{"type": "simplex", "dimension": 0}`), "a whole number from 1"},
	{`{"operator": {"type": "quadratic", "offset": []}` + anywhere, "operator.matrix: the matrix has no rows"},
	{`{"operator": {"type": "quadratic"}` + anywhere, `the key "offset" is missing`},
	{`{"operator": {"type": "quadratic", "offset": 1, "maximize": "true"}` + anywhere, "expected true or false"},
	{mpsWith("less", "le\x7fs"), "control character"},

	{edited("0.001", "1e999999999"), "exponent past the limit"},
	{edited("0.001", `"1e-99999999999999999999999"`), "exponent past the limit"},
	{edited("0.001", strings.Repeat("7", limit.Digits+1)), "10001 digits; the limit is 10000"},
	{onDomain(`{"type": "simplex", "dimension": 1e18}`), "limit of 10000000"},
	{strings.Repeat("[", 1000), "nested deeper than the limit"},
}

func TestBadProblems(t *testing.T) {
	for _, test := range badProblems {
		_, err := Parse("p.json", []byte(test.text))
		assert.ErrorContains(t, err, test.want)
		assert.IsType(t, &Error{}, err)
	}
}

func TestARefusalHasNoAdviceThatIsBesideThePoint(t *testing.T) {
	for text, want := range map[string]string{
		onDomain(`{"type": "simplex", "dimension": 2}`):                                       "has 1 variable$",
		onDomain(`{"type": "product", "factors": [{"type": "box", "lower": 1, "upper": 0}]}`): "is empty$",
		`{"operator": {"type": "quadratic", "matrix": [[1, 1], [0, 1]]}}`:                     "needs none$",
	} {
		_, err := Parse("p.json", []byte(text))
		assert.Regexp(t, want, err)
	}
}

func TestLargeProblemsAreRefused(t *testing.T) {
	for want, text := range map[string]string{
		"digits in a file": edited("0.001", strings.Repeat("1e9999,", 60_000)+"1"),
	} {
		_, err := Parse("p.json", []byte(text))
		assert.ErrorContains(t, err, want)
	}
	path := filepath.Join(t.TempDir(), "huge.json")
	require.NoError(t, os.WriteFile(path, nil, 0o600))
	require.NoError(t, os.Truncate(path, limit.FileBytes+1))
	_, err := Load(path)
	assert.ErrorContains(t, err, "limit of 512 MiB")
}

func TestValidateValuesBuiltInCode(t *testing.T) {
	line := Affine{Matrix: Matrix([][]float64{{1}}), Offset: Vector(0)}
	for want, p := range map[string]*Problem{
		`no "operator"`:                    nil,
		"not a pointer":                    {Operator: &line},
		"operator.offset[0]: the number":   {Operator: Affine{Matrix: line.Matrix, Offset: []*big.Rat{nil}}},
		"domain.total: the number":         {Operator: line, Domain: Simplex{Dimension: 1}},
		"domain.factors[0]: <nil> is not":  {Operator: line, Domain: Product{Factors: []Domain{nil}}},
		"operator.payoff: the matrix has ": {Operator: Game{}},
	} {
		assert.ErrorContains(t, p.Validate(), want)
	}
	assert.NoError(t, (&Problem{Operator: Game{Payoff: line.Matrix}}).Validate())
}

func TestVersion1Samples(t *testing.T) {
	p, err := Load("testdata/problem-v1.json")
	require.NoError(t, err)
	assert.Equal(t, "0 4/3 0 3 3 0", exact(p.Start))
	c, err := LoadCertificate("testdata/certificate-v1.json")
	require.NoError(t, err)
	assert.Equal(t, "1/10 1/3 0 -2 nil 2", exact(c.X)+" "+exact(c.Normal)+" "+exact(c.Value))

	for name, save := range map[string]func(string) error{"problem-v1.json": p.Save, "certificate-v1.json": c.Save} {
		path := filepath.Join(t.TempDir(), name)
		require.NoError(t, save(path))
		got, _ := os.ReadFile(path)
		want, _ := os.ReadFile(filepath.Join("testdata", name))
		assert.Equal(t, strings.ReplaceAll(string(want), "\r\n", "\n"), string(got))
	}
}

func TestExamplesSurviveEncodingJSON(t *testing.T) {
	paths, _ := filepath.Glob("../examples/problems/*.json")
	require.NotEmpty(t, paths)
	for _, path := range paths {
		p, err := Load(path)
		require.NoError(t, err)
		data, err := json.Marshal(p)
		require.NoError(t, err)
		var back Problem
		require.NoError(t, json.Unmarshal(data, &back))
		assert.Equal(t, described(p), described(&back))
	}
}

func TestUnmarshalKeepsTheTargetUnlessItReadsAValue(t *testing.T) {
	p := Problem{Name: "kept"}
	assert.NoError(t, p.UnmarshalJSON([]byte("null")))
	assert.Error(t, p.UnmarshalJSON([]byte("{}")))
	assert.Equal(t, Problem{Name: "kept"}, p)
}

func TestAFailedReadIsNotTakenForContent(t *testing.T) {
	absent, broken := filepath.Join(t.TempDir(), "absent"), errors.New("broken")
	_, err := Load(absent)
	assert.ErrorIs(t, err, fs.ErrNotExist)
	_, err = LoadCertificate(absent)
	assert.ErrorIs(t, err, fs.ErrNotExist)
	_, err = Read("p", iotest.ErrReader(broken))
	assert.ErrorIs(t, err, broken)
	_, err = ReadCertificate("c", iotest.ErrReader(broken))
	assert.ErrorIs(t, err, broken)

	_, err = Read("p", strings.NewReader(clean))
	assert.NoError(t, err)
	_, err = ReadCertificate("c", strings.NewReader("1"))
	assert.NoError(t, err)
}

func BenchmarkParseDense1000(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 2))
	row := func(int) string {
		return jsonList(make([]int, 1000), func(int) string { return fmt.Sprint(random.NormFloat64()) })
	}
	data := fmt.Appendf(nil, `{"operator": {"type": "game", "payoff": %s}}`, jsonList(make([]int, 1000), row))
	b.ReportAllocs()
	for b.Loop() {
		_, err := Parse("", data)
		require.NoError(b, err)
	}
}
