package format1

import (
	"slices"

	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/abi"
)

// The offsets and types in this file are frozen. They are those of the last release
// that wrote format 1, and the blocks of earlier releases are prefixes of them. If a
// field of package abi changes, derive the old value from the new fields.

// oldBlock is a uniform block in its format 1 layout.
type oldBlock []byte

// put ignores a member that is past the end of an earlier release's block.
func put[T any](b oldBlock, offset int, value T) {
	if offset < len(b) {
		copy(b[offset:], gpu.BytesOf(&value))
	}
}

func (b oldBlock) putCanvas(c *abi.CanvasBlock) {
	put[[16]float32](b, 0, c.ToClip)
	put[[4]float32](b, 64, c.PixelDepth)
	put[[2]float32](b, 80, c.PixelSize)
	put[float32](b, 88, c.TieBreak)
}

func (b oldBlock) putPaint(p *abi.PaintBlock) {
	put[[3][4]float32](b, 0, p.FromPixels)
	put[[16]float32](b, 48, p.Offsets)
	put[[16][4]float32](b, 112, p.Colors)
	put[int32](b, 368, p.Count)
	put[int32](b, 372, int32(p.Shape))
	put[[2]int32](b, 376, p.MaskOrigin)
	put[abi.Bool](b, 384, p.Masked)
	put[abi.Bool](b, 388, p.LinearSource)
	put[abi.Bool](b, 392, p.DepthSource)
	put[abi.Bool](b, 396, p.LinearTarget)
	put[abi.Bool](b, 400, p.HardEdges)
	put[[2]int32](b, 408, p.FirstPixel)
	put[[80]byte](b, 416, [80]byte(gpu.BytesOf(&p.Recolor)))
	put[abi.Bool](b, 496, p.Recolors)
	put[abi.Bool](b, 500, p.OverWhite)
}

func (b oldBlock) putView(v *abi.ViewBlock, worldToClip [16]float32) {
	put[[16]float32](b, 0, v.ToClip)
	put[[2]float32](b, 64, v.PixelSize)
	put[abi.Bool](b, 72, v.Reversed)
	put[[16]float32](b, 80, worldToClip)
	put[[3]float32](b, 144, v.Origin)
}

func (b oldBlock) putScene(s *abi.SceneBlock) {
	const lightCount, cascadeCount = 8, 4
	put[[4]float32](b, 0, s.Eye)
	put[[4]float32](b, 16, s.Sky)
	put[[4]float32](b, 32, s.Ground)
	for i := range lightCount {
		light := &s.Lights[i]
		put[[4][4]float32](b, 112+64*i, [4][4]float32{light.Position, light.Direction, light.Color, light.Cone})
		b.putShadow(832+96*i, &s.Shadows.OfLight[i])
	}
	put[[2]int32](b, 624, s.MaskOrigin)
	put[int32](b, 632, min(s.LightCount, lightCount))
	put[abi.Bool](b, 644, s.Masked)
	put[abi.Bool](b, 648, s.LinearTarget)
	put[[2]int32](b, 656, s.FirstPixel)
	put[[3]float32](b, 672, s.Origin)
	put[[3]float32](b, 688, s.FogColor)
	put[float32](b, 700, s.FogDensity)
	put[float32](b, 704, s.FogStart)
	put[float32](b, 708, s.Exposure)
	put[int32](b, 712, s.Tone)
	put[abi.Bool](b, 716, s.SmoothCutouts)
	put[abi.Bool](b, 720, s.SmoothHighlights)
	put[[4]float32](b, 736, s.Distance)
	put[[4]float32](b, 752, s.Environment)
	put[[cascadeCount][4]float32](b, 768, s.Shadows.Cascades)
}

func (b oldBlock) putShadow(offset int, s *abi.Shadow) {
	put[[16]float32](b, offset, s.ToTile)
	put[[2]float32](b, offset+64, s.Origin)
	put[float32](b, offset+72, s.TileSize)
	put[int32](b, offset+76, s.TileCount)
	put[float32](b, offset+80, s.TexelSize)
	put[float32](b, offset+84, s.FadeSlope)
	put[float32](b, offset+88, -1) // reversed-Z
}

// putSingleShadow sets the members of the scene block that code without shadow tiles reads.
func (b oldBlock) putSingleShadow(s *singleShadow) {
	put[[16]float32](b, 48, s.toShadow)
	put[int32](b, 636, s.lightIndex)
	put[float32](b, 640, s.texelSize)
}

func (b oldBlock) putMaterial(m *abi.MaterialBlock) {
	put[[4]float32](b, 0, m.Color)
	put[[4]float32](b, 16, m.Emissive)
	put[[5][2][4]float32](b, 32, m.UVRows)
	put[[5]float32](b, 192, [5]float32{m.Metallic, m.Roughness, m.NormalScale, m.OcclusionStrength, m.Cutoff})
	put[abi.Bool](b, 212, m.Blended)
	put[abi.Bool](b, 216, m.Unlit)
	put[abi.Bool](b, 220, m.PremultipliedBase)
	put[abi.Bool](b, 224, m.EncodedBase)
	put[abi.Bool](b, 228, m.EncodedEmissive)
	put[abi.Bool](b, 232, m.SkipsOpaque)
	put[abi.Bool](b, 236, m.PreservesCoverage)
	put[float32](b, 240, m.MaxAnisotropy)
	put[int32](b, 244, int32(m.UVLayout))
}

var zeroBlock [shader.MaxBlockSize]byte

// replaceBlock copies the named block of call's stage to current, and puts a zeroed
// block of the program's size in its slot. It returns that block, or nil if the stage has none.
func replaceBlock[T any](call *shader.CallData, id shader.StageID, name string, current *T, arena shader.ByteArena) oldBlock {
	for slot, block := range call.Program.Stage(id).Blocks {
		if block.Name == name {
			copy(gpu.BytesOf(current), call.Uniforms[id][slot])
			call.Uniforms[id][slot] = arena.CopyBytes(zeroBlock[:block.Size])
			return call.Uniforms[id][slot]
		}
	}
	return nil
}

// hasMember reports whether the stage declares a block with that member.
func hasMember(stage *shader.Stage, blockName, memberName string) bool {
	return slices.ContainsFunc(stage.Blocks, func(b shader.Block) bool {
		return b.Name == blockName && slices.ContainsFunc(b.Members, func(m shader.Member) bool { return m.Name == memberName })
	})
}
