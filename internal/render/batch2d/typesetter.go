package batch2d

import (
	"image"
	"math"

	"github.com/onepass/onepass/internal/asset/tess"
	"github.com/onepass/onepass/internal/asset/text"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/render/paint"
	"github.com/onepass/onepass/internal/shader/abi"
)

// typesetter converts the glyphs of one layout to quads.
type typesetter struct {
	*Batcher
	// state has the layout's top left as its origin. A pointer would escape to the heap.
	state   DrawState
	layout  *text.Layout
	visible box // in pixels
	// If scale is not 0, the transform is that scale followed by rotation, which maps pixels to pixels.
	scale    float32
	rotation Affine
	// hasSteadyOutline is set if the outline has the same width in ems as in the previous frame.
	isZooming, hasSteadyOutline bool

	// The current run: glyphs with one size and colour, in one pass.
	glyphs     []text.Glyph
	size       float32
	color      abi.Color
	pass       textPass
	cullBounds box // a glyph whose origin is outside cannot be visible

	// tintedColor is the vertex colour of a monochrome glyph, and tintedAlpha that of a colour glyph.
	tintedColor, tintedAlpha abi.Color
	boundPage                *resource.Texture // the atlas page for which the batch is prepared
}

func (t *typesetter) init(b *Batcher, state *DrawState, x, y float32, visible image.Rectangle) {
	t.Batcher, t.state, t.visible = b, *state, makeBox(visible)
	t.state.Transform.Translate(x, y)
	if state.isSnapped() {
		t.state.Transform.snapAnchor(0, 0)
	}
	t.scale, t.rotation = decomposePixelAligned(state)
}

// decomposePixelAligned splits a transform into a uniform scale and a rotation that maps pixels
// to pixels, or returns a scale of 0. Flips and quarter turns qualify only under Nearest.
func decomposePixelAligned(state *DrawState) (scale float32, rotation Affine) {
	m := &state.Transform
	switch {
	case state.Style.Plane != nil:
		return 0, Affine{}
	case m.IsAxisAligned() && m.A == m.D && m.A > 0:
		return m.A, Affine{A: 1, D: 1}
	case state.Filter != paint.Nearest:
		return 0, Affine{}
	}
	scale = max(mathx.Abs(m.A), mathx.Abs(m.B))
	var entries [4]float32
	for i, v := range [...]float32{m.A, m.B, m.C, m.D} {
		entries[i] = mathx.Floor(v/scale + 0.5)
		if !(mathx.Abs(v/scale-entries[i]) < 1e-5) {
			return 0, Affine{}
		}
	}
	r := Affine{A: entries[0], B: entries[1], C: entries[2], D: entries[3]}
	if mathx.Abs(r.Determinant()) != 1 || r.A*r.B != 0 || r.A*r.C+r.B*r.D != 0 {
		return 0, Affine{}
	}
	return scale, r
}

func (t *typesetter) isUnrotated() bool { return t.rotation.A == 1 && t.rotation.D == 1 }

// isPixelAligned reports whether glyphs with an em of size local units are snapped to the pixel grid.
func (t *typesetter) isPixelAligned(size float32) bool {
	pixelSize := size * t.scale
	return t.scale > 0 && (pixelSize <= maxAtlasGlyphSize || pixelSize <= maxPixelFontSize && t.layout.HasPixelFont())
}

// isSinglePath reports whether the run is filled as one path, which blends once even where glyphs overlap.
func (t *typesetter) isSinglePath() bool {
	return t.state.Style.Plane == nil && !t.isZooming && t.size*t.state.Transform.MeanScale() > maxAtlasGlyphSize && !t.isPixelAligned(t.size)
}

func (t *typesetter) isCulled(g text.Glyph) bool {
	return g.X < t.cullBounds.left || g.X > t.cullBounds.right
}

