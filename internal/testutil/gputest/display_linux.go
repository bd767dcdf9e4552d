package gputest

import (
	"encoding/binary"
	"fmt"
	"image"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/onepass/onepass/internal/testutil/xvfb"
)

var display *xvfb.Server

// UseDisplay points DISPLAY at this process's own 1280x800 Xvfb until the test
// ends. There is no window manager, so windows have no borders.
func UseDisplay(t testing.TB) {
	t.Helper()
	if display == nil {
		var err error
		display, err = xvfb.Start(getXvfbFlags()...)
		Must(t, err)
	}
	t.Setenv("DISPLAY", display.Display)
}

// getXvfbFlags prevents SwiftShader from sharing memory with the server. A quick
// resize can free it before the server has attached, and Xlib then exits.
func getXvfbFlags() []string {
	if strings.Contains(os.Getenv("VK_ICD_FILENAMES"), "swiftshader") {
		return []string{"-extension", "MIT-SHM"}
	}
	return nil
}

func stopDisplay() {
	if display != nil {
		display.Stop()
	}
}

// TakeScreenshot returns the X server's pixels in the window with that title.
func TakeScreenshot(t testing.TB, title string) *image.RGBA {
	t.Helper()
	// xdotool would count a window manager's frame twice.
	info, err := exec.Command("xwininfo", "-id", FindWindowID(t, title)).Output()
	Must(t, err)
	var at image.Rectangle
	for label, value := range map[string]*int{"Absolute upper-left X:": &at.Min.X, "Absolute upper-left Y:": &at.Min.Y, "Width:": &at.Max.X, "Height:": &at.Max.Y} {
		_, after, _ := strings.Cut(string(info), label)
		_, err := fmt.Sscan(after, value)
		Must(t, err)
	}

	// The framebuffer is an XWD file: a header of big-endian words, a palette, and BGRX rows.
	dump, err := os.ReadFile(display.Framebuffer)
	Must(t, err)
	word := func(index int) int { return int(binary.BigEndian.Uint32(dump[4*index:])) }
	const headerSize, bytesPerLine, paletteLength, paletteEntry = 0, 12, 19, 12
	rows := dump[word(headerSize)+paletteEntry*word(paletteLength):]
	return convertBGRX(rows, word(bytesPerLine), image.Rectangle{at.Min, at.Min.Add(at.Max)})
}
