// Package instance describes domains, monotone operators and maps as plain
// values: they are what generators draw, lemmas take and counterexample files
// store.
//
// A value lists ingredients, such as the vectors of a Gram matrix or the
// mirrors of a rotation, from which a Build function makes the mathematical
// object in the precision asked for. So the object is valid in double-double as
// well as in float64, and rounding in the description breaks no hypothesis.
// Build functions expect a value that its Validate method accepts.
package instance
