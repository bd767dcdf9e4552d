package draw_test

import (
	"image"
	"image/color"
	"io/fs"
	"math/rand/v2"
	"os"
	"reflect"
	"sync"
	"testing"
	"testing/fstest"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/shaders"
	"github.com/onepass/onepass/target"
)

var (
	fuzzEffect, fuzzSampler, fuzzSurface = loadShaderOnce("colorize"), loadShaderOnce("extra"), loadShaderOnce("mesh_lift")
	fuzzRaw                              = sync.OnceValues(func() (*shaders.Shader, error) {
		return shaders.Load(os.DirFS("../target/testdata"), "flat.shader")
	})
	fuzzFiles = fstest.MapFS{"triangle.obj": {Data: []byte("v -1 -1 0\nv 1 -1 0\nv 0 1 0\nf 1 2 3\n")}}

	fuzzTargets = []target.Options{
		{Format: target.DepthOnly}, {Format: target.RGBA16F}, {Format: target.RGBA8SRGB, Mipmaps: true}, {SampleDepth: true},
		{MoreOutputs: []target.Format{target.RGBA16F}}, {Shape: target.Array, Layers: 2}, {Shape: target.Cube},
		{Shape: target.Volume, Layers: 2}, {Shape: target.Cube, Format: target.DepthOnly}, {Levels: 2}, {Samples: 1},
		{Keep: target.KeepNothing}, {Keep: target.KeepSamples | target.KeepDepth | target.KeepStencil}, {},
	}
)

// fuzzClosed is a closed device, with a frame and a canvas that it never ended.
var fuzzClosed = sync.OnceValues(func() ([]any, error) {
	d, err := draw.Open(draw.Options{Headless: true, Width: 8, Height: 8, Poison: true, Debug: true})
	if err != nil {
		return nil, err
	}
	f, err := d.Begin()
	if err != nil {
		return nil, err
	}
	return []any{d, d.Device, f, f.Raw(), f.Screen().Viewed(geom.Camera{}), d.Screen()}, d.Close()
})

type fuzzVertex struct {
	Position [3]float32
	Color    [4]float32
}

type foreignSource struct{}

func (foreignSource) Size() (int, int) { return 4, 4 }

func newAPIFuzzer(t *testing.T, seed uint64) *apiFuzzer {
	m := &apiFuzzer{Rand: rand.New(rand.NewPCG(seed, 0)), t: t, device: device(t), pools: map[reflect.Type][]reflect.Value{}}
	must := func(value any, err error) {
		t.Helper()
		gputest.Must(t, err)
		m.add(value)
	}
	closed, err := fuzzClosed()
	gputest.Must(t, err)
	m.add(closed...)
	m.add(m.device, m.device.Device, m.device.Screen(), new(draw.Font), new(draw.TextLayout), fuzzEffect(), fuzzSurface())
	must(fuzzRaw())
	for range 5 {
		made := gputest.NewTarget(t, 16, 16, chooseOneOf(m, fuzzTargets...))
		m.add(made, chooseOneOf(m, made, made.Slice(0, 0), made.Slice(0, 1), made.Slice(1, 0), made.Depth(), made.Output(1)))
	}
	for i := range 3 {
		img := newImage(t, gputest.GenerateImage(1+i*i*130, 8, gputest.MakeUniform(color.RGBA{90, 0, 0, 128})))
		mesh, err := draw.NewMesh(draw.MeshData{Positions: makeValueOf[[][3]float32](m)})
		must(mesh, err)
		model, err := draw.LoadModel(fuzzFiles, "triangle.obj")
		must(model, err)
		must(model.Data(), nil)
		must(target.NewBuffer(makeValueOf[[]fuzzVertex](m)))
		must(target.NewBuffer(makeValueOf[[]uint32](m)))
		path := new(draw.Path)
		path.Ellipse(20, 20, 15, float32(5+10*i))
		m.add(img, path)
		if i == 0 && m.IntN(2) == 0 {
			img.Release()
			mesh.Release()
			model.Release()
		}
	}
	released, err := shaders.Load(os.DirFS("testdata"), "colorize.shader")
	must(released, err)
	released.Release()
	return m
}

func (m *apiFuzzer) add(values ...any) {
	for _, value := range values {
		v := reflect.ValueOf(value)
		m.pools[v.Type()] = append(m.pools[v.Type()], v)
	}
}

