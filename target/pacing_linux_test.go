package target_test

import (
	"os/exec"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/onepass/onepass/internal/gpu/driver/sdl/libsdl"
	. "github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

func TestIdleWaitPumpsRarelyAndEndsOnAKey(t *testing.T) {
	w := openFocusedWindow(t, 1)
	expectIdleUntil(t, w.Device, func() { exec.Command("xdotool", "key", "space").Run() })
	var pumps atomic.Int32
	defer libsdl.Observe(func(c libsdl.Call) {
		if c.Name == "SDL_PumpEvents" {
			pumps.Add(1)
		}
	})()
	WaitUntil(t, "half a second with at most 5 event pumps", func() bool {
		pumps.Store(0)
		start := time.Now()
		w.Idle(time.Second / 2)
		w.runFrame()
		return time.Since(start) >= time.Second/2 && pumps.Load() <= 5
	})
}

func TestSignalEndsIdleWaitAndIsNotRefused(t *testing.T) {
	w := openWindow(t, target.DeviceOptions{Width: 32, Height: 32})
	expectIdleUntil(t, w.Device, func() { syscall.Kill(syscall.Getpid(), syscall.SIGTERM) })
	w.waitUntil("the request", func(*target.Input) bool { return !w.RefuseClose() && w.CloseRequested() })
}
