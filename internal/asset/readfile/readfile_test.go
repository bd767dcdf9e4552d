package readfile

import (
	"errors"
	"io/fs"
	"strings"
	"testing"
	"testing/fstest"
)

// wrongSizeFS reports the size of the file "small" for every file.
type wrongSizeFS struct{ fstest.MapFS }

func (u wrongSizeFS) Stat(string) (fs.FileInfo, error) { return u.MapFS.Stat("small") }

func TestRead(t *testing.T) {
	files := fstest.MapFS{
		"small":   {Data: []byte("1234")},
		"dir/big": {Data: []byte("12345")},
		"pipe":    {Mode: fs.ModeNamedPipe},
	}
	if data, err := Read(files, "small", 4); err != nil || string(data) != "1234" {
		t.Errorf("a file at the limit gave %q, %v", data, err)
	}
	for name, expected := range map[string]string{
		"dir/big": "limit is 4 bytes", "dir": "directory", "pipe": "not a regular file", "../small": "relative", "absent": "does not exist",
	} {
		if _, err := Read(files, name, 4); err == nil || !strings.Contains(err.Error(), expected) {
			t.Errorf("%s: got %v, expected %q", name, err, expected)
		}
	}
	if _, err := Read(wrongSizeFS{files}, "dir/big", 4); !errors.Is(err, ErrTooLarge) {
		t.Errorf("a file larger than its reported size gave %v", err)
	}
	if _, err := Read(nil, "small", 4); err == nil {
		t.Error("a nil fs.FS was accepted")
	}
}
