package target

import (
	"os"
	"os/signal"
	"runtime"
	"sync/atomic"
	"syscall"

	"github.com/onepass/onepass/internal/gpu/driver"
)

// CloseRequested reports whether the user has asked the program to quit, with the
// window's close button, Ctrl-C or SIGTERM. It stays true unless [Device.RefuseClose]
// cancels the request, and is also true after Close. A second signal terminates the
// program as usual, in case it hangs.
//
// A device on a host's window leaves the close button and signals to the host.
func (d *Device) CloseRequested() bool {
	return d.checkUsable() == errNotOpen || d.window.closeRequested() || d.interrupt.seen.Load()
}

// RefuseClose keeps the window open in this frame, and reports whether the user
// has tried to close it. Call it in every frame while there is unsaved work:
//
//	if unsaved && d.RefuseClose() {
//		askingToSave = true
//	}
//
// It does not cancel Ctrl-C or SIGTERM. In a browser it always returns false, and the
// browser itself asks the user whether to leave.
func (d *Device) RefuseClose() (refused bool) {
	if d.checkWindow() != nil {
		return false
	}
	d.window.closing.refusing.Store(true)
	return d.window.driver.TakeCloseRequest()
}

// closeState is the state of RefuseClose.
type closeState struct {
	// refusing is set until the next frame polls events. It defers to that frame a close
	// request that another window's Begin receives in the meantime.
	refusing atomic.Bool
	guarded  bool // the last value passed to SetCloseGuard
}

func (w *window) closeRequested() bool {
	return !w.headless() && !w.closing.refusing.Load() && w.driver.CloseRequested()
}

// updateCloseGuard tells the driver whether the last frame called RefuseClose.
func (w *window) updateCloseGuard() {
	if refusing := w.closing.refusing.Load(); refusing != w.closing.guarded {
		w.closing.guarded = refusing
		w.driver.SetCloseGuard(refusing)
	}
}

// interrupt catches the first Ctrl-C or SIGTERM.
type interrupt struct {
	signals chan os.Signal
	seen    atomic.Bool
}

// installHandler installs the signal handler. A signal wakes window, which may be nil.
func (i *interrupt) installHandler(window driver.Window) {
	if runtime.GOOS == "js" {
		return // a page has no signals
	}
	i.signals = make(chan os.Signal, 1)
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM} {
		if !signal.Ignored(s) { // as in a shell's background job
			signal.Notify(i.signals, s)
		}
	}
	go func() {
		if _, caught := <-i.signals; caught {
			signal.Stop(i.signals)
			i.seen.Store(true)
			if window != nil {
				window.Wake()
			}
		}
	}()
}

func (i *interrupt) stop() {
	if i.signals != nil {
		signal.Stop(i.signals)
		close(i.signals)
	}
}
