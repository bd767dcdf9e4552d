package draw_test

import (
	"image"
	"image/color"
	"math"
	"slices"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/draw/model"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

func TestMaterialMaps(t *testing.T) {
	toLight := xyz{1, 1, 3}
	light := []draw.Light{noAmbient, {Direction: toLight.Mul(-1)}}
	texel := func(r, g, b uint8) draw.Source { return newImage(t, newTexelImage(r, g, b, 255)) }
	lit := func(s brdf) [3]float64 { return s.evaluate(towardsEye, towardsEye, toLight, 1) }
	clay, grey := claySurface.base, decodeChannel(128)
	for name, c := range map[string]struct {
		material draw.Material
		color    draw.Color
		lights   []draw.Light
		expected [3]float64
	}{
		"base":                         {draw.Material{BaseMap: texel(128, 255, 0)}, clayColor, light, lit(brdf{[3]float64{clay[0] * grey, clay[1], 0}, 0, 0.5})},
		"metallic-roughness":           {draw.Material{MetallicRoughnessMap: texel(9, 102, 204)}, clayColor, light, lit(brdf{clay, 0.8, 0.4})},
		"and its factors":              {draw.Material{MetallicRoughnessMap: texel(9, 204, 204), Metallic: 0.5, Roughness: 0.75}, clayColor, light, lit(brdf{clay, 0.4, 0.6})},
		"occlusion dims ambient light": {draw.Material{OcclusionMap: texel(51, 255, 255)}, draw.White, []draw.Light{{Kind: draw.Ambient}}, [3]float64{0.2, 0.2, 0.2}},
		"but not direct light":         {draw.Material{OcclusionMap: texel(51, 0, 0)}, clayColor, light, lit(claySurface)},
		"emissive":                     {draw.Material{Emissive: clayColor}, blue, light[:1], clay},
		"emissive map":                 {draw.Material{EmissiveMap: texel(128, 0, 255), Glow: 0.5}, blue, light[:1], [3]float64{grey / 2, 0, 0.5}},
		"unlit":                        {draw.Material{Unlit: true, Emissive: red, NormalMap: texel(255, 0, 0)}, clayColor, light, clay},
	} {
		t.Run(name, func(t *testing.T) {
			img := renderUnlit3D(t, frontCamera, func(canvas draw.Canvas) {
				canvas.WithMaterial(c.material).Lit(c.lights...).Cube(xyz{}, xyz{4, 4, 4}, c.color)
			})
			gputest.ExpectImage(t, img, 1, gputest.MakeUniform(encodeRadiance(c.expected)))
		})
	}
}

var identityUVTransform = [6]float32{0: 1, 3: 1}

func TestNormalMapsPointGreenUp(t *testing.T) {
	// The map's normal is tilted by 0.2 along u, and by 0.6 against v.
	const right, up, out = 0.2, 0.6, 230./255*2 - 1
	toLight := xyz{1, 2, 2}
	material := model.Material{BaseColor: [4]float32{0.5, 0.5, 0.5, 1}, Roughness: 0.8, NormalScale: 0.5, DoubleSided: true, NormalMap: &model.Texture{Transform: identityUVTransform}}
	for name, c := range map[string]struct {
		transform geom.Mat4
		flipU     bool
		lean      [2]float32
	}{
		"plain":        {geom.Identity(), false, [2]float32{right, up}},
		"rotated":      {geom.Rotate(math.Pi/2, towardsEye), false, [2]float32{-up, right}},
		"mirrored":     {geom.Scale(-1, 1, 1), false, [2]float32{-right, up}},
		"mirrored UVs": {geom.Identity(), true, [2]float32{-right, up}},
		// A back face has the reverse of the normal that its front has.
		"back face": {geom.Rotate(math.Pi, xyz{0, 1, 0}), false, [2]float32{right, -up}},
	} {
		t.Run(name, func(t *testing.T) {
			for _, tangents := range []bool{false, true} {
				data := newSquareModelData(material, newTexelImage(153, 204, 230, 255))
				p, tangent := &data.Meshes[0].Primitives[0], [4]float32{1, 0, 0, 1}
				if c.flipU {
					p.UVs[0], tangent = [][2]float32{{1, 0}, {0, 0}, {1, 1}, {0, 1}}, [4]float32{-1, 0, 0, -1}
				}
				if tangents {
					p.Tangents = slices.Repeat([][4]float32{tangent}, 4)
				}
				img := renderUnlit3D(t, frontCamera, func(canvas draw.Canvas) {
					canvas.Lit(noAmbient, draw.Light{Direction: toLight.Mul(-1)}).Model(newTestModel(t, data), c.transform)
				})
				expected := brdf{[3]float64{0.5, 0.5, 0.5}, 0, 0.8}.evaluate(xyz{c.lean[0] / 2, c.lean[1] / 2, out}, towardsEye, toLight, 1)
				expectBlocks(t, img, pixelBlock{16, 16, 48, 48, encodeRadiance(expected)})
			}
		})
	}
}

func TestMapsAreTransformedAndWrapped(t *testing.T) {
	r, g, b, w := gputest.Red, gputest.Green, gputest.Blue, gputest.White
	for name, c := range map[string]struct {
		texture  model.Texture
		expected [4]color.RGBA
	}{
		"offset repeats": {model.Texture{Transform: [6]float32{1, 0, 0, 1, 0.5, 0}}, [4]color.RGBA{g, r, w, b}},
		"offset clamps":  {model.Texture{Transform: [6]float32{1, 0, 0, 1, 0.5, 0}, WrapU: model.Clamp}, [4]color.RGBA{g, g, w, w}},
		"offset mirrors": {model.Texture{Transform: [6]float32{1, 0, 0, 1, 0, 1}, WrapV: model.Mirror}, [4]color.RGBA{b, w, r, g}},
		"quarter turn":   {model.Texture{Transform: [6]float32{0, -1, 1, 0, 0, 1}}, [4]color.RGBA{b, r, w, g}},
		"second set":     {model.Texture{Transform: identityUVTransform, UVSet: 1}, [4]color.RGBA{w, b, g, r}},
	} {
		t.Run(name, func(t *testing.T) {
			c.texture.MagNearest = true
			data := newSquareModelData(model.Material{BaseColor: [4]float32{1, 1, 1, 1}, Unlit: true, BaseMap: &c.texture}, gputest.GenerateImage(2, 2, quadrants(2)))
			data.Meshes[0].Primitives[0].UVs[1] = [][2]float32{{1, 1}, {0, 1}, {1, 0}, {0, 0}}
			blocks := getQuadrantBlocks(16, 16, 32)
			for i := range blocks {
				blocks[i].color = c.expected[i]
			}
			expectBlocks(t, renderUnlit3D(t, frontCamera, func(c draw.Canvas) { c.Model(newTestModel(t, data), geom.Identity()) }), blocks...)
		})
	}
}

func TestALargerPartTilesAMap(t *testing.T) {
	m := newQuadrantMaterial(t)
	m.BaseMap = draw.Part{Of: m.BaseMap, Rect: rect(0, 0, 4, 4)}
	img := renderUnlit3D(t, frontCamera, func(c draw.Canvas) { c.WithMaterial(m).Cube(xyz{}, xyz{4, 4, 4}, draw.White) })
	gputest.ExpectImage(t, img, 0, func(x, y int) color.RGBA { return quadrants(32)(x%32, y%32) })
}

func TestVertexColoursMixInLinearLight(t *testing.T) {
	data := newSquareData()
	data.Colors = []draw.Color{red, green, red, green}
	img := renderUnlit3D(t, frontCamera, func(c draw.Canvas) { c.Mesh(newTestMesh(t, data), geom.Scale(2, 2, 2), draw.RGB(255, 128, 255)) })
	gputest.ExpectImage(t, img, 1, func(x, _ int) color.RGBA {
		u := (float64(x) + 0.5) / 64
		return encodeRadiance([3]float64{1 - u, u * decodeChannel(128), 0})
	})
}

func TestAlphaModes(t *testing.T) {
	square := newTestMesh(t, newSquareData())
	// Green, with alphas of 64 and 192.
	alphas := newImage(t, &image.NRGBA{Pix: []uint8{0, 255, 0, 64, 0, 255, 0, 192}, Stride: 8, Rect: image.Rect(0, 0, 2, 1)})
	for name, c := range map[string]struct {
		mode        draw.AlphaMode
		cutoff      float32
		color       draw.Color
		left, right uint8
	}{
		"opaque":       {draw.AlphaOpaque, 0, draw.White, 255, 255},
		"mask":         {draw.AlphaMask, 0, draw.White, 0, 255},
		"low cutoff":   {draw.AlphaMask, 0.2, draw.White, 255, 255},
		"blend":        {draw.AlphaBlend, 0, draw.White, 64, 192},
		"faded opaque": {draw.AlphaOpaque, 0, draw.White.Faded(0.25), 64, 64},
		"faded mask":   {draw.AlphaMask, 0, draw.White.Faded(0.25), 0, 64},
		"faded blend":  {draw.AlphaBlend, 0, draw.White.Faded(0.25), 16, 48},
	} {
		t.Run(name, func(t *testing.T) {
			img := renderUnlit3D(t, frontCamera, func(canvas draw.Canvas) {
				canvas.WithMaterial(draw.Material{Unlit: true, Filter: draw.Nearest, BaseMap: alphas, Alpha: c.mode, AlphaCutoff: c.cutoff}).Mesh(square, geom.Identity(), c.color)
			})
			expectBlocks(t, img, pixelBlock{16, 16, 32, 48, color.RGBA{0, c.left, 0, c.left}}, pixelBlock{32, 16, 48, 48, color.RGBA{0, c.right, 0, c.right}})
		})
	}
}

func TestDoubleSidedLightsTheBack(t *testing.T) {
	smooth := newSquareData()
	smooth.Normals = slices.Repeat([][3]float32{towardsEye}, 4)
	for _, data := range []draw.MeshData{newSquareData(), smooth} {
		square, away := newTestMesh(t, data), geom.Rotate(math.Pi, xyz{0, 1, 0})
		img := renderUnlit3D(t, frontCamera, func(c draw.Canvas) {
			c = c.Lit(noAmbient, draw.Light{Direction: xyz{0, -1, -1}})
			c.WithMaterial(draw.Material{DoubleSided: true}).Mesh(square, geom.Translate(-1, 0, 0).Mul(away), clayColor)
			c.WithMaterial(draw.Material{}).Mesh(square, geom.Translate(1, 0, 0).Mul(away), clayColor)
		})
		expectBlocks(t, img, pixelBlock{0, 16, 32, 48, encodeRadiance(claySurface.evaluate(towardsEye, towardsEye, xyz{0, 1, 1}, 1))})
	}
}

func TestTargetsAsMapsAreReadAtTheCall(t *testing.T) {
	formats := []target.Format{target.RGBA8, target.RGBA8SRGB, target.RGBA16F}
	for _, from := range formats {
		for _, onto := range formats {
			d, paint := device(t), gputest.NewTarget(t, 4, 4, target.Options{Format: from, Samples: 1})
			to := gputest.NewTarget(t, 64, 64, target.Options{Format: onto, Samples: 1})
			frame(t, d, func(f *draw.Frame) {
				c := f.On(to).Viewed(frontCamera).Lit(noAmbient)
				f.On(paint).Clear(clayColor)
				c.WithMaterial(draw.Material{Unlit: true, BaseMap: paint}).Cube(xyz{-1, 1, 0}, xyz{2, 2, 2}, draw.White)
				f.On(paint).Clear(draw.RGB(10, 90, 170))
				c.WithMaterial(draw.Material{EmissiveMap: paint}).Cube(xyz{1, 1, 0}, xyz{2, 2, 2}, draw.White)
				c.Line3D(xyz{-2, -1, 0}, xyz{2, -1, 0}, 2, clayColor)
				f.On(paint).Clear(red)
			})
			clay := color.RGBA{200, 120, 60, 255}
			expectBlocks(t, read(t, d, to), pixelBlock{0, 0, 32, 32, clay}, pixelBlock{32, 0, 64, 32, color.RGBA{10, 90, 170, 255}}, pixelBlock{0, 47, 64, 49, clay})
		}
	}
}
