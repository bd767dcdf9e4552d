package libsdl

import (
	"syscall"
	"time"
	"unsafe"

	"github.com/ebitengine/purego"
)

var (
	getWindowProperties = bind("SDL_GetWindowProperties")
	getPointerProperty  = bind("SDL_GetPointerProperty")
)

const (
	waylandDisplay = "SDL.window.wayland.display" // SDL_PROP_WINDOW_WAYLAND_DISPLAY_POINTER
	waylandSurface = "SDL.window.wayland.surface" // SDL_PROP_WINDOW_WAYLAND_SURFACE_POINTER
)

// WaylandFrames receives a surface's frame callbacks, which SDL does not expose. It has
// its own Wayland event queue, so it needs neither SDL's thread nor its lock.
type WaylandFrames struct {
	library, display, surface, queue uintptr
	callback                         uintptr // the pending wl_callback, or 0

	functions map[string]uintptr
	scratch   arguments
	newID     uintptr // the one argument of a frame request, which libwayland fills
}

// WaylandFrames returns nil unless the window is on Wayland.
func (w Window) WaylandFrames() *WaylandFrames {
	properties := getWindowProperties.call(uintptr(w))
	f := &WaylandFrames{
		display:   getPointerProperty.call(properties, cString(waylandDisplay), 0),
		surface:   getPointerProperty.call(properties, cString(waylandSurface), 0),
		functions: map[string]uintptr{},
	}
	if f.display == 0 || f.surface == 0 {
		return nil
	}
	var err error
	if f.library, err = purego.Dlopen("libwayland-client.so.0", purego.RTLD_NOW); err != nil {
		return nil
	}
	f.queue = f.call("wl_display_create_queue", f.display)
	return f
}

func (f *WaylandFrames) find(name string) uintptr {
	if f.functions[name] == 0 {
		f.functions[name] = findSymbol(f.library, name)
	}
	return f.functions[name]
}

func (f *WaylandFrames) call(name string, args ...uintptr) uintptr {
	return f.scratch.invoke(f.find(name), args...)
}

// RequestCallback requests a frame callback for the next presented frame.
func (f *WaylandFrames) RequestCallback() {
	f.CancelCallback()
	const frameRequest = 3 // of wl_surface
	f.callback = f.call("wl_proxy_marshal_array_constructor", f.surface, frameRequest, addressOf(&f.newID), f.find("wl_callback_interface"))
	if f.callback != 0 {
		f.call("wl_proxy_set_queue", f.callback, f.queue)
	}
}

// WaitForCallback waits up to timeout for the frame callback, and reports whether it arrived. A
// broken connection counts as arrival, so that the next present reports the error.
func (f *WaylandFrames) WaitForCallback(timeout time.Duration) bool {
	deadline := time.Now().Add(timeout)
	for f.callback != 0 {
		// Only the callback's one event can be in the queue.
		if queued := int32(f.call("wl_display_prepare_read_queue", f.display, f.queue)) != 0; queued {
			f.call("wl_display_dispatch_queue_pending", f.display, f.queue)
			break
		}
		f.call("wl_display_flush", f.display)
		if !waitReadable(int32(f.call("wl_display_get_fd", f.display)), time.Until(deadline)) {
			f.call("wl_display_cancel_read", f.display)
			return false
		}
		if int32(f.call("wl_display_read_events", f.display)) != 0 {
			break
		}
	}
	f.CancelCallback()
	return true
}

// waitReadable waits up to timeout for fd to become readable or to fail.
func waitReadable(fd int32, timeout time.Duration) bool {
	const pollIn = 1
	request := struct {
		fd             int32
		events, result int16
	}{fd: fd, events: pollIn}
	left := syscall.NsecToTimespec(max(timeout, 0).Nanoseconds())
	for {
		ready, _, err := syscall.Syscall6(syscall.SYS_PPOLL, uintptr(unsafe.Pointer(&request)), 1, uintptr(unsafe.Pointer(&left)), 0, 0, 0)
		if err != syscall.EINTR {
			return ready != 0
		}
	}
}

// CancelCallback cancels the pending frame callback.
func (f *WaylandFrames) CancelCallback() {
	if f.callback != 0 {
		f.call("wl_proxy_destroy", f.callback)
		f.callback = 0
	}
}

// Close must be called before the window is destroyed.
func (f *WaylandFrames) Close() {
	f.CancelCallback()
	f.call("wl_event_queue_destroy", f.queue)
	_ = purego.Dlclose(f.library) // SDL still holds it
}
