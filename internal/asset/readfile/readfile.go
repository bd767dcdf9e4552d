// Package readfile reads files from an fs.FS with a size limit, decodes text
// files, and resolves the references that one file makes to another.
package readfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
)

// ErrTooLarge is wrapped by the error for a file that exceeds the limit.
var ErrTooLarge = errors.New("the file is too large")

// Read returns a regular file of at most limit bytes. Its errors give the cause
// without the name, and wrap fs.ErrNotExist when the file is absent.
func Read(fsys fs.FS, name string, limit int64) ([]byte, error) {
	data, err := readRegularFile(fsys, name, limit)
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return data, err
}

func readRegularFile(fsys fs.FS, name string, limit int64) ([]byte, error) {
	if fsys == nil {
		return nil, errors.New("the fs.FS is nil: pass os.DirFS or an embed.FS")
	}
	if !fs.ValidPath(name) {
		return nil, fmt.Errorf(`%w: a name in an fs.FS is relative, with forward slashes and no "." or ".."`, fs.ErrInvalid)
	}
	// Stat comes first because opening a named pipe would block.
	info, err := fs.Stat(fsys, name)
	switch {
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, errors.New("it is a directory, not a file")
	case !info.Mode().IsRegular():
		return nil, errors.New("it is not a regular file")
	case info.Size() > limit:
		return nil, newTooLargeError(limit)
	}
	file, err := fsys.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data := bytes.NewBuffer(make([]byte, 0, max(info.Size(), 0)+bytes.MinRead))
	if _, err := data.ReadFrom(io.LimitReader(file, limit+1)); err != nil {
		return nil, err
	}
	if int64(data.Len()) > limit {
		return nil, newTooLargeError(limit)
	}
	return data.Bytes(), nil
}

func newTooLargeError(limit int64) error {
	return fmt.Errorf("%w: the limit is %d bytes", ErrTooLarge, limit)
}
