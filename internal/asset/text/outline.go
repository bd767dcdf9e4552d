package text

import (
	"math"
	"slices"
	"unsafe"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
)

const (
	outlineBudget = 2 << 20 // bytes

	// A glyph is treated as corrupt if its contour length or its distance from the origin, in ems,
	// or its segment count exceeds these. That bounds the time to fill it.
	maxGlyphLength   = 2048
	maxGlyphExtent   = 16
	maxGlyphSegments = 1 << 15
)

// SegmentOp is the kind of a Segment.
type SegmentOp uint8

const (
	MoveTo  SegmentOp = iota // starts a contour at Points[0]
	LineTo                   // to Points[0]
	QuadTo                   // to Points[1], with the control point Points[0]
	CubicTo                  // to Points[2], with the control points Points[0] and Points[1]
)

// Segment is a command of an outline, in ems from the glyph's origin, y down.
type Segment struct {
	Op     SegmentOp
	Points [3][2]float32
}

func (s *Segment) getPoints() [][2]float32 { return s.Points[:max(s.Op, 1)] }

// An outlineCache is emptied when it exceeds outlineBudget.
type outlineCache struct {
	glyphs map[GlyphID]cachedOutline
	bytes  int
}

type cachedOutline struct {
	segments []Segment
	isBitmap bool
	bounds   [4]float32
}

// Outline returns the closed contours of a glyph of l, for the non-zero fill rule; a corrupt glyph
// has none. All glyphs are clockwise, so that they do not cancel where they overlap in one path.
// The caller must not modify them. ok is false for a bitmap or colour glyph, or one of another font.
func (e *Engine) Outline(l *Layout, id GlyphID) (segments []Segment, ok bool) {
	outline := e.getOutline(l, id)
	return outline.segments, !outline.isBitmap
}

// Bounds returns the left, top, right and bottom of a box that contains the result of Outline.
func (e *Engine) Bounds(l *Layout, id GlyphID) (bounds [4]float32, ok bool) {
	outline := e.getOutline(l, id)
	return outline.bounds, !outline.isBitmap
}

func (e *Engine) getOutline(l *Layout, id GlyphID) cachedOutline {
	f := l.faceOf(id)
	if f == nil {
		return cachedOutline{isBitmap: true}
	}
	if f.pixelsPerEm > 0 || f.file.IsColorGlyph(id.index()) {
		return cachedOutline{isBitmap: true}
	}
	outline, cached := e.outlines.glyphs[id]
	if !cached {
		source, bitmap, _ := f.glyphData(id)
		outline = cachedOutline{segments: convertOutline(source, float32(f.unit)), isBitmap: bitmap.Format != 0}
		outline.bounds = getControlBounds(outline.segments)
		e.outlines.add(id, outline)
	}
	return outline
}

// getControlBounds returns the bounding box of the control points and the origin.
func getControlBounds(segments []Segment) (bounds [4]float32) {
	for _, s := range segments {
		for _, p := range s.getPoints() {
			bounds = [4]float32{min(bounds[0], p[0]), min(bounds[1], p[1]), max(bounds[2], p[0]), max(bounds[3], p[1])}
		}
	}
	return bounds
}

func (c *outlineCache) add(id GlyphID, outline cachedOutline) {
	const mapSlot = 96
	size := mapSlot + cap(outline.segments)*int(unsafe.Sizeof(Segment{}))
	if c.glyphs == nil || c.bytes+size > outlineBudget {
		*c = outlineCache{glyphs: map[GlyphID]cachedOutline{}}
	}
	c.glyphs[id] = outline
	c.bytes += size
}

func convertOutline(source []font.Segment, unit float32) []Segment {
	if len(source) == 0 || len(source) > maxGlyphSegments {
		return nil
	}
	out := make([]Segment, 0, len(source))
	var start, current [2]float32
	closeContour := func() {
		if current != start {
			out = append(out, Segment{Op: LineTo, Points: [3][2]float32{start}})
		}
	}
	for _, from := range source {
		var s Segment
		switch from.Op {
		case opentype.SegmentOpLineTo:
			s.Op = LineTo
		case opentype.SegmentOpQuadTo:
			s.Op = QuadTo
		case opentype.SegmentOpCubeTo:
			s.Op = CubicTo
		}
		points := s.getPoints()
		for i := range points {
			points[i] = [2]float32{from.Args[i].X * unit, -from.Args[i].Y * unit}
			if !isWithinExtent(points[i][0], points[i][1]) {
				return nil
			}
		}
		if s.Op == MoveTo {
			closeContour()
			start = points[0]
		} else if len(out) == 0 {
			out = append(out, Segment{Op: MoveTo})
		}
		current = points[len(points)-1]
		out = append(out, s)
	}
	closeContour()
	area, length := measurePolygon(out)
	if length > maxGlyphLength {
		return nil
	}
	if area < 0 {
		return reverseContours(out)
	}
	return out
}

// measurePolygon returns the signed area and the length of an outline's control polygon. A positive area is clockwise.
func measurePolygon(segments []Segment) (area, length float64) {
	var current [2]float32
	for _, s := range segments {
		for _, p := range s.getPoints() {
			if s.Op != MoveTo {
				area += (float64(current[0])*float64(p[1]) - float64(p[0])*float64(current[1])) / 2
				length += math.Hypot(float64(p[0]-current[0]), float64(p[1]-current[1]))
			}
			current = p
		}
	}
	return area, length
}

// reverseContours returns closed contours with the opposite direction.
func reverseContours(segments []Segment) []Segment {
	out := make([]Segment, 0, len(segments))
	for i, s := range slices.Backward(segments) {
		if s.Op == MoveTo {
			continue
		}
		points := s.getPoints()
		last := len(points) - 1
		if i+1 == len(segments) || segments[i+1].Op == MoveTo {
			out = append(out, Segment{Op: MoveTo, Points: [3][2]float32{points[last]}})
		}
		before := segments[i-1].getPoints()
		slices.Reverse(points[:last])
		points[last] = before[len(before)-1]
		out = append(out, s)
	}
	return out
}

func isWithinExtent(x, y float32) bool { return max(x, -x, y, -y) <= maxGlyphExtent }
