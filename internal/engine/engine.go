// Package engine runs one device's frames for packages target and draw. It owns the
// pipeline stages, and runs them in order: render, record, then execute.
//
// A Device is used from one goroutine at a time. Recording never calls the driver.
package engine

import (
	"errors"
	"fmt"

	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/framegraph/execute"
	"github.com/onepass/onepass/internal/framegraph/plan"
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/render"
	"github.com/onepass/onepass/msaa"
)

// Config is the options of New.
type Config struct {
	Width, Height int // of the screen, in pixels
	Samples       int
	MemoryBudget  int64
}

// Device records and runs frames.
type Device struct {
	Driver    driver.Device
	Resources *resource.Device
	Recorder  record.Recorder
	Renderers render.Renderers
	Screen    resource.Target
	Input     Input
	Fit       Fit

	executor *execute.Executor
	// recording is the number of the open frame, or 0.
	recording       uint64
	visible         bool
	tracksCallSites bool
	closed          bool
	lost            error

	// These decide when each stage frees the buffers that a usage spike has grown.
	rendererUsage, frameUsage arena.Watermark
}

// New creates an engine on a driver. Closing the engine closes the driver.
func New(backend driver.Device, config Config) (_ *Device, err error) {
	d := &Device{Driver: backend, Resources: resource.NewDevice(backend.Caps()), visible: true}
	d.Recorder.Device = d.Resources
	d.Renderers.Init(&d.Recorder)
	d.executor = execute.New(backend, d.Resources, config.MemoryBudget)

	desc := resource.NewDesc2D("screen", gpu.RGBA8)
	desc.Samples, desc.Keeps = config.Samples, plan.Color
	if backend.Window() != nil {
		desc.Formats[0] = backend.Caps().ScreenFormat
	}
	if d.Screen, err = resource.NewScreen(d.Resources, desc, config.Width, config.Height); err != nil {
		return nil, errors.Join(err, d.Close())
	}
	return d, nil
}

// Close frees all resources, and drops any frame that has not ended.
func (d *Device) Close() error {
	d.closed, d.recording = true, 0
	err := d.Driver.Wait(0)
	d.Resources.Close()
	d.executor.Close()
	d.Recorder.Shrink()
	d.Renderers = render.Renderers{}
	return errors.Join(err, d.Driver.Close())
}

// CheckUsable returns an error if the device is closed or lost.
func (d *Device) CheckUsable() error {
	if d.closed {
		return errors.New("the device is closed")
	}
	return d.lost
}

// Begin starts a frame with a screen of width by height pixels. The device must be
// usable and between frames. If visible is false, draws to the screen are culled unless
// something reads it.
func (d *Device) Begin(width, height int, visible bool, policy msaa.Policy) error {
	if err := d.Screen.SetSize(width, height); err != nil {
		return fmt.Errorf("the screen's %w", err)
	}
	screen, _, err := d.Screen.GetDeviceTarget(d.Resources)
	if err != nil {
		return err
	}
	d.executor.ReleaseContents(screen, 0)
	d.recording, d.visible = d.Resources.Frame, visible
	d.Recorder.Policy = policy
	d.Recorder.TracksCallSites = d.tracksCallSites
	d.executor.StartReport(policy)
	return nil
}

// OpenFrame returns the unique number of the frame being recorded, or 0.
func (d *Device) OpenFrame() uint64 { return d.recording }

// End submits the frame, and returns its first usage error joined with any submit
// error.
func (d *Device) End() error {
	d.Renderers.Finish()
	d.Recorder.PrepareReadbacks()
	var request execute.Request
	if d.Driver.Window() != nil && d.visible {
		request.Present, _, _ = d.Recorder.Read(&d.Screen) // the screen can always be read
	}
	err := d.submit(record.FullFrame, request)
	d.finishFrame()
	d.recording = 0
	d.executor.PublishReport()
	if usageErr := d.Recorder.TakeUsageError(); usageErr != nil {
		return errors.Join(usageErr, err)
	}
	return err
}

// submit runs the recorded work through the stages. If it fails, the work stays
// recorded and every target is unchanged, with one exception: at the end of a frame,
// a failed upload costs only the draws that need it.
func (d *Device) submit(scope record.Scope, request execute.Request) (err error) {
	if d.lost != nil {
		return d.lost
	}
	defer func() {
		d.executor.EndSubmit()
		d.recordDeviceLoss(err)
	}()
	d.Recorder.RequestUploads()
	fatal, uploadErr := d.executor.BeginSubmit()
	if uploadErr != nil && (fatal || scope != record.FullFrame) {
		return uploadErr
	}
	request.ScreenHidden = !d.visible
	if err := d.executor.Execute(d.Recorder.BuildSubmission(scope), request); err != nil {
		return errors.Join(uploadErr, err)
	}
	d.Recorder.Commit()
	if request.Download != nil {
		return errors.Join(uploadErr, d.executor.FinishDownload(request.Download))
	}
	return uploadErr
}

func (d *Device) recordDeviceLoss(err error) error {
	if err == nil {
		return nil
	}
	if lost, ok := errors.AsType[*driver.LostError](err); ok && d.lost == nil {
		d.lost = lost
	}
	return err
}

func (d *Device) finishFrame() {
	if d.recording != 0 && d.rendererUsage.ShouldShrink(d.Renderers.Reset()) {
		d.Renderers.Shrink()
	}
	used := d.executor.FinishFrame(d.Recorder.Targets())
	used += d.Recorder.Reset()
	if d.frameUsage.ShouldShrink(used) {
		d.executor.Shrink()
		d.Recorder.Shrink()
	}
	d.Resources.ReclaimScratch()
	d.Resources.Frame++
}

// Wait blocks until the GPU has finished every submit, and delivers their readbacks.
func (d *Device) Wait() error {
	if err := d.recordDeviceLoss(d.executor.Wait()); err != nil {
		return err
	}
	return d.DeliverReadbacks()
}

// Report describes the last frame that ended.
func (d *Device) Report() msaa.Report { return d.executor.Report() }

// TrackCallSites sets whether later frames record the file and line of each call, for
// the report's advice. That slows recording.
func (d *Device) TrackCallSites(on bool) { d.tracksCallSites = on }

// StartCapture makes the frame track call sites and capture the image of each pass. It
// must directly follow Begin.
func (d *Device) StartCapture() {
	d.Recorder.TracksCallSites = true
	d.executor.StartCapture()
}

// TakeCapture returns an entry for each pass of the report. It must directly follow
// End.
func (d *Device) TakeCapture() []execute.CapturedPass { return d.executor.TakeCapture() }

// Handle is embedded in a public type to give internal packages its Device, through Of.
// It adds nothing to the public type's API.
type Handle struct{ device *Device }

// Wrap returns the handle for a public type to embed.
func Wrap(d *Device) Handle { return Handle{d} }

func (h Handle) unwrap() *Device { return h.device }

// Of returns the engine inside a public type.
func Of(public interface{ unwrap() *Device }) *Device { return public.unwrap() }
