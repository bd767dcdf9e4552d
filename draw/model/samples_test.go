package model_test

import (
	"fmt"
	"os"
	"path"
	"strings"
	"testing"

	"github.com/onepass/onepass/draw/model"
	"github.com/onepass/onepass/internal/testutil/modeltest"
	"github.com/onepass/onepass/internal/testutil/testfiles"
)

func TestPublicOBJFiles(t *testing.T) {
	fsys := os.DirFS(testfiles.FindDirectory(t, "obj"))
	for _, name := range modeltest.Glob(t, fsys, "*.obj") {
		modeltest.MustPose(t, modeltest.LoadSample(t, fsys, name))
	}
	for prefix, expected := range map[string]int{"cube": 12, "issue-16": 12, "issue-295": 28, "issue-319-002": 14, "issue-319-003": 8, "tr-and-d": 400} {
		for _, name := range modeltest.Glob(t, fsys, prefix+"*.obj") {
			modeltest.CheckEqual(t, name, modeltest.LoadSample(t, fsys, name).Triangles(), expected)
		}
	}
}

func TestPublicGLTFFiles(t *testing.T) {
	fsys := os.DirFS(testfiles.FindDirectory(t, "gltf"))
	rejected := map[string]string{"Compatibility_04.gltf": "minVersion", "Compatibility_05.gltf": "FAKE_materials_quantumRendering"}
	for _, name := range append(modeltest.Glob(t, fsys, "samples/*.gl*"), modeltest.Glob(t, fsys, "*/*/*.gltf")...) {
		if reason, ok := rejected[path.Base(name)]; ok {
			_, err := model.Load(fsys, name)
			modeltest.CheckError(t, err, reason)
			continue
		}
		m := modeltest.LoadSample(t, fsys, name)
		modeltest.CheckWarnings(t, m)
		if strings.HasPrefix(name, "generated/") {
			modeltest.CheckBounds(t, m, vec3{-0.5, -0.5, 0}, vec3{0.5, 0.5, 0})
		}
	}
}

func TestPublicEncodingsAgree(t *testing.T) {
	fsys := os.DirFS(testfiles.FindDirectory(t, "gltf/generated"))
	for _, pattern := range []string{"*/Buffer_Interleaved_*", "*/*VertexColor_0[012]", "*/*VertexColor_0[345]", "*/*Mode_1[345]", "*/*Mode_0[07]"} {
		names := modeltest.Glob(t, fsys, pattern+".gltf")
		for i := 1; i < len(names); i++ {
			modeltest.CheckEqual(t, names[i], modeltest.LoadSample(t, fsys, names[i]).Meshes, modeltest.LoadSample(t, fsys, names[0]).Meshes)
		}
	}
}

func TestPublicTriangleRotatesOncePerSecond(t *testing.T) {
	pose := modeltest.MustPose(t, modeltest.LoadSample(t, os.DirFS(testfiles.FindDirectory(t, "gltf/samples")), "AnimatedTriangle.gltf"))
	for seconds, expected := range map[float32]vec3{0: {1, 0, 0}, 0.25: {0, 1, 0}, 0.5: {-1, 0, 0}, 0.75: {0, -1, 0}} {
		pose.Animate(0, seconds)
		modeltest.CheckNear(t, fmt.Sprint("x axis at ", seconds), vec3(pose.Parts()[0].Transform[:]), expected)
	}
}
