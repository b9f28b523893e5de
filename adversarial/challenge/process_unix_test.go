//go:build unix

package challenge

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The solver and a child of it hold a named pipe open, so reading it ends only once both have gone.
func TestNoProcessIsLeftBehind(t *testing.T) {
	const forking = greeting + `pipe = open(sys.argv[1], "w")
if os.fork() == 0: time.sleep(600)
os.write(pipe.fileno(), b"!")
`
	for ending, want := range map[string]Status{
		`time.sleep(600)`: Inconclusive,
		`sys.exit(1)`:     Failed,
		`say('{"type": "answer", "x": [0, 0]}'); time.sleep(600)`: Passed,
	} {
		path := filepath.Join(t.TempDir(), "pipe")
		solver := python(t, "-c", forking+ending, path)
		require.NoError(t, syscall.Mkfifo(path, 0o600))
		ctx, interrupt := context.WithCancel(t.Context())
		gone := make(chan error)
		go func() {
			pipe, err := os.Open(path)
			if _, _ = pipe.Read(make([]byte, 1)); want == Inconclusive {
				interrupt()
			}
			_, _ = io.Copy(io.Discard, pipe)
			_ = pipe.Close()
			gone <- err
		}()
		report, err := Run(ctx, solver, parabola())
		require.NoError(t, err)
		assert.Equal(t, want, report.Status)
		assert.NoError(t, <-gone)
		interrupt()
	}
}
