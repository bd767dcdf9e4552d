// Package text shapes and lays out strings as positioned glyphs, and converts glyphs to bitmaps
// or outlines. Package fontfile parses the files. Neither uses the GPU.
package text

import (
	"math"
	"slices"

	"github.com/go-text/typesetting/font"
)

// Align is the horizontal alignment of each line within the block.
type Align uint8

const (
	AlignStart Align = iota // left, or right in a right-to-left paragraph
	AlignLeft
	AlignCenter
	AlignRight
)

// Style contains the layout parameters.
type Style struct {
	Font        *Font   // the built-in font if not Valid
	Size        float32 // the em size; the layout is empty unless it is positive and finite
	Width       float32 // the wrap width; 0 disables wrapping, and lines align within the widest
	LineSpacing float32 // baseline distance, as a multiple of the primary font's line height; 0 means 1
	Align       Align
	MaxLines    int // if positive, longer text is truncated with an ellipsis
}

// GlyphID identifies a glyph of a face. It fits in 44 bits and is never reused in a process.
type GlyphID uint64

func (id GlyphID) index() font.GID { return font.GID(id & (1<<glyphBits - 1)) }

// Glyph is a pen position on the baseline, from the block's top left, y down, in the units of Size.
type Glyph struct {
	ID   GlyphID
	X, Y float32
}

// Layout is a laid out string. The caller must not modify it.
type Layout struct {
	// Glyphs contains the non-blank glyphs, line by line and from left to right.
	Glyphs []Glyph
	// Width is the advance of the widest line, with its trailing spaces unless the text wraps.
	// Height is one line height plus the line spacing for each further line.
	Width, Height float32

	font   *Font
	others []*Font // the other fonts of a Document's spans
}

// Engine lays out and rasterizes text, with caches of bounded size. The zero Engine is ready.
// It is used from one goroutine at a time and must not be copied.
type Engine struct {
	result     Layout
	block      block
	ascii      asciiLayouter
	layouts    layoutCache
	documents  documentCache
	sizes      map[sizeKey][2]float64 // in ems
	outlines   outlineCache
	rasterizer rasterizer
}

// A format is the size-independent part of a Style, so that one cached layout serves every size.
type format struct {
	wrap     float64
	spacing  float32
	align    Align
	maxLines int
}

func (s *Style) font() *Font {
	if !s.Font.Valid() {
		return Default()
	}
	return s.Font
}

func (s *Style) format() format {
	f := format{spacing: 1, align: s.Align, maxLines: max(s.MaxLines, 0)}
	if isPositive(s.Width) && isPositive(s.Size) {
		f.wrap = float64(s.Width) / float64(s.Size)
	}
	if isPositive(s.LineSpacing) {
		f.spacing = s.LineSpacing
	}
	return f
}

// Anchor returns the x of the anchor point of a text of that width. It is 0 if the style has a
// Width, and otherwise the left, center or right, according to Align.
func (s *Style) Anchor(width float32) float32 {
	if s.Width > 0 || s.Align < AlignCenter {
		return 0
	}
	return width * float32(s.Align-AlignLeft) / 2
}

// Layout lays s out. The result is valid until the next call. A cache hit allocates nothing.
func (e *Engine) Layout(s string, style Style) *Layout {
	if !isPositive(style.Size) {
		e.result = Layout{}
		return &e.result
	}
	font := style.font()
	if e.ascii.layOut(s, font, &style, &e.result) {
		return &e.result
	}
	format := style.format()
	key := newLayoutKey(s, font, format)
	cached := e.layouts.find(key, s)
	if cached == nil {
		e.block.layOut(s, font, format)
		cached = e.layouts.add(key, s, &e.block)
		e.block.shrink()
	}
	size := float64(style.Size)
	e.result = Layout{
		Glyphs: cached.getScaledGlyphs(style.Size),
		Width:  float32(cached.width * size),
		Height: float32(cached.height * size),
		font:   font,
	}
	return &e.result
}

// EndFrame advances the caches' frame counters, so that they retain what every frame draws, even over budget.
func (e *Engine) EndFrame() {
	e.layouts.endFrame()
	e.documents.endFrame()
}

func sizeBits(size float32) uint64 { return uint64(math.Float32bits(size)) }

func isPositive(v float32) bool { return v > 0 && v <= math.MaxFloat32 }

// HasPixelFont reports whether any of the layout's fonts is a bitmap or pixelated one.
func (l *Layout) HasPixelFont() bool {
	isPixelFont := func(f *Font) bool { return f != nil && f.PixelSize() > 0 }
	return isPixelFont(l.font) || slices.ContainsFunc(l.others, isPixelFont)
}

// faceOf returns the face that a glyph belongs to, or nil if it is not of the layout's fonts.
func (l *Layout) faceOf(id GlyphID) *face {
	if l == nil || l.font == nil {
		return nil
	}
	found := l.font.getFace(id)
	for i := 0; found == nil && i < len(l.others); i++ {
		found = l.others[i].getFace(id)
	}
	return found
}
