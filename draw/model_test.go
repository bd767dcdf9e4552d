package draw_test

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"io/fs"
	"math"
	"os"
	"slices"
	"testing"
	"testing/fstest"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/draw/model"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/internal/testutil/testfiles"
)

func renderModelFile(t *testing.T, fsys fs.FS, name string, camera geom.Camera) *image.RGBA {
	t.Helper()
	m, err := draw.LoadModel(fsys, name)
	gputest.Must(t, err)
	if warnings := m.Data().Warnings; len(warnings) > 0 {
		t.Errorf("%s: %q", name, warnings)
	}
	return renderUnlit3D(t, camera, func(c draw.Canvas) {
		c.Model(m, geom.Identity())
		m.Release() // the draw is already recorded
	})
}

func quadrantsPNG(t *testing.T, size int) *fstest.MapFile {
	return pngFile(t, gputest.GenerateImage(size, size, quadrants(size)))
}

func pngFile(t *testing.T, img image.Image) *fstest.MapFile {
	var file bytes.Buffer
	gputest.Must(t, png.Encode(&file, img))
	return &fstest.MapFile{Data: file.Bytes()}
}

func littleEndianOf[T any](t *testing.T, values ...T) []byte {
	data, err := binary.Append(nil, binary.LittleEndian, values)
	gputest.Must(t, err)
	return data
}

func TestExportedMTLLinesDrawTheirTexture(t *testing.T) {
	img := renderModelFile(t, fstest.MapFS{
		"quad.obj": {Data: []byte("mtllib my model.mtl\r\nv -1 -1 0\r\nv 1 -1 0\r\nv 1 1 0\r\nv -1 1 0\r\n" +
			"vt 0 0\r\nvt 1 0\r\nvt 1 1\r\nvt 0 1\r\nusemtl m\r\nf 1/1 2/2 3/3 4/4\r\n")},
		"my model.mtl": {Data: []byte("newmtl m\r\nillum 0\r\nKd 0 0 0\r\nd 1.0000\r\nTr 0.0000\r\n" +
			"map_Kd -o 0 0 0 -s 1 1 1 -clamp on tex\\my image.png\r\n")},
		"tex/my image.png": quadrantsPNG(t, 32),
	}, "quad.obj", frontCamera)
	expectBlocks(t, img, getQuadrantBlocks(16, 16, 32)...)
}

func TestGLTFVertexColoursInEveryEncoding(t *testing.T) {
	const float, u8, u16 = 5126, 5121, 5123
	for _, encoding := range []struct {
		component  int
		normalized bool
		red        []byte
	}{
		{float, false, littleEndianOf[float32](t, 1, 0, 0, 1)}, {u8, true, []byte{255, 0, 0, 255}},
		{u16, true, littleEndianOf[uint16](t, 65535, 0, 0, 65535)}, {u16, false, littleEndianOf[uint16](t, 65535, 0, 0, 65535)},
	} {
		for variant := range 8 {
			channels, interleaved, unlit := 3+variant&1, variant&2 != 0, variant&4 != 0
			red := encoding.red[:(len(encoding.red)/4*channels+3)&^3]
			var buffer []byte
			for _, corner := range [][3]float32{{-1, 1, 0}, {-1, -1, 0}, {1, 1, 0}, {1, -1, 0}} {
				buffer = append(buffer, littleEndianOf(t, corner)...)
				if interleaved {
					buffer = append(buffer, red...)
				}
			}
			strides, offset := [2]int{12 + len(red), 12 + len(red)}, 12
			if !interleaved {
				buffer, strides, offset = append(buffer, bytes.Repeat(red, 4)...), [2]int{12, len(red)}, 48
			}
			// Lit, it has no normals and must be shaded flat.
			extension, expected := "", encodeRadiance(brdf{[3]float64{1, 0, 0}, 0, 1}.evaluate(towardsEye, towardsEye, xyz{0, 1, 1}, 1))
			if unlit {
				extension, expected = `"KHR_materials_unlit":{}`, gputest.Red
			}
			file := fmt.Sprintf(`{"asset":{"version":"2.0"},"buffers":[{"uri":"b","byteLength":%[1]d}],
				"bufferViews":[{"buffer":0,"byteLength":%[1]d,"byteStride":%d},{"buffer":0,"byteLength":%[1]d,"byteStride":%[3]d}],
				"accessors":[{"bufferView":0,"componentType":5126,"type":"VEC3","count":4},
					{"bufferView":1,"byteOffset":%d,"componentType":%d,"normalized":%t,"type":"VEC%d","count":4}],
				"materials":[{"pbrMetallicRoughness":{"metallicFactor":0},"extensions":{%s}}],
				"meshes":[{"primitives":[{"mode":5,"material":0,"attributes":{"POSITION":0,"COLOR_0":1}}]}]}`,
				len(buffer), strides[0], strides[1], offset, encoding.component, encoding.normalized, channels, extension)
			m, err := draw.LoadModel(fstest.MapFS{"m.gltf": {Data: []byte(file)}, "b": {Data: buffer}}, "m.gltf")
			gputest.Must(t, err)
			expectBlocks(t, renderUnlit3D(t, frontCamera, func(c draw.Canvas) {
				c.Lit(noAmbient, draw.Light{Direction: xyz{0, -1, -1}}).Model(m, geom.Identity())
			}), pixelBlock{16, 16, 48, 48, expected})
		}
	}
}

