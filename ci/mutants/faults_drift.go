package main

// driftMutants change the numbers but stay far inside the paper's bounds. They are
// for the baseline to catch.
var driftMutants = []mutant{
	{name: "drift/resolvent-shift", fault: "an affine resolvent is damped by a further thousandth",
		file: "instance/resolvent.go", claims: "orbit firstdiff second-energy/block",
		old: "one.Add(num.Of[T](f.Shift))", new: "one.Add(num.Of[T](f.Shift + 1e-3))"},
	{name: "drift/threshold-wider", fault: "soft thresholds are a millionth wider",
		file: "instance/mapbuild.go", claims: "orbit firstdiff second-energy/block",
		old: "num.VecOf[T](thresholds),", new: "num.VecOf[T](thresholds).Scale(num.Of[T](1.000001)),"},
	{name: "drift/extra-monotonicity", fault: "a term gets 1% more of what makes it monotone",
		file: "instance/term.go", claims: "class/monotone recovery correction",
		old: "Scale(t.Balance/2)", new: "Scale(t.Balance*0.505)"},
	{name: "drift/timid-extragradient", fault: "extragradient takes steps of half the length",
		file: "impl/solver/extragradient.go", claims: "transcript",
		old: "sought*safe", new: "sought*safe/2"},
}
