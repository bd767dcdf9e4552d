package imagefile

import (
	"fmt"
	"image"
	"io"
)

// A bmpEncoding is the storage format of a bitmap's pixels.
type bmpEncoding uint8

const (
	bmpRows bmpEncoding = iota
	bmpRuns
	bmpPNG
	bmpJPEG
)

// The values of the header's compression field.
const (
	compressionNone           = 0
	compressionRLE8           = 1
	compressionRLE4           = 2
	compressionBitFields      = 3 // OS/2: Huffman 1D
	compressionJPEG           = 4 // OS/2: RLE24
	compressionPNG            = 5
	compressionAlphaBitFields = 6
)

// The length of a header identifies its version.
const (
	bmpFileHeaderBytes = 14
	coreHeaderBytes    = 12
	infoHeaderBytes    = 40
	alphaHeaderBytes   = 56 // the first version with an alpha mask
	maxHeaderBytes     = 124
)

// A bitmap is the image in a BMP or ICO file, before decoding.
type bitmap struct {
	size     image.Point
	topDown  bool
	depth    int // bits per pixel
	encoding bmpEncoding
	masks    [4]uint32    // red, green, blue and alpha, if depth >= 16
	palette  [256][4]byte // if depth <= 8
	pixels   []byte       // to the end of the file
}

func readBMP(data []byte) (*bitmap, error) {
	if len(data) < bmpFileHeaderBytes {
		return nil, io.ErrUnexpectedEOF
	}
	pixelsOffset := int64(littleEndian.Uint32(data[10:])) - bmpFileHeaderBytes
	return readBitmap(data[bmpFileHeaderBytes:], pixelsOffset)
}

// readBitmap parses data, which starts at the info header. If pixelsOffset is inside the header,
// the pixels follow the palette.
func readBitmap(data []byte, pixelsOffset int64) (*bitmap, error) {
	if len(data) < coreHeaderBytes {
		return nil, io.ErrUnexpectedEOF
	}
	length := int(int32(littleEndian.Uint32(data)))
	if length != coreHeaderBytes && (length < 16 || length > maxHeaderBytes) {
		return nil, fmt.Errorf("no version has a header of %d bytes", length)
	}
	if length > len(data) || pixelsOffset > int64(len(data)) {
		return nil, io.ErrUnexpectedEOF
	}
	header := normalizeHeader(data[:length])
	b := &bitmap{depth: int(littleEndian.Uint16(header[14:]))}
	b.size.X = int(int32(littleEndian.Uint32(header[4:])))
	b.size.Y = int(int32(littleEndian.Uint32(header[8:])))
	if b.size.Y < 0 {
		b.size.Y = -b.size.Y
		b.topDown = true
	}
	compression := littleEndian.Uint32(header[16:])
	if err := b.setEncoding(compression); err != nil {
		return nil, err
	}
	end := max(length, b.readMasks(data, length, compression))
	if end > len(data) {
		return nil, io.ErrUnexpectedEOF
	}
	entryBytes := 4
	if length == coreHeaderBytes {
		entryBytes = 3
	}
	if pixelsOffset < int64(end) {
		colors := b.paletteLength(littleEndian.Uint32(header[32:]))
		pixelsOffset = int64(min(end+colors*entryBytes, len(data)))
	}
	b.readPalette(data[end:pixelsOffset], entryBytes)
	b.pixels = data[pixelsOffset:]
	return b, nil
}

// normalizeHeader converts any header version to the BITMAPINFOHEADER layout, with zero for missing fields.
func normalizeHeader(stored []byte) []byte {
	header := make([]byte, infoHeaderBytes)
	if len(stored) != coreHeaderBytes {
		copy(header, stored)
		return header
	}
	copy(header[4:], stored[4:6])
	copy(header[8:], stored[6:8])
	copy(header[12:], stored[8:])
	return header
}

func (b *bitmap) setEncoding(compression uint32) error {
	depth := b.depth
	indexed := depth == 1 || depth == 2 || depth == 4 || depth == 8
	direct := depth == 16 || depth == 24 || depth == 32
	switch {
	case compression == compressionNone && (indexed || direct):
	case (compression == compressionBitFields || compression == compressionAlphaBitFields) && direct:
	case compression == compressionRLE8 && depth <= 8:
		b.encoding, b.depth = bmpRuns, 8 // some encoders write the palette's depth
	case compression == compressionRLE4 && depth <= 4:
		b.encoding, b.depth = bmpRuns, 4
	case compression == compressionJPEG && depth == 24:
		b.encoding = bmpRuns
	case compression == compressionJPEG:
		b.encoding = bmpJPEG
	case compression == compressionPNG:
		b.encoding = bmpPNG
	default:
		return fmt.Errorf("it has compression %d with %d bits per pixel", compression, depth)
	}
	return nil
}

// readMasks returns the end offset of the stored masks, which follow a short header.
func (b *bitmap) readMasks(data []byte, headerBytes int, compression uint32) (end int) {
	b.masks = [4]uint32{0xff0000, 0xff00, 0xff}
	if b.depth == 16 {
		b.masks = [4]uint32{0x7c00, 0x3e0, 0x1f}
	}
	const os2HeaderBytes = 64 // has other fields at the masks' offset
	hasAlphaMask := headerBytes >= alphaHeaderBytes && headerBytes != os2HeaderBytes
	stored := 0
	switch {
	case compression == compressionAlphaBitFields, compression == compressionBitFields && hasAlphaMask:
		stored = 4
	case compression == compressionBitFields:
		stored = 3
	case b.depth == 32 && hasAlphaMask:
		b.masks[3] = 0xff000000
	}
	if stored == 0 {
		return 0
	}
	end = infoHeaderBytes + 4*stored
	for i := 0; i < stored && end <= len(data); i++ {
		b.masks[i] = littleEndian.Uint32(data[infoHeaderBytes+4*i:])
	}
	return end
}

func (b *bitmap) paletteLength(declared uint32) int {
	if b.depth == 0 || b.depth > 8 {
		return 0
	}
	if declared == 0 || declared > 1<<b.depth {
		return 1 << b.depth
	}
	return int(declared)
}

// readPalette sets missing entries to black.
func (b *bitmap) readPalette(stored []byte, entryBytes int) {
	for i := range b.palette {
		b.palette[i][3] = 255
		if len(stored) >= entryBytes {
			b.palette[i] = fromBGR(stored)
			stored = stored[entryBytes:]
		}
	}
}

func fromBGR(stored []byte) [4]byte { return [4]byte{stored[2], stored[1], stored[0], 255} }
