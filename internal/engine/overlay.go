package engine

import (
	"time"

	"github.com/onepass/onepass/internal/framegraph/execute"
	"github.com/onepass/onepass/internal/framegraph/plan"
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu/driver/poison"
)

// This file has the inspector's hooks.

// Visible reports whether the window is visible in the current frame.
func (d *Device) Visible() bool { return d.visible }

// StartOverlay submits the frame as End would, but does not present it. Later draws to
// the screen are excluded from the report, and cannot change the frame's plan. If st is
// not nil, it retains the contents in keep so that the overlay can sample them.
func (d *Device) StartOverlay(target *resource.DeviceTarget, keep plan.Contents) error {
	d.Renderers.Finish()
	d.Recorder.PrepareReadbacks()
	if d.Driver.Window() != nil {
		d.Recorder.Read(&d.Screen) // initializes the screen if nothing was drawn
	}
	if target != nil {
		keeps := target.Desc.Keeps
		target.Desc.Keeps |= keep
		defer func() { target.Desc.Keeps = keeps }()
	}
	if err := d.submit(record.FullFrame, execute.Request{}); err != nil {
		return err
	}
	d.executor.StartOverlay()
	d.Recorder.TracksCallSites = false
	return nil
}

// CPUTime returns Report().CPUTime without copying the report.
func (d *Device) CPUTime() time.Duration { return d.executor.CPUTime() }

// Poisoned reports whether poison mode is on.
func (d *Device) Poisoned() bool { return poison.IsWrapped(d.Driver) }

// SetPoison enables or disables poison mode. It runs between frames.
func (d *Device) SetPoison(on bool) {
	switch {
	case on == d.Poisoned():
	case on:
		d.Driver = poison.Wrap(d.Driver)
	default:
		d.Driver = poison.Remove(d.Driver)
	}
	d.executor.SetDriver(d.Driver)
}
