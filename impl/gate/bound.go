package gate

import (
	"math"
	"sync"

	"github.com/vicheck/vicheck/impl/num"
)

// MaxOrder is the largest p for which [Bound] is computed.
const MaxOrder = 8

var bounds [MaxOrder + 1]struct {
	once  sync.Once
	value float64
}

// Bound returns Bₚ = max{1, sup |ρ⁽ᵖ⁻¹⁾|} of (10.1), rounded up to within two
// units of float64's last place. It is NaN unless 1 ≤ p ≤ MaxOrder.
func Bound(p int) float64 {
	if p < 1 || p > MaxOrder {
		return math.NaN()
	}
	if p == 1 {
		return 1
	}
	b := &bounds[p]
	b.once.Do(func() { b.value = max(1, peak(p-1)) })
	return b.value
}

// peak bounds |ρ⁽ᵏ⁾| by branch and bound. An interval is halved until Taylor's
// formula shows that it holds nothing above the best value seen, to a margin
// that the final rounding up covers.
func peak(k int) float64 {
	const margin = 0x1p-56
	type interval struct {
		middle float64
		series []num.DD // of ρ
	}
	level := make([]interval, panelCount)
	for i := range level {
		level[i] = interval{middle(i), make([]num.DD, wideTerms-1)}
		for j := range level[i].series {
			level[i].series[j] = table().series[i][j+1].Scale(float64(j + 1))
		}
	}
	var best num.DD
	for radius := panelRadius; len(level) > 0; radius /= 2 {
		for _, in := range level {
			best = num.Max(best, envelope(in.series, k, 0))
		}
		var halves []interval
		for _, in := range level {
			if !best.Add(best.Scale(margin)).Less(envelope(in.series, k, radius)) {
				continue
			}
			for _, u := range [...]float64{in.middle - radius/2, in.middle + radius/2} {
				half := interval{u, make([]num.DD, wideTerms-1)}
				switchSeries(num.DD{Hi: u}, half.series)
				halves = append(halves, half)
			}
		}
		level = halves
	}
	return math.Nextafter(best.Hi, math.Inf(1))
}

// envelope bounds the k-th derivative of a power series within radius of 0.
func envelope(series []num.DD, k int, radius float64) (sum num.DD) {
	for j := len(series) - 1; j >= k; j-- {
		falling := 1.0
		for i := range k {
			falling *= float64(j - i)
		}
		sum = sum.Scale(radius).Add(series[j].Abs().Scale(falling))
	}
	return sum
}
