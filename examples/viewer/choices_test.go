package main

import (
	"image"
	"image/color"
	"strings"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/diagnostics/widget"
	"github.com/onepass/onepass/internal/diagnostics/widget/widgettest"
	"github.com/onepass/onepass/internal/engine"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

// stage is a red triangle with vertices at the origin, x = 1 and y = 1. It has two
// cameras, a variant that is white and lit, and a green light in physical units.
const stage = `{"asset":{"version":"2.0"},
	"extensions":{"KHR_materials_variants":{"variants":[{"name":"lit"}]},
		"KHR_lights_punctual":{"lights":[{"type":"point","color":[0,1,0],"intensity":54000}]}},
	"nodes":[{"mesh":0},{"camera":0,"translation":[0,0,5]},{"camera":1,"translation":[1,0,2]},
		{"translation":[0,0,9],"extensions":{"KHR_lights_punctual":{"light":0}}}],
	"cameras":[{"type":"orthographic","orthographic":{"xmag":2,"ymag":2,"znear":1,"zfar":9}},
		{"type":"perspective","perspective":{"yfov":1.5707963,"znear":0.1}}],
	"buffers":[{"byteLength":36,"uri":"data:;base64,AAAAAAAAAAAAAAAAAACAPwAAAAAAAAAAAAAAAAAAgD8AAAAA"}],
	"bufferViews":[{"buffer":0,"byteLength":36}],
	"accessors":[{"bufferView":0,"componentType":5126,"type":"VEC3","count":3}],
	"materials":[{"pbrMetallicRoughness":{"baseColorFactor":[1,0,0,1]},"extensions":{"KHR_materials_unlit":{}}},
		{"pbrMetallicRoughness":{"metallicFactor":0}}],
	"meshes":[{"primitives":[{"attributes":{"POSITION":0},"material":0,
		"extensions":{"KHR_materials_variants":{"mappings":[{"material":1,"variants":[0]}]}}}]}]}`

// openWithKeyInput opens a file, and returns what presses keys and then returns the rendered model.
func openWithKeyInput(t *testing.T, file string) func(keys ...target.Key) *image.RGBA {
	v := newViewer(geom.Orbit{}, 1)
	gputest.Must(t, v.open(writeFile(t, t.TempDir(), "a.gltf", file)))
	d, err := draw.Open(gputest.EnableValidation(t, draw.Options{Headless: true, Width: 120, Height: 120, Samples: 1}))
	gputest.AdoptDevice(t, d, err)
	var img *image.RGBA
	user := widgettest.New(t, widget.HostOf(d), engine.Of(d).Input.State(), func() {
		f, err := d.Begin()
		gputest.Must(t, err)
		gputest.Must(t, v.frame(f))
		v.drawScene(f.Screen()) // again, without the overlay
		img, err = d.Read(d.Screen())
		gputest.Must(t, err)
		gputest.Must(t, f.End())
	})
	return func(keys ...target.Key) *image.RGBA {
		user.PressKeys(keys...)
		user.RunFrames(1)
		return img
	}
}

func TestCStepsThroughTheFilesCameras(t *testing.T) {
	after := openWithKeyInput(t, stage)
	orbiting := after()
	// Both cameras see 4 units of the triangle's plane, so a unit is 30 pixels.
	for _, expected := range []image.Rectangle{image.Rect(60, 30, 90, 60), image.Rect(30, 30, 60, 60)} {
		if got := findRedBounds(after(target.KeyC)); !got.In(expected) || !expected.Inset(1).In(got) {
			t.Errorf("the triangle is at %v, expected %v", got, expected)
		}
	}
	gputest.ExpectSameImage(t, after(target.KeyC), orbiting, 0)
	gputest.ExpectSameImage(t, after(target.KeyC, target.KeyF), orbiting, 0)
}

func TestVStepsThroughVariantsAndLThroughLights(t *testing.T) {
	after := openWithKeyInput(t, stage)
	inside := func(keys ...target.Key) color.RGBA { return after(keys...).RGBAAt(45, 75) }
	if got := inside(target.KeyV); got.G < 220 || got.R > 180 || got.R < 60 {
		t.Errorf("under the file's light the white variant is %v, expected a green that is not burnt out", got)
	}
	if got := inside(target.KeyL); got.R < 150 || got.R != got.G {
		t.Errorf("under the studio's lights it is %v, expected a light grey", got)
	}
	if got := inside(target.KeyV); got != gputest.Red {
		t.Errorf("after the last variant it is %v, expected red again", got)
	}
}

func TestWTogglesWires(t *testing.T) {
	after := openWithKeyInput(t, stage)
	plain, wired := after(), after(target.KeyW)
	// The long edge runs through the center.
	gputest.ExpectPixel(t, wired, 60, 60, color.RGBA{24, 24, 40, 255}, 1)
	gputest.ExpectPixel(t, wired, 45, 75, gputest.Red, 0)
	gputest.ExpectSameImage(t, after(target.KeyW), plain, 0)
}

func TestKeysWithNothingToChooseChangeNothing(t *testing.T) {
	after := openWithKeyInput(t, strings.Replace(slider, `"animations"`, `"extras"`, 1))
	before := after()
	gputest.ExpectSameImage(t, after(target.KeyC, target.KeyV, target.KeyL), before, 0)
}

func TestOnlyTheEightBrightestLightsAreKept(t *testing.T) {
	lights := []draw.Light{{Kind: draw.Point, Position: geom.Vec3{1e30, 0, 0}.Mul(1e30), Intensity: 99}}
	for i := range 10 {
		lights = append(lights, draw.Light{Intensity: float32(1 + i)})
	}
	got := normalizeLights(lights)
	if len(got) != 8 || !got[0].Shadows || got[1].Shadows || got[0].Intensity/got[7].Intensity < 3.3 || got[0].Intensity > 0.25 {
		t.Errorf("the lights are %+v; expected those of 10 down to 3, scaled to a sum of 1.2", got)
	}
}
