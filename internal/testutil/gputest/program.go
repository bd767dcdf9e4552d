package gputest

import (
	"os/exec"
	"path/filepath"
	"testing"
)

// BuildProgram compiles the command in the test's directory, and returns its path.
func BuildProgram(t testing.TB) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "program.exe") // Windows needs the suffix
	if out, err := exec.Command("go", "build", "-o", path, ".").CombinedOutput(); err != nil {
		t.Fatalf("go build: %v\n%s", err, out)
	}
	return path
}
