package text

import (
	"fmt"
	"slices"
	"sync"
	"sync/atomic"
	"unicode"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/harfbuzz"
	"github.com/go-text/typesetting/language"

	"github.com/onepass/onepass/internal/asset/fontfile"
)

const (
	glyphBits = 16
	faceBits  = 44 - glyphBits
)

// A face is one parsed font, with the shaper's caches for it. The font library may panic on a
// corrupt table, so every call into it recovers.
type face struct {
	id                 uint32
	unit               float64 // ems per font unit
	ascent, lineHeight float64 // in ems, like spaceWidth
	spaceWidth         float64
	hasColor           bool // has colour bitmaps or COLR glyphs
	hasPlaceholder     bool // its .notdef glyph is not blank
	ascii              [128]bool

	// pixelsPerEm is the native size of a bitmap font or a pixelated font, and otherwise 0.
	pixelsPerEm float64
	isPixelArt  bool   // every pixel is fully transparent or fully opaque
	sheet       *sheet // set instead of file for a bitmap font

	// mu guards the caches inside the fields below. Derived faces share it.
	mu     *sync.Mutex
	file   *fontfile.Face // nil for a bitmap font
	shaper *harfbuzz.Font
	buffer *harfbuzz.Buffer
}

var lastFaceID atomic.Uint64

func newFaceID() (uint32, error) {
	id := lastFaceID.Add(1)
	if id >= 1<<faceBits {
		return 0, fmt.Errorf("the process has created the maximum of %d fonts; create each font once and reuse it", 1<<faceBits-1)
	}
	return uint32(id), nil
}

// loadFace creates a face from the result of parse.
func loadFace(parse func(data []byte, index int) (*fontfile.Face, error), data []byte, index int) (_ *face, err error) {
	defer fontfile.RecoverPanic(&err)
	file, err := parse(data, index)
	if err != nil {
		return nil, err
	}
	id, err := newFaceID()
	if err != nil {
		return nil, err
	}
	f := &face{id: id, mu: new(sync.Mutex), file: file, hasColor: file.HasColor}
	f.initMetrics()
	return f, nil
}

// initMetrics computes the face's metrics and ASCII coverage from its file.
func (f *face) initMetrics() {
	source := f.file.Source
	f.unit = 1 / float64(source.Upem())
	extents, _ := source.FontHExtents()
	f.ascent = float64(extents.Ascender) * f.unit
	f.lineHeight = float64(extents.Ascender-extents.Descender+max(extents.LineGap, 0)) * f.unit
	if f.ascent <= 0 || f.lineHeight <= 0 {
		f.ascent, f.lineHeight = 0.8, 1
	}
	f.spaceWidth = 0.25
	if space, ok := source.NominalGlyph(' '); ok && source.HorizontalAdvance(space) > 0 {
		f.spaceWidth = float64(source.HorizontalAdvance(space)) * f.unit
	}
	if f.pixelsPerEm > 0 {
		below := f.roundToPixel(f.lineHeight - f.ascent)
		f.ascent = max(f.roundToPixel(f.ascent), 1/f.pixelsPerEm)
		f.lineHeight = f.ascent + max(below, 0)
		f.spaceWidth = max(f.roundToPixel(f.spaceWidth), 1/f.pixelsPerEm)
	}
	f.hasPlaceholder = f.hasCoverage(0)
	for r := range f.ascii {
		f.ascii[r] = f.lookUpRune(rune(r))
	}
}

// derive returns a modified copy of f with its own ID and shaper caches.
func (f *face) derive(change func(*face) error) (_ *face, err error) {
	defer fontfile.RecoverPanic(&err)
	f.mu.Lock()
	defer f.mu.Unlock()
	derived := *f
	derived.shaper, derived.buffer = nil, nil
	if derived.id, err = newFaceID(); err != nil {
		return nil, err
	}
	if err := change(&derived); err != nil {
		return nil, err
	}
	derived.initMetrics()
	return &derived, nil
}

func ignorePanic() { _ = recover() }

func (f *face) hasRune(r rune) bool {
	if int(r) < len(f.ascii) {
		return f.ascii[r]
	}
	return f.lookUpRune(r)
}

func (f *face) lookUpRune(r rune) bool {
	defer ignorePanic()
	if f.sheet != nil {
		return f.sheet.indices[r] != 0
	}
	index, ok := f.file.Source.Cmap.Lookup(r)
	return ok && index != 0
}

// isEmojiOnly reports whether the face has digits and spaces only for keycap sequences.
func (f *face) isEmojiOnly() bool { return f.hasColor && !f.ascii['A'] }

// hasCoverage reports whether a glyph is not blank. f.mu must be held.
func (f *face) hasCoverage(index font.GID) bool {
	defer ignorePanic()
	return f.file.HasCoverage(index)
}

// A shapedGlyph is in ems, y down.
type shapedGlyph struct {
	id              GlyphID // 0 if blank
	cluster         int     // index of the first rune of its cluster
	dx, dy, advance float64
}

