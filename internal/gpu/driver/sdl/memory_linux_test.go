package sdl_test

import (
	"fmt"
	"os"
	"os/exec"
	"syscall"
	"testing"

	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

// limitAddressSpace lets the process map at most extraBytes more.
func limitAddressSpace(t *testing.T, extraBytes uint64) {
	statm, err := os.ReadFile("/proc/self/statm")
	gputest.Must(t, err)
	var pageCount uint64
	_, err = fmt.Sscan(string(statm), &pageCount)
	gputest.Must(t, err)
	limit := pageCount*uint64(os.Getpagesize()) + extraBytes
	gputest.Must(t, syscall.Setrlimit(syscall.RLIMIT_AS, &syscall.Rlimit{Cur: limit, Max: limit}))
}

// The driver's memory is the process's, so a child process with a limit on its
// address space gets a real refusal.
func TestRefusedTextureIsAnErrorFromEnd(t *testing.T) {
	const childVariable = "ONEPASS_TEST_LIMIT_MEMORY"
	if os.Getenv(childVariable) == "" {
		child := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
		child.Env = append(os.Environ(), childVariable+"=1", "MALLOC_ARENA_MAX=1")
		if output, err := child.CombinedOutput(); err != nil {
			t.Fatalf("%v\n%.2000s", err, output)
		}
		return
	}
	d := gputest.Open(t, target.DeviceOptions{Headless: true, Width: 8, Height: 8})
	clearTarget := func(subject *target.Target) error {
		f, err := d.Begin()
		gputest.Must(t, err)
		f.Clear(subject)
		return f.End()
	}
	gputest.Must(t, clearTarget(d.Screen()))
	limitAddressSpace(t, 700<<20)
	huge := gputest.NewTarget(t, 16384, 16384, target.Options{})
	for range 2 {
		gputest.ExpectError(t, clearTarget(huge), "16384x16384", "refused")
	}
	// This fits only if the reserved memory is the memory that the texture gets.
	gputest.Must(t, clearTarget(gputest.NewTarget(t, 16384, 6144, target.Options{})))
	gputest.Must(t, d.Wait())
}
