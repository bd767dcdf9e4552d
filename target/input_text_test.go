//go:build linux

package target_test

import (
	"os/exec"
	"slices"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"
	"time"
	"unsafe"

	"github.com/onepass/onepass/internal/gpu/driver/sdl/libsdl"
	. "github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

func TestKeyEventsKeepTheirOrder(t *testing.T) {
	w := openFocusedWindow(t, 1)
	Must(t, w.SetTextInput(true))
	RunXdotool(t, "key", "--delay", "0", "a", "BackSpace", "b", "ctrl+Left")
	expected := []target.KeyEvent{
		{Key: target.KeyA, Down: true}, {Text: "a"}, {Key: target.KeyA},
		{Key: target.KeyBackspace, Down: true}, {Key: target.KeyBackspace},
		{Key: target.KeyB, Down: true}, {Text: "b"}, {Key: target.KeyB},
		{Key: target.KeyLeftControl, Down: true, Control: true},
		{Key: target.KeyLeft, Down: true, Control: true},
	}
	var got []target.KeyEvent
	w.waitUntil("the last releases", func(in *target.Input) bool {
		got = append(got, in.KeyEvents()...)
		return len(got) >= len(expected)+2
	})
	if !slices.Equal(got[:len(expected)], expected) {
		t.Errorf("the events are\n%+v, expected\n%+v", got, expected)
	}
}

func TestKeyNamesFollowTheLayout(t *testing.T) {
	w := openFocusedWindow(t, 1)
	use := func(layout string) {
		if out, err := exec.Command("setxkbmap", layout).CombinedOutput(); err != nil {
			t.Errorf("setxkbmap: %v\n%s", err, out)
		}
	}
	defer use("us")
	for _, c := range []struct{ layout, names string }{
		{"fr", "Z M é Space"}, {"ru", "Ц Ж 2 Space"}, {"us", "W ; 2 Space"},
	} {
		use(c.layout)
		w.waitUntil(c.names, func(*target.Input) bool {
			var names []string
			for _, key := range []target.Key{target.KeyW, target.KeySemicolon, target.Key2, target.KeySpace} {
				names = append(names, w.KeyName(key))
			}
			return strings.Join(names, " ") == c.names
		})
	}
}

func TestTheClipboardIsSharedWithOtherPrograms(t *testing.T) {
	w := openFocusedWindow(t, 1)
	const ours, theirs = "één\ntwee", "日本語"
	Must(t, w.SetClipboard(ours))
	var pasted atomic.Pointer[[]byte]
	// The selection request must be served even while this program idles.
	expectIdleUntil(t, w.Device, func() {
		out, _ := exec.Command("xclip", "-selection", "clipboard", "-out").Output()
		pasted.Store(&out)
		w.Wake()
	})
	w.waitUntil("xclip", func(*target.Input) bool { return pasted.Load() != nil })
	if got := string(*pasted.Load()); got != ours {
		t.Errorf("xclip got %q", got)
	}

	// SDL reclaims the clipboard from an owner that answers slowly, so each attempt starts a new owner.
	w.waitUntil("xclip's text", func(*target.Input) bool {
		owner := exec.Command("xclip", "-selection", "clipboard", "-quiet")
		owner.Stdin = strings.NewReader(theirs)
		owner.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
		Must(t, owner.Start())
		defer owner.Wait()
		defer owner.Process.Kill()
		text := ours
		for start := time.Now(); text != theirs && time.Since(start) < 3*time.Second; w.runFrame() {
			var err error
			text, err = w.Clipboard()
			Must(t, err)
		}
		return text == theirs
	})
}

// The test's X server has no IME, so the test pushes the events itself.
func TestComposingText(t *testing.T) {
	w := openWindow(t, target.DeviceOptions{Width: 64, Height: 48, Scale: 2, InlineComposing: true})
	w.focus()
	hinted := func() bool { return callC(t, "SDL_GetHint", pinnedText(t, "SDL_IME_IMPLEMENTED_UI")) != 0 }
	compose := func(text string, start, length int32) {
		pushEvent(t, libsdl.EventEditing, libsdl.EditingEvent{WindowID: w.sdlID(), Text: libsdl.Text(pinnedText(t, text)), Start: start, Length: length})
	}
	expected := func(text string, caret int) {
		t.Helper()
		in := w.runFrame()
		if got, at := in.Composing(); got != text || at != caret || in.Text() != "" {
			t.Errorf("%q is being composed, with the caret at %d; expected %q and %d", got, at, text, caret)
		}
	}
	Must(t, w.SetTextInput(true))
	compose("にほん", 1, 1)
	expected("にほん", 6)
	expected("にほん", 6)
	compose("日本", -1, -1)
	expected("日本", 6)
	compose("日本語", 0, 0)
	Must(t, w.SetTextInput(false))
	expected("", 0)

	Must(t, w.SetTextCaret(10, 20, 8))
	area := new(libsdl.Rect)
	callC(t, "SDL_GetTextInputArea", uintptr(w.sdlWindow()), uintptr(unsafe.Pointer(area)), 0)
	if *area != (libsdl.Rect{X: 20, Y: 40, W: 1, H: 16}) {
		t.Errorf("SDL has the caret at %+v", *area)
	}
	if was := hinted(); w.Close() != nil || !was || hinted() {
		t.Error("the composition hint must be set exactly while the window is open")
	}
}
