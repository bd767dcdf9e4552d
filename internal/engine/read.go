package engine

import (
	"errors"
	"image"
	"unsafe"

	"github.com/onepass/onepass/internal/framegraph/execute"
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/framegraph/resource"
)

// Read submits the recorded work, waits for it, and returns a target's pixels.
func (d *Device) Read(t *resource.Target) (resource.Pixels, error) {
	var download execute.Download
	err := d.downloadTarget(t, &download)
	return download.Pixels, err
}

// ReadLater requests an area of a target as it is at the end of the current frame.
func (d *Device) ReadLater(t *resource.Target, area image.Rectangle, done func(resource.Pixels)) error {
	if err := d.checkDownload(t, false); err != nil {
		return err
	}
	return d.Recorder.ReadLater(t, area, done)
}

// AwaitsReadbacks reports whether a ReadLater of an ended frame has not been delivered.
func (d *Device) AwaitsReadbacks() bool { return d.executor.AwaitsReadbacks() }

// DeliverReadbacks calls the callback of each ReadLater that has finished.
func (d *Device) DeliverReadbacks() error { return d.recordDeviceLoss(d.executor.DeliverReadbacks()) }

// TextureHandle submits the recorded work and returns the back end's texture for a
// target, which is pinned from then on.
func (d *Device) TextureHandle(t *resource.Target) (unsafe.Pointer, error) {
	download := execute.Download{TextureOnly: true}
	if err := d.downloadTarget(t, &download); err != nil {
		return nil, err
	}
	return d.Driver.TextureHandle(download.Texture)
}

func (d *Device) downloadTarget(t *resource.Target, download *execute.Download) error {
	if err := d.checkDownload(t, download.TextureOnly); err != nil {
		return err
	}
	if d.recording == 0 {
		d.executor.StartReport(d.Recorder.Policy)
		defer d.finishFrame()
	}
	d.Recorder.RecordCallSite()
	target, aspect, err := d.Recorder.Read(t)
	if err != nil {
		return err
	}
	download.Target, download.Aspect = target, aspect
	download.Level, download.Layer = t.Level, t.Layer
	target.Pinned = target.Pinned || download.TextureOnly
	scope := record.FullFrame
	if d.recording != 0 {
		scope = d.preparePartialSubmit(target, download.TextureOnly)
	}
	return d.submit(scope, execute.Request{Download: download})
}

// preparePartialSubmit completes the ops that a mid-frame read depends on.
func (d *Device) preparePartialSubmit(read *record.TargetState, forHost bool) record.Scope {
	scope := record.PartialFrame
	if forHost {
		scope = record.PartialForHost
		// The host may now read any pinned texture.
		for _, target := range d.Recorder.Targets() {
			if target.Pinned {
				d.Recorder.SealOps(target)
			}
		}
	}
	d.Renderers.FlushForRead(read, scope)
	return scope
}

func (d *Device) checkDownload(t *resource.Target, textureOnly bool) error {
	if !t.Valid() {
		return resource.ErrNoTarget
	}
	aspect, err := t.SourceAspect()
	if err != nil {
		return err
	}
	persists := t.Desc().Keeps&resource.ContentsOf(aspect) != 0
	switch {
	case textureOnly && (t.IsScreen() || aspect == resource.DepthAspect || !persists):
		return errors.New("only the colour of a persistent offscreen target has a lasting texture")
	case !textureOnly && !t.Sliced && t.Desc().Layers > 1:
		return resource.ErrLayered
	case d.recording != 0:
		return nil
	case t.IsScreen() && d.Driver.Window() != nil:
		return errors.New("a window's image cannot be read after it is presented; read the screen before End")
	case !persists:
		return errors.New("the target does not keep that past its frame; read it before End, or change Options.Keep")
	}
	return nil
}
