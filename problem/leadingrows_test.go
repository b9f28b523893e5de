package problem

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

// clashing minimises the sum of dim variables, of which the first are a, b and c. Its rows have the given names, and
// each is the variable c.
func clashing(dim int, rows ...string) *Problem {
	names := []string{"a", "b", "c"}
	for len(names) < dim {
		names = append(names, fmt.Sprint("x", len(names)))
	}
	row := make([]float64, dim)
	row[2] = 1
	return linearProgramme(names, rows, slices.Repeat([]float64{1}, dim), slices.Repeat([][]float64{row}, len(rows)))
}

// unmarkedRows writes a file of CLP in which the indices never start again. Each line is a name and a value.
func unmarkedRows(status, objective string, lines []string) string {
	text := status + " - objective value " + objective + "\n"
	for k, line := range lines {
		text += fmt.Sprintln(k, line, 0)
	}
	return text
}

func withObjective(p *Problem, change func(*Quadratic)) *Problem {
	f := p.Operator.(Quadratic)
	change(&f)
	p.Operator = f
	return p
}

func TestTheFilesNumbersTellARowFromAVariable(t *testing.T) {
	const refused = `"a" in the solution file could be a row or a variable`
	maximum := withObjective(clashing(4, "a"), func(f *Quadratic) { f.Maximize = true })
	curved := withObjective(clashing(4, "a"), func(f *Quadratic) { f.Matrix.Rows[2] = []Entry{{2, big.NewRat(3, 1)}} })
	free := withObjective(clashing(4, "a"), func(f *Quadratic) { f.Offset = zeros(4) })
	noObjective, noRowNames := named("a", "b", "c", "d"), clashing(4, "r")
	noObjective.Domain = clashing(4, "a").Domain
	noRowNames.Domain = Polytope{Sparse: &Sparse{Columns: 4, Rows: make([][]Entry, 1)}, Lower: zeros(1)}
	difference := linearProgramme([]string{"a", "b", "c"}, []string{"r", "a"}, []float64{1, 1, 1},
		[][]float64{{0, 0, 1}, {-1, 0, 1}})
	for _, test := range []struct {
		p                *Problem
		objective, lines string
		want             string // a, b and c, or the error
		takenAsRow       string // the name that gets a caution
	}{
		{clashing(4, "a"), "2", "a 2, c 2", "0 0 2", "a"},
		{clashing(4, "a"), "4", "a 2, c 2", "2 0 2", ""},
		{clashing(4, "a"), "-2", "a 2, c 2", refused, ""},
		{clashing(4, "r"), "2", "r 2, c 2", "0 0 2", ""},
		{clashing(4, "r", "b"), "0", "r 2, b 2, c 2", "0 0 2", "b"}, // only this reading fits the rows
		{difference, "2", "r 2, a 2, c 2", "0 0 2", "a"},
		{difference, "4", "r 2, a 2, c 2", "2 0 2", ""},
		{maximum, "-2", "a 2, c 2", "0 0 2", "a"},
		{maximum, "4", "a 2, c 2", "2 0 2", ""},
		{curved, "8", "a 2, c 2", "0 0 2", "a"},
		{noObjective, "2", "a 2, c 2", refused, ""},
		{free, "0", "a 0, b 2, c 1", "0 2 1", ""},
		{free, "0", "a 0, b 2", "0 2 0", ""}, // both readings give one point
		{free, "0", "a 0", "0 0 0", ""},
		{clashing(4, "a"), "2", "a nan, c 2", "nil 0 2", ""},

		// The numbers are rounded to eight digits, and what is tiny may be left out.
		{clashing(4, "a"), "1e9", "a 1e9, c 1000000040", "0 0 1000000040", "a"},
		{clashing(4, "a"), "1e-7", "a 3e-7, c 1e-7", refused, ""},

		// No reading fits the rows, so only a line that can be nothing else is a row.
		{clashing(4, "r"), "0", "r 9", "0 0 0", ""},
		{clashing(4, "r", "a"), "7", "r 9, a 5, c 2", refused, ""},
		{clashing(4, "a", "r"), "7", "r 9, a 5, c 2", refused, ""},
		{clashing(4, "r", "b"), "7", "r 9, a 5, b 2", "5 2 0", ""}, // no row comes after a variable
		{noRowNames, "2", "r 9, c 2", `"r" is not a variable`, ""},
	} {
		c, err := matched(test.p, unmarkedRows("Optimal", test.objective, strings.Split(test.lines, ", ")))
		if strings.HasPrefix(test.want, `"`) {
			assert.ErrorContains(t, err, test.want, test.lines)
			continue
		}
		require.NoError(t, err, test.lines)
		assert.Equal(t, test.want, exact(c.X[:3]), test.lines)
		require.Equal(t, test.takenAsRow == "", c.Cautions == nil, test.lines)
		if c.Cautions != nil {
			assert.Contains(t, c.Cautions[0].Message, `"`+test.takenAsRow+`" could be a row`)
		}
	}
	_, err := matched(clashing(4, "a"), unmarkedRows("Stopped on iterations", "2", []string{"a 2", "c 2"}))
	assert.ErrorContains(t, err, refused, "the objective of a stopped run decides nothing")
}

