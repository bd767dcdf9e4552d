package imagefile

import (
	"image"
	"io"
	"math/bits"
)

func readBMPSize(data []byte) (image.Point, error) {
	b, err := readBMP(data)
	switch {
	case err != nil:
		return image.Point{}, err
	case b.encoding == bmpPNG:
		return readPNGSize(b.pixels)
	case b.encoding == bmpJPEG:
		return readJPEGSize(b.pixels)
	}
	return b.size, nil
}

func decodeBMP(data []byte) (image.Image, error) {
	b, err := readBMP(data)
	switch {
	case err != nil:
		return nil, err
	case b.encoding == bmpPNG:
		return decodePNG(b.pixels)
	case b.encoding == bmpJPEG:
		return decodeJPEG(b.pixels)
	case b.encoding == bmpRuns:
		return b.decodeRuns()
	}
	img, _, err := b.decodeRows()
	return img, err
}

// rowBytes returns the stride of a stored row, including padding.
func (b *bitmap) rowBytes() int { return (b.size.X*b.depth + 31) / 32 * 4 }

// getRow returns the pixels of img for stored row n.
func (b *bitmap) getRow(img *image.NRGBA, n int) []byte {
	if !b.topDown {
		n = b.size.Y - 1 - n
	}
	return img.Pix[n*img.Stride:][:img.Stride]
}

func (b *bitmap) decodeRows() (_ *image.NRGBA, hasAlpha bool, _ error) {
	lastRowBytes := (b.size.X*b.depth + 7) / 8 // the last row's padding is optional
	if len(b.pixels) < (b.size.Y-1)*b.rowBytes()+lastRowBytes {
		return nil, false, io.ErrUnexpectedEOF
	}
	img := image.NewNRGBA(image.Rectangle{Max: b.size})
	var channels [4]bitField
	for i, mask := range b.masks {
		channels[i] = newBitField(mask)
	}
	for n := range b.size.Y {
		stored := b.pixels[n*b.rowBytes():]
		if b.depth <= 8 {
			b.lookUpRow(b.getRow(img, n), stored)
		} else {
			unpackRow(b.getRow(img, n), stored, b.depth/8, &channels)
		}
	}
	if b.depth <= 8 {
		return img, false, nil
	}
	// Many encoders write zero for an unused alpha channel.
	hasAlpha = hasNonZeroAlpha(img.Pix)
	if !hasAlpha {
		makeOpaque(img.Pix)
	}
	return img, hasAlpha, nil
}

func (b *bitmap) lookUpRow(row, stored []byte) {
	for x := range len(row) / 4 {
		*(*[4]byte)(row[4*x:]) = b.palette[readPackedIndex(stored, x, b.depth)]
	}
}

// readPackedIndex returns element n of an array of depth-bit values, most significant bits first.
func readPackedIndex(stored []byte, n, depth int) uint8 {
	bit := uint(n * depth)
	return stored[bit/8] << (bit % 8) >> uint(8-depth)
}

func unpackRow(row, stored []byte, pixelBytes int, channels *[4]bitField) {
	for ; len(row) >= 4; row = row[4:] {
		var pixel uint32
		for i, part := range stored[:pixelBytes] {
			pixel |= uint32(part) << (8 * i & 31)
		}
		stored = stored[pixelBytes:]
		setPixel(row, channels[0].extract(pixel), channels[1].extract(pixel), channels[2].extract(pixel), channels[3].extract(pixel))
	}
}

// A bitField extracts one channel from a pixel and scales it to 8 bits.
type bitField struct {
	mask   uint32
	shift  uint8
	levels [256]uint8
}

func newBitField(mask uint32) bitField {
	if mask == 0 {
		return bitField{}
	}
	f := bitField{mask: mask, shift: uint8(max(bits.TrailingZeros32(mask), bits.Len32(mask)-8))}
	highest := mask >> f.shift
	for level := range highest + 1 {
		f.levels[level] = unpremultiply(level, highest)
	}
	return f
}

func (f *bitField) extract(pixel uint32) uint8 { return f.levels[uint8(pixel&f.mask>>(f.shift&31))] }

func hasNonZeroAlpha(pix []byte) bool {
	for i := 3; i < len(pix); i += 4 {
		if pix[i] != 0 {
			return true
		}
	}
	return false
}

func makeOpaque(pix []byte) {
	for i := 3; i < len(pix); i += 4 {
		pix[i] = 255
	}
}
