package obj_test

import (
	"bytes"
	"fmt"
	"image/color"
	"math"
	"math/rand/v2"
	"testing"
	"testing/fstest"

	"github.com/onepass/onepass/draw/model"
	"github.com/onepass/onepass/internal/asset/imagefile"
	"github.com/onepass/onepass/internal/testutil/modeltest"
)

type (
	vec3 = [3]float32
	vec4 = [4]float32
)

func TestOBJSpellingsAgree(t *testing.T) {
	expected := modeltest.LoadText(t, "v 0 0 0\nv 1.5 0 0\nv 0 1 0\nvt 0.25 0\nvn 0 0 1\nf 1/1/1 2/1/1 3/1/1\n")
	modeltest.CheckEqual(t, "primitive", *modeltest.FirstPrimitive(expected), model.Primitive{
		Positions: []vec3{{}, {1.5, 0, 0}, {0, 1, 0}}, Normals: []vec3{{0, 0, 1}, {0, 0, 1}, {0, 0, 1}},
		UVs: [2][][2]float32{{{0.25, 1}, {0.25, 1}, {0.25, 1}}}, Indices: []uint32{0, 1, 2},
	})
	for _, text := range []string{
		"v 0 0 0\rv +1,5 0 0 0.5\r\tV 0\t1  0#up\rvt .25\rvn 0 0 7 # long\rf -3/-1/-1 -2/1/1 -1/1/1 # last\x1a",
		"# C:\\models\\\nf 1/1/1 \\\r\n 2/1/1\\\n3/1/1\nv 0 0 0\nv 15e-1 0 0\nv 0 1 0\nvt 0.25 -1.#IND00 0\nvn nan 0 1\ng a b\ns off",
	} {
		modeltest.CheckEqual(t, fmt.Sprintf("%q", text), modeltest.LoadText(t, text), expected)
	}
}

func TestOBJObjectsLinesAndPoints(t *testing.T) {
	m := modeltest.LoadText(t, modeltest.OBJTriangle+"o a\nf 1 2 3\no b c\nl 1 2 3\np 3\no a\nf 3 2 1\nf 1 2\ncurv 0 1\ncurv 1 2\n")
	modeltest.CheckWarnings(t, m, "line 11: f has 2 of the 3", `line 12: "curv"`)
	modeltest.CheckEqual(t, "meshes", m.Meshes, []model.Mesh{
		{Name: "a", Primitives: []model.Primitive{{Positions: []vec3{{}, {1, 0, 0}, {0, 1, 0}}, Indices: []uint32{0, 1, 2, 2, 1, 0}}}},
		{Name: "b c", Primitives: []model.Primitive{
			{Mode: model.Lines, Positions: []vec3{{}, {1, 0, 0}, {0, 1, 0}}, Indices: []uint32{0, 1, 1, 2}},
			{Mode: model.Points, Positions: []vec3{{0, 1, 0}}, Indices: []uint32{0}},
		}},
	})
}

func TestOBJPointCloudColors(t *testing.T) {
	for _, text := range []string{"v 0 0 0\nv 1 0 0 1 0.50196 0", "v 0 0 0\nv 1 0 0 255 128 0"} {
		p := modeltest.FirstPrimitive(modeltest.LoadText(t, text))
		modeltest.CheckEqual(t, "mode", p.Mode, model.Points)
		modeltest.CheckNear(t, "colours", p.Colors, []vec4{{1, 1, 1, 1}, {1, 0.21586, 0, 1}})
	}
}

func TestSmoothingGroups(t *testing.T) {
	// A square facing +z and a triangle facing +x meet at right angles at the origin.
	const vertices = "v 0 0 0\nv -1 0 0\nv -1 -1 0\nv 0 -1 0\nv 0 0 -1\nvt 0 0\n"
	shared := modeltest.LoadText(t, vertices+"s 1\nf 1 2 3 4\no other\nf 1/1 4/1 5/1")
	for _, mesh := range shared.Meshes {
		modeltest.CheckNear(t, "across an object and a UV seam", mesh.Primitives[0].Normals[0], vec3{0.70711, 0, 0.70711})
	}
	apart := modeltest.FirstPrimitive(modeltest.LoadText(t, vertices+"s 1\nf 1 2 3 4\ns 2\nf 1 4 5")).Normals
	modeltest.CheckNear(t, "in two groups", []vec3{apart[0], apart[4]}, []vec3{{0, 0, 1}, {1, 0, 0}})
	modeltest.CheckEqual(t, "flat", modeltest.FirstPrimitive(modeltest.LoadText(t, vertices+"s 1\ns 0\nf 1 2 3 4")).Normals, nil)
}

