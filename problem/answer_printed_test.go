package problem

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/problem/internal/limit"
)

func TestWhatACommaMeans(t *testing.T) {
	checkAnswersRead(t, []answerRead{
		{unnamed(2), "1,5;2,5", "3/2 5/2 by position", ""},
		{unnamed(2), "1,5\n2", "3/2 2 by position", ""},
		{unnamed(2), "1;,5", "1 1/2 by position", ""},
		{unnamed(2), "0,5\n1,234", "1/2 617/500 by position", "c:1:1: \"0,5\" and the lines below it"},
		{unnamed(3), "4,5\n6,5\n8,5", "9/2 13/2 17/2 by position", saysDecimals},
		{unnamed(3), "\"0,5\"\n\"1,5\"\n\"2,5\"", "1/2 3/2 5/2 by position", ""},
		{unnamed(2), "[\n0,5\n1,5\n]", "1/2 3/2 by position", ""},
		{unnamed(2), "1 ,2", "1 2 by position", ""},
		{unnamed(2), "\t1 234", "1 234 by position", ""},
		{unnamed(3), "1 23\t4", "1 23 4 by position", ""},
		{unnamed(2), ",5\n,7", "5 7 by position", ""},
		// Only a header of two columns, over rows of two, makes the commas separators.
		{fuels, "gas,coal\n2,5;1,5", "3/2 5/2 by name", ""},
		{fuels, "gas,coal\n2,5\n1", "1 5/2 by name", ""},
		{unnamed(2), "x\n1,5\n2,5", "3/2 5/2 by position", saysDecimals},
		{unnamed(2), "Results,\n1,5\n2,5", "3/2 5/2 by position", saysDecimals},
		{unnamed(2), "Final, rounded, checked\n1,5\n2,5", "3/2 5/2 by position", saysDecimals},
		{unnamed(2), "Run,7\n1,5\n2,5", "3/2 5/2 by position", saysHeading + "\n" + saysDecimals},
		{unnamed(2), "plant 2;5\nplant 1;7", "7 5 by index", ""},
		{unnamed(2), "plant 2,0.5\nplant 1,7", "7 1/2 by index", ""},
	})
	const thousands = "decimals or thousands"
	checkAnswersRefused(t, []answerRefused{
		{unnamed(2), "1.5\n2,5", saysMatrix},
		{unnamed(2), ",x\n-1,5\n-2,5", saysMatrix},
		{unnamed(3), "1,5\n2,7\n3,9", "an index and a value"},
		{fuels, "gas 1,5\ncoal 2,5", `c:1:1: "gas 1,5" is ambiguous`},
		{unnamed(2), "1,234\n5", thousands},
		{unnamed(2), `0.5;"1,234"`, thousands},
		{unnamed(2), "a,b,c\n\"1,234\",2,ok", thousands},
		{unnamed(2), "name,value\na,\"1,234\"\nb,2", thousands},
		{unnamed(3), "1 234,5\t2", `c:1:1: "1 234,5" seems to have a thousands separator`},
		{unnamed(3), "2\t1\u00a0234", "seems to have a thousands separator"},
		{unnamed(1), "1 234,5", `if "1 234,5" is one number with a thousands separator`},
		{unnamed(2), "name;value\na;1.250,9\nb;2.250,9", `c:2:3: "1.250,9" has a thousands separator`},
	})
}

func TestBracketsAndParentheses(t *testing.T) {
	deepest := strings.Repeat("(", limit.Nesting) + "1 2" + strings.Repeat(")", limit.Nesting)
	checkAnswersRead(t, []answerRead{
		{unnamed(1), "(2)", "2 by position", "(2) is read as a vector"},
		{unnamed(2), "(-1), (-2)", "-1 -2 by position", ""},
		{unnamed(2), "[float(1), float(2)]", "1 2 by position", ""},
		{unnamed(3), "[1 2\n 3];", "1 2 3 by position", ""},
		{unnamed(2), "z = [[1] [2]]", "1 2 by position", ""},
		{unnamed(2), deepest, "1 2 by position", ""},
		{unnamed(99), strings.Repeat("float(1) ", 99), strings.Repeat("1 ", 99) + "by position", ""},
	})
	checkAnswersRefused(t, []answerRefused{
		{unnamed(2), "1 2]", "never opened"},
		{unnamed(2), "()", "holds no numbers"},
	})
}

