// Package widgets_test drives draw/ui and the inspector with a browser's own input.
package widgets_test

import (
	"fmt"
	"image/color"
	"net/http"
	"net/http/httptest"
	"os/exec"
	"testing"

	. "github.com/onepass/onepass/scripts/web/internal/webtest"
	"github.com/onepass/onepass/scripts/web/page"
)

// form is draw/ui/testdata/form in a page. Its button, slider and field are at
// y = 55, 87 and 119, from x = 12 to 212, and its list's rows are 22 apart from 152.
type form struct {
	*page.Page
	t *testing.T
}

func openForm(t *testing.T, url string, viewport page.Viewport) form {
	f := form{Open(t, url, page.Options{Viewport: viewport}), t}
	f.waitForState(nil, "frames > 1")
	return f
}

// waitForState waits for a condition on the program's state, once an action is done.
func (f form) waitForState(action error, condition string) {
	f.t.Helper()
	Must(f.t, action)
	if err := f.WaitFor("window.state && state." + condition); err != nil {
		var state string
		Must(f.t, f.Evaluate("JSON.stringify(window.state)", &state))
		f.t.Fatalf("%v; the state is %s", err, state)
	}
}

// waitForFrames waits until the program has shown what an action did.
func (f form) waitForFrames(action error) {
	f.t.Helper()
	var frames int
	Must(f.t, f.Evaluate("state.frames", &frames))
	f.waitForState(action, fmt.Sprint("frames > ", frames+4))
}

// dispatchKeys presses and releases keys in one task, and so within one frame. keys is
// a JavaScript list of key names or KeyboardEventInit objects.
func (f form) dispatchKeys(keys string) error {
	return f.Evaluate(`[`+keys+`].forEach(key => ["keydown", "keyup"].forEach(type => document.activeElement.dispatchEvent(
		new KeyboardEvent(type, { bubbles: true, ...(key.code ? key : { code: key, key }) }))))`, nil)
}

// swipe with no distance is a tap.
func (f form) swipe(x, y, dx, dy float64) error {
	Must(f.t, f.TouchDown(page.Finger{X: x, Y: y}))
	end := page.Finger{X: x + dx, Y: y + dy}
	if dx != 0 || dy != 0 {
		Must(f.t, f.TouchMove(end))
	}
	return f.TouchUp(end)
}

func (f form) expectPixel(x, y int, expected color.RGBA) {
	f.t.Helper()
	img, err := f.Screenshot()
	Must(f.t, err)
	if got := img.RGBAAt(x, y); got != expected {
		f.t.Errorf("the pixel at %d,%d is %v, expected %v", x, y, got, expected)
	}
}

func TestWidgetsAndInspector(t *testing.T) {
	directory := t.TempDir()
	build := exec.Command(Build(t, "../../../cmd/onepass"), "web", "-o", directory, ".")
	build.Dir = "../../../draw/ui/testdata/form"
	if out, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	server := httptest.NewServer(http.FileServer(http.Dir(directory)))
	defer server.Close()

	t.Run("mouse and keyboard", func(t *testing.T) {
		f := openForm(t, server.URL, page.Viewport{Width: 300, Height: 260})
		f.waitForState(f.Click(100, 55), "clicks == 1")
		f.waitForState(f.Click(62, 87), "value == 50")
		f.waitForState(f.Click(100, 119), "typing")
		f.waitForState(f.Type("Hi x"), `text == "Hi x"`)
		f.waitForState(f.Press("Backspace"), `text == "Hi "`)
		f.waitForFrames(f.Press("Tab"))
		f.waitForState(f.Press("ArrowDown"), "item == 1")
		Must(t, f.MoveMouse(100, 152))
		f.waitForFrames(f.Wheel(0, 200))
		f.waitForState(f.Click(100, 152), "item == 4")
		f.waitForState(f.Click(280, 100), "gameClicks == 1")
	})

	t.Run("remapped keys", func(t *testing.T) {
		f := openForm(t, server.URL, page.Viewport{Width: 300, Height: 260})
		f.waitForState(f.Click(100, 119), "typing")
		f.waitForState(f.Type("abf"), `text == "abf"`)
		f.waitForState(f.dispatchKeys(`{code: "CapsLock", key: "Backspace"}`), `text == "ab"`)
		f.waitForState(f.dispatchKeys(`{code: "Numpad7", key: "Home"}, {code: "NumpadDecimal", key: "Delete"}`), `text == "b"`)
		f.waitForState(f.dispatchKeys(`{code: "KeyQ", key: "a", ctrlKey: true}, {code: "Backspace", key: "Backspace"}`), `text == ""`)
	})

	t.Run("keys within one frame", func(t *testing.T) {
		f := openForm(t, server.URL, page.Viewport{Width: 300, Height: 260})
		f.waitForState(f.dispatchKeys(`"Tab", "Tab", "Enter", "Enter", "Tab", "ArrowRight", "ArrowRight", "Tab",
			{code: "KeyA", key: "a"}, {code: "KeyS", key: "S"}, "Tab", "ArrowDown", "ArrowDown", "ArrowDown"`),
			`item == 3 && state.text == "aS" && state.clicks == 2 && state.value == 4`)
	})

	t.Run("touch on a phone", func(t *testing.T) {
		f := openForm(t, server.URL, page.Viewport{Width: 300, Height: 260, PixelRatio: 2, Phone: true})
		f.waitForState(f.swipe(100, 55, 0, 0), "clicks == 1")
		f.waitForState(f.swipe(30, 87, 132, 60), "value == 150")
		f.waitForFrames(f.swipe(100, 218, 0, -66))
		f.waitForState(nil, "item == 0 && state.gameClicks == 0")
		f.waitForState(f.swipe(100, 152, 0, 0), "item == 3")
		f.waitForState(f.swipe(280, 100, 0, 0), "gameClicks == 1")
	})

	t.Run("the inspector", func(t *testing.T) {
		// Its widgets go from x = 274 to 580.
		f := openForm(t, server.URL+"?env=ONEPASS_INSPECTOR=1", page.Viewport{Width: 600, Height: 480})
		f.waitForFrames(f.Click(465, 63))
		f.expectPixel(420, 420, color.RGBA{0, 200, 0, 255})
		f.waitForFrames(f.Click(540, 63))
		for _, key := range []string{"F8", "Tab", "Tab"} {
			f.waitForFrames(f.Press(key))
		}
		f.waitForState(f.Press("ArrowRight"), `policy == "StoreAll"`)
		f.waitForFrames(f.Press("Tab"))
		f.waitForState(f.Press("ArrowLeft"), "samples == 1")
		f.waitForFrames(f.Press("Tab"))
		f.waitForFrames(f.Press("Space")) // poison
		f.expectPixel(100, 420, color.RGBA{200, 0, 0, 255})
		f.waitForState(nil, "gameClicks == 0 && !state.typing")
	})
}
