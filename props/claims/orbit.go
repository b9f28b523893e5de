package claims

import "github.com/vicheck/vicheck/props"

func orbitClaims() []props.Claim { return nil }
