package main

import (
	"fmt"
	"math"
	"os"
	"path/filepath"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/draw/model"
	ex "github.com/onepass/onepass/examples/example"
	"github.com/onepass/onepass/target"
)

const (
	restPose = -1
	fov      = math.Pi / 5
	// framingDistance is the distance from which a sphere of radius 1 fits the view.
	framingDistance = 3.6
)

type viewer struct {
	model     *draw.Model // nil until a file is open
	name      string
	triangles int
	fit       geom.Mat4
	floor     float32
	loadError error // with the file that was dropped last

	environment        *draw.Environment
	lights             []draw.Light // this frame's
	usesFileLights     bool         // the file's are on
	showSky, showWires bool
	camera, variant    int // of the file's, or -1

	pose      *model.Pose
	animation int
	seconds   float64
	paused    bool

	orbit, home geom.Orbit
	samples     int // of the screen, while MSAA is on
	showReport  bool
	controls    controls
}

func newViewer(home geom.Orbit, samples int) *viewer {
	home.Distance = framingDistance
	if samples == 1 {
		samples = 4
	}
	return &viewer{home: home, orbit: home, samples: samples, animation: restPose, environment: ex.Must(newStudioEnvironment())}
}

func (v *viewer) toggleMSAA(d *draw.Device) {
	samples := v.samples
	if d.Samples(d.Screen()) > 1 {
		samples = 1
	}
	ex.Check(d.SetSamples(samples))
}

// open replaces the model or the environment, unless there is an error.
func (v *viewer) open(path string) error {
	if isPanorama(path) {
		return v.openPanorama(path)
	}
	data, err := loadModel(path)
	if err != nil {
		return err
	}
	name := sanitizeLine(filepath.Base(path))
	m, err := draw.NewModel(data)
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	pose, err := model.NewPose(data)
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	printWarnings(data)
	v.pose, v.camera, v.variant = pose, -1, -1
	v.usesFileLights = len(data.Lights) > 0
	v.model.Release()
	v.model, v.name, v.triangles, v.orbit, v.paused = m, name, data.Triangles(), v.home, false
	v.play(0)
	return nil
}

func (v *viewer) drop(path string) {
	if v.loadError = v.open(path); v.loadError != nil {
		fmt.Fprintln(os.Stderr, v.loadError)
	}
}

// play starts an animation, or the rest pose if there is no such one.
func (v *viewer) play(animation int) {
	data := v.model.Data()
	if animation < 0 || animation >= len(data.Animations) {
		animation = restPose
	}
	v.animation, v.seconds = animation, 0
	v.fit, v.floor = computeAnimatedBounds(data, animation).fit()
}

// playhead returns the time within the looping animation.
func (v *viewer) playhead() (seconds, duration float32) {
	if v.animation == restPose {
		return 0, 0
	}
	if duration = v.model.Data().Animations[v.animation].Duration; duration > 0 {
		seconds = float32(math.Mod(v.seconds, float64(duration)))
	}
	return seconds, duration
}

func (v *viewer) frame(f *draw.Frame) error {
	pointer, in := v.controls.getUnconsumedInput(f)
	if files := f.Input().Dropped(); len(files) > 0 {
		v.drop(findModelFile(files))
	}
	ex.ControlOrbit(&v.orbit, pointer)
	v.orbit.Distance = min(max(v.orbit.Distance, 0.01), 100)
	if in.Pressed(target.KeyM) {
		v.toggleMSAA(f.Device())
	}
	if in.Pressed(target.KeyF) {
		v.orbit, v.camera = v.home, -1
	}
	if in.Pressed(target.KeyN) && v.model != nil {
		v.play(v.animation + 1)
	}
	if in.Pressed(target.KeyC) && v.model != nil {
		v.camera = cycleChoice(v.camera, len(v.model.Data().Cameras))
	}
	if in.Pressed(target.KeyV) && v.model != nil {
		v.variant = cycleChoice(v.variant, len(v.model.Data().Variants))
	}
	if in.Pressed(target.KeyL) && v.model != nil {
		v.usesFileLights = !v.usesFileLights && len(v.model.Data().Lights) > 0
	}
	v.showWires = v.showWires != in.Pressed(target.KeyW)
	v.showReport = v.showReport != in.Pressed(target.KeyR)
	v.paused = v.paused != in.Pressed(target.KeySpace)
	if !v.paused {
		v.seconds += float64(f.Delta())
	}

	v.drawScene(f.Screen())
	v.drawOverlay(f.Screen(), f.Device())
	v.drawControls(f)
	if v.paused || v.animation == restPose {
		f.Device().Idle(0)
	}
	if in.Pressed(target.KeyEscape) {
		return draw.Quit
	}
	return nil
}

func (v *viewer) drawScene(c draw.Canvas) {
	b := c.Bounds()
	c.Clear(ex.Night)
	c.WithLinearGradient(0, 0, 0, b.H, draw.Stop{Color: ex.Night}, draw.Stop{Offset: 0.6, Color: draw.RGB(84, 90, 120)}, draw.Stop{Offset: 1, Color: ex.Slate}).FillRect(b, draw.White)
	if v.model == nil {
		return
	}
	camera := v.orbit.Camera()
	// In a tall window it is the width that must hold the model.
	camera.FOV = float32(2 * math.Atan(math.Tan(fov/2)*float64(max(b.H/b.W, 1))))
	camera.Far = max(camera.Far, 10)
	seconds, _ := v.playhead()
	v.pose.Animate(v.animation, seconds)
	if v.camera >= 0 {
		camera = v.fileCamera()
	}
	c = c.Viewed(camera).WithLook(draw.Look{Tone: draw.ToneNeutral, SmoothHighlights: true}).Lit(v.chooseLights()...)
	if v.showSky {
		c.Sky(0.1)
	}
	if v.camera < 0 {
		v.drawStand(c)
	}
	c.Transformed(geom.Translate(0, v.floor-0.03, 0)).Grid(12, 0.2, ex.Mist.Faded(0.15))
	options := draw.ModelOptions{Pose: v.pose, Variant: v.variantName()}
	c.ModelWith(v.model, v.fit, options)
	if v.showWires {
		c.Wireframe(1).Tinted(ex.Night).ModelWith(v.model, v.fit, options)
	}
}
