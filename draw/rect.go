package draw

import "github.com/onepass/onepass/internal/mathx"

// Rect is an axis-aligned rectangle: its top left corner, width and height.
type Rect struct{ X, Y, W, H float32 }

// Contains reports whether the point is inside. The right and bottom edges are
// outside.
func (r Rect) Contains(x, y float32) bool { return x >= r.X && x < r.X+r.W && y >= r.Y && y < r.Y+r.H }

// Overlaps reports whether the rectangles intersect in a nonzero area.
func (r Rect) Overlaps(s Rect) bool { return !mathx.Rect(r).Intersect(mathx.Rect(s)).IsEmpty() }

// Center returns the center point.
func (r Rect) Center() (x, y float32) { return r.X + r.W/2, r.Y + r.H/2 }

// Inset moves every edge inwards, or outwards for a negative distance.
func (r Rect) Inset(distance float32) Rect { return Rect(mathx.Rect(r).Inset(distance)) }
