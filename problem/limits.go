package problem

// The limits on input. docs/formats.md lists them for users.
const (
	maxFileBytes = 128 << 20
	maxValues    = 5_000_000 // JSON values in a file
	maxDimension = 100_000
	maxNesting   = 100    // of JSON lists and objects, and of products
	maxKeys      = 10_000 // in one object

	maxDigits      = 10_000      // in one number
	maxExponent    = 10_000      // of ten in a number, and of nested powers in a formula
	maxTotalDigits = 200_000_000 // in a file, counting 1e300 as 301

	maxPointBytes     = 16 << 20 // of a bare point in text
	maxFormulaBytes   = 4 << 20  // in all of an operator's formulas
	maxFormulaNesting = 1_000
	maxOperations     = 1_000_000   // in a Program, derivatives included
	maxConstantBits   = 100_000     // of a constant that a formula computes: 30,000 digits
	maxFoldingWork    = 100_000_000 // the sum of those constants' squared lengths in words
)
