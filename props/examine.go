package props

import (
	"errors"
	"fmt"

	"github.com/vicheck/vicheck/instance"
	"github.com/vicheck/vicheck/lemmas"
)

var errGeneratorPanicked = errors.New("the generator panicked")

// examine judges a case of a variant of the claim.
func (claim Claim) examine(c Case, w whatIf) judgement { return w.admit(c, claim.judge(c, w.scale)) }

// examinePrecisely is [Claim.examine] that always ends in double-double, for a
// case that is to be shown or saved.
func (claim Claim) examinePrecisely(c Case, w whatIf) judgement {
	var rough []lemmas.Comparison
	if claim.fast != nil {
		rough, _ = evaluate(claim.fast, c) // without it, confirm goes by the allowances alone
	}
	return claim.recheck(c, w, rough)
}

// recheck is [Claim.examinePrecisely] once float64 has had its turn.
func (claim Claim) recheck(c Case, w whatIf, rough []lemmas.Comparison) judgement {
	return w.admit(c, claim.confirm(c, w.scale, rough))
}

// admit lets only a case that keeps the hypotheses refute a claim.
func (w whatIf) admit(c Case, j judgement) judgement {
	if j.verdict == refuted {
		if err := validate(c, w.dropped); err != nil {
			return brokenHypothesis(err)
		}
	}
	return j
}

func brokenHypothesis(err error) judgement {
	return judgement{verdict: undecided, cause: fmt.Errorf("the generator broke a hypothesis: %w", err)}
}

// validate is [Case.Validate] for values that no generator would give.
func validate(c Case, dropped instance.Hypotheses) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("it is malformed (%v)", cause)
		}
	}()
	return c.Validate(dropped)
}
