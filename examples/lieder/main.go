// Lieder states a claim that is not in the paper, Lieder's bound on Halpern's
// iteration, with nothing but the module's public packages. It checks the claim
// on random cases, searches for its worst case, and refutes half of it.
//
//	go run ./examples/lieder
package main

import (
	"context"
	"fmt"
	"io"
	"log"
	"os"

	"github.com/vicheck/vicheck/props"
)

func main() {
	if err := run(context.Background(), os.Stdout); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, out io.Writer) error {
	claims := []props.Claim{lieder}
	checked, err := props.Check(ctx, claims, props.Options{Seed: 1})
	if err != nil {
		return err
	}
	fmt.Fprintf(out, "%s: %s on %d random cases\n", lieder.Formula, checked.Status, checked.Claims[0].Cases)

	searched, err := props.Tighten(ctx, claims, props.TightenOptions{Seed: 1, Effort: 0.1})
	if err != nil {
		return err
	}
	if worst := searched.Claims[0].Worst; worst != nil {
		fmt.Fprintf(out, "\nThe search reaches a ratio of %.4f:\n%s\n", worst.Ratio, worst.Text)
	}

	halved, err := props.Check(ctx, claims, props.Options{Seed: 1, Scale: 0.5})
	if err != nil {
		return err
	}
	if smallest := halved.Claims[0].Smallest; smallest != nil {
		fmt.Fprintf(out, "\nHalf of the bound is %s:\n%s\n", halved.Status, smallest.Text)
	}
	return nil
}
