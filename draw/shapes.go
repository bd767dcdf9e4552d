package draw

import (
	"github.com/onepass/onepass/internal/asset/tess"
	"github.com/onepass/onepass/internal/render/batch2d"
)

// FillRect fills a rectangle. Its edges are antialiased by the target's MSAA, so
// adjacent rectangles leave no seam.
func (c Canvas) FillRect(r Rect, col Color) {
	if b, state := c.beginDraw("Canvas.FillRect"); b != nil {
		b.FillRect(state, batch2d.Rect(r), col.straight)
	}
}

// StrokeRect outlines a rectangle. As with every stroke, half of the width lies on
// each side of the edge.
func (c Canvas) StrokeRect(r Rect, s Stroke, col Color) {
	if b, state := c.beginDraw("Canvas.StrokeRect"); b != nil {
		b.StrokeBox(state, batch2d.Rect(r), 0, s.toBatchStroke(), col.straight)
	}
}

// FillRoundedRect fills a rounded rectangle. The corner radius is clamped to fit.
func (c Canvas) FillRoundedRect(r Rect, radius float32, col Color) {
	if b, state := c.beginDraw("Canvas.FillRoundedRect"); b != nil {
		b.FillBox(state, batch2d.Rect(r), radius, col.straight)
	}
}

// StrokeRoundedRect outlines a rounded rectangle.
func (c Canvas) StrokeRoundedRect(r Rect, radius float32, s Stroke, col Color) {
	if b, state := c.beginDraw("Canvas.StrokeRoundedRect"); b != nil {
		b.StrokeBox(state, batch2d.Rect(r), radius, s.toBatchStroke(), col.straight)
	}
}

// FillShadow draws a box shadow (drop shadow): a rounded rectangle with a Gaussian
// blur, whose standard deviation is blur. It fades out over three times that on each
// side. It is one quad, in the same draw call as other shapes. It ignores the
// canvas's effect.
func (c Canvas) FillShadow(r Rect, radius, blur float32, col Color) {
	if b, state := c.beginDraw("Canvas.FillShadow"); b != nil {
		b.FillShadow(state, batch2d.Rect(r), radius, blur, col.straight)
	}
}

// FillCircle fills a circle. Like all curves, it is antialiased even without MSAA.
func (c Canvas) FillCircle(x, y, radius float32, col Color) {
	if b, state := c.beginDraw("Canvas.FillCircle"); b != nil {
		b.FillCircle(state, x, y, radius, col.straight)
	}
}

// StrokeCircle outlines a circle.
func (c Canvas) StrokeCircle(x, y, radius float32, s Stroke, col Color) {
	if b, state := c.beginDraw("Canvas.StrokeCircle"); b != nil {
		b.StrokeCircle(state, x, y, radius, s.toBatchStroke(), col.straight)
	}
}

// FillEllipse fills an ellipse with those radii.
func (c Canvas) FillEllipse(x, y, radiusX, radiusY float32, col Color) {
	if b, state := c.beginDraw("Canvas.FillEllipse"); b != nil {
		b.FillEllipse(state, x, y, radiusX, radiusY, col.straight)
	}
}

// StrokeEllipse outlines an ellipse.
func (c Canvas) StrokeEllipse(x, y, radiusX, radiusY float32, s Stroke, col Color) {
	if b := c.getBatcher("Canvas.StrokeEllipse"); b != nil && b.ValidateRect(batch2d.EllipseNames, batch2d.Rect{X: x, Y: y, W: radiusX, H: radiusY}) {
		state := c.getDrawState()
		x, y = state.Recenter(x, y, max(radiusX, radiusY))
		b.StrokePath(state, b.EllipsePath(x, y, radiusX, radiusY), *s.toBatchStroke(), col.straight)
	}
}

// FillSector fills a circular sector (pie slice). It starts at an angle from the x
// axis and sweeps clockwise, or anticlockwise if sweep is negative.
func (c Canvas) FillSector(x, y, radius, start, sweep float32, col Color) {
	if b := c.getBatcher("Canvas.FillSector"); b != nil && b.ValidateRect(batch2d.CircleNames, batch2d.Rect{X: x, Y: y, W: radius, H: radius}) {
		state := c.getDrawState()
		x, y = state.Recenter(x, y, radius)
		b.FillPath(state, b.SectorPath(x, y, radius, start, sweep), tess.NonZero, col.straight)
	}
}

// StrokeSector outlines a circular sector.
func (c Canvas) StrokeSector(x, y, radius, start, sweep float32, s Stroke, col Color) {
	if b := c.getBatcher("Canvas.StrokeSector"); b != nil && b.ValidateRect(batch2d.CircleNames, batch2d.Rect{X: x, Y: y, W: radius, H: radius}) {
		state := c.getDrawState()
		x, y = state.Recenter(x, y, radius)
		b.StrokePath(state, b.SectorPath(x, y, radius, start, sweep), *s.toBatchStroke(), col.straight)
	}
}

// StrokeArc draws a circular arc: the curved edge of a sector.
func (c Canvas) StrokeArc(x, y, radius, start, sweep float32, s Stroke, col Color) {
	if b := c.getBatcher("Canvas.StrokeArc"); b != nil && b.ValidateRect(batch2d.CircleNames, batch2d.Rect{X: x, Y: y, W: radius, H: radius}) {
		state := c.getDrawState()
		x, y = state.Recenter(x, y, radius)
		b.StrokePath(state, b.ArcPath(x, y, radius, start, sweep), *s.toBatchStroke(), col.straight)
	}
}

// StrokeLine draws a line segment.
func (c Canvas) StrokeLine(x0, y0, x1, y1 float32, s Stroke, col Color) {
	if b, state := c.beginDraw("Canvas.StrokeLine"); b != nil {
		b.StrokeLine(state, x0, y0, x1, y1, s.toBatchStroke(), col.straight)
	}
}

// StrokePolyline draws a line strip through the points.
func (c Canvas) StrokePolyline(points [][2]float32, s Stroke, col Color) {
	if b, state := c.beginDraw("Canvas.StrokePolyline"); b != nil {
		b.StrokePath(state, b.PolylinePath(points), *s.toBatchStroke(), col.straight)
	}
}

// FillPolygon fills a polygon, which may be concave or self-intersecting, by the
// NonZero rule.
func (c Canvas) FillPolygon(points [][2]float32, col Color) {
	if b, state := c.beginDraw("Canvas.FillPolygon"); b != nil {
		b.FillPath(state, b.PolylinePath(points), tess.NonZero, col.straight)
	}
}

// StrokePolygon outlines a polygon.
func (c Canvas) StrokePolygon(points [][2]float32, s Stroke, col Color) {
	if b := c.getBatcher("Canvas.StrokePolygon"); b != nil {
		outline := b.PolylinePath(points)
		outline.Close()
		b.StrokePath(c.getDrawState(), outline, *s.toBatchStroke(), col.straight)
	}
}
