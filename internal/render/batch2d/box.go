package batch2d

import (
	"math"

	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/render/paint"
	"github.com/onepass/onepass/internal/shader/abi"
)

// roundedBox is a rounded rectangle around the origin, whose coverage the shader
// computes. Circles, ellipses and lines are special cases.
type roundedBox struct {
	halfWidth, halfHeight, radius float32
	outline                       float32 // the width of a stroke inside the edge, or 0 to fill
}

// maxBoxDistanceSquared keeps a box small enough that its interpolated coordinates
// locate the edge within a few hundredths of a pixel.
const maxBoxDistanceSquared = 1 << 28

// addBox draws a box as one quad. center is in local units, and axes maps the box's
// own units to pixels. It returns false for a box that must be drawn as a path.
func (b *Batcher) addBox(state *DrawState, center point, axes basis, shape roundedBox, color abi.Color) bool {
	areaScale := mathx.Abs(axes.xx*axes.yy - axes.xy*axes.yx)
	if state.Style.Plane != nil || !(areaScale > 0) || !(shape.radius >= 0) {
		return false
	}
	scaleXSquared, scaleYSquared := axes.xx*axes.xx+axes.xy*axes.xy, axes.yx*axes.yx+axes.yy*axes.yy
	// The shader assumes that an edge is straight across a pixel, which is false at
	// the tip of a strongly anisotropic curve.
	sum := scaleXSquared + scaleYSquared
	if shape.radius > 0 && sum > 2.5*areaScale && (shape.radius-shape.outline)*areaScale*areaScale < 2*sum*mathx.Sqrt(sum) {
		return false
	}
	needs := needsRound | needsClamp
	if shape.outline >= shape.halfWidth || shape.outline >= shape.halfHeight {
		shape.outline = 0
	} else if shape.outline > 0 {
		needs |= needsVector
	}
	if shape.radius > 0 && shape.radius*shape.radius*areaScale < 0.5 && shape.outline == 0 {
		// A subpixel circle can fall between pixel centers. A square of its area cannot.
		inset := (4 - math.Pi) * shape.radius * shape.radius / (4 * (shape.halfWidth + shape.halfHeight))
		shape = roundedBox{halfWidth: shape.halfWidth - inset, halfHeight: shape.halfHeight - inset}
	}
	if b.canAppend(state) {
		b.batch.features |= needs
	} else if !b.prepareBatch(state, needs, nil, paint.AnySampling) {
		return true
	}

	// These are the box's units per pixel, perpendicular to its edges.
	pixelX, pixelY := mathx.Sqrt(scaleYSquared)/areaScale, mathx.Sqrt(scaleXSquared)/areaScale
	fringe := b.fringe
	if state.HasHardEdges() {
		// Equal vertices at every sample count make the threshold round identically.
		fringe = 1
		shape.halfWidth, shape.halfHeight = max(shape.halfWidth, pixelX/2), max(shape.halfHeight, pixelY/2)
	}
	if !(b.addBoxQuad(state, center, axes, shape, fringe*pixelX, fringe*pixelY, color) < maxBoxDistanceSquared) {
		b.removeLastQuad()
		return false
	}
	return true
}

// addBoxQuad appends the quad of a box, padded by padX and padY of its units. It
// returns a measure of the vertices' distance, as setQuadVertices does.
func (b *Batcher) addBoxQuad(state *DrawState, center point, axes basis, shape roundedBox, padX, padY float32, color abi.Color) (distanceSquared float32) {
	centerX, centerY := state.Transform.Apply64(center.x, center.y)
	x, y := float32(centerX), float32(centerY)
	extentX, extentY := shape.halfWidth+padX, shape.halfHeight+padY
	rightX, rightY, downX, downY := axes.xx*extentX, axes.xy*extentX, axes.yx*extentY, axes.yy*extentY

	q := b.appendQuad()
	v := &q.Vertices
	v[0], v[1] = x-downX-rightX, y-downY-rightY
	v[2], v[3] = x-downX+rightX, y-downY+rightY
	v[4], v[5] = x+downX-rightX, y+downY-rightY
	v[6], v[7] = x+downX+rightX, y+downY+rightY
	q.Data[0], q.Data[1], q.Data[2], q.Data[3] = shape.halfWidth, shape.halfHeight, shape.radius, shape.outline
	q.Extra[0], q.Extra[1] = padX, padY
	q.Color, q.Kind = color.Times(state.Tint), abi.KindRound
	return 3 * ((x*x + y*y) + (rightX*rightX + rightY*rightY) + (downX*downX + downY*downY))
}

// FillShadow draws a rounded rectangle with a Gaussian blur of sigma, as one quad.
func (b *Batcher) FillShadow(state *DrawState, r Rect, radius, sigma float32, color abi.Color) {
	const (
		extentInSigmas = 3
		// minSigma, in pixels, is about as smooth as an edge of FillBox.
		minSigma = 0.3
	)
	if !mathx.IsFinite(radius, sigma) {
		b.fail(record.NotFiniteError("radius blur", radius, sigma))
		return
	}
	plain := *state
	if state.Style.Effect != nil {
		plain.Style = b.styles.Add(*state.Style)
		plain.Style.Effect = nil
	}
	if sigma <= 0 {
		b.FillBox(&plain, r, radius, color)
		return
	}
	if !b.ValidateRect(RectNames, r) || state.Transform.Determinant() == 0 || !b.prepareBatch(&plain, needsRound|needsBlur, nil, paint.AnySampling) {
		return
	}
	if state.Style.Plane == nil {
		sigma = max(sigma, minSigma/state.Transform.MeanScale())
	}
	shape, pad := roundedBox{r.W / 2, r.H / 2, clampRadius(r, radius), -sigma}, extentInSigmas*sigma
	if !(b.addBoxQuad(state, getCenter(r), state.Transform.getBasis(), shape, pad, pad, color) < maxDistanceSquared) {
		b.rejectLastQuad()
	}
}
