package batch2d

import (
	"math"

	"github.com/onepass/onepass/internal/asset/tess"
	"github.com/onepass/onepass/internal/mathx"
)

// Path is an outline of lines and curves.
type Path struct{ tess.Path }

// Stroke is a stroke style. A zero Width or MiterLimit selects the default.
type Stroke = tess.Stroke

// RoundedRect adds a clockwise subpath.
func (p *Path) RoundedRect(r Rect, radius float32) {
	radius = max(clampRadius(r, radius), 0)
	left, top, right, bottom := r.X+radius, r.Y+radius, r.X+r.W-radius, r.Y+r.H-radius
	p.MoveTo(left, r.Y)
	for i, center := range [...][2]float32{{right, top}, {right, bottom}, {left, bottom}, {left, top}} {
		if radius == 0 {
			p.LineTo(center[0], center[1])
		} else {
			p.Arc(center[0], center[1], radius, radius, float32(i-1)*(math.Pi/2), math.Pi/2)
		}
	}
	p.Close()
}

// Ellipse adds a clockwise subpath.
func (p *Path) Ellipse(x, y, radiusX, radiusY float32) {
	p.MoveTo(x+mathx.Abs(radiusX), y)
	p.Arc(x, y, radiusX, radiusY, 0, 2*math.Pi)
	p.Close()
}

// newPath returns the scratch path, emptied.
func (c *Context) newPath() *Path {
	c.scratch.Reset()
	return &c.scratch
}

func (c *Context) makeRectPath(r Rect, radius float32) *Path {
	p := c.newPath()
	p.RoundedRect(r, radius)
	return p
}

// EllipsePath returns the scratch path, which is valid until the next call of any of these functions.
func (c *Context) EllipsePath(x, y, radiusX, radiusY float32) *Path {
	p := c.newPath()
	p.Ellipse(x, y, radiusX, radiusY)
	return p
}

// ArcPath returns an open circular arc.
func (c *Context) ArcPath(x, y, radius, start, sweep float32) *Path {
	p := c.newPath()
	p.Arc(x, y, radius, radius, start, sweep)
	return p
}

// SectorPath returns a circular sector.
func (c *Context) SectorPath(x, y, radius, start, sweep float32) *Path {
	p := c.newPath()
	if mathx.Abs(sweep) < 2*math.Pi {
		p.MoveTo(x, y)
	}
	p.Arc(x, y, radius, radius, start, sweep)
	p.Close()
	return p
}

// PolylinePath returns an open path through points.
func (c *Context) PolylinePath(points [][2]float32) *Path {
	p := c.newPath()
	p.AddPolyline(points)
	return p
}
