package gate_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/impl/gate"
)

func TestTheFirstBoundIsTheSupremumOfTheSwitch(t *testing.T) {
	require.Equal(t, 1.0, gate.Bound(1))
}
