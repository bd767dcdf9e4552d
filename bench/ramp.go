package main

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/msaa"
	"github.com/onepass/onepass/target"
)

// rampScene is measured like the other scenes at a fixed load, and then at increasing loads in a window.
var rampScene = scene{
	name:        "ramp",
	description: "A chain of MSAA passes with depth, lengthened until frames fall below the display's rate. It needs a window.",
	policies:    defaultPolicies,
	methods: []method{{setUp: func(s *targetFactory) drawFrame {
		const load = 4
		c := newChain(s)
		return func(f *draw.Frame, n int) { c.draw(f, n, load) }
	}}},
}

var allScenes = append(slices.Clone(scenes), rampScene)

// chain is a pair of ping-pong targets, so that memory does not grow with the pass count.
type chain [2]*target.Target

func newChain(s *targetFactory) (c chain) {
	for i := range c {
		c[i] = s.newTarget(1, target.Options{Name: fmt.Sprint("link ", i+1), Samples: s.samples, Keep: target.KeepNothing})
	}
	return c
}

// draw records load passes. Each draws little, so that attachment traffic dominates
// its cost, and samples the previous pass, so that none is culled.
func (c chain) draw(f *draw.Frame, n, load int) {
	for i := range load {
		link := f.On(c[i%2])
		link.Clear(backgroundColor.Lerp(palette[0], 0.1))
		world := link.Viewed(geom.Camera{Eye: geom.Vec3{0, 3, 9}})
		rotated := world.Transformed(geom.Rotate(float32(n)/60+float32(i), geom.Vec3{0, 1, 0}))
		rotated.Cube(geom.Vec3{}, geom.Vec3{1.5, 1.5, 1.5}, palette[i%len(palette)])
		if i > 0 {
			layout(link).Image(c[(i+1)%2], draw.Rect{X: 700, Y: 20, W: 240, H: 135})
		}
	}
	screen := f.Screen()
	screen.Clear(backgroundColor)
	if load > 0 {
		drawFullscreen(screen, c[(load-1)%2])
	}
}

// rampWindow is a display with vsync.
type rampWindow struct {
	device *draw.Device
	chain  chain
	frames int
}

func (w *rampWindow) now() time.Time { return time.Now() }

func (w *rampWindow) waitForGPU() error { return w.device.Wait() }

func (w *rampWindow) presentFrame(policy msaa.Policy, load int) error {
	f, err := beginWithPolicy(w.device, policy)
	if err != nil {
		return err
	}
	w.chain.draw(f, w.frames, load)
	w.frames++
	return f.End()
}

// addLimits sets the Limit of each of the ramp's rows.
func addLimits(rows []row, s settings, advance func(done float64)) (err error) {
	// The screen has one sample, so that it costs every policy the same.
	d, err := draw.Open(draw.Options{
		Title: "onepass: what store ops cost", Width: s.width, Height: s.height, Scale: 1, FixedSize: true, Samples: 1, Backend: s.backend,
	})
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, d.Close()) }()
	factory := targetFactory{width: s.width, height: s.height, samples: s.samples}
	defer factory.release()
	window := &rampWindow{device: d, chain: newChain(&factory)}
	if factory.err != nil {
		return factory.err
	}
	var policies []msaa.Policy
	for _, r := range rows {
		policies = append(policies, r.Policy)
	}
	limits, err := findLimits(window, policies, s.hold, advance)
	for i := range limits {
		rows[i].Limit = &limits[i]
	}
	return err
}

const limitNote = "The ramp's limit is measured in a window with vsync: the maximum passes per frame at which a policy sustained 95% of the " +
	"refresh rate, measured on empty frames. The ramp's other figures are for a short chain with no window."

func makeLimitNotes(rows []row) []string {
	if !hasLimits(rows) {
		return nil
	}
	const slowestDisplay, fastestDisplay = 23, 550 // in Hz
	unpaced := func(r row) bool {
		return r.Limit != nil && (r.Limit.DisplayHz < slowestDisplay || r.Limit.DisplayHz > fastestDisplay)
	}
	if slices.ContainsFunc(rows, unpaced) {
		return []string{limitNote, "Empty frames did not run at a plausible refresh rate, so the ramp's limits are unreliable."}
	}
	return []string{limitNote}
}

func hasLimits(rows []row) bool {
	return slices.ContainsFunc(rows, func(r row) bool { return r.Limit != nil })
}

func makeLimitTable(rows []row) grid {
	g := grid{columns: []column{
		{title: "scene"}, {title: "policy"},
		{kind: "measured", title: "passes held", number: true},
		{kind: "measured", title: "too many", number: true},
		{kind: "measured", title: "display Hz", number: true},
	}}
	for _, r := range rows {
		if l := r.Limit; l != nil {
			tooMany := "none tried"
			if l.Dropped > 0 {
				tooMany = fmt.Sprint(l.Dropped)
			}
			g.cells = append(g.cells, []string{
				r.sceneLabel(), r.Policy.String(), fmt.Sprint(l.Held), tooMany, fmt.Sprintf("%.1f", l.DisplayHz),
			})
		}
	}
	return g
}
