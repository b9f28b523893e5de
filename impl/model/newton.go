package model

import (
	"math"

	"github.com/vicheck/vicheck/impl/domain"
	"github.com/vicheck/vicheck/impl/num"
)

const (
	// A solve aims at a residual of a few roundings, and accepts this many.
	soughtRoundings   = 4
	acceptedRoundings = 256

	newtonLimit       = 40  // iterations of one run
	backtrackLimit    = 12  // shortenings of one step
	continuationLimit = 300 // runs along one path
)

// newton runs a damped semismooth Newton method on Robinson's normal map
//
//	Φ(z) = Mₓ(y) + ρ·(y − anchor) + σ·(z − y),  y = Π(z),
//
// whose zeros at ρ = 0 project onto the model's solution. Where it stalls, it
// follows the zeros from a large ρ, where they are easy to find, down to 0.
type newton[T num.Real[T]] struct {
	Model[T]
	anchor   num.Vec[T]
	rho      T
	sigma    T
	matrix   num.Mat[T]
	slope    float64 // ‖DG(x)‖, in the Frobenius norm
	constant float64 // the part of an iterate's magnitude that does not vary
}

// iterate is a point z with everything that Φ computed there.
type iterate[T num.Real[T]] struct {
	z, y, phi        num.Vec[T]
	derivative       domain.Derivative[T]
	merit, magnitude float64
}

func (it iterate[T]) within(roundings float64) bool {
	return it.merit <= roundings*num.Unit[T]()*it.magnitude
}

func newNewton[T num.Real[T]](m Model[T]) *newton[T] {
	d := len(m.Center)
	n := &newton[T]{Model: m, matrix: num.NewMat[T](d, d)}
	m.Jet.JacobianInto(n.matrix, make(num.Vec[T], d))
	n.slope = n.matrix.Data.Size()
	// A point's rounding also turns the normals of a curved domain.
	extent, force := m.Domain.Extent(), m.Jet.Value.Size()
	n.constant = force + n.slope*extent
	if diameter := m.Domain.Diameter(); diameter > 0 {
		n.constant += force * extent / diameter
	}
	return n
}

// magnitude returns the size of the numbers that Mₓ(y) is summed from.
func (n *newton[T]) magnitude(y num.Vec[T]) float64 {
	length := y.Distance(n.Center).Float()
	damping := n.Beta.Float() * math.Pow(length, float64(n.Order-1))
	return n.constant + (float64(n.Order)*damping+n.rho.Float())*n.Domain.Extent()
}

func (n *newton[T]) check(y num.Vec[T]) Step[T] {
	value := n.Value(y)
	normal := domain.BestNormal(n.Domain, y, value)
	return Step[T]{y, normal, value.Add(normal).Size(), n.magnitude(y)}
}

func (n *newton[T]) solve(start num.Vec[T]) Step[T] {
	first := n.check(start)
	if first.Residual <= soughtRoundings*num.Unit[T]()*first.Magnitude {
		return first
	}
	n.anchor = start
	// The damping alone would stop a step at this length, with this stiffness.
	length := min(math.Pow(first.Residual/n.Beta.Float(), 1/float64(n.Order)), n.Domain.Diameter())
	stiffness := n.slope/math.Sqrt(float64(len(start))) + first.Residual/length
	// The last term keeps z near the domain, where projections are accurate.
	n.sigma = num.Of[T](stiffness + first.Normal.Size()/n.Domain.Diameter())
	z := start.AddScaled(num.Of[T](-1).Div(n.sigma), n.Value(start))

	it, solved := n.run(z, soughtRoundings*num.Unit[T]())
	if !solved {
		it = n.follow(z)
	}
	return n.check(it.y)
}

// follow lowers ρ to 0, more boldly after each success and less after a failure.
func (n *newton[T]) follow(z num.Vec[T]) iterate[T] {
	var zero T
	reached, factor := 40*n.sigma.Float(), 0.1
	negligible := num.Unit[T]() * n.sigma.Float()
	for attempt := range continuationLimit {
		rho := reached * factor
		if rho < negligible {
			break
		}
		n.rho = num.Of[T](rho)
		it, solved := n.run(z, soughtRoundings*num.Unit[T]())
		switch {
		case solved:
			z, reached, factor = it.z, rho, max(factor*math.Sqrt(factor), 1e-3)
		case attempt == 0 || factor > 0.99:
			// Stuck on the path: restart it, centred on the best point so far.
			z, n.anchor, reached, factor = it.z, it.y, 100*rho, 0.1
		default:
			factor = math.Cbrt(factor)
		}
	}
	n.rho = zero
	it, _ := n.run(z, soughtRoundings*num.Unit[T]())
	return it
}

// run iterates from z until Φ is within tolerance of its magnitude or stalls.
func (n *newton[T]) run(z num.Vec[T], tolerance float64) (it iterate[T], solved bool) {
	it = n.evaluate(z)
	for range newtonLimit {
		if it.merit <= tolerance*it.magnitude {
			return it, true
		}
		next, improved := n.improve(it)
		if !improved {
			break
		}
		it = next
	}
	return it, it.within(acceptedRoundings / 2)
}

func (n *newton[T]) evaluate(z num.Vec[T]) iterate[T] {
	y, derivative := n.Domain.Linearize(z)
	phi := n.Value(y)
	phi.Accumulate(n.sigma, z.Sub(y))
	if n.rho.Float() != 0 {
		phi.Accumulate(n.rho, y.Sub(n.anchor))
	}
	return iterate[T]{z, y, phi, derivative, phi.Size(), n.magnitude(y)}
}

// improve takes one Newton step, shortened until Armijo's test passes.
func (n *newton[T]) improve(it iterate[T]) (iterate[T], bool) {
	// DΦ = J·P + σ·(I − P), formed by rows because P is symmetric.
	n.jacobianInto(n.matrix, it.y)
	n.matrix.AddDiagonal(n.rho.Sub(n.sigma))
	for i := range n.matrix.Rows {
		it.derivative(n.matrix.Row(i))
	}
	n.matrix.AddDiagonal(n.sigma)
	direction := it.phi.Clone()
	if !n.matrix.Solve(direction) {
		return it, false
	}
	length := min(1, 4*n.Domain.Diameter()/direction.Size())
	for range backtrackLimit {
		next := n.evaluate(it.z.AddScaled(num.Of[T](-length), direction))
		if next.merit < (1-1e-4*length)*it.merit {
			return next, true
		}
		if it.within(acceptedRoundings / 2) {
			break
		}
		length /= 3
	}
	return it, false
}
