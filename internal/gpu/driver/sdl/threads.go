//go:build !js

package sdl

import (
	"runtime"

	"github.com/onepass/onepass/internal/gpu/driver/sdl/libsdl"
)

// threads selects the OS thread for a device's SDL calls. A command buffer must stay on
// one thread, and SDL retains a command pool for each thread that acquired one. Fence
// waits, and the creation of objects other than textures, may run on any thread.
type threads struct {
	// video is shared by all devices, for windows and events.
	video libsdl.Thread
	// own encodes and submits command buffers, so that a blocking submit stalls no other
	// device. It is nil where the swapchain must be used on the window's thread.
	own *libsdl.Worker
}

func (t *threads) start(hasWindow bool) {
	// Only Linux allows a swapchain to be used from a thread other than its window's.
	if !t.video.IsCallers() && (!hasWindow || runtime.GOOS == "linux") {
		t.own = libsdl.NewWorker()
	}
}

func (t *threads) stop() {
	if t.own != nil {
		t.own.Release()
	}
}

// run runs a job that uses a command buffer.
func (t *threads) run(job func()) {
	switch {
	case t.own != nil:
		t.own.Do(job)
	case t.video.IsCallers():
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		job()
	default:
		t.video.Do(job)
	}
}

// withWindow runs job with exclusive access to the window. It must be called inside run.
func (t *threads) withWindow(job func()) {
	if t.own == nil && !t.video.IsCallers() {
		job() // run already holds the lock
		return
	}
	libsdl.Callers.Do(job)
}

// pin locks the calling goroutine to its thread until unpin, across calls of run.
func (t *threads) pin() {
	if t.video.IsCallers() {
		runtime.LockOSThread()
	}
}

func (t *threads) unpin() {
	if t.video.IsCallers() {
		runtime.UnlockOSThread()
	}
}
