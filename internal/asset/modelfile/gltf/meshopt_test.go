package gltf_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/draw/model"
	"github.com/onepass/onepass/internal/asset/vecmath"
	"github.com/onepass/onepass/internal/testutil/modeltest"
	"github.com/onepass/onepass/internal/testutil/testfiles"
)

func TestCompressedViews(t *testing.T) {
	for _, extension := range []string{"EXT_meshopt_compression", "KHR_meshopt_compression"} {
		file := modeltest.BuildCompressedGLTF(extension)
		modeltest.CheckEqual(t, extension, modeltest.FirstPrimitive(modeltest.LoadText(t, file)).Indices, []uint32{2, 0, 1})
		absentFallback := strings.Replace(file, `{"byteLength":6,`, `{"uri":"gone.bin","byteLength":6,`, 1)
		modeltest.CheckEqual(t, extension, modeltest.FirstPrimitive(modeltest.LoadText(t, absentFallback)).Indices, []uint32{2, 0, 1})
		for expected, changes := range map[string][]string{
			"bufferViews[1]: " + extension + ": the compressed data is truncated": {`"byteLength":8`, `"byteLength":7`},
			"4 elements of 2 bytes do not fill":                                   {`"count":3,"mode"`, `"count":4,"mode"`},
			"limit exceeded":                                                      {`"count":3,"mode"`, `"count":1e9,"mode"`, `"byteLength":6`, `"byteLength":2e9`},
		} {
			_, err := model.Load(modeltest.Files{"m": strings.NewReplacer(changes...).Replace(file)}.FS(), "m")
			modeltest.CheckError(t, err, expected)
		}
	}
}

// computeTriangleCenters returns the centroid of each posed triangle, since compression may
// rotate its vertices.
func computeTriangleCenters(t *testing.T, m *model.Model) (centers []vec3) {
	pose := modeltest.MustPose(t, m)
	pose.Animate(0, 0.4)
	for _, part := range pose.Parts() {
		for i, p := range m.Meshes[part.Mesh].Primitives {
			positions, _, _ := pose.Deform(part, i)
			for at := 0; at < len(p.Indices); at += 3 {
				var center vec3
				for _, v := range p.Indices[at : at+3] {
					center = vecmath.AddScaled(center, vecmath.TransformPoint(&part.Transform, positions[v]), 1.0/3)
				}
				centers = append(centers, center)
			}
		}
	}
	return centers
}

func TestPublicCharactersPackedByGltfpack(t *testing.T) {
	source := testfiles.FindDirectory(t, "characters")
	if _, err := exec.LookPath("gltfpack"); err != nil {
		t.Skip("gltfpack is not installed")
	}
	directory := t.TempDir()
	pack := func(name string, flags ...string) *model.Model {
		flags = append(flags, "-i", filepath.Join(source, name), "-o", filepath.Join(directory, name))
		if output, err := exec.Command("gltfpack", flags...).CombinedOutput(); err != nil {
			t.Fatalf("gltfpack: %v: %s", err, output)
		}
		return modeltest.LoadSample(t, os.DirFS(directory), name)
	}
	for _, name := range modeltest.Glob(t, os.DirFS(source), "*.glb") {
		uncompressed := pack(name)
		expected := computeTriangleCenters(t, uncompressed)
		modeltest.CheckNear(t, name, computeTriangleCenters(t, pack(name, "-c")), expected)

		// With -cc the triangles are reordered, and the filters are lossy.
		filtered := pack(name, "-cc")
		modeltest.CheckEqual(t, name, filtered.Triangles(), uncompressed.Triangles())
		lo, hi := uncompressed.Bounds()
		tolerance := geom.Vec3(hi).Sub(lo).Len() / 200
		for _, center := range computeTriangleCenters(t, filtered) {
			if !slices.ContainsFunc(expected, func(other vec3) bool { return geom.Vec3(center).Sub(other).Len() < tolerance }) {
				t.Fatalf("%s: the triangle at %v is new", name, center)
			}
		}
	}
}
