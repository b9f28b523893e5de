package audit

import (
	"context"

	"github.com/vicheck/vicheck/audit/internal/check"
	"github.com/vicheck/vicheck/audit/internal/find"
	"github.com/vicheck/vicheck/internal/system/work"
)

// Parts gives a test the checker, with the honest finders in it, and their meter.
func (a *Auditor) Parts() (check.Checker, *work.Meter) { return a.checker(), &a.meter }

// WrapFinders replaces the finder of each factor.
func (a *Auditor) WrapFinders(wrap func(find.Finder) find.Finder) {
	for k, honest := range a.finders {
		a.finders[k] = wrap(honest)
		a.domain[k].Finder = a.finders[k]
	}
}

// DetachBracket leaves the auditor a bracket that only the test offers witnesses to, as if every search had failed.
func (a *Auditor) DetachBracket() *check.Bracket {
	a.prepareBracket(context.Background())
	a.bracket = check.NewBracket(a.bracket.Program())
	return a.bracket
}
