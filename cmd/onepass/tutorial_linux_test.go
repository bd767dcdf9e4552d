package main

import (
	"image/color"
	"os"
	"regexp"
	"testing"
	"testing/fstest"

	. "github.com/onepass/onepass/internal/testutil/gputest"
)

// readTutorialFiles returns the tutorial's code blocks that start with a file name.
func readTutorialFiles(t *testing.T) fstest.MapFS {
	page, err := os.ReadFile("../../docs/tutorial.md")
	Must(t, err)
	files := fstest.MapFS{}
	for _, block := range regexp.MustCompile("(?s)```go\n// (\\w+\\.go)\n(.*?)```").FindAllSubmatch(page, -1) {
		files[string(block[1])] = &fstest.MapFile{Data: block[2]}
	}
	return files
}

func TestTutorialGameRunsAndShips(t *testing.T) {
	t.Chdir(newModule(t, "catch", readTutorialFiles(t)))
	runCommand(t, 0, ".", "go", "vet", ".")

	_, exited := StartProgram(t, "Catch")
	RunXdotool(t, "keydown", "Right")
	teal := color.RGBA{60, 190, 170, 255}
	WaitUntil(t, "the basket at the right wall", func() bool {
		RunXdotool(t, "key", "space") // a slow machine may have lost the game by now
		return TakeScreenshot(t, "Catch").RGBAAt(3*315, 3*166) == teal
	})
	RunXdotool(t, "keyup", "Right", "key", "Escape")
	WaitUntil(t, "the game to end", func() bool { return len(exited) > 0 })
	Must(t, <-exited)

	// SDL's Windows library is packed by the test under Wine.
	runCommand(t, 0, ".", "go", "tool", "onepass", "pack", "-os", "windows", "-sdl", "none")
	expectText(t, runCommand(t, 0, ".", "unzip", "-l", "catch-windows-amd64.zip"), "catch/catch.exe")
	runCommand(t, 0, ".", "go", "tool", "onepass", "web", "-o", "site")
	_, err := os.Stat("site/program.wasm")
	Must(t, err)
}
