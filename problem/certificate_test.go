package problem

import (
	"encoding/binary"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"github.com/vicheck/vicheck/problem/internal/source"
)

func npyFile[T float64 | float32 | int16 | int32 | int64 | uint8](version byte, dtype, shape string, values ...T) string {
	header := fmt.Sprintf("{'descr': '%s', 'fortran_order': False, 'shape': %s, }   \n", dtype, shape)
	data := binary.LittleEndian.AppendUint16(append([]byte(source.NpyMagic), version, 0), uint16(len(header)))
	if version > 1 {
		data = append(data, 0, 0)
	}
	var order binary.ByteOrder = binary.LittleEndian
	if dtype[0] == '>' {
		order = binary.BigEndian
	}
	data, _ = binary.Append(append(data, header...), order, values)
	return string(data)
}

// savedPoints all hold (2.8, −0.001, 12).
var savedPoints = []string{
	`{"x": [2.8, -0.001, 12]}`,
	`{"X": ["14/5", -1D-3, 12.0], "status": "ok", "f": NaN, "F": {"a": [true]}, "format": "mine", "normal": null}`,
	"[2.8, -0.001, 12]", "[[2.8, -0.001, 12]]", "[[2.8], [-0.001], [12]]", "(2.8, -0.001, 12)",
	"2.8,-0.001,12", "2.8, -0.001, 12,\r\n,,,\r\n", "2.8;-0.001;12;", "2.8\t-0.001\t12", "  2.8   −1.0D−03 +12 ",
	"2.8 ,-0.001 ,12", ",2.8,-0.001,12", `"2.8","-0.001","12"`, "２.８ -0.001 12",
	"2.8\r-0.001\r12", "\ufeff2.8\n\n  \n-0.001\n12\n\n", "2.8,\n-0.001,\n12,\n",
	"2,8;-0,001;12", "2,8\t-0,001\t12", "2,8 -1,0E-03 12", "2,8\n-0,001\n12\n", `"2,8","-0,001",12`, "sep=;\n2,8;-0,001;12",
	"x\n2.8\n-0.001\n12", "x1,x2,x3\n2.8,-0.001,12", "Run 7 of 2024\n\nx\n(kg)\n2.8\n-0.001\n12", "Rows: 3\n2.8\n-0.001\n12",
	"# x 1\n2.8 # first\n-0.001\n12", "0,1,2\n2.8,-0.001,12", "```\n2.8 -0.001 12\n```",
	"a,b,c,remark\n2.8,-0.001,12,checked", "run;a;b;c\nbest;2,8;-0,001;12",
	"Run,7\nname,x\n,(kg)\na,２.８\nb,-0.001\nc,12",
	",0\n0,2.8\n1,-0.001\n2,12", "i;x\n1;2,8\n2;-0,001\n3;12", "name,x,note\na,2.8,\"so, so\"\nb,-0.001,\nc,12,ok",
	encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "x\r\n2.8\r\n-0.001\r\n12\r\n"),
	// NumPy, PyTorch and CVXOPT
	"[ 2.8e+00 -1.0e-03\n  1.2e+01]", "array([ 2.8  , -0.001,\n       12.   ], dtype=float32)", "[[ 2.8  ]\n [-0.001]\n [12.   ]]",
	"[np.float64(2.8), np.float64(-0.001), np.float64(12.0)]", "x: [2.8 -0.001 12.]", "tensor([2.8, -0.001, 12.], dtype=torch.float64)",
	"[ 2.80e+00]\n[-1.00e-03]\n[ 1.20e+01]\n", "array([[ 2.8  ],\n       [-0.001],\n       [12.   ]])",
	// Julia
	"3-element Vector{Float64}:\n  2.8\n -0.001\n 12.0", "Float32[2.8f0, -1.0f-3, 12.0]", "Rational{Int64}[14//5, -1//1000, 12]",
	"1×3 Matrix{Float64}:\n 2.8  -0.001  12.0", "[2.8; -0.001; 12.0;;]", "3-element Array{Float64,1}:\n2.8\n-0.001\n12", "[14//5, -1//1000, 12]",
	// MATLAB, Octave and R
	"x =\n\n    2.8000\n   -0.0010\n   12.0000\n\n", "x = [2.8; -0.001; 12];", "[2.8 -0.001 12]'", "x = [\n2.8;\n-0.001;\n12\n];",
	">> x\n\nans =\n\n   1.0e+03 *\n\n  Columns 1 through 2\n\n    0.0028   -0.000001\n\n  Column 3\n\n    0.0120\n",
	"[1]  2.800 -0.001\n[3] 12.000", "c(2.8, -0.001, 12)",
	npyFile(1, "<f8", "(3,)", 2.8, -0.001, 12), npyFile(2, ">f8", "(3, 1)", 2.8, -0.001, 12), npyFile(3, "<f8", "(1, 3)", 2.8, -0.001, 12),
}

