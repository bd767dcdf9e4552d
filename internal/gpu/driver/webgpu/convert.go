//go:build js

package webgpu

import (
	"fmt"
	"math"

	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/shader"
)

var (
	formats = [gpu.FormatCount]string{
		gpu.R8: "r8unorm", gpu.RGBA8: "rgba8unorm", gpu.BGRA8: "bgra8unorm",
		gpu.RGBA8SRGB: "rgba8unorm-srgb", gpu.BGRA8SRGB: "bgra8unorm-srgb",
		gpu.RGBA16F: "rgba16float", gpu.R32F: "r32float", gpu.RGBA32F: "rgba32float",
		gpu.D16: "depth16unorm", gpu.D32F: "depth32float", gpu.D24S8: "depth24plus-stencil8", gpu.D32FS8: "depth32float-stencil8",
	}
	shapes         = [...]string{gpu.Shape2D: "2d", gpu.ShapeArray: "2d-array", gpu.ShapeCube: "cube", gpu.Shape3D: "3d"}
	viewDimensions = [...]string{shader.Dim2D: "2d", shader.DimArray: "2d-array", shader.DimCube: "cube", shader.Dim3D: "3d"}

	// These are in the order of package gpu's constants.
	topologies = [...]string{"triangle-list", "triangle-strip", "line-list", "line-strip", "point-list"}
	cullModes  = [...]string{"none", "front", "back"}
	compares   = [...]string{"always", "never", "less", "equal", "less-equal", "greater", "not-equal", "greater-equal"}
	stencilOps = [...]string{"keep", "zero", "replace", "increment-clamp", "decrement-clamp", "invert", "increment-wrap", "decrement-wrap"}
	blendOps   = [...]string{"add", "subtract", "reverse-subtract", "min", "max"}
	factors    = [...]string{
		"zero", "one", "src", "one-minus-src", "dst", "one-minus-dst",
		"src-alpha", "one-minus-src-alpha", "dst-alpha", "one-minus-dst-alpha",
	}
	vertexTypes     = [...]string{"float32", "sint32", "uint32", "sint16", "uint16", "sint8", "uint8"}
	normalizedTypes = [...]string{gpu.Int16: "snorm16", gpu.Uint16: "unorm16", gpu.Int8: "snorm8", gpu.Uint8: "unorm8"}
)

func vertexFormat(f gpu.VertexFormat) string {
	name := vertexTypes[f.Type]
	if f.Normalized {
		name = normalizedTypes[f.Type]
	}
	if f.Components == 1 {
		return name
	}
	return fmt.Sprintf("%sx%d", name, f.Components)
}

func vertexBuffers(p *driver.PipelineDesc) []any {
	buffers := []any{}
	for i, slot := range p.Slots {
		attributes := []any{}
		for _, a := range p.Attributes {
			if a.Slot == i {
				attributes = append(attributes, dictionary{"shaderLocation": a.Location, "offset": a.Offset, "format": vertexFormat(a.Format)})
			}
		}
		buffer := dictionary{"arrayStride": slot.Stride, "attributes": attributes}
		if slot.PerInstance {
			buffer["stepMode"] = "instance"
		}
		buffers = append(buffers, buffer)
	}
	return buffers
}

func primitiveState(p *driver.PipelineDesc) dictionary {
	state := dictionary{"topology": topologies[p.Primitive], "cullMode": cullModes[p.Cull]}
	if p.Clockwise {
		state["frontFace"] = "cw"
	}
	if p.Primitive == gpu.TriangleStrip || p.Primitive == gpu.LineStrip {
		state["stripIndexFormat"] = "uint32"
	}
	return state
}

func colorTargets(p *driver.PipelineDesc) []any {
	equation := func(e gpu.Equation) dictionary {
		return dictionary{"srcFactor": factors[e.Source], "dstFactor": factors[e.Destination], "operation": blendOps[e.Op]}
	}
	targets := []any{}
	for i, format := range p.Formats[:p.Outputs] {
		target := dictionary{"format": formats[format]}
		blend, enabled := p.Blending()
		if p.SkipOutputs&(1<<i) != 0 {
			target["writeMask"] = 0
		} else if enabled {
			target["blend"] = dictionary{"color": equation(blend.Color), "alpha": equation(blend.Alpha)}
		}
		targets = append(targets, target)
	}
	return targets
}

// depthStencilState returns nil for a pass without a depth attachment.
func depthStencilState(p *driver.PipelineDesc) any {
	if p.Framebuffer.Depth == gpu.NoFormat {
		return nil
	}
	depth := p.State.Depth
	state := dictionary{"format": formats[p.Framebuffer.Depth], "depthWriteEnabled": depth.Write, "depthCompare": compares[depth.Test]}
	// WebGPU forbids a depth bias for lines and points.
	if p.Primitive <= gpu.TriangleStrip {
		state["depthBias"] = min(max(math.Round(float64(p.DepthBias)), math.MinInt32), math.MaxInt32)
		state["depthBiasSlopeScale"] = p.SlopeBias
	}
	if s := p.Stencil; s.Enabled {
		state["stencilFront"], state["stencilBack"] = stencilFace(s.Front), stencilFace(s.Back)
		state["stencilReadMask"], state["stencilWriteMask"] = s.ReadMask, s.WriteMask
	}
	return state
}

func stencilFace(f gpu.StencilFace) dictionary {
	return dictionary{
		"compare": compares[f.Test], "passOp": stencilOps[f.Pass], "failOp": stencilOps[f.Fail], "depthFailOp": stencilOps[f.DepthFail],
	}
}

// samplerBits packs a sampler's state for GPU.getSampler in gpu.js.
func samplerBits(s gpu.Sampler) int {
	return boolToInt(s.NearestMin) | boolToInt(s.NearestMag)<<1 | boolToInt(s.NoMipmaps)<<2 | int(s.WrapU)<<3 | int(s.WrapV)<<5
}

func boolToInt(b bool) int {
	if b {
		return 1
	}
	return 0
}
