package target

import (
	"errors"
	"image"
	"unsafe"

	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/engine"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu/driver/backend"
	"github.com/onepass/onepass/internal/gpu/driver/poison"
	"github.com/onepass/onepass/msaa"
)

// Device is a GPU and, unless it is headless, a window. It is used from one
// goroutine at a time; on macOS that must be the main one.
type Device struct {
	engineHandle
	screen  *Target
	window  window
	policy  msaa.Policy
	samples int // the screen's requested sample count
	closed  bool

	frames    arena.Unique[Frame]
	scratch   arena.Unique[scratchTarget]
	clock     clock
	pacer     framePacer
	interrupt interrupt
	reports   reports
}

// engineHandle gives package draw access to the engine.
type engineHandle = engine.Handle

func (d *Device) engine() *engine.Device { return engine.Of(d) }

// Open loads the platform's back end, creates the GPU device and opens the window. If
// SDL or a driver is missing, the error says what to install.
func Open(opts DeviceOptions) (*Device, error) {
	if err := opts.normalize(); err != nil {
		return nil, wrapError("Open", err)
	}
	reports, err := loadReportSettings()
	if err != nil {
		return nil, wrapError("Open", err)
	}
	d := &Device{policy: opts.Policy, samples: opts.Samples, reports: reports}
	d.pacer.setRate(opts.MaxFrameRate)
	if err := d.start(&opts); err != nil {
		return nil, wrapError("Open", err)
	}
	if opts.Icon != nil {
		_ = d.SetIcon(opts.Icon) // the image is valid, so only the desktop can reject it
	}
	if opts.MinWidth > 0 || opts.MinHeight > 0 {
		_ = d.SetMinSize(opts.MinWidth, opts.MinHeight) // a browser has none
	}
	if !opts.usesHostObjects() {
		d.interrupt.installHandler(d.window.driver)
	}
	return d, nil
}

func (d *Device) start(opts *DeviceOptions) error {
	gpu, err := backend.Open(opts.driverConfig())
	if err != nil {
		return err
	}
	if opts.Poison {
		gpu = poison.Wrap(gpu)
	}
	d.window.open(gpu.Window(), opts)
	e, err := engine.New(gpu, engine.Config{
		Width: d.window.Width, Height: d.window.Height, Samples: opts.Samples, MemoryBudget: opts.MemoryBudget,
	})
	if err != nil {
		return err
	}
	e.Fit = engine.Fit{Design: image.Pt(opts.DesignWidth, opts.DesignHeight), PixelArt: opts.PixelArt}
	e.Fit.Update(d.window.Width, d.window.Height, d.window.Scale)
	e.Resources.PixelArt = opts.PixelArt
	e.Input = sharedInput{&d.window.input}
	d.engineHandle = engine.Wrap(e)
	d.screen = newTarget(e.Screen)
	return nil
}

// Close waits for the GPU and frees everything, dropping any frame that has
// not ended. Closing twice does nothing.
func (d *Device) Close() error {
	read := d.finishReads()
	if d.checkUsable() == errNotOpen {
		return wrapError("Device.Close", read)
	}
	reported := d.reports.close(d)
	d.closed = true
	d.interrupt.stop()
	d.window.close()
	return wrapError("Device.Close", errors.Join(read, reported, d.engine().Close()))
}

var errNotOpen = errors.New("the device is closed or was never opened")

// isUnopened reports whether d is nil or zero. Its getters then return zero values.
func (d *Device) isUnopened() bool { return d == nil || d.engine() == nil }

func (d *Device) checkUsable() error {
	if d.isUnopened() || d.closed {
		return errNotOpen
	}
	return d.engine().CheckUsable()
}

// Read waits for the GPU and returns a target's pixels (a synchronous readback),
// sRGB-encoded and premultiplied. Where additive blending has left a channel above
// alpha, alpha is raised to it. Depth is returned as grey. Reading [Device.Screen]
// takes a screenshot.
//
// During a frame it submits the recorded work, and stores every attachment that the
// rest of the frame might need. [Frame.ReadLater] does neither, and does not wait.
//
// It fails for a nil or released target, for one with several layers (pass a
// [Target.Slice]), and after End for a window's screen or a KeepNothing target.
func (d *Device) Read(t *Target) (*image.RGBA, error) {
	pixels, err := d.read("Device.Read", t)
	if err != nil {
		return nil, err
	}
	return pixels.Image(), nil
}

// ReadValues is Read without rounding or encoding: it returns the value that a shader
// would sample at each pixel, in row-major order from the top left.
func (d *Device) ReadValues(t *Target) ([][4]float32, error) {
	pixels, err := d.read("Device.ReadValues", t)
	if err != nil {
		return nil, err
	}
	return pixels.Values(), nil
}

func (d *Device) read(call string, t *Target) (pixels resource.Pixels, err error) {
	if err = d.checkUsable(); err == nil {
		pixels, err = d.engine().Read(t.inner())
	}
	return pixels, wrapError(call, err)
}

// Wait blocks until the GPU has finished every frame that has ended, and delivers their
// [Frame.ReadLater] results. A game does not need it.
func (d *Device) Wait() error {
	err := d.checkUsable()
	if err == nil {
		err = d.engine().Wait()
	}
	return wrapError("Device.Wait", err)
}

// Report returns the statistics of the last frame that ended, and is empty before the
// first. It allocates a copy; a frame whose report is not requested allocates nothing.
func (d *Device) Report() msaa.Report {
	if d.isUnopened() {
		return msaa.Report{}
	}
	return d.engine().Report()
}

// SetPolicy changes the policy from the next frame on. It fails if p is not a Policy
// constant.
func (d *Device) SetPolicy(p msaa.Policy) error {
	if d.isUnopened() {
		return wrapError("Device.SetPolicy", errNotOpen)
	}
	if _, err := p.MarshalText(); err != nil {
		return wrapError("Device.SetPolicy", err)
	}
	d.policy = p
	return nil
}

// Info identifies a device's GPU and back end.
type Info struct {
	GPU     string // "" if the system does not report it
	Backend string // as in DeviceOptions
	SDL     string // such as "3.2.10", or "" in a browser
}

// Info returns the names of the GPU and the back end, and the version of SDL.
func (d *Device) Info() Info {
	if d.isUnopened() {
		return Info{}
	}
	return Info(d.engine().Driver.Info())
}

// Handles returns the native SDL_Window, if there is one, and the SDL_GPUDevice. They
// are valid until Close. Use them between frames, and never during a call to onepass.
func (d *Device) Handles() (window, device unsafe.Pointer) {
	if d.isUnopened() || d.closed {
		return nil, nil
	}
	return d.engine().Driver.Handles()
}

// TextureHandle submits the recorded work and returns the SDL_GPUTexture that contains
// a target's colour. It is valid until the target is resized, released or collected, or
// the device closes.
func (d *Device) TextureHandle(t *Target) (unsafe.Pointer, error) {
	var handle unsafe.Pointer
	err := d.checkUsable()
	if err == nil {
		handle, err = d.engine().TextureHandle(t.inner())
	}
	return handle, wrapError("Device.TextureHandle", err)
}
