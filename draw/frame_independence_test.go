package draw_test

import (
	"fmt"
	"image"
	"math/rand/v2"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/msaa"
	"github.com/onepass/onepass/target"
)

// interruptionTargets are the target under test, and two that interruptions use.
type interruptionTargets struct {
	subject, other, scratch *target.Target
}

func newInterruptionTargets(t *testing.T) interruptionTargets {
	return interruptionTargets{
		subject: gputest.NewTarget(t, 48, 48, target.Options{Name: "subject"}),
		other:   gputest.NewTarget(t, 48, 48, target.Options{Name: "elsewhere"}),
		scratch: gputest.NewTarget(t, 4, 4, target.Options{Name: "scratch", Samples: 1}),
	}
}

func sunlit(c draw.Canvas) draw.Canvas {
	return c.Viewed(geom.Camera{Eye: geom.Vec3{0, 6, 5}}).Lit(draw.Light{Direction: geom.Vec3{1, -1, 0}, Shadows: true, ShadowSize: 128})
}

func TestAShadowSurvivesInterruptionsBetweenItsDraws(t *testing.T) {
	d, s := device(t), newInterruptionTargets(t)
	corner := rect(0, 0, 2, 2)
	cube := func(c draw.Canvas) { c.Cube(geom.Vec3{-1, 1, 0}, geom.Vec3{1, 1, 1}, red) }
	floor := func(c draw.Canvas) { c.Plane(geom.Vec3{}, [2]float32{8, 8}, draw.White) }
	renderScene := func(first, second func(draw.Canvas), interrupt func(*draw.Frame)) *image.RGBA {
		frame(t, d, func(f *draw.Frame) {
			c := f.On(s.subject)
			c.Clear(draw.Black)
			first(sunlit(c))
			interrupt(f)
			second(sunlit(c))
			c.FillRect(corner, blue)
		})
		return read(t, d, s.subject)
	}
	doNothing := func(*draw.Frame) {}
	expected, unshadowed := renderScene(cube, floor, doNothing), renderScene(func(draw.Canvas) {}, floor, doNothing)
	if shadow, lit := expected.RGBAAt(24, 24), unshadowed.RGBAAt(24, 24); int(shadow.G) > int(lit.G)-40 || shadow.R > lit.R {
		t.Fatalf("the floor is %v, and %v with no cube; see %s", shadow, lit, gputest.SaveImage(t, "got", expected))
	}
	for name, interrupt := range map[string]func(*draw.Frame){
		"another target samples it": func(f *draw.Frame) { f.On(s.other).Image(s.subject, rect(0, 0, 48, 48)) },
		"a sampled scratch target is redrawn": func(f *draw.Frame) {
			f.On(s.subject).Image(s.scratch, corner)
			f.On(s.scratch).Clear(green)
		},
		"a clipped Clear":        func(f *draw.Frame) { f.On(s.subject).Clipped(corner).Clear(green) },
		"another target is read": func(*draw.Frame) { read(t, d, s.other) },
		"a label, then a read": func(f *draw.Frame) {
			f.On(s.subject).FillRect(corner, green)
			read(t, d, s.other)
		},
		"an upload": func(*draw.Frame) {
			gputest.Must(t, s.subject.Upload(gputest.GenerateImage(2, 2, gputest.MakeUniform(gputest.Green)), 0, 0))
		},
	} {
		t.Run(name, func(t *testing.T) {
			gputest.ExpectSameImage(t, renderScene(cube, floor, interrupt), expected, 0)
			gputest.ExpectSameImage(t, renderScene(floor, cube, interrupt), expected, 0)
		})
	}
	t.Run("its own target is read", func(t *testing.T) {
		gputest.ExpectSameImage(t, renderScene(cube, floor, func(*draw.Frame) { read(t, d, s.subject) }), expected, 0)
	})
}

