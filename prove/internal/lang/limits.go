package lang

// MostBytes is the size of the longest claim file.
const MostBytes = 1 << 20

// The other limits. docs/claim-files.md lists them for users.
const (
	mostNesting    = 100    // of brackets, and of loops
	mostInstances  = 1_000  // in a file
	mostVectors    = 200    // unknown ones, in an instance
	mostHypotheses = 20_000 // in an instance
	mostTerms      = 10_000 // inner products in one scalar
	mostSteps      = 100_000
	mostDigits     = 3_000 // of a numerator or denominator
	mostBits       = mostDigits * 10 / 3
	mostRootDegree = 64
	mostIndex      = 1_000_000_000
	mostVisits     = 20_000_000 // to expressions, in finding the sorts of a file's names

	mostFacts        = 200 // about the parameters of a theorem
	mostUnrolled     = 12  // steps of a loop or a sum that a theorem runs in full, once a cut has fixed its length
	mostOpenNesting  = 2   // of loops and sums with symbolic ends
	mostLeadingTerms = 4   // of a sum of numbers, that bound it from below
	mostFrameSteps   = 32
	mostProofDigits  = 50_000 // of a number in a proof

	// Work counts products of machine words, with a fixed charge for each
	// operation. A million of it takes a few milliseconds.
	mostWork      = 60_000_000 // in a file
	operationWork = 40
	visitWork     = 20     // to an expression, in finding its sort
	rootWork      = 20_000 // of looking for square factors

	roundedDigits = 30 // significant ones, of an irrational constant
	exactly       = 0  // in place of a number of digits
)
