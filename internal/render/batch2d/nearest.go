package batch2d

import (
	"math"

	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/render/paint"
	"github.com/onepass/onepass/internal/shader/abi"
)

// Under Nearest, a pixel shows the texel that contains its center. A center on a
// texel boundary takes the texel to its right or below it, like the top-left rule.

// tieBreakEpsilon is the distance in pixels within which a center is on a boundary.
// It exceeds rounding errors, and is too small to be visible.
const tieBreakEpsilon = 1.0 / 512

// snapToPixelEdge returns the pixel boundary at which an edge at v is rasterised.
func snapToPixelEdge[T float32 | float64](v T) T {
	return T(math.Ceil(float64(v - (0.5 + tieBreakEpsilon))))
}

func isInteger(v float32) bool { return float32(int32(v)) == v }

func (i interval) isInteger() bool { return isInteger(i.start) && isInteger(i.end) }

// snap moves both ends of a range of pixels to pixel boundaries.
func (i interval) snap() interval { return interval{snapToPixelEdge(i.start), snapToPixelEdge(i.end)} }

// snapUnlessThin is snap, except for a range that would then vanish.
func (i interval) snapUnlessThin() interval {
	if snapped := i.snap(); snapped.start != snapped.end {
		return snapped
	}
	return i
}

// classifyAxisAlignment reports whether a quad's edges are parallel to the axes within
// an epsilon, and if so whether it is rotated by 90 degrees.
func classifyAxisAlignment(v *[8]float32) (isAligned, isTransposed bool) {
	isNear := func(a, b float32) bool { return mathx.Abs(a-b) < tieBreakEpsilon/2 }
	if isNear(v[1], v[3]) && isNear(v[0], v[4]) {
		return true, false
	}
	isTransposed = isNear(v[0], v[2]) && isNear(v[1], v[5])
	return isTransposed, isTransposed
}

// snapToTexels applies the rule of Nearest to the last quad, which shows the texel
// ranges u and v. It reports whether the quad's edges then lie between pixels.
func (b *Batcher) snapToTexels(state *DrawState, u, v interval) bool {
	q := b.lastQuad()
	isAligned, isTransposed := classifyAxisAlignment(&q.Vertices)
	if !isAligned || state.Style.Plane != nil {
		q.Kind |= abi.KindNearest
		b.batch.features |= needsNearest
		return false
	}
	if isTransposed {
		u, v = v, u
	}
	x, y := b.snapAxisAligned(q, interval{q.Vertices[0], q.Vertices[6]}, interval{q.Vertices[1], q.Vertices[7]}, u, v)
	setRectVertices(q, x, y)
	if isTransposed {
		q.Vertices[2], q.Vertices[3], q.Vertices[4], q.Vertices[5] = x.start, y.end, x.end, y.start
	}
	return true
}

// snapAxisAligned applies the rule of Nearest to an axis-aligned quad, and returns its
// edges. At an integer scale it snaps them here: no pixel center is then near a texel
// boundary, so any shader is exact. Otherwise the shader snaps them.
func (b *Batcher) snapAxisAligned(q *abi.Quad, x, y, texelsX, texelsY interval) (interval, interval) {
	snappedX, snappedY := x.snap(), y.snap()
	if hasIntegerScale(x, snappedX, texelsX) && hasIntegerScale(y, snappedY, texelsY) {
		return snappedX, snappedY
	}
	q.Kind |= abi.KindNearest | abi.KindSnapped
	b.batch.features |= needsNearest | needsSnap
	return x, y
}

// hasIntegerScale reports whether snapping preserves the length of pixels, and gives
// each texel an integer number of them.
func hasIntegerScale(pixels, snapped, texels interval) bool {
	return isInteger(snapped.length()/texels.length()) && mathx.Abs(pixels.length()-snapped.length()) < tieBreakEpsilon && texels.isInteger()
}

// computeUV converts a position in a source's texels. For Nearest in the atlas, it first
// rounds to the precision of a page's far edge, so that every cell rounds identically.
func computeUV(texture *resource.Region, filter paint.Filter, x, y float32) (u, v float32) {
	if filter == paint.Nearest && texture.InAtlas {
		x = float32(x+resource.PageSize) - resource.PageSize
		y = float32(y+resource.PageSize) - resource.PageSize
	}
	return texture.UV(x, y)
}
