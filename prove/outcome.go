package prove

import (
	"fmt"
	"slices"
	"strings"

	"github.com/vicheck/vicheck/internal/text/notation"
	"github.com/vicheck/vicheck/prove/internal/check"
	"github.com/vicheck/vicheck/prove/internal/lang"
	"github.com/vicheck/vicheck/prove/internal/program"
)

// outcome reports the instance. why, if not empty, is why the search ended early.
func (e *evidence) outcome(why string) Instance {
	result := Instance{
		Parameters: parameters(e.instance.Settings), Status: e.status(), Ratio: e.ratio(),
		evidence: e, stopped: why == stopped,
	}
	var notes []string
	switch result.Status {
	case Proved:
		if e.bothSidesZero {
			notes = append(notes, "the hypotheses force both sides to 0")
		} else if e.admissible == nil && why == "" {
			notes = append(notes,
				"no case is known that meets the hypotheses, so the claim may hold only because none does")
		}
	case Undecided:
		notes = e.whyUndecided(result.Ratio, why)
	case Refuted:
		if point := e.counterexample.site.point; len(point) > 0 {
			notes = append(notes, "false at "+parameters(point).String())
		}
	}
	result.Message = strings.Join(slices.Concat(notes, e.remarks, e.roundingNotes(), e.readingNotes()), "; ")
	if e.theorem != nil {
		result.Invariants = invariantLines(e.theorem)
	}
	result.Explanation = e.unasked()
	return result
}

// readingNotes say where the claim was read in a way that its author may not expect.
func (e *evidence) readingNotes() (notes []string) {
	taken, notTaken := e.claim.Convexity()
	if len(taken) > 0 {
		notes = append(notes, fmt.Sprintf("%s taken to be convex; say `convex` to confirm that, or else `nonconvex`",
			subjects(taken)))
	}
	if len(notTaken) > 0 && e.status() != Proved {
		notes = append(notes, fmt.Sprintf("%s not taken to be convex; say `convex` if that was meant",
			subjects(notTaken)))
	}
	if e.status() == Refuted && e.counterexample.site.Moved {
		notes = append(notes, "left and right are the sides once each subtracted term has moved to the other")
	}
	return notes
}

// subjects gives "f was", or "f, g were".
func subjects(names []string) string {
	if len(names) == 1 {
		return names[0] + " was"
	}
	return strings.Join(names, ", ") + " were"
}

// roundingNotes say what in the result is not for the exact constants.
func (e *evidence) roundingNotes() []string {
	switch {
	case !e.instance.Rounded || e.theorem != nil:
	case e.status() == Refuted && e.leastFactor().rounded:
		return []string{"the counterexample is exact, but the upper ratio is for constants rounded to 30 digits"}
	case e.status() == Refuted:
	case e.reduced == nil:
		return []string{"its irrational constants cannot be rounded, since that would change which vectors are equal"}
	default:
		return []string{"irrational constants were rounded to 30 digits, and the result is for the rounded constants"}
	}
	return nil
}

func (e *evidence) whyUndecided(ratio Ratio, why string) (notes []string) {
	if why != "" {
		notes = append(notes, why)
	}
	const nearlyOne = 1e-3
	factor := func(x float64, digits int) string {
		return strings.Replace(notation.RoundedUp(x, digits), "e-0", "e-", 1) // 3e-9, not 3e-09
	}
	switch upper := ratio.Upper; {
	case upper != nil && *upper > 1 && *upper < 1+nearlyOne:
		return append(notes, "true within a factor 1 + "+factor(*upper-1, 1))
	case upper != nil && *upper > 1:
		notes = append(notes, "true within a factor "+factor(*upper, 6))
	case upper != nil:
		notes = append(notes, "true with the factor "+factor(*upper, 6)+
			", which implies the claim only where the right side is not negative")
	case why == "" && len(e.remarks) == 0:
		notes = append(notes, "no proof was found")
	}
	if why != "" {
		return notes
	}
	if loose := looseOperators(e.instance.Model); len(loose) > 0 {
		o := e.instance.Objects[loose[0]]
		conditions := "pairwise conditions"
		if o.Linear {
			conditions = "conditions"
		}
		return append(notes, fmt.Sprintf("the %s on %s are only necessary, and no %s was found that breaks the claim",
			conditions, o.Name, o.Kind))
	}
	if len(e.instance.Norms) > 0 {
		return append(notes,
			"the inequalities known between its norms are only necessary, and no counterexample was found")
	}
	return append(notes, "no counterexample was found")
}

// looseOperators returns the indices of the objects whose conditions do not suffice.
func looseOperators(m program.Model) (indices []int) {
	for i, object := range m.Objects {
		if !check.Sufficient(object) && len(object.Samples) > 1 {
			indices = append(indices, i)
		}
	}
	return indices
}

func parameters(settings []lang.Setting) (p Parameters) {
	for _, s := range settings {
		p = append(p, Parameter{s.Name, s.String()})
	}
	return p
}
