package batch2d

import (
	"cmp"
	"image"
	"math"
	"sort"

	"github.com/onepass/onepass/internal/asset/text"
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/shader/abi"
)

// maxGlyphExtent is the distance from its origin, in ems, within which culling
// assumes that a glyph, its outline and its blur lie.
const maxGlyphExtent = 8

// getTextError returns the usage error for text with a parameter that is not finite.
func getTextError(state *DrawState, x, y float32, style text.Style, decoration *Decoration) error {
	if decoration == nil {
		decoration = &Decoration{}
	}
	const names = "x y TextStyle.Size TextStyle.Width TextStyle.LineSpacing TextStyle.Outline TextStyle.ShadowBlur TextStyle.Shadow[]"
	err := record.NotFiniteError(names, x, y, style.Size, style.Width, style.LineSpacing,
		decoration.Outline, decoration.ShadowBlur, decoration.Shadow[0], decoration.Shadow[1])
	return cmp.Or(err, state.Transform.NotFiniteError())
}

// DrawText draws s with its top at y. If style has no Width, x is the left, center
// or right of the text, according to style.Align. decoration may be nil.
func (b *Batcher) DrawText(state *DrawState, s string, x, y float32, style text.Style, color abi.Color, decoration *Decoration) {
	if !mathx.IsFinite(x, y, style.Size, style.Width, style.LineSpacing) || !state.Transform.IsFinite() || !decoration.isFinite() {
		b.fail(getTextError(state, x, y, style, decoration))
		return
	}
	visible := state.Style.Clip.GetVisibleBounds(b.bounds)
	var t typesetter
	t.init(b, state, x, y, visible)
	cullBounds := getLocalBounds(&t.state, visible).inset(-decoration.getShadowDistance() - maxGlyphExtent*style.Size)
	if visible.Empty() || cullBounds.bottom < 0 {
		return
	}
	layout := b.text.Layout(s, style)
	if anchor := style.Anchor(layout.Width); anchor != 0 {
		t.state.Transform.Translate(-anchor, 0)
		cullBounds = cullBounds.relativeTo(-anchor, 0)
	}
	if !cullBounds.overlaps(box{right: max(layout.Width, style.Width), bottom: layout.Height}) {
		return
	}
	t.layout, t.glyphs, t.cullBounds = layout, selectLines(layout.Glyphs, cullBounds.top, cullBounds.bottom), cullBounds
	t.size, t.color = style.Size, color
	if len(t.glyphs) == 0 {
		return
	}
	t.trackZoom(layout.Glyphs[0].ID, len(layout.Glyphs), style.Size, decoration)
	isOpaque := color.Opaque() && isOpaquePaint(state)
	switch {
	case decoration == nil && (isOpaque || t.isSinglePath() || !t.hasOverlap()):
		t.drawRun()
	case isOpaque && decoration.isOpaque():
		for pass := range decoration.passes {
			t.drawPass(pass)
		}
	default:
		t.drawStyledGlyphs(t.toStyledGlyphs(), decoration)
	}
}

// GlyphStyle is the per-glyph part of a document's appearance.
type GlyphStyle struct {
	Offset [2]float32
	Color  abi.Color
}

// LayOutDocument returns a document that is valid until the next call.
func (c *Context) LayOutDocument(spanCount int, getSpan func(i int) text.Span, style text.Style) *text.Document {
	return c.text.Document(spanCount, getSpan, style)
}

// DrawDocument draws a document with its anchor at x, y. It calls getStyle for each glyph.
func (b *Batcher) DrawDocument(state *DrawState, document *text.Document, x, y float32, decoration *Decoration, getStyle func(i int) GlyphStyle) {
	style := document.Style()
	if !mathx.IsFinite(x, y, style.Size, style.Width, style.LineSpacing) || !state.Transform.IsFinite() || !decoration.isFinite() {
		b.fail(getTextError(state, x, y, style, decoration))
		return
	}
	for _, span := range document.Spans() {
		if !mathx.IsFinite(span.Size) {
			b.fail(record.NotFiniteError("Span.Size", span.Size))
			return
		}
	}
	visible := state.Style.Clip.GetVisibleBounds(b.bounds)
	var t typesetter
	t.init(b, state, x, y, visible)
	localBounds := getLocalBounds(&t.state, visible).inset(-decoration.getShadowDistance())
	glyphs := b.textScratch.glyphs[:0]
	for i := 0; i < len(document.Positioned) && !visible.Empty(); i++ {
		positioned, glyphStyle := &document.Positioned[i], getStyle(i)
		if !mathx.IsFinite(glyphStyle.Offset[0], glyphStyle.Offset[1]) {
			b.fail(record.NotFiniteError("Glyph.Offset[]", glyphStyle.Offset[0], glyphStyle.Offset[1]))
			return
		}
		g := text.Glyph{ID: positioned.ID, X: positioned.X + glyphStyle.Offset[0], Y: positioned.Y + glyphStyle.Offset[1]}
		cull := localBounds.inset(-maxGlyphExtent * positioned.Size)
		if glyphStyle.Color.At(3) > 0 && g.X >= cull.left && g.X <= cull.right && g.Y >= cull.top && g.Y <= cull.bottom {
			glyphs = append(glyphs, styledGlyph{g, positioned.Size, glyphStyle.Color})
		}
	}
	b.textScratch.glyphs = glyphs
	t.layout = &document.Layout
	if len(glyphs) > 0 {
		t.trackZoom(document.Positioned[0].ID, len(document.Positioned), style.Size, decoration)
		t.drawStyledGlyphs(glyphs, decoration)
	}
}

