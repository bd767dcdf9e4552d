package target

import (
	"errors"
	"image"

	"github.com/onepass/onepass/internal/framegraph/resource"
)

// ReadLater is an asynchronous readback, for video recording and picking. It reads area
// of a target, in pixels, as it is at the end of this frame, so it neither stalls nor
// splits a pass. A zero area means the full target.
//
// done is called by the third Begin from now at the latest, or by [Device.Wait] or
// Close, in request order. It owns the image, whose bounds are the intersection of area
// and the target, and may be empty. If End drops the frame, or the device is lost, done
// is not called.
//
// Reading a window's screen renders it offscreen, which adds one pass to present it.
func (f *Frame) ReadLater(t *Target, area image.Rectangle, done func(*image.RGBA)) {
	f.readLater("Frame.ReadLater", t, area, done != nil, func(p resource.Pixels) { done(p.Image()) })
}

// ReadValuesLater is [Frame.ReadLater] for the values that [Device.ReadValues] returns,
// such as the depth under the mouse.
func (f *Frame) ReadValuesLater(t *Target, area image.Rectangle, done func([][4]float32)) {
	f.readLater("Frame.ReadValuesLater", t, area, done != nil, func(p resource.Pixels) { done(p.Values()) })
}

func (f *Frame) readLater(call string, t *Target, area image.Rectangle, hasFunction bool, done func(resource.Pixels)) {
	var err error
	switch {
	case f == nil || f.device == nil:
		return
	case !f.isOpen():
		err = errEnded
	case !hasFunction:
		err = errors.New("the function is nil")
	default:
		err = f.device.engine().ReadLater(t.inner(), area, done)
	}
	if err != nil {
		f.recorder().FailCall(call, err)
	}
}

// finishReads delivers every pending ReadLater before the device closes.
func (d *Device) finishReads() error {
	if d.checkUsable() != nil || !d.engine().AwaitsReadbacks() {
		return nil
	}
	return d.engine().Wait()
}
