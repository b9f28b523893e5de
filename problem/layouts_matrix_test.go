package problem

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"maps"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/vicheck/vicheck/internal/system/lists"
	"github.com/vicheck/vicheck/problem/internal/array"
	"github.com/vicheck/vicheck/problem/internal/source"
)

// The tests of layouts draw a value, write it in each way that a format allows with writers of their own, and read it
// back. Then they spoil the file: it must be refused, or read as something else.

// drawNumber gives eighths, which every layout prints exactly. Many are zero.
func drawNumber(t *rapid.T) float64 {
	if rapid.IntRange(0, 3).Draw(t, "zero") == 3 {
		return 0
	}
	return float64(rapid.IntRange(-400, 400).Draw(t, "eighths")) / 8
}

func drawVector(t *rapid.T, n int) []float64 {
	return lists.Map(make([]float64, n), func(float64) float64 { return drawNumber(t) })
}

func drawMatrix(t *rapid.T, rows, columns int) [][]float64 {
	return lists.Map(make([]int, rows), func(int) []float64 { return drawVector(t, columns) })
}

// mirrored makes a square matrix symmetric (sign 1) or skew-symmetric (sign −1), in place.
func mirrored(m [][]float64, sign float64) [][]float64 {
	for i := range m {
		for j := range i {
			m[j][i] = sign*m[i][j] + 0
		}
		m[i][i] *= (1 + sign) / 2
	}
	return m
}

func oneOf[T any](t *rapid.T, choices ...T) T { return rapid.SampledFrom(choices).Draw(t, "choice") }