// isVisible reports whether a box in local units may touch a visible pixel.
func (t *typesetter) isVisible(local box) bool {
	var q abi.Quad
	setQuadVertices(&q, &t.state.Transform, local.left, local.top, local.right, local.bottom)
	return t.isQuadVisible(&q)
}

func (t *typesetter) isQuadVisible(q *abi.Quad) bool {
	return t.state.Style.Plane != nil || getQuadBounds(q).overlaps(t.visible)
}

func (t *typesetter) setVertexColor(color abi.Color) {
	t.tintedColor, t.tintedAlpha = color.Times(t.state.Tint), (color | 0xffffff).Times(t.state.Tint)
	t.boundPage = nil
}

func (t *typesetter) drawRun() {
	t.setVertexColor(t.color)
	switch {
	case t.isZooming:
		t.drawZooming()
	case !t.isPixelAligned(t.size):
		t.drawTransformed()
	default:
		t.drawPixelAligned()
	}
}

// getPixelGrid returns the layout's origin on the grid to which glyphs snap, and the
// transform from that grid to the target.
func (t *typesetter) getPixelGrid() (originX, originY float32, toTarget Affine) {
	x, y := t.state.Transform.Apply(0, 0)
	if t.isUnrotated() {
		return x, y, t.rotation
	}
	toTarget = Affine{A: 1, D: 1}
	toTarget.Translate(snapToPixelEdge(x), snapToPixelEdge(y))
	return 0, 0, toTarget.Then(t.rotation)
}

const (
	// snapBias makes the conversion to an integer round down for negative coordinates too.
	snapBias = 1 << 15
	// snapEpsilon rounds up a half that floating-point error has made slightly smaller.
	snapEpsilon = 1.0 / 4096
)

// roundToQuarters returns x in quarters of a pixel.
func roundToQuarters(x float32) int32 {
	return int32(float64(x)*4+(4*(snapBias+snapEpsilon)+0.5)) - 4*snapBias
}

func roundToPixels(y float32) int32 { return int32(float64(y)+(snapBias+0.5+snapEpsilon)) - snapBias }

// snapGlyph returns a glyph's horizontal position in quarters of a pixel, and its bitmap for that
// position. Glyphs of pixel fonts snap to integers, and under Nearest so do all with hard edges.
func (t *typesetter) snapGlyph(id text.GlyphID, size glyphSize, x float32) (quarters int32, cached *atlasGlyph) {
	quarters = roundToQuarters(x)
	cached = t.getGlyph(t.layout, id, size, quarters&3)
	switch {
	case cached.needsIntegerOrigin:
		quarters = (quarters + 2) &^ 3
	case quarters&3 != 0 && t.hasSquareCorners(cached, id, size):
		quarters = 4 * int32(snapToPixelEdge(x))
	default:
		return quarters, cached
	}
	return quarters, t.getGlyph(t.layout, id, size, 0)
}

func (t *typesetter) hasSquareCorners(cached *atlasGlyph, id text.GlyphID, size glyphSize) bool {
	return t.state.Filter == paint.Nearest && t.hasHardEdges(cached, t.layout, id, size)
}

// drawPixelAligned copies each glyph's bitmap texel for pixel. Baselines are rounded to
// pixels, and horizontal positions to quarters of a pixel.
func (t *typesetter) drawPixelAligned() {
	size, isUnrotated := quantizeSize(t.size*t.scale), t.isUnrotated()
	originX, originY, toTarget := t.getPixelGrid()
	for _, g := range t.glyphs {
		if t.isCulled(g) {
			continue
		}
		quarters, cached := t.snapGlyph(g.ID, size, g.X*t.scale+originX)
		if t.pass.isSilhouette {
			key := bitmapKey{id: g.ID, size: size, quarter: uint8(quarters & 3), isSquare: t.hasSquareCorners(cached, g.ID, size)}
			t.pass.configure(&key, t.size)
			cached = t.getSilhouette(t.layout, key)
		}
		if !t.bindPage(cached, paint.AnySampling) {
			continue
		}
		left := float32(quarters>>2) + cached.left
		top := float32(roundToPixels(g.Y*t.scale+originY)) + cached.top
		bounds := box{left, top, left + cached.region.Width, top + cached.region.Height}
		if !isUnrotated {
			t.positionQuad(t.appendGlyphQuad(cached, 0), &toTarget, bounds)
		} else if bounds.overlaps(t.visible) {
			setRectVertices(t.appendGlyphQuad(cached, 0), interval{bounds.left, bounds.right}, interval{bounds.top, bounds.bottom})
		}
	}
}

