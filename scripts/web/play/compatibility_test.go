package play_test

import (
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"

	. "github.com/onepass/onepass/scripts/web/internal/webtest"
)

// These tests make Chromium behave as other browsers and phones are documented to.

func TestAndroidKeyboardDeletesAndSubmits(t *testing.T) {
	p := startProbe(t, probeOptions{})
	p.expectAfter(p.Press("F1"), "released F1")
	sendKey := func(key string, keyCode int64) error {
		_, err := chromedp.Call(p.Context(), input.DispatchKeyEvent,
			input.DispatchKeyEventParams{Type: input.DispatchKeyEventTypeKeyDown, Key: key, WindowsVirtualKeyCode: keyCode})
		return err
	}
	const deleteBackward = `void document.activeElement.dispatchEvent(new InputEvent("beforeinput", { inputType: "deleteContentBackward" }))`
	p.expectAfter(sendKey("Enter", 13), "pressed Enter")
	Must(t, sendKey("Unidentified", 229))
	p.expectAfter(p.Evaluate(deleteBackward, nil), "pressed Backspace", "released Backspace")
}

func TestMissingFullscreenAndPointerLockAreErrors(t *testing.T) {
	for key, method := range map[string]string{"F2": "requestPointerLock", "F3": "requestFullscreen"} {
		p := startProbe(t, probeOptions{body: "<script>delete Element.prototype." + method + "</script>"})
		p.expectAfter(p.Press(key), "Device.Set...this browser has no "+method)
	}
}

func TestHighPerformanceAdapterIsRequested(t *testing.T) {
	p := startProbe(t, probeOptions{body: `<script>
		const requestAdapter = navigator.gpu.requestAdapter.bind(navigator.gpu);
		navigator.gpu.requestAdapter = options => requestAdapter(window.adapterOptions = options);
	</script>`})
	Must(t, p.WaitFor(`adapterOptions.powerPreference == "high-performance"`))
}

func TestInternalPipelineErrorIsReturned(t *testing.T) {
	p := openProbe(t, probeOptions{body: `<script>
		GPUDevice.prototype.createRenderPipelineAsync = async () => { throw new GPUPipelineError("too many registers", { reason: "internal" }) };
	</script>`})
	p.expect("End: ...too many registers")
}

// In this mock of Firefox, only a later submit reports that work is done.
func TestWaitingForTheGPUPollsInFirefox(t *testing.T) {
	p := startProbe(t, probeOptions{body: `<script>
		Object.defineProperty(navigator, "userAgent", { value: "Firefox/157.0" });
		const waiting = [], submit = GPUQueue.prototype.submit;
		GPUQueue.prototype.onSubmittedWorkDone = () => new Promise(resolve => waiting.push(resolve));
		GPUQueue.prototype.submit = function (buffers) {
			buffers.length ? submit.call(this, buffers) : waiting.splice(0).forEach(resolve => resolve());
		};
	</script>`})
	for range 5 {
		p.expectAfter(p.Press("KeyW"), "released W")
	}
}
