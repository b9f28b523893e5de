package problem

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/problem/internal/array"
	"github.com/vicheck/vicheck/problem/internal/source"
)

func checkArrays(t *testing.T, options array.Options, tests map[string]string) {
	for content, want := range tests {
		got, _, err := readArray(content, options)
		assert.NoError(t, err, "%q", content)
		assert.Equal(t, want, got, "%q", content)
	}
}

func TestNpyTypes(t *testing.T) {
	checkArrays(t, array.Options{}, map[string]string{
		npyFile[uint8](1, "|b1", "(2,)", 1, 0):     "1 0",
		npyFile[uint8](1, "|u1", "(2,)", 200, 7):   "200 7",
		npyFile[uint8](1, "|i1", "(2,)", 200, 7):   "-56 7",
		npyFile[int16](1, ">u2", "(2,)", -1, 7):    "65535 7",
		npyFile[int16](1, ">i2", "(2,)", -300, 7):  "-300 7",
		npyFile[int32](2, "<u4", "(2,)", -1, 7):    "4294967295 7",
		npyFile[int64](3, "<i8", "(2,)", -1, 7):    "-1 7",
		npyFile[int64](1, "<u8", "(2,)", -1, 7):    "18446744073709551615 7",
		npyFile[float32](1, "<f4", "(2,)", -.5, 7): "-1/2 7",
		npyFile(1, "<f8", "()", 0.1):               "1/10",
	})
}

// npyWithHeader is a file of version 2 with one entry.
func npyWithHeader(header string) string {
	start := binary.LittleEndian.AppendUint32([]byte(source.NpyMagic+"\x02\x00"), uint32(len(header)))
	return string(start) + header + "\x07"
}

func TestDamagedNpy(t *testing.T) {
	const (
		dtype, order, shape = "'descr': '|u1',", "'fortran_order': False,", "'shape': (1,),"
		header              = "{" + dtype + order + shape + "}"
		damaged             = "header of the .npy file is damaged"
	)
	clean := npyWithHeader(header)
	checkArrays(t, array.Options{}, map[string]string{clean: "7"})
	withShape := func(shape string) string { return npyFile[uint8](1, "|u1", shape) }
	checkBadArrays(t, map[string]string{
		source.NpyMagic: damaged,
		clean[:20]:      damaged,
		zipped(zip.Store, map[string]string{"m": "?" + clean[1:]}): damaged,

		npyFile[uint8](0, "|u1", "(1,)", 7):              damaged,
		npyFile[uint8](4, "|u1", "(1,)", 7):              damaged,
		npyWithHeader(header[1:]):                        damaged,
		npyWithHeader(fmt.Sprintf("%-65536s", header)):   damaged,
		npyWithHeader("{" + order + order + shape + "}"): damaged,
		npyWithHeader("{" + dtype + shape + shape + "}"): damaged,
		npyWithHeader("{" + dtype + order + order + "}"): damaged,
		withShape("(99999999999999999999,)"):             damaged,
		withShape("(50000000,)"):                         "cut short",
		withShape("(4, 4611686018427387904)"):            "limit", // the product overflows to 0
	})
	for _, shape := range []string{"(0,)", "(4, 4611686018427387904)"} {
		_, err := catch(func() []*big.Rat { return array.NpyPoint(source.New("m"), []byte(withShape(shape))) })
		assert.Regexp(t, `\[0\], but a point is one row|passes the limit of 50000000 values`, err)
	}
}

func npyIndices(indices ...int32) string { return npyList("<i4", indices) }

// sparseNpz is a layout of the matrix "1 0 2; 0 3 0" in which some arrays are replaced.
func sparseNpz(layout string, replaced map[string]string) string {
	arrays := sparseLayouts([][]float64{{1, 0, 2}, {0, 3, 0}})[layout]
	maps.Copy(arrays, replaced)
	return zipped(zip.Store, arrays)
}

func TestSparseNpzShapes(t *testing.T) {
	type arrays = map[string]string
	byColumns := strings.Replace(npyFile(1, "<f8", "(2, 3)", 1.0, 9, 3, 9, 9, 2), "False", "True ", 1)
	oneAxis := npyFile[int32](1, "<i4", "(1, 3)", 3, 0, 1)
	wide := npyFile(1, "<f8", "(2, 4)", 1.0, 3, 9, 9, 9, 9, 2, 9)
	checkArrays(t, array.Options{}, map[string]string{
		sparseNpz("dia", arrays{"offsets": npyIndices(0, 2), "data": byColumns}): "1 0 2; 0 3 0",
		sparseNpz("dia", arrays{"offsets": npyIndices(0, 2), "data": wide}):      "1 0 2; 0 3 0",

		sparseNpz("csr", arrays{"shape": npyIndices(4), "indptr": npyIndices(0, 3)}): "1 3 2 0",

		sparseNpz("coo", arrays{"shape": npyIndices(4), "coords": oneAxis}): "2 3 0 1",
	})
}