// Below 50 variables CLP lists them all, so a file with a line for each has no room for rows.
func TestASmallProblemsFileListsEveryVariable(t *testing.T) {
	for _, test := range []struct {
		dim, lines int
		isPlain    bool
	}{{49, 49, true}, {50, 50, false}, {49, 48, false}, {49, 50, false}} {
		p := withObjective(clashing(test.dim, "a"), func(f *Quadratic) { f.Offset = zeros(test.dim) })
		var lines []string
		for k := range test.lines {
			lines = append(lines, p.Variables()[k%test.dim]+" 2")
		}
		if test.lines > test.dim {
			lines[test.dim] = "a 0"
		}
		c, err := matched(p, unmarkedRows("Optimal", "0", lines))
		if !test.isPlain {
			assert.ErrorContains(t, err, "could be a row or a variable", test)
			continue
		}
		require.NoError(t, err)
		assert.Equal(t, "2 2 2", exact(c.X[:3]))
	}
}

func TestOtherSolversListNoRowsAboveTheVariables(t *testing.T) {
	c, err := matched(clashing(4, "a"), "=obj= 2\na 2\nc 2")
	require.NoError(t, err)
	assert.Equal(t, "2 0 2 0", exact(c.X))
}

// Whichever names clash and whether or not the rows are listed, the point that is read is the one that was written.
func TestLeadingRowsNeverGiveAnotherPoint(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		small := func() []float64 { // the rest stay 0, so that the file never has a line for each variable
			return append(rapid.SliceOfN(rapid.SampledFrom([]float64{0, 1, -1}), 3, 3).Draw(t, "vector"), 0, 0, 0, 0)
		}
		names, rows := strings.Fields("a b c d e f g"), drawNames(t, 2, "a", "b", "c", "r")
		x, cost, matrix := small(), small(), [][]float64{small(), small()}
		var lines []string
		list := func(name string, value float64) {
			if value != 0 || oneOf(t, false, true) {
				lines = append(lines, name+" "+decimal(value))
			}
		}
		if oneOf(t, true, false) {
			list(rows[0], dot(matrix[0], x))
			list(rows[1], dot(matrix[1], x))
		}
		for j, name := range names[:3] {
			list(name, x[j])
		}
		text := unmarkedRows("Optimal", decimal(dot(cost, x)), lines)
		c, err := matched(linearProgramme(names, rows, cost, matrix), text)
		if err != nil {
			require.Regexp(t, "could be a row or a variable|is repeated", err, text)
		} else {
			require.Equal(t, exactFloats(x), exact(c.X), text)
		}
	})
}
