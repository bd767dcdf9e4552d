package proptest

import (
	"fmt"
	"image"
	"image/color"
	"os"
	"reflect"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/draw/model"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/msaa"
	"github.com/onepass/onepass/shaders"
	"github.com/onepass/onepass/target"
)

const (
	subjectSize = 48
	sourceSize  = 16
	shaderDir   = "../../testdata"
)

// variant is one way to run a program. The zero value is the plain one.
type variant struct {
	policy msaa.Policy
	// windowSize, if not zero, makes the screen the subject, with a design of subjectSize.
	windowSize image.Point
	// worldOffset and worldOffset2D move the 3D and 2D worlds, and their cameras.
	worldOffset   geom.Vec3
	worldOffset2D [2]float32
	// drawMarked, if not nil, draws each marked statement, by calling drawOn or not.
	drawMarked func(r *run, c draw.Canvas, drawOn func(draw.Canvas))
	// shaders, if not nil, replaces the loaded shaders.
	shaders map[string]*shaders.Shader
}

// run is one execution of a program, with resources of its own.
type run struct {
	variant
	t       testing.TB
	device  *draw.Device
	frame   *draw.Frame
	targets [targetCount]*target.Target
	images  [len(imagePixels)]*draw.Image
	mesh    *draw.Mesh
	// err is the first usage error or invalid pixel.
	err error
}

var imagePixels = [...]*image.RGBA{
	gputest.GenerateImage(16, 16, func(x, y int) color.RGBA { return color.RGBA{uint8(16 * x), uint8(16 * y), uint8(200 * (x / 8)), 255} }),
	// A soft disc, for blending and cutouts.
	gputest.GenerateImage(12, 12, func(x, y int) color.RGBA {
		alpha := uint8(min(max(400-12*((x-6)*(x-6)+(y-6)*(y-6)), 0), 255))
		return color.RGBA{alpha, alpha / 2, alpha / 4, alpha}
	}),
	// An opaque flare on black.
	gputest.GenerateImage(8, 8, func(x, y int) color.RGBA {
		level := uint8(max(200-16*((x-4)*(x-4)+(y-4)*(y-4)), 0))
		return color.RGBA{level / 2, level, level, 255}
	}),
}

func makeSquareMesh(height float32) draw.MeshData {
	return draw.MeshData{
		Positions: [][3]float32{{-1, 0, 1}, {1, 0, 1}, {1, height, -1}, {-1, height, -1}},
		UVs:       [][2]float32{{0, 1}, {1, 1}, {1, 0}, {0, 0}},
		Indices:   []uint32{0, 1, 2, 0, 2, 3},
	}
}

// sharedResources are immutable, so all runs use the same ones.
type sharedResources struct {
	shaders     map[string]*shaders.Shader
	model       *draw.Model
	environment *draw.Environment
}

var shared sharedResources

var shaderNames = []string{"colorize", "effect_holes", "effect_probe", "extra", "mesh_lift", "mesh_probe"}

func loadSharedResources(t testing.TB) {
	if shared.shaders != nil {
		return
	}
	shared.shaders = map[string]*shaders.Shader{}
	var err error
	for _, name := range shaderNames {
		shared.shaders[name], err = shaders.Load(os.DirFS(shaderDir), name+".shader")
		gputest.Must(t, err)
	}
	shared.environment, err = draw.NewEnvironment(4, 2, [][3]float32{{1, 1, 2}, {0, 1, 1}, {1, 0, 0}, {0, 0, 1}, {0.2}, {}, {0.1, 0.3}, {}})
	gputest.Must(t, err)
	square := makeSquareMesh(1)
	shared.model, err = draw.NewModel(&model.Model{
		Meshes: []model.Mesh{{Weights: []float32{0}, Primitives: []model.Primitive{{
			Positions: square.Positions, Indices: square.Indices, UVs: [2][][2]float32{square.UVs},
			Targets: []model.MorphTarget{{Positions: [][3]float32{{0, 1, 0}, {}, {0.5, 0, 0}, {}}}},
		}}}},
		Materials:  []model.Material{{BaseColor: [4]float32{0.2, 0.8, 0.4, 1}, Roughness: 0.7, DoubleSided: true}},
		Nodes:      []model.Node{{Skin: -1, Rotation: [4]float32{3: 1}, Scale: [3]float32{1, 1, 1}}},
		Scenes:     []model.Scene{{Nodes: []int{0}}},
		Animations: []model.Animation{{Duration: 1, Channels: []model.Channel{{Property: model.MorphWeights, Times: []float32{0, 1}, Values: []float32{0, 1}}}}},
	})
	gputest.Must(t, err)
}

