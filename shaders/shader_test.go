package shaders

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/compiler"
)

func getProgram(s *Shader) *shader.Program { return (*shader.Shader)(s).Current() }

func TestLoad(t *testing.T) {
	files := os.DirFS("testdata")
	s, err := Load(files, "lit.shader")
	if err != nil || getProgram(s).Name != "lit" || s.Err() != nil {
		t.Fatalf("got %v, error %v", s, err)
	}
	s.Release()
	if getProgram(s) != nil {
		t.Error("a released shader still has a program")
	}
	if _, err := Load(files, "absent.shader"); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a missing file gave %v", err)
	}
	if _, err := Load(files, "lit.glsl"); err == nil || !strings.Contains(err.Error(), "lit.glsl: not a shader bundle") {
		t.Errorf("a source file gave %v", err)
	}
	if _, err := Load(files, "./lit.shader"); err == nil || !strings.Contains(err.Error(), `no "." or ".."`) {
		t.Errorf("a name that starts with ./ gave %v", err)
	}
	if _, err := Load(nil, "lit.shader"); err == nil {
		t.Error("a nil file system gave no error")
	}
}

// writeFile replaces a file atomically, so that the watcher never reads a partial one.
func writeFile(t *testing.T, path, text string) {
	t.Helper()
	if err := errors.Join(os.WriteFile(path+".new", []byte(text), 0o666), os.Rename(path+".new", path)); err != nil {
		t.Fatal(err)
	}
}

func createWatchedFiles(t *testing.T) (main, included string) {
	if err := compiler.CheckTools(); err != nil {
		t.Skip(err)
	}
	dir := t.TempDir()
	main, included = filepath.Join(dir, "main.glsl"), filepath.Join(dir, "outputs.glsl")
	writeFile(t, main, "#ifdef FRAGMENT\n#include \"outputs.glsl\"\n#endif\nvoid main() {}")
	writeFile(t, included, "out vec4 a;")
	return main, included
}

func waitUntil(t *testing.T, what string, done func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !done(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("timed out waiting for ", what)
		}
	}
}

func TestWatchRetainsTheLastValidProgram(t *testing.T) {
	main, included := createWatchedFiles(t)
	s, err := Watch(main)
	if err != nil {
		t.Fatal(err)
	}
	defer s.Release()
	first := getProgram(s)

	writeFile(t, included, "\nout oops a;")
	waitUntil(t, "the compile error", func() bool { return s.Err() != nil })
	if !strings.HasPrefix(s.Err().Error(), included+":2: ") || getProgram(s) != first {
		t.Errorf("a broken edit gave error %v and program %p, expected %p", s.Err(), getProgram(s), first)
	}

	writeFile(t, included, "out vec4 a;")
	waitUntil(t, "the error to clear", func() bool { return s.Err() == nil })
	if getProgram(s) != first {
		t.Error("undoing the edit made a new program")
	}

	if err := os.Remove(included); err != nil {
		t.Fatal(err)
	}
	waitUntil(t, "the missing file", func() bool { return errors.Is(s.Err(), fs.ErrNotExist) })

	writeFile(t, included, "out vec4 a, b;")
	waitUntil(t, "the new program", func() bool { return getProgram(s).Outputs == 2 && s.Err() == nil })
}

func TestWatchAcceptsWGSL(t *testing.T) {
	if err := errors.Join(compiler.CheckTools(), compiler.CheckNaga()); err != nil {
		t.Skip(err)
	}
	const vertex = "@vertex fn v() -> @builtin(position) vec4f { return vec4f(); }\n"
	path := filepath.Join(t.TempDir(), "a.wgsl")
	writeFile(t, path, vertex+"@fragment fn f() {}")
	s, err := Watch(path)
	if err != nil {
		t.Fatal(err)
	}
	defer s.Release()

	writeFile(t, path, vertex+"@fragment fn f() { oops }")
	waitUntil(t, "the compile error", func() bool { return s.Err() != nil })
	if !strings.HasPrefix(s.Err().Error(), path+":2: ") {
		t.Errorf("a broken edit gave error %v", s.Err())
	}
	writeFile(t, path, vertex+"@fragment fn f() -> @location(0) vec4f { return vec4f(); }")
	waitUntil(t, "the new program", func() bool { return getProgram(s).Outputs == 1 && s.Err() == nil })
}

func TestWatchReportsInitialErrors(t *testing.T) {
	main, included := createWatchedFiles(t)
	writeFile(t, included, "oops")
	for _, path := range []string{main, main + ".absent", "testdata/lit.shader", "testdata"} {
		if s, err := Watch(path); s != nil || err == nil {
			t.Errorf("%s gave shader %v, error %v", path, s, err)
		}
	}
}

func TestWatcherStops(t *testing.T) {
	main, _ := createWatchedFiles(t)
	watching := func() bool {
		runtime.GC()
		stacks := make([]byte, 1<<20)
		return strings.Contains(string(stacks[:runtime.Stack(stacks, true)]), "(*watcher).run")
	}
	for _, release := range []bool{true, false} {
		s, err := Watch(main)
		if err != nil {
			t.Fatal(err)
		}
		waitUntil(t, "the watcher to start", watching)
		if release {
			s.Release()
			defer runtime.KeepAlive(s)
		}
		runtime.KeepAlive(s)
		waitUntil(t, "the watcher to stop", func() bool { return !watching() })
	}
}
