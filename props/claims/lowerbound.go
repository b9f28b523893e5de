package claims

import (
	"slices"

	"github.com/vicheck/vicheck/props"
)

// lowerBoundClaims are Sections 10 and 11.
func lowerBoundClaims() []props.Claim {
	return slices.Concat(gateClaims(), hardClaims(), slabClaims(), resistingClaims(), sphereClaims(), randomFrameClaims(), completionClaims())
}
