package main

const theoremChecker = "prove/internal/forall/"

// theoremMutants are faults in the checker of theorems and in the goals that the language derives for it. Each could
// give a false "proved" on a region, or for every number of steps.
var theoremMutants = []mutant{
	{name: "theorem/any-sign", fault: "a multiplier's sign need not be visible",
		file: theoremChecker + "identity.go", old: "err == nil && sign == lang.AnySign", new: "false"},
	{name: "theorem/zero-weights", fault: "all the weights may be 0 at some point",
		file: theoremChecker + "identity.go", old: "best != lang.Positive", new: "best == lang.AnySign"},
	{name: "theorem/indefinite-gram", fault: "a Gram matrix need not be semidefinite",
		file: theoremChecker + "identity.go", old: "if hasGram {", new: "if false {"},
	{name: "theorem/side-of-a-cut", fault: "nothing is asked above a cut",
		file: theoremChecker + "forall.go", old: "cut.Below, cut.Equal, cut.Above", new: "cut.Below, cut.Equal"},
	{name: "theorem/divisor-touches-zero", fault: "a divisor that is only non-negative passes",
		file: theoremChecker + "problem.go", old: " || r.Strict && sign != lang.Positive", new: ""},
	{name: "theorem/empty-piece", fault: "any positive number shows that a piece is empty",
		file: theoremChecker + "problem.go", old: "!value.IsZero()", new: "value.Equal(program.MinusOne)"},
	{name: "theorem/no-base", fault: "an induction needs no base",
		file: claimLanguage + "theorem.go", old: "Goal{Base, i}, ", new: ""},
	{name: "theorem/no-converse", fault: "the converse of an identity is the identity's first half again",
		file: claimLanguage + "theorem.go", old: "m.Left, m.Right = []program.Form{m.Right}, m.Left[0]", new: ""},
	{name: "theorem/circular-step", fault: "a step may assume what it proves",
		file: claimLanguage + "invariant.go", old: "k >= goal.Invariant", new: "k > goal.Invariant"},
	{name: "theorem/step-past-the-loop", fault: "a loop is run at a step after its end",
		file: claimLanguage + "frame.go", old: " || !facts.AtMost(step, to)", new: ""},
	{name: "theorem/open-end", fault: "a real parameter above a bound is taken to be 1 above it",
		file: claimLanguage + "region.go", old: "fact.Strict && fact.Value.IsWhole()", new: "fact.Strict"},
	{name: "theorem/index-past-the-end", fault: "an index after the last one counts as defined",
		file: claimLanguage + "extent.go", old: "covered || facts.AtMost(index, last)", new: "true"},
	{name: "theorem/one-unknown-for-two-sums", fault: "sums of different terms share an unknown",
		file: claimLanguage + "fold.go", old: "known.term == term && ", new: ""},
	{name: "theorem/odd-power", fault: "an odd power is taken to be non-negative",
		file: claimLanguage + "reader.go", old: "p.Bit(0) == 0", new: "true"},
}
