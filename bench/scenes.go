package main

import (
	"errors"
	"fmt"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/msaa"
	"github.com/onepass/onepass/target"
)

// scene is one workload of the benchmark.
type scene struct {
	name, description string
	policies          []msaa.Policy
	methods           []method
}

// method is one way to render a scene. Methods may differ in their
// pixels; policies may not.
type method struct {
	name  string
	setUp func(*targetFactory) drawFrame
}

// drawFrame draws frame n. The image must depend only on n and on earlier frames.
type drawFrame func(f *draw.Frame, n int)

var defaultPolicies = []msaa.Policy{msaa.Auto, msaa.StoreAll, msaa.PerSwitch}

var scenes = []scene{
	{
		"forward", "Forward 3D with a 2D overlay, straight on the screen.",
		[]msaa.Policy{msaa.Auto, msaa.StoreAll, msaa.PerSwitch, msaa.SeparateResolve}, []method{{"", setUpForward}},
	},
	{"post", "A post-processing chain: 3D in an MSAA target, a bright pass, two blurs and a composite.", defaultPolicies, []method{{"", setUpPost}}},
	{"interleaved", "Interleaved targets: shapes drawn round-robin to four MSAA targets, then composited.", defaultPolicies, []method{{"", setUpInterleaved}}},
	{"continued", "An MSAA target that is sampled and then continued, with its depth.", defaultPolicies, []method{{"", setUpContinued}}},
	{
		"painting", "A target that accumulates across frames: redrawn from its resolve, or with KeepSamples.",
		defaultPolicies, []method{{"redraw", makePaintingSetUp(0)}, {"kept", makePaintingSetUp(target.KeepSamples)}},
	},
	{
		"smooth", "A blur through uncleared default targets: with a rotated square in each pass, or with no need for MSAA.",
		defaultPolicies, []method{{"turned", makeSmoothSetUp(true)}, {"upright", makeSmoothSetUp(false)}},
	},
	{
		"panel", "A 3D minimap that is drawn in every frame: moving, or static.",
		defaultPolicies, []method{{"moving", makePanelSetUp(1)}, {"still", makePanelSetUp(0)}},
	},
}

// targetFactory creates and owns a scene's targets. Each row gets separate ones.
type targetFactory struct {
	width, height, samples int
	targets                []*target.Target
	err                    error
}

// newTarget creates a target whose dimensions are the screen's divided by divisor.
func (s *targetFactory) newTarget(divisor int, opts target.Options) *target.Target {
	t, err := target.New(max(s.width/divisor, 1), max(s.height/divisor, 1), opts)
	s.err = errors.Join(s.err, err)
	if err == nil {
		s.targets = append(s.targets, t)
	}
	return t
}

func (s *targetFactory) release() {
	for _, t := range s.targets {
		t.Release()
	}
}

func setUpForward(*targetFactory) drawFrame {
	return func(f *draw.Frame, n int) {
		drawWorld(f.Screen(), n)
		drawOverlay(f.Screen(), "forward 3D", n)
	}
}

func setUpPost(s *targetFactory) drawFrame {
	world := s.newTarget(1, target.Options{Name: "world", Samples: s.samples, Keep: target.KeepNothing})
	bright := s.newTarget(2, target.Options{Name: "bright", Samples: 1, Keep: target.KeepNothing})
	horizontal := s.newTarget(4, target.Options{Name: "horizontal blur", Samples: 1, Keep: target.KeepNothing})
	vertical := s.newTarget(4, target.Options{Name: "vertical blur", Samples: 1, Keep: target.KeepNothing})
	return func(f *draw.Frame, n int) {
		drawWorld(f.On(world), n)
		// Cubing each colour leaves the highlights.
		c := f.On(bright)
		drawFullscreen(c, world)
		drawFullscreen(c.Blended(draw.BlendMultiply), world)
		drawFullscreen(c.Blended(draw.BlendMultiply), world)
		blur(f.On(horizontal), bright, 2, 0)
		blur(f.On(vertical), horizontal, 0, 2)
		drawFullscreen(f.Screen(), world)
		drawFullscreen(f.Screen().Blended(draw.BlendAdd), vertical)
		drawOverlay(f.Screen(), "bloom", n)
		drawSpinner(f.Screen(), n)
	}
}

