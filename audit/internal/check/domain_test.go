package check_test

import (
	"context"
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/vicheck/vicheck/audit/internal/check"
	"github.com/vicheck/vicheck/internal/exact/interval"
	"github.com/vicheck/vicheck/internal/exact/rational"
)

func TestAProductContainsAPointOnlyIfEachFactorDoes(t *testing.T) {
	domain := check.Domain{{Set: box("0", "1")}, {Set: check.NewBall(v("0"), rational.One), Start: 1}}
	for x, want := range map[string]bool{"1 -1": true, "1.1 0": false, "0 -1.1": false} {
		assert.Equal(t, want, domain.Contains(v(x)), x)
	}
}

func TestABallAloneIsNotAPolyhedron(t *testing.T) {
	_, polyhedral := check.Domain{{Set: check.NewBall(v("0"), rational.One)}}.Flatten()
	assert.False(t, polyhedral)
}

// fixed is an operator with the same enclosure, or error, everywhere.
func fixed(value check.Vector, err error) check.Formula {
	return func(context.Context, *interval.Arithmetic, check.Vector) (check.Vector, error) { return value, err }
}

// A listener is a finder that notes the pull that it is told.
type listener struct {
	script
	pull *string
}

func (l listener) Snap(_ []*big.Rat, _ *big.Rat, pull func() check.Vector) *check.Location {
	*l.pull = fmt.Sprint(pull())
	return nil
}

// The pull decides which constraints a point is snapped to, and so whether it is verified.
func TestASnapIsPulledAgainstFWhereThatHasAValue(t *testing.T) {
	for want, operator := range map[string]check.Formula{
		"[-3]": fixed(wide("3 3"), nil), "[0]": fixed(nil, interval.ErrUndefined),
	} {
		var pull string
		domain := check.Domain{{Set: box("0", "."), Finder: listener{pull: &pull}}}
		c := check.Checker{Operator: operator, Domain: domain}
		c.Judge(t.Context(), check.Question{X: v("-1"), Measure: check.Gap, Epsilon: rational.Zero, Snap: rational.One})
		assert.Equal(t, want, pull)
	}
}

func TestFIsFactoredOnlyIfItIsUnboundedAndThereIsAWay(t *testing.T) {
	blurred := func(context.Context, *interval.Arithmetic, check.Vector) (check.Number, check.Vector, error) {
		return interval.Int(1), wide("0 9"), nil
	}
	domain := check.Domain{{Set: check.FreeBox(1)}}
	q := check.Question{X: v("0"), Measure: check.Tangent, Epsilon: rational.One, Snap: rational.Zero}
	for _, c := range []check.Checker{
		{Operator: fixed(wide("2 3"), nil), Domain: domain, Scaled: blurred},
		{Operator: fixed(wide("2 ."), nil), Domain: domain},
	} {
		assert.Equal(t, check.TooLarge, c.Judge(t.Context(), q).Outcome)
	}
}
