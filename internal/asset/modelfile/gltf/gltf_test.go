package gltf_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/onepass/onepass/draw/model"
	"github.com/onepass/onepass/internal/testutil/modeltest"
)

type (
	vec3 = [3]float32
	vec4 = [4]float32
	mat4 = [16]float32
)

func TestContainersAgree(t *testing.T) {
	s, body := modeltest.NewBuilder(), modeltest.EncodeMesh("", "")
	expected := modeltest.LoadText(t, s.EncodeGLTF(body))
	modeltest.CheckEqual(t, "positions", modeltest.FirstPrimitive(expected).Positions, []vec3{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}})
	modeltest.CheckEqual(t, "default material", expected.Materials, []model.Material{
		{BaseColor: vec4{1, 1, 1, 1}, Metallic: 1, Roughness: 1, NormalScale: 1, OcclusionStrength: 1, AlphaCutoff: 0.5},
	})
	files := modeltest.Files{
		"glb.obj": s.EncodeGLB(body), "a/external.gltf": s.EncodeDocument("../b/my%20data.bin", body), "b/my data.bin": string(s.Buffer),
		"decimals.gltf": strings.Replace(s.EncodeGLTF(body), `"count":3`, `"count":3.0e0`, 1),
	}
	for _, name := range []string{"glb.obj", "a/external.gltf", "decimals.gltf"} {
		modeltest.CheckEqual(t, name, files.Load(t, name), expected)
	}
}

func TestVertexColorEncodings(t *testing.T) {
	for name, add := range map[string]func(*modeltest.Builder){
		"float VEC3": func(s *modeltest.Builder) { s.AddFloats("VEC3", 1, 0, 0, 0, 0.2, 0, 0, 0, 1) },
		"float VEC4": func(s *modeltest.Builder) { s.AddFloats("VEC4", 1, 0, 0, 1, 0, 0.2, 0, 1, 0, 0, 1, 1) },
		"u8 VEC4": func(s *modeltest.Builder) {
			modeltest.AddPacked[byte](s, "VEC4", modeltest.TypeUByte, true, 255, 0, 0, 255, 0, 51, 0, 255, 0, 0, 255, 255)
		},
		"u16 VEC3": func(s *modeltest.Builder) {
			modeltest.AddPacked[uint16](s, "VEC3", modeltest.TypeUShort, true, 65535, 0, 0, 0, 13107, 0, 0, 0, 65535)
		},
		"u16 without the flag": func(s *modeltest.Builder) {
			modeltest.AddPacked[uint16](s, "VEC3", modeltest.TypeUShort, false, 65535, 0, 0, 0, 13107, 0, 0, 0, 65535)
		},
		"u8 interleaved": func(s *modeltest.Builder) {
			view := modeltest.AddView[byte](s, 4, 9, 255, 0, 0, 9, 0, 51, 0, 9, 0, 0, 255)
			s.AddAccessor("VEC3", modeltest.TypeUByte, 3, fmt.Sprintf(`"bufferView":%d,"byteOffset":1,"normalized":true`, view))
		},
	} {
		s := modeltest.NewBuilder()
		add(s)
		p := modeltest.FirstPrimitive(modeltest.LoadText(t, s.EncodeGLTF(modeltest.EncodeMesh(`,"COLOR_0":1`, ""))))
		modeltest.CheckNear(t, name, p.Colors, []vec4{{1, 0, 0, 1}, {0, 0.2, 0, 1}, {0, 0, 1, 1}})
		modeltest.CheckEqual(t, "normals", p.Normals, nil)
	}
}