func TestPointsAsSaved(t *testing.T) {
	check := func(text, want string) {
		c, err := ParseCertificate("c", []byte(text))
		if assert.NoError(t, err, "%q", text) {
			assert.Equal(t, want, exact(c.X), "%q", text)
		}
	}
	for _, text := range savedPoints {
		check(text, "14/5 -1/1000 12")
	}
	for text, want := range map[string]string{
		"0.5":                                 "1/2",
		"0,5":                                 "0 5",
		"0,5\n1,5":                            "1/2 3/2",
		"36,933;41,818":                       "36933/1000 20909/500",
		"1,234\n0,5":                          "617/500 1/2",
		`{"x": 3}`:                            "3",
		"[NaN, -Infinity, null, 1]":           "nil nil nil 1",
		"nan\ninf\n1":                         "nil nil 1",
		npyFile(1, "<f8", "()", math.NaN()):   "nil",
		npyFile[int16](1, "<i2", "(1,)", -7):  "-7",
		npyFile[float32](1, "<f4", "()", 0.1): "2500000037252903/25000000000000000",
	} {
		check(text, want)
	}
}

var badPoints = []struct{ text, want string }{
	{"x\n", "c: the file holds no numbers"},
	{"[]", "empty"},
	{"1\nabc\n3", `c:2:1: "abc" is not a number`},
	{"1,about 2,3", `c:1:3: "about" is not a number`},
	{"n/a\n1\n2", `c:1:1: "n/a" is not a number`},
	{"1\n#DIV/0!\n2", `c:2:1: "#DIV/0!" is not a number`},
	{"a,b\n1,n/a", `"n/a" is not a number`},
	{"1,,3", `c:1:4: the cell before "3" is empty`},
	{"0.25,(1234.5),2", `c:1:7: "(1234.5)" is ambiguous`},
	{"x\n( 2 )\n3", `c:2:3: "(2)" is ambiguous`},
	{"1;(0,5);2", `"(0,5)" is ambiguous`},
	{"name,x\na,1\nb,n/a\nc,2\nd,3", `c:3:3: "n/a" is not a number`},
	{"name,x\na,about 0.5\nc,2\nd,3", `c:2:3: "about 0.5" is not a number`},
	{"name,x\na,\nc,2\nd,3", `c:2:3: this cell is empty`},
	{"name,x\na,1\nb,2\nc,(3)", `c:4:3: "(3)" is not a number`},
	{"1 2\n3 4", "one row or one column"},
	{"[1 2; 3 4]", "one row or one column"},
	{"[[1, 2], [3, 4], [5, 6]]", "one flat list"},
	{"[[1 2]\n [3 4]\n [5 6]]", "one row or one column"},
	{"x,y\n1.5,2\n3.5,4", "one row or one column"},
	{"1,234\n2,345", "decimals or thousands"},
	{`"1,234",0.5`, "decimals or thousands"},
	{"1.234,5;2", "thousands separator"},
	{"1 234,5;2", "thousands separator"},
	{"0,5\n1,7\n2,9", "an index and a value"},
	{"[0. 1. ... 8. 9.]", "not printed"},
	{"9-element Vector{Float64}:\n 1.0\n ⋮\n 2.0", "not printed"},
	{"[0.5, 0.2", "never closed"},
	{"x = [1 2]\nz = [3 4]", "second value"},
	{"solved\n{\"x\": [1, 2]}", "nothing before it"},
	{"1e999999999", "exponent past the limit"},
	{"[1e999999999]", "exponent past the limit"},
	{strings.Repeat("[", 1000), "nested deeper"},
	{clean, "this is a problem"},
	{`{"point": [1]}`, `"point"`},
	{`{"x": [1], "X": [2]}`, "repeated"},
	{`{"x": [1], "n": 1, "n": 2}`, "repeated"},
	{`{"x": [1], "epsilom": 0}`, `c:1:12: unknown key "epsilom"; did you mean "epsilon"?`},
	{`{"x": [1], "nromal": [0]}`, `did you mean "normal"?`},
	{`{"x": [1], "Values": [0]}`, `did you mean "value"?`},
	{`{"x": [1], "epsilon": -1}`, "negative"},
	{`{"x": [1], "epsilon": Infinity}`, "not a finite number"},
	{`{"x": [1], "format": "vicheck/2"}`, "reads only"},
	{source.NpyMagic + "\x02\x00\xff\xff\xff\xff", "damaged"},
	{source.NpyMagic + "\x01\x00\x02\x00{}", "damaged"},
	{npyFile(1, "<f8", "(2, 2)", 1.0, 2, 3, 4), "one row or one column"},
	{npyFile(1, "<f8", "(3,)", 1.0), "cut short"},
	{npyFile(1, "<f8", "(1,)", 1.0, 2), "goes on after"},
	{npyFile(1, "<f8", "(99999999999,)", 1.0), "limit"},
	{npyFile(1, "|O", "(1,)", 1.0), "astype(float)"},
}

