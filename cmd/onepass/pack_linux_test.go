package main

import (
	"flag"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"testing/fstest"

	. "github.com/onepass/onepass/internal/testutil/gputest"
)

const module = "github.com/onepass/onepass"

var wine = flag.Bool("wine", false, "run the tests that set up and use Wine")

// newModule makes a user's module that has this checkout's command as a tool.
func newModule(t *testing.T, name string, files fstest.MapFS) string {
	checkout, err := filepath.Abs("../..")
	Must(t, err)
	// With the checkout's requirements, nothing has to be downloaded.
	t.Setenv("GOPROXY", "off")
	for _, name := range []string{"go.mod", "go.sum"} {
		data, err := os.ReadFile(filepath.Join(checkout, name))
		Must(t, err)
		files[name] = &fstest.MapFile{Data: data}
	}
	directory := t.TempDir()
	Must(t, os.CopyFS(directory, files))
	runCommand(t, 0, directory, "go", "mod", "edit", "-module=example.invalid/"+name,
		"-require="+module+"@v0.0.0", "-replace="+module+"="+checkout, "-tool="+module+"/cmd/onepass")
	return directory
}

func newGame(t *testing.T) string {
	game := newModule(t, "skies", fstest.MapFS{"assets/colors/sky.rgb": {Data: []byte{10, 120, 250}}})
	Must(t, os.CopyFS(game, os.DirFS("testdata/game")))
	return game
}

func TestPackedGameRunsOnLinux(t *testing.T) {
	game := newGame(t)
	expectText(t, runCommand(t, 0, game, "go", "tool", "onepass", "pack", "-assets", "assets"), "libSDL3.so.0", "needs glibc 2.")

	player := t.TempDir()
	runCommand(t, 0, player, "tar", "xf", filepath.Join(game, "skies-linux-"+runtime.GOARCH+".tar.gz"))
	t.Setenv("ONEPASS_SDL", "")
	expectText(t, runCommand(t, 0, "/", filepath.Join(player, "skies/skies")), "drew {10 120 250 255}", "loaded "+player+"/skies/libSDL3.so.0")
	license, err := os.ReadFile(filepath.Join(player, "skies/LICENSE-SDL.txt"))
	Must(t, err)
	expectText(t, string(license), "This software is provided 'as-is'")

	expectedError := runCommand(t, 1, game, "go", "tool", "onepass", "pack", "-os", "windows", "-sdl", filepath.Join(player, "skies/libSDL3.so.0"))
	expectText(t, expectedError, "it is for linux-"+runtime.GOARCH+", and the game is for windows-amd64")
}

func TestPackedGameRunsUnderWine(t *testing.T) {
	if !*wine {
		t.Skip("this sets up Wine; run `make test-wine`")
	}
	script, err := filepath.Abs("../../scripts/wine.sh")
	Must(t, err)
	lines := strings.Split(strings.TrimSpace(runCommand(t, 0, ".", script, "--sdl")), "\n")
	library := lines[len(lines)-1]
	game := newGame(t)
	runCommand(t, 0, game, "go", "tool", "onepass", "pack", "-os", "windows", "-sdl", library, "-assets", "assets", "-name", "Blue Skies")

	player := t.TempDir()
	runCommand(t, 0, player, "unzip", filepath.Join(game, "Blue Skies-windows-amd64.zip"))
	program := filepath.Join(player, "Blue Skies/Blue Skies.exe")
	t.Setenv("WINEPATH", "") // so that the archive's SDL is the only one
	for _, backend := range []string{"vulkan", "direct3d12"} {
		expectText(t, runCommand(t, 0, "/", script, backend, program), "drew {10 120 250 255} on "+backend)
	}
	Must(t, os.Remove(filepath.Join(player, "Blue Skies/SDL3.dll")))
	expectText(t, runCommand(t, 1, "/", script, "vulkan", program), "SDL3 was not found")
}
