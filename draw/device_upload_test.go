package draw_test

import (
	"fmt"
	"image"
	"image/color"
	imagedraw "image/draw"
	"math/rand/v2"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

// imageUses has one draw for each of an image's GPU representations.
var imageUses = map[string]func(c draw.Canvas, img *draw.Image){
	"sprite":    func(c draw.Canvas, img *draw.Image) { c.Image(img, rect(0, 0, 4, 4)) },
	"mipmapped": func(c draw.Canvas, img *draw.Image) { c.Filtered(draw.Mipmapped).Image(img, rect(0, 0, 4, 4)) },
	"material": func(c draw.Canvas, img *draw.Image) {
		sunlit(c).WithMaterial(draw.Material{BaseMap: img}).Cube(geom.Vec3{}, geom.Vec3{1, 1, 1}, draw.White)
	},
}

func TestPatchesBetweenDrawsUploadOnlyThemselves(t *testing.T) {
	const patchCount, maxUploaded, maxMemory = 60, 1 << 20, 128 << 20
	patch := gputest.GenerateImage(16, 16, gputest.MakeUniform(gputest.Red))
	for name, use := range imageUses {
		for _, size := range []int{512, 1024} { // in the atlas, and too large for it
			t.Run(fmt.Sprint(name, size), func(t *testing.T) {
				d, _ := gputest.OpenFake(t, draw.Options{Headless: true, Width: 8, Height: 8})
				img := newImage(t, image.NewRGBA(image.Rect(0, 0, size, size)))
				scene := func(f *draw.Frame) {
					for i := range patchCount {
						gputest.Must(t, img.Upload(patch, 8*i, 8*i))
						use(f.Screen(), img)
					}
				}
				frame(t, d, scene)
				if uploaded := d.Report().Uploaded; uploaded > int64(2*4*size*size+maxUploaded) {
					t.Errorf("the first frame uploaded %d bytes", uploaded)
				}
				frame(t, d, scene)
				if r := d.Report(); r.Uploaded > maxUploaded || r.GPUMemory > maxMemory {
					t.Errorf("the second frame uploaded %d bytes, and the device has %d MiB", r.Uploaded, r.GPUMemory>>20)
				}
			})
		}
	}
}

func TestDistantPatchesUploadSeparately(t *testing.T) {
	pixel := gputest.GenerateImage(1, 1, gputest.MakeUniform(gputest.Red))
	for name, use := range imageUses {
		for _, size := range []int{512, 2048} {
			d, _ := gputest.OpenFake(t, draw.Options{Headless: true, Width: 8, Height: 8})
			img := newImage(t, image.NewRGBA(image.Rect(0, 0, size, size)))
			scene := func(f *draw.Frame) { use(f.Screen(), img) }
			frame(t, d, scene)
			gputest.Must(t, img.Upload(pixel, 0, 0))
			gputest.Must(t, img.Upload(pixel, size-1, size-1))
			frame(t, d, scene)
			if uploaded := d.Report().Uploaded; uploaded > 8<<10 {
				t.Errorf("%s, size %d: two pixels uploaded %d bytes", name, size, uploaded)
			}
		}
	}
}

func TestAnUploadSkipsRepresentationsThatAreNoLongerDrawn(t *testing.T) {
	const imageBytes = 1024 * 1024 * 4
	d, _ := gputest.OpenFake(t, draw.Options{Headless: true, Width: 8, Height: 8})
	pixels := image.NewRGBA(image.Rect(0, 0, 1024, 1024))
	img := newImage(t, pixels)
	for _, use := range imageUses {
		frame(t, d, func(f *draw.Frame) { use(f.Screen(), img) })
	}
	gputest.Must(t, img.Upload(pixels, 0, 0))
	frame(t, d, func(f *draw.Frame) { imageUses["sprite"](f.Screen(), img) })
	if uploaded := d.Report().Uploaded; uploaded > imageBytes+1024 {
		t.Errorf("uploaded %d bytes, expected %d", uploaded, imageBytes)
	}
}

func TestRepeatedImageUploadsDoNotAllocate(t *testing.T) {
	full, patch := image.NewRGBA(image.Rect(0, 0, 600, 64)), image.NewNRGBA(image.Rect(0, 0, 8, 8))
	for name, steps := range map[string][]image.Image{ // nil is a draw
		"before the draw": {full, nil}, "after the draw": {nil, full}, "between draws": {nil, patch, nil, patch, nil},
	} {
		d := open(t, draw.Options{Headless: true, Width: 8, Height: 8, Samples: 1})
		img := newImage(t, full)
		scene := func(f *draw.Frame) {
			for _, src := range steps {
				if src == nil {
					f.Screen().Image(img, rect(0, 0, 4, 4))
				} else {
					gputest.Must(t, img.Upload(src, 0, 0))
				}
			}
		}
		baseline := gputest.MeasureSteadyAllocations(5, func() { frame(t, d, func(f *draw.Frame) { f.Screen().Image(img, rect(0, 0, 4, 4)) }) })
		if count := gputest.MeasureSteadyAllocations(5, func() { frame(t, d, scene) }); count > baseline {
			t.Errorf("%s: a frame allocates %v times, expected %v", name, count, baseline)
		}
	}
}

// randomPatch returns a uniform patch inside bounds, with straight or premultiplied alpha.
func randomPatch(random *rand.Rand, bounds image.Rectangle) image.Image {
	area := bounds
	if random.IntN(8) > 0 {
		corner := image.Pt(random.IntN(bounds.Dx()), random.IntN(bounds.Dy()))
		area = image.Rectangle{corner, corner.Add(image.Pt(1+random.IntN(70), 1+random.IntN(30)))}.Intersect(bounds)
	}
	var patch imagedraw.Image = image.NewRGBA(area)
	if random.IntN(2) == 0 {
		patch = image.NewNRGBA(area)
	}
	fill := color.NRGBA{uint8(random.Uint32()), uint8(random.Uint32()), uint8(random.Uint32()), []uint8{255, 255, 100, 0}[random.IntN(4)]}
	imagedraw.Draw(patch, area, image.NewUniform(fill), image.Point{}, imagedraw.Src)
	return patch
}

func TestEachDrawSeesTheImageAsItWasAtItsCall(t *testing.T) {
	const width, height, drawCount = 150, 70, 6
	bounds := image.Rect(0, 0, width, height)
	for seed, filter := range []draw.Filter{draw.Nearest, draw.Nearest, draw.Mipmapped} {
		d, random := device(t), rand.New(rand.NewPCG(uint64(seed), 1))
		output := gputest.NewTarget(t, width, drawCount*height, target.Options{Samples: 1})
		current, expected := image.NewRGBA(bounds), image.NewRGBA(image.Rect(0, 0, width, drawCount*height))
		img := newImage(t, current)
		for range 4 {
			frame(t, d, func(f *draw.Frame) {
				f.On(output).Clear(draw.RGBA(0, 0, 0, 0))
				for i := range drawCount {
					for range random.IntN(3) {
						patch := randomPatch(random, bounds)
						area := patch.Bounds()
						gputest.Must(t, img.Upload(patch, area.Min.X, area.Min.Y))
						imagedraw.Draw(current, area, patch, area.Min, imagedraw.Src)
					}
					f.On(output).Filtered(filter).Image(img, rect(0, float32(i*height), width, height))
					imagedraw.Draw(expected, bounds.Add(image.Pt(0, i*height)), current, image.Point{}, imagedraw.Src)
					if random.IntN(8) == 0 {
						read(t, d, output)
					}
				}
			})
			gputest.ExpectSameImage(t, read(t, d, output), expected, 1)
		}
	}
}

func TestAnUndrawnTargetRetainsBoundedUploads(t *testing.T) {
	const size, tileSize, targetBytes = 512, 32, 512 * 512 * 4
	subject, before := gputest.NewTarget(t, size, size, target.Options{}), gputest.MeasureLiveHeap()
	var fill color.RGBA
	for round := range 20 {
		fill = color.RGBA{uint8(round), 0, 0, 255}
		tile := gputest.GenerateImage(tileSize, tileSize, gputest.MakeUniform(fill))
		for i := range size * size / tileSize / tileSize {
			gputest.Must(t, subject.Upload(tile, i*tileSize%size, i*tileSize/size*tileSize))
		}
	}
	if grown := gputest.MeasureLiveHeap() - before; grown > 3*targetBytes {
		t.Errorf("a target of %d bytes retains %d", targetBytes, grown)
	}
	gputest.ExpectImage(t, read(t, device(t), subject), 0, gputest.MakeUniform(fill))
}