// drawTransformed filters each glyph from a bitmap slightly larger than its size on
// screen, and fills as one path those that are too large for the atlas.
func (t *typesetter) drawTransformed() {
	toPixels := t.state.ToPixels()
	pixelSize := t.size * toPixels.getMaxScaleAt(0, 0)
	rasterSize := t.getRasterSize(pixelSize)
	outlines := t.newPath()
	for _, g := range t.glyphs {
		if t.isCulled(g) {
			continue
		}
		if t.state.Style.Plane != nil {
			pixelSize = t.size * toPixels.getMaxScaleAt(g.X+t.size/4, g.Y-t.size/4)
			rasterSize = t.getRasterSize(pixelSize)
		}
		if pixelSize > 0 && (pixelSize <= maxAtlasGlyphSize || t.pass.blur > 0 || !t.appendOutline(outlines, g)) {
			t.drawFiltered(g, t.size, rasterSize, &t.state.Transform)
		} else if t.pass.dilation > 0 { // as at other sizes, each glyph's outline is blended separately
			t.flushOutlines(outlines)
		}
	}
	t.flushOutlines(outlines)
}

// flushOutlines draws the contours that appendOutline has added, and empties the path.
func (t *typesetter) flushOutlines(outlines *Path) {
	if outlines.IsEmpty() {
		return
	}
	t.FillPath(&t.state, outlines, tess.NonZero, t.color)
	if t.pass.dilation > 0 {
		// Tiles are exact in the narrow gaps between outlines, and so match the grids of zooming text.
		t.strokePath(&t.state, outlines, Stroke{Width: 2 * t.pass.dilation, Join: tess.RoundJoin, Cap: tess.RoundCap}, t.color, tess.TilesOnly)
	}
	outlines.Reset()
}

// getRasterSize returns the size of the bitmaps that the current pass filters for an em of pixelSize.
func (t *typesetter) getRasterSize(pixelSize float32) glyphSize {
	// A blur this many texels wide leaves no detail that a larger bitmap would show.
	const sufficientBlur = 4
	return getFilteredSize(min(pixelSize, sufficientBlur*t.size/t.pass.blur), maxFilteredSize)
}

// getFilteredSize returns the size of the bitmaps to filter for an em of pixelSize. Steps of a
// fourth root of two bound the number of sizes, and oversampling by 1.5 keeps edges sharp.
func getFilteredSize(pixelSize, limit float32) glyphSize {
	stepped := float32(math.Exp2(math.Ceil(4*math.Log2(1.5*float64(pixelSize))) / 4))
	return quantizeSize(min(stepped, limit))
}

var linearSampling = paint.SamplingOf(paint.Linear, gpu.Clamp)

// drawFiltered draws a glyph from a bitmap of rasterSize. The glyph's position and emSize are in the units that m transforms.
func (t *typesetter) drawFiltered(g text.Glyph, emSize float32, rasterSize glyphSize, m *Affine) {
	var cached *atlasGlyph
	if t.pass.isSilhouette {
		key := bitmapKey{id: g.ID, size: rasterSize}
		t.pass.configure(&key, t.size)
		cached = t.getSilhouette(t.layout, key)
	} else {
		cached = t.getGlyph(t.layout, g.ID, rasterSize, 0)
	}
	if !t.bindPage(cached, linearSampling) {
		return
	}
	// The quad includes the cell's transparent border, so that its edges are filtered too.
	texelSize := emSize / rasterSize.pixels()
	x, y := g.X+(cached.left-1)*texelSize, g.Y+(cached.top-1)*texelSize
	width, height := (cached.region.Width+2)*texelSize, (cached.region.Height+2)*texelSize
	t.positionQuad(t.appendGlyphQuad(cached, 1), m, box{x, y, x + width, y + height})
}

