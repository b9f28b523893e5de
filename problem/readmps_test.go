package problem

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/internal/system/lists"
)

// The sample has each kind of row, range and bound, and is also valid in fixed columns.
const sampleMPS = `* a comment
NAME          SAMPLE
ROWS
 N  cost
 L  less
 G  more
 E  same
COLUMNS
    a         cost      1              less      2
    a         more      3
    b         same      -1.5           cost      .1E1
    c         less      1
RHS
    rhs       less      4              more      5
RANGES
    rng       less      -1             more      2
BOUNDS
 UP bnd       a         7
 LO bnd       a         -1
 FR bnd       b
 FX bnd       c         2
QUADOBJ
    a         a         4
    b         a         1
ENDATA
`

const sampleRead = "min 0 + [1 1 0]x + ½x[4 1 0; 1 0 0; 0 0 0]x, [3 5 0] ≤ [2 0 1; 3 0 0; 0 -3/2 0]x ≤ [4 7 0], [-1 nil 2] ≤ x ≤ [7 nil 2]"

func dense(s *Sparse) string { return strings.Join(lists.Map(s.Dense(), exact), "; ") }

// programme writes out a problem with a quadratic objective.
func programme(p *Problem) string {
	f := p.Operator.(Quadratic)
	text := fmt.Sprintf("%s %s + [%s]x + ½x[%s]x, ", map[bool]string{false: "min", true: "max"}[f.Maximize], f.Constant.RatString(), exact(f.Offset), dense(f.Matrix))
	box, _ := p.Domain.(Box)
	if d, ok := p.Domain.(Polytope); ok {
		box = d.Bounds()
		text += fmt.Sprintf("[%s] ≤ [%s]x ≤ [%s], ", exact(d.Lower), dense(d.Rows()), exact(d.Upper))
	}
	return text + fmt.Sprintf("[%s] ≤ x ≤ [%s]", exact(box.Lower), exact(box.Upper))
}

func mpsWith(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(sampleMPS) }

func gzipped(text string) string {
	var packed bytes.Buffer
	w, _ := gzip.NewWriterLevel(&packed, gzip.BestSpeed)
	_, _ = io.WriteString(w, text)
	_ = w.Close()
	return packed.String()
}

var spaces = regexp.MustCompile(` +`)

// A modelDialect is a change to a format's sample, and the change that it makes in what is read.
type modelDialect struct{ name, text, from, to, caution string }

// checkDialect returns the problem that was read.
func checkDialect(t *testing.T, test modelDialect, sampleRead string) *Problem {
	p, err := Parse("p", []byte(test.text))
	require.NoError(t, err)
	require.Contains(t, sampleRead, test.from)
	assert.Equal(t, strings.Replace(sampleRead, test.from, test.to, 1), programme(p))
	assert.Equal(t, "relative-kkt", p.Measure)
	assert.Contains(t, fmt.Sprint(p.Cautions), test.caution)
	assert.Equal(t, test.caution == "", p.Cautions == nil, p.Cautions)
	return p
}

func checkDialects(t *testing.T, sampleRead string, tests []modelDialect) {
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) { checkDialect(t, test, sampleRead) })
	}
}

// A badModel is an MPS or LP file, and a part of the error that it must get.
type badModel struct{ text, want string }

func checkBadModels(t *testing.T, tests []badModel) {
	for _, test := range tests {
		_, err := Parse("p", []byte(test.text))
		assert.ErrorContains(t, err, test.want, test.text)
	}
}

