package problem

import (
	"archive/zip"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/vicheck/vicheck/problem/internal/array"
	"github.com/vicheck/vicheck/problem/internal/fault"
	"github.com/vicheck/vicheck/problem/internal/limit"
	"github.com/vicheck/vicheck/problem/internal/lpfile"
	"github.com/vicheck/vicheck/problem/internal/model"
	"github.com/vicheck/vicheck/problem/internal/mps"
	"github.com/vicheck/vicheck/problem/internal/source"
)

// The limits are too large to reach in a quick test. So these tests use up most of a limit first, as other files might
// have, and then read a small one.

// attemptAfter reads in a source on which spend has been called.
func attemptAfter(spend, read func(*source.Source)) *fault.Error {
	s := source.New("m")
	spend(s)
	return fault.Attempt(func() { read(s) })
}

func arrayReading(content string) func(*source.Source) {
	return func(s *source.Source) { array.Read(s, []byte(content), array.Options{}) }
}

func modelReading(read func(*source.Source) *model.Model, text string) func(*source.Source) {
	return func(s *source.Source) {
		s.Decode([]byte(text))
		read(s)
	}
}

func TestReadersChargeForWhatTheyHold(t *testing.T) {
	// Each number has a place, and so has each row and column of an array. What is kept is each number that is held
	// in memory, each mirror image of one, and each label. A variable or a row of a programme is kept as three values,
	// and a product of two variables as two more.
	const name = 3
	vector := npyIndices(5, 0, 6)
	for format, test := range map[string]struct {
		read         func(*source.Source)
		places, kept int
	}{
		"CSV":       {arrayReading("up,5,6"), 2 + 1 + 2, 2 + 1},
		"pattern":   {arrayReading(patternMarket + "2 3 1\n1 2"), 1 + 2 + 3, 1},
		"symmetric": {arrayReading(market + "symmetric\n2 2 1\n2 1 5"), 1 + 2 + 2, 1 + 1},
		"npy":       {arrayReading(vector), 3 + 1 + 3, 2},
		"npy point": {func(s *source.Source) { array.NpyPoint(s, []byte(vector)) }, 3 + 3 + 1, 2},
		"LP":        {modelReading(lpfile.Read, "min [ x^2 + x * y ] / 2 st x >= 1 end"), 4, 4 + 2 + 3*name},
		"MPS": {modelReading(mps.Read, "ROWS\n N r\nCOLUMNS\n x r 1\n y r 1\nQUADOBJ\n x y 1\nENDATA"),
			3, 3 + 1 + 3*name},
	} {
		for _, lack := range []int{0, 1} {
			err := attemptAfter(func(s *source.Source) { s.SpendPlaces(limit.Values-test.places+lack, 0) }, test.read)
			assert.Equal(t, lack > 0, err != nil, "%s, places: %v", format, err)
			err = attemptAfter(func(s *source.Source) { s.Keep(s.Room()-test.kept+lack, 0) }, test.read)
			assert.Equal(t, lack > 0, err != nil, "%s, kept: %v", format, err)
		}
	}
}

func TestNumPyFilesAreChargedAsTheyUnfold(t *testing.T) {
	huge := npyList("<f8", []float64{1e300})
	leaveFewDigits := func(s *source.Source) {
		const step = 100
		for range limit.StoredDigits(0)/step - 1 {
			s.SpendDigits(step, 0)
		}
	}
	assert.Regexp(t, "the numbers pass the limit", attemptAfter(leaveFewDigits, arrayReading(huge)))

	npz := zipped(zip.Store, map[string]string{"m": huge})
	leaveOnlyTheArchive := func(s *source.Source) { s.SpendBytes(limit.FileBytes - len(npz)) }
	assert.Regexp(t, "larger than the limit", attemptAfter(leaveOnlyTheArchive, arrayReading(npz)))
}

func TestEmptyCellsOfACompressedTableAreLimited(t *testing.T) {
	const cellsPerValue = 4
	content := swollen("", ",;\t", cellsPerValue*limit.Kept(0)/3, "")
	checkBadArrays(t, map[string]string{content: "m:1:1: the content passes the " + swollenMessage})
}

func TestDimensionsOfArraysAndModelsAreLimited(t *testing.T) {
	for n, fits := range map[int]bool{-1: false, 0: true, limit.Dimension: true, limit.Dimension + 1: false} {
		assert.Equal(t, fits, fault.Attempt(func() { array.New(source.New("m"), 0, n, 1) }) == nil, n)
	}
	for soFar, fits := range map[int]bool{limit.Dimension - 1: true, limit.Dimension: false} {
		b := model.NewBuilder(source.New("m"))
		assert.Equal(t, fits, fault.Attempt(func() { b.CheckCount(soFar, source.Field{}) }) == nil, soFar)
	}
}

func TestZerosOfAnArrayAreNotListed(t *testing.T) {
	assert.Len(t, array.Read(source.New("m"), []byte("0,5,0,inf"), array.Options{}).Entries, 2)
}