// shape appends the glyphs of a run of text, from left to right.
func (f *face) shape(out []shapedGlyph, text []rune, r run) []shapedGlyph {
	if f.sheet != nil {
		return f.shapeFromSheet(out, text, r)
	}
	first := len(out)
	out = f.shapeOutlineFont(out, text, r)
	if f.pixelsPerEm > 0 {
		for i := first; i < len(out); i++ {
			g := &out[i]
			g.dx, g.dy, g.advance = f.roundToPixel(g.dx), f.roundToPixel(g.dy), f.roundToPixel(g.advance)
		}
	}
	return out
}

// shapeOutlineFont shapes in font units, so nothing is rounded.
func (f *face) shapeOutlineFont(out []shapedGlyph, text []rune, r run) []shapedGlyph {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.needsShaper(text, r) {
		if shaped, ok := f.shapeWithFeatures(out, text, r); ok {
			return shaped
		}
		f.buffer = nil // a panic left it in an unknown state
	}
	for n := range r.end - r.start {
		i := r.start + n
		if r.rightToLeft() {
			i = r.end - 1 - n
		}
		out = append(out, f.getUnshapedGlyph(text[i], i))
	}
	return out
}

// needsShaper is false for Latin text without marks in a face with no kerning or ligatures, such
// as the built-in one. Skipping the shaper is faster and allocates nothing.
func (f *face) needsShaper(text []rune, r run) bool {
	s := f.file.Source
	if r.rightToLeft() || len(s.GSUB.Lookups)+len(s.GPOS.Lookups)+len(s.Kern)+len(s.Kerx)+len(s.Morx) > 0 {
		return true
	}
	return slices.ContainsFunc(text[r.start:r.end], func(c rune) bool {
		return c >= firstCombiningRune || f.getNominalGlyph(c) == 0
	})
}

// getNominalGlyph returns 0 for a missing character. f.mu must be held.
func (f *face) getNominalGlyph(r rune) font.GID {
	defer ignorePanic()
	index, _ := f.file.Source.NominalGlyph(r)
	return index
}

func (f *face) shapeWithFeatures(out []shapedGlyph, text []rune, r run) (_ []shapedGlyph, ok bool) {
	defer ignorePanic()
	if f.shaper == nil {
		f.shaper = harfbuzz.NewFont(f.file.Source)
	}
	if f.buffer == nil {
		f.buffer = harfbuzz.NewBuffer()
	}
	b := f.buffer
	b.Clear()
	b.Flags = harfbuzz.RemoveDefaultIgnorables
	b.Props = harfbuzz.SegmentProperties{Script: r.script, Direction: harfbuzz.LeftToRight}
	if r.script == language.Common {
		b.Props.Script = language.Latin // fonts list the kerning of digits under this script
	}
	if r.rightToLeft() {
		b.Props.Direction = harfbuzz.RightToLeft
	}
	b.AddRunes(text, r.start, r.end-r.start)
	f.file.Limiter.Reset(r.end - r.start)
	b.Shape(f.shaper, nil)
	if len(b.Info) > fontfile.MaxExpansion*(r.end-r.start) {
		return nil, false
	}
	for i := range b.Info {
		info, at := &b.Info[i], &b.Pos[i]
		cluster := min(max(info.Cluster, r.start), r.end-1)
		if info.Glyph == 0 && isInvisible(text[cluster]) {
			continue // the shaper keeps some default ignorables, such as Hangul fillers
		}
		out = append(out, shapedGlyph{
			id:      f.getVisibleID(info.Glyph, text[cluster]),
			cluster: cluster,
			dx:      float64(at.XOffset) * f.unit,
			dy:      -float64(at.YOffset) * f.unit,
			advance: float64(at.XAdvance) * f.unit,
		})
	}
	b.AddRunes(nil, 0, 0) // drops the buffer's reference to text
	return out, true
}

// getUnshapedGlyph is used when shaping is unnecessary, or the layout tables are corrupt or do not terminate.
func (f *face) getUnshapedGlyph(r rune, cluster int) (g shapedGlyph) {
	defer ignorePanic()
	g.cluster = cluster
	if !isInvisible(r) {
		index := f.getNominalGlyph(r)
		g.id = f.getVisibleID(index, r)
		g.advance = float64(f.file.Source.HorizontalAdvance(index)) * f.unit
	}
	return g
}

func (f *face) getVisibleID(index font.GID, r rune) GlyphID {
	if !f.hasCoverage(index) || index == 0 && unicode.Is(unicode.Zs, r) {
		return 0
	}
	return GlyphID(f.id)<<glyphBits | GlyphID(index)
}

// glyphData is [fontfile.Face.GlyphData] under f.mu.
func (f *face) glyphData(id GlyphID) (outline []font.Segment, bitmap font.GlyphBitmap, box font.GlyphExtents) {
	f.mu.Lock()
	defer f.mu.Unlock()
	defer ignorePanic()
	return f.file.GlyphData(id.index())
}
