package claims

import "github.com/vicheck/vicheck/props"

func strongSolverClaims() []props.Claim { return nil }
