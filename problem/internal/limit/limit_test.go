package limit

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

// The figures are those of docs/formats.md.
func TestLimitsGrowWithTheStoredSize(t *testing.T) {
	for stored, want := range map[int][4]int{
		100:       {64 << 20, 4_000_000, 100_000_000, 5_000_000},
		1_000_000: {200_000_000, 10_000_000, 200_000_000, 10_000_000},
		FileBytes: {512 << 20, 500_000_000, 500_000_000, 500_000_000},
	} {
		assert.Equal(t, want, [4]int{Unpacked(stored), Kept(stored), StoredDigits(stored), LongDigits(stored)}, stored)
	}
}
