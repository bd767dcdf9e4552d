package draw_test

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"slices"
	"testing"
	"testing/fstest"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/draw/model"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

// loadSquareFile loads a glTF file whose mesh 0 is newSquareData, and whose textures are
// single texels. Accessor 3 is two translations. members is the rest of its JSON.
func loadSquareFile(t *testing.T, members string, texels ...*image.NRGBA) *draw.Model {
	t.Helper()
	data := newSquareData()
	files := fstest.MapFS{"a.bin": {Data: slices.Concat(
		littleEndianOf(t, data.Positions...), littleEndianOf(t, data.UVs...), littleEndianOf(t, data.Indices...),
		littleEndianOf[float32](t, -2, 2, 0, 2, -2, 0),
	)}}
	images, textures := "", ""
	for i, texel := range texels {
		files[fmt.Sprint(i, ".png")] = pngFile(t, texel)
		images += fmt.Sprintf(`,{"uri":"%d.png"}`, i)
		textures += fmt.Sprintf(`,{"source":%d}`, i)
	}
	if len(texels) > 0 {
		members += fmt.Sprintf(`,"images":[%s],"textures":[%s]`, images[1:], textures[1:])
	}
	files["a.gltf"] = &fstest.MapFile{Data: []byte(`{"asset":{"version":"2.0"},
		"buffers":[{"uri":"a.bin","byteLength":128}],"bufferViews":[{"buffer":0,"byteLength":128}],
		"accessors":[{"bufferView":0,"componentType":5126,"type":"VEC3","count":4},
			{"bufferView":0,"byteOffset":48,"componentType":5126,"type":"VEC2","count":4},
			{"bufferView":0,"byteOffset":80,"componentType":5125,"type":"SCALAR","count":6},
			{"bufferView":0,"byteOffset":104,"componentType":5126,"type":"VEC3","count":2}],
		"meshes":[{"primitives":[{"attributes":{"POSITION":0,"TEXCOORD_0":1},"indices":2,"material":0}]}],` + members + "}")}
	m, err := draw.LoadModel(files, "a.gltf")
	gputest.Must(t, err)
	t.Cleanup(m.Release)
	if warnings := m.Data().Warnings; len(warnings) > 0 {
		t.Fatal(warnings)
	}
	return m
}

// newClearcoatSquare has a clearcoat and a light.
func newClearcoatSquare(t *testing.T) *draw.Model {
	data := newSquareModelData(model.Material{Extensions: model.MaterialExtensions{Clearcoat: &model.Clearcoat{Strength: 1}}})
	data.Lights = []model.Light{{Color: [3]float32{1, 1, 1}, Intensity: 1}}
	return newTestModel(t, data)
}

// extendedBRDF follows the formulas of the four extensions' specifications.
type extendedBRDF struct {
	brdf
	f0, sheen           [3]float64 // f0 is before the weight
	weight              float64
	sheenRoughness      float64
	coat, coatRoughness float64
	coatNormal          xyz
}

func (s extendedBRDF) sheenLobe(v, l xyz) float64 {
	nh, nl, nv := float64(v.Add(l).Normalize()[2]), float64(l[2]), float64(v[2])
	inverse := 1 / (s.sheenRoughness * s.sheenRoughness)
	return (2 + inverse) * math.Pow(1-nh*nh, inverse/2) / (2 * math.Pi) / (4 * (nl + nv - nl*nv))
}

// sheenAlbedo integrates the sheen lobe over the hemisphere.
func (s extendedBRDF) sheenAlbedo(v xyz) (sum float64) {
	const steps = 100
	for i := range steps * steps {
		z := (float64(i/steps) + 0.5) / steps
		sin, cos := math.Sincos(2 * math.Pi * float64(i%steps) / steps)
		out := math.Sqrt(1 - z*z)
		sum += s.sheenLobe(v, xyz{float32(out * cos), float32(out * sin), float32(z)}) * z * 2 * math.Pi / (steps * steps)
	}
	return sum
}

