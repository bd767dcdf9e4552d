//go:build linux

package target_test

import (
	"fmt"
	"image"
	"image/color"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/onepass/onepass/internal/gpu/driver/sdl/libsdl"
	. "github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/msaa"
	"github.com/onepass/onepass/target"
)

func TestScreenResolvesStraightIntoTheSwapchain(t *testing.T) {
	UseDisplay(t)
	d := Open(t, target.DeviceOptions{Title: "direct", Width: 64, Height: 48})
	for range 3 {
		frame(t, d, func(f *target.Frame) { f.Draw(d.Screen(), leftHalf(Red)) })
	}
	Must(t, d.Wait())
	WaitForWindowImage(t, "direct", GenerateImage(64, 48, halves(32, Red, Black)))
	r := d.Report()
	if len(r.Passes) != 1 || !r.Passes[0].Swapchain || r.Passes[0].Samples != 4 || r.Passes[0].Attachments[0].Store != msaa.Resolve {
		t.Errorf("expected one 4x pass that resolves into the swapchain, got\n%v", r)
	}
}

var windowCopy = loadShaderOnce("window_copy")

const markerSide = 8

var (
	markerColors = [2][2]color.RGBA{{Red, Green}, {Blue, White}}
	markerGround = color.RGBA{90, 60, 30, 255}
)

// squareOn is a draw of a square given in a target's pixels.
func squareOn(to *target.Target, x, y, side int, c color.RGBA) target.Draw {
	width, height := to.Size()
	clip := func(at, length int) float32 { return 2*float32(at)/float32(length) - 1 }
	return box(clip(x, width), -clip(y, height), clip(x+side, width), -clip(y+side, height), 0.25, c)
}

// drawMarkers puts a square in each corner, then a background that the depth test keeps behind them.
func drawMarkers(f *target.Frame, to *target.Target) {
	width, height := to.Size()
	depthTested := func(d target.Draw) {
		d.State = target.State{DepthTest: target.Less, DepthWrite: true}
		f.Draw(to, d)
	}
	f.Clear(to)
	for row, y := range []int{0, height - markerSide} {
		for column, x := range []int{0, width - markerSide} {
			depthTested(squareOn(to, x, y, markerSide, markerColors[row][column]))
		}
	}
	depthTested(box(-1, 1, 1, -1, 0.75, markerGround))
}

func newMarkersImage(width, height int) *image.RGBA {
	return GenerateImage(width, height, func(x, y int) color.RGBA {
		if min(x, width-1-x) < markerSide && min(y, height-1-y) < markerSide {
			return markerColors[2*y/height][2*x/width]
		}
		return markerGround
	})
}

// showMarkers draws the markers through an offscreen target of the screen's size.
func (w testWindow) showMarkers(offscreen *target.Target) {
	w.t.Helper()
	frame(w.t, w.Device, func(f *target.Frame) {
		Must(w.t, offscreen.Resize(w.Screen().Size()))
		drawMarkers(f, offscreen)
		f.Draw(w.Screen(), target.Draw{
			Shader: windowCopy(), Count: 3, Uniforms: struct{ Source *target.Target }{offscreen},
			State: target.State{DepthTest: target.Less, DepthWrite: true},
		})
	})
}

// waitForImage waits, drawing nothing more, for the X server to show an image.
func (w testWindow) waitForImage(expected *image.RGBA) {
	w.t.Helper()
	Must(w.t, w.Wait())
	WaitForWindowImage(w.t, w.title, expected)
}

// waitForSDLState waits for a change to reach SDL, without starting a frame.
func (w testWindow) waitForSDLState(what string, seen func(libsdl.Window) bool) {
	w.t.Helper()
	WaitUntil(w.t, what, func() (done bool) {
		libsdl.Own.Do(func() { libsdl.PumpEvents(); done = seen(w.sdlWindow()) })
		return done
	})
}

func (w testWindow) waitUntilHidden() {
	w.t.Helper()
	w.waitForSDLState("the window to hide", func(s libsdl.Window) bool { return s.Flags()&(libsdl.WindowHidden|libsdl.WindowMinimized) != 0 })
}

// drag resizes the window from outside, as a user would.
func (w testWindow) drag(width, height int) {
	RunXdotool(w.t, "windowsize", "--sync", w.xid, strconv.Itoa(width), strconv.Itoa(height))
}

func TestFirstFrameAtEachSizeIsRight(t *testing.T) {
	w := openWindow(t, target.DeviceOptions{Width: 320, Height: 240})
	RunXdotool(t, "windowmove", w.xid, "0", "0")
	offscreen := NewTarget(t, 1, 1, target.Options{})
	check := func(width, height int) {
		t.Helper()
		w.showMarkers(offscreen)
		w.waitForImage(newMarkersImage(width, height))
	}
	check(320, 240)
	for _, resize := range []func(int, int){w.drag, func(x, y int) { Must(t, w.SetSize(x, y)) }} {
		resize(641, 479)
		check(641, 479)
		resize(100, 100)
		check(100, 100)
		resize(500, 90)
		resize(320, 240)
		check(320, 240)
	}
}

