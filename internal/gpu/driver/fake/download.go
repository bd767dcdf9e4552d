package fake

import (
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver"
)

type download struct {
	bytes int
	// filledBy is the number of the submit whose pixels are unread, or 0.
	filledBy int
}

// NewDownload implements driver.GPU.
func (d *Device) NewDownload(width, height int, format gpu.Format) (driver.DownloadID, error) {
	bytes := width * height * format.Bytes()
	if err := d.logCall("NewDownload", int64(bytes)); err != nil {
		return 0, err
	}
	return addObject(d, d.downloads, &download{bytes: bytes}), nil
}

// FreeDownload implements driver.GPU.
func (d *Device) FreeDownload(id driver.DownloadID) { removeObject(d, d.downloads, id) }

func (d *Device) runDownload(c *driver.Command) {
	from, into := d.getTextureInBounds(c.From, c), d.downloads[c.Into]
	d.checkDefined(from, subresourceAt(c.From), "a download")
	if c.From.Texture == driver.Screen {
		d.addViolation("the swapchain image is downloaded, but it is write-only")
	}
	if width, height := from.desc.LevelSize(c.From.Level); c.Format.IsDepth() && (c.Width != width || c.Height != height) {
		d.addViolation("a part of a depth texture is downloaded, which Direct3D 12 and WebGPU refuse")
	}
	if into == nil || into.filledBy != 0 || into.bytes != c.Width*c.Height*c.Format.Bytes() {
		d.addViolation("%dx%d pixels are downloaded into %+v", c.Width, c.Height, into)
		return
	}
	into.filledBy = d.submits
}

// ReadDownload implements driver.GPU. It leaves pixels unchanged.
func (d *Device) ReadDownload(id driver.DownloadID, pixels []byte) error {
	if from := d.downloads[id]; from == nil || from.filledBy == 0 || from.filledBy > d.finished {
		d.addViolation("download %+v is read when only %d submits are known to have finished", from, d.finished)
	} else {
		from.filledBy = 0
	}
	return d.logCall("Collect", int64(len(pixels)))
}
