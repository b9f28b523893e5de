package lists

import (
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestMapKeepsTheOrderAndIsNeverNil(t *testing.T) {
	assert.Equal(t, []string{"2", "1"}, Map([]int{2, 1}, strconv.Itoa))
	assert.Equal(t, []string{}, Map(nil, strconv.Itoa))
}
