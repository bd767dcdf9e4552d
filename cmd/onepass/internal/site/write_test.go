package site

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/onepass/onepass/cmd/onepass/internal/gobuild"
	"github.com/onepass/onepass/internal/testutil/gputest"
)

func newSite(title, wasm string) Site {
	return Site{
		"index.html":   renderProgramPage(gobuild.Program{ImportPath: "game"}, title, []byte(wasm), Options{}),
		"program.wasm": []byte(wasm),
	}
}

func writeSite(t *testing.T, s Site) WriteResult {
	t.Helper()
	result, err := s.Write("out")
	gputest.Must(t, err)
	return result
}

func expectContents(t *testing.T, name, expected string) {
	t.Helper()
	if contents, err := os.ReadFile(name); string(contents) != expected {
		t.Errorf("%s contains %q (%v), expected %q", name, contents, err, expected)
	}
}

func TestWriteReplacesOnlyItsOwnFiles(t *testing.T) {
	t.Chdir(t.TempDir())
	gputest.Must(t, os.CopyFS(".", fstest.MapFS{"blog/index.html": {Data: []byte("mine")}, "out/notes.txt": {Data: []byte("mine")}}))
	writeSite(t, newSite("A", "first"))
	second := newSite("B", "second")
	writeSite(t, second)
	expectContents(t, "out/index.html", string(second["index.html"]))
	expectContents(t, "out/notes.txt", "mine")

	_, err := second.Write("blog")
	gputest.ExpectError(t, err, "index.html is not from onepass web")
	expectContents(t, "blog/index.html", "mine")
	if files, _ := os.ReadDir("blog"); len(files) != 1 {
		t.Errorf("the failed write left %v", files)
	}
}

func TestWritePreservesEditsToThePage(t *testing.T) {
	t.Chdir(t.TempDir())
	edit := func(s Site) string {
		return strings.Replace(string(s["index.html"]), "<body>", "<body><h1>Mine</h1>", 1)
	}
	first := newSite("A", "first")
	writeSite(t, first)
	gputest.Must(t, os.WriteFile("out/index.html", []byte(edit(first)), 0o666))
	for _, wasm := range []string{"second", "third"} {
		rebuilt := newSite("A", wasm)
		if result := writeSite(t, rebuilt); !slices.Equal(result.Edited, []string{"index.html"}) {
			t.Errorf("the edited files are %q", result.Edited)
		}
		expectContents(t, "out/index.html", edit(rebuilt))
		expectContents(t, "out/program.wasm", wasm)
	}

	_, err := newSite("another title", "fourth").Write("out")
	gputest.ExpectError(t, err, "index.html has been edited")
	expectContents(t, "out/index.html", edit(newSite("A", "third")))
	expectContents(t, "out/program.wasm", "third")
}

func TestConvertedLineEndingsAreNoEdit(t *testing.T) {
	t.Chdir(t.TempDir())
	writeSite(t, newSite("A", "first"))
	for _, name := range []string{"out/index.html", "out/" + manifestName} {
		text, err := os.ReadFile(name)
		gputest.Must(t, err)
		gputest.Must(t, os.WriteFile(name, []byte(strings.ReplaceAll(string(text), "\n", "\r\n")), 0o666))
	}
	second := newSite("B", "second")
	writeSite(t, second)
	expectContents(t, "out/index.html", string(second["index.html"]))
}

func TestWriteRejectsModifiedFilesAndLinks(t *testing.T) {
	t.Chdir(t.TempDir())
	writeSite(t, newSite("A", "first"))
	gputest.Must(t, os.WriteFile("out/program.wasm", []byte("optimized"), 0o666))
	_, err := newSite("A", "second").Write("out")
	gputest.ExpectError(t, err, "program.wasm has been edited")

	gputest.Must(t, os.Rename("out/program.wasm", "mine.wasm"))
	gputest.Must(t, os.Symlink("../mine.wasm", "out/program.wasm"))
	_, err = newSite("A", "second").Write("out")
	gputest.ExpectError(t, err, "program.wasm is not a regular file")
	expectContents(t, "mine.wasm", "optimized")
}

func TestInterruptedWriteCanBeRepeated(t *testing.T) {
	t.Chdir(t.TempDir())
	writeSite(t, Site{"a": []byte("1"), "z": []byte("1")})
	// Creating the file m fails after z is written and before a is.
	if _, err := (Site{"a": []byte("2"), "m": {}, "m/n": {}, "z": []byte("2")}).Write("out"); err == nil {
		t.Fatal("the write succeeded")
	}
	expectContents(t, "out/a", "1")
	expectContents(t, "out/z", "2")
	result := writeSite(t, Site{"a": []byte("3"), "z": []byte("3")})
	expectContents(t, "out/a", "3")
	expectContents(t, "out/z", "3")
	if !slices.Contains(result.Unused, "m/n") {
		t.Errorf("the unused files are %q", result.Unused)
	}
}

func TestOutputInsideEmbeddedAssetsIsRejected(t *testing.T) {
	enterModule(t)
	gputest.Must(t, os.CopyFS(".", fstest.MapFS{
		"main.go":  {Data: []byte("package main\nimport \"embed\"\n//go:embed assets\nvar assets embed.FS\nfunc main() {}\n")},
		"assets/a": {},
	}))
	_, err := Build(t.Context(), []string{"."}, Options{OutputDirectory: filepath.Join("assets", "site")})
	gputest.ExpectError(t, err, "matches //go:embed assets")
}
