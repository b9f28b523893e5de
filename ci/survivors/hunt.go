package main

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/binary"
	"math"
	"slices"
	"time"
)

// A fate is what has become of a mutant so far.
type fate string

const (
	killed    fate = "killed"    // a test failed or panicked
	endless   fate = "endless"   // a test met the limit on time or memory
	survived  fate = "survived"  // every test that reaches it passed
	unreached fate = "unreached" // it behaves like the true code in every test
	open      fate = "open"      // some test that reaches it has not been run
)

var fates = []fate{killed, endless, survived, unreached, open}

func (f fate) isDeath() bool { return f == killed || f == endless }

// A hunt runs tests against mutants.
type hunt struct {
	bench
	tests []*test
	// patience is the CPU time that the tests of one mutant may take in all. The rest stay for a later hunt.
	patience time.Duration
	kills    map[ground]int
}

// A ground is a function and a test that has killed there.
type ground struct{ file, function, test string }

// lot gives each mutant a fixed place in [0, 1], so that the first mutants in that order are a random sample.
func lot(m mutant) float64 {
	sum := sha256.Sum256([]byte(m.name()))
	return float64(binary.BigEndian.Uint64(sum[:])) / math.MaxUint64
}

func (h *hunt) all(ctx context.Context, mutants []mutant) error {
	h.kills = make(map[ground]int)
	for _, m := range mutants {
		h.credit(m)
	}
	byLot := func(a, b mutant) int { return cmp.Compare(lot(a), lot(b)) }
	for _, m := range slices.SortedFunc(slices.Values(mutants), byLot) {
		if h.fate(m) != open {
			continue
		}
		if err := h.one(ctx, m); err != nil {
			return err
		}
		h.credit(m)
	}
	return nil
}

func (h *hunt) credit(m mutant) {
	if killer, ok := h.journal.killer(m.key()); ok {
		h.kills[ground{m.file, m.function, killer.Test}]++
	}
}

// one tries the cheapest tests first. A test counts as cheaper if it has killed mutants of the same function.
func (h *hunt) one(ctx context.Context, m mutant) error {
	price := func(t *test) time.Duration {
		return t.cost / time.Duration(1+2*h.kills[ground{m.file, m.function, t.String()}])
	}
	key, left := m.key(), h.patience
	for _, t := range h.tests {
		left -= h.journal.run(key, t).Cost
	}
	processes := make(map[string]*process)
	byPrice := func(a, b *test) int { return cmp.Compare(price(a), price(b)) }
	for _, t := range slices.SortedStableFunc(slices.Values(h.waiting(m)), byPrice) {
		if price(t) > left {
			break
		}
		if processes[t.folder] == nil {
			p, err := h.start(ctx, t.folder, m.id)
			if err != nil {
				return err
			}
			defer p.stop()
			processes[t.folder] = p
		}
		outcome, err := h.try(ctx, processes[t.folder], key, t, slowdown*t.cost+grace)
		if outcome != passed || err != nil {
			return err
		}
		left -= h.journal.run(key, t).Cost
	}
	return nil
}

// waiting returns the tests that reach m and have not met it.
func (h *hunt) waiting(m mutant) (tests []*test) {
	key := m.key()
	for _, t := range h.tests {
		if t.reaches[m.id] && h.journal.run(key, t).Result == notRun {
			tests = append(tests, t)
		}
	}
	return tests
}

func (h *hunt) fate(m mutant) fate {
	killer, isDead := h.journal.killer(m.key())
	switch {
	case isDead && killer.Result == stopped:
		return endless
	case isDead:
		return killed
	case len(h.waiting(m)) > 0:
		return open
	case len(h.journal.entries[m.key()]) > 0:
		return survived
	}
	return unreached
}
