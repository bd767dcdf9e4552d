package batch2d

import (
	"image"
	"slices"
	"testing"

	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/render/paint"
	"github.com/onepass/onepass/internal/shader/abi"
	"github.com/onepass/onepass/internal/shader/builtin"
)

// newTestBatcher returns a batcher on a 64x64 target with 4x MSAA, and a default draw state.
func newTestBatcher(t *testing.T) (*Batcher, *DrawState) {
	t.Helper()
	caps := new(gpu.Caps)
	caps.SampleCounts[gpu.RGBA8] = 1 | 4
	recorder := &record.Recorder{Device: resource.NewDevice(caps)}
	desc := resource.NewDesc2D("test", gpu.RGBA8)
	desc.Samples = 4
	target, err := resource.NewTarget(desc, 64, 64)
	if err != nil {
		t.Fatal(err)
	}
	surface, err := recorder.Surface(&target)
	if err != nil {
		t.Fatal(err)
	}
	b := new(Batcher)
	b.Attach(&Context{Recorder: recorder, Shadings: new(paint.ShadingArena)}, surface)
	return b, &DrawState{Style: new(Style), Transform: Affine{A: 1, D: 1}, Tint: abi.White}
}

// newTestImage returns a white 16x16 image inside a transparent margin.
func newTestImage(t *testing.T, margin int) *resource.Image {
	t.Helper()
	pixels := image.NewNRGBA(image.Rect(0, 0, 16, 16))
	for i := range pixels.Pix {
		if image.Pt(i/4%16, i/4/16).In(pixels.Rect.Inset(margin)) {
			pixels.Pix[i] = 255
		}
	}
	img, err := resource.NewImage(pixels)
	if err != nil {
		t.Fatal(err)
	}
	return img
}

// buildCalls returns the draw calls of the open batch.
func buildCalls(b *Batcher) []record.Call {
	b.endSegment()
	b.mergeSegments(&b.batch, b.segments)
	return b.calls
}

func withScissor(state *DrawState, r image.Rectangle) *DrawState {
	clipped := *state
	clipped.Style = &Style{Clip: paint.Clip{Clipped: true, Scissor: r}}
	return &clipped
}

func TestABatchGetsTheSmallestShaderAndSampleCount(t *testing.T) {
	opaque, padded := newTestImage(t, 0), newTestImage(t, 2)
	rotation := Affine{A: 0.8, B: 0.6, C: -0.6, D: 0.8, TX: 20}
	for name, test := range map[string]struct {
		draw           func(b *Batcher, state *DrawState)
		shader         builtin.Shader
		isPixelAligned bool
	}{
		"rectangle":            {func(b *Batcher, s *DrawState) { b.FillRect(s, Rect{X: 1, W: 8, H: 8}, abi.White) }, builtin.QuadFlat, true},
		"fractional rectangle": {func(b *Batcher, s *DrawState) { b.FillRect(s, Rect{X: 1.5, W: 8, H: 8}, abi.White) }, builtin.QuadFlat, false},
		"circle":               {func(b *Batcher, s *DrawState) { b.FillCircle(s, 8.3, 8, 5, abi.White) }, builtin.QuadRound, true},
		"sprite":               {func(b *Batcher, s *DrawState) { b.DrawImage(s, opaque, Rect{X: 0.5, W: 16, H: 16}) }, builtin.QuadUnclamped, false},
		"minified sprite":      {func(b *Batcher, s *DrawState) { b.DrawImage(s, padded, Rect{X: 0.5, W: 3, H: 3}) }, builtin.QuadSprite, false},
		"rotated sprite with a margin": {func(b *Batcher, s *DrawState) {
			s.Transform = rotation
			b.DrawImage(s, padded, Rect{W: 16, H: 16})
		}, builtin.QuadUnclamped, true},
		"part with a margin": {func(b *Batcher, s *DrawState) {
			b.DrawImagePart(s, padded, Rect{X: 1, Y: 1, W: 14, H: 14}, Rect{X: 0.5, W: 14, H: 14}, true, false)
		}, builtin.QuadSprite, true},
		"minified mipmapped part": {func(b *Batcher, s *DrawState) {
			s.Filter = paint.Mipmapped
			b.DrawSprite(s, &paint.Source{Image: opaque, Rect: Rect{W: 8, H: 8}, IsPart: true}, Rect{W: 4, H: 4})
		}, builtin.QuadRegion, true},
		"magnified mipmapped part": {func(b *Batcher, s *DrawState) {
			s.Filter = paint.Mipmapped
			b.DrawSprite(s, &paint.Source{Image: opaque, Rect: Rect{W: 8, H: 8}, IsPart: true}, Rect{W: 16, H: 16})
		}, builtin.QuadSprite, true},
	} {
		b, state := newTestBatcher(t)
		test.draw(b, state)
		call := buildCalls(b)[0]
		if expected := test.shader(); call.Program != expected || call.PixelAligned != test.isPixelAligned {
			t.Errorf("%s: got %s and PixelAligned %v, expected %s and %v", name, call.Program.Name, call.PixelAligned, expected.Name, test.isPixelAligned)
		}
	}
}

func TestAScissorCullsAndCropsRectangles(t *testing.T) {
	b, state := newTestBatcher(t)
	state = withScissor(state, image.Rect(10, 10, 20, 20))
	b.FillRect(state, Rect{X: 30, Y: 30, W: 4, H: 4}, abi.White)
	b.FillRect(state, Rect{X: 5, Y: 15, W: 10, H: 10}, abi.White)
	call := buildCalls(b)[0]
	if call.Instances != 1 || call.Scissor != b.bounds {
		t.Errorf("the call has %d quads and the scissor %v, expected 1 and the full target", call.Instances, call.Scissor)
	}
	if actual, expected := b.quads[0].Vertices, makeRectVertices(10, 15, 15, 20); actual != expected {
		t.Errorf("the vertices are %v, expected %v", actual, expected)
	}
}

func TestManyScissorsShareACall(t *testing.T) {
	for scissorCount, expected := range map[int]int{maxUnmergedSegments: maxUnmergedSegments, 10: 1} {
		b, state := newTestBatcher(t)
		for i := range scissorCount {
			b.FillCircle(withScissor(state, image.Rect(4*i, 0, 4*i+4, 4)), float32(4*i), 0, 9, abi.White)
		}
		if actual := len(buildCalls(b)); actual != expected {
			t.Errorf("%d scissors take %d calls, expected %d", scissorCount, actual, expected)
		}
	}
}

func TestEqualSourceRegionsShareABatch(t *testing.T) {
	b, state := newTestBatcher(t)
	state.Wrap = gpu.Repeat
	img := newTestImage(t, 0)
	var ops []record.OpID
	for _, cellX := range []float32{0, 0, 8} {
		source := paint.Source{Image: img, Rect: Rect{W: 16, H: 16}}
		source.SetCrop(Rect{X: cellX, W: 8, H: 8})
		source.SetCrop(Rect{W: 40, H: 40})
		b.DrawSprite(state, &source, Rect{W: 40, H: 40})
		ops = append(ops, b.batch.op)
	}
	if len(b.quads) != 3 || len(slices.Compact(ops)) != 2 || b.batch.reason != record.SplitRegion {
		t.Errorf("got %d quads, the ops %v and the reason %q; expected 3 quads in two batches", len(b.quads), ops, b.batch.reason)
	}
}
