package gputest

import (
	"image"
	"syscall/js"
	"testing"
)

const canvasID = "onepass"

var document = js.Global().Get("document")

// UseDisplay adds the canvas element that the test's window will use.
func UseDisplay(t testing.TB) {
	canvas := document.Call("createElement", "canvas")
	canvas.Set("id", canvasID)
	document.Get("body").Call("append", canvas)
	stop := js.Global().Get("Function").New("canvas", copyLastFrameScript).Invoke(canvas)
	t.Cleanup(func() {
		stop.Invoke()
		canvas.Call("remove")
	})
}

// copyLastFrameScript copies the canvas after each submit that draws to it, since
// Chromium reads a canvas as empty once it has been presented.
const copyLastFrameScript = `
	const context = GPUCanvasContext.prototype, queue = GPUQueue.prototype;
	const {getCurrentTexture} = context, {submit} = queue;
	let drawn = false;
	context.getCurrentTexture = function () {
		drawn = true;
		return getCurrentTexture.call(this);
	};
	queue.submit = function (commands) {
		submit.call(this, commands);
		if (drawn) {
			// Without the option, Chromium logs a warning at the second read.
			canvas.lastFrame = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d", {willReadFrequently: false});
			canvas.lastFrame.drawImage(canvas, 0, 0);
		}
		drawn = false;
	};
	return () => {
		context.getCurrentTexture = getCurrentTexture;
		queue.submit = submit;
	};
`

func stopDisplay() {}

// TakeScreenshot returns the canvas's last frame.
func TakeScreenshot(testing.TB, string) *image.RGBA {
	canvas := document.Call("getElementById", canvasID)
	img := image.NewRGBA(image.Rect(0, 0, canvas.Get("width").Int(), canvas.Get("height").Int()))
	js.CopyBytesToGo(img.Pix, canvas.Get("lastFrame").Call("getImageData", 0, 0, img.Rect.Dx(), img.Rect.Dy()).Get("data"))
	return img
}
