package scene3d

import (
	"math"

	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/render/paint"
	"github.com/onepass/onepass/internal/shader/abi"
)

// Exporters often mark an entire model as AlphaBlend for the sake of one window. The
// opaque fragments of such a material are therefore drawn with the opaque draws, where
// they write depth, and only the remainder is sorted.

// portion selects the fragments of a draw that a batch renders.
type portion uint8

const (
	noFragments          portion = iota
	allOpaque                    // all fragments, without blending
	allBlended                   // all fragments, with blending
	opaqueFragments              // those whose alpha is at least opaqueAlpha, without blending
	translucentFragments         // the others, with blending
)

const (
	// opaqueAlpha is the minimum alpha that rounds to 255.
	opaqueAlpha = 254.5 / 255
	// occludingAlpha is the minimum alpha at which a blended fragment writes depth. Where
	// sorting fails, the error is then at most the 10% that would show through it.
	occludingAlpha = 0.9
)

// getAlphaRange returns the range of the material's alpha over g, without the draw's colour.
func (b *bindings) getAlphaRange(g *geometry) (minAlpha, maxAlpha float32) {
	if b.material.alpha != AlphaBlend {
		return 1, 1
	}
	scale := b.material.Block.Color[3] / math.MaxUint16
	if b.translucentMap || b.arguments != nil {
		return 0, scale * float32(g.maxAlpha)
	}
	return scale * float32(g.minAlpha), scale * float32(g.maxAlpha)
}

// getPortions splits a draw between the opaque and the blended list.
func (b *bindings) getPortions(g *geometry, color abi.Color) (opaque, sorted portion) {
	switch {
	case color.At(3) == 0 && b.blend == gpu.BlendAlpha:
		return noFragments, noFragments
	case !color.Opaque() || b.blend != gpu.BlendAlpha || b.material.sprite:
		return noFragments, allBlended
	case b.material.alpha != AlphaBlend:
		return allOpaque, noFragments
	}
	switch minAlpha, maxAlpha := b.getAlphaRange(g); {
	case maxAlpha < opaqueAlpha:
		return noFragments, allBlended
	case g.isPlanar():
		// Only draw order can separate coplanar surfaces, so all fragments are drawn again.
		return opaqueFragments, allBlended
	case minAlpha >= opaqueAlpha:
		return opaqueFragments, noFragments
	}
	return opaqueFragments, translucentFragments
}

// hasCoverage reports whether a draw in that colour can hide what is behind it.
func (b *bindings) hasCoverage(color abi.Color) bool {
	return b.blendClass == paint.Covers && color.At(3) != 0
}

// getDepthPortion is getPortions for a depth-only target, on which nothing is sorted.
func (b *bindings) getDepthPortion(color abi.Color) portion {
	if b.hasCoverage(color) && getAlpha(color) >= occludingAlpha {
		return allOpaque
	}
	return noFragments
}

// restrictMaterial makes a material draw only portion p.
func (p portion) restrictMaterial(m *abi.MaterialBlock) {
	switch p {
	case opaqueFragments:
		m.Cutoff, m.Blended = opaqueAlpha, abi.BoolOf(false)
	case translucentFragments:
		m.SkipsOpaque = abi.BoolOf(true)
	}
}

func getAlpha(color abi.Color) float32 { return float32(color.At(3)) / 255 }
