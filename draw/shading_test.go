package draw_test

import (
	"image/color"
	"os"
	"testing"
	"testing/fstest"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/shaders"
	"github.com/onepass/onepass/target"
)

func TestShadedTakesEveryUniformType(t *testing.T) {
	// As mathgl declares them.
	type (
		vec2 [2]float32
		vec3 [3]float32
		mat3 [9]float32
	)
	type pointLight struct {
		At    vec3
		Power float32
		Size  struct{ W, H float32 }
	}
	type size = struct{ W, H float32 }
	uniforms := struct {
		F     float32
		V2    vec2
		V3    geom.Vec3
		I     int32
		V4    draw.Rect
		IV    [3]int32
		U     uint32
		Pair  [2]uint32 `glsl:"uv2"`
		M2    [4]float32
		M3    mat3
		M4    geom.Mat4
		M23   [6]float32
		List  [3]float32
		Lamps [2]pointLight
		Paint draw.Color
		Inks  [2]draw.Color
		B     bool
		BV    [2]bool
	}{
		1, vec2{2, 3}, geom.Vec3{4, 5, 6}, -7, rect(8, 9, 10, 11), [3]int32{12, 13, 14}, 15, [2]uint32{16, 17},
		[4]float32{18, 19, 20, 21}, mat3{22, 23, 24, 25, 26, 27, 28, 29, 30},
		geom.Mat4{31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 44, 45, 46}, [6]float32{47, 48, 49, 50, 51, 52},
		[3]float32{53, 54, 55}, [2]pointLight{{vec3{56, 57, 58}, 59, size{60, 61}}, {vec3{62, 63, 64}, 65, size{66, 67}}},
		draw.RGBA(68, 69, 70, 71), [2]draw.Color{draw.RGB(72, 73, 74), draw.RGBA(75, 76, 77, 9)}, true, [2]bool{false, true},
	}
	actual := render(t, 77, 1, 1, func(c draw.Canvas) { c.Shaded(loadShaderOnce("effect_types")(), uniforms).FillRect(c.Bounds(), red) })
	gputest.ExpectImage(t, actual, 0, func(x, _ int) color.RGBA { return color.RGBA{uint8(x + 1), 255, 255, 255} })
}

func TestShadedCopiesUniformsAtTheCall(t *testing.T) {
	actual := render(t, 40, 1, 1, func(c draw.Canvas) {
		var canvases []draw.Canvas
		var u gainUniforms
		for x := range 40 {
			u.Gain = [4]float32{float32(x) / 255, 0, 0, 1}
			canvases = append(canvases, c.Shaded(gainEffect(), &u))
		}
		u.Gain[1] = 1
		for x, c := range canvases {
			c.FillRect(rect(float32(x), 0, 1, 1), draw.White)
		}
	})
	gputest.ExpectImage(t, actual, 0, func(x, _ int) color.RGBA { return color.RGBA{uint8(x), 0, 0, 255} })
}

func TestShadedBatchesEqualUniforms(t *testing.T) {
	d, img := device(t), newSolidImage(t, 2, gputest.White)
	a, b := gputest.NewTarget(t, 32, 32, target.Options{}), gputest.NewTarget(t, 32, 32, target.Options{})
	frame(t, d, func(f *draw.Frame) {
		for i := range 10 {
			withGain(f.On(a), 1, 0, 0).Image(img, rect(float32(i), 0, 1, 1))
			f.On(b).Shaded(lookupEffect(), lookupUniforms{img}).FillCircle(float32(i), 8, 4, red)
			withGain(f.On(a), 1, 0, 0).Text("a", 0, 4, draw.TextStyle{})
		}
	})
	if r := d.Report(); r.DrawCalls() != 2 {
		t.Errorf("expected one call for each target:\n%v", r)
	}
}

func TestShadedReadsTexturesAtEachDraw(t *testing.T) {
	atBothCounts(t, func(t *testing.T, samples int) {
		d, img := device(t), newSolidImage(t, 2, gputest.Red)
		to, extra := gputest.NewTarget(t, 7, 1, target.Options{Samples: samples}), gputest.NewTarget(t, 2, 2, target.Options{Samples: samples})
		frame(t, d, func(f *draw.Frame) {
			fromTarget, fromImage := f.On(to).Shaded(lookupEffect(), lookupUniforms{extra}), f.On(to).Shaded(lookupEffect(), lookupUniforms{img})
			f.On(extra).FillRect(rect(0, 0, 1, 2), red)
			f.On(extra).FillRect(rect(1, 0, 1, 2), red)
			fromTarget.FillRect(rect(0, 0, 1, 1), red)
			f.On(extra).Clear(green)
			fromTarget.FillRect(rect(1, 0, 1, 1), red)
			gputest.Must(t, extra.Resize(4, 4))
			fromTarget.FillRect(rect(2, 0, 1, 1), red)
			f.On(extra).Clear(blue)
			fromTarget.FillRect(rect(3, 0, 1, 1), red)
			gputest.Must(t, extra.Upload(gputest.GenerateImage(4, 4, gputest.MakeUniform(gputest.White)), 0, 0))
			fromTarget.FillRect(rect(4, 0, 1, 1), red)
			extra.Release()
			fromImage.FillRect(rect(5, 0, 1, 1), red)
			gputest.Must(t, img.Upload(gputest.GenerateImage(2, 2, gputest.MakeUniform(gputest.Green)), 0, 0))
			fromImage.FillRect(rect(6, 0, 1, 1), red)
			img.Release()
		})
		gputest.ExpectImage(t, read(t, d, to), 0, func(x, _ int) color.RGBA {
			return []color.RGBA{gputest.Red, gputest.Green, gputest.Transparent, gputest.Blue, gputest.White, gputest.Red, gputest.Green}[x]
		})
	})
}

