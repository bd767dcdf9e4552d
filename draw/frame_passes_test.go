package draw_test

import (
	"fmt"
	"image/color"
	"strings"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/msaa"
	"github.com/onepass/onepass/target"
)

// checkPasses compares the last frame's passes and their load and store ops with lines such as "a CLEAR/RESOLVE CLEAR/DONT_CARE".
func checkPasses(t *testing.T, d *draw.Device, expected ...string) {
	t.Helper()
	var actual []string
	for _, p := range d.Report().Passes {
		line := p.Target
		for _, a := range p.Attachments {
			line += fmt.Sprintf(" %v/%v", a.Load, a.Store)
		}
		actual = append(actual, line)
	}
	if strings.Join(actual, "; ") != strings.Join(expected, "; ") {
		t.Errorf("expected passes %q, got\n%v", expected, d.Report())
	}
}

func TestInterleavedTargetsTakeOnePassEach(t *testing.T) {
	d, sprite := device(t), newImage(t, gputest.GenerateImage(1, 1, gputest.MakeUniform(gputest.White)))
	var targets [4]*target.Target
	for i := range targets {
		targets[i] = gputest.NewTarget(t, 10, 10, target.Options{})
	}
	for policy, passes := range map[msaa.Policy]int{msaa.Auto: 5, msaa.StoreAll: 5, msaa.PerSwitch: 405} {
		gputest.Must(t, d.SetPolicy(policy))
		frame(t, d, func(f *draw.Frame) {
			for _, to := range targets {
				f.On(to).Clear(draw.Black)
			}
			for i := range 400 {
				f.On(targets[i%4]).Tinted(draw.RGB(uint8(i/4), uint8(i%4), uint8(policy))).Image(sprite, rect(float32(i/4%10), float32(i/40), 1, 1))
			}
			for i, from := range targets {
				f.Screen().Image(from, rect(float32(10*i), 0, 10, 10))
			}
		})
		if r := d.Report(); len(r.Passes) != passes || policy != msaa.PerSwitch && r.DrawCalls() != 8 {
			t.Errorf("%v: %d passes and %d draw calls, expected %d passes", policy, len(r.Passes), r.DrawCalls(), passes)
		}
		gputest.ExpectImage(t, read(t, d, d.Screen()), 0, func(x, y int) color.RGBA {
			if x >= 40 || y >= 10 {
				return gputest.Black
			}
			return color.RGBA{uint8(10*y + x%10), uint8(x / 10), uint8(policy), 255}
		})
	}
}

