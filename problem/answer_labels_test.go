package problem

import (
	"fmt"
	"strings"
	"testing"

	"github.com/vicheck/vicheck/internal/system/lists"
)

// labelledCount is the point 1, 2, … with these labels.
func labelledCount(labels ...string) string {
	var values []string
	for i := range labels {
		values = append(values, fmt.Sprint(i+1))
	}
	quoted := lists.Map(labels, func(label string) string { return `"` + label + `"` })
	return `{"x": [` + strings.Join(values, ", ") + `], "names": [` + strings.Join(quoted, ", ") + "]}"
}

func TestSpellingsOfAName(t *testing.T) {
	checkAnswersRead(t, []answerRead{
		{named("x[1]", "x[2]"), labelledCount("x_2", "x_1"), "2 1 by name", ""},
		{named("x[1,12]", "x[11,2]"), labelledCount("x(11 2)", "x_1_12"), "2 1 by name", ""},
		{named("x1a", "x1b"), labelledCount("x1_b", "x1_a"), "2 1 by name", ""},
		{fuels, labelledCount("gas", "coal (MW)"), "2 1 by name", `labels such as "coal (MW)"`},
	})
	checkAnswersRefused(t, []answerRefused{
		{named("a", "A"), labelledCount("a", "b"), `"b" is not a variable`},
		{named("gas (MW)", "coal (MW)"), labelledCount("gas (MW)", "coal (kW)"), `"coal (kW)" does not pick out`},
		{named("a", "b", "c"), labelledCount("a", "", ""), `"" is not a variable`},
		{named("a", "b"), labelledCount("a"), `no entry for the variable "b"$`},
		{named("a", "b", "c"), labelledCount("a"), `no entry for the variable "b", nor for 1 other$`},
	})
}

func TestALabelThatResemblesANameIsRefused(t *testing.T) {
	long := strings.Repeat("a", 99)
	for _, test := range []struct {
		name, label string
		resembles   bool
	}{
		{"p", "p output", true}, {"p٢", "p٢ output", true}, {"g (MW)", "gMW", true},
		{"gas", "biogasplant", true}, {"hydropower", "hydro", true},
		{"gas", "gaz", true}, {"COAL", "cole", true}, {"coal", "cul", true}, {"electric", "elektrik", true},
		{long + "b", long + "c", true},
		{"electric", "alektrik", false}, {"gas", "gum", false}, {"no", "north", false}, {"x_100", "y_100", false},
	} {
		p, text := named(test.name, "w"), labelledCount(test.label, "k")
		if test.resembles {
			checkAnswersRefused(t, []answerRefused{{p, text, "is not a variable"}})
		} else {
			checkAnswersRead(t, []answerRead{{p, text, "1 2 by position", saysOrder}})
		}
	}
}

func TestLabelsThatNumberTheEntries(t *testing.T) {
	checkAnswersRead(t, []answerRead{
		{unnamed(4), labelledCount("2nd", "first", "4th", "3rd"), "2 1 4 3 by index", ""},
		{unnamed(2), labelledCount("second", "1st"), "2 1 by index", ""},
		{named("x", "y"), labelledCount("x[2]", "x[1]"), "2 1 by index", ""},
		{gameOfShape(1, 2), labelledCount("y2", "x1", "y1"), "2 3 1 by index", ""},
		// A count of the rows is no name, and yields to any other labels.
		{named("2", "b"), "index,value\n1,1\n2,2", "1 2 by index", ""},
		{unnamed(2), ",name,value\n1,x2,2\n2,x1,1", "1 2 by index", ""},
		{unnamed(2), `{"x": [1, 2], "names": ["a", "b"], "index": [0, 1]}`, "1 2 by position", `"a", "b" are not`},
	})
	checkAnswersRefused(t, []answerRefused{
		{unnamed(2), ",name,value\n0,y,1\n1,x,2", `"x" comes after "y"`},
		{unnamed(2), labelledCount("z", "y"), `"y" comes after "z"`},
		{unnamed(2), labelledCount("x1", "x01"), `"x01" comes after "x1"`},
		{unnamed(3), labelledCount("x1", "x2", "x4"), `skip from "x2" to "x4"`},
		{twoByTwo, labelledCount("x1", "y1", "y2", "y3"), "the row player has 2 strategies"},
	})
}

