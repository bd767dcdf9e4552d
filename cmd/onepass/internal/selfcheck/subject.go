package selfcheck

import (
	"fmt"
	"math/rand/v2"

	"github.com/onepass/onepass/target"
)

// targetKinds are the target configurations that the check draws to. Name appears in the report.
var targetKinds = []target.Options{
	{Name: "MSAA"},
	{Name: "MSAA"},
	{Name: "MSAA"},
	{Name: "one-sample", Samples: 1},
	{Name: "mipmapped", Mipmaps: true},
	{Name: "array", Shape: target.Array, Layers: 2},
	{Name: "cube", Shape: target.Cube},
	{Name: "volume", Shape: target.Volume, Layers: 2},
	{Name: "two-output", MoreOutputs: []target.Format{target.RGBA16F}},
	{Name: "sampled-depth", SampleDepth: true},
	{Name: "depth-only", Format: target.DepthOnly, SampleDepth: true},
}

var keepOptions = []target.Keep{
	0, 0, 0, target.KeepNothing, target.KeepSamples, target.KeepDepth, target.KeepStencil,
	target.KeepSamples | target.KeepDepth | target.KeepStencil,
}

// usedLayerCount is how many layers of a layered target are drawn to.
const usedLayerCount = 2

// testTarget is a target under test, with a reference for each layer that is drawn to.
type testTarget struct {
	drawSeed uint64 // the seed of its draws in repeating frames

	gpu    *target.Target
	opts   target.Options
	layers []*reference
}

func newTestTarget(random *rand.Rand) (*testTarget, error) {
	opts := pickElement(random, targetKinds)
	opts.Keep = pickElement(random, keepOptions)
	opts.Cycle = random.IntN(4) == 0
	if opts.SampleDepth {
		opts.Keep &^= target.KeepStencil
	}
	dimension := pickElement(random, targetSizes)
	gpu, err := target.New(dimension, dimension, opts)
	if err != nil {
		return nil, err
	}
	s := &testTarget{gpu: gpu, opts: opts}
	s.resetReferences(dimension)
	return s, nil
}

var targetSizes = []int{8, 16}

func (s *testTarget) resetReferences(dimension int) {
	s.layers = []*reference{newReference(dimension)}
	for s.opts.Shape != target.Flat && len(s.layers) < usedLayerCount {
		s.layers = append(s.layers, newReference(dimension))
	}
}

// outputCount returns the number of colour outputs.
func (s *testTarget) outputCount() int {
	if s.opts.Format == target.DepthOnly {
		return 0
	}
	return 1 + len(s.opts.MoreOutputs)
}

// layer is one layer of a testTarget, on the GPU and on the CPU. A 2D target has only layer 0.
type layer struct {
	owner *testTarget
	index int
	gpu   *target.Target
	cpu   *reference
}

func (s *testTarget) layer(index int) layer {
	l := layer{owner: s, index: index, gpu: s.gpu, cpu: s.layers[index]}
	if s.opts.Shape != target.Flat {
		l.gpu = s.gpu.Slice(0, index)
	}
	return l
}

func (l layer) String() string {
	if l.owner.opts.Shape != target.Flat {
		return fmt.Sprintf("layer %d of the %s target", l.index, l.owner.opts.Name)
	}
	return fmt.Sprintf("the %s target", l.owner.opts.Name)
}

func pickElement[T any](random *rand.Rand, from []T) T { return from[random.IntN(len(from))] }
