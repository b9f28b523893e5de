package props_test

import (
	"context"
	"fmt"
	"log"

	"github.com/vicheck/vicheck/props"
	"github.com/vicheck/vicheck/props/claims"
)

func ExampleCheck() {
	taylor, err := props.Select(claims.All(), "taylor")
	if err != nil {
		log.Fatal(err)
	}
	report, err := props.Check(context.Background(), taylor, props.Options{Seed: 1, Cases: 100})
	if err != nil {
		log.Fatal(err)
	}
	for _, result := range report.Claims {
		fmt.Println(result.ID, result.Status, result.Cases)
	}
	// Output:
	// taylor/value holds 100
	// taylor/jacobian holds 100
}
