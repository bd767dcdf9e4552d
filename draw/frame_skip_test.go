package draw_test

import (
	"fmt"
	"image"
	"image/color"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/msaa"
	"github.com/onepass/onepass/target"
)

func wasSkipped(d *draw.Device, name string) bool {
	for _, s := range d.Report().Skipped {
		if s.Target == name {
			return true
		}
	}
	return false
}

// panelState is every input of a panel's image.
type panelState struct {
	background, fill draw.Color
	clip, box        draw.Rect
	blend            draw.Blend
	filter           draw.Filter
	eye, seconds     float32
	cornerRadius     float32
	character        *draw.Model
	image            *draw.Image
	mesh             *draw.Mesh
	source           *target.Target
}

func (s *panelState) draw(c draw.Canvas) {
	c.Clear(s.background)
	world := c.Viewed(geom.Camera{Eye: geom.Vec3{s.eye, 0, 4}})
	world.Mesh(s.mesh, geom.Identity(), red)
	world.Posed(0, 0).Model(s.character, geom.Translate(-0.5, -1, 1))
	c.Clipped(s.clip).Blended(s.blend).FillRect(s.box, s.fill)
	world.Posed(0, s.seconds).Model(s.character, geom.Translate(0.5, -1, 1))
	var rounded draw.Path
	rounded.RoundedRect(rect(10, 0, 6, 6), s.cornerRadius)
	c.ClippedPath(&rounded).FillRect(c.Bounds(), blue)
	c.Filtered(s.filter).Image(s.image, rect(0, 8, 8, 8))
	c.Image(s.source, rect(12, 12, 4, 4))
}

func TestAPanelIsSkippedUntilAnythingInItChanges(t *testing.T) {
	d, dot := device(t), gputest.GenerateImage(1, 1, gputest.MakeUniform(gputest.Blue))
	for name, change := range map[string]func(*testing.T, *panelState){
		"clear colour": func(_ *testing.T, s *panelState) { s.background = blue },
		"colour":       func(_ *testing.T, s *panelState) { s.fill = blue },
		"position":     func(_ *testing.T, s *panelState) { s.box.X++ },
		"clip":         func(_ *testing.T, s *panelState) { s.clip.W = 2 },
		"blend":        func(_ *testing.T, s *panelState) { s.blend = draw.BlendAdd },
		"filter":       func(_ *testing.T, s *panelState) { s.filter = draw.Nearest },
		"camera":       func(_ *testing.T, s *panelState) { s.eye = 3 },
		"pose":         func(_ *testing.T, s *panelState) { s.seconds = 1 },
		"clip path":    func(_ *testing.T, s *panelState) { s.cornerRadius = 3 },
		"image":        func(t *testing.T, s *panelState) { gputest.Must(t, s.image.Upload(dot, 0, 0)) },
		"source":       func(t *testing.T, s *panelState) { gputest.Must(t, s.source.Upload(dot, 0, 0)) },
		"source drawn in a frame between": func(t *testing.T, s *panelState) {
			frame(t, d, func(f *draw.Frame) { f.On(s.source).Clear(blue) })
		},
		"mesh": func(t *testing.T, s *panelState) {
			data := newSquareData()
			data.Positions[0] = data.Positions[2]
			gputest.Must(t, s.mesh.Upload(data))
		},
	} {
		t.Run(name, func(t *testing.T) {
			s := panelState{
				background: draw.RGB(90, 0, 0), fill: green, clip: rect(0, 0, 9, 9), box: rect(1, 1, 4, 4),
				image: newImage(t, gputest.GenerateImage(2, 2, quadrants(2))), mesh: newTestMesh(t, newSquareData()),
				source: gputest.NewTarget(t, 2, 2, target.Options{}), character: newTestModel(t, newTentacleData(3, 4, 4)), cornerRadius: 1,
			}
			panel := gputest.NewTarget(t, 16, 16, target.Options{Name: "panel"})
			drawFrame := func(expectSkip bool) *image.RGBA {
				t.Helper()
				frame(t, d, func(f *draw.Frame) { s.draw(f.On(panel)) })
				if wasSkipped(d, "panel") != expectSkip || expectSkip && len(d.Report().Passes) > 0 {
					t.Fatalf("expected skipped to be %v:\n%v", expectSkip, d.Report())
				}
				return read(t, d, panel)
			}
			before := drawFrame(false)
			gputest.ExpectSameImage(t, drawFrame(true), before, 0)
			change(t, &s)
			after := drawFrame(false)
			gputest.ExpectSameImage(t, drawFrame(true), after, 0)
			gputest.ExpectSameImage(t, after, render(t, 16, 16, 4, s.draw), 0)
			if string(after.Pix) == string(before.Pix) {
				t.Error("the change affects no pixel, so the test cannot detect a wrong skip")
			}
		})
	}
}

