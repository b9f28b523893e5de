package parallel

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestForCallsEachIndexOnce(t *testing.T) {
	calls := make([]int, 5)
	require.NoError(t, For(t.Context(), 3, len(calls), func(_ context.Context, i int) error { calls[i]++; return nil }))
	require.Equal(t, []int{1, 1, 1, 1, 1}, calls)
}

func TestOneWorkerMakesOneCallAtATime(t *testing.T) {
	var running atomic.Int64
	require.NoError(t, For(t.Context(), 1, 9, func(context.Context, int) error {
		defer running.Add(-1)
		assert.EqualValues(t, 1, running.Add(1))
		runtime.Gosched()
		return nil
	}))
}

func TestForStopsAtAFailure(t *testing.T) {
	failure, calls := errors.New("failure"), 0
	require.Equal(t, failure, For(t.Context(), 1, 9, func(context.Context, int) error { calls++; return failure }))
	require.Equal(t, 1, calls)
}

func TestACallThatFailedIsNotCountedAsDone(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	started := make(chan struct{})
	err := For(ctx, 2, 2, func(running context.Context, i int) error {
		if i == 0 {
			<-started
			return errors.New("failure")
		}
		close(started)
		<-running.Done()
		interrupt()
		return nil
	})
	require.ErrorContains(t, err, "stopped after 0 of 2")
}

func TestForLeavesAStuckCallBehind(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	err := For(ctx, 1, 9, func(_ context.Context, i int) error {
		if i == 4 {
			interrupt()
			<-t.Context().Done()
		}
		return nil
	})
	require.ErrorIs(t, err, context.Canceled)
	require.ErrorContains(t, err, "stopped after 4 of 9")
}

func TestACallThatWasCutShortIsNotCountedAndNoneFollowsIt(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	calls := 0
	err := For(ctx, 1, 9, func(_ context.Context, i int) error {
		calls++
		if i == 2 {
			interrupt()
		}
		return nil
	})
	require.ErrorContains(t, err, "stopped after 2 of 9")
	require.Equal(t, 3, calls)
}

func TestAPanicReachesTheCaller(t *testing.T) {
	defer func() { require.Contains(t, fmt.Sprint(recover()), "out of order") }()
	_ = For(t.Context(), 2, 2, func(context.Context, int) error { panic("out of order") })
}
