package target_test

import (
	"path/filepath"
	"testing"

	. "github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

func TestAKeyCapturesAFrame(t *testing.T) {
	t.Setenv("ONEPASS_CAPTURE_KEY", "F13")
	_, err := target.Open(target.DeviceOptions{Headless: true})
	ExpectError(t, err, `ONEPASS_CAPTURE_KEY is "F13"`, "F12")

	UseDisplay(t)
	t.Setenv("ONEPASS_CAPTURE_KEY", "f12")
	d := Open(t, target.DeviceOptions{Title: "capture", Width: 64, Height: 64})
	paintFrames(t, d, Red, Red)
	t.Chdir(t.TempDir())
	var pages []string
	RunXdotool(t, "windowfocus", "--sync", FindWindowID(t, "capture"))
	paintFrames(t, d, Red, Red)
	RunXdotool(t, "key", "F12")
	WaitUntil(t, "a captured page", func() bool {
		paintFrames(t, d, Red)
		pages, _ = filepath.Glob("onepass-frame-*.html")
		return len(pages) > 0
	})
	reportWith(t, pages[0], "into the swapchain", "data:image/png")
}
