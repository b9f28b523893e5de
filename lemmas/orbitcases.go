package lemmas

import (
	"cmp"
	"fmt"

	"github.com/vicheck/vicheck/instance"
)

// LateStep is an orbit whose last step t is at least 2, where cₜ exists.
type LateStep struct{ instance.Orbit }

// Validate reports which hypothesis the case breaks, other than dropped ones.
func (c LateStep) Validate(dropped instance.Hypotheses) error {
	if c.Steps < 2 {
		return fmt.Errorf("steps is %d; it must be at least 2", c.Steps)
	}
	return c.Orbit.Validate(dropped)
}

// Block is the steps t = k, …, ℓ of an orbit, where ℓ is its last.
type Block struct {
	instance.Orbit
	K int `json:"k"`
}

// Validate reports which hypothesis the case breaks, other than dropped ones.
func (c Block) Validate(dropped instance.Hypotheses) error {
	return cmp.Or(c.Orbit.Validate(dropped), validateBlock(c.K, c.Steps))
}

func (c Block) String() string { return c.Orbit.String() + blockString(c.K) }

func validateBlock(k, last int) error {
	if k < 2 || last < k || last/2 >= k {
		return fmt.Errorf("k is %d and steps is %d; a block needs 2 ≤ k ≤ steps ≤ 2k − 1", k, last)
	}
	return nil
}

func blockString(k int) string { return fmt.Sprintf(" ends the block from k = %d", k) }
