package scene3d

import (
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/render/paint"
	"github.com/onepass/onepass/internal/shader/abi"
)

// Material is a glTF metallic-roughness material. It is comparable, for interning.
type Material struct {
	Block       abi.MaterialBlock
	DoubleSided bool
	NoShadow    bool

	maps       [abi.MapCount]materialMap
	extensions *materialExtensions // nil for none
	hasMaps    bool
	alpha      AlphaMode
	sprite     bool // a billboard's: always blended, and never writes depth to a colour target
	// ignoresShader is set for geometry that has its own shader: lines and the sky.
	ignoresShader bool
}

type materialMap struct {
	present bool
	source  paint.Source
	sampler gpu.Sampler
}

// AlphaMode mirrors draw.AlphaMode.
type AlphaMode uint8

// The alpha modes.
const (
	AlphaOpaque AlphaMode = iota
	AlphaMask
	AlphaBlend
)

// NewMaterial returns the default material: an opaque white dielectric of roughness 0.5.
func NewMaterial() Material {
	m := Material{Block: abi.MaterialBlock{Color: [4]float32{1, 1, 1, 1}, Roughness: 0.5}}
	m.SetAlpha(AlphaOpaque, 0)
	return m
}

var defaultMaterial = new(NewMaterial())

// SetAlpha sets the alpha mode. cutoff applies to AlphaMask only.
func (m *Material) SetAlpha(mode AlphaMode, cutoff float32) {
	m.alpha = mode
	m.Block.Blended = abi.BoolOf(mode == AlphaBlend)
	m.Block.Cutoff = -1
	m.Block.PreservesCoverage = abi.BoolOf(mode == AlphaMask && cutoff > 0)
	if mode == AlphaMask {
		m.Block.Cutoff = cutoff
	}
}

// maxAnisotropy is the sample limit of the base map's anisotropic filter. The shader
// implements the filter, since not every device has one.
const maxAnisotropy = 8

// SetMap binds the uncropped source to map index. t is a column-major 2x3 UV transform.
func (m *Material) SetMap(index int, from paint.Source, sampler gpu.Sampler, t [6]float32, uvSet int) {
	m.hasMaps = true
	m.maps[index] = materialMap{present: true, source: from.WithoutCrop(), sampler: sampler}
	m.Block.UVRows[index] = packUVTransform(t, uvSet)
	if index == abi.BaseMap && !sampler.NearestMag && !sampler.NearestMin && !sampler.NoMipmaps {
		m.Block.MaxAnisotropy = maxAnisotropy
	}
	switch index {
	case abi.NormalMap:
		m.Block.NormalScale = 1
	case abi.OcclusionMap:
		m.Block.OcclusionStrength = 1
	}
}

func packUVTransform(t [6]float32, uvSet int) [2][4]float32 {
	return [2][4]float32{{t[0], t[2], t[4], float32(uvSet)}, {t[1], t[3], t[5]}}
}

// ClampToRegion restricts the filtering of map index to part's rectangle, by limiting
// it to the mip levels that have a complete texel inside that rectangle.
func (m *Material) ClampToRegion(index int, part *paint.Source) {
	width, height := part.Size()
	r := part.Rect
	if r.X < 0 || r.Y < 0 || r.X+r.W > float32(width) || r.Y+r.H > float32(height) {
		return // the part repeats the source
	}
	if r.W == float32(width) && r.H == float32(height) {
		return
	}
	levels := 0
	for containsTexel(r.X, r.W, width, levels) && containsTexel(r.Y, r.H, height, levels) {
		levels++
	}
	m.Block.UVRows[index][1][3] = float32(levels)
}

// containsTexel reports whether a range of pixels, on an axis of side pixels, contains
// a complete texel of a mip level.
func containsTexel(start, length float32, side, level int) bool {
	if side>>level == 0 {
		return false
	}
	texel := float32(side) / float32(side>>level)
	return mathx.Floor((start+length)/texel)+mathx.Floor(-start/texel) >= 1
}
