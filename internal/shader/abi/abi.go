// Package abi defines the interface between the renderer and the toolkit's GLSL:
// vertex layouts, uniform blocks and reserved names. Users' effect and mesh bundles
// are compiled against it, so a change may need a new version; see version.go.
package abi

// The names of the toolkit's uniform blocks.
const (
	CanvasBlockName   = "OnepassCanvas"
	PaintBlockName    = "OnepassPaint"
	ViewBlockName     = "OnepassView"
	SceneBlockName    = "OnepassScene"
	MaterialBlockName = "OnepassMaterial"
)

// The names of the toolkit's samplers, other than MapSamplers.
const (
	SourceSampler      = "onepassSource"
	MaskSampler        = "onepassMask"
	ShadowSampler      = "onepassShadow"
	RadianceSampler    = "onepassSky"
	PrefilteredSampler = "onepassBlurredSky"
	DeformSampler      = "onepassShapes"
	PoseSampler        = "onepassPoses"
)

// The reserved blocks and samplers that the renderer binds for each kind of user shader.
var (
	EffectNames = []string{CanvasBlockName, PaintBlockName, SourceSampler, MaskSampler}
	MeshNames   = append([]string{ViewBlockName, SceneBlockName, MaterialBlockName, ShadowSampler, MaskSampler, RadianceSampler, PrefilteredSampler, DeformSampler, PoseSampler}, MapSamplers[:]...)
)

// Bool is a GLSL bool.
type Bool int32

// BoolOf converts a Go bool.
func BoolOf(b bool) Bool {
	if b {
		return 1
	}
	return 0
}

// OneIf returns 1 if b is set and otherwise 0, for a float uniform.
func OneIf(b bool) float32 { return float32(BoolOf(b)) }
