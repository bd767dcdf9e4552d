package fontfile

import (
	"math"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
)

// colorTables contains a font's COLR table and its first CPAL palette. A glyph's records are
// read when it is painted, within a work budget, so a malformed record affects only that glyph.
type colorTables struct {
	// Version 0: base glyph records and layer records, in solid colours.
	baseGlyphs, layers table
	// Version 1: the base glyph list, layer list and clip list of the paint graphs.
	baseGlyphPaints, layerPaints, clips table

	palette   table
	glyphWork []int // the work of loading each TrueType outline
}

const baseRecordBytes = 6

// newColorTables returns nil if the font has no colour glyphs or no palette.
func newColorTables(colr, cpal table, glyphWork []int) *colorTables {
	c := &colorTables{
		baseGlyphs: colr.followOffset32(4).limitRecords(colr.uint16(2), baseRecordBytes),
		layers:     colr.followOffset32(8).limitRecords(colr.uint16(12), 4),
		palette:    cpal.followOffset32(8).skip(4*cpal.uint16(12)).limitRecords(cpal.uint16(2), 4),
		glyphWork:  glyphWork,
	}
	if version := colr.uint16(0); version > 0 {
		c.baseGlyphPaints, c.layerPaints, c.clips = colr.followOffset32(14), colr.followOffset32(18), colr.followOffset32(22)
	}
	if len(cpal) == 0 || len(c.baseGlyphs) == 0 && c.baseGlyphPaints.readUint(0, 4) == 0 {
		return nil
	}
	return c
}

func findBaseRecord(records table, glyph font.GID) table {
	if found := records.searchRecords(baseRecordBytes, 0, glyph); len(found) > 0 && found.uint16(0) == int(glyph) {
		return found
	}
	return nil
}

// IsColorGlyph reports whether glyph has COLR layers or a paint graph. It is safe
// for concurrent use, and false for a nil Face.
func (f *Face) IsColorGlyph(glyph font.GID) bool {
	if f == nil || f.colr == nil {
		return false
	}
	return f.colr.findRootPaint(glyph) != nil || findBaseRecord(f.colr.baseGlyphs, glyph) != nil
}

// findRootPaint returns the root of a glyph's paint graph, or nil.
func (c *colorTables) findRootPaint(glyph font.GID) table {
	record := findBaseRecord(c.baseGlyphPaints.skip(4).limitRecords(c.baseGlyphPaints.readUint(0, 4), baseRecordBytes), glyph)
	if record == nil {
		return nil
	}
	return c.baseGlyphPaints.skip(record.readUint(2, 4))
}

// findLayers returns a glyph's version 0 layer records, bottom layer first.
func (c *colorTables) findLayers(glyph font.GID) table {
	record := findBaseRecord(c.baseGlyphs, glyph)
	return c.layers.skip(4*record.uint16(2)).limitRecords(record.uint16(4), 4)
}

// findClipBox returns a glyph's clip box as an outline in font units, or nil.
func (c *colorTables) findClipBox(glyph font.GID) []font.Segment {
	const clipBytes = 7
	record := c.clips.skip(5).limitRecords(c.clips.readUint(1, 4), clipBytes).searchRecords(clipBytes, 2, glyph)
	if len(record) == 0 || record.uint16(0) > int(glyph) {
		return nil
	}
	edges := c.clips.skip(record.readUint(4, 3))
	makeVertex := func(op opentype.SegmentOp, xOffset, yOffset int) font.Segment {
		return font.Segment{Op: op, Args: [3]font.SegmentPoint{{X: float32(edges.int16(xOffset)), Y: float32(edges.int16(yOffset))}}}
	}
	const move, line = opentype.SegmentOpMoveTo, opentype.SegmentOpLineTo
	return []font.Segment{makeVertex(move, 1, 3), makeVertex(line, 5, 3), makeVertex(line, 5, 7), makeVertex(line, 1, 7)}
}

// Paint formats. Most are followed by a variable format with the same prefix, whose deltas are ignored.
const (
	paintLayers       = 1
	paintSolid        = 2
	paintLinear       = 4
	paintRadial       = 6
	paintSweep        = 8
	paintGlyph        = 10
	paintColorGlyph   = 11
	paintTransform    = 12
	paintTranslate    = 14
	paintScale        = 16
	paintScaleUniform = 20
	paintRotate       = 24
	paintSkew         = 28
	paintComposite    = 32
)

// An Affine maps (x, y) to (xx*x + xy*y + dx, yx*x + yy*y + dy).
type Affine struct{ xx, yx, xy, yy, dx, dy float64 }

// Apply transforms a point.
func (m Affine) Apply(x, y float64) (float64, float64) {
	return m.xx*x + m.xy*y + m.dx, m.yx*x + m.yy*y + m.dy
}

// multiply returns the transform that applies first and then m.
func (m Affine) multiply(first Affine) Affine {
	dx, dy := m.Apply(first.dx, first.dy)
	return Affine{
		m.xx*first.xx + m.xy*first.yx, m.yx*first.xx + m.yy*first.yx,
		m.xx*first.xy + m.xy*first.yy, m.yx*first.xy + m.yy*first.yy, dx, dy,
	}
}

func (m Affine) inverse() Affine {
	area := m.xx*m.yy - m.xy*m.yx
	return Affine{xx: m.yy / area, yx: -m.yx / area, xy: -m.xy / area, yy: m.xx / area}.multiply(newTranslation(-m.dx, -m.dy))
}

func newTranslation(dx, dy float64) Affine { return Affine{xx: 1, yy: 1, dx: dx, dy: dy} }

// readTransform reads a paint whose format is in [paintTransform, paintComposite).
func readTransform(paint table) Affine {
	format := paint.readUint(0, 1)
	switch format &^ 1 {
	case paintTransform:
		t := paint.followOffset24(4)
		return Affine{t.fixed(0), t.fixed(4), t.fixed(8), t.fixed(12), t.fixed(16), t.fixed(20)}
	case paintTranslate:
		return newTranslation(float64(paint.int16(4)), float64(paint.int16(6)))
	}
	var m Affine
	first, second := paint.f2dot14(4), paint.f2dot14(6)
	centerOffset := 8
	switch format &^ 3 {
	case paintScale:
		m = Affine{xx: first, yy: second}
	case paintScaleUniform:
		m, centerOffset = Affine{xx: first, yy: first}, 6
	case paintRotate:
		sin, cos := math.Sincos(first * math.Pi)
		m, centerOffset = Affine{xx: cos, yx: sin, xy: -sin, yy: cos}, 6
	case paintSkew:
		m = Affine{xx: 1, yx: math.Tan(second * math.Pi), xy: -math.Tan(first * math.Pi), yy: 1}
	}
	if hasCenter := format&2 != 0; hasCenter {
		x, y := float64(paint.int16(centerOffset)), float64(paint.int16(centerOffset+2))
		return newTranslation(x, y).multiply(m).multiply(newTranslation(-x, -y))
	}
	return m
}
