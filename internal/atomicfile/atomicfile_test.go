package atomicfile

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestWriteReplacesAndLeavesNoDraft(t *testing.T) {
	path := filepath.Join(t.TempDir(), "new", "file.json")
	require.NoError(t, Write(path, []byte("a long first version")))
	require.NoError(t, Write(path, []byte("second")))

	got, err := os.ReadFile(path)
	require.NoError(t, err)
	require.Equal(t, "second", string(got))
	entries, err := os.ReadDir(filepath.Dir(path))
	require.NoError(t, err)
	require.Len(t, entries, 1)
}

func TestWriteNamesTheFileItCouldNotWrite(t *testing.T) {
	folder := t.TempDir()
	require.ErrorContains(t, Write(folder, nil), "cannot write "+folder)
}