// positionQuad sets the vertices of the last quad, or removes it if it cannot be visible.
func (t *typesetter) positionQuad(q *abi.Quad, m *Affine, bounds box) {
	if !(setQuadVertices(q, m, bounds.left, bounds.top, bounds.right, bounds.bottom) < maxDistanceSquared) || !t.isQuadVisible(q) {
		t.removeLastQuad()
	}
}

// bindPage prepares the batch for a glyph's atlas page, and reports whether the glyph can be drawn.
func (t *typesetter) bindPage(g *atlasGlyph, sampling paint.Sampling) bool {
	page := g.region.Texture
	return page != nil && (page == t.boundPage || t.switchPage(g, sampling))
}

func (t *typesetter) switchPage(g *atlasGlyph, sampling paint.Sampling) bool {
	needs := needsTexture
	if sampling != paint.AnySampling {
		needs |= needsClamp
	}
	if !t.prepareBatch(&t.state, needs, &g.region, sampling) {
		return false
	}
	t.boundPage = g.region.Texture
	return true
}

// appendGlyphQuad appends a quad without vertices that shows a glyph and border texels around it.
func (t *typesetter) appendGlyphQuad(g *atlasGlyph, border float32) *abi.Quad {
	q, r := t.appendQuad(), &g.region
	q.Data[0], q.Data[1] = r.UV(-border, -border)
	q.Data[2], q.Data[3] = r.UV(r.Width+border, r.Height+border)
	q.Extra = [2]float32{r.TexelU / 2, r.TexelV / 2}
	q.Color, q.Kind = t.tintedColor, abi.KindTextured
	if g.hasColor {
		q.Color = t.tintedAlpha
	}
	if needsCoverageTest(t.batch.blend) {
		q.Kind |= abi.KindGlyph
		t.batch.features |= hasGlyphCoverage
	}
	return q
}

// appendOutline adds a glyph's contours to path. It returns false if the pass needs a bitmap for that glyph.
func (t *typesetter) appendOutline(path *Path, g text.Glyph) bool {
	sides, hasOutline := t.text.Bounds(t.layout, g.ID)
	bounds := box{g.X + sides[0]*t.size, g.Y + sides[1]*t.size, g.X + sides[2]*t.size, g.Y + sides[3]*t.size}
	if !hasOutline || !t.isVisible(bounds.inset(-t.pass.dilation)) {
		return hasOutline
	}
	segments, _ := t.text.Outline(t.layout, g.ID)
	if t.pass.dilation > 0 && len(segments) > text.MaxStrokedSegments {
		return false
	}
	appendSegments(path, segments, g.X, g.Y, t.size)
	return true
}

// appendSegments adds an outline in ems to path, scaled by size, with its origin at x, y.
func appendSegments(path *Path, segments []text.Segment, x, y, size float32) {
	for _, s := range segments {
		for i, point := range s.Points {
			s.Points[i] = [2]float32{x + point[0]*size, y + point[1]*size}
		}
		switch a, b, c := s.Points[0], s.Points[1], s.Points[2]; s.Op {
		case text.MoveTo:
			path.MoveTo(a[0], a[1])
		case text.LineTo:
			path.LineTo(a[0], a[1])
		case text.QuadTo:
			path.QuadTo(a[0], a[1], b[0], b[1])
		case text.CubicTo:
			path.CubicTo(a[0], a[1], b[0], b[1], c[0], c[1])
		}
	}
}
