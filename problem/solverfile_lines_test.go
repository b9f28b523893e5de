package problem

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The first lines of solvers' files.
const (
	coinHead        = "Optimal - objective value 0\n"
	gurobiHead      = "# Objective value = 0\n"
	gurobiModelHead = "# Solution for model m\n"
	gurobiJSONHead  = `{"SolutionInfo": {"Status": 2}, `
	highsHead       = "Model status\nOptimal\n# Primal solution values\nFeasible\n"
	highsHeading    = "Index Status Lower Upper Primal Dual Name\n"
	highsPrettyHead = "Columns\n" + highsHeading
	qsoptHead       = "status = OPTIMAL\nstatus OPTIMAL\nVARS:\n"
	scipHead        = "solution status: optimal solution found\n"
	glpkReportHead  = "Problem:\nRows: 0\nColumns: 1\nStatus: OPTIMAL\nNo. Column name\n"
)

const saysNoNames = "the solver's order of the variables is taken to be the problem's"

func glpkReportLine(name, activity string) string {
	return fmt.Sprintf("%6d %-12s B  %13s\n", 1, name, activity)
}

func TestAPointUnderAHeadingLikeASolvers(t *testing.T) {
	var tests []answerRead
	for text, says := range map[string]string{
		coinHead + "1 2 3":                         saysHeading,
		"Problem: mine\nRows: three\n1\n2\n3":      "",
		"Problem: mine\nx\nColumns: one\n1\n2\n3":  "",
		"x\nRows: three\nColumns: one\n1\n2\n3":    "",
		"Columns\nx\n1\n2\n3":                      "",
		"x\nIndex Status\n1\n2\n3":                 "",
		gurobiHead + "x\n1\n2\n3":                  "",
		gurobiModelHead + "1\n2\n3":                "",
		gurobiModelHead + "[1 2\n 3]":              "",
		strings.Repeat(gurobiHead, 12) + "1\n2\n3": "",
		"# Objective value = none\n(1 2\n 3)":      "",
	} {
		tests = append(tests, answerRead{unnamed(3), text, "1 2 3 by position", says})
	}
	checkAnswersRead(t, append(tests, []answerRead{
		{unnamed(2), gurobiHead + "1 2", "1 2 by position", ""},
		{unnamed(2), gurobiHead + strings.Repeat("#\n", 10) + "1 2", "1 2 by position", ""},
		{unnamed(2), gurobiModelHead + "1, 2", "1 2 by position", ""},
		{unnamed(2), "objective value: 7\n# the point\n1 2", "1 2 by position", saysHeading},
		{unnamed(1), "objective value: 7\nx: 1", "1 by position", saysHeading},
		{fuels, "# mine\ngas 2\ncoal 1", "1 2 by name", ""},
	}...))
}

func TestLinesOfCLPAndCBC(t *testing.T) {
	rowAndVariable := linearProgramme([]string{"r", "s", "t"}, []string{"r"}, []float64{0, 0, 0},
		[][]float64{{0, 1, 0}})
	checkAnswersRead(t, []answerRead{
		{rowAndVariable, coinHead + "0 r 2 1\n0 r 2 0\n1 s 2 0", "2 2 0 by name from CLP or CBC", ""},
		{fuels, "Optimal\u2003- objective value 0\n1 gas 2 0", "0 2 by name from CLP or CBC", ""},
		{unnamed(3), coinHead + "0 x1 1 0\n2 x3 3 0", "1 0 3 by index from CLP or CBC", saysNoNames},
		{named("x(1,2)"), "name,solution\nx(1,2),5", "5 by name", ""},
		// People use the header of CBC's CSV too.
		{unnamed(2), "name,solution\n5\n6", "5 6 by position", ""},
		{fuels, "name,solution\ngas,\"2\"\ncoal,\"1\"", "1 2 by name", ""},
		{unnamed(2), "name,solution\n\"a\",1\n\"b\",2", "1 2 by position", `the labels "a", "b" are`},
		{fuels, "name,solution\n# run,7\ngas,2\ncoal,1", "1 2 by name", ""},
	})
	checkAnswersRefused(t, []answerRefused{
		{fuels, coinHead + "0 coal 1 0\n1 2 0", "in place of an index, a name, a value and a dual"},
		{fuels, coinHead + "0.5 coal 1 0", "in place of a whole number"},
		{fuels, coinHead + "0 r 1 0\n0 gas 1 0\n0 gas 2 0", `"gas" is repeated`},
		{unnamed(2), coinHead + "0 y 1 0\n1 x 2 0\n2 z 3 0", "past the problem's 2"},
		{fuels, "name,solution\ngas,1,5\ncoal,2,5", "this row has 3 cells"},
		{unnamed(2), "name,solution\nnorth,2\n1", "wrong length"},
		{fuels, "name,solution\n" + strings.Repeat("gas,1e9999\n", 501), "c:502:5: written out in full"},
		{fuels, "name,solution", "holds no numbers"},
	})
}

