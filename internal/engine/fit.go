package engine

import (
	"image"
	"math"
)

// Fit is the viewport: the mapping from logical units to screen pixels.
type Fit struct {
	// Design is the virtual resolution that is letterboxed in the window, or zero for
	// none.
	Design   image.Point
	PixelArt bool

	// Update sets the remaining fields.
	Area        image.Rectangle // the viewport, in pixels
	Scale       float32         // pixels per logical unit
	WindowScale float32         // what Scale would be without a Design
}

// HasDesign reports whether there is a Design.
func (f *Fit) HasDesign() bool { return f.Design.X != 0 }

// Update centers the Design in a screen of width by height pixels, at an integer
// offset.
func (f *Fit) Update(width, height int, windowScale float32) {
	f.Area, f.Scale, f.WindowScale = image.Rect(0, 0, width, height), windowScale, windowScale
	if !f.HasDesign() {
		return
	}
	designWidth, designHeight := float64(f.Design.X), float64(f.Design.Y)
	zoom := min(float64(width)/designWidth, float64(height)/designHeight)
	if f.PixelArt && zoom >= 1 {
		zoom = math.Floor(zoom)
	}
	size := image.Pt(max(int(designWidth*zoom+0.5), 1), max(int(designHeight*zoom+0.5), 1))
	origin := f.Area.Max.Sub(size).Div(2)
	f.Area, f.Scale = image.Rectangle{Min: origin, Max: origin.Add(size)}, float32(zoom)
}

// ToWindow returns the scale and then the offset that convert a position in the
// Design's units to the window's logical units.
func (f *Fit) ToWindow() (scale float32, offset [2]float32) {
	return f.Scale / f.WindowScale, [2]float32{float32(f.Area.Min.X) / f.WindowScale, float32(f.Area.Min.Y) / f.WindowScale}
}

// FromWindow returns the inverse of ToWindow.
func (f *Fit) FromWindow() (scale float32, offset [2]float32) {
	return f.WindowScale / f.Scale, [2]float32{float32(-f.Area.Min.X) / f.Scale, float32(-f.Area.Min.Y) / f.Scale}
}
