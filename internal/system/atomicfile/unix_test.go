//go:build unix

package atomicfile

import (
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/stretchr/testify/require"
)

func requireFile(t *testing.T, path, content string) fs.FileMode {
	t.Helper()
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	require.Equal(t, content, string(data))
	info, err := os.Stat(path)
	require.NoError(t, err)
	return info.Mode()
}

func TestANewFileObeysTheUmaskAndAnOldOneKeepsItsMode(t *testing.T) {
	defer syscall.Umask(syscall.Umask(0))
	for umask, want := range map[int]fs.FileMode{0o077: 0o600, 0o002: 0o664} {
		path := filepath.Join(t.TempDir(), "file")
		syscall.Umask(umask)
		require.NoError(t, Write(path, []byte("new")))
		require.Equal(t, want, requireFile(t, path, "new"))
		require.NoError(t, os.Chmod(path, 0o646|fs.ModeSetuid))
		require.NoError(t, Write(path, []byte("again")))
		require.Equal(t, fs.FileMode(0o646), requireFile(t, path, "again"))
	}
}

func TestLinksAreFollowedEvenIfTheyDangle(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.MkdirAll("a/b", 0o700))
	require.NoError(t, os.Symlink("a/b", "short"))
	require.NoError(t, os.Symlink("../target", "a/b/second"))
	require.NoError(t, os.Symlink("short/second", "first"))
	require.NoError(t, Write("first", []byte("data")))
	requireFile(t, "a/target", "data")
	_, err := os.Readlink("first")
	require.NoError(t, err)

	require.NoError(t, os.Symlink("../new/target", "a/b/third"))
	require.NoError(t, Write("short/third", []byte("deep")))
	requireFile(t, "a/new/target", "deep")

	elsewhere := filepath.Join(t.TempDir(), "target")
	require.NoError(t, os.Symlink(elsewhere, "a/absolute"))
	require.NoError(t, Write("a/absolute", []byte("far")))
	requireFile(t, elsewhere, "far")

	require.NoError(t, os.Symlink("loop", "loop"))
	require.ErrorContains(t, CheckFile("loop"), "symbolic links")
	require.ErrorContains(t, Write("loop", nil), "symbolic links")
}

func TestAnOpenFileIsAddedTo(t *testing.T) {
	path := filepath.Join(t.TempDir(), "log")
	log, err := os.Create(path)
	require.NoError(t, err)
	defer log.Close()
	name := fmt.Sprint("/dev/fd/", log.Fd())

	stdout := os.Stdout
	os.Stdout = log
	fmt.Print("before ")
	err = Write(name, []byte("report "))
	fmt.Print("after")
	os.Stdout = stdout
	require.NoError(t, err)
	requireFile(t, path, "before report after")

	require.NoError(t, Write(name, []byte(" more")))
	requireFile(t, path, "before report after more")
}

func TestAPipeIsWrittenToAndAFileInAnyFolderIsReplaced(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "fd")
	file, pipe := filepath.Join(folder, "3"), filepath.Join(folder, "pipe")
	require.NoError(t, Write(file, []byte("old")))
	require.NoError(t, Write(file, []byte("new")))
	requireFile(t, file, "new")

	require.NoError(t, syscall.Mkfifo(pipe, 0o600))
	reader, err := os.OpenFile(pipe, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	require.NoError(t, err)
	defer reader.Close()
	require.NoError(t, Write(pipe, []byte("data")))
	data, err := io.ReadAll(reader)
	require.NoError(t, err)
	require.Equal(t, "data", string(data))
}

// A limit on the size of files stands in for a full disk.
func TestAWriteThatIsCutShortLeavesTheOldFile(t *testing.T) {
	const mostBytes = 1 << 20
	path := filepath.Join(t.TempDir(), "file")
	require.NoError(t, Write(path, []byte("old")))

	var usual syscall.Rlimit
	require.NoError(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &usual))
	require.NoError(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: mostBytes, Max: usual.Max}))
	err := Write(path, make([]byte, mostBytes+1))
	require.NoError(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &usual))

	require.ErrorIs(t, err, syscall.EFBIG)
	requireFile(t, path, "old")
	left, err := os.ReadDir(filepath.Dir(path))
	require.NoError(t, err)
	require.Len(t, left, 1, "the draft is removed")
}