func TestLinesOfGLPK(t *testing.T) {
	report := glpkReportHead + glpkReportLine("a", "5")
	checkAnswersRead(t, []answerRead{
		{unnamed(1), report, "5 by index from GLPK", saysNoNames},
		{named("a"), report + "*\n7 lines were left out", "5 by name from GLPK", ""},
	})
	const summary, end = "s bas 0 2 f f 0\nj 1 b 1 0\n", "\ne o f"
	const shifted = "in place of a line in the report's columns"
	checkAnswersRefused(t, []answerRefused{
		{unnamed(2), summary + "s new 0 1 f f 0" + end, "in place of the kind of solution"},
		{unnamed(2), summary + "j 2 2 0" + end, "in place of a row's or a variable's number"},
		{unnamed(2), summary + "j 2 b 2 0 0" + end, "in place of a row's or a variable's number"},
		{unnamed(2), summary + "j 0 b 2 0" + end, `"0" in place of a number from 1`},
		{unnamed(2), summary + "j 2 b 2 0\nk 3" + end, "in place of a line that starts with"},
		{unnamed(2), summary + "j 1 b 2 0" + end, "at index 0 is repeated"},
		{unnamed(3), summary + "j 2 b 2 0\nj 3 b 3 0" + end, "cut short"},
		{unnamed(1), summary + "j 2 b 2 0" + end, "has 2 variables, but the problem has 1"},
		{unnamed(1), "s bas 0 0 f f 0" + end, "cut short"},
		{named("a"), "Problem:\nRows:\nColumns:\nStatus:\nNo.\nNo. Column\n" + glpkReportLine("a", "5"), "cut short"},
		{named("a"), glpkReportHead + glpkReportLine("a", "5 "), shifted},
		{named("a"), glpkReportHead + glpkReportLine("", "5"), shifted},
		{named("a"), glpkReportHead + "     1\n" + strings.Repeat(" ", 35) + "5", shifted},
	})
}

func TestLinesOfGurobi(t *testing.T) {
	checkAnswersRead(t, []answerRead{
		{fuels, gurobiHead + "# my best run\ngas 2\n#\ncoal 1", "1 2 by name from Gurobi", ""},
		{named("a"), gurobiHead + "a 1", "1 by name from Gurobi", ""},
		{named("1", "2"), gurobiHead + "2 6\n1 5", "5 6 by name from Gurobi", ""},
		{named("1"), gurobiModelHead + "1 5", "5 by name from Gurobi", ""},
		{named("#a", "#b"), gurobiHead + "#b 2\n#a 1", "1 2 by name from Gurobi", ""},
		{named("#a"), gurobiHead + "#a 1\n" + strings.Repeat("# remark\n", 12), "1 by name from Gurobi", ""},
		{unnamed(2), gurobiHead + "a 1\nb 2", "1 2 by index from Gurobi", saysNoNames},
		{fuels, gurobiJSONHead + `"Vars": [], "Constrs": [{"Pi": 1}]}`, "0 0 by name from Gurobi", ""},
	})
	const tags = `expected "VarName" and "X"`
	checkAnswersRefused(t, []answerRefused{
		{fuels, gurobiHead + "# run 7\ncoal 1\ngas 2\noil 3", `"oil" is not a variable`},
		{fuels, gurobiHead + "coal 1\ngas 2\noil 3\nwind 4", `"oil" and 1 other name in the solution file`},
		{fuels, gurobiHead + "coal 1\ncoal 1\ngas 2", `"coal" is repeated`},
		{fuels, gurobiHead + "coal 1\ngas", "in place of a name and a number"},
		{unnamed(2), gurobiHead + "y 1\nx 2", `"x" comes after "y"`},
		{unnamed(2), gurobiHead + "x1 1\nx2 2\nx3 3", "has 3 variables, but the problem has 2"},
		{unnamed(2), gurobiHead + "a 1\n" + strings.Repeat("b ", 31) + "7 b 2", `"7 b 2" is not a number`},
		{fuels, gurobiJSONHead + `"Vars": [{"VarName": "gas"}]}`, tags},
		{fuels, gurobiJSONHead + `"Vars": [{"VTag": ["gas"], "X": 1}]}`, tags},
		{unnamed(2), gurobiJSONHead + `"Vars": [{"VarName": "a", "X": 1}]}`, `the problem has no "variables"`},
		{fuels, `{"SolutionInfo": {"Status": 3}}`, "wrote no point"},
	})
}

