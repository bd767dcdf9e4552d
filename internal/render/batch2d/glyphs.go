package batch2d

import (
	"maps"
	"slices"

	"github.com/onepass/onepass/internal/asset/text"
	"github.com/onepass/onepass/internal/framegraph/resource"
)

// Limits on the em size of bitmaps, in pixels.
const (
	// maxAtlasGlyphSize is the largest size on screen at which a glyph is not filled as a path.
	maxAtlasGlyphSize = 128
	// maxPixelFontSize is the same limit for a font that has no outlines.
	maxPixelFontSize = 512
	// maxFilteredSize is the largest bitmap from which a transformed glyph is filtered.
	maxFilteredSize = 2 * maxAtlasGlyphSize
)

// Above either budget, the entries that the last frame did not use are evicted.
const (
	glyphPixelBudget = resource.PageSize * resource.PageSize / 4
	glyphCountBudget = 8192
)

// glyphSize is an em size in quarters of a pixel.
type glyphSize uint16

func quantizeSize(pixels float32) glyphSize { return glyphSize(max(pixels*4+0.5, 1)) }

func (s glyphSize) pixels() float32 { return float32(s) / 4 }

// spreadLength is a dilation or a blur radius in sixteenths of a pixel.
type spreadLength uint16

func quantizeSpread(pixels float32) spreadLength {
	if pixels == 0 {
		return 0
	}
	return spreadLength(max(pixels*16+0.5, 1))
}

func (s spreadLength) pixels() float32 { return float32(s) / 16 }

// cacheEntry is the part of a glyphCache's entries that eviction reads.
type cacheEntry struct {
	lastUsedFrame uint64
	pixelCount    int
}

func (e *cacheEntry) getEntry() *cacheEntry { return e }

// atlasGlyph is a bitmap in the atlas.
type atlasGlyph struct {
	cacheEntry
	region             resource.Region // has no Texture if the bitmap is empty
	left, top          float32         // relative to the glyph's origin
	hasColor           bool
	needsIntegerOrigin bool
	// hardEdges is the result of hasHardEdges, if edgesChecked is set.
	edgesChecked, hardEdges bool
	cell                    resource.Cell
}

// cpuGlyph is a bitmap in CPU memory, from which composites are made.
type cpuGlyph struct {
	cacheEntry
	text.Bitmap
	serial uint64 // unique on the device
}

// glyphExtent is the bounding box of a glyph's coverage, in ems.
type glyphExtent struct {
	cacheEntry
	bounds box
}

// bitmapKey identifies the bitmap of a glyph or of its silhouette.
type bitmapKey struct {
	id                     text.GlyphID
	size                   glyphSize
	dilation, blur         spreadLength
	quarter                uint8 // the origin's horizontal offset within a pixel
	isSilhouette, isSquare bool
}

// glyphCache holds everything that is derived from glyph outlines.
type glyphCache struct {
	glyphs      map[uint64]*atlasGlyph
	silhouettes map[bitmapKey]*atlasGlyph
	composites  map[uint64]*atlasGlyph // by the hash of their passGlyphs
	cpuGlyphs   map[bitmapKey]*cpuGlyph
	grids       map[gridKey]*glyphGrid
	extents     map[text.GlyphID]*glyphExtent
	// These direct-mapped tables answer most lookups several times faster than the maps.
	recentGlyphs  [1 << recentBits]recentEntry[atlasGlyph]
	recentGrids   [1 << recentBits]recentEntry[glyphGrid]
	recentExtents [1 << recentBits]recentEntry[glyphExtent]

	entryCount, pixelCount int
	lastSerial             uint64
}

const recentBits = 10

type recentEntry[T any] struct {
	key   uint64 // 0 if the slot is empty
	value *T
}

func getRecentIndex(key uint64) uint64 {
	const goldenRatio = 0x9e3779b97f4a7c15
	return (key ^ key>>32) * goldenRatio >> (64 - recentBits)
}

type evictable interface{ getEntry() *cacheEntry }

// insertEntry adds value to one of c's maps, and returns it.
func insertEntry[Key comparable, Value evictable](c *glyphCache, entries *map[Key]Value, key Key, value Value) Value {
	if *entries == nil {
		*entries = map[Key]Value{}
	}
	(*entries)[key] = value
	c.entryCount++
	c.pixelCount += value.getEntry().pixelCount
	return value
}

// getGlyph returns a glyph's bitmap for an origin that is quarter/4 pixels right of a pixel's edge.
func (c *Context) getGlyph(layout *text.Layout, id text.GlyphID, size glyphSize, quarter int32) *atlasGlyph {
	key := uint64(id) | uint64(size)<<44 | uint64(quarter)<<60
	recent := &c.glyphs.recentGlyphs[getRecentIndex(key)]
	if recent.key != key {
		g := c.glyphs.glyphs[key]
		if g == nil {
			bitmap := c.rasterize(layout, bitmapKey{id: id, size: size, quarter: uint8(quarter)})
			g = insertEntry(&c.glyphs, &c.glyphs.glyphs, key, newAtlasGlyph(c.device(), bitmap))
		}
		*recent = recentEntry[atlasGlyph]{key, g}
	}
	recent.value.lastUsedFrame = c.device().Frame
	return recent.value
}

