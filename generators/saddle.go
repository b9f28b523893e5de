package generators

import "github.com/vicheck/vicheck/instance"

// Saddle draws a convex–concave function of up to 16 variables a side. It can
// go without [instance.Monotonicity].
func Saddle(s Source) instance.Saddle {
	u := setting{length: Unit(s.In("length")), force: Unit(s.In("force"))}
	saddle := instance.Saddle{Min: u.player(s.In("min")), Max: u.player(s.In("max"))}
	for i := range saddle.Min.In {
		saddle.Coupling = append(saddle.Coupling, scaled(u.slope(), s.At(i).Vector("coupling", len(saddle.Max.In))))
	}
	return saddle
}

func (u setting) player(s Source) instance.Player {
	u.dim = s.Size("dimension", 1, 16)
	p := instance.Player{
		Domain: Domain(s.In("domain"), u.dim, u.length),
		Slope:  scaled(u.force, s.Vector("slope", u.dim)),
		Weight: u.force * u.length * s.Real("weight", 0, 2, 0),
		In:     u.direction(s, "in"),
		Degree: 2 * s.Count("half degree", 1, 3),
	}
	if s.Drops(instance.Monotonicity) {
		p.Weight = -p.Weight
	}
	return p
}