func TestLinesOfHiGHS(t *testing.T) {
	const columns, read = "# Columns 2\ngas 2\ncoal 1\n", "1 2 by name from HiGHS"
	checkAnswersRead(t, []answerRead{
		{fuels, "# Primal solution values\nFeasible\n#\n" + columns, read, ""},
		{fuels, highsHead + columns + "# Basis\n# Columns 2\n1 1", read, ""},
		{fuels, highsHead + columns + "# Ranging\n# Columns 2\n1 1", read, ""},
		{fuels, highsHead + "# Columns -1\ngas 2 1\n# Rows 1\nr 2", "0 2 by name from HiGHS", ""},
	})
	checkAnswersRefused(t, []answerRefused{
		{fuels, highsHead + "# Columns\ngas 2\ncoal 1", "wrote no point"},
		{fuels, highsHead + "# Columns 2 3\ngas 2\ncoal 1", "wrote no point"},
		{fuels, highsHead + "# Dual solution values\n" + columns, "wrote no point"},
	})
}

func TestLinesOfHiGHSsPrettyStyle(t *testing.T) {
	const read, cells = "5 by name from HiGHS", "in place of the bounds, the value and the dual"
	upToName := "0" + strings.Repeat(" ", strings.Index(highsHeading, "Name")-1)
	checkAnswersRead(t, []answerRead{
		{named("ranging"), highsPrettyHead + "0 BS 0 9 5 7 ranging\nThat is all", read, ""},
		{named("1"), highsPrettyHead + "0 BS 0 9 5 1", read, ""},
		{named("a"), highsPrettyHead + "Rows\n0 BS 0 9 3 7 r\n" + highsPrettyHead + "0 BS 0 9 5 7 a", read, ""},
		{unnamed(1), "Columns\nIndex Lower Upper Primal\n0 0 9 5", "5 by index from HiGHS", ""},
	})
	checkAnswersRefused(t, []answerRefused{
		{named("a"), highsPrettyHead + "0", cells},
		{named("a"), highsPrettyHead + "0 BS 5 a", cells},
		{named("a"), highsPrettyHead + "0 BS 0 9 5 7 7 a", cells},
		{named("a"), highsPrettyHead + upToName + "0 9 5 a", cells},
		{named("a"), highsPrettyHead + "0 0 9 a\nModel status: Infeasible", "(infeasible) and wrote no point"},
	})
}

func TestLinesOfQSopt(t *testing.T) {
	checkAnswersRead(t, []answerRead{
		{fuels, "status = OPTIMAL\nValue = 0\nVARS:\ngas = 2", "0 2 by name from QSopt_ex", ""},
	})
	checkAnswersRefused(t, []answerRefused{
		{fuels, "status = INFEASIBLE\nstatus INFEASIBLE", `QSopt_ex reported "INFEASIBLE"`},
		{fuels, qsoptHead + "= 2", "in place of name = value"},
		{fuels, qsoptHead + "gas < 2", "in place of name = value"},
		{unnamed(2), qsoptHead + "a = 2", `the problem has no "variables"`},
	})
}

