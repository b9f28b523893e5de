package props

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"runtime"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"
)

// runner spreads a run over the cores. Each task gives a [Result] of its own,
// and results add up in any order, so scheduling leaves no trace.
type runner struct {
	Options
	claims []Claim
	corpus []saved

	mu      sync.Mutex
	results []Result // by claim
}

// task is a piece of one claim's work.
type task struct {
	claim int
	// weight is its part of the stage, in units of a claim's usual cases.
	weight float64
	do     func(context.Context) Result
}

func newRunner(claims []Claim, options Options) *runner {
	r := &runner{Options: options, claims: claims, results: make([]Result, len(claims))}
	r.Workers = cmp.Or(r.Workers, runtime.GOMAXPROCS(0))
	for i, claim := range claims {
		r.results[i] = Result{ID: claim.ID, Reference: claim.Reference, Dropped: r.Drop & claim.Hypotheses}
		if !claim.Identity {
			r.results[i].Scale = r.Scale
		}
	}
	return r
}

// quota is the number of random cases of a claim, in all shards together.
func (r *runner) quota(claim Claim) int {
	if r.Budget > 0 {
		return cmp.Or(r.Cases, math.MaxInt)
	}
	return cmp.Or(r.Cases, claim.Cases)
}

// explore runs the corpus, the searches and the random cases.
func (r *runner) explore(ctx context.Context) {
	budgeted := ctx
	if r.Budget > 0 {
		var cancel context.CancelFunc
		budgeted, cancel = context.WithTimeout(ctx, r.Budget)
		defer cancel()
	}
	r.runAll(ctx, "corpus", r.corpusTasks())
	r.runAll(budgeted, "searching", r.searchTasks())

	total := 0.0
	for _, claim := range r.claims {
		total += float64(r.quota(claim)) / float64(claim.Cases)
	}
	r.run(budgeted, "checking", total, r.randomTasks(budgeted))
	for i, claim := range r.claims {
		if ctx.Err() != nil && r.results[i].Cases < r.Shard.share(r.quota(claim), i) {
			r.results[i].Partial = true
		}
	}
}

func (r *runner) corpusTasks() (tasks []task) {
	for i, claim := range r.claims {
		w, _ := r.variant(claim)
		for index, entry := range r.corpus {
			if entry.claim.ID != claim.ID || !r.Shard.owns(index) || validate(entry.c, w.dropped) != nil {
				continue
			}
			tasks = append(tasks, task{i, 1, func(ctx context.Context) Result {
				if ctx.Err() != nil {
					return Result{Partial: true}
				}
				result := Result{Corpus: 1}
				result.consider(entry.c, claim.examine(entry.c, w), FromCorpus, index)
				return result
			}})
		}
	}
	return tasks
}

func (r *runner) searchTasks() (tasks []task) {
	for i, claim := range r.claims {
		w, applies := r.variant(claim)
		if !applies || !r.Shard.owns(i) {
			continue
		}
		tasks = append(tasks, task{i, 1, func(ctx context.Context) (result Result) {
			if ctx.Err() == nil {
				worst, smallest := claim.hunt(ctx, w, r.Seed, r.workersPerClaim())
				for index, c := range []Case{smallest, worst} {
					if c != nil {
						result.consider(c, claim.examine(c, w), FromSearch, index)
					}
				}
			}
			result.Partial = ctx.Err() != nil
			return result
		}})
	}
	return tasks
}

// randomTasks takes the claims in turn, a batch at a time, so that a run that
// ends early has seen a like share of each.
func (r *runner) randomTasks(ctx context.Context) iter.Seq[task] {
	const batchesPerClaim = 32
	return func(yield func(task) bool) {
		for batch, more := 0, true; more && ctx.Err() == nil; batch++ {
			more = false
			for i, claim := range r.claims {
				size := max(1, claim.Cases/batchesPerClaim) * max(1, r.Shard.Count)
				from, to := batch*size, min((batch+1)*size, r.quota(claim))
				if from >= to {
					continue
				}
				more = true
				weight := float64(to-from) / float64(claim.Cases)
				if !yield(task{i, weight, func(ctx context.Context) Result { return r.sample(ctx, i, from, to) }}) {
					return
				}
			}
		}
	}
}

