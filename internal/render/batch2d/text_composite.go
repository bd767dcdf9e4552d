package batch2d

import (
	"image"

	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/render/paint"
	"github.com/onepass/onepass/internal/shader/abi"
)

// Where the parts of a translucent text overlap, they are composited into one cached
// bitmap, which is blended once. Alpha and tint stay in the vertex colour, so that a
// fade reuses the bitmap, and no render pass is needed.

const (
	// maxCompositeSize is the largest em, in texels, at which text is composited.
	maxCompositeSize = 512
	// minFilteredZoomSize is the em, in pixels, below which filtering would visibly blur zooming text.
	minFilteredZoomSize = 16
	// compositeTileSize is the maximum width and height of one composite. Larger clusters are tiled.
	compositeTileSize = 256
	// maxCompositeCoordinate limits the position of a passGlyph, in texels, to what snapBias allows.
	maxCompositeCoordinate = snapBias
)

// compositeGrid is the texel grid on which a cluster is composited.
type compositeGrid struct {
	scale            float32 // texels per local unit
	originX, originY float32 // the layout's origin, in texels
	toTarget         Affine
	isPixelAligned   bool
}

func (t *typesetter) chooseCompositeGrid(glyphs []styledGlyph) compositeGrid {
	first, size := glyphs[0], glyphs[0].size
	for _, g := range glyphs {
		size = max(size, g.size)
	}
	isPixelAligned := t.isPixelAligned(size)
	if isPixelAligned && (!t.isZooming || size*t.scale < minFilteredZoomSize) {
		originX, originY, toTarget := t.getPixelGrid()
		return compositeGrid{t.scale, originX, originY, toTarget, true}
	}
	center := glyphs[len(glyphs)/2]
	pixelSize := size * t.state.ToPixels().getMaxScaleAt(center.X+size/4, center.Y-size/4)
	if !(pixelSize > 0) {
		return compositeGrid{}
	}
	const extraOversampling = 1.15 // composited glyphs are rounded to quarters of a texel, which single glyphs are not
	scale := getFilteredSize(extraOversampling*pixelSize, maxCompositeSize).pixels() / size
	grid := compositeGrid{scale: scale, originX: -first.X * scale, originY: -first.Y * scale, toTarget: t.state.Transform}
	grid.toTarget.Translate(first.X, first.Y)
	heightScale := float32(1)
	if isPixelAligned { // match the position and size that the text has when it is still
		heightScale = quantizeSize(pixelSize).pixels() / pixelSize
		x, y := grid.toTarget.Apply(0, 0)
		grid.toTarget.Translate((float32(roundToQuarters(x))/4-x)/t.scale, (float32(roundToPixels(y))-y)/t.scale)
	}
	grid.toTarget = grid.toTarget.Then(Affine{A: 1 / scale, D: heightScale / scale})
	return grid
}

// drawComposite draws a cluster and its decoration as one shape.
func (t *typesetter) drawComposite(glyphs []styledGlyph, decoration *Decoration) {
	grid := t.chooseCompositeGrid(glyphs)
	var alpha uint8
	for _, g := range glyphs {
		alpha = max(alpha, g.color.At(3))
	}
	if alpha == 0 || grid.scale == 0 {
		return
	}
	c := &t.textScratch.compositor
	c.reset()
	var passIndex uint8
	for pass := range decoration.passes {
		for _, g := range glyphs {
			t.addToCompositor(&grid, g, pass, passIndex, alpha)
		}
		passIndex++
	}
	t.setVertexColor(abi.Color(alpha)<<24 | 0xffffff)
	bounds := c.bounds.Inset(-1) // so that the edges are filtered to transparent
	if bounds.Dx() <= compositeTileSize && bounds.Dy() <= compositeTileSize {
		t.drawCompositeTile(&grid, bounds)
		return
	}
	// Tiles are anchored to the layout, so that they stay valid when the text moves or its other tiles change.
	anchor := image.Pt(int(roundToPixels(grid.originX)), int(roundToPixels(grid.originY)))
	start := bounds.Min.Sub(bounds.Min.Sub(anchor).Mod(image.Rect(0, 0, compositeTileSize, compositeTileSize)))
	for y := start.Y; y < bounds.Max.Y; y += compositeTileSize {
		for x := start.X; x < bounds.Max.X; x += compositeTileSize {
			t.drawCompositeTile(&grid, image.Rect(x, y, x+compositeTileSize, y+compositeTileSize).Intersect(bounds))
		}
	}
}

// addToCompositor adds one glyph of one pass to the compositor. clusterAlpha is the alpha that the vertex colour applies.
func (t *typesetter) addToCompositor(grid *compositeGrid, g styledGlyph, pass textPass, passIndex, clusterAlpha uint8) {
	offsetX, offsetY := pass.offset[0], pass.offset[1]
	if grid.isPixelAligned {
		offsetX, offsetY = t.snapOffset(pass.offset)
	}
	x, y := (g.X+offsetX)*grid.scale+grid.originX, (g.Y+offsetY)*grid.scale+grid.originY
	if !(max(mathx.Abs(x), mathx.Abs(y)) < maxCompositeCoordinate) {
		return
	}
	key, quarters := bitmapKey{id: g.ID, size: quantizeSize(g.size * grid.scale)}, roundToQuarters(x)
	switch {
	case grid.isPixelAligned:
		var cached *atlasGlyph
		quarters, cached = t.snapGlyph(g.ID, key.size, x)
		key.isSquare = pass.isSilhouette && t.hasSquareCorners(cached, g.ID, key.size)
	case t.getCPUGlyph(t.layout, bitmapKey{id: g.ID, size: key.size, quarter: uint8(quarters & 3)}).NeedsIntegerOrigin:
		quarters = (quarters + 2) &^ 3
	}
	key.quarter = uint8(quarters & 3)
	color := g.color | 0xff000000
	if pass.isSilhouette {
		pass = pass.limitSpread(g.size)
		pass.configure(&key, g.size)
		color = pass.color
	}
	fade := uint8((255*int(g.color.At(3)) + int(clusterAlpha)/2) / int(clusterAlpha))
	t.textScratch.compositor.addGlyph(t.getCPUGlyph(t.layout, key), image.Pt(int(quarters>>2), int(roundToPixels(y))), color, fade, passIndex)
}

func (t *typesetter) drawCompositeTile(grid *compositeGrid, tile image.Rectangle) {
	var q abi.Quad
	bounds := makeBox(tile)
	setQuadVertices(&q, &grid.toTarget, bounds.left, bounds.top, bounds.right, bounds.bottom)
	// The bitmap includes one texel of the neighbouring tiles, for filtering.
	c, area := &t.textScratch.compositor, tile.Inset(-1)
	if !t.isQuadVisible(&q) || !c.selectGlyphs(area) {
		return
	}
	hash := c.hashSelection(area)
	cached := t.Context.glyphs.composites[hash]
	if cached == nil {
		cached = insertEntry(&t.Context.glyphs, &t.Context.glyphs.composites, hash, newAtlasGlyph(t.device(), c.compositeSelection(area)))
	}
	cached.lastUsedFrame = t.device().Frame
	sampling := linearSampling
	if grid.isPixelAligned {
		sampling = paint.AnySampling
	}
	if t.bindPage(cached, sampling) {
		t.positionQuad(t.appendGlyphQuad(cached, -1), &grid.toTarget, bounds)
	}
}
