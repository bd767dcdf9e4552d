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

func decodeChannel(v uint8) float64 {
	if c := float64(v) / 255; c > 0.04045 {
		return math.Pow((c+0.055)/1.055, 2.4)
	}
	return float64(v) / 255 / 12.92
}

func decodeRGB(r, g, b uint8) [3]float64 {
	return [3]float64{decodeChannel(r), decodeChannel(g), decodeChannel(b)}
}

func encodeRadiance(light [3]float64) color.RGBA {
	encode := func(v float64) uint8 {
		if v <= 0.0031308 {
			return uint8(255*12.92*v + 0.5)
		}
		return uint8(255*(1.055*math.Pow(min(v, 1), 1/2.4)-0.055) + 0.5)
	}
	return color.RGBA{encode(light[0]), encode(light[1]), encode(light[2]), 255}
}

// brdf is a material as in appendix B of the glTF specification.
type brdf struct {
	base                [3]float64
	metallic, roughness float64
}

// evaluate returns the radiance under a light of the given intensity.
func (s brdf) evaluate(normal, toEye, toLight xyz, brightness float64) (light [3]float64) {
	n, v, l := normal.Normalize(), toEye.Normalize(), toLight.Normalize()
	h := v.Add(l).Normalize()
	nl, nv, nh, vh := float64(n.Dot(l)), float64(n.Dot(v)), float64(n.Dot(h)), float64(v.Dot(h))
	if nl <= 0 {
		return light
	}
	a2 := math.Pow(s.roughness, 4)
	distribution := a2 / (math.Pi * math.Pow(nh*nh*(a2-1)+1, 2))
	masking := func(cos float64) float64 { return 2 * cos / (cos + math.Sqrt(a2+(1-a2)*cos*cos)) }
	specular := distribution * masking(nl) * masking(nv) / (4 * nl * nv)
	fresnel := func(f0 float64) float64 { return f0 + (1-f0)*math.Pow(1-vh, 5) }
	for i, base := range s.base {
		dielectric := (1-fresnel(0.04))*base/math.Pi + fresnel(0.04)*specular
		light[i] = ((1-s.metallic)*dielectric + s.metallic*fresnel(base)*specular) * nl * math.Pi * brightness
	}
	return light
}

var (
	noAmbient   = draw.Light{Kind: draw.Ambient, Color: draw.Black}
	towardsEye  = xyz{0, 0, 1}
	clayColor   = draw.RGB(200, 120, 60)
	claySurface = brdf{decodeRGB(200, 120, 60), 0, 0.5}
)

func TestLightsFollowTheGLTFBRDF(t *testing.T) {
	square, punctual := newTestMesh(t, newSquareData()), xyz{0.5, -0.25, 1.5}
	getPunctualLight := func(p xyz) (xyz, float64) { return punctual.Sub(p), 2 / math.Pow(float64(punctual.Sub(p).Len()), 2) }
	for name, c := range map[string]struct {
		light draw.Light
		at    func(p xyz) (toLight xyz, brightness float64)
	}{
		"directional": {draw.Light{Direction: xyz{-1, -2, -2}, Intensity: 0.9}, func(xyz) (xyz, float64) { return xyz{1, 2, 2}, 0.9 }},
		"from behind": {draw.Light{Direction: xyz{0, 1, 1}}, func(xyz) (xyz, float64) { return xyz{0, -1, -1}, 1 }},
		"point":       {draw.Light{Kind: draw.Point, Position: punctual, Intensity: 2}, getPunctualLight},
		"ranged": {draw.Light{Kind: draw.Point, Position: punctual, Intensity: 2, Range: 2.5}, func(p xyz) (xyz, float64) {
			l, brightness := getPunctualLight(p)
			return l, brightness * max(1-math.Pow(float64(l.Len())/2.5, 4), 0)
		}},
		"spot": {draw.Light{Kind: draw.Spot, Position: punctual, Direction: xyz{0, 0, -3}, Intensity: 2, Angle: 0.8, InnerAngle: 0.4}, func(p xyz) (xyz, float64) {
			l, brightness := getPunctualLight(p)
			cone := min(max((float64(l.Normalize()[2])-math.Cos(0.8))/(math.Cos(0.4)-math.Cos(0.8)), 0), 1)
			return l, brightness * cone * cone
		}},
	} {
		t.Run(name, func(t *testing.T) {
			for _, format := range []target.Format{target.RGBA8, target.RGBA8SRGB, target.RGBA16F} {
				for _, m := range []draw.Material{{Roughness: 0.5}, {Metallic: 1, Roughness: 0.35}, {Metallic: 0.4, Roughness: 1}} {
					d, to := device(t), gputest.NewTarget(t, 64, 64, target.Options{Samples: 1, Format: format})
					frame(t, d, func(f *draw.Frame) {
						f.On(to).Viewed(wideCamera).Lit(noAmbient, c.light).WithMaterial(m).Mesh(square, geom.Scale(2, 2, 2), clayColor)
					})
					surface := brdf{claySurface.base, float64(m.Metallic), float64(m.Roughness)}
					gputest.ExpectImage(t, read(t, d, to), 2, func(px, py int) color.RGBA {
						x, y := getFrontPoint(px, py)
						p := xyz{float32(x), float32(y), 0}
						toLight, brightness := c.at(p)
						return encodeRadiance(surface.evaluate(towardsEye, xyz(wideCamera.Eye).Sub(p), toLight, brightness))
					})
				}
			}
		})
	}
}

