//go:build !js

package libsdl

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/ebitengine/purego"
)

// A process loads SDL only once, so each failure is tested in a child process.
func TestLoadErrorsIncludeInstallHint(t *testing.T) {
	if os.Getenv("ONEPASS_TEST_CHILD") != "" {
		Own.Do(func() {
			version, err := Load()
			t.Log(version, err)
		})
		return
	}
	library := func(source string) string {
		path := filepath.Join(t.TempDir(), "libfake.so")
		cc := exec.Command("cc", "-shared", "-fPIC", "-o", path, "-x", "c", "-")
		cc.Stdin = strings.NewReader(source)
		if out, err := cc.CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, out)
		}
		return path
	}
	const device = "void SDL_CreateGPUDeviceWithProperties(void) {}"
	for expected, path := range map[string]string{
		"cannot load SDL from ONEPASS_SDL": filepath.Join(t.TempDir(), "absent.so"),
		"is not SDL3":                      library("void SDL_GetVersion(void) {}"),
		"SDL 3.2.4 is too old":             library("int SDL_GetVersion(void) { return 3002004; }" + device),
		"SDL 3.2.10 lacks SDL_":            library("int SDL_GetVersion(void) { return 3002010; }" + device),
	} {
		child := exec.Command(os.Args[0], "-test.v", "-test.run=^"+t.Name()+"$")
		child.Env = append(os.Environ(), "ONEPASS_TEST_CHILD=1", PathVariable+"="+path)
		out, _ := child.CombinedOutput()
		if !strings.Contains(string(out), expected) || !strings.Contains(string(out), "install SDL 3.2.10 or later") {
			t.Errorf("expected %q and an installation hint, got:\n%s", expected, out)
		}
	}
}

func TestLooksBesideTheExecutableBeforeTheSystem(t *testing.T) {
	exe, _ := os.Executable()
	if got, expected := listCandidatePaths()[0], filepath.Join(filepath.Dir(exe), libraryNames[runtime.GOOS][0]); got != expected {
		t.Errorf("the first candidate is %s, expected %s", got, expected)
	}
}

func TestNumbersReachSDLAsFloats(t *testing.T) {
	Own.Do(func() {
		if _, err := Load(); err != nil {
			t.Error(err)
			return
		}
		defer Unload()
		p := NewProperties()
		defer p.Destroy()
		p.SetNumber(ClearRed, 24.0/255)
		if got := floatProperty(p, ClearRed); got != 24.0/255 {
			t.Errorf("SDL read %v, expected %v", got, float32(24.0/255))
		}
	})
}

func floatProperty(p Properties, name string) float32 {
	library, _ := find()
	var get func(uint32, string, float32) float32
	purego.RegisterFunc(&get, findSymbol(library, "SDL_GetFloatProperty"))
	return get(uint32(p), name, -1)
}
