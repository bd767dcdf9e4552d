// Package tess converts filled and stroked paths to rectangles of pixels that do not overlap.
//
// Curves are flattened to within 0.04 pixels, and only where they are visible. The
// interior becomes solid spans. Along the edges there are either cells, which list the
// segments from which a fragment shader computes coverage, or tiles of 8-bit coverage
// that the CPU has computed. Cells cost time in proportion to the number of segments.
// Tiles serve clip masks, glyph bitmaps, and paths whose segments are denser than pixels.
//
// A pixel's coverage is the area of it that the fill rule puts inside, however the edges
// cross or overlap. There are two approximations: long polylines are evaluated from four
// distances per pixel, and dense clusters in tiles are sampled on 16 to 256 scanlines.
package tess

import (
	"fmt"
	"image"

	"github.com/onepass/onepass/internal/mathx"
)

// A Matrix maps path space to pixels. It is row-major:
//
//	X = (M0 x + M1 y + M2) / w
//	Y = (M3 x + M4 y + M5) / w
//	w = M6 x + M7 y + M8
//
// Only points with a positive w are drawn. A matrix that is singular or not
// finite draws nothing.
type Matrix [9]float64

// A Rule is a fill rule: it selects the winding numbers that are inside.
type Rule uint8

// The fill rules.
const (
	NonZero Rule = iota
	EvenOdd
)

func (r Rule) getMask() windingMask {
	if r == EvenOdd {
		return 1
	}
	return -1
}

// A Method selects how the coverage of edge pixels is represented.
type Method uint8

// The methods.
const (
	TilesOnly   Method = iota
	PreferCells        // tiles only if cells would be slower
)

// A Join is the shape of a stroke's corners.
type Join uint8

// The joins. A miter past its limit becomes a bevel.
const (
	MiterJoin Join = iota
	RoundJoin
	BevelJoin
)

// A Cap is the shape of the ends of open subpaths and dashes.
type Cap uint8

// The caps. Round and square ones also mark subpaths and dashes of zero length.
const (
	ButtCap Cap = iota
	RoundCap
	SquareCap
)

// A Stroke is a stroke style, as in SVG. Lengths are in path units, so the matrix
// transforms the stroke's width too. A negative width or dash length, or a value
// that is not finite, covers nothing.
type Stroke struct {
	Width      float32
	Join       Join
	Cap        Cap
	MiterLimit float32   // the maximum miter length, in widths
	Dashes     []float32 // alternating dash and gap lengths; repeated if their number is odd; solid if they sum to zero
	DashOffset float32   // how far into the pattern each subpath starts
}

const (
	// MaxDashes is the maximum number of dashes of one stroke in or near the clip.
	MaxDashes = 250_000
	// maxDashedEdges bounds the memory of a smaller number of dashes with large round caps.
	maxDashedEdges = 2_000_000
	// maxCoordinate bounds the clip, so that subpixel positions fit in an int32.
	maxCoordinate = 1 << 16
)

var errTooManyDashes = fmt.Errorf("too many dashes are visible (the limit is %d, or %d edges in their outlines): use longer Stroke.Dashes", MaxDashes, maxDashedEdges)

// A Tessellator computes coverage and reuses its buffers. The zero value is ready to use.
// It is not safe for concurrent use. Pixels more than 65,536 from the origin are always clipped.
type Tessellator struct {
	stroker          stroker
	fillBinner       fillBinner
	polylineBinner   polylineBinner
	edges            edgeList
	converter        scanConverter
	coverage         Coverage
	peakElementCount int
}

// Fill returns the coverage of the interior of p, with open subpaths closed by a
// line. The result is valid until the next call.
func (t *Tessellator) Fill(p *Path, rule Rule, m Matrix, clip image.Rectangle, method Method) *Coverage {
	if clip, ok := t.begin(p, &m, clip); ok {
		t.stroker.addFill(p)
		t.coverSegments(rule, clip, method)
	}
	return &t.coverage
}

