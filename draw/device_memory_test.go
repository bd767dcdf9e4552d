package draw_test

import (
	"image"
	"image/color"
	"math/rand/v2"
	"runtime"
	"runtime/debug"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

func allocatedBytes(work func()) int64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return int64(after.TotalAlloc - before.TotalAlloc)
}

// The images and their textures are two copies, so all other memory must be less than a third.
func TestNewImagesUploadInBoundedChunks(t *testing.T) {
	const count, each = 60, 4 << 20
	d, gpu := gputest.OpenFake(t, draw.Options{Headless: true, Width: 8, Height: 8})
	var images []*draw.Image
	for pixels := image.NewNRGBA(image.Rect(0, 0, 1024, 1024)); len(images) < count; {
		images = append(images, newImage(t, pixels))
	}
	allocated := allocatedBytes(func() {
		frame(t, d, func(f *draw.Frame) {
			for _, img := range images {
				f.Screen().Image(img, rect(0, 0, 4, 4))
			}
		})
	})
	if r := d.Report(); r.Uploaded < count*each || r.DrawCalls() != count || r.GPUMemory != gpu.Usage().Bytes {
		t.Errorf("%d bytes were uploaded for %d calls, and the report has %d of the driver's %d", r.Uploaded, r.DrawCalls(), r.GPUMemory, gpu.Usage().Bytes)
	}
	if gpu.PeakStaging > 20<<20 || allocated > 24<<20 {
		t.Errorf("staging took %d MiB, and the frame allocated %d with it", gpu.PeakStaging>>20, allocated>>20)
	}
}

func TestAnImageLargerThanAChunkIsUploadedInFull(t *testing.T) {
	const width, height = 1100, 4096
	shade := func(_, y int) color.RGBA { return color.RGBA{uint8(y), uint8(y >> 8), 7, 255} }
	img := newImage(t, gputest.GenerateImage(width, height, shade))
	got := render(t, 2, height, 1, func(c draw.Canvas) {
		c.Image(img, rect(2-width, 0, width, height))
		gputest.Must(t, img.Upload(gputest.GenerateImage(2, 2, gputest.MakeUniform(gputest.Red)), width-2, 0)) // after the draw
	})
	gputest.ExpectImage(t, got, 0, shade)
}

func TestResizesLeaveExactlyWhatTheLastSizeNeeds(t *testing.T) {
	const idleFrames, idleBytes, largest = 60, 64 << 20, 3840 * 2160 * (16 + 16)
	scene := func(f *draw.Frame) { drawAtDepth(f.Screen(), rect(1.5, 1.5, 4, 4), 0.5, red) }
	d, gpu := gputest.OpenFake(t, draw.Options{Width: 1280, Height: 720})
	frame(t, d, scene)
	before, random := gpu.Usage(), rand.New(rand.NewPCG(1, 2))
	for range 500 {
		gputest.Must(t, d.SetSize(640+random.IntN(3200), 480+random.IntN(1680)))
		frame(t, d, scene)
		// This frame's attachments, the last one's, and those that are idle.
		if held := gpu.Usage().Bytes; held > before.Bytes+2*largest+idleBytes || held != d.Report().GPUMemory {
			t.Fatalf("the driver holds %d MiB, and the report says %d", held>>20, d.Report().GPUMemory>>20)
		}
	}
	gputest.Must(t, d.SetSize(1280, 720))
	for range idleFrames + 1 {
		frame(t, d, scene)
	}
	if after := gpu.Usage(); after != before {
		t.Errorf("the driver held %+v, and now holds %+v", before, after)
	}
}

