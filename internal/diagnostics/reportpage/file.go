package reportpage

import (
	"errors"
	"os"
)

// CheckWritable returns an error if a report cannot be written to a path. It does not
// change the file.
func CheckWritable(path string) error {
	if file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666); err == nil {
		return errors.Join(file.Close(), os.Remove(path))
	} else if !errors.Is(err, os.ErrExist) {
		return err
	}
	// Opening a pipe would block, and closing it would end its reader.
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() && !info.IsDir() {
		return nil
	}
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return file.Close()
}
