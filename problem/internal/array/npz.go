package array

import (
	"archive/zip"
	"bytes"
	"io"
	"maps"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/vicheck/vicheck/problem/internal/fault"
	"github.com/vicheck/vicheck/problem/internal/limit"
	"github.com/vicheck/vicheck/problem/internal/source"
)

// An archive is an .npz file: a zip of .npy files, as numpy.savez and
// scipy.sparse.save_npz write it.
type archive struct {
	*source.Source
	members map[string]*zip.File
}

func openNpz(s *source.Source, data []byte) archive {
	r, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		s.FailFile("the .npz file is damaged or cut short (%v)", err)
	}
	z, size := archive{s, map[string]*zip.File{}}, uint64(0)
	for _, member := range r.File {
		// archive/zip stops a member that goes on past the size declared here.
		size += min(member.UncompressedSize64, limit.FileBytes+1)
		if name, ok := strings.CutSuffix(member.Name, ".npy"); ok {
			z.members[name] = member
		}
	}
	s.CheckSwelling(len(data), size)
	if len(z.members) == 0 {
		s.FailFile("the zip archive holds no NumPy arrays; save a spreadsheet as CSV")
	}
	return z
}

func (z archive) keys() []string { return slices.Sorted(maps.Keys(z.members)) }

func (z archive) isSparse() bool { return z.members["format"] != nil && z.members["shape"] != nil }

func (z archive) array(key string) *Array {
	switch keys := z.keys(); {
	case key == "" && z.isSparse():
		return z.sparse()
	case key == "" && len(keys) == 1:
		key = keys[0]
	case z.members[key] == nil:
		z.FailFile(`the .npz file holds the arrays %s; choose one with "key", as in {"file": …, "key": %s}`,
			fault.Quote(strings.Join(keys, ", ")), fault.Quote(keys[0]))
	}
	return z.ndarray(key).array()
}

// NpzAnswer reads the array x of an .npz file, or its only one. If the array y is a vector it returns that too, since
// it may be a game's second strategy.
func NpzAnswer(s *source.Source, data []byte) (x, y []*big.Rat) {
	z := openNpz(s, data)
	keys := z.keys()
	switch {
	case z.isSparse():
		return z.sparse().Point(s), nil
	case len(keys) == 1:
		return z.ndarray(keys[0]).point(), nil
	case z.members["x"] == nil:
		s.FailFile("the .npz file holds the arrays %s; call the point x, as in savez(file, x=x)",
			fault.Quote(strings.Join(keys, ", ")))
	}
	x = z.ndarray("x").point()
	_ = s.Try(func() { y = z.ndarray("y").point() })
	ignored := slices.DeleteFunc(keys, func(key string) bool { return key == "x" || key == "y" && y != nil })
	if len(ignored) > 0 {
		s.Warn(0, "the point is the array x, in its own order; the arrays %s are ignored",
			fault.Quote(strings.Join(ignored, ", ")))
	}
	return x, y
}

func (z archive) content(key string) []byte {
	member := z.members[key]
	if member == nil {
		z.FailFile("the sparse matrix is damaged: it has no %q", key)
	}
	z.SpendBytes(int(member.UncompressedSize64))
	content := bytes.NewBuffer(make([]byte, 0, member.UncompressedSize64+bytes.MinRead))
	r, err := member.Open()
	if err == nil {
		_, err = io.Copy(content, r)
	}
	if err != nil {
		z.FailFile("the .npz file is damaged or cut short (%v)", err)
	}
	return content.Bytes()
}

func (z archive) ndarray(key string) ndarray { return readNpy(z.Source, z.content(key)) }

// format returns SciPy's name for the layout, which it stores as bytes or as UTF-32.
func (z archive) format() string {
	_, body, _ := cutHeader(z.content("format")) // a damaged one gives an unknown layout
	return strings.ReplaceAll(string(body), "\x00", "")
}

func (z archive) sparse() *Array {
	shape, data := z.ndarray("shape"), z.ndarray("data")
	rows, columns := 1, shape.index(max(shape.length, 1)-1, math.MaxInt32)
	if shape.length > 2 {
		z.FailFile("the sparse array has %d axes, so it is neither a vector nor a matrix", shape.length)
	} else if shape.length == 2 {
		rows = shape.index(0, math.MaxInt32)
	}
	a := New(z.Source, 0, rows, columns)
	add := func(i, j, k int) {
		value, class := data.number(k)
		a.Add(i, j, value, class)
	}
	switch format := z.format(); format {
	case "csr":
		z.compressed(rows, columns, data.length, add)
	case "csc":
		z.compressed(columns, rows, data.length, func(j, i, k int) { add(i, j, k) })
	case "coo":
		z.coordinates(a, data.length, add)
	case "dia":
		z.diagonals(a, data, add)
	default:
		z.FailFile("SciPy's sparse format %s is not read; save the matrix after .tocsr()", fault.Quote(format))
	}
	return a
}

const mismatch = "the sparse matrix is damaged: it does not have as many indices as values"

// coordinates visits a matrix that lists each entry's place: in the arrays row and col, or in coords, which has a
// line for each axis.
func (z archive) coordinates(a *Array, values int, add func(i, j, k int)) {
	if z.members["coords"] == nil {
		row, column := z.ndarray("row"), z.ndarray("col")
		if row.length != values || column.length != values {
			z.FailFile(mismatch)
		}
		for k := range values {
			add(row.index(k, a.Rows), column.index(k, a.Columns), k)
		}
		return
	}
	coords, axes := z.ndarray("coords"), z.ndarray("shape").length
	if !slices.Equal(coords.shape, []int{axes, values}) {
		z.FailFile(mismatch)
	}
	index := func(axis, k, bound int) int {
		if coords.byColumns {
			return coords.index(k*axes+axis, bound)
		}
		return coords.index(axis*values+k, bound)
	}
	for k := range values {
		if axes == 1 {
			add(0, index(0, k, a.Columns), k)
		} else {
			add(index(0, k, a.Rows), index(1, k, a.Columns), k)
		}
	}
}

// compressed visits a matrix that is stored line by line, its lines being rows or columns.
func (z archive) compressed(lines, width, values int, add func(line, place, k int)) {
	starts, places := z.ndarray("indptr"), z.ndarray("indices")
	if places.length != values {
		z.FailFile(mismatch)
	}
	k := starts.index(0, 1)
	for line := range lines {
		end := starts.index(line+1, values+1)
		if end < k || starts.length != lines+1 {
			z.FailFile("the sparse matrix is damaged: its indptr does not fit its shape")
		}
		for ; k < end; k++ {
			add(line, places.index(k, width), k)
		}
	}
}

// diagonals visits what scipy.sparse.diags and eye make: data[d, j] stands in column
// j of the diagonal offsets[d].
func (z archive) diagonals(a *Array, data ndarray, add func(i, j, k int)) {
	offsets := z.ndarray("offsets")
	if len(data.shape) != 2 || data.shape[0] != offsets.length || offsets.kind != 'i' {
		z.FailFile("the sparse matrix is damaged: its diagonals do not fit their offsets")
	}
	for k := range data.length {
		d, j := k/data.shape[1], k%data.shape[1]
		if data.byColumns {
			d, j = k%data.shape[0], k/data.shape[0]
		}
		if i := j - int(int64(offsets.bits(d))); 0 <= i && i < a.Rows && j < a.Columns {
			add(i, j, k)
		}
	}
}