func decimal(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

func joined(vector []float64, separator string) string {
	return strings.Join(lists.Map(vector, decimal), separator)
}

func exactFloats(vector []float64) string {
	return exact(lists.Map(vector, func(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }))
}

func exactMatrix(m [][]float64) string { return strings.Join(lists.Map(m, exactFloats), "; ") }

func transposed(m [][]float64) [][]float64 {
	columns := make([][]float64, len(m[0]))
	for j := range columns {
		columns[j] = lists.Map(m, func(row []float64) float64 { return row[j] })
	}
	return columns
}

// triplets lists the entries that are not zero, row by row.
func triplets(m [][]float64) (rows, columns []int32, values []float64) {
	for i, row := range m {
		for j, x := range row {
			if x != 0 {
				rows, columns, values = append(rows, int32(i)), append(columns, int32(j)), append(values, x)
			}
		}
	}
	return rows, columns, values
}

// drawNpy writes the header as any writer of the format might.
func drawNpy(t *rapid.T, shape []int, byColumns bool, values []float64) string {
	dtype := oneOf(t, "<f8", ">f8", "<f4")
	extents := strings.Join(lists.Map(shape, strconv.Itoa), oneOf(t, ", ", ",", "L, "))
	if len(shape) == 1 || oneOf(t, false, true) {
		extents += ","
	}
	order := map[bool]string{false: "False", true: "True"}[byColumns]
	entries := rapid.Permutation([]string{"'descr': '" + dtype + "'", "'fortran_order':" + order,
		"'shape' : (" + extents + ")"}).Draw(t, "keys")
	header := "{" + strings.Join(entries, oneOf(t, ", ", ",")) + oneOf(t, "}", ", }", " }") + "  \n"
	header = strings.ReplaceAll(header, "'", oneOf(t, "'", `"`))
	data := binary.LittleEndian.AppendUint16([]byte(source.NpyMagic+"\x01\x00"), uint16(len(header)))
	data = append(data, header...)
	switch dtype {
	case "<f8":
		data, _ = binary.Append(data, binary.LittleEndian, values)
	case ">f8":
		data, _ = binary.Append(data, binary.BigEndian, values)
	default:
		data, _ = binary.Append(data, binary.LittleEndian, lists.Map(values, func(x float64) float32 {
			return float32(x)
		}))
	}
	return string(data)
}

func zipped(method uint16, arrays map[string]string) string {
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	for _, key := range slices.Sorted(maps.Keys(arrays)) {
		member, _ := w.CreateHeader(&zip.FileHeader{Name: key + ".npy", Method: method})
		_, _ = io.WriteString(member, arrays[key])
	}
	_ = w.Close()
	return packed.String()
}

func npyList[T float64 | int32](dtype string, values []T) string {
	return npyFile(1, dtype, fmt.Sprintf("(%d,)", len(values)), values...)
}

// sparseLayouts are the arrays of SciPy's files.
func sparseLayouts(m [][]float64) map[string]map[string]string {
	compressed := func(m [][]float64) map[string]string {
		lines, places, values := triplets(m)
		starts := make([]int32, len(m)+1)
		for i := range starts {
			start, _ := slices.BinarySearch(lines, int32(i))
			starts[i] = int32(start)
		}
		return map[string]string{"indptr": npyList("<i4", starts), "indices": npyList("<i4", places),
			"data": npyList("<f8", values)}
	}
	rows, columns, values := triplets(m)
	height, width := len(m), len(m[0])
	var offsets, paired []int32
	for k := range rows {
		paired = append(paired, rows[k], columns[k])
	}
	var diagonals []float64
	for offset := 1 - height; offset < width; offset++ {
		offsets = append(offsets, int32(offset))
		for j := range width {
			diagonals = append(diagonals, 9) // padding, unless it lies inside the matrix
			if i := j - offset; 0 <= i && i < height {
				diagonals[len(diagonals)-1] = m[i][j]
			}
		}
	}
	data, coords := npyList("<f8", values), fmt.Sprintf("(2, %d)", len(values))
	layouts := map[string]map[string]string{
		"csr": compressed(m), "csc": compressed(transposed(m)),
		"coo":         {"row": npyList("<i4", rows), "col": npyList("<i4", columns), "data": data},
		"coo, coords": {"coords": npyFile(1, "<i4", coords, slices.Concat(rows, columns)...), "data": data},
		"coo, by column": {"coords": strings.Replace(npyFile(1, "<i4", coords, paired...), "False", "True ", 1),
			"data": data},
		"dia": {"offsets": npyList("<i4", offsets),
			"data": npyFile(1, "<f8", fmt.Sprintf("(%d, %d)", len(offsets), width), diagonals...)},
	}
	for name, arrays := range layouts {
		arrays["format"], arrays["shape"] = npyFile(1, "|S3", "()", []byte(name[:3])...),
			npyList("<i4", []int32{int32(height), int32(width)})
	}
	return layouts
}

// marketLayouts writes the whole matrix, or the part that its symmetry needs.
func marketLayouts(m [][]float64, symmetry string) (dense, coordinate string) {
	var entries string
	for j := range m[0] {
		for i := range m {
			if symmetry == "symmetric" && i < j || symmetry == "skew-symmetric" && i <= j {
				continue
			}
			dense += fmt.Sprintf("%.16e\n", m[i][j])
			if m[i][j] != 0 {
				entries += fmt.Sprintf("%d %d %v\n", i+1, j+1, m[i][j])
			}
		}
	}
	const banner = "%%%%MatrixMarket matrix %s real %s\n%%\n%d %d"
	return fmt.Sprintf(banner+"\n%s", "array", symmetry, len(m), len(m[0]), dense),
		fmt.Sprintf(banner+" %d\n%s", "coordinate", symmetry, len(m), len(m[0]), strings.Count(entries, "\n"), entries)
}

func drawTable(t *rapid.T, m [][]float64) string {
	separator, hasHeader, hasLabels := oneOf(t, ",", ";", "\t", " "), oneOf(t, false, true), oneOf(t, false, true)
	lines := lists.Map(m, func(row []float64) string { return joined(row, separator) })
	if hasHeader {
		lines = slices.Insert(lines, 0, strings.Repeat(separator+"name", len(m[0]))[1:])
	}
	if hasLabels {
		lines = lists.Map(lines, func(line string) string { return "label" + separator + line })
	}
	text := strings.Join(lines, oneOf(t, "\n", "\r\n"))
	if separator == ";" && len(m[0]) > 1 {
		text = strings.ReplaceAll(text, ".", ",")
	}
	return text
}

func readArray(content string, options array.Options) (matrix string, warnings []string, err error) {
	s := source.New("m")
	matrix, err = catch(func() string { return dense(fromArray(s, array.Read(s, []byte(content), options))) })
	return matrix, s.Warnings, err
}

func TestMatricesInEveryLayout(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		height, width := rapid.IntRange(1, 4).Draw(t, "rows"), rapid.IntRange(1, 4).Draw(t, "columns")
		m, symmetry := drawMatrix(t, height, width), oneOf(t, "general", "symmetric", "skew-symmetric")
		if symmetry != "general" {
			width = height
			m = mirrored(drawMatrix(t, height, width),
				map[string]float64{"symmetric": 1, "skew-symmetric": -1}[symmetry])
		}
		byRows := drawNpy(t, []int{height, width}, false, slices.Concat(m...))
		byColumns := drawNpy(t, []int{height, width}, true, slices.Concat(transposed(m)...))
		marketDense, marketSparse := marketLayouts(m, symmetry)
		files := []string{byRows, byColumns, zipped(zip.Store, map[string]string{"m": byRows}), marketDense,
			marketSparse, drawTable(t, m)}
		spoilt := []string{byRows[:len(byRows)-4], byColumns + "12345678", withoutLastLine(marketDense),
			withoutLastLine(marketSparse), marketDense + "1\n"}
		for _, arrays := range sparseLayouts(m) {
			files = append(files, zipped(zip.Store, arrays))
			if _, _, values := triplets(m); len(values) > 0 {
				arrays["data"] = npyList("<f8", values[1:])
				spoilt = append(spoilt, zipped(zip.Store, arrays))
			}
		}
		for _, content := range files {
			got, _, err := readArray(content, array.Options{})
			require.NoError(t, err, "%q", content)
			require.Equal(t, exactMatrix(m), got, "%q", content)
		}
		for _, content := range spoilt {
			_, _, err := readArray(content, array.Options{})
			require.Error(t, err, "%q", content)
		}
		if table := drawTable(t, m); height > 1 && width > 1 {
			_, _, err := readArray(table[:strings.LastIndexAny(strings.ReplaceAll(table, ",", oneSeparator(table)),
				";\t ")], array.Options{})
			require.Error(t, err, "%q without its last cell", table)
		}
		for _, text := range []string{drawJSONMatrix(t, m), drawJSONMatrix(t, m)} {
			p, err := Parse("p", []byte(withMatrix(text)))
			require.NoError(t, err, text)
			require.Equal(t, exactMatrix(m), dense(p.Operator.(Game).Rows()), text)
		}
	})
}

