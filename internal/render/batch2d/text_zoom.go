package batch2d

import (
	"github.com/onepass/onepass/internal/asset/text"
	"github.com/onepass/onepass/internal/mathx"
)

// zoomTracker detects text whose size on screen changes in every frame, for which
// bitmaps at the exact size would be used only once. It matches each text draw with
// the one that had the same index in the previous frame. Only the same text can start a zoom.
type zoomTracker struct {
	draws     []zoomHistory
	nextIndex int
}

type zoomHistory struct {
	identity    uint64 // the first glyph and the glyph count
	pixelSize   float32
	outline     float32 // in ems
	changeCount uint8   // consecutive frames in which pixelSize changed, up to minZoomFrames
}

const (
	minZoomFrames = 2
	// maxZoomStep is the largest ratio between two frames' sizes that starts a zoom.
	maxZoomStep = 1.25
	// maxTrackedDraws limits the tracker's memory.
	maxTrackedDraws = 1 << 16
)

// track records the next text draw's em size in pixels and outline width in ems.
func (z *zoomTracker) track(identity uint64, pixelSize, outline float32) (isZooming, hasSteadyOutline bool) {
	if z.nextIndex == len(z.draws) {
		if z.nextIndex == maxTrackedDraws {
			return false, false
		}
		z.draws = append(z.draws, zoomHistory{})
	}
	h := &z.draws[z.nextIndex]
	z.nextIndex++
	isSameText := identity == h.identity
	isSmallStep := pixelSize < maxZoomStep*h.pixelSize && h.pixelSize < maxZoomStep*pixelSize
	switch {
	case pixelSize == h.pixelSize:
		h.changeCount = 0
	case h.changeCount == minZoomFrames && (isSameText || isSmallStep):
	case isSameText && isSmallStep:
		h.changeCount++
	default:
		h.changeCount = 0
	}
	hasSteadyOutline = mathx.Abs(outline-h.outline) <= 1e-5*outline
	h.identity, h.pixelSize, h.outline = identity, pixelSize, outline
	return h.changeCount == minZoomFrames, hasSteadyOutline
}

// endFrame drops the draws that this frame did not repeat, so that later text does not inherit their zoom.
func (z *zoomTracker) endFrame() {
	z.draws = z.draws[:z.nextIndex]
	z.nextIndex = 0
}

// trackZoom sets isZooming and hasSteadyOutline. Pixel fonts and aliased text need exact bitmaps at every size.
func (t *typesetter) trackZoom(firstID text.GlyphID, glyphCount int, size float32, decoration *Decoration) {
	var outline float32
	if decoration.hasOutline() {
		outline = decoration.Outline / size
	}
	t.isZooming, t.hasSteadyOutline = t.zoom.track(uint64(firstID)^uint64(glyphCount)<<44, size*t.scale, outline)
	t.isZooming = t.isZooming && t.isUnrotated() && !t.layout.HasPixelFont() && !t.state.Style.Rasterization.Aliased
}