func TestLabelsThatSayNothingOfTheOrder(t *testing.T) {
	checkAnswersRead(t, []answerRead{
		{unnamed(2), labelledCount("a", "b"), "1 2 by position", `the labels "a", "b" are not names`},
		{unnamed(3), labelledCount("x", "y", "z"), "1 2 3 by position", `the labels "x", "y", … are not names`},
		{unnamed(4), labelledCount("b1", "a1", "b2", "c1"), "1 2 3 4 by position", `"b1", "a1", … are not names`},
		{unnamed(3), labelledCount("price", "a", "x"), "1 2 3 by position", saysOrder},
		{unnamed(2), labelledCount("y1", "x1"), "1 2 by position", saysOrder},
		{unnamed(2), labelledCount("x1", "y3"), "1 2 by position", saysOrder},
		{unnamed(2), labelledCount("5", "6"), "1 2 by position", saysOrder},
		{unnamed(2), labelledCount("x[1,1]", "x[1,2]"), "1 2 by position", saysOrder},
		{unnamed(2), labelledCount("x1", "x#"), "1 2 by position", saysOrder},
		{twoByTwo, labelledCount("a2", "y1", "a3", "y2"), "1 2 3 4 by position", saysOrder},
		{twoByTwo, labelledCount("a1", "y1", "a2", "y2"), "1 2 3 4 by position", saysOrder},
		{twoByTwo, labelledCount("x1", "b1", "x2", "b2"), "1 2 3 4 by position", saysOrder},
		{unnamed(1), labelledCount("x5"), "1 by position", ""},
		{unnamed(3), labelledCount("", "", "a"), "1 2 3 by position", ""},
		{unnamed(2), "value,unit\n1,kg\n2,kg", "1 2 by position", ""},
	})
}

// A total is the last of several entries, or one of too many, and is no variable.
func TestWhichLabelIsATotal(t *testing.T) {
	checkAnswersRead(t, []answerRead{
		{unnamed(3), labelledCount("a", "Total", "b"), "1 2 3 by position", saysOrder},
		{unnamed(1), labelledCount("Total"), "1 by position", ""},
		{named("1", "2", "total"), "index,value\n2,2\n1,1\ntotal,3", "1 2 3 by name", ""},
	})
	checkAnswersRefused(t, []answerRefused{
		{unnamed(2), labelledCount("a", "Total", "b"), `"Total" looks like a total`},
		{named("part", "total"), labelledCount("parts", "total"), `"parts" is not a variable`},
	})
}

func TestWhereLabelsStand(t *testing.T) {
	checkAnswersRead(t, []answerRead{
		{fuels, "gas coal = 2 1", "1 2 by name", ""},
		{fuels, "# gas,coal\n" + strings.Repeat("#\n", 9) + "2,1", "1 2 by name", ""},
		{fuels, "gas,,coal\n2 1", "1 2 by name", ""},
		{fuels, "gas,coal,note\n2,1,", "1 2 by name", ""},
		{fuels, "# ,gas,coal\n,a,b\n0,2,1", "1 2 by name", ""},
		{fuels, "# run gas coal\na b c\nbest 2 1", "1 2 by name", saysNote},
		{named("x[1,1]", "x[1,2]"), "x[1,2] x[1,1]\n2 1", "1 2 by name", saysHeading},
		{fuels, " # gas coal\n x\n 2\n 1", "1 2 by name", ""},
		// Titles and remarks are no labels.
		{fuels, "gas prices\n1\n2", "1 2 by position", ""},
		{fuels, "Use of gas,\n1,2", "1 2 by position", ""},
		{fuels, "Use of gas, final\n1,2,", "1 2 by position", ""},
		{fuels, "# Use of gas, final\n1,5\n2,5", "3/2 5/2 by position", saysDecimals},
		{fuels, "1 # close to gas\n2", "1 2 by position", ""},
		{unnamed(3), "[1, 2, # x2\n 3] # x1", "1 2 3 by position", ""},
		{named("cost"), "costs\n1", "1 by position", ""},
		{named("cost"), "run,costs\nbest,1", "1 by position", saysNote},
	})
	checkAnswersRefused(t, []answerRefused{
		{fuels, "gas,Unnamed: 1\n2,1", `"Unnamed: 1" is not a variable`},
		{fuels, "['gas', 'cole']\n[2. 1.]", `"cole" is not a variable`},
		{fuels, "# gas,cole\n2 1", `"cole" is not a variable`},
		{fuels, "gas cole\n2,1", `"cole" is not a variable`},
		{fuels, "gas,cole\n2\n1", `"cole" is not a variable`},
	})
}
