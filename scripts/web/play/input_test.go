package play_test

import (
	"fmt"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"

	. "github.com/onepass/onepass/scripts/web/internal/webtest"
	"github.com/onepass/onepass/scripts/web/page"
)

func TestKeysAndText(t *testing.T) {
	p := startProbe(t, probeOptions{})
	for code, key := range map[string]string{
		"KeyA": "A", "KeyZ": "Z", "Digit1": "1", "Digit0": "0", "Enter": "Enter", "Tab": "Tab", "Space": "Space",
		"Slash": "Slash", "F10": "F10", "PageDown": "PageDown", "ArrowUp": "Up", "ShiftLeft": "LeftShift",
	} {
		p.expectAfter(p.KeyDown(code), "pressed "+key)
		p.expectNoLine("released " + key)
		p.expectAfter(p.KeyUp(code), "released "+key)
	}
	p.expectNoLine("typed ...")

	p.expectAfter(p.Press("F1"), "released F1")
	p.expectAfter(p.Type("Q"), "typed Q", "pressed Q")
	// An IME's composition is not text until it is committed.
	_, err := chromedp.Call(p.Context(), input.ImeSetComposition, input.ImeSetCompositionParams{Text: "に", SelectionStart: 1, SelectionEnd: 1})
	Must(t, err)
	_, err = chromedp.Call(p.Context(), input.InsertText, input.InsertTextParams{Text: "日本"})
	p.expectAfter(err, "typed 日", "typed 本")
	p.expectAfter(p.Press("Backspace"), "released Backspace")
	p.expectNoLine("typed ...")
	p.expectNoLine("focused false")
}

func TestMouse(t *testing.T) {
	p := startProbe(t, probeOptions{viewport: page.Viewport{Width: 320, Height: 240, PixelRatio: 2}})
	p.expectAfter(p.MoveMouse(10, 20), "mouse 10,20")
	p.expectAfter(p.MoveMouse(40, 15), "mouse 40,15", "moved 30,-5")
	p.expectAfter(p.MouseDown(page.Left), "pressed MouseLeft")
	p.expectAfter(p.MouseDown(page.Right), "pressed MouseRight")
	p.expectAfter(p.MouseUp(page.Left), "released MouseLeft")
	p.expectNoLine("released MouseRight")
	p.expectAfter(p.MouseUp(page.Right), "released MouseRight")
	p.expectAfter(p.MouseDown(page.Middle), "pressed MouseMiddle")
	p.expectAfter(p.MouseUp(page.Middle), "released MouseMiddle")
}

func TestTheWheelCountsNotchesRightAndUp(t *testing.T) {
	p := startProbe(t, probeOptions{})
	p.expectAfter(p.MoveMouse(10, 20), "mouse 10,20")
	p.expectAfter(p.Wheel(0, -200), "wheel 0,2")
	p.expectAfter(p.Wheel(100, 50), "wheel 1,-0.5")
}

func TestPointerLock(t *testing.T) {
	p := startProbe(t, probeOptions{})
	p.expectAfter(p.Click(100, 100), "released MouseLeft")
	Must(t, p.Press("F2"))
	Must(t, p.WaitFor("document.pointerLockElement"))
	Must(t, p.MoveMouse(100, 100))
	p.expectAfter(p.Press("KeyA"), "released A")
	p.expectAfter(p.MoveMouse(130, 90), "moved 30,-10")

	// The user exits pointer lock, and a click restores it.
	Must(t, p.Evaluate("document.exitPointerLock()", nil))
	Must(t, p.WaitFor("!document.pointerLockElement"))
	Must(t, p.Click(100, 100))
	Must(t, p.WaitFor("document.pointerLockElement"))
	Must(t, p.Press("F2"))
	Must(t, p.WaitFor("!document.pointerLockElement"))
}

