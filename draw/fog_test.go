package draw_test

import (
	"image"
	"image/color"
	"math"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

var (
	fogColor = draw.RGB(100, 110, 120)
	denseFog = draw.Look{Fog: fogColor, FogDensity: 0.1}
)

// newFogSubjects returns each kind of 3D draw, covering the center of frontCamera's view at a distance of 10.
func newFogSubjects(t *testing.T) map[string]func(c draw.Canvas, col draw.Color) {
	white := newImage(t, newTexelImage(255, 255, 255, 255))
	return map[string]func(c draw.Canvas, col draw.Color){
		"mesh": func(c draw.Canvas, col draw.Color) {
			c.WithMaterial(unlitMaterial).Cube(xyz{0, 0, -1}, xyz{2, 2, 2}, col)
		},
		"line":      func(c draw.Canvas, col draw.Color) { c.Line3D(xyz{-1, 0, 0}, xyz{1, 0, 0}, 4, col) },
		"billboard": func(c draw.Canvas, col draw.Color) { c.Tinted(col).Billboard(white, xyz{}, [2]float32{2, 2}) },
		"2D": func(c draw.Canvas, col draw.Color) {
			c.OnPlane(xyz{}, xyz{1, 0, 0}, xyz{0, -1, 0}).FillRect(rect(-1, -1, 2, 2), col)
		},
		"shader": func(c draw.Canvas, col draw.Color) {
			c.Shaded(surfaceShader(), probeShade).WithMaterial(unlitMaterial).Cube(xyz{0, 0, -1}, xyz{2, 2, 2}, col)
		},
	}
}

func renderInFog(t *testing.T, look draw.Look, background draw.Color, record func(c draw.Canvas)) *image.RGBA {
	return render(t, 8, 8, 1, func(c draw.Canvas) {
		c.Clear(background)
		record(c.Viewed(frontCamera).WithLook(look))
	})
}

func TestADrawWithNoEffectHasNoneInFog(t *testing.T) {
	blended := func(blend draw.Blend) func(draw.Canvas) draw.Canvas {
		return func(c draw.Canvas) draw.Canvas { return c.Blended(blend) }
	}
	modulate := target.BlendState{Color: target.Equation{Source: target.DestinationColor}, Alpha: target.Equation{Destination: target.One}}
	identities := map[string]struct {
		setBlend func(draw.Canvas) draw.Canvas
		color    draw.Color
	}{
		"add": {blended(draw.BlendAdd), draw.Black}, "screen": {blended(draw.BlendScreen), draw.Black},
		"subtract": {blended(draw.BlendSubtract), draw.Black}, "lighten": {blended(draw.BlendLighten), draw.Black},
		"multiply": {blended(draw.BlendMultiply), draw.White}, "darken": {blended(draw.BlendDarken), draw.White},
		"transparent darken": {blended(draw.BlendDarken), red.Faded(0.002)},
		"custom":             {func(c draw.Canvas) draw.Canvas { return c.WithCustomBlend(modulate) }, draw.White},
	}
	for subjectName, drawSubject := range newFogSubjects(t) {
		for name, identity := range identities {
			t.Run(subjectName+"/"+name, func(t *testing.T) {
				img := renderInFog(t, denseFog, draw.RGB(20, 110, 230), func(c draw.Canvas) { drawSubject(identity.setBlend(c), identity.color) })
				gputest.ExpectImage(t, img, 1, gputest.MakeUniform(color.RGBA{20, 110, 230, 255}))
			})
		}
	}
}

func TestFogAttenuatesEveryBlend(t *testing.T) {
	remaining := float32(math.Exp(-1))
	whiteFog := draw.Look{Fog: draw.White, FogDensity: 0.1}
	for name, drawSubject := range newFogSubjects(t) {
		t.Run(name, func(t *testing.T) {
			over := renderInFog(t, whiteFog, blue, func(c draw.Canvas) { drawSubject(c, draw.Black) })
			gputest.ExpectPixel(t, over, 4, 4, encodeGrey(1-remaining), 1)
			added := renderInFog(t, denseFog, draw.Black, func(c draw.Canvas) { drawSubject(c.Blended(draw.BlendAdd), draw.White) })
			gputest.ExpectPixel(t, added, 4, 4, encodeGrey(remaining), 1)
			multiplied := renderInFog(t, denseFog, draw.White, func(c draw.Canvas) { drawSubject(c.Blended(draw.BlendMultiply), draw.Black) })
			gputest.ExpectPixel(t, multiplied, 4, 4, encodeGrey(1-remaining), 1)
		})
	}
}

func TestABillboardKeepsTheAdditiveLightOfATarget(t *testing.T) {
	d, flare := device(t), gputest.NewTarget(t, 4, 4, target.Options{Samples: 1})
	to := gputest.NewTarget(t, 8, 8, target.Options{Samples: 1})
	addLight := target.BlendState{Color: target.Equation{Source: target.One, Destination: target.One}, Alpha: target.Equation{Destination: target.One}}
	frame(t, d, func(f *draw.Frame) {
		f.On(flare).WithCustomBlend(addLight).FillRect(rect(0, 0, 4, 4), draw.RGB(100, 50, 0))
		f.On(to).Clear(draw.RGB(10, 20, 30))
		f.On(to).Viewed(frontCamera).Billboard(flare, xyz{}, [2]float32{2, 2})
	})
	gputest.ExpectPixel(t, read(t, d, to), 4, 4, color.RGBA{110, 70, 30, 255}, 1)
}

func TestABillboardConvertsAdditiveLightBetweenColorSpaces(t *testing.T) {
	for _, formats := range [][2]target.Format{{target.RGBA16F, target.RGBA8}, {target.RGBA8, target.RGBA16F}} {
		d := device(t)
		flare := gputest.NewTarget(t, 4, 4, target.Options{Samples: 1, Format: formats[0]})
		to := gputest.NewTarget(t, 8, 8, target.Options{Samples: 1, Format: formats[1]})
		frame(t, d, func(f *draw.Frame) {
			f.On(flare).Blended(draw.BlendAdd).FillRect(rect(0, 0, 4, 4), draw.RGB(128, 64, 0))
			f.On(to).Clear(draw.Black)
			f.On(to).Viewed(frontCamera).Billboard(flare, xyz{}, [2]float32{2, 2})
		})
		gputest.ExpectPixel(t, read(t, d, to), 4, 4, color.RGBA{128, 64, 0, 255}, 1)
	}
}

func TestFogOnAPlaneMatchesAMesh(t *testing.T) {
	for _, height := range []float32{0, 12} {
		camera := geom.Camera{Eye: xyz{900, 3, 5}, Target: xyz{900, 0, -2}, Height: height}
		renderFloor := func(record func(c draw.Canvas)) *image.RGBA {
			return render(t, 32, 32, 1, func(c draw.Canvas) { record(c.Viewed(camera).Transformed(geom.Translate(900, 0, 0))) })
		}
		expected := renderFloor(func(c draw.Canvas) {
			c.WithLook(denseFog).WithMaterial(unlitMaterial).Plane(xyz{}, [2]float32{80, 80}, clayColor.Faded(0.7))
		})
		expectNearlySame(t, renderFloor(func(c draw.Canvas) {
			c.OnPlane(xyz{}, xyz{2, 0, 0}, xyz{0, 0, 2}).WithLook(denseFog).FillRect(rect(-20, -20, 40, 40), clayColor.Faded(0.7))
		}), expected, 0)
	}
}
