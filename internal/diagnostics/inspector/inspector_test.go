package inspector_test

import (
	"fmt"
	"image"
	"image/color"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/diagnostics/inspector"
	"github.com/onepass/onepass/internal/diagnostics/widget"
	"github.com/onepass/onepass/internal/diagnostics/widget/widgettest"
	"github.com/onepass/onepass/internal/engine"
	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/msaa"
	"github.com/onepass/onepass/target"
)

func TestMain(m *testing.M) { gputest.Main(m) }

var options = draw.Options{Headless: true, Width: 400, Height: 600}

func openDevice(t *testing.T) *draw.Device {
	d, err := draw.Open(gputest.EnableValidation(t, options))
	gputest.AdoptDevice(t, d, err)
	return d
}

func readScreen(t *testing.T, d *draw.Device) *image.RGBA {
	preview, err := d.Read(d.Screen())
	gputest.Must(t, err)
	return preview
}

// startInspector runs frames as package draw does, with a simulated user as the inspector's host.
func startInspector(t *testing.T, d *draw.Device, game func(*draw.Frame)) *widgettest.User {
	var in *inspector.Inspector
	user := widgettest.New(t, widget.HostOf(d), engine.Of(d).Input.State(), func() {
		in.BetweenFrames()
		f, err := d.Begin()
		gputest.Must(t, err)
		in.TakeInput()
		game(f)
		gputest.Must(t, in.Draw(f.Time()))
		gputest.Must(t, f.End())
	})
	in = inspector.New(d.Device, user)
	user.RunFrames(2)
	return user
}

// newGame draws a cube to an offscreen target, and that target at the left of the screen.
func newGame(t *testing.T) func(*draw.Frame) {
	scene := gputest.NewTarget(t, 50, 40, target.Options{Name: "scene", Keep: target.KeepNothing})
	return func(f *draw.Frame) {
		f.On(scene).Clear(draw.RGB(0, 0, 200))
		f.On(scene).Viewed(geom.Camera{Eye: geom.Vec3{1, 2, 3}}).Cube(geom.Vec3{}, geom.Vec3{1, 1, 1}, draw.White)
		f.Screen().Rotated(0.1).Image(scene, draw.Rect{W: 50, H: 40})
	}
}

func TestInspectorChangesNeitherReportNorImage(t *testing.T) {
	run := func(inspected bool) (reports []string, preview *image.RGBA) {
		t.Setenv("ONEPASS_INSPECTOR", fmt.Sprint(inspected))
		d, record := openDevice(t), newGame(t)
		still := gputest.NewTarget(t, 20, 20, target.Options{Name: "still", Keep: target.KeepNothing})
		defer d.Close()
		for policy := range msaa.SeparateResolve + 1 {
			gputest.Must(t, d.SetPolicy(policy))
			for range 4 - min(policy, 1)*3 { // Auto skips repeated passes
				f, err := d.Begin()
				gputest.Must(t, err)
				record(f)
				lit := f.On(still).Viewed(geom.Camera{Eye: geom.Vec3{1, 2, 3}}).Lit(draw.Light{Direction: geom.Vec3{0, -1, -1}, Shadows: true, ShadowSize: 64})
				lit.Cube(geom.Vec3{}, geom.Vec3{1, 1, 1}, draw.White)
				f.Screen().Image(still, draw.Rect{Y: 100, W: 20, H: 20})
				gputest.Must(t, f.End())
				r := d.Report()
				r.GPUMemory = 0 // it includes the inspector's glyphs
				reports = append(reports, fmt.Sprint(r, r.Uploaded, r.Advice))
			}
		}
		return reports, readScreen(t, d)
	}
	plainReports, plain := run(false)
	reports, inspected := run(true)
	for i := range reports {
		if reports[i] != plainReports[i] {
			t.Errorf("frame %d is\n%s\nand without the inspector\n%s", i, reports[i], plainReports[i])
		}
	}
	gputest.ExpectImage(t, inspected, 0, func(x, y int) color.RGBA {
		if x < 58 {
			return plain.RGBAAt(x, y)
		}
		return inspected.RGBAAt(x, y)
	})
	if inspected.RGBAAt(200, 20) == plain.RGBAAt(200, 20) {
		t.Error("the inspector is not drawn")
	}
}

func TestInvalidEnvironmentVariableIsReported(t *testing.T) {
	t.Setenv("ONEPASS_INSPECTOR", "please")
	_, err := draw.Open(options)
	gputest.ExpectError(t, err, "ONEPASS_INSPECTOR", "please")
}

func TestPassesTabListsOpsAndBytes(t *testing.T) {
	user := startInspector(t, openDevice(t), newGame(t))
	// Each pass resolves 4 bytes a pixel.
	for _, text := range []string{"2, 2", "0 B, 968.0 kB", "1  scene", "8.0 kB", "50x40 at 4x", "CLEAR / DONT_CARE", "2  screen", "960.0 kB"} {
		if !user.IsTextVisible(text) {
			t.Errorf("there is no %q among %q", text, user.Texts())
		}
	}
}

func TestAdviceNamesTheLineOnlyWhileItIsShown(t *testing.T) {
	d := openDevice(t)
	persistent := gputest.NewTarget(t, 64, 64, target.Options{Name: "lasting"})
	user := startInspector(t, d, func(f *draw.Frame) {
		f.On(persistent).Clear(draw.RGB(uint8(f.Time()*60), 0, 0))
		_, err := d.Read(persistent)
		gputest.Must(t, err)
	})
	user.Click(user.FindText("Advice"))
	user.RunFrames(14)
	first := d.Report().Advice[0]
	if callSite := fmt.Sprint(path.Base(first.File), ":", first.Line); !user.IsTextVisible(callSite) {
		t.Errorf("there is no %q among %q", callSite, user.Texts())
	}
	user.Click(user.FindText("Passes"))
	if advice := d.Report().Advice; len(advice) == 0 || advice[0].File != "" {
		t.Errorf("with the tab closed, expected advice without lines; got %v", advice)
	}
}

