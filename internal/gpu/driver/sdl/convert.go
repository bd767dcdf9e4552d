//go:build !js

package sdl

import (
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/gpu/driver/sdl/libsdl"
	"github.com/onepass/onepass/msaa"
)

var (
	formats = [gpu.FormatCount]libsdl.TextureFormat{
		gpu.R8: libsdl.R8, gpu.RGBA8: libsdl.RGBA8, gpu.BGRA8: libsdl.BGRA8,
		gpu.RGBA8SRGB: libsdl.RGBA8SRGB, gpu.BGRA8SRGB: libsdl.BGRA8SRGB,
		gpu.RGBA16F: libsdl.RGBA16F, gpu.R32F: libsdl.R32F, gpu.RGBA32F: libsdl.RGBA32F,
		gpu.D16: libsdl.D16, gpu.D32F: libsdl.D32F, gpu.D24S8: libsdl.D24S8, gpu.D32FS8: libsdl.D32FS8,
	}
	shapes = [...]libsdl.TextureType{
		gpu.Shape2D: libsdl.Texture2D, gpu.ShapeArray: libsdl.TextureArray, gpu.ShapeCube: libsdl.TextureCube, gpu.Shape3D: libsdl.Texture3D,
	}
	bufferUsages = [...]libsdl.BufferUsage{gpu.VertexBuffer: libsdl.VertexBuffer, gpu.IndexBuffer: libsdl.IndexBuffer}
	addressModes = [...]libsdl.AddressMode{gpu.Clamp: libsdl.Clamp, gpu.Repeat: libsdl.Repeat, gpu.Mirror: libsdl.Mirror}

	loadOps = [...]libsdl.LoadOp{
		msaa.Load: libsdl.LoadOpLoad, msaa.Clear: libsdl.LoadOpClear, msaa.LoadDontCare: libsdl.LoadOpDontCare,
	}
	storeOps = [...]libsdl.StoreOp{
		msaa.Store: libsdl.StoreOpStore, msaa.StoreDontCare: libsdl.StoreOpDontCare,
		msaa.Resolve: libsdl.StoreOpResolve, msaa.ResolveAndStore: libsdl.StoreOpResolveAndStore,
	}
)

func textureInfo(t gpu.TextureDesc) libsdl.TextureCreateInfo {
	info := libsdl.TextureCreateInfo{
		Type: shapes[t.Shape], Format: formats[t.Format], SampleCount: libsdl.SampleCountOf(t.Samples),
		Width: uint32(t.Width), Height: uint32(t.Height), LayerCountOrDepth: uint32(t.Layers), NumLevels: uint32(t.Levels),
	}
	if t.Usage&gpu.UsageSampled != 0 {
		info.Usage |= libsdl.UsageSampler
	}
	if t.Usage&gpu.UsageColor != 0 {
		info.Usage |= libsdl.UsageColor
	}
	if t.Usage&gpu.UsageDepth != 0 {
		info.Usage |= libsdl.UsageDepth
	}
	return info
}

func samplerInfo(s gpu.Sampler) libsdl.SamplerCreateInfo {
	info := libsdl.SamplerCreateInfo{
		MinFilter: samplerFilter(s.NearestMin), MagFilter: samplerFilter(s.NearestMag),
		AddressModeU: addressModes[s.WrapU], AddressModeV: addressModes[s.WrapV], AddressModeW: addressModes[s.WrapU],
	}
	if !s.NoMipmaps {
		info.MaxLod = 1000
	}
	if !s.NoMipmaps && !s.NearestMin {
		info.MipmapMode = libsdl.MipmapLinear
	}
	return info
}

func samplerFilter(nearest bool) libsdl.Filter {
	if nearest {
		return libsdl.Nearest
	}
	return libsdl.Linear
}

func textureLocation(l driver.Location) libsdl.TextureLocation {
	at := libsdl.TextureLocation{Texture: libsdl.Texture(l.Texture), MipLevel: uint32(l.Level), X: uint32(l.X), Y: uint32(l.Y)}
	if l.InVolume {
		at.Z = uint32(l.Layer)
	} else {
		at.Layer = uint32(l.Layer)
	}
	return at
}

