package target_test

import (
	"image"
	"image/color"
	"os"
	"sync"
	"testing"

	. "github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/shaders"
	"github.com/onepass/onepass/target"
)

//go:generate go run ../shaders/gen testdata

func TestMain(m *testing.M) { Main(m) }

func loadShaderOnce(name string) func() *shaders.Shader {
	return sync.OnceValue(func() *shaders.Shader {
		s, err := shaders.Load(os.DirFS("testdata"), name+".shader")
		if err != nil {
			panic(err)
		}
		return s
	})
}

var vertexColorShader = loadShaderOnce("flat")

type vertex struct {
	Position [3]float32
	Color    [4]uint8
}

// box is a draw of a rectangle in clip space, at a depth.
func box(left, top, right, bottom, depth float32, c color.RGBA) target.Draw {
	tint := [4]uint8{c.R, c.G, c.B, c.A}
	return target.Draw{
		Shader: vertexColorShader(),
		Vertices: target.Stream([]vertex{
			{[3]float32{left, top, depth}, tint}, {[3]float32{left, bottom, depth}, tint},
			{[3]float32{right, top, depth}, tint}, {[3]float32{right, bottom, depth}, tint},
		}),
		Indices: target.Stream([]uint32{0, 1, 2, 2, 1, 3}),
	}
}

func leftHalf(c color.RGBA) target.Draw { return box(-1, 1, 0, -1, 0, c) }

func headless(t testing.TB) *target.Device {
	return Open(t, target.DeviceOptions{Headless: true, Width: 16, Height: 16})
}

func frame(t testing.TB, d *target.Device, record func(f *target.Frame)) {
	t.Helper()
	f, err := d.Begin()
	Must(t, err)
	record(f)
	Must(t, f.End())
}

func read(t testing.TB, d *target.Device, from *target.Target) *image.RGBA {
	t.Helper()
	img, err := d.Read(from)
	Must(t, err)
	return img
}

// halves is an image with one colour left of x = split and another right of it.
func halves(split int, left, right color.RGBA) func(x, y int) color.RGBA {
	return func(x, _ int) color.RGBA {
		if x < split {
			return left
		}
		return right
	}
}
