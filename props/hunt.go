package props

import (
	"cmp"
	"context"
	"math"
	"sync/atomic"

	"github.com/vicheck/vicheck/adversarial/search"
	"github.com/vicheck/vicheck/generators"
	"github.com/vicheck/vicheck/internal/choice"
)

// Search budgets, in plain runs of the claim. Its number of cases is the only
// measure of its cost that does not depend on a clock.
const (
	tightenRuns = 100
	huntRuns    = 25 // a what-if's search for a violation
	worsenRuns  = 5  // from a violation on to the worst one
	flatRuns    = 2  // an identity has no ratio to climb
)

// hunter searches one variant of a claim for its worst case.
type hunter struct {
	claim Claim
	whatIf
	seed    uint64
	workers int
	// verdicts counts the evaluations of each verdict.
	verdicts [refuted + 1]atomic.Int64
}

// hunt returns the worst case that a what-if's search finds and, if that refutes
// the claim, the smallest case that does. Either may be nil.
func (claim Claim) hunt(ctx context.Context, w whatIf, seed uint64, workers int) (worst, smallest Case) {
	h := &hunter{claim: claim, whatIf: w, seed: seed, workers: workers}
	found := h.maximize(ctx, huntRuns, search.Options{Goal: w.scale})
	if h.confirm(found.Case).verdict != refuted {
		return found.Case, nil
	}
	found = h.worsen(ctx, found.Tape)
	return found.Case, h.shrink(ctx, found.Tape)
}

// worsen makes a violation plainer, which leaves room to shrink it.
func (h *hunter) worsen(ctx context.Context, violation choice.Tape) search.Result[Case] {
	return h.maximize(ctx, worsenRuns, search.Options{Starts: []choice.Tape{violation}})
}

func (h *hunter) maximize(ctx context.Context, runs float64, options search.Options) search.Result[Case] {
	if h.claim.Identity {
		runs *= float64(flatRuns) / huntRuns
	}
	options.Budget = runs * float64(h.claim.Cases) * cmp.Or(h.claim.Effort, 1)
	options.Seed, options.Dropped, options.Workers = h.claim.caseSeed(h.seed, -1), h.dropped, h.workers
	return search.Maximize(ctx, search.Objective[Case]{
		Generate: h.generate,
		Score:    func(c Case) float64 { return h.score(h.estimate(c)) },
		Confirm:  func(c Case) float64 { return h.score(h.confirm(c)) },
	}, options)
}

// generate returns nil if the generator panics.
func (h *hunter) generate(s generators.Source) (c Case) {
	defer func() { _ = recover() }()
	return h.claim.generate(s)
}

func (h *hunter) draw(chooser choice.Chooser) Case {
	return h.generate(choice.NewSource(chooser, h.dropped))
}

// score is the ratio, or +Inf for a violation that no ratio shows.
func (h *hunter) score(j judgement) float64 {
	h.verdicts[j.verdict].Add(1)
	switch {
	case j.verdict == undecided:
		return 0
	case j.verdict == refuted && j.ratio <= h.scale:
		return math.Inf(1)
	}
	return j.ratio
}

// estimate judges c in float64 alone wherever that gives a ratio. The ratio has
// the allowance counted against it, so a climb is led away from noise.
func (h *hunter) estimate(c Case) judgement {
	if c == nil || h.claim.fast == nil {
		return h.confirm(c)
	}
	rough, err := evaluate(h.claim.fast, c)
	j := h.claim.weigh(rough, h.scale)
	if err != nil || j.verdict == undecided || j.verdict == refuted && j.ratio <= h.scale || j.blurred && j.ratio == 0 {
		return h.confirm(c)
	}
	return j
}

// confirm judges c in double-double, whatever float64 says of it.
func (h *hunter) confirm(c Case) judgement {
	if c == nil {
		return judgement{verdict: undecided, cause: errGeneratorPanicked}
	}
	return h.claim.examinePrecisely(c, h.whatIf)
}
