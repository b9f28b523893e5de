package generators_test

import (
	"fmt"

	"github.com/vicheck/vicheck/generators"
	"github.com/vicheck/vicheck/instance"
)

// In a test, call Draw on the generator inside rapid.Check.
func ExampleRapid() {
	cubic := generators.Rapid(func(s generators.Source) instance.VI {
		return generators.VI(s, generators.VIOptions{MinOrder: 3, MaxOrder: 3, Strong: true})
	}, 0)
	vi := cubic.Example(1)
	fmt.Println(vi.Order, vi.Mu > 0, vi.Validate(0))
	// Output: 3 true <nil>
}
