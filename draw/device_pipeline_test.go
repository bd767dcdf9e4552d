package draw_test

import (
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/testutil/gputest"
)

// drawWithManyPipelines uses a 2D and a 3D pipeline for each of four blends.
func drawWithManyPipelines(f *draw.Frame) {
	for _, blend := range []draw.Blend{draw.BlendAlpha, draw.BlendMultiply, draw.BlendScreen, draw.BlendErase} {
		c := f.Screen().Blended(blend)
		c.FillCircle(4, 4, 2, red)
		sunlit(c).Cube(geom.Vec3{}, geom.Vec3{1, 1, 1}, red)
	}
}

func TestAFramesNewPipelinesAreCreatedInOneBatch(t *testing.T) {
	d, gpu := gputest.OpenFake(t, draw.Options{Headless: true, Width: 8, Height: 8})
	for range 2 {
		frame(t, d, drawWithManyPipelines)
		if count := gpu.Usage().Pipelines; count < 8 || gpu.PipelineBatches != 1 {
			t.Errorf("%d pipelines were created in %d batches, expected at least 8 in 1", count, gpu.PipelineBatches)
		}
	}
}

// BenchmarkFirstUseOfPipelines times the first frame of a device until End returns.
// Disable the driver's shader cache to measure a first run.
func BenchmarkFirstUseOfPipelines(b *testing.B) {
	for b.Loop() {
		b.StopTimer()
		d, err := draw.Open(draw.Options{Headless: true, Width: 8, Height: 8})
		gputest.Must(b, err)
		b.StartTimer()
		frame(b, d, drawWithManyPipelines)
		b.StopTimer()
		gputest.Must(b, d.Close())
		b.StartTimer()
	}
}
