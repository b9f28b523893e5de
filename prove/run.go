package prove

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"sync"
	"time"

	"github.com/vicheck/vicheck/internal/system/atomicfile"
	"github.com/vicheck/vicheck/internal/system/lists"
	"github.com/vicheck/vicheck/internal/system/parallel"
	"github.com/vicheck/vicheck/prove/internal/lang"
)

// Options adjust a [Run]. The zero value gives the defaults.
type Options struct {
	// Set replaces the values of parameters. Each entry is NAME=VALUES, such as
	// "n=1..5", and must name a parameter of some claim.
	Set []string
	// Out is the folder in which proofs and counterexamples are saved; "" saves none.
	Out string
	// Search looks for new proofs of built-in claims, in place of checking the built-in ones.
	Search bool
	// Workers is how many instances are worked on at once; the default is one a core.
	Workers int
	// Progress, unless nil, is told of each instance that starts, and of each stage of a long search.
	// Calls do not overlap.
	Progress func(instance string, done, total int)
}

// Run tries to prove or refute every instance of the claims. When ctx ends it
// reports what it has, as partial. An error without a report means bad input;
// one with a report means that a file could not be saved.
func Run(ctx context.Context, claims []Claim, options Options) (*Report, error) {
	tasks, err := plan(claims, options.Set)
	if err != nil {
		return nil, err
	}
	r := runner{Options: options, total: len(tasks)}
	outcomes := lists.Map(tasks, func(t task) Instance { return unfinished(t.instance) })
	err = parallel.Wait(ctx, max(options.Workers, 0), len(tasks), func(ctx context.Context, i int) (err error) {
		outcomes[i], err = r.decide(ctx, tasks[i])
		return err
	})
	if err != nil && !errors.Is(err, ctx.Err()) { // a stopped run still has a report
		return nil, err
	}
	report := &Report{}
	for i, t := range tasks {
		report.add(t.claim.source, outcomes[i])
	}
	report.conclude()
	return report, r.unsaved
}

type runner struct {
	Options
	total int

	mutex   sync.Mutex
	done    int
	unsaved error
}

const stopped = "stopped before it was done"

func (r *runner) decide(ctx context.Context, t task) (outcome Instance, err error) {
	r.announce(ctx, t.subject())
	var file []byte
	var found Instance
	var fault error
	if !completes(ctx, func() { found, file, fault = r.gather(ctx, t) }) {
		return unfinished(t.instance), nil
	}
	if fault != nil {
		return unfinished(t.instance), fault
	}
	var unsaved error
	if file != nil {
		path := filepath.Join(r.Out, t.stem+".json")
		unsaved = atomicfile.Write(path, file)
		if unsaved == nil {
			found.savedAs(path)
		}
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.done++
	r.unsaved = cmp.Or(r.unsaved, unsaved)
	return found, nil
}

func (r *runner) announce(ctx context.Context, text string) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.Progress != nil && ctx.Err() == nil {
		r.Progress(text, r.done, r.total)
	}
}

// gather returns the outcome of a task, and the file to save if there is one. Its error is bad input.
func (r *runner) gather(ctx context.Context, t task) (outcome Instance, file []byte, err error) {
	e, err := newEvidence(ctx, t.claim.source, t.instance)
	if ctx.Err() != nil {
		return unfinished(t.instance), nil, nil
	}
	why := ""
	if err == nil && (!t.claim.builtIn || r.Search || !e.addBuiltInProof(ctx, t.stem+".json")) {
		why, err = e.searchSafely(ctx, func(stage string) { r.announce(ctx, t.subject()+": "+stage) })
	}
	if located := (*lang.Error)(nil); errors.As(err, &located) {
		return outcome, nil, err
	}
	if err != nil {
		return outcome, nil, fmt.Errorf("%s: %w", t.place(), err)
	}
	outcome = e.outcome(why)
	hasFactor := e.leastFactor().value != nil
	if r.Out != "" && (outcome.Status != Undecided || hasFactor && why != stopped) {
		file = e.encode()
	}
	return outcome, file, nil
}

// completes runs work, and waits for it unless it is still running a moment after ctx has ended. One operation on huge
// numbers cannot be interrupted, so the work is then left to end by itself, and what it writes must not be read.
func completes(ctx context.Context, work func()) bool {
	const patience = 500 * time.Millisecond
	done := make(chan any, 1) // what the work panicked with, or nil
	go func() {
		defer func() { done <- recover() }()
		work()
	}()
	var fault any
	select {
	case fault = <-done:
	case <-ctx.Done():
		select {
		case fault = <-done:
		case <-time.After(patience):
			return false
		}
	}
	if fault != nil {
		panic(fault)
	}
	return true
}

// searchSafely says why the search ended early, if it did. A fault in a finder costs only this verdict.
func (e *evidence) searchSafely(ctx context.Context, progress func(stage string)) (why string, err error) {
	defer func() {
		if fault := recover(); fault != nil {
			why = fmt.Sprintf("an internal error ended the search: %v", fault)
		}
	}()
	if e.instance.Symbolic() {
		err = e.searchRegion(ctx, progress)
	} else {
		err = e.searchPoint(ctx, true)
	}
	if ctx.Err() != nil {
		why = stopped
	}
	return why, err
}

func unfinished(instance lang.Instance) Instance {
	return Instance{Parameters: parameters(instance.Settings), Status: Undecided, Message: stopped, stopped: true}
}

func (i *Instance) savedAs(path string) {
	if i.Status == Refuted {
		i.Counterexample = &path
	} else {
		i.Proof = &path
	}
}