func setUpInterleaved(s *targetFactory) drawFrame {
	const shapes = 96
	var panels [4]*target.Target
	for i := range panels {
		panels[i] = s.newTarget(2, target.Options{Name: fmt.Sprint("panel ", i+1), Samples: s.samples, Keep: target.KeepNothing})
	}
	return func(f *draw.Frame, n int) {
		for i := range shapes {
			index, round := i%len(panels), float32(i/len(panels))
			c := layout(f.On(panels[index]))
			if round == 0 {
				c.Clear(backgroundColor.Lerp(palette[index], 0.15))
			}
			c = c.Translated(layoutWidth/2, layoutHeight/2).Rotated(round*(0.5+0.6*float32(index)) + float32(n)/30)
			c.FillRect(draw.Rect{X: 30 + 8*round, W: 20 + round, H: 20 + round}, palette[index].Lerp(draw.White, round/40))
		}
		c := f.Screen()
		c.Clear(backgroundColor)
		w, h := panels[0].Size()
		for i, source := range panels {
			c.Blended(draw.BlendReplace).Image(source, draw.Rect{X: float32(i % 2 * w), Y: float32(i / 2 * h), W: float32(w), H: float32(h)})
		}
		drawSpinner(c, n)
	}
}

func setUpContinued(s *targetFactory) drawFrame {
	world := s.newTarget(1, target.Options{Name: "world", Samples: s.samples, Keep: target.KeepNothing})
	monitor := s.newTarget(4, target.Options{Name: "monitor", Samples: 1, Keep: target.KeepNothing})
	return func(f *draw.Frame, n int) {
		c := drawWorld(f.On(world), n)
		drawFullscreen(f.On(monitor), world)
		// The monitor is behind the meshes, so it needs the first pass's depth.
		c.Cube(geom.Vec3{0, 1.9, -3.6}, geom.Vec3{5.1, 3, 0.1}, backgroundColor)
		c.OnPlane(geom.Vec3{-2.4, 3.25, -3.5}, geom.Vec3{1, 0, 0}, geom.Vec3{0, -1, 0}).Image(monitor, draw.Rect{W: 4.8, H: 2.7})
		drawFullscreen(f.Screen(), world)
		drawSpinner(f.Screen(), n)
	}
}

func makePaintingSetUp(keep target.Keep) func(*targetFactory) drawFrame {
	return func(s *targetFactory) drawFrame {
		accumulation := s.newTarget(1, target.Options{Name: "painting", Samples: s.samples, Keep: keep})
		return func(f *draw.Frame, n int) {
			c := layout(f.On(accumulation))
			if n == 0 {
				c.Clear(draw.RGB(244, 238, 224))
			}
			drawWedges(c, n)
			drawFullscreen(f.Screen(), accumulation)
			drawSpinner(f.Screen(), n)
		}
	}
}

func makeSmoothSetUp(rotated bool) func(*targetFactory) drawFrame {
	return func(s *targetFactory) drawFrame {
		shapes := s.newTarget(1, target.Options{Name: "shapes", Samples: s.samples})
		half := s.newTarget(2, target.Options{Name: "half", Samples: s.samples})
		return func(f *draw.Frame, n int) {
			canvases := [...]draw.Canvas{f.On(shapes), f.On(half), f.Screen()}
			finish := func(c draw.Canvas) {
				if rotated {
					drawSpinner(c, n)
				}
			}
			drawDiscs(canvases[0], n)
			finish(canvases[0])
			drawFullscreen(canvases[1].Tinted(draw.White.Faded(0.5)), shapes)
			finish(canvases[1])
			drawFullscreen(canvases[2], half)
			finish(canvases[2])
		}
	}
}

func makePanelSetUp(speed int) func(*targetFactory) drawFrame {
	return func(s *targetFactory) drawFrame {
		minimap := s.newTarget(1, target.Options{Name: "minimap", Samples: s.samples})
		return func(f *draw.Frame, n int) {
			drawWorld(f.On(minimap), n*speed)
			drawFullscreen(f.Screen(), minimap)
		}
	}
}
