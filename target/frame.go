package target

import (
	"errors"
	"fmt"

	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/mathx"
)

// Frame records one frame. Its drawing methods return nothing: an invalid call is
// skipped, and End returns the first such usage error.
type Frame struct {
	device *Device
	number uint64
	delta  float32
	time   float64
}

var errEnded = errors.New("the frame has ended; use the one that Begin returned last")

// Begin polls the window's events and starts a frame. While the window is minimised or
// hidden it first sleeps for up to 1/30 s, and draws to the screen are culled. It also
// performs the waits of [Device.Idle] and [Device.SetMaxFrameRate].
//
// It fails if the last frame has not ended, or the device is closed or lost.
func (d *Device) Begin() (*Frame, error) {
	const call = "Device.Begin"
	if err := d.prepareFrame(); err != nil {
		return nil, wrapError(call, err)
	}
	w, e := &d.window, d.engine()
	if err := e.Begin(w.Width, w.Height, w.Visible, d.policy); err != nil {
		return nil, wrapError(call, err)
	}
	d.reports.beginFrame(d)
	delta := d.clock.tick(w.headless())
	return d.frames.New(Frame{device: d, number: e.OpenFrame(), delta: delta, time: d.clock.total}), nil
}

// prepareFrame does the work between frames. Each step may run the program's code: a
// ReadLater callback, or draw.Run's frames during a window drag.
func (d *Device) prepareFrame() error {
	for _, step := range [...]func(*Device) error{(*Device).waitForNextFrame, (*Device).deliverReadbacks, (*Device).pollEvents} {
		if err := d.checkBetweenFrames(); err != nil {
			return err
		}
		if err := step(d); err != nil {
			return err
		}
	}
	if err := d.checkBetweenFrames(); err != nil {
		return err
	}
	if d.samplesChanged() {
		d.engine().Screen.SetSamples(d.samples)
	}
	return nil
}

func (d *Device) deliverReadbacks() error { return d.engine().DeliverReadbacks() }

func (d *Device) pollEvents() error {
	d.window.poll(&d.engine().Fit)
	return nil
}

func (d *Device) checkBetweenFrames() error {
	if err := d.checkUsable(); err != nil {
		return err
	}
	if d.engine().OpenFrame() != 0 {
		return errors.New("the previous frame has not ended; call End first")
	}
	return nil
}

func (f *Frame) isOpen() bool {
	return f != nil && f.device != nil && f.device.engine().OpenFrame() == f.number
}

func (f *Frame) recorder() *record.Recorder { return &f.device.engine().Recorder }

// End plans the frame, submits it and presents the screen. It returns the first usage
// error since the last End, with the call's name, file and line; the rest of the frame
// is still drawn.
//
// If an image or mesh cannot be uploaded, only the draws that use it are skipped. If
// any other allocation fails, the frame is dropped and targets keep their contents.
// Either is an error from End, and the device stays usable; see
// [DeviceOptions.MemoryBudget]. After device loss, all later calls fail.
func (f *Frame) End() error {
	if !f.isOpen() {
		return wrapError("Frame.End", errEnded)
	}
	ended := f.device.engine().End()
	if err := f.device.reports.endFrame(f.device); err != nil {
		return errors.Join(ended, err)
	}
	return ended
}

// getSurface returns the surface that a call draws to, or nil after recording a usage
// error.
func (f *Frame) getSurface(call string, t *Target) *record.Surface {
	if f == nil || f.device == nil {
		return nil
	}
	if !f.isOpen() {
		f.recorder().FailCall(call, errEnded)
		return nil
	}
	s, err := f.recorder().Surface(t.inner())
	if err != nil {
		f.recorder().FailCall(call, err)
	}
	return s
}

// Clear resets a target's depth and stencil, and sets its outputs to colors, in order.
// The remaining outputs become transparent black. The values are written as a shader
// would write them.
func (f *Frame) Clear(t *Target, colors ...[4]float32) {
	const call = "Frame.Clear"
	s := f.getSurface(call, t)
	if s == nil {
		return
	}
	r := f.recorder()
	if outputs := s.Target.Desc.Outputs; len(colors) > outputs {
		r.FailCall(call, fmt.Errorf("%d colours were given for %d outputs", len(colors), outputs))
		return
	}
	var all resource.Colors
	for i, c := range colors {
		all[i] = c
		if !mathx.IsFinite(c[:]...) {
			r.FailCall(call, fmt.Errorf("colors[%d] is %v; it must not be NaN or infinite", i, c))
			return
		}
	}
	r.Clear(s, all)
}
