package nearest

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func TestName(t *testing.T) {
	names := []string{"seed", "cases", "scale"}
	require.Equal(t, "cases", Name("case", names))
	require.Equal(t, "scale", Name("SCLAE", names))
	require.Equal(t, "ab", Name("a", []string{"ab", "ac"}))
	require.Empty(t, Name("seed", nil))
}

func TestSlipFindsOnlyWhatIsNear(t *testing.T) {
	names := []string{"min", "show", "monotone", "x", "if"}
	for typed, want := range map[string]string{
		"shwo": "show", "shown": "show", "monotonic": "monotone", "X": "x", "max": "", "y": "", "pseudomonotone": "",
		"mni": "min", "sho": "show", "shop": "show", "fi": "",
	} {
		name, found := Slip(typed, names)
		require.Equal(t, want != "", found, typed)
		if found {
			require.Equal(t, want, name, typed)
		}
	}
	_, found := Slip("", nil)
	require.False(t, found)
}
