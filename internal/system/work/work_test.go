package work

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A search that was cut short must never pass for one that ended.
func TestASearchEndsWithAnErrorExactlyIfItOverspends(t *testing.T) {
	for units, want := range map[float64]error{9: nil, 10: nil, 11: ErrBudget} {
		var m Meter
		ended := false
		err := m.Run(t.Context(), 10, func() {
			m.Spend(units)
			ended = true
		})
		assert.Equal(t, want, err, units)
		assert.Equal(t, want == nil, ended, units)
		assert.NotPanics(t, func() { m.Spend(1e9) }, "outside a search")
	}
}

func TestAnInnerSearchSpendsFromBothBudgets(t *testing.T) {
	var m Meter
	inner := func(budget, units float64) error { return m.Run(t.Context(), budget, func() { m.Spend(units) }) }
	require.NoError(t, m.Run(t.Context(), 10, func() {
		assert.NoError(t, inner(5, 3))
		assert.Equal(t, 7.0, m.Left())
		assert.ErrorIs(t, inner(2, 3), ErrBudget)
		assert.Equal(t, 5.0, m.Left())
		assert.ErrorIs(t, inner(Unlimited, 6), ErrBudget)
		assert.Zero(t, m.Left())
	}))
}

func TestASearchStopsSoonAfterItsContextEnds(t *testing.T) {
	var m Meter
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	err := m.Run(ctx, Unlimited, func() {
		cancel()
		assert.Error(t, m.Context().Err())
		for range 1000 {
			m.Spend(1e3)
		}
	})
	require.ErrorIs(t, err, context.Canceled)
	require.NoError(t, m.Context().Err())
	require.ErrorIs(t, m.Run(ctx, Unlimited, func() { t.Error("it began after the end") }), context.Canceled)
}

// Callers spend nothing to make sure that what they keep was found before the end.
func TestSpendingNothingAlwaysLooksAtTheContext(t *testing.T) {
	var m Meter
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	err := m.Run(ctx, Unlimited, func() {
		cancel()
		m.Spend(0)
	})
	require.ErrorIs(t, err, context.Canceled)
}

func TestAnUnlimitedSearchTakesNothingFromTheOneAroundIt(t *testing.T) {
	var m Meter
	require.NoError(t, m.Run(t.Context(), Unlimited, func() {
		assert.NoError(t, m.Run(t.Context(), Unlimited, func() { m.Allow(10) }))
		assert.False(t, m.Limited())
	}))
}

func TestAnotherPanicPassesThrough(t *testing.T) {
	assert.PanicsWithValue(t, "fault", func() { _ = new(Meter).Run(t.Context(), 1, func() { panic("fault") }) })
}

func TestAnIterationKeepsItsOwnAccount(t *testing.T) {
	var m Meter
	m.Allow(10)
	m.Charge(4)
	assert.True(t, m.Affords(6))
	assert.False(t, m.Affords(7))
	assert.False(t, m.Limited(), "outside a search")
	for budget, want := range map[float64]bool{10: true, Unlimited: false} {
		require.NoError(t, m.Run(t.Context(), budget, func() { assert.Equal(t, want, m.Limited()) }))
	}
}
