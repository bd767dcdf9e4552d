package model_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"

	"github.com/onepass/onepass/draw/model"
	"github.com/onepass/onepass/internal/asset/modelfile"
	"github.com/onepass/onepass/internal/testutil/modeltest"
)

var smallBudget = modelfile.Budget{BaseBytes: 1 << 20, MaxPixels: 1 << 16}

func measureAllocatedBytes(run func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	run()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

func newLargeBuilder(vertices int) *modeltest.Builder {
	s := &modeltest.Builder{}
	positions := make([]float32, 3*vertices)
	for i := range positions {
		positions[i] = float32(i / 3)
	}
	s.AddFloats("VEC3", positions...)
	return s
}

func TestAmplificationIsRejected(t *testing.T) {
	big, zeros, random := newLargeBuilder(9000), &modeltest.Builder{}, rand.New(rand.NewPCG(7, 8))
	zeros.AddAccessor("VEC3", modeltest.TypeFloat, 1<<31-1, `"name":"no view"`)
	keyed := newLargeBuilder(9000)
	keyed.AddFloats("SCALAR", make([]float32, 9000)...)
	var tangle strings.Builder
	for range 20_000 {
		fmt.Fprintf(&tangle, "v %d %d 0\n", random.IntN(999), random.IntN(999))
	}
	tangle.WriteString("f")
	for i := range 20_000 {
		fmt.Fprint(&tangle, " ", i+1)
	}
	const primitive = `{"attributes":{"POSITION":0}}`
	for name, text := range map[string]string{
		"huge count":             zeros.EncodeGLTF(modeltest.EncodeMesh("", "")),
		"many primitives":        big.EncodeGLB(`"meshes":[{"primitives":[` + modeltest.RepeatJSON(primitive, 2000) + `]}]`),
		"many targets":           big.EncodeGLB(modeltest.EncodeMesh("", `,"targets":[`+modeltest.RepeatJSON(`{"POSITION":0}`, 2000)+`]`)),
		"many morphed nodes":     big.EncodeGLB(modeltest.EncodeMesh("", `,"targets":[{"POSITION":0}]`) + `,"nodes":[` + modeltest.RepeatJSON(`{"mesh":0}`, 2000) + `]`),
		"nodes times primitives": modeltest.NewBuilder().EncodeGLB(`"meshes":[{"primitives":[` + modeltest.RepeatJSON(primitive, 900) + `]}],"nodes":[` + modeltest.RepeatJSON(`{"mesh":0}`, 900) + `]`),
		"many channels": keyed.EncodeGLB(`"nodes":[{}],"animations":[{"samplers":[{"input":1,"output":0}],"channels":[` +
			modeltest.RepeatJSON(`{"sampler":0,"target":{"node":0,"path":"scale"}}`, 2000) + `]}]`),
		"many instances": big.EncodeGLB(modeltest.EncodeMesh("", "") + `,"nodes":[` + modeltest.RepeatJSON(`{"mesh":0,"extensions":{"EXT_mesh_gpu_instancing":{"attributes":{"SCALE":0}}}}`, 2000) + `]`),
		"empty objects":  big.EncodeGLB(`"materials":[` + modeltest.RepeatJSON("{}", 50_000) + `]`),
		"deep JSON":      big.EncodeGLB(`"extras":` + strings.Repeat("[", 300) + strings.Repeat("]", 300)),
		"tangled face":   tangle.String(),
	} {
		var err error
		fsys := modeltest.Files{"m": text}.FS()
		if used := measureAllocatedBytes(func() { _, err = model.LoadWithin(fsys, "m", smallBudget) }); used > 32<<20 {
			t.Errorf("%s: allocated %d MiB", name, used>>20)
		}
		if !errors.Is(err, modelfile.ErrLimit) {
			t.Errorf("%s: got %v", name, err)
		}
	}
	_, err := model.Load(modeltest.Files{"m": zeros.EncodeGLTF(modeltest.EncodeMesh("", ""))}.FS(), "m")
	modeltest.CheckError(t, err, "more than 256 MiB")
}

func TestPrimitivesKeepOnlyTheSharedVerticesTheyUse(t *testing.T) {
	s := newLargeBuilder(9000)
	modeltest.AddPacked[uint32](s, "SCALAR", modeltest.TypeUInt, false, 8999, 5, 70)
	m, err := model.LoadWithin(modeltest.Files{"m": s.EncodeGLB(`"meshes":[{"primitives":[` + modeltest.RepeatJSON(`{"attributes":{"POSITION":0},"indices":1}`, 2000) + `]}]`)}.FS(), "m", smallBudget)
	if err != nil {
		t.Fatal(err)
	}
	modeltest.CheckEqual(t, "primitive", m.Meshes[0].Primitives[1999], model.Primitive{Positions: []vec3{{5, 5, 5}, {70, 70, 70}, {8999, 8999, 8999}}, Indices: []uint32{2, 0, 1}})
}

func TestDeepChainOfInstances(t *testing.T) {
	const depth = 20_000
	var nodes strings.Builder
	for i := range depth {
		fmt.Fprintf(&nodes, `{"mesh":0,"translation":[1,0,0],"children":[%d]},`, i+1)
	}
	m := modeltest.LoadText(t, newLargeBuilder(90_000).EncodeGLB(modeltest.EncodeMesh("", "")+`,"nodes":[`+nodes.String()+`{}]`))
	modeltest.CheckEqual(t, "triangles", m.Triangles(), depth*30_000)
	modeltest.CheckBounds(t, m, vec3{1, 0, 0}, vec3{depth + 89_999, 89_999, 89_999})
}

func TestImagesAreDecodedOnceAndCounted(t *testing.T) {
	s := modeltest.NewBuilder()
	view := modeltest.AddView(s, 0, []byte(modeltest.RedPNG)...)
	var textures, materials []string
	for i := range 100 {
		textures = append(textures, fmt.Sprintf(`{"source":%d}`, i))
		materials = append(materials, fmt.Sprintf(`{"normalTexture":{"index":%d}}`, i))
	}
	fsys := modeltest.Files{"r.png": modeltest.RedPNG, "m": s.EncodeGLB(fmt.Sprintf(`"images":[%s],"textures":[%s],"materials":[%s]`,
		modeltest.RepeatJSON(fmt.Sprintf(`{"uri":"r.png"},{"uri":"x/../R.PNG"},{"bufferView":%d}`, view), 34), strings.Join(textures, ","), strings.Join(materials, ",")))}.FS()
	m, err := model.LoadWithin(fsys, "m", modelfile.Budget{BaseBytes: 1 << 20, MaxPixels: 2})
	if err != nil {
		t.Fatal(err)
	}
	modeltest.CheckEqual(t, "images", len(m.Images), 2)
	_, err = model.LoadWithin(fsys, "m", modelfile.Budget{BaseBytes: 1 << 20, MaxPixels: 1})
	modeltest.CheckError(t, err, "images[2]: limit exceeded")
}

func TestWarningsAreBounded(t *testing.T) {
	m := modeltest.LoadText(t, modeltest.OBJTriangle+strings.Repeat("f 1\n", 500))
	modeltest.CheckEqual(t, "warnings", m.Warnings[modelfile.MaxWarnings:], []string{"m: further warnings are omitted"})
}
