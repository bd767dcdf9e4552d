package example

import (
	"image"
	"image/color"

	"github.com/onepass/onepass/draw"
)

// The examples' palette.
var (
	Night  = draw.RGB(24, 24, 40)
	Slate  = draw.RGB(58, 62, 88)
	Mist   = draw.RGB(196, 202, 222)
	Orange = draw.RGB(255, 140, 0)
	Coral  = draw.RGB(240, 84, 84)
	Gold   = draw.RGB(255, 206, 84)
	Mint   = draw.RGB(72, 207, 173)
	Sky    = draw.RGB(79, 164, 255)
	Violet = draw.RGB(172, 122, 255)

	// Bright lists the colours that stand out on Night.
	Bright = []draw.Color{Coral, Orange, Gold, Mint, Sky, Violet}
)

// GenerateImage makes an image from a function of position.
func GenerateImage(width, height int, colorAt func(x, y int) color.Color) *draw.Image {
	pixels := image.NewNRGBA(image.Rect(0, 0, width, height))
	for y := range height {
		for x := range width {
			pixels.Set(x, y, colorAt(x, y))
		}
	}
	return Must(draw.NewImage(pixels))
}

// ParsePixelArt makes an image from rows of letters. Letters that are not in the palette are transparent.
func ParsePixelArt(palette map[byte]draw.Color, rows ...string) *draw.Image {
	return GenerateImage(len(rows[0]), len(rows), func(x, y int) color.Color { return palette[rows[y][x]] })
}

// NewCheckerboard makes a checkerboard of cells by cells squares, each size pixels wide.
func NewCheckerboard(cells, size int, a, b draw.Color) *draw.Image {
	return GenerateImage(cells*size, cells*size, func(x, y int) color.Color {
		if (x/size+y/size)%2 == 0 {
			return a
		}
		return b
	})
}

// DrawCaption writes a small label centred on x.
func DrawCaption(c draw.Canvas, label string, x, y float32) {
	c.Text(label, x, y, draw.TextStyle{Size: 14, Color: Mist, Align: draw.AlignCenter})
}

// GetCell returns the canvas of one of a row-major grid's cells, with its origin
// at the center and a caption below.
func GetCell(c draw.Canvas, index, columns, rows int, label string) draw.Canvas {
	b := c.Bounds()
	w, h := b.W/float32(columns), b.H/float32(rows)
	c = c.Translated((float32(index%columns)+0.5)*w, (float32(index/columns)+0.5)*h-10)
	DrawCaption(c, label, 0, h/2-18)
	return c
}
