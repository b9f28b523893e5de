package claims

import "github.com/vicheck/vicheck/props"

func appendixClaims() []props.Claim { return nil }