// oneSeparator is what stands in for a table's commas: a semicolon, unless they are decimal commas.
func oneSeparator(table string) string {
	if strings.Contains(table, ";") {
		return "."
	}
	return ";"
}

func withoutLastLine(text string) string {
	return text[:strings.LastIndexByte(text[:len(text)-1], '\n')+1]
}

func jsonFloats(vector []float64) string { return "[" + joined(vector, ", ") + "]" }

// drawJSONMatrix writes rows, or entries in any order and each in two parts.
func drawJSONMatrix(t *rapid.T, m [][]float64) string {
	if len(m) == 0 || oneOf(t, false, true) {
		return jsonList(m, jsonFloats)
	}
	var entries []string
	rows, columns, values := triplets(m)
	for k, x := range values {
		entries = append(entries, fmt.Sprintf("[%d, %d, %v]", rows[k], columns[k], x-1),
			fmt.Sprintf(`[%d, %d, "2/2"]`, rows[k], columns[k]))
	}
	return fmt.Sprintf(`{"shape": [%d, %d], "entries": [%s]}`, len(m), len(m[0]),
		strings.Join(rapid.Permutation(entries).Draw(t, "entries"), ", "))
}

func TestNpyHeadersAreUnderstoodOrRefused(t *testing.T) {
	clean := npyFile(1, "<f8", "(2, 1)", 1.0, 2)
	for _, edit := range [][2]string{{"False", "Maybe"}, {"(2, 1)", "(2; 1)"}, {"'shape'", "'shapf'"}, {", }", ",,}"},
		{"}", " "}, {"(2, 1), }   ", "(2,1),'a':1}"}} {
		_, _, err := readArray(strings.Replace(clean, edit[0], edit[1], 1), array.Options{})
		assert.ErrorContains(t, err, "header of the .npy file is damaged", edit)
	}
}
