//go:build !js

package sdl_test

import (
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/onepass/onepass/internal/gpu/driver/sdl/libsdl"
	. "github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

func drawEmptyFrame(d *target.Device) error {
	f, err := d.Begin()
	if err != nil {
		return err
	}
	f.Clear(d.Screen())
	return f.End()
}

// The test blocks one device inside each SDL call that can wait for the GPU.
func TestBlockedDeviceDoesNotStallAnother(t *testing.T) {
	for _, headless := range []bool{true, false} {
		for _, call := range []string{"SDL_WaitForGPUFences", "SDL_SubmitGPUCommandBufferAndAcquireFence"} {
			t.Run(fmt.Sprint(call, " headless ", headless), func(t *testing.T) {
				if !headless && runtime.GOOS != "linux" && strings.Contains(call, "Submit") {
					t.Skip("here all windows submit on one thread")
				}
				if !headless {
					UseDisplay(t)
				}
				opts := target.DeviceOptions{Headless: headless, Width: 8, Height: 8}
				slow, other := Open(t, opts), Open(t, opts)
				held, release := make(chan struct{}), make(chan struct{})
				var holding sync.Mutex
				defer libsdl.Observe(func(c libsdl.Call) {
					if c.Name == call && holding.TryLock() {
						close(held)
						<-release
					}
				})()
				results := make(chan error, 2)
				frames := func(d *target.Device) {
					for range 3 {
						if err := drawEmptyFrame(d); err != nil {
							results <- err
							return
						}
					}
					results <- d.Wait()
				}
				go frames(slow)
				<-held
				go frames(other)
				select {
				case err := <-results:
					results <- err
				case <-time.After(20 * time.Second):
					t.Error("the other device is stalled")
				}
				close(release)
				Must(t, errors.Join(<-results, <-results))
			})
		}
	}
}

// The acquire holds the lock that all devices share, and SDL waits in it if two frames are in flight.
func TestSwapchainAcquireNeverWaitsForTheGPU(t *testing.T) {
	UseDisplay(t)
	d := Open(t, target.DeviceOptions{Width: 8, Height: 8, NoVSync: true})
	inFlight, maxInFlight, acquireCount := 0, 0, 0
	stop := libsdl.Observe(func(c libsdl.Call) {
		switch c.Name {
		case "SDL_SubmitGPUCommandBufferAndAcquireFence":
			inFlight++
		case "SDL_WaitForGPUFences":
			inFlight--
		case "SDL_WaitAndAcquireGPUSwapchainTexture":
			maxInFlight = max(maxInFlight, inFlight)
			acquireCount++
		}
	})
	defer stop()
	for range 10 {
		Must(t, drawEmptyFrame(d))
	}
	if acquireCount == 0 || maxInFlight > 1 {
		t.Errorf("up to %d submits were in flight at the %d acquires, expected at most 1", maxInFlight, acquireCount)
	}
}

// Metal recycles a command buffer during a later submit, and only if its fence is still signaled.
func TestFenceIsReleasedOnlyAfterLaterSubmit(t *testing.T) {
	d := Open(t, target.DeviceOptions{Headless: true, Width: 8, Height: 8})
	var open []uintptr // fences that have not been released, oldest first
	waits, settled, released := 0, 0, 0
	stop := libsdl.Observe(func(c libsdl.Call) {
		switch c.Name {
		case "SDL_SubmitGPUCommandBufferAndAcquireFence":
			open, settled = append(open, c.Result), waits
		case "SDL_WaitForGPUFences":
			waits++
		case "SDL_ReleaseGPUFence":
			released++
			if released > settled || c.Args[1] != open[0] {
				t.Errorf("fence %d was released when %d had been waited for before a submit", released, settled)
			}
			open = slices.Delete(open, 0, 1)
		}
	})
	defer stop()
	for i := range 12 {
		Must(t, drawEmptyFrame(d))
		if i%4 == 0 {
			Must(t, d.Wait())
		}
	}
	if len(open) > 3 {
		t.Errorf("%d fences have not been released", len(open))
	}
}

func TestNoVSyncFailureIsIgnored(t *testing.T) {
	UseDisplay(t)
	libsdl.FailCall("SDL_SetGPUSwapchainParameters", 1)
	Must(t, drawEmptyFrame(Open(t, target.DeviceOptions{Width: 8, Height: 8, NoVSync: true})))
}
