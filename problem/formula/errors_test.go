package formula_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/problem"
	"github.com/vicheck/vicheck/problem/formula"
	"github.com/vicheck/vicheck/problem/internal/fault"
)

func TestAnErrorPointsAtItsCause(t *testing.T) {
	for _, c := range []struct{ before, after, want string }{
		{"x", "(x)", "a product needs its *"}, {"x ", "2", "a product needs its *"},
		{"x + ", ".", `expected a number, a variable or (, found "."`},
		{"max((x", ", 1)", "expected an operator or )"}, {"(x ", "x)", "expected an operator or )"},
		{"max(x, 1,", "", "the formula ends"}, {"max(x, 0", ",5)", "this comma is ambiguous"},
		{"−", "step(x, x)", "unknown function"},
		{"x^ ", "10001", "limit of ±10000"}, {"((x^200)^0.5)^", "100", "limit of ±10000"},
		{"1e-9999^4", "*x", "limit of 30000 digits"}, {"1e9999^3*1e9999", "*x", "limit of 30000 digits"},
	} {
		_, err := formula.Source{
			Variables: []formula.Text{{Text: "x"}}, Formulas: []formula.Text{{Text: c.before + c.after}},
		}.Compile()
		var refusal *fault.Error
		require.ErrorAs(t, err, &refusal, c)
		assert.ErrorContains(t, err, c.want, c)
		offset, ok := fault.FormulaOffset(refusal)
		assert.True(t, ok, c)
		assert.Equal(t, len(c.before), offset, c)
	}
}

func TestAnErrorShowsFortyCharactersBeforeItsCaretOnOneLine(t *testing.T) {
	forty := strings.Repeat("x + ", 10)
	for before, shown := range map[string]string{"x\t+\n": "x + ", forty: forty, "-" + forty: "…" + forty} {
		_, err := inX(before + "?").Compile()
		assert.ErrorContains(t, err, "\n    "+shown+"?\n    "+strings.Repeat(" ", len([]rune(shown)))+"^")
	}
}

func TestFormulasWithinTheLimitsAreAccepted(t *testing.T) {
	for _, text := range []string{
		"x" + strings.Repeat(" + x", 1500), "x*4096^8000", "(x^100)^-100",
		strings.Repeat("-", 999) + "x", "x" + strings.Repeat(" ", 4<<20-1),
	} {
		_, err := inX(text).Compile()
		assert.NoError(t, err, "%.20s", text)
	}
}

// No constant of the formula is too long, but their product in the derivative is.
func TestADerivativePastALimitHasNoPlaceInTheFormula(t *testing.T) {
	const text = "1e9999*(1e9999*(1e9999*(1e9999*x)))"
	const want = "operator: this constant passes the limit of 30000 digits"
	_, err := problem.AsProgram(problem.Saddle{Min: []string{"x"}, Objective: text})
	assert.EqualError(t, err, want)
	_, err = formula.NewEvaluator(compile(t, inX(text)))
	assert.EqualError(t, err, want)
}

func TestOperationsCountEvenIfTheyHaveNoDerivative(t *testing.T) {
	p := compile(t, inX(strings.Repeat("sin(", 20)+"1"+strings.Repeat(")", 20)))
	_, err := formula.Differentiate(p, 10)
	assert.ErrorContains(t, err, "limit of 10 operations")
}
