package text

import "github.com/go-text/typesetting/language"

// A short line of ASCII in a face without kerning or ligatures is laid out from a table. That
// is faster than a lookup in the layout cache, which labels with changing numbers always miss.

const (
	maxASCIILength = 64
	maxASCIITables = 64
)

type asciiGlyph struct {
	id      GlyphID // 0 if blank
	advance float64 // in ems; negative if the character needs the general layout
}

type asciiTable [256]asciiGlyph

// asciiLayouter holds the tables of the faces that an Engine has used.
type asciiLayouter struct {
	tables     map[uint32]*asciiTable // by face id
	lastFaceID uint32
	lastTable  *asciiTable
	glyphs     [maxASCIILength]Glyph
}

func (a *asciiLayouter) getTable(f *face) *asciiTable {
	if a.lastTable != nil && a.lastFaceID == f.id {
		return a.lastTable
	}
	table := a.tables[f.id]
	if table == nil {
		if a.tables == nil || len(a.tables) == maxASCIITables {
			a.tables = map[uint32]*asciiTable{}
		}
		table = newASCIITable(f)
		a.tables[f.id] = table
	}
	a.lastFaceID, a.lastTable = f.id, table
	return table
}

func newASCIITable(f *face) *asciiTable {
	table := new(asciiTable)
	for i := range table {
		table[i].advance = -1
	}
	if f.sheet != nil || f.hasColor {
		return table
	}
	for c := ' '; c <= '~'; c++ {
		text, r := []rune{c}, run{end: 1, script: language.Latin}
		f.mu.Lock()
		needsShaper := f.needsShaper(text, r)
		f.mu.Unlock()
		if !needsShaper {
			g := f.shape(nil, text, r)[0]
			table[c] = asciiGlyph{g.id, g.advance}
		}
	}
	return table
}

// layOut sets result to the layout of s, or returns false if s needs the general layout.
func (a *asciiLayouter) layOut(s string, font *Font, style *Style, result *Layout) bool {
	if len(s) > maxASCIILength || style.Width != 0 {
		return false
	}
	f := font.faces[0]
	table, count, x := a.getTable(f), 0, 0.0
	baseline := float32(f.ascent) * style.Size
	for i := range len(s) {
		g := &table[s[i]]
		if g.advance < 0 {
			return false
		}
		if g.id != 0 {
			a.glyphs[count] = Glyph{g.id, float32(x) * style.Size, baseline}
			count++
		}
		x += g.advance
	}
	size := float64(style.Size)
	result.Glyphs, result.font, result.others = a.glyphs[:count], font, nil
	result.Width, result.Height = float32(x*size), float32(f.lineHeight*size)
	return true
}