var mpsDialects = []modelDialect{
	{name: "fixed", text: sampleMPS},
	{name: "free", text: spaces.ReplaceAllString(sampleMPS, " ")},
	{name: "tabs", text: spaces.ReplaceAllString(sampleMPS, "\t")},
	{name: "at the margin", text: strings.ReplaceAll(spaces.ReplaceAllString(mpsWith("rhs", "RHS"), " "), "\n ", "\n")},
	{name: "indented", text: "  " + strings.ReplaceAll(sampleMPS, "\n", "\n  ")},
	{name: "lower case", text: strings.ToLower(sampleMPS)},
	{name: "gzip", text: gzipped(sampleMPS)},
	{name: "no sets", text: mpsWith("rhs", "   ", "rng", "   ", "bnd", "   ")},
	{name: "code page", text: mpsWith("SAMPLE", "M\xe9sz\xe1ros")},
	{name: "no name", text: mpsWith("NAME          SAMPLE\n", "")},
	{name: "remarks", text: mpsWith("more      3", "more      3              $ tonnes of it")},
	{name: "blank column name", text: mpsWith("    a         more", "              more")},
	{name: "free bound with a value", text: mpsWith("bnd       b", "bnd       b         0")},
	{name: "MI and PL", text: mpsWith("FR bnd       b", "MI bnd       b\n PL bnd       b")},
	{name: "empty markers", text: mpsWith("RHS\n", "    M 'MARKER' 'INTORG'\n    M 'MARKER' 'INTEND'\nRHS\n")},
	{name: "QMATRIX", text: mpsWith("QUADOBJ\n", "QMATRIX\n    a         b         1\n")},
	{name: "upper triangle", text: mpsWith("b         a", "a         b", "QUADOBJ", "QSECTION      cost")},
	{name: "quadratic part after ENDATA", text: mpsWith("QUADOBJ", "ENDATA\nNAME          SAMPLE\nQUADOBJ")},
	{name: "OBJSENSE MIN", text: mpsWith("ROWS", "OBJSENSE\n    MIN\nROWS")},
	{"OBJSENSE", mpsWith("ROWS", "OBJSENSE\n    MAX\nROWS"), "min", "max", "OBJSENSE"},
	{"OBJSENSE at the margin", mpsWith("ROWS", "OBJSENSE\nMAXIMIZE\nROWS"), "min", "max", "OBJSENSE"},
	{"OBJSENSE on one line", mpsWith("ROWS", "OBJSENSE MAX\nROWS"), "min", "max", "OBJSENSE"},
	{"PuLP's comment", mpsWith("* a comment", "*SENSE:Maximize"), "", "", "is minimised"},
	{"constant", mpsWith("RANGES", "    rhs       cost      8\nRANGES"), "min 0", "min -8", "minus its RHS"},
	{"spare N row", mpsWith(" L  less", " N  spare\n L  less", "more      3", "more      3              spare     9"), "", "", `"spare" are ignored`},
	{"OBJNAME", mpsWith("ROWS", "OBJNAME\n    cost\nROWS\n N  spare"), "", "", `"spare" are ignored`},
	{"positive range on an equation", mpsWith("BOUNDS", "    rng       same      3\nBOUNDS"), "[4 7 0]", "[4 7 3]", "by its sign"},
	{"negative range on an equation", mpsWith("BOUNDS", "    rng       same      -3\nBOUNDS"), "[3 5 0]", "[3 5 -3]", "by its sign"},
	{"negative range on G", mpsWith("more      2", "more      -2"), "", "", ""},
	{"infinite range", mpsWith("more      2", "more      1e30"), "[4 7 0]", "[4 nil 0]", "infinity"},
	{"negative upper bound", mpsWith("FR bnd       b", "UP bnd       b         -2"), "[7 nil 2]", "[7 -2 2]", "negative upper bound"},
	{"negative upper bound, then a lower one", mpsWith("a         7", "a         -.5"), "[7 nil 2]", "[-1/2 nil 2]", ""},
	{"zero upper bound", mpsWith("FR bnd       b", "UP bnd       b         0"), "[-1 nil 2] ≤ x ≤ [7 nil 2]", "[-1 0 2] ≤ x ≤ [7 0 2]", ""},
	{"default bounds", mpsWith(" FR bnd       b\n", ""), "[-1 nil 2]", "[-1 0 2]", ""},
	{"1e30", mpsWith("a         7", "a         1e+30"), "[7 nil 2]", "[nil nil 2]", "infinity"},
	{"-Inf", mpsWith("a         -1", "a         -Inf"), "[-1 nil 2]", "[nil nil 2]", ""},
	{"1e20", mpsWith("a         7", "a         1e20"), "[7 nil 2]", "[100000000000000000000 nil 2]", "finite bound"},
	{"a bound twice", mpsWith(" FR", " UP bnd       a         6\n FR"), "[7 nil 2]", "[6 nil 2]", "later one"},
	{"second set", mpsWith("RANGES", "    other     less      9\nRANGES", "QUADOBJ", " UP other     b         1\nQUADOBJ"), "", "", "only the first"},
	{"first set unnamed", mpsWith("rhs", "   ", "RANGES", "    other     same      9\nRANGES"), "", "",
		"only the first"},
	{"first bounds unnamed", mpsWith("bnd", "   ", "QUADOBJ", " UP other     b         1\nQUADOBJ"), "", "",
		"only the first"},
	{"first set continued", mpsWith("RANGES", "              same      0\nRANGES"), "", "", "names no set"},
	{"second set continued", mpsWith("RANGES", "    other     less      9\n              same      9\nRANGES"), "", "",
		"only the first"},
	{"a set named *", mpsWith("rhs", "*  "), "", "", "read as a name"},
	{"a variable named *", mpsWith("    c  ", "    *  ", "c         2", "*         2"), "", "", "read as a name"},
	{"indented comment", mpsWith("RANGES", "    * prices of 2024\nRANGES"), "", "", "read as a comment"},
	{"written by GLPK", mpsWith("* a comment", "* Format:     Free MPS"), "", "", "GLPK wrote this file"},
	{"written by CLP", mpsWith("cost  ", "OBJROW", "cost", "OBJROW"), "", "", "CLP or CBC wrote this file"},
	{"written by PuLP", mpsWith("* a comment", "*SENSE:Minimize"), "", "", ""},
	{"names with spaces", mpsWith("less", "l ss", "bnd", "b d", "    c  ", "    c c", "c         2", "c c       2"), "", "", "holds a space"},
	{"scattered column", mpsWith("    a         more      3\n", "", "RHS\n", "    a         more      3\nRHS\n"), "", "", "not together"},
	{"both triangles in QUADOBJ", mpsWith("ENDATA", "    a         b         1\nENDATA"), "[4 1 0; 1", "[4 2 0; 2", "given twice"},
	{"one triangle in QMATRIX", mpsWith("QUADOBJ", "QMATRIX"), "[4 1 0; 1", "[4 0 0; 1", "not symmetric"},
	{"text after ENDATA", sampleMPS + "sent from my phone\n", "", "", "after ENDATA"},
}

