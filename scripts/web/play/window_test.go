package play_test

import (
	"image"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/chromedp"

	. "github.com/onepass/onepass/scripts/web/internal/webtest"
	"github.com/onepass/onepass/scripts/web/page"
)

func TestAProgramFillsABarePageAndResolvesIntoIt(t *testing.T) {
	p := startProbe(t, probeOptions{options: `{"Title": "Jam"}`})
	p.expect("screen 320x240 pixels, 320x240 units, scale 1")
	p.expectCoverage("the whole page", image.Rect(0, 0, 320, 240), 20)
	Must(t, p.WaitFor(`document.title == "Jam"`))
	p.expectAfter(p.Press("F4"), "passes 1, samples 4, canvas true, resolves true, stores false")
	p.expectAfter(p.Resize(page.Viewport{Width: 200, Height: 300, PixelRatio: 1.5}), "screen 300x450 pixels, 200x300 units, scale 1.5")
	p.expectCoverage("the resized page", image.Rect(0, 0, 300, 450), 30)
	p.expectAfter(p.Press("F6"), "quit")
	Must(t, p.WaitFor(`!document.querySelector("canvas")`))
}

func TestTheScreenFollowsAPhone(t *testing.T) {
	p := startProbe(t, probeOptions{})
	p.expectAfter(p.Resize(page.Viewport{Width: 390, Height: 844, PixelRatio: 3, Phone: true}), "screen 1170x2532 pixels, 390x844 units, scale 3")
	p.expectCoverage("portrait", image.Rect(0, 0, 1170, 2532), 60)
	p.expectAfter(p.Resize(page.Viewport{Width: 844, Height: 390, PixelRatio: 3, Phone: true}), "screen 2532x1170 pixels, 844x390 units, scale 3")
	p.expectCoverage("on its side", image.Rect(0, 0, 2532, 1170), 60)
}

func TestAFixedSizeIsFittedToThePage(t *testing.T) {
	p := startProbe(t, probeOptions{options: `{"Width": 120, "Height": 120, "FixedSize": true}`})
	p.expect("screen 240x240 pixels, 120x120 units, scale 2")
	p.expectCoverage("a square in the center", image.Rect(40, 0, 280, 240), 40)
	p.expectAfter(p.MoveMouse(60, 100), "mouse 10,50")
}

func TestPagesCanvasKeepsItsLayout(t *testing.T) {
	p := startProbe(t, probeOptions{
		body: `<canvas id="game" width="160" height="100" style="position: absolute; left: 30px; top: 40px; border: 4px solid; padding: 6px"></canvas>
			<input style="position: absolute; left: 0; top: 200px">`,
		options:  `{"Canvas": "game"}`,
		viewport: page.Viewport{Width: 320, Height: 240, PixelRatio: 2},
	})
	p.expect("screen 320x200 pixels, 160x100 units, scale 2")
	p.expectCoverage("the canvas alone", image.Rect(80, 100, 400, 300), 40)
	p.expectAfter(p.MoveMouse(50, 70), "mouse 10,20")

	// Keys typed in the page's other elements must not reach the program.
	p.expectAfter(p.KeyDown("KeyW"), "pressed W")
	p.expectAfter(p.Click(20, 210), "focused false", "released W")
	Must(t, p.Type("x"))
	Must(t, p.WaitFor(`document.querySelector("input").value == "x"`))
	p.expectAfter(p.Click(50, 70), "focused true")
	p.expectNoLine("pressed X")
}

func TestACanvasFollowsItsStyle(t *testing.T) {
	p := startProbe(t, probeOptions{body: `<style>body { margin: 0 }</style><canvas id="onepass" width="200" height="100" style="width: 50%"></canvas>`})
	p.expect("screen 160x80 pixels, 160x80 units, scale 1")
	p.expectAfter(p.Resize(page.Viewport{Width: 400, Height: 240, PixelRatio: 2}), "screen 400x200 pixels, 200x100 units, scale 2")
}

func TestAMissingCanvasIsAnError(t *testing.T) {
	p := openProbe(t, probeOptions{options: `{"Canvas": "absent"}`})
	p.expect(`Open: ...no canvas with the id "absent"`)
}