func TestOnePositionWithManyUses(t *testing.T) {
	text := modeltest.OBJTriangle
	for i := range 20 {
		text += fmt.Sprintf("vt %d 0\nf 1/-1 2 3\nf 1/-1 3 2\n", i)
	}
	p := modeltest.FirstPrimitive(modeltest.LoadText(t, text))
	modeltest.CheckEqual(t, "vertices", len(p.Positions), 22)
	modeltest.CheckEqual(t, "last UV", p.UVs[0][p.Indices[len(p.Indices)-3]], [2]float32{19, 1})
}

func TestOBJErrorsNameTheLine(t *testing.T) {
	for text, expected := range map[string]string{
		"f 1 2 4\n":           "m.obj: line 4: vertex 4 is out of range (there are 3)",
		"f 1 2 -4\n":          "line 4: f: vertex -4 is out of range",
		"f 0 1 2\n":           "indices start at 1",
		"f 1 2 99999999999\n": "vertex 99999999999 is out of range",
		"f 1/x 2 3\n":         `"x" is not a texture coordinate index`,
		"f 1 2 x\n":           `"x" is not a vertex index`,
		"\r\nf 1 2":           "line 5: f: it has 2 of the 3 vertices it needs (is the file truncated?)",
		"v 1 2\n":             "2 of the 3 numbers",
		"v 1 2 1e99\n":        "not a finite number",
		"v 1 2 1.#INF\n":      "not a finite number",
		"vn 1 2 x\n":          "not a number",
		"\x00f 1 2 3":         "byte 24 is zero",
	} {
		_, err := model.Load(modeltest.Files{"m.obj": modeltest.OBJTriangle + text}.FS(), "m.obj")
		modeltest.CheckError(t, err, expected)
	}
}

func TestMissingAttributesAreIgnored(t *testing.T) {
	for _, c := range []struct{ invalid, valid, warning string }{
		{"f 1/1 2/1 3/1\nf 3/2 2/2 1/2", "f 1 2 3\nf 3 2 1", "line 4: texture coordinate 1 does not exist"},
		{"s 1\nf 1 2 3\nf 1//1 2//1 3//1", "s 1\nf 1 2 3\nf 1 2 3", "line 6: normal 1 does not exist"},
		{"vn 1 0 0\nf 1/0/1 2/0/1 3/0/1", "vn 1 0 0\nf 1//1 2//1 3//1", "texture coordinate 0 does not exist"},
		{"vn 1 0 0\nf 1//-2 2//1 3//99999999999", "f 1 2 3", "normal -2 does not exist"},
		{"v 1 1 0 nan nan nan\nv 2 1 0 1 -NaN 0\nf 1 4 5", "v 1 1 0\nv 2 1 0\nf 1 4 5", `line 4: "nan" is not a finite number`},
		{"v 1 1 0 1 0 0\nv 2 1 0 1.#INF 0 0\nf 1 4 5", "v 1 1 0 1 0 0\nv 2 1 0\nf 1 4 5", "line 5"},
	} {
		got := modeltest.LoadText(t, modeltest.OBJTriangle+c.invalid)
		modeltest.CheckWarnings(t, got, c.warning)
		modeltest.CheckEqual(t, c.invalid, got.Meshes, modeltest.LoadText(t, modeltest.OBJTriangle+c.valid).Meshes)
	}
}

func TestOutOfRangeIndexEqualsOmittedIndex(t *testing.T) {
	const data = modeltest.OBJTriangle + "v 0 0 1\nvt 0 1\nvt 1 0\nvn 0 1 0\nvn 1 0 0\n"
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		var invalid, valid string
		for range 1 + random.IntN(5) {
			start := fmt.Sprintf("\ns %d\nf", random.IntN(2))
			invalid += start
			valid += start
			for _, vertex := range random.Perm(4)[:3] {
				uv, normal := random.IntN(4), random.IntN(4)
				existing := []string{"", "1", "2", ""}
				invalid += fmt.Sprintf(" %d/%d/%d", vertex+1, uv, normal)
				valid += fmt.Sprintf(" %d/%s/%s", vertex+1, existing[uv], existing[normal])
			}
		}
		modeltest.CheckEqual(t, invalid, modeltest.LoadText(t, invalid+"\n"+data).Meshes, modeltest.LoadText(t, data+valid).Meshes)
	}
}

