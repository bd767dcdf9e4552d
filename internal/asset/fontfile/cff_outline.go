package fontfile

import (
	"github.com/go-text/typesetting/font"
	ps "github.com/go-text/typesetting/font/cff/interpreter"
	"github.com/go-text/typesetting/font/opentype"
)

// cffOutlines extracts the outlines of fonts that the library draws incorrectly: those with seac
// accents or dotsection operators, and CFF2 fonts.
type cffOutlines struct {
	font          *cffFont
	coverageCache map[font.GID]bool
	// weights contains the region scalars of each item variation data subtable, or nil for the
	// default instance.
	weights [][]float32
}

func newCFFOutlines(f *cffFont) *cffOutlines {
	if f.isCFF2 {
		appendReturns(f.subroutines)
		for _, d := range f.dicts {
			appendReturns(d.subroutines)
		}
	}
	return &cffOutlines{font: f, coverageCache: map[font.GID]bool{}}
}

// appendReturns adds the return operator that CFF2 subroutines omit.
func appendReturns(subroutines [][]byte) {
	for i := range subroutines {
		subroutines[i] = append(subroutines[i], opReturn)
	}
}

func (o *cffOutlines) hasCoverage(glyph font.GID) bool {
	hasCoverage, known := o.coverageCache[glyph]
	if !known {
		hasCoverage = len(o.loadOutline(glyph)) > 1
		o.coverageCache[glyph] = hasCoverage
	}
	return hasCoverage
}

func (o *cffOutlines) loadOutline(glyph font.GID) []font.Segment {
	segments, accent := o.runCharstring(int(glyph), ps.Point{})
	if accent == nil {
		return segments
	}
	letter, _ := o.runCharstring(o.font.findStandardGlyph(int(accent[2])), ps.Point{})
	mark, _ := o.runCharstring(o.font.findStandardGlyph(int(accent[3])), ps.Point{X: accent[0], Y: accent[1]})
	return append(append(segments, letter...), mark...)
}

func (o *cffOutlines) runCharstring(glyph int, origin ps.Point) (_ []font.Segment, accent []float64) {
	p := charstringInterpreter{font: o.font, draws: true, allWeights: o.weights}
	p.reader.CurrentPoint = origin
	if glyph < 0 || glyph >= len(o.font.glyphs) || p.run(new(ps.Machine), glyph) != nil {
		return nil, nil
	}
	for i, s := range p.reader.Segments {
		if s.Op == opentype.SegmentOpMoveTo {
			return p.reader.Segments[i:], p.accent // the reader emits a line from the origin before the first move
		}
	}
	return nil, p.accent
}

type drawingOp func(*ps.CharstringReader, *ps.Machine) error

func withNilError(op func(*ps.CharstringReader, *ps.Machine)) drawingOp {
	return func(pen *ps.CharstringReader, m *ps.Machine) error {
		op(pen, m)
		return nil
	}
}

var drawingOps = map[ps.Operator]drawingOp{
	{Operator: 4}:  (*ps.CharstringReader).Vmoveto,
	{Operator: 5}:  withNilError((*ps.CharstringReader).Rlineto),
	{Operator: 6}:  withNilError((*ps.CharstringReader).Hlineto),
	{Operator: 7}:  withNilError((*ps.CharstringReader).Vlineto),
	{Operator: 8}:  withNilError((*ps.CharstringReader).Rrcurveto),
	{Operator: 21}: (*ps.CharstringReader).Rmoveto,
	{Operator: 22}: (*ps.CharstringReader).Hmoveto,
	{Operator: 24}: (*ps.CharstringReader).Rcurveline,
	{Operator: 25}: (*ps.CharstringReader).Rlinecurve,
	{Operator: 26}: withNilError((*ps.CharstringReader).Vvcurveto),
	{Operator: 27}: withNilError((*ps.CharstringReader).Hhcurveto),
	{Operator: 30}: withNilError((*ps.CharstringReader).Vhcurveto),
	{Operator: 31}: withNilError((*ps.CharstringReader).Hvcurveto),

	{IsEscaped: true, Operator: 34}: (*ps.CharstringReader).Hflex,
	{IsEscaped: true, Operator: 35}: (*ps.CharstringReader).Flex,
	{IsEscaped: true, Operator: 36}: (*ps.CharstringReader).Hflex1,
	{IsEscaped: true, Operator: 37}: (*ps.CharstringReader).Flex1,
}

func (p *charstringInterpreter) applyDrawingOp(m *ps.Machine, op ps.Operator) error {
	apply, known := drawingOps[op]
	if !known {
		return errCFFStructure
	}
	return apply(&p.reader, m)
}

// standardCodes lists the code ranges of Adobe's StandardEncoding. Their characters have
// consecutive string IDs from 1.
var standardCodes = [][2]int{
	{32, 126}, {161, 175}, {177, 180}, {182, 189}, {191, 191}, {193, 200}, {202, 203},
	{205, 208}, {225, 225}, {227, 227}, {232, 235}, {241, 241}, {245, 245}, {248, 251},
}

// findStandardGlyph returns the glyph index for a StandardEncoding code, or -1.
func (f *cffFont) findStandardGlyph(code int) int {
	id := 1
	for _, span := range standardCodes {
		if code >= span[0] && code <= span[1] {
			return f.findGlyphByStringID(id + code - span[0])
		}
		id += span[1] - span[0] + 1
	}
	return -1
}

func (f *cffFont) findGlyphByStringID(id int) int {
	if f.charset == nil {
		return id
	}
	// The charset format equals the byte size of the nLeft field of each range.
	countBytes := f.charset.readUint(0, 1)
	if countBytes > 2 {
		return -1
	}
	for glyph, at := 1, 1; glyph < len(f.glyphs); at += 2 + countBytes {
		first, more := f.charset.uint16(at), f.charset.readUint(at+2, countBytes)
		if id >= first && id <= first+more {
			return glyph + id - first
		}
		glyph += 1 + more
	}
	return -1
}
