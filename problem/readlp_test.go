package problem

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const sampleLP = `\ a comment
Minimize
 cost: a + 3 b
Subject To
 less: 2 a - b <= 4
 more: a + b >= 1
Bounds
 a <= 7
End
`

const sampleLPRead = "min 0 + [1 3]x + ½x[0 0; 0 0]x, [nil 1] ≤ [2 -1; 1 1]x ≤ [4 nil], [0 0] ≤ x ≤ [7 nil]"

func lpWith(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(sampleLP) }

var lpDialects = []modelDialect{
	{name: "plain", text: sampleLP},
	{name: "gzip", text: gzipped(sampleLP)},
	{name: "one line", text: "min a+3b st less:2a-b<4 more:a+b>1 bounds a<7 end"},
	{name: "colons", text: lpWith("Minimize\n cost:", "min:", "Subject To", "subject  to:")},
	{name: "typeset", text: lpWith("<=", "≤", ">=", "≥", "-", "−", "3 b", "3 * b")},
	{name: "a sign after the heading", text: lpWith("Subject To\n less: 2 a - b", "st -b + 2 a")},
	{name: "empty sections", text: lpWith("End", "bin\ngen\nsemi-continuous\nsos\nEnd")},
	{name: "keywords as names",
		text: "min\n gen + 3 end\nst\n bin: 2 gen - end <= 4\n gen + end >= 1\nbounds\n gen <= 7\nend"},
	{name: "indices", text: "min x[1,-2] + 3 y(a,b)\nst\n 1: 2 x[1,-2] - y(a,b) <= 4\n r-2: x[1,-2] + y(a,b) >= " +
		"1\nbounds\n x[1,-2] <= 7\nend"},
	{name: "a constant on the left", text: lpWith("b <= 4", "b + 2 <= 6")},
	{name: "Pyomo", text: "\\* Source Pyomo model name=m *\\\n\nmin \nobj:\n+1 x(0)\n+3 " +
		"x(1)\n\ns.t.\n\nc_u_less_:\n+2 x(0)\n-1 x(1)\n<= 4\n\n" +
		"c_l_more_:\n+1 x(0)\n+1 x(1)\n>= 1\n\nbounds\n   0 <= x(0) <= 7\n   0 <= x(1) <= +inf\nend\n"},
	{"constant", lpWith("3 b", "3 b - 5"), "min 0", "min -5", ""},
	{"a keyword as the objective", lpWith(": a + 3 b", ": gen", " a ", " gen "), "[1 3]", "[1 0]", ""},
	{"no objective", lpWith("a + 3 b", ""), "[1 3]", "[0 0]", ""},
	{"maximum", lpWith("Minimize", "MAXIMUM"), "min", "max", ""},
	{"quadratic", lpWith("3 b", "3 b - [ -4 a ^2 - 2 a*b + b * b ]/2"), "[0 0; 0 0]", "[4 1; 1 -1]", ""},
	{"range", lpWith("less: ", "less: -2 <= "), "[nil 1]", "[-2 1]", "as a range"},
	{"a variable twice", lpWith("2 a - b", "a - b + a"), "", "", "appears twice"},
	{"a bound twice", lpWith(" a <= 7", " a <= 9\n a <= 7"), "", "", "later one"},
	{"1e30", lpWith("7", "1e30"), "[7 nil]", "[nil nil]", "infinity"},
	{"division", lpWith(" b", " b/2"), "", "", `"b/2" is read as the name`},
}

func TestLPDialects(t *testing.T) {
	for _, test := range lpDialects {
		t.Run(test.name, func(t *testing.T) { assert.False(t, checkDialect(t, test, sampleLPRead).SenseAssumed) })
	}
}

func TestLPNames(t *testing.T) {
	p := mustParse(t, "min z\nst\n y + z >= 1\n c1: y <= 3\nbounds\n w free\nend")
	assert.Equal(t, "[z y w] [c1' c1]", fmt.Sprint(p.Variables(), p.Domain.(Polytope).RowNames))
}