func TestGLTFNodesTransformTheirMeshes(t *testing.T) {
	// The two copies are 1 wide, at -1, 1 and, upside down, at 1, -1.
	const file = `{"asset":{"version":"2.0"},"scenes":[{"nodes":[0]}],"nodes":[
		{"translation":[0,1,0],"children":[1]},
		{"scale":[2,2,2],"children":[2,3]},
		{"mesh":0,"matrix":[0.25,0,0,0, 0,0.25,0,0, 0,0,0.25,0, -0.5,0,0,1]},
		{"mesh":0,"translation":[0.5,-1,0],"rotation":[0,0,1,0],"scale":[0.25,0.25,0.25]},
		{"mesh":0,"translation":[1,1,0]}],
		"buffers":[{"uri":"b","byteLength":80}],"bufferViews":[{"buffer":0,"byteLength":80,"byteStride":20}],
		"accessors":[{"bufferView":0,"componentType":5126,"type":"VEC3","count":4},{"bufferView":0,"byteOffset":12,"componentType":5126,"type":"VEC2","count":4}],
		"images":[{"uri":"my%20tex.png"}],"samplers":[{"magFilter":9728}],"textures":[{"source":0,"sampler":0}],
		"materials":[{"pbrMetallicRoughness":{"baseColorTexture":{"index":0}},"extensions":{"KHR_materials_unlit":{}}}],
		"meshes":[{"primitives":[{"mode":5,"material":0,"attributes":{"POSITION":0,"TEXCOORD_0":1}}]}]}`
	img := renderModelFile(t, fstest.MapFS{
		"m.gltf": {Data: []byte(file)}, "my tex.png": quadrantsPNG(t, 2),
		"b": {Data: littleEndianOf[float32](t, -1, 1, 0, 0, 0, -1, -1, 0, 0, 1, 1, 1, 0, 1, 0, 1, -1, 0, 1, 1)},
	}, "m.gltf", frontCamera)
	unrotated, rotated := getQuadrantBlocks(8, 8, 16), getQuadrantBlocks(40, 40, 16)
	for i := range rotated {
		rotated[i].color = unrotated[3-i].color
	}
	expectBlocks(t, img, append(unrotated, rotated...)...)
	passes := device(t).Report().Passes // mipmaps may be drawn first
	if calls := len(passes[len(passes)-1].Draws); calls != 1 {
		t.Errorf("two nodes of one mesh took %d draw calls", calls)
	}
}

func TestGeneratedModelsDrawAlike(t *testing.T) {
	fsys := os.DirFS(testfiles.FindDirectory(t, "gltf/generated"))
	camera := geom.Camera{Eye: xyz{0.3, 0.2, 1.6}}
	for _, set := range [][]string{
		{"Buffer_Interleaved_*"}, {"*VertexColor_*"}, {"Compatibility_0[0-3]"},
		{"*Mode_0[07]"}, {"*Mode_0[4-6]", "*Mode_1[1-5]"}, {"*Mode_0[18]"}, {"*Mode_0[29]"}, {"*Mode_03", "*Mode_10"},
	} {
		var names []string
		for _, pattern := range set {
			matches, _ := fs.Glob(fsys, "*/"+pattern+".gltf")
			names = append(names, matches...)
		}
		if len(names) < 2 {
			t.Fatalf("%v matches %v", set, names)
		}
		first := renderModelFile(t, fsys, names[0], camera)
		if !slices.Contains(first.Pix, 255) {
			t.Errorf("%s draws nothing", names[0])
		}
		for _, name := range names[1:] {
			t.Run(name, func(t *testing.T) { gputest.ExpectSameImage(t, renderModelFile(t, fsys, name, camera), first, 2) })
		}
	}
}

