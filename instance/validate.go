package instance

import (
	"fmt"
	"math"
)

const (
	// maxDimension bounds a dimension and the length of any list in a value.
	maxDimension = 256
	// largestNumber keeps the powers that lemmas take of a number in range.
	largestNumber = 1e60
)

// checkNumbers refuses a vector of the wrong length or with a wild entry.
func checkNumbers(name string, length int, x ...float64) error {
	if len(x) != length {
		return fmt.Errorf("%s has %d entries, not %d", name, len(x), length)
	}
	for _, entry := range x {
		if !(math.Abs(entry) <= largestNumber) {
			return fmt.Errorf("%s holds %g; numbers must be at most %g in size", name, entry, largestNumber)
		}
	}
	return nil
}

func checkRows(name string, length int, rows [][]float64) error {
	if len(rows) > maxDimension {
		return fmt.Errorf("%s has %d rows; the limit is %d", name, len(rows), maxDimension)
	}
	for i, row := range rows {
		if len(row) != length {
			return fmt.Errorf("%s[%d] has %d entries, not %d", name, i, len(row), length)
		}
		if err := checkNumbers(name, length, row...); err != nil {
			return err
		}
	}
	return nil
}

func checkNonnegative(name string, x float64) error {
	if x < 0 {
		return fmt.Errorf("%s is %g; it must not be negative", name, x)
	}
	return checkNumbers(name, 1, x)
}

func checkPositive(name string, x float64) error {
	if x < 1/largestNumber {
		return fmt.Errorf("%s is %g; it must be positive, at least %g", name, x, 1/largestNumber)
	}
	return checkNumbers(name, 1, x)
}

// within prefixes err with the field that it was found in.
func within(field string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", field, err)
}
