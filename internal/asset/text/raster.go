package text

import (
	"image"
	"math"
	"slices"

	"github.com/onepass/onepass/internal/asset/tess"
)

const (
	maxBitmapDimension = 8192
	maxBitmapPixels    = 2048 * 2048
)

// Bitmap is a rasterized glyph.
type Bitmap struct {
	Pix       []byte // premultiplied RGBA, tightly packed; white, to be tinted, unless Color is set
	W, H      int
	Left, Top int // the top left pixel relative to the glyph's origin, y down
	Color     bool
	// NeedsIntegerOrigin is set if the glyph's origin must be on an integer pixel. At any other offset the bitmap is empty.
	NeedsIntegerOrigin bool
}

// A rasterizer holds the buffers that Rasterize and Silhouette reuse.
type rasterizer struct {
	path        tess.Path
	tessellator tess.Tessellator
	coverage    image.Alpha
	pix         []byte
	// Only Silhouette uses these.
	scratch     image.Alpha
	dilatedRows []byte
	blurLines   [2][]float32
}

var identity = tess.Matrix{1, 0, 0, 0, 1, 0, 0, 0, 1}

// A box is a rectangle in pixels, relative to a glyph's origin.
type box struct{ left, top, right, bottom float64 }

// Rasterize draws a glyph of l with an em size of pixelSize, offset to the right by offsetX in [0, 1).
// The next call reuses Pix. W is 0 if the glyph is blank or corrupt, or if its area exceeds 2048×2048 pixels.
func (e *Engine) Rasterize(l *Layout, id GlyphID, pixelSize, offsetX float32) Bitmap {
	f := l.faceOf(id)
	if f == nil || !isPositive(pixelSize) || !(offsetX >= 0 && offsetX <= 1) {
		return Bitmap{}
	}
	if f.pixelsPerEm > 0 {
		return e.rasterizer.drawPixelGlyph(f, id, pixelSize, offsetX)
	}
	if segments, ok := e.Outline(l, id); ok {
		return e.rasterizer.fillOutline(segments, pixelSize, offsetX)
	}
	if f.file.IsColorGlyph(id.index()) {
		if colored := e.rasterizer.drawColorGlyph(f, id.index(), pixelSize, offsetX); colored.W > 0 {
			return colored
		}
		plain, _, _ := f.glyphData(id)
		return e.rasterizer.fillOutline(convertOutline(plain, float32(f.unit)), pixelSize, offsetX)
	}
	return e.rasterizer.drawBitmapGlyph(f, id, pixelSize, offsetX)
}

// allocateBitmap returns the smallest Bitmap that contains b. Its pixels are undefined.
func (c *rasterizer) allocateBitmap(b box) Bitmap {
	left, top := math.Floor(b.left), math.Floor(b.top)
	w, h := math.Ceil(b.right)-left, math.Ceil(b.bottom)-top
	if !(b.right > b.left && b.bottom > b.top && max(w, h) <= maxBitmapDimension && w*h <= maxBitmapPixels) {
		return Bitmap{}
	}
	c.pix = resizeSlice(c.pix, 4*int(w*h))
	return Bitmap{Pix: c.pix, W: int(w), H: int(h), Left: int(left), Top: int(top)}
}

func resizeSlice[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

// clearAlpha makes img a transparent image of area, reusing its memory.
func clearAlpha(img *image.Alpha, area image.Rectangle) {
	*img = image.Alpha{Pix: resizeSlice(img.Pix, area.Dx()*area.Dy()), Stride: area.Dx(), Rect: area}
	clear(img.Pix)
}

// expandToWhite converts coverage to premultiplied white.
func expandToWhite(pix, coverage []byte) {
	for i, a := range coverage {
		*(*[4]byte)(pix[4*i:]) = [4]byte{a, a, a, a}
	}
}

func (c *rasterizer) fillOutline(segments []Segment, size, offsetX float32) Bitmap {
	bounds := box{math.Inf(1), math.Inf(1), math.Inf(-1), math.Inf(-1)}
	for i := range segments {
		for _, p := range segments[i].getPoints() {
			x, y := float64(p[0]*size+offsetX), float64(p[1]*size)
			bounds = box{min(bounds.left, x), min(bounds.top, y), max(bounds.right, x), max(bounds.bottom, y)}
		}
	}
	out := c.allocateBitmap(bounds)
	if out.W == 0 {
		return out
	}
	c.setPath(segments, func(p [2]float32) [2]float32 {
		return [2]float32{p[0]*size + offsetX - float32(out.Left), p[1]*size - float32(out.Top)}
	})
	clearAlpha(&c.coverage, image.Rect(0, 0, out.W, out.H))
	c.fillPath(&c.coverage)
	expandToWhite(out.Pix, c.coverage.Pix)
	return out
}

// fillPath fills c.path into dst, which must be transparent.
func (c *rasterizer) fillPath(dst *image.Alpha) {
	// A sum of signed areas would count overlapping contours twice, and variable fonts have them.
	c.tessellator.Fill(&c.path, tess.NonZero, identity, dst.Rect, tess.TilesOnly).Draw(dst)
	c.tessellator.Shrink()
}

// setPath sets c.path to an outline that is transformed by toPixels.
func (c *rasterizer) setPath(segments []Segment, toPixels func([2]float32) [2]float32) {
	path := &c.path
	path.Reset()
	var current [2]float32
	for _, s := range segments {
		points := s.getPoints()
		for i, p := range points {
			points[i] = toPixels(p)
		}
		end := points[len(points)-1]
		switch s.Op {
		case MoveTo:
			path.MoveTo(end[0], end[1])
		case LineTo:
			path.LineTo(end[0], end[1])
		default:
			addCurve(path, current, points)
		}
		current = end
	}
}

// addCurve flattens a Bézier curve with a small tolerance, because long chords make small round glyphs thinner.
func addCurve(path *tess.Path, from [2]float32, rest [][2]float32) {
	const tolerance = 0.02 // pixels
	control := [4][2]float32{from}
	degree := copy(control[1:], rest)
	var bend float64
	for i := range degree - 1 {
		a, b, c := control[i], control[i+1], control[i+2]
		bend = max(bend, math.Hypot(float64(a[0]-2*b[0]+c[0]), float64(a[1]-2*b[1]+c[1])))
	}
	steps := int(math.Ceil(math.Sqrt(bend * float64(degree*(degree-1)) / (8 * tolerance))))
	for step := 1; step < steps; step++ {
		t, p := float32(step)/float32(steps), control
		for n := degree; n > 0; n-- {
			for i := range n {
				p[i] = [2]float32{p[i][0] + t*(p[i+1][0]-p[i][0]), p[i][1] + t*(p[i+1][1]-p[i][1])}
			}
		}
		path.LineTo(p[0][0], p[0][1])
	}
	path.LineTo(control[degree][0], control[degree][1])
}
