package audit_test

import (
	"context"
	"math/big"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/audit"
	checker "github.com/vicheck/vicheck/audit/internal/check"
	"github.com/vicheck/vicheck/audit/internal/find"
	"github.com/vicheck/vicheck/internal/system/work"
	"github.com/vicheck/vicheck/problem"
)

// The tests here stop an audit, or make one of its searches fail.

// A faltering finder is honest, but for the searches that a test replaces.
type faltering struct {
	find.Finder
	snap           func() *checker.Location
	inside, member func() vector
	beforeMinimize func()
}

func (f faltering) Snap(x vector, snap *big.Rat, pull func() checker.Vector) *checker.Location {
	if f.snap != nil {
		return f.snap()
	}
	return f.Finder.Snap(x, snap, pull)
}

func (f faltering) Inside() vector {
	if f.inside != nil {
		return f.inside()
	}
	return f.Finder.Inside()
}

func (f faltering) Member() vector {
	if f.member != nil {
		return f.member()
	}
	return f.Finder.Member()
}

func (f faltering) Minimize(x vector, cost checker.Vector, precision uint) checker.Witness {
	if f.beforeMinimize != nil {
		f.beforeMinimize()
	}
	return f.Finder.Minimize(x, cost, precision)
}

func (f faltering) wrap(honest find.Finder) find.Finder {
	f.Finder = honest
	return f
}

func noPoint() vector { return nil }

func cannotTell() *checker.Location { return &checker.Location{} }

func auditorOf(t *testing.T, p *problem.Problem) *audit.Auditor {
	a, err := audit.NewContext(t.Context(), p)
	require.NoError(t, err)
	return a
}

func auditWith(ctx context.Context, t *testing.T, a *audit.Auditor, answer string, o audit.Options) *audit.Report {
	c := certificate(t, answer)
	r, err := a.AuditContext(ctx, &c, o)
	require.NoError(t, err)
	return r
}

// stoppingAt returns a context that ends when an audit announces a stage.
func stoppingAt(t *testing.T, stage string) context.Context {
	ctx, cancel := context.WithCancel(t.Context())
	t.Cleanup(cancel)
	return audit.WithProgress(ctx, func(announced string) {
		if strings.Contains(announced, stage) {
			cancel()
		}
	})
}

func TestNothingIsFoundOnceTimeIsUp(t *testing.T) {
	p := parse(t, `{"q": [-1], "lb": [0]}`)
	ctx, cancel := context.WithDeadline(t.Context(), time.Time{})
	defer cancel()
	_, err := audit.NewContext(ctx, p)
	require.ErrorIs(t, err, context.DeadlineExceeded)

	a := auditorOf(t, p)
	r := auditWith(ctx, t, a, "[0]", audit.Options{})
	assert.Equal(t, audit.Undecided, r.Verdict)
	assert.Equal(t, "out of time before a verdict, while starting", r.Message)
	assert.Equal(t, audit.Unknown, a.MonotonicityContext(ctx).Status)
	_, err = a.BoundsContext(ctx)
	require.ErrorIs(t, err, context.DeadlineExceeded)
	_, isProved := a.ProveNoSolution(ctx)
	assert.False(t, isProved)
	assert.Nil(t, a.BestPoint())
}

func TestEachLongSearchIsAnnouncedBeforeItStarts(t *testing.T) {
	p := parse(t, `{"q": [-1], "lb": [0]}`)
	_, err := audit.NewContext(stoppingAt(t, "preparing the problem"), p)
	require.ErrorIs(t, err, context.Canceled)
	_, isProved := auditorOf(t, p).ProveNoSolution(stoppingAt(t, "looking for a proof"))
	assert.False(t, isProved)
	ctx := stoppingAt(t, "whether the problem has")
	r := auditWith(ctx, t, auditorOf(t, p), "status = UNBOUNDED\n", audit.Options{})
	assert.Equal(t, "interrupted before a verdict, while checking whether the problem has a solution", r.Message)
}

