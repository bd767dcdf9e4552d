package gputest

import (
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

// TempDir is t.TempDir, whose clean-up uses a call that Wine 8 lacks. Under
// Windows, the directory may contain only files and empty directories.
func TempDir(t testing.TB) string {
	if runtime.GOOS != "windows" {
		return t.TempDir()
	}
	dir, err := os.MkdirTemp("", "onepass-test")
	Must(t, err)
	t.Cleanup(func() {
		entries, _ := os.ReadDir(dir)
		for _, entry := range entries {
			os.Remove(filepath.Join(dir, entry.Name()))
		}
		os.Remove(dir)
	})
	return dir
}
