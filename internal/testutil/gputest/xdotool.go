package gputest

import (
	"os"
	"os/exec"
	"runtime"
	"strings"
	"testing"
)

func requireX11(t testing.TB) {
	if runtime.GOOS != "linux" {
		t.Skip("real input is sent through an X server")
	}
}

// RunXdotool runs xdotool on the test's display and returns its output.
func RunXdotool(t testing.TB, args ...string) string {
	t.Helper()
	requireX11(t)
	out, err := exec.Command("xdotool", args...).CombinedOutput()
	if err != nil {
		t.Fatalf("xdotool %v: %v\n%s", args, err, out)
	}
	return strings.TrimSpace(string(out))
}

// FindWindowID returns the X11 ID of the window with that title, for xdotool.
func FindWindowID(t testing.TB, title string) string {
	t.Helper()
	return RunXdotool(t, "search", "--name", "^"+title+"$")
}

// StartProgram builds the command in the test's directory and runs it on the test's display
// until the test ends. It returns once the window with that title is visible and has the
// pointer and the focus. exited receives the result when the program ends.
func StartProgram(t testing.TB, title string, args ...string) (window string, exited <-chan error) {
	t.Helper()
	requireX11(t)
	UseDisplay(t)
	cmd := exec.Command(BuildProgram(t), args...)
	cmd.Stderr = os.Stderr
	Must(t, cmd.Start())
	result, done := make(chan error, 1), make(chan struct{})
	go func() {
		result <- cmd.Wait()
		close(done)
	}()
	t.Cleanup(func() {
		cmd.Process.Kill()
		<-done
	})
	WaitUntil(t, "the window", func() bool {
		if len(result) > 0 {
			t.Fatalf("the program ended before it showed a window: %v", <-result)
		}
		return exec.Command("xdotool", "search", "--onlyvisible", "--name", "^"+title+"$").Run() == nil
	})
	window = FindWindowID(t, title)
	RunXdotool(t, "mousemove", "--window", window, "5", "5", "windowfocus", "--sync", window)
	return window, result
}
