package target_test

import (
	"image/color"
	"runtime"
	"testing"
	"time"

	. "github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

// runFramesUntil runs frames, with collections between, until done or for 800 frames.
func runFramesUntil(t *testing.T, d *target.Device, record func(*target.Frame), done func() bool) {
	for round := 0; round < 50 && !done(); round++ {
		runtime.GC()
		time.Sleep(time.Millisecond) // cleanups run on a goroutine of their own
		for range 16 {
			frame(t, d, record)
		}
	}
}

func TestDroppedResourcesAreFreed(t *testing.T) {
	d := headless(t)
	steady := func(f *target.Frame) { f.Draw(d.Screen(), leftHalf(Red)) }
	frame(t, d, steady)
	before := CountLiveObjects()
	dropped, err := target.New(4, 4, target.Options{Shape: target.Array, Layers: 2, Keep: target.KeepSamples | target.KeepDepth})
	Must(t, err)
	indices, err := target.NewBuffer([]uint32{0, 1, 2})
	Must(t, err)
	draw := leftHalf(Green)
	draw.Shader, draw.Indices, draw.State.DepthWrite = loadShader(t, "flat"), indices.Data(), true
	frame(t, d, func(f *target.Frame) { f.Draw(dropped.Slice(0, 0), draw) })
	// Resolve, multisampled and depth textures; a buffer; two shaders and a pipeline.
	expected := 7 + len(d.Report().Copies) // and what the samples were resolved into
	if d.Info().Backend == "webgpu" {
		expected-- // one program contains both shaders
	}
	if got := CountLiveObjects() - before; got != expected {
		t.Fatalf("the frame made %d objects, expected %d", got, expected)
	}
	runtime.KeepAlive(dropped)
	runtime.KeepAlive(draw)
	runFramesUntil(t, d, steady, func() bool { return CountLiveObjects() == before })
	if left := CountLiveObjects() - before; left != 0 {
		t.Errorf("%d objects were never freed", left)
	}
}

func TestMemoryIsFreedAfterAHugeFrame(t *testing.T) {
	d := headless(t)
	steady := func(f *target.Frame) { f.Draw(d.Screen(), leftHalf(Red)) }
	frame(t, d, steady)
	objects, heap := CountLiveObjects(), MeasureLiveHeap()
	frame(t, d, func(f *target.Frame) {
		big := leftHalf(Green)
		big.Vertices = target.Stream(make([]vertex, 1<<20))
		f.Draw(d.Screen(), big)
		for i := range 200 {
			scratch, err := target.New(8+i, 8, target.Options{})
			Must(t, err)
			Must(t, scratch.Upload(GenerateImage(8+i, 8, MakeUniform(color.RGBA{A: uint8(i)})), 0, 0))
			f.Clear(scratch)
			f.Draw(scratch, leftHalf(Blue))

		}
		for range 5000 {
			f.Draw(d.Screen(), box(0, 0, 0, 0, 0, Red))
		}
	})
	const tolerance = 256 << 10
	if grown := MeasureLiveHeap() - heap; grown < 16<<20 {
		t.Fatalf("the huge frame left only %d bytes to give back", grown)
	}
	runFramesUntil(t, d, steady, func() bool { return CountLiveObjects() == objects && MeasureLiveHeap() < heap+tolerance })
	if objects, grown := CountLiveObjects()-objects, MeasureLiveHeap()-heap; objects != 0 || grown >= tolerance {
		t.Errorf("%d GPU objects and %d bytes of heap were never given back", objects, grown)
	}
}
