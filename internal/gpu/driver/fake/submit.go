package fake

import (
	"image"

	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver"
)

// AcquireScreen implements driver.GPU.
func (d *Device) AcquireScreen() (width, height int, err error) {
	if err := d.logCallOrLoseDevice("AcquireScreen"); err != nil {
		return 0, 0, err
	}
	if d.screen != nil {
		d.addViolation("the screen was acquired twice with no submit between")
	}
	d.createScreenTexture()
	return d.screen.desc.Width, d.screen.desc.Height, nil
}

func (d *Device) createScreenTexture() {
	m := d.window.metrics
	d.screen = newTexture(gpu.NewTextureDesc2D(d.caps.ScreenFormat, gpu.UsageColor, m.Width, m.Height, 1))
}

// Submit implements driver.GPU.
func (d *Device) Submit(commands []driver.Command) (driver.SubmitResult, error) {
	defer func() { d.screen = nil }()
	if err := d.logCall("Submit", 0); err != nil {
		if d.LoseOnFailure {
			err = &driver.LostError{Cause: err}
		}
		return driver.SubmitResult{}, err
	}
	d.submits++
	for i := range commands {
		d.runCommand(&commands[i])
	}
	return driver.SubmitResult{}, nil
}

func (d *Device) runCommand(c *driver.Command) {
	switch c.Kind {
	case driver.RenderPass:
		d.runPass(c)
	case driver.CopyTexture:
		from, to := d.getTextureInBounds(c.From, c), d.getTextureInBounds(c.To, c)
		if from.desc.Format != to.desc.Format {
			d.addViolation("a copy is from format %d to %d", from.desc.Format, to.desc.Format)
		}
		// A snapshot may include layers that were never written and are never read.
		to.defined[subresourceAt(c.To)] = from.defined[subresourceAt(c.From)]
	case driver.UploadPixels:
		if c.Staged.Offset%driver.UploadAlignment != 0 || c.Staged.Pitch%d.caps.RowAlignment != 0 {
			d.addViolation("an upload is staged at %+v", c.Staged)
		}
		d.checkStaged(c.Staged.Offset + c.Staged.Pitch*c.Height)
		d.getTextureInBounds(c.To, c).defined[subresourceAt(c.To)] = true
	case driver.UploadBuffer:
		d.checkStaged(c.Staged.Offset + c.Size)
		d.checkBuffer(c.Buffer, c.Size)
	case driver.Download:
		d.runDownload(c)
	default:
		d.addViolation("command %d is not one that the Caps allow", c.Kind)
	}
}

func subresourceAt(l driver.Location) subresource { return subresource{level: l.Level, layer: l.Layer} }

// getTexture returns an empty placeholder, and records a violation, if id is unknown.
func (d *Device) getTexture(id gpu.TextureID) *texture {
	if id == driver.Screen && d.screen == nil {
		d.createScreenTexture()
	}
	if id == driver.Screen {
		return d.screen
	}
	if t := d.textures[id]; t != nil {
		return t
	}
	d.addViolation("texture %d is used, but does not exist", id)
	return newTexture(gpu.TextureDesc{})
}

// getTextureInBounds returns the texture at l, and checks that the command's rectangle is in bounds.
func (d *Device) getTextureInBounds(l driver.Location, c *driver.Command) *texture {
	t := d.getTexture(l.Texture)
	width, height := t.desc.LevelSize(l.Level)
	area := image.Rect(l.X, l.Y, l.X+c.Width, l.Y+c.Height)
	if !area.In(image.Rect(0, 0, width, height)) || l.Level >= t.desc.Levels || l.Layer >= t.desc.Layers {
		d.addViolation("%v of %+v is outside %+v", area, l, t.desc)
	}
	return t
}

func (d *Device) checkDefined(t *texture, p subresource, reader string) {
	if !t.defined[p] {
		d.addViolation("%s reads %+v of %+v, which was discarded or never written", reader, p, t.desc)
	}
}

func (d *Device) checkStaged(end int) {
	if end > len(d.staging) {
		d.addViolation("an upload reads to %d of %d staged bytes", end, len(d.staging))
	}
}

func (d *Device) checkBuffer(r driver.BufferRange, size int) {
	if bufferSize, ok := d.buffers[r.Buffer]; !ok || r.Offset+size > bufferSize {
		d.addViolation("%d bytes at %+v are outside a buffer of %d", size, r, bufferSize)
	}
}
