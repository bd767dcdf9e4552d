package model_test

import (
	"encoding/binary"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/onepass/onepass/draw/model"
	"github.com/onepass/onepass/internal/testutil/modeltest"
)

const (
	seedOBJ = "mtllib m.mtl\no a\nv 0 0 0 1 0 0\nv 2 1 0\nv 4 0 0\nv 2 3 0\nvt 0 1\nvn 0 0 1\nusemtl a\ns 1\nf 1/1 2/1 3/1 4/1\ns off\nf -1//1 2//1 3//1\nl 1 2 3\np 4\n"
	seedMTL = "newmtl a\nKd 1 0.5 0\nKe 2 0 0\nNs 10\nd 0.5\nmap_Kd -s 1 1 -clamp on r.png\nmap_d r.png\nmap_Pr r.png\nbump -bm 2 r.png\n"
)

func seedGLTF() (text, binary string) {
	s, body := newRiggedBuilder()
	s.AddAccessor("SCALAR", modeltest.TypeUByte, 3, `"sparse":{"count":1,"indices":{"bufferView":3,"componentType":5121},"values":{"bufferView":5,"byteOffset":4}}`)
	body = strings.Replace(body, `"targets"`, `"indices":12,"mode":5,"material":0,"targets"`, 1) + `,"scene":0,"scenes":[{"nodes":[0,1]}],
		"images":[{"uri":"r.png"}],"samplers":[{"wrapS":33071}],"textures":[{"source":0,"sampler":0}],
		"materials":[{"normalTexture":{"index":0,"texCoord":1,"extensions":{"KHR_texture_transform":{"scale":[1,2]}}}}]`
	return s.EncodeGLTF(body), s.EncodeGLB(body)
}

// checkLoadsOrFails reports whether a file loads. A model that loads must pose and deform.
func checkLoadsOrFails(t *testing.T, text, mtl string) bool {
	m, err := model.LoadWithin(modeltest.Files{"m": text, "m.mtl": mtl, "r.png": modeltest.RedPNG}.FS(), "m", smallBudget)
	if err != nil {
		if !strings.HasPrefix(err.Error(), "m: ") || strings.Contains(err.Error(), "\n") {
			t.Fatalf("the error %q is not one line that names the file", err)
		}
		return false
	}
	pose := modeltest.MustPose(t, m)
	for animation := -1; animation < min(len(m.Animations), 4); animation++ {
		pose.Animate(animation, 0.5)
		pose.Blend(0, 1, 0.5)
		pose.Pick(modeltest.NewDownwardRay(0.2, 0.2))
		for _, part := range pose.Parts() {
			for i, p := range m.Meshes[part.Mesh].Primitives {
				if positions, _, _ := pose.Deform(part, i); len(positions) != len(p.Positions) || len(p.Indices) == 0 {
					t.Fatalf("%d of %d positions and %d indices from %q", len(positions), len(p.Positions), len(p.Indices), text)
				}
			}
		}
	}
	if lo, hi := m.Bounds(); !(lo[0] <= hi[0] && lo[1] <= hi[1] && lo[2] <= hi[2]) {
		t.Fatalf("bounds %v to %v from %q", lo, hi, text)
	}
	return true
}

var numberPattern = regexp.MustCompile(`\b\d+\b`)

// mutate mostly replaces numbers, which preserves the syntax and so reaches more code.
func mutate(random *rand.Rand, text string, numbers [][]int) string {
	at := random.IntN(len(text))
	switch random.IntN(8) {
	case 0:
		return text[:at]
	case 1:
		return text[:at] + text[min(at+random.IntN(20), len(text)):]
	case 2:
		return text[:at] + string([]byte{byte(random.Uint32())}) + text[at+1:]
	}
	values := strings.Fields("0 1 2 3 4 5 7 9 12 -1 0.5 255 5120 5123 5125 65536 2147483647 4294967296 3e38 null")
	span := numbers[random.IntN(len(numbers))]
	return text[:span[0]] + values[random.IntN(len(values))] + text[span[1]:]
}

func TestSeededMutations(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	gltf, glb := seedGLTF()
	for _, seed := range []string{gltf, glb, modeltest.BuildExtendedGLTF(), modeltest.BuildCompressedGLTF("EXT_meshopt_compression"), seedOBJ, modeltest.TextSTL, modeltest.TextPLY, modeltest.FaceAttributesPLY} {
		if !checkLoadsOrFails(t, seed, seedMTL) {
			t.Fatalf("the seed does not load: %q", seed)
		}
		numbers, mtlNumbers := numberPattern.FindAllStringIndex(seed, -1), numberPattern.FindAllStringIndex(seedMTL, -1)
		for range 2000 {
			checkLoadsOrFails(t, mutate(random, seed, numbers), mutate(random, seedMTL, mtlNumbers))
		}
	}
}

func TestEveryTruncatedGLBIsAnError(t *testing.T) {
	_, glb := seedGLTF()
	for length := range len(glb) {
		if checkLoadsOrFails(t, glb[:length], "") {
			t.Fatalf("%d of %d bytes loaded", length, len(glb))
		}
	}
}

func FuzzGLTF(f *testing.F) {
	gltf, glb := seedGLTF()
	f.Add(gltf)
	f.Add(glb)
	f.Add(modeltest.BuildExtendedGLTF())
	f.Add(modeltest.BuildCompressedGLTF("EXT_meshopt_compression"))
	f.Fuzz(func(t *testing.T, text string) { checkLoadsOrFails(t, text, "") })
}

func FuzzOBJ(f *testing.F) {
	f.Add(seedOBJ, seedMTL)
	f.Fuzz(func(t *testing.T, obj, mtl string) { checkLoadsOrFails(t, obj, mtl) })
}

func FuzzSTL(f *testing.F) {
	f.Add(modeltest.TextSTL)
	f.Add(modeltest.EncodeBinarySTL("COLOR=abcd", modeltest.STLVertices, 1, 0x8000))
	f.Fuzz(func(t *testing.T, file string) { checkLoadsOrFails(t, file, "") })
}

func FuzzPLY(f *testing.F) {
	for _, seed := range []string{modeltest.TextPLY, modeltest.FaceAttributesPLY, modeltest.StripsPLY, modeltest.EncodeBinaryPLY("binary_little_endian", binary.LittleEndian, "\n")} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, file string) { checkLoadsOrFails(t, file, "") })
}
