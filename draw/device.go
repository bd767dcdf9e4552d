package draw

import (
	"errors"
	"image"

	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/diagnostics/inspector"
	"github.com/onepass/onepass/internal/diagnostics/widget"
	"github.com/onepass/onepass/internal/engine"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/render/batch2d"
	"github.com/onepass/onepass/internal/render/scene3d"
	"github.com/onepass/onepass/internal/shader/abi"
	"github.com/onepass/onepass/target"
)

// Options configures a device: its Title, Width, Height, Samples, whether it is
// Headless, and the rest of [target.DeviceOptions]. The zero value is a resizable
// 640x480 window with 4x MSAA and vsync.
type Options = target.DeviceOptions

// Device is a [target.Device] that can draw on a Canvas. Its other methods,
// such as Read, Report, SetTitle and Close, are the embedded device's. It is
// used from one goroutine at a time; on macOS that must be the main one.
type Device struct {
	*target.Device
	widgetHandle

	widgets    widgetHost
	overlay    widgetHost           // the inspector's
	inspector  *inspector.Inspector // nil while it is off
	engine     *engine.Device
	frames     arena.Unique[Frame]
	styles     arena.Values[style]
	transforms []batch2d.Affine
	lastDraw   cachedDrawState
	spike      arena.Watermark
}

// Open opens a device for a custom main loop, or for a test. If SDL or a driver is
// missing, the error says what to install.
func Open(opts Options) (*Device, error) {
	inspect, err := inspectorFromEnvironment()
	if err != nil {
		return nil, err
	}
	raw, err := target.Open(opts)
	if err != nil {
		return nil, err
	}
	d := &Device{Device: raw, engine: engine.Of(raw), overlay: widgetHost{ignoresDesign: true}}
	d.engine.Resources.Draws3D = true
	d.widgetHandle = widget.Wrap(&d.widgets)
	d.SetInspector(inspect)
	return d, nil
}

// Begin polls the window's events and starts a frame.
//
// It fails if the last frame has not ended, or the device is closed or lost.
func (d *Device) Begin() (*Frame, error) {
	if d == nil || d.engine == nil {
		return nil, errors.New("Device.Begin: the device is nil or zero; get one from draw.Open")
	}
	if d.inspector != nil && d.engine.OpenFrame() == 0 {
		d.inspector.BetweenFrames()
	}
	raw, err := d.Device.Begin()
	if err != nil {
		return nil, err
	}
	used := d.styles.Reset() + arena.Bytes(d.transforms)
	d.transforms, d.lastDraw = d.transforms[:0], cachedDrawState{}
	if d.spike.ShouldShrink(used) {
		d.styles, d.transforms = nil, nil
	}
	f := d.frames.New(Frame{raw: raw, device: d, number: d.engine.OpenFrame()})
	d.widgets.begin(f)
	d.overlay.begin(f)
	if d.inspector != nil {
		d.inspector.TakeInput()
	}
	return f, nil
}

// Frame is one frame, from Begin to End.
type Frame struct {
	raw    *target.Frame
	device *Device
	number uint64
}

// Screen returns a canvas on the window, in logical units from the top left. With a
// DesignWidth in the [Options], it is the viewport inside the letterbox.
func (f *Frame) Screen() Canvas {
	if f == nil || f.device == nil {
		return Canvas{}
	}
	return f.On(f.device.Screen())
}

// On returns a canvas on a target, in pixels from the top left.
func (f *Frame) On(t *target.Target) Canvas {
	if f == nil || f.device == nil {
		return Canvas{}
	}
	fit := &f.device.engine.Fit
	if t != f.device.Screen() {
		return f.newCanvas(t, 1).applyPixelArt(fit)
	}
	c := f.newCanvas(t, fit.Scale)
	if fit.HasDesign() && c.device != nil {
		return c.applyDesignSize(fit)
	}
	return c
}

// newCanvas returns a canvas on a full target, with scale pixels per unit.
func (f *Frame) newCanvas(t *target.Target, scale float32) Canvas {
	const call = "Frame.On"
	d, inner := f.device, resource.TargetOf(t)
	c := Canvas{device: d, transform: transformHandle{frame: uint32(f.number)}, state: paintState{Tint: abi.White}}
	if !c.isValid(call) {
		return Canvas{}
	}
	if _, err := d.engine.Recorder.Surface(inner); err != nil {
		return c.fail(call, err)
	}
	c = c.withTransform(batch2d.Affine{A: scale, D: scale})
	c.setStyle(style{target: inner, scale: scale, style3D: scene3d.NewStyle()})
	return c
}

// End plans the frame, submits it and presents the screen. It returns the first usage
// error since the last End, with the call's name; the rest of the frame is still drawn,
// and the device stays usable. [Run] calls it for you.
func (f *Frame) End() error {
	if d := f.Device(); d != nil && d.inspector != nil && d.engine.OpenFrame() == f.number {
		return f.endWithInspector()
	}
	return f.Raw().End()
}

// Input returns the state of the keyboard, mouse, gamepads and touches at Begin.
func (f *Frame) Input() *target.Input { return f.Raw().Input() }

// Delta returns the seconds since the last frame; see [target.Frame.Delta].
func (f *Frame) Delta() float32 { return f.Raw().Delta() }

// Time returns the sum of every frame's Delta.
func (f *Frame) Time() float64 { return f.Raw().Time() }

// ReadLater is an asynchronous readback. A few frames later, it calls done with area of
// a target, or all of it for a zero area, as it was at the end of this frame. See
// [target.Frame.ReadLater].
func (f *Frame) ReadLater(t *target.Target, area image.Rectangle, done func(*image.RGBA)) {
	f.Raw().ReadLater(t, area, done)
}

// Device returns the device that began the frame.
func (f *Frame) Device() *Device {
	if f == nil {
		return nil
	}
	return f.device
}

// Raw returns the underlying frame of package target, for draws with custom vertices.
// They are ordered with the canvas's draws.
func (f *Frame) Raw() *target.Frame {
	if f == nil {
		return nil
	}
	return f.raw
}