func TestPreviewDoesNotCountAsReadingATarget(t *testing.T) {
	d := openDevice(t)
	persistent := gputest.NewTarget(t, 512, 512, target.Options{Name: "a lasting target"})
	user := startInspector(t, d, func(f *draw.Frame) { f.On(persistent).Clear(draw.RGB(uint8(f.Time()*60), 0, 0)) })
	user.Click(user.FindText("Textures"))
	user.RunFrames(5)
	user.Click(user.FindText("Passes"))
	if advice := fmt.Sprint(d.Report().Advice); !strings.Contains(advice, "KeepNothing") {
		t.Errorf("the advice is %s", advice)
	}
}

func TestSwitches(t *testing.T) {
	passMutator := new(gputest.PassMutator)
	gputest.WrapBackend(t, func(d driver.Device) driver.Device {
		passMutator.Device = d
		return passMutator
	})
	d := openDevice(t)
	user := startInspector(t, d, newGame(t))
	user.Click(user.FindText("Switches"))
	garbage := func() (found bool) {
		passMutator.Mutate = func(p *driver.Pass) { found = found || p.Colors[0].Clear == [4]float32{1, 0, 1, 1} }
		user.RunFrames(1)
		return found
	}
	for _, expected := range []bool{false, true} {
		user.Click(user.FindText("Poison"))
		if got := garbage(); got != expected {
			t.Errorf("garbage reaches the GPU: %v, expected %v", got, expected)
		}
	}
	user.Click(user.FindText("StoreAll"))
	if r := d.Report(); r.Policy != msaa.StoreAll {
		t.Errorf("the report is\n%v", r)
	}
	for _, samples := range []int{1, 4} {
		user.Click(user.FindText(fmt.Sprint(samples, "x")))
		if r := d.Report(); r.Passes[1].Samples != samples {
			t.Errorf("expected the screen at %dx:\n%v", samples, r)
		}
		gputest.ExpectPixel(t, readScreen(t, d), 3, 3, color.RGBA{0, 0, 200, 255}, 0)
	}
}

func TestTexturesTabShowsEveryTargetAndAtlasPage(t *testing.T) {
	d := openDevice(t)
	unread := gputest.NewTarget(t, 8, 8, target.Options{Name: "unread", Keep: target.KeepNothing})
	idle := gputest.NewTarget(t, 8, 8, target.Options{Name: "idle"})
	layers := gputest.NewTarget(t, 8, 8, target.Options{Name: "layers", Shape: target.Array, Layers: 2, Keep: target.KeepNothing})
	depth := gputest.NewTarget(t, 8, 8, target.Options{Name: "shadow", Format: target.DepthOnly, SampleDepth: true, Samples: 1})
	sprite, err := draw.NewImage(gputest.GenerateImage(300, 300, gputest.MakeUniform(color.RGBA{200, 100, 0, 255})))
	gputest.Must(t, err)
	defer sprite.Release()
	user := startInspector(t, d, func(f *draw.Frame) {
		if f.Time() == 0 {
			f.Screen().Image(sprite, draw.Rect{W: 8, H: 8})
			f.On(idle).Clear(draw.RGB(0, 200, 0))
		}
		f.On(unread).Clear(draw.RGB(200, 0, 0))
		f.On(layers.Slice(0, 0)).Clear(draw.RGB(0, 0, 200))
		f.On(layers.Slice(0, 1)).Clear(draw.RGB(0, 200, 200))
		f.On(depth).Clear(draw.Black)
	})
	shows := func(expected color.RGBA) {
		t.Helper()
		user.RunFrames(1)
		i := slices.IndexFunc(user.Shapes, func(s widget.Shape) bool { return s.Kind == widget.PreviewShape })
		r := user.Shapes[i]
		gputest.ExpectPixel(t, readScreen(t, d), int(r.X+r.W/2), int(r.Y+r.H/2), expected, 0)
	}
	slideToEnd := func(label string) {
		_, y := user.FindText(label)
		user.Drag(300, y, 100, 0)
	}
	user.Click(user.FindText("Textures"))
	shows(color.RGBA{0, 200, 0, 255})
	user.Click(user.FindText("layers"))
	shows(color.RGBA{0, 0, 200, 255})
	slideToEnd("Layer")
	shows(color.RGBA{0, 200, 200, 255})
	user.Click(user.FindText("shadow, 8x8, depth"))
	shows(color.RGBA{255, 255, 255, 255})
	user.Click(user.FindText("unread"))
	shows(color.RGBA{200, 0, 0, 255})
	gputest.Must(t, unread.Resize(16, 4))
	shows(color.RGBA{200, 0, 0, 255})
	user.Click(user.FindText("atlas page 1"))
	slideToEnd("Zoom")
	shows(color.RGBA{200, 100, 0, 255})

	user.Click(user.FindText("idle"))
	idle.Release()
	shows(color.RGBA{0, 0, 200, 255})
}

func TestUsageErrorIsStillReturned(t *testing.T) {
	d := openDevice(t)
	d.SetInspector(true)
	f, err := d.Begin()
	gputest.Must(t, err)
	f.Screen().Image(nil, draw.Rect{W: 1, H: 1})
	gputest.ExpectError(t, f.End(), "Canvas.Image")
	gputest.ExpectError(t, f.End(), "has ended")
}
