package text

import (
	"errors"
	"fmt"
	"image"
	"image/color"
	"math"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/onepass/onepass/internal/asset/fontfile"
	"github.com/onepass/onepass/internal/asset/imagefile"
)

// A sheet contains the glyphs of a bitmap font. Lengths are in its pixels. It is immutable once it has a face.
type sheet struct {
	glyphs  []sheetGlyph // the first is the placeholder
	indices map[rune]uint16
	kerning map[[2]rune]int
}

type sheetGlyph struct {
	page *image.RGBA
	area image.Rectangle // empty if the glyph is blank
	// channel is 0 for all channels, or 1 plus the index of the only channel that contains the glyph.
	channel int
	offset  image.Point // from the pen on the baseline to the top left corner
	advance int
}

func newSheet() *sheet {
	return &sheet{glyphs: make([]sheetGlyph, 1), indices: map[rune]uint16{}, kerning: map[[2]rune]int{}}
}

// add ignores a character that already has a glyph.
func (s *sheet) add(r rune, g sheetGlyph) {
	if s.indices[r] == 0 {
		s.indices[r] = uint16(len(s.glyphs))
		s.glyphs = append(s.glyphs, g)
	}
}

// sheetMetrics are in pixels.
type sheetMetrics struct{ em, ascent, lineHeight, space int }

// newFont creates a Font from the sheet, and adds a space if it has none.
func (s *sheet) newFont(m sheetMetrics, isPixelArt bool) (*Font, error) {
	id, err := newFaceID()
	if err != nil {
		return nil, err
	}
	s.add(' ', sheetGlyph{advance: m.space})
	unit := 1 / float64(m.em)
	f := &face{
		id: id, sheet: s, pixelsPerEm: float64(m.em), isPixelArt: isPixelArt, unit: unit,
		ascent: float64(m.ascent) * unit, lineHeight: float64(m.lineHeight) * unit,
		spaceWidth:     float64(max(s.glyphs[s.indices[' ']].advance, 1)) * unit,
		hasPlaceholder: !s.glyphs[0].area.Empty(),
	}
	for r := range f.ascii {
		f.ascii[r] = f.lookUpRune(rune(r))
	}
	return newFont(nil, f), nil
}

func (f *face) shapeFromSheet(out []shapedGlyph, text []rune, r run) []shapedGlyph {
	s, first := f.sheet, len(out)
	for i := r.start; i < r.end; i++ {
		g := shapedGlyph{cluster: i}
		if !isInvisible(text[i]) {
			index := s.indices[text[i]]
			advance := s.glyphs[index].advance
			if i+1 < r.end && !r.rightToLeft() {
				advance += s.kerning[[2]rune{text[i], text[i+1]}]
			}
			g.advance = float64(advance) * f.unit
			if !s.glyphs[index].area.Empty() && !unicode.IsSpace(text[i]) {
				g.id = GlyphID(f.id)<<glyphBits | GlyphID(index)
			}
		}
		out = append(out, g)
	}
	if r.rightToLeft() {
		slices.Reverse(out[first:])
	}
	return out
}

// getImage returns a glyph's pixels and the offset from the pen to their top left corner.
func (s *sheet) getImage(index int) (*image.RGBA, image.Point) {
	if index >= len(s.glyphs) || s.glyphs[index].area.Empty() {
		return nil, image.Point{}
	}
	g := &s.glyphs[index]
	if g.channel == 0 {
		return g.page.SubImage(g.area).(*image.RGBA), g.offset
	}
	white := image.NewRGBA(g.area)
	for y := g.area.Min.Y; y < g.area.Max.Y; y++ {
		for x := g.area.Min.X; x < g.area.Max.X; x++ {
			a := g.page.Pix[g.page.PixOffset(x, y)+g.channel-1]
			white.SetRGBA(x, y, color.RGBA{a, a, a, a})
		}
	}
	return white, g.offset
}

