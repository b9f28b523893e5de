package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/generators"
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/instance"
	"github.com/vicheck/vicheck/props"
)

func TestLieder(t *testing.T) { props.Test(t, lieder) }

func TestRun(t *testing.T) {
	var out strings.Builder
	require.NoError(t, run(t.Context(), &out))
	require.Contains(t, out.String(), "holds on 1000 random cases")
	require.Regexp(t, `a ratio of (1\.0000|0\.99)`, out.String())
	require.Contains(t, out.String(), "Half of the bound is violated")
}

// Short orbits make the bound's sharpness easy to find; a long one does not.
func TestSearchFindsTheBoundSharpAfter25Steps(t *testing.T) {
	claim := props.Define(props.Definition[instance.Orbit]{
		Info:     lieder.Info,
		Generate: func(s generators.Source) instance.Orbit { return generators.Orbit(s, 25, generators.MapOptions{}) },
		Fast:     residual[num.F64], Precise: residual[num.DD],
	})
	report, err := props.Tighten(t.Context(), []props.Claim{claim}, props.TightenOptions{Seed: 1, Effort: 0.2})
	require.NoError(t, err)
	require.Equal(t, props.Holds, report.Status)
	require.InDelta(t, 1, *report.Claims[0].WorstRatio, 0.02)
}
