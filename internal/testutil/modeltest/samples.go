package modeltest

import (
	"encoding/binary"
	"fmt"
	"image/color"
	"strings"
)

// BuildExtendedGLTF returns a file that uses every extension that adds data.
func BuildExtendedGLTF() string {
	s := NewBuilder()
	s.AddFloats("VEC3", 1, 0, 0, 0, 5, 0)
	AddPacked[int8](s, "VEC4", TypeByte, true, 0, 0, 0, 127, 0, 0, 90, 90)
	s.AddFloats("VEC3", 1, 1, 1, -2, 3, 1)
	return s.EncodeGLTF(`"images":[{"uri":"` + EncodeDataURI(EncodePNG(color.NRGBA{10, 20, 30, 0}, color.NRGBA{40, 50, 60, 204})) + `"},{"uri":"` + EncodeDataURI(RedPNG) + `"}],
		"textures":[{"source":0},{"source":1}],
		"materials":[
			{"extensions":{"KHR_materials_ior":{"ior":1.25},
				"KHR_materials_specular":{"specularColorFactor":[2,1,0.5],"specularTexture":{"index":0}},
				"KHR_materials_clearcoat":{"clearcoatFactor":0.5,"clearcoatRoughnessFactor":0.25,"clearcoatNormalTexture":{"index":0,"scale":3,"texCoord":1}},
				"KHR_materials_sheen":{"sheenColorFactor":[1,0,0.5],"sheenRoughnessFactor":0.75,"sheenColorTexture":{"index":1}}}},
			{"doubleSided":true,"pbrMetallicRoughness":{"baseColorTexture":{"index":1}},"extensions":{"KHR_materials_pbrSpecularGlossiness":{
				"diffuseFactor":[0.5,0.25,0,1],"specularFactor":[1,0.5,0.25],"glossinessFactor":0.5,"specularGlossinessTexture":{"index":0,"texCoord":1}}}},
			{"normalTexture":{"index":1,"texCoord":5}}],
		"meshes":[{"extras":{"targetNames":["smile"]},"primitives":[{"attributes":{"POSITION":0},"material":0,"targets":[{"POSITION":0}],
			"extensions":{"KHR_materials_variants":{"mappings":[{"material":1,"variants":[0,2]}]}}}]}],
		"cameras":[{"name":"eye","type":"perspective","perspective":{"yfov":0.5,"znear":0.25}},
			{"type":"orthographic","orthographic":{"xmag":3,"ymag":2,"znear":0,"zfar":9}}],
		"extensions":{"KHR_materials_variants":{"variants":[{"name":"a"},{"name":"b"},{"name":"c"}]},
			"KHR_lights_punctual":{"lights":[{"type":"directional"},{"name":"spot","type":"spot","color":[1,0.5,0],"intensity":40,"range":7,"spot":{"innerConeAngle":0.25}}]}},
		"nodes":[{"mesh":0,"translation":[0,0,2],"children":[1,2],"extensions":{"EXT_mesh_gpu_instancing":{"attributes":{"TRANSLATION":1,"ROTATION":2,"SCALE":3}}}},
			{"camera":1,"extensions":{"KHR_lights_punctual":{"light":1}}},{"camera":0,"extensions":{"KHR_lights_punctual":{"light":0}}},
			{"name":"in no scene","camera":0,"extensions":{"KHR_lights_punctual":{"light":0}}}],
		"scenes":[{"nodes":[0]}]`)
}

// BuildCompressedGLTF returns a triangle whose indices, 2, 0 and 1, are meshopt-compressed.
func BuildCompressedGLTF(extension string) string {
	const stream = "\xd1\x08\x06\x04\x00\x00\x00\x00"
	return fmt.Sprintf(`{"asset":{"version":"2.0"},"extensionsRequired":[%[1]q],
		"buffers":[{"uri":%[2]q},{"byteLength":6,"extensions":{%[1]q:{"fallback":true}}}],
		"bufferViews":[{"buffer":0,"byteLength":36},{"buffer":1,"byteLength":6,"extensions":{%[1]q:
			{"buffer":0,"byteOffset":36,"byteLength":8,"byteStride":2,"count":3,"mode":"INDICES"}}}],
		"accessors":[{"bufferView":0,"type":"VEC3","componentType":5126,"count":3},{"bufferView":1,"type":"SCALAR","componentType":5123,"count":3}],
		%[3]s}`, extension, EncodeDataURI(string(NewBuilder().Buffer)+stream), EncodeMesh("", `,"indices":1`))
}

// TextSTL is one facet with the vertices STLVertices.
const TextSTL = `solid left wing
 facet normal 0 0 1
  outer loop
   vertex 0 0 0
   vertex 1.5e0 0 0
   vertex 0 2 -3
  endloop
 endfacet
endsolid left wing
`

// STLVertices are the vertices of TextSTL.
var STLVertices = []vec3{{0, 0, 0}, {1.5, 0, 0}, {0, 2, -3}}

// EncodeBinarySTL returns a file with one facet per attribute value.
func EncodeBinarySTL(comment string, vertices []vec3, attributes ...uint16) string {
	file := binary.LittleEndian.AppendUint32(fmt.Appendf(nil, "%-80s", comment), uint32(len(attributes)))
	for _, attribute := range attributes {
		file, _ = binary.Append(file, binary.LittleEndian, append([]vec3{{9, 9, 9}}, vertices...))
		file = binary.LittleEndian.AppendUint16(file, attribute)
	}
	return string(file)
}

// Text PLY files, and their parts.
const (
	plyDeclarations = `comment TextureFile r.png
element vertex 4
property float x
property double y
property short z
property uchar red
property uchar green
property uchar blue
property list uchar int unused
element face 1
property list uchar uint vertex_indices
end_header
`
	TextPLY = "ply\nformat ascii 1.0\n" + plyDeclarations + `0.5 0 -2 255 0 124 1 9
2 1 -2 255 0 124 1 9
4 0 -2 255 0 124 1 9
2 3 -2 255 0 124 1 9
4 0 1 2 3
`
	PLYHeader   = "ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\nproperty float z\n"
	plyVertices = "end_header\n0 0 0\n1 0 0\n0 1 0\n1 1 0\n"

	FaceAttributesPLY = PLYHeader + "element face 1\nproperty list uchar int vertex_index\nproperty list uchar float texcoord\n" +
		"property float r\nproperty float g\nproperty float b\nproperty float a\n" + plyVertices + "3 2 1 3 6 0 0 1 0.25 1 1 0 1 0 0.5\n"
	StripsPLY = PLYHeader + "element tristrips 1\nproperty list int int vertex_indices\nelement edge 1\nproperty int vertex1\nproperty int vertex2\n" +
		plyVertices + "8 0 1 2 3 -1 3 2 1\n3 1\n"
)

// EncodeBinaryPLY returns the data of TextPLY in a binary format.
func EncodeBinaryPLY(format string, order binary.ByteOrder, lineEnd string) string {
	file := []byte(strings.ReplaceAll("ply\nformat "+format+" 1.0\n"+plyDeclarations, "\n", lineEnd))
	for _, at := range [][2]float32{{0.5, 0}, {2, 1}, {4, 0}, {2, 3}} {
		for _, value := range []any{at[0], float64(at[1]), int16(-2), []byte{255, 0, 124, 1}, int32(9)} {
			file, _ = binary.Append(file, order, value)
		}
	}
	file, _ = binary.Append(append(file, 4), order, []uint32{0, 1, 2, 3})
	return string(file)
}