// evaluate returns the radiance of a surface that faces +z, under a light of intensity 1.
func (s extendedBRDF) evaluate(v, l xyz) (light [3]float64) {
	schlick := func(f0 float64, cos float32) float64 { return f0 + (1-f0)*math.Pow(1-float64(cos), 5) }
	mirror := func(normal xyz, roughness float64) float64 {
		return brdf{[3]float64{1, 1, 1}, 1, roughness}.evaluate(normal, v, l, 1)[0]
	}
	vh, nl, specular := v.Dot(v.Add(l).Normalize()), float64(l[2]), mirror(towardsEye, s.roughness)
	for i, base := range s.base {
		dielectric := (1-s.weight*schlick(slices.Max(s.f0[:]), vh))*base*nl + s.weight*schlick(s.f0[i], vh)*specular
		light[i] = (1-s.metallic)*dielectric + s.metallic*schlick(base, vh)*specular
		if s.sheenRoughness > 0 {
			light[i] = light[i]*(1-slices.Max(s.sheen[:])*s.sheenAlbedo(v)) + s.sheen[i]*s.sheenLobe(v, l)*nl*math.Pi
		}
		if s.coat > 0 {
			share := s.coat * schlick(0.04, s.coatNormal.Dot(v))
			light[i] = (1-share)*light[i] + share*mirror(s.coatNormal, s.coatRoughness)
		}
	}
	return light
}

const (
	oneSquare = `"nodes":[{"mesh":0}],`
	plainClay = `"pbrMetallicRoughness":{"baseColorFactor":[0.5,0.2,0.1,1],"metallicFactor":0.25,"roughnessFactor":0.5}`
)

var plainClayBRDF = extendedBRDF{brdf: brdf{[3]float64{0.5, 0.2, 0.1}, 0.25, 0.5}, f0: [3]float64{0.04, 0.04, 0.04}, weight: 1}

// expectBRDF checks the center of a square from several sides, to within 2% and 0.004.
func expectBRDF(t *testing.T, m *draw.Model, expected extendedBRDF) {
	t.Helper()
	d, to := device(t), gputest.NewTarget(t, 1, 1, target.Options{Samples: 1, Format: target.RGBA16F})
	for _, pair := range [][2]xyz{{{0, 0, 1}, {0.1, 0.1, 1}}, {{1, 0, 1}, {-1, 0.2, 1}}, {{3, 0, 1}, {-3, 0, 1}}, {{0, 3, 1}, {1, 2, 1}}} {
		v, l := pair[0].Normalize(), pair[1].Normalize()
		frame(t, d, func(f *draw.Frame) {
			c := f.On(to).Viewed(geom.Camera{Eye: v.Mul(5), Height: 0.01}).Lit(noAmbient, draw.Light{Direction: l.Mul(-1)})
			c.Clear(draw.Black)
			c.Model(m, geom.Translate(0.3, 0, 0))
		})
		got, err := d.ReadValues(to)
		gputest.Must(t, err)
		for i, light := range expected.evaluate(v, l) {
			if !(math.Abs(float64(got[0][i])-light) <= 0.02*light+0.004) {
				t.Errorf("seen from %v and lit from %v, channel %d is %.4f, expected %.4f", pair[0], pair[1], i, got[0][i], light)
			}
		}
	}
}