func TestPrintedPairs(t *testing.T) {
	checkAnswersRead(t, []answerRead{
		{unnamed(2), "[[1]\n [2]]", "1 2 by position", ""},
		{gameOfShape(1, 2), "[1] [2 3]", "1 2 3 by position", ""},
		{gameOfShape(2, 1), "[1 2] [3]", "1 2 3 by position", ""},
		{twoByTwo, "((1,5 2), (3,5 4))", "3/2 2 7/2 4 by position", ""},
		{twoByTwo, "[1 # up\n 2 # down\n] [3 4]", "1 2 3 4 by position", ""},
	})
	checkAnswersRefused(t, []answerRefused{
		{unnamed(3), "[1] [2 3]", "not a game"},
		{unnamed(3), "[1 2] [3]", "not a game"},
		{twoByTwo, "((1, 2, 3), (4,))", "3 and 1 entries"},
		{twoByTwo, "[1 2] [3 4] []", saysMatrix},
		{gameOfShape(1, 2), "1\n[2 3]", saysMatrix},
		{gameOfShape(2, 1), "[1 2]\n3", saysMatrix},
		{twoByTwo, "([1, 2], [3, 4]", "never closed"},
		{twoByTwo, "[1 2]\n[3 x]", `c:2:4: "x" is not a number`},
	})
}

func TestNestedVectors(t *testing.T) {
	checkAnswersRead(t, []answerRead{
		{unnamed(3), "[(-1), (-2), (-3)]", "-1 -2 -3 by position", ""},
		{unnamed(3), "((1, 2, 3),)", "1 2 3 by position", ""},
		{unnamed(3), "(np.float64(1), 2, 3)", "1 2 3 by position", ""},
		{unnamed(3), "[1, 2，3]", "1 2 3 by position", ""},
		{unnamed(4), "[10, ２0,30, 40]", "10 20 30 40 by position", ""},
		{unnamed(4), "[1 ，2 ，3 ，4]", "1 2 3 4 by position", ""},
		{unnamed(4), "[1， 2，3， 4]", "1 2 3 4 by position", ""},
		{unnamed(3), "(1, # a)\n 2,\n 3)", "1 2 3 by position", ""},
		{unnamed(4), "u =\n[[1]\n [2]]\nv =\n[[3]\n [4]]", "1 2 3 4 by position", saysOrder},
		{twoByTwo, "# Nash\n((1, 2), (3, 4))", "1 2 3 4 by position", ""},
		{twoByTwo, "[[1]\n [2]]\n[[3]\n [4]]", "1 2 3 4 by position", ""},
		{gameOfShape(1, 3), "z = (1, (2, 3, 4))", "1 2 3 4 by position", ""},
		{gameOfShape(2, 1), "z = ((1, 2), (3,))", "1 2 3 by position", ""},
	})
	const nested = "the brackets hold several vectors"
	checkAnswersRefused(t, []answerRefused{
		{unnamed(6), "((1, 2), (3, 4), (5, 6))", "c:1:11: " + nested},
		{unnamed(6), "[(1,2),(3,4),(5,6)]", nested},
		{unnamed(6), "[(1，2)，(3，4)，(5，6)]", nested},
		{unnamed(6), "(1 2) (3 4) (5 6)", nested},
		{unnamed(6), "((1,\n  2),\n (3,\n  4),\n (5,\n  6))", "c:3:3: " + nested},
		{unnamed(4), "(1, 2, (3, 4))", nested},
		{unnamed(4), "(1, (2, (3, 4)))", nested},
		{unnamed(4), "(((1, 2), 3), 4)", nested},
		{unnamed(4), "z = ((1, 2), (3, 4))", "not a game"},
		{unnamed(3), "1 2) (3", "not a game"},
		{twoByTwo, "z = ((1, 2, 3), (4,))", "3 and 1 entries"},
		{gameOfShape(4, 2), "[(1, 2), (3, 4)] [5 6]", nested},
		{gameOfShape(2, 2), "u =\n((1,\n2),\n3)\nv =\n4", nested},
	})
}

func TestTheIndicesThatRPrints(t *testing.T) {
	checkAnswersRead(t, []answerRead{
		{unnamed(5), " [1] 1 2\n [3] 3 4\n [5] 5", "1 2 3 4 5 by position", ""},
		{unnamed(4), "[1] 1,5 2\n3\n[4] 4", "3/2 2 3 4 by position", ""},
		{unnamed(3), "[0] 1\n[1] 2\n[2] 3", "1 2 3 by position", ""},
		{unnamed(5), "[1] 1 2\n[1] 3 4\n[3] 5", "1 2 3 4 5 by position", "c:2:1: this line starts another vector"},
	})
	checkAnswersRefused(t, []answerRefused{
		{unnamed(3), "[1] 1 2\n[5] 5", "c:2:1: this line is marked [5], but its place is [3]"},
		{unnamed(4), "[1] 1 2\n[2] 3 4", "is marked [2], but its place is [3]"},
		{unnamed(2), "[3] 3 4", "is marked [3], but its place is [1]"},
		{unnamed(2), "[2] 2\n[1] 1", "is marked [2], but its place is [1]"},
		{unnamed(2), "[1] 2\n[0] 1", "is marked [0], but its place is [2]"},
		{unnamed(3), "[0] 1\n[1] 2\n[1] 3", "is marked [1], but its place is [2]"},
	})
}

