package target

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/onepass/onepass/internal/framegraph/plan"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
)

// Options describes an offscreen target. The zero value is a 2D RGBA8 texture with 4x
// MSAA.
type Options struct {
	// Name labels the target in reports. The default is "target".
	Name string
	// Samples is the maximum MSAA sample count: 0 means 4, or 1 on a PixelArt device, and
	// 1 disables MSAA. An unsupported count is lowered; see [Device.Samples].
	Samples int
	Format  Format
	// MoreOutputs gives the formats of up to three more colour attachments, for multiple
	// render targets (MRT). See [Target.Output].
	MoreOutputs []Format
	Keep        Keep

	// Shape and Layers make a texture array, cube map or 3D texture, whose layers are
	// drawn through [Target.Slice]. An Array or Volume has up to 2048 layers, by default
	// one.
	Shape  Shape
	Layers int
	// Levels is the number of mip levels that are drawn through [Target.Slice]. The
	// default is one. Both dimensions of the last level must be at least one pixel.
	Levels int
	// Mipmaps gives the target a full mip chain, generated from level 0 when it is read
	// after drawing. A Volume can have neither Levels nor Mipmaps.
	Mipmaps bool

	// SampleDepth lets draws read the target's depth; see [Target.Depth]. Such
	// a target has one sample and no stencil.
	SampleDepth bool
	// ClearDepth, from 0 to 1, and ClearStencil are what depth and stencil are
	// cleared to. A nil ClearDepth means 1, which package draw expects.
	ClearDepth   *float32
	ClearStencil uint8

	// Cycle lets a pass that overwrites a full texture use new backing memory (resource
	// renaming), instead of waiting for earlier frames to finish with the old. It
	// multiplies the target's memory by the number of frames in flight.
	Cycle bool
}

// Format is a target's pixel format.
//
// Shaders read, write and blend sRGB-encoded values in RGBA8 and BGRA8, as image
// editors and browsers do, and linear values in the other colour formats. Package draw
// and [Device.Read] convert between the two.
type Format uint8

// The formats.
const (
	RGBA8     Format = iota
	RGBA8SRGB        // stored encoded, blended in linear light
	RGBA16F          // half floats, for HDR
	BGRA8            // for borrowed textures
	BGRA8SRGB        // for borrowed textures
	DepthOnly        // no colour, as for a shadow map; implies SampleDepth
)

var formats = [...]gpu.Format{gpu.RGBA8, gpu.RGBA8SRGB, gpu.RGBA16F, gpu.BGRA8, gpu.BGRA8SRGB}

// Keep selects the attachments that persist from one frame to the next. The default is
// the resolved colour only. KeepSamples, KeepDepth and KeepStencil can be combined with
// |.
type Keep uint8

// What a target can keep.
const (
	// KeepSamples stores every MSAA sample, so that edges drawn in different frames meet
	// exactly. Without it, a frame that does not clear or cover the target starts by
	// redrawing the resolved image into the samples, which moves fewer bytes.
	KeepSamples Keep = 1 << iota
	KeepDepth
	KeepStencil
	// KeepNothing makes the target transient: its contents last for one frame, its memory
	// is pooled, and its passes are culled if nothing reads it.
	KeepNothing
)

// Shape is a target's texture type.
type Shape uint8

// The shapes, with their GLSL sampler types.
const (
	Flat   Shape = iota // sampler2D
	Array               // sampler2DArray
	Cube                // samplerCube: six square layers, facing +x, -x, +y, -y, +z, -z
	Volume              // sampler3D, at most 2048 in each dimension
)

var shapes = [...]gpu.Shape{gpu.Shape2D, gpu.ShapeArray, gpu.ShapeCube, gpu.Shape3D}

