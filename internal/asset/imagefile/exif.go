package imagefile

import (
	"bytes"
	"encoding/binary"
	"image"
)

const exifPrefix = "Exif\x00\x00"

// exifTags contains the Exif values that affect display. Absent or malformed ones are zero.
type exifTags struct {
	orientation int
	isAdobeRGB  bool // cameras mark this colour space instead of embedding a profile
}

// parseExif reads a TIFF structure, with or without exifPrefix.
func parseExif(data []byte) (tags exifTags) {
	const orientationTag, exifDirectoryTag, colorSpaceTag, interopDirectoryTag, interopIndexTag = 0x0112, 0x8769, 0xa001, 0xa005, 1
	const sRGB = 1
	t := tiff{data: bytes.TrimPrefix(data, []byte(exifPrefix)), order: binary.BigEndian}
	if len(t.data) < 8 {
		return tags
	}
	if t.data[0] == 'I' {
		t.order = binary.LittleEndian
	}
	root := t.order.Uint32(t.data[4:])
	tags.orientation = int(t.findUint(root, orientationTag))
	if exif := t.findUint(root, exifDirectoryTag); t.findUint(exif, colorSpaceTag) != sRGB {
		index := t.findEntry(t.findUint(exif, interopDirectoryTag), interopIndexTag)
		tags.isAdobeRGB = index != nil && string(index[8:11]) == "R03"
	}
	return tags
}

type tiff struct {
	data  []byte
	order binary.ByteOrder
}

// findEntry returns the 12 bytes of a tag's entry in the directory (IFD) at offset, or nil.
func (t tiff) findEntry(offset uint32, tag uint16) []byte {
	const entryBytes = 12
	if offset == 0 || int64(offset)+2 > int64(len(t.data)) {
		return nil
	}
	entries := t.data[offset+2:]
	for i := range min(int(t.order.Uint16(t.data[offset:])), len(entries)/entryBytes) {
		if entry := entries[i*entryBytes:][:entryBytes]; t.order.Uint16(entry) == tag {
			return entry
		}
	}
	return nil
}

// findUint returns the value of an integer tag in the directory at offset, or 0.
func (t tiff) findUint(offset uint32, tag uint16) uint32 {
	const typeShort, typeLong, typeDirectory = 3, 4, 13
	entry := t.findEntry(offset, tag)
	if entry == nil {
		return 0
	}
	switch t.order.Uint16(entry[2:]) {
	case typeShort:
		return uint32(t.order.Uint16(entry[8:]))
	case typeLong, typeDirectory:
		return t.order.Uint32(entry[8:])
	}
	return 0
}

// applyOrientation rotates and mirrors img for display. It returns img itself unless orientation is from 2 to 8.
func applyOrientation(img image.Image, orientation int) image.Image {
	if orientation < 2 || orientation > 8 {
		return img
	}
	transform := [...]struct{ flipX, flipY, transpose bool }{
		2: {true, false, false}, 3: {true, true, false}, 4: {false, true, false},
		5: {false, false, true}, 6: {false, true, true}, 7: {true, true, true}, 8: {true, false, true},
	}[orientation]
	src := Straight(img)
	w, h := src.Rect.Dx(), src.Rect.Dy()
	bounds := src.Rect
	if transform.transpose {
		bounds = image.Rect(0, 0, h, w)
	}
	out := image.NewNRGBA(bounds)
	for y := range h {
		for x := range w {
			toX, toY := x, y
			if transform.flipX {
				toX = w - 1 - x
			}
			if transform.flipY {
				toY = h - 1 - y
			}
			if transform.transpose {
				toX, toY = toY, toX
			}
			*(*[4]byte)(out.Pix[out.PixOffset(toX, toY):]) = [4]byte(src.Pix[src.PixOffset(x, y):])
		}
	}
	return out
}
