// Package imagefile decodes image files, whose format it detects from their
// content, and converts any image.Image to tightly packed 8-bit pixels.
//
// Like a browser, it ignores errors in the parts of a file that contain no
// pixels. Unlike one, it rejects a file whose pixel data is truncated.
package imagefile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"io"
	"io/fs"
	"reflect"

	"github.com/onepass/onepass/internal/asset/readfile"
)

// Limits on the size that a file may declare.
const (
	MaxDimension = 16384
	MaxPixels    = 1 << 26
)

// maxFileBytes allows an uncompressed BMP of MaxPixels.
const maxFileBytes = 4*MaxPixels + 1<<20

var (
	bigEndian    = binary.BigEndian
	littleEndian = binary.LittleEndian
)

// A format contains the readers of one file format.
type format struct {
	name          string
	readSize      func(data []byte) (image.Point, error) // reads only the headers
	decode        func(data []byte) (image.Image, error)
	readMetadata  func(data []byte) metadata           // nil if the format has none
	readAnimation func(data []byte) (animation, error) // nil if the format has none
}

func detectFormat(data []byte) (format, error) {
	hasSignature := func(offset int, magic string) bool {
		return len(data) >= offset && bytes.HasPrefix(data[offset:], []byte(magic))
	}
	switch {
	case len(data) == 0:
		return format{}, errors.New("the file is empty")
	case hasSignature(0, "\x89PNG"):
		return format{"PNG", readPNGSize, decodePNG, readPNGMetadata, readPNGAnimation}, nil
	case hasSignature(0, "\xff\xd8"):
		return format{"JPEG", readJPEGSize, decodeJPEG, readJPEGMetadata, nil}, nil
	case hasSignature(0, "GIF8"):
		return format{"GIF", readGIFSize, decodeGIF, readGIFMetadata, readGIFAnimation}, nil
	case hasSignature(0, "BM"):
		return format{"BMP", readBMPSize, decodeBMP, readBMPMetadata, nil}, nil
	case hasSignature(0, "RIFF") && hasSignature(8, "WEBP"):
		return format{"WebP", readWebPSize, decodeWebP, readWebPMetadata, readWebPAnimation}, nil
	case isIcon(data):
		return format{"ICO", readIconSize, decodeIcon, readIconMetadata, nil}, nil
	case isTGA(data): // last, since it has no signature
		return format{"TGA", readTGASize, decodeTGA, nil, nil}, nil
	}
	return format{}, fmt.Errorf("not a PNG, JPEG, GIF, BMP, WebP, ICO or TGA image (it starts with %q)", data[:min(len(data), 12)])
}

// IsNil reports whether src is nil, or contains a nil pointer.
func IsNil(src image.Image) bool {
	v := reflect.ValueOf(src)
	return !v.IsValid() || v.Kind() == reflect.Pointer && v.IsNil()
}

// Bounds returns the bounds of a caller's image, or an error if it is nil, empty or
// exceeds the limits.
func Bounds(src image.Image) (image.Rectangle, error) {
	if IsNil(src) {
		return image.Rectangle{}, errors.New("the image is nil")
	}
	bounds := src.Bounds()
	return bounds, CheckSize(bounds.Dx(), bounds.Dy())
}

// CheckSize returns an error if an image of this size is empty or exceeds the limits.
func CheckSize(width, height int) error {
	switch {
	case width <= 0 || height <= 0:
		return fmt.Errorf("a size of %dx%d has no pixels", width, height)
	case width > MaxDimension || height > MaxDimension:
		return fmt.Errorf("a size of %dx%d exceeds the limit of %d per dimension", width, height, MaxDimension)
	case width*height > MaxPixels:
		return fmt.Errorf("a size of %dx%d exceeds the limit of %d pixels", width, height, MaxPixels)
	}
	return nil
}

// validateHeader detects the format, and checks the declared size against the limits.
func validateHeader(data []byte) (f format, size image.Point, err error) {
	f, err = detectFormat(data)
	if err != nil {
		return f, size, err
	}
	err = f.runDecoder(func() (err error) {
		size, err = f.readSize(data)
		return err
	})
	if err != nil {
		return f, size, err
	}
	if err := CheckSize(size.X, size.Y); err != nil {
		return f, size, fmt.Errorf("%s image: %w", f.name, err)
	}
	return f, size, nil
}

// CountPixels returns the number of pixels that Decode would produce. It reads only the headers.
func CountPixels(data []byte) (int, error) {
	_, size, err := validateHeader(data)
	if err != nil {
		return 0, err
	}
	return size.X * size.Y, nil
}

// Decode reads a PNG, JPEG, GIF, BMP, WebP, ICO or TGA image, converts it from its
// declared colour space to sRGB, and applies its Exif orientation. An animation gives
// its first frame on the full canvas, and an icon its largest image.
//
// A declared size over the limits is rejected before any pixel is decoded. The
// error names the cause; the caller adds the file name.
func Decode(data []byte) (image.Image, error) {
	img, _, err := decodeImage(data, true)
	return img, err
}

// DecodeData is Decode without the colour conversion, for images whose values are
// not colours or whose colour space is specified elsewhere, such as a model's textures.
func DecodeData(data []byte) (image.Image, error) {
	img, _, err := decodeImage(data, false)
	return img, err
}

func decodeImage(data []byte, convertColors bool) (img image.Image, isConverted bool, _ error) {
	f, _, err := validateHeader(data)
	if err != nil {
		return nil, false, err
	}
	err = f.runDecoder(func() (err error) {
		img, err = f.decode(data)
		if err != nil || f.readMetadata == nil {
			return err
		}
		m := f.readMetadata(data)
		if !convertColors {
			m.toSRGB = nil
		}
		img, isConverted = m.apply(img), m.toSRGB != nil
		return nil
	})
	if err != nil {
		return nil, false, err
	}
	return img, isConverted, nil
}

// runDecoder calls run, and converts its error or panic to an error that names the format.
func (f format) runDecoder(run func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("corrupt %s image: %v", f.name, cause)
		}
	}()
	switch err = run(); {
	case err == nil:
		return nil
	case errors.Is(err, io.EOF):
		return fmt.Errorf("truncated %s image: %w", f.name, io.ErrUnexpectedEOF)
	case errors.Is(err, io.ErrUnexpectedEOF):
		return fmt.Errorf("truncated %s image: %w", f.name, err)
	}
	return fmt.Errorf("corrupt or unsupported %s image: %w", f.name, err)
}

// Load reads a file for Decode. Its errors name the file.
func Load(fsys fs.FS, name string) (image.Image, error) { return loadFile(fsys, name, Decode) }

// LoadData reads a file for DecodeData. Its errors name the file.
func LoadData(fsys fs.FS, name string) (image.Image, error) { return loadFile(fsys, name, DecodeData) }

// LoadTexture is Load for an image that may be used as colour or as data. If the colours were
// converted, it also returns the file's contents, from which DecodeData gives the stored values.
func LoadTexture(fsys fs.FS, name string) (img image.Image, convertedFile []byte, err error) {
	img, err = loadFile(fsys, name, func(data []byte) (image.Image, error) {
		img, isConverted, err := decodeImage(data, true)
		if isConverted {
			convertedFile = data
		}
		return img, err
	})
	return img, convertedFile, err
}

func loadFile[T any](fsys fs.FS, name string, decode func(data []byte) (T, error)) (result T, _ error) {
	data, err := readfile.Read(fsys, name, maxFileBytes)
	if err == nil {
		result, err = decode(data)
	}
	if err != nil {
		return result, fmt.Errorf("%s: %w", name, err)
	}
	return result, nil
}
