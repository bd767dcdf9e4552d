package resource

import (
	"fmt"

	"github.com/onepass/onepass/internal/framegraph/plan"
	"github.com/onepass/onepass/internal/gpu"
)

// Desc is the immutable properties of a target.
type Desc struct {
	Name        string
	Samples     int // as requested
	Formats     [gpu.MaxOutputs]gpu.Format
	Outputs     int // 0 for a depth-only target
	Shape       gpu.Shape
	Layers      int
	Levels      int  // that can be drawn to
	Mipmaps     bool // the other levels are generated from level 0
	Keeps       plan.Contents
	SampleDepth bool
	Cycle       bool
	Borrowed    gpu.TextureID
	Internal    bool // created by onepass, so the user cannot change its options

	ClearDepth   float32
	ClearStencil uint8
}

// NewDesc2D describes a transient, single-sample 2D colour target.
func NewDesc2D(name string, format gpu.Format) Desc {
	return Desc{Name: name, Samples: 1, Formats: [gpu.MaxOutputs]gpu.Format{format}, Outputs: 1, Layers: 1, Levels: 1, ClearDepth: 1}
}

// NewInternalDesc is NewDesc2D for a target that onepass creates itself.
func NewInternalDesc(name string, format gpu.Format) Desc {
	desc := NewDesc2D(name, format)
	desc.Internal = true
	return desc
}

func (d *Desc) formats() []gpu.Format { return d.Formats[:d.Outputs] }

func (d *Desc) textureLevels(width, height int) int {
	if d.Mipmaps {
		return gpu.FullLevelCount(width, height)
	}
	return d.Levels
}

func (d *Desc) checkSize(width, height int) error {
	limit, texel := gpu.MaxDimension, 4
	if d.Shape == gpu.Shape3D {
		limit = gpu.MaxLayers
	}
	for _, f := range d.formats() {
		texel = max(texel, f.Bytes())
	}
	switch {
	case width < 1 || height < 1 || width > limit || height > limit:
		return fmt.Errorf("size %dx%d: width and height must be from 1 to %d", width, height, limit)
	case int64(width*height)*int64(d.Layers*texel) > gpu.MaxTextureBytes:
		return fmt.Errorf("size %dx%d with %d layers is over the limit of 1 GiB for one texture", width, height, d.Layers)
	case d.Shape == gpu.ShapeCube && width != height:
		return fmt.Errorf("size %dx%d: a cube's faces must be square", width, height)
	case d.Levels > gpu.RenderableLevelCount(width, height):
		return fmt.Errorf("size %dx%d allows %d levels, not %d", width, height, gpu.RenderableLevelCount(width, height), d.Levels)
	}
	return nil
}

// benefitsFromReversedDepth is false without colour, where no z-fighting is visible,
// and for a clear value of 0, which is the user's own reversed-Z.
func (d *Desc) benefitsFromReversedDepth() bool {
	return d.Outputs > 0 && d.ClearDepth != 0
}
