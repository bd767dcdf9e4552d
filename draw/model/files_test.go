package model_test

import (
	"fmt"
	"io/fs"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"

	"github.com/onepass/onepass/draw/model"
	"github.com/onepass/onepass/internal/testutil/modeltest"
)

func TestEncodingsLoadLikeTheCleanFile(t *testing.T) {
	clean := modeltest.Files{
		"m.obj": "mtllib café.mtl\no Tête\nusemtl doré\n" + modeltest.OBJTriangle + "f 1 2 3\n", "café.mtl": "newmtl doré\nmap_Kd été.png\n", "été.png": modeltest.RedPNG,
		"m.gltf": modeltest.NewBuilder().EncodeGLTF(`"images":[{"uri":"été.png"}],"textures":[{"source":0}],"materials":[{"name":"doré","normalTexture":{"index":0}}]`),
	}
	for _, textEncoding := range []encoding.Encoding{
		unicode.UTF8BOM, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
	} {
		for changed, name := range map[string]string{"m.obj": "m.obj", "café.mtl": "m.obj", "m.gltf": "m.gltf"} {
			expected, fsys := clean.Load(t, name), clean.FS()
			modeltest.CheckWarnings(t, expected)
			fsys[changed].Data, _ = textEncoding.NewEncoder().Bytes([]byte(strings.ReplaceAll(clean[changed], "\n", "\r\n")))
			got, err := model.Load(fsys, name)
			modeltest.CheckEqual(t, "error", err, nil)
			modeltest.CheckEqual(t, fmt.Sprint(changed, " in ", textEncoding), got, expected)
		}
	}
}

func TestOtherEncodingsNameTheCause(t *testing.T) {
	const hint = "as UTF-8"
	obj := func(head string) string { return head + modeltest.OBJTriangle + "f 1 2 3\n" }
	gltf := func(uri string) string {
		return modeltest.NewBuilder().EncodeGLTF(`"images":[{"uri":"` + uri + `"}],"textures":[{"source":0}],"materials":[{"normalTexture":{"index":0}}]`)
	}
	withoutBOM := func(text string) string {
		encoded, _ := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewEncoder().String(text)
		return encoded
	}
	const uses = "mtllib m.mtl\nusemtl a\n"
	for _, c := range []struct {
		file, mtl string
		warnings  []string
	}{
		{obj("mtllib caf\xe9.mtl\n"), "", []string{hint}},
		{obj("o T\xeate\n"), "", []string{hint}},
		{obj("mtllib m.mtl\nusemtl dor\xe9\n"), "newmtl doré", []string{hint}},
		{obj("mtllib m.mtl\nusemtl doré\n"), "newmtl dor\xe9", []string{"m.mtl has names that are not valid UTF-8"}},
		{obj(uses), "newmtl a\nmap_Kd \xe9.png", []string{hint}},
		{obj(uses), withoutBOM("newmtl a"), []string{hint, "not defined"}},
		{gltf("\xe9.png"), "", []string{hint, "name is not valid UTF-8"}},
	} {
		modeltest.CheckWarnings(t, modeltest.Files{"m": c.file, "m.mtl": c.mtl, "café.mtl": "", "é.png": modeltest.RedPNG}.Load(t, "m"), c.warnings...)
	}
	for _, file := range []string{withoutBOM(obj("")), withoutBOM(gltf("a.png")), withoutBOM(modeltest.TextSTL), withoutBOM(modeltest.TextPLY), gltf("\x95\\.png")} {
		for _, name := range []string{"m", "m.stl"} {
			_, err := model.Load(modeltest.Files{name: file}.FS(), name)
			modeltest.CheckError(t, err, hint)
		}
	}
}

func TestMaterialNamesInOneLegacyEncodingStayDistinct(t *testing.T) {
	m := modeltest.Files{"m": "mtllib m.mtl\nusemtl \xe8\n" + modeltest.OBJTriangle + "f 1 2 3", "m.mtl": "newmtl \xe9\nKd 1 0 0\nnewmtl \xe8\nKd 0 1 0"}.Load(t, "m")
	modeltest.CheckEqual(t, "base colour", m.Materials[0].BaseColor, vec4{0, 1, 0, 1})
}

func TestReferencesResolveAlikeInEveryFormat(t *testing.T) {
	for _, reference := range []string{"TEX/\u00c9.PNG", "tex/e\u0301.png", `tex\é.png`, `C:\art\tex\é.png`, "/art/tex/%C3%A9.png"} {
		files := modeltest.Files{
			"tex/é.png": modeltest.RedPNG,
			"m.obj":     "mtllib m.mtl\nusemtl a\n" + modeltest.OBJTriangle + "f 1 2 3",
			"m.mtl":     "newmtl a\nmap_Kd " + reference,
			"m.ply":     strings.Replace(modeltest.TextPLY, "r.png", reference, 1),
			"m.gltf":    modeltest.NewBuilder().EncodeGLTF(fmt.Sprintf(`"images":[{"uri":%q}],"textures":[{"source":0}],"materials":[{"normalTexture":{"index":0}}]`, reference)),
		}
		for _, name := range []string{"m.obj", "m.ply", "m.gltf"} {
			modeltest.CheckEqual(t, name+" with "+reference, len(files.Load(t, name).Images), 1)
		}
	}
}

// An unlistableFS opens files but not directories, and checks that names are valid.
type unlistableFS struct {
	t     *testing.T
	files modeltest.Files
}

func (u unlistableFS) Open(name string) (fs.File, error) {
	if !fs.ValidPath(name) {
		u.t.Errorf("asked to open %q", name)
	}
	if _, ok := u.files[name]; !ok {
		return nil, fs.ErrNotExist
	}
	return u.files.FS().Open(name)
}

func TestFileSystemThatCannotList(t *testing.T) {
	m, err := model.Load(unlistableFS{t, modeltest.Files{
		"a/m.obj": "mtllib m.mtl ../../m2.mtl\nusemtl a\n" + modeltest.OBJTriangle, "a/m.mtl": "newmtl a\nmap_Kd t/r.png", "a/t/r.png": modeltest.RedPNG,
	}}, "a/m.obj")
	if err != nil {
		t.Fatal(err)
	}
	modeltest.CheckWarnings(t, m, "outside")
	modeltest.CheckEqual(t, "images", len(m.Images), 1)
	_, err = model.Load(nil, "m.obj")
	modeltest.CheckError(t, err, "m.obj: the fs.FS is nil")
}
