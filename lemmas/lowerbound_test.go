package lemmas

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/integrate/quad"

	"github.com/vicheck/vicheck/impl/hard"
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/instance"
)

// breaches returns the labels of the comparisons that fail.
func breaches(comparisons []Comparison, err error) (labels []string) {
	if err != nil {
		return []string{err.Error()}
	}
	for _, c := range comparisons {
		excess := c.Small
		if !c.Identity {
			excess = excess.Sub(c.Large)
		}
		if !(excess.Hi <= c.Allowance) {
			labels = append(labels, c.Label)
		}
	}
	return labels
}

func chainWith(m int) instance.Framed {
	return instance.Framed{Hard: instance.Hard{Order: 2, Links: m, Lipschitz: 1, Radius: 1}, Dimension: m}
}

func TestALeakBreaksOnlyTheGatesIdentities(t *testing.T) {
	c := OnGate{Gate: instance.Gate{Tau: 1}, Order: 2, S: 0.25, T: 2}
	for _, lemma := range []func(OnGate) ([]Comparison, error){GateFlat, GateTail[num.DD], GateDefinition[num.DD]} {
		c.Leak = 0
		assert.Empty(t, breaches(lemma(c)))
		c.Leak = 1e-20
		assert.NotEmpty(t, breaches(lemma(c)))
	}
	c.Leak = 0.5
	for _, lemma := range []func(OnGate) ([]Comparison, error){GateSlope[num.DD], GateOffset[num.DD], GateSmooth[num.DD]} {
		assert.Empty(t, breaches(lemma(c)))
	}
	assert.ErrorContains(t, c.Validate(0), "flatness is broken")
	assert.NoError(t, c.Validate(instance.Flatness))
}

func TestHardIdentitiesCanFail(t *testing.T) {
	pair := HardPair{Framed: chainWith(2), X: []float64{0.6, 0.8}, Y: []float64{0, 0}}
	h := chainOf[num.DD](pair.Framed)
	require.Empty(t, breaches(h.definition(pair), nil))
	wrong := h.Family
	wrong.Q = wrong.Q.Scale(1 + 1e-12)
	h.Operator = wrong.OnAxes()
	assert.Len(t, breaches(h.definition(pair), nil), 3)
	h.Family = wrong
	h.Operator = chainOf[num.DD](pair.Framed).Operator
	_, isZero := h.zero()
	assert.NotEmpty(t, breaches([]Comparison{isZero}, nil))

	// A gate that overshoots its argument carries T_V out of the ball.
	point := HardPoint{Framed: pair.Framed, X: pair.X}
	require.Empty(t, breaches(HardNoCancellation[num.DD](point)))
	point.Leak = 100
	assert.Len(t, breaches(HardNoCancellation[num.DD](point)), 2)
	assert.Contains(t, breaches(HardZeroCoordinates[num.DD](point.Framed)), "sᵢ ≤ c·qⁱ⁻¹")

	family := instance.BuildHard[num.F64](pair.Hard)
	require.Empty(t, breaches(lowerBoundConstant(pair.Hard, family), nil))
	family.Lambda *= 1 + 1e-12
	assert.NotEmpty(t, breaches(lowerBoundConstant(pair.Hard, family), nil))
}

