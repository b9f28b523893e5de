package problem

import (
	"encoding/json"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func marshalled(t *testing.T, content json.Marshaler) string {
	data, err := content.MarshalJSON()
	require.NoError(t, err)
	return string(data)
}

func TestWhatIsInvalidIsNotSaved(t *testing.T) {
	pair, err := ParseCertificate("c", []byte("[[1, 2], [3, 4]]"))
	require.NoError(t, err)
	path := filepath.Join(t.TempDir(), "saved.json")
	assert.ErrorContains(t, pair.Save(path), "must first be matched")
	assert.ErrorContains(t, (&Problem{Operator: Game{}}).Save(path), "no rows")
	assert.NoFileExists(t, path)
}

func TestOnlyWhatIsNeededIsWritten(t *testing.T) {
	game := marshalled(t, twoByTwo)
	assert.NotContains(t, game, "domain")
	assert.Contains(t, game, `"entries": []`)

	c := Certificate{X: Vector(1, 2), Names: []string{"north", "south"}}
	assert.Contains(t, marshalled(t, c), "north")
	c.Matching = ByPosition
	assert.NotContains(t, marshalled(t, c), "north")
	assert.Contains(t, marshalled(t, Certificate{}), `"x": []`)
}
