package generators

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/instance"
)

// Where F(z*) = 0, the normal cone plays no part in the solution.
func TestManySolutionsNeedTheirNormal(t *testing.T) {
	const count = 200
	pressed := 0
	for _, c := range probedVIs(count, 0) {
		vi := instance.BuildVI[num.F64](c.VI)
		if vi.Operator.Value(vi.Solution).Size() > 1e-9*vi.Size.Value {
			pressed++
		}
	}
	require.Greater(t, pressed, count/5)
}
