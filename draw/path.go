package draw

import (
	"errors"

	"github.com/onepass/onepass/internal/asset/tess"
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/render/batch2d"
)

// Path is a vector outline of lines and Bézier curves, in any number of subpaths.
// The zero Path is empty and ready to use. Drawing does not retain it, so it can be
// Reset and reused without allocating.
type Path struct {
	// Rule is the fill rule for FillPath and ClippedPath.
	Rule FillRule

	path batch2d.Path
}

// FillRule is a winding rule: it selects the parts of a path with holes or self-intersections that are inside.
type FillRule uint8

// The fill rules.
const (
	NonZero FillRule = iota // a hole must have the opposite winding direction
	EvenOdd                 // every edge separates inside from outside
)

// MoveTo starts a new subpath.
func (p *Path) MoveTo(x, y float32) { p.path.MoveTo(x, y) }

// LineTo adds a line. In an empty path it acts as MoveTo.
func (p *Path) LineTo(x, y float32) { p.path.LineTo(x, y) }

// QuadTo adds a quadratic Bézier curve with the control point cx, cy.
func (p *Path) QuadTo(cx, cy, x, y float32) { p.path.QuadTo(cx, cy, x, y) }

// CubicTo adds a cubic Bézier curve with two control points.
func (p *Path) CubicTo(c1x, c1y, c2x, c2y, x, y float32) { p.path.CubicTo(c1x, c1y, c2x, c2y, x, y) }

// Arc adds an arc of the circle centered at x, y, joined by a line to any open subpath.
// It starts at the angle start, in radians from the x axis, and sweeps clockwise, or
// counterclockwise if sweep is negative, for at most one turn.
func (p *Path) Arc(x, y, radius, start, sweep float32) {
	p.path.Arc(x, y, radius, radius, start, sweep)
}

// ArcTo rounds the corner at x1, y1 on the way to x2, y2, as in HTML canvas. The
// current point becomes the end of the arc.
func (p *Path) ArcTo(x1, y1, x2, y2, radius float32) { p.path.ArcTo(x1, y1, x2, y2, radius) }

// Close joins the current subpath's end to its start.
func (p *Path) Close() { p.path.Close() }

// Rect adds a rectangle as a clockwise subpath. A negative width or height extends
// in the opposite direction from X, Y, and so reverses the winding.
func (p *Path) Rect(r Rect) { p.RoundedRect(r, 0) }

// RoundedRect adds a rounded rectangle as a clockwise subpath.
func (p *Path) RoundedRect(r Rect, radius float32) { p.path.RoundedRect(batch2d.Rect(r), radius) }

// Ellipse adds an ellipse or a circle as a clockwise subpath. The signs of the radii
// are ignored.
func (p *Path) Ellipse(x, y, radiusX, radiusY float32) { p.path.Ellipse(x, y, radiusX, radiusY) }

// Reset empties the path, and keeps its memory and its Rule.
func (p *Path) Reset() { p.path.Reset() }

// Stroke is a stroke style. The zero value is one unit wide, with miter joins and butt
// caps. Its lengths are in the canvas's units, so the transform scales them.
type Stroke struct {
	Width float32 // the default is 1; a negative width draws nothing
	Join  Join
	Cap   Cap
	// MiterLimit is the maximum length of a miter, in widths. A longer one is
	// bevelled. The default is 4.
	MiterLimit float32
	// Dashes is the dash pattern: alternating dash and gap lengths, starting
	// DashOffset into the pattern. At most 250,000 dashes of a stroke may be visible.
	Dashes     []float32
	DashOffset float32
}

// Join is the line join: the shape of a stroke's corners.
type Join uint8

// The joins.
const (
	MiterJoin Join = iota
	RoundJoin
	BevelJoin
)

// Cap is the line cap: the shape of a stroke's ends.
type Cap uint8

// The caps.
const (
	ButtCap Cap = iota
	RoundCap
	SquareCap
)

// FillPath fills a path, closing each subpath. Its edges are antialiased even without
// MSAA. The GPU computes the coverage, so the CPU time follows the number of line
// segments that approximate the path, not its pixels.
func (c Canvas) FillPath(p *Path, col Color) {
	const call = "Canvas.FillPath"
	if b := c.getBatcher(call); b != nil && c.validatePath(call, p) {
		b.FillPath(c.getDrawState(), &p.path, tess.Rule(p.Rule), col.straight)
	}
}

// StrokePath strokes a path. A translucent stroke is blended once, even where
// it overlaps itself.
func (c Canvas) StrokePath(p *Path, s Stroke, col Color) {
	const call = "Canvas.StrokePath"
	if b := c.getBatcher(call); b != nil && c.validatePath(call, p) {
		b.StrokePath(c.getDrawState(), &p.path, *s.toBatchStroke(), col.straight)
	}
}

func (c *Canvas) validatePath(call string, p *Path) bool {
	switch {
	case p == nil:
		c.fail(call, errors.New("p is nil; pass the address of a Path"))
	case p.Rule > EvenOdd:
		c.fail(call, record.ConstantError("Path.Rule", p.Rule))
	default:
		return true
	}
	return false
}

// toBatchStroke is inlined, so that the result is built in place on the caller's stack.
func (s *Stroke) toBatchStroke() *batch2d.Stroke {
	return &batch2d.Stroke{
		Width: s.Width, Join: tess.Join(s.Join), Cap: tess.Cap(s.Cap), MiterLimit: s.MiterLimit,
		Dashes: s.Dashes, DashOffset: s.DashOffset,
	}
}
