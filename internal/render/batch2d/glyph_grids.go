package batch2d

import (
	"math"
	"math/bits"

	"github.com/onepass/onepass/internal/asset/tess"
	"github.com/onepass/onepass/internal/asset/text"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/render/paint"
	"github.com/onepass/onepass/internal/shader/abi"
)

// glyphGrid is the outline of a glyph, or of its silhouette, for the fragment shader.
// One grid serves all em sizes from half of its own up to its own, which is a power of two.
type glyphGrid struct {
	cacheEntry
	tess.Grid
	isValid bool // false for a glyph that has no outline, or too complex a one
	// The grid is at firstTexel in the path texture that has textureSerial.
	textureSerial uint64
	firstTexel    uint32
}

// A gridKey packs a GlyphID, the base-2 logarithm of the em size, and a dilation in ems.
type gridKey uint64

const (
	// The dilation keeps 7 bits of its exponent and 9 of its mantissa.
	droppedDilationBits = 14
	// maxGridEm is the largest em of a grid in its own units. Larger sizes magnify a grid that is flattened more finely.
	maxGridEm = 128
	// Outside this range of em sizes, in pixels, glyphs have no grids.
	minGridPixelSize, maxGridPixelSize = 1, 2048
)

// makeGridKey returns a key without a GlyphID, for an em of pixelSize and a dilation in ems.
func makeGridKey(pixelSize, dilation float32) gridKey {
	sizeLog2 := bits.Len(uint(math.Ceil(float64(pixelSize))) - 1)
	rounded := (math.Float32bits(dilation) + 1<<(droppedDilationBits-1)) >> droppedDilationBits
	return gridKey(sizeLog2)<<44 | gridKey(rounded)<<48
}

func (k gridKey) getID() text.GlyphID { return text.GlyphID(k & (1<<44 - 1)) }

func (k gridKey) getMaxPixelSize() int { return 1 << (k >> 44 & 15) }

// getEm returns the em size in the grid's units.
func (k gridKey) getEm() float32 { return float32(min(k.getMaxPixelSize(), maxGridEm)) }

func (k gridKey) getDilation() float32 {
	return math.Float32frombits(uint32(k>>48) << droppedDilationBits)
}

func (c *Context) getGlyphGrid(layout *text.Layout, key gridKey) *glyphGrid {
	recent := &c.glyphs.recentGrids[getRecentIndex(uint64(key))]
	if recent.key != uint64(key) {
		grid := c.glyphs.grids[key]
		if grid == nil {
			grid = insertEntry(&c.glyphs, &c.glyphs.grids, key, c.buildGlyphGrid(layout, key))
		}
		*recent = recentEntry[glyphGrid]{uint64(key), grid}
	}
	recent.value.lastUsedFrame = c.device().Frame
	return recent.value
}

func (c *Context) buildGlyphGrid(layout *text.Layout, key gridKey) *glyphGrid {
	grid := new(glyphGrid)
	segments, hasOutline := c.text.Outline(layout, key.getID())
	if hasOutline && len(segments) <= text.MaxStrokedSegments {
		path := c.newPath()
		appendSegments(path, segments, 0, 0, key.getEm())
		grid.Grid, grid.isValid = c.tessellator.BuildGrid(&path.Path, key.getDilation()*key.getEm(), max(key.getMaxPixelSize()/maxGridEm, 1))
		grid.pixelCount = len(grid.Texels)
	}
	return grid
}

// drawZooming draws the run without rasterizing it at the current size, exactly where it
// would be drawn if it were still. The shader computes the coverage from grids. Glyphs that
// have none are filtered from bitmaps.
func (t *typesetter) drawZooming() {
	pixelSize, isSnapped := t.size*t.scale, t.isPixelAligned(t.size)
	if isSnapped {
		pixelSize = quantizeSize(pixelSize).pixels()
	}
	usesGrids := canUsePathShader(&t.state) && t.pass.blur == 0 && (t.pass.dilation == 0 || t.hasSteadyOutline) &&
		pixelSize >= minGridPixelSize && pixelSize <= maxGridPixelSize
	if !usesGrids && !isSnapped {
		t.drawTransformed()
		return
	}
	key := makeGridKey(pixelSize, t.pass.dilation/t.size)
	var rasterSize glyphSize
	originX, originY, toTarget := t.getPixelGrid()
	for _, g := range t.glyphs {
		if t.isCulled(g) {
			continue
		}
		g.X, g.Y = g.X*t.scale+originX, g.Y*t.scale+originY
		if isSnapped {
			g.X, g.Y = float32(roundToQuarters(g.X))/4, float32(roundToPixels(g.Y))
		}
		if usesGrids && t.drawGrid(t.getGlyphGrid(t.layout, key|gridKey(g.ID)), g.X, g.Y, pixelSize/key.getEm()) {
			continue
		}
		if rasterSize == 0 {
			rasterSize = t.getRasterSize(pixelSize)
		}
		t.drawFiltered(g, pixelSize, rasterSize, &toTarget)
	}
}

// drawGrid appends the quad of a glyph whose origin is at the pixel position x, y.
// It returns false if the glyph needs a bitmap.
func (t *typesetter) drawGrid(grid *glyphGrid, x, y, scale float32) bool {
	bounds := makeBox(grid.Bounds)
	bounds = box{x + bounds.left*scale, y + bounds.top*scale, x + bounds.right*scale, y + bounds.bottom*scale}
	if !grid.isValid || len(grid.Texels) == 0 || !bounds.overlaps(t.visible) {
		return grid.isValid
	}
	if texture := t.getPathTexture(); grid.textureSerial != texture.serial {
		firstTexel, ok := texture.append(t.device(), gpu.Bytes(grid.Texels))
		if !ok {
			return false
		}
		grid.firstTexel, grid.textureSerial = firstTexel, texture.serial
	}
	if !t.prepareBatch(&t.state, needsFill|needsGrid, nil, paint.AnySampling) {
		return true
	}
	pixels, q := bounds.getPixelBounds(t.state.Style.Clip.GetVisibleBounds(t.bounds)), t.appendQuad()
	setRectVertices(q, interval{float32(pixels.Min.X), float32(pixels.Max.X)}, interval{float32(pixels.Min.Y), float32(pixels.Max.Y)})
	cell := q.AsPathCell()
	cell.Origin, cell.Params = [2]float32{bounds.left, bounds.top}, [2]float32{scale}
	cell.FirstTexel, cell.Range = grid.firstTexel, abi.MakePathRange(abi.PathGrid, grid.ColumnCount, grid.RowCount)
	cell.Color, cell.Kind = t.tintedColor, abi.KindPath|abi.KindInPixels
	return true
}
