package imagefile

import (
	"bytes"
	"fmt"
	"image"
	"io"
	"slices"
)

const (
	tgaHeaderSize = 18

	tgaMapped    = 1
	tgaTrueColor = 2
	tgaGrey      = 3
)

type tgaHeader struct {
	idLength, mapType              int
	kind                           int
	runs                           bool
	mapStart, mapLength, mapDepth  int
	width, height, depth           int
	alphaBits                      int
	fromRight, fromTop, interlaced bool
}

func readTGAHeader(c *cursor) (h tgaHeader) {
	const runsFlag = 8
	h.idLength = c.readLittle(1)
	h.mapType = c.readLittle(1)
	imageType := c.readLittle(1)
	h.kind = imageType &^ runsFlag
	h.runs = imageType&runsFlag != 0
	h.mapStart = c.readLittle(2)
	h.mapLength = c.readLittle(2)
	h.mapDepth = c.readLittle(1)
	c.readBytes(4) // x and y origin
	h.width = c.readLittle(2)
	h.height = c.readLittle(2)
	h.depth = c.readLittle(1)
	descriptor := c.readLittle(1)
	h.alphaBits = descriptor & 15
	h.fromRight = descriptor&0x10 != 0
	h.fromTop = descriptor&0x20 != 0
	h.interlaced = descriptor&0xc0 != 0
	return h
}

// isTGA validates every header field, since the format has no signature. No text file passes:
// its second byte would be 0 or 1 and its third a control character.
func isTGA(data []byte) bool {
	h := readTGAHeader(&cursor{rest: data})
	isColor := func(depth int) bool { return depth == 15 || depth == 16 || depth == 24 || depth == 32 }
	if len(data) < tgaHeaderSize || h.mapType > 1 || h.width == 0 || h.height == 0 || h.interlaced || h.alphaBits > 8 {
		return false
	}
	switch h.kind {
	case tgaMapped:
		return h.mapType == 1 && isColor(h.mapDepth) && (h.depth == 8 || h.depth == 16)
	case tgaTrueColor:
		return isColor(h.depth)
	case tgaGrey:
		return h.depth == 8 || h.depth == 16
	}
	return false
}

func readTGASize(data []byte) (image.Point, error) {
	h := readTGAHeader(&cursor{rest: data})
	return image.Pt(h.width, h.height), nil
}

func decodeTGA(data []byte) (image.Image, error) {
	c := &cursor{rest: data}
	h := readTGAHeader(c)
	c.readBytes(h.idLength)
	palette := c.readBytes(h.mapType * h.mapLength * bitsToBytes(h.mapDepth))
	size := bitsToBytes(h.depth)
	stored, err := readTGAPixels(c, h.width*h.height, size, h.runs)
	if err != nil {
		return nil, err
	}
	out := image.NewNRGBA(image.Rect(0, 0, h.width, h.height))
	for y := range h.height {
		for x := range h.width {
			pixel, err := h.decodePixel(stored[(y*h.width+x)*size:][:size], palette)
			if err != nil {
				return nil, err
			}
			copy(out.Pix[out.PixOffset(h.mapPosition(x, y)):], pixel[:])
		}
	}
	return interpretTGAAlpha(out, data), nil
}

func bitsToBytes(bits int) int { return (bits + 7) / 8 }

func (h *tgaHeader) mapPosition(x, y int) (int, int) {
	if h.fromRight {
		x = h.width - 1 - x
	}
	if !h.fromTop {
		y = h.height - 1 - y
	}
	return x, y
}

// readTGAPixels returns at least count pixels. Runs may cross the ends of rows.
func readTGAPixels(c *cursor, count, size int, runs bool) (stored []byte, err error) {
	if !runs {
		stored = c.readBytes(count * size)
	}
	for len(stored) < count*size && !c.truncated {
		packet := int(c.readByte())
		length := packet&0x7f + 1
		if packet < 0x80 {
			stored = append(stored, c.readBytes(min(length*size, count*size-len(stored)))...)
			continue
		}
		pixel := c.readBytes(size)
		for range length {
			stored = append(stored, pixel...)
		}
	}
	if c.truncated {
		return nil, io.ErrUnexpectedEOF
	}
	return stored, nil
}

func (h *tgaHeader) decodePixel(stored, palette []byte) ([4]byte, error) {
	switch {
	case h.kind == tgaGrey && len(stored) == 1:
		return [4]byte{stored[0], stored[0], stored[0], 255}, nil
	case h.kind == tgaGrey:
		return [4]byte{stored[0], stored[0], stored[0], stored[1]}, nil
	case h.kind == tgaMapped:
		index := (&cursor{rest: stored}).readLittle(len(stored))
		if index < h.mapStart || index >= h.mapStart+h.mapLength {
			return [4]byte{}, fmt.Errorf("colour index %d is outside the palette of %d entries that starts at %d", index, h.mapLength, h.mapStart)
		}
		size := bitsToBytes(h.mapDepth)
		stored = palette[(index-h.mapStart)*size:][:size]
	}
	switch len(stored) {
	case 4:
		return [4]byte{stored[2], stored[1], stored[0], stored[3]}, nil
	case 3:
		return [4]byte{stored[2], stored[1], stored[0], 255}, nil
	}
	packed := int(littleEndian.Uint16(stored))
	widen := func(v int) byte { return byte((v&31*255 + 15) / 31) }
	pixel := [4]byte{widen(packed >> 10), widen(packed >> 5), widen(packed), 255}
	if h.alphaBits == 1 && packed>>15 == 0 {
		pixel[3] = 0
	}
	return pixel, nil
}

// interpretTGAAlpha applies the attributes type of the extension area. Without one, an alpha
// channel that is zero everywhere is unused.
func interpretTGAAlpha(img *image.NRGBA, data []byte) image.Image {
	const straight, premultiplied = 3, 4
	alphaType, stated := readTGAAlphaType(data)
	used := false
	for pixel := range slices.Chunk(img.Pix, 4) {
		used = used || pixel[3] != 0
	}
	switch {
	case alphaType == premultiplied:
		return (*image.RGBA)(img)
	case alphaType == straight || used && !stated:
		return img
	}
	for pixel := range slices.Chunk(img.Pix, 4) {
		pixel[3] = 255
	}
	return img
}

func readTGAAlphaType(data []byte) (alphaType byte, stated bool) {
	const footerSize, areaSize = 26, 495
	if len(data) < footerSize || !bytes.HasSuffix(data, []byte("TRUEVISION-XFILE.\x00")) {
		return 0, false
	}
	area := int64(littleEndian.Uint32(data[len(data)-footerSize:]))
	if area < tgaHeaderSize || area+areaSize > int64(len(data)) {
		return 0, false
	}
	return data[area+areaSize-1], true
}