func TestSideConditionsOfTheLowerBoundMatter(t *testing.T) {
	f := chainWith(3)
	zero := SlabPoint{HardPoint{Framed: f, X: instance.BuildHard[num.F64](f.Hard).Zero().Floats()}}
	assert.ErrorContains(t, zero.Validate(0), "outside the slab")
	assert.NotEmpty(t, breaches(SlabResidual[num.DD](zero)))
	assert.NotEmpty(t, breaches(SlabTelescope[num.DD](zero)))

	guess := BlindGuess{Diameter: 2, Force: 1, Epsilon: 1}
	assert.ErrorContains(t, guess.Validate(0), "epsilon")
	assert.Equal(t, []string{"x is not an ε-solution of both"}, breaches(ZeroQueryDisjoint(guess)))

	unbounded := OnSphere{Dimension: 100, Radius: 1, Length: 3, Threshold: 0.3, Moment: 1}
	assert.ErrorContains(t, unbounded.Validate(0), "length")
	for _, lemma := range []func(OnSphere) ([]Comparison, error){SphereTail, SphereMoments, SphereExponential} {
		assert.NotEmpty(t, breaches(lemma(unbounded)))
	}

	setting := RandomSetting{Hard: f.Hard, Delta: 0.25, Dimension: 242312}
	assert.NoError(t, setting.Validate(0))
	assert.Empty(t, breaches(RandomFrameUnion[num.DD](setting)))
	setting.Dimension--
	assert.ErrorContains(t, setting.Validate(0), "(11.2) asks for 242312")
	assert.NotEmpty(t, breaches(RandomFrameUnion[num.DD](setting)))
}

// The limits are those that docs/lower-bounds.md derives.
func TestSupremaOfTheHardFamily(t *testing.T) {
	ratio := func(comparisons []Comparison, err error) float64 {
		require.NoError(t, err)
		return comparisons[0].Small.Div(comparisons[0].Large).Hi
	}
	// A ratio nears its limit like 1/m, a term that two lengths remove.
	limit := func(lemma func(instance.Framed) ([]Comparison, error)) float64 {
		return 2*ratio(lemma(chainWith(instance.MaxLinks))) - ratio(lemma(chainWith(instance.MaxLinks/2)))
	}
	assert.InDelta(t, 0.752134, ratio(HardZeroUpper[num.F64](chainWith(2))), 1e-6)
	assert.InDelta(t, 0.49519, limit(HardZeroLower[num.F64]), 1e-5)
	assert.InDelta(t, 0.70868, limit(HardZeroCoordinates[num.F64]), 1e-5)
	assert.InDelta(t, math.Sqrt(math.E)/2, ratio(SphereTail(OnSphere{Dimension: 1, Radius: 1, Length: 1, Threshold: 1 - 1e-9})), 1e-8)

	// The least residual on the slab has e = −scale·w, with wᵢ = qᵐ⁻ⁱ.
	for m, want := range map[int]float64{2: 0.32406, instance.MaxLinks: 0.37563} {
		c := SlabPoint{HardPoint{Framed: chainWith(m), X: make([]float64, m)}}
		k := parametersOf[num.F64](c.Hard)
		q, b, half := k.q.Float(), tailOffset.Hi*k.tau.Float(), k.tau.Float()/2*(1-1e-15)
		first := math.Pow(q, float64(m-1))
		scale := (k.c.Float()*first - q*b*(1-first)/(1-q) - half) * (1 - q*q) / (1 - first*first*q*q)
		image := k.c.Float()
		for i := range c.X {
			c.X[i] = image - scale*math.Pow(q, float64(m-1-i))
			image = q * (c.X[i] - b)
		}
		require.InEpsilon(t, half, c.X[m-1], 1e-6)
		c.X[m-1] = half
		require.NoError(t, c.Validate(0))
		assert.InDelta(t, want, ratio(SlabResidual[num.F64](c)), 1e-4)
	}
}

func TestSphereTailAgreesWithQuadrature(t *testing.T) {
	for _, k := range []float64{2, 3, 10, 1000, 1e6} {
		// With v₁ = sin θ, the density of θ is proportional to cosᵏ⁻² θ.
		end := min(math.Pi/2, 20/math.Sqrt(k))
		mass := func(from float64) float64 {
			return quad.Fixed(func(theta float64) float64 { return math.Pow(math.Cos(theta), k-2) }, from, end, 200, nil, 0)
		}
		for _, share := range []float64{0.001, 0.04, 0.06, 0.2, 0.5} {
			assert.InEpsilon(t, mass(share*end)/mass(0), sphereTail(k, math.Sin(share*end)), allowance[num.F64](gammaLoss(k)), "k = %v", k)
		}
	}
}

