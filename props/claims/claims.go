// Package claims is the registry of the paper's claims. The command line, the
// tests, the reports and the manual's claims page all derive from it.
package claims

import (
	"slices"

	"github.com/vicheck/vicheck/props"
)

// All returns every claim, in the paper's order.
func All() []props.Claim {
	return slices.Concat(
		classClaims(),
		modelClaims(),
		halvingClaims(), baseSolverClaims(), restartClaims(),
		firstDifferenceClaims(), secondEnergyClaims(), resolventClaims(), inexactClaims(),
		halpernRunClaims(), boostClaims(), mainAlgorithmClaims(),
		gateClaims(), hardClaims(), slabClaims(),
		resistingClaims(), sphereClaims(), randomFrameClaims(), completionClaims(),
		appendixClaims(),
	)
}
