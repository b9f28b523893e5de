package claims

import "github.com/vicheck/vicheck/props"

func hierarchyClaims() []props.Claim { return nil }