func TestOneUnitInTheLastPlaceIsADifferentTranscript(t *testing.T) {
	h := instance.Hard{Order: 3, Links: 3, Lipschitz: 1, Radius: 1}
	fair := func() hard.Play[num.F64] {
		play := hard.Play[num.F64]{Family: instance.BuildHard[num.F64](h), Frame: hard.Axes[num.F64](6, 3)}
		play.Simulated.Output = make(num.Vec[num.F64], 6)
		for t := range 2 {
			x := num.Axis[num.F64](6, 0).Scale(0.75 * num.F64(t) * play.Family.Tau)
			answer := play.Family.Operator(hard.Axes[num.F64](6, t+1)).Jet(x, h.Order)
			play.Simulated.Exchanges = append(play.Simulated.Exchanges, hard.Exchange[num.F64]{Query: x, Answer: answer})
		}
		actual := play.Replayed()
		actual.Output, play.Actual = actual.Output.Clone(), &actual
		return play
	}
	require.Empty(t, breaches(slices.Concat(TranscriptDeterministic(h, fair()), RandomFrameTranscript(h, fair())), nil))
	for name, entry := range map[string]func(hard.Play[num.F64]) *num.F64{
		"value":      func(p hard.Play[num.F64]) *num.F64 { return &p.Simulated.Exchanges[0].Answer.Value[5] },
		"shift":      func(p hard.Play[num.F64]) *num.F64 { return &p.Simulated.Exchanges[0].Answer.Shift },
		"derivative": func(p hard.Play[num.F64]) *num.F64 { return &p.Simulated.Exchanges[1].Answer.Ridges[0].Derivatives[1] },
		"direction":  func(p hard.Play[num.F64]) *num.F64 { return &p.Simulated.Exchanges[1].Answer.Ridges[0].Out[4] },
		"output":     func(p hard.Play[num.F64]) *num.F64 { return &p.Actual.Output[0] },
	} {
		play := fair()
		*entry(play) = num.F64(math.Nextafter(entry(play).Float(), 1))
		assert.NotEmpty(t, breaches(TranscriptDeterministic(h, play), nil), name)
		assert.NotEmpty(t, breaches(RandomFrameTranscript(h, play), nil), name)
	}

	cheat := fair()
	copy(cheat.Simulated.Output, cheat.Family.Zero().Scale(0.999))
	cheat.Actual.Output = cheat.Simulated.Output
	assert.False(t, StaysHidden(h, cheat))
	assert.Len(t, breaches(TranscriptDeterministic(h, cheat), nil), 1)
	assert.Len(t, breaches(TranscriptResidual(h, cheat), nil), 1)
	assert.Len(t, breaches(LowerBoundQueries(h, cheat), nil), 2)
}

func TestFalseAlarmRateAndPowerOfTheProbabilityTest(t *testing.T) {
	const trials = 1000
	// alarmRate sums the binomial law over the counts that the test rejects.
	alarmRate := func(delta, rate float64) (sum float64) {
		logMass := trials * math.Log(rate)
		for k := trials; len(breaches(RandomFrameProbability(delta, k, trials), nil)) > 0; k-- {
			sum += math.Exp(logMass)
			logMass += math.Log(float64(k) / float64(trials-k+1) * (1 - rate) / rate)
		}
		return sum
	}
	for _, delta := range []float64{0.01, 0.25, 0.9} {
		assert.LessOrEqual(t, alarmRate(delta, delta), falseAlarmRate)
		assert.Greater(t, alarmRate(delta, delta), falseAlarmRate/20)
	}
	assert.Greater(t, alarmRate(0.25, 0.42), 0.99)
	assert.Empty(t, breaches(RandomFrameProbability(0.25, 0, trials), nil))
}
