//go:build js

package webgpu

import (
	"bytes"
	"image"
	"math"
	"slices"

	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/msaa"
)

// An instruction is its opcode, followed by the operands that the method of the same
// name in commands.js reads.
const (
	opBeginPass = iota
	opEndPass
	opSetPipeline
	opSetTextures
	opSetUniforms
	opSetVertices
	opSetScissor
	opSetStencil
	opDraw
	opDrawIndexed
	opCopyTexture
	opUploadPixels
	opUploadBuffer
	opBuildMipmaps
	opDownload
)

const uniformAlignment = 256

// encoder serializes a submit's commands as 32-bit words.
type encoder struct {
	words       []uint32
	uniforms    []byte
	stagedBytes int // the bytes of staging memory that the commands read
	timedPasses int

	// The latest contents and offset of each uniform block, which later draws may reuse.
	blocks       driver.Uniforms
	blockOffsets [2][shader.MaxBlocks]int

	sharedWords, sharedUniforms, sharedStaging sharedBytes
}

func newEncoder() encoder {
	return encoder{
		sharedWords:    sharedBytes{field: "words"},
		sharedUniforms: sharedBytes{field: "uniforms"},
		sharedStaging:  sharedBytes{field: "staging"},
	}
}

func (e *encoder) free(owner *object) {
	for _, shared := range []*sharedBytes{&e.sharedWords, &e.sharedUniforms, &e.sharedStaging} {
		shared.free(owner)
	}
	e.words, e.uniforms = nil, nil
}

func (e *encoder) put(values ...int) {
	for _, v := range values {
		e.words = append(e.words, uint32(v))
	}
}

func (e *encoder) putFloats(values ...float32) {
	for _, v := range values {
		e.words = append(e.words, math.Float32bits(v))
	}
}

func (e *encoder) putLocation(l driver.Location) { e.put(int(l.Texture), l.Level, l.Layer, l.X, l.Y) }

func (e *encoder) encode(commands []driver.Command) {
	e.words, e.uniforms = e.words[:0], e.uniforms[:0]
	e.stagedBytes, e.timedPasses = 0, 0
	for i := range commands {
		e.encodeCommand(&commands[i])
	}
	e.blocks = driver.Uniforms{}
}

func (e *encoder) encodeCommand(c *driver.Command) {
	switch c.Kind {
	case driver.RenderPass:
		e.encodePass(c)
	case driver.CopyTexture:
		e.put(opCopyTexture, c.Width, c.Height)
		e.putLocation(c.From)
		e.putLocation(c.To)
	case driver.UploadPixels:
		e.put(opUploadPixels, c.Width, c.Height, c.Staged.Offset, c.Staged.Pitch)
		e.putLocation(c.To)
		e.stagedBytes = max(e.stagedBytes, c.Staged.Offset+c.Staged.Pitch*c.Height)
	case driver.UploadBuffer:
		e.put(opUploadBuffer, int(c.Buffer.Buffer), c.Buffer.Offset, c.Staged.Offset, c.Size)
		e.stagedBytes = max(e.stagedBytes, c.Staged.Offset+c.Size)
	case driver.BuildMipmaps:
		e.put(opBuildMipmaps, int(c.To.Texture))
	case driver.Download:
		e.put(opDownload, int(c.Into))
		e.putLocation(c.From)
	}
}

// putOps encodes DONT_CARE as a clear, because WebGPU has no cheaper load op.
func (e *encoder) putOps(load msaa.LoadOp, store msaa.StoreOp) {
	e.put(boolToInt(load == msaa.Load), boolToInt(store.Stores()))
}

func (e *encoder) encodePass(c *driver.Command) {
	p := &c.Pass
	e.put(opBeginPass, boolToInt(!p.Untimed), p.Outputs)
	e.timedPasses += boolToInt(!p.Untimed)
	for _, a := range p.Colors[:p.Outputs] {
		if !a.Store.Resolves() {
			a.Resolve = driver.Location{}
		}
		e.putLocation(a.Target)
		e.putLocation(a.Resolve)
		e.putOps(a.Load, a.Store)
		e.putFloats(a.Clear[:]...)
	}
	d := &p.Depth
	e.put(int(d.Texture))
	if d.Texture != 0 {
		e.putOps(d.Load, d.Store)
		e.putFloats(d.Clear)
		e.putOps(d.StencilLoad, d.StencilStore)
		e.put(int(d.ClearStencil))
	}
	previous := &driver.Draw{Scissor: image.Rect(0, 0, c.Width, c.Height)}
	for i := range p.Draws {
		e.encodeDraw(&p.Draws[i], previous)
		previous = &p.Draws[i]
	}
	e.put(opEndPass)
}

// encodeDraw encodes a draw call, skipping redundant state changes.
func (e *encoder) encodeDraw(d, previous *driver.Draw) {
	newPipeline := d.Pipeline != previous.Pipeline
	if newPipeline {
		e.put(opSetPipeline, int(d.Pipeline))
	}
	if newPipeline || !slices.Equal(d.Textures, previous.Textures) {
		e.setTextures(shader.VertexStage, d.Textures[:d.VertexTextures])
		e.setTextures(shader.FragmentStage, d.Textures[d.VertexTextures:])
	}
	for stage := range shader.FragmentStage + 1 {
		e.setUniforms(stage, &d.Uniforms[stage], newPipeline)
	}
	for slot, at := range d.Vertices[:d.Slots] {
		if at != previous.Vertices[slot] {
			e.put(opSetVertices, slot, int(at.Buffer), at.Offset)
		}
	}
	if r := d.Scissor; r != previous.Scissor {
		e.put(opSetScissor, r.Min.X, r.Min.Y, r.Dx(), r.Dy())
	}
	if d.StencilReference != previous.StencilReference {
		e.put(opSetStencil, int(d.StencilReference))
	}
	if d.Indices.Buffer == 0 {
		e.put(opDraw, d.Count, d.Instances)
	} else {
		e.put(opDrawIndexed, d.Count, d.Instances, int(d.Indices.Buffer), d.Indices.Offset)
	}
}

func (e *encoder) setTextures(stage shader.StageID, textures []driver.Binding) {
	e.put(opSetTextures, int(stage))
	for _, b := range textures {
		e.put(int(b.Texture), samplerBits(b.Sampler))
	}
}

func (e *encoder) setUniforms(stage shader.StageID, blocks *[shader.MaxBlocks][]byte, changed bool) {
	count := 0
	for slot, data := range blocks {
		if len(data) == 0 {
			break
		}
		count++
		if bytes.Equal(data, e.blocks[stage][slot]) {
			continue
		}
		changed = true
		e.blocks[stage][slot] = data
		e.blockOffsets[stage][slot] = len(e.uniforms)
		copy(arena.Extend(&e.uniforms, gpu.AlignUp(len(data), uniformAlignment)), data)
	}
	if changed {
		e.put(opSetUniforms, int(stage))
		e.put(e.blockOffsets[stage][:count]...)
	}
}
