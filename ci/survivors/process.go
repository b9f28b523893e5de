package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"github.com/vicheck/vicheck/ci/survivors/toggle"
)

// deadlockLimit ends a test that waits without using the CPU.
const deadlockLimit = 10 * time.Minute

// A process runs the tests of one package with one mutant; see toggle.Serve. It never meets a second mutant, which
// might be blamed for what the first had left behind.
type process struct {
	command           *exec.Cmd
	requests, replies *os.File
	used              time.Duration // by the tests that passed
}

func (b bench) start(ctx context.Context, folder string, id int, settings ...string) (*process, error) {
	theirRequests, requests, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	replies, theirReplies, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	command := exec.CommandContext(ctx, b.binary(folder), "-test.short", "-test.failfast",
		"-test.timeout", deadlockLimit.String())
	command.Dir = filepath.Join(b.root, folder)
	command.ExtraFiles = []*os.File{theirRequests, theirReplies}
	command.Env = append(os.Environ(), fmt.Sprintf("%s=%d", toggle.MutantVariable, id),
		"GOMAXPROCS=1", "RAPID_SEED=1", "RAPID_SHRINKTIME=0s", "RAPID_NOFAILFILE=true")
	command.Env = append(command.Env, settings...)
	err = command.Start()
	return &process{command: command, requests: requests, replies: replies},
		errors.Join(err, theirRequests.Close(), theirReplies.Close())
}

// run returns how the test ended, and its CPU time. Unless it passed, the process has ended too.
func (p *process) run(t *test, limit time.Duration) (result, time.Duration) {
	var cost time.Duration
	_, _ = fmt.Fprintln(p.requests, t.name, int64(limit)) // if this fails, so does the reply
	if _, err := fmt.Fscanln(p.replies, &cost); err == nil {
		p.used += cost
		return passed, cost
	}
	p.stop()
	state := p.command.ProcessState
	cost = state.UserTime() + state.SystemTime() - p.used
	if state.ExitCode() == toggle.LimitStatus {
		return stopped, cost
	}
	return failed, cost
}

// stop may be called twice. The exit status is read elsewhere, and the pipes hold nothing of value.
func (p *process) stop() {
	_ = p.requests.Close()
	_ = p.command.Wait()
	_ = p.replies.Close()
}
