package main

import (
	"os"
	"os/exec"
	"strings"
	"testing"

	. "github.com/onepass/onepass/internal/testutil/gputest"
)

func TestMain(m *testing.M) { Main(m) }

// runCommand runs a program in directory, and returns its combined output. It fails the
// test if the exit code differs from expectedCode.
func runCommand(t *testing.T, expectedCode int, directory, program string, args ...string) string {
	t.Helper()
	cmd := exec.Command(program, args...)
	cmd.Dir = directory
	out, err := cmd.CombinedOutput()
	if cmd.ProcessState.ExitCode() != expectedCode {
		t.Fatalf("%v: got %v, expected exit code %d\n%s", cmd, err, expectedCode, out)
	}
	return string(out)
}

func expectText(t *testing.T, text string, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(text, phrase) {
			t.Errorf("%q is missing from:\n%s", phrase, text)
		}
	}
}

func TestBadCommandLinesAreExplained(t *testing.T) {
	tool := BuildProgram(t)
	for _, c := range []struct {
		args     string
		code     int
		expected string
	}{
		{"", 2, "usage: onepass COMMAND"},
		{"help", 0, "usage: onepass COMMAND"},
		{"pakc", 2, `no command "pakc"`},
		{"check now", 2, "only flags"},
		{"check -seeds -1", 2, "cannot be negative"},
		{"check -backend glide", 1, "glide"},
		{"pack a b", 2, "one package"},
		{"pack . -os plan9", 1, "linux, windows and macos"},
		{"pack -arch 386", 1, "amd64 and arm64"},
		{"web -o site -https", 2, "neither -addr nor -https"},
		{"web -addr 8080", 1, "HOST:PORT"},
		{"web -o site -env POISON", 1, "NAME=VALUE"},
	} {
		directory := t.TempDir()
		expectText(t, runCommand(t, c.code, directory, tool, strings.Fields(c.args)...), c.expected)
		if leftovers, _ := os.ReadDir(directory); len(leftovers) > 0 {
			t.Errorf("onepass %s left %v", c.args, leftovers)
		}
	}
}
