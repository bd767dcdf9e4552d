// Sprites shows parts of a sheet, flips, nine-slice, filters, wrapping, mipmaps
// and an image whose pixels change in each frame.
package main

import (
	"image"
	"image/color"
	"math"

	"github.com/onepass/onepass/draw"
	ex "github.com/onepass/onepass/examples/example"
)

func main() {
	sheet := ex.ParsePixelArt(map[byte]draw.Color{'g': ex.Gold, 'o': ex.Orange, 'n': ex.Night, 's': ex.Slate, 'm': ex.Mint, 'v': ex.Violet},
		"....gg......gg..mmmmmmms.vvvvvv.",
		"...ggng....ggng.mssssssmvvssssvv",
		"...gggoo...gggoomsmmmmsmvssssssv",
		"g..ggg..o..ggg..msmssmsmvssssssv",
		"ggggggg.googggg.msmsmmsmvssssssv",
		"goooggg.ggooggg.msmssssmvssssssv",
		".ggggg...ggggg..msmmmmmmvvssssvv",
		"..o.o......o....msssssss.vvvvvv.",
	)
	tile := func(i int) draw.Part { return draw.Part{Of: sheet, Rect: draw.Rect{X: float32(8 * i), W: 8, H: 8}} }
	rings := ex.GenerateImage(512, 512, func(x, y int) color.Color {
		return []draw.Color{ex.Night, ex.Mist}[((x-256)*(x-256)+(y-256)*(y-256))/900%2]
	})
	pixels := image.NewNRGBA(image.Rect(0, 0, 32, 32))
	plasma := ex.Must(draw.NewImage(pixels))
	square := draw.Rect{X: -48, Y: -48, W: 96, H: 96}

	ex.Run(draw.Options{Title: "sprites", Width: 720, Height: 480}, func(f *draw.Frame) error {
		screen, t := f.Screen(), f.Time()
		screen.Clear(ex.Night)
		cell := func(index int, label string) draw.Canvas {
			return ex.GetCell(screen, index, 4, 3, label).Filtered(draw.Nearest)
		}
		duck := tile(int(4*t) % 2)

		cell(0, "the sheet").Image(sheet, draw.Rect{X: -80, Y: -20, W: 160, H: 40})
		cell(1, "a Part").Image(duck, square)
		cell(2, "flipped and rotated").Rotated(0.3).Image(draw.Part{Of: duck, FlipX: true}, square)
		cell(3, "Linear").Filtered(draw.Linear).Rotated(0.3).Image(duck, square)

		width := float32(32 + 5*math.Sin(2*t))
		cell(4, "NineSlice").Scaled(4, 4).NineSlice(tile(3), draw.Rect{X: 3, Y: 3, W: 2, H: 2}, draw.Rect{X: -width / 2, Y: -10, W: width, H: 20})
		scrolling := draw.Part{Of: tile(2), Rect: draw.Rect{X: float32(4 * t), W: 32, H: 32}}
		cell(5, "Repeat").Wrapped(draw.Repeat).Image(scrolling, square)
		cell(6, "Mirror").Wrapped(draw.Mirror).Image(scrolling, square)

		for i := range 32 * 32 {
			x, y := float64(i%32), float64(i/32)
			wave := math.Sin(x/5+t) + math.Sin(y/4-t) + math.Sin(math.Hypot(x-16, y-16)/2-2*t)
			pixels.Set(i%32, i/32, ex.Violet.Lerp(ex.Gold, float32(wave/5+0.5)))
		}
		if err := plasma.Upload(pixels, 0, 0); err != nil {
			return err
		}
		cell(7, "Upload").Image(plasma, square)

		for i, name := range []string{"Linear", "Nearest", "Mipmapped"} {
			cell(8+i, "shrunk, "+name).Filtered(draw.Filter(i)).Image(rings, square)
		}
		flock := cell(11, "tinted")
		for i, col := range ex.Bright {
			flock.Tinted(col.Lerp(draw.White, 0.2)).Image(duck, draw.Rect{X: float32(i%3*48 - 68), Y: float32(i/3*48 - 44), W: 40, H: 40})
		}
		return nil
	})
}
