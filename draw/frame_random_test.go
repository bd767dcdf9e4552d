package draw_test

import (
	"fmt"
	"image"
	"image/color"
	"math/rand/v2"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/msaa"
	"github.com/onepass/onepass/target"
)

// targetPair is a GPU target and its CPU reference.
type targetPair struct {
	gpu  *target.Target
	cpu  *cpuTarget
	opts target.Options
}

// randomRun makes the same random calls on the GPU targets and their references.
type randomRun struct {
	*testing.T
	random *rand.Rand
	device *draw.Device
	pairs  []targetPair // the first is the screen
	images []*image.RGBA
	depths []int // not used yet; distinct depths avoid z-fighting
}

func (r *randomRun) newTargetPair() targetPair {
	keeps := []target.Keep{0, 0, 0, target.KeepSamples, target.KeepDepth, target.KeepSamples | target.KeepDepth, target.KeepNothing}
	opts := target.Options{Samples: 1 + 3*r.random.IntN(2), Keep: keeps[r.random.IntN(len(keeps))]}
	size := 8 + 4*r.random.IntN(2)
	return targetPair{gputest.NewTarget(r, size, size, opts), newCPUTarget(size), opts}
}

func (r *randomRun) generateColor() color.RGBA {
	return color.RGBA{uint8(r.random.IntN(256)), uint8(r.random.IntN(256)), uint8(r.random.IntN(256)), 255}
}

// generateArea returns a rectangle with x in half pixels, and the same in pixels.
func (r *randomRun) generateArea(t targetPair) (image.Rectangle, draw.Rect) {
	x, y := r.random.IntN(14), r.random.IntN(7)
	a := image.Rect(x, y, x+2+r.random.IntN(16), y+1+r.random.IntN(8))
	if r.random.IntN(8) == 0 {
		a = image.Rect(0, 0, 2*t.cpu.size, t.cpu.size)
	}
	if t.opts.Samples == 1 {
		a.Min.X, a.Max.X = a.Min.X&^1, a.Max.X&^1
	}
	return a, rect(float32(a.Min.X)/2, float32(a.Min.Y), float32(a.Dx())/2, float32(a.Dy()))
}

func (r *randomRun) checkPixels(t targetPair) {
	r.Helper()
	actual := read(r, r.device, t.gpu)
	gputest.ExpectImage(r, actual, 3, t.cpu.getPixel)
	r.images = append(r.images, actual)
}

func (r *randomRun) executeRandomCall(f *draw.Frame) {
	index := r.random.IntN(len(r.pairs))
	t, col := r.pairs[index], r.generateColor()
	c := f.On(t.gpu)
	roll := r.random.IntN(40)
	switch {
	case roll < 3:
		if index > 0 && roll == 0 {
			col = color.RGBA{}
		}
		c.Clear(draw.ColorOf(col))
		t.cpu.clear(col)
	case roll < 14:
		halfPixels, pixels := r.generateArea(t)
		c.FillRect(pixels, draw.ColorOf(col))
		t.cpu.replace(halfPixels, col)
	case roll < 24:
		halfPixels, pixels := r.generateArea(t)
		depth := float32(r.depths[0]+1) / 1024
		r.depths = r.depths[1:]
		drawAtDepth(c, pixels, depth, draw.ColorOf(col))
		t.cpu.fillAtDepth(halfPixels, depth, col)
	case roll < 34:
		source := r.pairs[r.random.IntN(len(r.pairs))]
		at, size := image.Pt(r.random.IntN(3)*3-3, r.random.IntN(3)*2-2), float32(source.cpu.size)
		c.Image(source.gpu, rect(float32(at.X), float32(at.Y), size, size))
		t.cpu.drawTarget(source.cpu, at)
	case roll < 36:
		r.checkPixels(t)
	case index == 0:
	case roll < 38:
		uploadSize, x, y := 1+r.random.IntN(4), r.random.IntN(4), r.random.IntN(4)
		gputest.Must(r, t.gpu.Upload(gputest.GenerateImage(uploadSize, uploadSize, gputest.MakeUniform(col)), x, y))
		if t.opts.Keep == target.KeepNothing {
			f.On(t.gpu) // an upload belongs to the frame that next uses the target
		}
		t.cpu.replace(image.Rect(2*x, y, 2*(x+uploadSize), y+uploadSize), col)
	case roll < 39:
		size := 20 - t.cpu.size
		gputest.Must(r, t.gpu.Resize(size, size))
		r.pairs[index].cpu = newCPUTarget(size)
	default:
		t.gpu.Release()
		r.pairs[index] = r.newTargetPair()
	}
}

// drawAtDepth draws an unlit rectangle in 3D, at a depth from 0 to 1.
func drawAtDepth(c draw.Canvas, r draw.Rect, depth float32, col draw.Color) {
	b := c.Bounds()
	c.Projected(geom.Identity(), geom.Orthographic(0, b.W, -b.H, 0, 0, 1)).WithMaterial(draw.Material{Unlit: true}).
		Cube(geom.Vec3{r.X + r.W/2, -r.Y - r.H/2, -depth - 1}, geom.Vec3{r.W, r.H, 2}, col)
}

func (r *randomRun) runRandomFrame() {
	r.runFrame(func(f *draw.Frame) {
		for range r.random.IntN(30) {
			r.executeRandomCall(f)
		}
	})
}

func (r *randomRun) runFrame(record func(*draw.Frame)) {
	r.pairs[0].cpu.clear(gputest.Black)
	frame(r, r.device, record)
	for _, t := range r.pairs {
		if t.opts.Keep == target.KeepNothing {
			t.cpu.clear(color.RGBA{})
			continue
		}
		r.checkPixels(t)
		if t.opts.Keep&target.KeepSamples == 0 {
			t.cpu.discardSamples()
		}
		if t.opts.Keep&target.KeepDepth == 0 {
			t.cpu.discardDepth()
		}
	}
}

func TestRandomFramesMatchTheCPUUnderEveryPolicy(t *testing.T) {
	for seed := range gputest.GetSeedCount(60) {
		t.Run(fmt.Sprint("seed", seed), func(t *testing.T) {
			var autoImages []*image.RGBA
			for _, policy := range []msaa.Policy{msaa.Auto, msaa.StoreAll, msaa.PerSwitch} {
				r := randomRun{T: t, random: rand.New(rand.NewPCG(seed, 0)), device: device(t)}
				gputest.Must(t, r.device.SetPolicy(policy))
				r.depths = r.random.Perm(1000)
				r.pairs = []targetPair{{r.device.Screen(), newCPUTarget(64), target.Options{Samples: 4}}, r.newTargetPair(), r.newTargetPair(), r.newTargetPair()}
				for range 4 {
					r.runRandomFrame()
				}
				if t.Failed() {
					t.Fatal("under", policy)
				} else if policy == msaa.Auto {
					autoImages = r.images
				}
				for i, img := range r.images {
					gputest.ExpectSameImage(t, img, autoImages[i], 0)
				}
			}
		})
	}
}
