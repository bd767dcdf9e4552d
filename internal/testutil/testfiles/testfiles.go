// Package testfiles finds the public test files, which are not part of the project.
package testfiles

import (
	"os"
	"path/filepath"
	"testing"
)

// FindDirectory returns a directory under $ONEPASS_TESTDATA, or skips the test and says why.
func FindDirectory(t testing.TB, name string) string {
	t.Helper()
	root := os.Getenv("ONEPASS_TESTDATA")
	if root == "" {
		t.Skipf("ONEPASS_TESTDATA is not set, so the public %s files are absent", name)
	}
	dir := filepath.Join(root, filepath.FromSlash(name))
	if _, err := os.Stat(dir); err != nil {
		t.Skipf("the public %s files are absent: %v", name, err)
	}
	return dir
}
