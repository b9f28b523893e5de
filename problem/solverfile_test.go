package problem

import (
	"math/big"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/internal/system/lists"
)

// The files of CLP, CBC, GLPK and QSopt_ex in testdata/solutions are those solvers' own
// output, for examples/problems/farm.mps or a spoilt copy of it. The others follow their
// solvers' published layouts.
func solution(t testing.TB, name string) string {
	data, err := os.ReadFile(filepath.Join("testdata", "solutions", name))
	require.NoError(t, err)
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

func farm(t *testing.T) *Problem {
	p, err := Load("../examples/problems/farm.mps")
	require.NoError(t, err)
	return p
}

func rounded(vector []*big.Rat) []float64 {
	return lists.Map(vector, func(r *big.Rat) float64 { x, _ := r.Float64(); return x })
}

func TestSolutionFiles(t *testing.T) {
	for _, test := range []struct {
		file        string
		by          Matching
		digits      int
		hasRowDuals bool
	}{
		{"clp.sol", ByName, 8, false}, {"cbc-all.sol", ByName, 8, true}, {"cbc.csv", ByName, 8, false},
		{"glpk-write.sol", ByIndex, 15, true}, {"glpk-output.sol", ByName, 6, true},
		{"glpk-interior-write.sol", ByIndex, 15, true}, {"glpk-interior-output.sol", ByName, 6, true},
		{"qsopt.sol", ByName, 0, true}, {"scip.sol", ByName, 15, false},
		{"highs.sol", ByName, 15, true}, {"highs-sparse.sol", ByName, 15, false}, {"highs-pretty.sol", ByName, 6, true},
		{"gurobi.sol", ByName, 17, false}, {"gurobi.json", ByName, 17, true},
	} {
		t.Run(test.file, func(t *testing.T) {
			text := solution(t, test.file)
			for _, saved := range []string{text, "\ufeff\r\n" + strings.ReplaceAll(text, "\n", " \r\n"), gzipped(text), strings.ReplaceAll(text, " ", "\u00a0")} {
				c, err := matched(farm(t), saved)
				require.NoError(t, err)
				assert.InDeltaSlice(t, []float64{10.0 / 3, 0, 20.0 / 3}, rounded(c.X), 1e-5)
				assert.Equal(t, test.by, c.Matching)
				assert.Equal(t, test.digits, c.Digits)
				assert.Empty(t, c.Cautions)
				if require.Equal(t, test.hasRowDuals, c.RowMultipliers != nil); test.hasRowDuals {
					assert.InDeltaSlice(t, []float64{-1, -2.0 / 3, 0}, rounded(c.RowMultipliers), 1e-5)
				}
			}
		})
	}
}

func TestSolutionFilesAreMatchedByName(t *testing.T) {
	for _, file := range []string{"clp.sol", "glpk-output.sol", "qsopt.sol", "scip.sol", "highs.sol", "highs-sparse.sol", "highs-pretty.sol", "gurobi.sol", "gurobi.json"} {
		c, err := matched(named("maize", "wh eat", "oats"), solution(t, file))
		require.NoError(t, err, file)
		assert.InDeltaSlice(t, []float64{20.0 / 3, 10.0 / 3, 0}, rounded(c.X), 1e-5, file)
		if c.BoundMultipliers != nil && file != "gurobi.json" {
			assert.InDeltaSlice(t, []float64{0, 0, 4.0 / 3}, rounded(c.BoundMultipliers), 1e-5, file)
		}
		_, err = matched(named("wheat", "oats", "rice"), solution(t, file))
		assert.ErrorContains(t, err, `"maize" is not a variable`, file)
	}
	c, err := matched(named("maize_of_the_long_field", "oats", "wheat"), solution(t, "glpk-long-name.sol"))
	require.NoError(t, err)
	assert.InDeltaSlice(t, []float64{20.0 / 3, 0, 10.0 / 3}, rounded(c.X), 1e-5)
}

func TestSolutionFilesForProblemsWithoutNames(t *testing.T) {
	for text, want := range map[string]string{
		coinHead + "  2 c 5 0\n": "0 0 5",
		coinHead:                 "0 0 0",
		coinHead + "0 x3 3 0\n1 x1 1 0\n2 x2 2 0":   "1 2 3",
		"# Objective value = 0\nC2 3\nC0 1\nC1 2":   "1 2 3",
		"s mip 0 3 o 0\nj 1 1\nj 2 2\nj 3 3\ne o f": "1 2 3",
		// A bare point under a heading like a solver's is still a bare point.
		"objective value: 7\n1\n2\n3":     "1 2 3",
		"# Objective value = 7\n1 2 3":    "1 2 3",
		"status = OPTIMAL\nx = [1, 2, 3]": "1 2 3",
	} {
		c, err := matched(unnamed(3), text)
		if assert.NoError(t, err, text) {
			assert.Equal(t, want, exact(c.X), text)
		}
	}
}

func TestStatusIsReported(t *testing.T) {
	for file, want := range map[string]Outcome{
		"clp-infeasible.sol": Infeasible, "clp-stopped.sol": Stopped, "cbc-unbounded.sol": Unbounded,
		"glpk-infeasible.sol": Infeasible, "glpk-unbounded.sol": Unbounded,
	} {
		c, err := matched(farm(t), solution(t, file))
		require.NoError(t, err, file)
		assert.Equal(t, want, c.Outcome, file)
		require.Len(t, c.Cautions, 1, file)
		assert.Contains(t, c.Cautions[0].Message, string(want))
	}
	for _, file := range []string{"qsopt-infeasible.sol", "scip-infeasible.sol", "highs-infeasible.sol", "glpk-undefined.sol"} {
		_, err := matched(farm(t), solution(t, file))
		assert.ErrorContains(t, err, "infeasible", file)
		assert.ErrorContains(t, err, "wrote no point", file)
	}
}

func TestDamagedSolutionFiles(t *testing.T) {
	cut := func(file, at string) string { before, _, _ := strings.Cut(solution(t, file), at); return before }
	for _, test := range []struct {
		p          *Problem
		text, want string
	}{
		{farm(t), cut("glpk-write.sol", "j 3"), "cut short"},
		{farm(t), cut("glpk-output.sol", "     3 maize"), "cut short"},
		{farm(t), strings.Replace(solution(t, "glpk-output.sol"), "wheat ", "wheat     ", 1), "the report's columns"},
		{farm(t), cut("highs.sol", "maize"), "cut short"},
		{farm(t), cut("gurobi.sol", "maize"), `no entry for the variable "maize"`},
		{farm(t), cut("clp.sol", "6.66"), "c:4:1: this looks like a solution file of CLP or CBC"},
		{farm(t), solution(t, "scip.sol") + "wheat 1\n", `"wheat" is repeated`},
		{unnamed(4), solution(t, "glpk-write.sol"), "has 3 variables, but the problem has 4"},
		{unnamed(2), solution(t, "clp.sol"), "past the problem's 2"},
		{unnamed(3), solution(t, "scip.sol"), `the problem has no "variables"`},
		{unnamed(2), solution(t, "scip.sol"), `the problem has no "variables"`},
	} {
		_, err := matched(test.p, test.text)
		assert.ErrorContains(t, err, test.want)
	}
}
