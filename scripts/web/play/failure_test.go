package play_test

import (
	"image"
	"image/color"
	"testing"

	. "github.com/onepass/onepass/scripts/web/internal/webtest"
)

func TestMissingWebGPUIsShownOnThePage(t *testing.T) {
	for name, c := range map[string]struct {
		probeOptions
		expectedText string
	}{
		"an old browser": {probeOptions{body: `<script>delete Navigator.prototype.gpu</script>`}, "this browser does not have"},
		"no adapter":     {probeOptions{body: `<script>navigator.gpu.requestAdapter = async () => null</script>`}, "this browser does not have"},
		"plain http":     {probeOptions{insecure: true}, "Open it over https"},
	} {
		t.Run(name, func(t *testing.T) {
			p := openProbe(t, c.probeOptions)
			p.expect("Open: ..." + c.expectedText)
			p.expectMessage(c.expectedText)
		})
	}
}

func TestALostDeviceIsAnErrorFromEnd(t *testing.T) {
	// The page's own canvas outlives the device, and in fullscreen it would hide the message.
	p := startProbe(t, probeOptions{body: `<canvas id="onepass" width="100" height="100"></canvas>`})
	p.expectAfter(p.Press("F3"), "fullscreen true")
	Must(t, p.Evaluate(`globalThis[Symbol.for("devices")][0].deref().destroy()`, nil))
	p.expect("End: ...lost")
	p.expectMessage("Reload the page")
}

func (p *probe) expectMessage(phrase string) {
	p.t.Helper()
	waitForText(p.t, p.Page, phrase)
	waitForScreenshot(p.t, p.Page, "the message", func(screenshot *image.RGBA) bool {
		return findColorBounds(screenshot, color.RGBA{0x18, 0x18, 0x28, 255}) == screenshot.Rect
	})
}
