package record

import (
	"image"

	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/builtin"
)

// fullSurfaceRect is the uniform block of a blit over a full surface: its left, top,
// right and bottom in normalized device coordinates.
var fullSurfaceRect = gpu.Bytes([]float32{-1, 1, 1, -1})

// NewBlitCall returns a call that copies full textures, one for each output, over a
// full surface. The caller binds the textures.
func NewBlitCall(blit builtin.Shader, reason SplitReason) Call {
	c := Call{Count: 4, Instances: 1, Covers: true, PixelAligned: true, Reason: reason}
	c.Program = blit()
	c.State = gpu.State{Primitive: gpu.TriangleStrip, Blend: gpu.BlendReplace}
	c.Uniforms[shader.VertexStage][0] = fullSurfaceRect
	return c
}

// SetBlitArea restricts a blit to area, on a surface with the given bounds.
func (r *Recorder) SetBlitArea(c *Call, area, bounds image.Rectangle) {
	width, height := float32(bounds.Dx()), float32(bounds.Dy())
	rect := [4]float32{
		2*float32(area.Min.X)/width - 1, 1 - 2*float32(area.Min.Y)/height,
		2*float32(area.Max.X)/width - 1, 1 - 2*float32(area.Max.Y)/height,
	}
	c.Covers = area == bounds
	c.Uniforms[shader.VertexStage][0] = r.CopyBytes(gpu.Bytes(rect[:]))
}
