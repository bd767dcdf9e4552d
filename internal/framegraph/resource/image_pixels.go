package resource

import (
	"image"
	"sync/atomic"

	"github.com/onepass/onepass/internal/asset/imagefile"
)

// pixelBuffer is an image's pixels in CPU memory. It has the alpha convention of
// the last full upload, so that an upload and a draw that agree convert nothing.
type pixelBuffer struct {
	image.NRGBA
	premultiplied bool
	opaque        bool
	// readers counts the pending writes that refer to the pixels. While there are
	// any, the pixels are immutable.
	readers atomic.Int32
}

func newPixelBuffer(width, height int) *pixelBuffer {
	return &pixelBuffer{NRGBA: *image.NewNRGBA(image.Rect(0, 0, width, height))}
}

func (b *pixelBuffer) getRow(area image.Rectangle, y int) []byte {
	return b.Pix[b.PixOffset(area.Min.X, area.Min.Y+y):][:4*area.Dx()]
}

func (b *pixelBuffer) copyFrom(other *pixelBuffer) {
	copy(b.Pix, other.Pix)
	b.premultiplied, b.opaque = other.premultiplied, other.opaque
}

// write replaces area, which has the size of src.
func (b *pixelBuffer) write(area image.Rectangle, src image.Image) {
	rgba, premultiplied := src.(*image.RGBA)
	switch {
	case area == b.Rect:
		b.premultiplied, b.opaque = premultiplied, true
	case b.premultiplied && !premultiplied:
		// Premultiplying src would lose the colour of its transparent pixels.
		b.unpremultiply()
	}
	direct := (*image.NRGBA)(rgba)
	if straight, ok := src.(*image.NRGBA); ok {
		direct = straight
	}
	if direct == nil {
		imagefile.PutStraight(&b.NRGBA, area.Min, src)
	}
	// Each row is examined while its copy is still in the CPU's cache.
	for y := range area.Dy() {
		row := b.getRow(area, y)
		if direct != nil {
			copy(row, direct.Pix[y*direct.Stride:])
		}
		if isOpaque(row) {
			continue
		}
		b.opaque = false
		if b.premultiplied {
			clampRow(row)
		} else if premultiplied {
			getUnpremultiplyTable().convertRow(row, row)
		}
	}
}

func (b *pixelBuffer) unpremultiply() {
	if !b.opaque {
		getUnpremultiplyTable().convertRow(b.Pix, b.Pix)
	}
	b.premultiplied = false
}

// convertRow fills dst with row y of area, encoded for variant.
func (b *pixelBuffer) convertRow(dst []byte, area image.Rectangle, y int, variant Variant) {
	src, straight := b.getRow(area, y), variant == VariantColor || variant == VariantData
	switch {
	case b.opaque, straight && !b.premultiplied:
		copy(dst, src)
	case straight:
		getUnpremultiplyTable().convertRow(dst, src)
	case variant == VariantBlended && b.premultiplied:
		getRelinearizeTable().convertRow(dst, src)
	case variant == VariantBlended:
		getLinearPremultiplyTable().convertRow(dst, src)
	case b.premultiplied || isOpaque(src):
		copy(dst, src)
	default:
		premultiplyRow(dst, src)
	}
}

// imageRows is a RowSource for an area of an image. For VariantAtlas it adds a
// one-pixel border that repeats the edge.
type imageRows struct {
	pixels  *pixelBuffer // nil once Done
	variant Variant
	area    image.Rectangle
}

// Row implements RowSource.
func (r *imageRows) Row(y int, dst []byte) {
	if r.variant != VariantAtlas {
		r.pixels.convertRow(dst, r.area, y, r.variant)
		return
	}
	y = min(max(y-1, 0), r.area.Dy()-1)
	r.pixels.convertRow(dst[4:len(dst)-4], r.area, y, r.variant)
	copy(dst[:4], dst[4:])
	copy(dst[len(dst)-4:], dst[len(dst)-8:])
}

// Done implements RowSource.
func (r *imageRows) Done() {
	r.pixels.readers.Add(-1)
	r.pixels = nil
}

// copyTo fills dst with height tightly packed rows.
func (r *imageRows) copyTo(dst []byte, height int) {
	pitch := len(dst) / height
	for y := range height {
		r.Row(y, dst[y*pitch:][:pitch])
	}
}
