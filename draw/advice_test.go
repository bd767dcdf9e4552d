package draw_test

import (
	"image"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/engine"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/msaa"
	"github.com/onepass/onepass/target"
)

// game is a small program with one inefficiency, and the fix for it.
type game struct {
	*testing.T
	device *draw.Device
	fixed  bool
	frame  int
}

func (g *game) target(opts target.Options) *target.Target {
	return gputest.NewTarget(g, 256, 256, opts)
}

// choose returns the faulty value or the fixed one.
func choose[T any](g *game, faulty, fixed T) T {
	if g.fixed {
		return fixed
	}
	return faulty
}

// paint clears a canvas to a colour that changes, so that its pass is never skipped.
func (g *game) paint(c draw.Canvas) draw.Canvas {
	c.Clear(draw.RGBA(uint8(g.frame), 0, 0, 200))
	return c
}

func (g *game) drawWithDepth(c draw.Canvas) { drawAtDepth(c, rect(3, 4, 20, 9), 0.5, red) }

func show(f *draw.Frame, t *target.Target) { f.Screen().Image(t, rect(0, 0, 8, 8)) }

// wastefulGames has a game for each kind of advice. The line that the advice must name
// ends in a comment, with the key.
var wastefulGames = map[string]func(g *game) func(*draw.Frame){
	"is loaded": func(g *game) func(*draw.Frame) {
		from, to := g.target(target.Options{Keep: target.KeepNothing}), g.target(target.Options{Samples: 1})
		return func(f *draw.Frame) {
			g.paint(f.On(from))
			c := f.On(to).Blended(choose(g, draw.BlendAlpha, draw.BlendReplace))
			c.Image(from, c.Bounds()) // is loaded
			show(f, to)
		}
	},
	"is drawn back": func(g *game) func(*draw.Frame) {
		from, to := g.target(target.Options{Keep: target.KeepNothing}), g.target(target.Options{})
		return func(f *draw.Frame) {
			g.paint(f.On(from))
			c := f.On(to)
			if g.fixed {
				c.Clear(draw.Black)
			}
			c.Image(from, c.Bounds()) // is drawn back
			g.drawWithDepth(c)
			show(f, to)
		}
	},
	"then continued": func(g *game) func(*draw.Frame) {
		world := g.target(target.Options{})
		return func(f *draw.Frame) {
			g.drawWithDepth(g.paint(f.On(world)))
			f.On(world).FillCircle(9, 9, 4, red)
			if !g.fixed {
				f.Screen().Image(world, rect(0, 0, 8, 8)) // then continued
			}
			g.drawWithDepth(f.On(world))
			if g.fixed {
				show(f, world)
			}
		}
	},
	"a snapshot": func(g *game) func(*draw.Frame) {
		trail := g.target(target.Options{Samples: 1})
		return func(f *draw.Frame) {
			if !g.fixed {
				f.Screen().Image(trail, rect(0, 0, 8, 8)) // a snapshot
			}
			f.On(trail).FillCircle(9, 9, 4, red)
			if g.fixed {
				f.Screen().Filtered(draw.Nearest).Image(trail, rect(0, 0, 8, 8))
			}
			f.Screen().Blended(draw.BlendMultiply).Image(trail, rect(0, 0, 8, 8))
		}
	},
	"has KeepSamples and KeepDepth": func(g *game) func(*draw.Frame) {
		world := g.target(target.Options{Keep: choose(g, target.KeepSamples|target.KeepDepth, 0)})
		return func(f *draw.Frame) {
			f.On(world).Clear(draw.RGB(uint8(g.frame), 0, 0)) // has KeepSamples and KeepDepth
			g.drawWithDepth(f.On(world))
			show(f, world)
		}
	},
	"nothing has read it": func(g *game) func(*draw.Frame) {
		unseen := g.target(target.Options{Keep: choose(g, 0, target.KeepNothing)})
		return func(f *draw.Frame) {
			f.On(unseen).Clear(draw.RGB(uint8(g.frame), 0, 0)) // nothing has read it
			f.On(unseen).FillCircle(9, 9, 4, red)
		}
	},
	"share memory": func(g *game) func(*draw.Frame) {
		var chain [4]*target.Target
		for i := range chain {
			chain[i] = g.target(target.Options{Keep: choose(g, 0, target.KeepNothing)})
		}
		return func(f *draw.Frame) {
			f.On(chain[0]).Clear(draw.RGB(uint8(g.frame), 0, 0)) // share memory
			for i, to := range chain[1:] {
				g.paint(f.On(to)).Image(chain[i], rect(0, 0, 8, 8))
			}
			show(f, chain[3])
		}
	},
	"Read in mid-frame": func(g *game) func(*draw.Frame) {
		world, probe := g.target(target.Options{}), gputest.NewTarget(g, 1, 1, target.Options{})
		return func(f *draw.Frame) {
			g.drawWithDepth(g.paint(f.On(world)))
			f.On(world).FillCircle(9, 9, 4, red)
			if !g.fixed {
				_, err := g.device.Read(probe) // Read in mid-frame
				gputest.Must(g, err)
			}
			g.drawWithDepth(f.On(world))
			show(f, world)
		}
	},
	"is RGBA16F": func(g *game) func(*draw.Frame) {
		panel := g.target(target.Options{Format: choose(g, target.RGBA16F, target.RGBA8SRGB)})
		return func(f *draw.Frame) {
			f.On(panel).Clear(draw.RGB(uint8(g.frame), 0, 0)) // is RGBA16F
			f.On(panel).FillCircle(9, 9, 4, red)
			show(f, panel)
		}
	},
	"has 8 samples": func(g *game) func(*draw.Frame) {
		panel := g.target(target.Options{Samples: choose(g, 8, 0)})
		return func(f *draw.Frame) {
			f.On(panel).Clear(draw.RGB(uint8(g.frame), 0, 0)) // has 8 samples
			f.On(panel).Rotated(1).FillRect(rect(9, 0, 4, 4), red)
			f.On(panel).Rotated(1).FillRect(rect(19, 0, 4, 4), red)
			show(f, panel)
		}
	},
	"for one draw": func(g *game) func(*draw.Frame) {
		panel := g.target(target.Options{})
		return func(f *draw.Frame) {
			c := g.paint(f.On(panel))
			c.FillRect(rect(1, 1, 4, 4), red)
			c.FillRect(rect(choose[float32](g, 9.5, 9), 1, 4, 4), red) // for one draw
			c.FillCircle(9, 9, 4, red)
			show(f, panel)
		}
	},
	"39 of 40 draw calls": func(g *game) func(*draw.Frame) {
		return func(f *draw.Frame) {
			for i := range 40 {
				c := f.Screen().Blended(choose(g, []draw.Blend{draw.BlendAlpha, draw.BlendMultiply}[i%2], draw.BlendAlpha))
				c.FillRect(rect(1, 1, 4, 4), red) // 39 of 40 draw calls
			}
		}
	},
	"Images are uploaded": func(g *game) func(*draw.Frame) {
		pixels := image.NewRGBA(image.Rect(0, 0, 640, 64))
		img := newImage(g, pixels)
		return func(f *draw.Frame) {
			if !g.fixed {
				gputest.Must(g, img.Upload(pixels, 0, 0))
			}
			f.Screen().Image(img, rect(0, 0, 8, 8)) // Images are uploaded
			f.Screen().FillCircle(9, 9, 4, red)
		}
	},
	"Meshes or buffers": func(g *game) func(*draw.Frame) {
		data := draw.MeshData{Positions: make([][3]float32, 6000)}
		mesh := newTestMesh(g.T, data)
		return func(f *draw.Frame) {
			if !g.fixed {
				gputest.Must(g, mesh.Upload(data))
			}
			f.Screen().Viewed(frontCamera).Mesh(mesh, geom.Identity(), red) // Meshes or buffers
		}
	},
}

