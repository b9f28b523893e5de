package problem

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
)

// A table is read as it stands, so labels in another order than the problem's would put its numbers in wrong places.
func TestLabelsOfATableMustBeInTheProblemsOrder(t *testing.T) {
	const polytope = `{"type": "polytope", "matrix": {"file": "m"}, "lower": 0, "upper": 1, "rows": ["up", "down"]}`
	const ball = `{"type": "ball", "center": 0, "radius": 1}, `
	over := func(domain, variables string, dim int) string {
		const format = `{"operator": {"type": "quadratic", "offset": %s, "variables": %s}, "domain": %s}`
		return fmt.Sprintf(format, jsonVector(zeros(dim)), variables, domain)
	}
	nested := productOf(ball + productOf(ball+ball+polytope) + ", " + ball)
	game := withMatrix(`{"file": "m"}, "variables": ["up", "down", "left", "right"]`)
	table := func(rows [2]string, columns string) string {
		return fmt.Sprintf(",%s\n%s,1,2\n%s,3,4", columns, rows[0], rows[1])
	}
	for _, text := range []string{
		over(polytope, `["left", "right"]`, 2), over(nested, `["a", "b", "c", "left", "right", "d"]`, 6), game,
	} {
		_, err := loadBeside(t, text, table([2]string{"up", "down"}, "left,right"))
		assert.NoError(t, err, text)
		_, err = loadBeside(t, text, table([2]string{"down", "up"}, "left,right"))
		assert.ErrorContains(t, err, `the labels that start with "down" in "m" are not in the order`, text)
		_, err = loadBeside(t, text, table([2]string{"up", "down"}, "right,left"))
		assert.ErrorContains(t, err, `the labels that start with "right" in "m" are not in the order`, text)
	}
	_, err := loadBeside(t, over(nested, "null", 6), table([2]string{"up", "down"}, "right,left"))
	assert.NoError(t, err, "the problem has no names to go by")
	_, err = loadBeside(t, over(productOf(ball+ball+polytope), "null", 4), table([2]string{"n3", "n4"}, "n1,n2"))
	assert.NoError(t, err, "a polytope's rows do not come before its variables")
	_, err = loadBeside(t, game, table([2]string{"left", "right"}, "up,down"))
	assert.ErrorContains(t, err, "not in the order", "the payoff is transposed")
	_, err = loadBeside(t, `{"operator": {"type": "game", "payoff": [[1, 2]]}, "start": {"file": "m"}}`,
		",0\n1,1\n2,0.5\n3,0.5")
	assert.NoError(t, err, "the 0 with which pandas heads a column is no strategy")
	const wideGame = `{"operator": {"type": "game", "payoff": [[1, 2, 3, 4]]}, "domain": %s}`
	_, err = loadBeside(t, fmt.Sprintf(wideGame, productOf(ball+ball+ball+polytope)),
		table([2]string{"n3", "n4"}, "n1,n2"))
	assert.NoError(t, err, "a game's constraints are not its payoff")
}