func TestQuantizedAttributes(t *testing.T) {
	s := &modeltest.Builder{}
	modeltest.AddPacked[int16](s, "VEC3", modeltest.TypeShort, false, 0, 0, 0, 300, 0, 0, 0, -300, 0)
	modeltest.AddPacked[int8](s, "VEC3", modeltest.TypeByte, true, -128, 0, 0, 0, 90, 90, 0, 0, 0)
	modeltest.AddPacked[int16](s, "VEC2", modeltest.TypeShort, true, -32768, 32767, 0, 0, 0, 0)
	p := modeltest.FirstPrimitive(modeltest.LoadText(t, s.EncodeGLTF(`"extensionsRequired":["KHR_mesh_quantization"],`+modeltest.EncodeMesh(`,"NORMAL":1,"TEXCOORD_0":2`, ""))))
	modeltest.CheckEqual(t, "positions", p.Positions, []vec3{{}, {300, 0, 0}, {0, -300, 0}})
	modeltest.CheckNear(t, "normals, the last from its triangle", p.Normals, []vec3{{-1, 0, 0}, {0, 0.70711, 0.70711}, {0, 0, -1}})
	modeltest.CheckEqual(t, "UV", p.UVs[0][0], [2]float32{-1, 1})
}

func TestSparseAccessors(t *testing.T) {
	s := modeltest.NewBuilder()
	sparse := fmt.Sprintf(`"sparse":{"count":1,"indices":{"bufferView":%d,"componentType":5121},"values":{"bufferView":%d}}`,
		modeltest.AddView[byte](s, 0, 2), modeltest.AddView[float32](s, 0, 7, 8, 9))
	s.AddAccessor("VEC3", modeltest.TypeFloat, 3, sparse)
	s.AddAccessor("VEC3", modeltest.TypeFloat, 3, `"bufferView":0,`+sparse)
	targets := modeltest.FirstPrimitive(modeltest.LoadText(t, s.EncodeGLTF(modeltest.EncodeMesh("", `,"targets":[{"POSITION":1},{"POSITION":2}]`)))).Targets
	modeltest.CheckEqual(t, "over zeros", targets[0].Positions, []vec3{{}, {}, {7, 8, 9}})
	modeltest.CheckEqual(t, "over a view", targets[1].Positions, []vec3{{}, {1, 0, 0}, {7, 8, 9}})

	s.AddAccessor("VEC3", modeltest.TypeFloat, 2, sparse)
	_, err := model.Load(modeltest.Files{"m": s.EncodeGLTF(modeltest.EncodeMesh(`,"NORMAL":3`, ""))}.FS(), "m")
	modeltest.CheckError(t, err, "accessors[3]: sparse index 2 is out of range")
}

func TestPrimitiveModesBecomeLists(t *testing.T) {
	s := &modeltest.Builder{}
	s.AddFloats("VEC3", make([]float32, 15)...)
	for mode, expected := range []model.Primitive{
		{Mode: model.Points, Indices: []uint32{0, 1, 2, 3, 4}},
		{Mode: model.Lines, Indices: []uint32{0, 1, 2, 3}},
		{Mode: model.Lines, Indices: []uint32{0, 1, 1, 2, 2, 3, 3, 4, 4, 0}},
		{Mode: model.Lines, Indices: []uint32{0, 1, 1, 2, 2, 3, 3, 4}},
		{Mode: model.Triangles, Indices: []uint32{0, 1, 2}},
		{Mode: model.Triangles, Indices: []uint32{0, 1, 2, 1, 3, 2, 2, 3, 4}},
		{Mode: model.Triangles, Indices: []uint32{1, 2, 0, 2, 3, 0, 3, 4, 0}},
	} {
		expected.Positions = make([]vec3, 5)
		modeltest.CheckEqual(t, fmt.Sprint("mode ", mode), *modeltest.FirstPrimitive(modeltest.LoadText(t, s.EncodeGLTF(modeltest.EncodeMesh("", fmt.Sprint(`,"mode":`, mode))))), expected)
	}
}

