//go:build !js

package main

import (
	"errors"
	"os/exec"
	"strings"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/testutil/gputest"
)

func TestMain(m *testing.M) { gputest.Main(m) }

// newShortTrial returns a trial on a display. The validation layer allocates, so
// validate is only for checks that do not measure process memory.
func newShortTrial(t *testing.T, count int, validate bool) *trial {
	gputest.UseDisplay(t)
	gputest.EnableValidation(t, draw.Options{})
	return &trial{count: count, debug: validate, progress: func(int) {}}
}

func TestChurnIsFlat(t *testing.T) {
	gputest.Must(t, newShortTrial(t, 400, false).runCheck(checkChurn))
}

func TestNoShaderLeaksOnEachDraw(t *testing.T) {
	gputest.Must(t, newShortTrial(t, 60, false).runCheck(checkStyles))
}

func TestResizesAreFlat(t *testing.T) {
	gputest.Must(t, newShortTrial(t, 25, true).runCheck(checkResizes))
}

func TestReopeningIsFlat(t *testing.T) {
	gputest.Must(t, newShortTrial(t, 10, false).runCheck(checkReopening))
}

func TestAssetsFromOtherGoroutines(t *testing.T) {
	gputest.Must(t, newShortTrial(t, 40, true).runCheck(checkConcurrentLoads))
}

func TestMemoryIsReleasedAfterLargeFrames(t *testing.T) {
	gputest.Must(t, newShortTrial(t, 200_000, false).runCheck(checkMemorySpikes))
}

func TestAPanicReleasesTheWindow(t *testing.T) {
	gputest.Must(t, newShortTrial(t, 0, true).runCheck(checkPanicRecovery))
	if exec.Command("xdotool", "search", "--name", "^endurance$").Run() == nil {
		t.Error("the X server still has the window")
	}
}

func TestFailedAllocationsAreErrors(t *testing.T) {
	gputest.Must(t, newShortTrial(t, 0, true).runCheck(failAllocations))
}

// SDL never frees a command buffer whose submit was skipped, which validation would report.
func TestFailedSubmissionsAreErrors(t *testing.T) {
	gputest.Must(t, newShortTrial(t, 0, false).runCheck(failSubmissions))
}

func TestExitStatusAndTable(t *testing.T) {
	available := []check{
		{"good", "steps", 10, func(t *trial) error { return t.repeat(limits{objects: 0}, func(int) error { return nil }) }},
		{name: "bad", run: func(*trial) error { return errors.New("it broke") }},
	}
	for args, expected := range map[string]struct {
		status int
		output string
	}{
		"-run good": {0, "GPU objects"}, "-help": {0, "-good"}, "": {1, "bad: it broke"},
		"-good 9": {2, "at least 10"}, "-run ugly": {2, "good, bad"}, "good": {2, "unexpected"},
	} {
		var out strings.Builder
		if status := run(strings.Fields(args), available, &out, &out); status != expected.status || !strings.Contains(out.String(), expected.output) {
			t.Errorf("%q exits with %d and prints\n%s\nexpected %d and %q", args, status, &out, expected.status, expected.output)
		}
	}
}