func TestMaterialExtensionsFollowTheirSpecifications(t *testing.T) {
	texels := []*image.NRGBA{newTexelImage(204, 102, 51, 153), newTexelImage(166, 128, 249, 255)}
	tint := decodeRGB(204, 102, 51)
	for name, c := range map[string]struct {
		extensions string
		change     func(s *extendedBRDF)
	}{
		"ior": {`"KHR_materials_ior":{"ior":3}`, func(s *extendedBRDF) { s.f0 = [3]float64{0.25, 0.25, 0.25} }},
		"specular": {
			`"KHR_materials_specular":{"specularFactor":0.9,"specularColorFactor":[50,20,10],"specularTexture":{"index":0},"specularColorTexture":{"index":0}}`,
			func(s *extendedBRDF) { s.f0, s.weight = [3]float64{1, 0.8 * tint[1], 0.4 * tint[2]}, 0.9*0.6 },
		},
		"sheen": {
			`"KHR_materials_sheen":{"sheenColorFactor":[0.5,1,1],"sheenRoughnessFactor":0.9,"sheenColorTexture":{"index":0},"sheenRoughnessTexture":{"index":0}}`,
			func(s *extendedBRDF) {
				s.sheen, s.sheenRoughness = [3]float64{0.5 * tint[0], tint[1], tint[2]}, 0.9*0.6
			},
		},
		"clearcoat": {
			`"KHR_materials_clearcoat":{"clearcoatFactor":0.7,"clearcoatRoughnessFactor":0.3}`,
			func(s *extendedBRDF) { s.coat, s.coatRoughness, s.coatNormal = 0.7, 0.3, towardsEye },
		},
		"clearcoat maps": {
			`"KHR_materials_clearcoat":{"clearcoatFactor":1,"clearcoatRoughnessFactor":1,"clearcoatTexture":{"index":0},
				"clearcoatRoughnessTexture":{"index":0},"clearcoatNormalTexture":{"index":1,"scale":0.5}}`,
			func(s *extendedBRDF) {
				s.coat, s.coatRoughness, s.coatNormal = 0.8, 0.4, xyz{38.5, 0.5, 243}.Normalize()
			},
		},
		"specular-glossiness": {
			`"KHR_materials_pbrSpecularGlossiness":{"diffuseFactor":[0.1,0.6,0.3,1],"specularFactor":[0.5,1,1],"glossinessFactor":0.8,"specularGlossinessTexture":{"index":0}}`,
			func(s *extendedBRDF) {
				s.brdf, s.f0 = brdf{[3]float64{0.1, 0.6, 0.3}, 0, 1 - 0.8*0.6}, [3]float64{0.5 * tint[0], tint[1], tint[2]}
			},
		},
	} {
		t.Run(name, func(t *testing.T) {
			m := loadSquareFile(t, oneSquare+`"materials":[{`+plainClay+`,"extensions":{`+c.extensions+`}}]`, texels...)
			expected := plainClayBRDF
			c.change(&expected)
			expectBRDF(t, m, expected)
		})
	}
}

func TestARequiredExtensionIsAlwaysDrawn(t *testing.T) {
	m := loadSquareFile(t, oneSquare+`"extensionsRequired":["KHR_materials_pbrSpecularGlossiness"],"materials":[{"extensions":{
		"KHR_materials_pbrSpecularGlossiness":{"diffuseFactor":[0,0,0,1],"specularFactor":[1,0.7,0.3],"glossinessFactor":0.5}}}]`)
	expectBRDF(t, m, extendedBRDF{brdf: brdf{[3]float64{1, 0.7, 0.3}, 1, 0.5}})
}

func TestWhiteExtensionsVanishInAWhiteFurnace(t *testing.T) {
	furnace := newTestEnvironment(t, func(xyz) [3]float32 { return [3]float32{1, 1, 1} })
	data := newTentacleData(3, 4, 12)
	data.Materials[0].Extensions = model.MaterialExtensions{
		IOR: 2, Specular: &model.Specular{Strength: 0.5, Color: [3]float32{1, 1, 1}},
		Sheen: &model.Sheen{Color: [3]float32{1, 1, 1}, Roughness: 0.4}, Clearcoat: &model.Clearcoat{Strength: 1, Roughness: 0.6},
	}
	m := newTestModel(t, data)
	img := render(t, 64, 64, 1, func(c draw.Canvas) {
		c.Clear(draw.Black)
		c = c.Viewed(frontCamera).Lit(draw.Light{Kind: draw.Ambient, Environment: furnace, Intensity: 0.5})
		c.Model(m, geom.Translate(0, -4, 0).Mul(geom.Scale(10, 6, 10)))
	})
	gputest.ExpectImage(t, img, 1, gputest.MakeUniform(encodeGrey(0.5)))
}

