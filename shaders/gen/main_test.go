package main

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/bundle"
	"github.com/onepass/onepass/internal/shader/compiler"
	"github.com/onepass/onepass/shaders"
)

func writeFile(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

func expectRun(t *testing.T, args string, expectedStatus int, expectedMessage string) {
	t.Helper()
	var stderr strings.Builder
	status := run(strings.Fields(args), &stderr)
	if status != expectedStatus || !strings.Contains(stderr.String(), expectedMessage) || expectedMessage == "" && stderr.Len() > 0 {
		t.Errorf("gen %s: status %d and %q, expected %d and %q", args, status, stderr.String(), expectedStatus, expectedMessage)
	}
}

func TestGenerate(t *testing.T) {
	if err := compiler.CheckTools(); err != nil {
		t.Skip(err)
	}
	t.Chdir(t.TempDir())
	expectRun(t, "", 2, "usage")
	expectRun(t, ".", 1, "no .glsl file")
	expectRun(t, "a.glsl", 1, "a.glsl")

	writeFile(t, "a.glsl", "#include \"lib.glsl\"\nvoid main() {}")
	writeFile(t, "lib.glsl", "float x = 1;")
	expectRun(t, "lib.glsl", 1, "defines none")
	expectRun(t, "-check .", 1, "a.shader is missing")
	expectRun(t, "-desktop .", 0, "")
	expectRun(t, "a.shader", 1, "name the .glsl file")
	expectRun(t, "-desktop -o out/deep a.glsl", 0, "")
	beside, _ := os.ReadFile("a.shader")
	elsewhere, _ := os.ReadFile("out/deep/a.shader")
	if len(beside) == 0 || string(beside) != string(elsewhere) {
		t.Error("two runs wrote different bundles")
	}
	writeFile(t, "out/a.glsl", "void main() {}")
	expectRun(t, "-o out/deep a.glsl out", 1, "would both be written")

	writeFile(t, "a.shader", string(beside[:len(beside)/2]))
	expectRun(t, "-check .", 1, "damaged")
	expectRun(t, "-desktop .", 0, "")

	writeFile(t, "lib.glsl", "float x = oops;")
	expectRun(t, "-check .", 1, "a.shader is stale")
	expectRun(t, ".", 1, "lib.glsl:1: 'oops'")

	// The failed run did not change the bundle, and an up-to-date bundle needs no tools.
	writeFile(t, "lib.glsl", "float x = 1;")
	t.Setenv("PATH", "")
	expectRun(t, "-check .", 0, "")
	expectRun(t, ".", 0, "")

	writeFile(t, "a.glsl", "void mian() {}")
	expectRun(t, ".", 1, "a.glsl: defines none")
}

func TestNagaIsOptional(t *testing.T) {
	if err := errors.Join(compiler.CheckTools(), compiler.CheckNaga()); err != nil {
		t.Skip(err)
	}
	t.Chdir(t.TempDir())
	writeFile(t, "a.glsl", "void main() {}")
	expectRun(t, "-web -desktop .", 2, "usage")
	hideNaga := func(t *testing.T) {
		for _, name := range []string{"XDG_CACHE_HOME", "HOME", "LocalAppData"} {
			t.Setenv(name, t.TempDir())
		}
	}

	t.Run("without naga", func(t *testing.T) {
		hideNaga(t)
		expectRun(t, "-web .", 1, "-install-naga")
		expectRun(t, "-check .", 1, "missing")
		expectRun(t, ".", 0, "desktops only. A browser needs WGSL, and naga was not found")
		expectRun(t, ".", 0, "")
	})
	expectRun(t, "-check .", 0, "")
	expectRun(t, "-desktop .", 0, "")
	expectRun(t, "-check -web .", 1, "a.shader has no WGSL")

	expectRun(t, "-install-naga .", 0, "")
	expectRun(t, "-check -web .", 0, "")
	t.Run("existing WGSL is retained", func(t *testing.T) {
		hideNaga(t)
		expectRun(t, ".", 0, "")
		expectRun(t, "-check -web .", 0, "")
	})
}

func TestMigrate(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "a.glsl", "void main() {}")
	expectRun(t, "-desktop a.glsl", 0, "")
	data, _ := os.ReadFile("a.shader")
	b, err := bundle.Decode(data)
	if err != nil {
		t.Fatal(err)
	}
	b.ABIVersion--
	outdated, err := b.Encode()
	if err != nil {
		t.Fatal(err)
	}
	writeFile(t, "a.shader", string(outdated))
	expectRun(t, "-check a.glsl", 1, "stale")
	if err := os.Remove("a.glsl"); err != nil {
		t.Fatal(err)
	}

	_, err = shaders.Load(os.DirFS("."), "a.shader")
	_, arguments, found := strings.Cut(fmt.Sprint(err), shader.GenerateCommand)
	if !found {
		t.Fatalf("got error %v, expected the migration command", err)
	}
	expectRun(t, arguments, 0, "")
	if _, err := shaders.Load(os.DirFS("."), "a.shader"); err != nil {
		t.Error(err)
	}
	expectRun(t, "-migrate -check a.shader", 2, "usage")
	expectRun(t, "-migrate absent.shader", 1, "absent.shader")
}