func TestLightsAddInLinearLightBeyondWhite(t *testing.T) {
	d, to := device(t), gputest.NewTarget(t, 1, 1, target.Options{Samples: 1, Format: target.RGBA16F})
	lights := append(slices.Repeat([]draw.Light{{Direction: xyz{0, -1, -1}, Color: draw.RGB(255, 128, 0)}}, 8), noAmbient)
	frame(t, d, func(f *draw.Frame) { f.On(to).Viewed(frontCamera).Lit(lights...).Cube(xyz{}, xyz{1, 1, 1}, clayColor) })
	values, err := d.ReadValues(to)
	gputest.Must(t, err)
	one := claySurface.evaluate(towardsEye, towardsEye, xyz{0, 1, 1}, 1)
	for i, tint := range decodeRGB(255, 128, 0) {
		if expected := 8 * one[i] * tint; math.Abs(float64(values[0][i])-expected) > 0.01 {
			t.Errorf("channel %d is %v, expected %v", i, values[0][i], expected)
		}
	}
}

func TestAmbientLightComesFromSkyAndGround(t *testing.T) {
	for eye, expected := range map[xyz][3]float64{{0, 5, 0}: {0.5, 0, 0}, {0, -5, 0}: {0, 0, 0.5}, {5, 0, 0}: {0.25, 0, 0.25}} {
		for _, m := range []draw.Material{{}, {Metallic: 1}} {
			img := renderUnlit3D(t, geom.Camera{Eye: eye, Height: 4}, func(c draw.Canvas) {
				c.WithMaterial(m).Lit(draw.Light{Kind: draw.Ambient, Color: red, Ground: blue, Intensity: 0.5}).Cube(xyz{}, xyz{9, 9, 9}, draw.White)
			})
			gputest.ExpectImage(t, img, 1, gputest.MakeUniform(encodeRadiance(expected)))
		}
	}
}

func TestNormalsSurviveStretchingMirroringAndScale(t *testing.T) {
	toLight := xyz{1, 1, 2}
	for _, scale := range []float32{1, 1e-15, 1e15} {
		img := renderUnlit3D(t, frontCamera, func(c draw.Canvas) {
			data := newSquareData()
			data.Normals = slices.Repeat([][3]float32{{0.6, 0, 0.8}}, 4)
			for i, p := range data.Positions {
				data.Positions[i] = xyz(p).Mul(1 / scale)
			}
			c.WithMaterial(draw.Material{}).Lit(noAmbient, draw.Light{Direction: toLight.Mul(-1)}).
				Mesh(newTestMesh(t, data), geom.Scale(-4*scale, 2*scale, scale), clayColor)
		})
		gputest.ExpectImage(t, img, 1, gputest.MakeUniform(encodeRadiance(claySurface.evaluate(xyz{-0.6 / 4, 0, 0.8}, towardsEye, toLight, 1))))
	}
}

