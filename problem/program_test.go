package problem

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/problem/formula"
)

// outputsAt evaluates a program as a user of its nodes would.
func outputsAt(t *testing.T, p *Program, x ...float64) []float64 {
	compiled := &formula.Program{Variables: p.Variables, Outputs: p.Outputs}
	for _, n := range p.Nodes {
		compiled.Nodes = append(compiled.Nodes, formula.Node{Op: formula.Op(n.Op), A: n.A, B: n.B, Rat: n.Rat})
	}
	evaluator, err := formula.NewEvaluator(compiled)
	require.NoError(t, err)
	outputs := make([]float64, len(p.Outputs))
	require.True(t, evaluator.Value(outputs, x))
	return outputs
}

func TestASaddleNegatesTheGradientInItsMaxVariables(t *testing.T) {
	program, err := Saddle{Min: []string{"x"}, Max: []string{"y", "z"}, Objective: "x*y + 5*x*z"}.Compile()
	require.NoError(t, err)
	assert.Equal(t, []float64{17, -1, -5}, outputsAt(t, program, 1, 2, 3))
	jacobian, err := program.Jacobian()
	require.NoError(t, err)
	assert.Equal(t, []float64{0, 1, 5, -1, 0, 0, -5, 0, 0}, outputsAt(t, jacobian, 1, 2, 3))
}

func TestOnlySoundFormulasCompile(t *testing.T) {
	f := Formula{Variables: []string{"x"}, Components: []string{"2*x"}}
	program, err := AsProgram(f)
	require.NoError(t, err)
	assert.Equal(t, f.Variables, program.Variables)

	program, err = AsProgram(Affine{})
	assert.NoError(t, err)
	assert.Nil(t, program)

	f.Components[0] = "2*y"
	_, err = f.Compile()
	assert.IsType(t, &Error{}, err)
}
