package draw

import (
	"cmp"
	"fmt"
	"image"
	"math"

	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/render/batch2d"
)

// Bounds returns the canvas's rectangle before it was transformed: that of its target,
// its Region or its PixelArt resolution. X and Y are 0.
func (c Canvas) Bounds() Rect {
	if !c.isValid("Canvas.Bounds") {
		return Rect{}
	}
	s := c.style
	if s.width != 0 {
		return Rect{W: s.width, H: s.height}
	}
	width, height := s.target.Size()
	return Rect{W: float32(width) / s.scale, H: float32(height) / s.scale}
}

// Translated returns a canvas whose origin is at (x, y).
func (c Canvas) Translated(x, y float32) Canvas {
	if c.isRecording() {
		m := c.getTransform()
		tx, ty := m.Apply64(float64(x), float64(y))
		c.transform.index = c.device.addTransform(m.A, m.B, m.C, m.D, tx, ty)
	}
	return c
}

// Scaled returns a canvas that is scaled about its origin. A negative factor flips.
func (c Canvas) Scaled(x, y float32) Canvas {
	if c.isRecording() {
		m := c.getTransform()
		c.transform.index = c.device.addTransform(m.A*x, m.B*x, m.C*y, m.D*y, m.TX, m.TY)
	}
	return c
}

// Rotated returns a canvas that is rotated clockwise about its origin.
func (c Canvas) Rotated(radians float32) Canvas {
	sin, cos := mathx.Sincos(radians)
	if c.isRecording() {
		m := c.getTransform()
		c.transform.index = c.device.addTransform(m.A*cos+m.C*sin, m.B*cos+m.D*sin, m.C*cos-m.A*sin, m.D*cos-m.B*sin, m.TX, m.TY)
	}
	return c
}

// withPixelOffset returns a valid canvas whose draws are moved by offset pixels.
func (c Canvas) withPixelOffset(offset image.Point) Canvas {
	m := *c.getTransform()
	m.TX += float64(offset.X)
	m.TY += float64(offset.Y)
	return c.withTransform(m)
}

// Region returns a viewport, as for a split screen: a canvas that is clipped to r, whose
// origin is r's top left corner, and whose Bounds has r's size.
func (c Canvas) Region(r Rect) Canvas {
	c = c.clipped("Canvas.Region", r)
	if c.device != nil && !batch2d.Rect(r).IsEmpty() {
		s := c.cloneStyle()
		s.width, s.height = r.W, r.H
		c.narrowViewport(r)
	}
	return c.Translated(r.X, r.Y)
}

// PixelArt returns a canvas with a fixed resolution and the Nearest filter. It is
// centered on this one, and scaled by the greatest integer that fits, or shrunk if none
// does. Curves and text keep the target's resolution. To pixelate them too, draw them
// to a target of this size, and draw that here; see PixelArt in [Options].
func (c Canvas) PixelArt(width, height int) Canvas {
	const call = "Canvas.PixelArt"
	if !c.isValid(call) {
		return Canvas{}
	}
	if width < 1 || height < 1 {
		return c.fail(call, fmt.Errorf("the resolution is %dx%d; it must be at least 1x1", width, height))
	}
	w, h, bounds := float32(width), float32(height), c.Bounds()
	pixels := c.getTransform().MeanScale()
	if !mathx.IsFinite(pixels) || !c.getTransform().IsFinite() {
		return c.fail(call, c.getTransform().NotFiniteError())
	}
	if pixels == 0 {
		return c.Region(Rect{W: w, H: h})
	}
	zoom := min(bounds.W/w, bounds.H/h) * pixels
	if integerZoom := mathx.Floor(zoom + 1e-4); integerZoom >= 1 {
		zoom = integerZoom
	}
	x, y := mathx.Floor((bounds.W*pixels-w*zoom)/2+1e-3), mathx.Floor((bounds.H*pixels-h*zoom)/2+1e-3)
	return c.Translated(x/pixels, y/pixels).Scaled(zoom/pixels, zoom/pixels).Region(Rect{W: w, H: h}).Filtered(Nearest)
}