func TestInvisibleMaterialGivesWarning(t *testing.T) {
	files := modeltest.Files{"black.png": modeltest.EncodePNG(color.NRGBA{A: 255}), "clear.png": modeltest.EncodePNG(color.NRGBA{})}
	for lines, expected := range map[string]string{
		"d 0": `m.mtl: material "a" has d 0 and is invisible`, "d -1\nTr 0": "has d 0",
		"map_d black.png": "fully transparent", "map_Kd clear.png": "fully transparent",
	} {
		m, _ := loadMTL(t, lines, files)
		modeltest.CheckWarnings(t, m, expected)
	}
	m, _ := loadMTL(t, "d 0.01\nnewmtl unused\nd 0", nil)
	modeltest.CheckWarnings(t, m)
}

func loadMTL(t *testing.T, lines string, files modeltest.Files) (*model.Model, model.Material) {
	t.Helper()
	all := modeltest.Files{"m.obj": "mtllib m.mtl\nusemtl a\n" + modeltest.OBJTriangle + "f 1 2 3", "m.mtl": "newmtl a\n" + lines}
	for name, data := range files {
		all[name] = data
	}
	m := all.Load(t, "m.obj")
	return m, m.Materials[modeltest.FirstPrimitive(m).Material]
}

func TestMTLOpacity(t *testing.T) {
	for lines, expected := range map[string]float32{
		"": 1, "d 1.0000\nTr 0.0000": 1, "d 0.75\nTr 0.5": 0.75, "Tr 0.5\nd -halo 0.75": 0.75, "Tr 0.25": 0.75, "Tr 1": 1, "d 0": 0,
	} {
		_, got := loadMTL(t, lines, nil)
		modeltest.CheckEqual(t, lines, got.BaseColor[3], expected)
		modeltest.CheckEqual(t, lines+" blends", got.Alpha == model.AlphaBlend, expected < 1)
	}
}

func TestMTLFactors(t *testing.T) {
	m, got := loadMTL(t, "Kd 0.5\nKe 4 2 0\nNs 30\nillum 0\nKd spectral x.rfl", nil)
	modeltest.CheckWarnings(t, m, "m.mtl line 6: kd is ignored")
	modeltest.CheckNear(t, "Kd", got.BaseColor, vec4{0.21404, 0.21404, 0.21404, 1})
	modeltest.CheckNear(t, "Ke", got.Emissive, vec3{4, 0.85616, 0})
	modeltest.CheckNear(t, "roughness and metalness", []float32{got.Roughness, got.Metallic}, []float32{0.5, 0})
	modeltest.CheckEqual(t, "unlit", got.Unlit, true)
	_, got = loadMTL(t, "Pr 0.25\nPm 0.75\nNs 30", nil)
	modeltest.CheckNear(t, "Pr and Pm", []float32{got.Roughness, got.Metallic}, []float32{0.25, 0.75})
}

func TestMTLMapOptions(t *testing.T) {
	for _, line := range []string{
		`map_Kd -o 0.25 0.5 0 -s 2 4 1 -clamp on tex\my image.png`,
		`MAP_KD -blendu off -mm 0 1 -s 2 4 "tex/my image.png" -o 0.25 0.5 -clamp on`,
		`map_Kd -clamp on -s 2 4 -o .25 .5 tex/my image.png # the body`,
	} {
		m, got := loadMTL(t, "Kd 0 0 0\r\n"+line+"\r\n", modeltest.Files{"tex/my image.png": modeltest.RedPNG})
		modeltest.CheckWarnings(t, m)
		modeltest.CheckEqual(t, line, got.BaseMap, &model.Texture{Transform: [6]float32{2, 0, 0, 4, 0.25, -3.5}, WrapU: model.Clamp, WrapV: model.Clamp, Mipmaps: true})
		modeltest.CheckEqual(t, "black Kd beside a map", got.BaseColor, vec4{1, 1, 1, 1})
	}
}

