package imagefile

import (
	"bytes"
	"compress/flate"
	"compress/zlib"
	"errors"
	"fmt"
	"hash/crc32"
	"image"
	"image/png"
	"io"
	"iter"
)

const pngSignature = "\x89PNG\r\n\x1a\n"

// PNG colour types.
const (
	pngGrey      = 0
	pngRGB       = 2
	pngIndexed   = 3
	pngGreyAlpha = 4
	pngRGBA      = 6
)

type pngChunk struct {
	name    string
	body    []byte
	trailer []byte // the CRC; shorter if the file is truncated
}

func iteratePNGChunks(data []byte) iter.Seq[pngChunk] {
	return func(yield func(pngChunk) bool) {
		in := cursor{rest: data}
		in.readBytes(len(pngSignature))
		for len(in.rest) >= 8 {
			length := in.readBig(4)
			c := pngChunk{name: string(in.readBytes(4))}
			c.body = in.readBytes(length)
			c.trailer = in.readBytes(4)
			if c.name == "IEND" || !yield(c) {
				return
			}
		}
	}
}

func (c pngChunk) checksum() uint32 {
	return crc32.Update(crc32.ChecksumIEEE([]byte(c.name)), crc32.IEEETable, c.body)
}

func (c pngChunk) isCorrupt() bool {
	return len(c.trailer) == 4 && bigEndian.Uint32(c.trailer) != c.checksum()
}

func (c pngChunk) appendTo(file []byte) []byte {
	file = bigEndian.AppendUint32(file, uint32(len(c.body)))
	file = append(file, c.name...)
	file = append(file, c.body...)
	return bigEndian.AppendUint32(file, c.checksum())
}

type pngHeader struct {
	chunk      pngChunk
	size       image.Point
	depth      int
	colorType  uint8
	interlaced bool
}

func readPNGHeader(data []byte) (pngHeader, error) {
	if len(data) >= len(pngSignature) && !bytes.HasPrefix(data, []byte(pngSignature)) {
		return pngHeader{}, errors.New("its signature is altered, as by a transfer in text mode")
	}
	for c := range iteratePNGChunks(data) {
		if c.name == "CgBI" {
			return pngHeader{}, errors.New("it is in Apple's CgBI format: use the original file, not the one from an iOS app bundle")
		}
		if c.name != "IHDR" {
			continue
		}
		if len(c.trailer) < 4 {
			break
		}
		if len(c.body) != 13 || c.isCorrupt() {
			return pngHeader{}, errors.New("its IHDR chunk has the wrong length or checksum")
		}
		return pngHeader{
			chunk:      c,
			size:       image.Pt(int(bigEndian.Uint32(c.body)), int(bigEndian.Uint32(c.body[4:]))),
			depth:      int(c.body[8]),
			colorType:  c.body[9],
			interlaced: c.body[12] != 0,
		}, nil
	}
	return pngHeader{}, io.ErrUnexpectedEOF
}

func readPNGSize(data []byte) (image.Point, error) {
	header, err := readPNGHeader(data)
	return header.size, err
}

func decodePNG(data []byte) (image.Image, error) {
	img, err := png.Decode(bytes.NewReader(data))
	if err == nil {
		return img, nil
	}
	repaired, cause := repairPNG(data)
	switch {
	case cause == nil:
		return png.Decode(bytes.NewReader(repaired))
	case errors.Is(cause, io.ErrUnexpectedEOF):
		return nil, fmt.Errorf("not enough pixel data: %w", cause)
	}
	return nil, cause
}

// repairPNG rewrites a file with only the chunks that determine its pixels, in the
// order and form that image/png requires.
func repairPNG(data []byte) ([]byte, error) {
	header, err := readPNGHeader(data)
	if err != nil {
		return nil, err
	}
	var palette, transparency, packed []byte
	incompleteErr := io.ErrUnexpectedEOF // the error if the pixel data is incomplete
	for c := range iteratePNGChunks(data) {
		isPalette := c.name == "PLTE" && header.colorType == pngIndexed && palette == nil
		if (c.name == "IDAT" || isPalette) && c.isCorrupt() {
			incompleteErr = fmt.Errorf("its %s chunk has the wrong checksum", c.name)
			break
		}
		switch {
		case c.name == "IDAT":
			packed = append(packed, c.body...)
		case isPalette:
			palette = c.body[:3*min(len(c.body)/3, 1<<min(header.depth, 8))]
		case c.name == "tRNS" && packed == nil && transparency == nil && !c.isCorrupt() && header.allowsTransparency(c.body, palette):
			transparency = c.body
		}
	}
	rows, err := repackRows(packed, header.filteredBytes())
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return nil, incompleteErr
	}
	if err != nil {
		return nil, err
	}
	return encodePNGFile(header.chunk.body, palette, transparency, rows), nil
}

// encodePNGFile returns a file with the given chunk bodies, omitting empty ones.
func encodePNGFile(ihdr, plte, trns, idat []byte) []byte {
	file := []byte(pngSignature)
	for _, c := range []pngChunk{{name: "IHDR", body: ihdr}, {name: "PLTE", body: plte}, {name: "tRNS", body: trns}, {name: "IDAT", body: idat}} {
		if len(c.body) > 0 {
			file = c.appendTo(file)
		}
	}
	return pngChunk{name: "IEND"}.appendTo(file)
}

func (h pngHeader) allowsTransparency(body, palette []byte) bool {
	switch h.colorType {
	case pngGrey:
		return len(body) == 2
	case pngRGB:
		return len(body) == 6
	case pngIndexed:
		return palette != nil && len(body) <= 256
	}
	return false
}

// filteredBytes returns the length of the decompressed rows, including their filter bytes.
func (h pngHeader) filteredBytes() (total int64) {
	channels := 1
	switch h.colorType {
	case pngGreyAlpha:
		channels = 2
	case pngRGB:
		channels = 3
	case pngRGBA:
		channels = 4
	}
	type pass struct{ x, y, stepX, stepY int }
	passes := []pass{{0, 0, 1, 1}}
	if h.interlaced {
		passes = []pass{{0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8}, {2, 0, 4, 4}, {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}}
	}
	for _, p := range passes {
		columns := divideUp(h.size.X-p.x, p.stepX)
		rows := divideUp(h.size.Y-p.y, p.stepY)
		if columns > 0 {
			total += int64(rows) * int64(1+divideUp(columns*channels*min(h.depth, 16), 8))
		}
	}
	return total
}

func divideUp(a, b int) int { return (a + b - 1) / b }

// repackRows returns a valid zlib stream of the first length decompressed bytes of packed, ignoring the rest.
func repackRows(packed []byte, length int64) ([]byte, error) {
	in := cursor{rest: packed}
	in.readBytes(2) // the zlib header
	var out bytes.Buffer
	w, err := zlib.NewWriterLevel(&out, zlib.NoCompression)
	if err != nil {
		return nil, err
	}
	_, err = io.CopyN(w, flate.NewReader(bytes.NewReader(in.rest)), length)
	if err != nil {
		return nil, err
	}
	err = w.Close()
	return out.Bytes(), err
}
