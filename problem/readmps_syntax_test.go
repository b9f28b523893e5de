package problem

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

// freeMPSWith changes the sample and squeezes its spaces, so that it can be read only in the free layout.
func freeMPSWith(pairs ...string) string { return spaces.ReplaceAllString(mpsWith(pairs...), " ") }

// marginMPSWith also starts every line at the margin, where a name may be taken for a heading.
func marginMPSWith(pairs ...string) string {
	return strings.ReplaceAll(freeMPSWith(pairs...), "\n ", "\n")
}

// fixedMPSWith changes the sample and puts a space in a row's name, so that it can be read only by columns.
func fixedMPSWith(pairs ...string) string {
	return strings.ReplaceAll(mpsWith(pairs...), "less", "l ss")
}

func TestMPSHeadings(t *testing.T) {
	const afterEnd = "ENDATA\nNAME its quadratic part\nQUADOBJ"
	checkDialects(t, sampleRead, []modelDialect{
		{name: "a title of several words", text: mpsWith("SAMPLE", "a small sample")},
		{name: "a title after the sense", text: mpsWith("NAME   ", "OBJSENSE MIN\nNAME a small")},
		{name: "two titles", text: mpsWith("ROWS", "NAME a small sample\nROWS")},
		{name: "a title after ENDATA", text: mpsWith("QUADOBJ", afterEnd)},
		{name: "an indented row called SOS",
			text: freeMPSWith("rhs       less      4", "SOS 4\n", "less", "SOS")},
		{name: "a heading twice", text: mpsWith("RANGES", "RHS\nRANGES")},
		{name: "a quadratic heading with a title", text: mpsWith("QUADOBJ", "QUADOBJ SAMPLE")},
		{name: "a quadratic heading with the objective", text: mpsWith("QUADOBJ", "QUADOBJ cost")},
		{name: "a heading with a set that is also a row", text: mpsWith("RANGES", "RANGES less")},
		{name: "a heading with a name", text: mpsWith("RANGES", "RANGES rng")},
		{name: "a variable called NAME", text: marginMPSWith(" c ", " NAME ")},
		{name: "a set called SOS", text: marginMPSWith("rhs       less      4", "SOS less 4\nSOS")},
		{name: "a set called RANGES", text: marginMPSWith("rhs       less      4", "RANGES less 4\nRANGES")},
		{name: "a row called RHS", text: marginMPSWith("rhs       less      4", "RHS 4\n",
			"rng       less      -1", "RHS -1\n", "less", "RHS")},
		{name: "a row called NAME",
			text: marginMPSWith("rhs       less      4              more      5", "more 5\nNAME 4", "less", "NAME")},
		{name: "a heading that is also a row", text: mpsWith("RANGES", "RANGES rng", "same", "RANGES")},
		{name: "a heading with a number", text: mpsWith("RANGES", "RANGES 1")},
		{"OBJNAME on one line", mpsWith("ROWS", "OBJNAME cost\nROWS\n N  spare"), "", "", "p:5:5: the objective is"},
		{"OBJNAME at the margin", mpsWith("ROWS", "OBJNAME\ncost\nROWS\n N  spare"), "", "", `"spare" are ignored`},
		{"one word after ENDATA", sampleMPS + "thanks\n", "", "", "after ENDATA"},
	})
	assert.Equal(t, "SAMPLE", mustParse(t, mpsWith("QUADOBJ", afterEnd)).Name)
	checkBadModels(t, []badModel{
		{"* only a comment", "a problem is an MPS or LP file"},
		{mpsWith("ROWS\n", ""), `p:3:1: expected a section such as ROWS, found "N  cost"`},
		{mpsWith("ROWS", "OBJSENSE MAX MIN\nROWS"), "expected a section"},
		{mpsWith("COLUMNS", "OBJNAME cost\nCOLUMNS"), "p:8:9: OBJNAME must come before ROWS"},
		{mpsWith("QUADOBJ", "CSECTION cone 0.0 QUAD"), "conic constraints"},
		{mpsWith("QUADOBJ", "QSECTION spare", " L ", " N  spare\n L "), "quadratic constraint"},
		{mpsWith("QUADOBJ", "QMATRIX less"), `the row "less" is a quadratic constraint`},
		{mpsWith("QUADOBJ", "QUADOBJ more"), `the row "more" is a quadratic constraint`},
		{mpsWith("QUADOBJ", "QMATRIX cost\nQMATRIX less"), `the row "less" is a quadratic constraint`},
		{mpsWith("QUADOBJ", "QSECTION SAMPLE"), `the row "SAMPLE" is not declared`},
		{marginMPSWith("RANGES", "RHS same\nRANGES"), `the row "RHS" is not declared`},
		{mpsWith("more      3", ""), "one or two pairs"},
	})
}