// Stroke returns the coverage of p stroked with s. The result is valid until the next call.
// It is empty, with an error, if the dashes exceed MaxDashes or two million edges.
func (t *Tessellator) Stroke(p *Path, s Stroke, m Matrix, clip image.Rectangle, method Method) (*Coverage, error) {
	clip, ok := t.begin(p, &m, clip)
	if !ok || !t.stroker.setStyle(&s) {
		return &t.coverage, nil
	}
	if method == PreferCells && t.stroker.dash.isSolid() {
		if t.polylineBinner.bin(p, &s, &t.stroker.flattener, clip, &t.coverage) {
			return &t.coverage, nil
		}
		t.coverage.reset()
		t.stroker.segments = t.stroker.segments[:0]
	}
	t.stroker.addStroke(p)
	if t.stroker.dash.isOverLimit() {
		t.recordUsage()
		return &t.coverage, errTooManyDashes
	}
	if !hasLongSegments(t.stroker.segments) {
		method = TilesOnly
	}
	t.coverSegments(NonZero, clip, method)
	return &t.coverage, nil
}

// hasLongSegments reports whether cells are cheaper than tiles for a stroke's outline. Its
// segments do not form chains, so every cell needs its overlaps resolved.
func hasLongSegments(segments []Segment) bool {
	const minMeanLength = 24
	var length float32
	for _, s := range segments {
		length += mathx.Abs(s.X1-s.X0) + mathx.Abs(s.Y1-s.Y0)
	}
	return length >= minMeanLength*float32(len(segments))
}

// begin empties the coverage and returns the effective clip. It returns false if nothing can be visible.
func (t *Tessellator) begin(p *Path, m *Matrix, clip image.Rectangle) (image.Rectangle, bool) {
	t.coverage.reset()
	t.peakElementCount = max(t.peakElementCount, len(p.points))
	clip = clip.Intersect(image.Rect(-maxCoordinate, -maxCoordinate, maxCoordinate, maxCoordinate))
	return clip, !p.IsEmpty() && p.IsFinite() && t.stroker.reset(m, clip)
}

// coverSegments computes the coverage of the flattener's segments.
func (t *Tessellator) coverSegments(rule Rule, clip image.Rectangle, method Method) {
	if method != PreferCells || !t.fillBinner.bin(&t.stroker.segments, rule, clip, &t.coverage) {
		t.coverage.reset()
		t.edges.reset(clip)
		for _, s := range t.stroker.segments {
			t.edges.add(makeVec2(s.X0, s.Y0), makeVec2(s.X1, s.Y1))
		}
		t.converter.convert(&t.edges, rule, clip, &t.coverage)
	}
	t.recordUsage()
}

func (t *Tessellator) recordUsage() {
	c := &t.coverage
	t.peakElementCount = max(t.peakElementCount, len(t.stroker.segments), len(c.Tiles), len(c.Spans), len(c.Cells))
}

// TakePeakBytes returns an estimate of the memory that the largest path since the
// last call needed, so that the caller can decide when to Shrink.
func (t *Tessellator) TakePeakBytes() (bytes int) {
	const bytesPerElement = 64
	bytes, t.peakElementCount = t.peakElementCount*bytesPerElement, 0
	return bytes
}

// Shrink frees the buffers if a huge path has grown them to megabytes, and
// otherwise does nothing. It invalidates the last Coverage.
func (t *Tessellator) Shrink() {
	const maxRetainedCount = 1 << 16
	s, c := &t.stroker, &t.coverage
	inputCount := max(cap(s.segments), cap(s.dash.ends), cap(t.converter.dense.buckets)/8, cap(t.fillBinner.runs.unsorted), cap(t.polylineBinner.runs.unsorted))
	if max(inputCount, cap(c.Tiles), cap(c.Spans), cap(c.Cells), cap(c.Vertices)) > maxRetainedCount {
		*t = Tessellator{}
	}
}