// Grid returns a font whose characters fill the cells of src in row-major order. Newlines in
// characters are ignored. The em size is the cell height.
func Grid(src image.Image, width, height int, characters string) (*Font, error) {
	bounds, err := imagefile.Bounds(src)
	if err != nil {
		return nil, err
	}
	if width <= 0 || height <= 0 || max(width, height) > fontfile.MaxGlyphDimension {
		return nil, fmt.Errorf("the cell size is %dx%d; cellWidth and cellHeight must be from 1 to %d pixels", width, height, fontfile.MaxGlyphDimension)
	}
	if !utf8.ValidString(characters) {
		return nil, errors.New("characters is not valid UTF-8")
	}
	listed := slices.DeleteFunc([]rune(characters), func(r rune) bool { return r == '\n' || r == '\r' })
	columns, rows := bounds.Dx()/width, bounds.Dy()/height
	switch {
	case len(listed) == 0:
		return nil, errors.New("characters is empty; list the character of each cell, row by row")
	case len(listed) > fontfile.MaxBitmapGlyphs:
		return nil, fmt.Errorf("characters has %d runes; the limit is %d", len(listed), fontfile.MaxBitmapGlyphs)
	case len(listed) > columns*rows:
		return nil, fmt.Errorf("characters has %d runes, but an image of %dx%d has only %d cells of %dx%d",
			len(listed), bounds.Dx(), bounds.Dy(), columns*rows, width, height)
	}
	page, s := newPage(src), newSheet()
	getCell := func(i int) image.Rectangle {
		return image.Rect(0, 0, width, height).Add(image.Pt(i%columns*width, i/columns*height))
	}
	// The baseline is the bottom of the first character that has no descender.
	ascent := height
	if i := slices.IndexFunc(listed, func(r rune) bool { return isOneOf("ABDEFHIKLMNTXZxz012", r) }); i >= 0 {
		if coverage := findCoverageBounds(page, getCell(i)); !coverage.Empty() {
			ascent = coverage.Max.Y - getCell(i).Min.Y
		}
	}
	for i, r := range listed {
		coverage := findCoverageBounds(page, getCell(i))
		s.add(r, sheetGlyph{page: page, area: coverage, offset: coverage.Min.Sub(getCell(i).Min).Sub(image.Pt(0, ascent)), advance: width})
	}
	return s.newFont(sheetMetrics{em: height, ascent: ascent, lineHeight: height, space: width}, hasBinaryCoverage(page, false))
}

func findCoverageBounds(page *image.RGBA, area image.Rectangle) (coverage image.Rectangle) {
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			if page.RGBAAt(x, y).A > 0 {
				coverage = coverage.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return coverage
}

// newPage copies a glyph image. If it is opaque, its majority colour becomes transparent. If it
// is also greyscale, it becomes white with a coverage proportional to the difference from that
// colour.
func newPage(src image.Image) *image.RGBA {
	page := imagefile.Premultiplied(src)
	if !page.Opaque() {
		return page
	}
	var background [4]byte
	votes, grey := 0, true
	for p := range slices.Chunk(page.Pix, 4) {
		if votes == 0 {
			background = [4]byte(p)
		}
		if [4]byte(p) == background {
			votes++
		} else {
			votes--
		}
		grey = grey && p[0] == p[1] && p[1] == p[2]
	}
	shade := float64(background[0])
	for p := range slices.Chunk(page.Pix, 4) {
		if grey {
			a := uint8(255 * math.Abs(float64(p[0])-shade) / max(shade, 255-shade))
			copy(p, []byte{a, a, a, a})
		} else if [4]byte(p) == background {
			clear(p)
		}
	}
	return page
}

// hasBinaryCoverage reports whether every alpha is 0 or 255; if packed, every channel.
func hasBinaryCoverage(page *image.RGBA, packed bool) bool {
	for at, v := range page.Pix {
		if (packed || at%4 == 3) && v != 0 && v != 255 {
			return false
		}
	}
	return true
}
