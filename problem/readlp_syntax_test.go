package problem

import (
	"strings"
	"testing"
)

func TestLPTerms(t *testing.T) {
	checkDialects(t, sampleLPRead, []modelDialect{
		{name: "a coefficient ends its line", text: lpWith("3 b", "3\n b")},
		{name: "a leading point", text: lpWith("3 b", ".3e1 b")},
		{name: "a name with a leading point", text: lpWith(" b", " .b")},
		{name: "a typeset minus after a name", text: lpWith("a - b", "a−b")},
		{name: "an exponent and a variable like it", text: lpWith("3 b", "0.3e1 e1", " b", " e1")},
		{"two constants", lpWith("3 b", "3 b - 5 + 1"), "min 0", "min -4", ""},
		{"a cost in two parts", lpWith("3 b", "b + 2 b"), "", "", "appears twice"},
		{"stars and 2.0", lpWith("3 b", "3 b + [ 4 * a^2.0 ] / 2.0"), "[0 0; 0 0]", "[4 0; 0 0]", ""},
		{"an exponent in brackets", lpWith("3 b", "3 e0 + [ 4e0 a^2 ] / 2", " b", " e0"),
			"[0 0; 0 0]", "[4 0; 0 0]", ""},
	})
	checkBadModels(t, []badModel{
		{lpWith("a + b", "a +"), `expected a variable, found ">="`},
		{lpWith("a + b", "a + 3 *"), `expected a variable, found ">="`},
		{lpWith("3 b", "b[1"), "expected a variable"},
		{lpWith("3 b", "b[1 2]"), "expected a variable"},
		{lpWith("3 b", "[ * b^2 ] / 2"), "expected a variable"},
		{lpWith("3 b", "[ b 2 ] / 2"), "a square or a product"},
		{lpWith("3 b", "[ b^2 ] 2"), `"/ 2"`},
		{lpWith("3 b", "[ b^2 ] / 4"), `"/ 2"`},
		{lpWith("3 b", "3e1 + 4e1", "a + b", "a + e1"), "p:3:12: this may be a number with an exponent"},
		{lpWith("3 b", "e1a + [ 3e1a^2 ] / 2"), `a multiple of the variable "e1a"`},
		{lpWith("3 b", "e1a + [ 3e1a * b ] / 2"), `a multiple of the variable "e1a"`},
	})
}

func TestLPHeadings(t *testing.T) {
	checkDialects(t, sampleLPRead, []modelDialect{
		{name: "a name that starts as a heading", text: lpWith("more: a + b", "ends + a", " b", " ends")},
		{name: "a long one", text: lpWith("more: a + b", "endowment + a", " b", " endowment")},
		{name: "a row called bounds", text: lpWith("more", "bounds")},
		{name: "a variable called st", text: lpWith("more: a + b", "st + a", " b", " st")},
		{name: "that variable, and the bounds first",
			text: "min a + 3 st\nbounds\n a <= 7\nst\n 2 a - st <= 4\n a + st >= 1\nend"},
		{name: "a heading twice", text: lpWith(" more", "st\n more")},
		{"a constant, then a heading and a sign", lpWith("3 b", "3 b + 5", "Subject To\n less: 2 a - b", "st -b + 2 a"),
			"min 0", "min 5", ""},
		{"no objective, then a colon", lpWith(" cost: a + 3 b\n", "", "Subject To", "st:"), "[1 3]", "[0 0]", ""},
		{"no objective, then a sign", lpWith(" cost: a + 3 b\n", "", "Subject To\n less:", "st +"),
			"[1 3]", "[0 0]", ""},
	})
	checkBadModels(t, []badModel{
		{lpWith("End", "Semis\nbin\nEnd", "3 b", "3 b + bin"), `or be the variable "bin"`},
		{lpWith("more: a + b", "st\n + a", " b", " st"), `p:6:2: this may head a section, or be the variable "st"`},
		{lpWith("more:", ":"), `expected a variable, found ":"`},
		{lpWith("more:", "more\n:"), `found ":"`},
		{"min x", "ends where +, - or Subject To should be"},
		{"min x st x >= 1", "no End line"},
	})
}

func TestLPLimits(t *testing.T) {
	zeros := strings.Repeat("0", 40)
	checkDialects(t, sampleLPRead, []modelDialect{
		{"an upper bound of zero", lpWith("7", "0"), "[7 nil]", "[0 nil]", ""},
		{"the sign for infinity", lpWith("7", "∞"), "[7 nil]", "[nil nil]", ""},
		{"many digits are not infinity", lpWith("7", "7."+zeros+"1"), "[7 ", "[7" + zeros + "1/10" + zeros + " ", ""},
		{"a constant beside infinity", lpWith("b <= 4", "b + 2 <= inf"), "[4 nil]", "[nil nil]", ""},
		{"freed later", lpWith("7", "7\n a free"), "[0 0] ≤ x ≤ [7 nil]", "[nil 0] ≤ x ≤ [nil nil]", "later one"},
		{"a lower bound twice", lpWith("7", "7\n a >= 1\n a >= 0"), "", "", "later one"},
	})
	checkBadModels(t, []badModel{
		{lpWith("a + b >= 1", "1 = a + b = 1"), "or is a range"},
		{lpWith("a <= 7", "7 = a = 7"), "the same way"},
		{lpWith("a <= 7", "0 <= a <= 7\n - <= b"), `expected a variable, found "-"`},
		{lpWith(">= 1", ">= 1 <= 2"), "the right-hand side is one number"},
		{lpWith("<= 4\n more:", "<= 4 +b:"), "the right-hand side is one number"},
	})
}

func TestLPComments(t *testing.T) {
	checkDialects(t, sampleLPRead, []modelDialect{
		{name: "an end mark alone", text: lpWith("a comment", `a *\ comment`)},
		{name: "two on a line", text: lpWith(`\ a comment`, `\* one *\ \ two`)},
		{name: "two end marks", text: lpWith(`\ a comment`, `\* one *\ two *\`)},
	})
}