// Camera2D is a 2D camera: a view that pans, zooms and rotates.
type Camera2D struct {
	X, Y     float32 // the world position at the centre of the canvas
	Zoom     float32 // the default is 1
	Rotation float32 // rotates the camera clockwise, and so the world anticlockwise
	// Snap rounds to pixels the camera's offset, the edges of axis-aligned images and
	// FillRects, and the positions of rotated images, circles, rounded rectangles and text.
	// Tiles then do not shimmer as they scroll, and those draws are steady while they
	// are a constant, integer number of pixels from the camera's position.
	Snap bool
}

// Viewed2D returns a canvas in world coordinates, as the camera sees them.
func (c Canvas) Viewed2D(camera Camera2D) Canvas {
	if !c.isValid("Canvas.Viewed2D") {
		return Canvas{}
	}
	bounds, zoom := c.Bounds(), cmp.Or(camera.Zoom, 1)
	centered := c.Translated(bounds.W/2, bounds.H/2)
	c = centered.Scaled(zoom, zoom).Rotated(-camera.Rotation).Translated(-camera.X, -camera.Y)
	if !camera.Snap {
		return c
	}
	m, center := *c.getTransform(), centered.getTransform()
	m.SnapTranslation(center.TX, center.TY)
	c.cloneStyle().style2D.Rasterization.Snapped = true
	return c.withTransform(m)
}

// Visible returns the bounding box, in this canvas's coordinates, of everything that
// can be seen, for culling. It is unbounded on a plane in 3D.
func (c Canvas) Visible() Rect {
	if !c.isValid("Canvas.Visible") {
		return Rect{}
	}
	if c.style.style2D.Plane != nil {
		return Rect{-1e30, -1e30, 2e30, 2e30}
	}
	width, height := c.style.target.Size()
	pixels, inverse := c.style.style2D.Clip.GetVisibleBounds(image.Rect(0, 0, width, height)), c.getDrawState().ToPixels().Inverse()
	if pixels.Empty() || inverse == (batch2d.Homography{}) {
		return Rect{}
	}
	left, top, right, bottom := math.Inf(1), math.Inf(1), math.Inf(-1), math.Inf(-1)
	for _, vertex := range [...]image.Point{pixels.Min, {pixels.Max.X, pixels.Min.Y}, {pixels.Min.X, pixels.Max.Y}, pixels.Max} {
		x, y := inverse.Apply64(float64(vertex.X), float64(vertex.Y))
		left, right = min(left, x), max(right, x)
		top, bottom = min(top, y), max(bottom, y)
	}
	x, y := roundDown(left), roundDown(top)
	return Rect{x, y, -roundDown(-right) - x, -roundDown(-bottom) - y}
}

// roundDown returns the greatest float32 that does not exceed v by more than an epsilon.
// Far from the origin, the nearest float32 can be pixels away.
func roundDown(v float64) float32 {
	const epsilon = 1e-4
	rounded := float32(v)
	if float64(rounded) > v+epsilon {
		return math.Nextafter32(rounded, -math.MaxFloat32)
	}
	return rounded
}

// ToScreen converts a point of this canvas (world to screen) to the units of
// [Frame.Screen] or [Frame.On].
func (c Canvas) ToScreen(x, y float32) (float32, float32) {
	if !c.isValid("Canvas.ToScreen") {
		return 0, 0
	}
	x, y = c.getDrawState().ToPixels().Apply(x, y)
	origin := c.style.origin
	return (x + float32(origin.X)) / c.style.scale, (y + float32(origin.Y)) / c.style.scale
}

// FromScreen is the inverse of ToScreen (screen to world), as for mouse picking. It
// returns NaN if the transform is singular.
func (c Canvas) FromScreen(x, y float32) (float32, float32) {
	if !c.isValid("Canvas.FromScreen") {
		return 0, 0
	}
	origin := c.style.origin
	return c.getDrawState().ToPixels().Inverse().Apply(x*c.style.scale-float32(origin.X), y*c.style.scale-float32(origin.Y))
}
