package imagefile

import (
	"image"
	"io"
)

// A count of zero is followed by one of these escapes, or by the length of a literal run.
const (
	endOfRow = iota
	endOfBitmap
	moveBy
)

// decodeRuns decodes RLE4, RLE8 or RLE24. Skipped pixels are black, as in Chromium, and pixels
// past the end of a row are discarded.
func (b *bitmap) decodeRuns() (*image.NRGBA, error) {
	img := image.NewNRGBA(image.Rectangle{Max: b.size})
	makeOpaque(img.Pix)
	in := cursor{rest: b.pixels}
	var position image.Point
	for position.Y < b.size.Y {
		count := int(in.readByte())
		if in.truncated {
			if position.Y == b.size.Y-1 && position.X >= b.size.X {
				break // only the end-of-bitmap escape is missing
			}
			return nil, io.ErrUnexpectedEOF
		}
		period := max(8/b.depth, 1) // the period of the stored pattern, in pixels
		if count == 0 {
			count = int(in.readByte())
			period = count
			switch {
			case in.truncated:
				continue
			case count == endOfBitmap:
				return img, nil
			case count == endOfRow:
				position = image.Pt(0, position.Y+1)
				continue
			case count == moveBy:
				position.X += int(in.readByte())
				position.Y += int(in.readByte())
				continue
			}
		}
		stored := in.readBytes((period*b.depth + 7) / 8)
		if in.truncated {
			return nil, io.ErrUnexpectedEOF
		}
		if isLiteral := period > moveBy; isLiteral && len(stored)%2 == 1 {
			in.readByte() // padding
		}
		row := b.getRow(img, position.Y)
		for i := range min(count, b.size.X-position.X) {
			*(*[4]byte)(row[4*(position.X+i):]) = b.getRunPixel(stored, i%period)
		}
		position.X = min(position.X+count, b.size.X)
	}
	return img, nil
}

func (b *bitmap) getRunPixel(stored []byte, n int) [4]byte {
	if b.depth == 24 {
		return fromBGR(stored[3*n:])
	}
	return b.palette[readPackedIndex(stored, n, b.depth)]
}
