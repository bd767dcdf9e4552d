package stl_test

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
)

func TestSTLInEverySpelling(t *testing.T) {
	for name, file := range map[string]string{
		"text":              modeltest.TextSTL,
		"capitals, CR":      "\ufeff" + strings.ToUpper(strings.ReplaceAll(modeltest.TextSTL, "\n", "\r")),
		"one line":          "solid\nfacet normal nan nan nan outer loop vertex 0 0 0 vertex 1,5 0 0 vertex 0 2 -3 endloop endfacet endsolid",
		"binary":            modeltest.EncodeBinarySTL("", modeltest.STLVertices, 7),
		"binary says solid": modeltest.EncodeBinarySTL("solid made by a CAD program\n", modeltest.STLVertices, 0),
		"binary, padded":    modeltest.EncodeBinarySTL("solid", modeltest.STLVertices, 0) + "\r\n",
	} {
		m := modeltest.Files{"m.STL": file}.Load(t, "m.STL")
		modeltest.CheckWarnings(t, m)
		modeltest.CheckEqual(t, name, *modeltest.FirstPrimitive(m), model.Primitive{Positions: modeltest.STLVertices, Indices: []uint32{0, 1, 2}})
	}
}

func TestSTLSolidsAndColours(t *testing.T) {
	m := modeltest.LoadText(t, modeltest.TextSTL+"solid empty\nendsolid\n"+strings.ReplaceAll(modeltest.TextSTL, "left", "right"))
	modeltest.CheckEqual(t, "solids", fmt.Sprint(m.Meshes[0].Name, ",", m.Meshes[1].Name, ",", m.Triangles()), "left wing,right wing,2")
	colors := modeltest.FirstPrimitive(modeltest.LoadText(t, modeltest.EncodeBinarySTL("COLOR=\x00\x7c\x00\x00", modeltest.STLVertices, 0x001f, 0x8000))).Colors
	modeltest.CheckNear(t, "colours", colors[2:4], []vec4{{1, 0, 0, 1}, {0, 0.20156, 0, 1}})
}

func TestSTLErrorsNameTheLocation(t *testing.T) {
	for expected, file := range map[string]string{
		"no endsolid":                       modeltest.TextSTL[:strings.Index(modeltest.TextSTL, "endsolid")],
		`line 5: vertex: "x" is not`:        strings.Replace(modeltest.TextSTL, "1.5e0", "x", 1),
		"line 7: a facet has 2 of the 3":    strings.Replace(modeltest.TextSTL, "vertex 0 0 0", "", 1),
		`line 4: "7" is not an STL keyword`: strings.Replace(modeltest.TextSTL, "vertex 0 0 0", "vertex 0 0 0 7", 1),
		"no triangles":                      "solid\nendsolid",
		"truncated to 1 of its 2 triangles": modeltest.EncodeBinarySTL("solid", modeltest.STLVertices, 0, 0)[:150],
		"triangle 0: a position is not":     modeltest.EncodeBinarySTL("", []vec3{{}, {}, {float32(math.Inf(1))}}, 0),
	} {
		_, err := model.Load(modeltest.Files{"m.stl": file}.FS(), "m.stl")
		modeltest.CheckError(t, err, expected)
	}
}