func TestShadedTextureOrdersThePasses(t *testing.T) {
	d := device(t)
	to, extra := gputest.NewTarget(t, 4, 4, target.Options{Name: "to"}), gputest.NewTarget(t, 2, 2, target.Options{Name: "extra", Keep: target.KeepNothing})
	frame(t, d, func(f *draw.Frame) {
		f.On(to).FillCircle(2, 2, 1, blue)
		f.On(extra).Image(newImage(t, gputest.GenerateImage(2, 2, quadrants(2))), rect(0, 0, 2, 2))
		f.On(to).Filtered(draw.Nearest).Shaded(lookupEffect(), lookupUniforms{extra}).FillRect(rect(0, 0, 4, 4), red)
	})
	var order string
	for _, pass := range d.Report().Passes {
		if pass.Width <= 4 {
			order += pass.Target + " "
		}
	}
	if order != "extra to " {
		t.Errorf("the passes ran in the order %q", order)
	}
	gputest.ExpectImage(t, read(t, d, to), 0, quadrants(4))
}

func TestShadedReadsASnapshotOfItsOwnTarget(t *testing.T) {
	atBothCounts(t, func(t *testing.T, samples int) {
		d, to := device(t), gputest.NewTarget(t, 4, 4, target.Options{Samples: samples})
		frame(t, d, func(f *draw.Frame) {
			c := f.On(to)
			c.Image(newImage(t, gputest.GenerateImage(4, 4, quadrants(4))), c.Bounds())
			mirrored := c.Translated(4, 0).Scaled(-1, 1).Shaded(lookupEffect(), lookupUniforms{to})
			mirrored.FillRect(c.Bounds(), red)
			// This mirrors it back, flips it vertically and scales it into the lower half.
			mirrored.Translated(0, 4).Scaled(1, -0.5).FillRect(c.Bounds(), red)
		})
		gputest.ExpectImage(t, read(t, d, to), 0, func(x, y int) color.RGBA {
			if y < 2 {
				return quadrants(4)(3-x, y)
			}
			return quadrants(4)(x, 6-2*y)
		})
	})
}

func TestShadedTextTakesOneSnapshot(t *testing.T) {
	d, to := device(t), gputest.NewTarget(t, 64, 20, target.Options{Samples: 1})
	frame(t, d, func(f *draw.Frame) {
		f.On(to).Clear(red)
		f.On(to).Shaded(lookupEffect(), lookupUniforms{to}).Text("abcdef", 0, 0, draw.TextStyle{})
	})
	if r := d.Report(); len(r.Copies) != 1 {
		t.Errorf("expected one copy:\n%v", r)
	}
}

func TestShadedSamplesArraysAndVolumes(t *testing.T) {
	layers := gputest.NewTarget(t, 2, 2, target.Options{Shape: target.Array, Layers: 2, Samples: 1})
	volume := gputest.NewTarget(t, 2, 2, target.Options{Shape: target.Volume, Layers: 2, Samples: 1})
	d, to := device(t), gputest.NewTarget(t, 2, 1, target.Options{Samples: 1})
	frame(t, d, func(f *draw.Frame) {
		f.On(layers.Slice(0, 0)).Clear(blue)
		f.On(layers.Slice(0, 1)).Clear(red)
		f.On(volume.Slice(0, 1)).Clear(green)
		f.On(to).Shaded(loadShaderOnce("effect_layers")(), struct{ Layers, Volume *target.Target }{layers, volume}).FillRect(rect(0, 0, 1, 1), red)
		f.On(to).Shaded(lookupEffect(), lookupUniforms{layers.Slice(0, 0)}).FillRect(rect(1, 0, 1, 1), red)
	})
	gputest.ExpectImage(t, read(t, d, to), 0, func(x, _ int) color.RGBA { return []color.RGBA{{255, 255, 0, 255}, gputest.Blue}[x] })
}

