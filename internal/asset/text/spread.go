package text

import (
	"image"
	"math"

	"github.com/onepass/onepass/internal/asset/tess"
)

// Spread holds the parameters of a silhouette, which is a glyph's outline or shadow. Lengths are in pixels.
type Spread struct {
	Dilation float32
	Blur     float32 // twice the standard deviation, as in CSS
	// Square dilates by a square of integer radius, which preserves the corners of a pixel font.
	Square bool
}

const (
	// MaxStrokedSegments is the segment count above which stroking a glyph is too slow, and its bitmap is dilated instead.
	MaxStrokedSegments = 1024
	// maxDilationWork bounds the product of a silhouette's pixel count and its dilation radius.
	maxDilationWork = 1 << 28
)

// Silhouette is like Rasterize, but returns the glyph's alpha in white, dilated and then blurred.
// The result is empty if it would be too large.
func (e *Engine) Silhouette(l *Layout, id GlyphID, pixelSize, offsetX float32, s Spread) Bitmap {
	glyph := e.Rasterize(l, id, pixelSize, offsetX)
	if glyph.W == 0 || !(s.Dilation >= 0 && s.Blur >= 0 && s.Dilation+s.Blur <= maxBitmapDimension) {
		return Bitmap{}
	}
	blur := makeBoxBlur(float64(s.Blur) / 2)
	margin := int(math.Ceil(float64(s.Dilation))) + blur.getExtent()
	area := image.Rect(0, 0, glyph.W, glyph.H).Inset(-margin)
	if pixels := area.Dx() * area.Dy(); pixels > maxBitmapPixels || float32(pixels)*s.Dilation > maxDilationWork {
		return Bitmap{}
	}
	c := &e.rasterizer
	shape := &c.coverage
	clearAlpha(shape, area)
	for y := range glyph.H {
		row := shape.Pix[shape.PixOffset(0, y):]
		for x := range glyph.W {
			row[x] = glyph.Pix[4*(y*glyph.W+x)+3]
		}
	}
	segments, hasOutline := e.Outline(l, id)
	switch {
	case s.Dilation == 0:
	case s.Square || l.faceOf(id).isPixelArt:
		c.dilate(shape.Pix, area.Dx(), max(int(s.Dilation+0.5), 1), true)
	case hasOutline && len(segments) <= MaxStrokedSegments:
		c.addStroke(s.Dilation)
	default:
		c.dilateFractional(s.Dilation)
	}
	blur.apply(shape, &c.blurLines)
	c.pix = resizeSlice(c.pix, 4*len(shape.Pix))
	expandToWhite(c.pix, shape.Pix)
	return Bitmap{Pix: c.pix, W: area.Dx(), H: area.Dy(), Left: glyph.Left - margin, Top: glyph.Top - margin}
}

// addStroke dilates c.coverage by stroking c.path, which it was filled from.
func (c *rasterizer) addStroke(radius float32) {
	style := tess.Stroke{Width: 2 * radius, Join: tess.RoundJoin, Cap: tess.RoundCap, MiterLimit: 1}
	stroke, _ := c.tessellator.Stroke(&c.path, style, identity, c.coverage.Rect, tess.TilesOnly) // only dashes fail
	clearAlpha(&c.scratch, c.coverage.Rect)
	stroke.Draw(&c.scratch)
	c.tessellator.Shrink()
	// Half of a hairline lies outside the glyph. A wider stroke contains all of the glyph's coverage in an edge pixel.
	outside := min(max(1-radius, 0), 0.5)
	for i, a := range c.scratch.Pix {
		inside := c.coverage.Pix[i]
		c.coverage.Pix[i] = max(a, uint8(min(float32(inside)+outside*float32(a), 255)))
	}
}

// dilateFractional interpolates between dilations by the two nearest integer radii.
func (c *rasterizer) dilateFractional(radius float32) {
	shape, integerRadius := &c.coverage, int(radius)
	c.scratch.Pix = append(c.scratch.Pix[:0], shape.Pix...)
	c.dilate(shape.Pix, shape.Stride, integerRadius, false)
	if fraction := radius - float32(integerRadius); fraction > 0 {
		c.dilate(c.scratch.Pix, shape.Stride, integerRadius+1, false)
		for i, a := range c.scratch.Pix {
			shape.Pix[i] += uint8(fraction * float32(a-shape.Pix[i]))
		}
	}
}

// dilate sets each pixel to the maximum in a disc or a square around it.
// The image must have a transparent margin as wide as radius.
func (c *rasterizer) dilate(pix []byte, width, radius int, square bool) {
	c.dilatedRows = append(c.dilatedRows[:0], pix...)
	rows, rowRadius := c.dilatedRows, 0
	// From the top of the disc to its center the rows only get wider, so the horizontal dilation is incremental.
	for dy := radius; dy >= 0; dy-- {
		for rowRadius < radius && (square || (rowRadius+1)*(rowRadius+1)+dy*dy <= radius*(radius+1)) {
			var before byte
			for i, value := range rows[:len(rows)-1] {
				rows[i] = max(before, value, rows[i+1])
				before = value
			}
			rows[len(rows)-1] = max(before, rows[len(rows)-1])
			rowRadius++
		}
		for i, shift := 0, dy*width; i+shift < len(pix); i++ {
			pix[i] = max(pix[i], rows[i+shift])
			pix[i+shift] = max(pix[i+shift], rows[i])
		}
	}
}

// A boxBlur averages the pixels within radius, plus a fraction of the next pixel on each
// side. Three passes approximate a Gaussian, at a cost that is independent of the radius.
type boxBlur struct {
	radius   int
	fraction float32
}

const boxPasses = 3

func makeBoxBlur(deviation float64) boxBlur {
	variance := deviation * deviation / boxPasses
	r := math.Floor(math.Sqrt(12*variance+1)/2 - 0.5)
	fraction := (2*r + 1) * (3*variance - r*(r+1)) / (6 * ((r+1)*(r+1) - variance))
	return boxBlur{int(r), float32(fraction)}
}

func (b boxBlur) getExtent() int {
	if b == (boxBlur{}) {
		return 0
	}
	return boxPasses * (b.radius + 1)
}

func (b boxBlur) apply(img *image.Alpha, lines *[2][]float32) {
	if b.getExtent() == 0 {
		return
	}
	width, height := img.Rect.Dx(), img.Rect.Dy()
	for y := range height {
		b.blurLine(img.Pix[y*width:], 1, width, lines)
	}
	for x := range width {
		b.blurLine(img.Pix[x:], width, height, lines)
	}
}

func (b boxBlur) blurLine(pix []byte, step, count int, lines *[2][]float32) {
	pad := b.radius + 1
	for i := range lines {
		lines[i] = resizeSlice(lines[i], count+2*pad)
		clear(lines[i])
	}
	from, to := lines[0], lines[1]
	for i := range count {
		from[pad+i] = float32(pix[i*step])
	}
	weight := 1 / (float32(2*b.radius+1) + 2*b.fraction)
	for range boxPasses {
		var sum float32
		for _, v := range from[:pad+b.radius] {
			sum += v
		}
		for i := pad; i < pad+count; i++ {
			sum += from[i+b.radius] - from[i-pad]
			to[i] = weight * (sum + b.fraction*(from[i-pad]+from[i+pad]))
		}
		from, to = to, from
	}
	for i := range count {
		pix[i*step] = uint8(min(from[pad+i]+0.5, 255))
	}
}
