package ply_test

import (
	"encoding/binary"
	"fmt"
	"image/color"
	"strings"
	"testing"

	"github.com/onepass/onepass/draw/model"
	"github.com/onepass/onepass/internal/testutil/modeltest"
)

type (
	vec3 = [3]float32
	vec4 = [4]float32
)

func TestPLYInEveryFormat(t *testing.T) {
	for name, file := range map[string]string{
		"text":      modeltest.TextPLY,
		"BOM, CRLF": "\ufeff" + strings.ReplaceAll(modeltest.TextPLY, "\n", "\r\n\r\n"),
		"little":    modeltest.EncodeBinaryPLY("binary_little_endian", binary.LittleEndian, "\n"),
		"big, CRLF": modeltest.EncodeBinaryPLY("binary_big_endian", binary.BigEndian, "\r\n"),
	} {
		m := modeltest.Files{"m": file, "r.png": modeltest.RedPNG}.Load(t, "m")
		modeltest.CheckWarnings(t, m)
		p := modeltest.FirstPrimitive(m)
		modeltest.CheckEqual(t, name, p.Positions, []vec3{{0.5, 0, -2}, {2, 1, -2}, {4, 0, -2}, {2, 3, -2}})
		modeltest.CheckNear(t, name, p.Colors[3], vec4{1, 0, 0.20156, 1})
		modeltest.CheckEqual(t, name, m.Materials[0].BaseMap, modeltest.NewDefaultTexture(0, 0))
		modeltest.CheckEqual(t, "triangles", m.Triangles(), 2)
		_, inNotch := modeltest.MustPose(t, m).Pick(modeltest.NewDownwardRay(2, 0.5))
		modeltest.CheckEqual(t, "the notch is filled", inNotch, false)
	}
}

func TestBinaryBodyMayStartWithLineFeed(t *testing.T) {
	for _, lineEnd := range []string{"\n", "\r", "\r\n"} {
		header := strings.NewReplacer("ascii", "binary_big_endian", "float", "uchar", "vertex 4", "vertex 1", "\n", lineEnd).Replace(modeltest.PLYHeader + "end_header\n")
		modeltest.CheckEqual(t, "point", *modeltest.FirstPrimitive(modeltest.LoadText(t, header+"\n\r\x00")), model.Primitive{Mode: model.Points, Positions: []vec3{{10, 13, 0}}, Indices: []uint32{0}})
	}
}

func TestPLYFacesWithTheirOwnUVsAndColours(t *testing.T) {
	m := modeltest.LoadText(t, modeltest.FaceAttributesPLY)
	green := vec4{0, 1, 0, 0.5}
	modeltest.CheckEqual(t, "primitive", *modeltest.FirstPrimitive(m), model.Primitive{
		Positions: []vec3{{0, 1, 0}, {1, 0, 0}, {1, 1, 0}}, UVs: [2][][2]float32{{{0, 1}, {1, 0.75}, {1, 0}}},
		Colors: []vec4{green, green, green}, Indices: []uint32{0, 1, 2},
	})
	modeltest.CheckEqual(t, "alpha", m.Materials[0].Alpha, model.AlphaBlend)
	unfilled := modeltest.LoadText(t, strings.Replace(modeltest.FaceAttributesPLY, " 0.5\n", " 0\n", 1))
	modeltest.CheckEqual(t, "alpha of zero", []any{unfilled.Materials[0].Alpha, modeltest.FirstPrimitive(unfilled).Colors[0]}, []any{model.AlphaOpaque, vec4{0, 1, 0, 1}})
}

func TestFacesSelectTheirTextures(t *testing.T) {
	file := modeltest.PLYHeader + "comment TextureFile a.png\ncomment TextureFile b.png\nelement face 3\n" +
		"property list uchar int vertex_indices\nproperty int texnumber\nend_header\n0 0 0\n1 0 0\n0 1 0\n1 1 0\n3 2 1 3 1\n3 0 1 2 0\n3 0 1 3 -1\n"
	blue := color.NRGBA{B: 255, A: 255}
	m := modeltest.Files{"m": file, "a.png": modeltest.RedPNG, "b.png": modeltest.EncodePNG(blue)}.Load(t, "m")
	modeltest.CheckWarnings(t, m)
	texelByVertex := map[vec3]color.Color{}
	for _, p := range m.Meshes[0].Primitives {
		if texture := m.Materials[p.Material].BaseMap; texture != nil {
			texelByVertex[p.Positions[p.Indices[0]]] = m.Images[texture.Image].At(0, 0)
		}
	}
	modeltest.CheckEqual(t, "texel of each textured face", fmt.Sprint(texelByVertex), "map[[0 0 0]:{255 0 0 255} [0 1 0]:{0 0 255 255}]")
	modeltest.CheckEqual(t, "triangles", m.Triangles(), 3)
}

func TestPLYStripsAndEdges(t *testing.T) {
	primitives := modeltest.LoadText(t, modeltest.StripsPLY).Meshes[0].Primitives
	modeltest.CheckEqual(t, "edges", primitives[0], model.Primitive{Mode: model.Lines, Positions: []vec3{{1, 0, 0}, {1, 1, 0}}, Indices: []uint32{1, 0}})
	modeltest.CheckEqual(t, "strips", primitives[1].Indices, []uint32{0, 1, 2, 2, 1, 3, 3, 2, 1})
}

func TestPLYErrorsNameTheLocation(t *testing.T) {
	complete := modeltest.EncodeBinaryPLY("binary_big_endian", binary.BigEndian, "\n")
	changed := func(old, new string) string { return strings.Replace(modeltest.TextPLY, old, new, 1) }
	for expected, file := range map[string]string{
		"no end_header":                       modeltest.PLYHeader,
		`line 2: unknown format "x"`:          changed("ascii", "x"),
		`line 6: "real y" is not a known`:     changed("double", "real"),
		"no x, y and z":                       changed(" z", " w"),
		"face 1 of 1: the file is truncated":  complete[:len(complete)-1],
		"5 of 2000000000: the line has fewer": changed("vertex 4", "vertex 2000000000"),
		`line 19: face 1 of 1: "3" is more`:   changed("4 0 1 2 3", "3 0 1 2 3"),
		"vertex 4 is out of range":            changed("1 2 3", "1 2 4"),
		"-1 is not the index":                 changed("1 2 3", "1 2 -1"),
		"line 15: vertex 1 of 4: a position":  changed("0.5", "1e39"),
	} {
		_, err := model.Load(modeltest.Files{"m": file}.FS(), "m")
		modeltest.CheckError(t, err, expected)
	}
}

func TestTGATexture(t *testing.T) {
	const tga = "\x00\x00\x02\x00\x00\x00\x00\x00\x00\x00\x00\x00\x01\x00\x01\x00\x18\x00" + "\x00\x00\xff"
	m := modeltest.Files{"m": "mtllib m.mtl\nusemtl a\n" + modeltest.OBJTriangle + "f 1 2 3", "m.mtl": "newmtl a\nmap_Kd r.tga", "r.tga": tga}.Load(t, "m")
	modeltest.CheckEqual[color.Color](t, "texel", m.Images[0].At(0, 0), modeltest.Red)
}
