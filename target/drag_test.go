//go:build linux

package target_test

import (
	"testing"
	"time"
	"unsafe"

	"github.com/ebitengine/purego"
	"github.com/onepass/onepass/internal/engine"
	"github.com/onepass/onepass/internal/gpu/driver/sdl"
	"github.com/onepass/onepass/internal/gpu/driver/sdl/libsdl"
	. "github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

// During a drag, Windows and macOS block the event pump and post expose events. The
// observer simulates that.
func TestFramesAreDrawnDuringAModalLoop(t *testing.T) {
	w := openWindow(t, target.DeviceOptions{Width: 64, Height: 48})
	changeQuirks(t, w.Device, func(q *sdl.Quirks) { q.BlocksInDrags = true })
	inside := 0
	engine.Of(w.Device).Driver.Window().SetModalLoopCallback(func() {
		f, err := w.Begin()
		if err == nil {
			f.Draw(w.Screen(), leftHalf(Green))
			err = f.End()
		}
		if err != nil {
			t.Error(err)
		}
		inside++
	})
	push, err := purego.Dlsym(purego.RTLD_DEFAULT, "SDL_PushEvent")
	Must(t, err)
	expose, dragged := &libsdl.Event{Type: libsdl.EventExposed}, false
	defer libsdl.Observe(func(c libsdl.Call) {
		if c.Name != "SDL_PumpEvents" || dragged {
			return
		}
		dragged = true
		time.Sleep(50 * time.Millisecond)
		for range 3 {
			purego.SyscallN(push, uintptr(unsafe.Pointer(expose)))
		}
	})()
	frame(t, w.Device, func(f *target.Frame) {
		w.waitForImage(GenerateImage(64, 48, halves(32, Green, Black)))
		f.Draw(w.Screen(), leftHalf(Red))
	})
	w.waitForImage(GenerateImage(64, 48, halves(32, Red, Black)))
	if inside < 3 {
		t.Errorf("%d frames were drawn during the drag, expected one for each of 3 exposes", inside)
	}
}

// A drag can also begin while the program idles. The frames drawn during it may have
// started an animation, so the idle wait must end afterwards.
func TestFramesAreDrawnWhenADragBeginsInAnIdleWait(t *testing.T) {
	w := openWindow(t, target.DeviceOptions{Width: 64, Height: 48})
	changeQuirks(t, w.Device, func(q *sdl.Quirks) { q.BlocksInDrags = true })
	inside := 0
	engine.Of(w.Device).Driver.Window().SetModalLoopCallback(func() {
		w.Idle(0) // must not block inside the modal loop
		f, err := w.Begin()
		if err == nil {
			err = f.End()
		}
		if err != nil {
			t.Error(err)
		}
		w.Wake() // from inside SDL's event watch
		inside++
	})
	push, err := purego.Dlsym(purego.RTLD_DEFAULT, "SDL_PushEvent")
	Must(t, err)
	expose := &libsdl.Event{Type: libsdl.EventExposed}
	defer libsdl.Observe(func(c libsdl.Call) {
		if c.Name == "SDL_WaitEventTimeout" && inside == 0 {
			purego.SyscallN(push, uintptr(unsafe.Pointer(expose)))
		}
	})()
	WaitUntil(t, "a frame inside the wait", func() bool {
		w.Idle(time.Second)
		w.runFrame()
		return inside > 0
	})
}
