package draw_test

import (
	"image/color"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/testutil/gputest"
)

// particle is one moving item of a benchmark scene.
type particle struct {
	x, y, angle float32
	tint        draw.Color
}

func newParticles(count int) []particle {
	random, particles := rand.New(rand.NewPCG(1, 2)), make([]particle, count)
	for i := range particles {
		tint := draw.RGB(uint8(random.Uint32()), uint8(random.Uint32()), uint8(random.Uint32()))
		particles[i] = particle{1860 * random.Float32(), 1020 * random.Float32(), 2 * math.Pi * random.Float32(), tint}
	}
	return particles
}

// drawNestedClips fills a small square inside each of depth nested elliptical clips.
func drawNestedClips(c draw.Canvas, path *draw.Path, depth int, phase float32) {
	for i := range depth {
		path.Reset()
		path.Ellipse(960+phase+float32(i%7), 540+float32(i%5), 300-float32(i)/10, 300-float32(i)/10)
		c = c.ClippedPath(path)
		c.FillRect(draw.Rect{X: 700, Y: 280, W: 200, H: 200}, draw.White)
	}
}

// BenchmarkMoving2D measures the CPU time to record and submit a 1920x1080 frame
// in which everything moves. The fake driver rasterises nothing.
func BenchmarkMoving2D(b *testing.B) {
	// Each 32x32 cell has a transparent margin, as most sprites do.
	cells := func(x, y int) color.RGBA {
		if min(x%32, y%32) < 2 || max(x%32, y%32) >= 30 {
			return color.RGBA{}
		}
		return color.RGBA{uint8(x), uint8(y), 90, 255}
	}
	sprite, err := draw.NewImage(gputest.GenerateImage(32, 32, cells))
	gputest.Must(b, err)
	sheet, err := draw.NewImage(gputest.GenerateImage(256, 256, cells))
	gputest.Must(b, err)
	particles := newParticles(100_000)
	var path draw.Path

	drawTiles := func(c draw.Canvas, phase float32) {
		for row := range 150 {
			for column := range 220 {
				cell := draw.Rect{X: float32((row + column) % 8 * 32), Y: float32(row * column % 8 * 32), W: 32, H: 32}
				c.Image(draw.Part{Of: sheet, Rect: cell}, draw.Rect{X: float32(8*column) + phase, Y: float32(8 * row), W: 8, H: 8})
			}
		}
	}
	for _, scene := range []struct {
		name   string
		record func(c draw.Canvas, phase float32)
	}{
		{"tiles", drawTiles},
		{"nearest_tiles", func(c draw.Canvas, phase float32) { drawTiles(c.Filtered(draw.Nearest), phase) }},
		{"rotated_sprites", func(c draw.Canvas, phase float32) {
			for i := range particles {
				p := &particles[i]
				c.Translated(p.x+phase, p.y).Rotated(p.angle+phase).Tinted(p.tint).Image(sprite, draw.Rect{X: -16, Y: -16, W: 32, H: 32})
			}
		}},
		{"moving_sprites", func(c draw.Canvas, phase float32) {
			for i := range particles {
				p := &particles[i]
				c.Tinted(p.tint).Image(sprite, draw.Rect{X: p.x + phase, Y: p.y, W: 32, H: 32})
			}
		}},
		{"rectangles", func(c draw.Canvas, phase float32) {
			for _, p := range particles[:20_000] {
				c.FillRect(draw.Rect{X: p.x + phase, Y: p.y, W: 32, H: 32}, p.tint)
			}
		}},
		{"circles", func(c draw.Canvas, phase float32) {
			for _, p := range particles[:20_000] {
				c.FillCircle(p.x+phase, p.y, 16, p.tint)
			}
		}},
		{"lines", func(c draw.Canvas, phase float32) {
			for _, p := range particles[:20_000] {
				c.StrokeLine(p.x+phase, p.y, p.x+10*p.angle, p.y+40, draw.Stroke{Width: 2}, p.tint)
			}
		}},
		{"gradients", func(c draw.Canvas, phase float32) {
			for _, p := range particles[:5000] {
				c.WithLinearGradient(p.x+phase, p.y, p.x+32, p.y+32, draw.Stop{Color: p.tint}, draw.Stop{Offset: 1, Color: draw.White}).
					FillRect(draw.Rect{X: p.x, Y: p.y, W: 32, H: 32}, draw.White)
			}
		}},
		{"scissors", func(c draw.Canvas, phase float32) {
			for _, p := range particles[:5000] {
				c.Clipped(draw.Rect{X: p.x + phase, Y: p.y, W: 24, H: 24}).Image(sprite, draw.Rect{X: p.x, Y: p.y, W: 32, H: 32})
			}
		}},
		{"flashes", func(c draw.Canvas, phase float32) {
			for _, p := range particles[:1000] {
				c.Flashed(draw.White, (p.angle+phase)/20).Image(sprite, draw.Rect{X: p.x, Y: p.y, W: 32, H: 32})
			}
		}},
		{"rotated_clips", func(c draw.Canvas, phase float32) {
			for _, p := range particles[:300] {
				c.Translated(p.x, p.y).Rotated(p.angle+phase).Clipped(draw.Rect{W: 64, H: 64}).Image(sprite, draw.Rect{X: -8, Y: -8, W: 80, H: 80})
			}
		}},
		{"30_nested_clips", func(c draw.Canvas, phase float32) { drawNestedClips(c, &path, 30, phase) }},
		{"300_nested_clips", func(c draw.Canvas, phase float32) { drawNestedClips(c, &path, 300, phase) }},
	} {
		b.Run(scene.name, func(b *testing.B) {
			d, _ := gputest.OpenFake(b, draw.Options{Width: 1920, Height: 1080})
			frameIndex := 0
			drawFrame := func() {
				f, err := d.Begin()
				gputest.Must(b, err)
				frameIndex++
				scene.record(f.Screen(), 0.37*float32(frameIndex%32))
				gputest.Must(b, f.End())
			}
			for range 8 {
				drawFrame() // grows the arenas
			}
			b.ReportAllocs()
			for b.Loop() {
				drawFrame()
			}
		})
	}
}
