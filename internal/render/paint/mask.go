package paint

import (
	"bytes"
	"image"

	"github.com/onepass/onepass/internal/asset/tess"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
)

// Mask is the coverage of each pixel in a clip's scissor, including that of any outer
// clip. It is rasterised and uploaded only where something is drawn.
type Mask struct {
	pool     *MaskPool
	device   *resource.Device
	coverage tess.Coverage // valid only inside its Bounds

	fullWindow MaskWindow
	windowCost int // of the partial windows so far, in pixels
}

// MaskWindow is a rectangle of a mask, in a texture. The zero value hides nothing.
type MaskWindow struct {
	Origin  [2]int32 // the target's pixel at the texture's top left
	Texture *resource.Texture
}

// Binding returns an empty binding for the zero MaskWindow.
func (w MaskWindow) Binding() resource.Binding {
	if w.Texture == nil {
		return resource.Binding{}
	}
	return w.Texture.Bind(gpu.NearestSampler)
}

// GetFullWindow returns a window that contains all of the mask.
func (m *Mask) GetFullWindow() MaskWindow {
	if m.fullWindow.Texture == nil {
		m.fullWindow = m.upload(m.rasterize(m.coverage.Bounds))
	}
	return m.fullWindow
}

// GetWindow returns a window that contains area, which is inside the mask. Once partial
// windows have cost as much as the full one would, it returns the full one.
func (m *Mask) GetWindow(area image.Rectangle) MaskWindow {
	bounds := m.coverage.Bounds
	m.windowCost += area.Dx()*area.Dy() + len(m.coverage.Tiles)
	if m.fullWindow.Texture != nil || m.windowCost > bounds.Dx()*bounds.Dy() {
		return m.GetFullWindow()
	}
	pixels := m.rasterize(area)
	if bytes.Count(pixels.Pix, []byte{255}) == len(pixels.Pix) {
		return MaskWindow{}
	}
	return m.upload(pixels)
}

// rasterize returns an image that is valid until the pool's next one.
func (m *Mask) rasterize(area image.Rectangle) image.Alpha {
	pixels := m.pool.getScratchImage(area)
	m.coverage.Draw(&pixels)
	return pixels
}

func (m *Mask) upload(pixels image.Alpha) MaskWindow {
	slot := m.pool.acquireSlot(m.device, pixels.Rect.Size())
	slot.upload(pixels)
	return MaskWindow{toIVec2(pixels.Rect.Min), slot.texture}
}
