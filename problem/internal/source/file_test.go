package source

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
)

// A sizelessFile can be read, but not asked for its size.
type sizelessFile struct{ io.ReadCloser }

func (sizelessFile) Stat() (fs.FileInfo, error) { return nil, errors.ErrUnsupported }

func TestReadAll(t *testing.T) {
	for _, r := range []io.Reader{strings.NewReader("1 2"), sizelessFile{io.NopCloser(strings.NewReader("1 2"))}} {
		data, err := ReadAll("f", r)
		assert.NoError(t, err)
		assert.Equal(t, "1 2", string(data))
	}
	_, err := ReadAll("f", io.MultiReader(strings.NewReader("1 2"), iotest.ErrReader(errors.New("it broke"))))
	assert.EqualError(t, err, "cannot read f: it broke")
}

func TestMissingFileIsNamedOnce(t *testing.T) {
	folder := t.TempDir()
	absent := filepath.Join(folder, "absent")
	_, err := ReadFile(absent)
	assert.ErrorIs(t, err, os.ErrNotExist)
	assert.Equal(t, 1, strings.Count(err.Error(), "absent"), err)

	_, err = ReadInside(folder, "absent")
	assert.ErrorIs(t, err, os.ErrNotExist)
	_, err = ReadInside(absent, "m")
	assert.ErrorIs(t, err, os.ErrNotExist)
}
