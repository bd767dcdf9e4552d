package play_test

import (
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"

	. "github.com/onepass/onepass/scripts/web/internal/webtest"
	"github.com/onepass/onepass/scripts/web/page"
)

func (p *probe) compose(text string, caret int64) error {
	_, err := chromedp.Call(p.Context(), input.ImeSetComposition, input.ImeSetCompositionParams{Text: text, SelectionStart: caret, SelectionEnd: caret})
	return err
}

func TestCompositionAndCaretPosition(t *testing.T) {
	p := startProbe(t, probeOptions{options: `{"DesignWidth": 120, "DesignHeight": 120}`, viewport: page.Viewport{Width: 320, Height: 240, PixelRatio: 2}})
	p.expect(`composing "" 0`)
	p.expectAfter(p.Press("F1"), "released F1")
	Must(t, p.WaitFor(`(({x, y, height}) => x == 100 && y == 80 && height == 24)(document.activeElement.getBoundingClientRect())`))
	p.expectAfter(p.compose("にほん", 3), `composing "にほん" 9`)
	p.expectAfter(p.compose("😀本", 2), `composing "😀本" 4`)
	p.expectAfter(p.compose("", 0), `composing "" 0`)
	p.expectNoLine("typed ...")
	p.expectAfter(p.compose("に", 1), `composing "に" 3`)
	_, err := chromedp.Call(p.Context(), input.InsertText, input.InsertTextParams{Text: "二"})
	p.expectAfter(err, "typed 二", `composing "" 0`)
	p.expectNoLine("typed ...")
}

func TestCopyAndPasteNeedNoPermission(t *testing.T) {
	p := startProbe(t, probeOptions{})
	shortcut := func(code string, lines ...string) {
		t.Helper()
		Must(t, p.KeyDown("ControlLeft"))
		p.expectAfter(p.Press(code), lines...)
		p.expectAfter(p.KeyUp("ControlLeft"), "released LeftControl")
	}
	shortcut("KeyC", "copied <nil>")
	shortcut("KeyV", `pasted "één\ntwee" <nil>`)
	p.expectAfter(p.Press("F1"), "released F1")
	shortcut("KeyV", `pasted "één\ntwee" <nil>`)
	p.expectNoLine("typed ...")

	Must(t, p.Evaluate(`void (navigator.clipboard.writeText = () => Promise.reject(new Error("denied")))`, nil))
	shortcut("KeyC", "copied Device.SetClipboard: ...denied")
}

func TestKeyNames(t *testing.T) {
	const french = `<script>navigator.keyboard.getLayoutMap = async () => new Map([["KeyW", "z"], ["Semicolon", "m"]])</script>`
	startProbe(t, probeOptions{body: french}).expect("names Z M")

	// Other browsers tell only by the keys that are pressed.
	p := startProbe(t, probeOptions{body: `<script>delete Navigator.prototype.keyboard</script>`})
	p.expect("names W Semicolon")
	_, err := chromedp.Call(p.Context(), input.DispatchKeyEvent, input.DispatchKeyEventParams{Type: input.DispatchKeyEventTypeKeyDown, Code: "Semicolon", Key: "ж"})
	p.expectAfter(err, "names W Ж")
}
