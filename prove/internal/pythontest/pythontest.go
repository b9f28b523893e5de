// Package pythontest lets the prover's tests ask the independent checker, examples/checker/check_proof.py.
package pythontest

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"
)

// server reads paths, and answers each with one line. It ends when the tests do, since its input then closes.
const server = `
import os, sys
sys.dont_write_bytecode = True
sys.path.insert(0, os.path.dirname(sys.argv[1]))
from check_proof import verdict_on
for line in sys.stdin.buffer:
    status, notes = verdict_on(line.rstrip(b"\n"))
    print(status, ascii(notes), flush=True)
`

// python is one process for all the tests of a package, since starting it takes longer than most checks.
var python struct {
	sync.Mutex
	paths    io.Writer
	verdicts *bufio.Reader
}

// Script returns the path of the checker, from any folder of the module.
func Script(t testing.TB) string {
	t.Helper()
	folder, err := os.Getwd()
	require.NoError(t, err)
	for ; folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
		script := filepath.Join(folder, "examples", "checker", "check_proof.py")
		if _, err := os.Stat(script); err == nil {
			return script
		}
	}
	require.FailNow(t, "examples/checker/check_proof.py is in no folder above this one")
	return ""
}

// SkipIfShort ends a test that is all about the Python checker, if the run is a short one.
func SkipIfShort(t testing.TB) {
	t.Helper()
	if testing.Short() {
		t.Skip("a short run does not start Python")
	}
}

// Verdict returns the checker's verdict on a file, which is a status or "invalid", and its notes.
func Verdict(t testing.TB, path string) (verdict, notes string) {
	t.Helper()
	SkipIfShort(t)
	python.Lock()
	defer python.Unlock()
	if python.paths == nil {
		process := exec.Command("python3", "-c", server, Script(t)) //nolint:noctx // it outlives this test
		paths, err := process.StdinPipe()
		require.NoError(t, err)
		verdicts, err := process.StdoutPipe()
		require.NoError(t, err)
		require.NoError(t, process.Start())
		python.paths, python.verdicts = paths, bufio.NewReader(verdicts)
	}
	_, err := fmt.Fprintln(python.paths, path)
	require.NoError(t, err)
	line, err := python.verdicts.ReadString('\n')
	require.NoError(t, err, "the checker has stopped; run it by itself to see why")
	verdict, notes, _ = strings.Cut(line, " ")
	return verdict, notes
}
