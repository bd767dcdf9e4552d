package record

import (
	"image"

	"github.com/onepass/onepass/internal/diagnostics/caller"
	"github.com/onepass/onepass/internal/framegraph/plan"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/abi"
)

// Call is one validated draw call. Its slices must not change until the frame ends.
type Call struct {
	Pipeline
	// Textures has one entry for each sampler, the vertex stage's first.
	Textures []resource.Binding
	Uniforms Uniforms
	// Buffers has the data for each of the layout's slots.
	Buffers          [gpu.MaxSlots]resource.Data
	Indices          resource.Data
	Count, Instances int
	Scissor          image.Rectangle // inside the surface; empty for no scissor
	StencilReference uint8
	// Covers says that the call starts by overwriting every pixel, either with an opaque
	// colour or with blending disabled.
	Covers bool
	// WritesOpaque says that every pixel it writes gets an alpha of 1.
	WritesOpaque bool
	// PixelAligned says that it gives all the samples of a pixel the same value.
	PixelAligned bool
	Hints        Hints
	Reason       SplitReason // why it is not part of the call before it
}

// Pipeline is a draw's pipeline state, without the attachment formats. It is
// comparable.
type Pipeline struct {
	Program *shader.Program
	Layout  *gpu.Layout
	gpu.State
}

// Uniforms has each uniform block's bytes, by stage and slot.
type Uniforms = [2][shader.MaxBlocks][]byte

// Hints is what the producer of a draw call knows about it. Only advice reads it.
type Hints struct {
	// Fills says that the call starts with an image or effect at full opacity over
	// every pixel.
	Fills bool
	// InRange says that its output is from 0 to 1: it is not additive, and has no
	// user shader.
	InRange bool
	// OneEdge says that a single draw, made at EdgeSite, is all that needs MSAA.
	OneEdge  bool
	EdgeSite *caller.Site
	// DrawSite, unless nil, is the call's first draw. The default is its op's first draw.
	DrawSite *caller.Site
	// HasSecondReason says that the call would be split even without its Reason.
	HasSecondReason bool
	// LightCount is the number of its lights that count towards abi.MaxLights.
	LightCount int
}

func (p *Pipeline) uses() (uses plan.Contents) {
	// Some back ends reject a shader that writes depth without a depth attachment.
	if p.Depth.Enabled || p.Program.WritesDepth {
		uses |= plan.Depth
	}
	if p.Stencil.Enabled {
		uses |= plan.Stencil
	}
	return uses
}

func (c *Call) buffers() [gpu.MaxSlots + 1]*resource.Buffer {
	return [...]*resource.Buffer{c.Buffers[0].Buffer, c.Buffers[1].Buffer, c.Indices.Buffer}
}

// requestUploads retries the failed uploads of the call's resources.
func (c *Call) requestUploads() {
	for _, b := range c.Textures {
		if b.Texture != nil {
			b.Texture.RequestUpload()
		}
	}
	for _, b := range c.buffers() {
		if b != nil {
			b.RequestUpload()
		}
	}
}

// replaceFailedTextures binds a placeholder in a 2D batch, so that its quads that do
// not sample the failed texture are still drawn.
func (c *Call) replaceFailedTextures(d *resource.Device) {
	if c.Layout != abi.QuadLayout || c.Blend == gpu.BlendReplace {
		return
	}
	for i, b := range c.Textures {
		if b.Texture != nil && b.Texture.Failed {
			c.Textures[i] = d.Placeholder().Bind(gpu.NearestSampler)
			c.Covers = false
		}
	}
}

func (c *Call) usesFailedUpload() bool {
	for _, b := range c.Textures {
		if b.Texture != nil && b.Texture.Failed {
			return true
		}
	}
	for _, b := range c.buffers() {
		if b != nil && b.Failed {
			return true
		}
	}
	return false
}