// sample judges this shard's part of the cases from, …, to − 1 of claim i.
func (r *runner) sample(ctx context.Context, i, from, to int) (result Result) {
	claim := r.claims[i]
	w, _ := r.variant(claim)
	draw := claim.drawer(w.dropped)
	for index := from; index < to && ctx.Err() == nil; index++ {
		if !r.Shard.owns(index + i) { // + i spreads the remainders over the shards
			continue
		}
		c, err := draw(claim.caseSeed(r.Seed, index))
		j := judgement{verdict: undecided, cause: err}
		if err == nil {
			j = claim.examine(c, w)
		}
		result.count(claim, c, j)
		result.consider(c, j, FromRandom, index)
	}
	return result
}

// finish shrinks each claim's first violation, and returns the files that hold them.
func (r *runner) finish(ctx context.Context) (files map[string]File, err error) {
	var tasks []task
	for i, claim := range r.claims {
		if first := r.results[i].Smallest; first != nil && first.Origin == FromRandom {
			tasks = append(tasks, task{i, 1, func(ctx context.Context) Result { return r.shrink(ctx, claim, first) }})
			r.results[i].Smallest = nil
		}
	}
	r.runAll(ctx, "shrinking", tasks)

	files = make(map[string]File)
	for i, claim := range r.claims {
		result := &r.results[i]
		if result.Smallest != nil {
			w, _ := r.variant(claim)
			if name, data, cause := claim.caseFile(w, result.Smallest.value, ""); cause != nil {
				err = errors.Join(err, fmt.Errorf("cannot save the counterexample to %s: %w", claim.ID, cause))
			} else {
				files[claim.ID] = File{Name: name, Content: string(data)}
			}
		}
		result.Worst.render()
		result.Smallest.render()
		result.FirstUndecided.render()
	}
	return files, err
}

// shrink leaves Worst alone: which violations get shrunk depends on the sharding.
func (r *runner) shrink(ctx context.Context, claim Claim, first *Witness) Result {
	w, _ := r.variant(claim)
	result := Result{Smallest: first}
	if c := claim.shrinkDrawn(ctx, w, claim.caseSeed(r.Seed, first.Index)); c != nil {
		if j := claim.examine(c, w); j.verdict == refuted {
			result.Smallest = newWitness(c, j, FromRandom, first.Index)
		}
	}
	result.Partial = ctx.Err() != nil
	return result
}

func (r *runner) runAll(ctx context.Context, stage string, tasks []task) {
	if len(tasks) > 0 {
		r.run(ctx, stage, float64(len(tasks)), slices.Values(tasks))
	}
}

// run does the tasks, whose weights add up to total.
func (r *runner) run(ctx context.Context, stage string, total float64, tasks iter.Seq[task]) {
	done := 0.0
	r.report(ctx, stage, 0)
	var group errgroup.Group
	group.SetLimit(r.Workers)
	for t := range tasks {
		group.Go(func() error {
			result := t.do(ctx)
			r.mu.Lock()
			defer r.mu.Unlock()
			r.results[t.claim].add(result)
			done += t.weight
			r.report(ctx, stage, done/total)
			return nil
		})
	}
	_ = group.Wait() // tasks do not fail
}

func (r *runner) report(ctx context.Context, stage string, fraction float64) {
	if r.Progress == nil {
		return
	}
	if deadline, ok := ctx.Deadline(); ok && r.Budget > 0 {
		fraction = max(fraction, 1-time.Until(deadline).Seconds()/r.Budget.Seconds())
	}
	r.Progress(stage, min(fraction, 1))
}
