// Package atomicfile replaces a file completely or not at all.
package atomicfile

import (
	"errors"
	"os"
	"path/filepath"
)

// Write creates the file at path, and its directory, with the contents that write
// produces. If write fails, an existing file is unchanged and no temporary file remains.
func Write(path string, write func(*os.File) error) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	file, err := os.CreateTemp(filepath.Dir(path), ".onepass-tmp")
	if err != nil {
		return err
	}
	defer os.Remove(file.Name())
	if err := errors.Join(write(file), file.Chmod(0o644), file.Sync(), file.Close()); err != nil {
		return err
	}
	return os.Rename(file.Name(), path)
}

// WriteBytes is Write for contents that are in memory.
func WriteBytes(path string, data []byte) error {
	return Write(path, func(file *os.File) error {
		_, err := file.Write(data)
		return err
	})
}
