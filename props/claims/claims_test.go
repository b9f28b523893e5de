package claims

import (
	"testing"

	"github.com/vicheck/vicheck/props"
)

func TestClaims(t *testing.T) { props.Test(t, All()...) }
