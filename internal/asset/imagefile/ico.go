package imagefile

import (
	"bytes"
	"cmp"
	"errors"
	"image"
	"io"
)

// isIcon reports whether data starts as an ICO or CUR file with at least one image. A
// true-colour TGA starts like a CUR file with none.
func isIcon(data []byte) bool {
	in := cursor{rest: data}
	reserved := in.readLittle(2)
	kind := in.readLittle(2)
	count := in.readLittle(2)
	return reserved == 0 && (kind == 1 || kind == 2) && count > 0
}

// findLargestIcon returns data from the start of its largest image. Ties go to the highest bit depth.
func findLargestIcon(data []byte) ([]byte, error) {
	in := cursor{rest: data}
	in.readBytes(2)
	isCursor := in.readLittle(2) == 2
	var bestArea, bestDepth, start int
	for range in.readLittle(2) {
		width := cmp.Or(in.readLittle(1), 256)
		height := cmp.Or(in.readLittle(1), 256)
		in.readBytes(4)
		depth := in.readLittle(2)
		if isCursor {
			depth = 0 // the field contains the hotspot
		}
		in.readBytes(4)
		offset := in.readLittle(4)
		if area := width * height; area > bestArea || area == bestArea && depth > bestDepth {
			bestArea, bestDepth, start = area, depth, offset
		}
	}
	if in.truncated || start < 0 || start >= len(data) {
		return nil, io.ErrUnexpectedEOF
	}
	return data[start:], nil
}

// readIcon returns either a PNG file or a bitmap.
func readIcon(data []byte) (png []byte, b *bitmap, err error) {
	img, err := findLargestIcon(data)
	if err != nil {
		return nil, nil, err
	}
	if bytes.HasPrefix(img, []byte(pngSignature)) {
		return img, nil, nil
	}
	b, err = readBitmap(img, 0)
	if err != nil {
		return nil, nil, err
	}
	if b.encoding != bmpRows {
		return nil, nil, errors.New("its bitmap is compressed")
	}
	b.size.Y /= 2 // the height includes the AND mask
	if b.depth == 32 && b.masks[0] == 0xff0000 {
		b.masks[3] = 0xff000000
	}
	return nil, b, nil
}

func readIconSize(data []byte) (image.Point, error) {
	png, b, err := readIcon(data)
	switch {
	case err != nil:
		return image.Point{}, err
	case png != nil:
		return readPNGSize(png)
	}
	return b.size, nil
}

func decodeIcon(data []byte) (image.Image, error) {
	png, b, err := readIcon(data)
	switch {
	case err != nil:
		return nil, err
	case png != nil:
		return decodePNG(png)
	}
	img, hasAlpha, err := b.decodeRows()
	if err != nil || hasAlpha {
		return img, err
	}
	mask := bitmap{size: b.size, depth: 1}
	in := cursor{rest: b.pixels}
	in.readBytes(b.size.Y * b.rowBytes())
	for n := range b.size.Y {
		stored, row := in.readBytes(mask.rowBytes()), b.getRow(img, n)
		for x := range min(b.size.X, 8*len(stored)) {
			if readPackedIndex(stored, x, 1) == 1 {
				row[4*x+3] = 0
			}
		}
	}
	return img, nil
}
