package gltf_test

import (
	"image/color"
	"math"
	"strings"
	"testing"

	"github.com/onepass/onepass/draw/model"
	"github.com/onepass/onepass/internal/testutil/modeltest"
)

func requireExtension(extension, document string) string {
	return `{"extensionsRequired":["` + extension + `"],` + document[1:]
}

func TestLightsCamerasAndVariants(t *testing.T) {
	m := modeltest.LoadText(t, modeltest.BuildExtendedGLTF())
	modeltest.CheckWarnings(t, m)
	modeltest.CheckEqual(t, "lights", m.Lights, []model.Light{
		{Name: "spot", Node: 1, Kind: model.SpotLight, Color: vec3{1, 0.5, 0}, Intensity: 40, Range: 7, InnerAngle: 0.25, OuterAngle: math.Pi / 4},
		{Node: 2, Kind: model.DirectionalLight, Color: vec3{1, 1, 1}, Intensity: 1},
	})
	modeltest.CheckEqual(t, "cameras", m.Cameras, []model.Camera{{Node: 1, Height: 4, Aspect: 1.5, Far: 9}, {Name: "eye", Node: 2, FOV: 0.5, Near: 0.25}})
	modeltest.CheckEqual(t, "variants", m.Variants, []string{"a", "b", "c"})
	modeltest.CheckEqual(t, "their materials", modeltest.FirstPrimitive(m).Variants, map[int]int{0: 1, 2: 1})
	modeltest.CheckEqual(t, "target names", m.Meshes[0].TargetNames, []string{"smile"})
}

func TestInstancesBecomeParts(t *testing.T) {
	m := modeltest.LoadText(t, modeltest.BuildExtendedGLTF())
	parts := modeltest.MustPose(t, m).Parts()
	modeltest.CheckEqual(t, "triangles", m.Triangles(), 2)
	modeltest.CheckNear(t, "second instance", parts[1].Transform, mat4{0, -2, 0, 0, -3, 0, 0, 0, 0, 0, 1, 0, 0, 5, 2, 1})
	modeltest.CheckEqual(t, "mirrored", []bool{parts[0].Mirrored, parts[1].Mirrored}, []bool{false, true})
	modeltest.CheckBounds(t, m, vec3{-3, 0, 2}, vec3{2, 5, 2})
}

func TestMaterialExtensions(t *testing.T) {
	m := modeltest.LoadText(t, modeltest.BuildExtendedGLTF())
	// The red image comes first, since only it is used by a core map.
	modeltest.CheckEqual(t, "extensions", m.Materials[0].Extensions, model.MaterialExtensions{
		IOR:       1.25,
		Specular:  &model.Specular{Strength: 1, Color: vec3{2, 1, 0.5}, StrengthMap: modeltest.NewDefaultTexture(1, 0)},
		Clearcoat: &model.Clearcoat{Strength: 0.5, Roughness: 0.25, NormalScale: 3, NormalMap: modeltest.NewDefaultTexture(1, 1)},
		Sheen:     &model.Sheen{Color: vec3{1, 0, 0.5}, Roughness: 0.75, ColorMap: modeltest.NewDefaultTexture(0, 0)},
	})
	modeltest.CheckEqual(t, "none", m.Materials[2].Extensions, model.MaterialExtensions{})
}

func TestSpecularGlossinessIsConverted(t *testing.T) {
	expected := model.Material{
		BaseColor: vec4{0.5, 0.25, 0, 1}, Roughness: 1, MetallicRoughnessMap: modeltest.NewDefaultTexture(2, 1),
		NormalScale: 1, OcclusionStrength: 1, AlphaCutoff: 0.5, DoubleSided: true,
		Extensions: model.MaterialExtensions{IOR: 1e6, Specular: &model.Specular{Strength: 1, Color: vec3{1, 0.5, 0.25}, ColorMap: modeltest.NewDefaultTexture(1, 1)}},
	}
	m := modeltest.LoadText(t, modeltest.BuildExtendedGLTF())
	fallback := m.Materials[1]
	modeltest.CheckEqual(t, "replacement", fallback.Extensions.Replacement, &expected)
	modeltest.CheckEqual(t, "fallback", []any{fallback.BaseColor, fallback.Metallic, fallback.BaseMap}, []any{vec4{1, 1, 1, 1}, float32(1), modeltest.NewDefaultTexture(0, 0)})
	modeltest.CheckEqual(t, "roughness", []color.Color{m.Images[2].At(0, 0), m.Images[2].At(1, 0)}, []color.Color{color.NRGBA{255, 255, 0, 255}, color.NRGBA{255, 153, 0, 255}})
	modeltest.CheckEqual[color.Color](t, "specular", m.Images[1].At(1, 0), color.NRGBA{40, 50, 60, 204})
	expected.Extensions.Required = true
	modeltest.CheckEqual(t, "when required", modeltest.LoadText(t, requireExtension("KHR_materials_pbrSpecularGlossiness", modeltest.BuildExtendedGLTF())).Materials[1], expected)

	unmapped := modeltest.LoadText(t, modeltest.NewBuilder().EncodeGLTF(`"materials":[{"extensions":{"KHR_materials_pbrSpecularGlossiness":{"glossinessFactor":0.75}}}]`))
	modeltest.CheckEqual(t, "roughness without a map", unmapped.Materials[0].Extensions.Replacement.Roughness, 0.25)
}

func TestInvalidExtensionIsErrorOnlyIfRequired(t *testing.T) {
	for _, c := range []struct{ extension, old, new, expected string }{
		{"KHR_materials_ior", `"ior":1.25`, `"ior":0.5`, "ior must be 0 or at least 1"},
		{"KHR_materials_specular", `[2,1,0.5]`, `[2]`, "specularColorFactor has 1 numbers"},
		{"KHR_materials_clearcoat", `"clearcoatFactor":0.5`, `"clearcoatFactor":"x"`, "clearcoatFactor must be a 32-bit number"},
		{"KHR_materials_sheen", `"sheenColorTexture":{"index":1}`, `"sheenColorTexture":{"index":7}`, "sheenColorTexture: texture 7"},
		{"KHR_materials_pbrSpecularGlossiness", `[0.5,0.25,0,1]`, `[1,1]`, "diffuseFactor has 2 numbers"},
		{"KHR_materials_variants", `"variants":[0,2]`, `"variants":[3]`, "mappings[0]: variant 3 is out of range"},
		{"KHR_lights_punctual", `"light":1`, `"light":2`, "light 2 is out of range"},
		{"EXT_mesh_gpu_instancing", `"SCALE":3`, `"SCALE":0`, `"SCALE" has 3 elements for 2 instances`},
		{"", `"yfov":0.5`, `"yfov":0`, "cameras[0]: its view volume is empty with yfov 0"},
		{"", `"camera":1`, `"camera":2`, "nodes[1]: its camera is ignored: camera 2 is out of range"},
		{"", `"material":1`, `"material":2`, "needs other UV sets"},
	} {
		corrupted := strings.Replace(modeltest.BuildExtendedGLTF(), c.old, c.new, 1)
		if warnings := modeltest.LoadText(t, corrupted).Warnings; !strings.Contains(strings.Join(warnings, "\n"), c.expected) {
			t.Errorf("got warnings %q, expected one with %q", warnings, c.expected)
		}
		if c.extension != "" {
			_, err := model.Load(modeltest.Files{"m": requireExtension(c.extension, corrupted)}.FS(), "m")
			modeltest.CheckError(t, err, c.expected)
		}
	}
}
