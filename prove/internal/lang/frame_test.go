package lang

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/prove/internal/program"
)

func TestAnOpenLoopRunsEachOfItsStepsOnceAndInOrder(t *testing.T) {
	const lines = "param n = 2..; point x[0]; for t in 0..n: x[t+1] = 2*x[t]; show |x[n+1]|^2 <= 0"
	for _, steps := range []string{"n-2 n-1 n", "n n-1 n-2", "n n-2 n-1 n", "n-1 n+1 n-2 n"} {
		o := conclusionAt(t, lines, strings.Fields(steps)...)
		assert.Equal(t, "64*x[n - 2]·x[n - 2] <= 0", goalAsText(o.Model), steps)
	}
}

func TestALongLoopIsOpenOnlyOnceACutHasPinnedAnInteger(t *testing.T) {
	const start = "param n = 0..; param γ in [0, 1]; point x[5]; for t in 5..%d: x[t+1] = x[t]; show |x[17]|^2 <= 0"
	const inFull, open = "x[5]·x[5] <= 0", "x[17]·x[17] <= 0"
	integer, real := Cut{"n", Equal, "3"}, Cut{"γ", Equal, "1"}
	for _, c := range []struct {
		last int
		cuts []Cut
		want string
	}{
		{17, nil, inFull}, {17, []Cut{real}, inFull}, {16, []Cut{integer}, inFull},
		{17, []Cut{integer}, open}, {17, []Cut{integer, real}, open},
	} {
		o := obligationOf(t, fmt.Sprintf(start, c.last), theConclusion, View{Cuts: c.cuts})
		assert.Equal(t, c.want, goalAsText(o.Model), c)
	}
}

func TestAnIndexOutsideALoopIsNoStepOfIt(t *testing.T) {
	theorem := theoremAsWritten(t, "param n = 1..; for t in 0..n: c[t] = 1/((t + 1)*(t - 2)); show 0 <= 0")
	_, err := theorem.Run(Goal{Kind: Defined}, View{Cuts: []Cut{{"index1", Equal, "-1"}}})
	require.NoError(t, err)
	_, err = theorem.Run(Goal{Kind: Defined}, View{Cuts: []Cut{{"index1", Equal, "2"}}})
	require.ErrorContains(t, err, "division by zero")
}

func TestANumberIsComputedThroughTwelveLines(t *testing.T) {
	through := func(count int) string {
		lines := "param n = 1..; for t in 0..n: c1[t] = t"
		for k := 2; k <= count; k++ {
			lines += fmt.Sprintf("; for t in 0..n: c%d[t] = c%d[t] + 1", k, k-1)
		}
		return lines + fmt.Sprintf("; show c%d[0] <= c%[1]d[n]", count)
	}
	require.Equal(t, "11 <= n + 11", goalAsText(conclusionAt(t, through(12)).Model))
	requireFault(t, firstFault(t, through(13)), Unsupported, "no one line gives the number c1[0] a formula", "")
}

func TestAnOpenSumIsWrittenOutOnlyIfItIsShortOrAtTheSteps(t *testing.T) {
	for _, c := range []struct{ sum, steps, want string }{
		{"sum(i in n..n + 11: i)", "", "12*n + 66"},
		{"sum(i in n..n + 12: i)", "", "sum(i in n..n + 12: i)"},
		{"dot(z, sum(i in n..n + 11: z))", "", "12*z·z"},
		{"dot(z, sum(i in n..n + 12: z))", "", "z·sum(i in n..n + 12: z)"},
		{"dot(z, sum(i in n..n + 12: z))", "n+12", "13*z·z"},
		{"dot(z, sum(i in n..n + 2^64: z))", "", "z·sum(i in n..n + 18446744073709551616: z)"},
		{"dot(z, sum(i in n..n - 2^64: z))", "", "0"},
		{"dot(z, sum(t in 0..n: x[t]))", "", "z·sum(i in 0..n: x[i])"},
		{"dot(z, sum(t in 0..n: x[t]))", "n-1", "z·sum(i in 0..n: x[i])"},
		{"dot(z, sum(t in 0..n: F(t*z)))", "n", "z·sum(i in 0..n - 1: F(i*z)) + z·F(n*z)"},
		{"sum(t in 0..n: |x[t]|^2)", "", "sum(i in 0..n: |x[i]|^2)"},
		{"sum(j in 0..0: sum(t in 0..n: j*|z|^2))", "", "sum(i in 0..n: j*|z|^2)"},
		{"sum(i in 0..0: sum(t in 0..n: |x[i + t]|^2))", "", "sum(t in 0..n: |x[i + t]|^2)"},
	} {
		o := conclusionAt(t, freeIterates+"operator F: monotone; show 0 <= "+c.sum, strings.Fields(c.steps)...)
		assert.Equal(t, "0 <= "+c.want, goalAsText(o.Model), c)
	}
}

