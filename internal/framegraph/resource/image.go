package resource

import (
	"errors"
	"fmt"
	"image"
	"sync"
	"weak"

	"github.com/onepass/onepass/internal/asset/imagefile"
)

// Image is pixels in CPU memory, which any number of devices can draw from.
type Image struct {
	Width, Height int
	copies        *Copies[*imageCopy]

	mu     sync.Mutex
	pixels *pixelBuffer // nil once released
	// backBuffer is the previous pixels, which copy-on-write reuses until they are collected.
	backBuffer weak.Pointer[pixelBuffer]
}

var errImageReleased = errors.New("the image has been released; make a new one")

// NewImage copies src.
func NewImage(src image.Image) (*Image, error) {
	bounds, err := imagefile.Bounds(src)
	if err != nil {
		return nil, err
	}
	img := &Image{Width: bounds.Dx(), Height: bounds.Dy(), pixels: newPixelBuffer(bounds.Dx(), bounds.Dy())}
	img.pixels.write(img.bounds(), src)
	img.copies = NewCopies[*imageCopy](img)
	return img, nil
}

func (img *Image) bounds() image.Rectangle { return image.Rect(0, 0, img.Width, img.Height) }

// Upload replaces part of the image with a copy of src, whose top left goes to position.
func (img *Image) Upload(src image.Image, position image.Point) error {
	bounds, err := imagefile.Bounds(src)
	if err != nil {
		return err
	}
	area := bounds.Sub(bounds.Min).Add(position)
	if area.Empty() || !area.In(img.bounds()) {
		return fmt.Errorf("the pixels at %v do not fit in the image's %v", area, img.bounds())
	}

	img.mu.Lock()
	defer img.mu.Unlock()
	if img.pixels == nil {
		return errImageReleased
	}
	if img.pixels.readers.Load() > 0 {
		img.swapBuffers(area != img.bounds())
	}
	img.pixels.write(area, src)
	for c := range img.copies.All {
		c.invalidate(area, img.bounds())
	}
	return nil
}

// swapBuffers leaves the current pixels to the pending writes that read them.
func (img *Image) swapBuffers(copyContents bool) {
	next := img.backBuffer.Value()
	if next == nil || next.readers.Load() > 0 {
		next = newPixelBuffer(img.Width, img.Height)
	}
	if copyContents {
		next.copyFrom(img.pixels)
	}
	img.pixels, img.backBuffer = next, weak.Make(img.pixels)
}

// Release frees the image, after any draws already recorded.
func (img *Image) Release() {
	img.mu.Lock()
	defer img.mu.Unlock()
	img.pixels = nil
	img.copies.Retire()
}