func TestMPSDialects(t *testing.T) {
	for _, test := range mpsDialects {
		t.Run(test.name, func(t *testing.T) { checkRoundTrip(t, checkDialect(t, test, sampleRead)) })
	}
}

func TestMPSNames(t *testing.T) {
	p, err := Parse("p", []byte(sampleMPS))
	require.NoError(t, err)
	assert.Equal(t, "SAMPLE [a b c] [less more same]", fmt.Sprint(p.Name, " ", p.Variables(), p.Domain.(Polytope).RowNames))

	p, err = Parse("p", []byte("ROWS\n N obj\nCOLUMNS\n x obj 1\nENDATA"))
	require.NoError(t, err)
	assert.Equal(t, "min 0 + [1]x + ½x[0]x, [0] ≤ x ≤ [nil]", programme(p))
}

var badMPS = []badModel{
	{mpsWith("ENDATA", ""), "cut short"},
	{gzipped(sampleMPS)[:90], "cut short"},
	{mpsWith("    c         less", "    M 'MARKER' 'INTORG'\n    c         less"), `p:13:5: the variable "c" is an integer`},
	{mpsWith("FR bnd", "BV bnd"), `the variable "b" is an integer`},
	{mpsWith("UP bnd", "UI bnd"), `the variable "a" is an integer`},
	{mpsWith("LO bnd", "LI bnd"), `the variable "a" is an integer`},
	{mpsWith("UP bnd", "SC bnd"), `the variable "a" is semi-continuous`},
	{mpsWith("FR bnd", "XX bnd"), `unknown bound type "XX"`},
	{mpsWith("QUADOBJ", "QCMATRIX   less"), "quadratic constraints"},
	{mpsWith("QUADOBJ", "QSECTION   less"), "quadratic constraint"},
	{mpsWith("QUADOBJ", "SOS"), "special ordered sets"},
	{mpsWith("RANGES", "RANGE"), `p:15:1: unknown section "RANGE"`},
	{mpsWith("more      3", "moor      3"), `p:10:15: the row "moor" is not declared`},
	{mpsWith("less", "l ss", "more      5", "moor      5"), `p:14:40: the row "moor" is not declared`},
	{mpsWith("bnd       b", "bnd       z"), `the variable "z" is not declared`},
	{mpsWith("more      3", "more      3,5"), `p:10:25: "3,5" is not a number`},
	{mpsWith("more      3", "more      inf"), "not a finite number"},
	{mpsWith("more      3", "more"), "one or two pairs"},
	{mpsWith("a         7", "a"), "a line of BOUNDS"},
	{mpsWith("more      3", "less      3"), `"a" has two entries in the row "less"`},
	{mpsWith("more      3", "cost      3"), `"a" has two entries in the row "cost"`},
	{mpsWith("more      5", "less      5"), `"less" has two entries in RHS`},
	{mpsWith(" E  same", " E  same\n E  same"), `the row "same" is repeated`},
	{mpsWith("a         7", "a         -7"), `for the variable "a", the lower bound -1 is above the upper bound -7`},
	{mpsWith("a         -1", "a         1e30"), "no point meets"},
	{mpsWith("ROWS", "OBJSENSE\n    UP\nROWS"), "MAX or MIN"},
	{mpsWith("ROWS", "OBJNAME\n    gain\nROWS"), `OBJNAME names "gain"`},
	{mpsWith("ROWS", "OBJNAME\n    less\nROWS"), `OBJNAME names "less"`},
	{sampleMPS + sampleMPS, "after ENDATA"},
	{"NAME\nROWS\n N obj\nENDATA", "no variables"},
	{mpsWith("ROWS", "OBJSENSE\n    MAX\n    MIN\nROWS"), "both MAX and MIN"},
	{mpsWith("    c         less", "    * c less"), "one or two pairs"},
}

func TestBadMPS(t *testing.T) { checkBadModels(t, badMPS) }

func TestGzipThatSwellsIsRefused(t *testing.T) {
	_, err := Parse("p", []byte(strings.Repeat(gzipped(strings.Repeat(" ", 1<<20)), 80)))
	assert.ErrorContains(t, err, "limit of 64 MiB for a compressed file")
}
