package target_test

import (
	"image"
	"math"
	"os"
	"runtime"
	"testing"
	"unsafe"

	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/builtin"
	. "github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/shaders"
	"github.com/onepass/onepass/target"
)

func loadShader(t testing.TB, name string) *shaders.Shader {
	t.Helper()
	s, err := shaders.Load(os.DirFS("testdata"), name+".shader")
	Must(t, err)
	return s
}

func TestInvalidDrawsAreSkippedAndReported(t *testing.T) {
	d := headless(t)
	made := func(opts target.Options) *target.Target { return NewTarget(t, 8, 8, opts) }
	out, plain, cube := made(target.Options{}), made(target.Options{}), made(target.Options{Shape: target.Cube})
	released, foreign := made(target.Options{}), made(target.Options{})
	released.Release()
	other := headless(t)
	read(t, other, foreign)
	releasedBuffer, releasedShader := newBuffer(t, make([]vertex, 4)), loadShader(t, "flat")
	releasedBuffer.Release()
	releasedShader.Release()

	type invalidDraw struct {
		to     *target.Target
		draw   target.Draw
		phrase string
	}
	good := box(-1, 1, 1, -1, 0, Red)
	changed := func(phrase string, change func(*target.Draw)) invalidDraw {
		draw := good
		change(&draw)
		return invalidDraw{out, draw, phrase}
	}
	state := func(phrase string, s target.State) invalidDraw {
		return changed(phrase, func(d *target.Draw) { d.State = s })
	}
	vertices := func(phrase string, data target.Data) invalidDraw {
		return changed(phrase, func(d *target.Draw) { d.Vertices = data })
	}
	reading := func(phrase string, from *target.Target) invalidDraw {
		return invalidDraw{out, show(everywhere, from), phrase}
	}
	sampling := func(texture target.Texture) invalidDraw {
		m := reading("valid Filter and Wrap", plain)
		m.draw.Uniforms.(*sampleUniforms).Source = texture
		return m
	}
	filling := func(phrase string, uniforms any, count int) invalidDraw {
		return invalidDraw{out, target.Draw{Shader: fillShader(), Uniforms: uniforms, Count: count}, phrase}
	}
	for _, m := range []invalidDraw{
		{nil, good, "nil or zero"}, {new(target.Target), good, "nil or zero"}, {released, good, "released"},
		{foreign, good, "another device"}, {other.Screen(), good, "another device"},
		{cube, good, "Slice"}, {cube.Slice(0, 6), good, "outside"}, {cube.Slice(1, 0), good, "outside"},
		{plain.Slice(-1, 0), good, "outside"}, {plain.Slice(0, math.MinInt), good, "outside"},
		{plain.Output(0), good, "can only be read"}, {plain.Depth(), good, "can only be read"},
		{made(target.Options{Mipmaps: true}).Slice(1, 0), good, "rebuilt"},
		{made(target.Options{Format: target.DepthOnly}), good, "no depth test"},
		{made(target.Options{SampleDepth: true}), stencilled(good, target.Equal, 1, 0), "no stencil"},

		changed("nil or released", func(d *target.Draw) { d.Shader = nil }),
		changed("nil or released", func(d *target.Draw) { d.Shader = releasedShader }),
		changed("shader quad_flat", func(d *target.Draw) { d.Shader = (*shaders.Shader)(shader.NewShader(builtin.QuadFlat())) }),
		changed("Count is 7", func(d *target.Draw) { d.Count = 7 }),
		changed("-1 vertices", func(d *target.Draw) { d.Count = -1 }),
		changed("uint32", func(d *target.Draw) { d.Indices = target.Stream([]uint16{0, 1, 2}) }),
		changed("index 4", func(d *target.Draw) { d.Indices = target.Stream([]uint32{0, 1, 4}) }),
		changed("index 4294967295", func(d *target.Draw) { d.Indices = newBuffer(t, []uint32{0, math.MaxUint32, 1}).Data() }),
		changed("cannot be a vertex", func(d *target.Draw) { d.Instances = target.Stream([]float32{1}) }),

		vertices("has no field", target.Data{}), vertices("has no field", (*target.Buffer)(nil).Data()),
		vertices("released", releasedBuffer.Data()),
		vertices("input color", target.Stream(make([]struct{ Position [3]float32 }, 4))),
		vertices("is made of", target.Stream(make([]struct{ Position, Color [4]int32 }, 4))),
		vertices("no vertex format", target.Stream(make([]struct{ Position, Color [4]float64 }, 4))),
		vertices("not a matrix", target.Stream(make([]struct{ Position, Color [16]float32 }, 4))),
		vertices("cannot be a vertex", target.Stream(make([]struct{}, 4))),

		state("constants", target.State{Primitive: 5}), state("constants", target.State{Cull: 3}),
		state("constants", target.State{Blend: target.BlendDarken + 1}), state("constants", target.State{DepthTest: 8}),
		state("constants", target.State{Stencil: target.Stencil{Back: &target.StencilFace{Fail: 8}}}),
		state("constants", target.State{CustomBlend: &target.BlendState{Alpha: target.Equation{Op: 5}}}),
		state("NaN", target.State{SlopeBias: float32(math.NaN())}), state("gl_PointSize", target.State{Primitive: target.Points}),

		filling("shader fill", nil, 4), filling("nil pointer", (*fillUniforms)(nil), 4), filling("shader fill", 7, 4),
		filling("shader fill", struct{ Area, Depth, Colors float32 }{}, 4),
		filling("no Vertices", fillUniforms{}, 0), filling("vertices in all", fillUniforms{}, math.MaxInt),

		reading("nil or zero", nil), reading("released", released), reading("another device", foreign),
		reading("it samples a", cube), reading("outside", cube.Slice(0, -1)), reading("SampleDepth", plain.Depth()),
		reading("no such output", plain.Output(1)), reading("no such output", plain.Output(4)), reading("no such output", plain.Output(-1)),
		reading("depth has no mipmaps", made(target.Options{SampleDepth: true, Mipmaps: true}).Depth().Slice(1, 0)),
		sampling(target.Texture{Target: plain, Filter: 3}), sampling(target.Texture{Target: plain, Wrap: 3}),
	} {
		f, err := d.Begin()
		Must(t, err)
		f.Clear(out, value(Blue))
		f.Draw(m.to, m.draw)
		f.Draw(out, leftHalf(Green))
		f.Clear(nil)
		ExpectError(t, f.End(), "Frame.Draw: ", m.phrase)
		expectHalves(t, d, out, Green, Blue)
	}
	frame(t, d, func(f *target.Frame) { f.Draw(out, good) })
	expectImage(t, d, out, MakeUniform(Red))
}