func TestNodeHierarchyTransformsMeshes(t *testing.T) {
	m := modeltest.LoadText(t, modeltest.NewBuilder().EncodeGLTF(modeltest.EncodeMesh("", "")+`,"scene":1,"scenes":[{"nodes":[4]},{"nodes":[0]}],"nodes":[
		{"children":[1],"translation":[10,0,0]},
		{"children":[2,3],"scale":[2,2,2]},
		{"mesh":0,"matrix":[1,0,0,0, 0,1,0,0, 0,0,1,0, 0,0,5,1]},
		{"mesh":0,"translation":[0,1,0],"rotation":[0,0,0.70710678,0.70710678],"scale":[3,1,1]},
		{"mesh":0,"translation":[-99,0,0]}]`))
	parts := modeltest.MustPose(t, m).Parts()
	if len(parts) != 2 {
		t.Fatalf("parts = %v", parts)
	}
	modeltest.CheckNear(t, "by matrix", parts[0].Transform, mat4{2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2, 0, 10, 0, 10, 1})
	modeltest.CheckNear(t, "by TRS", parts[1].Transform, mat4{0, 6, 0, 0, -2, 0, 0, 0, 0, 0, 2, 0, 10, 2, 0, 1})
	modeltest.CheckEqual(t, "triangles", m.Triangles(), 2)
	modeltest.CheckBounds(t, m, vec3{8, 0, 0}, vec3{12, 8, 10})
}

func TestFileWithoutScenesShowsItsRoots(t *testing.T) {
	m := modeltest.LoadText(t, modeltest.NewBuilder().EncodeGLTF(modeltest.EncodeMesh("", "")+`,"nodes":[{"mesh":0},{"children":[0]},{"mesh":0}]`))
	modeltest.CheckEqual(t, "scenes", m.Scenes, []model.Scene{{Nodes: []int{1, 2}}})
}

func TestMaterialsAndSamplers(t *testing.T) {
	s := modeltest.NewBuilder()
	s.AddFloats("VEC2", 5, 5, 5, 5, 5, 5)
	view := modeltest.AddView(s, 0, []byte(modeltest.RedPNG)...)
	m := modeltest.Files{"my tex.png": modeltest.RedPNG, "m": s.EncodeGLTF(modeltest.EncodeMesh(`,"TEXCOORD_3":1`, `,"material":0`) + fmt.Sprintf(`,
		"images":[{"uri":"my%%20tex.png"},{"bufferView":%d},{"uri":%q},{"uri":"./MY TEX.PNG"}],
		"samplers":[{"magFilter":9728,"minFilter":9729,"wrapS":33071,"wrapT":33648},{"minFilter":9986}],
		"textures":[{"source":0,"sampler":0},{"source":1,"sampler":1},{"extensions":{"EXT_texture_webp":{"source":2}}},{"source":3}],
		"materials":[{"name":"all","alphaMode":"MASK","alphaCutoff":0.25,"doubleSided":true,"emissiveFactor":[1,0.5,0],
			"extensions":{"KHR_materials_unlit":{},"KHR_materials_emissive_strength":{"emissiveStrength":4}},
			"pbrMetallicRoughness":{"baseColorFactor":[0.1,0.2,0.3,0.4],"metallicFactor":0,"roughnessFactor":0.5,
				"baseColorTexture":{"index":0,"extensions":{"KHR_texture_transform":{"offset":[5,6],"scale":[2,3],"rotation":1.5707963,"texCoord":3}}}},
			"normalTexture":{"index":1,"scale":2},"occlusionTexture":{"index":2,"strength":0.5},"emissiveTexture":{"index":3}}]`,
		view, modeltest.EncodeDataURI(modeltest.RedPNG)))}.Load(t, "m")
	modeltest.CheckWarnings(t, m)
	got, identity := m.Materials[0], [6]float32{1, 0, 0, 1, 0, 0}
	modeltest.CheckNear(t, "transform", got.BaseMap.Transform, [6]float32{0, -2, 3, 0, 5, 6})
	got.BaseMap.Transform = identity
	modeltest.CheckEqual(t, "material", got, model.Material{
		Name: "all", BaseColor: vec4{0.1, 0.2, 0.3, 0.4}, Roughness: 0.5, Emissive: vec3{4, 2, 0}, NormalScale: 2, OcclusionStrength: 0.5,
		Alpha: model.AlphaMask, AlphaCutoff: 0.25, DoubleSided: true, Unlit: true,
		BaseMap:      &model.Texture{Image: 0, UVSet: 1, Transform: identity, WrapU: model.Clamp, WrapV: model.Mirror, MagNearest: true},
		NormalMap:    &model.Texture{Image: 1, Transform: identity, MinNearest: true, Mipmaps: true},
		EmissiveMap:  &model.Texture{Image: 0, Transform: identity, Mipmaps: true},
		OcclusionMap: &model.Texture{Image: 2, Transform: identity, Mipmaps: true},
	})
	modeltest.CheckEqual(t, "TEXCOORD_3 in the free slot", modeltest.FirstPrimitive(m).UVs, [2][][2]float32{nil, {{5, 5}, {5, 5}, {5, 5}}})
}