func TestDamagedSparseNpz(t *testing.T) {
	const badIndex, mismatch, badStarts = "missing or out of range", "as many indices as values", "indptr does not fit"
	const badDiagonals = "diagonals do not fit their offsets"
	for _, test := range []struct{ layout, key, content, want string }{
		{"csr", "shape", npyIndices(), badIndex},
		{"csr", "shape", npyIndices(1, 2, 3), "has 3 axes"},
		{"csr", "indices", npyList("<f8", []float64{0, 0, 0}), badIndex},
		{"csr", "indices", npyIndices(0, 3, 1), badIndex},
		{"csr", "indices", npyIndices(0, -1, 1), badIndex},
		{"csr", "indices", npyIndices(0, 2, 1, 0), mismatch},
		{"csr", "data", npyList("<f8", []float64{9, 1, 2, 3}), mismatch},
		{"csr", "indptr", npyIndices(1, 2, 3), badIndex},
		{"csr", "indptr", npyIndices(0, 2, 4), badIndex},
		{"csr", "indptr", npyIndices(0, 3, 2), badStarts},
		{"csr", "indptr", npyIndices(0, 1, 2, 3), badStarts},
		{"csr", "indptr", npyIndices(0, 3), badStarts},
		{"coo", "row", npyIndices(0, 0, 1, 1), mismatch},
		{"coo", "col", npyIndices(0, 2, 1, 1), mismatch},
		{"dia", "offsets", npyIndices(-1, 0, 1, 2, 3), badDiagonals},
		{"dia", "offsets", npyFile[uint8](1, "|u1", "(4,)", 0, 1, 2, 3), badDiagonals},
		{"dia", "data", npyList("<f8", []float64{1, 2, 3, 4}), badDiagonals},
		{"dia", "data", npyFile(1, "<f8", "(4, 1, 1)", 1.0, 2, 3, 4), badDiagonals},
	} {
		_, _, err := readArray(sparseNpz(test.layout, map[string]string{test.key: test.content}), array.Options{})
		assert.ErrorContains(t, err, test.want, "%q", test)
	}
}

func TestNpzMembers(t *testing.T) {
	only := func(key string) string { return zipped(zip.Store, map[string]string{key: npyIndices('a', 7)}) }
	checkArrays(t, array.Options{}, map[string]string{only("shape"): "97 7", only("format"): "97 7"})
	checkArrays(t, array.Options{Key: "data"}, map[string]string{sparseNpz("csr", nil): "1 2 3"})
	for content, want := range map[string]string{only("m"): `choose one with "key"`, npyIndices(1): "not an .npz"} {
		_, _, err := readArray(content, array.Options{Key: "other"})
		assert.ErrorContains(t, err, want)
	}

	const unknownMethod = 99
	var unreadable bytes.Buffer
	archive := zip.NewWriter(&unreadable)
	_, err := archive.CreateRaw(&zip.FileHeader{Name: "m.npy", Method: unknownMethod})
	require.NoError(t, errors.Join(err, archive.Close()))
	checkBadArrays(t, map[string]string{
		unreadable.String(): "the .npz file is damaged",
		strings.Replace(only("m"), "a\x00\x00", "b\x00\x00", 1): "checksum",
		strings.ReplaceAll(only("m"), ".npy", ".xml"):           "holds no NumPy arrays",
	})
}

func TestNpzAnswerNamesWhatItIgnores(t *testing.T) {
	x, y, matrix := npyIndices(1, 2), npyIndices(3), npyFile[int32](1, "<i4", "(2, 2)", 1, 2, 3, 4)
	for _, test := range []struct {
		arrays         map[string]string
		wantY, ignored string
	}{
		{map[string]string{"x": x, "y": y}, "3", ""},
		{map[string]string{"x": x, "y": y, "z": y}, "3", "z"},
		{map[string]string{"x": x, "y": matrix}, "", "y"},
	} {
		s := source.New("m")
		gotX, gotY := array.NpzAnswer(s, []byte(zipped(zip.Store, test.arrays)))
		assert.Equal(t, []string{"1 2", test.wantY}, []string{exact(gotX), exact(gotY)})
		if test.ignored == "" {
			assert.Empty(t, s.Warnings)
		} else {
			assert.Contains(t, fmt.Sprint(s.Warnings), fmt.Sprintf("the arrays %q are ignored", test.ignored))
		}
	}
}
