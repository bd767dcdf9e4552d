package resource

import (
	"image"

	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/gpu"
)

// Texture contains pixels that only the CPU writes. Writes run before every pass of
// their submit, outside the plan, so the caller must not overwrite pixels that a draw
// of the same frame samples.
type Texture struct {
	Desc       gpu.TextureDesc
	Allocation *Allocation
	// Required says that a failed upload drops the frame, not only the draws that use it.
	Required bool
	// Writes are the pending uploads. If they fail they stay pending, and are retried
	// when a draw next uses the texture.
	Writes []Write
	UploadState

	uploads *Uploads
}

// Write is a pending upload to a rectangle of a texture.
type Write struct {
	Rect  image.Rectangle
	bytes []byte // tightly packed rows, unless rows is set
	rows  RowSource
}

// RowSource writes an upload's pixels directly to staging memory, which saves a copy.
type RowSource interface {
	// Row fills one row of the rectangle, counted from its top.
	Row(y int, to []byte)
	// Done says that Row will not be called again.
	Done()
}

// Row fills one row of the rectangle, counted from its top.
func (w *Write) Row(y int, to []byte) {
	if w.rows != nil {
		w.rows.Row(y, to)
	} else {
		copy(to, w.bytes[y*len(to):])
	}
}

// NewTexture returns a texture with undefined contents. The GPU object is created with
// its first write.
func (d *Device) NewTexture(format gpu.Format, width, height int, mipmaps bool) *Texture {
	desc := gpu.NewTextureDesc2D(format, gpu.UsageSampled, width, height, 1)
	if levels := gpu.FullLevelCount(width, height); mipmaps && levels > 1 {
		desc.Levels = levels
		desc.Usage |= gpu.UsageColor
	}
	return &Texture{Desc: desc, uploads: &d.Uploads}
}

// Write returns tightly packed rows, which the caller must fill immediately with the
// pixels of r.
func (t *Texture) Write(r image.Rectangle) []byte {
	bytes := arena.Extend(&t.uploads.bytes, r.Dx()*r.Dy()*t.Desc.Format.Bytes())
	t.add(Write{Rect: r, bytes: bytes})
	return bytes
}

// WriteFrom writes r from rows that will not change until they are Done.
func (t *Texture) WriteFrom(r image.Rectangle, rows RowSource) { t.add(Write{Rect: r, rows: rows}) }

// dropWritesCoveredBy drops all pending writes if area is the full texture, so that
// a texture whose upload keeps failing retains only one.
func (t *Texture) dropWritesCoveredBy(area image.Rectangle) {
	if area.Dx() == t.Desc.Width && area.Dy() == t.Desc.Height {
		t.dropWrites()
	}
}

func (t *Texture) add(w Write) {
	t.dropWritesCoveredBy(w.Rect)
	t.Writes = append(t.Writes, w)
	t.RequestUpload()
}

// RequestUpload lists the texture for the next submit, if it has anything to upload.
func (t *Texture) RequestUpload() {
	if len(t.Writes) > 0 && t.markListed() {
		t.uploads.Textures = append(t.uploads.Textures, t)
	}
}

// dropWrites removes the pending writes.
func (t *Texture) dropWrites() {
	for _, w := range t.Writes {
		if w.rows != nil {
			w.rows.Done()
		}
	}
	t.Writes = arena.Truncate(t.Writes)
}

// Evict implements Copy.
func (t *Texture) Evict(g *Garbage) {
	t.dropWrites()
	g.Textures = append(g.Textures, t)
}

// Bind returns a binding of the texture.
func (t *Texture) Bind(s gpu.Sampler) Binding { return Binding{Texture: t, Sampler: s} }

// White returns a binding of one white pixel.
func (d *Device) White() Binding {
	return d.getPixelTexture(&d.white, "\xff\xff\xff\xff").Bind(gpu.NearestSampler)
}

// Placeholder returns a transparent 1x1 texture, to replace one whose upload failed.
func (d *Device) Placeholder() *Texture { return d.getPixelTexture(&d.placeholder, "\x00\x00\x00\x00") }

func (d *Device) getPixelTexture(kept **Texture, rgba string) *Texture {
	if *kept == nil {
		*kept = d.NewTexture(gpu.RGBA8, 1, 1, false)
		copy((*kept).Write(image.Rect(0, 0, 1, 1)), rgba)
	}
	return *kept
}