// makeSpecialValue makes the values that reflection cannot, or returns nil.
func (m *apiFuzzer) makeSpecialValue(t reflect.Type) any {
	switch t {
	case reflect.TypeFor[draw.Color]():
		return chooseOneOf(m, draw.Color{}, red, draw.White, draw.RGBA(0, 90, 200, 100), draw.RGBA(0, 0, 0, 0))
	case reflect.TypeFor[color.Color]():
		return chooseOneOf[any](m, nil, red, color.RGBA{255, 255, 255, 1}, color.Gray16{9})
	case reflect.TypeFor[fs.FS]():
		return chooseOneOf[any](m, nil, fuzzFiles, os.DirFS("testdata"))
	case reflect.TypeFor[draw.Source]():
		return m.makeSource()
	case reflect.TypeFor[func(draw.Canvas)]():
		return chooseOneOf(m, m.fillGroup, m.fillGroup, m.fillGroup, nil)
	case reflect.TypeFor[func(*image.RGBA)]():
		return chooseOneOf(m, func(*image.RGBA) {}, nil)
	case reflect.TypeFor[func([][4]float32)]():
		return chooseOneOf(m, func([][4]float32) {}, nil)
	case reflect.TypeFor[image.Image]():
		return m.makeImage()
	case reflect.TypeFor[any]():
		_, uniforms := m.makeShading()
		return chooseOneOf[any](m, uniforms, uniforms, nil, 7, "gain", struct{}{}, (*struct{ Gain [4]float32 })(nil), struct{ Gain string }{})
	case reflect.TypeFor[target.Data]():
		return chooseOneOf(m, target.Data{}, target.Stream(makeValueOf[[]fuzzVertex](m)), target.Stream(makeValueOf[[]uint32](m)),
			target.Stream([]string{"a"}), target.Stream([]struct{}{{}}), makeValueOf[*target.Buffer](m).Data())
	case reflect.TypeFor[[16]float32]():
		matrix := geom.Translate(m.Float32(), 0, -m.Float32())
		for m.shouldBeInvalid() {
			matrix[m.IntN(16)] = float32(chooseOneOf(m, extremeFloats...))
		}
		return [16]float32(matrix)
	}
	return nil
}

func (m *apiFuzzer) fillGroup(c draw.Canvas) {
	c.FillCircle(64*m.Float32(), 64*m.Float32(), 9, red)
	m.live = append(m.live, c)
	for range m.IntN(4) {
		m.callMethod(chooseOneOf(m, reflect.ValueOf(c), reflect.ValueOf(c), reflect.ValueOf(m.device)))
	}
}

func (m *apiFuzzer) makeSource() any {
	if m.shouldBeInvalid() {
		itself := new(draw.Part)
		itself.Of = itself
		return chooseOneOf[any](m, nil, foreignSource{}, itself, (*draw.Part)(nil), draw.Part{})
	}
	switch m.IntN(3) {
	case 0:
		return makeValueOf[*draw.Image](m)
	case 1:
		return makeValueOf[*target.Target](m)
	}
	return makeValueOf[draw.Part](m)
}

func (m *apiFuzzer) makeImage() any {
	if !m.shouldBeInvalid() {
		return gputest.GenerateImage(1+m.IntN(8), 1+m.IntN(8), gputest.MakeUniform(gputest.Green))
	}
	return chooseOneOf[any](m, nil, (*image.RGBA)(nil), &image.NRGBA{}, image.White, image.NewGray(image.Rect(-3, -3, 2, 2)),
		image.Rect(0, 0, 20000, 1), image.Rectangle{Min: image.Pt(4, 4)}, image.NewPaletted(image.Rect(0, 0, 2, 2), color.Palette{red}))
}

// makeShading returns a shader with uniforms of the right type.
func (m *apiFuzzer) makeShading() (*shaders.Shader, any) {
	switch m.IntN(4) {
	case 0:
		return fuzzEffect(), makeValueOf[struct{ Gain [4]float32 }](m)
	case 1:
		return fuzzSampler(), makeValueOf[struct{ Extra *target.Target }](m)
	case 2:
		return fuzzSampler(), &struct{ Extra draw.Source }{makeValueOf[draw.Source](m)}
	}
	return fuzzSurface(), makeValueOf[struct {
		Heights *draw.Image
		Reach   float32
	}](m)
}

// makeRawDraw is usually valid, which a Draw that reflection fills rarely is.
func (m *apiFuzzer) makeRawDraw() target.Draw {
	d := makeValueOf[target.Draw](m)
	if !m.shouldBeInvalid() {
		d.Shader, _ = fuzzRaw()
		d.Uniforms, d.Vertices, d.Instances, d.Count = nil, target.Stream(makeValueOf[[]fuzzVertex](m)), target.Data{}, 0
	}
	m.log = append(m.log, "Frame.Draw")
	return d
}

// Random calls rarely reach every method of a zero value.
func TestEveryMethodOfAZeroValueIsSafe(t *testing.T) {
	m := newAPIFuzzer(t, 1)
	m.add(new(draw.Frame), new(target.Frame), draw.Canvas{})
	m.live = []draw.Canvas{{}}
	for _, zero := range append([]any{draw.Canvas{}, (*target.Device)(nil), (*draw.Frame)(nil), (*target.Frame)(nil)}, fuzzReceivers...) {
		v := reflect.ValueOf(zero)
		for i := range v.NumMethod() {
			name := v.Type().String() + "." + v.Type().Method(i).Name
			t.Run(name, func(*testing.T) { m.call(name, v.Method(i)) })
		}
	}
}
