package format1

import (
	"fmt"
	"regexp"

	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/abi"
	"github.com/onepass/onepass/internal/shader/compiler/lower"
	"github.com/onepass/onepass/internal/shader/spirv"
)

// The earliest mesh bundles read one directional light's shadow from a whole map whose
// depth grows with distance. They are patched to read one tile of the current map.

// singleShadow describes that tile.
type singleShadow struct {
	lightIndex int32       // -1 if there is no shadow
	toShadow   [16]float32 // from world space to the tile's UV and forward depth
	texelSize  float32     // in world units
	tile       shadowTile
}

// shadowTile is the part of a tile's description that is compiled into a program.
type shadowTile struct {
	origin [2]float32 // in texels
	size   float32
}

// findSingleShadow selects the coarsest cascade of the directional light, which covers the others.
func findSingleShadow(scene *abi.SceneBlock) singleShadow {
	for i := range scene.LightCount {
		shadow := &scene.Shadows.OfLight[i]
		if isPunctual := scene.Lights[i].Direction[3] != 0; isPunctual || shadow.TileCount == 0 {
			continue
		}
		last := shadow.TileCount - 1
		cascade := scene.Shadows.Cascades[last]
		toTile := shadow.ToTile
		for column := range 4 {
			for axis := range 2 {
				toTile[4*column+axis] = toTile[4*column+axis]*cascade[2] + cascade[axis]*toTile[4*column+3]
			}
		}
		// The old code has a normal offset, and expects a depth bias of one texel in the matrix.
		texelSize := shadow.TexelSize / cascade[2]
		for axis := range 3 {
			toTile[14] += toTile[4*axis+2] * scene.Lights[i].Direction[axis] * texelSize
		}
		tile := shadowTile{origin: shadow.Origin, size: shadow.TileSize}
		tile.origin[0] += shadow.TileSize * float32(last%2)
		tile.origin[1] += shadow.TileSize * float32(last/2)
		return singleShadow{i, subtractOrigin(invertDepth(toTile), scene.Origin), texelSize, tile}
	}
	return singleShadow{lightIndex: -1}
}

// maxTilePrograms bounds the cache, for a scene whose atlas layout keeps changing.
const maxTilePrograms = 16

// getTileProgram returns p patched to read its shadow from tile, or p with an error.
func (a *meshAdapter) getTileProgram(p *shader.Program, tile shadowTile) (*shader.Program, error) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	if patched := a.tilePrograms[tile]; patched != nil {
		return patched, nil
	}
	patched := p.Clone()
	if err := tile.patchStage(&patched.Fragment); err != nil {
		return p, err
	}
	if len(a.tilePrograms) == maxTilePrograms {
		clear(a.tilePrograms)
	}
	a.tilePrograms[tile] = patched
	return patched, nil
}

func (t shadowTile) patchStage(stage *shader.Stage) error {
	module, err := spirv.Parse(stage.SPIRV)
	if err != nil {
		return err
	}
	if function, _ := findFunction(module, "opLitPart"); function != 0 {
		lower.RemapShadowTile(module, function, t.origin, t.size)
	}
	stage.SPIRV = module.Bytes()
	stage.HLSL = t.patchText(stage.HLSL, "float2")
	stage.MSL = t.patchText(stage.MSL, "float2")
	stage.WGSL = t.patchText(stage.WGSL, "vec2f")
	return nil
}

// patchText does what lower.RemapShadowTile does, in a language whose 2D vector type is vector.
func (t shadowTile) patchText(code, vector string) string {
	// The first "texel = (uv * size)" after the query of the map's size.
	scaling := regexp.MustCompile(`(?s)(onepassShadow_?(?:, 0i\)|, uint\(0\)|\.get_width).*?texel\w* = \(?)\((\w+\.xy) \* \w+\)`)
	code = scaling.ReplaceAllString(code, fmt.Sprintf("${1}(clamp($2 * %.1[2]f, %[1]s(1.5, 1.5), %[1]s(%.1[3]f, %.1[3]f)) + %[1]s(%.1[4]f, %.1[5]f))",
		vector, t.size, t.size-2, t.origin[0], t.origin[1]))
	gather := regexp.MustCompile(`onepassShadow_?\.(GatherRed|gather)\(|textureGather\(0, onepassShadow,`)
	return gather.ReplaceAllString(code, "1.0 - $0")
}
