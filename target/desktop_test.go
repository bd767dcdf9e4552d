package target_test

import (
	"errors"
	"math"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/gpu/driver/fake"
	. "github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

func second[T any](_ T, err error) error { return err }

func TestDesktopCallsOnEveryBackend(t *testing.T) {
	UseDisplay(t)
	d := Open(t, target.DeviceOptions{Width: 64, Height: 48, MinWidth: 10, Borderless: true, AlwaysOnTop: true, InlineComposing: true})
	drawEmptyFrame(t, d)
	displays, err := d.Displays()
	Must(t, err)
	if !slices.ContainsFunc(displays, func(s target.Display) bool { return s.HasWindow && s.Width > 64 && s.Scale > 0 && !s.Bounds.Empty() }) {
		t.Errorf("the displays are %+v", displays)
	}
	Must(t, errors.Join(d.SetTextInput(true), d.SetTextCaret(1, 2, 3), d.SetTextInput(false)))
	Must(t, errors.Join(d.SetBorderless(false), d.SetAlwaysOnTop(false), d.SetMinSize(0, 0)))

	_, _, err = d.Position()
	for _, err := range []error{err, d.SetPosition(30, 40), d.SetMinSize(9, 9), d.SetBorderless(true), d.SetAlwaysOnTop(true)} {
		if inPage := runtime.GOOS == "js"; inPage != errors.Is(err, errors.ErrUnsupported) || !inPage && err != nil {
			t.Errorf("the error is %v", err)
		}
	}
	if runtime.GOOS != "js" { // a browser requires a user gesture
		Must(t, d.SetClipboard("één\ntwee"))
		if text, err := d.Clipboard(); text != "één\ntwee" || err != nil {
			t.Errorf("the clipboard has %q (%v)", text, err)
		}
	}
}

func TestDesktopCallsValidateArguments(t *testing.T) {
	d, _ := openFakeWindow(t, target.DeviceOptions{Scale: 2})
	nan := float32(math.NaN())
	ExpectError(t, d.SetPosition(0, 1<<20), "SetPosition", "outside any desktop")
	ExpectError(t, d.SetMinSize(-1, 0), "SetMinSize", "-1x0")
	ExpectError(t, d.SetMinSize(0, 9000), "from 0 to 8192")
	ExpectError(t, d.SetSamples(-1), "SetSamples", "-1 samples")
	ExpectError(t, d.SetTextCaret(nan, 0, 0), "SetTextCaret", "finite")
	ExpectError(t, d.SetTextCaret(0, 0, -1), "negative")
	ExpectError(t, d.SetClipboard("a\x00"), "SetClipboard", "NUL")
	ExpectError(t, d.SetClipboard("\xff"), "UTF-8")
	for phrase, opts := range map[string]target.DeviceOptions{
		"design of 9x0": {DesignWidth: 9}, "design of -1x-1": {DesignWidth: -1, DesignHeight: -1},
		"PixelArt needs": {PixelArt: true}, "minimum size": {MinHeight: -1},
	} {
		opts.Headless = true
		ExpectError(t, second(target.Open(opts)), phrase)
	}
}

func TestDesktopCallsWithoutAWindow(t *testing.T) {
	open, _ := openFakeWindow(t, target.DeviceOptions{Headless: true, MaxFrameRate: 1})
	closed, _ := openFakeWindow(t, target.DeviceOptions{})
	Must(t, closed.Close())
	for _, d := range []*target.Device{open, closed, nil, {}} {
		_, _, err := d.Position()
		for _, err := range []error{err, second(d.Displays()), second(d.Clipboard()), d.SetClipboard("")} {
			if err == nil || errors.Is(err, errors.ErrUnsupported) != (d == open) {
				t.Errorf("the error is %v", err)
			}
		}
		for _, err := range []error{
			d.SetPosition(1, 1), d.SetMinSize(1, 1), d.SetBorderless(true), d.SetAlwaysOnTop(true),
			d.SetTextCaret(1, 1, 1), d.SetMaxFrameRate(1), d.SetSamples(1),
		} {
			if (err == nil) != (d == open) {
				t.Errorf("a setting's error is %v", err)
			}
		}
		d.Idle(0)
		d.Wake()
		if d.RefuseClose() || d.KeyName(target.KeyW) != "W" || d.ScreenArea().Empty() != (d != open && d != closed) {
			t.Error("a getter is wrong")
		}
	}
	drawEmptyFrame(t, open) // which does not wait
}

func TestRefuseCloseLastsOneFrame(t *testing.T) {
	d, fakeWindow := openFakeWindow(t, target.DeviceOptions{})
	drawEmptyFrame(t, d)
	if d.RefuseClose() || fakeWindow.CloseGuarded {
		t.Error("there was nothing to refuse")
	}
	fakeWindow.Closing.Store(true) // as if another window's Begin had received it
	if d.CloseRequested() {
		t.Error("a request received after RefuseClose ended the program before the next frame")
	}
	drawEmptyFrame(t, d)
	if !fakeWindow.CloseGuarded || !d.RefuseClose() || d.RefuseClose() || d.CloseRequested() {
		t.Error("the next frame did not refuse it once")
	}
	fakeWindow.Closing.Store(true)
	drawEmptyFrame(t, d)
	drawEmptyFrame(t, d)
	if fakeWindow.CloseGuarded || !d.CloseRequested() {
		t.Error("a frame that did not refuse kept the window open")
	}
}

func TestCaretClipboardAndKeyNamesAreConverted(t *testing.T) {
	d, fakeWindow := openFakeWindow(t, target.DeviceOptions{Width: 400, Height: 100, Scale: 2, DesignWidth: 50, DesignHeight: 25})
	Must(t, d.SetTextCaret(10, 5, 3))
	if fakeWindow.Caret != (driver.Caret{X: 140, Y: 20, Height: 12}) {
		t.Errorf("the caret is at %+v", fakeWindow.Caret)
	}
	fakeWindow.ClipboardText = "a\r\nb\xff"
	if text, _ := d.Clipboard(); text != "a\nb\uFFFD" {
		t.Errorf("the clipboard has %q", text)
	}
	fakeWindow.Labels = map[int]rune{int(target.KeyW): 'Ц', int(target.KeyGrave): 1 << 30, int(target.KeyPad1): '1'}
	names := func() (all [4]string) {
		for i, key := range [...]target.Key{target.KeyW, target.KeyGrave, target.KeyPad1, target.ButtonSouth} {
			all[i] = d.KeyName(key)
		}
		return all
	}
	if names() != [...]string{"Ц", "Grave", "Pad1", "ButtonSouth"} {
		t.Errorf("the names are %q", names())
	}
	baseline := MeasureSteadyAllocations(20, func() {
		f, _ := d.Begin()
		_ = f.End()
	})
	fakeWindow.Events.AddKey(int(target.KeyW), true, false)
	allocations := MeasureSteadyAllocations(20, func() {
		fakeWindow.Events.AddKey(int(target.KeyW), true, true)
		f, _ := d.Begin()
		names()
		d.RefuseClose()
		d.Idle(0)
		_ = d.SetTextCaret(1, 1, 1)
		_ = f.End()
	})
	if allocations > baseline {
		t.Errorf("a steady frame makes %v allocations", allocations-baseline)
	}
}

func TestRumbleIsBounded(t *testing.T) {
	d, fakeWindow := openFakeWindow(t, target.DeviceOptions{})
	fakeWindow.Events.ConnectPad(7, "pad")
	pad := drawEmptyFrame(t, d).Gamepads()[0]
	for _, duration := range []time.Duration{time.Hour, 1, 0, -1} {
		Must(t, pad.Rumble(1, 0.5, duration))
	}
	ExpectError(t, pad.Rumble(2, 0, 1), "Rumble", "from 0 to 1")
	ExpectError(t, pad.Rumble(0, float32(math.NaN()), 1), "NaN")
	Must(t, d.Close())
	Must(t, errors.Join(pad.Rumble(1, 1, 1), (*target.Gamepad)(nil).Rumble(1, 1, 1)))
	stop := fake.Rumble{Pad: 7, Duration: time.Millisecond}
	expected := []fake.Rumble{{Pad: 7, Low: 1, High: 0.5, Duration: 5 * time.Second}, {Pad: 7, Low: 1, High: 0.5, Duration: time.Millisecond}, stop, stop}
	if !slices.Equal(fakeWindow.Rumbles, expected) {
		t.Errorf("the driver was given %+v", fakeWindow.Rumbles)
	}
}
