package blur

import (
	"image"

	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/render/paint"
)

// Image is a version of a target, positioned in a pixel coordinate system that all
// the images of one blur share.
type Image struct {
	Target resource.Target
	// Region binds the version of Target that holds the image.
	Region resource.Region
	// TexelSize is the downsampling factor, in pixels per texel. The texel grid is
	// anchored at pixel 0, 0, so it does not shimmer when the contents move.
	TexelSize image.Point
	// Origin is the grid position of the texture's first texel.
	Origin image.Point
	// Contents bounds the valid texels, on the grid. The rest counts as transparent.
	Contents image.Rectangle

	// tentFiltered is true after downsampling, which attenuates the viewport's edge texels.
	tentFiltered bool
}

// Capture returns the current contents of t as a full-resolution image.
func Capture(r *record.Recorder, t *resource.Target, origin image.Point, contents image.Rectangle) (Image, error) {
	source, err := r.Sample(t)
	return Image{Target: *t, Region: source.Region, TexelSize: image.Pt(1, 1), Origin: origin, Contents: contents}, err
}

// PixelBounds returns Contents in pixels.
func (img *Image) PixelBounds() image.Rectangle {
	r, size := img.Contents, img.TexelSize
	return image.Rect(r.Min.X*size.X, r.Min.Y*size.Y, r.Max.X*size.X, r.Max.Y*size.Y)
}

// Source returns the contents as a sprite source.
func (img *Image) Source() paint.Source {
	return paint.Source{Target: img.Target, IsPart: true, Rect: mathx.RectOf(img.Contents.Sub(img.Origin))}
}

// GetUVTransform returns the scale (xy) and offset (zw) that map 0 to 1 across a
// pixel rectangle to texture coordinates.
func (img *Image) GetUVTransform(pixels image.Rectangle) [4]float32 {
	uPerPixel := img.Region.TexelU / float32(img.TexelSize.X)
	vPerPixel := img.Region.TexelV / float32(img.TexelSize.Y)
	left := pixels.Min.X - img.Origin.X*img.TexelSize.X
	top := pixels.Min.Y - img.Origin.Y*img.TexelSize.Y
	return [4]float32{float32(pixels.Dx()) * uPerPixel, float32(pixels.Dy()) * vPerPixel, float32(left) * uPerPixel, float32(top) * vPerPixel}
}

// UVBounds returns the minimum (xy) and maximum (zw) texture coordinates of Contents.
func (img *Image) UVBounds() [4]float32 {
	t := img.GetUVTransform(img.PixelBounds())
	return [4]float32{t[2], t[3], t[2] + t[0], t[3] + t[1]}
}

// getCoveringTexels returns the grid texels that overlap a pixel rectangle.
func getCoveringTexels(pixels image.Rectangle, texelSize image.Point) image.Rectangle {
	return image.Rect(
		divideFloor(pixels.Min.X, texelSize.X), divideFloor(pixels.Min.Y, texelSize.Y),
		-divideFloor(-pixels.Max.X, texelSize.X), -divideFloor(-pixels.Max.Y, texelSize.Y),
	)
}

func divideFloor(dividend, divisor int) int {
	if dividend < 0 {
		dividend -= divisor - 1
	}
	return dividend / divisor
}