func TestBadTargetsAndBuffers(t *testing.T) {
	for _, c := range []struct {
		width, height int
		opts          target.Options
		phrase        string
	}{
		{0, 1, target.Options{}, "width and height"}, {1, -1, target.Options{}, "width and height"}, {16385, 1, target.Options{}, "width and height"},
		{math.MaxInt, math.MaxInt, target.Options{}, "width and height"}, {2049, 1, target.Options{Shape: target.Volume}, "2048"},
		{16384, 16384, target.Options{Format: target.RGBA16F}, "1 GiB"}, {4, 8, target.Options{Shape: target.Cube}, "square"},
		{4, 64, target.Options{Levels: 4}, "allows 3"}, {4, 4, target.Options{Levels: -1}, "Levels"},
		{4, 4, target.Options{Samples: -1}, "Samples"}, {4, 4, target.Options{Samples: 4, SampleDepth: true}, "set Samples to 1"},
		{4, 4, target.Options{Format: 6}, "not a Format"}, {4, 4, target.Options{Shape: 4}, "not a Shape"},
		{4, 4, target.Options{MoreOutputs: make([]target.Format, 4)}, "limit is 3"},
		{4, 4, target.Options{MoreOutputs: []target.Format{target.DepthOnly}}, "DepthOnly"},
		{4, 4, target.Options{Format: target.DepthOnly, Mipmaps: true}, "DepthOnly"},
		{4, 4, target.Options{Layers: 2}, "Array or Volume"}, {4, 4, target.Options{Shape: target.Array, Layers: 2049}, "Layers"},
		{4, 4, target.Options{Mipmaps: true, Levels: 2}, "not both"}, {4, 4, target.Options{Shape: target.Volume, Mipmaps: true}, "one level"},
		{4, 4, target.Options{Keep: target.KeepNothing | target.KeepDepth}, "combined"}, {4, 4, target.Options{Keep: 16}, "not a Keep"},
		{4, 4, target.Options{Keep: target.KeepStencil, SampleDepth: true}, "no stencil"},
		{4, 4, target.Options{ClearDepth: new(float32(math.NaN()))}, "ClearDepth"},
	} {
		_, err := target.New(c.width, c.height, c.opts)
		ExpectError(t, err, "target.New", c.phrase)
	}
	_, err := target.Borrow(nil, 4, 4, target.Options{})
	if runtime.GOOS == "js" {
		ExpectError(t, err, "target.Borrow", "a browser has no SDL")
		return
	}
	ExpectError(t, err, "target.Borrow", "nil")
	_, err = target.Borrow(unsafe.Pointer(t), 4, 4, target.Options{Mipmaps: true})
	ExpectError(t, err, "target.Borrow", "persistent 2D")
	_, err = target.NewBuffer([]vertex{})
	ExpectError(t, err, "target.NewBuffer", "empty")
	_, err = target.NewBuffer([]string{"a"})
	ExpectError(t, err, "target.NewBuffer", "cannot be a vertex")

	pixels, subject := GenerateImage(2, 2, MakeUniform(Red)), NewTarget(t, 4, 4, target.Options{Levels: 2})
	for _, at := range []image.Point{{3, 0}, {0, -1}, {math.MaxInt, 0}, {0, math.MinInt}} {
		ExpectError(t, subject.Upload(pixels, at.X, at.Y), "Target.Upload", "do not fit")
	}
	ExpectError(t, subject.Slice(1, 0).Upload(pixels, 1, 0), "do not fit")
	ExpectError(t, subject.Upload(nil, 0, 0), "Target.Upload", "nil")
	ExpectError(t, NewTarget(t, 4, 4, target.Options{MoreOutputs: twoOutputs}).Upload(pixels, 0, 0), "one colour output")
	ExpectError(t, subject.Resize(1, 1), "Target.Resize", "allows 1")
	subject.Release()
	ExpectError(t, subject.Upload(pixels, 0, 0), "released")
	ExpectError(t, subject.Resize(8, 8), "released")
	var none *target.Target
	none.Slice(0, 0).Output(1).Depth().Release()
	ExpectError(t, none.Upload(pixels, 0, 0), "nil or zero")
	ExpectError(t, none.Resize(1, 1), "nil or zero")
}