func TestRoundPrimitivesHaveTrueNormals(t *testing.T) {
	toLight := xyz{1, 1, 2}
	for name, drawPrimitive := range map[string]struct {
		draw   func(c draw.Canvas)
		normal func(x, y float32) xyz
	}{
		"sphere": {func(c draw.Canvas) { c.Sphere(xyz{}, 2, clayColor) },
			func(x, y float32) xyz { return xyz{x, y, float32(math.Sqrt(float64(4 - x*x - y*y)))} }},
		"cylinder": {func(c draw.Canvas) { c.Cylinder(xyz{0, -3, 0}, xyz{0, 3, 0}, 2, clayColor) },
			func(x, _ float32) xyz { return xyz{x, 0, float32(math.Sqrt(float64(4 - x*x)))} }},
		"cone": {func(c draw.Canvas) { c.Cone(xyz{0, -2, 0}, xyz{0, 4, 0}, 3, clayColor) },
			func(x, y float32) xyz { r := (4 - y) / 2; return xyz{x, r / 2, float32(math.Sqrt(float64(r*r - x*x)))} }},
	} {
		t.Run(name, func(t *testing.T) {
			img := renderUnlit3D(t, frontCamera, func(c draw.Canvas) {
				drawPrimitive.draw(c.WithMaterial(draw.Material{}).Lit(noAmbient, draw.Light{Direction: toLight.Mul(-1)}))
			})
			for i := range 32 * 32 {
				px, py := 16+i%32, 16+i/32
				x, y := getFrontPoint(px, py)
				expected := claySurface.evaluate(drawPrimitive.normal(float32(x), float32(y)), towardsEye, toLight, 1)
				gputest.ExpectPixel(t, img, px, py, encodeRadiance(expected), 4)
				if t.Failed() {
					return
				}
			}
		})
	}
}

func TestDefaultLightShowsShapeAndMetal(t *testing.T) {
	img := render(t, 64, 64, 1, func(c draw.Canvas) { c.Viewed(geom.Camera{}).Cube(xyz{}, xyz{2.5, 2.5, 2.5}, draw.RGB(200, 200, 200)) })
	if top, right, front := img.RGBAAt(32, 18).G, img.RGBAAt(45, 35).G, img.RGBAAt(24, 38).G; top < front+12 || front < right+12 || right < 90 {
		t.Errorf("a cube's faces are %d, %d and %d: they should be bright and distinct", top, right, front)
	}
	img = renderUnlit3D(t, frontCamera, func(c draw.Canvas) {
		c.WithMaterial(draw.Material{Metallic: 1, Roughness: 0.2}).Sphere(xyz{}, 2, draw.White)
	})
	if sky, ground := img.RGBAAt(24, 27).G, img.RGBAAt(24, 48).G; sky < 200 || ground < 60 || ground > 120 {
		t.Errorf("a metal reflects %d above its horizon and %d below", sky, ground)
	}
}

// newSquareModelData is newSquareData with normals, as a model.
func newSquareModelData(material model.Material, images ...image.Image) *model.Model {
	data := newSquareData()
	return &model.Model{
		Meshes: []model.Mesh{{Primitives: []model.Primitive{{
			Positions: data.Positions, Indices: data.Indices, UVs: [2][][2]float32{data.UVs}, Normals: slices.Repeat([][3]float32{towardsEye}, 4),
		}}}},
		Materials: []model.Material{material}, Images: images,
		Nodes: []model.Node{newMeshNode(0)}, Scenes: []model.Scene{{Nodes: []int{0}}},
	}
}

func newMeshNode(mesh int) model.Node {
	return model.Node{Mesh: mesh, Skin: -1, Rotation: [4]float32{3: 1}, Scale: [3]float32{1, 1, 1}}
}

func newTestModel(t testing.TB, data *model.Model) *draw.Model {
	t.Helper()
	m, err := draw.NewModel(data)
	gputest.Must(t, err)
	t.Cleanup(m.Release)
	return m
}