func TestMTLMapsAreClassifiedByPixels(t *testing.T) {
	files := modeltest.Files{
		"red.png": modeltest.RedPNG, "cut.png": modeltest.EncodePNG(modeltest.Red, color.NRGBA{}), "glass.png": modeltest.EncodePNG(color.NRGBA{A: 9}),
		"grey.png": modeltest.EncodePNG(color.NRGBA{60, 60, 60, 255}, color.NRGBA{255, 255, 255, 255}), "blue.png": modeltest.EncodePNG(color.NRGBA{128, 128, 255, 255}),
	}
	for lines, expected := range map[string]model.AlphaMode{
		"map_Kd red.png": model.AlphaOpaque, "map_Kd cut.png": model.AlphaMask, "map_Kd glass.png": model.AlphaBlend, "map_Kd cut.png\nd 0.5": model.AlphaBlend,
		"map_Kd red.png\nmap_d red.png": model.AlphaOpaque, "map_d grey.png": model.AlphaBlend, "map_Kd red.png\nmap_d cut.png": model.AlphaMask,
	} {
		_, got := loadMTL(t, lines, files)
		modeltest.CheckEqual(t, lines, got.Alpha, expected)
	}
	m, got := loadMTL(t, "map_Kd red.png\nmap_d grey.png\nmap_Pm grey.png\nmap_Bump -bm 2 blue.png\nmap_Ke red.png", files)
	pixels := func(texture *model.Texture) []byte { return imagefile.Straight(m.Images[texture.Image]).Pix }
	modeltest.CheckEqual(t, "colour and opacity", pixels(got.BaseMap), []byte{255, 0, 0, 60, 255, 0, 0, 255})
	modeltest.CheckEqual(t, "metalness", pixels(got.MetallicRoughnessMap), []byte{255, 255, 60, 255, 255, 255, 255, 255})
	modeltest.CheckEqual(t, "normals", pixels(got.NormalMap), []byte{128, 128, 255, 255})
	modeltest.CheckEqual(t, "factors", []float32{got.Metallic, got.NormalScale, got.Emissive[0]}, []float32{1, 2, 1})
	m, got = loadMTL(t, "bump grey.png\nmap_Kd gone.png", files)
	modeltest.CheckWarnings(t, m, `m.obj: m.mtl line 3: texture "gone.png": file does not exist`, "height map")
	modeltest.CheckEqual(t, "maps", []*model.Texture{got.NormalMap, got.BaseMap}, []*model.Texture{nil, nil})
}

func TestMaterialLibraries(t *testing.T) {
	m := modeltest.Files{
		"m.obj":        modeltest.OBJTriangle + "usemtl Material #2\nf 1 2 3\nusemtl BLUE # note\nf 1 2 3\nusemtl none\nf 1 2 3\nmtllib my model.mtl sub/b.mtl gone.mtl\n",
		"my model.mtl": "newmtl Material #1\nKd 1 0 0\nnewmtl Material #2\nKd 0 1 0",
		"sub/b.mtl":    "newmtl blue\nKd 0 0 1\nmap_Kd beside.png", "sub/beside.png": modeltest.RedPNG,
	}.Load(t, "m.obj")
	modeltest.CheckWarnings(t, m, `line 10: material library "gone.mtl"`, `material "none" is not defined`)
	for i, expected := range []vec4{{0, 1, 0, 1}, {0, 0, 1, 1}, {1, 1, 1, 1}} {
		modeltest.CheckNear(t, "colour", m.Materials[m.Meshes[0].Primitives[i].Material].BaseColor, expected)
	}
}

func TestLibraryListIsNotTakenForOnePath(t *testing.T) {
	m := modeltest.Files{
		"m.obj": "mtllib a.mtl ./b.mtl\nusemtl a\n" + modeltest.OBJTriangle + "f 1 2 3", "a.mtl": "newmtl a", "b.mtl": "newmtl b",
	}.Load(t, "m.obj")
	modeltest.CheckWarnings(t, m)
}

func TestNumberedMaterialNamesStayDistinct(t *testing.T) {
	m := modeltest.Files{"m.obj": "mtllib m.mtl\nusemtl Material #2\n" + modeltest.OBJTriangle + "f 1 2 3", "m.mtl": "newmtl Material #1\nKd 1 0 0"}.Load(t, "m.obj")
	modeltest.CheckWarnings(t, m, `"Material #2" is not defined`)
}

// BenchmarkOBJ loads a million triangles with positions, UVs and normals.
func BenchmarkOBJ(b *testing.B) {
	const columns, rows = 1000, 500
	var text bytes.Buffer
	for y := range rows + 1 {
		for x := range columns + 1 {
			u, v := float64(x)/columns, float64(y)/rows
			fmt.Fprintf(&text, "v %f %f %f\nvt %f %f\nvn %f %f 1.000000\n", u, v, math.Sin(9*u*v), u, v, u, v)
		}
	}
	for y := range rows {
		for x := range columns {
			at := 1 + y*(columns+1) + x
			const face = "f %[1]d/%[1]d/%[1]d %[2]d/%[2]d/%[2]d %[3]d/%[3]d/%[3]d\n"
			fmt.Fprintf(&text, face, at, at+1, at+columns+2)
			fmt.Fprintf(&text, face, at, at+columns+2, at+columns+1)
		}
	}
	fsys := fstest.MapFS{"m.obj": {Data: text.Bytes()}}
	b.SetBytes(int64(text.Len()))
	b.ReportAllocs()
	for b.Loop() {
		if m, err := model.Load(fsys, "m.obj"); err != nil || m.Triangles() != 2*columns*rows {
			b.Fatal("wrong triangle count or error:", err)
		}
	}
}
