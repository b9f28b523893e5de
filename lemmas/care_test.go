package lemmas

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/impl/domain"
	"github.com/vicheck/vicheck/impl/model"
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/impl/operator"
	"github.com/vicheck/vicheck/instance"
)

// These tests reproduce points of docs/paper-notes.md.

// zeroOnUnitInterval is F = 0 on [0, 1].
var zeroOnUnitInterval = instance.VI{
	Order: 2, Domain: instance.Domain{Kind: instance.Box, Lower: []float64{0}, Upper: []float64{1}},
	Target: []float64{0}, Lipschitz: 1, Diameter: 1,
}

func TestProximalDistanceExceedsTheDiameterForAnInfeasibleCenter(t *testing.T) {
	vi, z := instance.BuildVI[num.F64](zeroOnUnitInterval), num.Vec[num.F64]{10}
	G := operator.Regularized[num.F64]{F: vi.Operator, Mu: 1, Center: z}
	proximalPoint := num.Vec[num.F64]{1}
	require.Zero(t, domain.TangentResidual(vi.Domain, proximalPoint, G.Value(proximalPoint)))
	require.EqualValues(t, 9, z.Distance(proximalPoint))
}

func TestJacobianBoundFailsInAmbientCoordinates(t *testing.T) {
	// G(x) = (x₁, −x₂) is monotone on [0, 1] × {0}.
	X, x := domain.Box[num.F64]{Lower: num.Vec[num.F64]{0, 0}, Upper: num.Vec[num.F64]{1, 0}}, num.Vec[num.F64]{0, 0}
	jet := operator.Jet[num.F64]{Value: x, Linear: num.Stack(2, []num.Vec[num.F64]{{1, 0}, {0, -1}})}
	m := model.Model[num.F64]{Domain: X, Center: x, Jet: jet, Order: 2, Beta: model.Beta[num.F64](2, 1)}

	const step = 0.25 // and so the lemma's bound L₂‖z − x‖
	jacobian := m.Jacobian(num.Vec[num.F64]{step, 0})
	require.EqualValues(t, -0.5, leastEigenvalue(jacobian))
	require.Greater(t, leastEigenvalue(jacobian.Conjugate(domain.HullOf(X, x).Basis)).Float(), step)
}

func TestStepSizeIsUndefinedAtASolution(t *testing.T) {
	comparisons, err := TEGRelative[num.F64](AtPoint{VI: zeroOnUnitInterval, X: []float64{0.5}})
	require.NoError(t, err)
	require.Empty(t, comparisons)
}

func TestBothSidesOfTheEnergyInequalityCanBeNegative(t *testing.T) {
	// G = 1/2 on [0, 1], from x = u = 1: y = x⁺ = 1/2 and λ = 1.
	pushed := zeroOnUnitInterval
	pushed.Target, pushed.Pressure = []float64{-1}, 0.5
	u := num.Vec[num.F64]{1}
	step, err := takeTensorStep(instance.BuildVI[num.F64](pushed), u)
	require.NoError(t, err)

	left := 2 * step.lambda * step.value.Dot(step.Point.Sub(u))
	right := -num.Pow(step.next.Distance(u), 2) - 0.75*step.s.Dot(step.s)
	require.InDelta(t, -0.5, left.Float(), 1e-12)
	require.InDelta(t, -7.0/16, right.Float(), 1e-12)
}