func TestAMatrixIsNoPoint(t *testing.T) {
	var tests []answerRefused
	for _, text := range []string{
		"1 2\n[3 4]", "[1 2]\n3 4", "[1 2;\n3 4]", "[[1 2] [3 4] [5 6]]", "[[1] [2] [3]]", "1.5,2 3", "1.5 2,3",
		"0 1\n2 3\n4 5", "0 1\n2 3 4", "0 1 2\n3 4", "0 1\n[2 3]", "1.234\n2 3", "x\n1.5,2\n3.5,4",
		"the point\n1, 2\n3, 4", "the point\n1; 2\n3; 4", "value error\n1 (2)\n3 (4)",
	} {
		tests = append(tests, answerRefused{unnamed(2), text, saysMatrix})
	}
	checkAnswersRefused(t, tests)
	checkAnswersRead(t, []answerRead{{unnamed(2), "0 1\n2 3", "2 3 by position", "c:1:1: the line 0, 1, … is read"}})
}

func TestAMissingEntryIsRefused(t *testing.T) {
	const empty = `the cell before "3" is empty`
	tests := []answerRefused{
		{unnamed(2), "1;;3", empty}, {unnamed(2), "1\t\t3", empty}, {unnamed(2), `"1",,"3"`, empty},
		{unnamed(2), "#N/A,#N/A\n1\n2", "is not a number"},
		{unnamed(2), "a,b,c,d\n1,,2,ok", "c:2:3: this cell is empty"},
		{unnamed(2), "name,value,note\na,n/a,ok\nb,1,ok\nc,2,ok", `c:2:3: "n/a" is not a number`},
		{unnamed(2), "value,name\nn/a,a\n1,b\n2,c", `c:2:1: "n/a" is not a number`},
		{unnamed(2), "name,value\na,n/a\nb,1\nc,n/a", `c:2:3: "n/a" is not a number`},
	}
	for _, dots := range []string{"...", "…", "⋮", "⋯"} {
		tests = append(tests, answerRefused{unnamed(2), dots + "\n1\n2", "entries that were not printed"})
	}
	checkAnswersRefused(t, tests)
}

func TestLinesAboveThePoint(t *testing.T) {
	checkAnswersRead(t, []answerRead{
		{unnamed(2), "None of these is exact\n1\n2", "1 2 by position", ""},
		{unnamed(2), "2-element view(::Matrix{Float64}, :, 1) with eltype Float64:\n1\n2", "1 2 by position", ""},
		{unnamed(2), "Budget;1'250\n1\n2", "1 2 by position", ""},
		{unnamed(2), "my point\n[1] 1\n[2] 2", "1 2 by position", ""},
		{unnamed(2), "i is counted\n1 # 5\n2 # 6", "1 2 by position", saysOrder},
		{unnamed(2), "a b c\nx: 1 2", "1 2 by position", saysOrder},
		{unnamed(2), "a b c d\n[ 1 2 ]", "1 2 by position", saysOrder},
		{unnamed(1), "iterations: 7\nx: 1", "1 by position", saysHeading},
		{unnamed(1), "status = ok\niterations = 12\nx = 1", "1 by position", saysHeading},
		{fuels, "Run 7\nname,value\ngas,2\ncoal,1", "1 2 by name", `"Run 7" ` + saysHeading},
		{fuels, "warnings: []\nname,value\ngas,2\ncoal,1", "1 2 by name", ""},
		{fuels, "Results\ngas,2\ncoal,1", "1 2 by name", ""},
		{fuels, "Results\nname,\ngas,2\ncoal,1", "1 2 by name", ""},
		{fuels, "a,b,c\nname,\ngas,2\ncoal,1", "1 2 by name", ""},
		{fuels, "run,best\nname,value,\ngas,2,\ncoal,1,", "1 2 by name", ""},
		{fuels, "run,best\nname,value\ngas,2\ncoal,1", "1 2 by name", ""},
	})
}

