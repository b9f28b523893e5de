package main

import (
	"github.com/vicheck/vicheck/generators"
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/instance"
	"github.com/vicheck/vicheck/lemmas"
	"github.com/vicheck/vicheck/props"
)

var lieder = props.Define(props.Definition[instance.Orbit]{
	Info: props.Info{
		ID: "lieder/residual", Reference: "Lieder", Constant: 2, Hypotheses: instance.Radius,
		Statement: "Halpern's iteration on a nonexpansive map T = 2P − I has a residual of order 1/t.",
		Formula:   "‖xₜ − T(xₜ)‖ ≤ 2R/(t + 1)",
	},
	Generate: func(s generators.Source) instance.Orbit {
		return generators.Orbit(s, s.Size("steps", 1, 30), generators.MapOptions{})
	},
	Fast: residual[num.F64], Precise: residual[num.DD],
})

func residual[T num.Real[T]](c instance.Orbit) ([]lemmas.Comparison, error) {
	c.Map.Reflected = true // every nonexpansive T is 2P − I for a firm P
	o, err := instance.BuildOrbit[T](c)
	t := c.Steps
	bound := o.Radius.Mul(num.Ratio[T](2, t+1))
	return []lemmas.Comparison{lemmas.AtMost("‖xₜ − T(xₜ)‖ ≤ 2R/(t + 1), for T = 2P − I", o.X[t].Distance(o.Y[t]), bound, 2*o.Drift)}, err
}