// play returns the report of a game's tenth frame, the only one that tracks call sites.
func play(t *testing.T, d *draw.Device, setUp func(*game) func(*draw.Frame), fixed bool) msaa.Report {
	g := &game{T: t, device: d, fixed: fixed}
	record := setUp(g)
	defer engine.Of(d.Device).TrackCallSites(false)
	for g.frame = range 10 {
		engine.Of(d.Device).TrackCallSites(g.frame == 9)
		frame(t, d, record)
	}
	return d.Report()
}

func trafficOf(r msaa.Report) int64 { return r.Traffic().Read + r.Traffic().Written }

func TestFollowingAdviceSavesWhatItSays(t *testing.T) {
	source, err := os.ReadFile("advice_test.go")
	gputest.Must(t, err)
	lines := strings.Split(string(source), "\n")
	for phrase, setUp := range wastefulGames {
		t.Run(phrase, func(t *testing.T) {
			d := device(t)
			if phrase == "has 8 samples" { // which not every driver has
				d, _ = gputest.OpenFake(t, draw.Options{Headless: true, Width: 64, Height: 64})
				engine.Of(d.Device).Driver.Caps().SampleCounts[gpu.RGBA8] |= 8
			}
			before, after := play(t, d, setUp, false), play(t, d, setUp, true)
			if len(before.Advice) != 1 || !strings.Contains(before.Advice[0].String(), phrase) || len(after.Advice) > 0 {
				t.Fatalf("expected that advice alone, and then none:\n%v\n%v", before, after)
			}
			a := before.Advice[0]
			if filepath.Base(a.File) != "advice_test.go" || !strings.HasSuffix(lines[a.Line-1], "// "+phrase) {
				t.Errorf("it names the wrong line: %v", a)
			}
			got := a
			got.Traffic, got.Passes = trafficOf(before)-trafficOf(after), len(before.Passes)-len(after.Passes)
			got.DrawCalls = before.DrawCalls() - after.DrawCalls()
			if a.Memory > 0 {
				got.Memory = before.Memory() - after.Memory()
			}
			if a.Uploaded > 0 {
				got.Uploaded = before.Uploaded - after.Uploaded
			}
			if got != a {
				t.Errorf("predicted %s, but saved %s\n%v\n%v", a.Saving(), got.Saving(), before, after)
			}
		})
	}
}

