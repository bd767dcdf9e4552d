package atomicfile

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
)

func TestFailedWriteLeavesTheOldFileAndNoOther(t *testing.T) {
	path := filepath.Join(t.TempDir(), "new", "file")
	if err := WriteBytes(path, []byte("old")); err != nil {
		t.Fatal(err)
	}
	errDiskFull := errors.New("disk full")
	err := Write(path, func(file *os.File) error {
		file.WriteString("partial")
		return errDiskFull
	})
	contents, _ := os.ReadFile(path)
	files, _ := os.ReadDir(filepath.Dir(path))
	if !errors.Is(err, errDiskFull) || string(contents) != "old" || len(files) != 1 {
		t.Errorf("got the error %v, the contents %q and the files %v", err, contents, files)
	}
}