func TestOptionalDataErrorsAreWarnings(t *testing.T) {
	s := modeltest.NewBuilder()
	s.AddFloats("SCALAR", 0, 1, 2)
	m := modeltest.Files{"bad.png": modeltest.RedPNG[:40], "m": s.EncodeGLTF(`"extensionsUsed":["KHR_materials_volume"],
		"images":[{"uri":"gone.png"},{"uri":"bad.png"}],"textures":[{"source":0},{"source":1}],
		"materials":[{"emissiveFactor":[1,1,1],"emissiveTexture":{"index":0},"occlusionTexture":{"index":1}}],
		"meshes":[{"primitives":[{"attributes":{}},{"attributes":{"POSITION":0},"material":0}]}],"nodes":[{"mesh":0}],
		"animations":[{"samplers":[{"input":1,"output":0}],"channels":[
			{"sampler":0,"target":{"path":"pointer"}},{"sampler":0,"target":{"node":0,"path":"weights"}}]}]`)}.Load(t, "m")
	modeltest.CheckWarnings(t, m, "KHR_materials_volume", `images[0]: "gone.png": file does not exist`, `"bad.png": truncated PNG`,
		"nothing to draw", `"pointer"`, "no morph targets")
	modeltest.CheckEqual(t, "emissive without its map", m.Materials[0].Emissive, vec3{})
	modeltest.CheckEqual(t, "triangles", m.Triangles(), 1)
}