func TestLoadAndStoreOpsOfCommonFrames(t *testing.T) {
	d := device(t)
	a, b := gputest.NewTarget(t, 8, 8, target.Options{Name: "a"}), gputest.NewTarget(t, 8, 8, target.Options{Name: "b", Samples: 1})
	scratch := gputest.NewTarget(t, 8, 8, target.Options{Name: "scratch", Keep: target.KeepNothing})
	partial, full := rect(1, 1, 2.5, 2), rect(0, 0, 8, 8)
	checkFrame := func(record func(f *draw.Frame), expected ...string) {
		t.Helper()
		frame(t, d, record)
		checkPasses(t, d, expected...)
	}

	checkFrame(func(f *draw.Frame) { f.On(a).FillRect(partial, red); f.On(b).FillRect(partial, red) }, "a CLEAR/RESOLVE", "b CLEAR/STORE")
	checkFrame(func(f *draw.Frame) { f.On(a).FillRect(partial, red); f.On(b).FillRect(partial, red) }, "a DONT_CARE/RESOLVE", "b LOAD/STORE")
	if r := d.Report(); !r.Passes[0].Redraw || len(r.Copies) > 0 {
		t.Errorf("a should be redrawn into its samples without a copy:\n%v", r)
	}
	checkFrame(func(f *draw.Frame) { f.On(b).Image(a, full) }, "b LOAD/STORE") // a is not opaque
	checkFrame(func(f *draw.Frame) { f.On(b).FillRect(full, red.Faded(0.5)) }, "b LOAD/STORE")
	checkFrame(func(f *draw.Frame) { f.On(b).Clipped(partial).FillRect(full, red) }, "b LOAD/STORE")
	checkFrame(func(f *draw.Frame) { f.On(b).FillRect(partial, red); f.On(b).FillRect(full, red) }, "b DONT_CARE/STORE")
	checkFrame(func(f *draw.Frame) {
		f.On(a).Clear(blue)
		drawAtDepth(f.On(a), partial, 0.5, red)
		f.On(b).Image(a, full)
	}, "a CLEAR/RESOLVE CLEAR/DONT_CARE", "b DONT_CARE/STORE")
	checkFrame(func(f *draw.Frame) {
		f.On(a).Clear(blue)
		drawAtDepth(f.On(a), partial, 0.5, red)
		f.Screen().Image(a, full)
		drawAtDepth(f.On(a), full, 0.7, green)
		f.Screen().Image(a, partial)
	}, "a CLEAR/RESOLVE_AND_STORE CLEAR/STORE", "a LOAD/RESOLVE LOAD/DONT_CARE", "screen CLEAR/RESOLVE")
	if reason := d.Report().Passes[1].Reason; !strings.Contains(reason, `read by "screen"`) {
		t.Errorf("the second pass's reason is %q", reason)
	}
	checkFrame(func(f *draw.Frame) {
		f.On(scratch).FillRect(partial, red)
		f.On(b).Image(scratch, full)
		f.On(b).Clear(green)
	}, "b CLEAR/STORE")
	if dropped := d.Report().Dropped; dropped != 2 {
		t.Errorf("%d draws were dropped, expected 2", dropped)
	}
}

func TestReportGivesEachBatchSplitReason(t *testing.T) {
	d := device(t)
	small, large := newImage(t, gputest.GenerateImage(2, 2, quadrants(2))), newImage(t, gputest.GenerateImage(600, 1, quadrants(600)))
	frame(t, d, func(f *draw.Frame) {
		c, r := f.Screen(), rect(1, 1, 4, 4)
		c.Image(small, r)
		c.FillCircle(3, 3, 2, red)
		c.Image(large, r)
		c = c.Filtered(draw.Nearest)
		c.Image(large, r)
		c = c.Blended(draw.BlendAdd)
		c.FillRect(r, red)
		c.Clipped(r).FillRect(r, red)
		drawAtDepth(f.Screen(), r, 0.5, red)
		c.FillRect(r, red)
	})
	draws := d.Report().Passes[0].Draws
	expected := []string{"first", "another texture", "filter", "blend", "clip", "3D follows 2D", "2D follows 3D"}
	for i, phrase := range expected {
		if len(draws) != len(expected) || !strings.Contains(draws[i].Reason, phrase) {
			t.Fatalf("expected reasons with %q, got\n%v", expected, d.Report())
		}
	}
}

func TestDrawingEachMipLevelFromThePreviousTakesOnePassPerLevel(t *testing.T) {
	d, chain := device(t), gputest.NewTarget(t, 8, 8, target.Options{Name: "chain", Levels: 3, Samples: 1})
	frame(t, d, func(f *draw.Frame) {
		f.On(chain).FillRect(rect(0, 0, 4, 8), red)
		for level := 1; level < 3; level++ {
			c := f.On(chain.Slice(level, 0))
			c.Image(chain.Slice(level-1, 0), c.Bounds())
		}
	})
	checkPasses(t, d, "chain CLEAR/STORE", "chain CLEAR/STORE", "chain CLEAR/STORE")
	gputest.ExpectImage(t, read(t, d, chain.Slice(2, 0)), 0, func(x, _ int) color.RGBA { return [...]color.RGBA{gputest.Red, {}}[x] })
}
