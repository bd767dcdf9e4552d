package widget

import (
	"image/color"

	"github.com/onepass/onepass/internal/mathx"
)

// ShapeKind identifies the primitive of a Shape.
type ShapeKind uint8

// The shape kinds. All except PreviewShape share one draw call.
const (
	BoxShape     ShapeKind = iota
	LineShape              // from X, Y to X+W, Y+H
	TextShape              // one line, with its top left at X, Y
	PreviewShape           // Preview, clipped to the rectangle
)

// Shape is a primitive for a Host to draw.
type Shape struct {
	Kind ShapeKind
	Rect
	Radius  float32 // of a box's corners, or a line's ends
	Color   color.NRGBA
	Text    string
	Preview *Preview
}

func (c *Context) drawBox(r Rect, radius float32, col color.NRGBA) {
	c.shapes = append(c.shapes, Shape{Kind: BoxShape, Rect: r, Radius: radius, Color: col})
}

func (c *Context) drawLine(x0, y0, x1, y1 float32, col color.NRGBA) {
	c.shapes = append(c.shapes, Shape{Kind: LineShape, Rect: Rect{X: x0, Y: y0, W: x1 - x0, H: y1 - y0}, Radius: 0.9, Color: col})
}

// translateAndClip translates shapes down by dy and clips them to view, in place. A scissor could
// break the batch, so boxes are trimmed, and text and lines are culled unless fully visible.
func translateAndClip(shapes []Shape, dy float32, view Rect) []Shape {
	kept := shapes[:0]
	for _, s := range shapes {
		s.Y += dy
		switch s.Kind {
		case PreviewShape:
			s.Preview.Bounds.Y += dy
			fallthrough
		case BoxShape:
			s.Rect = s.Intersect(view)
			if s.IsEmpty() {
				continue
			}
		default:
			if min(s.Y, s.Y+s.H) < view.Y || max(s.Y, s.Y+s.H) > view.Y+view.H {
				continue
			}
		}
		kept = append(kept, s)
	}
	return kept
}

// paintShapes draws shapes translated by x, y, with boxes snapped to pixels.
func (c *Context) paintShapes(shapes []Shape, x, y float32) {
	pixels := c.frame.PixelScale * c.scale
	snap := func(v float32) float32 { return mathx.Floor(v*pixels+0.5) / pixels }
	x, y = snap(x), snap(y)
	for i := range shapes {
		s := &shapes[i]
		s.X += x
		s.Y += y
		switch s.Kind {
		case BoxShape:
			left, top := snap(s.X), snap(s.Y)
			s.Rect = Rect{X: left, Y: top, W: snap(s.X+s.W) - left, H: snap(s.Y+s.H) - top}
		case PreviewShape:
			s.Preview.Bounds.X += x
			s.Preview.Bounds.Y += y
		}
	}
	c.host.Paint(shapes, c.scale)
}

func contains(r Rect, x, y float32) bool { return x >= r.X && x < r.X+r.W && y >= r.Y && y < r.Y+r.H }

// clamp returns low if low > high.
func clamp[T int | float32](v, low, high T) T { return max(min(v, high), low) }
