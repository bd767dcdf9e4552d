package draw_test

import (
	"errors"
	"fmt"
	"image"
	"strings"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/gpu/driver/fake"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

// richFrame uses every kind of driver object.
type richFrame struct {
	sprite, texture  *draw.Image
	mesh             *draw.Mesh
	kept, cube, mips *target.Target
}

func newRichFrame(t *testing.T) *richFrame {
	mesh, err := draw.NewMesh(draw.MeshData{Positions: [][3]float32{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, Indices: []uint32{0, 1, 2}})
	gputest.Must(t, err)
	r := &richFrame{
		sprite: newImage(t, gputest.GenerateImage(4, 4, quadrants(4))), texture: newImage(t, gputest.GenerateImage(8, 8, quadrants(8))), mesh: mesh,
		kept: gputest.NewTarget(t, 16, 16, target.Options{Keep: target.KeepDepth}),
		cube: gputest.NewTarget(t, 8, 8, target.Options{Shape: target.Cube}),
		mips: gputest.NewTarget(t, 8, 8, target.Options{Mipmaps: true}),
	}
	gputest.Must(t, r.mips.Upload(gputest.GenerateImage(8, 8, quadrants(8)), 0, 0))
	return r
}

// run returns every error of the frame.
func (r *richFrame) run(d *draw.Device) error {
	f, err := d.Begin()
	if err != nil {
		return err
	}
	area := rect(1, 1, 6, 6)
	world := sunlit(f.On(r.kept))
	world.WithMaterial(draw.Material{BaseMap: r.texture}).Mesh(r.mesh, geom.Identity(), red)
	world.Cube(geom.Vec3{}, geom.Vec3{1, 1, 1}, red)
	f.On(r.cube.Slice(0, 2)).Image(r.mips, area)
	_, err = d.Read(r.cube.Slice(0, 2))
	c := f.Screen()
	c.Image(r.kept, area)
	f.On(r.kept).Image(r.kept, area)
	c.Image(r.cube.Slice(0, 2), area)
	c.Rotated(0.3).Clipped(area).Image(r.sprite, area)
	c.Text("rich", 0, 0, draw.TextStyle{})
	return errors.Join(err, f.End())
}

func TestFailingEachDriverCallInTurn(t *testing.T) {
	opts := draw.Options{Width: 32, Height: 32}
	d, gpu := gputest.OpenFake(t, opts)
	r := newRichFrame(t)
	gputest.Must(t, r.run(d))
	calls := gpu.Log
	gputest.Must(t, r.run(d))
	gputest.Must(t, r.run(d))
	steadyDraws := d.Report().DrawCalls()
	for _, kind := range []string{"NewTexture", "NewBuffer", "NewProgram", "NewPipeline", "Stage", "AcquireScreen", "Submit", "Wait", "Collect"} {
		if !strings.Contains(strings.Join(calls, " "), kind) {
			t.Errorf("the frame never calls %s", kind)
		}
	}
	for i, call := range calls {
		t.Run(fmt.Sprint(i+1, call), func(t *testing.T) {
			d, gpu := gputest.OpenFake(t, opts)
			gpu.FailAt, gpu.LoseOnFailure = i+1, i%2 == 0
			r := newRichFrame(t)
			if err := r.run(d); !errors.Is(err, fake.ErrInjected) {
				t.Fatalf("the failure came back as %v", err)
			}
			if call == "Wait" || call == "AcquireScreen" || call == "Submit" && gpu.LoseOnFailure {
				gputest.ExpectError(t, r.run(d), "lost", call)
				return
			}
			for range 3 {
				gputest.Must(t, r.run(d))
			}
			if got := d.Report().DrawCalls(); got != steadyDraws {
				t.Errorf("a later frame has %d draw calls, expected %d", got, steadyDraws)
			}
		})
	}
}

func TestAFailedUploadCostsOnlyItsOwnDraws(t *testing.T) {
	for _, refused := range []string{"NewTexture", "Stage"} {
		t.Run(refused, func(t *testing.T) {
			d, gpu := gputest.OpenFake(t, draw.Options{Headless: true, Width: 8, Height: 8, Samples: 1})
			huge, small := newImage(t, image.NewNRGBA(image.Rect(0, 0, 4096, 1100))), newImage(t, gputest.GenerateImage(600, 2, quadrants(600)))
			show := func(images ...*draw.Image) error {
				return frameError(t, d, func(f *draw.Frame) {
					for _, img := range images {
						f.Screen().Image(img, rect(0, 0, 4, 4))
					}
				})
			}
			expected := func(draws int) {
				t.Helper()
				if got := d.Report().DrawCalls(); got != draws {
					t.Errorf("%d draw calls, expected %d", got, draws)
				}
			}
			gpu.Refuse = func(call string, bytes int64) bool { return call == refused && bytes > 8<<20 }
			gputest.ExpectError(t, show(huge, small), "upload", refused)
			expected(2) // the first shows a transparent pixel
			for range 3 {
				gputest.Must(t, show(small))
				if uploaded := d.Report().Uploaded; uploaded > 1024 {
					t.Errorf("a frame without the image uploads %d bytes", uploaded)
				}
			}
			gpu.Refuse = nil
			gputest.Must(t, show(huge, small))
			expected(2)
		})
	}
}

func TestAFailedImageUploadIsRetriedInFull(t *testing.T) {
	d := open(t, draw.Options{Headless: true, Width: 8, Height: 8, Samples: 1, MemoryBudget: 12 << 20})
	hog := gputest.NewTarget(t, 1024, 2048, target.Options{Samples: 1})
	img := newImage(t, gputest.GenerateImage(1024, 768, gputest.MakeUniform(gputest.Red)))
	show := func(f *draw.Frame) {
		f.Screen().Filtered(draw.Nearest).Image(img, rect(0, 0, 8, 8))
		f.Screen().FillRect(rect(0, 0, 8, 1), blue)
	}
	frame(t, d, func(f *draw.Frame) { f.On(hog).Clear(red) })
	more := gputest.NewTarget(t, 1024, 512, target.Options{Samples: 1})
	frame(t, d, func(f *draw.Frame) { f.On(more).Clear(red) })

	gputest.ExpectError(t, frameError(t, d, show), "MemoryBudget of 12.0 MiB")
	got := read(t, d, d.Screen())
	gputest.ExpectPixel(t, got, 4, 0, gputest.Blue, 0)
	gputest.ExpectPixel(t, got, 4, 4, gputest.Black, 0)

	gputest.Must(t, img.Upload(gputest.GenerateImage(512, 768, gputest.MakeUniform(gputest.Green)), 0, 0))
	hog.Release()
	frame(t, d, func(*draw.Frame) {})
	frame(t, d, show)
	got = read(t, d, d.Screen())
	gputest.ExpectPixel(t, got, 1, 4, gputest.Green, 0)
	gputest.ExpectPixel(t, got, 6, 4, gputest.Red, 0)
	if used := d.Report().GPUMemory; used < 5<<20 || used > 12<<20 {
		t.Errorf("the device holds %d bytes", used)
	}
}