func TestMPSRowsAndColumns(t *testing.T) {
	const opens, closes = "    M 'MARKER' 'INTORG'\n", "    M 'MARKER' 'INTEND'\n"
	checkDialects(t, sampleRead, []modelDialect{
		{name: "a variable after markers", text: mpsWith("COLUMNS\n", "COLUMNS\n"+opens+closes)},
		{name: "a prime in a name", text: mpsWith(" c  ", " c' ")},
		{name: "equal entries spelt apart", text: mpsWith("QUADOBJ", "QMATRIX\n a b 1.0")},
		{"a smaller mirror entry", mpsWith("QUADOBJ", "QMATRIX\n a b -1"), "[4 1 0", "[4 -1 0",
			`p:23:2: the quadratic matrix is not symmetric at "b" and "a"`},
		{"a larger mirror entry", mpsWith("QUADOBJ", "QMATRIX\n a b 2"), "[4 1 0", "[4 2 0",
			`p:23:2: the quadratic matrix is not symmetric at "b" and "a"`},
	})
	assert.Equal(t, "min 0 + [0]x + ½x[0]x, [0] ≤ [2]x ≤ [nil], [0] ≤ x ≤ [nil]",
		programme(mustParse(t, "ROWS\n G r\nCOLUMNS\n x r 2\nENDATA")), "no objective")

	const badRow = "p:7:2: a line of ROWS holds"
	checkBadModels(t, []badModel{
		{mpsWith(" E  same", " E"), badRow},
		{mpsWith(" E  same", " X  same"), badRow},
		{mpsWith(" E  same", " GE same"), badRow},
		{mpsWith(" E  same", " E  same      1"), badRow},
		{mpsWith(" E  same", "              same"), "p:7:15: a line of ROWS holds"},
		{mpsWith(" E  same", " E  more"), `p:7:5: the row "more" is repeated`},
		{mpsWith("    c  ", strings.ToLower(opens)+"    c  "), `"c" is an integer`},
		{mpsWith("    c  ", opens+"    c' "), `"c'" is an integer`},
		{freeMPSWith("less      2", "less 2 same 1"), "one or two pairs"},
		{mpsWith("    a         cost", "              cost"), `the name "" is empty`},
		{mpsWith("a         4", "a"), "p:23:5: a line of QUADOBJ holds"},
	})
}

func TestMPSSides(t *testing.T) {
	withSide := func(entry string) string { return mpsWith("RANGES", " rhs "+entry+"\nRANGES") }
	withRange := func(entry string) string { return mpsWith("BOUNDS", " rng "+entry+"\nBOUNDS") }
	const rows = "[3 5 0] ≤ [2 0 1; 3 0 0; 0 -3/2 0]x ≤ [4 7 0]"
	checkDialects(t, sampleRead, []modelDialect{
		{name: "a constant of zero", text: withSide("cost 0")},
		{name: "a range of zero", text: withRange("same 0")},
		{"a positive constant", withSide("cost -8"), "min 0", "min 8", "minus its RHS"},
		{"a side of a spare row", mpsWith(" L ", " N  spare\n L ", "RANGES", " rhs spare 9\nRANGES"),
			"", "", "ignored"},
		{"a range on the objective", withRange("cost 9"), "", "", "range on the objective row is ignored"},
		{"an infinite range on an equation", withRange("same -inf"), "[3 5 0]", "[3 5 nil]", "by its sign"},
		{"infinite sides", mpsWith("less      4", "less      inf", "more      5", "more      -inf"), rows,
			strings.NewReplacer("[3 5", "[nil nil", "[4 7", "[nil nil").Replace(rows), ""},
	})
	checkBadModels(t, []badModel{
		{withSide("cost 1 cost 2"), `"cost" has two entries in RHS`},
		{withRange("less 1"), `"less" has two entries in RANGES`},
		{withSide("same nan"), `"nan" is not a number`},
		{mpsWith("RANGES", " other same many\nRANGES"), `"many" is not a number`},
	})
}

func TestMPSBounds(t *testing.T) {
	checkDialects(t, sampleRead, []modelDialect{
		{name: "no set, and a value that is not needed", text: freeMPSWith("bnd       b", "b 0", "bnd", "")},
		{name: "no set, and a variable called 7", text: freeMPSWith(" c ", " 7 ", "bnd       c", "7", "bnd", "")},
	})
	const badBound = "a line of BOUNDS holds"
	checkBadModels(t, []badModel{
		{mpsWith("FR bnd", "XX bnd"), "p:20:2: unknown bound type"},
		{freeMPSWith("FR bnd       b", "FR"), badBound},
		{freeMPSWith("FR bnd       b", "UP b"), badBound},
		{freeMPSWith("FR bnd       b", "LI b"), badBound},
		{freeMPSWith("FR bnd       b", "UI b"), badBound},
		{freeMPSWith("bnd       b", "bnd b 0 0"), badBound},
		{freeMPSWith("bnd       b", "bnd b c"), `"c" is not a number`},
		{freeMPSWith("a         7", "a many"), `"many" is not a number`},
		{freeMPSWith("bnd       b", "bnd 9 0"), `the variable "9" is not declared`},
	})
}

