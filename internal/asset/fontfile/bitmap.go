package fontfile

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/jpeg"
	"image/png"

	"github.com/go-text/typesetting/font"
)

// MaxGlyphDimension limits the width and height of a bitmap glyph, in pixels.
const MaxGlyphDimension = 1024

// DecodeBitmap decodes an embedded bitmap (CBDT, EBDT or sbix). It returns nil if the image is
// corrupt or its format is unsupported.
func DecodeBitmap(stored font.GlyphBitmap) (_ *image.RGBA, isColor bool) {
	decodeConfig, decode := png.DecodeConfig, png.Decode
	switch stored.Format {
	case font.BlackAndWhite:
		return decodeBits(stored, stored.Width), false
	case font.BlackAndWhiteByteAligned:
		return decodeBits(stored, (stored.Width+7)&^7), false
	case font.JPG:
		decodeConfig, decode = jpeg.DecodeConfig, jpeg.Decode
	}
	config, err := decodeConfig(bytes.NewReader(stored.Data))
	if err != nil || max(config.Width, config.Height) > MaxGlyphDimension {
		return nil, false
	}
	decoded, err := decode(bytes.NewReader(stored.Data))
	if err != nil {
		return nil, false
	}
	out := image.NewRGBA(decoded.Bounds())
	draw.Draw(out, out.Rect, decoded, image.Point{}, draw.Src)
	return out, true
}

func decodeBits(stored font.GlyphBitmap, bitsPerRow int) *image.RGBA {
	out := image.NewRGBA(image.Rect(0, 0, stored.Width, stored.Height))
	for y := range stored.Height {
		for x := range stored.Width {
			if bit := y*bitsPerRow + x; bit/8 < len(stored.Data) && stored.Data[bit/8]<<(bit%8) >= 0x80 {
				out.SetRGBA(x, y, color.RGBA{255, 255, 255, 255})
			}
		}
	}
	return out
}
