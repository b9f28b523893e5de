package claims

import "github.com/vicheck/vicheck/props"

func classClaims() []props.Claim { return nil }
