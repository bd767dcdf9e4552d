package target_test

import (
	"image"
	"math"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"github.com/onepass/onepass/internal/gpu/driver/fake"
	. "github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

func openFakeWindow(t *testing.T, opts target.DeviceOptions) (*target.Device, *fake.Window) {
	d, gpu := OpenFake(t, opts)
	return d.Device, gpu.FakeWindow()
}

func drawEmptyFrame(t *testing.T, d *target.Device) (in *target.Input) {
	t.Helper()
	frame(t, d, func(f *target.Frame) { in = f.Input() })
	return in
}

// expectIdleUntil checks that a window goes idle, and that disturb, called on another
// goroutine, ends the wait.
func expectIdleUntil(t *testing.T, d *target.Device, interruptWait func()) {
	t.Helper()
	const pause, timeout = 50 * time.Millisecond, 30 * time.Second
	idleFor := func(timeout time.Duration) time.Duration {
		d.Idle(timeout)
		start := time.Now()
		f, err := d.Begin()
		waited := time.Since(start)
		Must(t, err)
		Must(t, f.End())
		return waited
	}
	WaitUntil(t, "a wait to reach its limit", func() bool { return idleFor(6*pause) >= 6*pause })

	var disturbed atomic.Bool
	timer := time.AfterFunc(pause, func() {
		disturbed.Store(true)
		interruptWait()
	})
	defer timer.Stop()
	for frames := 0; !disturbed.Load(); frames++ {
		if waited := idleFor(timeout); waited >= timeout || frames > 20 {
			t.Fatalf("frame %d waited for %v", frames, waited)
		}
	}
}

func TestWakeEndsAnIdleWait(t *testing.T) {
	UseDisplay(t)
	d := Open(t, target.DeviceOptions{Width: 32, Height: 32, NoVSync: true})
	expectIdleUntil(t, d, d.Wake)

	// Another goroutine can open a device during the wait, and the window still idles afterwards.
	opened := make(chan *target.Device, 1)
	expectIdleUntil(t, d, func() {
		other, _ := target.Open(target.DeviceOptions{Headless: true})
		opened <- other
		d.Wake()
	})
	other := <-opened
	if other == nil {
		t.Fatal("the other device did not open")
	}
	defer other.Close()
	expectIdleUntil(t, d, d.Wake)
	Must(t, d.Close())
	d.Wake()
}

func TestFrameCountBeforeIdleWait(t *testing.T) {
	d, fakeWindow := openFakeWindow(t, target.DeviceOptions{})
	waits := 0
	fakeWindow.OnIdle = func(time.Duration) { waits++ }
	// countFramesUntilIdle returns at most 9.
	countFramesUntilIdle := func(record func(*target.Frame)) (frames int) {
		for waits = 0; frames < 9; frames++ {
			d.Idle(0)
			frame(t, d, record)
			if waits > 0 {
				break
			}
		}
		return frames
	}
	fakeWindow.Events.ConnectPad(1, "pad")
	pad := fakeWindow.Events.FindPad(1)
	for _, c := range []struct {
		what   string
		act    func()
		frames int
	}{
		{"a new gamepad", func() {}, 2},
		{"nothing", func() {}, 0},
		{"a held key", func() { fakeWindow.Events.AddKey(int(target.KeyW), true, false) }, 9},
		{"its release", func() { fakeWindow.Events.AddKey(int(target.KeyW), false, false) }, 2},
		{"a stick's jitter", func() { pad.Axes[0] = 3000 }, 0},
		{"a tilted stick", func() { pad.Axes[0] = 20000 }, 9},
		{"its return", func() { pad.Axes[0] = 0 }, 1},
		{"a Wake", d.Wake, 2},
		{"another sample count", func() { Must(t, d.SetSamples(1)) }, 1},
	} {
		c.act()
		if got := countFramesUntilIdle(func(*target.Frame) {}); got != c.frames {
			t.Errorf("after %s there were %d frames before a wait, expected %d", c.what, got, c.frames)
		}
	}

	asked, answered := 0, 0
	pick := func(f *target.Frame) {
		asked++
		f.ReadLater(d.Screen(), image.Rect(0, 0, 1, 1), func(*image.RGBA) { answered++ })
	}
	frame(t, d, pick)
	if got := countFramesUntilIdle(pick); got != 1 || answered != asked-1 {
		t.Errorf("with a read in every frame there were %d before a wait, and %d answers of %d", got, answered, asked)
	}
	waits = 0
	drawEmptyFrame(t, d)
	if waits > 0 {
		t.Error("Idle lasted for more than one frame")
	}
}

func TestIdleUsesShortestTimeoutAndPausesClock(t *testing.T) {
	d, fakeWindow := openFakeWindow(t, target.DeviceOptions{})
	var timeouts []time.Duration
	fakeWindow.OnIdle = func(timeout time.Duration) { timeouts = append(timeouts, timeout) }
	for _, asked := range [][]time.Duration{{0}, {0, 5, 0, 9}, {7, 3}, {-1}} {
		for _, timeout := range asked {
			d.Idle(timeout)
		}
		drawEmptyFrame(t, d)
	}
	if !slices.Equal(timeouts, []time.Duration{0, 5, 3}) {
		t.Errorf("the limits were %v", timeouts)
	}

	const wait = 50 * time.Millisecond
	fakeWindow.OnIdle = func(time.Duration) { time.Sleep(wait) }
	start := time.Now()
	drawEmptyFrame(t, d)
	d.Idle(0)
	frame(t, d, func(f *target.Frame) {
		if awake := time.Since(start) - wait; f.Delta() < 0 || float64(f.Delta()) > awake.Seconds()+1e-3 {
			t.Errorf("Delta is %v, though the program was awake for only %v", f.Delta(), awake)
		}
	})
}

func TestMaxFrameRate(t *testing.T) {
	d, _ := openFakeWindow(t, target.DeviceOptions{MaxFrameRate: 100})
	for _, rate := range []float64{100, 40} {
		start := time.Now()
		for range 5 {
			drawEmptyFrame(t, d)
		}
		if took := time.Since(start).Seconds(); took < 4/rate-1e-3 {
			t.Errorf("5 frames at %v a second took %v s", rate, took)
		}
		Must(t, d.SetMaxFrameRate(40))
	}
	for _, bad := range []float32{-1, 0.5, float32(math.NaN())} {
		ExpectError(t, d.SetMaxFrameRate(bad), "SetMaxFrameRate", "1 or more")
		_, err := target.Open(target.DeviceOptions{Headless: true, MaxFrameRate: bad})
		ExpectError(t, err, "MaxFrameRate")
	}
	Must(t, d.SetMaxFrameRate(float32(math.Inf(1))))
	drawEmptyFrame(t, d)
}
