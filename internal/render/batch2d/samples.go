package batch2d

import (
	"image"

	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/shader/abi"
)

// findFirstPartialCoverage returns the index of the first quad that may cover only some
// samples of a pixel in the scissor, or -1.
func findFirstPartialCoverage(quads []abi.Quad, scissor image.Rectangle) int {
	for i := range quads {
		q := &quads[i]
		switch {
		case q.Kind&abi.KindTriangle != 0:
			return i
		case q.Kind&(abi.KindRound|abi.KindTransparentEdges) != 0: // it is transparent at its edges
		case q.Kind&abi.KindInPixels != 0, isPixelAligned(q):
		case !isAxisAligned(&q.Vertices) && !isQuarterRotated(&q.Vertices), hasEdgeInsidePixel(&q.Vertices, scissor):
			return i
		}
	}
	return -1
}

// isPixelAligned reports whether all of a quad's edges are rasterised on pixel boundaries.
func isPixelAligned(q *abi.Quad) bool {
	c := &q.Vertices
	if !isAxisAligned(c) && !isQuarterRotated(c) {
		return false
	}
	return isInteger(c[0]) && isInteger(c[1]) && isInteger(c[6]) && isInteger(c[7]) || q.Kind&abi.KindSnapped != 0
}

// hasEdgeInsidePixel is isEdgeInsidePixel for each edge of an axis-aligned quad.
func hasEdgeInsidePixel(c *[8]float32, scissor image.Rectangle) bool {
	low, high := scissor.Min, scissor.Max
	return isEdgeInsidePixel(c[0], low.X, high.X) || isEdgeInsidePixel(c[6], low.X, high.X) || isEdgeInsidePixel(c[1], low.Y, high.Y) || isEdgeInsidePixel(c[7], low.Y, high.Y)
}

func isAxisAligned(c *[8]float32) bool {
	return c[0] == c[4] && c[2] == c[6] && c[1] == c[3] && c[5] == c[7]
}

func isQuarterRotated(c *[8]float32) bool {
	return c[0] == c[2] && c[4] == c[6] && c[1] == c[5] && c[3] == c[7]
}

// edgeEpsilon allows for rounding. No sample is within 1/16 of a pixel boundary.
const edgeEpsilon = 1.0 / 64

// isEdgeInsidePixel reports whether an edge passes through a pixel between low and high.
func isEdgeInsidePixel(edge float32, low, high int) bool {
	return edge > float32(low) && edge < float32(high) && mathx.Abs(edge-mathx.Floor(edge+0.5)) > edgeEpsilon
}