func TestErrorsNameTheLocation(t *testing.T) {
	s := modeltest.NewBuilder()
	modeltest.AddPacked[byte](s, "SCALAR", modeltest.TypeUByte, false, 0, 1, 3)
	s.AddFloats("VEC3", 0, 0, float32(math.NaN()))
	modeltest.AddPacked[byte](s, "VEC4", modeltest.TypeUByte, false, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0)
	s.AddFloats("SCALAR", 2, 1, 3)
	s.AddFloats("SCALAR", 1)
	mesh := modeltest.EncodeMesh("", "")
	good := s.EncodeGLTF(mesh)
	animated := func(input int) string {
		return s.EncodeGLTF(fmt.Sprintf(`"nodes":[{}],"animations":[{"samplers":[{"input":%d,"output":0}],"channels":[{"sampler":0,"target":{"node":0,"path":"scale"}}]}]`, input))
	}
	for _, c := range [][2]string{
		{"", "the file is empty"},
		{"version https://git-lfs", `not glTF, STL, PLY or OBJ with vertices (it starts with "version`},
		{`{"a":1}`, "asset.version is missing"},
		{`{"asset":{"version":"1.0"},"meshes":{}}`, `glTF "1.0" is not supported`},
		{good[:len(good)-9], "line 3, byte"},
		{s.EncodeGLB(mesh)[:90], "GLB header: the file is truncated"},
		{s.EncodeDocument("gone.bin", mesh), `buffers[0]: "gone.bin": file does not exist`},
		{s.EncodeDocument(modeltest.EncodeDataURI("abc"), mesh), "buffers[0]: it is truncated to 3 of"},
		{s.EncodeGLTF(`"extensionsRequired":["KHR_draco_mesh_compression"]`), `"KHR_draco_mesh_compression" is not supported: convert the file with: npx`},
		{s.EncodeGLTF(`"extensionsRequired":["KHR_texture_basisu"]`), "ktxdecompress in.glb out.glb"},
		{strings.Replace(good, `"byteLength":36`, `"byteLength":999`, 1), "bufferViews[0]: bytes 0 to 999 are out of range"},
		{strings.Replace(good, `"count":3`, `"count":4`, 1), "accessors[0]: bytes 0 to 48 are out of range"},
		{strings.Replace(good, `"byteStride":0`, `"byteStride":4`, 1), "stride of 4"},
		{s.EncodeGLTF(modeltest.EncodeMesh("", `,"indices":1`)), "meshes[0]: primitives[0]: indices[2]: vertex 3 is out of range"},
		{s.EncodeGLTF(modeltest.EncodeMesh("", `,"indices":4`)), "is not an index type"},
		{s.EncodeGLTF(modeltest.EncodeMesh("", `,"material":0`)), "material 0 is out of range"},
		{s.EncodeGLTF(modeltest.EncodeMesh("", `,"mode":7`)), "unknown mode 7"},
		{s.EncodeGLTF(modeltest.EncodeMesh(`,"NORMAL":2`, "")), "NORMAL: 1 elements for 3 positions"},
		{s.EncodeGLTF(modeltest.EncodeMesh(`,"NORMAL":1`, "")), "it is SCALAR, not VEC3"},
		{s.EncodeGLTF(modeltest.EncodeMesh(`,"JOINTS_0":3`, "")), "must both be present"},
		{s.EncodeGLTF(modeltest.EncodeMesh("", `,"targets":[{"POSITION":2}]`)), "accessors[2]: it contains NaN"},
		{s.EncodeGLTF(modeltest.EncodeMesh(`,"JOINTS_0":3,"WEIGHTS_0":3`, "") + `,"skins":[{"joints":[0]}],"nodes":[{"mesh":0,"skin":0}]`), "joint 1 is out of range"},
		{s.EncodeGLTF(`"nodes":[{"mesh":-1}]`), "nodes[0]: mesh must be an integer"},
		{s.EncodeGLTF(`"materials":[{"normalTexture":{"texCoord":"0"}}]`), `normalTexture.texCoord must be an integer in the range 0 to 2147483647, not "0"`},
		{s.EncodeGLTF(`"nodes":[{"scale":[1,1]}]`), "scale has 2 numbers"},
		{s.EncodeGLTF(`"nodes":[{"children":[1]}]`), "nodes[0]: node 1 is out of range"},
		{s.EncodeGLTF(`"nodes":[{},{"children":[2,0]},{"children":[1]}]`), "nodes[1]: it is its own ancestor, in a cycle"},
		{s.EncodeGLTF(`"nodes":[{"children":[1]},{"children":[2]},{"children":[1]}]`), "no cycle or second parent"},
		{s.EncodeGLTF(`"scene":1,"scenes":[{}]`), "scene 1 is out of range"},
		{s.EncodeGLTF(`"materials":[{"normalTexture":{"index":0}}]`), "materials[0]: normalTexture: texture 0 is out of range"},
		{animated(4), "animations[0]: channels[0]: the time of keyframe 1"},
		{animated(5), "1 keyframes need 3 numbers, not 9"},
	} {
		_, err := model.Load(modeltest.Files{"dir/m.gltf": c[0]}.FS(), "dir/m.gltf")
		modeltest.CheckError(t, err, "dir/m.gltf: ")
		modeltest.CheckError(t, err, c[1])
	}
}