func TestReadingAnotherTargetKeepsBlendedDrawsSorted(t *testing.T) {
	d, s := device(t), newInterruptionTargets(t)
	frame(t, d, func(f *draw.Frame) {
		c := f.On(s.subject)
		c.Clear(draw.Black)
		drawAtDepth(c, c.Bounds(), 0.2, red.Faded(0.5))
		read(t, d, s.other)
		drawAtDepth(c, c.Bounds(), 0.8, green.Faded(0.5))
	})
	// Half of red, over half of green.
	gputest.ExpectPixel(t, read(t, d, s.subject), 24, 24, unitColor(0.5, 0.25, 0, 1), 2)
}

func TestCoplanarDrawsAgreeUnderEveryPolicy(t *testing.T) {
	d, s := device(t), newInterruptionTargets(t)
	for policy := range msaa.SeparateResolve + 1 {
		gputest.Must(t, d.SetPolicy(policy))
		frame(t, d, func(f *draw.Frame) {
			c := f.On(s.subject).Viewed(geom.Camera{})
			c.Clear(draw.Black)
			for i, col := range []draw.Color{red, green, blue} {
				c.WithMaterial(draw.Material{Unlit: true, DoubleSided: i == 1}).Plane(geom.Vec3{}, [2]float32{4, 4}, col)
				f.On(s.other).FillRect(rect(0, 0, 1, 1), col)
			}
		})
		// The third draw is instanced with the first, so the second is on top.
		gputest.ExpectPixel(t, read(t, d, s.subject), 24, 24, gputest.Green, 0)
	}
}

func TestADrawPendingAcrossAReadKeepsItsSourceVersion(t *testing.T) {
	d, s := device(t), newInterruptionTargets(t)
	frame(t, d, func(f *draw.Frame) {
		c := f.On(s.subject).Projected(geom.Identity(), geom.Orthographic(0, 3, -1, 1, -1, 1))
		for i, col := range []draw.Color{red, green, blue} {
			f.On(s.scratch).Clear(col)
			read(t, d, s.scratch)
			c.WithMaterial(draw.Material{Unlit: true, BaseMap: s.scratch}).Cube(geom.Vec3{float32(i) + 0.5}, geom.Vec3{1, 2, 1}, draw.White)
		}
		f.On(s.scratch).Clear(draw.Black)
		read(t, d, s.scratch)
	})
	img := read(t, d, s.subject)
	gputest.ExpectPixel(t, img, 8, 24, gputest.Red, 0)
	gputest.ExpectPixel(t, img, 24, 24, gputest.Green, 0)
	gputest.ExpectPixel(t, img, 40, 24, gputest.Blue, 0)
}

// randomScene draws 2D, 3D, shadows and blending on targets that sample each other.
type randomScene struct {
	random  *rand.Rand
	targets []*target.Target
}

func newRandomScene(t *testing.T, seed uint64) *randomScene {
	s := &randomScene{random: rand.New(rand.NewPCG(seed, 3))}
	for _, samples := range []int{4, 1, 4} {
		s.targets = append(s.targets, gputest.NewTarget(t, 24, 24, target.Options{Samples: samples}))
	}
	return s
}

func (s *randomScene) chooseTarget() *target.Target { return s.targets[s.random.IntN(len(s.targets))] }

