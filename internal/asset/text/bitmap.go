package text

import (
	"image"
	"math"

	"github.com/onepass/onepass/internal/asset/fontfile"
)

func (c *rasterizer) drawBitmapGlyph(f *face, id GlyphID, size, offsetX float32) Bitmap {
	_, stored, extents := f.glyphData(id)
	unit := float32(f.unit)
	left, top := extents.XBearing*unit, -extents.YBearing*unit
	right, bottom := left+extents.Width*unit, top-extents.Height*unit
	if !isWithinExtent(left, top) || !isWithinExtent(right, bottom) {
		return Bitmap{}
	}
	destination := box{float64(left*size + offsetX), float64(top * size), float64(right*size + offsetX), float64(bottom * size)}
	source, isColor := fontfile.DecodeBitmap(stored)
	if source == nil || source.Rect.Empty() {
		return Bitmap{}
	}
	out := c.allocateBitmap(destination)
	if out.W > 0 {
		out.Color = isColor
		resample(out, destination, source, false)
	}
	return out
}

// resample scales source to destination with a box filter that is at least one source pixel
// wide: area averaging when minifying, and linear interpolation when magnifying. With isPixelArt
// the filter is one destination pixel wide at every scale, which replicates pixels at integer
// scales.
func resample(out Bitmap, destination box, source *image.RGBA, isPixelArt bool) {
	columns := computeKernels(out.W, destination.left-float64(out.Left), destination.right-destination.left, source.Rect.Dx(), isPixelArt)
	rows := computeKernels(out.H, destination.top-float64(out.Top), destination.bottom-destination.top, source.Rect.Dy(), isPixelArt)
	for y, row := range rows {
		for x, column := range columns {
			var sum [4]float32
			for j, rowWeight := range row.weights {
				pix := source.Pix[source.PixOffset(source.Rect.Min.X+column.first, source.Rect.Min.Y+row.first+j):]
				for i, columnWeight := range column.weights {
					for channel := range sum {
						sum[channel] += rowWeight * columnWeight * float32(pix[4*i+channel])
					}
				}
			}
			for channel, v := range sum {
				out.Pix[4*(y*out.W+x)+channel] = uint8(min(v+0.5, 255))
			}
		}
	}
}

// A kernel contains the weights of the source pixels, along one axis, for one destination pixel.
type kernel struct {
	first   int
	weights []float32
}

// computeKernels returns count kernels, for sourceCount pixels that span [start, start+length).
func computeKernels(count int, start, length float64, sourceCount int, isPixelArt bool) []kernel {
	scale := float64(sourceCount) / length
	width := max(scale, 1)
	if isPixelArt {
		width = scale
	}
	out := make([]kernel, count)
	for i := range out {
		from := (float64(i)+0.5-start)*scale - width/2
		low, high := max(from, 0), min(from+width, float64(sourceCount))
		if low >= high {
			continue
		}
		out[i].first = int(low)
		for at := math.Floor(low); at < high; at++ {
			out[i].weights = append(out[i].weights, float32((min(at+1, high)-max(at, low))/width))
		}
	}
	return out
}
