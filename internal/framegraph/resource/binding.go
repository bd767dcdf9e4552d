package resource

import "github.com/onepass/onepass/internal/gpu"

// Binding is something to sample, and how. It can be compared, and lasts for
// one frame.
type Binding struct {
	Texture *Texture
	// Version, unless 0, is the recorder's number for a version of a target. Later draws
	// to that target do not change what the binding samples.
	Version int32
	Sampler gpu.Sampler
}

// SameTexture reports whether the bindings differ at most in their samplers.
func (b *Binding) SameTexture(other *Binding) bool {
	return b.Texture == other.Texture && b.Version == other.Version
}

// Empty reports whether the binding has no texture.
func (b *Binding) Empty() bool { return b.Texture == nil && b.Version == 0 }

// Region is the rectangle of a texture that contains an image.
type Region struct {
	Binding                // without a sampler
	X, Y           float32 // of the image in the texture
	Width, Height  float32 // of the image
	TexelU, TexelV float32
	InAtlas        bool // the texture is an atlas page
	Linear         bool // shaders read linear values
	Depth          bool // the red channel is depth
	Opaque         bool // every pixel's alpha is 1
}

// FullRegion returns the region that covers a full texture.
func FullRegion(b Binding, format gpu.Format, width, height int) Region {
	w, h := float32(width), float32(height)
	return Region{Binding: b, Width: w, Height: h, TexelU: 1 / w, TexelV: 1 / h, Linear: format.IsLinear(), Depth: !format.Filterable()}
}

// WithSampler returns the binding with a sampler. Depth always gets nearest filtering,
// because some GPUs cannot filter it.
func (r *Region) WithSampler(sampler gpu.Sampler) Binding {
	if r.Depth {
		sampler.NearestMin, sampler.NearestMag = true, true
	}
	b := r.Binding
	b.Sampler = sampler
	return b
}

// UV converts a position in the image's pixels to texture coordinates.
func (r *Region) UV(x, y float32) (u, v float32) { return (r.X + x) * r.TexelU, (r.Y + y) * r.TexelV }

// NoClamp is an inset that disables the shader's clamp, leaving the sampler's address
// mode.
const NoClamp = -1e30

// FullInset returns how far inside the image's edges a shader must clamp, so that atlas
// neighbours do not bleed in.
func (r *Region) FullInset() (u, v float32) {
	if r.InAtlas {
		return r.TexelU / 2, r.TexelV / 2
	}
	return NoClamp, NoClamp
}
