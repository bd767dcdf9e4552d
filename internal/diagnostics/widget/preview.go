package widget

import (
	"math"

	"github.com/onepass/onepass/internal/framegraph/resource"
)

// Preview is a target or an atlas page, with its zoom and pan.
type Preview struct {
	Target resource.Target
	Page   *resource.Texture // if Target is not valid
	// Bounds is the rectangle of the entire image, before clipping.
	Bounds Rect
	// Zoom is the base-2 logarithm of the magnification.
	Zoom float32

	panX, panY float32 // the offset from the center, as a fraction of the image's size
}

// Size returns the size in pixels.
func (preview *Preview) Size() (width, height int) {
	if preview.Target.Valid() {
		return preview.Target.Size()
	}
	return preview.Page.Desc.Width, preview.Page.Desc.Height
}

// Preview shows a texture, which a drag pans once it is zoomed in. It costs one extra draw call.
func (p *Panel) Preview(preview *Preview) {
	pixelWidth, pixelHeight := preview.Size()
	aspect := float32(pixelHeight) / float32(pixelWidth)
	r := p.allocateRect(p.getNextWidth() * clamp(aspect, 0.25, 0.75))
	width := min(r.W, r.H/aspect) * float32(math.Exp2(float64(preview.Zoom)))
	height := width * aspect
	if w := p.hitTestBody(previewKind, r); w.active && preview.Zoom > 0 {
		p.pointer.dragCaptured = true
		preview.panX += p.pointer.dx / width
		preview.panY += p.pointer.dy / height
	}
	maxPanX, maxPanY := max(1-r.W/width, 0)/2, max(1-r.H/height, 0)/2
	preview.panX = clamp(preview.panX, -maxPanX, maxPanX)
	preview.panY = clamp(preview.panY, -maxPanY, maxPanY)
	preview.Bounds = Rect{X: r.X + (r.W-width)/2 + preview.panX*width, Y: r.Y + (r.H-height)/2 + preview.panY*height, W: width, H: height}
	p.drawBox(r, 0, fieldColor)
	p.drawBox(r.Intersect(preview.Bounds), 0, controlColor)
	p.shapes = append(p.shapes, Shape{Kind: PreviewShape, Rect: r, Preview: preview})
}

// PanToTopLeft pans to the top left corner, where an atlas page fills first.
func (preview *Preview) PanToTopLeft() { preview.panX, preview.panY = 1, 1 }
