package baseline_test

import (
	"context"
	"fmt"
	"log"

	"github.com/vicheck/vicheck/ci/baseline"
)

func ExampleCompare() {
	// The file records one claim, and the list of claims is now empty.
	outcome, err := baseline.Compare(context.Background(), "testdata/format1.json", nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(outcome.Matches, outcome.Differences[0])
	// Output: false {toy/loose missing the claim has disappeared}
}
