// Command vicheck tests the mathematics of monotone variational inequalities:
// it checks a paper's claims, audits solvers' answers and solves problems.
package main

import (
	"context"
	"os"
	"os/signal"
	"runtime"
	"syscall"
)

// heapFloor bytes are held untouched, so take no physical memory. A check keeps so
// little alive that the collector would otherwise run hundreds of times a
// second, and stall every core each time. A higher GOGC would instead multiply
// the memory of the few jobs that are large.
const heapFloor = 48 << 20

func main() {
	ballast := make([]byte, heapFloor)
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// The first interrupt lets a command wind up; a second one ends it at once.
	context.AfterFunc(ctx, stop)
	status := run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
	runtime.KeepAlive(ballast)
	os.Exit(int(status))
}
