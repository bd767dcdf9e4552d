package gpu

import "github.com/onepass/onepass/msaa"

// Limits of the API. A device's Caps may be lower.
const (
	MaxOutputs   = 4
	MaxDimension = 16384
	MaxLayers    = 2048
	// MaxTextureBytes limits one texture, with all its layers and samples.
	MaxTextureBytes = 1 << 30
)

// Caps is one device's capabilities. The layers above the driver see a back end's
// restrictions and bugs only through these fields.
type Caps struct {
	// The formats for depth only, for depth with stencil, and for sampled depth.
	Depth, DepthStencil, SampledDepth Format
	// SampleCounts is, for each format, a bit mask of its supported counts: 2, 4 and 8.
	SampleCounts [FormatCount]int
	// ScreenFormat is the swapchain's format, or NoFormat without a window.
	ScreenFormat Format

	// RowAlignment is the alignment in bytes of the row pitch of an upload.
	RowAlignment int
	// SamplersPerBatch, unless 0, limits the sampler bindings of one command buffer. One
	// pass must fit in it.
	SamplersPerBatch int

	// BuildsMipmaps says that the driver supports the BuildMipmaps command.
	BuildsMipmaps bool
	// ResolvesIntoSlices says that a pass can resolve into a texture that has
	// several layers, or into a level after the first.
	ResolvesIntoSlices bool
	// ResolvesIntoScreen says that a pass can resolve into the swapchain image.
	ResolvesIntoScreen bool
	// HasTransient says that textures can have UsageTransient.
	HasTransient bool
	// LeaksScissor says that, with MSAA, the scissor test passes half a pixel too much at
	// the top and left edges.
	LeaksScissor bool
}

// Samples returns the highest supported sample count that does not exceed requested.
func (c *Caps) Samples(requested int, formats []Format, width, height int) int {
	return msaa.Negotiate(requested, func(samples int) bool {
		for _, f := range formats {
			bytes := int64(width*height) * int64(samples*f.Bytes())
			if c.SampleCounts[f]&samples == 0 || bytes > MaxTextureBytes {
				return false
			}
		}
		return true
	})
}