// Poses and masks are not uploaded again if the GPU has them, so each frame must
// detect what the previous one overwrote.
func TestPosesAndMasksAreCorrectAfterAnyEarlierFrame(t *testing.T) {
	d, character := device(t), newTestModel(t, newTentacleData(3, 4, 4))
	drawColumn := func(c draw.Canvas, index, variant int) {
		c = c.Region(rect(float32(16*index), 0, 16, 16))
		c.Viewed(geom.Camera{Eye: xyz{0, 1, 4}, Target: xyz{0, 1, 0}}).Posed(0, float32(variant)/2).Model(character, geom.Identity())
		var oval draw.Path
		oval.Ellipse(4, 4, float32(2+variant%2), float32(3-variant/2))
		c.ClippedPath(&oval).FillRect(c.Bounds(), blue)
	}
	var isolated [3]*image.RGBA
	for variant := range isolated {
		isolated[variant] = render(t, 16, 16, 1, func(c draw.Canvas) { drawColumn(c, 0, variant) })
	}
	random, variants := rand.New(rand.NewPCG(15, 1)), [3]int{}
	for range gputest.GetSeedCount(60) {
		variants[random.IntN(len(variants))] = random.IntN(len(isolated))
		count := 1 + random.IntN(len(variants))
		to := gputest.NewTarget(t, 16*count, 16, target.Options{Samples: 1})
		frame(t, d, func(f *draw.Frame) {
			for i, variant := range variants[:count] {
				drawColumn(f.On(to), i, variant)
			}
		})
		gputest.ExpectImage(t, read(t, d, to), 2, func(x, y int) color.RGBA { return isolated[variants[x/16]].RGBAAt(x%16, y) })
	}
}

func TestATargetThatIsNotClearedIsNeverSkipped(t *testing.T) {
	d, to := device(t), gputest.NewTarget(t, 2, 2, target.Options{})
	for range 5 {
		frame(t, d, func(f *draw.Frame) { f.On(to).Blended(draw.BlendAdd).FillRect(rect(0, 0, 2, 2), draw.RGB(10, 0, 0)) })
	}
	gputest.ExpectPixel(t, read(t, d, to), 0, 0, color.RGBA{50, 0, 0, 50}, 0)
}

func TestPinnedTargetsAndTheirReadersAreNeverSkipped(t *testing.T) {
	d := device(t)
	pinned, reader := gputest.NewTarget(t, 2, 2, target.Options{Name: "pinned"}), gputest.NewTarget(t, 2, 2, target.Options{Name: "reader"})
	drawBoth := func(f *draw.Frame) {
		f.On(pinned).Clear(red)
		f.On(reader).Clear(blue)
		f.On(reader).Image(pinned, rect(0, 0, 1, 1))
	}
	frame(t, d, drawBoth)
	frame(t, d, drawBoth)
	checkPasses(t, d)
	_, _ = d.TextureHandle(pinned) // a back end with no handles still pins it
	for range 3 {
		frame(t, d, drawBoth)
		checkPasses(t, d, "pinned CLEAR/STORE", "reader CLEAR/STORE")
	}
	for range 3 {
		frame(t, d, func(f *draw.Frame) {
			f.On(reader).Clear(blue)
			f.On(reader).Image(pinned, rect(0, 0, 1, 1))
		})
		checkPasses(t, d, "reader CLEAR/STORE")
	}
}

func TestAStaticShadowMapIsRetainedAndSkipped(t *testing.T) {
	d, square := device(t), newTestMesh(t, newSquareData())
	drawFrame := func(x float32, expectSkip bool) *image.RGBA {
		t.Helper()
		frame(t, d, func(f *draw.Frame) {
			c := f.Screen().Viewed(frontCamera).Lit(obliqueLight)
			c.Mesh(square, geom.Scale(2, 2, 2), clayColor)
			c.Mesh(square, geom.Translate(x-4, 0.5, 4), red)
		})
		if wasSkipped(d, "shadow map") != expectSkip {
			t.Fatalf("expected skipped to be %v:\n%v", expectSkip, d.Report())
		}
		return read(t, d, d.Screen())
	}
	for _, x := range []float32{0.31, -0.43} {
		first := drawFrame(x, false)
		gputest.ExpectSameImage(t, drawFrame(x, false), first, 0) // the second frame stores it
		gputest.ExpectSameImage(t, drawFrame(x, true), first, 0)
		gputest.ExpectSameImage(t, drawFrame(x, true), first, 0)
	}
}

