package target

import (
	"fmt"
	"image"
)

// Screen returns the target that the window shows (the back buffer). It starts each
// frame black. In a window it can be read only before the frame ends.
func (d *Device) Screen() *Target {
	if d.isUnopened() {
		return nil
	}
	return d.screen
}

// Samples returns the sample count that a target has on this device, or 0
// for a nil target.
func (d *Device) Samples(t *Target) int {
	if d.isUnopened() {
		return 0
	}
	return t.inner().Samples(d.engine().Resources)
}

// SetSamples changes [DeviceOptions.Samples] from the next frame on.
func (d *Device) SetSamples(samples int) error {
	const call = "Device.SetSamples"
	if err := d.checkUsable(); err != nil {
		return wrapError(call, err)
	}
	if err := checkSamples(samples); err != nil {
		return wrapError(call, err)
	}
	d.samples = samples
	return nil
}

func checkSamples(samples int) error {
	if samples < 0 {
		return fmt.Errorf("%d samples: use 0 for the default, or 1 for no MSAA", samples)
	}
	return nil
}

func (d *Device) samplesChanged() bool { return d.samples != d.engine().Screen.Desc().Samples }

// Scale returns the pixels per logical unit of the screen. Each Begin takes it from the
// window's display, unless DeviceOptions has a Scale or a DesignWidth.
func (d *Device) Scale() float32 {
	if d.isUnopened() {
		return 1
	}
	return d.engine().Fit.Scale
}

// ScreenArea returns the viewport, in pixels: the full screen, or with a
// [DeviceOptions.DesignWidth] the part inside the letterbox. Package draw is confined
// to it, but [Frame.Draw] and reads of the screen include the bars.
func (d *Device) ScreenArea() image.Rectangle {
	if d.isUnopened() {
		return image.Rectangle{}
	}
	return d.engine().Fit.Area
}
