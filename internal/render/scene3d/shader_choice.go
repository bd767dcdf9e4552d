package scene3d

import (
	"slices"

	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/abi"
	"github.com/onepass/onepass/internal/shader/builtin"
)

// selectProgram returns the user's program, or the smallest built-in one that can draw
// the batch. needsDiscard is set for a clip mask or an extra alpha test.
func (k *batchKey) selectProgram(shadows shadowKind, needsDiscard, multisampled bool) *shader.Program {
	switch {
	case k.geometry.kind != surfaceKind:
		return k.selectNonSurfaceShader()()
	case k.arguments != nil:
		return k.arguments.Program
	}
	return k.selectSurfaceShader(shadows, needsDiscard, multisampled)()
}

func (k *batchKey) selectNonSurfaceShader() builtin.Shader {
	switch {
	case k.geometry.kind == skyKind:
		return builtin.Sky
	case k.poses != nil:
		return builtin.PosedLine
	}
	return builtin.Line
}

func (k *batchKey) selectSurfaceShader(shadows shadowKind, needsDiscard, multisampled bool) builtin.Shader {
	m := k.material
	cutout := m.alpha == AlphaMask || needsDiscard || k.portion == opaqueFragments
	perSample := m.alpha == AlphaMask && multisampled
	unlit := m.Block.Unlit != 0 || k.geometry.unlit
	mapped := slices.ContainsFunc(m.maps[abi.BaseMap+1:], func(m materialMap) bool { return m.present })
	hasEnvironment := k.lighting.hasEnvironment() && !unlit
	hasAtlas := shadows == atlasShadows && !unlit
	extended := m.extensions != nil && !unlit
	switch {
	case extended && cutout:
		return builtin.MeshExtendedCutout
	case extended:
		return builtin.MeshExtended
	case k.poses != nil && cutout:
		return builtin.MeshFull
	case k.poses != nil && (mapped || hasEnvironment || hasAtlas):
		return builtin.PosedEnvironment
	case k.poses != nil:
		return builtin.PosedTextured
	case unlit && perSample:
		return builtin.MeshUnlitMasked
	case unlit && cutout:
		return builtin.MeshUnlitCutout
	case unlit:
		return builtin.MeshUnlit
	case (hasEnvironment || hasAtlas) && cutout, perSample:
		return builtin.MeshFull
	case hasEnvironment, hasAtlas && mapped:
		return builtin.MeshEnvironment
	case hasAtlas:
		return builtin.MeshAtlas
	case cutout:
		return builtin.MeshCutout
	case mapped:
		return builtin.MeshMapped
	case m.maps[abi.BaseMap].present:
		return builtin.MeshTextured
	case shadows == singleShadow:
		return builtin.MeshShadowed
	}
	return builtin.MeshPlain
}

// selectDepthProgram returns the program for a pass without colour attachments. A user's
// program runs there as it is if it affects depth; the pipeline drops its colour output.
func (k *batchKey) selectDepthProgram(needsDiscard bool) *shader.Program {
	switch cutout := k.material.alpha != AlphaOpaque || needsDiscard; {
	case k.geometry.kind != surfaceKind:
		return k.selectNonSurfaceShader()()
	case k.shaderAffectsDepth:
		return k.arguments.Program
	case k.poses != nil && cutout:
		return builtin.PosedDepthCutout()
	case k.poses != nil:
		return builtin.PosedDepth()
	case cutout:
		return builtin.DepthCutout()
	}
	return builtin.Depth()
}
