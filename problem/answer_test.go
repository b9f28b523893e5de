package problem

import (
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

// An answerRead is a file and what it means.
type answerRead struct {
	p    *Problem
	text string
	want string // such as "1 2 by name", or "1 2 by index from GLPK"
	says string // a piece of each warning and caution, one to a line
}

// checkAnswersRead passes over the warning that entries were reordered, since want shows that.
func checkAnswersRead(t *testing.T, tests []answerRead) {
	t.Helper()
	for _, test := range tests {
		c, err := matched(test.p, test.text)
		if !assert.NoError(t, err, "%q", test.text) {
			continue
		}
		got := exact(c.X) + " by " + string(c.Matching)
		if c.Solver != "" {
			got += " from " + c.Solver
		}
		assert.Equal(t, test.want, got, "%q", test.text)
		said := slices.DeleteFunc(c.Warnings, func(w string) bool { return strings.Contains(w, "by their labels") })
		for _, caution := range c.Cautions {
			said = append(said, caution.Message)
		}
		pieces := slices.Collect(strings.Lines(test.says))
		if assert.Len(t, said, len(pieces), "%q", test.text) {
			for i, piece := range pieces {
				assert.Contains(t, said[i], strings.TrimSuffix(piece, "\n"), "%q", test.text)
			}
		}
	}
}

// An answerRefused is a file and a piece of its error. A $ stands for the end of the error.
type answerRefused struct {
	p          *Problem
	text, want string
}

func checkAnswersRefused(t *testing.T, tests []answerRefused) {
	t.Helper()
	for _, test := range tests {
		_, err := matched(test.p, test.text)
		if assert.IsType(t, &Error{}, err, "%.200q", test.text) {
			assert.Contains(t, err.Error()+"$", test.want, "%.200q", test.text)
		}
	}
}

func gameOfShape(rows, columns int) *Problem {
	return &Problem{Operator: Game{Payoff: slices.Repeat([][]*big.Rat{zeros(columns)}, rows)}}
}

// Pieces of what the readers say.
const (
	saysOrder    = "taken in the file's order"
	saysHeading  = "is read as a heading"
	saysNote     = "is read as a note"
	saysDecimals = "are read as numbers with decimal commas"
	saysMatrix   = "a point is one row or one column"
)
