package page_test

import (
	"fmt"
	"image"
	"image/color"
	"net/http"
	"net/http/httptest"
	"slices"
	"testing"

	. "github.com/onepass/onepass/scripts/web/internal/webtest"
	"github.com/onepass/onepass/scripts/web/page"
)

func open(t *testing.T, opts page.Options) *page.Page {
	server := httptest.NewServer(http.FileServer(http.Dir("testdata")))
	t.Cleanup(server.Close)
	return Open(t, server.URL, opts)
}

// expectEvents checks the events that the page has received since the last call.
func expectEvents(t *testing.T, p *page.Page, expected ...string) {
	t.Helper()
	Must(t, p.WaitFor(fmt.Sprint("events.length >= ", len(expected))))
	var got []string
	Must(t, p.Evaluate("events.splice(0)", &got))
	if !slices.Equal(got, expected) {
		t.Errorf("the page saw\n%q, expected\n%q", got, expected)
	}
}

func TestKeysAndMouseArriveAsTrustedEvents(t *testing.T) {
	p := open(t, page.Options{})
	Must(t, p.Press("ArrowLeft"))
	Must(t, p.Press("Space"))
	expectEvents(t, p, "keydown ArrowLeft ArrowLeft false", "keyup ArrowLeft ArrowLeft false",
		"keydown Space   false", "keypress  ", "keyup Space   false")
	Must(t, p.KeyDown("ShiftLeft"))
	Must(t, p.KeyDown("KeyW"))
	Must(t, p.KeyUp("ShiftLeft"))
	Must(t, p.Type("a"))
	expectEvents(t, p, "keydown ShiftLeft Shift true", "keydown KeyW W true", "keypress W", "keyup ShiftLeft Shift false",
		"keydown KeyA a false", "keypress a", "keyup KeyA a false")
	Contains(t, fmt.Sprint(p.Press("Sapce")), `no key with the code "Sapce"`)

	Must(t, p.Click(10, 20))
	expectEvents(t, p, "mousemove 10,20 0", "mousedown 10,20 1", "mouseup 10,20 0")
	Must(t, p.MouseDown(page.Middle))
	Must(t, p.MoveMouse(30, 40))
	Must(t, p.MouseUp(page.Middle))
	Must(t, p.Wheel(0, 120))
	expectEvents(t, p, "mousedown 10,20 4", "mousemove 30,40 4", "mouseup 30,40 0", "wheel 120")
}

func TestTouchesOnAPhone(t *testing.T) {
	p := open(t, page.Options{Viewport: page.Viewport{Width: 390, Height: 844, PixelRatio: 3, Phone: true}})
	Must(t, p.TouchDown(page.Finger{ID: 1, X: 10, Y: 20}))
	Must(t, p.TouchDown(page.Finger{ID: 2, X: 200, Y: 300}))
	Must(t, p.TouchMove(page.Finger{ID: 1, X: 100, Y: 20}))
	Must(t, p.TouchUp(page.Finger{ID: 2, X: 200, Y: 300}))
	Must(t, p.TouchUp())
	expectEvents(t, p, "touchstart 1:10,20", "touchstart 2:200,300", "touchmove 1:100,20", "touchend 2:200,300", "touchend 1:100,20")
}

func TestAScreenshotShowsWebGPUAtThePixelRatio(t *testing.T) {
	p := open(t, page.Options{})
	Must(t, p.Resize(page.Viewport{Width: 200, Height: 100, PixelRatio: 2}))
	Must(t, p.Evaluate("fillCanvas([1, 0, 1, 1])", nil))
	img, err := p.Screenshot()
	Must(t, err)
	if got := img.Rect.Size(); got != image.Pt(400, 200) {
		t.Errorf("the screenshot is %v", got)
	}
	if got := img.RGBAAt(390, 190); got != (color.RGBA{255, 0, 255, 255}) {
		t.Errorf("the canvas shows %v", got)
	}
}

func TestEvaluateReturnsAnException(t *testing.T) {
	p := open(t, page.Options{})
	Contains(t, fmt.Sprint(p.Evaluate("absent()", nil)), "absent is not defined")
}

func TestPageCrashEndsAWait(t *testing.T) {
	p, err := page.Open("about:blank", page.Options{Flags: map[string]any{"js-flags": "--max-old-space-size=32"}})
	Must(t, err)
	defer p.Close()
	Contains(t, fmt.Sprint(p.Evaluate("for (const all = []; ; ) all.push(new Array(1e5).fill(1))", nil)), "the page crashed")
}

func TestMissingBrowserErrorNamesTheFix(t *testing.T) {
	t.Setenv(page.BrowserVariable, "testdata/absent")
	_, err := page.Open("about:blank", page.Options{})
	Contains(t, fmt.Sprint(err), "testdata/absent", "make setup-web")
}
