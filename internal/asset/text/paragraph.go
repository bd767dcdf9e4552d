package text

import (
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/go-text/typesetting/bidi"
	"github.com/go-text/typesetting/language"
	"github.com/go-text/typesetting/segmenter"
)

const (
	nextLine           = '\u0085'
	lineSeparator      = '\u2028'
	paragraphSeparator = '\u2029'
	firstCombiningRune = 0x300
	spacesPerTab       = 4

	// Runs longer than longRun are shaped in chunks, which keeps the shaper's time linear and
	// its buffers small. A chunk ends after a space if possible, and otherwise at a cluster
	// boundary.
	longRun = 512
)

// A paragraph is the text between two newlines, with the properties of each character that
// shaping needs. Its storage is reused.
type paragraph struct {
	text     []rune
	offsets  []int        // the byte offset of each rune of text, and then of its end
	spans    []scaledSpan // of the entire string
	chars    []char
	maxRune  rune
	level    int8 // 1 if right-to-left
	tabWidth float64

	runs   []run // of the last call to shape
	glyphs []shapedGlyph

	segmenter         segmenter.Segmenter
	bidi              bidi.Paragraph
	bidiRuns          bidi.Runs
	encoded, composed []byte
}

type char struct {
	face          *face
	scale         float64
	advance       float64 // only when wrapping
	script        language.Script
	level         int8
	startsCluster bool
	breakBefore   breakKind // only when wrapping
}

// A run is a range with one face, size, script and embedding level, or one tab.
type run struct {
	start, end           int
	script               language.Script
	level                int8
	firstGlyph, endGlyph int
	scale, width         float64
}

func (r run) rightToLeft() bool { return r.level%2 == 1 }

// read loads the paragraph of s that begins at byte offset start, without its control
// characters. It returns the offset of the next paragraph, or -1.
func (p *paragraph) read(s string, start int) (next int) {
	p.text, p.offsets, p.maxRune = p.text[:0], p.offsets[:0], 0
	for i, r := range s[start:] {
		at := start + i
		switch {
		case r == '\n' || r == '\r' || r == nextLine || r == paragraphSeparator:
			p.offsets = append(p.offsets, at)
			if strings.HasPrefix(s[at:], "\r\n") {
				return at + 2
			}
			return at + utf8.RuneLen(r)
		case r == '\v' || r == '\f':
			p.text, p.offsets = append(p.text, lineSeparator), append(p.offsets, at)
		case r == '\t' || !unicode.IsControl(r):
			p.text, p.offsets = append(p.text, r), append(p.offsets, at)
			p.maxRune = max(p.maxRune, r)
		}
	}
	p.offsets = append(p.offsets, len(s))
	return -1
}

func (p *paragraph) analyze(wrapping bool) {
	p.chars = resizeSlice(p.chars, len(p.text))
	clear(p.chars)
	p.findBoundaries(wrapping)
	p.findScripts()
	p.resolveLevels()
	p.chooseFaces()
}

// findScripts assigns digits, punctuation and marks the preceding script, or at the start the following one.
func (p *paragraph) findScripts() {
	current := language.Common
	for i, r := range p.text {
		script := language.Common
		if r > unicode.MaxASCII {
			script = language.LookupScript(r)
		} else if lower := r | 0x20; 'a' <= lower && lower <= 'z' {
			script = language.Latin
		}
		if script.Strong() && script != language.Unknown {
			if current == language.Common {
				for before := range i {
					p.chars[before].script = script
				}
			}
			current = script
		}
		p.chars[i].script = current
	}
}

// shape fills p.runs and p.glyphs for text[start:end], in logical order. The pen starts at x,
// measured from the paragraph's leading edge; shape returns its final position.
func (p *paragraph) shape(start, end int, x float64) float64 {
	p.runs, p.glyphs = p.runs[:0], p.glyphs[:0]
	for start < end {
		first := &p.chars[start]
		r := run{start: start, end: p.findRunEnd(start, end), script: first.script, level: first.level, scale: first.scale}
		if p.text[start] == '\t' {
			r.width = p.nextTabStop(x) - x
			p.runs = append(p.runs, r)
			x += r.width
		} else {
			x += p.addRun(first.face, p.text, r)
		}
		start = r.end
	}
	return x
}

// addRun shapes a run of text and returns its width.
func (p *paragraph) addRun(f *face, text []rune, r run) float64 {
	r.firstGlyph = len(p.glyphs)
	p.glyphs = f.shape(p.glyphs, text, r)
	r.endGlyph = len(p.glyphs)
	for i := r.firstGlyph; i < r.endGlyph; i++ {
		g := &p.glyphs[i]
		g.dx, g.dy, g.advance = g.dx*r.scale, g.dy*r.scale, g.advance*r.scale
		r.width += g.advance
	}
	p.runs = append(p.runs, r)
	return r.width
}

// addInsertedRun is addRun for a hyphen or an ellipsis that is not in the text. Its glyphs
// belong to the cluster of text[index].
func (p *paragraph) addInsertedRun(f *face, mark []rune, index int, r run) float64 {
	r.end = len(mark)
	width := p.addRun(f, mark, r)
	added := &p.runs[len(p.runs)-1]
	added.start, added.end = index, index
	for i := added.firstGlyph; i < added.endGlyph; i++ {
		p.glyphs[i].cluster = index
	}
	return width
}

func (p *paragraph) findRunEnd(start, limit int) int {
	if p.text[start] == '\t' {
		return start + 1
	}
	first := &p.chars[start]
	for i := start + 1; i < limit; i++ {
		c, length := &p.chars[i], i-start
		if c.face != first.face || c.scale != first.scale || c.level != first.level || c.script != first.script || p.text[i] == '\t' {
			return i
		}
		if length >= longRun && p.text[i-1] == ' ' || length >= 2*longRun && c.startsCluster || length >= 3*longRun {
			return i
		}
	}
	return limit
}

func (p *paragraph) nextTabStop(x float64) float64 {
	const rounding = 1e-9 // a pen exactly on a tab stop advances to the next
	return (math.Floor(x/p.tabWidth+rounding) + 1) * p.tabWidth
}
