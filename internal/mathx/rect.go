package mathx

import "image"

// Rect is a rectangle's position and size. It converts to and from draw.Rect.
type Rect struct{ X, Y, W, H float32 }

// RectOf converts a rectangle of pixels.
func RectOf(r image.Rectangle) Rect {
	return Rect{float32(r.Min.X), float32(r.Min.Y), float32(r.Dx()), float32(r.Dy())}
}

// Intersect returns the intersection, for which IsEmpty may be true.
func (r Rect) Intersect(s Rect) Rect {
	x, y := max(r.X, s.X), max(r.Y, s.Y)
	return Rect{x, y, min(r.X+r.W, s.X+s.W) - x, min(r.Y+r.H, s.Y+s.H) - y}
}

// Inset moves every edge inwards by distance.
func (r Rect) Inset(distance float32) Rect {
	return Rect{r.X + distance, r.Y + distance, r.W - 2*distance, r.H - 2*distance}
}

// IsEmpty reports whether r has no area.
func (r Rect) IsEmpty() bool { return r.W <= 0 || r.H <= 0 }

// IsFinite reports whether no field is NaN or infinite.
func (r Rect) IsFinite() bool { return r.X*0+r.Y*0+r.W*0+r.H*0 == 0 }
