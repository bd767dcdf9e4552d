// Package files_test runs in the browser, and uses files as the project's tests do.
package files_test

import (
	"bytes"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"testing"
	"testing/fstest"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestWorkingDirectoryIsThePackages(t *testing.T) {
	must(t, fstest.TestFS(os.DirFS("."), "files_test.go"))
	t.Chdir("..")
	_, err := os.Stat("files/files_test.go")
	must(t, err)
}

func TestLargeFileRoundTrips(t *testing.T) {
	expected := make([]byte, 20<<20)
	rand.Read(expected)
	path := filepath.Join(t.TempDir(), "größe.bin")
	must(t, os.WriteFile(path, expected, 0o600))
	got, err := os.ReadFile(path)
	must(t, err)
	if !bytes.Equal(got, expected) {
		t.Errorf("read %d bytes that differ from the %d written", len(got), len(expected))
	}
}

func TestSeekingAndRenaming(t *testing.T) {
	t.Chdir(t.TempDir())
	file, err := os.Create("old")
	must(t, err)
	_, err = file.WriteString("abcdef")
	must(t, err)
	_, err = file.Seek(1, io.SeekStart)
	must(t, err)
	_, err = file.WriteString("XY")
	must(t, err)
	must(t, file.Truncate(5))
	must(t, file.Close())
	must(t, os.MkdirAll("a/b", 0o700))
	must(t, os.Rename("old", "a/b/new"))
	if got, err := os.ReadFile("a/b/new"); string(got) != "aXYde" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestErrorsKeepTheirMeaning(t *testing.T) {
	if _, err := os.Open("absent"); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("opening an absent file: %v", err)
	}
	if err := os.Mkdir(".", 0o700); !errors.Is(err, fs.ErrExist) {
		t.Errorf("creating a directory twice: %v", err)
	}
}

func TestWritingForTheHost(t *testing.T) {
	must(t, os.WriteFile(os.Getenv("OUTPUT"), []byte("from the browser"), 0o600))
}