func TestAnOpenMinimumIsAtMostItsTermsAtTheSteps(t *testing.T) {
	const least = "the vector of min(i in 0..n: r[i])"
	const lines = freeIterates + "r[0] = 3; for t in 1..n: r[t] = 2*|x[t]|; show min(t in 0..n: r[t]) <= 1"
	o := conclusionAt(t, lines, "0", "n")
	require.Equal(t, least+"·"+least+" <= 1", goalAsText(o.Model))
	require.Len(t, o.Assumptions, 2)
	require.Equal(t, "-"+least+"·"+least+" + (9)", multipliedOut(o.Model, o.Assumptions[0].Form))
	require.Equal(t, "4*x[n]·x[n] - "+least+"·"+least, multipliedOut(o.Model, o.Assumptions[1].Form))
}

// The least of some numbers may be negative, so it is no norm.
func TestAnOpenMinimumOfNumbersIsAScalar(t *testing.T) {
	o := conclusionAt(t, "param n = 1..; show min(i in 0..n: i - 5) <= -1", "0")
	require.Equal(t, "min(i in 0..n: i - 5) <= -1", goalAsText(o.Model))
	require.Equal(t, "-min(i in 0..n: i - 5) + (-5)", multipliedOut(o.Model, o.Assumptions[0].Form))
}

func TestAnOutlineHasTheOuterOpenLoopsAndTheIndicesLeftUnknown(t *testing.T) {
	o := conclusionAt(t, freeIterates+"for t in 1..n: for j in 0..t: assume |z| <= 1; "+
		"for t in 2..n: invariant 0 <= 0; show dot(x[n - 1], sum(i in 0..2*n: z)) <= 0", "n")
	require.Equal(t, "[{0 n} {1 n}] [n - 1 2*n]", fmt.Sprint(o.Outline.Loops, o.Outline.Indices))
}

func TestAProbeIsEvaluatedAtItsStep(t *testing.T) {
	o := obligationOf(t, freeIterates+"show 0 <= 0", theConclusion, View{Probes: []Probe{{"t*z", "t", "n + 1"}}})
	require.Len(t, o.Probed, 1)
	require.Equal(t, "(n + 1)*z", Combination(o.Probed[0].Vector, o.Vectors))
}

func TestAViewHasAtMostThirtyTwoSteps(t *testing.T) {
	theorem := theoremAsWritten(t, freeIterates+"show 0 <= 0")
	_, err := theorem.Run(theConclusion, View{Steps: slices.Repeat([]string{"n"}, 32)})
	require.NoError(t, err)
	_, err = theorem.Run(theConclusion, View{Steps: slices.Repeat([]string{"n"}, 33)})
	require.EqualError(t, err, "c: the proof has more than 32 steps")
}

func TestATheoremAtAPointIsTheRunInFull(t *testing.T) {
	theorem := theoremAsWritten(t, "param n = 1..; param k = 2; param γ in (0, 1]; assume γ <= n/4; point x[0]; "+
		"for t in 1..n: x[t] = x[t-1] + γ*k*x[0]; show |x[n]| + 0 <= |x[0]|")
	at := func(n int, γ program.Number) []Setting {
		return []Setting{{Name: "γ", Value: γ}, {Name: "n", Value: program.Whole(n)}}
	}
	instance, err := theorem.At(at(20, program.Half), Exactly)
	require.NoError(t, err)
	require.Equal(t, "[20 2 1/2]", fmt.Sprint(instance.Settings))
	require.Equal(t, []string{"0 = -1/21*|x[20]| + |x[0]|"}, relationsAsText(t, instance.Model))

	_, err = theorem.At(at(20, program.Half)[:1], Exactly)
	require.EqualError(t, err, "c: the parameter n has no value")
	for _, outside := range [][]Setting{at(0, program.Half), at(20, program.Number{}), at(1, program.Half)} {
		_, err = theorem.At(outside, Exactly)
		requireFault(t, err, Empty, "no value of the parameters meets this", fmt.Sprint(outside))
	}
	// Rounding may break a condition that is true, so with rounded constants it stays a hypothesis.
	_, err = theorem.At(at(1, program.Half), Rounded)
	require.NoError(t, err)
}