func TestShadedUsageErrors(t *testing.T) {
	released, err := shaders.Load(os.DirFS("testdata"), "colorize.shader")
	gputest.Must(t, err)
	released.Release()
	raw, err := shaders.Load(os.DirFS("../shaders/testdata"), "lit.shader")
	gputest.Must(t, err)
	img, releasedImage := newSolidImage(t, 1, gputest.Red), newSolidImage(t, 1, gputest.Red)
	target2D, cube, releasedTarget := gputest.NewTarget(t, 2, 2, target.Options{}), gputest.NewTarget(t, 2, 2, target.Options{Shape: target.Cube}), gputest.NewTarget(t, 2, 2, target.Options{})
	releasedImage.Release()
	releasedTarget.Release()

	for _, c := range []struct {
		shader   *shaders.Shader
		uniforms any
		expected string
	}{
		{nil, nil, "nil or released"},
		{new(shaders.Shader), nil, "nil or released"},
		{released, gainUniforms{}, "nil or released"},
		{raw, nil, "target.Frame.Draw"},
		{gainEffect(), nil, "Gain [4]float32"},
		{gainEffect(), (*gainUniforms)(nil), "nil pointer"},
		{gainEffect(), 3, "must be a struct"},
		{gainEffect(), struct{ Gain [4]float64 }{}, "make it [4]float32"},
		{gainEffect(), struct{ Gain, Bias [4]float32 }{}, "Bias"},
		{probeEffect(), struct{ Show draw.Color }{}, "make it int32"},
		{lookupEffect(), struct{}{}, "extra has no field"},
		{lookupEffect(), lookupUniforms{}, "texture extra of shader extra: its field is nil"},
		{lookupEffect(), lookupUniforms{(*draw.Image)(nil)}, "its field is nil"},
		{lookupEffect(), lookupUniforms{(*target.Target)(nil)}, "its field is nil"},
		{lookupEffect(), lookupUniforms{new(target.Target)}, "texture extra"},
		{lookupEffect(), lookupUniforms{draw.Part{Of: img}}, "not a draw.Part"},
		{lookupEffect(), lookupUniforms{releasedImage}, "released"},
		{lookupEffect(), lookupUniforms{releasedTarget}, "released"},
		{lookupEffect(), lookupUniforms{cube}, "samplerCube"},
		{skyShader(), skyUniforms{Sky: target2D}, "samplerCube"},
		{skyShader(), skyUniforms{Sky: img}, "an Image is not"},
	} {
		d, to := device(t), gputest.NewTarget(t, 2, 1, target.Options{Samples: 1})
		gputest.ExpectError(t, frameError(t, d, func(f *draw.Frame) {
			shaded := f.On(to).Clipped(rect(0, 0, 1, 1)).Shaded(c.shader, c.uniforms)
			if c.shader == skyShader() {
				shaded.Viewed(geom.Camera{}).Sphere(geom.Vec3{}, 2, red)
			} else {
				shaded.FillRect(rect(0, 0, 1, 1), red)
			}
			withGain(f.On(to), 0, 1, 0).FillRect(rect(1, 0, 1, 1), draw.White)
		}), "Canvas.", c.expected)
		gputest.ExpectImage(t, read(t, d, to), 0, func(x, _ int) color.RGBA { return []color.RGBA{gputest.Transparent, gputest.Green}[x] })
	}
}

func TestDamagedBundleIsRejectedBeforeDrawing(t *testing.T) {
	bundle, err := os.ReadFile("testdata/colorize.shader")
	gputest.Must(t, err)
	s, err := shaders.Load(fstest.MapFS{"cut.shader": {Data: bundle[:len(bundle)-100]}}, "cut.shader")
	gputest.ExpectError(t, err, "cut.shader", "damaged")
	gputest.ExpectError(t, frameError(t, device(t), func(f *draw.Frame) { f.Screen().Shaded(s, nil) }), "Canvas.Shaded")
}

func TestReleaseDoesNotAffectRecordedShadedDraws(t *testing.T) {
	s, err := shaders.Load(os.DirFS("testdata"), "colorize.shader")
	gputest.Must(t, err)
	gputest.ExpectImage(t, render(t, 1, 1, 1, func(c draw.Canvas) {
		c.Shaded(s, gainUniforms{[4]float32{0, 1, 0, 1}}).FillRect(c.Bounds(), draw.White)
		s.Release()
	}), 0, gputest.MakeUniform(gputest.Green))
}

func TestShadedFrameDoesNotAllocate(t *testing.T) {
	d := device(t)
	img, other := newSolidImage(t, 2, gputest.Red), gputest.NewTarget(t, 2, 2, target.Options{Samples: 1})
	tint, extra, lift := &struct{ Gain draw.Color }{red}, &lookupUniforms{other}, &liftUniforms{Heights: img}
	run := func() {
		frame(t, d, func(f *draw.Frame) {
			lift.Reach += 0.01
			f.On(other).Shaded(gainEffect(), tint).Image(img, rect(0, 0, 1, 1))
			f.Screen().Shaded(lookupEffect(), extra).FillCircle(4, 4, 3, red)
			f.Screen().Viewed(geom.Camera{}).Shaded(liftShader(), lift).Cube(geom.Vec3{}, geom.Vec3{1, 1, 1}, red)
		})
	}
	if n := gputest.MeasureSteadyAllocations(20, run); n != 0 {
		t.Errorf("a frame made %v allocations", n)
	}
}