func (o Options) describe() (resource.Desc, error) {
	d := resource.Desc{
		Name: cmp.Or(o.Name, "target"), Samples: o.Samples, Mipmaps: o.Mipmaps, Cycle: o.Cycle,
		SampleDepth: o.SampleDepth || o.Format == DepthOnly, ClearDepth: 1, ClearStencil: o.ClearStencil,
	}
	if o.ClearDepth != nil {
		d.ClearDepth = *o.ClearDepth
	}
	switch {
	case o.Samples < 0:
		return d, fmt.Errorf("Options.Samples is %d; use 0 for the default, or 1 for no MSAA", o.Samples)
	case d.SampleDepth && o.Samples > 1:
		return d, errors.New("multisampled depth cannot be sampled or resolved; set Samples to 1")
	case !(d.ClearDepth >= 0 && d.ClearDepth <= 1):
		return d, fmt.Errorf("Options.ClearDepth is %v; it must be from 0 to 1", d.ClearDepth)
	case d.SampleDepth:
		d.Samples = 1
	}
	return d, errors.Join(o.describeOutputs(&d), o.describeShape(&d), o.describeKeep(&d))
}

func (o Options) describeOutputs(d *resource.Desc) error {
	if o.Format == DepthOnly && len(o.MoreOutputs) == 0 && !o.Mipmaps {
		return nil
	}
	if len(o.MoreOutputs) >= gpu.MaxOutputs {
		return fmt.Errorf("Options.MoreOutputs has %d formats; the limit is %d", len(o.MoreOutputs), gpu.MaxOutputs-1)
	}
	for i, f := range append([]Format{o.Format}, o.MoreOutputs...) {
		if f == DepthOnly {
			return errors.New("a DepthOnly target can have no colour outputs and no Mipmaps")
		} else if int(f) >= len(formats) {
			return fmt.Errorf("%d is not a Format", f)
		}
		d.Formats[i], d.Outputs = formats[f], i+1
	}
	return nil
}

func (o Options) describeShape(d *resource.Desc) error {
	d.Layers, d.Levels = cmp.Or(o.Layers, 1), cmp.Or(o.Levels, 1)
	if o.Shape == Cube {
		d.Layers = cmp.Or(o.Layers, 6)
	}
	switch {
	case int(o.Shape) >= len(shapes):
		return fmt.Errorf("%d is not a Shape", o.Shape)
	case d.Layers < 1 || d.Layers > gpu.MaxLayers:
		return fmt.Errorf("Options.Layers is %d; it must be from 1 to %d", d.Layers, gpu.MaxLayers)
	case o.Shape == Flat && d.Layers != 1, o.Shape == Cube && d.Layers != 6:
		return fmt.Errorf("Options.Layers is %d; that needs the Shape Array or Volume", d.Layers)
	case d.Levels < 1:
		return fmt.Errorf("Options.Levels is %d; it cannot be negative", d.Levels)
	case o.Mipmaps && d.Levels > 1:
		return errors.New("set Mipmaps to have the levels built, or Levels to draw them, but not both")
	case o.Shape == Volume && (o.Mipmaps || d.Levels > 1):
		return errors.New("a Volume has one level; set neither Levels nor Mipmaps")
	}
	d.Shape = shapes[o.Shape]
	return nil
}

func (o Options) describeKeep(d *resource.Desc) error {
	switch {
	case o.Keep == KeepNothing:
		return nil
	case o.Keep >= KeepNothing<<1:
		return fmt.Errorf("%d is not a Keep", o.Keep)
	case o.Keep > KeepNothing:
		return errors.New("KeepNothing cannot be combined with another Keep")
	case o.Keep&KeepStencil != 0 && d.SampleDepth:
		return errors.New("a target whose depth can be sampled has no stencil to keep")
	}
	for keep, contents := range map[Keep]plan.Contents{KeepSamples: plan.Samples, KeepDepth: plan.Depth, KeepStencil: plan.Stencil} {
		if o.Keep&keep != 0 {
			d.Keeps |= contents
		}
	}
	if d.Outputs > 0 {
		d.Keeps |= plan.Color
	}
	return nil
}
