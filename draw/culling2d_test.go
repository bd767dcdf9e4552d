package draw_test

import (
	"fmt"
	"image/color"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/engine"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

func numberedLines(count int) []string {
	lines := make([]string, count)
	for i := range lines {
		lines[i] = fmt.Sprintf("%04d: pack my box with five dozen big jugs", i)
	}
	return lines
}

func drawLines(c draw.Canvas, lines []string, first, size float32) {
	for i, line := range lines {
		c.Text(line, 0, (first+float32(i))*size*1.25, draw.TextStyle{Size: size})
	}
}

func drawLargeClips(c draw.Canvas, path *draw.Path) {
	for i := range 200 {
		inset := float32(i%20) + 0.5
		path.Reset()
		path.RoundedRect(rect(inset, inset, 1280-2*inset, 720-2*inset), 40)
		inside := c.ClippedPath(path)
		if i%2 == 0 {
			inside = c.Rotated(float32(i+1) / 9999).Clipped(rect(inset, inset, 1240, 680))
		}
		inside.FillRect(rect(inset, inset, 24, 24), red)
		inside.FillCircle(1270-inset, 700-inset, 12, green)
	}
}

func newRandomCubicPath(curves int) *draw.Path {
	random, path := rand.New(rand.NewPCG(4, 0)), new(draw.Path)
	x, y := func() float32 { return 1280 * random.Float32() }, func() float32 { return 720 * random.Float32() }
	for range curves {
		path.CubicTo(x(), y(), x(), y(), x(), y())
	}
	return path
}

func TestLargeClipsUploadOnlyWhatIsUnderTheirDraws(t *testing.T) {
	report := reportOf(t, device(t), 1280, 720, func(c draw.Canvas) { drawLargeClips(c, new(draw.Path)) })
	limit := int64(1 << 20)
	if engine.Of(device(t).Device).Driver.Caps().RowAlignment > 1 {
		limit = 5e6 // each short row of a mask is padded to 256 bytes
	}
	if report.Uploaded > limit {
		t.Errorf("%d bytes were uploaded, expected under %d", report.Uploaded, limit)
	}
}

func TestPartialMaskWindowsMatchTheFullMask(t *testing.T) {
	var outer, inner draw.Path
	outer.Ellipse(200, 200, 199, 190)
	inner.RoundedRect(rect(20.5, 30.5, 370, 350), 150)
	spots := []draw.Rect{rect(50, 55, 30, 30), rect(320, 320, 30, 30), rect(190, 190, 9, 9), rect(10, 180, 30, 30)}
	clipped := func(c draw.Canvas) draw.Canvas { return c.ClippedPath(&outer).ClippedPath(&inner) }
	full := render(t, 400, 400, 1, func(c draw.Canvas) { clipped(c).FillRect(c.Bounds(), draw.White) })
	actual := render(t, 400, 400, 1, func(c draw.Canvas) {
		c = clipped(c)
		for _, r := range spots {
			c.FillRect(r, draw.White)
		}
	})
	gputest.ExpectImage(t, actual, 0, func(x, y int) color.RGBA {
		for _, r := range spots {
			if x >= int(r.X) && x < int(r.X+r.W) && y >= int(r.Y) && y < int(r.Y+r.H) {
				return full.RGBAAt(x, y)
			}
		}
		return color.RGBA{}
	})
}

func TestTextOffScreenUploadsNothing(t *testing.T) {
	lines := numberedLines(1000)
	for _, s := range []struct{ size, rotation float32 }{{160, 0}, {16, 0.2}, {16, 0}} {
		uploaded := func(lines []string, first float32) int64 {
			return reportOf(t, device(t), 200, 200, func(c draw.Canvas) { drawLines(c.Rotated(s.rotation), lines, first, s.size) }).Uploaded
		}
		uploaded(lines, -500) // fills the atlas
		if all, visible := uploaded(lines, -500), uploaded(lines[495:512], -5); all != visible || all == 0 {
			t.Errorf("%+v: %d bytes, and %d for the lines in view", s, all, visible)
		}
	}
}

func TestTextCullingKeepsVisibleGlyphs(t *testing.T) {
	paragraph := strings.Join(numberedLines(60), "\n")
	for _, s := range []struct{ size, rotation float32 }{{160, 0}, {12, 2}, {12, 0}} {
		scene := func(c draw.Canvas) {
			c.Translated(200, 200).Rotated(s.rotation).Text(paragraph, -5*s.size, -30*s.size, draw.TextStyle{Size: s.size})
		}
		all := render(t, 400, 400, 1, scene)
		center := render(t, 64, 64, 1, func(c draw.Canvas) { scene(c.Translated(-168, -168)) })
		gputest.ExpectImage(t, center, 2, func(x, y int) color.RGBA { return all.RGBAAt(x+168, y+168) })
	}
}

func TestAPatchUploadsOnlyItself(t *testing.T) {
	img := newImage(t, gputest.GenerateImage(256, 256, gputest.MakeUniform(gputest.Red)))
	// Under magnification, the corner texel is filtered with the atlas border.
	corner := func(c draw.Canvas) { c.Image(img, rect(-2040, 0, 2048, 2048)) }
	render(t, 8, 8, 1, corner)
	gputest.Must(t, img.Upload(gputest.GenerateImage(3, 3, gputest.MakeUniform(gputest.Green)), 253, 0))
	if uploaded := reportOf(t, device(t), 8, 8, corner).Uploaded; uploaded > 8<<10 {
		t.Errorf("nine pixels uploaded %d bytes", uploaded)
	}
	gputest.ExpectImage(t, render(t, 8, 8, 1, corner), 0, gputest.MakeUniform(gputest.Green))
}

func TestTilesOffScreenUploadNothing(t *testing.T) {
	tile := draw.Part{Of: newImage(t, gputest.GenerateImage(8, 8, numbered)), Rect: rect(0, 0, 4, 4)}
	floor := func(c draw.Canvas) {
		c.Filtered(draw.Nearest).Wrapped(draw.Repeat).Image(draw.Part{Of: tile, Rect: rect(0, 0, 400, 400)}, rect(-200, -200, 400, 400))
	}
	reportOf(t, device(t), 8, 8, floor)
	if uploaded := reportOf(t, device(t), 8, 8, floor).Uploaded; uploaded != 4*64 {
		t.Errorf("four visible tiles uploaded %d bytes", uploaded)
	}
}

// BenchmarkCliffs draws to a target whose pass is culled, so it measures only recording.
func BenchmarkCliffs(b *testing.B) {
	lines, curves := numberedLines(6000), newRandomCubicPath(400)
	book := strings.Join(lines, "\n")
	var scratch draw.Path
	piled := func(count int) func(draw.Canvas) {
		return func(c draw.Canvas) {
			for i, line := range lines[:count] {
				c.Text(line, float32(i%3*400), float32(i%700), draw.TextStyle{})
			}
		}
	}
	drift := float32(0)
	for _, scene := range []struct {
		name   string
		record func(c draw.Canvas)
	}{
		{"1000 lines", piled(1000)},
		{"6000 lines", piled(6000)},
		{"book", func(c draw.Canvas) { c.Text(book, 0, 0, draw.TextStyle{}) }},
		{"book and label", func(c draw.Canvas) {
			c.Text(book, 0, 0, draw.TextStyle{})
			c.Text("label", 600, 0, draw.TextStyle{})
		}},
		{"4 large lines", func(c draw.Canvas) { drawLines(c, lines[250:254], 0, 160) }},
		{"500 large lines", func(c draw.Canvas) { drawLines(c, lines[:500], -250, 160) }},
		{"40 rotated lines", func(c draw.Canvas) { drawLines(c.Rotated(0.2), lines[496:536], -4, 16) }},
		{"1000 rotated lines", func(c draw.Canvas) { drawLines(c.Rotated(0.2), lines[:1000], -500, 16) }},
		{"large clips", func(c draw.Canvas) { drawLargeClips(c, &scratch) }},
		{"still path", func(c draw.Canvas) { c.FillPath(curves, red) }},
		{"moving path", func(c draw.Canvas) {
			drift += 0.001
			c.Translated(drift, 0).FillPath(curves, red)
		}},
		{"2000 clipped cells", func(c draw.Canvas) {
			for i := range 2000 {
				c.Region(cellAt(i%700)).Text("clipped", 0, 0, draw.TextStyle{})
			}
		}},
	} {
		b.Run(scene.name, func(b *testing.B) {
			d, unread := device(b), gputest.NewTarget(b, 1280, 720, target.Options{Keep: target.KeepNothing})
			step := func() { frame(b, d, func(f *draw.Frame) { scene.record(f.On(unread)) }) }
			step()
			step()
			b.ReportAllocs()
			for b.Loop() {
				step()
			}
		})
	}
}