// newAnimatedSquare is an unlit red square. In a second, animation 0 moves the joint
// of its right edge by 1, and animation 1 morphs its top up by 1.
func newAnimatedSquare() *model.Model {
	m := newSquareModelData(model.Material{BaseColor: [4]float32{1, 0, 0, 1}, Unlit: true})
	p := &m.Meshes[0].Primitives[0]
	p.Joints, p.Weights = [][][4]uint16{{{0}, {1}, {0}, {1}}}, [][][4]float32{{{1}, {1}, {1}, {1}}}
	p.Targets, m.Meshes[0].Weights = []model.MorphTarget{{Positions: [][3]float32{{0, 1, 0}, {0, 1, 0}, {}, {}}}}, []float32{0}
	m.Nodes, m.Scenes[0].Nodes = append(m.Nodes, newMeshNode(-1), newMeshNode(-1)), []int{0, 1, 2}
	m.Nodes[0].Skin, m.Skins = 0, []model.Skin{{Joints: []int{1, 2}}}
	m.Animations = []model.Animation{
		{Duration: 1, Channels: []model.Channel{{Node: 2, Property: model.Translation, Times: []float32{0, 1}, Values: []float32{0, 0, 0, 1, 0, 0}}}},
		{Duration: 1, Channels: []model.Channel{{Node: 0, Property: model.MorphWeights, Times: []float32{0, 1}, Values: []float32{0, 1}}}},
	}
	return m
}

func TestSkinsAndMorphsAtGivenTimes(t *testing.T) {
	m := newTestModel(t, newAnimatedSquare())
	for _, c := range []struct {
		animation  int
		seconds    float32
		right, top int
	}{{0, 0.25, 52, 16}, {0, 7, 64, 16}, {0, -7, 48, 16}, {1, 0.5, 48, 8}, {2, 0.5, 48, 16}, {-1, 0.5, 48, 16}} {
		img := renderUnlit3D(t, frontCamera, func(canvas draw.Canvas) { canvas.Posed(c.animation, c.seconds).Model(m, geom.Identity()) })
		expectBlocks(t, img, pixelBlock{16, c.top, c.right, 48, gputest.Red})
	}
}

func TestCopiesOfAModelKeepTheirPosesAndShareCalls(t *testing.T) {
	m, half := newTestModel(t, newAnimatedSquare()), geom.Scale(0.5, 0.5, 0.5)
	img := renderUnlit3D(t, frontCamera, func(c draw.Canvas) {
		c.Posed(0, 1).Model(m, geom.Translate(-1, 1, 0).Mul(half))
		c.Posed(1, 1).Tinted(draw.RGB(128, 0, 0)).Model(m, geom.Translate(1, 0, 0).Mul(half))
		c.Posed(0, 1).Model(m, geom.Translate(-2.75, -1, 0).Mul(half)) // only its pose reaches the view
	})
	expectBlocks(t, img, pixelBlock{8, 8, 32, 24, gputest.Red}, pixelBlock{40, 16, 56, 40, color.RGBA{128, 0, 0, 255}}, pixelBlock{0, 40, 4, 56, gputest.Red})
	if got := getInstanceCounts(device(t).Report().Passes[0]); !slices.Equal(got, []int{3}) {
		t.Errorf("the calls have %v instances, expected one call of 3", got)
	}
}

func TestBadModelDataIsRejected(t *testing.T) {
	notANumber := float32(math.NaN())
	for phrase, corrupt := range map[string]func(m *model.Model){
		"NaN":      func(m *model.Model) { m.Materials[0].Roughness = notANumber },
		"infinite": func(m *model.Model) { m.Meshes[0].Primitives[0].Positions[1][1] = float32(math.Inf(1)) },
		"image":    func(m *model.Model) { m.Materials[0].NormalMap = &model.Texture{Image: 3} },
		"image 0":  func(m *model.Model) { m.Images = []image.Image{nil} },
		"material": func(m *model.Model) { m.Meshes[0].Primitives[0].Material = 5 },
		"indices":  func(m *model.Model) { m.Meshes[0].Primitives[0].Indices[0] = 4 },
		"mode":     func(m *model.Model) { m.Meshes[0].Primitives[0].Mode = 9 },
		"alpha":    func(m *model.Model) { m.Materials[0].Alpha = 9 },
	} {
		data := newSquareModelData(model.Material{})
		corrupt(data)
		_, err := draw.NewModel(data)
		gputest.ExpectError(t, err, "draw.NewModel", phrase)
	}
	_, err := draw.NewModel(nil)
	gputest.ExpectError(t, err, "nil")
	_, err = draw.LoadModel(nil, "m.obj")
	gputest.ExpectError(t, err, "nil")
}
