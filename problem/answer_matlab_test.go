package problem

import (
	"strings"
	"testing"
)

func TestNamesOnLinesOfTheirOwn(t *testing.T) {
	checkAnswersRead(t, []answerRead{
		{fuels, "gas =\n\n     2\n\ncoal =\n\n     1\n", "1 2 by name", ""},
		{fuels, "gas:\n2\ncoal:\n1", "1 2 by name", ""},
		{named("u1", "u2", "v"), "v =\n3\nu =\n1\n2", "1 2 3 by name", ""},
		{twoByTwo, "y =\n3\n4\nx =\n1\n2", "1 2 3 4 by index", ""},
		{unnamed(3), "u =\n1\n2\nfval =\n3", "1 2 3 by position", `"u[1]", "u[2]"`},
		{unnamed(2), "Part 2:\nnorth,1\nPart 1:\nsouth,2", "1 2 by position", `"north", "south"`},
		{unnamed(2), "ans =\n1\nans =\n2", "1 2 by position", ""},
		{unnamed(2), "x =\n1\n2\nnotes:", "1 2 by position", ""},
	})
	checkAnswersRefused(t, []answerRefused{
		{fuels, "gas =\n2\ncole =\n1", `"cole" is not a variable`},
		{unnamed(2), "y =\n2\nx =\n1", `"x" comes after "y"`},
	})
}

func TestACommonFactorScalesOnlyItsOwnVector(t *testing.T) {
	const thousand, hundred = "   1.0e+03 *\n", "   1.0e+02 *\n"
	checkAnswersRead(t, []answerRead{
		{unnamed(2), "x =\n" + thousand + "1\nNaN", "1000 nil by position", ""},
		{unnamed(2), thousand + "1 2", "1000 2000 by position", ""},
		{unnamed(2), "x =\nCommon scale factor is 0.01\n1\n2", "1/100 1/50 by position", ""},
		{twoByTwo, "x =\n" + thousand + "1\n2\ny =\n3\n4", "1000 2000 3 4 by index", ""},
		{twoByTwo, "x =\n1\n2\ny =\n" + thousand + "3\n4", "1 2 3000 4000 by index", ""},
		{twoByTwo, "x =\n" + thousand + "1\n2\ny =\n" + hundred + "3\n4", "1000 2000 300 400 by index", ""},
	})
	checkAnswersRefused(t, []answerRefused{
		{unnamed(2), "1\n2\n" + thousand, "c:3:1: this common factor has no entries"},
		{unnamed(2), thousand + hundred + "1\n2", "c:1:1: this common factor has no entries"},
		{unnamed(2), thousand + "x =\n1\n2", "c:1:1: this common factor has no entries"},
		{unnamed(2), thousand + "value\tname\nNaN\ta:1\nNaN\tb:2", "common factor has no entries"},
		{unnamed(600), "1.0e+9999 *\n" + strings.Repeat("0 ", 600), "very long numbers"},
	})
}

func TestARowPrintedInParts(t *testing.T) {
	checkAnswersRead(t, []answerRead{
		{unnamed(3), "x =\n Columns 1 through 2\n 1 2\n Column 3\n 3", "1 2 3 by position", ""},
		{unnamed(4), "x =\n Columns 1 and 2:\n 1 2\n Columns 3 and 4:\n 3 4", "1 2 3 4 by position", ""},
	})
	checkAnswersRefused(t, []answerRefused{{unnamed(4), "Costs\n1 2\n3 4", saysMatrix}})
}