func TestFullscreenWaitsForThePlayerAndKeepsTheKeyboard(t *testing.T) {
	p := startProbe(t, probeOptions{options: `{"Fullscreen": true}`})
	p.expect("fullscreen false")
	p.expectAfter(p.Click(10, 10), "fullscreen true")
	p.expectAfter(p.Press("F1"), "released F1")
	p.expectAfter(p.Type("q"), "typed q")
	p.expectAfter(p.Press("F3"), "fullscreen false")
	p.expectAfter(p.Type("r"), "typed r", "released R")
	p.expectNoLine("typed ...")
	p.expectNoLine("fullscreen true")
}

func TestTouch(t *testing.T) {
	p := startProbe(t, probeOptions{viewport: page.Viewport{Width: 200, Height: 300, PixelRatio: 2, Phone: true}})
	p.expect("screen 400x600 pixels, 200x300 units, scale 2")
	second := page.Finger{ID: 8, X: 150, Y: 250}
	p.expectAfter(p.TouchDown(page.Finger{ID: 7, X: 10, Y: 20}), "finger 1 10,20 down true", "pressed MouseLeft", "mouse 10,20")
	p.expectAfter(p.TouchDown(second), "finger 2 150,250 down true")
	p.expectAfter(p.TouchMove(page.Finger{ID: 7, X: 60, Y: 120}), "finger 1 60,120 down true", "mouse 60,120")
	p.expectAfter(p.TouchUp(second), "finger 2 150,250 down false")
	p.expectNoLine("released MouseLeft")
	p.expectAfter(p.TouchUp(), "finger 1 60,120 down false", "released MouseLeft")
}

const mockGamepad = `<script>
const pad = {
	id: "pad", index: 1, connected: true, mapping: "standard", axes: [0, 0, 0, 0],
	buttons: Array.from({ length: 17 }, () => ({ pressed: false, value: 0 })),
};
const pads = [null, null];
navigator.getGamepads = () => pads;
</script>`

func TestGamepad(t *testing.T) {
	p := startProbe(t, probeOptions{body: mockGamepad})
	p.expect("gamepads []")
	p.expectAfter(p.Evaluate("pads[1] = pad", nil), `gamepads ["pad"]`)
	// By their index in the standard layout.
	for index, name := range []string{
		"South", "East", "West", "North", "LeftShoulder", "RightShoulder",
		8: "Back", "Start", "LeftStick", "RightStick", "Up", "Down", "Left", "Right", "Guide",
	} {
		if name != "" {
			p.expectAfter(p.Evaluate(fmt.Sprintf("pad.buttons[%d].pressed = true", index), nil), "pressed Button"+name)
		}
	}
	p.expectAfter(p.Evaluate("pad.buttons[0].pressed = false", nil), "released ButtonSouth")
	p.expectAfter(p.Evaluate("pad.axes = [-1, 0, 0, 1]", nil), "pad LeftX -1.0", "pad RightY 1.0")
	p.expectAfter(p.Evaluate("pad.buttons[7].value = 0.575", nil), "pad RightTrigger 0.5")
	p.expectAfter(p.Evaluate("pads[1] = null", nil), "gamepads []")
}

func TestDroppedFilesCanBeRead(t *testing.T) {
	p := startProbe(t, probeOptions{})
	dropFiles(t, p.Page, file{"my notes.txt", "één"}, file{"empty", ""})
	p.expect(`dropped my notes.txt "één" <nil>`, `dropped empty "" <nil>`)
}

func TestRumble(t *testing.T) {
	p := startProbe(t, probeOptions{body: mockGamepad})
	p.expectAfter(p.Evaluate("pads[1] = pad", nil), `gamepads ["pad"]`)
	p.expectAfter(p.Press("F9"), "rumble Gamepad.Rumble: ...cannot rumble")
	Must(t, p.Evaluate(`void (pad.vibrationActuator = { async playEffect(kind, effect) { console.log(kind, JSON.stringify(effect)) } })`, nil))
	p.expectAfter(p.Press("F9"), "rumble <nil>", `dual-rumble {"strongMagnitude":1,"weakMagnitude":0.5,"duration":1000}`)
}