// setWindow minimises the browser's window, or brings it back.
func setWindow(t *testing.T, p *page.Page, state browser.WindowState) {
	window, err := chromedp.Call(p.Context(), browser.GetWindowForTarget, browser.GetWindowForTargetParams{})
	Must(t, err)
	change := browser.SetWindowBoundsParams{WindowID: window.WindowID, Bounds: &browser.Bounds{WindowState: state}}
	_, err = chromedp.Call(p.Context(), browser.SetWindowBounds, change)
	Must(t, err)
}

const countSubmits = `<script>
let submits = 0;
const submit = GPUQueue.prototype.submit;
GPUQueue.prototype.submit = function (buffers) {
	submits++;
	submit.call(this, buffers);
};
</script>`

func TestAHiddenPageDrawsNoFrames(t *testing.T) {
	for name, options := range map[string]string{"vsync": `{}`, "no vsync": `{"NoVSync": true}`} {
		t.Run(name, func(t *testing.T) {
			p := startProbe(t, probeOptions{body: countSubmits, options: options})
			p.expectAfter(p.KeyDown("KeyW"), "pressed W")
			setWindow(t, p.Page, browser.WindowStateMinimized)
			Must(t, p.WaitFor("document.hidden"))
			Must(t, p.Settle())
			Must(t, p.Evaluate("submits = 0", nil))
			time.Sleep(time.Second)
			var submits int
			Must(t, p.Evaluate("submits", &submits))
			if submits > 1 { // one frame may have been in progress
				t.Errorf("it drew %d frames while hidden", submits)
			}
			setWindow(t, p.Page, browser.WindowStateNormal)
			Must(t, p.WaitFor("submits > 5"))
			p.expect("released W")
		})
	}
}

func TestADesignIsFittedToThePage(t *testing.T) {
	p := startProbe(t, probeOptions{options: `{"DesignWidth": 100, "DesignHeight": 100, "PixelArt": true}`})
	p.expect("screen 320x240 pixels, 100x100 units, scale 2")
	p.expectCoverage("a square in the center", image.Rect(60, 20, 260, 220), 40)
	p.expectAfter(p.MoveMouse(80, 120), "mouse 10,50")
	p.expectAfter(p.Press("F10"), "displays [{ ...1 0 true}] <nil>")
}

func TestAnIdlePageDrawsOnlyWhenSomethingHappens(t *testing.T) {
	p := startProbe(t, probeOptions{body: countSubmits + mockGamepad})
	waitUntilIdle := func() {
		t.Helper()
		if !waitUntil(func() bool {
			var submits int
			Must(t, p.Evaluate("submits = 0", nil))
			time.Sleep(600 * time.Millisecond)
			Must(t, p.Evaluate("submits", &submits))
			return submits == 0
		}) {
			t.Fatal("it never stopped drawing")
		}
	}
	p.expectAfter(p.Press("F7"), "released F7")
	waitUntilIdle()
	p.expectAfter(p.MoveMouse(10, 20), "mouse 10,20")
	waitUntilIdle()
	p.expectAfter(p.Resize(page.Viewport{Width: 200, Height: 100}), "screen 200x100 pixels, 200x100 units, scale 1")
	p.expectCoverage("the resized page", image.Rect(0, 0, 200, 100), 20)
	p.expectAfter(p.Evaluate("pads[1] = pad", nil), `gamepads ["pad"]`)
	waitUntilIdle()
	p.expectAfter(p.Evaluate("pad.buttons[0].pressed = true", nil), "pressed ButtonSouth")
}

func TestRefuseCloseGuardsBeforeUnload(t *testing.T) {
	const asks = `!dispatchEvent(new Event("beforeunload", { cancelable: true }))`
	p := startProbe(t, probeOptions{})
	for range 2 {
		Must(t, p.WaitFor("!"+asks))
		p.expectAfter(p.Press("F8"), "released F8")
		Must(t, p.WaitFor(asks))
		p.expectAfter(p.Press("F8"), "released F8")
	}
}