func TestResizeBetweenBeginAndEnd(t *testing.T) {
	w := openWindow(t, target.DeviceOptions{Width: 100, Height: 100})
	markers := func(f *target.Frame) { drawMarkers(f, w.Screen()) }
	for _, resize := range []func(int, int){w.drag, func(x, y int) { Must(t, w.SetSize(x, y)) }} {
		for _, size := range [][2]int{{200, 150}, {40, 30}, {30, 90}} {
			frame(t, w.Device, func(f *target.Frame) { markers(f); resize(size[0], size[1]) })
			frame(t, w.Device, markers)
			w.waitForImage(newMarkersImage(size[0], size[1]))
		}
	}
}

func TestHiddenWindowSleepsAndKeepsWorking(t *testing.T) {
	w := openWindow(t, target.DeviceOptions{Width: 64, Height: 48})
	offscreen, strip := NewTarget(t, 1, 1, target.Options{}), NewTarget(t, 100, 2, target.Options{})
	w.showMarkers(offscreen)
	RunXdotool(t, "windowunmap", w.xid) // to SDL, both hidden and minimised
	w.waitUntilHidden()
	shade := func(x, y int) color.RGBA { return color.RGBA{uint8(x), uint8(200 * y), 9, 255} }
	start := time.Now()
	for x := range 100 {
		frame(t, w.Device, func(f *target.Frame) {
			drawMarkers(f, w.Screen())
			Must(t, strip.Upload(GenerateImage(1, 1, MakeUniform(shade(x, 0))), x, 0))
			f.Draw(strip, squareOn(strip, x, 1, 1, shade(x, 1)))
		})
	}
	if took := time.Since(start); took < 99*time.Second/60 {
		t.Errorf("100 hidden frames took %v, so they did not sleep", took)
	}
	ExpectImage(t, read(t, w.Device, strip), 0, shade)
	RunXdotool(t, "windowmap", "--sync", w.xid)
	w.showMarkers(offscreen)
	w.waitForImage(newMarkersImage(64, 48))
}

func TestOnePixelWindow(t *testing.T) {
	w := openWindow(t, target.DeviceOptions{Width: 1, Height: 1, Samples: 4})
	frame(t, w.Device, func(f *target.Frame) { f.Draw(w.Screen(), box(-1, 1, 1, -1, 0, Green)) })
	w.waitForImage(GenerateImage(1, 1, MakeUniform(Green)))
}

func TestScaleMultipliesTheWindow(t *testing.T) {
	for scale, pixels := range map[float32][4]int{1.5: {60, 45, 77, 30}, 2: {80, 60, 102, 40}} {
		t.Run(fmt.Sprint(scale), func(t *testing.T) {
			w := openWindow(t, target.DeviceOptions{Width: 40, Height: 30, Scale: scale})
			for size := range slices.Chunk(pixels[:], 2) {
				frame(t, w.Device, func(f *target.Frame) { drawMarkers(f, w.Screen()) })
				w.waitForImage(newMarkersImage(size[0], size[1]))
				if w.Scale() != scale {
					t.Errorf("the scale is %v", w.Scale())
				}
				Must(t, w.SetSize(51, 20))
			}
		})
	}
}

func TestVSyncChangesEvenDuringAFrame(t *testing.T) {
	w := openWindow(t, target.DeviceOptions{Width: 32, Height: 32, NoVSync: true})
	for i, c := range []color.RGBA{Red, Green, Blue} {
		frame(t, w.Device, func(f *target.Frame) {
			f.Draw(w.Screen(), leftHalf(c))
			if i > 0 {
				Must(t, w.SetVSync(i == 1))
			}
		})
		w.waitForImage(GenerateImage(32, 32, halves(16, c, Black)))
	}
	libsdl.FailCall("SDL_SetGPUSwapchainParameters", 1)
	ExpectError(t, w.SetVSync(true), "Device.SetVSync", "injected")
}

func TestMidFrameScreenshotEqualsTheWindow(t *testing.T) {
	w := openWindow(t, target.DeviceOptions{Width: 64, Height: 48})
	var shot *image.RGBA
	frame(t, w.Device, func(f *target.Frame) {
		drawMarkers(f, w.Screen())
		f.Draw(w.Screen(), box(-0.3, 0.33, 0.41, -0.27, 0, Green)) // edges inside pixels
		shot = read(t, w.Device, w.Screen())
	})
	ExpectPixel(t, shot, 32, 24, Green, 0)
	ExpectPixel(t, shot, 63, 47, White, 0)
	w.waitForImage(shot)
}