func TestMPSComments(t *testing.T) {
	before := func(heading, comment string) string { return mpsWith(heading, comment+"\n"+heading) }
	const asComment, byColumns = "read as a comment", "holds a space"
	checkDialects(t, sampleRead, []modelDialect{
		{name: "under NAME", text: before("ROWS", " * a remark")},
		{"like an entry, in ROWS", before("COLUMNS", " * less 3"), "", "", asComment},
		{"like an entry, in BOUNDS", before("QUADOBJ", " * a 3"), "", "", asComment},
		{"naming rows", before("RANGES", " * less is more"), "", "", asComment},
		{"ending where a name would", before("RANGES", fmt.Sprintf(" *%20s", "less")), "", "", asComment},
		{"long", before("RANGES", " * the prices are those of last year"), "", "", asComment},

		{name: "a remark after an entry", text: freeMPSWith("more      3", "more 3 $ tonnes")},
		{name: "a remark after a row", text: freeMPSWith("E  same", "E same $tonnes")},
		{name: "names that start with $", text: freeMPSWith("more", "$more", " c ", " $c ")},
		{"a remark in field 3", fixedMPSWith("E  same", "E  same      $ equal-to-nothing"), "", "", byColumns},
		{"a remark in field 5", fixedMPSWith("more      3", "more      3              $ three-tonnes"),
			"", "", byColumns},
		{"a row that starts with $", fixedMPSWith("more", "$ore"), "", "", byColumns},
		{"a variable that starts with $", fixedMPSWith(" c  ", " $c "), "", "", byColumns},
		{"that one in field 5", fixedMPSWith(" c  ", " $c ", "a         4", "a         4              $c        5"),
			"[4 1 0; 1 0 0; 0 0 0]", "[4 1 5; 1 0 0; 5 0 0]", byColumns},
	})
}

func TestMPSFixedColumns(t *testing.T) {
	const card, misfit = "    a         cost      1              less      2", "p:9:1: this line fits neither"
	withCard := func(other string) string { return fixedMPSWith(card, other) }
	const firstNumber, secondNumber = "    a         cost      ", "    a         cost      1              less      "
	checkDialects(t, sampleRead, []modelDialect{
		{"a sequence number", withCard(fmt.Sprintf("%-72sCARD0009", card)), "", "", "holds a space"},
		{"a number up to the last column", withCard(fmt.Sprintf("%s%023d", secondNumber, 2)), "", "", "holds a space"},
	})
	tests := []badModel{
		{withCard(fmt.Sprintf("%s%015dless      2", firstNumber, 1)), misfit},
		{withCard(fmt.Sprintf("%s%024d", secondNumber, 2)), misfit},
		{withCard(firstNumber + "    one"), `p:9:29: "one" is not a number`},
		{fixedMPSWith("ENDATA", ""), "no ENDATA"},
		{freeMPSWith("more      3", "moor      3"), `p:10:4: the row "moor" is not declared`},
		{mpsWith("    a         more      3", " a moor 3"), `p:10:4: the row "moor" is not declared`},
	}
	for _, gap := range []int{0, 3, 12, 13, 22, 23, 47, 48} {
		tests = append(tests, badModel{withCard(card[:gap] + "9" + card[gap+1:]), misfit})
	}
	checkBadModels(t, tests)
}

func TestMPSSenseIsDoubtedOnlyWhereItMatters(t *testing.T) {
	const byGLPK = "* Format:     Free MPS\n"
	file := func(head, cost, tail string) string {
		return head + "ROWS\n N obj\nCOLUMNS\n x obj " + cost + "\n" + tail + "ENDATA"
	}
	for text, doubted := range map[string]bool{
		file(byGLPK, "1", ""):                               true,
		file(byGLPK, "-1", ""):                              true,
		file(byGLPK, "0", "QUADOBJ\n x x 1\n"):              true,
		file("NAME\n"+byGLPK, "1", ""):                      true,
		file(byGLPK, "0", ""):                               false,
		file("", "1", byGLPK):                               false,
		file(byGLPK+"OBJSENSE\n MIN\n MINIMIZE\n", "1", ""): false,
	} {
		assert.Equal(t, doubted, mustParse(t, text).Cautions != nil, text)
	}
}

func TestMPSCautionIsGivenOnce(t *testing.T) {
	cautions := mustParse(t, mpsWith(" L ", " N  spare\n N  other\n L ")).Cautions
	assert.Len(t, cautions, 1)
}