func textureRegion(l driver.Location, width, height int) libsdl.TextureRegion {
	at := textureLocation(l)
	return libsdl.TextureRegion{
		Texture: at.Texture, MipLevel: at.MipLevel, Layer: at.Layer, X: at.X, Y: at.Y, Z: at.Z,
		W: uint32(width), H: uint32(height), D: 1,
	}
}

func bufferBinding(r driver.BufferRange) libsdl.BufferBinding {
	return libsdl.BufferBinding{Buffer: libsdl.Buffer(r.Buffer), Offset: uint32(r.Offset)}
}

// wideFormats has the one-component format of each 32-bit type. The formats of two to four components follow it.
var wideFormats = [...]libsdl.VertexFormat{gpu.Float32: libsdl.Float, gpu.Int32: libsdl.Int, gpu.Uint32: libsdl.Uint}

var smallFormats = map[gpu.VertexFormat]libsdl.VertexFormat{
	{Type: gpu.Int8, Components: 4}:                     libsdl.Byte4,
	{Type: gpu.Uint8, Components: 4}:                    libsdl.UByte4,
	{Type: gpu.Int16, Components: 2}:                    libsdl.Short2,
	{Type: gpu.Int16, Components: 4}:                    libsdl.Short4,
	{Type: gpu.Uint16, Components: 2}:                   libsdl.UShort2,
	{Type: gpu.Uint16, Components: 4}:                   libsdl.UShort4,
	{Type: gpu.Int8, Components: 4, Normalized: true}:   libsdl.Byte4Norm,
	{Type: gpu.Uint8, Components: 4, Normalized: true}:  libsdl.UByte4Norm,
	{Type: gpu.Int16, Components: 2, Normalized: true}:  libsdl.Short2Norm,
	{Type: gpu.Int16, Components: 4, Normalized: true}:  libsdl.Short4Norm,
	{Type: gpu.Uint16, Components: 2, Normalized: true}: libsdl.UShort2Norm,
	{Type: gpu.Uint16, Components: 4, Normalized: true}: libsdl.UShort4Norm,
}

func vertexFormat(f gpu.VertexFormat) libsdl.VertexFormat {
	if int(f.Type) < len(wideFormats) {
		return wideFormats[f.Type] + libsdl.VertexFormat(f.Components-1)
	}
	return smallFormats[f]
}

// Package gpu's enumerations below are in the same order as SDL's, which start at 1.

func compareOp(c gpu.Compare) libsdl.CompareOp {
	if c == gpu.Always {
		return libsdl.Always
	}
	return libsdl.CompareOp(c)
}

func stencilFace(f gpu.StencilFace) libsdl.StencilOpState {
	op := func(op gpu.StencilOp) libsdl.StencilOp { return libsdl.StencilKeep + libsdl.StencilOp(op) }
	return libsdl.StencilOpState{FailOp: op(f.Fail), PassOp: op(f.Pass), DepthFailOp: op(f.DepthFail), CompareOp: compareOp(f.Test)}
}

func depthStencilState(s *gpu.State) libsdl.DepthStencilState {
	return libsdl.DepthStencilState{
		EnableDepthTest: s.Depth.Enabled, EnableDepthWrite: s.Depth.Write, CompareOp: compareOp(s.Depth.Test),
		EnableStencilTest: s.Stencil.Enabled, CompareMask: s.Stencil.ReadMask, WriteMask: s.Stencil.WriteMask,
		FrontStencilState: stencilFace(s.Stencil.Front), BackStencilState: stencilFace(s.Stencil.Back),
	}
}

func blendState(s *gpu.State) libsdl.ColorTargetBlendState {
	b, enabled := s.Blending()
	factor := func(f gpu.Factor) libsdl.BlendFactor { return libsdl.Zero + libsdl.BlendFactor(f) }
	op := func(op gpu.BlendOp) libsdl.BlendOp { return libsdl.BlendAdd + libsdl.BlendOp(op) }
	return libsdl.ColorTargetBlendState{
		EnableBlend:         enabled,
		SrcColorBlendfactor: factor(b.Color.Source), DstColorBlendfactor: factor(b.Color.Destination), ColorBlendOp: op(b.Color.Op),
		SrcAlphaBlendfactor: factor(b.Alpha.Source), DstAlphaBlendfactor: factor(b.Alpha.Destination), AlphaBlendOp: op(b.Alpha.Op),
	}
}
