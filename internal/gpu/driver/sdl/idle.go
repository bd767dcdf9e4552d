//go:build !js

package sdl

import (
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/onepass/onepass/internal/gpu/driver/sdl/libsdl"
)

const (
	// maxWaitTimeout keeps the timeout within SDL's 32-bit millisecond range.
	maxWaitTimeout = time.Minute
	// hiddenWaitTimeout is the polling interval for a suspended compositor, which resumes without an event.
	hiddenWaitTimeout = time.Second / 4
	// idlePollInterval is the polling interval when SDL's blocking wait cannot be used.
	idlePollInterval = time.Second / 60
)

// eventWait lets any goroutine interrupt the event wait that occupies the video thread.
type eventWait struct {
	// interruptCount counts the goroutines that need the thread. No wait starts while it is positive.
	interruptCount atomic.Int32

	// SDL is guaranteed to be initialized only while waiting is true.
	lock    sync.Mutex
	waiting bool
}

var idleWait eventWait

func (e *eventWait) setWaiting(on bool) {
	e.lock.Lock()
	defer e.lock.Unlock()
	e.waiting = on
}

func (e *eventWait) end() {
	e.lock.Lock()
	defer e.lock.Unlock()
	if e.waiting {
		e.waiting = false
		libsdl.EndWait()
	}
}

// interrupt frees the video thread for a device that is being opened. Once two
// devices are open, neither blocks on that thread.
func (e *eventWait) interrupt() (resume func()) {
	e.interruptCount.Add(1)
	e.end()
	return func() { e.interruptCount.Add(-1) }
}

// Wake implements driver.Window.
func (w *window) Wake() {
	w.woken.Store(true)
	idleWait.end()
}

// Idle implements driver.Window.
func (w *window) Idle(timeout time.Duration) {
	start, shown, polled := time.Now(), w.metrics, w.lastPollTime
	// The host application consumes an adopted window's events, so there is nothing to wait for.
	for done := w.adopted; !done; {
		remaining := maxWaitTimeout
		if !shown.Visible {
			remaining = hiddenWaitTimeout
		}
		if timeout > 0 {
			remaining = min(remaining, timeout-time.Since(start))
		}
		waited := false
		w.device.threads.video.Do(func() {
			// Frames rendered from a modal loop run inside a pump, and call Poll.
			done = remaining <= 0 || dispatcher.pumping != nil || w.hasNewInput() || w.metrics != shown || w.lastPollTime != polled
			// A blocking wait would stall other devices, and with a gamepad SDL wakes every millisecond.
			if !done && !libsdl.Shared() && len(w.pads) == 0 {
				w.waitForEvent(remaining)
				waited = true
			}
		})
		if !done && !waited {
			time.Sleep(min(remaining, idlePollInterval))
		}
	}
}

// hasNewInput reports whether any window has new input, since one loop may drive several windows.
func (w *window) hasNewInput() bool {
	dispatcher.dispatch(w)
	w.updateMetrics()
	return w.woken.Load() || slices.ContainsFunc(dispatcher.windows, func(w *window) bool { return w.queue.IsActive() })
}

func (w *window) waitForEvent(remaining time.Duration) {
	idleWait.setWaiting(true)
	defer idleWait.setWaiting(false)
	if w.woken.Load() || idleWait.interruptCount.Load() > 0 {
		return
	}
	dispatcher.pumping, dispatcher.pumpStart = w, time.Now()
	libsdl.WaitForEvent(remaining)
	dispatcher.pumping = nil
}
