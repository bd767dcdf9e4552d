//go:build linux

package target_test

import (
	"runtime"
	"testing"
	"unsafe"

	"github.com/ebitengine/purego"
	"github.com/onepass/onepass/internal/gpu/driver/sdl/libsdl"
	. "github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

// testWindow is a device with a window on the test's X server.
type testWindow struct {
	*target.Device
	t          *testing.T
	title, xid string
}

func openWindow(t *testing.T, opts target.DeviceOptions) testWindow {
	t.Helper()
	UseDisplay(t)
	if opts.Title == "" {
		opts.Title = "under test"
	}
	d := Open(t, opts)
	return testWindow{d, t, opts.Title, FindWindowID(t, opts.Title)}
}

// openFocusedWindow opens a 200x100 window with the keyboard focus and the mouse over it.
func openFocusedWindow(t *testing.T, scale float32) testWindow {
	t.Helper()
	w := openWindow(t, target.DeviceOptions{Width: 200, Height: 100, Scale: scale, Samples: 1})
	w.focus()
	RunXdotool(t, "mousemove", "0", "0", "mousemove", "--window", w.xid, "6", "6")
	w.waitUntil("the mouse", func(in *target.Input) bool { x, _ := in.Mouse(); return x == 6/scale })
	return w
}

func (w testWindow) focus() {
	w.t.Helper()
	RunXdotool(w.t, "windowfocus", w.xid)
	w.waitUntil("focus", (*target.Input).Focused)
}

// runFrame runs an empty frame and returns its input.
func (w testWindow) runFrame() (in *target.Input) {
	w.t.Helper()
	frame(w.t, w.Device, func(f *target.Frame) { in = f.Input() })
	return in
}

// waitUntil runs frames until one's input satisfies passes, and returns that input.
func (w testWindow) waitUntil(what string, passes func(*target.Input) bool) (in *target.Input) {
	w.t.Helper()
	WaitUntil(w.t, what, func() bool { in = w.runFrame(); return passes(in) })
	return in
}

func (w testWindow) sdlWindow() libsdl.Window {
	window, _ := w.Handles()
	return libsdl.Window(uintptr(window))
}

func (w testWindow) sdlID() (id uint32) {
	libsdl.Own.Do(func() { id = w.sdlWindow().ID() })
	return id
}

// callC calls a function of a loaded library on SDL's thread.
//
//go:uintptrescapes
func callC(t *testing.T, name string, args ...uintptr) (result uintptr) {
	t.Helper()
	address, err := purego.Dlsym(purego.RTLD_DEFAULT, name)
	Must(t, err)
	libsdl.Own.Do(func() { result, _, _ = purego.SyscallN(address, args...) })
	return result
}

// pinnedText returns a C string that is valid until the test ends.
func pinnedText(t *testing.T, s string) uintptr {
	text, pinner := append([]byte(s), 0), new(runtime.Pinner)
	pinner.Pin(&text[0])
	t.Cleanup(pinner.Unpin)
	return uintptr(unsafe.Pointer(&text[0]))
}

func pushEvent[V libsdl.View](t *testing.T, kind libsdl.EventType, view V) {
	t.Helper()
	var e libsdl.Event
	*libsdl.As[V](&e) = view
	e.Type = kind
	if uint8(callC(t, "SDL_PushEvent", uintptr(unsafe.Pointer(&e)))) == 0 {
		t.Fatal("SDL refused the event")
	}
}

func expectXY(t *testing.T, what string, get func() (float32, float32), x, y float32) {
	t.Helper()
	if gotX, gotY := get(); max(gotX-x, x-gotX, gotY-y, y-gotY) > 1e-3 {
		t.Errorf("%s is %v,%v, expected %v,%v", what, gotX, gotY, x, y)
	}
}

// expectButtonState checks a key's state. The expected value has H, P and R for held, pressed and released.
func expectButtonState(t *testing.T, of interface {
	Held(...target.Key) bool
	Pressed(...target.Key) bool
	Released(...target.Key) bool
}, key target.Key, expected string) {
	t.Helper()
	got := ""
	for i, is := range []bool{of.Held(key), of.Pressed(key), of.Released(key)} {
		if is {
			got += "HPR"[i : i+1]
		}
	}
	if got != expected {
		t.Errorf("%v is %q, expected %q", key, got, expected)
	}
}
