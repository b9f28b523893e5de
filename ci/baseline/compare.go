package baseline

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/vicheck/vicheck/props"
)

// Kind says how the code differs from its baseline.
type Kind string

// The kinds of difference. All but FewerQueries fail a comparison.
const (
	Moved        Kind = "moved"   // a side is beyond its tolerance
	Broken       Kind = "broken"  // a witness is invalid or undecided, or a solver fails
	Refuted      Kind = "refuted" // a witness violates its claim
	Missing      Kind = "missing" // in the baseline only
	Added        Kind = "added"   // not in the baseline
	MoreQueries  Kind = "more-queries"
	FewerQueries Kind = "fewer-queries"
)

// Difference is one way in which the code differs from its baseline.
type Difference struct {
	// Subject is a claim's id, or a method and a problem.
	Subject string `json:"subject"`
	Kind    Kind   `json:"kind"`
	Message string `json:"message"`
}

// Outcome is the result of a comparison.
type Outcome struct {
	// Matches is set if no difference fails the comparison.
	Matches     bool         `json:"matches"`
	Differences []Difference `json:"differences"`
	// The baseline has so many claims, witnesses of them and query counts.
	Claims      int `json:"claim_count"`
	Witnesses   int `json:"witness_count"`
	QueryCounts int `json:"solver_runs"`
}

// Compare evaluates the baseline at path again. It draws no case, so a change
// of the generators does not disturb it.
func Compare(ctx context.Context, path string, claims []props.Claim) (*Outcome, error) {
	f, err := load(path)
	if err != nil {
		return nil, err
	}
	return f.compare(ctx, claims)
}

func (f file) compare(ctx context.Context, claims []props.Claim) (*Outcome, error) {
	var checks []func() []Difference
	for _, claim := range claims {
		checks = append(checks, func() []Difference { return f.record(claim.ID).compare(claim) })
	}
	for _, run := range solverRuns() {
		checks = append(checks, func() []Difference { return run.compare(ctx, f.count(run)) })
	}
	found := make([][]Difference, len(checks))
	if err := inParallel(ctx, len(checks), func(i int) error { found[i] = checks[i](); return nil }); err != nil {
		return nil, err
	}
	outcome := &Outcome{Differences: append(f.missing(claims), slices.Concat(found...)...)}
	outcome.Matches = !slices.ContainsFunc(outcome.Differences, func(d Difference) bool { return d.Kind != FewerQueries })
	outcome.describe(f)
	return outcome, nil
}

func (o *Outcome) describe(f file) {
	o.Claims, o.Witnesses, o.QueryCounts = len(f.Claims), 0, len(f.Solvers)
	for _, record := range f.Claims {
		o.Witnesses += len(record.Witnesses)
	}
}

func (f file) missing(claims []props.Claim) []Difference {
	differences, runs := []Difference{}, solverRuns()
	for _, record := range f.Claims {
		if !slices.ContainsFunc(claims, func(claim props.Claim) bool { return claim.ID == record.ID }) {
			differences = append(differences, Difference{record.ID, Missing, "the claim has disappeared"})
		}
	}
	for _, count := range f.Solvers {
		if !slices.ContainsFunc(runs, count.isOf) {
			differences = append(differences, Difference{count.subject(), Missing, "the method or the problem has disappeared"})
		}
	}
	return differences
}

// record returns a record without witnesses if the claim is new.
func (f file) record(id string) claimRecord {
	if i := slices.IndexFunc(f.Claims, func(r claimRecord) bool { return r.ID == id }); i >= 0 {
		return f.Claims[i]
	}
	return claimRecord{ID: id}
}

func (r claimRecord) compare(claim props.Claim) (differences []Difference) {
	if len(r.Witnesses) == 0 {
		return []Difference{{r.ID, Added, "the claim is not in the baseline"}}
	}
	for _, w := range r.Witnesses {
		differences = append(differences, w.compare(claim)...)
	}
	return differences
}

func (w witness) compare(claim props.Claim) (differences []Difference) {
	add := func(kind Kind, format string, args ...any) []Difference {
		differences = append(differences, Difference{claim.ID, kind, "witness “" + w.Name + "”: " + fmt.Sprintf(format, args...)})
		return differences
	}
	c, err := claim.Decode(w.Case)
	if err != nil {
		return add(Broken, "no longer a valid case: %v", err)
	}
	comparisons, violated, err := claim.Evaluate(c)
	switch {
	case violated:
		add(Refuted, "it now violates the claim")
	case err != nil:
		return add(Broken, "now undecided: %v", err)
	}
	if len(comparisons) != w.Comparisons {
		return add(Moved, "%d comparisons, was %d", len(comparisons), w.Comparisons)
	}
	compareSide := func(side, label string, was, now, tolerance float64) {
		if !(math.Abs(now-was) <= tolerance) {
			add(Moved, "%s side of %s is %.12g, was %.12g (%s; rounding explains ±%.1e)", side, label, now, was, change(was, now), tolerance)
		}
	}
	for _, s := range w.Sides {
		compareSide("left", s.Label, s.Left, comparisons[s.Index].Small.Hi, s.LeftTolerance)
		compareSide("right", s.Label, s.Right, comparisons[s.Index].Large.Hi, s.RightTolerance)
	}
	return differences
}

func change(was, now float64) string {
	if was == 0 {
		return fmt.Sprintf("%+.3g", now)
	}
	return fmt.Sprintf("%+.3g%%", 100*(now-was)/math.Abs(was))
}

// inParallel calls do for 0, …, n − 1 on all cores. If ctx ends, that is the error.
func inParallel(ctx context.Context, n int, do func(i int) error) error {
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i := 0; i < n && ctx.Err() == nil; i++ {
		group.Go(func() error { return do(i) })
	}
	err := group.Wait()
	return cmp.Or(ctx.Err(), err)
}