var badLP = []badModel{
	{lpWith("End", ""), "no End line"},
	{"min x +", "cut short"},
	{"min\nend", "no variables"},
	{sampleLP + "GIN a", "nothing after End"},
	{lpWith("End", "General\n b\nEnd"), `p:10:2: the variable "b" is an integer`},
	{lpWith("End", "Binaries a b\nEnd"), `the variable "a" is an integer`},
	{lpWith("End", "Semi-Continuous\n a\nEnd"), `the variable "a" is semi-continuous`},
	{lpWith("End", "Binaries\nbin\nEnd", "3 b", "3 b + bin"), `or be the variable "bin"`},
	{lpWith("cost: a + 3 b", "gen", " a ", " gen "), `p:3:2: this may head a section, or be the variable "gen"`},
	{lpWith("a + 3 b", "st", "2 a", "2 st"), `or be the variable "st"`},
	{lpWith("3 b", "3\n int", "- b", "- int"), `or be the variable "int"`},
	{lpWith("End", "SOS\n s: S1:: a:1 b:2\nEnd"), "special ordered sets"},
	{lpWith("Bounds", "Lazy Constraints"), "lazy constraints"},
	{lpWith("Bounds", "General Constraints"), "general constraints"},
	{lpWith("Bounds", "Maximize"), "second objective"},
	{lpWith("Bounds", "Bounds:"), "may name a row or head the bounds"},
	{lpWith("Minimize", "Minimize multi-objectives"), "several objectives"},
	{lpWith(">= 1", "= 1 -> a <= 2"), "indicator"},
	{lpWith("a + b", "a + [ b^2 ]"), "quadratic constraint"},
	{lpWith("3 b", "[ b^2 ]"), `"/ 2"`},
	{lpWith("3 b", "[ b^3 ] / 2"), "a square or a product"},
	{lpWith("3 b", "[ b ] / 2"), "a square or a product"},
	{lpWith("3 b", "0.5 [ b^2 ] / 2"), "expected +, - or Subject To"},
	{lpWith("3 b", "b^2"), "squares and products belong"},
	{lpWith("3 b", "b * 3"), "a coefficient comes before"},
	{lpWith("3 b", "3,5b"), `found ",5b"`},
	{lpWith("3 b", "1/3b"), `found "/3b"`},
	{lpWith("3 b", "3(a + b)"), `found "(a"`},
	{lpWith("3 b", "3 000 b"), `found "000"`},
	{lpWith("3 b", "3e1", "a + b", "a + e1"), `a multiple of the variable "e1"`},
	{lpWith("3 b", "3e+1b", "a + b", "a + e"), `a multiple of the variable "e"`},
	{lpWith("a + b", "a b"), `p:6:10: expected +, -, <=, >= or =, found "b"`},
	{lpWith("<= 4\n more: ", "<= 4 + b\n + "), "the right-hand side is one number"},
	{lpWith("<= 4", "<= b"), "variables belong on the left"},
	{lpWith("<= 4", "<= nan"), "expected a number"},
	{lpWith("<= 4", "<= -inf"), "no point meets"},
	{lpWith("a + b >= 1", "1 <= a + b"), "variables on the left"},
	{lpWith("more: ", "more: 0 <= "), "or is a range"},
	{lpWith("more", "less"), `the row "less" is repeated`},
	{lpWith("a <= 7", "a <= -7"), "negative upper bound"},
	{lpWith("a <= 7", "8 <= a <= 7"), "the lower bound 8 is above"},
	{lpWith("a <= 7", "8 >= a <= 7"), "the same way"},
	{lpWith("a <= 7", "a + b <= 7"), "a bound is on one variable"},
	{lpWith("a <= 7", "2 a <= 7"), "expected a variable"},
	{lpWith("a <= 7", "a <= 7 b"), "a bound is one number"},
	{lpWith("Bounds", "\\* note *\\ a >= 1\nBounds"), "part of this comment"},
	{"My model\n" + sampleLP, "starts with Minimize or Maximize"},

	{"/* mine */\nmax: 3x + 2y;\nc1: x + y <= 4;\n", "lp_solve's LP format"},
	{"max: 3 x\n + 2 y;\nx + y <= 4;\n", "lp_solve's LP format"},
	{"var x >= 0;\nmaximize gain: 3 * x;\n", "MathProg or AMPL"},
	{"[comment]\n mine\n[/comment]\n[objective min]\n x\n[/objective]\n", "MOSEK"},
	{"Task ''\nObjective ''\n    Minimize + x\n", "MOSEK"},
	{`{"Task/name": "a", "Task/INFO": {}}`, "MOSEK"},
	{"g3 1 1 0\t# problem\n", "AMPL .nl"},
	{"Variables x, z;\nEquations cost;\n", "GAMS"},
	{"VER\n3\n", "CBF"},
	{`<?xml version="1.0"?><osil/>`, "XML"},
}

func TestBadLP(t *testing.T) { checkBadModels(t, badLP) }

func FuzzLP(f *testing.F) {
	for _, test := range lpDialects {
		f.Add([]byte(test.text))
	}
	for _, test := range badLP {
		f.Add([]byte(test.text))
	}
	f.Fuzz(checkAnyProblem)
}

func TestWithSense(t *testing.T) {
	p := mustParse(t, mpsWith("* a comment", "*SENSE:Maximize"))
	require.True(t, p.SenseAssumed)
	said, err := p.WithSense(Maximize)
	require.NoError(t, err)
	assert.Equal(t, strings.Replace(sampleRead, "min", "max", 1), programme(said))
	assert.Empty(t, said.Cautions)
	assert.Equal(t, sampleRead, programme(p))
	assert.Len(t, p.Cautions, 1)

	_, err = said.WithSense(Minimize)
	assert.ErrorContains(t, err, "a sense of its own")
	_, err = unnamed(1).WithSense(Minimize)
	assert.ErrorContains(t, err, "no objective")
}