func (s *randomScene) drawRandomStep(f *draw.Frame) {
	r := s.random
	c := f.On(s.targets[r.IntN(len(s.targets))*r.IntN(2)]) // most go to the first
	col := draw.RGB(uint8(r.IntN(256)), uint8(r.IntN(256)), uint8(r.IntN(256)))
	area := rect(float32(r.IntN(16)), float32(r.IntN(16)), 6, 6)
	position := geom.Vec3{float32(r.IntN(3) - 1), float32(r.IntN(3)) / 2, float32(r.IntN(3) - 1)}
	world := sunlit(c)
	if r.IntN(4) == 0 {
		world = world.Lit(draw.Light{Kind: draw.Point, Position: geom.Vec3{0.3, 3, 0.3}, Intensity: 5, Shadows: true, ShadowSize: 32})
	}
	switch r.IntN(16) {
	case 0:
		c.Clear(col)
	case 1:
		c.Clipped(area).Clear(col)
	case 2:
		c.FillRect(area, col.Faded(0.5))
	case 3, 4:
		c.Image(s.chooseTarget(), area)
	case 5:
		world.OnPlane(position, geom.Vec3{1, 0, 0}, geom.Vec3{0, -1, 0}).Image(s.chooseTarget(), rect(0, 0, 2, 2))
	case 6:
		world.WithMaterial(draw.Material{BaseMap: s.chooseTarget(), Alpha: draw.AlphaMask}).Cube(position, geom.Vec3{1, 1, 1}, col)
	case 7:
		c.Viewed(geom.Camera{}).Cube(position, geom.Vec3{1, 1, 1}, col)
	case 8, 9, 10:
		world.Plane(position, [2]float32{3, 3}, col.Faded(0.5))
	case 11, 12, 13:
		world.WithMaterial(draw.Material{DoubleSided: r.IntN(2) == 0}).Plane(geom.Vec3{}, [2]float32{6, 6}, col)
	default:
		world.Cube(position, geom.Vec3{1, 1, 1}, col)
	}
}

// run draws two frames, and calls interrupt after each step.
func (s *randomScene) run(t *testing.T, d *draw.Device, interrupt func(*draw.Frame)) (images []*image.RGBA) {
	for range 2 {
		frame(t, d, func(f *draw.Frame) {
			for range 24 {
				s.drawRandomStep(f)
				interrupt(f)
			}
		})
		for _, to := range s.targets {
			images = append(images, read(t, d, to))
		}
	}
	return images
}

// newUnrelatedWork returns a function that draws on and reads a target that the scene never uses.
func newUnrelatedWork(t *testing.T, d *draw.Device, seed uint64) func(*draw.Frame) {
	r, unrelated := rand.New(rand.NewPCG(seed, 4)), gputest.NewTarget(t, 8, 8, target.Options{})
	return func(f *draw.Frame) {
		switch c := f.On(unrelated); r.IntN(8) {
		case 0:
			read(t, d, unrelated)
		case 1:
			c.FillRect(rect(1, 1, 2, 2), red)
		case 2:
			sunlit(c).Cube(geom.Vec3{}, geom.Vec3{1, 1, 1}, red)
		case 3:
			c.Clear(blue)
		}
	}
}

func TestWorkOnAnUnrelatedTargetChangesNoPixel(t *testing.T) {
	for seed := range gputest.GetSeedCount(24) {
		t.Run(fmt.Sprint("seed", seed), func(t *testing.T) {
			d := device(t)
			expected := newRandomScene(t, seed).run(t, d, func(*draw.Frame) {})
			gputest.Must(t, d.SetPolicy(msaa.Policy(seed%4)))
			for i, actual := range newRandomScene(t, seed).run(t, d, newUnrelatedWork(t, d, seed)) {
				gputest.ExpectSameImage(t, actual, expected[i], 0)
			}
		})
	}
}

// The fake driver destroys discarded contents, and is fast enough for many seeds.
func TestRandomScenesViolateNoDriverRule(t *testing.T) {
	d, gpu := gputest.OpenFake(t, draw.Options{Headless: true, Width: 8, Height: 8})
	for seed := uint64(0); seed < gputest.GetSeedCount(400) && len(gpu.Violations) == 0; seed++ {
		gputest.Must(t, d.SetPolicy(msaa.Policy(seed%4)))
		s, unrelated := newRandomScene(t, seed), newUnrelatedWork(t, d, seed)
		s.run(t, d, func(f *draw.Frame) {
			unrelated(f)
			if s.random.IntN(12) == 0 {
				read(t, d, s.chooseTarget())
			}
		})
	}
	if gpu.Draws < 25*int(gputest.GetSeedCount(400)) {
		t.Errorf("only %d draws reached the driver", gpu.Draws)
	}
}