// styledGlyph is a glyph with its own em size and colour.
type styledGlyph struct {
	text.Glyph
	size  float32
	color abi.Color
}

// toStyledGlyphs converts the typesetter's run, without the glyphs that are culled.
func (t *typesetter) toStyledGlyphs() []styledGlyph {
	glyphs := t.textScratch.glyphs[:0]
	for _, g := range t.glyphs {
		if !t.isCulled(g) {
			glyphs = append(glyphs, styledGlyph{g, t.size, t.color})
		}
	}
	t.textScratch.glyphs = glyphs
	return glyphs
}

// drawStyledGlyphs draws glyphs that are already culled, so that no pixel is blended twice.
func (t *typesetter) drawStyledGlyphs(glyphs []styledGlyph, decoration *Decoration) {
	t.cullBounds = infiniteBox
	isOpaque := isOpaquePaint(&t.state)
	for i := range glyphs {
		isOpaque = isOpaque && glyphs[i].color.Opaque()
	}
	if isOpaque && decoration.isOpaque() {
		t.drawPasses(glyphs, decoration)
		return
	}
	// Under opaque text, shadows without an outline overlap only where the glyphs do.
	passesOverlap := decoration.hasOutline() || !isOpaque && decoration.hasShadow()
	if !passesOverlap && decoration.hasShadow() && len(t.findClusters(glyphs, nil)) == len(glyphs) {
		t.drawPasses(glyphs, decoration)
		return
	}
	for _, c := range t.findClusters(glyphs, decoration) {
		if members := glyphs[c.start:c.end]; len(members) == 1 && !passesOverlap {
			t.drawPasses(members, decoration)
		} else if t.isVisible(c.bounds) {
			t.drawComposite(members, decoration)
		}
	}
}

// drawPasses draws each pass as runs of consecutive glyphs that have the same size and colour.
func (t *typesetter) drawPasses(glyphs []styledGlyph, decoration *Decoration) {
	for pass := range decoration.passes {
		for rest := glyphs; len(rest) > 0; rest = rest[len(t.glyphs):] {
			t.size, t.color = rest[0].size, rest[0].color
			t.glyphs = t.textScratch.run[:0]
			for i := 0; i < len(rest) && i < maxRunLength && rest[i].size == t.size && rest[i].color == t.color; i++ {
				t.glyphs = append(t.glyphs, rest[i].Glyph)
			}
			t.drawPass(pass)
		}
	}
}

// maxRunLength is the maximum number of a document's glyphs in one run.
const maxRunLength = 256

// textScratch holds the buffers that text draws reuse.
type textScratch struct {
	run        [maxRunLength]text.Glyph
	glyphs     []styledGlyph
	boxes      []box
	clusters   []glyphCluster
	rows       []glyphCluster
	compositor compositor
}

var infiniteBox = box{-math.MaxFloat32, -math.MaxFloat32, math.MaxFloat32, math.MaxFloat32}

// relativeTo returns the box in a coordinate system whose origin is at x, y.
func (b box) relativeTo(x, y float32) box {
	return box{b.left - x, b.top - y, b.right - x, b.bottom - y}
}

// getLocalBounds returns a box, in local units, that contains a rectangle of pixels.
func getLocalBounds(state *DrawState, pixels image.Rectangle) box {
	m, determinant := &state.Transform, state.Transform.Determinant()
	if state.Style.Plane != nil || !(mathx.Abs(determinant) > 1e-20 && mathx.Abs(determinant) < 1e20) {
		return infiniteBox
	}
	const margin = 2 // glyphs are snapped to pixels, or filtered
	b := makeBox(pixels).inset(-margin).relativeTo(float32(m.TX), float32(m.TY))
	if m.IsAxisAligned() && m.A == m.D && m.A > 0 {
		scale := 1 / m.A
		return box{b.left * scale, b.top * scale, b.right * scale, b.bottom * scale}
	}
	inverse := Affine{A: m.D / determinant, B: -m.B / determinant, C: -m.C / determinant, D: m.A / determinant}
	var q abi.Quad
	setQuadVertices(&q, &inverse, b.left, b.top, b.right, b.bottom)
	return getQuadBounds(&q)
}

// selectLines returns the glyphs whose baseline is between top and bottom. glyphs is ordered by line.
func selectLines(glyphs []text.Glyph, top, bottom float32) []text.Glyph {
	if len(glyphs) == 0 || glyphs[0].Y >= top && glyphs[len(glyphs)-1].Y <= bottom {
		return glyphs
	}
	first := sort.Search(len(glyphs), func(i int) bool { return glyphs[i].Y >= top })
	glyphs = glyphs[first:]
	return glyphs[:sort.Search(len(glyphs), func(i int) bool { return glyphs[i].Y > bottom })]
}
