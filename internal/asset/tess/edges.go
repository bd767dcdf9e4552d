package tess

import (
	"image"
	"slices"
)

// Y coordinates are integers in subpixels, so that edges which share an end point cancel exactly.
const (
	subpixelBits = 10
	subpixels    = 1 << subpixelBits
)

// An edge runs down from y0 to y1. Crossing it from left to right adds dir to the winding number.
type edge struct {
	x0, slope float64 // pixels, and pixels per subpixel
	y0, y1    int32
	dir       int32
}

func (e *edge) xAt(y float64) float64 { return e.x0 + e.slope*(y-float64(e.y0)) }

// A windingStep changes the winding number from y downwards.
type windingStep struct{ y, change int32 }

// An edgeList holds the scan converter's input: edges that are clipped, with coordinates
// relative to the tile that contains the clip's top left.
type edgeList struct {
	min, max, origin vec2
	edges            []edge
	leftSteps        []windingStep // the effect of the edges left of the clip
}

func getTileOrigin(clip image.Rectangle) image.Point {
	return image.Pt(clip.Min.X&^(TileWidth-1), clip.Min.Y&^(TileHeight-1))
}

func (l *edgeList) reset(clip image.Rectangle) {
	toVec := func(p image.Point) vec2 { return vec2{float64(p.X), float64(p.Y)} }
	l.min, l.max, l.origin = toVec(clip.Min), toVec(clip.Max), toVec(getTileOrigin(clip))
	l.edges, l.leftSteps = l.edges[:0], l.leftSteps[:0]
}

func (l *edgeList) add(a, b vec2) {
	dir := int32(1)
	if a.y > b.y {
		a, b, dir = b, a, -1
	}
	if !(a.y < b.y) || b.y <= l.min.y || a.y >= l.max.y || a.x >= l.max.x && b.x >= l.max.x {
		return
	}
	if a.y >= l.min.y && b.y <= l.max.y && a.x >= l.min.x && b.x >= l.min.x && a.x <= l.max.x && b.x <= l.max.x {
		l.addInside(a, b, dir)
	} else {
		l.addClipped(a, b, dir)
	}
}

func (l *edgeList) addClipped(a, b vec2, dir int32) {
	points, _ := clipToBand(a, b, l.min, l.max)
	for i, from := range points[:len(points)-1] {
		switch to := points[i+1]; {
		case from.y >= to.y || min(from.x, to.x) >= l.max.x:
		case max(from.x, to.x) <= l.min.x:
			l.addLeft(from.y, to.y, dir)
		default:
			l.addInside(from, to, dir)
		}
	}
}

func (l *edgeList) snap(y float64) int32 { return int32((y-l.origin.y)*subpixels + 0.5) }

func (l *edgeList) addInside(a, b vec2, dir int32) {
	if y0, y1 := l.snap(a.y), l.snap(b.y); y0 < y1 {
		l.edges = append(l.edges, edge{a.x - l.origin.x, (b.x - a.x) / float64(y1-y0), y0, y1, dir})
	}
}

func (l *edgeList) addLeft(y0, y1 float64, dir int32) {
	l.addLeftStep(windingStep{l.snap(y0), dir})
	l.addLeftStep(windingStep{l.snap(y1), -dir})
}

// addLeftStep cancels s against the last few steps, which reduces a chain of edges to its two ends.
func (l *edgeList) addLeftStep(s windingStep) {
	n := len(l.leftSteps)
	for i := n - 1; i >= max(n-6, 0); i-- {
		if l.leftSteps[i] == (windingStep{s.y, -s.change}) {
			l.leftSteps = slices.Delete(l.leftSteps, i, i+1)
			return
		}
	}
	l.leftSteps = append(l.leftSteps, s)
}