func TestColumnsOfATable(t *testing.T) {
	checkAnswersRead(t, []answerRead{
		{unnamed(2), "north,1\nsouth,2", "1 2 by position", saysOrder},
		{unnamed(2), ",0\n0,1\n1,2", "1 2 by index", ""},
		{unnamed(2), "index;\n2;\n1;", "2 1 by position", ""},
		{unnamed(2), "i;j;k,value\n1;1;1,0.5\n1;2;1,2", "1/2 2 by position", saysOrder},
		{named("x", "gas"), "gas,2\nx,1", "1 2 by name", ""},
		{fuels, "name,value\ngas,2\n,\ncoal,1", "1 2 by name", ""},
		{fuels, ",name,value\n,gas,2\n,coal,1", "1 2 by name", ""},
	})
	checkAnswersRefused(t, []answerRefused{
		{unnamed(2), "5\ngas,1\ncoal,2", `"gas" is not a number`},
		{fuels, "gas,2,ok\ncoal,1,ok", `"gas" is not a number`},
		{unnamed(2), "name\tlow\thigh\na\t1\t\nb\t\t2", `"a" is not a number`},
		{unnamed(3), "name,value,note\na,1\nb,2,ok\nc,3,ok", "c:2:1: this row has 2 cells, but the header has 3$"},
		{unnamed(2), "a;b\n1;2;3\n4;5", "c:2:1: this row has 3 cells, but the header has 2$"},
		{unnamed(2), "a;b;c\n1;2;x\n3;y;4", `c:2:1: the columns "a" and "b" both hold numbers`},
		{unnamed(2), "a;b\n1;x\ny;2", `c:2:3: "x" is not a number`},
	})
}

func TestARowWithAnIndexOrNotes(t *testing.T) {
	checkAnswersRead(t, []answerRead{
		{fuels, ",gas,coal\n1,3,2", "2 3 by name", ""},
		{unnamed(3), ",a,b\n5,1,3", "5 1 3 by position", saysOrder},
		{fuels, "gas,note,coal\n2,ok,1", "1 2 by name", `c:2:3: "ok" ` + saysNote},
		{fuels, "gas,coal,note\nnan,1,ok", "1 nil by name", saysNote},
		{fuels, "run,gas,coal,note\n,2,1,ok", "1 2 by name", saysNote},
		{fuels, "run,gas,coal,note\nbest,2,1,", "1 2 by name", saysNote},
		{fuels, "gas,coal,unit,note\n2,1,,ok", "1 2 by name", saysNote},
		{fuels, "Run 7\nwarnings: []\nrun,gas,coal\nbest,2,1", "1 2 by name", saysNote},
	})
	checkAnswersRefused(t, []answerRefused{
		{unnamed(1), "1,2\na,b\n3,x", `"a" is not a number`},
		{unnamed(1), "a,b,c\n1,x", `"x" is not a number`},
		{unnamed(2), "a,b\n1,2,x", `"x" is not a number`},
		{unnamed(1), "a,b,c\n1x,2,ok", `"1x" is not a number`},
	})
}

func TestPlacesAndHintsInErrorsAboutAPoint(t *testing.T) {
	checkAnswersRefused(t, []answerRefused{
		{unnamed(2), "x = 1 abc", `c:1:7: "abc"`},
		{unnamed(2), "array([1, abc])", `c:1:11: "abc"`},
		{unnamed(2), "[1]' abc", `c:1:6: "abc"`},
		{unnamed(3), "1\n2 3", "c:2:3: the numbers fill 2 rows, and this one has 2 columns"},
		{unnamed(3), "1\n\n2", "line 2 is empty"},
		{unnamed(3), "1,2", "has 3 variables$"},
		{unnamed(3), ",1\n,2", "has 3 variables$"},
	})
}

const mostCellsInASmallFile = 1_000_000

func TestALineOfTooManyCellsIsRefused(t *testing.T) {
	text := swollen("1", ",", mostCellsInASmallFile, "")
	checkAnswersRefused(t, []answerRefused{{unnamed(1), text, "a printed vector passes"}})
}

func TestAPlainColumnMayHaveMoreCellsThanATable(t *testing.T) {
	c, err := ParseCertificate("c", []byte(swollen("", "1\n", mostCellsInASmallFile, "")))
	require.NoError(t, err)
	require.Greater(t, len(c.X), mostCellsInASmallFile)
}

func TestAColumnPastTheDimensionIsRefused(t *testing.T) {
	text := strings.Repeat("1\n", limit.Dimension+1)
	checkAnswersRefused(t, []answerRefused{{unnamed(1), text, "10000001 entries pass the limit of 10000000"}})
}