// execute runs p, and returns the subject's pixels after each frame.
func execute(t testing.TB, d *draw.Device, p program, v variant) (frames []*image.RGBA, _ error) {
	r := run{variant: v, t: t, device: d}
	r.createResources(p.subject)
	defer r.releaseResources()
	gputest.Must(t, d.SetPolicy(v.policy))
	for _, statements := range p.frames {
		var err error
		r.frame, err = d.Begin()
		gputest.Must(t, err)
		subject := r.frame.On(r.targets[subjectTarget])
		subject.Clear(p.background)
		r.executeStatements(subject, statements)
		r.recordError(r.frame.End())
		img := r.read(subjectTarget)
		if v.windowSize != (image.Point{}) {
			origin, screen := d.ScreenArea().Min, img
			img = gputest.GenerateImage(subjectSize, subjectSize, func(x, y int) color.RGBA { return screen.RGBAAt(origin.X+x, origin.Y+y) })
		}
		frames = append(frames, img)
	}
	return frames, r.err
}

func (r *run) createResources(subject target.Options) {
	loadSharedResources(r.t)
	if r.shaders == nil {
		r.shaders = shared.shaders
	}
	var err error
	options := [targetCount]target.Options{subject, {}, {Samples: 1}, {}}
	for id, size := range [targetCount]int{subjectSize, sourceSize, sourceSize, sourceSize} {
		options[id].Name = targetNames[id]
		r.targets[id], err = target.New(size, size, options[id])
		gputest.Must(r.t, err)
	}
	if r.windowSize != (image.Point{}) {
		gputest.Must(r.t, r.device.SetSize(r.windowSize.X, r.windowSize.Y))
		r.targets[subjectTarget].Release()
		r.targets[subjectTarget] = r.device.Screen()
	}
	for i, pixels := range imagePixels {
		r.images[i], err = draw.NewImage(pixels)
		gputest.Must(r.t, err)
	}
	r.mesh, err = draw.NewMesh(makeSquareMesh(1))
	gputest.Must(r.t, err)
}

func (r *run) releaseResources() {
	for _, t := range r.targets {
		if t != r.device.Screen() {
			t.Release()
		}
	}
	for _, img := range r.images {
		img.Release()
	}
	r.mesh.Release()
}

func (r *run) recordError(err error) {
	if r.err == nil {
		r.err = err
	}
}

// read holds the law that Read returns valid premultiplied pixels, for every program.
func (r *run) read(id targetID) *image.RGBA {
	img, err := r.device.Read(r.targets[id])
	gputest.Must(r.t, err)
	for i := 0; i < len(img.Pix); i += 4 {
		if p := img.Pix[i : i+4]; max(p[0], p[1], p[2]) > p[3] {
			r.recordError(fmt.Errorf("%w: Read(%s) returned %v", errInvalidPixel, targetNames[id], p))
			break
		}
	}
	return img
}

// executeStatements draws the subject's statements on canvas, which may be a group's.
func (r *run) executeStatements(canvas draw.Canvas, statements []statement) {
	for _, s := range statements {
		c := canvas
		if s.target != subjectTarget {
			c = r.frame.On(r.targets[s.target])
		}
		if s.marked && r.drawMarked != nil {
			r.drawMarked(r, c, func(c draw.Canvas) { r.executeStatement(c, s) })
		} else {
			r.executeStatement(c, s)
		}
	}
}

func (r *run) executeStatement(c draw.Canvas, s statement) {
	if s.action != nil {
		s.action.execute(r)
		return
	}
	drawChildren := func(inner draw.Canvas) { r.executeStatements(inner, s.children) }
	for _, call := range s.calls {
		if call.method == "Group" {
			call.invoke(r, c, reflect.ValueOf(drawChildren))
			return
		}
		c = call.invoke(r, c)
	}
	drawChildren(c)
}
