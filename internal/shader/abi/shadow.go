package abi

// MaxCascades is the maximum number of a directional light's tiles.
const MaxCascades = 4

// CubeTileCount is the number of an omnidirectional light's tiles.
const CubeTileCount = 6

// Shadows is the end of a SceneBlock, which only SHADOW_ATLAS shaders declare.
type Shadows struct {
	// Cascades has each tile's UV offset and scale, relative to the first.
	Cascades [MaxCascades][4]float32
	OfLight  [MaxLights]Shadow
}

// Shadow is the shader's OpShadow: one light's tiles in the atlas. Cube faces are
// arranged three to a row, and cascades two.
type Shadow struct {
	// ToTile gives the first tile's UVs, and reversed depth. It takes view space, or for a
	// punctual light, positions relative to the light.
	ToTile    [16]float32
	Origin    [2]float32 // of the first tile, in texels
	TileSize  float32
	TileCount int32
	TexelSize float32 // in world units; for a punctual light, at a distance of 1
	FadeSlope float32 // the slope of the fade at the edge of a tile
	_         [2]int32
}