func TestATargetThatStopsChangingIsSkippedAgain(t *testing.T) {
	d, to := device(t), gputest.NewTarget(t, 2, 2, target.Options{Name: "panel"})
	for n := range 50 {
		frame(t, d, func(f *draw.Frame) { f.On(to).Clear(draw.RGB(uint8(min(n, 15)), 0, 0)) })
	}
	if !wasSkipped(d, "panel") {
		t.Errorf("it is still drawn after 34 identical frames:\n%v", d.Report())
	}
	gputest.ExpectPixel(t, read(t, d, to), 0, 0, color.RGBA{15, 0, 0, 255}, 0)
}

// clearAndRedraw clears a target and draws contents that depend only on seed and on the other targets.
func (r *randomRun) clearAndRedraw(f *draw.Frame, t targetPair, seed uint64, others []targetPair) {
	seeded := randomRun{random: rand.New(rand.NewPCG(seed, 1))}
	c, background, fill := f.On(t.gpu), seeded.generateColor(), seeded.generateColor()
	c.Clear(draw.ColorOf(background))
	t.cpu.clear(background)
	halfPixels, pixels := seeded.generateArea(t)
	c.FillRect(pixels, draw.ColorOf(fill))
	t.cpu.replace(halfPixels, fill)
	if len(others) > 0 {
		source := others[seeded.random.IntN(len(others))]
		size := float32(source.cpu.size)
		c.Image(source.gpu, rect(3, 2, size, size))
		t.cpu.drawTarget(source.cpu, image.Pt(3, 2))
	}
}

func TestRandomFramesThatRepeatMatchTheCPU(t *testing.T) {
	skipCount := 0
	for seed := range gputest.GetSeedCount(24) {
		t.Run(fmt.Sprint("seed", seed), func(t *testing.T) {
			r := randomRun{T: t, random: rand.New(rand.NewPCG(seed, 0)), device: device(t)}
			gputest.Must(t, r.device.SetPolicy([]msaa.Policy{msaa.Auto, msaa.StoreAll}[seed%2]))
			r.depths = r.random.Perm(1000)
			r.pairs = []targetPair{{r.device.Screen(), newCPUTarget(64), target.Options{Samples: 4}}, r.newTargetPair(), r.newTargetPair(), r.newTargetPair()}
			seeds := []uint64{0, 1, 2, 3}
			for range 8 {
				r.runFrame(func(f *draw.Frame) {
					for i := len(seeds) - 1; i >= 0; i-- {
						if r.random.IntN(6) == 0 {
							seeds[i] = r.random.Uint64()
						}
						if r.random.IntN(6) > 0 {
							r.clearAndRedraw(f, r.pairs[i], seeds[i], r.pairs[i+1:])
						}
						if r.random.IntN(6) == 0 {
							r.executeRandomCall(f)
						}
					}
				})
				skipCount += len(r.device.Report().Skipped)
			}
		})
	}
	if skipCount < 2*int(gputest.GetSeedCount(25)) {
		t.Errorf("only %d passes were skipped, too few to test skipping", skipCount)
	}
}

// BenchmarkChangingTarget is the worst case for the frame comparison: only the last draw
// differs. It alternates with a pinned target, which is never compared, and discards the
// iterations in which the process was preempted.
func BenchmarkChangingTarget(b *testing.B) {
	const preemptedTime = time.Millisecond
	d, err := draw.Open(draw.Options{Headless: true, Width: 8, Height: 8})
	gputest.Must(b, err)
	defer d.Close()
	checked, pinned := gputest.NewTarget(b, 64, 64, target.Options{}), gputest.NewTarget(b, 64, 64, target.Options{})
	_, _ = d.TextureHandle(pinned)
	measureCPUTime := func(to *target.Target, n int) time.Duration {
		frame(b, d, func(f *draw.Frame) {
			c := f.On(to)
			c.Clear(draw.Black)
			for i := range 5000 {
				c.FillRect(rect(float32(i%64), float32(i/80), 1, 1), red)
			}
			c.FillRect(rect(float32(n%64), 0, 1, 1), blue)
		})
		gputest.Must(b, d.Wait())
		return d.Report().CPUTime
	}
	var with, without time.Duration
	for n := 0; b.Loop(); n++ {
		if x, y := measureCPUTime(checked, n), measureCPUTime(pinned, n); max(x, y) < preemptedTime {
			with += x
			without += y
		}
	}
	b.ReportMetric(100*float64(with-without)/float64(without), "%-more-cpu")
}
