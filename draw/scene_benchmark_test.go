package draw_test

import (
	"math"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/testutil/gputest"
)

// newRippleData returns a grid of size by size vertices, which ripple moves.
func newRippleData(size int) (data draw.MeshData) {
	for i := range size * size {
		data.Positions = append(data.Positions, xyz{float32(i%size - size/2), 0, float32(i/size - size/2)})
		if here, below := uint32(i), uint32(i+size); i%size < size-1 && i/size < size-1 {
			data.Indices = append(data.Indices, here, below, here+1, here+1, below, below+1)
		}
	}
	return data
}

func ripple(data *draw.MeshData, time float32) {
	for i := range data.Positions {
		data.Positions[i][1] = float32(i%7) * time
	}
}

// drawGrid calls drawOne at count positions that fill the view of BenchmarkScene3D.
func drawGrid(count int, time float32, drawOne func(position xyz, col draw.Color)) {
	size := int(math.Sqrt(float64(count))) + 1
	spacing := 100 / float32(size)
	for i := range count {
		drawOne(xyz{float32(i%size)*spacing - 50, time, float32(i/size)*spacing - 50}, draw.RGB(uint8(i), uint8(i>>8), 128))
	}
}

// BenchmarkScene3D measures the CPU time to record and submit moving content, on the fake driver.
func BenchmarkScene3D(b *testing.B) {
	data := newRippleData(100)
	rippling, character := newTestMesh(b, data), newTestModel(b, newTentacleData(50, 100, 50))
	torus, err := draw.NewTorus(0.3, 0.1)
	gputest.Must(b, err)
	white := newImage(b, newTexelImage(255, 255, 255, 255))
	cubes := func(c draw.Canvas, count int, time float32) {
		drawGrid(count, time, func(position xyz, col draw.Color) { c.Cube(position, xyz{0.2, 0.2, 0.2}, col) })
	}
	uploadMesh := func(c draw.Canvas, time float32) {
		ripple(&data, time)
		gputest.Must(b, rippling.Upload(data))
		c.Mesh(rippling, geom.Identity(), red)
	}
	for _, scene := range []struct {
		name   string
		record func(c draw.Canvas, time float32)
	}{
		{"100000 cubes", func(c draw.Canvas, time float32) { cubes(c, 100_000, time) }},
		{"10000 shadowed cubes", func(c draw.Canvas, time float32) { cubes(c.Lit(draw.Light{Shadows: true}), 10_000, time) }},
		{"10000 faded cubes", func(c draw.Canvas, time float32) { cubes(c.Tinted(draw.White.Faded(0.5)), 10_000, time) }},
		{"1000 faded tori", func(c draw.Canvas, time float32) {
			drawGrid(1000, time, func(position xyz, col draw.Color) { c.Mesh(torus, translation(position), col.Faded(0.5)) })
		}},
		{"10000 billboards", func(c draw.Canvas, time float32) {
			drawGrid(10_000, time, func(position xyz, _ draw.Color) { c.Billboard(white, position, [2]float32{1, 1}) })
		}},
		{"10000 lines", func(c draw.Canvas, time float32) {
			drawGrid(10_000, time, func(position xyz, col draw.Color) { c.Line3D(position, position.Add(xyz{1, 1, 0}), 1, col) })
		}},
		{"10000 wireframe cubes", func(c draw.Canvas, time float32) { cubes(c.Wireframe(1), 10_000, time) }},
		{"uploaded mesh", uploadMesh},
		{"uploaded wireframe", func(c draw.Canvas, time float32) { uploadMesh(c.Wireframe(1), time) }},
		{"10 posed wireframes", func(c draw.Canvas, time float32) {
			drawGrid(10, time, func(position xyz, _ draw.Color) {
				c.Wireframe(1).Posed(0, time).Model(character, translation(position))
			})
		}},
	} {
		b.Run(scene.name, func(b *testing.B) {
			d, _ := gputest.OpenFake(b, draw.Options{Headless: true, Width: 1920, Height: 1080})
			b.ReportAllocs()
			for i := 0; b.Loop(); i++ {
				frame(b, d, func(f *draw.Frame) {
					scene.record(f.Screen().Viewed(geom.Camera{Eye: xyz{0, 100, 100}}), float32(i%100)/100)
				})
			}
		})
	}
}