func TestWhatIsNeededGetsNoAdvice(t *testing.T) {
	for name, setUp := range map[string]func(g *game) func(*draw.Frame){
		"a painting that keeps its samples and depth": func(g *game) func(*draw.Frame) {
			paper := g.target(target.Options{Keep: target.KeepSamples | target.KeepDepth})
			return func(f *draw.Frame) { g.drawWithDepth(f.On(paper)) }
		},
		"trails that fade": func(g *game) func(*draw.Frame) {
			trail := g.target(target.Options{})
			return func(f *draw.Frame) { f.On(trail).FillRect(rect(0, 0, 256, 256), draw.Black.Faded(0.1)) }
		},
		"glass that shows what is behind it": func(g *game) func(*draw.Frame) {
			world, blurred := g.target(target.Options{}), gputest.NewTarget(g, 8, 8, target.Options{})
			return func(f *draw.Frame) {
				g.drawWithDepth(g.paint(f.On(world)))
				g.paint(f.On(blurred)).Image(world, rect(0, 0, 8, 8))
				f.On(world).Image(blurred, rect(0, 0, 8, 8))
				show(f, world)
			}
		},
		"a scratch target that is used twice": func(g *game) func(*draw.Frame) {
			scratch := g.target(target.Options{Keep: target.KeepNothing})
			return func(f *draw.Frame) {
				for range 2 {
					g.paint(f.On(scratch))
					show(f, scratch)
				}
			}
		},
		"half floats for lit 3D": func(g *game) func(*draw.Frame) {
			world := g.target(target.Options{Format: target.RGBA16F})
			return func(f *draw.Frame) {
				g.drawWithDepth(g.paint(f.On(world)))
				show(f, world)
			}
		},
	} {
		if r := play(t, device(t), setUp, false); len(r.Advice) > 0 {
			t.Errorf("%s:\n%v", name, r)
		}
	}
}

func TestTheLargestSavingComesFirstAndBudgetsQuoteIt(t *testing.T) {
	r := play(t, device(t), func(g *game) func(*draw.Frame) {
		small, large := wastefulGames["is loaded"](g), wastefulGames["then continued"](g)
		return func(f *draw.Frame) {
			small(f)
			large(f)
		}
	}, false)
	if len(r.Advice) < 2 || !strings.Contains(r.Advice[0].Cause, "continued") {
		t.Fatalf("got\n%v", r)
	}
	exact := msaa.Budget{Passes: len(r.Passes), DrawCalls: r.DrawCalls(), Traffic: trafficOf(r), Uploaded: r.Uploaded}
	gputest.Must(t, r.Within(exact))
	gputest.Must(t, r.Within(msaa.Budget{}))
	tight := msaa.Budget{Passes: exact.Passes - 1, DrawCalls: exact.DrawCalls - 1, Traffic: exact.Traffic - 1, Uploaded: exact.Uploaded - 1}
	gputest.ExpectError(t, r.Within(tight), "5 passes, over its budget of 4", "draw calls, over", "traffic, over", "uploaded, over", "advice_test.go:")
}

func TestCallSitesAreTrackedOnlyOnRequest(t *testing.T) {
	d := device(t)
	record := wastefulGames["for one draw"](&game{T: t, device: d})
	frame(t, d, record)
	if advice := d.Report().Advice; len(advice) != 1 || advice[0].File != "" {
		t.Errorf("expected advice without a line, got %v", advice)
	}
}
