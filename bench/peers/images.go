package main

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"os"
	"path/filepath"

	"github.com/onepass/onepass/bench/peers/internal/scene"
)

// difference summarizes the comparison of two images.
type difference struct {
	pixel float64 // the maximum in any channel of any pixel, from 0 to 255
	block float64 // the maximum between the means of blocks
	// percent is the sum of the differences, as a percentage of the sum of the
	// first image's differences from the background.
	percent float64
}

// A block is small enough that one missing item shows, and large enough to
// average away the differences between antialiasing methods.
const blockSize = 8

// The tolerances. At an antialiased edge, a single pixel can differ by any amount.
var (
	roundingOnly = difference{pixel: 4, block: 2, percent: 1}
	smoothEdges  = difference{pixel: 255, block: 16, percent: 6}
	glyphEdges   = difference{pixel: 255, block: 16, percent: 12}
	hardEdges    = difference{pixel: 255, block: 32, percent: 20} // MSAA or supersampling against other methods
	scaledGlyphs = difference{pixel: 255, block: 64, percent: 50} // outlines against a magnified raster
)

func (d difference) isWithin(limit difference) bool {
	return d.pixel <= limit.pixel && d.block <= limit.block && d.percent <= limit.percent
}

func absDifference(a, b int) int { return max(a-b, b-a) }

// compareImages requires equal sizes that are multiples of blockSize. If a is blank the percent is
// NaN or infinite, which is within no tolerance.
func compareImages(a, b *image.RGBA, background color.RGBA) difference {
	var worstPixel, worstBlock, total, contrast int
	for channel, blank := range []uint8{background.R, background.G, background.B} {
		blocks := make([]int, a.Rect.Dx()*a.Rect.Dy()/(blockSize*blockSize))
		for y := range a.Rect.Dy() {
			for x := range a.Rect.Dx() {
				offset := a.PixOffset(x, y) + channel
				va, vb := int(a.Pix[offset]), int(b.Pix[offset])
				worstPixel = max(worstPixel, absDifference(va, vb))
				total += absDifference(va, vb)
				contrast += absDifference(va, int(blank))
				blocks[y/blockSize*(a.Rect.Dx()/blockSize)+x/blockSize] += va - vb
			}
		}
		for _, sum := range blocks {
			worstBlock = max(worstBlock, sum, -sum)
		}
	}
	return difference{float64(worstPixel), float64(worstBlock) / (blockSize * blockSize), 100 * float64(total) / float64(contrast)}
}

// comparison is the difference of one program's image from the reference program's.
type comparison struct {
	entry
	reference        program
	found, tolerance difference
}

// compareCase compares each program's image with the first one.
func (b *bench) compareCase(c benchCase, s *scene.Scene) error {
	var referenceImage *image.RGBA
	var reference program
	for _, p := range c.programs {
		e := entry{c.name, p}
		if b.results[e] == nil {
			continue
		}
		img, err := b.loadImage(e.fileName())
		if err != nil {
			return err
		}
		if referenceImage == nil {
			referenceImage, reference = img, p
			if len(s.Items) > 0 && !compareImages(img, img, s.Background).isWithin(difference{}) {
				return fmt.Errorf("%s drew only the background of %s", p.title, c.name)
			}
			continue
		}
		found := compareImages(referenceImage, img, s.Background)
		if len(s.Items) == 0 {
			found.percent = 0 // its denominator is zero
		}
		b.comparisons = append(b.comparisons, comparison{e, reference, found, c.tolerance})
	}
	return nil
}

// loadImage reads a runner's raw image, and saves it as a PNG if -pictures is set.
func (b *bench) loadImage(name string) (*image.RGBA, error) {
	pixels, err := os.ReadFile(b.workPath(name))
	if err != nil {
		return nil, err
	}
	if len(pixels) != 4*scene.Width*scene.Height {
		return nil, fmt.Errorf("the image %s is not %dx%d", name, scene.Width, scene.Height)
	}
	img := &image.RGBA{Pix: pixels, Stride: 4 * scene.Width, Rect: image.Rect(0, 0, scene.Width, scene.Height)}
	if b.imageDirectory == "" {
		return img, nil
	}
	var file bytes.Buffer
	if err := png.Encode(&file, img); err != nil {
		return nil, err
	}
	if err := os.MkdirAll(b.imageDirectory, 0o755); err != nil {
		return nil, err
	}
	return img, os.WriteFile(filepath.Join(b.imageDirectory, name+".png"), file.Bytes(), 0o644)
}
