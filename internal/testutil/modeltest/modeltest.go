// Package modeltest builds model files and checks loaded models in tests.
package modeltest

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"io/fs"
	"math"
	"reflect"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/draw/model"
)

type vec3 = [3]float32

// Files maps file names to their contents.
type Files map[string]string

func (files Files) FS() fstest.MapFS {
	fsys := fstest.MapFS{}
	for name, data := range files {
		fsys[name] = &fstest.MapFile{Data: []byte(data)}
	}
	return fsys
}

func (files Files) Load(t testing.TB, name string) *model.Model {
	t.Helper()
	m, err := model.Load(files.FS(), name)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func LoadText(t testing.TB, text string) *model.Model {
	t.Helper()
	return Files{"m": text}.Load(t, "m")
}

func MustPose(t testing.TB, m *model.Model) *model.Pose {
	t.Helper()
	pose, err := model.NewPose(m)
	if err != nil {
		t.Fatal(err)
	}
	return pose
}

func FirstPrimitive(m *model.Model) *model.Primitive { return &m.Meshes[0].Primitives[0] }

func CheckEqual[T any](t testing.TB, what string, got, expected T) {
	t.Helper()
	if !reflect.DeepEqual(got, expected) {
		t.Errorf("%s = %+v, expected %+v", what, got, expected)
	}
}

// CheckNear compares floats, or arrays and slices of them, with a tolerance of 1e-4.
func CheckNear[T any](t testing.TB, what string, got, expected T) {
	t.Helper()
	if !isNear(reflect.ValueOf(got), reflect.ValueOf(expected)) {
		t.Errorf("%s = %v, expected %v", what, got, expected)
	}
}

func isNear(a, b reflect.Value) bool {
	if a.CanFloat() {
		return math.Abs(a.Float()-b.Float()) <= 1e-4
	}
	same := a.Len() == b.Len()
	for i := 0; same && i < a.Len(); i++ {
		same = isNear(a.Index(i), b.Index(i))
	}
	return same
}

func CheckBounds(t testing.TB, m *model.Model, lo, hi vec3) {
	t.Helper()
	actualLo, actualHi := m.Bounds()
	CheckNear(t, "bounds", []vec3{actualLo, actualHi}, []vec3{lo, hi})
}

func CheckError(t testing.TB, err error, part string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), part) {
		t.Errorf("got error %v, expected one with %q", err, part)
	}
}

func CheckWarnings(t testing.TB, m *model.Model, parts ...string) {
	t.Helper()
	if len(m.Warnings) != len(parts) {
		t.Fatalf("got warnings %q, expected %q", m.Warnings, parts)
	}
	for i, part := range parts {
		if !strings.Contains(m.Warnings[i], part) {
			t.Errorf("got warning %q, expected one with %q", m.Warnings[i], part)
		}
	}
}

// EncodePNG returns an image with one row of pixels.
func EncodePNG(pixels ...color.NRGBA) string {
	img := image.NewNRGBA(image.Rect(0, 0, len(pixels), 1))
	for x, c := range pixels {
		img.SetNRGBA(x, 0, c)
	}
	var file bytes.Buffer
	if err := png.Encode(&file, img); err != nil {
		panic(err)
	}
	return file.String()
}

var (
	Red    = color.NRGBA{255, 0, 0, 255}
	RedPNG = EncodePNG(Red)
)

const OBJTriangle = "v 0 0 0\nv 1 0 0\nv 0 1 0\n"

func NewDefaultTexture(image, uvSet int) *model.Texture {
	return &model.Texture{Image: image, UVSet: uvSet, Transform: [6]float32{1, 0, 0, 1, 0, 0}, Mipmaps: true}
}

func NewDownwardRay(x, y float32) geom.Ray {
	return geom.Ray{Origin: vec3{x, y, 10}, Direction: vec3{0, 0, -2}}
}

func LoadSample(t *testing.T, fsys fs.FS, name string) *model.Model {
	t.Helper()
	m, err := model.Load(fsys, name)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func Glob(t *testing.T, fsys fs.FS, pattern string) []string {
	names, _ := fs.Glob(fsys, pattern)
	if len(names) == 0 {
		t.Errorf("no file matches %s", pattern)
	}
	return names
}
