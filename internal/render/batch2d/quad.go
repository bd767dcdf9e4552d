package batch2d

import (
	"fmt"
	"image"

	"github.com/onepass/onepass/internal/shader/abi"
	"github.com/onepass/onepass/internal/shader/builtin"
)

// appendQuad appends an uninitialised quad to the open batch.
func (b *Batcher) appendQuad() *abi.Quad {
	if len(b.quads) == cap(b.quads) {
		// Doubling, unlike append's growth of 1.25x, copies each quad about once.
		b.quads = append(make([]abi.Quad, 0, 2*len(b.quads)+16), b.quads...)
	}
	b.quads = b.quads[:len(b.quads)+1]
	return b.lastQuad()
}

func (b *Batcher) lastQuad() *abi.Quad { return &b.quads[len(b.quads)-1] }

func (b *Batcher) removeLastQuad() { b.quads = b.quads[:len(b.quads)-1] }

// rejectLastQuad removes a quad that exceeds maxDistanceSquared, and fails.
func (b *Batcher) rejectLastQuad() {
	b.fail(newOutOfRangeError(b.lastQuad()))
	b.removeLastQuad()
}

const coordinateLimits = "coordinates must be finite and within 1e12 pixels"

func newOutOfRangeError(q *abi.Quad) error {
	v := &q.Vertices
	return fmt.Errorf("the rectangle spans (%v, %v) to (%v, %v) pixels; %s", v[0], v[1], v[6], v[7], coordinateLimits)
}

// addPixelRect appends a quad in the target's pixels, even on a plane.
func (b *Batcher) addPixelRect(r image.Rectangle, color abi.Color) {
	vertices := makeRectVertices(float32(r.Min.X), float32(r.Min.Y), float32(r.Max.X), float32(r.Max.Y))
	*b.appendQuad() = abi.Quad{Vertices: vertices, Color: color, Kind: abi.KindInPixels}
}

func makeRectVertices(left, top, right, bottom float32) [8]float32 {
	return [8]float32{left, top, right, top, left, bottom, right, bottom}
}

// setRectVertices stores the vertices one by one, which avoids a temporary array.
func setRectVertices(q *abi.Quad, x, y interval) {
	v := &q.Vertices
	v[0], v[1], v[2], v[3] = x.start, y.start, x.end, y.start
	v[4], v[5], v[6], v[7] = x.start, y.end, x.end, y.end
}

// getDistanceSquared is the result of setQuadVertices for an axis-aligned quad.
func getDistanceSquared(x, y interval) float32 {
	return (x.start*x.start + y.start*y.start) + (x.end*x.end + y.end*y.end)
}

// setQuadVertices sets a quad's vertices to a transformed rectangle. It returns a sum of
// their squared distances from the origin, which is NaN if any coordinate is.
func setQuadVertices(q *abi.Quad, m *Affine, left, top, right, bottom float32) (distanceSquared float32) {
	return setPreciseQuadVertices(q, m, localInterval{float64(left), float64(right)}, localInterval{float64(top), float64(bottom)})
}

func setPreciseQuadVertices(q *abi.Quad, m *Affine, x, y localInterval) (distanceSquared float32) {
	leftX, leftY := float64(m.A)*x.start, float64(m.B)*x.start
	rightX, rightY := float64(m.A)*x.end, float64(m.B)*x.end
	topX, topY := float64(m.C)*y.start+m.TX, float64(m.D)*y.start+m.TY
	bottomX, bottomY := float64(m.C)*y.end+m.TX, float64(m.D)*y.end+m.TY
	// Reading the vertices back would wait for the quad's cache line.
	x00, y00 := float32(leftX+topX), float32(leftY+topY)
	x10, y10 := float32(rightX+topX), float32(rightY+topY)
	x01, y01 := float32(leftX+bottomX), float32(leftY+bottomY)
	v := &q.Vertices
	v[0], v[1] = x00, y00
	v[2], v[3] = x10, y10
	v[4], v[5] = x01, y01
	v[6], v[7] = float32(rightX+bottomX), float32(rightY+bottomY)
	return (x00*x00 + y00*y00) + (x10*x10 + y10*y10) + (x01*x01 + y01*y01)
}

// Limits on the result of setQuadVertices.
const (
	// Past this, a float32 has too few fractional bits for an accurate edge.
	maxPreciseDistanceSquared = 1 << 32
	maxDistanceSquared        = 1e24
)

// features are the parts of the quad shader that a batch needs.
type features uint32

const (
	needsTexture features = 1 << iota
	needsRound
	needsVector
	needsPaint
	needsNearest
	needsSnap // only with needsNearest
	// needsClamp is for a quad that is untextured, or that could sample past the border
	// of its atlas cell.
	needsClamp
	// needsPixelClip is for a quad that crosses its scissor and is not axis-aligned.
	needsPixelClip
	needsBlur
	needsConic
	// needsRegion is for a Style.Region or KindMipClamped. No merged shader has it.
	needsRegion
	needsFill     // KindPath, unless its mode is PathPolyline
	needsGrid     // KindPath with PathGrid; only with needsFill
	needsPolyline // KindPath with PathPolyline
	hasTriangles
	hasGlyphCoverage // KindGlyph

	// The features of quads that may not cover all of their pixels.
	computesCoverage = needsRound | needsVector | needsFill | needsPolyline | hasGlyphCoverage

	// The features that the smaller shaders for merged segments lack.
	unsupportedByPages = needsVector | needsFill | needsPolyline | needsPaint | needsPixelClip | needsBlur | needsRegion
	unsupportedByPanel = unsupportedByPages | needsNearest
)

// selectMergedShader is selectShader for quads that have QuadPaints.
func (f features) selectMergedShader(pages int) builtin.Shader {
	switch {
	case pages > 4:
		return builtin.QuadPages12
	case pages > 1:
		return builtin.QuadPages4
	case f&(needsFill|needsPolyline|needsBlur) != 0:
		return builtin.QuadPathGeneral
	case f&unsupportedByPanel != 0:
		return builtin.QuadGeneral
	}
	return builtin.QuadPanel
}

// selectShader returns the smallest built-in shader that has the features.
func (f features) selectShader() builtin.Shader {
	switch {
	case f&(needsFill|needsPolyline) != 0:
		return f.selectPathShader()
	case f&needsRegion != 0, f&needsBlur != 0 && f&needsPaint != 0:
		return builtin.QuadRegion
	case f&needsBlur != 0:
		return builtin.QuadBlur
	case f&needsPaint != 0:
		return builtin.QuadPaint
	case f&needsVector != 0:
		return builtin.QuadVector
	case f&needsNearest != 0 && f&needsRound != 0:
		return builtin.QuadNearestMixed
	case f == needsTexture|needsNearest:
		return builtin.QuadRotated
	case f&needsNearest != 0:
		return builtin.QuadNearest
	case f == needsTexture:
		return builtin.QuadUnclamped
	case f&needsTexture != 0 && f&needsRound != 0:
		return builtin.QuadMixed
	case f&needsRound != 0:
		return builtin.QuadRound
	case f&needsTexture != 0:
		return builtin.QuadSprite
	}
	return builtin.QuadFlat
}
