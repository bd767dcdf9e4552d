package main

import (
	"image"
	"image/color"
	"slices"
	"testing"

	"github.com/onepass/onepass/draw"
	ex "github.com/onepass/onepass/examples/example"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/msaa"
)

func TestMain(m *testing.M) { gputest.Main(m) }

// containsColor reports whether the rectangle part has at least 20 pixels of exactly the colour c.
func containsColor(shot *image.RGBA, part image.Rectangle, c draw.Color) bool {
	expected, count := color.RGBAModel.Convert(c), 0
	for y := part.Min.Y; y < part.Max.Y; y++ {
		for x := part.Min.X; x < part.Max.X; x++ {
			if shot.At(x, y) == expected {
				count++
			}
		}
	}
	return count >= 20
}

func TestPlayWithKeyboardAndMouse(t *testing.T) {
	window, exited := gputest.StartProgram(t, "marble")
	do := func(args ...string) { t.Helper(); gputest.RunXdotool(t, args...) }
	var shot *image.RGBA
	defer func() {
		if t.Failed() && shot != nil {
			t.Log("the last screenshot is", gputest.SaveImage(t, "last", shot))
		}
	}()
	waitForScreen := func(what string, shown func() bool) {
		t.Helper()
		gputest.WaitUntil(t, what, func() bool {
			shot = gputest.TakeScreenshot(t, "marble")
			return shown()
		})
	}
	// Half the size is quicker on a software driver, and the game has to follow it.
	do("windowsize", window, "400", "225")
	heading, firstPip := image.Rect(120, 35, 280, 72), image.Rect(12, 11, 24, 23)
	ahead, left := image.Rect(185, 30, 215, 110), image.Rect(0, 30, 175, 110)
	grey := func() bool { p := shot.RGBAAt(5, 112); return p.R == p.G && p.G == p.B && p.R > 0 }
	waitForScreen("the title", func() bool { return containsColor(shot, heading, ex.Orange) })

	do("key", "Return")
	waitForScreen("a marker straight ahead", func() bool {
		return containsColor(shot, ahead, ex.Gold) && !containsColor(shot, firstPip, orbColor) && !grey()
	})
	// Only the first orb is in line, and a fall keeps it, so rolling too far does no harm.
	do("keydown", "w")
	waitForScreen("the first orb gathered", func() bool { return containsColor(shot, firstPip, orbColor) })
	do("keyup", "w", "key", "Escape")
	waitForScreen("a pause, in grey", func() bool { return containsColor(shot, heading, ex.Violet) && grey() })

	do("key", "r")
	waitForScreen("a new game", func() bool { return containsColor(shot, ahead, ex.Gold) && !containsColor(shot, firstPip, orbColor) })
	do("mousemove_relative", "120", "0")
	waitForScreen("the camera turned right", func() bool { return containsColor(shot, left, ex.Gold) })

	do("windowfocus", gputest.RunXdotool(t, "search", "--maxdepth", "0", "--name", ""))
	waitForScreen("a pause on losing focus", func() bool { return containsColor(shot, heading, ex.Violet) })
	do("windowfocus", "--sync", window, "key", "q")
	gputest.WaitUntil(t, "the game to end", func() bool { return len(exited) > 0 })
	gputest.Must(t, <-exited)
}

func TestEveryStateDrawsInOnePassATarget(t *testing.T) {
	d, err := draw.Open(gputest.EnableValidation(t, draw.Options{Headless: true, Width: 80, Height: 45, Scale: 2, Samples: 1}))
	gputest.AdoptDevice(t, d, err)
	r, g := newRenderer(0), game{demo: true}
	g.start(title)
	// The title, play, a pause and a win; then, with no autopilot, a fall and a loss.
	for i, in := range []inputState{{}, {confirm: true}, {pause: true}, {pause: true}, {restart: true}, {}} {
		g.demo = i < 4
		g.update(in, 0)
		g.update(inputState{move: vec{1, 0, 0}}, []float32{1, 2, 0, 30, 2, 45}[i])
		f, err := d.Begin()
		gputest.Must(t, err)
		r.draw(f, &g)
		gputest.Must(t, f.End())
		report := d.Report()
		// A long image's mipmaps are drawn, once.
		report.Passes = slices.DeleteFunc(report.Passes, func(p msaa.Pass) bool { return i == 0 && p.Target == "mipmaps" })
		if len(report.Passes) != 3 {
			t.Fatalf("frame %d: expected passes for the shadows, the scene and the screen; got %v", i, report)
		}
		if scene := report.Passes[1]; scene.Width != 160 || scene.Height != 90 {
			t.Errorf("the scene is %dx%d, expected the screen's 160x90 pixels", scene.Width, scene.Height)
		}
	}
}
