// Package poison makes any driver behave like a tile-based GPU: an attachment that a
// pass does not load starts as garbage, and one that it does not store ends as garbage.
// Desktop drivers preserve both, which would hide a wrong load or store op.
package poison

import (
	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/msaa"
)

var garbageColor = [4]float32{1, 0, 1, 1}

const garbageStencil = 0xA5

type device struct {
	driver.Device
	commands  []driver.Command
	watermark arena.Watermark

	hadTransient bool
}

// Wrap returns a device that poisons the passes submitted to inner.
func Wrap(inner driver.Device) driver.Device {
	d := &device{Device: inner, hadTransient: inner.Caps().HasTransient}
	inner.Caps().HasTransient = false // a transient attachment cannot store the garbage
	return d
}

// Submit implements driver.GPU.
func (d *device) Submit(commands []driver.Command) (driver.SubmitResult, error) {
	for _, c := range commands {
		if c.Kind != driver.RenderPass {
			d.commands = append(d.commands, c)
			continue
		}
		after, discards := makeDiscardPass(&c.Pass)
		replaceDontCareLoads(&c.Pass)
		d.commands = append(d.commands, c)
		if discards {
			d.commands = append(d.commands, driver.Command{Kind: driver.RenderPass, Width: c.Width, Height: c.Height, Pass: after})
		}
	}
	result, err := d.Device.Submit(d.commands)
	used := arena.Bytes(d.commands)
	d.commands = arena.Truncate(d.commands)
	if d.watermark.ShouldShrink(used) {
		d.commands = nil
	}
	return result, err
}

// garbageDepth returns the end of the depth range opposite to the clear value, against
// which the usual depth tests fail.
func garbageDepth(a *driver.DepthAttachment) float32 {
	if a.Clear < 0.5 {
		return 1
	}
	return 0
}

func replaceDontCareLoads(pass *driver.Pass) {
	for i := range pass.Outputs {
		if c := &pass.Colors[i]; c.Load == msaa.LoadDontCare {
			c.Load, c.Clear = msaa.Clear, garbageColor
		}
	}
	d := &pass.Depth
	if d.Load == msaa.LoadDontCare {
		d.Load, d.Clear = msaa.Clear, garbageDepth(d)
	}
	if d.StencilLoad == msaa.LoadDontCare {
		d.StencilLoad, d.ClearStencil = msaa.Clear, garbageStencil
	}
}

// makeDiscardPass returns a pass that clears to garbage each attachment that pass discards.
func makeDiscardPass(pass *driver.Pass) (after driver.Pass, discards bool) {
	loadAfter := func(store msaa.StoreOp) msaa.LoadOp {
		if store.Stores() {
			return msaa.Load
		}
		discards = true
		return msaa.Clear
	}
	// Color is attached even when it is stored, because some back ends derive the
	// sample count from the color attachments.
	after.Outputs, after.Untimed = pass.Outputs, true
	for i, c := range pass.Colors[:pass.Outputs] {
		after.Colors[i] = driver.ColorAttachment{Target: c.Target, Load: loadAfter(c.Store), Store: msaa.Store, Clear: garbageColor}
	}
	if d := &pass.Depth; d.Texture != 0 {
		after.Depth = driver.DepthAttachment{
			Texture: d.Texture, Clear: garbageDepth(d), ClearStencil: garbageStencil,
			Load: loadAfter(d.Store), Store: msaa.Store, StencilLoad: loadAfter(d.StencilStore), StencilStore: msaa.Store,
		}
	}
	return after, discards
}

// Unwrap returns the wrapped device.
func (d *device) Unwrap() driver.Device { return d.Device }
