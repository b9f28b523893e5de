package claims

import "github.com/vicheck/vicheck/props"

func lowerBoundClaims() []props.Claim { return nil }
