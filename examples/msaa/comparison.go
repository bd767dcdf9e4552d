package main

import (
	"embed"
	"fmt"
	"math"

	"github.com/onepass/onepass/draw"
	ex "github.com/onepass/onepass/examples/example"
	"github.com/onepass/onepass/shaders"
	"github.com/onepass/onepass/target"
)

//go:generate go run github.com/onepass/onepass/shaders/gen tonemap.glsl
//go:embed tonemap.shader
var files embed.FS

var toneMapShader = ex.Must(shaders.Load(files, "tonemap.shader"))

const (
	imageSize, imageZoom = 36, 3
	columnWidth          = imageSize*imageZoom + 14
	comparisonsWidth     = 3*columnWidth + 14
	comparisonHeight     = 160
)

// A rendering is an artifact's scene in linear light, and its tone-mapped copy.
type rendering struct {
	look              draw.Look
	scene, toneMapped *target.Target
	caption           string
	uniforms          struct {
		Scene      *target.Target
		Spacing    int32
		Compressed float32
	}
}

// newRendering takes a scale of 1 or 4.
func newRendering(look draw.Look, samples, scale int) *rendering {
	create := func(name string, side, samples int) *target.Target {
		return ex.Must(target.New(side, side, target.Options{Name: name, Format: target.RGBA16F, Samples: samples, Keep: target.KeepNothing}))
	}
	p := &rendering{look: look, scene: create("scene", scale*imageSize, samples), toneMapped: create("developed", imageSize, 1)}
	p.uniforms.Scene, p.uniforms.Spacing = p.scene, int32(scale/4)
	if look.Tone == draw.ToneCompressed {
		p.uniforms.Compressed = 1
	}
	return p
}

// A comparison shows an artifact, its fix, and the supersampled reference of both.
type comparison struct {
	artifact
	renderings [3]*rendering
	errors     []float64 // without and with; nil until they are measured
}

func newComparisons(samples int) (comparisons []*comparison) {
	for _, f := range artifacts {
		samplesWithout := samples
		if f.isAutomatic {
			samplesWithout = 1
		}
		renderings := [...]*rendering{newRendering(f.without, samplesWithout, 1), newRendering(f.with, samples, 1), newRendering(draw.Look{Tone: f.with.Tone}, 1, 4)}
		comparisons = append(comparisons, &comparison{artifact: f, renderings: renderings})
	}
	return comparisons
}

// update draws the renderings. Reading waits for the GPU, so only the first frame is measured.
func (h *comparison) update(f *draw.Frame) error {
	for _, p := range h.renderings {
		c := f.On(p.scene)
		c.Clear(draw.Black)
		h.scene(c.Viewed(artifactCamera).WithLook(p.look), float32(f.Time()))
		c = f.On(p.toneMapped)
		c.Blended(draw.BlendReplace).Shaded(toneMapShader, &p.uniforms).FillRect(c.Bounds(), draw.White)
	}
	if h.errors != nil {
		return nil
	}
	return h.measure(f.Device())
}

func (h *comparison) measure(d *draw.Device) (err error) {
	var values [3][][4]float32
	for i, p := range h.renderings {
		if values[i], err = d.ReadValues(p.toneMapped); err != nil {
			return err
		}
	}
	h.errors = []float64{computeRMSError(values[0], values[2]), computeRMSError(values[1], values[2])}
	h.renderings[0].caption = fmt.Sprintf("without: %.3f", h.errors[0])
	h.renderings[1].caption = fmt.Sprintf("with: %.3f", h.errors[1])
	h.renderings[2].caption = "4x4 the size"
	return nil
}

// computeRMSError is the root mean square of the differences in red, green and blue.
func computeRMSError(a, b [][4]float32) float64 {
	sum := 0.0
	for i := range a {
		for channel := range 3 {
			difference := float64(a[i][channel] - b[i][channel])
			sum += difference * difference
		}
	}
	return math.Sqrt(sum / float64(3*len(a)))
}

func (h *comparison) show(c draw.Canvas) {
	const side = imageSize * imageZoom
	c.Text(h.name, 14, 6, draw.TextStyle{Size: 15})
	for i, p := range h.renderings {
		x := float32(14 + i*columnWidth)
		c.Filtered(draw.Nearest).Image(p.toneMapped, draw.Rect{X: x, Y: 28, W: side, H: side})
		ex.DrawCaption(c, p.caption, x+side/2, 30+side)
	}
}
