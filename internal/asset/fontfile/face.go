// Package fontfile parses font files: TrueType and OpenType (with CFF, COLR and
// variations), WOFF, WOFF2 and BMFont. It rejects files that would take
// unbounded time or memory to parse, shape or draw. Package text does the layout.
package fontfile

import (
	"bytes"
	"fmt"
	"math"

	"github.com/go-text/typesetting/font"
)

// MaxFileBytes limits the size of a font file.
const MaxFileBytes = 256 << 20

// A Face is one validated font, at one position on its variation axes.
//
// It is not safe for concurrent use, and shares state with the instances that
// WithAxis returns. Its methods and Source may panic on a corrupt table.
type Face struct {
	Source   *font.Face      // for the shaper, metrics and the character map
	Limiter  *ShapingLimiter // must be Reset before each call to the shaper
	HasColor bool            // has colour bitmaps or COLR glyphs

	colr     *colorTables     // nil if the font has no COLR glyphs
	cff      *cffOutlines     // nil if Source's outlines are correct
	variable *variableFont    // nil if the font has no axes
	axes     []font.Variation // the axes that have been set
}

// Parse reads a TTF, OTF, WOFF or WOFF2 file, or font index of a collection. It does not retain data.
func Parse(data []byte, index int) (_ *Face, err error) {
	defer RecoverPanic(&err)
	if !bytes.HasPrefix(data, []byte("wOF2")) {
		return ParseSFNT(data, index)
	}
	decoded, err := decodeWOFF2(data, index)
	if err != nil {
		return nil, err
	}
	return ParseSFNT(decoded, 0)
}

// RecoverPanic converts a panic in go-text/typesetting to an error. It must be deferred.
func RecoverPanic(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("corrupt font: %v", cause)
	}
}

// HasCoverage reports whether a glyph is not blank.
func (f *Face) HasCoverage(glyph font.GID) bool {
	if glyph > math.MaxUint16 {
		return false
	}
	if f.IsColorGlyph(glyph) || f.cff != nil && f.cff.hasCoverage(glyph) {
		return true
	}
	extents, ok := f.Source.GlyphExtents(glyph)
	return ok && extents.Width != 0 && extents.Height != 0
}

// GlyphData returns a glyph's outline in font units, or its largest embedded bitmap and
// that bitmap's extents. Both may be empty. An outline is preferred to a monochrome bitmap.
func (f *Face) GlyphData(glyph font.GID) (outline []font.Segment, bitmap font.GlyphBitmap, extents font.GlyphExtents) {
	outline = f.loadOutline(glyph)
	if f.HasColor || len(outline) == 0 {
		if embedded, ok := f.Source.GlyphDataBitmap(glyph); ok {
			extents, _ = f.Source.GlyphExtents(glyph)
			return nil, embedded, extents
		}
	}
	return outline, bitmap, extents
}

func (f *Face) loadOutline(glyph font.GID) []font.Segment {
	if f.cff != nil {
		return f.cff.loadOutline(glyph)
	}
	outline, _ := f.Source.GlyphDataOutline(glyph)
	return outline.Segments
}