func TestBadPoints(t *testing.T) {
	for _, test := range badPoints {
		_, err := ParseCertificate("c", []byte(test.text))
		assert.ErrorContains(t, err, test.want, "%.80q", test.text)
	}
}

func TestAssumptionsAreWarnedOf(t *testing.T) {
	for text, want := range map[string]string{
		`{"x": [1], "eps": 0}`:                   `the key "eps" is ignored; did you mean "epsilon"?`,
		`{"x": [1], "norm": 0}`:                  `did you mean "normal"?`,
		`{"x": [1], "value": [1], "values": []}`: `the key "values" is ignored`,
		"about 1\n2\n3":                          "read as a heading",
		"4,5\n6,7":                               "not as two columns",
		`{"x": [1], "queries": 3, "fun": 0}`:     "",
		"x\n1\n2":                                "",
	} {
		c, err := ParseCertificate("c", []byte(text))
		require.NoError(t, err)
		assert.Contains(t, strings.Join(c.Warnings, "\n"), want)
		assert.Equal(t, want == "", c.Warnings == nil, text)
	}
}

func named(variables ...string) *Problem {
	return &Problem{Operator: Affine{Sparse: zeroMatrix(len(variables)), Variables: variables}}
}

func unnamed(dim int) *Problem { return &Problem{Operator: Affine{Sparse: zeroMatrix(dim)}} }

var twoByTwo = &Problem{Operator: Game{Sparse: zeroMatrix(2)}}

func TestEntriesAreMatchedByName(t *testing.T) {
	saddle := &Problem{Operator: Saddle{Min: []string{"u"}, Max: []string{"v", "w"}}}
	for _, test := range []struct {
		p          *Problem
		text, want string
	}{
		{saddle, "u,v,w\n1,2,3", "1 2 3"},
		{saddle, "W;U;V\n3;1,0;2", "1 2 3"},
		{saddle, "name,x\nv,2\nw,3\nu,1", "1 2 3"},
		{saddle, "w,u,other\n3,1,2", "3 1 2"},
		{saddle, "w,u,u\n3,1,2", "3 1 2"},
		{unnamed(3), "x2 x0 x1\n3 1 2", "1 2 3"},
		{unnamed(3), "c,a,b\n3,1,2", "3 1 2"},
	} {
		c, err := ParseCertificate("c", []byte(test.text))
		require.NoError(t, err)
		before := exact(c.X)
		c.Arrange(test.p)
		assert.Equal(t, test.want, exact(c.X), test.text)
		assert.Equal(t, before != test.want, c.Warnings != nil, test.text)
	}
}

func TestCertificateLength(t *testing.T) {
	assert.NoError(t, (&Certificate{X: Vector(1, math.NaN())}).Validate(2))
	assert.ErrorContains(t, (&Certificate{}).Validate(2), "x: wrong length")
	assert.ErrorContains(t, (&Certificate{X: Vector(1, 2), Normal: Vector(0)}).Validate(2), "normal: wrong length")
	assert.ErrorContains(t, (&Certificate{X: Vector(0, 5)}).Validate(1), "decimal commas")
}