func TestAVerdictThatWasProvedSurvivesAStop(t *testing.T) {
	a := auditorOf(t, formulas(t, "x", box("0", "1")))
	r := auditWith(stoppingAt(t, "adding monotonicity"), t, a, "[0]", audit.Options{})
	assert.Equal(t, audit.Verified, r.Verdict)
	assert.Equal(t, "the tangent residual is 0, within ε = 1e-06", r.Message)
	assert.Equal(t, "monotonicity (interrupted), the test for a loose tolerance (interrupted)", r.LeftOut)
}

// A finder that is stopped may give up, and its "nothing is within reach" must then not stand.
func TestWhatIsFoundAfterAStopIsNotAVerdict(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	a := auditorOf(t, formulas(t, "1", box("0", "1")))
	a.WrapFinders(faltering{snap: func() *checker.Location { cancel(); return nil }}.wrap)
	assert.Equal(t, audit.Undecided, auditWith(ctx, t, a, "[-1e-12]", audit.Options{}).Verdict)
}

func TestASearchThatWasStoppedIsMadeAgain(t *testing.T) {
	convex := auditorOf(t, parse(t, `{"P": [[1]], "q": [0], "lb": [1]}`))
	assert.Equal(t, "undecided", outcomeOf(auditWith(stoppingAt(t, "bracketing"), t, convex, "[1]", audit.Options{})))
	assert.Equal(t, "verified", outcomeOf(auditWith(t.Context(), t, convex, "[1]", audit.Options{})))

	empty, origin := auditorOf(t, negativeSum(33, -1)), &problem.Certificate{X: zeros(33)}
	_, err := empty.AuditContext(stoppingAt(t, "not empty"), origin, audit.Options{})
	require.NoError(t, err)
	_, err = empty.Audit(origin, audit.Options{})
	require.ErrorIs(t, err, audit.ErrEmptyDomain)

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	concave := auditorOf(t, parse(t, `{"P": [[-1]], "q": [0]}`))
	concave.WrapFinders(faltering{inside: func() vector { cancel(); return zeros(1) }}.wrap)
	assert.Equal(t, audit.Unknown, concave.MonotonicityContext(ctx).Status)
	assert.Equal(t, audit.Refuted, concave.Monotonicity().Status)
}

func TestASearchPastItsBudgetIsNamedAndProvesNothing(t *testing.T) {
	a := auditorOf(t, formulas(t, "1", polytope("[1]", "0", "9")))
	_, meter := a.Parts()
	a.WrapFinders(faltering{beforeMinimize: func() { meter.Spend(work.Unlimited / 2) }}.wrap)
	r := auditWith(t.Context(), t, a, "[5]", audit.Options{})
	assert.Equal(t, "rejected residual", outcomeOf(r))
	assert.Equal(t, "the search for another measure (too slow), the gap (too slow)", r.LeftOut)
	assert.Nil(t, r.Gap)
	assert.NotContains(t, r.Message, "No setting")
}

func TestASnapThatCannotTellGivesUndecided(t *testing.T) {
	a := auditorOf(t, formulas(t, "1", box("0", "1")))
	a.WrapFinders(faltering{snap: cannotTell}.wrap)
	r := auditWith(t.Context(), t, a, "[-1e-12]", audit.Options{})
	assert.Equal(t, audit.Undecided, r.Verdict)
	assert.Regexp(t, "^the point as given is not verified, .* which do not snap$", r.Message)
}

func TestADomainIsNotEmptyForWantOfAMember(t *testing.T) {
	a := auditorOf(t, negativeSum(33, 0))
	a.WrapFinders(faltering{member: noPoint}.wrap)
	r, err := a.Audit(&problem.Certificate{X: unit(33, 0)}, audit.Options{VerdictOnly: true})
	require.NoError(t, err)
	assert.Equal(t, audit.Infeasible, r.Reason)
}

func TestMonotonicityMakesDoWithWhateverPointIsFound(t *testing.T) {
	for _, p := range []*problem.Problem{
		formulas(t, "-x", box("0", "null")), parse(t, `{"P": [[-1]], "q": [0], "lb": [0]}`),
	} {
		for want, finder := range map[audit.Status]faltering{
			audit.Refuted: {inside: noPoint}, audit.Unknown: {inside: noPoint, member: noPoint},
		} {
			a := auditorOf(t, p)
			a.WrapFinders(finder.wrap)
			assert.Equal(t, want, a.Monotonicity().Status)
		}
	}
}
