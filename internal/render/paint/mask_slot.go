package paint

import (
	"bytes"
	"image"
	"math/bits"

	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
)

// maskSlot is the texture of each frame's nth mask window, and a copy of its contents.
type maskSlot struct {
	texture *resource.Texture
	size    image.Point
	pixels  []byte
}

// roundUpDimension returns a power of two that is at least 64 and at least length.
func roundUpDimension(length int) int { return 1 << bits.Len(uint(length-1)|63) }

// ensureCapacity replaces the texture if it is too small or much too large for window.
func (s *maskSlot) ensureCapacity(d *resource.Device, window image.Point) {
	size := image.Pt(roundUpDimension(window.X), roundUpDimension(window.Y))
	if old := s.texture; old != nil {
		// Growing to fit both sizes lets a clip rotate without reallocating.
		oldSize := image.Pt(old.Desc.Width, old.Desc.Height)
		union := image.Pt(max(size.X, oldSize.X), max(size.Y, oldSize.Y))
		if union.X*union.Y <= max(16*size.X*size.Y, 1<<16) {
			size = union
		}
		if size == oldSize {
			return
		}
		d.Retire(old)
	}
	*s = maskSlot{texture: d.NewTexture(gpu.R8, size.X, size.Y, false)}
}

// upload skips the write if the texture already has those pixels, so that the passes
// that read it can be skipped too.
func (s *maskSlot) upload(window image.Alpha) {
	size := window.Rect.Size()
	if size == s.size && bytes.Equal(window.Pix, s.pixels) {
		return
	}
	s.size = size
	s.pixels = append(s.pixels[:0], window.Pix...)
	copy(s.texture.Write(image.Rectangle{Max: size}), window.Pix)
}
