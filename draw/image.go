package draw

import (
	"errors"
	"fmt"
	"image"
	"io/fs"

	"github.com/onepass/onepass/internal/asset/imagefile"
	"github.com/onepass/onepass/internal/framegraph/resource"
)

// Image is a texture or sprite to draw from. Its methods are safe on any goroutine. It
// keeps its pixels in CPU memory, so any number of devices can use it.
//
// An image has at most 16384 pixels in each dimension, and 67,108,864 in total.
type Image struct {
	image       *resource.Image
	unconverted *unconvertedImage // nil unless LoadImage converted the colours
}

// NewImage copies any image.
//
// It fails if src is nil, empty or over the limits of an [Image].
func NewImage(src image.Image) (*Image, error) {
	inner, err := resource.NewImage(src)
	if err != nil {
		return nil, fmt.Errorf("draw.NewImage: %w", err)
	}
	return &Image{image: inner}, nil
}

// LoadImage reads a PNG, JPEG, GIF, BMP, WebP, ICO or TGA file, detecting the format
// from its content. It applies the Exif orientation, and converts the colours from the
// file's colour space (ICC profile) to sRGB. As a [Material]'s normal, occlusion or
// metallic-roughness map, the image has the file's unconverted values.
//
// Of an animation it reads the first frame; see [LoadAnimatedImage]. A file that
// declares a size over the limits of an [Image] is rejected before it is decoded.
func LoadImage(fsys fs.FS, name string) (*Image, error) {
	decoded, convertedFile, err := imagefile.LoadTexture(fsys, name)
	if err != nil {
		return nil, fmt.Errorf("draw.LoadImage: %w", err)
	}
	img, err := NewImage(decoded)
	if err == nil && convertedFile != nil {
		img.unconverted = &unconvertedImage{file: convertedFile}
	}
	return img, err
}

// Size returns the size in pixels.
func (img *Image) Size() (width, height int) {
	if !img.isValid() {
		return 0, 0
	}
	return img.image.Width, img.image.Height
}

// Upload replaces the rectangle of the image at (x, y) with a copy of src, which must
// fit. Draws that are already recorded keep the previous pixels. It allocates nothing
// for an [*image.NRGBA] or an [*image.RGBA].
func (img *Image) Upload(src image.Image, x, y int) error {
	if !img.isValid() {
		return errors.New("Image.Upload: the image is nil or zero; make one with draw.NewImage")
	}
	err := img.image.Upload(src, image.Pt(x, y))
	if unconverted := img.unconverted.load(); err == nil && unconverted != nil {
		err = unconverted.Upload(src, image.Pt(x, y))
	}
	if err != nil {
		return fmt.Errorf("Image.Upload: %w", err)
	}
	return nil
}

// Release frees the image. Draws already recorded are unaffected; later use is
// an error. Releasing twice does nothing.
func (img *Image) Release() {
	if img.isValid() {
		img.image.Release()
		img.unconverted.release()
	}
}

func (img *Image) isValid() bool { return img != nil && img.image != nil }
