package resource

import (
	"image"
	"sync/atomic"

	"github.com/onepass/onepass/internal/framegraph/plan"
	"github.com/onepass/onepass/internal/gpu"
)

// DeviceTarget is a target of one size on one device.
type DeviceTarget struct {
	Desc          Desc
	Width, Height int
	Samples       int
	// ReversedDepth says that depth is stored as 1 - d, which is reversed-Z.
	ReversedDepth bool
	IsScreen      bool
	// Pinned says that a host has a handle to its texture, which must never be replaced.
	Pinned   bool
	Surfaces []*Surface
	// Aspects has the resolved colour textures, and any sampled copy of depth.
	Aspects [AspectCount]*Allocation
	// SliceCopies are 2D copies of single levels and layers.
	SliceCopies map[View]*DeviceTarget
	FrameIndex  FrameIndex
	Generation  Generation

	sampledDepth gpu.Format
	retired      atomic.Bool
}

// FrameIndex is an object's index in the recorder during one frame.
type FrameIndex struct {
	Frame uint64
	Index int32
}

// Surface is one level and layer of a target, which a pass renders to.
type Surface struct {
	Level, Layer int
	Bounds       image.Rectangle
	Opaque       bool // every pixel's alpha is known to be 1
	Attachments
	FrameIndex FrameIndex
}

// Attachments are a surface's multisampled and depth textures, and its valid aspects.
type Attachments struct {
	Contents     plan.Contents
	Multisampled [gpu.MaxOutputs]*Allocation
	Depth        *Allocation
}

// NewDeviceTarget returns a target without textures, unless desc borrows one.
func (d *Device) NewDeviceTarget(desc Desc, width, height int) *DeviceTarget {
	target := &DeviceTarget{
		Desc: desc, Width: width, Height: height, sampledDepth: d.Caps.SampledDepth,
		Samples:       d.Caps.Samples(desc.Samples, desc.formats(), width, height),
		ReversedDepth: d.Draws3D && desc.benefitsFromReversedDepth(),
	}
	for level := range desc.Levels {
		for layer := range desc.Layers {
			bounds := image.Rect(0, 0, width>>level, height>>level)
			target.Surfaces = append(target.Surfaces, &Surface{Level: level, Layer: layer, Bounds: bounds})
		}
	}
	if desc.Borrowed != 0 {
		target.Pinned = true
		target.Aspects[0] = d.NewAllocation(desc.Borrowed, target.AspectDesc(0))
		target.Aspects[0].External = true
		target.Surfaces[0].Contents = plan.Color
	}
	return target
}

// Surface returns one level and layer.
func (target *DeviceTarget) Surface(level, layer int) *Surface {
	return target.Surfaces[level*target.Desc.Layers+layer]
}

// IsSingle2D reports whether the target is a 2D texture with one renderable surface.
func (target *DeviceTarget) IsSingle2D() bool {
	return target.Desc.Shape == gpu.Shape2D && len(target.Surfaces) == 1
}

// Keeps returns the aspects that persist into the next frame.
func (target *DeviceTarget) Keeps() plan.Contents {
	// A host can still read its texture after the target is released.
	if target.retired.Load() && target.Desc.Borrowed == 0 {
		return 0
	}
	return target.Desc.Keeps
}

// SamplesDepthInPlace reports whether shaders read the depth attachment itself.
// Otherwise they read a copy in a colour texture.
func (target *DeviceTarget) SamplesDepthInPlace() bool {
	return target.IsSingle2D() && !target.ReversedDepth
}

// Aspect returns the field for an aspect's texture.
func (target *DeviceTarget) Aspect(aspect int) **Allocation {
	if aspect == DepthAspect && target.SamplesDepthInPlace() {
		return &target.Surfaces[0].Depth
	}
	return &target.Aspects[aspect]
}

// AspectDesc describes an aspect's texture.
func (target *DeviceTarget) AspectDesc(aspect int) gpu.TextureDesc {
	desc := gpu.TextureDesc{
		Shape: target.Desc.Shape, Usage: gpu.UsageColor | gpu.UsageSampled, Samples: 1,
		Width: target.Width, Height: target.Height, Layers: target.Desc.Layers, Levels: target.Desc.Levels,
	}
	switch {
	case aspect != DepthAspect:
		desc.Format = target.Desc.Formats[aspect]
		desc.Levels = target.Desc.textureLevels(target.Width, target.Height)
	case target.SamplesDepthInPlace():
		desc.Format = target.sampledDepth
		desc.Usage = gpu.UsageDepth | gpu.UsageSampled
	default:
		desc.Format = gpu.R32F
	}
	return desc
}

// Bytes returns the size of level 0 of the target's readable aspects.
func (target *DeviceTarget) Bytes() int64 {
	var total int64
	for aspect := range target.Desc.Outputs {
		total += target.AspectDesc(aspect).FirstLevelBytes()
	}
	if target.Desc.SampleDepth {
		total += target.AspectDesc(DepthAspect).FirstLevelBytes()
	}
	return total
}

// Colors has a colour for each output, as shaders would write it.
type Colors [gpu.MaxOutputs][4]float32

// InitialColors returns the target's colours before anything is drawn.
func (target *DeviceTarget) InitialColors() (colors Colors) {
	if target.IsScreen {
		colors[0][3] = 1
	}
	return colors
}

// Evict implements Copy.
func (target *DeviceTarget) Evict(g *Garbage) { g.Targets = append(g.Targets, target) }
