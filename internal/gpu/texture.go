package gpu

import "math/bits"

// Handles of a driver's objects. 0 is none.
type (
	TextureID uintptr
	BufferID  uintptr
)

// Shape is a texture's dimensionality.
type Shape uint8

// The shapes.
const (
	Shape2D Shape = iota
	ShapeArray
	ShapeCube
	Shape3D
)

// Usage is a bit set of a texture's uses, besides copies.
type Usage uint8

// The usages.
const (
	UsageSampled Usage = 1 << iota
	UsageColor
	UsageDepth
	// UsageTransient is for a memoryless attachment: one that is never loaded, stored or
	// copied, for which a tile GPU allocates no memory.
	UsageTransient
)

// TextureDesc is the immutable properties of a texture. It is comparable.
type TextureDesc struct {
	Format                  Format
	Shape                   Shape
	Usage                   Usage
	Width, Height           int
	Layers, Levels, Samples int
}

// NewTextureDesc2D describes a texture with one layer and one level.
func NewTextureDesc2D(format Format, usage Usage, width, height, samples int) TextureDesc {
	return TextureDesc{Format: format, Usage: usage, Width: width, Height: height, Layers: 1, Levels: 1, Samples: samples}
}

// LevelSize returns the size of a mip level.
func (t TextureDesc) LevelSize(level int) (width, height int) {
	return max(t.Width>>level, 1), max(t.Height>>level, 1)
}

// FirstLevelBytes is the size of the first level, with all layers and samples.
func (t TextureDesc) FirstLevelBytes() int64 {
	return int64(t.Width*t.Height) * int64(t.Layers*t.Samples*t.Format.Bytes())
}

// Bytes is the memory that the texture needs, before any padding by a driver.
func (t TextureDesc) Bytes() int64 {
	texel := t.Format.Bytes()
	if t.Format.HasStencil() {
		texel++
	}
	var pixels int64
	for level := range t.Levels {
		width, height := t.LevelSize(level)
		pixels += int64(width * height)
	}
	return pixels * int64(t.Layers*t.Samples*texel)
}

// FullLevelCount returns the length of a mip chain that ends at 1x1.
func FullLevelCount(width, height int) int { return bits.Len(uint(max(width, height))) }

// RenderableLevelCount returns the number of mip levels that can be attachments. It
// stops at the smaller dimension, which some back ends would let reach 0.
func RenderableLevelCount(width, height int) int { return bits.Len(uint(min(width, height))) }

// Sampler says how a texture is filtered and wrapped.
type Sampler struct {
	NearestMin, NearestMag bool
	NoMipmaps              bool
	WrapU, WrapV           Wrap
}

// NearestSampler copies texels unfiltered.
var NearestSampler = Sampler{NearestMin: true, NearestMag: true, NoMipmaps: true}

// Wrap is a sampler's address mode.
type Wrap uint8

// The address modes.
const (
	Clamp Wrap = iota
	Repeat
	Mirror
)

// BufferUsage says what a buffer contains.
type BufferUsage uint8

// The usages of a buffer. Indices are 32 bits.
const (
	VertexBuffer BufferUsage = iota
	IndexBuffer
)

// AlignUp rounds n up to a multiple of to.
func AlignUp(n, to int) int { return (n + to - 1) / to * to }

// ClearValues are a new texture's optimized clear values, which some back ends clear to
// faster.
type ClearValues struct {
	Color   [4]float32
	Depth   float32
	Stencil uint8
}