// getSilhouette returns the bitmap of a glyph's outline or shadow.
func (c *Context) getSilhouette(layout *text.Layout, key bitmapKey) *atlasGlyph {
	g := c.glyphs.silhouettes[key]
	if g == nil {
		g = insertEntry(&c.glyphs, &c.glyphs.silhouettes, key, newAtlasGlyph(c.device(), c.rasterize(layout, key)))
	}
	g.lastUsedFrame = c.device().Frame
	return g
}

func (c *Context) getCPUGlyph(layout *text.Layout, key bitmapKey) *cpuGlyph {
	g := c.glyphs.cpuGlyphs[key]
	if g == nil {
		c.glyphs.lastSerial++
		g = &cpuGlyph{Bitmap: c.rasterize(layout, key), serial: c.glyphs.lastSerial}
		g.Pix, g.pixelCount = slices.Clone(g.Pix), g.W*g.H
		insertEntry(&c.glyphs, &c.glyphs.cpuGlyphs, key, g)
	}
	g.lastUsedFrame = c.device().Frame
	return g
}

// getExtent returns the bounding box of a glyph in ems. It is measured on a bitmap, which every kind of glyph has.
func (c *Context) getExtent(layout *text.Layout, id text.GlyphID) *box {
	const referenceSize = 64
	recent := &c.glyphs.recentExtents[getRecentIndex(uint64(id))]
	if recent.key != uint64(id) {
		extent := c.glyphs.extents[id]
		if extent == nil {
			b := c.text.Rasterize(layout, id, referenceSize, 0)
			left, top := float32(b.Left)/referenceSize, float32(b.Top)/referenceSize
			bounds := box{left, top, left + float32(b.W)/referenceSize, top + float32(b.H)/referenceSize}
			extent = insertEntry(&c.glyphs, &c.glyphs.extents, id, &glyphExtent{bounds: bounds})
		}
		*recent = recentEntry[glyphExtent]{uint64(id), extent}
	}
	recent.value.lastUsedFrame = c.device().Frame
	return &recent.value.bounds
}

// rasterize returns a bitmap that is valid until the next call.
func (c *Context) rasterize(layout *text.Layout, key bitmapKey) text.Bitmap {
	size, offset := key.size.pixels(), float32(key.quarter)/4
	if !key.isSilhouette {
		return c.text.Rasterize(layout, key.id, size, offset)
	}
	return c.text.Silhouette(layout, key.id, size, offset, text.Spread{Dilation: key.dilation.pixels(), Blur: key.blur.pixels(), Square: key.isSquare})
}

// hasHardEdges reports whether a glyph with an integer origin covers each pixel fully or not at all.
func (c *Context) hasHardEdges(g *atlasGlyph, layout *text.Layout, id text.GlyphID, size glyphSize) bool {
	if !g.edgesChecked {
		g.edgesChecked = true
		g.hardEdges = isBinaryAlpha(c.rasterize(layout, bitmapKey{id: id, size: size}))
	}
	return g.hardEdges
}

func isBinaryAlpha(b text.Bitmap) bool {
	const tolerance = 16 // for a font whose pixel size is not an integer in font units
	for i := 3; i < 4*b.W*b.H; i += 4 {
		if alpha := b.Pix[i]; alpha > tolerance && alpha < 255-tolerance {
			return false
		}
	}
	return true
}

// newAtlasGlyph copies a bitmap to a new atlas cell, inside a transparent border.
func newAtlasGlyph(d *resource.Device, b text.Bitmap) *atlasGlyph {
	g := &atlasGlyph{left: float32(b.Left), top: float32(b.Top), hasColor: b.Color, needsIntegerOrigin: b.NeedsIntegerOrigin}
	if b.W <= 0 || b.H <= 0 || max(b.W, b.H) > resource.PageSize-2 {
		return g
	}
	g.cell = d.NewCell(b.W, b.H)
	g.region = g.cell.Region()
	g.pixelCount = g.cell.Rect.Dx() * g.cell.Rect.Dy()
	rows, pitch := g.region.Texture.Write(g.cell.Rect), 4*g.cell.Rect.Dx()
	clear(rows)
	for y := range b.H {
		copy(rows[(y+1)*pitch+4:], b.Pix[4*b.W*y:][:4*b.W])
	}
	return g
}

// endFrame evicts the entries that this frame did not use, if the cache is over budget.
func (c *glyphCache) endFrame(d *resource.Device) {
	if c.pixelCount <= glyphPixelBudget && c.entryCount <= glyphCountBudget {
		return
	}
	clear(c.recentGlyphs[:])
	clear(c.recentGrids[:])
	clear(c.recentExtents[:])
	evictUnused(c, d, c.grids)
	evictUnused(c, d, c.glyphs)
	evictUnused(c, d, c.silhouettes)
	evictUnused(c, d, c.composites)
	evictUnused(c, d, c.cpuGlyphs)
	evictUnused(c, d, c.extents)
}

func evictUnused[Key comparable, Value evictable](c *glyphCache, d *resource.Device, entries map[Key]Value) {
	maps.DeleteFunc(entries, func(_ Key, value Value) bool {
		entry := value.getEntry()
		if entry.lastUsedFrame == d.Frame {
			return false
		}
		c.entryCount--
		c.pixelCount -= entry.pixelCount
		if g, isInAtlas := evictable(value).(*atlasGlyph); isInAtlas && g.region.Texture != nil {
			d.Retire(&g.cell)
		}
		return true
	})
}