func TestLinesOfSCIP(t *testing.T) {
	checkAnswersRead(t, []answerRead{
		{fuels, scipHead + strings.Repeat("# remark\n", 12) + "gas 2", "0 2 by name from SCIP", ""},
		{fuels, scipHead + "gas 2 (obj:0)\nquadobjvar 4 (obj:1)", "0 2 by name from SCIP", ""},
		{named("1", "2"), "=obj= 0\n2 5", "0 5 by name from SCIP", ""},
		{named("a", "f(obj:1)"), scipHead + "f(obj:1) 5", "0 5 by name from SCIP", ""},
	})
	checkAnswersRefused(t, []answerRefused{
		{fuels, scipHead, "wrote no point"},
		{fuels, "objective value: 0\nno solution available", "wrote no point"},
		{fuels, scipHead + "coal 1\ngas two", `"two" is not a number`},
		{fuels, scipHead + "coal 1\n(obj: 7)", "in place of a name and a number"},
		{unnamed(2), "=obj= 0\na 5", `the problem has no "variables"`},
	})
}

func TestWhatAStatusMeans(t *testing.T) {
	gurobi := func(info string) string { return `{"SolutionInfo": {` + info + `}}` }
	for _, test := range []struct {
		text, status string
		outcome      Outcome
	}{
		{coinHead, "Optimal", Solved},
		{"Puzzled - objective value 0", "Puzzled", Stopped},
		{`{"x": [1], "status": "puzzled"}`, "", ""},
		{gurobi(`"Status": 2`), "OPTIMAL", Solved},
		{gurobi(`"Status": 1`), "LOADED", Stopped},
		{gurobi(`"Status": 0`), "status 0", Stopped},
		{gurobi(`"Status": 99`), "status 99", Stopped},
		{gurobi(""), "", ""},
	} {
		c, err := ParseCertificate("c", []byte(test.text))
		require.NoError(t, err, test.text)
		assert.Equal(t, test.status, c.Status, test.text)
		assert.Equal(t, test.outcome, c.Outcome, test.text)
	}
}

func TestReducedCostsFollowTheirVariables(t *testing.T) {
	for _, text := range []string{
		qsoptHead + "gas = 2\nREDUCED COST:\ngas = 4\ncoal = 3",
		highsHead + "# Columns 2\ngas 2\ncoal 0\n# Dual solution values\n# Columns 3\ngas 4\ncoal 3\noil 5",
	} {
		c, err := matched(fuels, text)
		require.NoError(t, err, text)
		assert.Equal(t, "0 2", exact(c.X), text)
		assert.Equal(t, "3 4", exact(c.BoundMultipliers), text)
	}
}

func TestARemarkHasNoDigitsOfThePoint(t *testing.T) {
	c, err := matched(fuels, gurobiHead+"# seconds 1.23456\ncoal 1\ngas 2.5")
	require.NoError(t, err)
	assert.Equal(t, 2, c.Digits)
}

func TestWhichFieldIsTheObjective(t *testing.T) {
	for text, want := range map[string]string{
		`{"x": [[1], [2, 3]], "value": 5}`:                                   "5",
		`{"x": [1, 2], "fun": 5, "nit": 7}`:                                  "5",
		`{"x": [1, 2], "fun": NaN}`:                                          "",
		`{"SolutionInfo": {"Status": 2}, "Vars": []}`:                        "",
		"objective value: unknown\na 1 (obj:0)":                              "",
		"status = OPTIMAL\nstatus OPTIMAL\nValue = 5\nTime = 7\nVARS:":       "5",
		highsHead + "Objective 5\n# Columns 0\n# Dual values\nObjective 7\n": "5",
	} {
		c, err := ParseCertificate("c", []byte(text))
		require.NoError(t, err, text)
		if want == "" {
			assert.Nil(t, c.Objective, text)
		} else if assert.NotNil(t, c.Objective, text) {
			assert.Equal(t, want, c.Objective.Value.RatString(), text)
		}
	}
}
