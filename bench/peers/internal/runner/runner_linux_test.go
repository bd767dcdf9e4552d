package runner

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"testing"
	"time"

	"golang.org/x/sys/unix"
)

func TestParseJob(t *testing.T) {
	expected := Job{"scene", NoImage, 2, 3}
	if got, err := ParseJob(expected.Args()); got != expected || err != nil {
		t.Errorf("got %+v and error %v, expected %+v", got, err, expected)
	}
	if _, err := ParseJob(Job{"scene", NoImage, 1, 0}.Args()); err == nil {
		t.Error("a job with no timed frames was accepted")
	}
}

func TestCPUTimeExcludesEmulatorThreads(t *testing.T) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	const busyMS = 40
	spin := func() error {
		start := readClock(unix.CLOCK_THREAD_CPUTIME_ID)
		for readClock(unix.CLOCK_THREAD_CPUTIME_ID)-start < busyMS*time.Millisecond {
			continue
		}
		return nil
	}
	path := filepath.Join(t.TempDir(), "clocks")
	t.Setenv(ClocksVariable, path)
	for clocks, isExcluded := range map[string]bool{"": false, fmt.Sprintln(unix.CLOCK_THREAD_CPUTIME_ID): true} {
		if err := os.WriteFile(path, []byte(clocks), 0o644); err != nil {
			t.Fatal(err)
		}
		var result Result
		if err := (Job{TimedCount: 1}).MeasureFrame(&result, 0, spin); err != nil {
			t.Fatal(err)
		}
		if (result.CPUMS < busyMS/2) != isExcluded || result.FrameMS < busyMS {
			t.Errorf("a thread that was busy for %d ms, with isExcluded=%v, gave %+v", busyMS, isExcluded, result)
		}
	}
}