func TestAFilesLightsShineInItsOwnUnitsAtAnyScale(t *testing.T) {
	punctual := xyz{0.25, 0, 1}
	for light, at := range map[string]func(p xyz) (toLight xyz, lux float64){
		`"type":"directional"`: func(xyz) (xyz, float64) { return xyz{0.28, 0, 0.96}, 2 },
		`"type":"point","range":1.5`: func(p xyz) (xyz, float64) {
			away := float64(punctual.Sub(p).Len())
			return punctual.Sub(p), 2 * max(1-math.Pow(away/1.5, 4), 0) / (away * away)
		},
		`"type":"spot","spot":{"outerConeAngle":0.7}`: func(p xyz) (xyz, float64) {
			to := punctual.Sub(p)
			cone := max(float64(to.Normalize().Dot(xyz{0.28, 0, 0.96}))-math.Cos(0.7), 0) / (1 - math.Cos(0.7))
			return to, 2 * cone * cone / float64(to.Dot(to))
		},
	} {
		m := loadSquareFile(t, `"materials":[{`+plainClay+`}],
			"extensions":{"KHR_lights_punctual":{"lights":[{"intensity":2,"color":[0.5,1,0.25],`+light+`},{"type":"directional","intensity":0}]}},
			"nodes":[{"mesh":0,"extensions":{"KHR_lights_punctual":{"light":1}}},
				{"translation":[0.25,0,1],"rotation":[0,0.14142136,0,0.98994949],"scale":[3,3,3],"extensions":{"KHR_lights_punctual":{"light":0}}}]`)
		transform := geom.Scale(2, 2, 2)
		img := render(t, 64, 64, 1, func(c draw.Canvas) {
			c.Viewed(frontCamera).Lit(m.AppendLights([]draw.Light{noAmbient}, transform, nil)...).Model(m, transform)
		})
		gputest.ExpectImage(t, img, 2, func(column, row int) color.RGBA {
			x, y := getFrontPoint(column, row)
			toLight, lux := at(xyz{float32(x / 2), float32(y / 2), 0})
			seen := plainClayBRDF.brdf.evaluate(towardsEye, towardsEye, toLight, lux/math.Pi)
			return encodeRadiance([3]float64{0.5 * seen[0], seen[1], 0.25 * seen[2]})
		})
	}
}

func TestAFilesLightsFollowItsPose(t *testing.T) {
	data := newTentacleData(2, 2, 3)
	data.Lights = []model.Light{{Node: 2, Kind: model.PointLight, Color: [3]float32{1, 1, 1}, Intensity: 1}}
	m := newTestModel(t, data)
	pose := newTestPose(t, m)
	pose.Turn(1, math.Pi/2, xyz{0, 0, 1})
	for from, expected := range map[*model.Pose]xyz{nil: {5, 2, 0}, new(model.Pose): {5, 2, 0}, pose: {4, 1, 0}} {
		if got := m.AppendLights(nil, geom.Translate(5, 0, 0), from); len(got) != 1 || expected.Sub(got[0].Position).Len() > 1e-5 {
			t.Errorf("the lights are %+v, expected one at %v", got, expected)
		}
	}
	m.Release()
	for _, gone := range []*draw.Model{m, nil} {
		if got := gone.AppendLights(nil, geom.Identity(), nil); got != nil {
			t.Errorf("no model has the lights %+v", got)
		}
	}
}

func TestAFilesInstancesAreOneCall(t *testing.T) {
	m := loadSquareFile(t, `"materials":[{"extensions":{"KHR_materials_unlit":{}}}],
		"nodes":[{"mesh":0,"scale":[0.5,0.5,0.5],"extensions":{"EXT_mesh_gpu_instancing":{"attributes":{"TRANSLATION":3}}}}]`)
	img := renderUnlit3D(t, frontCamera, func(c draw.Canvas) { c.Model(m, geom.Identity()) })
	expectBlocks(t, img, pixelBlock{8, 8, 24, 24, gputest.White}, pixelBlock{40, 40, 56, 56, gputest.White})
	if got := getInstanceCounts(device(t).Report().Passes[0]); !slices.Equal(got, []int{2}) {
		t.Errorf("the calls have %v instances, expected one call of 2", got)
	}
}
