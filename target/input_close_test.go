//go:build linux

package target_test

import (
	"bufio"
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"strings"
	"syscall"
	"testing"
	"time"

	. "github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

// TestChildProgram is the child process that other tests start and signal.
func TestChildProgram(t *testing.T) {
	role := os.Getenv("ONEPASS_TEST_ROLE")
	if role == "" {
		t.Skip("runs only as a child process")
	}
	t.Setenv("DISPLAY", os.Getenv("ONEPASS_TEST_DISPLAY"))
	d, err := target.Open(target.DeviceOptions{Width: 40, Height: 20, Headless: os.Getenv("DISPLAY") == ""})
	Must(t, err)
	width, height := d.Screen().Size()
	if role == "closed" {
		Must(t, d.Close())
	}
	fmt.Printf("open %dx%d at %v\n", width, height, d.Scale())
	for !d.CloseRequested() {
		frame(t, d, func(*target.Frame) {})
	}
	fmt.Println("asked")
	if role != "polite" {
		time.Sleep(time.Minute)
	}
	Must(t, d.Close())
}

type childProgram struct {
	*exec.Cmd
	t      *testing.T
	lines  *bufio.Scanner
	stderr bytes.Buffer
}

func startChildProgram(t *testing.T, role string, environment ...string) *childProgram {
	// A child inherits an ignored SIGINT, but not a caught one.
	caught := make(chan os.Signal, 1)
	signal.Notify(caught, os.Interrupt)
	defer signal.Stop(caught)

	timeout, cancel := context.WithTimeout(t.Context(), 30*time.Second)
	t.Cleanup(cancel)
	c := &childProgram{Cmd: exec.CommandContext(timeout, os.Args[0], "-test.run=^TestChildProgram$"), t: t}
	c.Env = append(append(os.Environ(), "ONEPASS_TEST_ROLE="+role, "TMPDIR="+t.TempDir()), environment...)
	c.Stderr = &c.stderr
	out, err := c.StdoutPipe()
	Must(t, err)
	Must(t, c.Start())
	c.lines = bufio.NewScanner(out)
	return c
}

func (c *childProgram) expect(start string) {
	c.t.Helper()
	c.lines.Scan()
	if !strings.HasPrefix(c.lines.Text(), start) {
		c.t.Fatalf("the child printed %q, expected %q", c.lines.Text(), start)
	}
}

func TestFirstSignalRequestsCloseAndSecondKills(t *testing.T) {
	for _, c := range []struct {
		role    string
		signal  syscall.Signal
		outcome string
	}{
		{"polite", syscall.SIGINT, "exit status 0"}, {"polite", syscall.SIGTERM, "exit status 0"},
		{"stuck", syscall.SIGINT, "signal: interrupt"}, {"closed", syscall.SIGINT, "signal: interrupt"},
	} {
		child := startChildProgram(t, c.role)
		child.expect("open")
		if c.role != "closed" {
			Must(t, child.Process.Signal(c.signal))
		}
		child.expect("asked")
		if c.role != "polite" {
			Must(t, child.Process.Signal(c.signal))
		}
		child.Wait()
		if child.ProcessState.String() != c.outcome {
			t.Errorf("a %s program ended on %v with %v, expected %s", c.role, c.signal, child.ProcessState, c.outcome)
		}
	}
}

func TestProgramFollowsDisplayScaleAndPrintsNothing(t *testing.T) {
	UseDisplay(t)
	for display, expected := range map[string]string{"": "open 40x20 at 1", os.Getenv("DISPLAY"): "open 60x30 at 1.5"} {
		child := startChildProgram(t, "polite", "ONEPASS_TEST_DISPLAY="+display, "SDL_VIDEO_X11_SCALING_FACTOR=1.5", "XDG_RUNTIME_DIR=")
		child.expect(expected)
		Must(t, child.Process.Signal(os.Interrupt))
		if err := child.Wait(); err != nil || child.stderr.Len() > 0 {
			t.Errorf("on display %q it ended with %v and printed %q", display, err, &child.stderr)
		}
	}
}
