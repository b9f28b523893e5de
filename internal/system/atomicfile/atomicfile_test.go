package atomicfile

import (
	"os"
	"path/filepath"
	"strings"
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
	file := filepath.Join(folder, "file")
	require.NoError(t, Write(file, nil))
	tooLong := filepath.Join(folder, strings.Repeat("x", 300))
	for _, path := range []string{folder, filepath.Join(file, "below"), tooLong} {
		err := Write(path, nil)
		require.ErrorContains(t, err, "cannot write "+path)
		require.Equal(t, 1, strings.Count(err.Error(), folder), "it names another file too: %v", err)
	}
	entries, err := os.ReadDir(folder)
	require.NoError(t, err)
	require.Len(t, entries, 1, "a draft is left")
}

func TestChecksForeseeWhatWriteDoes(t *testing.T) {
	folder := t.TempDir()
	file := filepath.Join(folder, "file")
	require.NoError(t, Write(file, nil))
	require.NoError(t, CheckFile(file))
	require.NoError(t, CheckFile(os.DevNull))
	require.NoError(t, CheckFolder(filepath.Join(folder, "new", "deep")))
	for _, path := range []string{folder, "", filepath.Join(folder, "new") + string(filepath.Separator)} {
		require.ErrorContains(t, CheckFile(path), "it is a folder")
	}
	require.Empty(t, MissingFolder(file))
	require.Equal(t, filepath.Join(folder, "new"), MissingFolder(filepath.Join(folder, "new", "file")))
	require.ErrorContains(t, CheckFolder(file), "not a folder")
	require.ErrorContains(t, CheckFile(filepath.Join(file, "a", "b")), "cannot write in "+filepath.Join(file, "a"))
	entries, err := os.ReadDir(folder)
	require.NoError(t, err)
	require.Len(t, entries, 1)

	if _, err := os.Stat("/proc/self"); err == nil { // closed even to root
		require.ErrorContains(t, CheckFolder("/proc/new"), "cannot write in /proc/new")
		require.ErrorContains(t, Write("/proc/new", nil), "cannot write /proc/new")
	}
}