func TestSlicesOutOfRangeAreNotCached(t *testing.T) {
	subject, before := gputest.NewTarget(t, 4, 4, target.Options{}), gputest.MeasureLiveHeap()
	for i := range 100_000 {
		subject.Slice(i, -i)
	}
	if grown := gputest.MeasureLiveHeap() - before; grown > 1<<20 {
		t.Errorf("they kept %d bytes", grown)
	}
	runtime.KeepAlive(subject)
}
func TestDroppedTargetsAreCollected(t *testing.T) {
	for _, budget := range []int64{0, 24 << 20} {
		d, _ := gputest.OpenFake(t, draw.Options{Headless: true, Width: 8, Height: 8, MemoryBudget: budget})
		runtime.GC()
		for i := range 150 {
			dropped, err := target.New(1024, 1024, target.Options{})
			gputest.Must(t, err)
			frame(t, d, func(f *draw.Frame) { f.On(dropped).Clear(red) })
			if used := d.Report().GPUMemory; used > 96<<20 {
				t.Fatalf("budget %d: the device has %d MiB after %d frames", budget, used>>20, i+1)
			}
		}
	}
}

func TestDroppedResourcesAreCollectedWhateverTheHeap(t *testing.T) {
	const frameCount = 60
	pixels, meshData := image.NewRGBA(image.Rect(0, 0, 1024, 1024)), draw.MeshData{Positions: make([][3]float32, 60_000)}
	for name, drawNew := range map[string]func(c draw.Canvas){
		"images": func(c draw.Canvas) {
			img, err := draw.NewImage(pixels)
			gputest.Must(t, err)
			c.Image(img, rect(0, 0, 4, 4))
		},
		"atlas images": func(c draw.Canvas) {
			for range 4 {
				img, err := draw.NewImage(pixels.SubImage(image.Rect(0, 0, 500, 500)))
				gputest.Must(t, err)
				c.Image(img, rect(0, 0, 4, 4))
			}
		},
		"meshes": func(c draw.Canvas) {
			mesh, err := draw.NewMesh(meshData)
			gputest.Must(t, err)
			c.Viewed(frontCamera).Mesh(mesh, geom.Identity(), red)
		},
	} {
		t.Run(name, func(t *testing.T) {
			defer debug.SetGCPercent(debug.SetGCPercent(-1)) // as if the heap were very large
			d, _ := gputest.OpenFake(t, draw.Options{Headless: true, Width: 8, Height: 8})
			for i := range frameCount {
				frame(t, d, func(f *draw.Frame) { drawNew(f.Screen()) })
				if used := d.Report().GPUMemory; used > 128<<20 {
					t.Fatalf("the device has %d MiB after %d frames", used>>20, i+1)
				}
			}
		})
	}
}

func TestAMeshUploadsItsIndicesOnlyIfTheyChange(t *testing.T) {
	const indexBytes = 4 * 30_000
	d, _ := gputest.OpenFake(t, draw.Options{Headless: true, Width: 8, Height: 8})
	data := draw.MeshData{Positions: make([][3]float32, 3), Indices: make([]uint32, indexBytes/4)}
	mesh := newTestMesh(t, data)
	for i, index := range []uint32{1, 1, 1, 2, 2} {
		changed := data.Indices[0] != index
		data.Indices[0] = index
		gputest.Must(t, mesh.Upload(data))
		frame(t, d, func(f *draw.Frame) { f.Screen().Viewed(frontCamera).Mesh(mesh, geom.Identity(), red) })
		if uploaded := d.Report().Uploaded; (uploaded > indexBytes) != changed {
			t.Errorf("frame %d, changed=%v: %d bytes were uploaded", i, changed, uploaded)
		}
	}
}

func TestAMeshThatShrinksFreesItsMemory(t *testing.T) {
	before := gputest.MeasureLiveHeap()
	mesh := newTestMesh(t, draw.MeshData{Positions: make([][3]float32, 300_000)})
	gputest.Must(t, mesh.Upload(draw.MeshData{Positions: make([][3]float32, 3)}))
	if grown := gputest.MeasureLiveHeap() - before; grown > 1<<20 {
		t.Errorf("a mesh of one triangle retains %d bytes", grown)
	}
	runtime.KeepAlive(mesh)
}
