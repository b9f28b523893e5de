package fault

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestQuoteShowsFortyCharactersAtMost(t *testing.T) {
	for _, character := range []string{"a", "λ", "𝑥"} {
		forty := strings.Repeat(character, 40)
		assert.Equal(t, `"`+forty+`"`, Quote(forty))
		assert.Equal(t, `"`+forty+`"…`, Quote(forty+character))
	}
}
